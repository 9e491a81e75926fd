// Figures, which are shapes in their place, with the angles and bounds that describe them.

const D = Math.SQRT1_2;

const EIGHTHS = [
  [1, 0],
  [D, D],
  [0, 1],
  [-D, D],
  [-1, 0],
  [-D, -D],
  [0, -1],
  [D, -D],
] as const;

/** The cosine and sine of an angle in degrees, exact at quarter turns and equal in size half-way between them. */
export function direction(degrees: number): readonly [cos: number, sin: number] {
  const angle = degrees % 360;
  if (angle % 45 === 0) return EIGHTHS[(angle / 45 + 8) % 8];
  return [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
}

/** The same angle from 0 to just under 360. */
export function reduced(degrees: number): number {
  const angle = degrees % 360;
  return angle < 0 ? (angle + 360) % 360 : angle;
}

/** Whether the rays up to one, by default the last, go all round. Round-off must not open a slit. */
export function isFullTurn(rays: readonly number[], last = rays.length - 1): boolean {
  return rays[last] - rays[0] > 360 - 1e-10;
}

/** The limits are included. They may be infinite, and they cross if it is empty. */
export interface Box {
  readonly x0: number;
  readonly x1: number;
  readonly y0: number;
  readonly y1: number;
}

export const EVERYWHERE: Box = { x0: -Infinity, x1: Infinity, y0: -Infinity, y1: Infinity };
export const NOWHERE: Box = { x0: Infinity, x1: -Infinity, y0: Infinity, y1: -Infinity };

export function isEmpty({ x0, x1, y0, y1 }: Box): boolean {
  return !(x0 <= x1 && y0 <= y1);
}

export function overlap(a: Box, b: Box): Box {
  return { x0: Math.max(a.x0, b.x0), x1: Math.min(a.x1, b.x1), y0: Math.max(a.y0, b.y0), y1: Math.min(a.y1, b.y1) };
}

export function enclosure(a: Box, b: Box): Box {
  if (isEmpty(a) || isEmpty(b)) return isEmpty(a) ? b : a;
  return { x0: Math.min(a.x0, b.x0), x1: Math.max(a.x1, b.x1), y0: Math.min(a.y0, b.y0), y1: Math.max(a.y1, b.y1) };
}

/** The number of ascending values that are less than a limit. */
export function countBelow(values: ArrayLike<number>, limit: number): number {
  let from = 0;
  let to = values.length;
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (values[middle] < limit) from = middle + 1;
    else to = middle;
  }
  return from;
}

/** A shape in the coordinates in which it is tested, with the region numbers of its cells. */
export type Figure = { readonly kind: "nothing" } | WholeField | Point | Line | Polygon | Radial;

interface WholeField {
  readonly kind: "field";
  readonly number: number;
}

export interface Point {
  readonly kind: "point";
  readonly x: number;
  readonly y: number;
  readonly number: number;
}

export interface Line {
  readonly kind: "line";
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  readonly number: number;
}

export interface Polygon extends Omit<Line, "kind"> {
  readonly kind: "polygon";
}

/** Rings, sectors or both about one centre: every circle, ellipse, box, pie and panda. */
export interface Radial {
  readonly kind: "radial";
  readonly x: number;
  readonly y: number;
  readonly rings: Rings | undefined;
  /** Where the sectors start and end, in degrees counter-clockwise from +x: ascending, and within one turn. */
  readonly rays: readonly number[] | undefined;
  /** For each sector, for each ring. 0 is a gap. */
  readonly numbers: readonly number[];
  /** It has rings, which lie with its rays about (0, 0) of another plane. */
  readonly warp?: Warp | undefined;
}

/** From the coordinates that are tested to a plane on which a figure has its true form. */
export interface Warp {
  /** A size along x, on that plane. */
  readonly size: (size: number) => number;
  /** NaN for a position that has no place there. */
  offset(x: number, y: number, into: Float64Array): void;
  /** They hold an outline of these half sizes, however it is turned. */
  bounds(width: number, height: number): Box;
}

/** Outlines, each inside the next. Ring k is outline k + 1 without outline k. */
export interface Rings {
  readonly outline: "circle" | "ellipse" | "box";
  /** Half of each outline's width and height. */
  readonly widths: readonly number[];
  readonly heights: readonly number[];
  readonly angle: number;
}

export function boundsOf(figure: Figure): Box {
  if (figure.kind === "nothing") return NOWHERE;
  if (figure.kind === "field") return EVERYWHERE;
  if (figure.kind === "point") return { x0: figure.x, x1: figure.x, y0: figure.y, y1: figure.y };
  if (figure.kind !== "radial") {
    const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b));
    const most = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b));
    return { x0: least(figure.xs), x1: most(figure.xs), y0: least(figure.ys), y1: most(figure.ys) };
  }
  const { x, y, rings } = figure;
  if (!rings) return EVERYWHERE;
  const width = rings.widths[rings.widths.length - 1];
  const height = rings.heights[rings.heights.length - 1];
  if (figure.warp) return figure.warp.bounds(width, height);
  // The margin covers round-off in the tests of the outline.
  const margin = 1e-12 * (Math.abs(x) + Math.abs(y) + width + height);
  const dx = reach(rings, width, height) + margin;
  const dy = reach(rings, height, width) + margin;
  return { x0: x - dx, x1: x + dx, y0: y - dy, y1: y + dy };
}

/** How far a turned outline goes along an axis, from its half sizes along and across that axis before the turn. */
function reach({ outline, angle }: Rings, along: number, across: number): number {
  if (angle === 0) return along;
  const [cos, sin] = direction(angle);
  return outline === "box" ? Math.abs(along * cos) + Math.abs(across * sin) : Math.hypot(along * cos, across * sin);
}

/** Each edge from its lower end: x, y, then the upper end's x and y. An edge is known by its place in this. */
export function endsOf({ xs, ys }: Polygon): Float64Array {
  const ends = new Float64Array(4 * xs.length);
  for (let i = 0; i < xs.length; i++) {
    const next = (i + 1) % xs.length;
    const [low, high] = ys[i] <= ys[next] ? [i, next] : [next, i];
    ends.set([xs[low], ys[low], xs[high], ys[high]], 4 * i);
  }
  return ends;
}

/**
 * A polygon's edges, by the heights that they span. The heights of the vertices cut the plane into slabs, and an edge
 * is listed at the few nodes of a binary tree whose slabs it spans, so that a search does not grow with the vertices.
 */
export class Edges {
  /** The heights of the vertices, ascending and distinct. Slab k is above height k, up to and with height k + 1. */
  readonly heights: Float64Array;
  readonly ends: Float64Array;
  /** The edges of node n are `listed` from `starts[n]` to just before `starts[n + 1]`. Its parent is n >> 1. */
  readonly starts: Int32Array;
  readonly listed: Int32Array;
  /** The node of slab 0. */
  readonly leaves: number;

  constructor(polygon: Polygon) {
    this.heights = Float64Array.from(polygon.ys)
      .sort()
      .filter((y, i, all) => i === 0 || y !== all[i - 1]);
    this.leaves = 2 ** Math.ceil(Math.log2(this.heights.length));
    this.ends = endsOf(polygon);
    const starts = new Int32Array(2 * this.leaves + 1);
    this.visit((node) => starts[node]++);
    for (let node = 1; node < starts.length; node++) starts[node] += starts[node - 1];
    const listed = new Int32Array(starts[starts.length - 1]);
    this.visit((node, edge) => (listed[--starts[node]] = edge));
    this.starts = starts;
    this.listed = listed;
  }

  private visit(list: (node: number, edge: number) => void): void {
    const { ends, heights, leaves } = this;
    for (let edge = 0; edge < ends.length; edge += 4) {
      let from = leaves + countBelow(heights, ends[edge + 1]);
      for (let to = leaves + countBelow(heights, ends[edge + 3]); from < to; from >>= 1, to >>= 1) {
        if (from & 1) list(from++, edge);
        if (to & 1) list(--to, edge);
      }
    }
  }

  /** The lowest node whose slabs hold a height, or 0 if there is none. */
  leafAt(y: number): number {
    const above = countBelow(this.heights, y);
    return above === 0 || above === this.heights.length ? 0 : this.leaves + above - 1;
  }

  /** Where an edge crosses a height. */
  xAt(edge: number, y: number): number {
    const { ends } = this;
    if (y === ends[edge + 3]) return ends[edge + 2];
    return ends[edge] + ((y - ends[edge + 1]) * (ends[edge + 2] - ends[edge])) / (ends[edge + 3] - ends[edge + 1]);
  }
}
