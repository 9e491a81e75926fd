// Regions less the pixels that a bracket keeps out, or that are undefined.

import type { Grid, PixelSelector, Spans } from "@funtools-ts/core";
import { spanLength, type SpanArea } from "./sky-area.js";

/** Which pixels of each row there are, whatever their region numbers. */
export type Cover = Pick<PixelSelector, "spans">;

/** A row's spans as they are collected. */
class SpanList implements Spans {
  count = 0;
  starts = new Int32Array(0);
  ends = new Int32Array(0);
  regions = new Int32Array(0);

  clear(room: number): void {
    this.count = 0;
    if (this.starts.length >= room) return;
    [this.starts, this.ends, this.regions] = [0, 1, 2].map(() => new Int32Array(2 * room));
  }

  add(start: number, end: number, region: number): void {
    if (start >= end) return;
    this.starts[this.count] = start;
    this.ends[this.count] = end;
    this.regions[this.count++] = region;
  }
}

/** The parts of a selector's regions that lie within a cover. They keep their numbers. */
export function within(selector: PixelSelector, cover: Cover | undefined): PixelSelector {
  if (!cover) return selector;
  const cut = new SpanList();
  return {
    regions: selector.regions,
    rows: selector.rows,
    spans(y) {
      const own = selector.spans(y);
      if (own.count === 0) return own;
      const { count, starts, ends } = cover.spans(y);
      cut.clear(own.count + count);
      for (let i = 0, j = 0; i < own.count && j < count; ) {
        cut.add(Math.max(own.starts[i], starts[j]), Math.min(own.ends[i], ends[j]), own.regions[i]);
        if (own.ends[i] < ends[j]) i++;
        else j++;
      }
      return cut;
    },
  };
}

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
