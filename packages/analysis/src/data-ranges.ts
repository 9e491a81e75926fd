import type { Handle, TaskOptions } from "@funtools-ts/core";
import { EXTREMES, widen } from "./reduce/extremes.js";

export type DataRange = readonly [min: number, max: number];

/**
 * The least and the greatest finite value in each of some columns of numbers or fixed vectors, over the selected rows
 * and in one pass. Nulls are left out, and a column without any value has no range.
 */
export async function dataRanges(
  table: Handle,
  names: readonly string[],
  options: TaskOptions = {},
): Promise<(DataRange | undefined)[]> {
  const ranges = names.map(EXTREMES.start);
  const wanted = Object.fromEntries(names.map((name) => [name, "f64[]" as const]));
  for await (const { columns } of table.batches(wanted, { ...options, reuse: true })) {
    names.forEach((name, i) => widen(ranges[i], columns[name], 0, columns[name].length));
  }
  return ranges.map(([min, max]) => (min <= max ? [min, max] : undefined));
}
