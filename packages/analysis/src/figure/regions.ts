// Regions as ds9 draws them: each shape in its colour, with its label, and a stroke through what is excluded.

import type { Handle } from "@funtools-ts/core";
import type { Query } from "@funtools-ts/filter";
import { loadSketch, type Sketch } from "@funtools-ts/filter/internal";
import { color as parseColor, hcl } from "d3-color";
import { pixelOutlines } from "../picture/outlines.js";
import type { View } from "./coordinates.js";
import { between, clipped, cut, distance, latticeOver, simplified, zeroLines } from "./lines.js";
import {
  BLACK,
  border,
  CAPITAL,
  caption,
  enclosing,
  type Item,
  type Lines,
  type Point,
  type Rectangle,
  rule,
  type Sheet,
  type Text,
  WHITE,
} from "./scene.js";

const RED = "#ff0000";
/** In pens: a line of ds9's width 1, half of a point's symbol, and an arrow's head. */
const [LINE, SYMBOL, HEAD] = [1.2, 4.5, 8];

export async function regionItems(
  sheet: Sheet,
  input: Handle,
  view: View,
  regions: string | Query,
  usualColor: string,
): Promise<Item[]> {
  const { grid } = view;
  const sketches = await (await loadSketch()).sketch(regions, input.context, grid);
  if (sketches) {
    const items = sketches.flatMap((one) => itemsOf(sheet, view, one, usualColor));
    return [...items.filter(({ kind }) => kind === "lines"), ...items.filter(({ kind }) => kind === "text")];
  }
  const { edges } = await pixelOutlines(input, grid, regions, undefined);
  const corner = (x: number, y: number): Point => view.fromImage([grid.x0 - 0.5 + x, grid.y0 - 0.5 + y]);
  const lines = Array.from(edges, ([x0, x1, y0, y1]) => [corner(x0, y0), corner(x1, y1)]);
  return [{ ...rule(sheet, "region", lines), color: usualColor }];
}

function itemsOf(sheet: Sheet, view: View, sketch: Sketch, usualColor: string): Item[] {
  const { looks, excluded, within } = sketch;
  const { pen } = sheet;
  const frame: Rectangle = { left: 0, top: 0, right: sheet.width, bottom: sheet.height };
  const point = sketch.point && view.fromImage(sketch.point);
  if (point && !(point[0] >= 0 && point[0] <= frame.right && point[1] >= 0 && point[1] <= frame.bottom)) return [];
  const color = colorOf(looks.color) ?? usualColor;
  if (point && looks.mark) return looks.text ? [label(sheet, sketch, color, enclosing([point]))] : [];

  const whole = point ? symbol(looks.point, point, SYMBOL * pen) : linesOf(sheet, view, sketch);
  const visible = [...whole, ...arrowHeads(sketch, whole, HEAD * pen)].flatMap((line) => clipped(line, frame));
  const lines = within ? visible.flatMap((line) => bordering(line, (at) => within(...view.toImage(at)))) : visible;
  if (lines.length === 0) return [];
  const width = LINE * pen * Math.sqrt(Math.min(16, Math.max(1, Number(looks.width) || 1)));
  const isDashed = looks.dash === "1" || looks.background === "1";
  const outline: Lines = {
    ...rule(sheet, "region", lines),
    color,
    width,
    dash: isDashed ? [5 * pen, 4 * pen] : undefined,
  };
  const items: Item[] = [outline];
  // A circle across the edge of a map lies in two pieces, with nothing of it between them.
  const main = sketch.levels ? lines.reduce((a, b) => (areaOf(a) >= areaOf(b) ? a : b)) : lines.flat();
  const box = enclosing(main);
  if (excluded) items.push({ ...rule(sheet, "exclusion", [strokeThrough(main, box)]), color: RED, width: LINE * pen });
  if (looks.text) items.push(label(sheet, sketch, color, box));
  return items;
}

function areaOf(line: readonly Point[]): number {
  const { left, top, right, bottom } = enclosing(line);
  return (right - left) * (bottom - top);
}

/** ds9's green is the brightest, as in X11, where that of CSS is half as bright. */
function colorOf(name: string | undefined): string | undefined {
  const css = name?.toLowerCase().replace(/^green$/, "lime") ?? "";
  return parseColor(css.replace(/^(?=[\da-f]{6}$)/, "#"))?.formatHex();
}

function linesOf({ pen }: Sheet, view: View, { lines, levels }: Sketch): (readonly Point[])[] {
  if (!levels) return lines.map((line) => line.map((corner) => view.fromImage(corner)));
  const { x0, x1, y0, y1 } = levels.bounds;
  if (!(x0 < x1 && y0 < y1)) return [];
  const lattice = latticeOver(enclosing([view.fromImage([x0, y0]), view.fromImage([x1, y1])]), 2 * pen);
  const field = Float64Array.from(lattice.nodes, (node) => levels.at(...view.toImage(node)));
  const offsetsFrom = (value: number): Float64Array => field.map((one) => one - value);
  return levels.values.flatMap((value) => zeroLines(lattice, offsetsFrom(value))).map((line) => simplified(line, 0.05));
}

/** The parts of a line that have the inside of an area on one side or both. */
function bordering(line: readonly Point[], holds: (point: Point) => boolean): Point[][] {
  const pieces = cut(line, (from, to) => {
    const length = distance(from, to);
    const [dx, dy] = [(to[1] - from[1]) / length / 4, (from[0] - to[0]) / length / 4];
    const count = Math.ceil(length);
    return Array.from({ length: count }, (_, i) => [i / count, (i + 1) / count] as const).filter(([start, end]) => {
      const [x, y] = between(from, to, (start + end) / 2);
      return holds([x + dx, y + dy]) || holds([x - dx, y - dy]);
    });
  });
  return pieces.map((piece) => simplified(piece, 0.02));
}

/** Between the points of the outline that lie nearest to the diagonal's ends. */
function strokeThrough(points: readonly Point[], { left, top, right, bottom }: Rectangle): Point[] {
  const nearestTo = (end: Point): Point => points.reduce((a, b) => (distance(a, end) <= distance(b, end) ? a : b));
  return [nearestTo([left, bottom]), nearestTo([right, top])];
}

function arrowHeads({ looks }: Sketch, lines: Lines["lines"], size: number): Point[][] {
  const [atStart, atEnd] = looks.mark === "vector" ? ["0", looks.vector ?? "1"] : (looks.line?.split(/\s+/) ?? []);
  const line = lines.at(0);
  if (line?.length !== 2) return [];
  const shafts = [...(atEnd === "1" ? [line] : []), ...(atStart === "1" ? [line.toReversed()] : [])];
  return shafts.map(([from, tip]) => {
    const [x, y] = between(tip, from, size / distance(from, tip));
    const [dx, dy] = [0.4 * (tip[1] - y), 0.4 * (x - tip[0])];
    return [[x + dx, y + dy], tip, [x - dx, y - dy]];
  });
}

/** By ds9's `point=`. */
function symbol(look: string | undefined, [x, y]: Point, size: number): Point[][] {
  const ring = (corners: number, from: number, radius = size): Point[] =>
    Array.from({ length: corners + 1 }, (_, i) => {
      const angle = 2 * Math.PI * (from + i / corners);
      return [x + radius * Math.cos(angle), y - radius * Math.sin(angle)];
    });
  const diagonals = ([a, b, c, d]: Point[]): Point[][] => [
    [a, c],
    [b, d],
  ];
  const box = border(enclosing([[x, y]], size));
  const name = look?.split(" ")[0].toLowerCase();
  if (name === "circle") return [ring(24, 0)];
  if (name === "box") return [box];
  if (name === "diamond") return [ring(4, 0)];
  if (name === "cross") return diagonals(ring(4, 0));
  if (name === "x") return diagonals(box);
  if (name !== "arrow") return [box, ring(24, 0)];
  const [before, , after] = ring(4, 1 / 8, size).slice(0, 3);
  return [
    [
      [2 * x - before[0], before[1]],
      [x, y],
      [2 * x - after[0], before[1]],
    ],
    [
      [x, y - 2 * size],
      [x, y],
    ],
  ];
}

/** Above its shape, or on its place if it is a text by itself; and within the image as far as it fits. */
function label(sheet: Sheet, { looks }: Sketch, color: string, { left, top, right, bottom }: Rectangle): Text {
  const { text = "", font = "", mark } = looks;
  const points = Number(/\b\d+\b/.exec(font)?.[0] ?? 10);
  const size = (0.9 * sheet.size * Math.min(72, Math.max(4, points))) / 10;
  const half = sheet.widthOf(text, size) / 2 + size / 4;
  const x = Math.max(half, Math.min(sheet.width - half, (left + right) / 2));
  const [above, below] = [top - 0.45 * size, bottom + 1.15 * size];
  const wanted = mark === "text" ? top + (size * CAPITAL) / 2 : above >= size || below > sheet.height ? above : below;
  const y = Math.max(size, Math.min(sheet.height - size / 3, wanted));
  // The halo is as light as the image, unless the text is too.
  const halo = hcl(color).l < (sheet.ink === WHITE ? 40 : 85) ? WHITE : BLACK;
  return { ...caption(sheet, "label", text, [x, y], "middle"), size, color, halo };
}
