import type { PixelSelector, Spans } from "@funtools-ts/core";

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

/**
 * Where each request starts in an array that holds them all by region number, and at the end that array's length.
 * Number 0 takes what lies in no region.
 */
export function offsetsOf(requests: readonly TallyRequest[]): number[] {
  const offsets = [0];
  requests.forEach(({ selector }, i) => offsets.push(offsets[i] + selector.regions.length + 1));
  return offsets;
}

/** Cuts arrays that hold all the requests' regions into one tally for each request. */
export function talliesOf(offsets: readonly number[], pixels: Float64Array, counts: readonly Float64Array[]): Tally[] {
  return offsets.slice(1).map((end, i) => ({
    pixels: pixels.subarray(offsets[i] + 1, end),
    counts: counts.map((all) => all.subarray(offsets[i] + 1, end)),
  }));
}

/** Adds the length of each span to `totals[offset + region]`. */
export function addAreas(totals: Float64Array, offset: number, { count, starts, ends, regions }: Spans): void {
  for (let i = 0; i < count; i++) totals[offset + regions[i]] += ends[i] - starts[i];
}
