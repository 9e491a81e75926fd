// Shapes as functions of a position.

import { mapShapes, type Query, type Shape } from "@funtools-ts/filter";
import { errorAt, unsupported } from "../scanner.js";
import type { Call } from "./meaning.js";
import { scalar, type Value } from "./value.js";

export type Columns = readonly [x: string, y: string];

/** Columns that are computed for it have names that end in x and y, so that no area is taken for known. */
export async function positionOf([x, y]: readonly Value[], { meaning, at }: Call): Promise<Columns> {
  return [await meaning.columnOf(x, at, "x"), await meaning.columnOf(y, at, "y")];
}

export function stringOf(value: Value, { name, at }: Call): string {
  const [item] = value.items;
  if (item.kind === "constant" && typeof item.value === "string") return item.value.trim();
  throw errorAt(at, `${name}() needs a name in quotes here`, "BAD_ARGUMENT");
}

export function isInPixels({ values, system = "physical" }: Shape): boolean {
  return system === "physical" && values.every((value) => typeof value === "number" || value.unit === "plain");
}

/** A point is a pixel, a line is one wide, and an annulus has its inner edge. Ours hold less. */
export function withWidth(shape: Shape): Shape {
  const [x, y, x2, y2] = shape.values.map((value) => (typeof value === "number" ? value : value.value));
  const pixel = { value: 1, unit: "physical" } as const;
  const box = { ...shape, name: "box", sky: undefined, punctuation: undefined };
  if (shape.name === "point" && shape.values.length === 2) return { ...box, values: [...shape.values, pixel, pixel] };
  if (shape.name === "annulus" && shape.values.length === 4) {
    const inner = shape.values[2];
    const value = x2 * (1 - 2 ** -50);
    return { ...shape, values: shape.values.with(2, typeof inner === "number" ? value : { ...inner, value }) };
  }
  if (shape.name !== "line") return shape;
  if (!isInPixels(shape)) throw unsupported(shape.at, "a line that is not in pixels");
  const angle = (Math.atan2(y2 - y, x2 - x) * 180) / Math.PI;
  return { ...box, values: [(x + x2) / 2, (y + y2) / 2, Math.hypot(x2 - x, y2 - y), 1, angle] };
}

/** A file's regions, on these columns if any are given. */
export function regionValue(
  regions: Query,
  columns: Columns | undefined,
  { meaning }: Call,
  change = (shape: Shape): Shape => shape,
): Value {
  const placed = mapShapes(regions, (shape) => ({ ...withWidth(change(shape)), columns: columns ?? shape.columns }));
  return scalar("logical", meaning.weightless(placed));
}
