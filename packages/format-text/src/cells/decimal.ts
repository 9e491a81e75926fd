import { decodeLatin1 } from "@funtools-ts/core";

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
export function nearestDouble(bytes: Uint8Array, start: number, end: number, power: number): number {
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
