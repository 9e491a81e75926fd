// Gaussian smoothing.

import { FunError } from "@funtools-ts/core";

/** The kernel ends this many sigmas from its middle, as astropy's does. */
const REACH = 4;
/** In pixels. The time grows with it. */
const MOST_SIGMA = 100;

export type Sigmas = readonly [x: number, y: number];

export function requireSigmas(sigmas: Sigmas): void {
  const bad = sigmas.find((sigma) => !(sigma >= 0 && sigma <= MOST_SIGMA));
  if (bad === undefined) return;
  const advice = bad > 0 ? ": take blocks, as in [*,*,8]" : "";
  const problem = `the sigma of smoothing is from 0 to ${MOST_SIGMA} pixels, not ${Number(bad.toPrecision(4))}`;
  throw new FunError("BAD_ARGUMENT", problem + advice);
}

/**
 * Each pixel becomes the weighted mean of the finite pixels around it, so neither an edge nor a hole darkens its
 * neighbours. A pixel that is not finite stays as it is.
 */
export function smoothed(values: ArrayLike<number>, width: number, [sigmaX, sigmaY]: Sigmas): Float64Array {
  const sums = Float64Array.from(values);
  const weights = new Float64Array(values.length);
  // Round-off must not give a flat image a pattern.
  const base = sums.find(Number.isFinite) ?? 0;
  const isFlat = sums.every((value) => value === base || !Number.isFinite(value));
  if (isFlat) return sums;
  for (let i = 0; i < sums.length; i++) {
    if (Number.isFinite(sums[i])) weights[i] = 1;
    else sums[i] = 0;
  }
  const scratch = new Float64Array(values.length);
  for (const field of [sums, weights]) {
    convolve(field, scratch, width, 1, sigmaX);
    convolve(scratch, field, field.length, width, sigmaY);
  }
  for (let i = 0; i < sums.length; i++) sums[i] = Number.isFinite(values[i]) ? sums[i] / weights[i] : values[i];
  return sums;
}

/** Within each run of `length` values, among neighbours that lie `stride` apart. The values are read in their order. */
function convolve(from: Float64Array, to: Float64Array, length: number, stride: number, sigma: number): void {
  const radius = Math.min(Math.ceil(REACH * sigma), length / stride - 1);
  to.set(from);
  for (let k = 1; k <= radius; k++) {
    const [weight, shift] = [Math.exp(-0.5 * (k / sigma) ** 2), k * stride];
    for (let start = 0; start < from.length; start += length) {
      for (let i = start, end = start + length - shift; i < end; i++) {
        to[i] += weight * from[i + shift];
        to[i + shift] += weight * from[i];
      }
    }
  }
}
