import { boundsOf, countBelow, direction, isFullTurn, type Radial, reduced, type Rings } from "../figure.js";
import { type Axis, borrow, type Lattice, merge, type Raster, release, type Runs } from "./raster.js";

export function radialRaster(figure: Radial, lattice: Lattice): Raster {
  const { x, y, rays, numbers } = figure;
  const { y0, y1 } = boundsOf(figure);
  const ringCount = figure.rings ? figure.rings.widths.length - 1 : 1;
  const counting = (count: number): number[] => Array.from({ length: count }, (_, i) => i + 1);
  const rings = figure.rings && new RingRuns(figure.rings, x, lattice.x, rays ? counting(ringCount) : numbers);
  const sectors = rays && new SectorRuns(rays, x, lattice.x, rings ? counting(rays.length - 1) : numbers);
  const cell = (ring: number, sector: number): number =>
    ring && sector ? numbers[(sector - 1) * ringCount + ring - 1] : 0;
  return {
    from: lattice.y.after(y0 - lattice.y.step),
    to: lattice.y.after(y1),
    fill(row, runs) {
      const dy = lattice.y.centre(row) - y;
      (rings ?? sectors)?.fill(dy, runs);
      if (!rings || !sectors || runs.count === 0) return;
      const wedges = borrow();
      sectors.fill(dy, wedges);
      merge(runs, wedges, cell);
      release(wedges);
    },
  };
}

/** A pixel's centre on a circle or an ellipse is outside it. On a box it is inside at the top and on the right. */
class RingRuns {
  private readonly cos: number;
  private readonly sin: number;
  /** For each outline, the pixels of the current row that it holds: the first, and the one after the last. */
  private readonly lefts: Int32Array;
  private readonly rights: Int32Array;
  /** Of the radii, if the outlines are circles. */
  private readonly squares: Float64Array | undefined;

  constructor(
    private readonly rings: Rings,
    private readonly x: number,
    private readonly axis: Axis,
    private readonly numbers: readonly number[],
  ) {
    [this.cos, this.sin] = direction(rings.angle);
    this.lefts = new Int32Array(rings.widths.length);
    this.rights = new Int32Array(rings.widths.length);
    const isRound = rings.outline !== "box" && rings.widths.every((width, k) => width === rings.heights[k]);
    this.squares = isRound ? Float64Array.from(rings.widths, (width) => width * width) : undefined;
  }

  fill(dy: number, runs: Runs): void {
    const { lefts, rights, numbers } = this;
    const last = lefts.length - 1;
    const inner = this.squares ? cutCircles(this.squares, this.axis, this.x, dy, lefts, rights) : this.cutOutlines(dy);
    if (inner > last) return;
    for (let k = last; k > inner; k--) runs.add(lefts[k], lefts[k - 1], numbers[k - 1]);
    if (inner > 0) runs.add(lefts[inner], rights[inner], numbers[inner - 1]);
    for (let k = inner + 1; k <= last; k++) runs.add(rights[k - 1], rights[k], numbers[k - 1]);
  }

  /** Goes inward, and gives the last outline that holds a pixel of the row. */
  private cutOutlines(dy: number): number {
    const { lefts, rights } = this;
    const last = lefts.length - 1;
    let inner = last + 1;
    for (let k = last; k >= 0; inner = k--) {
      if (this.rings.outline === "box") this.cutBox(k, dy);
      else this.cutCurve(k, dy);
      if (k < last) {
        lefts[k] = Math.max(lefts[k], lefts[k + 1]);
        rights[k] = Math.min(rights[k], rights[k + 1]);
      }
      if (lefts[k] >= rights[k]) break;
    }
    return inner;
  }

  /** The formula finds the ends to within round-off, and the test of the pixels beside them settles it. */
  private cutCurve(k: number, dy: number): void {
    const { axis, cos, sin } = this;
    const width = this.rings.widths[k];
    const height = this.rings.heights[k];
    const reach = width * width * sin * sin + height * height * cos * cos;
    const middle = this.x + (dy * sin * cos * (width * width - height * height)) / reach;
    const half = (width * height * Math.sqrt(Math.max(0, reach - dy * dy))) / reach;
    let left = axis.clamp(Math.round(axis.locate(middle - half)));
    let right = axis.clamp(Math.round(axis.locate(middle + half)) + 1);
    if (left < right && !this.holds(width, height, axis.centre(left) - this.x, dy)) left++;
    if (left < right && !this.holds(width, height, axis.centre(right - 1) - this.x, dy)) right--;
    this.lefts[k] = left;
    this.rights[k] = right;
  }

  private holds(width: number, height: number, dx: number, dy: number): boolean {
    if (width === height) return dx * dx + dy * dy < width * width;
    const u = dx * this.cos + dy * this.sin;
    const v = dy * this.cos - dx * this.sin;
    return (u * u) / (width * width) + (v * v) / (height * height) < 1;
  }

  /** A box is where two strips cross. */
  private cutBox(k: number, dy: number): void {
    this.lefts[k] = 0;
    this.rights[k] = this.axis.length;
    this.cutStrip(k, this.cos, dy * this.sin, this.sin, this.rings.widths[k]);
    this.cutStrip(k, -this.sin, dy * this.cos, this.cos, this.rings.heights[k]);
  }

  /** Keeps the pixels for which `slope * dx + offset` lies within `half` of 0. `rise` is how it grows with y. */
  private cutStrip(k: number, slope: number, offset: number, rise: number, half: number): void {
    if (slope === 0) {
      if (!(offset * rise > -half && offset * rise <= half)) this.rights[k] = 0;
      return;
    }
    const a = (-half - offset) / slope;
    const b = (half - offset) / slope;
    this.lefts[k] = Math.max(this.lefts[k], this.axis.after(this.x + Math.min(a, b)));
    this.rights[k] = Math.min(this.rights[k], this.axis.after(this.x + Math.max(a, b)));
  }
}

/** As `cutOutlines` does for circles, the commonest outlines, with no branch for the processor to guess at. */
function cutCircles(
  squares: Float64Array,
  axis: Axis,
  x: number,
  dy: number,
  lefts: Int32Array,
  rights: Int32Array,
): number {
  const { origin, step, length } = axis;
  const [middle, perUnit, rise] = [axis.locate(x) + 0.5, 1 / step, dy * dy];
  let least = 0;
  let most = length | 0;
  let k = squares.length - 1;
  for (; k >= 0 && squares[k] > rise; k--) {
    const square = squares[k];
    const half = Math.sqrt(square - rise) * perUnit;
    const left = middle - half > 0 ? (middle - half < length ? (middle - half) | 0 : length) : 0;
    const right = middle + half + 1 > 0 ? (middle + half + 1 < length ? (middle + half + 1) | 0 : length) : 0;
    const before = origin + left * step - x;
    const after = origin + (right - 1) * step - x;
    const from = (left + +(before * before + rise >= square)) | 0;
    const to = (right - +(after * after + rise >= square)) | 0;
    if (from > least) least = from;
    if (to < most) most = to;
    if (least >= most) break;
    lefts[k] = least;
    rights[k] = most;
  }
  return k + 1;
}

/** The rays in the upper or the lower half of the plane, from left to right, and the numbers between them. */
interface Fan {
  /** dx / dy */
  readonly slopes: readonly number[];
  readonly numbers: readonly number[];
}

/**
 * A pixel's centre on a ray goes to the sector on its left, or below it. On the two lower diagonals it goes to the
 * right, as in the C tools away from an image's edges: eight sectors about a whole pixel must keep their counts.
 */
class SectorRuns {
  private readonly upper: Fan;
  private readonly lower: Fan;
  /** The number of a pixel whose centre is the apex. */
  private readonly apex: number;

  constructor(
    rays: readonly number[],
    private readonly x: number,
    private readonly axis: Axis,
    numbers: readonly number[],
  ) {
    const full = isFullTurn(rays);
    const fan = (from: number, to: number): Fan => {
      const angles = [...new Set(rays.map(reduced))].filter((angle) => (angle - from) * (angle - to) < 0);
      angles.sort((a, b) => (to - from) * (a - b));
      const limits = [from, ...angles, to];
      return {
        slopes: angles.map(direction).map(([cos, sin]) => cos / sin),
        numbers: limits.slice(1).map((limit, i) => {
          const sector = countBelow(rays, rays[0] + reduced((limit + limits[i]) / 2 - rays[0])) - 1;
          return numbers[full ? Math.min(Math.max(sector, 0), numbers.length - 1) : sector] ?? 0;
        }),
      };
    };
    this.upper = fan(180, 0);
    this.lower = fan(180, 360);
    // It lies on every ray, so it is in the first sector that has it on the inner side of both of its own.
    const { slopes } = this.lower;
    this.apex = this.lower.numbers
      .filter((number, i) => number !== 0 && (i === 0 || isDiagonal(slopes[i - 1])) && !isDiagonal(slopes[i]))
      .reduce((least, number) => (least === 0 ? number : Math.min(least, number)), 0);
  }

  fill(dy: number, runs: Runs): void {
    const { slopes, numbers } = dy > 0 ? this.upper : this.lower;
    const { axis } = this;
    let start = 0;
    if (dy === 0) {
      start = axis.after(this.x);
      runs.add(0, axis.from(this.x), numbers[0]);
      runs.add(axis.from(this.x), start, this.apex);
    } else {
      for (let i = 0; i < slopes.length; i++) {
        const x = this.x + dy * slopes[i];
        const end = Math.max(start, dy < 0 && isDiagonal(slopes[i]) ? axis.from(x) : axis.after(x));
        runs.add(start, end, numbers[i]);
        start = end;
      }
    }
    runs.add(start, axis.length, numbers[slopes.length]);
  }
}

function isDiagonal(slope: number): boolean {
  return Math.abs(slope) === 1;
}
