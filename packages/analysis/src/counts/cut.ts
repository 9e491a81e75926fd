// Regions less the pixels that a bracket keeps out, or that are undefined.

import type { Grid, PixelSelector } from "@funtools-ts/core";
import { SpanList } from "@funtools-ts/core/internal";
import { spanLength, type SpanArea } from "./sky-area.js";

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
    const list = new SpanList();
    return {
      spans: (y) => {
        const edges = [0, ...(this.rows.get(y) ?? []), width];
        list.clear(edges.length);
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
