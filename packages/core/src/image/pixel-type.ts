import { FunError } from "../errors.js";
import { bitpixOf, isBigType, isFloatType, type NumericType, sizeOf } from "../numeric.js";

export function doesNotFit(type: NumericType, what = "a pixel"): FunError {
  const asked = bitpixOf(type) === undefined ? `the type ${type}` : `bitpix=${bitpixOf(type)} (${type})`;
  const wider = isFloatType(type) || isBigType(type) ? "bitpix=-64" : "a wider type";
  return new FunError("BAD_ARGUMENT", `${what} does not fit ${asked}: ask for ${wider}`);
}

/** The first choice of an integer type for undefined pixels: its least value, or its greatest if it has no sign. */
export function usualBlank(type: NumericType): number | bigint {
  const bits = BigInt(8 * sizeOf(type));
  const end = type.startsWith("u") ? 2n ** bits - 1n : -(2n ** (bits - 1n));
  return isBigType(type) ? end : Number(end);
}
