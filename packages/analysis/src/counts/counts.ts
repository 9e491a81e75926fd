import { allOf, type Filter, FunError, type Handle, type PixelSelector, redactName } from "@funtools-ts/core";
import { isIntensity, pixelYield } from "../reduce/pixel-unit.js";
import { countedGrid, type Measured, measure } from "./measure.js";
import { areaRatio } from "./pixel-size.js";
import { backgroundRegions, ownSide, sharedSide, sourceRegions, sourceSide } from "./sides.js";
import { runningSums, type Subtraction, subtract } from "./subtract.js";
import { requireSameExposure } from "./times.js";
import type { CountedRegions, Counts, CountsOptions } from "./types.js";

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
