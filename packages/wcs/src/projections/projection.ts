import { FunError } from "@funtools-ts/core";

/**
 * A map projection of Calabretta and Greisen (2002). Both calls work in place, between x and y on the plane, in
 * radians, and a unit vector on the native sphere. A point that has no image becomes NaN.
 */
export interface Projection {
  /** The native latitude of the reference point, in degrees. */
  readonly referenceLatitude: number;
  /** The plane repeats along x after a full turn. */
  readonly periodic?: boolean;
  readonly toSphere: (point: Float64Array) => void;
  readonly toPlane: (point: Float64Array) => void;
}

/** The projection's parameters by their number: PVi_m of the latitude axis. */
export type Parameters = ReadonlyMap<number, number>;

/** Room for round-off at the rim of a map. */
export const RIM = 1e-12;

export function badParameters(code: string, cause: string): FunError {
  return new FunError("BAD_DATA", `the ${code} projection ${cause}`);
}

/** Clamps to -1..1 what round-off has pushed past it, and gives NaN for the rest. */
export function withinOne(value: number): number {
  if (Math.abs(value) <= 1) return value;
  return Math.abs(value) <= 1 + RIM ? Math.sign(value) : Number.NaN;
}

/** Within a limit on both sides, or NaN. */
export function bounded(angle: number, limit: number): number {
  return Math.abs(angle) <= limit + RIM ? angle : Number.NaN;
}

/** The longitude of x on a parallel that is `width` times as long as a full turn. */
export function longitudeOn(x: number, width: number): number {
  return width < RIM && Math.abs(x) < RIM ? 0 : bounded(x / width, Math.PI);
}

/** The distance of a direction from the polar axis: the cosine of its latitude. */
export function axisDistance(point: Float64Array): number {
  return Math.sqrt(point[0] * point[0] + point[1] * point[1]);
}

/** Where a rising function reaches `target` between `low` and `high`: Newton's steps, kept inside by bisection. */
export function solveRising(
  value: (x: number) => number,
  slope: (x: number) => number,
  target: number,
  low: number,
  high: number,
): number {
  if (Number.isNaN(target)) return target;
  let x = Math.min(Math.max(target / slope(0) || 0, low), high);
  for (let i = 0; i < 100; i++) {
    const miss = value(x) - target;
    if (miss === 0) break;
    if (miss > 0) high = x;
    else low = x;
    const step = miss / slope(x);
    if (Math.abs(step) < 1e-15) return x - step;
    x = x - step > low && x - step < high ? x - step : (low + high) / 2;
  }
  return x;
}
