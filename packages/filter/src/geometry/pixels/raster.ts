// The runs of pixels in the rows of a grid.

import type { Grid } from "@funtools-ts/core";
import { Runs } from "@funtools-ts/core/internal";

export { Runs };

const spare: Runs[] = [];

/** An empty list, to be given back with `release`. */
export function borrow(): Runs {
  return spare.pop() ?? new Runs();
}

export function release(runs: Runs): void {
  runs.count = 0;
  spare.push(runs);
}

/** Gives each pixel of `target` the value `rule(its own, the other's)`, where 0 is no run. `rule(0, 0)` must be 0. */
export function merge(target: Runs, other: Runs, rule: (own: number, other: number) => number): void {
  const merged = borrow();
  const far = 2 ** 31 - 1;
  for (let i = 0, j = 0, at = 0; i < target.count || j < other.count; ) {
    const ownStart = i < target.count ? target.starts[i] : far;
    const otherStart = j < other.count ? other.starts[j] : far;
    at = Math.max(at, Math.min(ownStart, otherStart));
    const inOwn = ownStart <= at;
    const inOther = otherStart <= at;
    const end = Math.min(inOwn ? target.ends[i] : ownStart, inOther ? other.ends[j] : otherStart);
    merged.add(at, end, rule(inOwn ? target.regions[i] : 0, inOther ? other.regions[j] : 0));
    if (inOwn && target.ends[i] === end) i++;
    if (inOther && other.ends[j] === end) j++;
    at = end;
  }
  target.takeFrom(merged);
  release(merged);
}

/** A set of pixels with their region numbers, row by row. */
export interface Raster {
  /** No row outside these has a pixel: the first, and the one after the last. */
  readonly from: number;
  readonly to: number;
  /** Adds the runs of one of those rows to an empty list. */
  fill(row: number, runs: Runs): void;
}

/** The length of a lattice on which areas are measured. */
export const FINE = 2 ** 30;

export const EMPTY: Raster = { from: 0, to: 0, fill() {} };

/** The centres of a grid's pixels along one axis, in the pixels of the whole image. */
export class Axis {
  readonly origin: number;

  constructor(
    first: number,
    readonly step: number,
    readonly length: number,
  ) {
    this.origin = first + (step - 1) / 2;
  }

  centre(pixel: number): number {
    return this.origin + pixel * this.step;
  }

  /** A coordinate in pixels of the grid, where the first pixel's centre is 0. */
  locate(coordinate: number): number {
    return (coordinate - this.origin) / this.step;
  }

  /** The first pixel whose centre is past a coordinate, or the length if there is none. */
  after(coordinate: number): number {
    return this.clamp(Math.floor(this.locate(coordinate)) + 1);
  }

  /** The same, but a centre at the coordinate counts too. */
  from(coordinate: number): number {
    return this.clamp(Math.ceil(this.locate(coordinate)));
  }

  clamp(pixel: number): number {
    return pixel > 0 ? (pixel < this.length ? pixel | 0 : this.length) : 0;
  }
}

export interface Lattice {
  readonly x: Axis;
  readonly y: Axis;
}

export function latticeOf(grid: Pick<Grid, "x0" | "y0" | "block" | "width" | "height">): Lattice {
  return { x: new Axis(grid.x0, grid.block, grid.width), y: new Axis(grid.y0, grid.block, grid.height) };
}
