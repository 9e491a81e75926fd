import type { Grid, Handle, Spans, TaskOptions } from "@funtools-ts/core";
import { type PixelRow, reducePixels, rowsOf } from "../reduce/pixels.js";
import { addAreas, offsetsOf, type Tally, type TallyRequest, talliesOf } from "./tally.js";

/** Sums an image's pixels in regions, in one pass over the rows that hold any. */
export async function tallyImage(
  handle: Handle,
  grid: Grid,
  requests: readonly TallyRequest[],
  task: TaskOptions,
): Promise<Tally[]> {
  const selectors = requests.map(({ selector }) => selector);
  const offsets = offsetsOf(requests);
  const size = offsets[requests.length];

  // A partial result holds the sums, and then the areas.
  function add(partial: Float64Array, row: PixelRow): void {
    for (let i = 0; i < selectors.length; i++) {
      const spans = selectors[i].spans(row.y);
      addPixels(partial, offsets[i], spans, row);
      addAreas(partial, size + offsets[i], spans);
    }
  }
  const start = (): Float64Array => new Float64Array(2 * size);
  const totals = await reducePixels(handle, grid, rowsOf(selectors, grid), { start, add }, task);
  return talliesOf(offsets, totals.subarray(size), [totals.subarray(0, size)]);
}

function addPixels(totals: Float64Array, first: number, spans: Spans, { values, offset }: PixelRow): void {
  const { count, starts, ends, regions } = spans;
  for (let i = 0; i < count; i++) {
    const slot = first + regions[i];
    let sum = totals[slot];
    for (let at = offset + starts[i], end = offset + ends[i]; at < end; at++) {
      const value = values[at];
      if (!Number.isNaN(value)) sum += value;
    }
    totals[slot] = sum;
  }
}
