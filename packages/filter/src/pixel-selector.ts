// The back end for pixels.

import {
  type DistortionTable,
  distortionTables,
  type FilterContext,
  FunError,
  type Grid,
  indexOfColumn,
  type PixelSelector,
  redactName,
  type RegionInfo,
  type RowRange,
  suggest,
} from "@funtools-ts/core";
import type { Plane } from "@funtools-ts/core/internal";
import { errorAt } from "./expression/syntax.js";
import { Coordinates, SYSTEM_NAMES } from "./geometry/coordinates.js";
import type * as Footprints from "./geometry/footprints/regions.js";
import { conditionRaster, maskRaster } from "./geometry/pixels/combine.js";
import { latticeOf, type Raster, Runs } from "./geometry/pixels/raster.js";
import type { Parsed } from "./language/parse.js";
import { bind, ROW_NUMBER, type Subject } from "./query/bind.js";
import { headerValue, prepare, type Prepared, type Surroundings } from "./query/prepare.js";
import type { Query } from "./query/tree.js";

const loadFootprints = (): Promise<typeof Footprints> => import("./geometry/footprints/regions.js");

/** Pixels have header values, but no columns. */
export function pixelSubject(
  context: Surroundings,
  plane: Plane,
  { readWorld, cfitsio }: Prepared,
  tables?: readonly DistortionTable[],
  target: "pixels" | "rows" = "pixels",
): Subject {
  const coordinates = new Coordinates({ plane, header: context.header, target, readWorld, cfitsio, tables });
  return {
    variable(name, index, at) {
      if (name === ROW_NUMBER || indexOfColumn(context.columns, name) >= 0) {
        throw errorAt(at, `the column test on ${name} cannot be part of a region that selects pixels`, "BAD_ARGUMENT");
      }
      const value = index ? undefined : headerValue(name, context);
      if (value) return value;
      const keys = context.header.cards.flatMap(({ key, type }) => (type === "commentary" ? [] : [key]));
      const known = suggest(name, [...keys, ...SYSTEM_NAMES]);
      throw errorAt(at, `no header value ${name}, and pixels have no columns: ${known}`, "NO_COLUMN");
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

export async function compilePixels(parsed: Parsed, context: FilterContext, grid: Grid): Promise<PixelSelector> {
  const lattice = latticeOf(grid);
  async function compile(query: Query): Promise<PixelSelector> {
    if (query.kind === "mask") {
      const raster = maskRaster(query, lattice);
      const selector = selectorOf(() => raster, new Array<RegionInfo>(query.highest).fill({}));
      return {
        ...selector,
        footprints: async () =>
          (await loadFootprints()).footprintsOfPixels(selector, grid, `@${redactName(query.name)}`),
      };
    }
    const prepared = await prepare(query, context);
    const tables = prepared.readWorld && (await distortionTables(context));
    const subject = pixelSubject(context, grid.plane, prepared, tables);
    const { condition, regions } = bind(query, subject, context.host.limits);
    async function footprints(): Promise<object[]> {
      const onRows = { ...pixelSubject(context, grid.plane, prepared, tables, "rows"), keepsShapesApart: true };
      return (await loadFootprints()).separateRegions(
        bind(query, onRows, context.host.limits).condition,
        regions.length,
      );
    }
    // Those who want the footprints need no pixels.
    let raster: Raster | undefined;
    const made = (): Raster => (raster ??= conditionRaster(condition, lattice));
    return Object.assign(selectorOf(made, regions), { footprints });
  }
  const { query, background, onlyBackground } = parsed;
  const source = await compile(query);
  if (onlyBackground) return { ...source, background: source, onlyBackground };
  return background ? { ...source, background: await compile(background()) } : source;
}

/** What passes outside any region counts as region 1. */
export function selectorOf(made: () => Raster, regions: readonly RegionInfo[]): PixelSelector {
  const runs = new Runs();
  return {
    regions: regions.length > 0 ? regions : [{}],
    get rows(): RowRange {
      return [made().from, made().to];
    },
    spans(row) {
      const raster = made();
      runs.count = 0;
      if (row >= raster.from && row < raster.to) raster.fill(row, runs);
      for (let i = 0; i < runs.count; i++) if (runs.regions[i] < 0) runs.regions[i] = 1;
      return runs;
    },
  };
}
