import type { Formula } from "@funtools-ts/core/internal";
import { boundsOf, type Box, countBelow, direction, isFullTurn, type Radial, reduced, type Rings } from "../figure.js";
import { Annulus, type Area, ringFormula, squared } from "./area.js";

/** The value of an ellipse's equation on its edge, with room for the round-off of a turn. */
const ON_EDGE = 1 + 1e-13;

/** Gives the ring or the sector that holds an offset from the centre, counted from 0, or else -1. */
interface Search {
  find(dx: number, dy: number): number;
  /** Whether it finds one, where there is only one. */
  formula(dx: Formula, dy: Formula): Formula;
}

/** A position on an outline is inside it, and so belongs to the inner of two rings. */
export function radialArea(figure: Radial): Area {
  const { rings, rays, warp } = figure;
  if (warp) {
    const flat = radialArea({ ...figure, x: 0, y: 0, warp: undefined });
    const offset = new Float64Array(2);
    return {
      bounds: boundsOf(figure),
      at(x, y) {
        warp.offset(x, y, offset);
        return flat.at(offset[0], offset[1]);
      },
    };
  }
  if (!rays && rings?.outline === "circle" && rings.widths.length === 2) return new Annulus(figure, rings.widths);
  return new Cells(figure);
}

class Cells implements Area {
  readonly bounds: Box;
  private readonly rings: Search | undefined;
  private readonly sectors: Search | undefined;
  private readonly ringCount: number;

  constructor(private readonly figure: Radial) {
    const { rings, rays } = figure;
    this.bounds = boundsOf(figure);
    this.rings = rings && (rings.outline === "circle" ? new Circles(rings.widths) : new Outlines(rings));
    this.sectors = rays && new Sectors(rays);
    this.ringCount = rings ? rings.widths.length - 1 : 1;
  }

  at(x: number, y: number): number {
    const { figure, rings, sectors } = this;
    const dx = x - figure.x;
    const dy = y - figure.y;
    const ring = rings ? rings.find(dx, dy) : 0;
    const sector = sectors && ring >= 0 ? sectors.find(dx, dy) : 0;
    return ring < 0 || sector < 0 ? 0 : figure.numbers[sector * this.ringCount + ring];
  }

  formula(x: Formula, y: Formula): Formula | undefined {
    const { figure } = this;
    if (figure.numbers.length !== 1 || figure.numbers[0] === 0) return undefined;
    const dx: Formula = ["-", x, figure.x];
    const dy: Formula = ["-", y, figure.y];
    return ["and", ...[this.rings, this.sectors].flatMap((search) => (search ? [search.formula(dx, dy)] : []))];
  }
}

class Circles implements Search {
  private readonly squares: Float64Array;

  constructor(radii: readonly number[]) {
    this.squares = Float64Array.from(radii, squared);
  }

  find(dx: number, dy: number): number {
    const { squares } = this;
    const distance = dx * dx + dy * dy;
    return distance <= squares[squares.length - 1] ? countBelow(squares, distance) - 1 : -1;
  }

  formula(dx: Formula, dy: Formula): Formula {
    return ringFormula(dx, dy, this.squares[0], this.squares[1]);
  }
}

class Outlines implements Search {
  private readonly cos: number;
  private readonly sin: number;
  private readonly isBox: boolean;

  constructor(private readonly rings: Rings) {
    [this.cos, this.sin] = direction(rings.angle);
    this.isBox = rings.outline === "box";
  }

  find(dx: number, dy: number): number {
    const u = Math.abs(dx * this.cos + dy * this.sin);
    const v = Math.abs(dy * this.cos - dx * this.sin);
    let to = this.rings.widths.length - 1;
    if (!this.holds(to, u, v)) return -1;
    for (let from = 0; from < to; ) {
      const middle = (from + to) >>> 1;
      if (this.holds(middle, u, v)) to = middle;
      else from = middle + 1;
    }
    return to - 1;
  }

  formula(dx: Formula, dy: Formula): Formula {
    const u: Formula = ["abs", ["+", ["*", dx, this.cos], ["*", dy, this.sin]]];
    const v: Formula = ["abs", ["-", ["*", dy, this.cos], ["*", dx, this.sin]]];
    const [hole, outline] = this.rings.widths.map((width, i): Formula => {
      const height = this.rings.heights[i];
      if (!(width + height > 0)) return ["or"];
      if (this.isBox) return ["and", ["<=", u, width], ["<=", v, height]];
      return ["<=", ["+", ["/", ["*", u, u], width * width], ["/", ["*", v, v], height * height]], ON_EDGE];
    });
    return ["and", outline, ["not", hole]];
  }

  private holds(outline: number, u: number, v: number): boolean {
    const width = this.rings.widths[outline];
    const height = this.rings.heights[outline];
    if (this.isBox) return u <= width && v <= height && width + height > 0;
    return (u * u) / (width * width) + (v * v) / (height * height) <= ON_EDGE;
  }
}

/** Grows with the angle as it goes from 0 to 360 degrees, from 0 to 4. It is far cheaper than an arctangent. */
function bearing(dx: number, dy: number): number {
  const share = dx / (Math.abs(dx) + Math.abs(dy));
  return dy >= 0 ? 1 - share : 3 + share;
}

/** A position on a ray belongs to the first sector that has that ray, and so does the apex. */
class Sectors implements Search {
  private readonly bearings: Float64Array;
  /** The first sector that is not empty. */
  private readonly first: number;

  constructor(rays: readonly number[]) {
    const turnsOf = (angle: number): number => Math.round((angle - reduced(angle)) / 360);
    this.bearings = Float64Array.from(
      rays,
      (ray) => bearing(...direction(ray)) + 4 * (turnsOf(ray) - turnsOf(rays[0])),
    );
    const full = rays.findIndex((_, i) => isFullTurn(rays, i));
    if (full >= 0) this.bearings.fill(Infinity, full);
    this.first =
      Math.max(
        0,
        rays.findIndex((ray) => ray > rays[0]),
      ) - 1;
  }

  find(dx: number, dy: number): number {
    const { bearings } = this;
    if (dx === 0 && dy === 0) return this.first;
    const own = bearing(dx, dy);
    const angle = own < bearings[0] ? own + 4 : own;
    if (!(angle <= bearings[bearings.length - 1])) return -1;
    return angle === bearings[0] ? this.first : countBelow(bearings, angle) - 1;
  }

  formula(dx: Formula, dy: Formula): Formula {
    const [from, to] = this.bearings;
    if (this.first < 0) return ["or"];
    const share: Formula = ["/", dx, ["+", ["abs", dx], ["abs", dy]]];
    const own: Formula = ["if", [">=", dy, 0], ["-", 1, share], ["+", 3, share]];
    const angle: Formula = ["if", ["<", own, from], ["+", own, 4], own];
    return ["or", ["and", ["==", dx, 0], ["==", dy, 0]], ["<=", angle, to]];
  }
}
