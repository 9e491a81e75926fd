// A bar of a known length, in the image's lower left corner.

import { FunError } from "@funtools-ts/core";
import { separation, type Wcs } from "@funtools-ts/wcs";
import type { View } from "./coordinates.js";
import type { ScaleBarOptions } from "./figure.js";
import { angleText, DECLINATION, PIXELS, plainText } from "./notation.js";
import { BLACK, caption, type Item, type Point, rule, type Sheet, WHITE } from "./scene.js";

/** The part of the image's width that a bar of our choice takes, about. */
const SHARE = 0.18;
/** Where the corner's scale differs more from the centre's, the bar is that of the centre, and says so. */
const TOLERANCE = 0.02;

interface Bar {
  /** In the figure's pixels. */
  readonly pixels: number;
  readonly text: string;
}

export function scaleBar(sheet: Sheet, view: View, wcs: Wcs | undefined, { length, label }: ScaleBarOptions): Item[] {
  const { width, height, pen, size, ink } = sheet;
  const given = typeof length === "object" ? length.degrees : length;
  if (given !== undefined && !(given > 0))
    throw new FunError("BAD_ARGUMENT", `a scale bar cannot have a length of ${given}`);
  if (typeof length === "object" && !wcs?.celestial)
    throw new FunError("BAD_DATA", "a scale bar cannot be an angle without a WCS on the sky: give pixels");
  const start: Point = [Math.min(1.5 * size, width / 10), height - Math.min(1.5 * size, height / 10)];
  const { pixels, text } =
    wcs?.celestial && typeof length !== "number" ? onSky(sheet, view, wcs, start, given) : inPixels(sheet, view, given);
  if (!(start[0] + pixels <= width))
    throw new FunError("BAD_ARGUMENT", `a scale bar of ${text} is longer than the image`);
  const halo = ink === WHITE ? BLACK : WHITE;
  const ends = [start[0], start[0] + pixels];
  const line = rule(sheet, "scale-bar", [
    ends.map((x): Point => [x, start[1]]),
    ...ends.map((x) => [-3, 3].map((down): Point => [x, start[1] + down * pen])),
  ]);
  const words = label ?? text;
  const middle = Math.max(start[0] + pixels / 2, start[0] / 2 + sheet.widthOf(words, size) / 2);
  return [
    { ...line, role: "halo", color: halo, width: 3.5 * pen },
    { ...line, color: ink, width: 1.5 * pen },
    { ...caption(sheet, "scale-bar", words, [middle, start[1] - 0.55 * size], "middle"), color: ink, halo },
  ];
}

/** In the pixels of the whole image, whatever the blocks. */
function inPixels({ width }: Sheet, { grid, zoom }: View, given: number | undefined): Bar {
  const length = given ?? PIXELS.step((SHARE * width * grid.block) / zoom);
  return { pixels: (length * zoom) / grid.block, text: `${plainText(length)} pixel${length === 1 ? "" : "s"}` };
}

function onSky({ width, height }: Sheet, view: View, wcs: Wcs, start: Point, given: number | undefined): Bar {
  const angleOf = (from: number, to: number, y: number): number =>
    separation(...wcs.toWorld(...view.toGrid([from, y])), ...wcs.toWorld(...view.toGrid([to, y])));
  const atCentre = (pixels: number): number => angleOf((width - pixels) / 2, (width + pixels) / 2, height / 2);
  const atCorner = (pixels: number): number => angleOf(start[0], start[0] + pixels, start[1]);
  const usual = SHARE * width;
  if (!(atCentre(usual) > 0)) throw new FunError("BAD_DATA", "the image has no scale: its centre is not on the sky");
  const isEven = Math.abs(atCorner(usual) / atCentre(usual) - 1) < TOLERANCE;
  const measure = isEven ? atCorner : atCentre;
  const degrees = given ?? DECLINATION.step(measure(usual));
  let pixels = usual;
  for (let i = 0; i < 50 && pixels <= 2 * width; i++) pixels *= degrees / measure(pixels);
  const isMet = Math.abs(measure(pixels) / degrees - 1) < 1e-4;
  return { pixels: isMet ? pixels : Infinity, text: angleText(degrees, 6) + (isEven ? "" : " at the centre") };
}
