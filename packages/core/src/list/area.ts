import { FunError } from "../errors.js";
import type { PixelSelector } from "../filter-plugin.js";
import type { Handle } from "../handle-types.js";
import type { Grid } from "../image/geometry.js";
import { allowedPixels } from "../rows/allowed.js";
import type { Member } from "./joined.js";

/** The pixels that the members' own regions allow. Counts have an area only if it is the same in all. */
export async function commonArea(
  handles: AsyncIterable<Handle>,
  members: readonly Member[],
  grid: Grid,
): Promise<PixelSelector[]> {
  let first: { readonly selectors: PixelSelector[]; readonly section: string } | undefined;
  let next = 0;
  for await (const handle of handles) {
    const selectors = await allowedPixels(handle, grid, members[next++].positions);
    const section = JSON.stringify([handle.spec.section?.x, handle.spec.section?.y]);
    first ??= { selectors, section };
    if (next === 1 || (section === first.section && areSame(selectors, first.selectors, grid.height))) continue;
    const message = `its regions or section differ from those of ${members[0].name}, so the counts have no single area`;
    throw new FunError("BAD_ARGUMENT", `${message}: count each file by itself`, { file: handle.name });
  }
  return first?.selectors ?? [];
}

function areSame(some: readonly PixelSelector[], others: readonly PixelSelector[], height: number): boolean {
  const runsOf = (selector: PixelSelector, row: number): string => {
    const { count, starts, ends } = selector.spans(row);
    return String([starts.subarray(0, count), ends.subarray(0, count)]);
  };
  if (some.length !== others.length) return false;
  for (let row = 0; row < height; row++)
    if (some.some((selector, i) => runsOf(selector, row) !== runsOf(others[i], row))) return false;
  return true;
}
