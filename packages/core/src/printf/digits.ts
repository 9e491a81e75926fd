// The decimal digits of a finite double that is not negative, rounded from its exact value with ties to even.

/** The powers of ten that a double holds exactly. */
export const POWERS_OF_TEN = /* @__PURE__ */ Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));

/** A double has no digit but 0 further from the point than this. */
const MOST_DECIMALS = 1074;
const SPLITTER = 2 ** 27 + 1;

/** The exact `a * b - product`, where `product` is the rounded one (Dekker's method). */
export function productError(a: number, b: number, product: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** The value as `mantissa * 2 ** exponent`. */
export function binaryParts(value: number): { mantissa: bigint; exponent: number } {
  const bits = new BigUint64Array(Float64Array.of(value).buffer)[0];
  const biased = Number(bits >> 52n) & 0x7ff;
  const fraction = BigInt.asUintN(52, bits);
  return { mantissa: biased === 0 ? fraction : fraction | (1n << 52n), exponent: Math.max(biased, 1) - 1075 };
}

export function roundedQuotient(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator;
  const excess = (numerator - quotient * denominator) * 2n - denominator;
  return excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** The digits of `value * 10 ** power`, rounded to an integer. */
export function scaledDigits(value: number, power: number): string {
  if (Math.abs(power) < POWERS_OF_TEN.length) {
    // One correctly rounded operation cannot cross a half, so only a result on the half is in doubt.
    const scaled = power >= 0 ? value * POWERS_OF_TEN[power] : value / POWERS_OF_TEN[-power];
    if (scaled < 2 ** 52 && scaled - Math.floor(scaled) !== 0.5) return String(Math.round(scaled));
  }
  if (power > MOST_DECIMALS) return scaledDigits(value, MOST_DECIMALS) + "0".repeat(power - MOST_DECIMALS);
  const { mantissa, exponent } = binaryParts(value);
  const numerator = (mantissa << BigInt(Math.max(exponent, 0))) * 10n ** BigInt(Math.max(power, 0));
  const denominator = (1n << BigInt(Math.max(-exponent, 0))) * 10n ** BigInt(Math.max(-power, 0));
  return String(roundedQuotient(numerator, denominator));
}

/** The first `count` significant digits, and the power of ten of the first. */
export function significantDigits(value: number, count: number): { digits: string; exponent: number } {
  if (value === 0) return { digits: "0".repeat(count), exponent: 0 };
  // The estimate is never too high. If it is low, or rounding carries, there is a digit too many.
  for (let exponent = Math.floor(Math.log10(value) - 1e-9); ; exponent++) {
    const digits = scaledDigits(value, count - 1 - exponent);
    if (digits.length === count) return { digits, exponent };
  }
}
