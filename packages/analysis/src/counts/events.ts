import {
  type Batch,
  type Grid,
  type Handle,
  type RowSelector,
  type Spans,
  type TaskOptions,
  throwIfAborted,
} from "@funtools-ts/core";
import { axesOfGrid, pixelLocator, type TallyAxis, tally } from "@funtools-ts/core/internal";
import { reduceRows } from "../reduce/rows.js";
import { weightReader } from "../reduce/weights.js";
import { eventAdder, type RegionMap, RegionMapBuilder, TILE } from "./region-map.js";
import { addAreas, offsetsOf, type Tally, type TallyRequest, talliesOf } from "./tally.js";

/**
 * Counts a table's rows in the regions that hold the centres of their pixels. All requests and intervals share one
 * pass, unless the regions have more outline than fits in memory: then each band of the grid takes a pass.
 */
export async function tallyEvents(
  handle: Handle,
  grid: Grid,
  requests: readonly TallyRequest[],
  intervals: readonly RowSelector[] | undefined,
  { signal, onProgress }: TaskOptions,
): Promise<Tally[]> {
  const filters = intervals ?? [undefined];
  const locator = pixelLocator(handle.columns, { ...grid, weight: undefined });
  const readers = requests.map(({ weight }) => weight && weightReader(handle, weight));
  const weighted = requests.flatMap(({ weight }) => weight?.column ?? []);
  const columns = [
    ...new Set([...locator.columns, ...weighted, ...filters.flatMap((filter) => filter?.columns ?? [])]),
  ];
  const offsets = offsetsOf(requests);
  const size = offsets[requests.length];
  const pixels = new Float64Array(size);
  const toSquares = size * filters.length;
  const totals = new Float64Array(weighted.length > 0 ? 2 * toSquares : toSquares);
  const addEvents = eventAdder();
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
      throwIfAborted(signal);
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

  function addBatch(partial: Float64Array, batch: Batch, maps: readonly RegionMap[]): void {
    filters.forEach((filter, interval) => {
      const selected = filter ? { ...batch, selection: filter.select(batch, false) } : batch;
      const events = locator.locate(selected);
      maps.forEach((map, i) => {
        const weights = readers[i]?.(selected);
        addEvents(partial, interval * size + offsets[i], map, events, weights && { weights, toSquares });
      });
    });
  }

  for (let strip = 0; strip < strips; ) {
    const { maps, box, end } = mapBand(strip);
    strip = end;
    if (end < strips) handle.keep();
    const start = (): Float64Array => new Float64Array(totals.length);
    const add = (partial: Float64Array, batch: Batch): void => addBatch(partial, batch, maps);
    const plan = { axes: axesWithin(grid, box), maps: maps.map((map, i) => ({ ...map, first: offsets[i] })), size };
    const isPlain = !intervals && weighted.length === 0;
    const tallied = isPlain ? await tally(handle, plan, { signal, onProgress }) : undefined;
    const band = tallied ?? (await reduceRows(handle, { start, add }, { columns, signal, onProgress }));
    for (let i = 0; i < totals.length; i++) totals[i] += band[i];
  }
  const [counts, squares] = [0, toSquares].map((first) =>
    filters.map((_, interval) => totals.subarray(first + interval * size, first + (interval + 1) * size)),
  );
  return talliesOf(requests, { pixels, counts, squares });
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
function axesWithin(grid: Grid, { left, right, top, bottom }: Box): TallyAxis[] {
  return axesOfGrid(grid).map((axis, i) => {
    const [from, to] = left >= right ? [0, 1] : i === 0 ? [left, right] : [top, bottom];
    const { start, end, block } = axis;
    return { ...axis, origin: start, start: start + from * block, end: Math.min(end, start + to * block) };
  });
}

export async function compileIntervals(handle: Handle, intervals: readonly string[]): Promise<RowSelector[]> {
  const plugin = (await import("@funtools-ts/filter")).filters();
  const selectors: RowSelector[] = [];
  for (const interval of intervals) selectors.push(await plugin.compileRows(interval, handle.context));
  return selectors;
}
