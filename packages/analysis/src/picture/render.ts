import { FunError, type Grid, type Handle, suggest } from "@funtools-ts/core";
import { LEVELS, outlineColor, palette } from "./colors.js";
import { fitted } from "./fit.js";
import { extremes, zscale } from "./limits.js";
import { type Canvas, drawOutlines } from "./outline.js";
import type { Picture, PictureOptions } from "./picture.js";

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
