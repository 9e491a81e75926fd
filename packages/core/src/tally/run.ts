import { cellBytes, layoutOf } from "../columns/column.js";
import { FunError, throwIfAborted } from "../errors.js";
import type { Handle, TaskOptions } from "../handle-types.js";
import { CHUNK_BYTES } from "../io/bytes.js";
import type { RowRange } from "../plugin.js";
import type { Threads } from "../threads/start.js";
import { compile } from "../wasm/code.js";
import { isLoadable } from "../wasm/lanes.js";
import { COUNTER_BYTES, COUNTS, type Counter, counterFor, layOut, type TallyMemory } from "./counter.js";
import { mergeCounts } from "./kernel.js";
import type { TallyAxis, TallyOptions, TallyPlan } from "./plan.js";

/** The counters that threads share: ranges claimed and done, workers that have joined, and whether one had trouble. */
const [CLAIMED, DONE, JOINED, TROUBLE] = [0, 1, 2, 3];
const RANGE_BYTES = 8 * CHUNK_BYTES;

/** The compiled loop tests no index, so a plan that does not add up would give wrong counts. */
function checkPlan({ columns }: Handle, { axes, maps, size }: TallyPlan): void {
  const isSound = ({ column, element = 0, start, end, origin = start, block }: TallyAxis): boolean =>
    [column, element, origin, start, end, block].every((n) => Number.isInteger(n) && n >= 0 && n < 2 ** 31) &&
    column < columns.length &&
    element < Math.max(1, columns[column].variable ? Infinity : layoutOf(columns[column]).count) &&
    (maps ? origin <= start : origin === start) &&
    start < end &&
    block > 0;
  const cells = axes.reduce((product, { start, end, block }) => product * Math.ceil((end - start) / block), 1);
  if (axes.length < 1 || axes.length > 2 || !axes.every(isSound) || !(size >= (maps ? 1 : cells))) {
    throw new FunError("BAD_ARGUMENT", "a tally needs one or two axes of whole cells, and a count for each cell");
  }
}

function isSuitable({ columns, context }: Handle, { axes, maps = [], size }: TallyPlan): boolean {
  const mapBytes = maps.reduce((sum, { tiles, labels }) => sum + tiles.byteLength + labels.byteLength, 0);
  const cells = axes.map(({ column }) => columns[column]);
  const narrow = cells.every((column) => isLoadable(column) && 2 * cellBytes(column) <= CHUNK_BYTES);
  return narrow && 4 * size + mapBytes <= Math.min(2 ** 28, context.host.limits.memoryBytes / 4);
}

/** Counts in one compiled loop. Whole numbers add up alike in any order, so each thread keeps counts of its own. */
export async function runTally(
  handle: Handle,
  plan: TallyPlan,
  threads: Threads | undefined,
  task: TallyOptions,
): Promise<Int32Array | undefined> {
  checkPlan(handle, plan);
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
    return runTally(handle, plan, undefined, task);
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
