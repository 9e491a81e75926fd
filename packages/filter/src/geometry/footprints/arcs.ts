// The area of a footprint of circles alone, which by Green's theorem is a sum over the arcs of its edge.

import type { Condition } from "../condition.js";
import type { Figure, Radial } from "../figure.js";

export interface Circle {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

export function isRound(figure: Figure): boolean {
  return figure.kind === "radial" && figure.rings?.outline === "circle" && !figure.rays && !figure.warp;
}

export function circlesOf(figure: Figure): Circle[] {
  if (figure.kind !== "radial" || figure.rings?.outline !== "circle" || figure.warp) return [];
  return figure.rings.widths.filter((radius) => radius > 0).map((radius) => ({ x: figure.x, y: figure.y, radius }));
}

/** The angles, from -pi to pi, at which the others cross a circle. */
export function crossings({ x, y, radius }: Circle, others: readonly Circle[]): number[] {
  const angles: number[] = [];
  for (const other of others) {
    const distance = Math.sqrt((other.x - x) ** 2 + (other.y - y) ** 2);
    const cosine = (distance ** 2 + radius ** 2 - other.radius ** 2) / (2 * distance * radius);
    if (!(Math.abs(cosine) < 1 + 1e-12)) continue;
    // Circles that only touch are cut there too, so that no arc is tested at that point.
    const [towards, half] = [Math.atan2(other.y - y, other.x - x), Math.acos(Math.max(-1, Math.min(1, cosine)))];
    angles.push(wrapped(towards - half), wrapped(towards + half));
  }
  return angles;
}

function wrapped(angle: number): number {
  return angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}

/** Undefined if two circles all but coincide, so that their arcs cannot be told apart. */
export function areaWithinArcs(condition: Condition, all: readonly Circle[]): number | undefined {
  const gap = (a: Circle, b: Circle): number =>
    Math.abs(a.x - b.x) + Math.abs(a.y - b.y) + Math.abs(a.radius - b.radius);
  const circles = all.filter((one, i) => all.findIndex((other) => gap(one, other) === 0) === i);
  if (circles.some((one) => circles.some((other) => other !== one && gap(one, other) < 1e-6 * one.radius)))
    return undefined;
  const [origin] = circles;
  let twice = 0;
  for (const circle of circles) {
    const { x, y, radius } = circle;
    const angles = Float64Array.from([-Math.PI, Math.PI, ...crossings(circle, circles)]).sort();
    for (let i = 1; i < angles.length; i++) {
      const from = angles[i - 1];
      const to = angles[i];
      const u = x + radius * Math.cos((from + to) / 2);
      const v = y + radius * Math.sin((from + to) / 2);
      const side = Number(holds(condition, u, v, circle, true)) - Number(holds(condition, u, v, circle, false));
      const turning =
        (x - origin.x) * (Math.sin(to) - Math.sin(from)) - (y - origin.y) * (Math.cos(to) - Math.cos(from));
      twice += side * radius * (radius * (to - from) + turning);
    }
  }
  return twice / 2;
}

/** For a position on a circle, which counts as just inside that one or as just outside it. */
function holds(condition: Condition, x: number, y: number, on: Circle, inside: boolean): boolean {
  if (condition.kind === "test") return false;
  if (condition.kind === "figure") {
    const { x: u, y: v, rings, numbers } = condition.figure as Radial;
    const distance = u === on.x && v === on.y ? on.radius : Math.sqrt((x - u) ** 2 + (y - v) ** 2);
    const outline = rings?.widths.findIndex((radius) => distance < radius || (inside && distance === radius)) ?? -1;
    return outline > 0 && numbers[outline - 1] !== 0;
  }
  let count = 0;
  for (const part of condition.parts) count += Number(holds(part, x, y, on, inside));
  const { kind, parts } = condition;
  return kind === "all" ? count === parts.length : kind === "any" ? count > 0 : count % 2 === Number(kind === "odd");
}
