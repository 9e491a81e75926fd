import { FunError, type RegionInfo } from "@funtools-ts/core";
import type { CountedRegions, NetCounts, RawCounts } from "./types.js";

/** All that the subtraction depends on. */
export interface Subtraction {
  readonly source: CountedRegions;
  /** With one region for all the source's, or one for each; or a constant for each pixel. */
  readonly background: CountedRegions | number;
  readonly shapes: readonly RegionInfo[];
  /** The area of a source pixel, and the length of an unblocked one, in the unit of the result. */
  readonly pixelArea: number;
  readonly pixelLength: number;
}

export function subtract(subtraction: Subtraction): NetCounts[] {
  const { source, shapes, pixelArea, pixelLength } = subtraction;
  const time = source.time ?? 1;
  return source.regions.map(({ counts, pixels, exposure }, i) => {
    const [background, variance] = pixels === 0 ? [0, 0] : backgroundOf(subtraction, i);
    const net = counts - background;
    const error = Math.sqrt(counts + variance);
    const area = pixels * pixelArea;
    const collecting = pixels === 0 ? 1 : area * time * (exposure / pixels);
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

function backgroundOf({ source, background }: Subtraction, region: number): [counts: number, variance: number] {
  const own = source.regions[region];
  const time = source.time ?? 1;
  if (typeof background === "number") return [background * own.pixels * time, 0];

  const matched = background.regions.length > 1;
  const { counts, pixels, exposure } = background.regions[matched ? region : 0];
  if (pixels === 0 || exposure === 0) {
    const which = matched ? `background region ${region + 1}` : "the background";
    throw new FunError("BAD_ARGUMENT", `${which} has no ${pixels === 0 ? "area" : "exposure"}`);
  }
  const [ownSize, size] = [source.pixelSize, background.pixelSize];
  const areaRatio = ownSize && size ? (ownSize[0] / size[0]) * (ownSize[1] / size[1]) : 1;
  const scale = (own.exposure / exposure) * (time / (background.time ?? 1)) * areaRatio;
  const isExact = source.hasExposure && !background.hasExposure;
  return [counts * scale, isExact ? 0 : counts * scale * scale];
}

/** The first region, the first two together, and so on. */
export function runningSums(regions: readonly RawCounts[]): RawCounts[] {
  let sum: RawCounts = { counts: 0, pixels: 0, exposure: 0 };
  return regions.map(({ counts, pixels, exposure }) => {
    sum = { counts: sum.counts + counts, pixels: sum.pixels + pixels, exposure: sum.exposure + exposure };
    return sum;
  });
}
