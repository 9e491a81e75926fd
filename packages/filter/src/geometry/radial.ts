// A shape's values, and the rings and sectors that they make.

import type { RegionInfo } from "@funtools-ts/core";
import { errorAt } from "../expression/syntax.js";
import { type Quantity, quantityOf, type Shape } from "../query/tree.js";
import type { Placement } from "./coordinates.js";
import { type Radial, reduced, type Rings } from "./figure.js";
import { laidOn, type Surface } from "./surface.js";

/** Reads a shape's values by their position, in the coordinates in which it is tested. */
export class Arguments {
  readonly values: readonly Quantity[];
  readonly count: number;
  readonly division: Shape["division"];

  constructor(
    readonly call: Shape,
    readonly placement: Placement,
    private readonly mostCells: number,
  ) {
    this.values = call.values.map(quantityOf);
    this.count = call.values.length;
    this.division = call.division;
  }

  position(i: number): readonly [number, number] {
    return this.placement.position(this.values[i], this.values[i + 1]);
  }

  /** Of an ellipse or a box, whose sign means nothing. */
  size(i: number, axis?: 0 | 1): number {
    return Math.abs(this.placement.size(this.values[i], axis));
  }

  radius(i: number): number {
    if (this.values[i].value < 0) throw this.error("a radius must not be negative");
    return this.size(i);
  }

  /** As it is written, in degrees; 0 if it is left out. */
  angle(i: number): number {
    const { value, unit } = this.values.at(i) ?? { value: 0, unit: "plain" };
    if (unit === "physical" || unit === "image") throw this.error("an angle cannot be in pixels");
    return value;
  }

  /** A number of rings or sectors, of which each is divided into `times` more. */
  parts(count: number, times = 1): number {
    if (!Number.isInteger(count) || count < 1) {
      throw this.error(`the number of parts must be a whole number from 1, not ${count}`);
    }
    if (count * times > this.mostCells) {
      throw errorAt(this.call.at, `there are more than ${this.mostCells} regions`, "LIMIT");
    }
    return count;
  }

  error(message: string): Error {
    return errorAt(this.call.at, `${this.call.name}: ${message}`, "BAD_ARGUMENT");
  }
}

/** A shape of rings or sectors, with its angles still as they are written. */
export interface RadialShape {
  readonly x: number;
  readonly y: number;
  /** A box has its full sizes. It is `solid` if it was written without an inner size. */
  readonly rings: (Omit<Rings, "angle"> & { readonly solid: boolean }) | undefined;
  readonly sweep: Sweep | undefined;
  /** It turns the rings and the sectors. */
  readonly angle: number;
  /** That angle has the turn of the surface in it already. */
  readonly pixelAngle?: boolean;
  readonly surface: Surface;
}

/** A list of angles, or two angles and the number of equal parts between them. */
export interface Sweep {
  readonly angles: readonly number[];
  readonly parts: number;
}

/**
 * A panda as ds9 reads it. Each of its angles becomes an angle of the image by itself. The sectors run
 * counter-clockwise on the image, and start from the outline's own axis, which counts the image's turn a second time.
 */
export function asPanda(shape: RadialShape, { angles: [from, to], parts }: Sweep): RadialShape {
  const { turn, mirrored } = shape.surface;
  const step = mirrored ? from - to : to - from;
  // ds9 writes eight digits, so the two ends of a full turn may differ in the last.
  const isFull = (mirrored || step < 361) && Math.abs(step - 360 * Math.round(step / 360)) < 1e-4;
  const start = mirrored ? reduced(turn - from) : from;
  const angles = [start, isFull ? start + 360 : mirrored ? start + reduced(step) : to];
  const angle = shape.rings?.outline === "circle" ? 0 : turn + (mirrored ? -shape.angle : shape.angle);
  const surface = { ...shape.surface, turn: mirrored ? 0 : turn, mirrored: false };
  return { ...shape, sweep: { angles, parts }, angle, pixelAngle: true, surface };
}

/** The limits of the sectors, ascending: each runs counter-clockwise from the one before it. */
function limitsOf({ angles, parts }: Sweep): number[] {
  const limits = [angles[0]];
  for (let i = 1; i < angles.length; i++) {
    const last = limits[i - 1];
    const step = angles[i] - angles[i - 1];
    const turns = Math.round((last + (step < 0 ? reduced(step) : step) - angles[i]) / 360);
    limits.push(Math.max(last, angles[i] + 360 * turns));
  }
  return parts === 1 ? limits : divided(limits, parts);
}

export function divided([from, to]: readonly number[], parts: number): number[] {
  return Array.from({ length: parts + 1 }, (_, i) => (i === parts ? to : from + i * ((to - from) / parts)));
}

/** What a report says of each cell, in pixels and their angles: sector by sector, and ring by ring within each. */
export function radialCells({ rings, sweep, surface }: RadialShape): RegionInfo[] {
  const radii: RegionInfo["radii"][] = !rings
    ? [undefined]
    : rings.solid
      ? [[rings.widths[1], undefined]]
      : rings.widths.slice(1).map((outer, i) => [rings.widths[i], outer]);
  if (!sweep) return radii.map((pair) => ({ radii: pair }));
  const [first, last] = [sweep.angles[0], sweep.angles[sweep.angles.length - 1]];
  const limits = sweep.parts === 1 ? sweep.angles : limitsOf(sweep);
  const { turn, mirrored } = surface;
  const wraps = sweep.parts > 1 && first > last;
  return limits.slice(1).flatMap((to, i) => {
    const from = limits[i];
    const [a, b] = [wraps && i > 0 && from >= 360 ? from - 360 : from, wraps && to > 360 ? to - 360 : to];
    const angles = mirrored
      ? ([reduced(turn - b), reduced(turn - a) || 360] as const)
      : ([turn + a, turn + b] as const);
    return radii.map((pair) => ({ radii: pair, angles }));
  });
}

export function radialFigure(shape: RadialShape, numbers: readonly number[]): Radial {
  return laidOn(shape.surface, trueFigure(shape, numbers));
}

function trueFigure(shape: RadialShape, numbers: readonly number[]): Radial {
  const { x, y, sweep, angle } = shape;
  const { turn, mirrored } = shape.surface;
  const toPixels = (written: number): number => (mirrored ? turn - written : turn + written);
  const halved = (sizes: readonly number[]): readonly number[] =>
    shape.rings?.outline === "box" ? sizes.map((size) => size / 2) : sizes;
  const rings: Rings | undefined = shape.rings && {
    outline: shape.rings.outline,
    widths: halved(shape.rings.widths),
    heights: halved(shape.rings.heights),
    angle: shape.rings.outline === "circle" ? 0 : shape.pixelAngle ? angle : toPixels(angle),
  };
  if (!sweep) return { kind: "radial", x, y, rings, rays: undefined, numbers };
  // What lies past a full turn is hidden by the sectors before it.
  const limits = limitsOf(sweep);
  const rays = limits.map((limit) => toPixels(Math.min(limit, limits[0] + 360) + angle));
  if (!mirrored) return { kind: "radial", x, y, rings, rays, numbers };
  const perSector = numbers.length / (rays.length - 1);
  const backwards = numbers.map(
    (_, i) => numbers[numbers.length - perSector * (1 + Math.floor(i / perSector)) + (i % perSector)],
  );
  return { kind: "radial", x, y, rings, rays: rays.reverse(), numbers: backwards };
}
