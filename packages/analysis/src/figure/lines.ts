// Finding lines, and cutting them.

import type { Point, Rectangle } from "./scene.js";

/** The nodes of a lattice of cells, row by row. */
export interface Lattice {
  readonly columns: number;
  readonly rows: number;
  readonly nodes: readonly Point[];
}

export function latticeOver({ left, top, right, bottom }: Rectangle, spacing: number): Lattice {
  const [columns, rows] = [right - left, bottom - top].map((side) => Math.max(24, Math.ceil(side / spacing)) + 1);
  const nodes = Array.from({ length: columns * rows }, (_, i): Point => {
    const [column, row] = [i % columns, Math.floor(i / columns)];
    return between([left, top], [right, bottom], column / (columns - 1), row / (rows - 1));
  });
  return { columns, rows, nodes };
}

export function between([x0, y0]: Point, [x1, y1]: Point, across: number, down = across): Point {
  return [x0 + (x1 - x0) * across, y0 + (y1 - y0) * down];
}

export function distance([x0, y0]: Point, [x1, y1]: Point): number {
  return Math.hypot(x1 - x0, y1 - y0);
}

/**
 * The lines along which values at the nodes pass through 0, by marching squares. They end at NaN, and where `crosses`
 * denies that they pass between two nodes.
 */
export function zeroLines(
  { columns, rows, nodes }: Lattice,
  values: ArrayLike<number>,
  crosses: (from: number, to: number, part: number) => boolean = () => true,
): Point[][] {
  // A side of a cell is known by its first node: twice that, and one more if it runs down.
  const points = new Map<number, Point>();
  const links = new Map<number, number[]>();
  function isCrossed(side: number): boolean {
    const from = side >> 1;
    const to = from + (side & 1 ? columns : 1);
    const part = values[from] / (values[from] - values[to]);
    if (values[from] < 0 === values[to] < 0 || Number.isNaN(part) || !crosses(from, to, part)) return false;
    points.set(side, between(nodes[from], nodes[to], part));
    return true;
  }
  const link = (a: number, b: number): unknown => links.get(a)?.push(b) ?? links.set(a, [b]);
  for (let node = 0; node < columns * (rows - 1); node++) {
    const isLow = values[node] < 0;
    const isEven = values[node + 1] < 0 === isLow && values[node + columns] < 0 === isLow;
    if (node % columns === columns - 1 || (isEven && values[node + columns + 1] < 0 === isLow)) continue;
    const sides = [2 * node, 2 * node + 3, 2 * (node + columns), 2 * node + 1].filter(isCrossed);
    for (let i = 1; i < sides.length; i += 2) {
      link(sides[i - 1], sides[i]);
      link(sides[i], sides[i - 1]);
    }
  }
  const ends = [...links.keys()].filter((side) => links.get(side)?.length === 1);
  return [...ends, ...links.keys()].flatMap((first) => {
    const line = [first];
    for (let side = first, next; (next = links.get(side)?.pop()) !== undefined; side = next) {
      const back = links.get(next) ?? [];
      back.splice(back.indexOf(side), 1);
      line.push(next);
    }
    return line.length > 1 ? [line.map((side) => points.get(side) as Point)] : [];
  });
}

/** The same line to within a tolerance, with fewer points: Douglas and Peucker's way. */
export function simplified(line: readonly Point[], tolerance: number): Point[] {
  let [farthest, gap] = [0, tolerance];
  for (let i = 1; i < line.length - 1; i++) {
    const away = distanceToSegment(line[i][0], line[i][1], line[0], line[line.length - 1]);
    if (away > gap) [farthest, gap] = [i, away];
  }
  if (farthest === 0) return [line[0], line[line.length - 1]];
  const [before, after] = [line.slice(0, farthest + 1), line.slice(farthest)];
  return [...simplified(before, tolerance), ...simplified(after, tolerance).slice(1)];
}

export function distanceToSegment(x: number, y: number, from: Point, to: Point): number {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const part = Math.max(0, Math.min(1, ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy) || 0));
  return Math.sqrt((x - from[0] - part * dx) ** 2 + (y - from[1] - part * dy) ** 2);
}

type Stretch = readonly [from: number, to: number];

/** What is left of a line, given the stretches to keep of each segment, from 0 at its start to 1 at its end. */
export function cut(line: readonly Point[], kept: (from: Point, to: Point) => readonly Stretch[]): Point[][] {
  const pieces: Point[][] = [];
  for (let i = 1, reached = NaN; i < line.length; i++, reached--) {
    for (const [from, to] of kept(line[i - 1], line[i])) {
      if (from !== reached) pieces.push([between(line[i - 1], line[i], from)]);
      pieces[pieces.length - 1].push(between(line[i - 1], line[i], to));
      reached = to;
    }
  }
  return pieces;
}

/** The parts of a line within a rectangle. */
export function clipped(line: readonly Point[], { left, top, right, bottom }: Rectangle): Point[][] {
  return cut(line, ([x0, y0], [x1, y1]) => {
    const [xa, xb] = [(left - x0) / (x1 - x0), (right - x0) / (x1 - x0)];
    const [ya, yb] = [(top - y0) / (y1 - y0), (bottom - y0) / (y1 - y0)];
    const from = Math.max(0, Math.min(xa, xb), Math.min(ya, yb));
    const to = Math.min(1, Math.max(xa, xb), Math.max(ya, yb));
    return from < to ? [[from, to]] : [];
  });
}

export function dashed(line: readonly Point[], [dash, gap]: readonly [number, number]): Point[][] {
  let passed = 0;
  return cut(line, (from, to) => {
    const length = distance(from, to);
    const dashes: Stretch[] = [];
    for (let start = -(passed % (dash + gap)); start < length; start += dash + gap)
      if (start + dash > 0) dashes.push([Math.max(0, start / length), Math.min(1, (start + dash) / length)]);
    passed += length;
    return length > 0 ? dashes : [[0, 1]];
  });
}
