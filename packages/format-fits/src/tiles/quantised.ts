import type { NumericArrays } from "@funtools-ts/core";

// Floats that were stored as scaled integers, with subtractive dithering (FITS standard 4.0, section 10.2).

const RANDOM_COUNT = 10_000;
/** Under the second method, the integer that stands for exactly zero. */
const EXACT_ZERO = -2147483646;
let randoms: Float32Array | undefined;

export interface Quantisation {
  readonly scale: number;
  readonly zero: number;
  readonly blank: number | undefined;
  /** 0 for no dithering. */
  readonly method: 0 | 1 | 2;
  /** The tile's number, from 0, plus ZDITHER0 less 1. */
  readonly seed: number;
}

function makeRandoms(): Float32Array {
  let state = 1;
  return new Float32Array(RANDOM_COUNT).map(() => (state = (16807 * state) % 2147483647) / 2147483647);
}

export function restoreFloats(
  integers: Int32Array,
  { scale, zero, blank, method, seed }: Quantisation,
  into: NumericArrays["f32" | "f64"],
): void {
  const random = (randoms ??= makeRandoms());
  const startOf = (series: number): number => Math.trunc(Math.fround(random[series % RANDOM_COUNT] * 500));
  for (let i = 0, series = seed, next = startOf(seed); i < integers.length; i++) {
    const stored = integers[i];
    if (stored === blank) into[i] = NaN;
    else if (method === 2 && stored === EXACT_ZERO) into[i] = 0;
    else into[i] = (method === 0 ? stored : stored - random[next] + 0.5) * scale + zero;
    if (++next === RANDOM_COUNT) next = startOf(++series);
  }
}
