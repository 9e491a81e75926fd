// Puts the parts of a figure together.

import { FunError, type Handle } from "@funtools-ts/core";
import { outlineColor } from "../picture/colors.js";
import type { Picture, PictureOptions } from "../picture/picture.js";
import { png } from "../picture/png.js";
import { draw, requireDrawable } from "../picture/render.js";
import { inputWcs } from "../sky/input-wcs.js";
import { axesOf } from "./axes.js";
import { colorbar, unitOf } from "./colorbar.js";
import { coordinatesOf, View } from "./coordinates.js";
import type { Figure, FigureOptions } from "./figure.js";
import { widthOf } from "./lettering.js";
import { paint } from "./paint.js";
import { regionItems } from "./regions.js";
import { scaleBar } from "./scale-bar.js";
import { BLACK, border, caption, extentOf, type Item, rule, type Scene, type Sheet, WHITE } from "./scene.js";
import { svgOf } from "./svg.js";

/** The pixels along the image's longer side, unless the caller chooses. */
const SIDE = 1024;
/** The pens along that side, and in the size of text. In a journal's column, text then has about 7 points. */
const [PENS, TEXT] = [480, 15];

export async function layOut(input: Handle, options: FigureOptions): Promise<Figure> {
  const { regions, grid: hasGrid = false, coordinates, title, textScale = 1 } = options;
  if (!(textScale >= 0.25 && textScale <= 4))
    throw new FunError("BAD_ARGUMENT", `text can be 0.25 to 4 times its usual size, not ${textScale}`);
  const hasAxes = hasGrid || (options.axes ?? coordinates !== undefined);
  const { picture, grid, zoom, shadings } = await draw(input, sized(input, { ...options, regions: undefined }));
  const { width, height } = picture;
  const pen = textScale * Math.max(0.75, Math.max(width, height) / PENS);
  const sheet: Sheet = { width, height, pen, size: TEXT * pen, ink: inkOn(picture, 1), widthOf };
  const view = new View(grid, zoom);
  // Axes in pixels are the way round a WCS that cannot be read.
  const needsWcs = (hasAxes || (options.colorbar && input.kind === "table")) && coordinates?.toLowerCase() !== "pixels";
  const wcs = needsWcs || options.scaleBar ? await inputWcs(input, grid) : undefined;

  const bar = options.scaleBar
    ? scaleBar({ ...sheet, ink: inkOn(picture, 0.2) }, view, wcs, options.scaleBar === true ? {} : options.scaleBar)
    : [];
  const axes = hasAxes ? axesOf(sheet, coordinatesOf(input, view, wcs, coordinates), hasGrid, bar) : undefined;
  const items: Item[] = [
    { kind: "raster", role: "image", at: [0, 0], ...picture },
    ...(axes?.inside ?? []),
    ...(regions === undefined ? [] : await regionItems(sheet, input, view, regions, outlineColor(options.colormap))),
    ...bar,
    rule(sheet, "frame", [border({ left: 0, top: 0, right: width, bottom: height })]),
    ...(axes?.outside ?? []),
  ];
  if (options.colorbar) {
    const given = options.colorbar === true ? undefined : options.colorbar.unit;
    const unit = given ?? (options.mask ? "region" : unitOf(input, grid, wcs));
    const { red, green, blue } = options.bands ?? {};
    for (const [i, shading] of shadings.entries()) {
      const band = [red, green, blue][i];
      const left = Math.round(extentOf(sheet, items).right + (i === 0 ? 0.9 : 0.7) * sheet.size);
      items.push(...colorbar(sheet, shading, typeof band === "string" ? `${band}${unit && `: ${unit}`}` : unit, left));
    }
  }
  if (title)
    items.push({
      ...caption(sheet, "title", title, [width / 2, -0.9 * sheet.size], "middle"),
      size: 1.15 * sheet.size,
    });

  const { left, top, right, bottom } = extentOf(sheet, items, 0.6 * sheet.size);
  const bounds = { left: Math.floor(left), top: Math.floor(top), right: Math.ceil(right), bottom: Math.ceil(bottom) };
  const scene: Scene = { bounds, items };
  const size = { width: bounds.right - bounds.left, height: bounds.bottom - bounds.top };
  requireDrawable(input, size.width, size.height);
  return { ...size, svg: () => svgOf(scene), png: () => png(paint(scene)) };
}

/** A table is cropped to its rows. An image, and a table's section, keep their pixels, which are enlarged if they are few. */
function sized(input: Handle, options: PictureOptions): PictureOptions {
  if (options.fit !== undefined || options.zoom !== undefined) return options;
  const isCut = (options.section ?? options.block ?? input.spec.section) !== undefined;
  if (input.kind === "table" && !isCut) return { ...options, fit: SIDE };
  const { width, height } = input.grid(options);
  return { ...options, zoom: Math.max(1, Math.round(SIDE / Math.max(width, height))) };
}

/** White or black: whichever shows better on the picture's lower left corner, of which this is the part of each side. */
function inkOn({ data, width, height }: Picture, part: number): string {
  let balance = 0;
  for (let y = Math.floor(height * (1 - part)); y < height; y += 3) {
    for (let i = 4 * y * width, end = i + 4 * width * part; i < end; i += 4 * 3)
      balance += (data[i + 3] > 0 ? 0.3 * data[i] + 0.6 * data[i + 1] + 0.1 * data[i + 2] : 255) - 160;
  }
  return balance < 0 ? WHITE : BLACK;
}
