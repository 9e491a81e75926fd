import type { Grid } from "@funtools-ts/core";
import type { Runs } from "./runs.js";

/** A set of pixels with their region numbers, row by row. */
export interface Raster {
  /** No row outside these has a pixel: the first, and the one after the last. */
  readonly from: number;
  readonly to: number;
  /** Adds the runs of one of those rows to an empty list. */
  fill(row: number, runs: Runs): void;
}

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

export function latticeOf({
  x0,
  y0,
  block,
  width,
  height,
}: Pick<Grid, "x0" | "y0" | "block" | "width" | "height">): Lattice {
  return { x: new Axis(x0, block, width), y: new Axis(y0, block, height) };
}
