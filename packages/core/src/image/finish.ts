import { castInto, isFloatType, type NumberArray, type NumericArray, rangeOf, typeOfArray } from "../numeric.js";
import type { Grid } from "./geometry.js";
import { storePixels } from "./survey.js";

/** The number of the image's pixels that one pixel of the grid is divided by. */
export function divisorOf(grid: Grid): number {
  return grid.average ? grid.block ** Math.min(2, grid.shape.length) : 1;
}

/** Stores sums as pixels, and says whether one did not fit. Undefined sums are NaN. The sums are spoiled. */
export function storeSums(grid: Grid, sums: NumberArray, into: NumericArray): boolean {
  const [type, divisor] = [typeOfArray(into), divisorOf(grid)];
  const float = isFloatType(type);
  if (float && sums !== into) castInto(into, sums);
  const values = float ? (into as NumberArray) : sums;
  if (divisor !== 1) for (let i = 0; i < sums.length; i++) values[i] /= divisor;
  if (float) return type === "f32" && typeOfArray(sums) === "f64" && singlesOverflow(values, sums, divisor);
  if (typeOfArray(sums) === type) {
    if (sums !== into) castInto(into, sums);
    return false;
  }

  const [min, max] = rangeOf(type);
  let [overflow, undefinedPixels] = [false, false];
  for (let i = 0; i < sums.length; i++) {
    if (sums[i] > min - 1 && sums[i] < max + 1) continue;
    if (Number.isNaN(sums[i])) undefinedPixels = true;
    else overflow = true;
  }
  storePixels(into, sums, undefinedPixels ? grid.blank : undefined);
  return overflow;
}

export function hasInfinity(floats: NumberArray): boolean {
  return floats.includes(Infinity) || floats.includes(-Infinity);
}

/** Whether a finite value has become infinite in 32 bits. An average that only its sum spoilt is mended. */
export function singlesOverflow(singles: NumberArray, sums: NumberArray, divisor = 1): boolean {
  if (!hasInfinity(singles)) return false;
  let overflow = false;
  for (let i = 0; i < singles.length; i++) {
    if (Math.abs(singles[i]) !== Infinity || !Number.isFinite(sums[i])) continue;
    singles[i] = sums[i] / divisor;
    overflow ||= !Number.isFinite(singles[i]);
  }
  return overflow;
}
