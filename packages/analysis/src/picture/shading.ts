// From values to colours.

import { FunError, suggest } from "@funtools-ts/core";
import { extremes, zscale } from "./colors.js";
import type { PictureOptions } from "./picture.js";

type Scale = NonNullable<PictureOptions["scale"]>;

export interface Shading {
  /** The values at the ends of the colours. */
  readonly min: number;
  readonly max: number;
  readonly colors: Uint32Array;
  /** How far along the colours a value lies, from 0 to 1. */
  readonly fraction: (value: number) => number;
}

/** From 0..1 to 0..1, with the constants that ds9 and astropy use. */
const STRETCHES: Readonly<Record<Scale, (t: number) => number>> = {
  linear: (t) => t,
  log: (t) => Math.log1p(1000 * t) / Math.log1p(1000),
  sqrt: Math.sqrt,
  asinh: (t) => Math.asinh(10 * t) / Math.asinh(10),
  zscale: (t) => t,
};

export function requireScale(scale: Scale): void {
  if (!Object.hasOwn(STRETCHES, scale))
    throw new FunError("BAD_ARGUMENT", `no scale ${scale}: ${suggest(scale, Object.keys(STRETCHES))}`);
}

export function shadingOf(
  values: ArrayLike<number>,
  scale: Scale,
  colors: Uint32Array,
  limits: PictureOptions,
): Shading {
  const found = scale === "zscale" ? zscale(values) : extremes(values);
  const { min = Math.min(found[0], limits.max ?? Infinity), max = Math.max(found[1], min) } = limits;
  if (!(min <= max))
    throw new FunError("BAD_ARGUMENT", `the least value to show, ${min}, is above the greatest, ${max}`);
  const stretch = STRETCHES[scale];
  const fraction = (value: number): number =>
    value <= min ? 0 : value >= max ? 1 : stretch((value - min) / (max - min));
  return { min, max, colors, fraction };
}
