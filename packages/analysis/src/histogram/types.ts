import type { TaskOptions } from "@funtools-ts/core";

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
