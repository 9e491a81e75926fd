import { FunError, type Handle } from "@funtools-ts/core";
import { requirePixelsOrRows } from "../reduce/pixels.js";
import { type Binned, type Histogram, type HistogramOptions, roundingOf } from "./bins.js";
import { binColumn } from "./column.js";
import { binImage } from "./image.js";

/** Counts the values of a table's column or of an image's pixels in equal bins, or projects an image onto an axis. */
export async function histogram(handle: Handle, options: HistogramOptions = {}): Promise<Histogram> {
  checkOptions(options);
  requirePixelsOrRows(handle);
  if (options.per === "good-time") return (await import("./rate.js")).lightCurve(handle, options);
  const { per } = options;
  const { variances, ...binned } = await (handle.kind === "table" ? binColumn : binImage)(handle, options);
  const divide = (value: number, bin: number): number => (per === "width" ? value / widthOf(binned, bin) : value);
  return {
    ...binned,
    per,
    values: binned.counts.map(divide),
    errors: (variances ?? binned.counts).map((variance, bin) => divide(Math.sqrt(variance), bin)),
  };
}

function widthOf({ discrete, width, low, high }: Binned, bin: number): number {
  // A bin between two whole numbers holds none, and nothing.
  if (discrete) return Math.max(1, high[bin] - low[bin] + 1);
  const own = high[bin] - low[bin];
  return own < width - roundingOf(low[0], high[bin]) ? own : width;
}

function checkOptions({ min, max, bins, width }: HistogramOptions): void {
  const refuse = (message: string): never => {
    throw new FunError("BAD_ARGUMENT", message);
  };
  for (const limit of [min, max]) {
    if (limit !== undefined && !Number.isFinite(limit)) refuse(`a limit of the bins must be finite, not ${limit}`);
  }
  if (bins !== undefined && !(bins >= 1)) refuse(`the number of bins must be 1 or more, not ${bins}`);
  if (width !== undefined && !(width > 0)) refuse(`the width of a bin must be above 0, not ${width}`);
  if (bins !== undefined && width !== undefined) refuse("give the number of bins or their width, not both");
}
