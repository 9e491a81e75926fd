import {
  type Batch,
  batchReader,
  type Handle,
  isBigType,
  requireColumn,
  type TaskOptions,
  valueType,
} from "@funtools-ts/core";
import { type ComputedQuantity, type Quantity, reduce } from "@funtools-ts/core/internal";

export type DataRange<T = number> = readonly [min: T, max: T];

/**
 * The least and the greatest finite value in each of some columns of numbers or fixed vectors, over the selected rows.
 * Nulls are left out, and a column without any value has no range. With `exact`, 64-bit integers give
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
  const positions = names.map((name) => requireColumn(table.columns, name, table.name));
  const types = positions.map((position) => valueType(table.columns[position]));
  if (exact && types.some(isBigType)) table.keep();
  const elements = (i: number, type: string): ComputedQuantity => {
    const read = batchReader(table.columns, { [names[i]]: `${type}[]` as "f64[]" });
    return { columns: [positions[i]], read: (batch: Batch) => read(batch)[names[i]] };
  };
  const rounded = names.map((_, i) => elements(i, "f64"));
  const ranges = await extremes(table, rounded, task);

  // Past 2^53, a second pass finds how far each extreme is from its double.
  async function exactly(range: DataRange, i: number): Promise<DataRange<bigint>> {
    const [min, max] = range.map(BigInt);
    if (range.every(Number.isSafeInteger)) return [min, max] as const;
    const whole = elements(i, types[i]);
    const from = (base: bigint): Quantity => ({
      ...whole,
      read(batch) {
        const values = whole.read(batch) as unknown as BigInt64Array;
        return rounded[i].read(batch).map((value, at) => (Number.isNaN(value) ? NaN : Number(values[at] - base)));
      },
    });
    const [low = [0], high = [0, 0]] = await extremes(table, [from(min), from(max)], task);
    return [min + BigInt(low[0]), max + BigInt(high[1])];
  }
  const results = [];
  for (const [i, range] of ranges.entries())
    results.push(range && exact && isBigType(types[i]) ? await exactly(range, i) : range);
  return results;
}

/** The range of each quantity's finite values, in one pass. */
export async function extremes(
  table: Handle,
  quantities: readonly Quantity[],
  task: TaskOptions,
): Promise<(DataRange | undefined)[]> {
  const aggregates = quantities.flatMap((of) => (["min", "max"] as const).map((kind) => ({ kind, of })));
  const found = (await reduce(table, { axes: [], size: 1, aggregates }, task)).map(([value]) => value);
  return quantities.map((_, i) => (found[2 * i] <= found[2 * i + 1] ? [found[2 * i], found[2 * i + 1]] : undefined));
}
