// A figure as lines, texts and images, which the SVG and the PNG are both made of.

import type { Picture } from "../picture/picture.js";

/** In the figure's pixels, with y downwards. */
export type Point = readonly [x: number, y: number];

export interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

interface Part {
  /** What it is a part of, which is its class in the SVG. */
  readonly role: string;
}

export interface Lines extends Part {
  readonly kind: "lines";
  readonly lines: readonly (readonly Point[])[];
  /** As #rrggbb. */
  readonly color: string;
  readonly width: number;
  readonly opacity?: number;
  /** The lengths of a dash and of a gap. */
  readonly dash?: readonly [number, number] | undefined;
}

export interface Text extends Part {
  readonly kind: "text";
  readonly text: string;
  /** On the baseline. */
  readonly at: Point;
  readonly anchor: keyof typeof ANCHORS;
  readonly size: number;
  readonly color: string;
  /** The colour of a rim that sets it off from an image. */
  readonly halo?: string | undefined;
  /** It reads upwards. */
  readonly upright?: boolean;
}

export interface Raster extends Part, Pick<Picture, "data" | "width" | "height"> {
  readonly kind: "raster";
  /** Its top left corner, in whole pixels. */
  readonly at: Point;
}

export type Item = Lines | Text | Raster;

export interface Scene {
  /** All that is drawn lies within these whole pixels. */
  readonly bounds: Rectangle;
  /** Each covers those before it. */
  readonly items: readonly Item[];
}

/** The part of a text's width that lies before its place. */
export const ANCHORS = { start: 0, middle: 0.5, end: 1 };
/** As parts of a text's size: the height of capitals, the depth of tails, and the line that makes a halo. */
export const [CAPITAL, TAIL, HALO] = [0.72, 0.22, 0.2];
/** The size of a superscript, and how far it is raised. */
export const RAISED = { size: 0.7, rise: 0.36 };
export const [BLACK, WHITE] = ["#000000", "#ffffff"];

/** What the parts of a figure are laid out on. The image's top left corner is at (0, 0). */
export interface Sheet {
  /** Those of the image. */
  readonly width: number;
  readonly height: number;
  /** The width of a thin line, which all other sizes are multiples of. */
  readonly pen: number;
  /** The usual size of text. */
  readonly size: number;
  /** A colour that shows on most of the image. */
  readonly ink: string;
  readonly widthOf: (text: string, size: number) => number;
}

/** Few fonts have all of Unicode's superscripts, so they are set as small letters. */
export function runsOf(text: string): { readonly text: string; readonly raised: boolean }[] {
  return text
    .split(/([ʰᵐˢ⁰¹²³⁴-⁻]+)/)
    .map((run, i) => (i % 2 ? { text: run.normalize("NFKC"), raised: true } : { text: run, raised: false }))
    .filter((run) => run.text);
}

export function superscript(digits: string): string {
  return digits.replace(/./g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻"["0123456789-−".indexOf(digit)] ?? "");
}

/** Black text of the usual size. */
export function caption(sheet: Sheet, role: string, text: string, at: Point, anchor: Text["anchor"]): Text {
  return { kind: "text", role, text, at, anchor, size: sheet.size, color: BLACK };
}

/** A thin black line. */
export function rule(sheet: Sheet, role: string, lines: Lines["lines"]): Lines {
  return { kind: "lines", role, lines, color: BLACK, width: sheet.pen };
}

export function border({ left, top, right, bottom }: Rectangle): Point[] {
  const [xs, ys] = [
    [left, right, right, left, left],
    [top, top, bottom, bottom, top],
  ];
  return xs.map((x, i) => [x, ys[i]]);
}

export function enclosing(points: readonly Point[], margin = 0): Rectangle {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points)
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}

export function extentOf(sheet: Sheet, items: readonly Item[], margin = 0): Rectangle {
  const corners = items.flatMap((item): readonly Point[] => {
    if (item.kind === "lines") return item.lines.flat();
    const [x, y] = item.at;
    if (item.kind === "raster") return [item.at, [x + item.width, y + item.height]];
    const width = sheet.widthOf(item.text, item.size);
    const [start, above, below] = [-width * ANCHORS[item.anchor], -item.size * CAPITAL, item.size * TAIL];
    const place = (along: number, down: number): Point =>
      item.upright ? [x + down, y - along] : [x + along, y + down];
    return [place(start, above), place(start + width, below)];
  });
  return enclosing(corners, margin);
}

/** Those of the texts that keep clear of the ones before them, and of some other things. */
export function apart(sheet: Sheet, texts: readonly Text[], others: readonly Item[] = []): Text[] {
  const taken = others.map((item) => extentOf(sheet, [item]));
  return texts.filter((text) => {
    const box = extentOf(sheet, [text], text.size / 5);
    const meets = ({ left, top, right, bottom }: Rectangle): boolean =>
      left < box.right && box.left < right && top < box.bottom && box.top < bottom;
    return !taken.some(meets) && taken.push(box);
  });
}
