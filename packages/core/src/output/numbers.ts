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
 * if a value does not fit.
 */
export function storedNumbers(column: Column, values: NumericArray, onLoss?: () => void): NumericArray {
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
      const isNull = Number.isNaN(value);
      if (isNull ? !nulls : stored[i] !== exact) onLoss?.();
    });
  } else {
    const unscaled = isScaled(column) ? unscale(column, values, type) : values;
    castInto(stored, unscaled);
    if (onLoss && !fit(unscaled, type, nulls)) onLoss();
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

function fit(values: NumericArray, type: NumericType, nulls: boolean): boolean {
  const [min, max] = rangeOf(type);
  const [least, most] = rangeOf(typeOfArray(values));
  if (least >= min && most <= max) return true;
  if (isBigArray(values)) return values.every((value) => value >= min && value < max + 1);
  for (let i = 0; i < values.length; i++) {
    const value = Math.trunc(values[i]);
    if (!(value >= min && value < max + 1) && !(nulls && Number.isNaN(value))) return false;
  }
  return true;
}
