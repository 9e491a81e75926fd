import { decodeLatin1 } from "@funtools-ts/core";
import {
  type Cells,
  COMMA,
  DOUBTFUL_COMMA,
  DOUBTFUL_POINT,
  EXTREME,
  HEX,
  HUGE,
  INTEGER,
  LONG,
  NEGATIVE,
  OVERSIZE,
  PADDED,
  POINT,
  REAL,
  UNSIGNED,
} from "./kinds.js";

/** The powers of ten that a double holds exactly. */
export const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Integers of this many digits are exact in a double. */
const EXACT_DIGITS = 15;
/** Within this power of ten no step below overflows or underflows. */
const WIDEST_POWER = 250;
/** Well above the relative error of the arithmetic on pairs of doubles. */
const TOLERANCE = 2 ** -90;

/** Each power of ten as the sum of two doubles, filled in on first use. */
const powerHigh = new Float64Array(WIDEST_POWER + 1);
const powerLow = new Float64Array(WIDEST_POWER + 1);

/**
 * The double nearest to digits times 10^power, where a decimal mark among the digits is passed over. It works with about
 * 100 bits, and leaves to the engine's parser the rare value that lies too near a tie for those.
 */
function nearestDouble(bytes: Uint8Array, start: number, end: number, power: number): number {
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - 0x30;
    if (digit < 0) continue;
    if (head < 1e14) {
      head = head * 10 + digit;
    } else {
      tail = tail * 10 + digit;
      tailDigits++;
    }
  }
  const size = Math.abs(power);
  if (tailDigits === 0 && size < POWERS.length) return power < 0 ? head / POWERS[size] : head * POWERS[size];
  if (tailDigits <= EXACT_DIGITS && size <= WIDEST_POWER) {
    const product = head * POWERS[tailDigits];
    const rest = productError(head, POWERS[tailDigits], product) + tail;
    const high = product + rest;
    const low = rest - (high - product);
    if (powerHigh[size] === 0) fillPower(size);
    const ten = powerHigh[size];
    const value = power < 0 ? high / ten : high * ten;
    const correction =
      power < 0
        ? (high - value * ten - productError(value, ten, value * ten) + low - value * powerLow[size]) / ten
        : productError(high, ten, value) + high * powerLow[size] + low * ten;
    const rounded = value + (correction + value * TOLERANCE);
    if (rounded === value + (correction - value * TOLERANCE)) return rounded;
  }
  return Number(`${decodeLatin1(bytes.subarray(start, end)).replace(/[.,]/, "")}e${power}`);
}

function fillPower(power: number): void {
  const exact = 10n ** BigInt(power);
  powerHigh[power] = Number(exact);
  powerLow[power] = Number(exact - BigInt(powerHigh[power]));
}

/** What rounding took from `product`, which is a * b: Dekker's product of halves. */
function productError(a: number, b: number, product: number): number {
  const aSpread = a * 134217729;
  const aHigh = aSpread - (aSpread - a);
  const bSpread = b * 134217729;
  const bHigh = bSpread - (bSpread - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;
const LOWER_CASE = 0x20;

/**
 * Reads the number that starts at `start` into a cell's kind and value, and gives where it stops: at `start` if there is
 * none. `mark` and `otherMark` are the bytes that may be a decimal mark.
 */
export function scanNumber(
  bytes: Uint8Array,
  start: number,
  mark: number,
  otherMark: number,
  cells: Cells,
  cell: number,
): number {
  // Most of the time in reading a table is spent here, so bytes are literals and digits are summed as 32-bit integers.
  let at = start;
  let byte = bytes[at];
  const negative = byte === 0x2d;
  if (negative || byte === 0x2b) byte = bytes[++at];
  const first = at;
  let sum = 0;
  for (; (byte ^ 0x30) < 10; byte = bytes[++at]) sum = (Math.imul(sum, 10) + (byte ^ 0x30)) | 0;
  const whole = at - first;
  let value = sum;
  let decimals = 0;
  let kind = 0;
  if (byte === mark || byte === otherMark) {
    const isPoint = byte === 0x2e;
    sum = 0;
    for (byte = bytes[++at]; (byte ^ 0x30) < 10; byte = bytes[++at]) sum = (Math.imul(sum, 10) + (byte ^ 0x30)) | 0;
    decimals = at - first - whole - 1;
    if (decimals <= 9) value = value * POWERS[decimals] + sum;
    const doubtful = decimals === 3 && whole <= 3 && bytes[first] > 0x30;
    if (isPoint) kind = doubtful ? REAL | DOUBTFUL_POINT : REAL | POINT;
    else if (whole === 0 || decimals === 0) return start;
    else kind = doubtful ? REAL | DOUBTFUL_COMMA : REAL | COMMA;
  }
  if (whole + decimals === 0) return start;
  // A letter from D to x may start an exponent, or hexadecimal digits.
  if (byte >= 0x44 && byte <= 0x78) return scanSuffix(bytes, start, at, decimals, kind, cells, cell);
  if (whole > 9 || decimals > 9 || whole + decimals > 15) value = nearestDouble(bytes, first, at, -decimals);
  else if (decimals > 0) value /= POWERS[decimals];
  if (kind === 0) {
    kind = value < 2 ** 31 ? INTEGER : longKind(bytes, first, at, value, negative);
    if (negative) kind |= NEGATIVE;
    if (whole > 1 && bytes[first] === 0x30) kind |= PADDED;
  }
  cells.kinds[cell] = kind;
  cells.values[cell] = negative ? -value : value;
  return at;
}

/** Goes on from the letter after a number's digits, whose `kind` is 0 if they have no decimal mark. */
function scanSuffix(
  bytes: Uint8Array,
  start: number,
  letter: number,
  decimals: number,
  kind: number,
  cells: Cells,
  cell: number,
): number {
  const lower = bytes[letter] | LOWER_CASE;
  const first = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
  if (lower === 0x78 && letter === first + 1 && bytes[first] === ZERO)
    return scanHex(bytes, start, letter + 1, cells, cell);
  // Without a decimal mark, 12d30 is an angle and not Fortran's exponent.
  if (lower !== 0x65 && (lower !== 0x64 || kind === 0)) return start;
  const sign = bytes[letter + 1];
  const digitsStart = sign === PLUS || sign === MINUS ? letter + 2 : letter + 1;
  let at = digitsStart;
  let exponent = 0;
  for (; bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) exponent = exponent * 10 + (bytes[at] - ZERO);
  if (at === digitsStart || exponent > 1e6) return start;
  const value = nearestDouble(bytes, first, letter, (sign === MINUS ? -exponent : exponent) - decimals);
  // 12E4567 is a name.
  if (value === Infinity) return start;
  cells.kinds[cell] = kind & (COMMA | DOUBTFUL_COMMA) ? REAL | COMMA : kind === 0 ? REAL : REAL | POINT;
  cells.values[cell] = bytes[start] === MINUS ? -value : value;
  return at;
}

function scanHex(bytes: Uint8Array, start: number, first: number, cells: Cells, cell: number): number {
  let at = first;
  let value = 0;
  for (; ; at++) {
    const letter = bytes[at] | LOWER_CASE;
    if (bytes[at] >= ZERO && bytes[at] <= ZERO + 9) value = value * 16 + (bytes[at] - ZERO);
    else if (letter >= 0x61 && letter <= 0x66) value = value * 16 + (letter - 0x57);
    else break;
  }
  if (at === first || value >= 2 ** 32) return start;
  cells.kinds[cell] = HEX;
  cells.values[cell] = bytes[start] === MINUS ? -value : value;
  return at;
}

function longKind(bytes: Uint8Array, first: number, end: number, size: number, negative: boolean): number {
  if (negative && size === 2 ** 31) return INTEGER | EXTREME;
  if (size < 2 ** 53) return LONG;
  if (size < 2 ** 63) return HUGE;
  if (size > 2 ** 64) return OVERSIZE;
  const exact = BigInt(decodeLatin1(bytes.subarray(first, end)));
  if (exact < 2n ** 63n || (negative && exact === 2n ** 63n)) return negative ? HUGE | EXTREME : HUGE;
  if (negative || exact >= 2n ** 64n) return OVERSIZE;
  return size === 2 ** 64 ? UNSIGNED | EXTREME : UNSIGNED;
}

/** Writes the integer that a cell's digits spell as 64 little-endian bits. Other bytes than digits are passed over. */
export function putInteger(
  bytes: Uint8Array,
  start: number,
  end: number,
  negative: boolean,
  into: DataView,
  offset: number,
): void {
  let low = 0;
  let high = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) continue;
    low = low * 10 + digit;
    const carry = Math.floor(low / 2 ** 32);
    low -= carry * 2 ** 32;
    high = high * 10 + carry;
  }
  into.setUint32(offset, negative ? -low : low, true);
  into.setUint32(offset + 4, negative ? -high - (low === 0 ? 0 : 1) : high, true);
}
