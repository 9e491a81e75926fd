import { type Column, FALSE_BYTE, isIntegerValued, isScaled, layoutOf, TRUE_BYTE } from "../columns/column.js";
import {
  castInto,
  isBigArray,
  isFloatType,
  type NumericArray,
  type NumericType,
  newArray,
  rangeOf,
  toBigInt,
  typeOfArray,
} from "../numeric.js";

/**
 * The reverse of reading: unscaled and rounded, or else cast as in C. NaN becomes the column's null. `onLoss` is told
 * the first value that does not fit.
 */
export function storedNumbers(
  column: Column,
  values: NumericArray,
  onLoss?: (value: number | bigint) => void,
): NumericArray {
  const { type } = layoutOf(column);
  if (!isScaled(column) && column.type !== "bool" && typeOfArray(values) === type) return values;
  const stored = newArray(type, values.length);
  if (column.type === "bool") {
    values.forEach((value, i) => (stored[i] = Number.isNaN(value) ? 0 : value ? TRUE_BYTE : FALSE_BYTE));
    return stored;
  }
  const nulls = column.null !== undefined && isFloatType(typeOfArray(values));
  if (isScaled(column) && isBigArray(stored) && isIntegerValued(column)) {
    const [scale, zero] = [BigInt(column.scale ?? 1), BigInt(column.zero ?? 0)];
    values.forEach((value, i) => {
      const exact = ((typeof value === "bigint" ? value : toBigInt(value)) - zero) / scale;
      stored[i] = exact;
      const isFinite = typeof value === "bigint" || Number.isFinite(value);
      if (isFinite ? stored[i] !== exact : !(nulls && Number.isNaN(value))) onLoss?.(value);
    });
  } else {
    const unscaled = isScaled(column) ? unscale(column, values, type) : values;
    castInto(stored, unscaled);
    const lost = onLoss ? firstMisfit(unscaled, type, nulls) : -1;
    if (lost >= 0) onLoss?.(values[lost]);
  }
  if (nulls) {
    const missing = isBigArray(stored) ? BigInt(column.null) : Number(column.null);
    for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) stored[i] = missing;
  }
  return stored;
}

function unscale(column: Column, values: NumericArray, type: NumericType): Float64Array {
  const { scale = 1, zero = 0 } = column;
  const unscaled = new Float64Array(values.length);
  castInto(unscaled, values);
  // A mere offset is an integer type of its own, into which C truncates.
  const offsetOnly = scale === 1 && isIntegerValued(column);
  const rounds = !isFloatType(type);
  for (let i = 0; i < unscaled.length; i++) {
    const value = ((offsetOnly ? Math.trunc(unscaled[i]) : unscaled[i]) - zero) / scale;
    unscaled[i] = rounds ? Math.round(value) : value;
  }
  return unscaled;
}

/** The position of the first value that a type cannot hold, or -1. */
export function firstMisfit(values: NumericArray, type: NumericType, nulls: boolean): number {
  if (type === "f32" && values instanceof Float64Array) {
    for (let i = 0; i < values.length; i++) {
      if (Math.abs(Math.fround(values[i])) === Infinity && Number.isFinite(values[i])) return i;
    }
  }
  const [min, max] = rangeOf(type);
  const [least, most] = rangeOf(typeOfArray(values));
  if (least >= min && most <= max) return -1;
  if (isBigArray(values)) return values.findIndex((value) => value < min || value >= max + 1);
  for (let i = 0; i < values.length; i++) {
    const value = Math.trunc(values[i]);
    if (!(value >= min && value < max + 1) && !(nulls && Number.isNaN(value))) return i;
  }
  return -1;
}

/** The position of the first float that is defined and yet was stored as the column's null, or -1. */
export function firstFalseNull(column: Column, values: NumericArray, stored: NumericArray): number {
  if (column.null === undefined || !isFloatType(typeOfArray(values))) return -1;
  const missing = isBigArray(stored) ? BigInt(column.null) : Number(column.null);
  for (let i = 0; i < values.length; i++) if (stored[i] === missing && !Number.isNaN(values[i])) return i;
  return -1;
}
