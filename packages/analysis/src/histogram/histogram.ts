import { FunError, type Grid, type Handle, isIntegerValued, type RowRange } from "@funtools-ts/core";
import { widenRange } from "@funtools-ts/core/internal";
import {
  type PixelRow,
  planeGrid,
  reducePixels,
  requirePixelsOrRows,
  rowsOf,
  varianceFactor,
} from "../reduce/pixels.js";
import {
  type Binned,
  binOf,
  checkedBins,
  countValues,
  DEFAULT_BINS,
  emptyRange,
  type Histogram,
  type HistogramOptions,
  roundingOf,
  type Scale,
  tabulate,
  tidyEdge,
} from "./bins.js";
import { binColumn } from "./column.js";
import { logBins } from "./log-bins.js";

type AddValues = (partial: Float64Array, values: Float64Array, from: number, to: number) => void;

async function binImage(handle: Handle, options: HistogramOptions): Promise<Binned> {
  const file = handle.spec.file;
  if (options.width !== undefined && !options.logarithmic) {
    throw new FunError("BAD_ARGUMENT", "a bin width needs a table: give an image the number of bins", { file });
  }
  const axis = options.column?.toUpperCase() ?? "XY";
  const grid = planeGrid(handle);
  if (axis === "XY") return binPixels(handle, grid, options);
  if (options.logarithmic) {
    throw new FunError("BAD_ARGUMENT", `logarithmic bins are for an image's pixel values, not ${options.column}`, {
      file,
    });
  }
  if (axis === "X" || axis === "Y") return project(handle, grid, axis, options);
  throw new FunError("NO_COLUMN", `an image has no column ${options.column}: there are x, y and xy`, { file });
}

async function binPixels(handle: Handle, grid: Grid, options: HistogramOptions): Promise<Binned> {
  const { extension, spec } = handle;
  const selector = spec.filter ? await handle.pixelSelector(spec.filter, grid) : undefined;
  const rows: RowRange = selector ? rowsOf([selector], grid) : [0, grid.height];

  /** Only the pixels in the filter's regions, as the zeros outside them are no values. */
  function reduce(size: number, addValues: AddValues): Promise<Float64Array> {
    function add(partial: Float64Array, { y, values, offset }: PixelRow): void {
      if (!selector) return addValues(partial, values, offset, offset + grid.width);
      const { count, starts, ends } = selector.spans(y);
      for (let i = 0; i < count; i++) addValues(partial, values, offset + starts[i], offset + ends[i]);
    }
    return reducePixels(handle, grid, rows, { size, add }, options);
  }

  const stated = statedLimits(handle, grid);
  const described = { kind: "pixels", column: undefined, unit: handle.header.string("BUNIT") } as const;
  if (options.logarithmic) {
    const { binOf, description } = await logBins(options, stated ?? [], async () => {
      handle.keep();
      const range = Float64Array.of(Infinity, -Infinity);
      await reduce(0, (_, values, from, to) => {
        for (let i = from; i < to; i++) if (values[i] > 0) widenRange(range, values, i, i + 1);
      });
      return range[0] <= range[1] ? [range[0], range[1]] : undefined;
    });
    const counts = await reduce(description.low.length, (partial, values, from, to) => {
      for (let i = from, bin; i < to; i++) if ((bin = binOf(values[i])) >= 0) partial[bin]++;
    });
    return { ...described, ...description, counts };
  }
  let min = options.min ?? stated?.[0];
  let max = options.max ?? stated?.[1];
  if (min === undefined || max === undefined) {
    handle.keep();
    const extremes = Float64Array.of(Infinity, -Infinity);
    await reduce(0, (_, values, from, to) => widenRange(extremes, values, from, to));
    const [least, greatest] = extremes[0] <= extremes[1] ? extremes : [0, 0];
    min ??= Math.min(least, max ?? least);
    max ??= Math.max(greatest, min);
  }
  const discrete = extension.kind === "image" && isIntegerValued(extension.pixel) && !(grid.average && grid.block > 1);
  const scale = scaleOf(min, max, discrete, options.bins);
  const counts = await reduce(scale.bins, (partial, values, from, to) => countValues(partial, scale, values, from, to));
  return { ...described, ...binsOf(scale, discrete), counts };
}

/** DATAMIN and DATAMAX, which say nothing of the sums of blocks. */
function statedLimits({ header }: Handle, grid: Grid): [min: number, max: number] | undefined {
  const [min, max] = [header.number("DATAMIN"), header.number("DATAMAX")];
  if (min === undefined || max === undefined || (grid.block > 1 && !grid.average)) return undefined;
  return max > min ? [min, max] : undefined;
}

async function project(handle: Handle, grid: Grid, axis: "X" | "Y", options: HistogramOptions): Promise<Binned> {
  const length = axis === "X" ? grid.width : grid.height;
  const min = Math.max(1, options.min ?? 1);
  const max = options.max !== undefined && options.max > 0 ? options.max : length;
  const scale = scaleOf(min, max, true, options.bins);
  const last = Math.min(length, Math.floor(max));
  const first = Math.min(Math.ceil(min) - 1, last);
  const bins = tabulate(last, (at) => binOf(at + 1 - min, scale.span, scale.bins));

  function addColumns(sums: Float64Array, { values, offset }: PixelRow): void {
    for (let x = first; x < last; x++) sums[bins[x]] += finite(values[offset + x]);
  }
  function addRow(sums: Float64Array, { y, values, offset }: PixelRow): void {
    let sum = sums[bins[y]];
    for (let at = offset; at < offset + grid.width; at++) sum += finite(values[at]);
    sums[bins[y]] = sum;
  }
  const reduction = { size: scale.bins, add: axis === "X" ? addColumns : addRow };
  const counts = await reducePixels(handle, grid, axis === "X" ? [0, grid.height] : [first, last], reduction, options);
  const factor = varianceFactor(grid);
  const variances = counts.map((sum) => sum * factor);
  return { kind: "projection", column: axis, unit: "pixel", ...binsOf(scale, true), counts, variances };
}

function finite(value: number): number {
  return Number.isFinite(value) ? value : 0;
}

function scaleOf(min: number, max: number, discrete: boolean, bins: number | undefined): Scale {
  if (max < min) throw emptyRange(min, max);
  const span = discrete ? max - min + 1 : max - min;
  return { min, max, span, bins: checkedBins(bins ?? (discrete ? span : DEFAULT_BINS)) };
}

function binsOf(
  { min, max, span, bins }: Scale,
  discrete: boolean,
): Omit<Binned, "kind" | "column" | "unit" | "counts"> {
  const width = span / bins;
  const edge = (bin: number): number => (discrete ? min + (bin * span) / bins : tidyEdge(min + bin * width, min, max));
  const low = tabulate(bins, discrete ? (bin) => Math.ceil(edge(bin)) : edge);
  const high = tabulate(bins, discrete ? (bin) => Math.ceil(edge(bin + 1)) - 1 : (bin) => edge(bin + 1));
  return { min, max, width, discrete, low, high };
}

/** Counts the values of a table's column or of an image's pixels in bins, or projects an image onto an axis. */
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

function widthOf({ discrete, logarithmic, width, low, high }: Binned, bin: number): number {
  // A bin between two whole numbers holds none, and nothing.
  if (discrete) return Math.max(1, high[bin] - low[bin] + 1);
  const own = high[bin] - low[bin];
  return logarithmic || own < width - roundingOf(low[0], high[bin]) ? own : width;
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
