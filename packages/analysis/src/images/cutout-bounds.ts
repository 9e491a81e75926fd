// Which pixels a cut-out has.

import { type Filter, FunError, type Grid, type Handle, type TaskOptions, throwIfAborted } from "@funtools-ts/core";
import { inputWcs } from "../sky/input-wcs.js";

/** Give a region, or a position with a size. */
export interface CutoutPlace {
  /** In any coordinate system. The cut-out holds each pixel whose centre lies in it. */
  readonly region?: Filter | undefined;
  /** Longitude and latitude, in degrees. */
  readonly position?: readonly [number, number] | undefined;
  /** The frame of the position: by default `icrs`. */
  readonly frame?: string | undefined;
  /** In degrees: one for a square, or two, along the image's x and y. */
  readonly size?: number | readonly [width: number, height: number] | undefined;
  /** Fill what lies off the image with nulls, in place of trimming it. */
  readonly pad?: boolean | undefined;
}

/** For x and for y, the first pixel of a grid, from 0, and the one after the last. They may lie off the grid. */
export type Bounds = readonly (readonly [from: number, to: number])[];

/** How far past the image a padded region is followed, in pixels. The margin grows, as some shapes test each pixel. */
const [FIRST_MARGIN, LAST_MARGIN] = [2 ** 8, 2 ** 12];
/** A region that holds no pixel's centre is looked for on a grid this much finer. */
const FINER = 64;

function refusal(input: Handle, message: string): FunError {
  return new FunError("BAD_ARGUMENT", message, { file: input.name });
}

/** Undefined if no pixel is in the cut-out. */
export function boundsOf(input: Handle, grid: Grid, options: CutoutPlace & TaskOptions): Promise<Bounds | undefined> {
  const { region, position, size } = options;
  if (region && !position && size === undefined) return regionBounds(input, grid, region, options);
  if (!region && position && size !== undefined) return placeBounds(input, grid, position, size, options.frame);
  throw refusal(input, "a cut-out needs a region, or else a position and a size");
}

/** The same pixels as astropy's Cutout2D has. */
async function placeBounds(
  input: Handle,
  grid: Grid,
  [lon, lat]: readonly [number, number],
  size: NonNullable<CutoutPlace["size"]>,
  frame: string | undefined,
): Promise<Bounds | undefined> {
  const sides = typeof size === "number" ? [size, size] : size;
  if (!Number.isFinite(lon) || !(Math.abs(lat) <= 90)) throw refusal(input, `${lon}, ${lat} is no position on the sky`);
  if (sides.length !== 2 || !sides.every((side) => side > 0 && Number.isFinite(side)))
    throw refusal(input, `the size of a cut-out is one or two positive numbers of degrees, not ${String(size)}`);
  const wcs = await inputWcs(input, grid);
  if (!wcs?.celestial) throw refusal(input, "it has no WCS on the sky: give the cut-out as a region in pixels");
  const centre = wcs.toPixel(lon, lat, frame ?? (wcs.frame && "icrs"));
  if (!centre.every(Number.isFinite)) return undefined;
  return centre.map((pixel, axis) => {
    const length = Math.max(1, roundToEven(sides[axis] / wcs.scale[axis]));
    const from = Math.ceil(pixel - 1 - length / 2);
    return [from, from + length];
  });
}

function roundToEven(value: number): number {
  return value % 1 === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
}

async function regionBounds(
  input: Handle,
  grid: Grid,
  region: Filter,
  { pad, signal }: CutoutPlace & TaskOptions,
): Promise<Bounds | undefined> {
  /** On the grid with a margin around it, and with each pixel cut into parts. */
  async function search(margin: number, parts: number): Promise<Bounds | undefined> {
    const [width, height] = [grid.width, grid.height].map((length) => (length + 2 * margin) * parts);
    const reach = margin * grid.block;
    const edges = { x0: grid.x0 - reach, x1: grid.x1 + reach, y0: grid.y0 - reach, y1: grid.y1 + reach };
    const selector = await input.pixelSelector(region, { ...grid, ...edges, width, height, block: grid.block / parts });
    const [first, end] = [Math.max(0, selector.rows?.[0] ?? 0), Math.min(height, selector.rows?.[1] ?? height)];
    if (parts > 1 && end - first > 16 * parts) return undefined;
    let [left, right, top, bottom] = [width, 0, height, 0];
    for (let y = first; y < end; y++) {
      throwIfAborted(signal);
      const { count, starts, ends } = selector.spans(y);
      if (count === 0) continue;
      [left, right] = [Math.min(left, starts[0]), Math.max(right, ends[count - 1])];
      [top, bottom] = [Math.min(top, y), y + 1];
    }
    if (left >= right) return undefined;
    const whole = (from: number, to: number) =>
      [Math.floor(from / parts) - margin, Math.ceil(to / parts) - margin] as const;
    return [whole(left, right), whole(top, bottom)];
  }
  const onImage = (await search(0, 1)) ?? (await search(0, FINER));
  if (!pad || !onImage) return onImage;
  const lengths = [grid.width, grid.height];
  for (let margin = FIRST_MARGIN; margin <= LAST_MARGIN; margin *= 2) {
    const bounds = (await search(margin, 1)) ?? onImage;
    if (bounds.every(([from, to], axis) => from > -margin && to < lengths[axis] + margin)) return bounds;
  }
  const message = `the region reaches ${LAST_MARGIN} pixels past the image, too far to pad`;
  throw new FunError("LIMIT", message, { file: input.name });
}
