import type { PixelSelector, Spans } from "@funtools-ts/core";
import type { Weight } from "../reduce/weights.js";
import type { Holes } from "./cut.js";

/** One set of regions to count in. */
export interface TallyRequest {
  readonly selector: PixelSelector;
  readonly weight: Weight | undefined;
  /** Gets the undefined pixels of an image that lie in the regions. */
  readonly holes?: Holes | undefined;
}

/** By region, from 0. */
export interface Tally {
  readonly pixels: Float64Array;
  /** One array for each interval, or a single one. */
  readonly counts: readonly Float64Array[];
  /** Likewise the summed squares, if there is a weight. */
  readonly squares?: readonly Float64Array[] | undefined;
}

/**
 * Where each request starts in an array that holds them all by region number, and at the end that array's length.
 * Number 0 takes what lies in no region.
 */
export function offsetsOf(requests: readonly Pick<TallyRequest, "selector">[]): number[] {
  const offsets = [0];
  requests.forEach(({ selector }, i) => offsets.push(offsets[i] + selector.regions.length + 1));
  return offsets;
}

/** Cuts arrays that hold all the requests' regions into one tally for each request. */
export function talliesOf(requests: readonly TallyRequest[], { pixels, counts, squares }: Tally): Tally[] {
  const offsets = offsetsOf(requests);
  return requests.map(({ weight }, i) => {
    const part = (all: Float64Array): Float64Array => all.subarray(offsets[i] + 1, offsets[i + 1]);
    return { pixels: part(pixels), counts: counts.map(part), squares: weight && squares?.map(part) };
  });
}

/** Adds the length of each span to `totals[offset + region]`. */
export function addAreas(totals: Float64Array, offset: number, { count, starts, ends, regions }: Spans): void {
  for (let i = 0; i < count; i++) totals[offset + regions[i]] += ends[i] - starts[i];
}
