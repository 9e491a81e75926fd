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
        toPixels(values, count, min, binSize, first - 1, last, block, i === 0 ? x : y, x);
      });
      if (!weight || !readWeight) return { count, x, y, weights: undefined };
      readWeight(batch.columns[weight.column], rows, count, values);
      if (weight.reciprocal) for (let i = 0; i < count; i++) values[i] = values[i] === 0 ? NaN : 1 / values[i];
      return { count, x, y, weights: values };
    },
  };
}

function toPixels(
  values: Float64Array,
  count: number,
  min: number,
  binSize: number,
  start: number,
  end: number,
  block: number,
  into: Int32Array,
  outside: Int32Array,
): void {
  const perBlock = 1 / block;
  for (let i = 0; i < count; i++) {
    const pixel = binSize === 1 ? values[i] - min : (values[i] - min) / binSize;
    // The half keeps the product clear of whole numbers, so that rounding cannot change the block.
    if (pixel >= start && pixel < end) into[i] = ((pixel | 0) - start + 0.5) * perBlock;
    else outside[i] = -1;
  }
}
