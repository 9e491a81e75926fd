import { type Batch, selectedCount } from "../batch/batch.js";
import { throwIfAborted } from "../errors.js";
import type { Handle, ScanOptions } from "../handle-types.js";
import type { RowRange, TableExtension } from "../plugin.js";
import type { Workers } from "./job.js";
import { planRing, Ring, type RingPlan } from "./ring.js";

/** The size of a range depends on the table alone, so the batches cover the same rows on any number of threads. */
const RANGE_BYTES = 2 ** 21;
const MOST_RANGE_ROWS = 2 ** 15;

export interface SharedScan {
  readonly table: TableExtension;
  readonly threads: number;
  readonly options: ScanOptions;
  /** Scans some rows on this thread. */
  readonly scan: (range: RowRange) => AsyncIterable<Batch>;
  readonly start: (ring: RingPlan) => Promise<Workers>;
}

/** A scan whose ranges are read and filtered by several threads, this one among them, and come in file order. */
export async function* sharedScan({ table, threads, options, scan, start }: SharedScan): AsyncGenerator<Batch> {
  const rowCount = table.rowCount ?? 0;
  const rowBytes = (table.stored?.dataBytes ?? 0) / rowCount;
  const plan = planRing(table.columns, {
    rowCount,
    rangeRows: Math.max(1, Math.min(MOST_RANGE_ROWS, Math.floor(RANGE_BYTES / rowBytes))),
    slots: 2 * threads + 2,
    columns: [...new Set(options.columns ?? table.columns.keys())].sort((a, b) => a - b),
    regions: options.regions ?? false,
  });
  const ring = new Ring(plan, table.columns);
  const workers = await start(plan);

  /** Works on later ranges until this one is ready. It gives false if this one has fallen to us. */
  async function isFilled(range: number): Promise<boolean> {
    while (!ring.waitFor(range, 0)) {
      const claimed = ring.claim();
      if (claimed === range) return false;
      if (claimed !== undefined) await ring.fill(claimed, scan(ring.rowsOf(claimed)));
      else if (!ring.waitFor(range, 20)) await workers.check();
      throwIfAborted(options.signal);
    }
    return true;
  }

  try {
    for (let range = 0; range < ring.ranges; range++) {
      const batch = (await isFilled(range)) ? ring.take(range) : undefined;
      if (!batch) yield* scan(ring.rowsOf(range));
      else if (selectedCount(batch) > 0) yield batch;
      ring.release(range);
      throwIfAborted(options.signal);
      options.onProgress?.({ done: ring.rowsOf(range)[1], total: rowCount });
      if (range % 64 === 63) await workers.check();
    }
    await workers.check();
  } finally {
    ring.stop();
    workers.stop();
  }
}

/** A worker's part. `warnings` gives how many it has had so far. */
export async function serveRing(handle: Handle, plan: RingPlan, warnings: () => number): Promise<void> {
  const ring = new Ring(plan, handle.columns);
  const { columns, regions } = plan;
  while (!ring.exhausted) {
    const [range, before] = [ring.claim(), warnings()];
    if (range === undefined) ring.waitForRoom();
    else
      await ring.fill(range, handle.scan({ columns, regions, range: ring.rowsOf(range) }), () => warnings() === before);
  }
}
