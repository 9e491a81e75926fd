import {
  type FilterContext,
  FunError,
  type Grid,
  indexOfColumn,
  type PixelSelector,
  type RegionInfo,
  suggest,
} from "@funtools-ts/core";
import { errorAt } from "../expression/syntax.js";
import { bind, type Subject } from "../language/bind.js";
import { headerValue } from "../language/header-values.js";
import { ROW_NUMBER } from "../language/nodes.js";
import { prepare, type Prepared, warnOfMarks } from "../language/prepare.js";
import { Coordinates } from "../regions/coordinates.js";
import { conditionRaster } from "./combine.js";
import { type Mask, maskRaster } from "./mask.js";
import { latticeOf, type Raster } from "./raster.js";
import { Runs } from "./runs.js";

export async function compilePixels(filter: string, context: FilterContext, grid: Grid): Promise<PixelSelector> {
  const prepared = await prepare(filter, context);
  const lattice = latticeOf(grid);
  const mask = loneMask(prepared);
  if (mask)
    return selectorOf(
      maskRaster(mask, lattice),
      Array.from({ length: mask.highest }, () => ({})),
    );
  const bound = bind(prepared.program, pixelSubject(context, grid, prepared), context.host.limits);
  warnOfMarks(bound, context);
  return selectorOf(conditionRaster(bound.condition, lattice), bound.regions);
}

/** What passes outside any region counts as region 1. */
export function selectorOf(raster: Raster, regions: readonly RegionInfo[]): PixelSelector {
  const runs = new Runs();
  return {
    regions: regions.length > 0 ? regions : [{}],
    spans(row) {
      runs.count = 0;
      if (row >= raster.from && row < raster.to) raster.fill(row, runs);
      for (let i = 0; i < runs.count; i++) if (runs.regions[i] < 0) runs.regions[i] = 1;
      return runs;
    },
  };
}

function loneMask({ program }: Prepared): Mask | undefined {
  const [only, ...others] = program.main.statements.filter(({ kind }) => kind !== "system");
  if (others.length > 0 || only?.kind !== "extension" || only.node.kind !== "include") return undefined;
  const file = program.files.get(only.node.name);
  return file && "highest" in file ? file : undefined;
}

function pixelSubject(context: FilterContext, { plane }: Grid, { readWorld }: Prepared): Subject {
  const coordinates = new Coordinates({
    plane,
    header: context.header,
    target: "pixels",
    readWorld,
    warn: (message) => context.host.warn(message),
  });
  return {
    variable(name, index, at) {
      if (name === ROW_NUMBER || indexOfColumn(context.columns, name) >= 0) {
        throw errorAt(at, `the column test on ${name} cannot be part of a region that selects pixels`, "BAD_ARGUMENT");
      }
      const value = index ? undefined : headerValue(name, context);
      if (value) return value;
      const keys = context.header.cards.flatMap(({ key, type }) => (type === "commentary" ? [] : [key]));
      throw errorAt(at, `no header value ${name}, and pixels have no columns: ${suggest(name, keys)}`, "NO_COLUMN");
    },
    coordinates(columns, at) {
      const own = plane.axes.length > 0 ? plane.axes.map(({ column }) => context.columns[column].name) : ["x", "y"];
      if (!columns || columns.join().toUpperCase() === own.join().toUpperCase()) return coordinates;
      throw errorAt(
        at,
        `pixels lie in (${own.join()}), not (${columns.join()}): choose a table's with bincols=`,
        "BAD_ARGUMENT",
      );
    },
    valueOf(_, at) {
      throw errorAt(at, "a region that selects pixels cannot be used as a number", "BAD_ARGUMENT");
    },
    goodTimes(_, at) {
      throw errorAt(
        at,
        "gti() tests the rows of a table, and cannot be part of a region that selects pixels",
        "BAD_ARGUMENT",
      );
    },
    zeroDivisor() {
      throw new FunError("BAD_ARGUMENT", "the filter divides an integer by zero");
    },
  };
}
