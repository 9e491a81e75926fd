import { type Batch, FunError, type Handle, indexOfColumn } from "@funtools-ts/core";
import { componentFinder, type GoodTimes, type Intervals, selectTimes } from "@funtools-ts/filter/internal/gti";
import { reduceRows } from "../reduce/rows.js";
import { binOf, type Scale, tabulate } from "./bins.js";
import { columnBins } from "./column.js";
import type { Histogram, HistogramOptions } from "./types.js";
import { coordinateColumn } from "../tables/coordinates.js";

/**
 * A light curve. Each event inside the good times adds the reciprocal of the good time that its own chip has in its
 * bin; the others add nothing, since the time in which they came is not counted either.
 */
export async function lightCurve(handle: Handle, options: HistogramOptions): Promise<Histogram> {
  const { column: name = "TIME", signal, onProgress } = options;
  if (handle.kind !== "table" || name.toUpperCase() !== "TIME" || indexOfColumn(handle.columns, name) < 0) {
    throw new FunError("BAD_ARGUMENT", "a rate needs the TIME column of a table", { file: handle.spec.file });
  }
  const times = await selectTimes(handle.context, handle.spec.filter);
  const { scale, description } = await columnBins(handle, { ...options, column: name });
  const { bins } = scale;
  const goodTimes = times.components.map(({ intervals }) => overlaps(intervals, description.low, description.high));
  const columns = times.chipColumn === undefined ? [times.timeColumn] : [times.timeColumn, times.chipColumn];
  const start = (): Float64Array => new Float64Array(bins * goodTimes.length);
  const byChip = await reduceRows(
    handle,
    { start, add: counter(handle, times, scale) },
    { columns, signal, onProgress },
  );

  /** The sum over the chips of the counts in a bin, each over a power of its good time. */
  const sumOver = (power: number): Float64Array =>
    tabulate(bins, (bin) =>
      goodTimes.reduce(
        (sum, good, chip) => sum + (good[bin] > 0 ? byChip[chip * bins + bin] / good[bin] ** power : 0),
        0,
      ),
    );
  const [counts, rates, variances] = [0, 1, 2].map(sumOver);
  const goodTime = tabulate(bins, (bin) => {
    const counted = goodTimes.filter((good, chip) => good[bin] > 0 && byChip[chip * bins + bin] > 0);
    if (counted.length === 0) return goodTimes.reduce((longest, good) => Math.max(longest, good[bin]), 0);
    return counted.every((good) => good[bin] === counted[0][bin]) ? counted[0][bin] : counts[bin] / rates[bin];
  });
  return {
    ...description,
    unit: description.unit ?? handle.header.string("TIMEUNIT"),
    per: "good-time",
    counts,
    goodTime,
    values: tabulate(bins, (bin) => (goodTime[bin] > 0 ? rates[bin] : NaN)),
    errors: tabulate(bins, (bin) => (goodTime[bin] > 0 ? Math.sqrt(variances[bin]) : NaN)),
  };
}

/** Counts a batch's events by component and bin. */
function counter(handle: Handle, times: GoodTimes, scale: Scale): (partial: Float64Array, batch: Batch) => void {
  const find = componentFinder(times);
  const time = coordinateColumn(handle, times.timeColumn);
  const chip = times.chipColumn === undefined ? undefined : coordinateColumn(handle, times.chipColumn);
  return (partial, batch) => {
    const values = time.read(batch);
    const chips = chip?.read(batch) ?? values;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      const component = value >= scale.min && value < scale.max ? find(value, chips[i]) : -1;
      if (component >= 0) partial[component * scale.bins + binOf(value - scale.min, scale.span, scale.bins)]++;
    }
  };
}

/** How much of each bin the intervals cover. */
function overlaps(intervals: Intervals, low: Float64Array, high: Float64Array): Float64Array {
  let first = 0;
  return tabulate(low.length, (bin) => {
    while (first < intervals.length && intervals[first + 1] <= low[bin]) first += 2;
    let covered = 0;
    for (let at = first; at < intervals.length && intervals[at] < high[bin]; at += 2) {
      covered += Math.min(high[bin], intervals[at + 1]) - Math.max(low[bin], intervals[at]);
    }
    return covered;
  });
}
