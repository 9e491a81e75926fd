import type { DistortionTable } from "@funtools-ts/core";
import { linearMap, type PlaneMap } from "./plane-map.js";
import type { Pair } from "./sphere.js";

/** Linear between the nodes, and constant beyond the last. */
function shiftAt({ shape, origin, step, shifts }: DistortionTable, x: number, y: number): number {
  const width = shape[0];
  const u = Math.max(0, Math.min(width - 1, (x - origin[0]) / step[0]));
  const v = Math.max(0, Math.min(shape[1] - 1, (y - origin[1]) / step[1]));
  const [left, right, below, above] = [Math.floor(u), Math.ceil(u), Math.floor(v), Math.ceil(v)];
  const along = (row: number): number =>
    shifts[row * width + left] * (1 - u + left) + shifts[row * width + right] * (u - left);
  return along(below) * (1 - v + below) + along(above) * (v - below);
}

/** Adds the shifts of a table for x and one for y to `base`. Points are offsets from the pixel `[x0, y0]`. */
export function lookupMap(
  tables: readonly (DistortionTable | undefined)[],
  [x0, y0]: Readonly<Pair>,
  base = linearMap([1, 0, 0, 1]),
): PlaneMap {
  const shift = (axis: number, x: number, y: number): number =>
    tables[axis] ? shiftAt(tables[axis], x + x0, y + y0) : 0;
  return {
    matrix: base.matrix,
    forward(point) {
      const [x, y] = [point[0], point[1]];
      base.forward(point);
      point[0] += shift(0, x, y);
      point[1] += shift(1, x, y);
    },
    backward(point) {
      const [u, v] = [point[0], point[1]];
      base.backward(point);
      // Shifts change by far less than a pixel for each pixel, so taking off those of the last guess converges.
      for (let i = 0; i < 200 && !Number.isNaN(point[0]); i++) {
        const [x, y] = [point[0], point[1]];
        point[0] = u - shift(0, x, y);
        point[1] = v - shift(1, x, y);
        base.backward(point);
        if (Math.abs(point[0] - x) + Math.abs(point[1] - y) <= 1e-9 + 1e-13 * (Math.abs(x) + Math.abs(y))) return;
      }
      point.fill(Number.NaN);
    },
  };
}
