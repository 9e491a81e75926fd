import { errorAt } from "../expression/syntax.js";
import { type Quantity, quantityOf, type Shape } from "../query/tree.js";
import type { Placement } from "./coordinates.js";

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
