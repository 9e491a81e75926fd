// Bins of phase, each with the good time that it really had.

import { FunError } from "@funtools-ts/core";
import { computed, type GoodTimes, type Intervals, totalLength, wholeAxis } from "@funtools-ts/core/internal";
import { real } from "../extraction/cards.js";
import { type Bins, MOST_BINS } from "./bins.js";

export interface Fold {
  /** In Hz, at the epoch. */
  readonly frequency: number;
  /** In Hz/s. */
  readonly derivative?: number | undefined;
  /** The time of phase 0, as TIME plus TIMEZERO. By default the first good time. */
  readonly epoch?: number | undefined;
}

/** Below this change of frequency in a cycle, as a part of it, whole cycles are summed by their integral. */
const STEADY = 1e-4;

/** `unit` is the seconds in a unit of the time column, and `zero` its TIMEZERO. */
export function phaseBins(
  times: GoodTimes,
  all: Intervals,
  fold: Fold,
  count: number,
  clock: { unit: number; zero: number },
): Bins {
  const { unit, zero } = clock;
  const [origin, end] = [all[0], all[all.length - 1]];
  const { frequency, derivative = 0, epoch = origin + zero } = fold;
  if (!(Number.isInteger(count) && count >= 1 && count <= MOST_BINS)) {
    throw new FunError("BAD_ARGUMENT", `a fold has from 1 to ${MOST_BINS} bins of phase, not ${count}`);
  }
  // Counted from the first good time, phases keep their digits.
  const lag = (origin - (epoch - zero)) * unit;
  const start = ((lag * frequency) % 1) + (((derivative * lag * lag) / 2) % 1);
  const [rate, change] = [(frequency + derivative * lag) * unit, derivative * unit * unit];
  if (!(rate > 0 && rate + change * (end - origin) > 0 && Number.isFinite(start + rate * (end - origin)))) {
    throw new FunError("BAD_ARGUMENT", "the frequency of a fold must be above 0 throughout the good time");
  }
  const phaseAt = (time: number): number => start + time * (rate + (change * time) / 2);
  const rateAt = (phase: number): number => Math.sqrt(rate * rate + 2 * change * (phase - start));
  /** The time from one phase to a later one. */
  const between = (phase: number, length: number): number => (2 * length) / (rateAt(phase) + rateAt(phase + length));

  function addPart(good: Float64Array, cycle: number, from: number, to: number): void {
    for (let bin = Math.floor(from * count); bin < count && bin < to * count; bin++) {
      const low = Math.max(from, bin / count);
      good[bin] += between(cycle + low, Math.min(to, (bin + 1) / count) - low);
    }
  }
  function addCycles(good: Float64Array, from: number, to: number): void {
    if (to - from <= 1) return to > from ? addPart(good, from, 0, 1) : undefined;
    if (Math.abs(change) <= STEADY * Math.min(rateAt(from), rateAt(to)) ** 2) {
      for (let bin = 0; bin < count; bin++) good[bin] += between(from + (bin + 0.5) / count - 0.5, to - from) / count;
      return;
    }
    const middle = Math.floor((from + to) / 2);
    addCycles(good, from, middle);
    addCycles(good, middle, to);
  }

  const places = computed(times, { column: times.timeColumn }, (values) => {
    for (let i = 0; i < values.length; i++) {
      const phase = phaseAt(values[i] - origin);
      values[i] = Math.min(count - 1, (phase - Math.floor(phase)) * count);
    }
  });
  return {
    axis: wholeAxis(places, count),
    centres: Float64Array.from({ length: count }, (_, bin) => (bin + 0.5) / count),
    width: 1 / count,
    cards: [
      real("FOLDFREQ", frequency, "[Hz] frequency at the epoch"),
      real("FOLDFDOT", derivative, "[Hz/s] its derivative"),
      real("FOLDTIME", epoch, "time of phase 0"),
    ],
    cover(intervals) {
      const good = new Float64Array(count);
      for (let at = 0; at < intervals.length; at += 2) {
        const [from, to] = [phaseAt(intervals[at] - origin), phaseAt(intervals[at + 1] - origin)];
        const [first, last] = [Math.floor(from), Math.floor(to)];
        addPart(good, first, from - first, first === last ? to - first : 1);
        addCycles(good, first + 1, last);
        if (last > first) addPart(good, last, 0, to - last);
      }
      return { good, full: totalLength(intervals) / count };
    },
  };
}
