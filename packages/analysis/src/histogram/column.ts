import { type Column, FunError, type Handle, isIntegerValued } from "@funtools-ts/core";
import { type Axis, computed, type Quantity, reduce, wholeAxis } from "@funtools-ts/core/internal";
import { extremes } from "../data-ranges.js";
import { aggregatesOf, weightInName } from "../reduce/weights.js";
import { namedQuantity } from "../tables/quantities.js";
import {
  type Binned,
  checkedBins,
  DEFAULT_BINS,
  emptyRange,
  type HistogramOptions,
  roundingOf,
  tabulate,
  tidyEdge,
} from "./bins.js";
import { logBins } from "./log-bins.js";

/** What is binned, and its description. */
interface Binnable {
  readonly column: Column;
  readonly of: Quantity;
}

interface ColumnBins {
  readonly axis: Axis;
  readonly description: Omit<Binned, "counts" | "variances">;
}

export async function binColumn(handle: Handle, options: HistogramOptions): Promise<Binned> {
  const weight = weightInName(handle);
  const { axis, description } = await columnBins(handle, options);
  const plan = { axes: [axis], size: axis.end, aggregates: aggregatesOf(handle, weight) };
  const [counts, variances] = (await reduce(handle, plan, options)).map((sums) => Float64Array.from(sums));
  return weight ? { ...description, weight: weight.name, counts, variances } : { ...description, counts };
}

export async function columnBins(handle: Handle, options: HistogramOptions): Promise<ColumnBins> {
  const quantity = quantityOf(handle, options.column);
  if (options.logarithmic) return logColumnBins(handle, quantity, options);
  const [min, max] = await edgesOf(handle, quantity, options);

  const range = max - min;
  const usualBins = isIntegerValued(quantity.column) ? range : DEFAULT_BINS;
  const bins = checkedBins(
    options.width === undefined
      ? (options.bins ?? usualBins)
      : Math.ceil((range - roundingOf(min, max)) / options.width),
  );
  const width = options.width ?? range / bins;
  const edge = (bin: number): number => tidyEdge(min + bin * width, min, max);

  const divisor = options.width === undefined ? range : bins * width;
  return {
    // Dividing first would drop a whole number on an edge into the bin below: 1 / 49 * 49 is less than 1.
    axis: { of: quantity.of, min, below: max, divisor, factor: bins, start: 0, end: bins, block: 1 },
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

async function logColumnBins(handle: Handle, { column, of }: Binnable, options: HistogramOptions): Promise<ColumnBins> {
  const { binOf, description } = await logBins(options, [column.min, column.max], async () => {
    handle.keep();
    const positive = computed(handle, of, (values) => values.forEach((value, i) => value > 0 || (values[i] = NaN)));
    return (await extremes(handle, [positive], options))[0];
  });
  const bin = computed(handle, of, (values) => {
    for (let i = 0; i < values.length; i++) values[i] = binOf(values[i]);
  });
  return {
    axis: wholeAxis(bin, description.low.length),
    description: { kind: "column", column: options.column, unit: column.unit, ...description },
  };
}

/** The outer edges: half a unit beyond whole limits, and beyond limits that the data give. */
async function edgesOf(
  handle: Handle,
  { column, of }: Binnable,
  options: HistogramOptions,
): Promise<[min: number, max: number]> {
  let min = options.min ?? column.min;
  let max = options.max ?? column.max;
  const [below, above] = [min, max].map((limit) => (limit === undefined || isIntegerValued(column) ? 0.5 : 0));
  if (min === undefined || max === undefined) {
    handle.keep();
    const [[least, greatest] = [0, 0]] = await extremes(handle, [of], options);
    min ??= Math.min(least, max ?? least);
    max ??= Math.max(greatest, min);
  }
  const edges: [number, number] = [min - below, max + above];
  if (max < min || !(edges[1] > edges[0])) throw emptyRange(min, max);
  return edges;
}

function quantityOf(handle: Handle, name: string | undefined): Binnable {
  const file = handle.spec.file;
  if (name === undefined) {
    const names = handle.columns.map((column) => column.name).join(", ");
    throw new FunError("BAD_ARGUMENT", `the histogram of a table needs a column; there are ${names}`, { file });
  }
  const { column, elements } = namedQuantity(handle, name, "histogram");
  return { column, of: elements[0] };
}
