// Which regions, times, maps and weights the source and the background get.

import {
  allOf,
  type Filter,
  FunError,
  type Grid,
  type Handle,
  type PixelSelector,
  redactName,
} from "@funtools-ts/core";
import type { Query } from "@funtools-ts/filter";
import { isIntensity, pixelYield } from "../reduce/pixels.js";
import { type Weight, weightInName, weightOf } from "../reduce/weights.js";
import { countedGrid, measure, type Measured, type Side } from "./measure.js";
import { areaRatio } from "./sky-area.js";
import { runningSums, subtract, type Subtraction } from "./subtract.js";
import { isKeyword, requireSameExposure } from "./times.js";
import type { CountedRegions, Counts, CountsOptions } from "./types.js";

const EVERYTHING: Query = { kind: "shape", name: "field", values: [] };

function selectorOf(handle: Handle, grid: Grid, regions: Filter): Promise<PixelSelector> {
  return handle.pixelSelector(allOf(regions) ? regions : EVERYTHING, grid);
}

async function sourceRegions(handle: Handle, grid: Grid, regions: Filter = ""): Promise<PixelSelector> {
  const selector = await selectorOf(handle, grid, regions);
  if (!selector.onlyBackground) return selector;
  throw new FunError(
    "BAD_ARGUMENT",
    "every source shape is tagged background: give source regions, and these after them",
  );
}

/** Where ds9 has tagged some of the shapes as background, those alone. */
async function backgroundRegions(handle: Handle, grid: Grid, regions: Filter): Promise<PixelSelector> {
  const selector = await selectorOf(handle, grid, regions);
  return selector.background ?? selector;
}

function sourceSide(handle: Handle, selector: PixelSelector, options: CountsOptions): Side {
  const { time, exposure, valueColumn } = options;
  return { selector, time, exposure, weight: chosenWeight(handle, valueColumn, () => weightInName(handle)) };
}

/** A background on the source's own data has the source's corrections, unless it is given others. */
function sharedSide(handle: Handle, source: Side, selector: PixelSelector, options: CountsOptions): Side {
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
function ownSide(own: Handle, source: Side, selector: PixelSelector, options: CountsOptions): Side {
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

const ARCSEC_PER_DEGREE = 3600;

type Scaling = Pick<Subtraction, "pixelRatio" | "growing">;

/**
 * Counts an image or a table in regions, and subtracts a background. An event counts in the region that holds the
 * centre of its pixel, so a table and its image agree.
 */
export async function counts(handle: Handle, options: CountsOptions = {}): Promise<Counts> {
  return (await countAll(handle, undefined, options))[0];
}

/** The result of `counts` for the rows that pass each filter, such as `"pha=1:5"`, from one pass over a table. */
export function countsByInterval(
  handle: Handle,
  intervals: readonly string[],
  options: CountsOptions = {},
): Promise<Counts[]> {
  return countAll(handle, intervals, options);
}

async function countAll(
  handle: Handle,
  intervals: readonly string[] | undefined,
  options: CountsOptions,
): Promise<Counts[]> {
  checkBackground(options);
  const [source, background] = await measureSides(handle, intervals, options);
  const grows = ({ isImage, grid }: Measured): boolean => !isImage || !isIntensity(grid);
  const scaling: Scaling = {
    pixelRatio: background ? yieldRatio(source, background) : 1,
    growing: [grows(source), grows(background ?? source)],
  };
  return source.counted.map((counted, i) => ({
    ...resultOf(source, counted, background?.counted[i], scaling, options),
    interval: intervals && redactName(intervals[i]),
  }));
}

function checkBackground({ background, backgroundData: own, backgroundExposure, exposure }: CountsOptions): void {
  if (typeof background === "number" && !Number.isFinite(background)) {
    throw new FunError("BAD_ARGUMENT", `a constant background must be finite, not ${background}`);
  }
  if (own && (background === undefined || typeof background === "number")) {
    throw new FunError("BAD_ARGUMENT", "a background file needs a background region", { file: own.spec.file });
  }
  if (backgroundExposure && !exposure) {
    throw new FunError("BAD_ARGUMENT", "an exposure map for the background needs one for the source too");
  }
}

/** There is no second side for a constant background. */
async function measureSides(
  handle: Handle,
  intervals: readonly string[] | undefined,
  options: CountsOptions,
): Promise<[source: Measured, background: Measured | undefined]> {
  const { background = "", backgroundData: own } = options;
  const grid = countedGrid(handle, intervals);
  const source = sourceSide(handle, await sourceRegions(handle, grid, options.source), options);
  if (own) {
    const ownGrid = countedGrid(own, intervals);
    const side = ownSide(own, source, await backgroundRegions(own, ownGrid, background as Filter), options);
    if (source.time === undefined && !source.exposure) await requireSameExposure(handle, own, intervals);
    const [first] = await measure(handle, grid, [source], intervals, options);
    const [second] = await measure(own, ownGrid, [side], intervals, options);
    return [first, second];
  }
  let selector: PixelSelector | undefined;
  if (typeof background !== "number") {
    selector = allOf(background) ? await backgroundRegions(handle, grid, background) : source.selector.background;
  }
  const sides = selector ? [source, sharedSide(handle, source, selector, options)] : [source];
  const measured = await measure(handle, grid, sides, intervals, options);
  return [measured[0], measured.at(1)];
}

/** What a pixel of the source holds of an even background, over what one of the background's data does. */
function yieldRatio(source: Measured, background: Measured): number {
  const yieldOf = ({ isImage, grid }: Measured, area: number): number => (isImage ? pixelYield(grid, area) : area);
  return yieldOf(source, areaRatio(source.sides, background.sides)) / yieldOf(background, 1);
}

function resultOf(
  { grid, shapes }: Measured,
  source: CountedRegions,
  counted: CountedRegions | undefined,
  scaling: Scaling,
  options: CountsOptions,
): Omit<Counts, "interval"> {
  const matched = options.match === true && counted?.regions.length === source.regions.length;
  const background = counted && !matched ? pooled(counted) : counted;
  const constant = typeof options.background === "number" ? options.background : 0;
  const size = options.inPixels ? undefined : source.pixelSize?.map((side) => side * ARCSEC_PER_DEGREE);
  const unit = size ? "arcsec" : "pixel";
  const geometry = {
    shapes,
    ...scaling,
    inPixels: !size,
    pixelArea: size ? size[0] * size[1] : 1,
    pixelLength: size ? size[0] / grid.block : 1,
  };
  return {
    regions: subtract({ ...geometry, source, background: background ?? constant }),
    summed: subtract({ ...geometry, source: summed(source), background: background ? summed(background) : constant }),
    unit,
    brightnessUnit: `cnts/${unit}**2${source.time === undefined ? "" : "/sec"}${source.hasExposure ? "/expval" : ""}`,
    source,
    background,
    matched,
  };
}

function summed(counted: CountedRegions): CountedRegions {
  return { ...counted, regions: runningSums(counted.regions) };
}

function pooled(counted: CountedRegions): CountedRegions {
  const all = runningSums(counted.regions).at(-1);
  if (!all?.pixels) throw new FunError("BAD_ARGUMENT", "the background has no area");
  return { ...counted, regions: [all] };
}
