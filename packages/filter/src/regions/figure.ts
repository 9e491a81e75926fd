import { direction } from "./angles.js";
import { type Box, NOWHERE, EVERYWHERE } from "./box.js";

/** A shape in the coordinates in which it is tested, with the region numbers of its cells. */
export type Figure = { readonly kind: "nothing" } | Field | Point | Line | Polygon | Radial;

export interface Field {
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
