// The convex hull of each chip's events, found as they pass.

import { polygonHull } from "d3-polygon";

type Point = [x: number, y: number];

/** Chips are numbered below this. Of any other number the low byte counts. */
export const MOST_CHIPS = 256;
const STRIPS = 1024;
const AT_ONCE = 2048;
/** A hull's first height and strips per unit, and then for each strip the x from and to which it lies wholly inside. */
const TABLE = 2 + 2 * STRIPS;

export interface Hulls {
  add(xs: Float64Array, ys: Float64Array, chips?: Float64Array): void;
  /** Each chip's corners and number of events. One whose events lie on a line has fewer than three corners. */
  result(): { readonly chip: number; readonly corners: readonly Point[]; readonly events: number }[];
}

/** Positions outside the limits only stand for missing ones. */
export function hullsWithin(
  [left, right, bottom, top]: readonly number[] = [-Infinity, Infinity, -Infinity, Infinity],
): Hulls {
  const counts = new Uint32Array(MOST_CHIPS);
  const inner = new Float64Array(MOST_CHIPS * TABLE);
  const hulls = Array.from(counts, () => ({ corners: [] as Point[], waiting: [] as Point[] }));
  // As constants of the loops, these make them twice as fast.
  const [xs, ys, numbers] = [0, 1, 2].map(() => new Float64Array(AT_ONCE));
  const slotOf = (row: number): number => numbers[row] & (MOST_CHIPS - 1);
  const outer = new Int32Array(AT_ONCE);
  for (const chip of hulls.keys()) inner[chip * TABLE] = NaN;

  function rebuild(chip: number): void {
    const hull = hulls[chip];
    const points = [...hull.corners, ...hull.waiting.splice(0)];
    hull.corners = polygonHull(points) ?? points;
    if (hull.corners.length > 2) tabulate(hull.corners, inner.subarray(chip * TABLE, (chip + 1) * TABLE));
  }

  function offer(chip: number, x: number, y: number): void {
    const { corners, waiting } = hulls[chip];
    if (!(x >= left && x <= right && y >= bottom && y <= top && Number.isFinite(x + y))) return;
    if (corners.length > 2 && holds(corners, x, y)) return;
    if (waiting.push([x, y]) > 16 + corners.length) rebuild(chip);
  }

  /** Lists the events that may lie outside their hull, and gives their number. */
  function screen(length: number): number {
    let count = 0;
    for (let i = 0; i < length; i++) {
      const table = Math.imul(slotOf(i), TABLE);
      const strip = (ys[i] - inner[table]) * inner[table + 1];
      const at = (table + 2 + ((strip & (STRIPS - 1)) << 1)) | 0;
      if (!(strip >= 0 && strip < STRIPS && xs[i] >= inner[at] && xs[i] <= inner[at + 1])) outer[count++] = i;
    }
    return count;
  }

  return {
    add(allX, allY, chips) {
      for (let from = 0; from < allX.length; from += AT_ONCE) {
        const length = Math.min(AT_ONCE, allX.length - from);
        xs.set(allX.subarray(from, from + length));
        ys.set(allY.subarray(from, from + length));
        if (chips) numbers.set(chips.subarray(from, from + length));
        for (const i of outer.subarray(0, screen(length))) offer(slotOf(i), xs[i], ys[i]);
        // A sample is enough for what the counts are for.
        for (let i = 0; i < length; i += 16) counts[slotOf(i)] += Math.min(16, length - i);
      }
    },
    result: () =>
      hulls.flatMap((hull, chip) => {
        if (hull.waiting.length > 0) rebuild(chip);
        return hull.corners.length > 0 ? { chip, corners: hull.corners, events: counts[chip] } : [];
      }),
  };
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
