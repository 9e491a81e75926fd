import { type Batch, type Handle, type ScanOptions, selectedCount } from "@funtools-ts/core";
import { Ranges, type Reduction } from "./reduction.js";
import { allRows } from "@funtools-ts/core/internal";

// Fixed, so that sums of fractions round alike however the rows are batched or shared out.
const RANGE_ROWS = 2 ** 20;

/** Runs a reduction over the selected rows of a table, in one pass. */
export async function reduceRows(
  handle: Handle,
  reduction: Reduction<Batch>,
  options: ScanOptions,
): Promise<Float64Array> {
  const ranges = new Ranges(reduction);
  for await (const batch of handle.scan(options)) {
    const first = Math.floor(batch.firstRow / RANGE_ROWS);
    const last = Math.floor((batch.firstRow + batch.length - 1) / RANGE_ROWS);
    for (let range = first; range <= last; range++) {
      ranges.add(range, first === last ? batch : partOf(batch, range * RANGE_ROWS - batch.firstRow));
    }
  }
  return ranges.result();
}

/** The batch with only the selected rows of the range that starts at its position `start`. */
function partOf(batch: Batch, start: number): Batch {
  const count = selectedCount(batch);
  const rows = batch.selection?.rows ?? allRows(count);
  let from = 0;
  while (from < count && rows[from] < start) from++;
  let to = from;
  while (to < count && rows[to] < start + RANGE_ROWS) to++;
  const regions = batch.selection?.regions?.subarray(from, to);
  return { ...batch, selection: { count: to - from, rows: rows.subarray(from, to), regions } };
}
