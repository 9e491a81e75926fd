import type { Coverage, CoverageOptions } from "../../model/filter-plugin.js";
import type { Handle } from "../../model/handle.js";

/**
 * The exposure cards and good times of the rows that a table selects, or that several do together. Undefined if the
 * header of a single one is right as it stands.
 */
export async function coverageOf(
  inputs: Handle | readonly Handle[],
  options: CoverageOptions = {},
): Promise<Coverage | undefined> {
  const all = "header" in inputs ? [inputs] : inputs;
  if (all.length === 1 && all[0].extension.kind === "image") return all[0].extension.coverage?.(!!options.always);
  if (all.length === 0 || (all.length === 1 && !options.always && (await keepsAllTime(all[0], options))))
    return undefined;
  return (await import("./coverage.js")).cover(all, all.length > 1, options);
}

/** Most filters test no time, and then nothing more is loaded. */
async function keepsAllTime(input: Handle, { filter }: CoverageOptions): Promise<boolean> {
  if (input.extension.kind !== "table") return true;
  const testsTime = (): Promise<boolean> => input.timeCondition(filter).then(Boolean, () => true);
  return !input.extension.coverage && !(await testsTime());
}
