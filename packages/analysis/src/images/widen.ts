import { castInto, isFloatType, type NumericType, newArray } from "@funtools-ts/core";

/** Whether a type holds the whole part of every value. NaN is passed over. */
function fits(values: Float64Array, type: NumericType): boolean {
  if (isFloatType(type)) return true;
  const cast = newArray(type, values.length);
  castInto(cast, values);
  return values.every((value, i) => Number.isNaN(value) || Number(cast[i]) === Math.trunc(value));
}

/** The first of `type` and the wider integers that holds the values. */
export function widened(values: Float64Array, type: NumericType): NumericType {
  const wider: NumericType[] = type === "i64" || type === "u64" ? [type] : [type, "i32", "i64"];
  return wider.find((candidate) => fits(values, candidate)) ?? "f64";
}
