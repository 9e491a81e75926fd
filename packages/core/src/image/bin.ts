import type { Batch } from "../batch/batch.js";
import type { Column } from "../columns/column.js";
import { isFloatType, type NumberArray, type NumericArray, newArray } from "../numeric.js";
import type { RowRange } from "../plugin.js";
import { storeSums } from "./finish.js";
import type { Grid } from "./geometry.js";
import { type LocatedRows, pixelLocator } from "./locate.js";

/** Counts are exact integers. Weights are summed in 32 bits only for a 32-bit image, which gives C's numbers. */
export function sumType(grid: Grid): "i32" | "f32" | "f64" {
  return !grid.weight ? "i32" : grid.type === "f32" ? "f32" : "f64";
}

/** Bins a table into some rows of its grid, in one pass. It says whether a pixel overflowed. */
export async function binRows(
  scan: (columns: readonly number[]) => AsyncIterable<Batch>,
  columns: readonly Column[],
  grid: Grid,
  [top, bottom]: RowRange,
  zeros: NumericArray,
): Promise<boolean> {
  const locator = pixelLocator(columns, grid);
  const sums = sumType(grid) === grid.type ? (zeros as NumberArray) : newArray(sumType(grid), zeros.length);
  for await (const batch of scan(locator.columns)) {
    const located = locator.locate(batch);
    if (located.weights) addWeights(located, located.weights, grid, top, bottom, sums);
    else addCounts(located, grid.width, top, bottom, sums as Int32Array);
  }
  return storeSums(grid, sums, zeros);
}

function addCounts({ count, x, y }: LocatedRows, width: number, top: number, bottom: number, sums: Int32Array): void {
  for (let i = 0; i < count; i++) {
    if (x[i] >= 0 && y[i] >= top && y[i] < bottom) sums[(y[i] - top) * width + x[i]]++;
  }
}

function addWeights(
  { count, x, y }: LocatedRows,
  weights: Float64Array,
  { width, type }: Grid,
  top: number,
  bottom: number,
  sums: NumberArray,
): void {
  // As in C, each weight is converted to the image's type before it is added.
  if (!isFloatType(type)) for (let i = 0; i < count; i++) weights[i] = Math.trunc(weights[i]) || 0;
  else if (type === "f32") for (let i = 0; i < count; i++) weights[i] = Math.fround(weights[i]);
  for (let i = 0; i < count; i++) {
    if (x[i] >= 0 && y[i] >= top && y[i] < bottom) sums[(y[i] - top) * width + x[i]] += weights[i];
  }
}
