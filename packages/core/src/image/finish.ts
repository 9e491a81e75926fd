import {
  castInto,
  isBigArray,
  isFloatType,
  type NumberArray,
  type NumericArray,
  rangeOf,
  typeOfArray,
} from "../numeric.js";
import type { Grid } from "./geometry.js";

/** The number of the image's pixels that one pixel of the grid is divided by. */
export function divisorOf(grid: Grid): number {
  return grid.average ? grid.block ** Math.min(2, grid.shape.length) : 1;
}

/**
 * Stores sums as pixels of the grid's type, and says whether one did not fit. Undefined sums are NaN. The sums are
 * spoiled.
 */
export function storeSums(grid: Grid, sums: NumberArray, into: NumericArray): boolean {
  const divisor = divisorOf(grid);
  const float = isFloatType(grid.type);
  if (float && sums !== into) castInto(into, sums);
  const values = float ? (into as NumberArray) : sums;
  if (divisor !== 1) for (let i = 0; i < sums.length; i++) values[i] /= divisor;
  if (float || sums === into) return false;
  if (typeOfArray(sums) === grid.type) {
    castInto(into, sums);
    return false;
  }

  const [min, max] = rangeOf(grid.type);
  let [overflow, undefinedPixels] = [false, false];
  for (let i = 0; i < sums.length; i++) {
    if (sums[i] > min - 1 && sums[i] < max + 1) continue;
    if (Number.isNaN(sums[i])) undefinedPixels = true;
    else overflow = true;
  }
  castInto(into, sums);
  if (undefinedPixels && grid.blank !== undefined) {
    const blank = isBigArray(into) ? BigInt(grid.blank) : Number(grid.blank);
    for (let i = 0; i < sums.length; i++) if (Number.isNaN(sums[i])) into[i] = blank;
  }
  return overflow;
}
