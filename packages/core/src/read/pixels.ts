// From stored rows and sums to the pixels of a grid.

import type { BlockAdder } from "../engine/block-kernel.js";
import type { Strided } from "../model/batch.js";
import { cellReader, naturalType } from "../model/cells.js";
import { type Column, isIntegerValued, isScaled } from "../model/column.js";
import type { PixelSelector } from "../model/filter-plugin.js";
import type { Grid } from "../model/grid.js";
import {
  bytesOf,
  castInto,
  HOST_IS_LITTLE_ENDIAN,
  isBigArray,
  isBigType,
  isFloatType,
  newArray,
  type NumberArray,
  type NumericArray,
  type NumericType,
  rangeOf,
  typeOfArray,
} from "../model/numeric.js";
import type { ImageExtension, PixelWindow, RowRange } from "../model/plugin.js";
import { encodeRecords } from "../model/encode.js";
import { packedLayout } from "../model/records.js";
import { storePixels } from "./survey.js";

/** The number of the image's pixels that one pixel of the grid is divided by. */
function divisorOf(grid: Grid): number {
  return grid.average ? grid.block ** Math.min(2, grid.shape.length) : 1;
}

/** Stores sums as pixels, and says whether one did not fit. Undefined sums are NaN. The sums are spoiled. */
export function storeSums(grid: Grid, sums: NumberArray, into: NumericArray): boolean {
  const [type, divisor] = [typeOfArray(into), divisorOf(grid)];
  const float = isFloatType(type);
  if (float && sums !== into) castInto(into, sums);
  const values = float ? (into as NumberArray) : sums;
  if (divisor !== 1) for (let i = 0; i < sums.length; i++) values[i] /= divisor;
  if (float) return type === "f32" && typeOfArray(sums) === "f64" && singlesOverflow(values, sums, divisor);
  if (typeOfArray(sums) === type) {
    if (sums !== into) castInto(into, sums);
    return false;
  }

  const [min, max] = rangeOf(type);
  let [overflow, undefinedPixels] = [false, false];
  for (let i = 0; i < sums.length; i++) {
    if (sums[i] > min - 1 && sums[i] < max + 1) continue;
    if (Number.isNaN(sums[i])) undefinedPixels = true;
    else overflow = true;
  }
  storePixels(into, sums, undefinedPixels ? grid.blank : undefined);
  return overflow;
}

function hasInfinity(floats: NumberArray): boolean {
  return floats.includes(Infinity) || floats.includes(-Infinity);
}

/** Whether a finite value has become infinite in 32 bits. An average that only its sum spoilt is mended. */
function singlesOverflow(singles: NumberArray, sums: NumberArray, divisor = 1): boolean {
  if (!hasInfinity(singles)) return false;
  let overflow = false;
  for (let i = 0; i < singles.length; i++) {
    if (Math.abs(singles[i]) !== Infinity || !Number.isFinite(sums[i])) continue;
    singles[i] = sums[i] / divisor;
    overflow ||= !Number.isFinite(singles[i]);
  }
  return overflow;
}

/** The pixels of the file that some rows of a grid, all in one plane, are made from. */
export function windowOf(grid: Grid, [top, bottom]: RowRange, signal?: AbortSignal): PixelWindow {
  const plane = Math.floor(top / grid.height);
  const tall = grid.shape.length > 1 ? grid.block : 1;
  const first = (grid.firstPlane + plane) * grid.fullHeight + grid.y0 - 1 + (top - plane * grid.height) * tall;
  return { rows: [first, first + (bottom - top) * tall], columns: [grid.x0 - 1, grid.x1], signal };
}

/** Takes the file's rows one by one; `line` counts them within a block. It says whether a pixel overflowed. */
export type RowConverter = (row: Strided, line: number, last: boolean, into: NumericArray) => boolean;

/** Below this many pixels, compiling a loop takes longer than adding them. */
const FEWEST_COMPILED = 2 ** 16;

/** An image's pixel with the scaling that a grid applies. */
export function pixelAsRead(pixel: Column, grid: Grid): Column {
  return grid.scaling ? { ...pixel, scale: 1, zero: 0 } : pixel;
}

/** Whether 64-bit integers stay so, and must not pass through doubles. */
export function isExact(pixel: Column, grid: Grid): boolean {
  return isBigType(pixel.type) && isIntegerValued(pixelAsRead(pixel, grid)) && isBigType(grid.type);
}

/** `held` is the type of the arrays that it fills: the grid's, or f64. */
export async function rowConverter(
  image: ImageExtension,
  grid: Grid,
  held: NumericType,
  pixels: number,
): Promise<RowConverter> {
  const pixel: Column = { ...pixelAsRead(image.pixel, grid), repeat: grid.width * grid.block };
  const keepsBlank = pixel.null === undefined || grid.blank === undefined || BigInt(pixel.null) === BigInt(grid.blank);
  if (grid.block === 1 && pixel.type === held && !isScaled(pixel) && keepsBlank) return copyingConverter(pixel);
  if (held === grid.type && isExact(image.pixel, grid)) return exactConverter(pixel, grid);
  if (grid.block === 1 && isFloatType(held)) return floatConverter(pixel, held);

  // As in C, each value is converted to the result's type before it is added.
  const truncates = !isFloatType(grid.type) && !isIntegerValued(pixel);
  const kernel =
    pixels < FEWEST_COMPILED
      ? undefined
      : (await import("../engine/block-kernel.js")).blockKernel(pixel, grid.block, truncates);
  const adder = kernel ?? plainAdder(pixel, grid.block, truncates);
  return (row, line, last, into) => {
    if (line === 0) adder.sums.fill(0);
    adder.add(row);
    return last && storeSums(grid, adder.sums, into);
  };
}

function floatConverter(pixel: Column, held: NumericType): RowConverter {
  const read = cellReader(pixel, { count: pixel.repeat, nulls: "nan" });
  const doubles = held === "f32" && naturalType(pixel) === "f64" ? new Float64Array(pixel.repeat) : undefined;
  return (row, _line, _last, into) => {
    read(row, undefined, 1, into);
    if (!doubles || !hasInfinity(into as Float32Array)) return false;
    read(row, undefined, 1, doubles);
    return singlesOverflow(into as Float32Array, doubles);
  };
}

function plainAdder(pixel: Column, block: number, truncates: boolean): BlockAdder {
  const read = cellReader(pixel, { count: pixel.repeat, nulls: "nan" });
  const [values, sums] = [new Float64Array(pixel.repeat), new Float64Array(pixel.repeat / block)];
  return {
    sums,
    add(row) {
      read(row, undefined, 1, values);
      if (truncates) for (let i = 0; i < values.length; i++) values[i] = Math.trunc(values[i]);
      addBlocks(values, block, sums);
    },
  };
}

function addBlocks(values: Float64Array, block: number, sums: Float64Array): void {
  for (let x = 0, at = 0; x < sums.length; x++) {
    let sum = sums[x];
    for (const end = at + block; at < end; at++) sum += values[at];
    sums[x] = sum;
  }
}

function copyingConverter(pixel: Column): RowConverter {
  const layout = packedLayout([pixel], HOST_IS_LITTLE_ENDIAN);
  return (row, _line, _last, into) => {
    encodeRecords([pixel], layout, { firstRow: 0, length: 1, columns: [row] }, bytesOf(into));
    return false;
  };
}

/** 64-bit integers, which a double would round. */
function exactConverter(pixel: Column, grid: Grid): RowConverter {
  const [read, readStored] = [pixel, { ...pixel, scale: 1, zero: 0 }].map((as) =>
    cellReader(as, { count: pixel.repeat }),
  );
  const values = newArray(naturalType(pixel) === "u64" ? "u64" : "i64", pixel.repeat);
  const stored = newArray(pixel.type === "u64" ? "u64" : "i64", pixel.repeat);
  const blank = pixel.null === undefined ? undefined : BigInt(pixel.null);
  const sums = new Array<bigint | undefined>(grid.width);
  const [min, max] = rangeOf(grid.type);
  return (row, line, last, into) => {
    read(row, undefined, 1, values);
    if (blank !== undefined) readStored(row, undefined, 1, stored);
    if (line === 0) sums.fill(0n);
    values.forEach((value, i) => {
      const x = Math.floor(i / grid.block);
      const sum = sums[x];
      sums[x] = sum === undefined || stored[i] === blank ? undefined : sum + value;
    });
    if (!last) return false;
    const results = sums.map((sum) => (sum === undefined ? BigInt(grid.blank ?? 0) : sum / BigInt(divisorOf(grid))));
    (into as BigInt64Array).set(results);
    // `max` is rounded up to a power of two, which is the first value that does not fit.
    return results.some((value) => value < min || value >= max);
  };
}

function fill(array: NumericArray, value: number, start: number, end: number): void {
  if (isBigArray(array)) array.fill(BigInt(value), start, end);
  else array.fill(value, start, end);
}

/** Sets the pixels of a row that lie outside every region. */
export function clearOutside(selector: PixelSelector, row: number, pixels: NumericArray, value: number): void {
  const { count, starts, ends } = selector.spans(row);
  for (let i = 0; i <= count; i++)
    fill(pixels, value, i === 0 ? 0 : ends[i - 1], i === count ? pixels.length : starts[i]);
}

/** Sets each pixel of a row to its region number. With no selector the whole field is region 1. */
export function paintRegions(selector: PixelSelector | undefined, row: number, pixels: NumericArray): void {
  fill(pixels, selector ? 0 : 1, 0, pixels.length);
  if (!selector) return;
  const { count, starts, ends, regions } = selector.spans(row);
  for (let i = 0; i < count; i++) fill(pixels, regions[i], starts[i], ends[i]);
}
