import { FunError, type Handle } from "@funtools-ts/core";
import { requirePixelsOrRows } from "../reduce/input.js";
import { binColumn } from "./column.js";
import { binImage } from "./image.js";
import type { Histogram, HistogramOptions } from "./types.js";

/** Counts the values of a table's column or of an image's pixels in equal bins, or projects an image onto an axis. */
export async function histogram(handle: Handle, options: HistogramOptions = {}): Promise<Histogram> {
  checkOptions(options);
  requirePixelsOrRows(handle);
  if (options.per === "good-time") return (await import("./rate.js")).lightCurve(handle, options);
  const isTable = handle.kind === "table";
  const binned = await (isTable ? binColumn : binImage)(handle, options);
  const per = isTable ? options.per : undefined;
  const divisor = per === "width" ? binned.width : 1;
  return {
    ...binned,
    per,
    values: binned.counts.map((count) => count / divisor),
    errors: binned.counts.map((count) => Math.sqrt(count) / divisor),
  };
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
