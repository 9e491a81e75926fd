import { type Batch, selectedCount } from "../batch/batch.js";
import { cellReader } from "../batch/read.js";
import type { Column } from "../columns/column.js";
import type { Grid } from "./geometry.js";

/** The pixels of a batch's selected rows, in their order. It lasts until the next call. */
export interface LocatedRows {
  readonly count: number;
  /** In the grid, from 0. `x` is -1 for a row outside the grid. */
  readonly x: Int32Array;
  readonly y: Int32Array;
  /** What each row adds, if the grid has a weight. */
  readonly weights: Float64Array | undefined;
}

export interface PixelLocator {
  /** Positions of the columns that `locate` reads. */
  readonly columns: readonly number[];
  locate(batch: Batch): LocatedRows;
}

/** Finds the pixel of a table's grid that each row falls in. */
export function pixelLocator(columns: readonly Column[], grid: Grid): PixelLocator {
  const { axes } = grid.plane;
  const { weight, block } = grid;
  // A block factor is a power of two, which is a shift, times an odd number, which is mostly 1.
  const shift = 31 - Math.clz32(block & -block);
  const divisor = block >> shift;
  const readers = axes.map((axis) => cellReader(columns[axis.column]));
  const readWeight = weight && cellReader(columns[weight.column]);
  let [values, x, y] = [new Float64Array(0), new Int32Array(0), new Int32Array(0)];
  return {
    columns: [...axes.map((axis) => axis.column), ...(weight ? [weight.column] : [])],
    locate(batch) {
      const count = selectedCount(batch);
      const rows = batch.selection?.rows;
      if (values.length < count) {
        const room = Math.max(count, batch.length);
        [values, x, y] = [new Float64Array(room), new Int32Array(room), new Int32Array(room)];
      }
      axes.forEach(({ column, min = 0, binSize }, i) => {
        readers[i](batch.columns[column], rows, count, values);
        const [first, last] = i === 0 ? [grid.x0, grid.x1] : [grid.y0, grid.y1];
        const into = i === 0 ? x : y;
        if (binSize !== 1) toBinUnits(values, count, min, binSize);
        toPixels(values, count, binSize === 1 ? min : 0, first - 1, last, shift, into, x);
        if (divisor > 1) divide(into, count, divisor);
      });
      if (!weight || !readWeight) return { count, x, y, weights: undefined };
      readWeight(batch.columns[weight.column], rows, count, values);
      if (weight.reciprocal) for (let i = 0; i < count; i++) values[i] = values[i] === 0 ? NaN : 1 / values[i];
      return { count, x, y, weights: values };
    },
  };
}

function toBinUnits(values: Float64Array, count: number, min: number, binSize: number): void {
  for (let i = 0; i < count; i++) values[i] = (values[i] - min) / binSize;
}

function toPixels(
  values: Float64Array,
  count: number,
  min: number,
  start: number,
  end: number,
  shift: number,
  into: Int32Array,
  outside: Int32Array,
): void {
  for (let i = 0; i < count; i++) {
    const pixel = values[i] - min;
    if (pixel >= start && pixel < end) into[i] = ((pixel | 0) - start) >> shift;
    else outside[i] = -1;
  }
}

function divide(pixels: Int32Array, count: number, divisor: number): void {
  for (let i = 0; i < count; i++) if (pixels[i] > 0) pixels[i] = (pixels[i] / divisor) | 0;
}
