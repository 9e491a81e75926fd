// Footprints are conditions of figures alone. Only whether they hold a position counts, and not its number.

import Flatbush from "flatbush";
import { type Condition, type Placed, UNNUMBERED } from "../condition.js";
import {
  boundsOf,
  type Box,
  enclosure,
  EVERYWHERE,
  type Figure,
  isEmpty,
  NOWHERE,
  overlap,
  type Polygon,
} from "../figure.js";

export function placed(figure: Figure, label?: string): Placed {
  return { kind: "figure", figure, columns: undefined, label };
}

export const EVERYTHING = placed({ kind: "field", number: UNNUMBERED });
export const NOTHING = placed({ kind: "nothing" });

export function polygon(xs: readonly number[], ys: readonly number[]): Placed {
  return xs.length < 3 ? NOTHING : placed({ kind: "polygon", xs, ys, number: UNNUMBERED });
}

/** Stands for an open end, and still leaves the other end its digits. */
const FAR = 2 ** 26;

/** It holds its lower edges and not its upper ones, as a pixel does. */
export function rectangle(box: Box, number = UNNUMBERED, label?: string): Placed {
  const [[x, width], [y, height]] = [
    [box.x0, box.x1],
    [box.y0, box.y1],
  ].map(([low, high]) => {
    const [from, to] = [Math.max(low, Math.min(0, high) - FAR), Math.min(high, Math.max(0, low) + FAR)];
    return [(from + to) / 2 - 2 ** -48 * (Math.abs(from) + Math.abs(to)), (to - from) / 2];
  });
  if (!(width > 0 && height > 0)) return NOTHING;
  const rings = { outline: "box", widths: [0, width], heights: [0, height], angle: 0 } as const;
  return placed({ kind: "radial", x, y, rings, rays: undefined, numbers: [number] }, label);
}

export function common(all: readonly Condition[]): Condition {
  const parts = all.filter((part) => part !== EVERYTHING);
  return parts.includes(NOTHING) ? NOTHING : parts.length > 1 ? { kind: "all", parts } : (parts.at(0) ?? EVERYTHING);
}

export function either(all: readonly Condition[]): Condition {
  const parts = all.filter((part) => part !== NOTHING);
  return parts.includes(EVERYTHING) ? EVERYTHING : parts.length > 1 ? { kind: "any", parts } : (parts.at(0) ?? NOTHING);
}

export function outside(part: Condition): Condition {
  return part === NOTHING
    ? EVERYTHING
    : part === EVERYTHING
      ? NOTHING
      : { kind: "not", parts: [part], number: UNNUMBERED };
}

export function without(part: Condition, hole: Condition): Condition {
  return common([part, outside(hole)]);
}

/** The same kind of joint on other parts. */
export function rejoined(kind: "all" | "any" | "odd" | "not", parts: readonly Condition[]): Condition {
  if (kind !== "odd") return kind === "all" ? common(parts) : kind === "any" ? either(parts) : outside(parts[0]);
  const some = parts.filter((part) => part !== NOTHING);
  return some.length > 1 ? { kind, parts: some } : (some.at(0) ?? NOTHING);
}

export function figuresOf(condition: Condition): Placed[] {
  return condition.kind === "figure"
    ? [condition]
    : condition.kind === "test"
      ? []
      : condition.parts.flatMap(figuresOf);
}

/** Many footprints share their exclusions, so what is worked out for a part is kept. */
export function remembered<T>(work: (condition: Condition) => T): (condition: Condition) => T {
  const known = new WeakMap<Condition, T>();
  return (condition) => {
    if (!known.has(condition)) known.set(condition, work(condition));
    return known.get(condition) as T;
  };
}

export const extentOf: (condition: Condition) => Box = remembered((condition) => {
  if (condition.kind === "figure") return boundsOf(condition.figure);
  if (condition.kind === "test" || condition.kind === "not") return EVERYWHERE;
  const boxes = condition.parts.map(extentOf);
  return condition.kind === "all" ? boxes.reduce(overlap, EVERYWHERE) : boxes.reduce(enclosure, NOWHERE);
});

const MOST_UNINDEXED = 32;

const indexOf = remembered((condition) => {
  const { parts } = condition as { parts: readonly Condition[] };
  const index = new Flatbush(parts.length);
  const finite = (limit: number): number => Math.max(-1e150, Math.min(limit, 1e150));
  for (const { x0, x1, y0, y1 } of parts.map(extentOf)) index.add(finite(x0), finite(y0), finite(x1), finite(y1));
  index.finish();
  return index;
});

/** A footprint that is the same within a box, without the figures that make no difference there. */
export function near(condition: Condition, box: Box): Condition {
  if (isEmpty(overlap(extentOf(condition), box))) return NOTHING;
  if (condition.kind === "test") return condition;
  if (condition.kind === "figure") {
    const { figure } = condition;
    if (figure.kind === "polygon") return sideOf(figure, box) ?? condition;
    return figure.kind === "field" ? EVERYTHING : condition;
  }
  const { kind, parts } = condition;
  const found =
    kind !== "all" && parts.length > MOST_UNINDEXED && indexOf(condition).search(box.x0, box.y0, box.x1, box.y1);
  const close = found ? found.sort((a, b) => a - b).map((i) => parts[i]) : parts;
  return rejoined(
    kind,
    close.map((part) => near(part, box)),
  );
}

/** All or nothing, if no edge of the polygon meets the box. */
function sideOf({ xs, ys }: Polygon, { x0, x1, y0, y1 }: Box): Condition | undefined {
  if (!Number.isFinite(x1 - x0 + (y1 - y0))) return undefined;
  const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
  let isInside = false;
  for (let i = 0, j = xs.length - 1; i < xs.length; j = i++) {
    const dx = xs[i] - xs[j];
    const dy = ys[i] - ys[j];
    const side = (x - xs[j]) * dy - (y - ys[j]) * dx;
    const isBeside = Math.max(xs[i], xs[j]) < x0 || Math.min(xs[i], xs[j]) > x1;
    const isApart = isBeside || Math.max(ys[i], ys[j]) < y0 || Math.min(ys[i], ys[j]) > y1;
    if (!isApart && 2 * Math.abs(side) <= Math.abs(dy) * (x1 - x0) + Math.abs(dx) * (y1 - y0)) return undefined;
    if (ys[i] > y !== ys[j] > y && side * dy < 0) isInside = !isInside;
  }
  return isInside ? EVERYTHING : NOTHING;
}

/** The footprint, with only the figures that bear on it. */
export function trimmed(condition: Condition): Condition {
  const { x0, x1, y0, y1 } = extentOf(condition);
  // A polygon whose edge is a side of the box must stay.
  const margin = 1e-6 * (x1 - x0 + (y1 - y0));
  return near(
    condition,
    margin > 0 ? { x0: x0 - margin, x1: x1 + margin, y0: y0 - margin, y1: y1 + margin } : { x0, x1, y0, y1 },
  );
}
