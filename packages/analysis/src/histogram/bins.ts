import { FunError, type TaskOptions } from "@funtools-ts/core";

export interface HistogramOptions extends TaskOptions {
  /**
   * For a table, a column: by name, `name[n]` for an element of a vector, `$region` or `$n`. For an image, `x` or `y`
   * to project onto that axis; without it, or with `xy`, the pixel values are counted.
   */
  readonly column?: string | undefined;
  /** The limits. By default those of the header, else those of the data. For whole numbers both ends are counted. */
  readonly min?: number | undefined;
  readonly max?: number | undefined;
  /** The number of bins: by default one for each whole number, or 128. */
  readonly bins?: number | undefined;
  /** For a table, the width of a bin in place of their number. A narrower last bin takes the rest of the range. */
  readonly width?: number | undefined;
  /** Make the bins equally wide in the logarithm. `width` is then in decades, and both limits are counted. */
  readonly logarithmic?: boolean | undefined;
  /** Divide each count by the bin's width, or by the good time in a bin of the time column. */
  readonly per?: "width" | "good-time" | undefined;
}

export interface Histogram {
  readonly kind: "column" | "pixels" | "projection";
  /** The column as it was named, `X` or `Y` for a projection, and undefined for pixel values. */
  readonly column: string | undefined;
  /** The unit of what was binned, if the header gives one. */
  readonly unit: string | undefined;
  readonly min: number;
  readonly max: number;
  /** The width of the bins. Only the last may be narrower. */
  readonly width: number;
  /** The bins are equally wide in the logarithm, and `width` is in decades. */
  readonly logarithmic?: boolean | undefined;
  /** Whether `low` and `high` are the first and last whole number of a bin, as for integer pixels and projections. */
  readonly discrete: boolean;
  /** Otherwise they are its edges. A bin holds its low edge; the last bin of an image holds its high edge too. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** The column that `vcol=` in the name sums in place of counting rows: `energy`, or `1/exposure`. */
  readonly weight?: string | undefined;
  /** The rows or pixels in each bin. With a weight or for a projection, the sum of their values. */
  readonly counts: Float64Array;
  /** What the counts were divided by. */
  readonly per: "width" | "good-time" | undefined;
  /** The counts divided as `per` asks. NaN for a bin without good time. */
  readonly values: Float64Array;
  /** The root of each count or of the summed squares of the weights, divided likewise. NaN for a sum of fluxes. */
  readonly errors: Float64Array;
  /** The good time in each bin, with `per: "good-time"`. */
  readonly goodTime?: Float64Array | undefined;
}

/** Counts in bins, before they are divided by anything. */
export type Binned = Omit<Histogram, "per" | "values" | "errors" | "goodTime"> & {
  /** Where they are not the counts. */
  readonly variances?: Float64Array | undefined;
};

export const DEFAULT_BINS = 128;
const MOST_BINS = 2 ** 24;

export function checkedBins(bins: number): number {
  if (bins <= MOST_BINS) return Math.max(1, Math.trunc(bins));
  const message = `a histogram has at most ${MOST_BINS} bins, and this needs ${Math.trunc(bins)}: ask for fewer`;
  throw new FunError("LIMIT", message);
}

export function emptyRange(min: number, max: number): FunError {
  return new FunError("BAD_ARGUMENT", `the upper limit of the bins, ${max}, must be above the lower, ${min}`);
}

/** How far rounding may have moved an edge between two limits. */
export function roundingOf(min: number, max: number): number {
  return 4 * Number.EPSILON * Math.max(Math.abs(min), Math.abs(max));
}

/** An edge between two limits, as the short decimal that only rounding keeps it from. */
export function tidyEdge(edge: number, min: number, max: number): number {
  const decimals = 13 - Math.ceil(Math.log10(Math.max(Math.abs(min), Math.abs(max))));
  const short = decimals >= 0 && decimals <= 100 ? Number(edge.toFixed(decimals)) + 0 : edge;
  // The C tools print eight decimals, which must stay.
  return Math.abs(short - edge) <= Math.min(roundingOf(min, max), 1e-10) ? short : edge;
}

/** `bins` equal parts of `span`, from `min`. Values above `max` are left out. */
export interface Scale {
  readonly min: number;
  readonly max: number;
  readonly span: number;
  readonly bins: number;
}

export function countValues(counts: Float64Array, scale: Scale, values: Float64Array, from: number, to: number): void {
  const { min, max, span, bins } = scale;
  for (let i = from; i < to; i++) {
    const value = values[i];
    if (value >= min && value <= max) counts[binOf(value - min, span, bins)]++;
  }
}

/** The bin of a value that lies `offset` above the lower limit. */
export function binOf(offset: number, span: number, bins: number): number {
  // Dividing first would drop a whole number on an edge into the bin below: 1 / 49 * 49 is less than 1.
  const position = (offset * bins) / span;
  return position < bins ? position | 0 : bins - 1;
}

export function tabulate(length: number, valueAt: (index: number) => number): Float64Array {
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) values[i] = valueAt(i);
  return values;
}
