// funimage's switches for pictures and figures.

import { COLORMAPS, type FigureOptions, PICTURE_SCALES, type PictureOptions } from "@funtools-ts/analysis";
import { usageError } from "../../framework/arguments.js";
import type { Context, OptionTable } from "../../tool.js";
import { parseSize } from "./angles.js";

/** Any of these makes a figure of a picture. */
export const FIGURE_OPTIONS = {
  axes: { help: "a figure's axes, in sky coordinates if there is a WCS" },
  grid: { help: "its axes, with their lines across the image" },
  coordinates: { value: "NAME", help: "those of the axes: icrs, fk5, fk4, galactic, ecliptic or pixels" },
  colorbar: { help: "its colour bar, with the data's unit" },
  unit: { value: "TEXT", help: "a colour bar with this unit" },
  scaleBar: { help: "its scale bar" },
  barLength: { value: "LENGTH", help: `a scale bar of this length: pixels, or an angle such as 30" or 2'` },
  barLabel: { value: "TEXT", help: "a label for that length, such as 10 kpc" },
  labels: { help: "draw regions with their colours and labels, as any figure does" },
  title: { value: "TEXT", help: "its title" },
  textScale: { value: "FACTOR", type: "number", help: "make its text and lines this many times as large" },
} as const satisfies OptionTable;

export const PICTURE_OPTIONS = {
  png: { help: "write a picture, as a name that ends in .png does" },
  svg: { help: "write a figure as SVG, as a name that ends in .svg does" },
  scale: { value: "NAME", choices: PICTURE_SCALES, help: `a picture's scale: ${PICTURE_SCALES.join(", ")}` },
  colormap: { value: "NAME", choices: COLORMAPS, help: `its colours: ${COLORMAPS.join(", ")}` },
  invert: { help: "reverse its colours" },
  min: { value: "VALUE", type: "number", help: "the value of its first colour" },
  max: { value: "VALUE", type: "number", help: "the value of its last colour" },
  regions: { value: "REGIONS", help: "outline these regions, or those of @file, on it" },
  zoom: { value: "N", type: "integer", help: "draw each pixel N times as wide" },
  fit: {
    value: "N",
    type: "integer",
    help: "block or zoom it to at most N pixels a side, and crop a table to its rows",
  },
  smooth: { value: "SIGMA", help: `smooth it with a Gaussian: pixels, or an angle such as 5"` },
  red: { value: "FILTER", help: "the rows to show in red, such as energy=500:1200" },
  green: { value: "FILTER", help: "those in green" },
  blue: { value: "FILTER", help: "those in blue" },
  ...FIGURE_OPTIONS,
} as const satisfies OptionTable;

type Given = Context<typeof PICTURE_OPTIONS>["options"];

export function pictureRequest(given: Given): PictureOptions {
  const { scale, colormap, invert, min, max, regions, zoom, fit, red, green, blue } = given;
  const bands = red && green && blue ? { red, green, blue } : undefined;
  if (!bands && (red ?? green ?? blue) !== undefined)
    throw usageError("give a filter for each of --red, --green and --blue");
  return { scale, colormap, invert, min, max, regions, zoom, fit, bands, smooth: parseLength(given.smooth) };
}

export function figureRequest(given: Given): FigureOptions {
  const { axes, grid, coordinates, unit, barLabel: label, title, textScale } = given;
  const length = parseLength(given.barLength);
  if (label !== undefined && length === undefined) throw usageError("--bar-label needs the --bar-length that it names");
  return {
    ...{ axes: axes || undefined, grid, coordinates, title, textScale },
    colorbar: unit === undefined ? given.colorbar : { unit },
    scaleBar: length === undefined ? given.scaleBar : { length, label },
  };
}

/** A bare number is in pixels. */
function parseLength(text: string | undefined): PictureOptions["smooth"] {
  if (text === undefined) return undefined;
  return text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : { degrees: parseSize(text) };
}
