// The size of pixels on the sky.

import { type FunError, type Grid, type Header, isFunError, type PixelSelector } from "@funtools-ts/core";
import type { Wcs } from "@funtools-ts/wcs";
import { inputWcs } from "../sky/input-wcs.js";
import type { Gridded } from "./overlay.js";

const DEGREES_IN: readonly (readonly [unit: RegExp, degrees: number])[] = [
  [/^deg/i, 1],
  [/^arcmin/i, 1 / 60],
  [/^arcsec/i, 1 / 3600],
  [/^mas$/i, 1 / 3600e3],
  [/^rad/i, 180 / Math.PI],
];
const SKY_AXIS = /^((RA|DEC|LL|MM)(?![A-Z])|[A-Z]?L(ON|AT)|[A-Z]{2}L[NT]-)/i;

/** The cards that give a pixel's size. */
function scaleCards(header: Header): Header {
  return header.filter(({ key }) => /^(CDELT\d|CROTA\d|CRPIX\d|CRVAL\d|(CD|PC)\d_\d)$/.test(key));
}

/** The WCS of a grid that names its axes, or why it cannot be read. A projection or a distortion that we lack is left out. */
export async function knownWcs({ handle, grid }: Gridded): Promise<{ wcs?: Wcs | undefined; fault?: FunError }> {
  if (!grid.header.string("CTYPE1")) return {};
  const { readWcs } = await import("@funtools-ts/wcs");
  try {
    return {
      wcs: await inputWcs(handle, grid).catch((error: unknown) => {
        if (!isFunError(error, "UNSUPPORTED")) throw error;
        // The size at the reference point is the same in any projection, so one that we lack need not stop the count.
        return readWcs(scaleCards(grid.header));
      }),
    };
  } catch (fault) {
    if (isFunError(fault, "BAD_DATA") || isFunError(fault, "LIMIT")) return { fault };
    throw fault;
  }
}

type Sides = readonly [x: number, y: number];

/** The sides of a pixel in each system that the header has. */
export interface PixelSides {
  /** In degrees, if the axes are angles. */
  readonly sky: Sides | undefined;
  /** In the units of other axes, such as millimetres. */
  readonly linear: Sides | undefined;
  readonly physical: Sides;
  readonly wcs: Wcs | undefined;
  /** Why the WCS cannot be read. */
  readonly fault: FunError | undefined;
  readonly header: Header;
}

export async function pixelSidesOf(data: Gridded): Promise<PixelSides> {
  const { header } = data.grid;
  const [x, y] = [1, 2].map(
    (i) => 1 / (Math.hypot(header.number(`LTM${i}_${i}`, 0), header.number(`LTM${i}_${3 - i}`, 0)) || 1),
  );
  const { wcs, fault } = await knownWcs(data);
  const [perX, perY] = [1, 2].map((axis) => (wcs?.celestial ? 1 : degreesPerUnit(header, axis)));
  const sky = wcs && perX && perY ? ([wcs.scale[0] * perX, wcs.scale[1] * perY] as const) : undefined;
  return { sky, linear: sky ? undefined : wcs?.scale, physical: [x, y], wcs, fault, header };
}

function degreesPerUnit(header: Header, axis: number): number | undefined {
  const unit = header.string(`CUNIT${axis}`)?.trim();
  if (unit) return DEGREES_IN.find(([name]) => name.test(unit))?.[1];
  return SKY_AXIS.test(header.string(`CTYPE${axis}`) ?? "") ? 1 : undefined;
}

/** The area of the first pixel over that of the second, in the first system that both have. */
export function areaRatio(first: PixelSides, second: PixelSides): number {
  const fault = first.fault ?? second.fault;
  if (fault && String(scaleCards(first.header)) !== String(scaleCards(second.header))) throw fault;
  const ratio = (a: Sides | undefined, b: Sides | undefined): number | undefined =>
    a && b && (a[0] / b[0]) * (a[1] / b[1]);
  return (
    ratio(first.sky, second.sky) ?? ratio(first.linear, second.linear) ?? ratio(first.physical, second.physical) ?? 1
  );
}

// The true areas of pixels, on maps so wide or distorted that they differ from the one at the reference point.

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
