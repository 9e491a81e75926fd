import {
  allowedPixels,
  FunError,
  type Grid,
  type Handle,
  type PixelSelector,
  type RegionInfo,
  type RowSelector,
} from "@funtools-ts/core";
import { planeGrid } from "../reduce/input.js";
import { varianceFactor } from "../reduce/pixel-unit.js";
import type { Weight } from "../reduce/weights.js";
import { areasOf, type Cover, Holes, within } from "./cut.js";
import { compileIntervals, tallyEvents } from "./events.js";
import { exposureSummer } from "./exposure.js";
import { tallyImage } from "./image.js";
import { type PixelSides, pixelSidesOf } from "./pixel-size.js";
import type { Tally, TallyRequest } from "./tally.js";
import { timeOf } from "./times.js";
import type { CountedRegions, CountsOptions } from "./types.js";

/** The source regions or the background regions, with the corrections that apply to them. */
export interface Side {
  readonly selector: PixelSelector;
  readonly time: number | string | undefined;
  readonly exposure: Handle | undefined;
  readonly weight: Weight | undefined;
}

export interface Measured {
  readonly grid: Grid;
  readonly isImage: boolean;
  readonly sides: PixelSides;
  readonly shapes: readonly RegionInfo[];
  /** One for each interval, or a single one. */
  readonly counted: readonly CountedRegions[];
}

// A header can claim any limits, and areas cost time for each row of pixels, though the file holds none.
const LONGEST_AXIS = 2 ** 24;

/** The pixels that an extension is counted in. */
export function countedGrid(handle: Handle, intervals: readonly string[] | undefined): Grid {
  const { file } = handle.spec;
  if (intervals && handle.kind === "image") {
    throw new FunError("BAD_ARGUMENT", "intervals filter the rows of a table, and this is an image", { file });
  }
  const grid = planeGrid(handle);
  if (handle.kind === "image" || Math.max(grid.width, grid.height) <= LONGEST_AXIS) return grid;
  const message = `the table bins to ${grid.width} by ${grid.height} pixels, past ${LONGEST_AXIS} on an axis`;
  throw new FunError("LIMIT", `${message}: give a section or a block`, { file });
}

/** Measures the sides that lie on one extension, which is read once for them all. */
export async function measure(
  handle: Handle,
  grid: Grid,
  sides: readonly Side[],
  intervals: readonly string[] | undefined,
  options: CountsOptions,
): Promise<Measured[]> {
  const isImage = handle.kind === "image";
  const pixelSides = await pixelSidesOf(grid.header);
  const runs = intervals ?? [undefined];
  const filters = intervals && (await compileIntervals(handle, intervals));
  const covers = await coversOf(handle, grid, filters);
  const prepared: Prepared[] = [];
  for (const side of sides) prepared.push(await prepare(handle, grid, side, runs, covers, options));

  const requests = prepared.map(({ request }) => request);
  const tallies = isImage
    ? await tallyImage(handle, grid, requests, options)
    : await tallyEvents(handle, grid, requests, filters, options);
  const factor = isImage ? varianceFactor(grid) : 1;
  const measured: Measured[] = [];
  for (const [i, { selector, weight }] of sides.entries()) {
    const tally = tallies[i];
    const counted = (await prepared[i].extents(tally)).map(({ pixels, exposure }, run) => ({
      regions: Array.from(tally.counts[run], (counts, at) => ({
        counts,
        variance: tally.squares?.[run][at] ?? counts * factor,
        pixels: pixels[at],
        exposure: (exposure ?? pixels)[at],
      })),
      pixelSize: pixelSides.sky,
      time: prepared[i].times[run],
      hasExposure: exposure !== undefined,
      hasErrors: !Number.isNaN(factor),
      valueColumn: weight?.name,
    }));
    measured.push({ grid, isImage, sides: pixelSides, shapes: selector.regions, counted });
  }
  return measured;
}

/** The pixels that the regions in the name's bracket, and in each interval, leave; undefined where they leave all. */
async function coversOf(
  handle: Handle,
  grid: Grid,
  intervals: readonly RowSelector[] | undefined,
): Promise<(Cover | undefined)[]> {
  const own = (await allowedPixels(handle, grid)).reduce<Cover | undefined>((all, one) => within(one, all), undefined);
  if (!intervals) return [own];
  const covers: (Cover | undefined)[] = [];
  for (const interval of intervals) {
    const allowed = await interval.allowedPixels?.(grid);
    covers.push(allowed ? within(allowed, own) : own);
  }
  return covers;
}

/** The pixels and the exposure of each region. */
interface Extent {
  readonly pixels: Float64Array;
  readonly exposure: Float64Array | undefined;
}

/** One side, with all that can be settled or refused before the data are read. Lists have an entry for each interval. */
interface Prepared {
  readonly request: TallyRequest;
  readonly times: readonly (number | undefined)[];
  extents(tally: Tally): Promise<Extent[]>;
}

async function prepare(
  handle: Handle,
  grid: Grid,
  { selector, time, exposure: map, weight }: Side,
  runs: readonly (string | undefined)[],
  covers: readonly (Cover | undefined)[],
  { exposureByWcs = false, signal }: CountsOptions,
): Promise<Prepared> {
  const times: (number | undefined)[] = [];
  for (const interval of runs) times.push(time === undefined ? undefined : await timeOf(handle, time, interval));

  const sum =
    map && (await exposureSummer({ handle, grid }, { handle: map, grid: planeGrid(map) }, exposureByWcs, signal));
  // A pixel of unknown exposure is left out whole: its counts would be divided by nothing.
  let exposed = selector;
  const exposures = new Map<Cover | undefined, Float64Array | undefined>();
  for (const cover of new Set(covers)) {
    const unknown = new Holes();
    exposures.set(cover, await sum?.(within(exposed, cover), unknown));
    exposed = within(exposed, unknown.rest(grid));
  }

  if (handle.kind === "image") {
    const request = { selector: within(exposed, covers[0]), weight, holes: sum && new Holes() };
    const extents = async ({ pixels }: Tally): Promise<Extent[]> => {
      const defined = request.holes?.rest(grid);
      return [
        { pixels, exposure: defined ? await sum?.(within(request.selector, defined)) : exposures.get(covers[0]) },
      ];
    };
    return { request, times, extents };
  }
  // A bracket has tested each row's own position, so the rows that pass are not tested again by their pixels.
  const areas = new Map([...exposures.keys()].map((cover) => [cover, cover && areasOf(within(exposed, cover), grid)]));
  const extents = ({ pixels }: Tally): Promise<Extent[]> =>
    Promise.resolve(covers.map((cover) => ({ pixels: areas.get(cover) ?? pixels, exposure: exposures.get(cover) })));
  return { request: { selector: exposed, weight }, times, extents };
}
