// The true areas of pixels, on maps so wide or distorted that they differ from the one at the reference point.

import type { Grid, PixelSelector } from "@funtools-ts/core";
import type { Wcs } from "@funtools-ts/wcs";

/** The area of the pixels from `start` to before `end` of a row, all from 0, in pixels of the reference point. */
export type SpanArea = (y: number, start: number, end: number) => number;

export const spanLength: SpanArea = (_, start, end) => end - start;

/** The share by which a flat answer may be off, and still stands. */
export const FLAT = 1e-3;
const RADIANS = Math.PI / 180;
/** In degrees: the step for a derivative, and the distance over which areas change linearly. */
const [NEAR, CELL] = [1e-4, 0.2];

/** Undefined where all pixels of the selector's rows are as good as flat, which most images' are. */
export function trueAreas(wcs: Wcs | undefined, grid: Grid, selector: PixelSelector): SpanArea | undefined {
  if (!wcs?.celestial || !wcs.projection) return undefined;
  const stretch = stretchOf(wcs);
  const [from, to] = selector.rows ?? [0, grid.height];
  const [top, bottom] = [Math.max(0, from), Math.min(grid.height, to) - 1];
  const shares = [0, 0.25, 0.5, 0.75, 1];
  const isFlat = shares.every((across) =>
    shares.every((up) => Math.abs(stretch(across * (grid.width - 1), top + up * (bottom - top)) - 1) < FLAT),
  );
  if (isFlat) return undefined;

  const side = Math.max(...wcs.scale);
  // Within a pixel of degrees the stretch changes, and is averaged over four points as Gauss places them.
  const off = 0.5 / Math.sqrt(3);
  const pixel = (x: number, y: number): number => {
    const centre = stretch(x, y);
    if (side < 1 || !centre) return centre || 0;
    const pair = (at: number): number => stretch(x - off, at) + stretch(x + off, at);
    return (pair(y - off) + pair(y + off)) / 4 || centre;
  };
  const cell = Math.floor(Math.min(CELL / side, Math.max(grid.width, grid.height) / 128));
  return interpolated(stretch, pixel, cell);
}

type Density = (x: number, y: number) => number;

/** The area on the sky about a point, over that at the reference point. NaN off the sky. */
function stretchOf(wcs: Wcs): Density {
  const [dx, dy] = wcs.scale.map((size) => NEAR / size);
  return (x, y) => {
    const [lon, lat] = wcs.toWorld(x + 1, y + 1);
    if (Number.isNaN(lat)) return NaN;
    const [sin, cos] = [Math.sin(lat * RADIANS), Math.cos(lat * RADIANS)];
    /** How far east and north a step goes, in units of its flat length. At the rim it is taken on one side. */
    const slope = (byX: number, byY: number): [east: number, north: number] => {
      let [east, north, steps] = [0, 0, 0];
      for (let sign = -1; sign <= 1; sign += 2) {
        const near = wcs.toWorld(x + 1 + sign * byX, y + 1 + sign * byY);
        if (Number.isNaN(near[1])) continue;
        const [turn, up] = [(near[0] - lon) * RADIANS, near[1] * RADIANS];
        east += sign * Math.cos(up) * Math.sin(turn);
        north += sign * (Math.sin(up) * cos - Math.cos(up) * sin * Math.cos(turn));
        steps += NEAR * RADIANS;
      }
      return [east / steps, north / steps];
    };
    const [a, b] = [slope(dx, 0), slope(0, dy)];
    return Math.abs(a[0] * b[1] - a[1] * b[0]);
  };
}

/** Sums between the nodes of a lattice, but pixel by pixel in a cell at the rim, or one whose corners differ much. */
function interpolated(stretch: Density, pixel: Density, cell: number): SpanArea {
  /** The nodes below and above the current strip of cells, as they are needed. */
  let nodes: number[][] = [];
  let strip = NaN;
  const node = (i: number, above: number): number => (nodes[above][i] ??= stretch(i * cell, (strip + above) * cell));
  const exact: SpanArea = (y, start, end) => {
    let sum = 0;
    for (let x = start; x < end; x++) sum += pixel(x, y);
    return sum;
  };
  if (cell < 2) return exact;
  return (y, start, end) => {
    const now = Math.floor(y / cell);
    if (now !== strip) [nodes, strip] = [[now === strip + 1 ? nodes[1] : [], []], now];
    const up = y / cell - strip;
    let sum = 0;
    for (let i = Math.floor(start / cell); i * cell < end; i++) {
      const [from, to] = [Math.max(start, i * cell), Math.min(end, (i + 1) * cell)];
      const [a, b, c, d] = [node(i, 0), node(i + 1, 0), node(i, 1), node(i + 1, 1)];
      const across = (from + to - 1) / 2 / cell - i;
      sum +=
        Math.max(a, b, c, d) < 1.03 * Math.min(a, b, c, d)
          ? (to - from) * ((a + (b - a) * across) * (1 - up) + (c + (d - c) * across) * up)
          : exact(y, from, to);
    }
    return sum;
  };
}
