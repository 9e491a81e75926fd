import {
  allowedPixels,
  FunError,
  type Grid,
  type Handle,
  type PixelSelector,
  type RegionInfo,
  type RowSelector,
} from "@funtools-ts/core";
import { LONGEST_AXIS, within } from "@funtools-ts/core/internal";
import { planeGrid, varianceFactor } from "../reduce/pixels.js";
import type { Weight } from "../reduce/weights.js";
import { sumEvents } from "./events.js";
import { exposureSummer } from "./exposure.js";
import { sumImage } from "./image.js";
import type { Gridded } from "./overlay.js";
import { areasOf, type Cover, Holes, type RegionRequest, type RegionSums } from "./requests.js";
import { type PixelSides, pixelSidesOf } from "./sky-area.js";
import { timeOf } from "./times.js";
import { type SpanArea, trueAreas } from "./true-areas.js";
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
  const pixelSides = await pixelSidesOf({ handle, grid });
  if (pixelSides.fault && !options.inPixels)
    handle.context.host.warn(`${pixelSides.fault.message}, so areas are in pixels`);
  const runs = intervals ?? [undefined];
  const filters = intervals && (await Promise.all(intervals.map((interval) => handle.rowSelector(interval))));
  const covers = await coversOf(handle, grid, filters);
  const prepared: Prepared[] = [];
  for (const side of sides) {
    const area = trueAreas(pixelSides.wcs, grid, side.selector);
    prepared.push(await prepare({ handle, grid }, side, area, runs, covers, options));
  }

  const requests = prepared.map(({ request }) => request);
  const allSums = isImage
    ? await sumImage(handle, grid, requests, options)
    : await sumEvents(handle, grid, requests, filters, options);
  const factor = isImage ? varianceFactor(grid) : 1;
  const measured: Measured[] = [];
  for (const [i, { selector, weight }] of sides.entries()) {
    const regionSums = allSums[i];
    const counted = (await prepared[i].extents(regionSums)).map(({ pixels, exposure, onSky }, run) => ({
      regions: Array.from(regionSums.counts[run], (counts, at) => ({
        counts,
        variance: regionSums.squares?.[run][at] ?? counts * factor,
        pixels: pixels[at],
        exposure: (exposure ?? pixels)[at],
        ...(onSky && { onSky: { pixels: onSky.pixels[at], exposure: (onSky.exposure ?? onSky.pixels)[at] } }),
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
  readonly onSky?: Extent | undefined;
}

/** One side, with all that can be settled or refused before the data are read. Lists have an entry for each interval. */
interface Prepared {
  readonly request: RegionRequest;
  readonly times: readonly (number | undefined)[];
  extents(regionSums: RegionSums): Promise<Extent[]>;
}

async function prepare(
  { handle, grid }: Gridded,
  { selector, time, exposure: map, weight }: Side,
  area: SpanArea | undefined,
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

  const onSky = async (counted: PixelSelector): Promise<Extent | undefined> =>
    area && { pixels: areasOf(counted, grid, area), exposure: await sum?.(counted, undefined, area) };

  if (handle.kind === "image") {
    const request = { selector: within(exposed, covers[0]), weight, holes: (sum ?? area) && new Holes() };
    const extents = async ({ pixels }: RegionSums): Promise<Extent[]> => {
      const defined = request.holes?.rest(grid);
      const counted = within(request.selector, defined);
      const exposure = defined ? await sum?.(counted) : exposures.get(covers[0]);
      return [{ pixels, exposure, onSky: await onSky(counted) }];
    };
    return { request, times, extents };
  }
  // A bracket has tested each row's own position, so the rows that pass are not tested again by their pixels.
  const known = new Map<Cover | undefined, Partial<Extent>>();
  for (const cover of exposures.keys()) {
    const counted = within(exposed, cover);
    known.set(cover, { ...(cover && { pixels: areasOf(counted, grid) }), onSky: await onSky(counted) });
  }
  const extents = ({ pixels }: RegionSums): Promise<Extent[]> =>
    Promise.resolve(covers.map((cover) => ({ pixels, exposure: exposures.get(cover), ...known.get(cover) })));
  return { request: { selector: exposed, weight }, times, extents };
}
