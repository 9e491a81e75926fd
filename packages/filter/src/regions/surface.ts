// Shapes on pixels that are not square, or not flat.

import { direction } from "./angles.js";
import type { Radial, Warp } from "./figure.js";
import type { Pair } from "./pixel-maps.js";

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
