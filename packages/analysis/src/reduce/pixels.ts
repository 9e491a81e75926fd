import type { Grid, Handle, PixelSelector, RowRange, TaskOptions } from "@funtools-ts/core";
import { Ranges, type Reduction } from "./reduction.js";

const RANGE_PIXELS = 2 ** 22;

/** The range that a row of a grid belongs to. */
export function rangeOf(y: number, grid: Grid): number {
  return Math.floor(y / Math.ceil(RANGE_PIXELS / grid.width));
}

/** One row of a grid, whose pixel x, from 0, is `values[offset + x]`. Undefined pixels are NaN. */
export interface PixelRow {
  y: number;
  values: Float64Array;
  offset: number;
}

/** Runs a reduction over some rows of a handle's image, in one pass. */
export async function reducePixels(
  handle: Handle,
  grid: Grid,
  rows: RowRange,
  reduction: Reduction<PixelRow>,
  { signal, onProgress }: TaskOptions,
): Promise<Float64Array> {
  const ranges = new Ranges(reduction);
  if (rows[0] >= rows[1]) return ranges.result();
  const row: PixelRow = { y: 0, values: new Float64Array(0), offset: 0 };
  for await (const band of handle.imageRows({ type: "f64", rows, signal, onProgress })) {
    row.values = band.data;
    for (let i = 0; i < band.height; i++) {
      row.y = band.firstRow + i;
      row.offset = i * band.width;
      ranges.add(rangeOf(row.y, grid), row);
    }
  }
  return ranges.result();
}

/** The rows from the first to the last in which any of the selectors has a pixel. */
export function rowsOf(selectors: readonly PixelSelector[], grid: Grid): RowRange {
  const isEmpty = (y: number): boolean => selectors.every((selector) => selector.spans(y).count === 0);
  let [start, end] = [0, grid.height];
  while (start < end && isEmpty(start)) start++;
  while (start < end && isEmpty(end - 1)) end--;
  return [start, end];
}
