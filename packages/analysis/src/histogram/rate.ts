import { FunError, type Handle, indexOfColumn } from "@funtools-ts/core";
import {
  coveredLengths,
  type GoodTimes,
  loadLiveTimes,
  reduce,
  requireGoodTimes,
  unite,
  wholeAxis,
} from "@funtools-ts/core/internal";
import { aggregatesOf, weightInName } from "../reduce/weights.js";
import { type Histogram, type HistogramOptions, tabulate } from "./bins.js";
import { columnBins } from "./column.js";

/**
 * A light curve. Each event inside the good times adds the reciprocal of the good time that its own chip has in its
 * bin; the others add nothing, since the time in which they came is not counted either.
 */
export async function lightCurve(handle: Handle, options: HistogramOptions): Promise<Histogram> {
  const { column: name = "TIME" } = options;
  if (handle.kind !== "table" || name.toUpperCase() !== "TIME" || indexOfColumn(handle.columns, name) < 0) {
    throw new FunError("BAD_ARGUMENT", "a rate needs the TIME column of a table", { file: handle.spec.file });
  }
  const times = await requireGoodTimes(handle);
  const { axis, description } = await columnBins(handle, {
    ...options,
    column: name,
    ...limitsOf(times, options, handle),
  });
  const { componentQuantity } = await loadLiveTimes();
  const bins = axis.end;
  const goodTimes = times.components.map(({ intervals }) =>
    coveredLengths(intervals, description.low, description.high),
  );
  const weight = weightInName(handle);
  // The last instant of the good time belongs to the last bin, and the components leave out what comes later.
  const axes = [
    { ...axis, below: options.max === undefined && !options.logarithmic ? Infinity : axis.below },
    wholeAxis(componentQuantity(times), goodTimes.length),
  ];
  const plan = { axes, size: bins * goodTimes.length, aggregates: aggregatesOf(handle, weight) };
  const [byChip, squares = byChip] = await reduce(handle, plan, options);

  /** The sum over the chips of their values in a bin, each over a power of its good time. */
  const sumOver = (values: ArrayLike<number>, power: number): Float64Array =>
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
