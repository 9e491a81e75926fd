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
  const numbered = numbering(selectors, ({ regionCount }) => regionCount);
  const knowsArea = selectors.every((one) => one.regionCount === 0 || one.allowedPixels !== undefined);
  return {
    ...chainOf(selectors, numbered),
    timeCondition: () => jointCondition(selectors, time),
    ...(selectors.every((one) => one.footprints !== undefined) && {
      footprints: async (request) =>
        (await Promise.all(selectors.map(async (one) => (await one.footprints?.(request)) ?? []))).flat(),
    }),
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

/** The runs of one row of pixels, built from left to right. */
export class Runs implements Spans {
  count = 0;
  starts: Int32Array = new Int32Array(8);
  ends: Int32Array = new Int32Array(8);
  regions: Int32Array = new Int32Array(8);

  /** An empty run, or one with the number 0, is left out. */
  add(start: number, end: number, region: number): void {
    if (end <= start || region === 0) return;
    const { count } = this;
    if (count > 0 && this.ends[count - 1] === start && this.regions[count - 1] === region) {
      this.ends[count - 1] = end;
      return;
    }
    if (count === this.starts.length)
      [this.starts, this.ends, this.regions] = [this.starts, this.ends, this.regions].map(doubled);
    this.starts[count] = start;
    this.ends[count] = end;
    this.regions[count] = region;
    this.count = count + 1;
  }

  /** Takes the other's runs, and leaves it empty. */
  takeFrom(other: Runs): void {
    const { starts, ends, regions } = this;
    this.count = other.count;
    this.starts = other.starts;
    this.ends = other.ends;
    this.regions = other.regions;
    other.count = 0;
    other.starts = starts;
    other.ends = ends;
    other.regions = regions;
  }
}

function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}

/** The parts of a selector's regions that lie within a cover. They keep their numbers. */
export function within(selector: PixelSelector, cover: Pick<PixelSelector, "spans"> | undefined): PixelSelector {
  if (!cover) return selector;
  const cut = new Runs();
  return {
    regions: selector.regions,
    rows: selector.rows,
    spans(y) {
      const own = selector.spans(y);
      if (own.count === 0) return own;
      const { count, starts, ends } = cover.spans(y);
      cut.count = 0;
      for (let i = 0, j = 0; i < own.count && j < count; ) {
        cut.add(Math.max(own.starts[i], starts[j]), Math.min(own.ends[i], ends[j]), own.regions[i]);
        if (own.ends[i] < ends[j]) i++;
        else j++;
      }
      return cut;
    },
  };
}
