// The letters of Arimo, which are as wide as those of Helvetica and Arial. So an SVG keeps its layout in any of them.
// The commands keep this module in a file of its own, so it must import nothing of ours.

import cyrillic from "@fontsource/arimo/files/arimo-cyrillic-400-normal.woff?inline";
import greek from "@fontsource/arimo/files/arimo-greek-400-normal.woff?inline";
import latin from "@fontsource/arimo/files/arimo-latin-400-normal.woff?inline";
import extended from "@fontsource/arimo/files/arimo-latin-ext-400-normal.woff?inline";
import { type Font, type Glyph, parse } from "opentype.js/dist/opentype.mjs";
import type { Point } from "./scene.js";

/** At a size of 1, from the start of its baseline. */
export interface Letter {
  readonly width: number;
  readonly contours: readonly (readonly Point[])[];
}

const CHORDS = 6;
const fonts: Font[] = [];
const letters = new Map<string, Letter | undefined>();

/** Undefined if the typeface lacks it. */
export function letterOf(character: string): Letter | undefined {
  if (!letters.has(character)) letters.set(character, find(character));
  return letters.get(character);
}

function find(character: string): Letter | undefined {
  for (const [i, url] of [latin, greek, extended, cyrillic].entries()) {
    fonts[i] ??= parse(Uint8Array.from(atob(url.slice(url.indexOf(",") + 1)), (byte) => byte.charCodeAt(0)).buffer);
    const glyph = fonts[i].charToGlyph(character);
    if (glyph.index > 0) return { width: (glyph.advanceWidth ?? 0) / fonts[i].unitsPerEm, contours: contoursOf(glyph) };
  }
  return undefined;
}

/** TrueType's curves are all quadratic. */
function contoursOf(glyph: Glyph): Point[][] {
  const contours: Point[][] = [];
  for (const step of glyph.getPath(0, 0, 1).commands) {
    if (step.type === "M") contours.push([]);
    const contour = contours[contours.length - 1];
    if (step.type === "Q") {
      const [x, y] = contour[contour.length - 1];
      for (let i = 1; i < CHORDS; i++) {
        const t = i / CHORDS;
        const [a, b, c] = [(1 - t) ** 2, 2 * t * (1 - t), t ** 2];
        contour.push([a * x + b * step.x1 + c * step.x, a * y + b * step.y1 + c * step.y]);
      }
    }
    if (step.type !== "Z") contour.push([step.x, step.y]);
  }
  return contours.map((contour) => [...contour, contour[0]]);
}
