// An image's values as coloured pixels.

import { FunError, type Grid, type Handle } from "@funtools-ts/core";
import { inputWcs } from "../sky/input-wcs.js";
import { bandPalettes, LEVELS, outlineColor, packed, palette } from "./colors.js";
import { fitted } from "./fit.js";
import { type PixelOutlines, pixelOutlines } from "./outlines.js";
import type { Picture, PictureOptions } from "./picture.js";
import { requireScale, type Shading, shadingOf } from "./shading.js";
import { requireSigmas, type Sigmas, smoothed } from "./smooth.js";

/** 16,384 pixels square, which is also the most that a browser's canvas takes. */
const MOST_PIXELS = 2 ** 28;

interface Canvas {
  /** From the top row down. */
  readonly pixels: Uint32Array;
  readonly width: number;
  readonly height: number;
}

/** A picture, with what a figure needs to know of it. */
interface Drawing {
  readonly picture: Picture;
  readonly grid: Grid;
  readonly zoom: number;
  /** One, or one for each band. */
  readonly shadings: readonly Shading[];
}

export function requireDrawable(input: Handle, width: number, height: number): void {
  if (width * height <= MOST_PIXELS) return;
  const problem = `a picture of ${width} by ${height} is too large: take a section, or blocks as in [*,*,8]`;
  throw new FunError("LIMIT", problem, { file: input.name });
}

export async function draw(input: Handle, asked: PictureOptions): Promise<Drawing> {
  const options = asked.fit === undefined ? asked : await fitted(input, asked, asked.fit);
  // On a linear scale, a few bright pixels leave all other counts black.
  const { scale = input.kind === "table" ? "log" : "linear", colormap, invert, regions, bands, zoom = 1 } = options;
  requireScale(scale);
  if (bands && (colormap !== undefined || invert || options.mask || options.transparent))
    throw new FunError("BAD_ARGUMENT", "bands are red, green and blue, so they take no colour map, inversion or mask");
  if (bands && input.kind !== "table")
    throw new FunError("BAD_ARGUMENT", "bands choose among the rows of a table, and this is an image", {
      file: input.name,
    });
  const palettes = bands ? bandPalettes() : [palette(colormap ?? "grey", invert ?? false)];
  if (!Number.isInteger(zoom) || zoom < 1) throw new FunError("BAD_ARGUMENT", `a zoom of ${zoom} is not 1, 2, 3...`);
  const grid = input.grid(options);
  const [width, height] = [grid.width * zoom, grid.height * zoom];
  requireDrawable(input, width, height);
  const sigmas = await sigmasOf(input, grid, options.smooth);
  const outlines = regions === undefined ? undefined : await pixelOutlines(input, grid, regions, options.bincols);

  const canvas: Canvas = { pixels: new Uint32Array(width * height), width, height };
  const type = /^(u8|i8|[iu]16|f32)$/.test(grid.type) ? "f32" : input.kind === "table" && !grid.weight ? "i32" : "f64";
  const shadings: Shading[] = [];
  if (bands) input.keep();
  for (const [i, filter] of (bands ? [bands.red, bands.green, bands.blue] : [undefined]).entries()) {
    const { data } = await input.image({ ...options, type, filter });
    const values = sigmas ? smoothed(data, grid.width, sigmas) : data;
    shadings.push(shadingOf(values, scale, palettes[i], options));
    paint(canvas, values, zoom, shadings[i]);
  }
  if (outlines) drawOutlines(canvas, packed(outlineColor(colormap)), outlines);
  const picture = {
    data: new Uint8ClampedArray(canvas.pixels.buffer as ArrayBuffer),
    width,
    height,
    min: Math.min(...shadings.map(({ min }) => min)),
    max: Math.max(...shadings.map(({ max }) => max)),
    section: `${grid.x0}:${grid.x1},${grid.y0}:${grid.y1},${grid.block}${grid.average ? "a" : ""}`,
  };
  return { picture, grid, zoom, shadings };
}

async function sigmasOf(input: Handle, grid: Grid, smooth: PictureOptions["smooth"]): Promise<Sigmas | undefined> {
  if (smooth === undefined) return undefined;
  const wcs = typeof smooth === "number" ? undefined : await inputWcs(input, grid);
  if (typeof smooth !== "number" && !wcs?.celestial)
    throw new FunError("BAD_DATA", "smoothing by an angle needs a WCS on the sky: give pixels", { file: input.name });
  const [x, y] = (wcs?.scale ?? [1, 1]).map((side) => (typeof smooth === "number" ? smooth : smooth.degrees) / side);
  requireSigmas([x, y]);
  return [x, y];
}

/** Adds to the canvas, so that bands mix. */
function paint(canvas: Canvas, values: ArrayLike<number>, zoom: number, { colors, fraction }: Shading): void {
  const { pixels, width } = canvas;
  for (let top = (canvas.height - zoom) * width, at = 0; top >= 0; top -= zoom * width) {
    for (let x = 0; x < width; x += zoom) {
      const value = values[at++];
      const color = Number.isNaN(value) ? 0 : colors[Math.round((LEVELS - 1) * fraction(value))];
      for (let k = 0; k < zoom; k++) pixels[top + x + k] |= color;
    }
    for (let k = 1; k < zoom; k++) pixels.copyWithin(top + k * width, top, top + width);
  }
}

function drawOutlines(canvas: Canvas, color: number, { edges, width, height }: PixelOutlines): void {
  const columnOf = (x: number): number => Math.min(canvas.width - 1, Math.floor((x * canvas.width) / width));
  const rowOf = (y: number): number => Math.max(0, canvas.height - 1 - Math.floor((y * canvas.height) / height));
  for (const [x0, x1, y0, y1] of edges) {
    for (let row = rowOf(y1); row <= rowOf(y0); row++)
      canvas.pixels.fill(color, row * canvas.width + columnOf(x0), row * canvas.width + columnOf(x1) + 1);
  }
}
