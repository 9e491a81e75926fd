// Text as widths, and as outlines to fill.

import { FunError } from "@funtools-ts/core";
import { ANCHORS, type Point, RAISED, runsOf, type Text } from "./scene.js";
import { letterOf } from "./typeface.js";

interface Placed {
  readonly character: string;
  /** As parts of the text's size. */
  readonly start: number;
  readonly size: number;
  readonly rise: number;
}

function typeset(text: string): { readonly letters: Placed[]; readonly width: number } {
  let width = 0;
  const letters = runsOf(text.normalize("NFC").replace(/[\p{Cc}\s]/gu, " ")).flatMap((run) =>
    Array.from(run.text, (character) => {
      const letter = { character, start: width, ...(run.raised ? RAISED : { size: 1, rise: 0 }) };
      // An SVG's viewer finds other letters in other fonts, where few are wider than high.
      width += letter.size * (letterOf(character)?.width ?? 1);
      return letter;
    }),
  );
  return { letters, width };
}

export function widthOf(text: string, size: number): number {
  return size * typeset(text).width;
}

/** Closed lines, in the figure's pixels. */
export function contoursOf({ text, at: [x, y], anchor, size, upright }: Text): Point[][] {
  const { letters, width } = typeset(text);
  return letters.flatMap((placed) => {
    const letter = letterOf(placed.character);
    if (!letter) {
      const problem = `a PNG has Latin, Greek and Cyrillic letters, but no ${placed.character} for "${text}"`;
      throw new FunError("BAD_ARGUMENT", `${problem}: write an SVG`);
    }
    return letter.contours.map((contour) =>
      contour.map(([u, v]): Point => {
        const along = size * (placed.start + u * placed.size - width * ANCHORS[anchor]);
        const down = size * (v * placed.size - placed.rise);
        return upright ? [x + down, y - along] : [x + along, y + down];
      }),
    );
  });
}
