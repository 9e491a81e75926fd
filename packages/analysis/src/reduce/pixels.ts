import type { Grid, Handle, PixelSelector, RowRange, TaskOptions } from "@funtools-ts/core";

const RANGE_PIXELS = 2 ** 22;

/** Sums over the rows of an image. */
export interface PixelSums<Row> {
  readonly size: number;
  add(sums: Float64Array, row: Row): void;
}

/** Adds up fixed ranges of rows first, so that the sums round alike however the rows are read. */
export class RangeSums<Row extends { y: number }> {
  private readonly total: Float64Array;
  private readonly partial: Float64Array;
  private range = 0;

  constructor(
    private readonly sums: PixelSums<Row>,
    private readonly grid: Grid,
  ) {
    [this.total, this.partial] = [new Float64Array(sums.size), new Float64Array(sums.size)];
  }

  add(row: Row): void {
    const range = Math.floor(row.y / Math.ceil(RANGE_PIXELS / this.grid.width));
    if (range !== this.range) this.result();
    this.range = range;
    this.sums.add(this.partial, row);
  }

  result(): Float64Array {
    for (let i = 0; i < this.total.length; i++) this.total[i] += this.partial[i];
    this.partial.fill(0);
    return this.total;
  }
}

/** One row of a grid, whose pixel x, from 0, is `values[offset + x]`. Undefined pixels are NaN. */
export interface PixelRow {
  y: number;
  values: Float64Array;
  offset: number;
}

/** Adds up some rows of a handle's image, in one pass. */
export async function reducePixels(
  handle: Handle,
  grid: Grid,
  rows: RowRange,
  sums: PixelSums<PixelRow>,
  { signal, onProgress }: TaskOptions,
): Promise<Float64Array> {
  const ranges = new RangeSums(sums, grid);
  if (rows[0] >= rows[1]) return ranges.result();
  const row: PixelRow = { y: 0, values: new Float64Array(0), offset: 0 };
  for await (const band of handle.imageRows({ type: "f64", rows, signal, onProgress })) {
    row.values = band.data;
    for (let i = 0; i < band.height; i++) {
      row.y = band.firstRow + i;
      row.offset = i * band.width;
      ranges.add(row);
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
