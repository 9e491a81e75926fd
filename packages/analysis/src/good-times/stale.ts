import type { Handle } from "@funtools-ts/core";
import { exposureCards } from "./exposure-cards.js";

/**
 * Why the exposure in the first input's header does not describe the selected rows of all the inputs, as one line; or
 * undefined if it does, or if there is none.
 */
export async function staleExposure(inputs: Handle | readonly Handle[]): Promise<string | undefined> {
  const all = "header" in inputs ? [inputs] : inputs;
  const first = all.at(0);
  if (first?.kind !== "table" || (all.length === 1 && !first.spec.filter)) return undefined;
  const stated = exposureCards(first.header).filter(({ value }) => value > 0);
  const keys = stated.filter(({ chip }) => chip === undefined).map(({ key }) => key);
  if (stated.length === 0) return undefined;
  const cards = keys.length > 0 ? keys.join(", ") : stated[0].key;
  if (all.length > 1) return `the exposure (${cards}) is stale: it is that of ${first.spec.file} alone`;
  if (!(await isCutInTime(first))) return undefined;
  return `the exposure (${cards}) is stale: it includes time that the filter on ${first.spec.file} cuts`;
}

/** Whether the handle's filter, or any of some further ones, may drop good time. */
export async function isCutInTime({ kind, spec, context }: Handle, further: readonly string[] = []): Promise<boolean> {
  // Most filters can be cleared without loading anything.
  const filters = [spec.filter ?? "", ...further].filter((filter) => /time|gti|@/i.test(filter));
  if (kind !== "table" || filters.length === 0) return false;
  const { cutsTime } = await import("@funtools-ts/filter/internal/gti");
  for (const filter of filters) if (await cutsTime(context, filter)) return true;
  return false;
}
