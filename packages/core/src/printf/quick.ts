// %d and %f without flags, straight into bytes. Each gives false, having printed nothing, for a value past its range.

import type { ByteBuffer } from "./byte-buffer.js";
import { POWERS_OF_TEN, productError } from "./decimal.js";

export const MOST_QUICK_DECIMALS = 15;
const QUICK_LIMIT = 1e15;
const [BLANK, MINUS, POINT, ZERO] = [32, 45, 46, 48];

export function quickInteger(out: ByteBuffer, value: number, width: number): boolean {
  const size = Math.floor(Math.abs(value));
  if (!(size < QUICK_LIMIT)) return false;
  const count = digitCount(size);
  const start = openField(out, width, count, value <= -1);
  putDigits(out.bytes, start, count, size);
  return true;
}

export function quickFixed(out: ByteBuffer, value: number, width: number, decimals: number): boolean {
  const size = Math.abs(value);
  if (!(size < QUICK_LIMIT)) return false;
  const unit = POWERS_OF_TEN[decimals];
  let whole = Math.floor(size);
  const scaled = (size - whole) * unit;
  let fraction = Math.floor(scaled);
  let excess = scaled - fraction - 0.5;
  if (excess === 0) excess = productError(size - whole, unit, scaled) || (decimals > 0 ? fraction : whole) & 1;
  fraction += +(excess > 0);
  if (fraction === unit) {
    fraction = 0;
    whole++;
  }
  const count = digitCount(whole);
  const negative = value < 0 || (value === 0 && 1 / value < 0);
  const start = openField(out, width, decimals > 0 ? count + 1 + decimals : count, negative);
  const { bytes } = out;
  putDigits(bytes, start, count, whole);
  if (decimals > 0) {
    bytes[start + count] = POINT;
    putDigits(bytes, start + count + 1, decimals, fraction);
  }
  return true;
}

function digitCount(value: number): number {
  let count = 1;
  while (value >= POWERS_OF_TEN[count]) count++;
  return count;
}

/** Adds a field with its blanks and sign, and gives the place of the `length` bytes that are left to fill. */
function openField(out: ByteBuffer, width: number, length: number, negative: boolean): number {
  const total = Math.max(width, negative ? length + 1 : length);
  const bytes = out.reserve(total);
  const start = out.length + total - length;
  for (let at = out.length; at < start; at++) bytes[at] = BLANK;
  if (negative) bytes[start - 1] = MINUS;
  out.length += total;
  return start;
}

function putDigits(bytes: Uint8Array, start: number, count: number, value: number): void {
  if (count <= 9) return putSmallDigits(bytes, start, count, value | 0);
  const high = Math.floor(value / 1e9);
  putSmallDigits(bytes, start, count - 9, high | 0);
  putSmallDigits(bytes, start + count - 9, 9, (value - high * 1e9) | 0);
}

function putSmallDigits(bytes: Uint8Array, start: number, count: number, value: number): void {
  for (let at = start + count - 1, rest = value; at >= start; at--) {
    const next = (rest / 10) | 0;
    bytes[at] = ZERO + rest - next * 10;
    rest = next;
  }
}
