import { cellBytes, layoutOf } from "../columns/column.js";
import { throwIfAborted } from "../errors.js";
import type { Handle, ScanOptions, TaskOptions } from "../handle-types.js";
import { CHUNK_BYTES } from "../io/bytes.js";
import type { RowRange } from "../plugin.js";
import type { Threads } from "../threads/start.js";
import { compile } from "../wasm/code.js";
import { isLoadable } from "../wasm/lanes.js";
import {
  COUNTER_BYTES,
  COUNTS,
  type CountPlan,
  type Counter,
  counterFor,
  layOut,
  type TallyMemory,
} from "./counter.js";
import { mergeCounts } from "./kernel.js";
import type { Axis, Plan } from "./plan.js";

/** The counters that threads share: ranges claimed and done, workers that have joined, and whether one had trouble. */
const [CLAIMED, DONE, JOINED, TROUBLE] = [0, 1, 2, 3];
const RANGE_BYTES = 8 * CHUNK_BYTES;

function isSuitable({ columns, context }: Handle, plan: Plan): plan is CountPlan {
  const { axes, maps = [], size } = plan;
  const mapBytes = maps.reduce((sum, { tiles, labels }) => sum + tiles.byteLength + labels.byteLength, 0);
  const loads = ({ of }: Axis): boolean =>
    "column" in of &&
    isLoadable(columns[of.column]) &&
    (of.element ?? 0) < layoutOf(columns[of.column]).count &&
    2 * cellBytes(columns[of.column]) <= CHUNK_BYTES;
  const fits = 4 * size + mapBytes <= Math.min(2 ** 28, context.host.limits.memoryBytes / 4);
  return axes.length > 0 && axes.every(loads) && fits;
}

/** Counts in one compiled loop. Whole numbers add up alike in any order, so each thread keeps counts of its own.
 * It gives undefined, having read nothing, where it cannot. */
export async function countCompiled(
  handle: Handle,
  plan: Plan,
  threads: Threads | undefined,
  task: ScanOptions,
): Promise<Int32Array | undefined> {
  if (!isSuitable(handle, plan)) return undefined;
  // A further thread's counts must fit in memory, and be few enough beside the rows to repay clearing and merging them.
  const room = Math.min(handle.context.host.limits.memoryBytes / 8, handle.rowCount ?? 0);
  const count = Math.max(1, Math.min(threads?.count ?? 1, Math.floor(room / plan.size)));
  const shared = layOut(plan, count);
  const counter = shared && counterFor(handle, shared, 0);
  if (!counter) return undefined;
  const { memory, firstArea, areaBytes } = shared;
  const merge = count > 1 ? compile(mergeCounts(), memory) : undefined;
  if (!threads || !merge) {
    await counter(task);
  } else if (await share(handle, shared, counter, threads, count, task)) {
    for (let area = firstArea + areaBytes; area < firstArea + count * areaBytes; area += areaBytes) {
      merge(area + COUNTS, area + areaBytes, firstArea + COUNTS);
    }
  } else {
    // Only this thread can report an error or a warning.
    return countCompiled(handle, plan, undefined, task);
  }
  return new Int32Array(memory.buffer, firstArea + COUNTS, plan.size);
}

function countersOf({ memory }: TallyMemory): Int32Array {
  return new Int32Array(memory.buffer, 0, COUNTER_BYTES / 4);
}

/** Ranges that nobody else has, until none is left. Each counts as done when the next is asked for. */
function* claimRanges({ rowCount = 0, extension }: Handle, counters: Int32Array): Generator<RowRange> {
  const rows = Math.ceil((RANGE_BYTES * rowCount) / (extension.stored?.dataBytes ?? 1));
  for (let start; (start = rows * Atomics.add(counters, CLAIMED, 1)) < rowCount; ) {
    const end = Math.min(rowCount, start + rows);
    yield [start, end];
    Atomics.add(counters, DONE, end - start);
    Atomics.notify(counters, DONE);
  }
}

/** Says whether all went quietly. */
async function share(
  handle: Handle,
  shared: TallyMemory,
  counter: Counter,
  threads: Threads,
  count: number,
  { signal, onProgress }: TaskOptions,
): Promise<boolean> {
  const counters = countersOf(shared);
  const total = handle.rowCount ?? 0;
  const workers = await threads.start(count - 1, { tally: shared });
  try {
    for (const range of claimRanges(handle, counters)) {
      await counter({ range, signal });
      onProgress?.({ done: Atomics.load(counters, DONE), total });
    }
    do {
      const done = Atomics.load(counters, DONE);
      if (done < total) Atomics.wait(counters, DONE, done, 20);
      await workers.check();
      throwIfAborted(signal);
    } while (Atomics.load(counters, DONE) < total);
    return Atomics.load(counters, TROUBLE) === 0;
  } finally {
    workers.stop();
  }
}

/** A worker's part. `warnings` gives how many it has had so far. */
export async function serveTally(handle: Handle, shared: TallyMemory, warnings: () => number): Promise<void> {
  const counters = countersOf(shared);
  const counter = counterFor(handle, shared, 1 + Atomics.add(counters, JOINED, 1));
  const before = warnings();
  for (const range of counter ? claimRanges(handle, counters) : []) {
    const failed = await counter?.({ range }).catch(() => true);
    if (failed || warnings() > before) Atomics.store(counters, TROUBLE, 1);
  }
}
