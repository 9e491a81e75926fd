// Equal bins of time from the first good one on. Only those that hold good time take room.

import { type Card, FunError } from "@funtools-ts/core";
import {
  type Axis,
  computed,
  coveredLengths,
  type GoodTimes,
  type Intervals,
  wholeAxis,
} from "@funtools-ts/core/internal";
import { bisectRight } from "d3-array";
import { real } from "../extraction/cards.js";

/** Bins of time or of phase. Times are in the unit of the time column. */
export interface Bins {
  readonly axis: Axis;
  readonly centres: Float64Array;
  readonly width: number;
  readonly cards: readonly Card[];
  /** The good time in each bin, and that of a bin without a gap. */
  cover(intervals: Intervals): { readonly good: Float64Array; readonly full: number };
}

export const MOST_BINS = 2 ** 24;

export function timeBins(times: GoodTimes, all: Intervals, width: number): Bins {
  const [origin] = all;
  /** Less good time than this in a bin is only the rounding of the times. */
  const sliver = Math.min(4 * Number.EPSILON * Math.max(Math.abs(origin), Math.abs(all[all.length - 1])), width / 8);
  // For each interval: its start, its first and last bin, and what takes a bin's number to its place.
  const [starts, firsts, lasts, shifts] = [0, 1, 2, 3].map(() => new Float64Array(all.length / 2));
  let count = 0;
  for (let i = 0; i < starts.length; i++) {
    starts[i] = all[2 * i];
    firsts[i] = Math.floor((starts[i] - origin + sliver) / width);
    lasts[i] = Math.max(firsts[i], Math.ceil((all[2 * i + 1] - origin - sliver) / width) - 1);
    shifts[i] = i > 0 && firsts[i] <= lasts[i - 1] ? shifts[i - 1] : count - firsts[i];
    count = lasts[i] + shifts[i] + 1;
  }
  if (!(count <= MOST_BINS))
    throw new FunError(
      "LIMIT",
      `a light curve has at most ${MOST_BINS} bins, and this needs ${count}: make them wider`,
    );
  const low = new Float64Array(count);
  starts.forEach((_, i) => {
    for (let bin = firsts[i]; bin <= lasts[i]; bin++) low[bin + shifts[i]] = bin * width;
  });

  let run = 0;
  const places = computed(times, { column: times.timeColumn }, (values) => {
    for (let i = 0; i < values.length; i++) {
      const time = values[i];
      if (time < starts[run] || (run + 1 < starts.length && time >= starts[run + 1]))
        run = Math.max(0, bisectRight(starts, time) - 1);
      values[i] = Math.max(firsts[run], Math.min(lasts[run], Math.floor((time - origin) / width))) + shifts[run];
    }
  });
  return {
    axis: wholeAxis(places, count),
    centres: low.map((start) => origin + (start + width / 2)),
    width,
    cards: [real("TIMEDEL", width, "width of a bin"), real("TIMEPIXR", 0.5, "TIME is the centre of a bin")],
    cover(intervals) {
      const [shifted, high] = [intervals.map((edge) => edge - origin), low.map((start) => start + width)];
      const good = coveredLengths(shifted, low, high).map((length) =>
        length <= sliver ? 0 : length >= width - sliver ? width : length,
      );
      return { good, full: width };
    },
  };
}
