// %e and %g without flags, straight into bytes.

import type { ByteBuffer } from "./byte-buffer.js";
import { POWERS_OF_TEN } from "./decimal.js";

export const MOST_QUICK_DIGITS = 15;

const LAST_POWER = 22;
/** With this few digits, two roundings in a row still settle nearly every value. */
const FEW_DIGITS = 12;

const BLANK = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LETTER_E = 101;

/** Prints `count` significant digits. Gives false, having printed nothing, where a double cannot settle them. */
export function printSignificant(out: ByteBuffer, value: number, width: number, count: number, isG: boolean): boolean {
  const size = Math.abs(value);
  const exponent = size === 0 ? 0 : Math.floor(Math.log10(size));
  const power = count - 1 - exponent;
  const isTwice = power > LAST_POWER && power <= 2 * LAST_POWER && count <= FEW_DIGITS;
  if (!(Math.abs(power) <= LAST_POWER || isTwice)) return false;
  const once = power >= 0 ? size * POWERS_OF_TEN[Math.min(power, LAST_POWER)] : size / POWERS_OF_TEN[-power];
  const scaled = isTwice ? once * POWERS_OF_TEN[power - LAST_POWER] : once;
  let digits = Math.round(scaled);
  const hasCount = size === 0 || (scaled >= POWERS_OF_TEN[count - 1] && digits < POWERS_OF_TEN[count]);
  if (!hasCount || Math.abs(digits - scaled) >= (isTwice ? 0.499 : 0.5)) return false;

  const plain = isG && exponent >= -4 && exponent < count;
  let decimals = plain ? power : count - 1;
  for (; isG && decimals > 0 && Math.floor(digits / 10) * 10 === digits; decimals--) digits /= 10;
  const wholeDigits = plain ? Math.max(exponent, 0) + 1 : 1;
  const negative = value < 0 || 1 / value < 0;
  const length = Math.max(width, +negative + wholeDigits + (decimals > 0 ? decimals + 1 : 0) + (plain ? 0 : 4));

  const bytes = out.reserve(length);
  let at = out.length + length;
  if (!plain) {
    bytes[--at] = ZERO + (Math.abs(exponent) % 10);
    bytes[--at] = ZERO + Math.floor(Math.abs(exponent) / 10);
    bytes[--at] = exponent < 0 ? MINUS : PLUS;
    bytes[--at] = LETTER_E;
  }
  for (let place = 1; place <= decimals + wholeDigits; place++) {
    const rest = Math.floor(digits / 10);
    bytes[--at] = ZERO + (digits - rest * 10);
    if (place === decimals) bytes[--at] = POINT;
    digits = rest;
  }
  if (negative) bytes[--at] = MINUS;
  while (at > out.length) bytes[--at] = BLANK;
  out.length += length;
  return true;
}
