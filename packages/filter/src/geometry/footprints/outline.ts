// The area of a footprint of circles and polygons, which by Green's theorem is a sum over the pieces of its edge.

import type { Condition } from "../condition.js";
import type { Box, Figure, Polygon } from "../figure.js";

export interface Circle {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

/** From (x, y) to (x + dx, y + dy). It is the edge of a polygon that ends at its vertex `to`. */
interface Edge {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
  readonly polygon: Polygon;
  readonly to: number;
}

const MOST_PIECES = 40;

function isPlain(figure: Figure): boolean {
  if (figure.kind === "polygon") return figure.xs.length <= 256;
  return figure.kind === "radial" && figure.rings?.outline === "circle" && !figure.rays && !figure.warp;
}

/** Each once. None if there are too many to cross each with each. */
export function circlesOf(figures: readonly Figure[]): Circle[] {
  const circles: Circle[] = [];
  for (const figure of figures) {
    if (figure.kind !== "radial" || figure.rings?.outline !== "circle" || figure.warp) continue;
    const { x, y } = figure;
    for (const radius of figure.rings.widths) {
      if (radius > 0 && !circles.some((one) => one.x === x && one.y === y && one.radius === radius))
        circles.push({ x, y, radius });
      if (circles.length > MOST_PIECES) return [];
    }
  }
  return circles;
}

/** Those that may meet the box. */
function edgesOf(figures: readonly Figure[], { x0, x1, y0, y1 }: Box): Edge[] {
  const edges: Edge[] = [];
  for (const polygon of new Set(figures)) {
    if (polygon.kind !== "polygon") continue;
    const { xs, ys } = polygon;
    for (let to = 0, from = xs.length - 1; to < xs.length; from = to++) {
      const isBeside = Math.max(xs[from], xs[to]) < x0 || Math.min(xs[from], xs[to]) > x1;
      if (isBeside || Math.max(ys[from], ys[to]) < y0 || Math.min(ys[from], ys[to]) > y1) continue;
      if (xs[from] !== xs[to] || ys[from] !== ys[to])
        edges.push({ x: xs[from], y: ys[from], dx: xs[to] - xs[from], dy: ys[to] - ys[from], polygon, to });
    }
  }
  return edges;
}

/** The angles, from -pi to pi, at which the others cross a circle. */
export function crossings({ x, y, radius }: Circle, others: readonly Circle[]): number[] {
  const angles: number[] = [];
  for (const other of others) {
    const distance = Math.sqrt((other.x - x) ** 2 + (other.y - y) ** 2);
    const cosine = (distance ** 2 + radius ** 2 - other.radius ** 2) / (2 * distance * radius);
    if (!(Math.abs(cosine) < 1 + 1e-12)) continue;
    // Circles that only touch are cut there too, so that no arc is tested at that point.
    const towards = Math.atan2(other.y - y, other.x - x);
    const half = Math.acos(Math.max(-1, Math.min(1, cosine)));
    angles.push(wrapped(towards - half), wrapped(towards + half));
  }
  return angles;
}

function wrapped(angle: number): number {
  return angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}

/** Where an edge's line meets a circle, or else comes nearest to it, in lengths of the edge. */
function chord({ x, y, dx, dy }: Edge, circle: Circle): number[] {
  const length = dx * dx + dy * dy;
  const middle = ((circle.x - x) * dx + (circle.y - y) * dy) / length;
  const half = Math.sqrt(
    Math.max(0, circle.radius ** 2 - (x + middle * dx - circle.x) ** 2 - (y + middle * dy - circle.y) ** 2) / length,
  );
  return [middle - half, middle + half];
}

/** How far a position lies to the left of an edge's line, times the edge's length. */
function leftOf(edge: Edge, x: number, y: number): number {
  return edge.dx * (y - edge.y) - edge.dy * (x - edge.x);
}

/** Undefined for other figures, for many, and where two outlines all but coincide and cannot be told apart. */
export function areaWithinEdges(
  condition: Condition,
  figures: readonly Figure[],
  circles: readonly Circle[],
  box: Box,
): number | undefined {
  if (circles.length === 0 || !figures.every(isPlain)) return undefined;
  const edges = edgesOf(figures, box);
  const near = 1e-8 * (box.x1 - box.x0);
  const isTwin = (a: Circle, b: Circle): boolean =>
    a !== b && Math.abs(a.x - b.x) + Math.abs(a.y - b.y) + Math.abs(a.radius - b.radius) < 100 * near;
  const liesOn = (a: Edge, b: Edge): boolean =>
    a !== b &&
    Math.abs(leftOf(a, b.x, b.y)) + Math.abs(leftOf(a, b.x + b.dx, b.y + b.dy)) < near * Math.hypot(a.dx, a.dy);
  if (edges.length > MOST_PIECES || edges.some((a) => edges.some((b) => liesOn(a, b)))) return undefined;
  if (circles.some((a) => circles.some((b) => isTwin(a, b)))) return undefined;

  const [origin] = circles;
  // Outside the box a piece may cross edges that were left out, but there it bounds nothing.
  const isInBox = (x: number, y: number): boolean =>
    x >= box.x0 - near && x <= box.x1 + near && y >= box.y0 - near && y <= box.y1 + near;
  /** 1 if the footprint lies only to the left of a piece at a position on it, and -1 if only to the right. */
  const sideAt = (x: number, y: number, on: Circle | Edge): number =>
    !isInBox(x, y) ? 0 : Number(holds(condition, x, y, on, true)) - Number(holds(condition, x, y, on, false));
  let twice = 0;
  for (const circle of circles) {
    const { x, y, radius } = circle;
    const cuts = crossings(circle, circles);
    for (const edge of edges)
      for (const at of chord(edge, circle)) cuts.push(Math.atan2(edge.y + at * edge.dy - y, edge.x + at * edge.dx - x));
    eachPiece(cuts, -Math.PI, Math.PI, (from, to) => {
      const side = sideAt(x + radius * Math.cos((from + to) / 2), y + radius * Math.sin((from + to) / 2), circle);
      const turning =
        (x - origin.x) * (Math.sin(to) - Math.sin(from)) - (y - origin.y) * (Math.cos(to) - Math.cos(from));
      twice += side * radius * (radius * (to - from) + turning);
    });
  }
  for (const edge of edges) {
    const { x, y, dx, dy } = edge;
    const cuts = circles.flatMap((circle) => chord(edge, circle));
    for (const other of edges) cuts.push(leftOf(other, x, y) / (leftOf(other, x, y) - leftOf(other, x + dx, y + dy)));
    cuts.push((box.x0 - x) / dx, (box.x1 - x) / dx, (box.y0 - y) / dy, (box.y1 - y) / dy);
    eachPiece(cuts, 0, 1, (from, to) => {
      const [u, v] = [x + (dx * (from + to)) / 2, y + (dy * (from + to)) / 2];
      twice += sideAt(u, v, edge) * (to - from) * leftOf(edge, origin.x, origin.y);
    });
  }
  return twice / 2;
}

function eachPiece(
  cuts: readonly number[],
  start: number,
  end: number,
  visit: (from: number, to: number) => void,
): void {
  let from = start;
  for (const to of cuts.filter((cut) => cut > start && cut < end).sort((a, b) => a - b)) {
    if (to === from) continue;
    visit(from, to);
    from = to;
  }
  visit(from, end);
}

/** For a position on a circle or an edge, which counts as just to the left of that one or as just to its right. */
function holds(condition: Condition, x: number, y: number, on: Circle | Edge, left: boolean): boolean {
  if (condition.kind === "test") return false;
  if (condition.kind !== "figure") {
    const { kind, parts } = condition;
    let count = 0;
    for (let i = 0; i < parts.length; i++) {
      const isHeld = holds(parts[i], x, y, on, left);
      if (kind === (isHeld ? "any" : "all")) return isHeld;
      if (isHeld) count++;
    }
    return kind === "all" || (kind !== "any" && count % 2 === Number(kind === "odd"));
  }
  const { figure } = condition;
  if (figure.kind === "polygon")
    return isInPolygon(figure, x, y, "polygon" in on && on.polygon === figure ? on : undefined, left);
  if (figure.kind !== "radial" || !figure.rings) return false;
  const { widths } = figure.rings;
  const isOwn = "radius" in on && figure.x === on.x && figure.y === on.y;
  const distance = isOwn ? on.radius : Math.sqrt((x - figure.x) ** 2 + (y - figure.y) ** 2);
  let outline = widths[0] === 0 ? 1 : 0;
  while (outline < widths.length && !(distance < widths[outline] || (left && distance === widths[outline]))) outline++;
  return outline > 0 && outline < widths.length && figure.numbers[outline - 1] !== 0;
}

/** By the edges that a ray crosses: one along x, or from a position on an edge, straight away from that. */
function isInPolygon({ xs, ys }: Polygon, x: number, y: number, on: Edge | undefined, left: boolean): boolean {
  const dx = on ? -on.dy : 1;
  const dy = on ? on.dx : 0;
  let isInside = on !== undefined && !left;
  for (let to = 0, from = xs.length - 1; to < xs.length; from = to++) {
    const a = dx * (ys[from] - y) - dy * (xs[from] - x);
    const b = dx * (ys[to] - y) - dy * (xs[to] - x);
    if (to === on?.to || a > 0 === b > 0) continue;
    if ((xs[from] - x) * (ys[to] - y) - (ys[from] - y) * (xs[to] - x) > 0 === b > 0) isInside = !isInside;
  }
  return isInside;
}
