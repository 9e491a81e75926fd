// %d, %f, %e and %g without flags, straight into bytes. Values come in arrays, as V8 would allocate a double that is
// passed alone.

import { ByteBuffer } from "./byte-buffer.js";
import { POWERS_OF_TEN, productError } from "./digits.js";
import type { TextColumn } from "./format.js";

export const MOST_QUICK_DECIMALS = 15;
/** In place of the decimals of a `%f`, for `%d`. */
export const INTEGER = -1;

const MOST_WHOLE_DIGITS = 15;
const LONGEST = MOST_WHOLE_DIGITS + MOST_QUICK_DECIMALS + 2;
const BLANK = 32;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const single = /* @__PURE__ */ new Float64Array(1);

/** Another way to print the values, other than 0, whose size is `most` at most. */
export interface Tiny {
  readonly most: number;
  print(out: ByteBuffer, value: number): void;
}

/** Gives false, having printed nothing, for a value past the range of the quick way. */
export function printQuickly(out: ByteBuffer, value: number, width: number, decimals: number): boolean {
  const bytes = out.reserve(width + LONGEST);
  // The length is not known yet, so the number is put past the field and then moved back.
  const end = out.length + width + LONGEST;
  single[0] = value;
  let from = putNumber(bytes, end, LONGEST, decimals, single, 0);
  if (from < 0) return false;
  let at = out.length;
  for (let blanks = width - (end - from); blanks > 0; blanks--) bytes[at++] = BLANK;
  while (from < end) bytes[at++] = bytes[from++];
  out.length = at;
  return true;
}

/** The numbers below 10,000 as four characters with leading blanks. A blank is a 0 that lacks the bit 0x10. */
let quads: Int32Array | undefined;

function makeQuads(): Int32Array {
  const table = new Int32Array(10000).fill(0x20202020, 0, 1);
  for (let n = 1; n < 10000; n++) table[n] = (table[(n / 10) | 0] >>> 8) | ((ZERO + (n % 10)) << 24);
  table[0] = 0x30202020;
  return table;
}

/** Fills a column. The commonest numbers are stored four digits at a time, and `putNumber` does the others. */
export function fillQuickly(
  { bytes, offset, lineLength, misfits }: TextColumn,
  width: number,
  decimals: number,
  values: Float64Array,
  first: number,
  step: number,
  tiny: Tiny | undefined,
): void {
  const lines = misfits.length;
  const tail = decimals > 0 ? decimals + 1 : 0;
  const room = width - tail;
  // A few lines are not worth the table.
  const usable = room >= 4 && decimals <= 8 && (lines >= 256 || quads !== undefined);
  const table = usable ? (quads ??= makeQuads()) : new Int32Array(0);
  const limit = !usable ? 0 : room >= 12 ? 1e9 : room >= 8 ? 1e8 : 1e4;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const unit = POWERS_OF_TEN[Math.max(decimals, 0)];
  const isReal = decimals !== INTEGER;
  const least = tiny?.most ?? 0;
  for (let line = 0, end = offset + width, index = first; line < lines; line++, end += lineLength, index += step) {
    const value = values[index];
    let whole = value | 0;
    const scaled = isReal ? (value - whole) * unit + 0.5 : 0.5;
    const fraction = scaled | 0;
    if (
      !(value < limit && (value > least || (value === 0 && 1 / value > 0))) ||
      fraction === scaled ||
      fraction === unit
    ) {
      const isTiny = tiny !== undefined && Math.abs(value) <= least && value !== 0;
      const start = isTiny
        ? putTiny(bytes, end, width, tiny, value)
        : putNumber(bytes, end, width, decimals, values, index);
      if (start < 0) misfits[line] = 1;
      continue;
    }
    let at = end - tail;
    if (tail > 0) {
      // Zeros that spill to the left are overwritten by the point and the whole part.
      const high = (fraction / 10000) | 0;
      view.setInt32(end - 4, table[fraction - high * 10000] | 0x10101010, true);
      if (decimals > 4) view.setInt32(end - 8, table[high] | 0x10101010, true);
      bytes[at] = 0x2e;
    }
    for (; whole >= 10000; at -= 4) {
      const high = (whole / 10000) | 0;
      view.setInt32(at - 4, table[whole - high * 10000] | 0x10101010, true);
      whole = high;
    }
    view.setInt32(at - 4, table[whole], true);
  }
}

let tinyText: ByteBuffer | undefined;

function putTiny(bytes: Uint8Array, end: number, width: number, tiny: Tiny, value: number): number {
  const text = (tinyText ??= new ByteBuffer());
  text.length = 0;
  tiny.print(text, value);
  if (text.length !== width) return -1;
  for (let i = 0; i < width; i++) bytes[end - width + i] = text.bytes[i];
  return end - width;
}

/** Writes `values[index]` just before `end`, and gives its start, or -1 if it needs more than `room` bytes. */
function putNumber(
  bytes: Uint8Array,
  end: number,
  room: number,
  decimals: number,
  values: Float64Array,
  index: number,
): number {
  const value = values[index];
  const size = Math.abs(value);
  let whole = Math.floor(size);
  let fraction = 0;
  let negative = value <= -1;
  if (decimals !== INTEGER) {
    const unit = POWERS_OF_TEN[decimals];
    const scaled = (size - whole) * unit;
    fraction = Math.floor(scaled);
    let excess = scaled - fraction - 0.5;
    if (excess === 0) excess = productError(size - whole, unit, scaled) || (decimals > 0 ? fraction : whole) & 1;
    fraction += +(excess > 0);
    if (fraction === unit) {
      fraction = 0;
      whole++;
    }
    negative = value < 0 || (value === 0 && 1 / value < 0);
  }
  const digits = room - (decimals > 0 ? decimals + 1 : 0) - +negative;
  if (digits < 1 || !(whole < POWERS_OF_TEN[Math.min(digits, MOST_WHOLE_DIGITS)])) return -1;

  let at = end;
  if (decimals > 0) {
    if (decimals > 9) {
      const high = Math.floor(fraction / 1e9);
      at = putDigits(bytes, at, (fraction - high * 1e9) | 0, 9);
      fraction = high;
    }
    at = putDigits(bytes, at, fraction | 0, decimals > 9 ? decimals - 9 : decimals);
    bytes[--at] = POINT;
  }
  if (whole >= 1e9) {
    const high = Math.floor(whole / 1e9);
    at = putDigits(bytes, at, (whole - high * 1e9) | 0, 9);
    whole = high;
  }
  at = putDigits(bytes, at, whole | 0, 1);
  if (negative) bytes[--at] = MINUS;
  return at;
}

/** Writes at least `least` digits just before `end`, and gives their start. */
function putDigits(bytes: Uint8Array, end: number, value: number, least: number): number {
  const stop = (end - least) | 0;
  let at = end;
  let rest = value;
  do {
    const next = ((rest >>> 0) / 10) | 0;
    at = (at - 1) | 0;
    bytes[at] = (ZERO + rest - Math.imul(next, 10)) | 0;
    rest = next;
  } while (rest > 0 || at > stop);
  return at;
}

export const MOST_QUICK_DIGITS = 15;

const LAST_POWER = 22;
/** With this few digits, two roundings in a row still settle nearly every value. */
const FEW_DIGITS = 12;

const PLUS = 43;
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
