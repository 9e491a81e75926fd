// The section, block factor and zoom that give a picture of a chosen size.

import {
  distinctNames,
  FunError,
  type Grid,
  type Handle,
  type PixelSelector,
  type Section,
  type Spans,
  suggest,
  type TaskOptions,
} from "@funtools-ts/core";
import type { Plane } from "@funtools-ts/core/internal";
import { dataRanges } from "../data-ranges.js";
import { extremes, LEVELS, outlineColor, palette, zscale } from "./colors.js";
import type { Picture, PictureOptions } from "./picture.js";

/** The first and the last pixel along an axis. */
type Span = readonly [from: number, to: number];

/** Room around a table's rows, as a part of their range. */
const MARGIN = 0.02;

export async function fitted(input: Handle, options: PictureOptions, side: number): Promise<PictureOptions> {
  if (!Number.isInteger(side) || side < 1) throw new FunError("BAD_ARGUMENT", `no picture fits in ${side} pixels`);
  if (options.zoom !== undefined) throw new FunError("BAD_ARGUMENT", "give a size to fit or a zoom, not both");
  const isCut = (options.section ?? input.spec.section) !== undefined;
  // The whole image may be past the limit, and one pixel of it tells its size.
  const grid = input.grid(isCut ? options : { ...options, block: 1, section: "1:1,1:1" });
  const spans = (x0: number, x1: number, y0: number, y1: number): Span[] =>
    [[x0, x1] as const, [y0, y1] as const].slice(0, grid.shape.length);
  const outer = isCut ? spans(grid.x0, grid.x1, grid.y0, grid.y1) : spans(1, grid.fullWidth, 1, grid.fullHeight);
  const inner = input.kind === "table" ? await filledPart(input, grid.plane, outer, options) : outer;
  const section = { ...blocksOver(inner, outer, side, options.block ?? grid.block), average: input.kind === "image" };
  const { width, height } = input.grid({ ...options, section, block: undefined });
  return { ...options, section, block: undefined, zoom: Math.max(1, Math.floor(side / Math.max(width, height))) };
}

/** The part of `outer` that holds rows, with a margin; all of it along an axis where there are none. */
async function filledPart(table: Handle, { axes }: Plane, outer: readonly Span[], task: TaskOptions): Promise<Span[]> {
  table.keep();
  const names = axes.map(({ column }) => distinctNames(table.columns)[column]);
  const ranges = await dataRanges(table, names, { signal: task.signal, onProgress: task.onProgress });
  return outer.map(([first, last], i) => {
    const { min = 0, binSize } = axes[i];
    const [low, high] = ranges[i]?.map((value) => Math.floor((value - min) / binSize) + 1) ?? [first, last];
    const margin = Math.ceil(MARGIN * (high - low + 1));
    const [from, to] = [Math.max(first, low - margin), Math.min(last, high + margin)];
    return from <= to ? [from, to] : [first, last];
  });
}

/** At most `side` whole blocks along each axis, which cover `inner` as far as `outer` has room for them. */
function blocksOver(inner: readonly Span[], outer: readonly Span[], side: number, leastBlock: number): Section {
  const lengthOf = ([from, to]: Span): number => to - from + 1;
  const needed = Math.ceil(Math.max(...inner.map(lengthOf)) / side);
  const block = Math.min(Math.max(needed, leastBlock), ...outer.map(lengthOf));
  const [x, y] = inner.map((span, axis) => {
    const length = block * Math.min(Math.ceil(lengthOf(span) / block), Math.floor(lengthOf(outer[axis]) / block));
    const from = Math.min(span[0], outer[axis][1] - length + 1);
    return { from, to: from + length - 1 };
  });
  return { x, y, block };
}

interface Canvas {
  /** From the top row down. */
  readonly pixels: Uint32Array;
  readonly width: number;
  readonly height: number;
}

/** A place in a row from which the pixels lie in this region, or in none if it is 0. */
type Change = readonly [x: number, region: number];

/**
 * Draws the lines between pixels that lie in different regions, on a canvas that shows a grid of `width` by `height`.
 * So an outline encloses exactly the pixels that the region counts.
 */
function drawOutlines(canvas: Canvas, color: number, selector: PixelSelector, width: number, height: number): void {
  const columnOf = (x: number): number => Math.min(canvas.width - 1, Math.floor((x * canvas.width) / width));
  const rowOf = (y: number): number => Math.max(0, canvas.height - 1 - Math.floor((y * canvas.height) / height));
  const line = (x0: number, x1: number, y0: number, y1: number): void => {
    for (let row = rowOf(y1); row <= rowOf(y0); row++) {
      canvas.pixels.fill(color, row * canvas.width + columnOf(x0), row * canvas.width + columnOf(x1) + 1);
    }
  };
  let below: Change[] = [];
  for (let y = 0; y < height; y++) {
    const changes = changesOf(selector.spans(y));
    for (const [x] of changes) if (x > 0 && x < width) line(x, x, y, y + 1);
    if (y > 0) for (const [start, end] of differences(below, changes)) line(start, end, y, y);
    below = changes;
  }
}

function changesOf({ count, starts, ends, regions }: Spans): Change[] {
  const changes: Change[] = [];
  for (let i = 0; i < count; i++) {
    const touches = i > 0 && ends[i - 1] === starts[i];
    if (touches) changes.pop();
    if (!touches || regions[i - 1] !== regions[i]) changes.push([starts[i], regions[i]]);
    changes.push([ends[i], 0]);
  }
  return changes;
}

/** The stretches in which two rows lie in different regions. */
function* differences(a: readonly Change[], b: readonly Change[]): Generator<readonly [start: number, end: number]> {
  let [i, j, from, regionA, regionB] = [0, 0, 0, 0, 0];
  while (i < a.length || j < b.length) {
    const x = Math.min(a.at(i)?.[0] ?? Infinity, b.at(j)?.[0] ?? Infinity);
    if (regionA !== regionB) yield [from, x];
    if (a.at(i)?.[0] === x) regionA = a[i++][1];
    if (b.at(j)?.[0] === x) regionB = b[j++][1];
    from = x;
  }
}

/** 16,384 pixels square, which is also the most that a browser's canvas takes. */
const MOST_PIXELS = 2 ** 28;

/** From 0..1 to 0..1, with the constants that ds9 and astropy use. */
const STRETCHES: Readonly<Record<NonNullable<PictureOptions["scale"]>, (t: number) => number>> = {
  linear: (t) => t,
  log: (t) => Math.log1p(1000 * t) / Math.log1p(1000),
  sqrt: Math.sqrt,
  asinh: (t) => Math.asinh(10 * t) / Math.asinh(10),
  zscale: (t) => t,
};

export async function render(input: Handle, asked: PictureOptions): Promise<Picture> {
  const options = asked.fit === undefined ? asked : await fitted(input, asked, asked.fit);
  // On a linear scale, a few bright pixels leave all other counts black.
  const {
    scale = input.kind === "table" ? "log" : "linear",
    colormap = "grey",
    invert = false,
    regions,
    zoom = 1,
  } = options;
  if (!Object.hasOwn(STRETCHES, scale)) {
    throw new FunError("BAD_ARGUMENT", `no scale ${scale}: ${suggest(scale, Object.keys(STRETCHES))}`);
  }
  const colors = palette(colormap, invert);
  if (!Number.isInteger(zoom) || zoom < 1) throw new FunError("BAD_ARGUMENT", `a zoom of ${zoom} is not 1, 2, 3...`);
  const grid = input.grid(options);
  const [width, height] = [grid.width * zoom, grid.height * zoom];
  if (width * height > MOST_PIXELS) {
    const problem = `a picture of ${width} by ${height} is too large: take a section, or blocks as in [*,*,8]`;
    throw new FunError("LIMIT", problem, { file: input.name });
  }
  // Outlines follow the unblocked pixels, so that a region smaller than a block still shows.
  const fine = regions === undefined ? undefined : unblocked(input, grid, options.bincols);
  const selector = regions === undefined ? undefined : await input.pixelSelector(regions, fine);

  const type = /^(u8|i8|[iu]16|f32)$/.test(grid.type) ? "f32" : input.kind === "table" && !grid.weight ? "i32" : "f64";
  const { data: values } = await input.image({ ...options, type });
  const found = scale === "zscale" ? zscale(values) : extremes(values);
  const { min = Math.min(found[0], options.max ?? Infinity), max = Math.max(found[1], min) } = options;
  if (!(min <= max))
    throw new FunError("BAD_ARGUMENT", `the least value to show, ${min}, is above the greatest, ${max}`);

  const canvas: Canvas = { pixels: new Uint32Array(width * height), width, height };
  const stretch = STRETCHES[scale];
  paint(canvas, values, zoom, (value) => {
    if (value <= min) return colors[0];
    if (value >= max) return colors[LEVELS - 1];
    return Number.isNaN(value) ? 0 : colors[Math.round((LEVELS - 1) * stretch((value - min) / (max - min)))];
  });
  if (fine && selector) drawOutlines(canvas, outlineColor(colormap), selector, fine.width, fine.height);
  const section = `${grid.x0}:${grid.x1},${grid.y0}:${grid.y1},${grid.block}${grid.average ? "a" : ""}`;
  return { data: new Uint8ClampedArray(canvas.pixels.buffer as ArrayBuffer), width, height, min, max, section };
}

function unblocked(input: Handle, { x0, y0, width, height, block, shape }: Grid, bincols: string | undefined): Grid {
  const y = shape.length > 1 ? { from: y0, to: y0 + height * block - 1 } : undefined;
  return input.grid({ section: { x: { from: x0, to: x0 + width * block - 1 }, y }, block: 1, bincols });
}

function paint(canvas: Canvas, values: ArrayLike<number>, zoom: number, colorOf: (value: number) => number): void {
  const { pixels, width } = canvas;
  for (let top = (canvas.height - zoom) * width, at = 0; top >= 0; top -= zoom * width) {
    for (let x = 0; x < width; x += zoom) {
      const color = colorOf(values[at++]);
      for (let k = 0; k < zoom; k++) pixels[top + x + k] = color;
    }
    for (let k = 1; k < zoom; k++) pixels.copyWithin(top + k * width, top, top + width);
  }
}
