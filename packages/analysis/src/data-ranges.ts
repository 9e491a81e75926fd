import { batchReader, type Handle, isBigType, requireColumn, type TaskOptions, valueType } from "@funtools-ts/core";
import { EXTREMES, widen } from "./reduce/extremes.js";

export type DataRange<T = number> = readonly [min: T, max: T];

/**
 * The least and the greatest finite value in each of some columns of numbers or fixed vectors, over the selected rows
 * and in one pass. Nulls are left out, and a column without any value has no range. With `exact`, 64-bit integers give
 * bigints.
 */
export async function dataRanges(
  table: Handle,
  names: readonly string[],
  options?: TaskOptions,
): Promise<(DataRange | undefined)[]>;
export async function dataRanges(
  table: Handle,
  names: readonly string[],
  options: TaskOptions & { readonly exact: boolean },
): Promise<(DataRange<number | bigint> | undefined)[]>;
export async function dataRanges(
  table: Handle,
  names: readonly string[],
  { exact, ...task }: TaskOptions & { readonly exact?: boolean } = {},
): Promise<(DataRange<number | bigint> | undefined)[]> {
  const ranges = names.map(EXTREMES.start);
  const wholes: [bigint, bigint][] = [];
  const types = names.map((name) => exact && valueType(table.columns[requireColumn(table.columns, name, table.name)]));
  const wide = types.flatMap((type, i) =>
    type && isBigType(type) ? [[names[i], `${type}[]` as "i64[]"] as const] : [],
  );
  const readWhole = batchReader(table.columns, Object.fromEntries(wide));
  const read = batchReader(table.columns, Object.fromEntries(names.map((name) => [name, "f64[]" as const])));
  const columns = [...new Set(names.map((name) => requireColumn(table.columns, name, table.name)))];
  for await (const batch of table.scan({ ...task, columns })) {
    const [rounded, whole] = [read(batch), readWhole(batch)];
    names.forEach((name, i) => {
      const values = rounded[name];
      widen(ranges[i], values, 0, values.length);
      // Only a value that rounds to an extreme can be one.
      for (let at = 0, own = Object.hasOwn(whole, name); own && at < values.length; at++) {
        if (values[at] !== ranges[i][0] && values[at] !== ranges[i][1]) continue;
        const value = whole[name][at];
        const range = (wholes[i] ??= [value, value]);
        if (value < range[0]) range[0] = value;
        if (value > range[1]) range[1] = value;
      }
    });
  }
  return ranges.map(([min, max], i) => (min <= max ? (wholes.at(i) ?? [min, max]) : undefined));
}
