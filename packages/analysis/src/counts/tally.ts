import type { PixelSelector } from "@funtools-ts/core";

/** One set of regions to count in. */
export interface TallyRequest {
  readonly selector: PixelSelector;
  /** The position of the column to sum in place of rows. */
  readonly valueColumn: number | undefined;
}

/** By region, from 0. */
export interface Tally {
  readonly pixels: Float64Array;
  /** One array for each interval, or a single one. */
  readonly counts: readonly Float64Array[];
}

/** Where each request's regions start in an array that holds them all, and at the end that array's length. */
export function offsetsOf(requests: readonly TallyRequest[]): number[] {
  const offsets = [0];
  requests.forEach(({ selector }, i) => offsets.push(offsets[i] + selector.regions.length));
  return offsets;
}

/** Cuts arrays that hold all the requests' regions into one tally for each request. */
export function talliesOf(offsets: readonly number[], pixels: Float64Array, counts: readonly Float64Array[]): Tally[] {
  return offsets.slice(1).map((end, i) => ({
    pixels: pixels.subarray(offsets[i], end),
    counts: counts.map((all) => all.subarray(offsets[i], end)),
  }));
}
