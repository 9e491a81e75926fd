// Sums over an image's pixels, and what its unit says of them.

import {
  FunError,
  type Grid,
  type Handle,
  type PixelSelector,
  type RowRange,
  type TaskOptions,
} from "@funtools-ts/core";
import { requirePlane } from "@funtools-ts/core/internal";

export function requirePixelsOrRows({ extension, index, spec }: Handle): void {
  if (extension.kind !== "other") return;
  const message = extension.reason ?? `extension ${index} is neither a table nor an image`;
  throw new FunError("UNSUPPORTED", message, { file: spec.file });
}

/** The grid of an image or a table, in doubles. A cube must have had its plane chosen. */
export function planeGrid(handle: Handle): Grid {
  requirePixelsOrRows(handle);
  const grid = handle.grid({ type: "f64" });
  requirePlane(grid, handle.name);
  return grid;
}

const PER_PIXEL = /(\/|\bper\b)\s*(pix(el)?|bin)s?\b|\b(pix(el)?|bin)s?\s*(\*\*|\^)?\(?-1\)?/g;
/** A quotient, a power or a factor, none of which leaves counts. */
const COMPOUND = /[/\d]|\bper\b/;
const PHYSICAL =
  /^([pnumkg]?(jy|w|k|r|t|g|s|ev)|(milli|micro)?(jansk(y|ys|ies)|kelvins?)|ergs?|watts?|joules?|rayleighs?|gauss|(ab|st|vega)?mag(nitude)?s?|(nano)?magg(y|ies)|nmgy|flux|flam|fnu|phot(lam|nu)|cps|rate|sec(ond)?s?)$/;
const PER_SOLID_ANGLE = /beam|\bsr\b|ster|arc(sec|min)|deg|\b[um]?k(elvins?)?(\b|_)|rayleigh/;

function unitOf({ header }: Grid): string {
  return (header.string("BUNIT") ?? "").toLowerCase().replace(PER_PIXEL, " ");
}

/** How many of the file's pixels one of the grid's is made of. */
function blockPixels({ block, shape }: Grid): number {
  return block ** Math.min(2, shape.length);
}

/**
 * The variance of a sum of pixels for each unit of that sum: 1 for counts, less for their averages, and NaN for a flux
 * or a rate. A unit that names nothing physical, such as ADU, is taken as counts.
 */
export function varianceFactor(grid: Grid): number {
  const unit = unitOf(grid);
  if (COMPOUND.test(unit) || unit.split(/[^a-z]+/).some((word) => PHYSICAL.test(word))) return NaN;
  return grid.average ? 1 / blockPixels(grid) : 1;
}

export function isIntensity(grid: Grid): boolean {
  return PER_SOLID_ANGLE.test(unitOf(grid));
}

/** What a pixel holds of an even background of 1, given the pixel's area. An intensity does not grow with that. */
export function pixelYield(grid: Grid, area: number): number {
  const summed = isIntensity(grid) ? blockPixels(grid) : area;
  return grid.average ? summed / blockPixels(grid) : summed;
}

export const RANGE_PIXELS = 2 ** 22;

/** Sums over the rows of an image. */
export interface PixelSums<Row> {
  readonly size: number;
  add(sums: Float64Array, row: Row): void;
}

/** Adds up fixed ranges of rows first, so that the sums round alike however the rows are read. */
export async function sumBands<Row extends { y: number }>(
  { width }: Grid,
  sums: PixelSums<Row>,
  bands: AsyncIterable<readonly Row[]>,
): Promise<Float64Array> {
  const [total, partial] = [new Float64Array(sums.size), new Float64Array(sums.size)];
  const rangeRows = Math.ceil(RANGE_PIXELS / width);
  function add(row: Row): void {
    if (row.y % rangeRows === 0) for (let i = 0; i < total.length; partial[i++] = 0) total[i] += partial[i];
    sums.add(partial, row);
  }
  for await (const band of bands) band.forEach(add);
  return total.map((sum, i) => sum + partial[i]);
}

/** One row of a grid, whose pixel x, from 0, is `values[offset + x]`. Undefined pixels are NaN. */
export interface PixelRow {
  y: number;
  values: Float64Array;
  offset: number;
}

/** Adds up some rows of a handle's image, in one pass. */
export function reducePixels(
  handle: Handle,
  grid: Grid,
  rows: RowRange,
  sums: PixelSums<PixelRow>,
  { signal, onProgress }: TaskOptions,
): Promise<Float64Array> {
  async function* bands(): AsyncGenerator<PixelRow[]> {
    if (rows[0] >= rows[1]) return;
    for await (const { data, width, height, firstRow } of handle.imageRows({ type: "f64", rows, signal, onProgress }))
      yield Array.from({ length: height }, (_, i) => ({ y: firstRow + i, values: data, offset: i * width }));
  }
  return sumBands(grid, sums, bands());
}

/** The rows from the first to the last in which any of the selectors has a pixel. */
export function rowsOf(selectors: readonly PixelSelector[], grid: Grid): RowRange {
  const isEmpty = (y: number): boolean => selectors.every((selector) => selector.spans(y).count === 0);
  let [start, end] = [0, grid.height];
  while (start < end && isEmpty(start)) start++;
  while (start < end && isEmpty(end - 1)) end--;
  return [start, end];
}
