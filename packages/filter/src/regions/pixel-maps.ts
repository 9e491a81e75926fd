import type { BinAxis, Header } from "@funtools-ts/core";

export type Pair = readonly [number, number];

/** An angle t of a coordinate system is the angle `turn + t`, or `turn - t` if it is mirrored. */
export interface Orientation {
  readonly turn: number;
  readonly mirrored: boolean;
}

/** A linear change of pixel coordinates. */
export interface PixelMap extends Orientation {
  point(x: number, y: number): Pair;
  size(length: number, axis: 0 | 1): number;
}

export const IDENTITY: PixelMap = { point: (x, y) => [x, y], size: (length) => length, turn: 0, mirrored: false };

export function compose(first: Orientation, second: Orientation): Orientation {
  return {
    turn: second.turn + (second.mirrored ? -first.turn : first.turn),
    mirrored: first.mirrored !== second.mirrored,
  };
}

export function chain(first: PixelMap, second: PixelMap): PixelMap {
  return {
    ...compose(first, second),
    point: (x, y) => second.point(...first.point(x, y)),
    size: (length, axis) => second.size(first.size(length, axis), axis),
  };
}

/** IRAF's keywords, such as LTM1_1 and LTV1 for the letter L, and the inverse. Undefined if the matrix is singular. */
export function irafMaps(header: Header, letter: "L" | "A" | "D"): { forward: PixelMap; back: PixelMap } | undefined {
  const [b, c] = ["1_2", "2_1"].map((place) => header.number(`${letter}TM${place}`, 0));
  // IRAF leaves out zeros, so a missing diagonal is 0 where the axes are swapped.
  const [a, d] = ["1_1", "2_2"].map((place) => header.number(`${letter}TM${place}`, b !== 0 && c !== 0 ? 0 : 1));
  const [u, v] = [1, 2].map((axis) => header.number(`${letter}TV${axis}`, 0));
  const determinant = a * d - b * c;
  if (determinant === 0) return undefined;
  const scales = [Math.hypot(a, c), Math.hypot(b, d)];
  const [turn, mirrored] = [(Math.atan2(c, a) * 180) / Math.PI, determinant < 0];
  return {
    forward: {
      turn,
      mirrored,
      point: (x, y) => [a * x + b * y + u, c * x + d * y + v],
      size: (length, axis) => length * scales[axis],
    },
    back: {
      turn: mirrored ? turn : -turn,
      mirrored,
      point: (x, y) => [(d * (x - u) - b * (y - v)) / determinant, (a * (y - v) - c * (x - u)) / determinant],
      size: (length, axis) => length / scales[axis],
    },
  };
}

/** From the values of the binning columns to the pixels of the whole image, and back. */
export function binningMaps(axes: readonly BinAxis[]): { forward: PixelMap; back: PixelMap } {
  const sizes = [0, 1].map((axis) => axes.at(axis)?.binSize ?? 1);
  const [u, v] = sizes.map((size, axis) => {
    const { integer = true, min = integer ? 1 : 0.5 } = axes.at(axis) ?? {};
    return min - (integer ? 1 : 0.5) * size;
  });
  return {
    forward: {
      ...IDENTITY,
      point: (x, y) => [(x - u) / sizes[0], (y - v) / sizes[1]],
      size: (length, axis) => length / sizes[axis],
    },
    back: {
      ...IDENTITY,
      point: (x, y) => [x * sizes[0] + u, y * sizes[1] + v],
      size: (length, axis) => length * sizes[axis],
    },
  };
}
