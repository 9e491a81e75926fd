// Which regions, times, maps and weights the source and the background get.

import { allOf, type Filter, FunError, type Grid, type Handle, type PixelSelector } from "@funtools-ts/core";
import type { Query } from "@funtools-ts/filter";
import { type Weight, weightInName, weightOf } from "../reduce/weights.js";
import type { Side } from "./measure.js";
import { isKeyword } from "./times.js";
import type { CountsOptions } from "./types.js";

const EVERYTHING: Query = { kind: "shape", name: "field", values: [] };

function selectorOf(handle: Handle, grid: Grid, regions: Filter): Promise<PixelSelector> {
  return handle.pixelSelector(allOf(regions) ? regions : EVERYTHING, grid);
}

export async function sourceRegions(handle: Handle, grid: Grid, regions: Filter = ""): Promise<PixelSelector> {
  const selector = await selectorOf(handle, grid, regions);
  if (!selector.onlyBackground) return selector;
  throw new FunError(
    "BAD_ARGUMENT",
    "every source shape is tagged background: give source regions, and these after them",
  );
}

/** Where ds9 has tagged some of the shapes as background, those alone. */
export async function backgroundRegions(handle: Handle, grid: Grid, regions: Filter): Promise<PixelSelector> {
  const selector = await selectorOf(handle, grid, regions);
  return selector.background ?? selector;
}

export function sourceSide(handle: Handle, selector: PixelSelector, options: CountsOptions): Side {
  const { time, exposure, valueColumn } = options;
  return { selector, time, exposure, weight: chosenWeight(handle, valueColumn, () => weightInName(handle)) };
}

/** A background on the source's own data has the source's corrections, unless it is given others. */
export function sharedSide(handle: Handle, source: Side, selector: PixelSelector, options: CountsOptions): Side {
  if (options.backgroundExposure === null && source.exposure) {
    throw new FunError("BAD_ARGUMENT", "a background on the source's data cannot do without its exposure map");
  }
  return {
    selector,
    time: options.backgroundTime ?? source.time,
    exposure: options.backgroundExposure ?? source.exposure,
    weight: chosenWeight(handle, options.backgroundValueColumn, () => source.weight),
  };
}

/** A background file shares the names of a keyword and of a column. A number or a map that is the source's, it does not. */
export function ownSide(own: Handle, source: Side, selector: PixelSelector, options: CountsOptions): Side {
  const { time, backgroundTime, backgroundExposure, valueColumn } = options;
  const refuse = (message: string): never => {
    throw new FunError("BAD_ARGUMENT", message, { file: own.spec.file });
  };
  if (backgroundTime === undefined ? time !== undefined && !isKeyword(time) : time === undefined) {
    const given = time ?? backgroundTime;
    refuse(
      `a background file needs a time for each side: -t "${given};${given}" if they are equal, else -t "SOURCE;BACKGROUND"`,
    );
  }
  if (source.exposure && backgroundExposure === undefined) {
    refuse(`a background file needs an exposure map too: "MAP;BKGD_MAP", or 'MAP;$none' if it is corrected already`);
  }
  function usualWeight(): Weight | undefined {
    if (own.kind === "image") return undefined;
    const weight = weightInName(own) ?? (typeof valueColumn === "string" ? weightOf(own, valueColumn) : undefined);
    if (weight || !source.weight) return weight;
    return refuse(
      `the source has a vcol= and the background none: give it one, or -v 'COLUMN;$none' to count its rows`,
    );
  }
  return {
    selector,
    time: backgroundTime ?? time,
    exposure: backgroundExposure ?? undefined,
    weight: chosenWeight(own, options.backgroundValueColumn, usualWeight),
  };
}

function chosenWeight(
  handle: Handle,
  column: string | null | undefined,
  usual: () => Weight | undefined,
): Weight | undefined {
  if (column === undefined) return usual();
  return column === null ? undefined : weightOf(handle, column);
}
