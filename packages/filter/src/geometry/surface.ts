// Linear maps between the systems of pixels, and what they do to a shape.

import type { Header } from "@funtools-ts/core";
import type { BinAxis } from "@funtools-ts/core/internal";
import { direction, type Radial, type Warp } from "./figure.js";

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

/** An offset (dx, dy) becomes (a dx + b dy, c dy): there a shape has its true form, and the sizes it has along x. */
export type Squaring = readonly [a: number, b: number, c: number];

export const SQUARE: Squaring = [1, 0, 1];

/** An angle t of a coordinate system is the angle `turn + t`, or `turn - t` if it is mirrored. */
export interface Orientation {
  readonly turn: number;
  readonly mirrored: boolean;
}

/** What one shape lies on. Its orientation is that after the squaring. */
export interface Surface extends Orientation {
  readonly squaring: Squaring;
  /** Takes a height along y to the same length along x. */
  readonly aspect: number;
  /** For circles that the sphere bends. */
  readonly warp?: Warp | undefined;
}

export const FLAT: Surface = { turn: 0, mirrored: false, squaring: SQUARE, aspect: 1 };

export function inverse([a, b, c]: Squaring): Squaring {
  return [1 / a, -b / (a * c), 1 / c];
}

export function squared([a, b, c]: Squaring, dx: number, dy: number): Pair {
  return [a * dx + b * dy, c * dy];
}

/** What a direction becomes, in degrees. It keeps its whole turns. */
export function squaredAngle(squaring: Squaring, angle: number): number {
  if (squaring[1] === 0 && squaring[0] === squaring[2]) return angle;
  const [cos, sin] = direction(angle);
  const [u, v] = squared(squaring, cos, sin);
  return angle + (Math.atan2(v * cos - u * sin, u * cos + v * sin) * 180) / Math.PI;
}

/** A figure in its true form, as it lies on a surface. It needs no warp where plain outlines and rays can say that. */
export function laidOn({ squaring, aspect, warp }: Surface, figure: Radial): Radial {
  const { x, y, rings, rays } = figure;
  const [a, b, c] = squaring;
  if (warp && rings) {
    const radii = rings.widths.map(warp.size);
    return { ...figure, rings: { ...rings, widths: radii, heights: radii }, warp };
  }
  if (a === 1 && b === 0 && c === 1 && aspect === 1) return figure;
  const back = inverse(squaring);
  const round = rings?.outline === "circle";
  const heightsOver = (side: number): number[] => rings?.heights.map((h) => h * ((round ? 1 : aspect) / side)) ?? [];
  if (!rings || (b === 0 && (a === c || rings.angle % 180 === 0))) {
    const outline = round && a !== c ? "ellipse" : (rings?.outline ?? "circle");
    const widths = rings?.widths.map((width) => width / a) ?? [];
    return {
      ...figure,
      rings: rings && { ...rings, outline, widths, heights: round && a === c ? widths : heightsOver(c) },
      rays: rays?.map((ray) => squaredAngle(back, ray)),
    };
  }
  const linear: Warp = {
    size: (size) => size,
    offset(u, v, into) {
      into[0] = a * (u - x) + b * (v - y);
      into[1] = c * (v - y);
    },
    bounds(width, height) {
      const reach = 1.001 * Math.hypot(width, height);
      const [dx, dy] = [reach * Math.hypot(back[0], back[1]), reach * back[2]];
      return { x0: x - dx, x1: x + dx, y0: y - dy, y1: y + dy };
    },
  };
  return { ...figure, rings: { ...rings, heights: heightsOver(1) }, warp: linear };
}
