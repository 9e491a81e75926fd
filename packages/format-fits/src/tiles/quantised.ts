// Floats that were stored as scaled integers, with subtractive dithering (FITS standard 4.0, section 10.2).

export const RANDOM_COUNT = 10_000;
/** Under the second method, the integer that stands for exactly zero. */
const EXACT_ZERO = -2147483646;
let randoms: Float32Array | undefined;

export type Floats = Float32Array | Float64Array;

interface Quantisation {
  readonly scale: number;
  readonly zero: number;
  readonly blank: number | undefined;
  /** 0 for no dithering. */
  readonly method: 0 | 1 | 2;
  /** The tile's number, from 0, plus ZDITHER0 less 1. */
  readonly seed: number;
}

export function randomNumbers(): Float32Array {
  if (randoms) return randoms;
  randoms = new Float32Array(RANDOM_COUNT);
  for (let i = 0, state = 1; i < RANDOM_COUNT; i++) randoms[i] = (state = (16807 * state) % 2147483647) / 2147483647;
  return randoms;
}

/** Restores the pixels from `from` to before `end`, with the random numbers from `random` on. It may spoil the next. */
export type Undither = (
  integers: Int32Array,
  from: number,
  end: number,
  random: number,
  quantisation: Quantisation,
  into: Floats,
) => void;

const unditherPlainly: Undither = (integers, from, end, random, { scale, zero }, into) => {
  const numbers = randomNumbers();
  for (let i = from, next = random; i < end; i++) into[i] = (integers[i] - numbers[next++] + 0.5) * scale + zero;
};

/** Restores the pixels from `first` on. */
export function restoreFloats(
  integers: Int32Array,
  first: number,
  quantisation: Quantisation,
  into: Floats,
  undither = unditherPlainly,
): void {
  const { scale, zero, blank, method, seed } = quantisation;
  if (method === 0) for (let i = first; i < integers.length; i++) into[i] = integers[i] * scale + zero;
  for (let start = 0, series = seed; method !== 0 && start < integers.length; series++) {
    const random = Math.trunc(Math.fround(randomNumbers()[series % RANDOM_COUNT] * 500));
    const [from, end] = [Math.max(start, first), Math.min(integers.length, start + RANDOM_COUNT - random)];
    if (from < end) undither(integers, from, end, random + from - start, quantisation, into);
    start = end;
  }
  const replace = (stored: number, value: number): void => {
    for (let i = first - 1; (i = integers.indexOf(stored, i + 1)) >= 0; ) into[i] = value;
  };
  if (method === 2) replace(EXACT_ZERO, 0);
  if (blank !== undefined) replace(blank, NaN);
}
