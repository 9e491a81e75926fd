import {
  type Batch,
  type Column,
  cellReader,
  FunError,
  type Handle,
  indexOfColumn,
  isIntegerValued,
  layoutOf,
  requireColumn,
  type ScanOptions,
  selectedCount,
} from "@funtools-ts/core";
import { pseudoValues, TRUE_BYTE, tally } from "@funtools-ts/core/internal";
import { reduceRows } from "../reduce/rows.js";
import { weightInName, weightReader } from "../reduce/weights.js";
import {
  addWeights,
  checkedBins,
  countValues,
  DEFAULT_BINS,
  emptyRange,
  roundingOf,
  type Scale,
  tabulate,
} from "./bins.js";
import { EXTREMES, limitsOf, widen } from "../reduce/extremes.js";
import type { Binned, HistogramOptions } from "./types.js";

/** What is binned: its description, what a scan must give for it, and its value in each selected row of a batch. */
interface Quantity {
  readonly column: Column;
  /** Where it is stored, unless it is a row or region number. */
  readonly cell?: { readonly column: number; readonly element: number };
  readonly scan: ScanOptions;
  readonly read: (batch: Batch) => Float64Array;
}

interface ColumnBins {
  readonly scale: Scale;
  readonly description: Omit<Binned, "counts" | "variances">;
}

export async function binColumn(handle: Handle, options: HistogramOptions): Promise<Binned> {
  const { signal, onProgress } = options;
  const weight = weightInName(handle);
  const { scale, description } = await columnBins(handle, options);
  const { scan, read, cell } = quantityOf(handle, options.column);
  const { min, max, span, bins } = scale;
  if (weight) {
    const weights = weightReader(handle, weight);
    const start = (): Float64Array => new Float64Array(2 * bins);
    const add = (partial: Float64Array, batch: Batch): void =>
      addWeights(partial, scale, read(batch), weights(batch), selectedCount(batch));
    const columns = [...new Set([...(scan.columns ?? []), weight.column])];
    const sums = await reduceRows(handle, { start, add }, { ...scan, columns, signal, onProgress });
    return { ...description, weight: weight.name, counts: sums.slice(0, bins), variances: sums.subarray(bins) };
  }
  const axis = { min, below: max, divisor: span, factor: bins, start: 0, end: bins, block: 1 };
  const tallied = cell && (await tally(handle, { axes: [{ ...cell, ...axis }], size: bins }, options));
  if (tallied) return { ...description, counts: Float64Array.from(tallied) };
  const start = (): Float64Array => new Float64Array(scale.bins);
  const add = (partial: Float64Array, batch: Batch): void =>
    countValues(partial, scale, read(batch), 0, selectedCount(batch));
  return { ...description, counts: await reduceRows(handle, { start, add }, { ...scan, signal, onProgress }) };
}

export async function columnBins(handle: Handle, options: HistogramOptions): Promise<ColumnBins> {
  const { signal, onProgress } = options;
  const quantity = quantityOf(handle, options.column);
  const scan = { ...quantity.scan, signal, onProgress };
  const [min, max] = await edgesOf(handle, quantity, options, scan);

  const range = max - min;
  const usualBins = isIntegerValued(quantity.column) ? range : DEFAULT_BINS;
  const bins = checkedBins(
    options.width === undefined
      ? (options.bins ?? usualBins)
      : Math.ceil((range - roundingOf(min, max)) / options.width),
  );
  const width = options.width ?? range / bins;
  const edge = (bin: number): number => min + bin * width;

  return {
    scale: { min, max, span: options.width === undefined ? range : bins * width, bins, closed: false },
    description: {
      kind: "column",
      column: options.column,
      unit: quantity.column.unit,
      min,
      max,
      width,
      discrete: false,
      low: tabulate(bins, edge),
      high: tabulate(bins, (bin) => (edge(bin + 1) > max + roundingOf(min, max) ? max : edge(bin + 1))),
    },
  };
}

/** The outer edges: half a unit beyond whole limits, and beyond limits that the data give. */
async function edgesOf(
  handle: Handle,
  { column, read }: Quantity,
  options: HistogramOptions,
  scan: ScanOptions,
): Promise<[min: number, max: number]> {
  let min = options.min ?? column.min;
  let max = options.max ?? column.max;
  const [below, above] = [min, max].map((limit) => (limit === undefined || isIntegerValued(column) ? 0.5 : 0));
  if (min === undefined || max === undefined) {
    handle.keep();
    const add = (partial: Float64Array, batch: Batch): void => widen(partial, read(batch), 0, selectedCount(batch));
    const extremes = await reduceRows(handle, { ...EXTREMES, add }, scan);
    const [least, greatest] = limitsOf(extremes);
    min ??= Math.min(least, max ?? least);
    max ??= Math.max(greatest, min);
  }
  const edges: [number, number] = [min - below, max + above];
  if (max < min || !(edges[1] > edges[0])) throw emptyRange(min, max);
  return edges;
}

function quantityOf(handle: Handle, name: string | undefined): Quantity {
  const file = handle.spec.file;
  if (name === undefined) {
    const names = handle.columns.map((column) => column.name).join(", ");
    throw new FunError("BAD_ARGUMENT", `the histogram of a table needs a column; there are ${names}`, { file });
  }
  if (/^\$(n|region)$/i.test(name)) return counterQuantity(name);

  const parts = indexOfColumn(handle.columns, name) < 0 ? /^(.+)\[(\d+)\]$/.exec(name) : null;
  const position = requireColumn(handle.columns, parts?.[1] ?? name, file);
  const column = handle.columns[position];
  const first = Number(parts?.[2] ?? 0);
  if (column.type === "string") {
    throw new FunError("BAD_ARGUMENT", `the column ${column.name} holds text, which has no histogram`, { file });
  }
  const { count } = layoutOf(column);
  if (!column.variable && first >= count) {
    throw new FunError("BAD_ARGUMENT", `the column ${column.name} has ${count} elements, counted from 0`, { file });
  }
  // A logical is read as its byte, since 0 there is a null and not false.
  const isLogical = column.type === "bool";
  const reader = cellReader(isLogical ? { ...column, type: "u8", null: 0 } : column, { first });
  let values = new Float64Array(0);
  return {
    column,
    cell: { column: position, element: first },
    scan: { columns: [position] },
    read(batch) {
      const [data, length] = [batch.columns[position], selectedCount(batch)];
      const rows = batch.selection?.rows;
      if (values.length < length) values = new Float64Array(batch.length);
      reader(data, rows, length, values);
      if (isLogical) for (let i = 0; i < length; i++) if (values[i] > 0) values[i] = Number(values[i] === TRUE_BYTE);
      if ("counts" in data) {
        for (let i = 0; i < length; i++) if (data.counts[rows ? rows[i] : i] <= first) values[i] = NaN;
      }
      return values;
    },
  };
}

function counterQuantity(name: string): Quantity {
  const choice = name.toLowerCase() === "$n" ? "$n" : "$region";
  return {
    column: { name, type: "i32", repeat: 1 },
    scan: { columns: [], regions: choice === "$region" },
    read: (batch) => new Float64Array(pseudoValues(choice, batch)),
  };
}
