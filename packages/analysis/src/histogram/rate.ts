import { type Batch, FunError, type Handle, type Intervals, indexOfColumn } from "@funtools-ts/core";
import { componentFinder, type GoodTimes, requireGoodTimes, unite } from "@funtools-ts/core/internal/times";
import { reduceRows } from "../reduce/rows.js";
import { type Weight, weightInName, weightReader } from "../reduce/weights.js";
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
  const times = await requireGoodTimes(handle);
  const { scale, description } = await columnBins(handle, {
    ...options,
    column: name,
    ...limitsOf(times, options, handle),
  });
  const { bins } = scale;
  const goodTimes = times.components.map(({ intervals }) => overlaps(intervals, description.low, description.high));
  const weight = weightInName(handle);
  const columns = [...new Set([times.timeColumn, times.chipColumn, weight?.column].filter((one) => one !== undefined))];
  const cells = bins * goodTimes.length;
  const start = (): Float64Array => new Float64Array(2 * cells);
  const sums = await reduceRows(
    handle,
    { start, add: counter(handle, times, { ...scale, closed: options.max === undefined }, weight) },
    { columns, signal, onProgress },
  );
  const [byChip, squares] = [sums.subarray(0, cells), sums.subarray(cells)];

  /** The sum over the chips of their values in a bin, each over a power of its good time. */
  const sumOver = (values: Float64Array, power: number): Float64Array =>
    tabulate(bins, (bin) =>
      goodTimes.reduce(
        (sum, good, chip) => sum + (good[bin] > 0 ? values[chip * bins + bin] / good[bin] ** power : 0),
        0,
      ),
    );
  const [counts, rates, variances] = [sumOver(byChip, 0), sumOver(byChip, 1), sumOver(squares, 2)];
  const goodTime = tabulate(bins, (bin) => {
    const counted = goodTimes.filter((good, chip) => good[bin] > 0 && squares[chip * bins + bin] > 0);
    if (counted.length === 0) return goodTimes.reduce((longest, good) => Math.max(longest, good[bin]), 0);
    return counted.every((good) => good[bin] === counted[0][bin]) ? counted[0][bin] : counts[bin] / rates[bin];
  });
  return {
    ...description,
    unit: description.unit ?? handle.header.string("TIMEUNIT"),
    weight: weight?.name,
    per: "good-time",
    counts,
    goodTime,
    values: tabulate(bins, (bin) => (goodTime[bin] > 0 ? rates[bin] : NaN)),
    errors: tabulate(bins, (bin) => (goodTime[bin] > 0 ? Math.sqrt(variances[bin]) : NaN)),
  };
}

/** By default a light curve spans the good time, however few events the filter leaves in it. */
function limitsOf(
  { components }: GoodTimes,
  { min, max }: HistogramOptions,
  { spec }: Handle,
): { min: number; max: number } {
  const good = unite(components.map(({ intervals }) => intervals));
  const limits = { min: min ?? good.at(0), max: max ?? good.at(-1) };
  if (limits.min !== undefined && limits.max !== undefined) return { min: limits.min, max: limits.max };
  throw new FunError("BAD_ARGUMENT", "the filter leaves no good time, so there is no rate", { file: spec.file });
}

/** Adds up a batch's weights by component and bin, and behind those their squares. */
function counter(
  handle: Handle,
  times: GoodTimes,
  scale: Scale,
  weight: Weight | undefined,
): (partial: Float64Array, batch: Batch) => void {
  const table = { name: handle.name, columns: times.columns };
  const find = componentFinder(times);
  const time = coordinateColumn(table, times.timeColumn);
  const chip = times.chipColumn === undefined ? undefined : coordinateColumn(table, times.chipColumn);
  const readWeights = weight && weightReader(handle, weight);
  return (partial, batch) => {
    const weights = readWeights?.(batch);
    const values = time.read(batch);
    const chips = chip?.read(batch) ?? values;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      const component =
        value >= scale.min && (value < scale.max || (scale.closed && value === scale.max)) ? find(value, chips[i]) : -1;
      if (component < 0) continue;
      const cell = component * scale.bins + binOf(value - scale.min, scale.span, scale.bins);
      const added = weights ? weights[i] : 1;
      partial[cell] += added;
      partial[cell + partial.length / 2] += added * added;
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
