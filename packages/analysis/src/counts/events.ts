import {
  type Batch,
  type Grid,
  type Handle,
  pixelLocator,
  type RowSelector,
  type TaskOptions,
} from "@funtools-ts/core";
import { reduceRows } from "../reduce/rows.js";
import { addAreas, addEvents, type SpanIndex, SpanIndexBuilder } from "./span-index.js";
import { offsetsOf, type Tally, type TallyRequest, talliesOf } from "./tally.js";

/**
 * Counts a table's rows in the regions that hold the centres of their pixels. All requests and intervals share one
 * pass, unless the regions have more spans than fit in memory: then each band of the grid takes a pass.
 */
export async function tallyEvents(
  handle: Handle,
  grid: Grid,
  requests: readonly TallyRequest[],
  intervals: readonly string[] | undefined,
  { signal, onProgress }: TaskOptions,
): Promise<Tally[]> {
  const filters = intervals ? await compileIntervals(handle, intervals) : [undefined];
  const locators = locatorsOf(handle, grid, requests);
  const columns = [...new Set([...locators, ...filters].flatMap((reader) => reader?.columns ?? []))];
  const offsets = offsetsOf(requests);
  const size = offsets[requests.length];
  const pixels = new Float64Array(size);
  const totals = new Float64Array(size * filters.length);

  /** Indexes the rows from `firstRow` for as long as memory lasts, and adds up their areas. */
  function indexBand(firstRow: number): SpanIndex[] {
    const builders = requests.map(() => new SpanIndexBuilder(firstRow));
    // A list that doubles holds up to three times its contents for a moment.
    const budget = handle.context.host.limits.memoryBytes / 3 / requests.length;
    for (let y = firstRow, full = false; y < grid.height && !full; y++) {
      for (let i = 0; i < requests.length; i++) {
        const spans = requests[i].selector.spans(y);
        builders[i].addRow(spans);
        addAreas(pixels, offsets[i], spans);
        full ||= builders[i].bytes > budget;
      }
    }
    return builders.map((builder) => builder.finish());
  }

  function addBatch(partial: Float64Array, batch: Batch, indexes: readonly SpanIndex[]): void {
    filters.forEach((filter, interval) => {
      const selected = filter ? { ...batch, selection: filter.select(batch, false) } : batch;
      let events = locators[0].locate(selected);
      indexes.forEach((index, i) => {
        if (i > 0 && locators[i] !== locators[i - 1]) events = locators[i].locate(selected);
        addEvents(partial, interval * size + offsets[i], index, events);
      });
    });
  }

  for (let row = 0; row < grid.height; ) {
    const indexes = indexBand(row);
    row += indexes[0].height;
    if (row < grid.height) handle.keep();
    const start = (): Float64Array => new Float64Array(totals.length);
    const add = (partial: Float64Array, batch: Batch): void => addBatch(partial, batch, indexes);
    const band = await reduceRows(handle, { start, add }, { columns, signal, onProgress });
    for (let i = 0; i < totals.length; i++) totals[i] += band[i];
  }
  const counts = filters.map((_, interval) => totals.subarray(interval * size, (interval + 1) * size));
  return talliesOf(offsets, pixels, counts);
}

type Locator = ReturnType<typeof pixelLocator>;

/** Requests that sum the same column share a locator. A `vcol=` in the name plays no part, as in the C tools. */
function locatorsOf(handle: Handle, grid: Grid, requests: readonly TallyRequest[]): Locator[] {
  const made = new Map<number | undefined, Locator>();
  return requests.map(({ valueColumn: column }) => {
    const weight = column === undefined ? undefined : { column, reciprocal: false };
    const locator = made.get(column) ?? pixelLocator(handle.columns, { ...grid, weight });
    made.set(column, locator);
    return locator;
  });
}

async function compileIntervals(handle: Handle, intervals: readonly string[]): Promise<RowSelector[]> {
  const plugin = (await import("@funtools-ts/filter")).filters();
  const selectors: RowSelector[] = [];
  for (const interval of intervals) selectors.push(await plugin.compileRows(interval, handle.context));
  return selectors;
}
