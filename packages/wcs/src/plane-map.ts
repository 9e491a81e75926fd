// The steps from a pixel to the plane of projection: a matrix, with polynomials before or after it.

import { FunError } from "@funtools-ts/core";

/** A 2 by 2 matrix, row after row. */
export type Matrix = readonly [number, number, number, number];

/** A map of the plane that works in place. */
export interface PlaneMap {
  /** Its derivative at the origin. */
  readonly matrix: Matrix;
  forward(point: Float64Array): void;
  /** NaN where no point maps to the given one. */
  backward(point: Float64Array): void;
}

export function determinant([a, b, c, d]: Matrix): number {
  return a * d - b * c;
}

/** The matrix of the maps, one after the other. */
export function combinedMatrix(maps: readonly PlaneMap[]): Matrix {
  return maps.reduce<Matrix>(
    ([a, b, c, d], { matrix: [e, f, g, h] }) => [e * a + f * c, e * b + f * d, g * a + h * c, g * b + h * d],
    [1, 0, 0, 1],
  );
}

export function linearMap(matrix: Matrix): PlaneMap {
  const [a, b, c, d] = matrix;
  const det = determinant(matrix);
  if (!(Math.abs(det) > 1e-14 * Math.abs(a * d) && Number.isFinite(det))) {
    throw new FunError("BAD_DATA", `the WCS matrix (${matrix.join(", ")}) is singular: see CDELT, PC and CD`);
  }
  return {
    matrix,
    forward(point) {
      const x = point[0];
      point[0] = a * x + b * point[1];
      point[1] = c * x + d * point[1];
    },
    backward(point) {
      const x = point[0];
      point[0] = (d * x - b * point[1]) / det;
      point[1] = (a * point[1] - c * x) / det;
    },
  };
}

/** factor * x^p * y^q * r^s, where r is the distance from the origin. */
export type Term = readonly [factor: number, p: number, q: number, s: number];

/** A map whose two coordinates are sums of terms. It is inverted by Newton's method, to round-off. */
export function polynomialMap(xTerms: readonly Term[], yTerms: readonly Term[]): PlaneMap {
  const sums = [xTerms, yTerms].map((terms) => terms.filter(([factor]) => factor !== 0));
  const degree = Math.max(1, ...sums.flat().map(([, p, q, s]) => Math.max(p, q, s)));
  const [xs, ys, rs] = [0, 1, 2].map(() => new Float64Array(degree + 1).fill(1));
  // For each coordinate: its value, and its slopes along x and y.
  const at = new Float64Array(6);

  function evaluate(x: number, y: number): void {
    const r = Math.sqrt(x * x + y * y);
    for (let n = 1; n <= degree; n++) {
      xs[n] = xs[n - 1] * x;
      ys[n] = ys[n - 1] * y;
      rs[n] = rs[n - 1] * r;
    }
    at.fill(0);
    for (let axis = 0; axis < 2; axis++) {
      for (const term of sums[axis]) {
        const [p, q, s] = [term[1], term[2], term[3]];
        const factor = term[0] * rs[s];
        const value = factor * xs[p] * ys[q];
        const outwards = s > 0 && r > 0 ? (s * value) / (r * r) : 0;
        at[3 * axis] += value;
        at[3 * axis + 1] += (p > 0 ? factor * p * xs[p - 1] * ys[q] : 0) + outwards * x;
        at[3 * axis + 2] += (q > 0 ? factor * q * xs[p] * ys[q - 1] : 0) + outwards * y;
      }
    }
  }

  evaluate(0, 0);
  const [xOffset, yOffset] = [at[0], at[3]];
  const linear = linearMap([at[1], at[2], at[4], at[5]]);
  return {
    matrix: linear.matrix,
    forward(point) {
      evaluate(point[0], point[1]);
      point[0] = at[0];
      point[1] = at[3];
    },
    backward(point) {
      const [u, v] = [point[0], point[1]];
      point[0] -= xOffset;
      point[1] -= yOffset;
      linear.backward(point);
      for (let i = 0; i < 50 && !Number.isNaN(point[0]); i++) {
        evaluate(point[0], point[1]);
        const det = at[1] * at[5] - at[2] * at[4];
        const dx = (at[5] * (at[0] - u) - at[2] * (at[3] - v)) / det;
        const dy = (at[1] * (at[3] - v) - at[4] * (at[0] - u)) / det;
        point[0] -= dx;
        point[1] -= dy;
        // The error after a step is about the square of the step.
        if (Math.abs(dx) + Math.abs(dy) <= 1e-10 * (Math.abs(point[0]) + Math.abs(point[1]) + 1e-3)) return;
      }
      point.fill(Number.NaN);
    },
  };
}
