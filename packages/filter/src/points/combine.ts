import { UNNUMBERED } from "../regions/condition.js";
import { type Box, EVERYWHERE, enclosure, isEmpty, NOWHERE, overlap } from "../regions/figure.js";
import type { Area } from "./area.js";
import { BoxGrid } from "./grid.js";

export class Intersection implements Area {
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
}

export class Complement implements Area {
  readonly bounds = EVERYWHERE;

  constructor(private readonly part: Area) {}

  at(x: number, y: number): number {
    return this.part.at(x, y) === 0 ? UNNUMBERED : 0;
  }
}

/** The first part that holds a position; or, if it is `exclusive`, the last, where an odd number hold it. */
export class Union implements Area {
  readonly bounds: Box;
  private readonly parts: readonly Area[];
  private readonly boxes: Float64Array;
  private readonly grid: BoxGrid;

  constructor(
    parts: readonly Area[],
    private readonly exclusive = false,
  ) {
    this.parts = parts.filter((part) => !isEmpty(part.bounds));
    const boxes = this.parts.map((part) => part.bounds);
    this.bounds = boxes.reduce(enclosure, NOWHERE);
    this.boxes = Float64Array.from(boxes.flatMap(({ x0, x1, y0, y1 }) => [x0, x1, y0, y1]));
    this.grid = new BoxGrid(boxes);
  }

  at(x: number, y: number): number {
    const { boxes } = this;
    let { grid } = this;
    let cell = grid.cellAt(x, y);
    while (grid.isCrowded(cell)) {
      const finer = grid.finer.get(cell);
      if (!finer) break;
      grid = finer;
      cell = grid.cellAt(x, y);
    }
    let number = 0;
    for (let i = grid.starts[cell], end = grid.starts[cell + 1]; i < end; i++) {
      const part = grid.listed[i];
      const box = 4 * part;
      if (x < boxes[box] || x > boxes[box + 1] || y < boxes[box + 2] || y > boxes[box + 3]) continue;
      const value = this.parts[part].at(x, y);
      if (value === 0) continue;
      if (!this.exclusive) return value;
      number = number === 0 ? value : 0;
    }
    return number;
  }
}
