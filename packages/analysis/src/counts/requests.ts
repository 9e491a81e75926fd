// The regions that one pass counts in, and the layout of their sums.

import type { Grid, PixelSelector, Spans } from "@funtools-ts/core";
import { Runs } from "@funtools-ts/core/internal";
import type { Weight } from "../reduce/weights.js";
import { type SpanArea, spanLength } from "./true-areas.js";

/** Which pixels of each row there are, whatever their region numbers. */
export type Cover = Pick<PixelSelector, "spans">;

/** The undefined pixels that a pass has met. */
export class Holes {
  /** The starts and ends of each row's runs, in turn. */
  private readonly rows = new Map<number, number[]>();

  /** Within a row, from left to right. */
  add(y: number, start: number, end: number): void {
    const runs = this.rows.get(y);
    if (!runs) this.rows.set(y, [start, end]);
    else if (runs[runs.length - 1] === start) runs[runs.length - 1] = end;
    else runs.push(start, end);
  }

  /** All the other pixels; undefined if there is no hole. */
  rest({ width }: Grid): Cover | undefined {
    if (this.rows.size === 0) return undefined;
    const list = new Runs();
    return {
      spans: (y) => {
        const edges = [0, ...(this.rows.get(y) ?? []), width];
        list.count = 0;
        for (let i = 0; i < edges.length; i += 2) list.add(edges[i], edges[i + 1], 1);
        return list;
      },
    };
  }
}

/** The area of each region, from 0: by default the number of its pixels. */
export function areasOf(selector: PixelSelector, { height }: Grid, area: SpanArea = spanLength): Float64Array {
  const areas = new Float64Array(selector.regions.length);
  const [from, to] = selector.rows ?? [0, height];
  for (let y = Math.max(0, from); y < Math.min(height, to); y++) {
    const { count, starts, ends, regions } = selector.spans(y);
    for (let i = 0; i < count; i++) areas[regions[i] - 1] += area(y, starts[i], ends[i]);
  }
  return areas;
}

/** One set of regions to count in. */
export interface RegionRequest {
  readonly selector: PixelSelector;
  readonly weight: Weight | undefined;
  /** Gets the undefined pixels of an image that lie in the regions. */
  readonly holes?: Holes | undefined;
}

/** By region, from 0. */
export interface RegionSums {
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
export function offsetsOf(requests: readonly Pick<RegionRequest, "selector">[]): number[] {
  const offsets = [0];
  requests.forEach(({ selector }, i) => offsets.push(offsets[i] + selector.regions.length + 1));
  return offsets;
}

/** Cuts arrays that hold all the requests' regions into the sums for each request. */
export function sumsByRequest(
  requests: readonly RegionRequest[],
  { pixels, counts, squares }: RegionSums,
): RegionSums[] {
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
