import { createToolkit, FunError, Header, type Host, type RegionInfo } from "@funtools-ts/core";
import { interpret } from "./expression/generate.js";
import { UNNUMBERED } from "./geometry/condition.js";
import { conditionRaster } from "./geometry/pixels/combine.js";
import { latticeOf } from "./geometry/pixels/raster.js";
import type { Area } from "./geometry/points/area.js";
import { conditionArea, figureArea } from "./geometry/points/combine.js";
import { parseText } from "./language/parse.js";
import { pixelSubject, selectorOf } from "./pixel-selector.js";
import { bind } from "./query/bind.js";
import { prepare, type Surroundings } from "./query/prepare.js";
import type { Query } from "./query/tree.js";

export interface RegionsOptions {
  /** An image's header, whose WCS, LTM and LTV place the regions. Without it, physical and image pixels are the same. */
  readonly header?: Header | undefined;
  /** A toolkit's host, for `@file`, limits and warnings. Without it no file is read. */
  readonly host?: Host | undefined;
}

/** Regions on the pixels of an image, where the first pixel's centre is (1, 1). */
export interface Regions {
  /** One for each region number, in order. */
  readonly regions: readonly RegionInfo[];
  /** The number of the region that holds a position, from 1, or else 0. It is tested as a table's row is. */
  at(x: number, y: number): number;
  /** The region number of each pixel, row by row from the bottom. */
  mask(width: number, height: number): Int32Array;
}

function surroundingsOf(options: Partial<Surroundings>): Surroundings {
  const { header = new Header(), host = hostWithoutFiles(), columns = [], primaryHeader, narrows } = options;
  return { host, header, primaryHeader, columns, narrows };
}

export async function parseFilter(
  text: string,
  context: Partial<Surroundings> = {},
  inOrder?: boolean,
): Promise<Query> {
  return (await parseText(text, surroundingsOf(context), inOrder)).query;
}

export async function parseRegions(regions: string | Query, options: RegionsOptions = {}): Promise<Regions> {
  const surroundings = surroundingsOf(options);
  const { header, host } = surroundings;
  const prepared = await prepare(
    typeof regions === "string" ? await parseFilter(regions, surroundings) : regions,
    surroundings,
  );
  const bound = bind(prepared.query, pixelSubject(surroundings, { axes: [], header }, prepared), host.limits);
  let area: Area | undefined;
  return {
    regions: bound.regions.length > 0 ? bound.regions : [{}],
    at(x, y) {
      area ??= conditionArea(bound.condition, (part) => {
        if (part.kind === "figure") return figureArea(part.figure);
        return figureArea(interpret(part.test)() ? { kind: "field", number: UNNUMBERED } : { kind: "nothing" });
      });
      return Math.abs(area.at(x, y));
    },
    mask(width, height) {
      if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
        throw new FunError("BAD_ARGUMENT", `a mask cannot have ${width}x${height} pixels`);
      }
      const most = Math.min(host.limits.imagePixels, 2 ** 31 - 1);
      if (width * height > most)
        throw new FunError("LIMIT", `a mask of ${width}x${height} has more than ${most} pixels`);
      const raster = conditionRaster(bound.condition, latticeOf({ x0: 1, y0: 1, block: 1, width, height }));
      const selector = selectorOf(() => raster, []);
      const mask = new Int32Array(width * height);
      for (let row = 0; row < height; row++) {
        const { count, starts, ends, regions } = selector.spans(row);
        for (let i = 0; i < count; i++) mask.fill(regions[i], row * width + starts[i], row * width + ends[i]);
      }
      return mask;
    },
  };
}

function hostWithoutFiles(): Host {
  const refuse = async (): Promise<never> => {
    throw new FunError("FORBIDDEN", "these regions include a file: pass a toolkit's host to allow that");
  };
  return { ...createToolkit([]).host, open: refuse, source: refuse };
}
