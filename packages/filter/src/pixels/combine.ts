import { interpret } from "../expression/interpret.js";
import { BoxGrid, packed } from "../points/grid.js";
import { type Condition, UNNUMBERED } from "../regions/condition.js";
import { figureRaster } from "./figures.js";
import { EMPTY, type Lattice, type Raster } from "./raster.js";
import { borrow, merge, type Runs, release } from "./runs.js";

const both = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : b > 0 ? b : a);
const first = (a: number, b: number): number => a || b;
const one = (a: number, b: number): number => (a === 0 ? b : b === 0 ? a : 0);

/** The condition's tests do not depend on the pixel. */
export function conditionRaster(condition: Condition, lattice: Lattice): Raster {
  if (condition.kind === "figure") return figureRaster(condition.figure, lattice);
  if (condition.kind === "test") {
    return interpret(condition.test)() ? figureRaster({ kind: "field", number: UNNUMBERED }, lattice) : EMPTY;
  }
  const parts = condition.parts.map((part) => conditionRaster(part, lattice));
  if (condition.kind === "not") return complement(parts[0], lattice);
  if (condition.kind === "all") return intersection(parts);
  return union(
    parts.filter(({ from, to }) => from < to),
    condition.kind === "any" ? first : one,
  );
}

function complement(part: Raster, { x, y }: Lattice): Raster {
  return {
    from: 0,
    to: y.length,
    fill(row, runs) {
      const holes = borrow();
      if (row >= part.from && row < part.to) part.fill(row, holes);
      let start = 0;
      for (let i = 0; i < holes.count; start = holes.ends[i++]) runs.add(start, holes.starts[i], UNNUMBERED);
      runs.add(start, x.length, UNNUMBERED);
      release(holes);
    },
  };
}

function intersection(parts: readonly Raster[]): Raster {
  return {
    from: parts.reduce((most, { from }) => Math.max(most, from), 0),
    to: parts.reduce((least, { to }) => Math.min(least, to), Infinity),
    fill(row, runs) {
      parts[0].fill(row, runs);
      for (let i = 1; i < parts.length && runs.count > 0; i++) {
        const next = borrow();
        parts[i].fill(row, next);
        merge(runs, next, both);
        release(next);
      }
    },
  };
}

function union(parts: readonly Raster[], rule: (a: number, b: number) => number): Raster {
  const grid = new BoxGrid(packed(parts.map(({ from, to }) => ({ x0: 0, x1: 0, y0: from, y1: to - 1 }))));
  const active: Raster[] = [];

  /** Merging by halves keeps the cost of a row near the number of its runs. */
  function fillRange(row: number, from: number, to: number, runs: Runs): void {
    if (to - from === 1) return active[from].fill(row, runs);
    const middle = (from + to) >>> 1;
    const later = borrow();
    fillRange(row, from, middle, runs);
    fillRange(row, middle, to, later);
    if (runs.count === 0) runs.takeFrom(later);
    else if (later.count > 0) merge(runs, later, rule);
    release(later);
  }

  return {
    from: parts.reduce((least, { from }) => Math.min(least, from), Infinity),
    to: parts.reduce((most, { to }) => Math.max(most, to), 0),
    fill(row, runs) {
      const cell = grid.cellAt(0, row);
      let count = 0;
      for (let i = grid.starts[cell]; i < grid.starts[cell + 1]; i++) {
        const part = parts[grid.listed[i]];
        if (row >= part.from && row < part.to) active[count++] = part;
      }
      if (count > 0) fillRange(row, 0, count, runs);
    },
  };
}
