// Several selectors as one. What passes must pass them all, and has the numbers of the one with the most regions.

import type { PixelSelector, RowSelector, Spans } from "../model/filter-plugin.js";
import { chainOf } from "./select.js";
import { jointCondition } from "./times/intervals.js";

/** The last of those with the most. */
function numbering<S>(selectors: readonly S[], regions: (selector: S) => number): S {
  return selectors.reduce((most, selector) => (regions(selector) >= regions(most) ? selector : most));
}

/** `time` is the position of the time column. */
export function joinRows(selectors: readonly RowSelector[], time: number): RowSelector {
  const knowsArea = selectors.every((one) => one.regionCount === 0 || one.allowedPixels);
  return {
    ...chainOf(
      selectors,
      numbering(selectors, ({ regionCount }) => regionCount),
    ),
    timeCondition: () => jointCondition(selectors, time),
    ...(knowsArea && {
      async allowedPixels(grid) {
        const areas = await Promise.all(selectors.map(async (one) => (await one.allowedPixels?.(grid)) ?? []));
        return areas.flat().length > 0 ? joinPixels(areas.flat()) : undefined;
      },
    }),
  };
}

export function joinPixels(selectors: readonly PixelSelector[]): PixelSelector {
  const numbered = numbering(selectors, ({ regions }) => regions.length);
  return selectors.reduce((all, one) => (one === numbered ? all : within(all, one)), numbered);
}

/** A row's spans as they are collected. */
export class SpanList implements Spans {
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
export function within(selector: PixelSelector, cover: Pick<PixelSelector, "spans"> | undefined): PixelSelector {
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
