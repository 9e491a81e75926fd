// A placed figure as a shape of another coordinate system. Each result is placed again, and kept only if it is the same.

import type { Plane } from "@funtools-ts/core/internal";
import type { Wcs } from "@funtools-ts/wcs";
import type { Placement } from "../geometry/coordinates.js";
import { type Figure, isFullTurn, type Radial, reduced, type Rings } from "../geometry/figure.js";
import { placeShape } from "../geometry/shapes.js";
import { FLAT, type Pair, type Surface } from "../geometry/surface.js";
import { type Quantity, quantityOf } from "../query/tree.js";

export interface PlainShape {
  readonly name: string;
  readonly system: string;
  readonly values: readonly number[];
}

/** In pixels: what rounding may change, and what is still the same place. The sky keeps a digit more, for the way back. */
const [ROUNDING, SKY_ROUNDING, SAME_PLACE] = [1e-6, 1e-7, 1e-4];
const [ANGLE_ROUNDING, SAME_ANGLE] = [1e-7, 1e-5];
/** ds9 has one scale for all shapes. Where a circle's own is further from it, the two would draw other circles. */
const MOST_SCALE_GAP = 2e-3;
const MOST_STEPS = 12;
export const ARCSEC_PER_DEGREE = 3600;
const ONE: Quantity = { value: 1, unit: "plain" };

/** The number with the fewest digits that is as near as that. */
function shortest(value: number, tolerance: number): number {
  for (let digits = 1; digits < 17; digits++) {
    const short = Math.abs(value) <= tolerance ? 0 : Number(value.toPrecision(digits));
    if (Math.abs(short - value) <= tolerance) return short;
  }
  return value;
}

const angleOf = (degrees: number): number => shortest(reduced(degrees), ANGLE_ROUNDING) % 360;
const outerOf = ({ widths }: Rings): number => widths[widths.length - 1];

/** The inverse of a placement. */
export class Restater {
  /** The sides of a pixel, in the coordinates of figures. */
  private readonly pixel: readonly number[];
  private readonly rounding: readonly number[];

  constructor(
    readonly system: string,
    private readonly placement: Placement,
    { axes }: Plane,
    /** For a system on the sky. */
    private readonly wcs?: Wcs,
  ) {
    this.pixel = [0, 1].map((axis) => axes.at(axis)?.binSize ?? 1);
    const part = wcs ? SKY_ROUNDING : ROUNDING;
    this.rounding = ([0, 1] as const).map((axis) => (part * this.pixel[axis]) / placement.size(ONE, axis));
  }

  /** Undefined if no shape of this system covers the same. */
  shapeOf(figure: Figure): PlainShape | undefined {
    const candidates = this.candidates(figure).filter(({ values }) => values.every(Number.isFinite));
    return candidates.find((shape) => this.isSame(figure, this.place(shape)));
  }

  /** NaN off the sky. */
  position(x: number, y: number): number[] {
    const found = this.wcs ? this.skyPosition(this.wcs, x, y) : this.pixelPosition(x, y);
    return found.map((value, axis) => shortest(value, this.rounding[axis]));
  }

  /** On the sky it is short in arcseconds. */
  private size(value: number, axis: number): number {
    const parts = this.wcs ? ARCSEC_PER_DEGREE : 1;
    return shortest(value * parts, this.rounding[axis] * parts) / parts;
  }

  private at([u, v]: Pair): Pair {
    return this.placement.position(quantityOf(u), quantityOf(v));
  }

  private pixelPosition(x: number, y: number): Pair {
    const origin = this.at([0, 0]);
    const from = ([u, v]: Pair): Pair => [u - origin[0], v - origin[1]];
    const [[a, c], [b, d], [dx, dy]] = [from(this.at([1, 0])), from(this.at([0, 1])), from([x, y])];
    return [(d * dx - b * dy) / (a * d - b * c), (a * dy - c * dx) / (a * d - b * c)];
  }

  /** The frames of region files differ a little from those of the WCS, so the first answer is corrected. */
  private skyPosition(wcs: Wcs, x: number, y: number): Pair {
    let [u, v] = [x, y];
    for (let step = 0; ; step++) {
      const sky = wcs.toWorld(u, v, this.system);
      const [p, q] = this.at(sky);
      if (step === MOST_STEPS || !(Math.hypot(p - x, q - y) > 1e-9 * this.pixel[0])) return sky;
      [u, v] = [u + x - p, v + y - q];
    }
  }

  private place({ name, values }: PlainShape): Figure {
    const { cells, figures } = placeShape({ kind: "shape", name, values }, this.placement, Infinity);
    return figures(cells.map((_, i) => i + 1))[0];
  }

  /** The likeliest first. */
  private candidates(figure: Figure): PlainShape[] {
    const { system } = this;
    if (figure.kind === "nothing" || figure.kind === "field") return [];
    if (figure.kind === "point") return [{ name: "point", system, values: this.position(figure.x, figure.y) }];
    if (figure.kind !== "radial")
      return [{ name: figure.kind, system, values: figure.xs.flatMap((x, i) => this.position(x, figure.ys[i])) }];

    const { x, y, rings, rays = [] } = figure;
    const centre = this.position(x, y);
    if (figure.warp || !centre.every(Number.isFinite)) return [];
    const surface = this.placement.surface([...centre.map(quantityOf), ONE], x, y, rings && ONE);
    if (!rings) {
      const angles = rays.map((ray) => (surface.mirrored ? surface.turn - ray : ray - surface.turn));
      if (surface.mirrored) angles.reverse();
      const values = angles.map((angle) => shortest(angle - angles[0] + angleOf(angles[0]), ANGLE_ROUNDING));
      return [{ name: "pie", system, values: [...centre, ...values] }];
    }
    const [a, , c] = surface.squaring;
    const scales = [a / this.placement.size(ONE, 0), c / surface.aspect / this.placement.size(ONE, 1)];
    if (rings.outline !== "circle") return [this.outlines(figure, rings, centre, surface, scales)];

    const scale = a / this.placement.size(ONE);
    const round = (by: number): PlainShape => this.outlines(figure, rings, centre, surface, [by, by]);
    const probe = this.place(round(scale));
    const gap = probe.kind === "radial" && probe.rings ? outerOf(rings) / outerOf(probe.rings) : 1;
    // A circle of pixels that is none on the sky is an ellipse of equal axes there, since ellipses stay flat.
    const oval = this.outlines(figure, { ...rings, outline: "ellipse" }, centre, surface, scales);
    return [round(Math.abs(gap - 1) < MOST_SCALE_GAP ? scale * gap : scale), oval];
  }

  private outlines({ rays }: Radial, rings: Rings, centre: number[], surface: Surface, scales: number[]): PlainShape {
    const { outline, widths, heights } = rings;
    const { turn, mirrored } = outline === "circle" && !rays ? FLAT : surface;
    const full = outline === "box" ? 2 : 1;
    const sizes = widths.map((width, k) =>
      (outline === "circle" ? [width] : [width, heights[k]]).map((half, axis) =>
        this.size(full * half * scales[axis], axis),
      ),
    );
    const written = (angle: number): number => angleOf(mirrored ? turn - angle : angle - turn);
    const angle = outline === "circle" ? [] : [written(rings.angle)];
    const shape = (name: string, values: number[]): PlainShape => ({
      name,
      system: this.system,
      values: [...centre, ...values, ...angle],
    });
    if (!rays) {
      if (widths.length === 2 && widths[0] === 0 && heights[0] === 0) return shape(outline, sizes[1]);
      return shape(outline === "circle" ? "annulus" : outline, sizes.flat());
    }
    // A panda's sectors start from its outline's axis.
    const [from, to] = [rays[0], rays[rays.length - 1]].map((ray) => written(ray - rings.angle));
    const sectors = [from, isFullTurn(rays) ? shortest(from + 360, 1e-10) : to || 360, rays.length - 1];
    const name = { circle: "panda", ellipse: "epanda", box: "bpanda" }[outline];
    return shape(name, [...sectors, ...sizes[0], ...sizes[sizes.length - 1], sizes.length - 1]);
  }

  private isSame(one: Figure, other: Figure): boolean {
    const [first, second] = [measuresOf(one), measuresOf(other)];
    const agree = (key: keyof Measures, isNear: (gap: number) => boolean): boolean =>
      first[key].length === second[key].length && first[key].every((value, i) => isNear(value - second[key][i]));
    return (
      !(other.kind === "radial" && other.warp) &&
      agree("across", (gap) => Math.abs(gap) <= SAME_PLACE * this.pixel[0]) &&
      agree("up", (gap) => Math.abs(gap) <= SAME_PLACE * this.pixel[1]) &&
      agree("angles", (gap) => Math.abs(reduced(gap + 180) - 180) <= SAME_ANGLE) &&
      agree("order", (gap) => gap === 0)
    );
  }
}

type Measures = Record<"across" | "up" | "angles" | "order", readonly number[]>;

function measuresOf(figure: Figure): Measures {
  const none = { across: [], up: [], angles: [], order: [] };
  if (figure.kind === "nothing" || figure.kind === "field") return none;
  if (figure.kind === "point") return { ...none, across: [figure.x], up: [figure.y] };
  if (figure.kind !== "radial") return { ...none, across: figure.xs, up: figure.ys };
  const { x, y, rings, rays = [], numbers } = figure;
  return {
    across: [x, ...(rings?.widths ?? [])],
    up: [y, ...(rings?.heights ?? [])],
    angles: [rings?.angle ?? 0, ...rays],
    order: numbers,
  };
}
