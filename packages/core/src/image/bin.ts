import type { Batch } from "../batch/batch.js";
import type { Column } from "../columns/column.js";
import { isFloatType, type NumberArray, type NumericArray, newArray, typeOfArray } from "../numeric.js";
import type { RowRange } from "../plugin.js";
import { storeSums } from "./finish.js";
import type { Grid } from "./geometry.js";
import { type LocatedRows, pixelLocator } from "./locate.js";

/** How far a sum in 32 bits may be from the true one, as a part of it, and still count as right. */
const SINGLE_TOLERANCE = 2 ** -18;

export function sumType(grid: Grid): "i32" | "f64" {
  return grid.weight ? "f64" : "i32";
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
  let sums = sumType(grid) === typeOfArray(zeros) ? (zeros as NumberArray) : newArray(sumType(grid), zeros.length);
  const singles = grid.weight && zeros instanceof Float32Array ? zeros : undefined;
  let rows = 0;
  for await (const batch of scan(locator.columns)) {
    const located = locator.locate(batch);
    rows += located.count;
    if (rows >= 2 ** 31 && sums instanceof Int32Array) sums = Float64Array.from(sums);
    if (!located.weights) addCounts(located, grid.width, top, bottom, sums);
    else addWeights(located, located.weights, grid, top, bottom, sums, singles);
  }
  if (singles) preferSingles(sums, singles);
  return storeSums(grid, sums, zeros);
}

/** C rounds after each addition, and its bytes are kept. But such a sum drifts, and stops growing at 2^24 weights. */
function preferSingles(sums: NumberArray, singles: Float32Array): void {
  for (let i = 0; i < sums.length; i++) {
    if (singles[i] !== sums[i] && Math.abs(singles[i] / sums[i] - 1) <= SINGLE_TOLERANCE) sums[i] = singles[i];
  }
}

function addCounts({ count, x, y }: LocatedRows, width: number, top: number, bottom: number, sums: NumberArray): void {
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
  singles: Float32Array | undefined,
): void {
  // As in C, each weight is converted to the image's type before it is added.
  if (!isFloatType(type)) for (let i = 0; i < count; i++) weights[i] = Math.trunc(weights[i]);
  for (let i = 0; i < count; i++) {
    if (x[i] < 0 || y[i] < top || y[i] >= bottom) continue;
    const at = (y[i] - top) * width + x[i];
    sums[at] += weights[i];
    if (singles) singles[at] += Math.fround(weights[i]);
  }
}
