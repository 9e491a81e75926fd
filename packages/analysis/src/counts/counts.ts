import { FunError, type Handle } from "@funtools-ts/core";
import { type Measured, measure, type Side } from "./measure.js";
import { runningSums, subtract } from "./subtract.js";
import type { CountedRegions, Counts, CountsOptions } from "./types.js";

const ARCSEC_PER_DEGREE = 3600;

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
  const { source: regions = "", time, exposure, valueColumn, backgroundData } = options;
  const source: Side = { regions, time, exposure, valueColumn };
  const background = backgroundSide(handle, options);
  const measured = await measure(
    handle,
    background && !backgroundData ? [source, background] : [source],
    intervals,
    options,
  );
  if (background && backgroundData) measured.push(...(await measure(backgroundData, [background], intervals, options)));
  return measured[0].counted.map((counted, i) => ({
    ...resultOf(measured[0], counted, measured.at(1)?.counted[i], options),
    interval: intervals?.[i],
  }));
}

/** Undefined for a constant background. */
function backgroundSide(handle: Handle, options: CountsOptions): Side | undefined {
  const { background, backgroundData: own, backgroundExposure, backgroundValueColumn } = options;
  if (typeof background === "number" && !Number.isFinite(background)) {
    throw new FunError("BAD_ARGUMENT", `a constant background must be finite, not ${background}`);
  }
  if (own && typeof background !== "string") {
    throw new FunError("BAD_ARGUMENT", "a background file needs a background region", { file: own.spec.file });
  }
  if (typeof background !== "string" || (!own && background.trim() === "")) return undefined;
  if (backgroundExposure && !options.exposure) {
    throw new FunError("BAD_ARGUMENT", "an exposure map for the background needs one for the source too");
  }
  if (own && options.exposure && !backgroundExposure) {
    const assumption = "it is taken as corrected for exposure, and as having no error";
    handle.context.host.warn(`${own.spec.file}: the background has no exposure map, so ${assumption}`);
  }
  const sharedColumn = own?.kind === "image" ? undefined : options.valueColumn;
  return {
    regions: background,
    time: options.backgroundTime ?? (own ? undefined : options.time),
    exposure: backgroundExposure ?? (own ? undefined : options.exposure),
    valueColumn: backgroundValueColumn === undefined ? sharedColumn : (backgroundValueColumn ?? undefined),
  };
}

function resultOf(
  { grid, shapes }: Measured,
  source: CountedRegions,
  counted: CountedRegions | undefined,
  options: CountsOptions,
): Omit<Counts, "interval"> {
  const matched = options.match === true && counted?.regions.length === source.regions.length;
  const background = counted && !matched ? pooled(counted) : counted;
  const constant = typeof options.background === "number" ? options.background : 0;
  const size = options.inPixels ? undefined : source.pixelSize?.map((side) => side * ARCSEC_PER_DEGREE);
  const unit = size ? "arcsec" : "pixel";
  const geometry = { shapes, pixelArea: size ? size[0] * size[1] : 1, pixelLength: size ? size[0] / grid.block : 1 };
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
