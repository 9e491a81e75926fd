// Random regions, each with a plain test of one position that is written from the definitions of the shapes.

import type { Dice } from "../../../test/support/random.js";

export interface NaiveShape {
  text: string;
  cells: number;
  /** The cell that holds a position, from 1, or 0. `pixel` asks for the rules of pixels. */
  cell(x: number, y: number, pixel: boolean): number;
}

export interface ShapeOptions {
  /** Centres lie from `low` to `high`. */
  low: number;
  high: number;
  size: number;
  /** Whole numbers and quarter turns, so that many positions lie exactly on an edge. */
  exact?: boolean;
  /** One cell. */
  plain?: boolean;
  kinds?: string[];
  /** An ellipse that this refuses is drawn again. */
  fitsEllipse?: (x: number, y: number, width: number, height: number, angle: number) => boolean;
  /** An epanda or a bpanda is turned by 0 to this angle. */
  pandaAngle?: number;
}

type Inside = (dx: number, dy: number, pixel: boolean) => boolean;

const E = 1e-4;
/** A pixel on a straight edge counts as lying a little to the left, and far less below. */
const nudged = (dx: number, dy: number, pixel: boolean) => (pixel ? [dx - E / 1000, dy - E / 1e6] : [dx, dy]);

function turned(dx: number, dy: number, degrees: number) {
  const exact = (value: number) => (degrees % 90 === 0 ? Math.round(value) : value);
  const [cos, sin] = [Math.cos, Math.sin].map((f) => exact(f((degrees * Math.PI) / 180)));
  return [dx * cos + dy * sin, dy * cos - dx * sin];
}

function outline(kind: string, width: number, height: number, angle: number): Inside {
  return (dx, dy, pixel) => {
    if (width === 0 && height === 0) return false;
    if (kind === "box") {
      const [u, v] = turned(...(nudged(dx, dy, pixel) as [number, number]), angle);
      return Math.abs(u) <= width / 2 && Math.abs(v) <= height / 2;
    }
    const [u, v] = kind === "ellipse" ? turned(dx, dy, angle) : [dx, dy];
    const excess = (u * height) ** 2 + (v * width) ** 2 - (width * height) ** 2;
    return pixel ? excess < 0 : excess <= 0;
  };
}

/** A pixel lies to the right of the lower diagonals, and to the left of other rays. One at the apex is on them all. */
function holdsApex(from: number, to: number) {
  return [-1080, -720, -360, 0, 360, 720, 1080].some((turn) => {
    const [left, right] = [Math.max(from + turn, 180), Math.min(to + turn, 360)];
    return left < right && [180, 225, 315].includes(left) && ![225, 315].includes(right);
  });
}

function wedge(from: number, to: number): Inside {
  return (dx, dy, pixel) => {
    if (pixel && dx === 0 && dy === 0) return holdsApex(from, to);
    const [x, y] = pixel && dy === -Math.abs(dx) ? [dx + E / 1e3, dy] : nudged(dx, dy, pixel);
    if (x === 0 && y === 0) return true;
    const past = ((((Math.atan2(y, x) * 180) / Math.PI - from) % 360) + 360) % 360;
    return past <= to - from;
  };
}

function inPolygon(vertices: number[][], px: number, py: number, pixel: boolean) {
  const [x, y] = nudged(px, py, pixel);
  let inside = false;
  for (const [i, [x1, y1]] of vertices.entries()) {
    const [x2, y2] = vertices[(i + 1) % vertices.length];
    const between = (x - x1) * (x - x2) <= 0 && (y - y1) * (y - y2) <= 0;
    if (!pixel && between && (x - x1) * (y2 - y1) === (y - y1) * (x2 - x1)) return true;
    if (y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1)) inside = !inside;
  }
  return inside;
}

const KINDS = ["circle", "annulus", "box", "ellipse", "pie", "polygon", "panda", "bpanda", "epanda"];

export function randomShape(dice: Dice, options: ShapeOptions, centre?: number[]): NaiveShape {
  const { low, high, size, exact, plain, kinds = plain ? KINDS.slice(0, 6) : KINDS } = options;
  const number = exact ? dice.whole : dice.real;
  const [x, y] = centre ?? [number(low, high), number(low, high)];
  const kind = dice.pick(kinds);
  if (kind === "polygon") {
    const vertices = dice.times(dice.pick([3, 4, 5, 9, 40]), () =>
      [x, y].map((middle) => Number((middle + number(-size, size)).toFixed(5))),
    );
    return {
      text: `polygon(${vertices.join()})`,
      cells: 1,
      cell: (px, py, pixel) => Number(inPolygon(vertices, px, py, pixel)),
    };
  }
  const base = /box|bpanda/.test(kind) ? "box" : /ellipse|epanda/.test(kind) ? "ellipse" : "circle";
  const [least, most] =
    kind.endsWith("panda") && options.pandaAngle !== undefined ? [0, options.pandaAngle] : [-200, 400];
  const angle = base === "circle" ? 0 : exact ? 90 * dice.whole(-2, 5) : dice.real(least, most);
  const steps = (first: number, step: number, count: number) =>
    dice.times(count + 1, (i) => Number((first + i * step).toFixed(5)));
  const ringCount = plain ? 1 : dice.whole(1, 3);
  const hollow = kind === "annulus" || (!plain && dice.chance(0.5));
  const sizes = () => steps(hollow ? number(1, size / 2) : 0, number(1, Math.max(1, size / ringCount)), ringCount);
  const widths = sizes();
  const heights = base === "circle" ? widths : sizes();
  const refused = (width: number, i: number) => options.fitsEllipse?.(x, y, width, heights[i], angle) === false;
  if (base === "ellipse" && widths.some(refused)) return randomShape(dice, { ...options, kinds: [kind] }, centre);
  const sectorCount = plain ? 1 : dice.whole(1, 4);
  const rays = exact
    ? steps(45 * dice.whole(-8, 8), 45 * dice.whole(1, 8 / sectorCount - 0.5), sectorCount)
    : steps(dice.real(0, 100), dice.real(10, 250 / sectorCount), sectorCount);
  const pair = (i: number) => (base === "circle" ? `${widths[i]}` : `${widths[i]},${heights[i]}`);
  const tail = base === "circle" ? "" : `,${angle}`;

  let values: string;
  if (kind === "pie") values = plain || dice.chance(0.5) ? rays.join() : `${rays[0]},${rays.at(-1)},n=${sectorCount}`;
  else if (kind.endsWith("panda"))
    values = `${rays[0]},${rays.at(-1)},${sectorCount},${pair(0)},${pair(ringCount)},${ringCount}${tail}`;
  else if (!hollow && ringCount === 1) values = pair(1) + tail;
  else
    values =
      (plain || dice.chance(0.5)
        ? widths.map((_, i) => pair(i)).join()
        : `${pair(0)},${pair(ringCount)},n=${ringCount}`) + tail;

  const all: Inside = () => true;
  const outlines = widths.map((width, i) => outline(base, width, heights[i], angle));
  const rings =
    kind === "pie"
      ? [all]
      : outlines.slice(1).map(
          (outer, i): Inside =>
            (...at) =>
              outer(...at) && !outlines[i](...at),
        );
  const sectors = /pie|panda/.test(kind) ? rays.slice(1).map((to, i) => wedge(rays[i] + angle, to + angle)) : [all];
  const cells = sectors.flatMap((sector) =>
    rings.map(
      (ring): Inside =>
        (...at) =>
          ring(...at) && sector(...at),
    ),
  );
  return {
    text: `${kind}(${x},${y},${values})`,
    cells: cells.length,
    cell: (px, py, pixel) => 1 + cells.findIndex((inside) => inside(px - x, py - y, pixel)),
  };
}

/** Plain shapes joined by operators, as one region. */
export function randomAlgebra(dice: Dice, options: ShapeOptions, depth: number): NaiveShape {
  if (depth === 0) return randomShape(dice, { ...options, plain: true });
  const [a, b] = dice.times(2, () => randomAlgebra(dice, options, dice.whole(0, depth - 1)));
  const [operator, rule] = dice.pick<[string, (p: number, q: number) => number]>([
    ["&&", (p, q) => p & q],
    ["&", (p, q) => p & q],
    ["||", (p, q) => p | q],
    ["|", (p, q) => p | q],
    ["^", (p, q) => p ^ q],
    ["&&!", (p, q) => p & (1 - q)],
    ["||!", (p, q) => p | (1 - q)],
  ]);
  return { text: `(${a.text}${operator}${b.text})`, cells: 1, cell: (...at) => rule(a.cell(...at), b.cell(...at)) };
}

/** A list of regions with global excludes. */
export function listOf(regions: NaiveShape[], excludes: NaiveShape[]): NaiveShape {
  return {
    text: [...regions.map(({ text }) => text), ...excludes.map(({ text }) => `-${text}`)].join(";"),
    cells: regions.reduce((sum, { cells }) => sum + cells, 0),
    cell(...at) {
      if (excludes.some((shape) => shape.cell(...at))) return 0;
      let before = 0;
      for (const region of regions) {
        const cell = region.cell(...at);
        if (cell) return before + cell;
        before += region.cells;
      }
      return 0;
    },
  };
}
