import {
  type Grid,
  type Handle,
  type RowSelector,
  type Spans,
  type TaskOptions,
  throwIfAborted,
} from "@funtools-ts/core";
import { axesOfGrid, type Axis, type Plan, reduce, type ReduceOptions } from "@funtools-ts/core/internal";
import { aggregatesOf } from "../reduce/weights.js";
import { type RegionMap, RegionMapBuilder, TILE } from "./region-map.js";
import { addAreas, offsetsOf, type RegionRequest, type RegionSums, sumsByRequest } from "./requests.js";

/** Counts a table's rows in the regions that hold the centres of their pixels, for all requests and intervals at once. */
export async function sumEvents(
  handle: Handle,
  grid: Grid,
  requests: readonly RegionRequest[],
  intervals: readonly RowSelector[] | undefined,
  options: TaskOptions,
): Promise<RegionSums[]> {
  // Unless a request has a weight, one count serves them all.
  const isWeighted = requests.some(({ weight }) => weight);
  const wanted = (isWeighted ? requests : requests.slice(0, 1)).map(({ weight }) => aggregatesOf(handle, weight));
  const plan = { aggregates: wanted.flat(), groups: intervals };
  const { pixels, totals } = await reduceInRegions(handle, grid, requests, plan, options);
  const byInterval = (all: Float64Array): Float64Array[] =>
    (intervals ?? [undefined]).map((_, i) => all.subarray(i * pixels.length, (i + 1) * pixels.length));
  return requests.map((_, i) => {
    const own = wanted[isWeighted ? i : 0].map((aggregate) => byInterval(totals[plan.aggregates.indexOf(aggregate)]));
    return sumsByRequest(requests, { pixels, counts: own[0], squares: own.at(1) })[i];
  });
}

/**
 * A reduction by the region that holds the centre of a row's pixel, with the results laid out as `offsetsOf` says. It
 * takes one pass, unless the regions have more outline than fits in memory: then each band of the grid takes a pass.
 */
export async function reduceInRegions(
  handle: Handle,
  grid: Grid,
  requests: readonly Pick<RegionRequest, "selector">[],
  plan: Omit<Plan, "axes" | "maps" | "size">,
  options: ReduceOptions,
): Promise<{ pixels: Float64Array; totals: Float64Array[] }> {
  const offsets = offsetsOf(requests);
  const size = offsets[requests.length];
  const pixels = new Float64Array(size);
  const totals = plan.aggregates.map(() => new Float64Array(size * (plan.groups?.length ?? 1)));
  const strips = Math.ceil(grid.height / TILE);

  /** Maps the strips from `first` for as long as memory lasts, and adds up their areas. */
  function mapBand(first: number): { maps: RegionMap[]; box: Box; end: number } {
    const box = { left: grid.width, right: 0, top: grid.height, bottom: 0 };
    const bytes = handle.context.host.limits.memoryBytes / requests.length;
    const builders = requests.map(
      ({ selector }) => new RegionMapBuilder(grid.width, grid.height, selector.regions.length, bytes),
    );
    let end = first;
    for (; end < strips && builders.every(({ hasRoom }) => hasRoom); end++) {
      throwIfAborted(options.signal);
      for (const [i, { selector }] of requests.entries()) {
        const [from, to] = selector.rows ?? [0, Infinity];
        if ((end + 1) * TILE <= from || end * TILE >= to) continue;
        builders[i].addStrip(end, Math.min(TILE, grid.height - end * TILE), (y) => {
          const spans = selector.spans(y);
          addAreas(pixels, offsets[i], spans);
          include(box, y, spans);
          return spans;
        });
      }
    }
    return { maps: builders.map(({ used }) => used), box, end };
  }

  for (let strip = 0; strip < strips; ) {
    const { maps, box, end } = mapBand(strip);
    strip = end;
    if (end < strips) handle.keep();
    const placed = maps.map((map, i) => ({ ...map, first: offsets[i] }));
    const band = await reduce(handle, { ...plan, axes: axesWithin(grid, box), maps: placed, size }, options);
    totals.forEach((total, at) => band[at].forEach((value, i) => (total[i] += value)));
  }
  return { pixels, totals };
}

/** Pixels of the grid from 0, less the last column and row. */
type Box = Record<"left" | "right" | "top" | "bottom", number>;

function include(box: Box, y: number, { count, starts, ends }: Spans): void {
  if (count === 0) return;
  box.left = Math.min(box.left, starts[0]);
  box.right = Math.max(box.right, ends[count - 1]);
  box.top = Math.min(box.top, y);
  box.bottom = Math.max(box.bottom, y + 1);
}

/** Rows outside the box need no look-up. */
function axesWithin(grid: Grid, { left, right, top, bottom }: Box): Axis[] {
  return axesOfGrid(grid).map((axis, i) => {
    const [from, to] = left >= right ? [0, 1] : i === 0 ? [left, right] : [top, bottom];
    const { start, end, block } = axis;
    return { ...axis, origin: start, start: start + from * block, end: Math.min(end, start + to * block) };
  });
}
