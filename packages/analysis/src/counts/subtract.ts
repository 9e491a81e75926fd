import { FunError, type RegionInfo } from "@funtools-ts/core";
import { FLAT } from "./true-areas.js";
import type { CountedRegions, NetCounts, RawCounts } from "./types.js";

/** All that the subtraction depends on. */
export interface Subtraction {
  readonly source: CountedRegions;
  /** With one region for all the source's, or one for each; or a constant for each pixel. */
  readonly background: CountedRegions | number;
  readonly shapes: readonly RegionInfo[];
  /** What a source pixel holds of an even background, over what a background pixel does. */
  readonly pixelRatio: number;
  /** Whether that of each side grows with a pixel's area, as counts do and intensities do not. */
  readonly growing: readonly [source: boolean, background: boolean];
  /** The area of a source pixel, and the length of an unblocked one, in the unit of the result. */
  readonly pixelArea: number;
  readonly pixelLength: number;
  readonly inPixels: boolean;
}

type Extent = Pick<RawCounts, "pixels" | "exposure">;

/** A region's pixels and exposure by their true areas, if those are `wanted` and the flat answer is not as good. */
function extentOf(region: RawCounts, wanted: boolean): Extent {
  const { onSky = region } = region;
  const isFlat = (key: keyof Extent): boolean => Math.abs(onSky[key] - region[key]) <= FLAT * Math.abs(onSky[key]);
  return !wanted || (isFlat("pixels") && isFlat("exposure")) ? region : onSky;
}

export function subtract(subtraction: Subtraction): NetCounts[] {
  const { source, shapes, pixelArea, pixelLength, inPixels } = subtraction;
  const time = source.time ?? 1;
  return source.regions.map((own, i) => {
    const { pixels, exposure } = extentOf(own, !inPixels);
    const [background, variance] = own.pixels === 0 ? [0, 0] : backgroundOf(subtraction, i);
    const net = difference(own.counts, background, own.pixels);
    const error = Math.sqrt(varianceOf(own) + variance);
    const area = pixels * pixelArea;
    // Counts off the sky have no brightness.
    const collecting = pixels === 0 ? (own.pixels === 0 ? 1 : Infinity) : area * time * (exposure / pixels);
    const [inner, outer] = shapes[i].radii ?? [];
    return {
      region: i + 1,
      net,
      error,
      background,
      backgroundError: Math.sqrt(variance),
      area,
      brightness: net / collecting,
      brightnessError: error / collecting,
      radii: inner === undefined ? undefined : [inner * pixelLength, outer === undefined ? outer : outer * pixelLength],
      angles: shapes[i].angles,
    };
  });
}

/** Two sums that differ only by their rounding are equal. */
function difference(counts: number, background: number, pixels: number): number {
  const rounding = Math.min(1e-10, (256 + pixels) * Number.EPSILON) * Math.abs(counts);
  return Math.abs(counts - background) <= rounding ? 0 : counts - background;
}

/** A negative sum is no count, and must not make another's error smaller. */
function varianceOf({ variance, pixels }: RawCounts): number {
  return variance >= 0 ? variance : pixels === 0 ? 0 : NaN;
}

function backgroundOf(
  { source, background, pixelRatio, growing }: Subtraction,
  region: number,
): [counts: number, variance: number] {
  const own = source.regions[region];
  const time = source.time ?? 1;
  if (typeof background === "number") return [background * own.pixels * time, 0];

  const matched = background.regions.length > 1;
  const other = background.regions[matched ? region : 0];
  const { pixels, exposure } = extentOf(other, growing[1]);
  if (pixels === 0 || exposure === 0) {
    const which = matched ? `background region ${region + 1}` : "the background";
    throw new FunError("BAD_ARGUMENT", `${which} has no ${pixels === 0 ? "area" : "exposure"}`);
  }
  const scale = (extentOf(own, growing[0]).exposure / exposure) * (time / (background.time ?? 1)) * pixelRatio;
  const isExact = source.hasExposure && !background.hasExposure;
  return [other.counts * scale, isExact ? 0 : varianceOf(other) * scale * scale];
}

/** The first region, the first two together, and so on. */
export function runningSums(regions: readonly RawCounts[]): RawCounts[] {
  let sum: RawCounts = { counts: 0, variance: 0, pixels: 0, exposure: 0 };
  return regions.map(({ counts, variance, pixels, exposure, onSky }) => {
    const before = sum.onSky ?? sum;
    sum = {
      counts: sum.counts + counts,
      variance: sum.variance + variance,
      pixels: sum.pixels + pixels,
      exposure: sum.exposure + exposure,
      ...(onSky && { onSky: { pixels: before.pixels + onSky.pixels, exposure: before.exposure + onSky.exposure } }),
    };
    return sum;
  });
}
