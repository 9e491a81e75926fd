// A number that is not zero, but of which a %f would print only zeros.

import type { Conversion } from "./conversion.js";
import { scaledDigits } from "./decimal.js";

/** The sign, the first digit, the point and `e-10`. */
const EXPONENT_FRAME = 7;
const LEAST_DECIMALS = 2;

/** The greatest double that `%f` rounds to zero. */
export function greatestTiny(decimals: number): number {
  const half = Number(`5e-${decimals + 1}`);
  return scaledDigits(half, decimals) === "0" ? half : half * (1 - 2 ** -53);
}

/** The `%e` that stands in for a `%f`: as many decimals as fit its width, and at least three digits. */
export function withExponent(conversion: Conversion, decimals: number, exponentDigits: 2 | 3): Conversion {
  const room = conversion.width === 0 ? decimals : conversion.width - EXPONENT_FRAME - (exponentDigits - 2);
  return { ...conversion, letter: "e", precision: Math.max(LEAST_DECIMALS, Math.min(decimals, room)) };
}
