// The pixels that the regions of a table's filter leave open to its rows.

import { FunError, type Grid, type PixelSelector } from "@funtools-ts/core";
import type { BinAxis } from "@funtools-ts/core/internal";
import { isSame } from "../expression/nulls.js";
import type { Condition } from "../geometry/condition.js";
import { conditionRaster } from "../geometry/pixels/combine.js";
import { Axis, borrow, type Raster, release } from "../geometry/pixels/raster.js";
import type { Area } from "../geometry/points/area.js";
import { conditionArea, figureArea } from "../geometry/points/combine.js";
import { selectorOf } from "../pixel-selector.js";

/** A condition as shapes on the grid's columns, and tests of anything else. All must hold. */
interface Factors {
  readonly shapes: readonly Condition[];
  readonly tests: readonly Condition[];
}

/** Undefined if no region limits the grid's columns. */
export function allowedPixels(condition: Condition, grid: Grid): PixelSelector | undefined {
  const own = grid.plane.axes.map(({ column }) => column);
  const { shapes } = factorsOf(condition, own);
  if (own.length !== 2 || shapes.length === 0) return undefined;
  const whole: Condition = { kind: "all", parts: shapes };
  const raster = centresIn(whole, grid);
  return { ...selectorOf(() => raster, []), footprints: async () => [whole] };
}

export function noSingleArea(): FunError {
  const advice = "join them with &&, as in (circle(...)||box(...))&&pi>5";
  return new FunError("BAD_ARGUMENT", `the filter mixes regions and tests so that it has no single area: ${advice}`);
}

export function factorsOf(condition: Condition, own: readonly number[]): Factors {
  const asTest = { shapes: [], tests: [condition] };
  if (condition.kind === "test") return asTest;
  if (condition.kind === "figure") {
    const { columns } = condition;
    if (!columns || columns.every((column, i) => column === own[i])) return { shapes: [condition], tests: [] };
    if (columns.every((column) => own.includes(column))) throw noSingleArea();
    return asTest;
  }
  const parts = condition.parts.map((part) => factorsOf(part, own));
  if (parts.every(({ tests }) => tests.length === 0)) return { shapes: [condition], tests: [] };
  if (parts.every(({ shapes }) => shapes.every(isField))) return asTest;
  if (condition.kind === "all")
    return { shapes: parts.flatMap(({ shapes }) => shapes), tests: parts.flatMap(({ tests }) => tests) };
  const [{ tests }] = parts;
  if (condition.kind === "not" || !parts.every((part) => areSame(part.tests, tests))) throw noSingleArea();
  const alternatives = parts.map(({ shapes }): Condition => ({ kind: "all", parts: shapes }));
  if (parts.some(({ shapes }) => shapes.length === 0)) throw noSingleArea();
  return { shapes: [{ kind: condition.kind, parts: alternatives }], tests };
}

function isField(condition: Condition): boolean {
  return condition.kind === "figure" && condition.figure.kind === "field";
}

function areSame(some: readonly Condition[], others: readonly Condition[]): boolean {
  const isSameTest = (a: Condition, b: Condition): boolean =>
    a.kind === "test" && b.kind === "test" && isSame(a.test, b.test);
  return some.length === others.length && some.every((test, i) => isSameTest(test, others[i]));
}

/** The centres of a grid's pixels in the values of a column, moved by a part of a pixel. */
function centres({ min = 0, binSize, integer }: BinAxis, first: number, block: number, length: number, by = 0): Axis {
  const step = binSize * block;
  const origin = min - (integer ? Math.min(1, binSize) / 2 : 0) + (first - 1) * binSize + (0.5 + by) * step;
  return new Axis(origin - (step - 1) / 2, step, length);
}

/**
 * The pixels in whose centre a row would pass. The rules for rows and for pixels differ only on an edge, so runs of
 * pixels just above and below the centres tell where the answer may change.
 */
function centresIn(shapes: Condition, { plane, x0, y0, block, width, height }: Grid): Raster {
  const area: Area = conditionArea(shapes, (part) =>
    figureArea(part.kind === "figure" ? part.figure : { kind: "nothing" }),
  );
  const x = centres(plane.axes[0], x0, block, width);
  const [y, ...beside] = [0, -1e-6, 1e-6].map((by) => centres(plane.axes[1], y0, block, height, by));
  const rasters = beside.map((moved) => conditionRaster(shapes, { x, y: moved }));
  return {
    from: Math.min(...rasters.map(({ from }) => from)),
    to: Math.max(...rasters.map(({ to }) => to)),
    fill(row, runs) {
      const cuts = new Set([0, width]);
      for (const raster of rasters) {
        const near = borrow();
        if (row >= raster.from && row < raster.to) raster.fill(row, near);
        for (let i = 0; i < near.count; i++)
          for (const by of [-1, 0, 1]) cuts.add(x.clamp(near.starts[i] + by)).add(x.clamp(near.ends[i] + by));
        release(near);
      }
      const sorted = Int32Array.from(cuts).sort();
      for (let i = 1; i < sorted.length; i++) {
        const middle = x.centre((sorted[i - 1] + sorted[i] - 1) >> 1);
        if (area.at(middle, y.centre(row)) !== 0) runs.add(sorted[i - 1], sorted[i], 1);
      }
    },
  };
}
