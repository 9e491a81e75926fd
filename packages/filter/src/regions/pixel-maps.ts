import type { BinAxis, Header } from "@funtools-ts/core";

export type Pair = readonly [number, number];

/** A linear change of pixel coordinates. As in ds9, it leaves angles alone. */
export interface PixelMap {
  point(x: number, y: number): Pair;
  size(length: number, axis: 0 | 1): number;
}

export interface PixelMaps {
  readonly forward: PixelMap;
  readonly back: PixelMap;
}

export const IDENTITY: PixelMap = { point: (x, y) => [x, y], size: (length) => length };

export function chain(first: PixelMap, second: PixelMap): PixelMap {
  return {
    point: (x, y) => second.point(...first.point(x, y)),
    size: (length, axis) => second.size(first.size(length, axis), axis),
  };
}

/** Undefined if the matrix is singular. */
function linearMaps([a, b, c, d]: readonly number[], [u, v]: readonly number[]): PixelMaps | undefined {
  const determinant = a * d - b * c;
  if (determinant === 0) return undefined;
  const scales = [Math.hypot(a, c), Math.hypot(b, d)];
  return {
    forward: {
      point: (x, y) => [a * x + b * y + u, c * x + d * y + v],
      size: (length, axis) => length * scales[axis],
    },
    back: {
      point: (x, y) => [(d * (x - u) - b * (y - v)) / determinant, (a * (y - v) - c * (x - u)) / determinant],
      size: (length, axis) => length / scales[axis],
    },
  };
}

/** IRAF's keywords, such as LTM1_1 and LTV1 for the letter L, and the inverse. */
export function irafMaps(header: Header, letter: "L" | "A" | "D"): PixelMaps | undefined {
  const [b, c] = ["1_2", "2_1"].map((place) => header.number(`${letter}TM${place}`, 0));
  // IRAF leaves out zeros, so a missing diagonal is 0 where the axes are swapped.
  const [a, d] = ["1_1", "2_2"].map((place) => header.number(`${letter}TM${place}`, b !== 0 && c !== 0 ? 0 : 1));
  return linearMaps([a, b, c, d], [header.number(`${letter}TV1`, 0), header.number(`${letter}TV2`, 0)]);
}

/** From physical coordinates to an image's pixels. As in ds9, the WCS P wins over LTM and LTV if it is so named. */
export function physicalMap(header: Header): PixelMap | undefined {
  if (header.string("WCSNAMEP")?.trim().toUpperCase() !== "PHYSICAL") return irafMaps(header, "L")?.forward;
  const cells = ["1_1", "1_2", "2_1", "2_2"];
  const hasMatrix = cells.some((cell) => header.has(`CD${cell}P`));
  const [a, b, c, d] = cells.map((cell) =>
    hasMatrix
      ? header.number(`CD${cell}P`, 0)
      : header.number(`CDELT${cell[0]}P`, 1) * header.number(`PC${cell}P`, +(cell[0] === cell[2])),
  );
  const [x, y, u, v] = ["CRPIX1P", "CRPIX2P", "CRVAL1P", "CRVAL2P"].map((key) => header.number(key, 0));
  return linearMaps([a, b, c, d], [u - a * x - b * y, v - c * x - d * y])?.back;
}

/** From the values of the binning columns to the pixels of the whole image, and back. */
export function binningMaps(axes: readonly BinAxis[]): PixelMaps {
  const sizes = [0, 1].map((axis) => axes.at(axis)?.binSize ?? 1);
  const [u, v] = sizes.map((size, axis) => {
    const { integer = true, min = integer ? 1 : 0.5 } = axes.at(axis) ?? {};
    return min - (integer ? 1 : 0.5) * size;
  });
  return {
    forward: {
      point: (x, y) => [(x - u) / sizes[0], (y - v) / sizes[1]],
      size: (length, axis) => length / sizes[axis],
    },
    back: {
      point: (x, y) => [x * sizes[0] + u, y * sizes[1] + v],
      size: (length, axis) => length * sizes[axis],
    },
  };
}
