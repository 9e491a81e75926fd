// The area of a figure, and of figures that are joined.

import type { Formula } from "@funtools-ts/core/internal";
import { type Condition, UNNUMBERED } from "../condition.js";
import {
  boundsOf,
  type Box,
  enclosure,
  EVERYWHERE,
  type Figure,
  isEmpty,
  type Line,
  NOWHERE,
  overlap,
} from "../figure.js";
import { Annulus, ANNULUS_SIZE, annulusAt, type Area } from "./area.js";
import { BoxGrid, packed } from "./grid.js";
import { polygonArea } from "./polygon.js";
import { radialArea } from "./radial.js";

/** Among more parts than this, a search is quicker than a test of each. */
const MOST_IN_FORMULA = 6;

function joined(
  operator: "and" | "or" | "xor" | "not",
  parts: readonly Area[],
  x: Formula,
  y: Formula,
): Formula | undefined {
  if (parts.length > MOST_IN_FORMULA) return undefined;
  const formulas = parts.map((part) => part.formula?.(x, y));
  return formulas.every((formula) => formula !== undefined) ? [operator, ...formulas] : undefined;
}

class Intersection implements Area {
  readonly bounds: Box;

  constructor(private readonly parts: readonly Area[]) {
    this.bounds = parts.reduce((box, part) => overlap(box, part.bounds), EVERYWHERE);
  }

  at(x: number, y: number): number {
    let number = UNNUMBERED;
    for (const part of this.parts) {
      const value = part.at(x, y);
      if (value === 0) return 0;
      if (value > 0) number = value;
    }
    return number;
  }

  formula(x: Formula, y: Formula): Formula | undefined {
    return joined("and", this.parts, x, y);
  }
}

class Complement implements Area {
  readonly bounds = EVERYWHERE;

  constructor(private readonly part: Area) {}

  at(x: number, y: number): number {
    return this.part.at(x, y) === 0 ? UNNUMBERED : 0;
  }

  formula(x: Formula, y: Formula): Formula | undefined {
    return joined("not", [this.part], x, y);
  }
}

/** The first part that holds a position; or, if it is `exclusive`, the last, where an odd number hold it. */
export class Union implements Area {
  readonly bounds: Box;
  readonly alternatives: readonly Area[] | undefined;
  private readonly parts: readonly Area[];
  private readonly limits: Float64Array;
  /** For each part that is an annulus, its values in one array, as a search of many objects would miss the cache. */
  private readonly annuli: Float64Array;
  private readonly grid: BoxGrid;

  constructor(
    parts: readonly Area[],
    private readonly exclusive = false,
  ) {
    this.parts = parts.filter((part) => !isEmpty(part.bounds));
    this.alternatives = exclusive ? undefined : this.parts;
    const boxes = this.parts.map((part) => part.bounds);
    this.bounds = boxes.reduce(enclosure, NOWHERE);
    this.limits = packed(boxes);
    this.annuli = new Float64Array(ANNULUS_SIZE * boxes.length);
    this.parts.forEach((part, i) => part instanceof Annulus && this.annuli.set(part.values, ANNULUS_SIZE * i));
    this.grid = new BoxGrid(this.limits);
  }

  at(x: number, y: number): number {
    const { annuli } = this;
    const grid = this.grid.finest(x, y);
    const cell = grid.cellAt(x, y);
    let number = 0;
    for (let i = grid.starts[cell], end = grid.starts[cell + 1]; i < end; i++) {
      const part = grid.listed[i];
      const at = ANNULUS_SIZE * part;
      const value = annuli[at] === 0 ? this.partAt(part, x, y) : annulusAt(annuli, at, x, y);
      if (value === 0) continue;
      if (!this.exclusive) return value;
      number = number === 0 ? value : 0;
    }
    return number;
  }

  formula(x: Formula, y: Formula): Formula | undefined {
    return joined(this.exclusive ? "xor" : "or", this.parts, x, y);
  }

  private partAt(part: number, x: number, y: number): number {
    const { limits } = this;
    const box = 4 * part;
    return x < limits[box] || x > limits[box + 1] || y < limits[box + 2] || y > limits[box + 3]
      ? 0
      : this.parts[part].at(x, y);
  }
}

/** `leaf` gives the areas of the condition's tests and figures. */
export function conditionArea(
  condition: Condition,
  leaf: (part: Condition & { kind: "test" | "figure" }) => Area,
): Area {
  if (condition.kind === "test" || condition.kind === "figure") return leaf(condition);
  const parts = condition.parts.map((part) => conditionArea(part, leaf));
  return joinedArea(condition.kind, parts);
}

export function joinedArea(kind: "all" | "any" | "odd" | "not", parts: readonly Area[]): Area {
  if (kind === "not") return new Complement(parts[0]);
  return kind === "all" ? new Intersection(parts) : new Union(parts, kind === "odd");
}

export function figureArea(figure: Figure): Area {
  if (figure.kind === "radial") return radialArea(figure);
  if (figure.kind === "polygon") return polygonArea(figure);
  if (figure.kind === "line") return lineArea(figure);
  if (figure.kind === "nothing") return { bounds: boundsOf(figure), at: () => 0 };
  const { number } = figure;
  if (figure.kind === "field") return { bounds: boundsOf(figure), at: () => number };
  return { bounds: boundsOf(figure), at: (x, y) => (x === figure.x && y === figure.y ? number : 0) };
}

function lineArea(line: Line): Area {
  const { xs, ys, number } = line;
  const bounds = boundsOf(line);
  return {
    bounds,
    at(x, y) {
      const between = x >= bounds.x0 && x <= bounds.x1 && y >= bounds.y0 && y <= bounds.y1;
      return between && (y - ys[0]) * (xs[1] - xs[0]) === (x - xs[0]) * (ys[1] - ys[0]) ? number : 0;
    },
  };
}
