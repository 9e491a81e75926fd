// Bins that are equally wide in the logarithm.

import { FunError } from "@funtools-ts/core";
import type { DataRange } from "../data-ranges.js";
import { type Binned, checkedBins, DEFAULT_BINS, emptyRange, type HistogramOptions, tabulate } from "./bins.js";

interface LogBins {
  /** -1 for a value outside the limits, both of which count. */
  readonly binOf: (value: number) => number;
  readonly description: Omit<Binned, "kind" | "column" | "unit" | "counts">;
}

/** The limits are those asked for, else the header's if they are above 0, else the range of the positive values. */
export async function logBins(
  options: HistogramOptions,
  stated: readonly (number | undefined)[],
  positiveRange: () => Promise<DataRange | undefined>,
): Promise<LogBins> {
  const [lower, upper] = [options.min, options.max].map((limit, i) => {
    if (limit === undefined || limit > 0) return limit ?? (Number(stated[i]) > 0 ? stated[i] : undefined);
    throw new FunError("BAD_ARGUMENT", `the limits of logarithmic bins must be above 0, not ${limit}`);
  });
  const range = lower !== undefined && upper !== undefined ? [lower, upper] : await positiveRange();
  if (!range) throw new FunError("BAD_ARGUMENT", "there is no value above 0 for logarithmic bins");
  const [min, max] = [lower ?? range[0], upper ?? range[1]];
  if (!(max > min)) throw emptyRange(min, max);

  const start = Math.log10(min);
  const decades = Math.log10(max) - start;
  const bins = checkedBins(options.width ? Math.ceil(decades / options.width - 1e-9) : (options.bins ?? DEFAULT_BINS));
  const width = options.width ?? decades / bins;
  const edges = tabulate(bins + 1, (bin) => {
    if (bin === 0 || bin === bins) return bin === 0 ? min : max;
    // Round-off must not move an edge such as 8 or 1000 past the values that lie on it.
    const edge = 10 ** (start + bin * width);
    const short = Number(edge.toPrecision(9));
    return Math.max(min, Math.min(max, Math.abs(short / edge - 1) < 2e-14 ? short : edge));
  });
  return {
    binOf(value) {
      if (!(value >= min && value <= max)) return -1;
      let bin = Math.max(0, Math.min(bins - 1, ((Math.log10(value) - start) / width) | 0));
      while (value < edges[bin]) bin--;
      while (bin < bins - 1 && value >= edges[bin + 1]) bin++;
      return bin;
    },
    description: { min, max, width, logarithmic: true, discrete: false, low: edges.slice(0, -1), high: edges.slice(1) },
  };
}
