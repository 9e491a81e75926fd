import {
  distortionTables,
  type FilterContext,
  type Grid,
  type PixelSelector,
  type RegionInfo,
} from "@funtools-ts/core";
import { bind } from "../language/bind.js";
import { type Prepared, prepare } from "../language/prepare.js";
import { conditionRaster } from "./combine.js";
import { type Mask, maskRaster } from "./mask.js";
import { latticeOf, type Raster } from "./raster.js";
import { Runs } from "./runs.js";
import { pixelSubject } from "./subject.js";

export async function compilePixels(filter: string, context: FilterContext, grid: Grid): Promise<PixelSelector> {
  const prepared = await prepare(filter, context);
  const lattice = latticeOf(grid);
  const mask = loneMask(prepared);
  if (mask) return selectorOf(maskRaster(mask, lattice), new Array<RegionInfo>(mask.highest).fill({}));
  const subject = pixelSubject(context, grid.plane, prepared, prepared.readWorld && (await distortionTables(context)));
  const { notSource, notBackground, onlyBackground } = prepared.program.roles;
  function without(omitted: typeof notSource): PixelSelector {
    const { condition, regions } = bind(prepared.program, subject, context.host.limits, omitted);
    return selectorOf(conditionRaster(condition, lattice), regions);
  }
  const source = without(notSource);
  if (onlyBackground) return { ...source, background: source, onlyBackground };
  return notBackground ? { ...source, background: without(notBackground) } : source;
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

function loneMask({ program }: Prepared): Mask | undefined {
  const [only, ...others] = program.main.statements.filter(({ kind }) => kind !== "system");
  if (others.length > 0 || only?.kind !== "extension" || only.node.kind !== "include") return undefined;
  const file = program.files.get(only.node.name);
  return file && "highest" in file ? file : undefined;
}
