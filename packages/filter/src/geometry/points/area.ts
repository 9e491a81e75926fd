import type { Formula } from "@funtools-ts/core/internal";
import type { Operation } from "../../expression/tree.js";
import { boundsOf, type Box, type Radial } from "../figure.js";

/** A part of the plane that tests exact positions, as the rows of a table have. */
export interface Area {
  readonly bounds: Box;
  /** If it is a union, its parts, none of which is empty. */
  readonly alternatives?: readonly Area[] | undefined;
  /** The region number at a position: 0 outside, and -1 inside but in no region. */
  at(x: number, y: number): number;
  /** Whether `at` is not 0, to the last bit, if that is simple enough to be worked out for several rows at once. */
  formula?(x: Formula, y: Formula): Formula | undefined;
}

export const ANNULUS_SIZE = 5;

/** The commonest shape, which needs no search. */
export class Annulus implements Area {
  readonly bounds: Box;
  /** Its number, its centre, and the squares of its radii. */
  readonly values: Float64Array;

  constructor(figure: Radial, radii: readonly number[]) {
    this.bounds = boundsOf(figure);
    this.values = Float64Array.of(figure.numbers[0], figure.x, figure.y, squared(radii[0]), squared(radii[1]));
  }

  at(x: number, y: number): number {
    return annulusAt(this.values, 0, x, y);
  }

  formula(x: Formula, y: Formula): Formula {
    const [, x0, y0, inner, outer] = this.values;
    return ringFormula(["-", x, x0], ["-", y, y0], inner, outer);
  }

  /** Whether it holds a position, 1 or 0, as a step of an expression. Its values stand in the code as constants. */
  operation(): Operation {
    const [, x, y, inner, outer] = this.values;
    return {
      run: (u: number, v: number) => +(this.at(u, v) !== 0),
      code([u, v], names) {
        const [a, b] = [names.temporary(), names.temporary()];
        return `(${a}=${u}-(${x}),${b}=${v}-(${y}),${a}=${a}*${a}+${b}*${b},(${a}>${inner})&(${a}<=${outer}))`;
      },
    };
  }
}

/** `inner` and `outer` are squared. */
export function ringFormula(dx: Formula, dy: Formula, inner: number, outer: number): Formula {
  const distance: Formula = ["+", ["*", dx, dx], ["*", dy, dy]];
  return ["and", [">", distance, inner], ["<=", distance, outer]];
}

/** For the values of an annulus that start at a place. */
export function annulusAt(values: Float64Array, at: number, x: number, y: number): number {
  const dx = x - values[at + 1];
  const dy = y - values[at + 2];
  const distance = dx * dx + dy * dy;
  return (0 - (+(distance > values[at + 3]) & +(distance <= values[at + 4]))) & values[at];
}

/** A circle of radius 0 does not hold even its centre, and none holds infinity. */
export function squared(radius: number): number {
  return radius === 0 ? -1 : Math.min(radius * radius, Number.MAX_VALUE);
}
