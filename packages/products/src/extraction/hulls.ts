// The convex hull of each chip's events, found as they pass.

import { polygonHull } from "d3-polygon";

type Point = [x: number, y: number];

/** Chips are numbered below this. Any other value counts as one further chip. */
export const MOST_CHIPS = 256;
const STRIPS = 512;
/** A hull's first height and strips per unit, and then for each strip the x from and to which it lies wholly inside. */
const TABLE = 2 + 2 * STRIPS;

export class Hulls {
  readonly counts = new Float64Array(MOST_CHIPS + 1);
  private readonly corners = new Map<number, Point[]>();
  private readonly waiting = new Map<number, Point[]>();
  private readonly inner = new Float64Array((MOST_CHIPS + 1) * TABLE).fill(NaN);

  /** Positions outside the limits only stand for missing ones. */
  constructor(private readonly limits: readonly number[] = [-Infinity, Infinity, -Infinity, Infinity]) {}

  add(xs: Float64Array, ys: Float64Array, chips?: Float64Array): void {
    const { inner, counts } = this;
    for (let i = 0; i < xs.length; i++) {
      const x = xs[i];
      const value = chips === undefined ? 0 : chips[i];
      const chip = value >= 0 && value < MOST_CHIPS ? value | 0 : MOST_CHIPS;
      const table = chip * TABLE;
      const strip = (ys[i] - inner[table]) * inner[table + 1];
      counts[chip]++;
      if (strip >= 0 && strip < STRIPS) {
        const at = table + 2 + 2 * (strip | 0);
        if (x >= inner[at] && x <= inner[at + 1]) continue;
      }
      this.offer(chip, x, ys[i]);
    }
  }

  /** Each chip's corners. A chip whose events lie on one line has fewer than three. */
  result(): Map<number, Point[]> {
    for (const chip of this.waiting.keys()) this.rebuild(chip);
    return this.corners;
  }

  private offer(chip: number, x: number, y: number): void {
    const { limits } = this;
    if (!(x >= limits[0] && x <= limits[1] && y >= limits[2] && y <= limits[3] && Number.isFinite(x + y))) return;
    const corners = this.corners.get(chip) ?? [];
    if (corners.length > 2 && holds(corners, x, y)) return;
    const waiting = this.waiting.get(chip) ?? [];
    this.waiting.set(chip, waiting);
    if (waiting.push([x, y]) > 16 + corners.length) this.rebuild(chip);
  }

  private rebuild(chip: number): void {
    const points = [...(this.corners.get(chip) ?? []), ...(this.waiting.get(chip)?.splice(0) ?? [])];
    const corners = polygonHull(points) ?? points;
    this.corners.set(chip, corners);
    if (corners.length > 2) tabulate(corners, this.inner.subarray(chip * TABLE, (chip + 1) * TABLE));
  }
}

/** The corners run clockwise where y points up. */
function holds(corners: readonly Point[], x: number, y: number): boolean {
  for (let i = 0, from = corners[corners.length - 1]; i < corners.length; from = corners[i++]) {
    if ((corners[i][0] - from[0]) * (y - from[1]) > (corners[i][1] - from[1]) * (x - from[0])) return false;
  }
  return true;
}

function tabulate(corners: readonly Point[], table: Float64Array): void {
  const [bottom, top] = corners.reduce(
    ([low, high], [, y]) => [Math.min(low, y), Math.max(high, y)],
    [Infinity, -Infinity],
  );
  const scale = STRIPS / (top - bottom);
  // The hull's ends at each border of a strip. As it is convex, what lies within both borders lies within it.
  const [lefts, rights] = [Infinity, -Infinity].map((none) => new Float64Array(STRIPS + 1).fill(none));
  corners.forEach(([x0, y0], i) => {
    const [x1, y1] = corners[(i + 1) % corners.length];
    const last = Math.min(STRIPS, (Math.max(y0, y1) - bottom) * scale);
    for (let k = Math.ceil((Math.min(y0, y1) - bottom) * scale); k <= last && y0 !== y1; k++) {
      const x = x0 + ((bottom + k / scale - y0) * (x1 - x0)) / (y1 - y0);
      lefts[k] = Math.min(lefts[k], x);
      rights[k] = Math.max(rights[k], x);
    }
  });
  table.set([bottom, scale]);
  for (let k = 0; k < STRIPS; k++) {
    table[2 + 2 * k] = Math.max(lefts[k], lefts[k + 1]);
    table[3 + 2 * k] = Math.min(rights[k], rights[k + 1]);
  }
}
