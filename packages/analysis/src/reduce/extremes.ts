import type { Reduction } from "./reduction.js";

/** The parts of a reduction to the least and the greatest finite value. */
export const EXTREMES: Omit<Reduction<never>, "add"> = {
  start: () => Float64Array.of(Infinity, -Infinity),
  merge(into, later) {
    widen(into, later, 0, 2);
  },
};

export function widen(extremes: Float64Array, values: ArrayLike<number>, from: number, to: number): void {
  // Destructured, these would be boxed anew in each step.
  let least = extremes[0];
  let greatest = extremes[1];
  for (let i = from; i < to; i++) {
    const value = values[i];
    if (value < least && value !== -Infinity) least = value;
    if (value > greatest && value !== Infinity) greatest = value;
  }
  extremes[0] = least;
  extremes[1] = greatest;
}

/** The limits that a reduction to the extremes found; 0 and 0 if there was no value. */
export function limitsOf(extremes: Float64Array): [min: number, max: number] {
  return extremes[0] <= extremes[1] ? [extremes[0], extremes[1]] : [0, 0];
}
