// Ticks, their labels, the titles of the axes, and the grid.

import type { Coordinates } from "./coordinates.js";
import { type Family, graticule, type GridLine } from "./graticule.js";
import { between, distance } from "./lines.js";
import {
  apart,
  CAPITAL,
  caption,
  enclosing,
  extentOf,
  type Item,
  type Point,
  rule,
  type Sheet,
  type Text,
  WHITE,
} from "./scene.js";

/** In pens. */
const [TICK, GAP] = [5, 4];

interface Tick {
  readonly text: string;
  /** Where its line meets the edge, and where it ends outside. */
  readonly mark: readonly [Point, Point];
}

interface Axes {
  /** What lies on the image, and what lies around it. */
  readonly inside: Item[];
  readonly outside: Item[];
}

/** Labels on the image keep clear of the `obstacles`. */
export function axesOf(sheet: Sheet, coordinates: Coordinates, hasGrid: boolean, obstacles: readonly Item[]): Axes {
  const { width, height, pen, size } = sheet;
  const [bottom, left] = graticule(sheet, coordinates);
  const [below, above] = [height, 0].map((y) => ticksOn(sheet, bottom, 1, y));
  const [before, after] = [0, width].map((x) => ticksOn(sheet, left, 0, x));
  const off = (TICK + GAP) * pen;
  const labels = apart(sheet, [
    ...below.map(({ text, mark }) => caption(sheet, "bottom", text, [mark[1][0], height + off + size * 0.8], "middle")),
    ...before.map(({ text, mark }) => caption(sheet, "left", text, [-off, mark[1][1] + (size * CAPITAL) / 2], "end")),
  ]);
  const marks = [below, above, before, after].flat().map(({ mark }) => mark);

  // A map of the whole sky meets no edge, and nor do the circles about a pole. Such lines are labelled where they run.
  const isBare = [below, before].map((ticks) => ticks.length < 2);
  const needsGrid = coordinates.onSky && (below.length === 0 || before.length === 0);
  const lines = hasGrid || needsGrid ? [...bottom.lines, ...left.lines] : [];
  const inner = [bottom, left].flatMap((family, side) => {
    const labelled = new Set([below, before][side].map(({ text }) => text));
    const hasCircles = family.lines.some(({ pieces }) => pieces.some(isClosed));
    if (!isBare[side] && !hasCircles) return [];
    return family.lines
      .filter((line) => lines.includes(line) && !labelled.has(line.text))
      .map((line) => innerLabel(sheet, line, side));
  });
  const innerLabels = apart(sheet, inner, [...labels, ...obstacles]);
  const reach = extentOf(sheet, [...labels, ...innerLabels]);
  const [lowest, leftmost] = [Math.max(reach.bottom, height + off), Math.min(reach.left, -off)];
  const pieces = lines.flatMap((line) => line.pieces);
  // White would not show on undefined pixels.
  const faint = sheet.ink === WHITE ? { color: "#cccccc", opacity: 0.7 } : { opacity: 0.5 };
  return {
    inside: pieces.length > 0 ? [{ ...rule(sheet, "grid", pieces), ...faint, width: 0.7 * pen }] : [],
    outside: [
      rule(sheet, "ticks", marks),
      ...labels,
      ...innerLabels,
      caption(sheet, "axis", bottom.title, [width / 2, lowest + 1.2 * size], "middle"),
      { ...caption(sheet, "axis", left.title, [leftmost - 0.7 * size, height / 2], "middle"), upright: true },
    ],
  };
}

function isClosed(line: readonly Point[]): boolean {
  return distance(line[0], line[line.length - 1]) === 0;
}

/** Where lines end on the edge at which x (0) or y (1) has a value. A tick goes on in its line's direction. */
function ticksOn(sheet: Sheet, { lines }: Family, axis: 0 | 1, edge: number): Tick[] {
  const ticks = lines.flatMap(({ text, pieces }) =>
    pieces.flatMap((piece) =>
      [piece, piece.toReversed()].flatMap(([end, ...rest]): Tick[] => {
        const inner = rest.find((point) => distance(point, end) > 1e-3);
        if (Math.abs(end[axis] - edge) > 1e-6 || !inner || Math.abs(inner[axis] - edge) < 1e-6) return [];
        return [{ text, mark: [end, between(end, inner, (-TICK * sheet.pen) / distance(end, inner))] }];
      }),
    ),
  );
  ticks.sort((a, b) => a.mark[0][1 - axis] - b.mark[0][1 - axis]);
  // At a pole on the edge all meridians meet, and a label would pass for that of any.
  const isNear = (tick: Tick, other: Tick | undefined): boolean =>
    other !== undefined && distance(tick.mark[0], other.mark[0]) < sheet.size;
  return ticks.filter((tick, i) => !isNear(tick, ticks[i - 1]) && !isNear(tick, ticks[i + 1]));
}

/** A line of the bottom's family is labelled half-way up, and one of the left's at its left end. */
function innerLabel(sheet: Sheet, { text, pieces }: GridLine, side: number): Text {
  const { top, bottom } = enclosing(pieces.flat());
  const middle = (top + bottom) / 2;
  const crossings = pieces.flatMap((piece) =>
    piece.slice(1).flatMap((to, i) => {
      const part = (middle - piece[i][1]) / (to[1] - piece[i][1]);
      return part >= 0 && part <= 1 ? [between(piece[i], to, part)] : [];
    }),
  );
  const candidates = side === 0 && crossings.length > 0 ? crossings : pieces.flat();
  const [x, y] = candidates.reduce((a, b) => (a[0] <= b[0] ? a : b));
  const size = 0.85 * sheet.size;
  const label =
    side === 0
      ? caption(sheet, "inner", text, [x, y - GAP * sheet.pen], "middle")
      : caption(sheet, "inner", text, [x - GAP * sheet.pen, y + (size * CAPITAL) / 2], "end");
  return { ...label, size, halo: WHITE };
}
