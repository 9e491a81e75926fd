import {
  distortionTables,
  type FilterContext,
  type Grid,
  type PixelSelector,
  type RegionInfo,
} from "@funtools-ts/core";
import type { Parsed } from "../language/parse.js";
import { bind } from "../query/bind.js";
import { prepare } from "../query/prepare.js";
import type { Query } from "../query/tree.js";
import { conditionRaster } from "./combine.js";
import { maskRaster } from "./mask.js";
import { latticeOf, type Raster } from "./raster.js";
import { Runs } from "./runs.js";
import { pixelSubject } from "./subject.js";

export async function compilePixels(parsed: Parsed, context: FilterContext, grid: Grid): Promise<PixelSelector> {
  const lattice = latticeOf(grid);
  async function compile(query: Query): Promise<PixelSelector> {
    if (query.kind === "mask")
      return selectorOf(maskRaster(query, lattice), new Array<RegionInfo>(query.highest).fill({}));
    const prepared = await prepare(query, context);
    const subject = pixelSubject(
      context,
      grid.plane,
      prepared,
      prepared.readWorld && (await distortionTables(context)),
    );
    const { condition, regions } = bind(query, subject, context.host.limits);
    return selectorOf(conditionRaster(condition, lattice), regions);
  }
  const { query, background, onlyBackground } = parsed;
  const source = await compile(query);
  if (onlyBackground) return { ...source, background: source, onlyBackground };
  return background ? { ...source, background: await compile(background()) } : source;
}

/** What passes outside any region counts as region 1. */
export function selectorOf(raster: Raster, regions: readonly RegionInfo[]): PixelSelector {
  const runs = new Runs();
  return {
    regions: regions.length > 0 ? regions : [{}],
    rows: [raster.from, raster.to],
    spans(row) {
      runs.count = 0;
      if (row >= raster.from && row < raster.to) raster.fill(row, runs);
      for (let i = 0; i < runs.count; i++) if (runs.regions[i] < 0) runs.regions[i] = 1;
      return runs;
    },
  };
}
