import { type Aggregate, axesOfGrid, computed } from "../engine/plan.js";
import { reduce } from "../engine/reduce.js";
import { FunError } from "../errors.js";
import type { Strided } from "../model/batch.js";
import type { PixelSelector } from "../model/filter-plugin.js";
import type { Grid } from "../model/grid.js";
import type { Handle, Image, ImageOptions } from "../model/handle.js";
import {
  bytesOf,
  isFloatType,
  newArray,
  type NumericArray,
  type NumericType,
  rangeOf,
  sizeOf,
  typeOfArray,
} from "../model/numeric.js";
import type { ImageExtension, RowRange } from "../model/plugin.js";
import { CHUNK_BYTES } from "../sources/bytes.js";
import { clearOutside, paintRegions, rowConverter, type RowConverter, storeSums, windowOf } from "./pixels.js";

/** One read of an image. */
export interface ImageRead {
  readonly handle: Handle;
  readonly grid: Grid;
  readonly options: ImageOptions;
  /** The regions of the filter, for an image or a mask. */
  readonly selector: PixelSelector | undefined;
  /** Give doubles, with NaN for undefined pixels, or exact integers, that are yet to be cast to the grid's type. */
  readonly wide?: boolean;
}

function heldType({ grid, wide }: ImageRead): NumericType {
  return wide ? "f64" : grid.type;
}

/** The rows that a read asks for, checked. */
export function rowsOf({ grid, options }: Pick<ImageRead, "grid" | "options">): RowRange {
  const all = grid.height * grid.planes;
  const [top, bottom] = options.rows ?? [0, all];
  if (Number.isInteger(top) && Number.isInteger(bottom) && top >= 0 && top < bottom && bottom <= all)
    return [top, bottom];
  throw new FunError("BAD_ARGUMENT", `rows ${top + 1} to ${bottom} are not among the ${all} rows of the image`);
}

/**
 * The image in bands. With `whole`, the bands are parts of that array, which holds all the rows asked for; without it
 * they share a buffer.
 */
export async function* readBands(read: ImageRead, whole?: NumericArray): AsyncGenerator<Image> {
  const { handle, grid, options } = read;
  const [top, bottom] = rowsOf(read);
  const binned = handle.kind === "table" && !options.mask;
  const held = heldType(read);
  const summed = grid.weight ? "f64" : "i32";
  const pixelBytes = sizeOf(held) + (binned && summed !== held ? sizeOf(summed) : 0);
  const budget = !binned ? CHUNK_BYTES : whole ? Infinity : handle.context.host.limits.memoryBytes;
  const bandRows = Math.max(1, Math.min(bottom - top, Math.floor(budget / (grid.width * pixelBytes))));
  if (binned && bandRows < bottom - top) handle.keep();

  let buffer: NumericArray | undefined;
  const space = ([from, to]: RowRange): NumericArray => {
    if (whole) return whole.subarray((from - top) * grid.width, (to - top) * grid.width);
    buffer ??= newArray(held, bandRows * grid.width);
    return buffer.subarray(0, (to - from) * grid.width);
  };
  for (let start = top; start < bottom; ) {
    const end = Math.min(bottom, (Math.floor(start / grid.height) + 1) * grid.height);
    if (handle.extension.kind === "image" && !options.mask) {
      yield* pixelBands(read, handle.extension, [start, end], bandRows, space);
    } else {
      for (let from = start; from < end; from += bandRows) {
        const rows = [from, Math.min(end, from + bandRows)] as const;
        const data = space(rows);
        if (binned) yield await binBand(read, rows, data, { isZero: from === top, isCallers: whole !== undefined });
        else yield band(grid, rows, data, maskBand(read, rows, data));
      }
    }
    start = end;
  }
}

function band(grid: Grid, [from, to]: RowRange, data: NumericArray, overflow: boolean): Image {
  return { data, width: grid.width, height: to - from, firstRow: from, grid, overflow };
}

async function binBand(
  { handle, grid, options, wide }: ImageRead,
  rows: RowRange,
  data: NumericArray,
  { isZero, isCallers }: Record<"isZero" | "isCallers", boolean>,
): Promise<Image> {
  // Filling new memory would make all its pages resident, though most of an X-ray image stays empty.
  if (!isZero) bytesOf(data).fill(0);
  const aggregates = [aggregateOf(handle, grid, data)];
  const plan = { axes: axesOfGrid(grid, rows), size: data.length, aggregates, inRowOrder: true };
  const [sums] = await reduce(handle, plan, { ...options, zeros: data });
  if (wide && sums instanceof Int32Array && !grid.average) return band(grid, rows, sums, false);
  const pixels = !isCallers && typeOfArray(sums) === typeOfArray(data) ? sums : data;
  return band(grid, rows, pixels, storeSums(grid, sums, pixels));
}

export function aggregateOf(
  table: Handle,
  { weight, type }: Pick<Grid, "weight" | "type">,
  pixels: NumericArray,
): Aggregate {
  if (!weight) return { kind: "count" };
  // As in C, each weight is converted to the image's type before it is added.
  const truncated = !isFloatType(type);
  function invert(values: Float64Array): void {
    for (let i = 0; i < values.length; i++) values[i] = values[i] === 0 ? NaN : 1 / values[i];
    if (truncated) for (let i = 0; i < values.length; i++) values[i] = Math.trunc(values[i]);
  }
  const of = weight.reciprocal ? computed(table, weight, invert) : { ...weight, truncated };
  return { kind: pixels instanceof Float32Array ? "singles" : "sum", of };
}

function maskBand({ grid, selector }: ImageRead, [from, to]: RowRange, data: NumericArray): boolean {
  for (let row = from; row < to; row++) {
    paintRegions(selector, row % grid.height, data.subarray((row - from) * grid.width, (row - from + 1) * grid.width));
  }
  return (selector?.regions.length ?? 1) > rangeOf(grid.type)[1];
}

async function* pixelBands(
  read: ImageRead,
  image: ImageExtension,
  [start, end]: RowRange,
  bandRows: number,
  space: (rows: RowRange) => NumericArray,
): AsyncGenerator<Image> {
  const { grid, options, selector } = read;
  const window = windowOf(grid, [start, end], options.signal);
  const tall = (window.rows[1] - window.rows[0]) / (end - start);
  let convert: RowConverter | undefined;
  let rows: RowRange = [start, Math.min(end, start + bandRows)];
  let [row, line, overflow] = [start, 0, false];
  for await (const batch of image.scan(window)) {
    // Made only now, when the format has seen that the file holds what its header claims.
    convert ??= await rowConverter(
      image,
      grid,
      heldType(read),
      (window.rows[1] - window.rows[0]) * grid.width * grid.block,
    );
    const stored = batch.columns[0] as Strided;
    for (let i = 0; i < batch.length; i++) {
      const pixels = space(rows).subarray((row - rows[0]) * grid.width, (row - rows[0] + 1) * grid.width);
      const last = line === tall - 1;
      if (convert({ ...stored, offset: stored.offset + i * stored.stride }, line, last, pixels)) overflow = true;
      line = last ? 0 : line + 1;
      if (!last) continue;
      if (selector) clearOutside(selector, row % grid.height, pixels, options.outside ?? 0);
      if (++row < rows[1]) continue;
      options.onProgress?.({ done: row, total: grid.height * grid.planes });
      yield band(grid, rows, space(rows), overflow);
      [rows, overflow] = [[row, Math.min(end, row + bandRows)], false];
    }
  }
  if (row < end) throw new FunError("TRUNCATED", `the image ends after ${row} of its ${end} rows`);
}
