// Counts in one compiled loop, on one thread or several.

import { throwIfAborted } from "../errors.js";
import { type Batch, selectedCount, type Strided } from "../model/batch.js";
import { cellBytes, layoutOf } from "../model/column.js";
import type { Handle, ScanOptions, TaskOptions } from "../model/handle.js";
import { bytesOf } from "../model/numeric.js";
import type { RowRange } from "../model/plugin.js";
import { encodeRecords, packedLayout, recordColumns } from "../model/records.js";
import { CHUNK_BYTES } from "../sources/bytes.js";
import { Arena, ARENA_BYTES } from "./arena.js";
import { arenaOf, MOST_ROWS } from "./arenas.js";
import { cacheAligned, compile, type Kernel, newMemory } from "./assembler.js";
import { countRows, FOUND_BYTES, mergeCounts, type PlacedMap } from "./count-kernel.js";
import type { Threads } from "./job.js";
import { isLoadable } from "./lanes.js";
import type { Axis, Plan, StoredQuantity } from "./plan.js";

/** A plan that a compiled loop can count. */
interface CountPlan extends Plan {
  readonly axes: readonly Axis<StoredQuantity>[];
}

/** A count laid out in one memory: shared counters, the maps, and then an area for each thread. It is plain data. */
export interface CountMemory {
  readonly memory: WebAssembly.Memory;
  readonly axes: CountPlan["axes"];
  readonly maps: readonly PlacedMap[] | undefined;
  readonly firstArea: number;
  readonly areaBytes: number;
}

const COUNTER_BYTES = 64;
/** An area holds an arena, room for rows that lie elsewhere, the loop's lists, and the counts. */
const STAGING = ARENA_BYTES;
const FOUND = STAGING + CHUNK_BYTES + 64;
export const COUNTS = FOUND + FOUND_BYTES;

function layOut({ axes, maps, size }: CountPlan, threads: number): CountMemory | undefined {
  let firstArea = COUNTER_BYTES;
  const copies: [Uint8Array, number][] = [];
  const place = (array: ArrayBufferView): number => {
    copies.push([bytesOf(array), firstArea]);
    return (firstArea += cacheAligned(array.byteLength)) - cacheAligned(array.byteLength);
  };
  const placed = maps?.map(({ strips, tiles, labels, first }) => ({
    strips: place(strips),
    tiles: place(tiles),
    labels: place(labels),
    labelBytes: labels.BYTES_PER_ELEMENT,
    first,
  }));
  const areaBytes = COUNTS + cacheAligned(4 * size);
  const memory = newMemory(firstArea + threads * areaBytes, threads > 1);
  if (!memory) return undefined;
  for (const [bytes, at] of copies) new Uint8Array(memory.buffer).set(bytes, at);
  return { memory, axes, maps: placed, firstArea, areaBytes };
}

/** Adds the rows of a scan to one thread's counts. */
type Counter = (options: ScanOptions) => Promise<void>;

/** Undefined if the loop cannot be compiled here. */
function counterFor(
  handle: Handle,
  { memory, axes, maps, firstArea, areaBytes }: CountMemory,
  thread: number,
): Counter | undefined {
  const kernel = compile(countRows(axes, handle.columns, maps), memory);
  if (!kernel) return undefined;
  const area = firstArea + thread * areaBytes;
  const arena = new Arena(memory, area);
  const staging = new Uint8Array(memory.buffer, area + STAGING, CHUNK_BYTES);
  const needed = axes.map(({ of }) => of.column);
  const columns = needed.map((position) => handle.columns[position]);
  const layout = packedLayout(columns, false);
  const staged = recordColumns(staging, layout);
  const shifts = axes.map(({ of }, i) => cellBytes(columns[i], of.element ?? 0));

  function run(rows: Uint32Array | undefined, count: number, data: readonly Strided[]): void {
    const [x, y = 0] = data.map(({ bytes, offset }, i) => bytes.byteOffset + offset + shifts[i]);
    const end = arena.setList(rows, count);
    (kernel as Kernel)(arena.list.byteOffset, end, data[0].stride, arena.packing, x, y, area + COUNTS, area + FOUND);
  }

  function add(batch: Batch): void {
    const data = needed.map((position) => batch.columns[position] as Strided);
    const total = selectedCount(batch);
    const inPlace = data.every(
      ({ bytes, littleEndian, stride, valid }) =>
        arenaOf(bytes) === arena && !littleEndian && !valid && stride === data[0].stride,
    );
    if (inPlace && total <= MOST_ROWS) return run(batch.selection?.rows, total, data);
    const most = Math.min(MOST_ROWS, Math.floor(CHUNK_BYTES / layout.stride));
    for (let done = 0; done < total; done += most) {
      const count = Math.min(most, total - done);
      const rows = batch.selection?.rows.subarray(done) ?? new Uint32Array(count).map((_, i) => done + i);
      encodeRecords(columns, layout, { ...batch, columns: data, selection: { count, rows } }, staging);
      run(undefined, count, staged);
    }
  }

  return async (options) => {
    for await (const batch of handle.scan({ ...options, columns: needed, buffer: arena.chunk })) add(batch);
  };
}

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

/** Each thread keeps counts of its own, as they add up alike in any order. Undefined, with nothing read, if it cannot. */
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

function countersOf({ memory }: CountMemory): Int32Array {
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
  shared: CountMemory,
  counter: Counter,
  threads: Threads,
  count: number,
  { signal, onProgress }: TaskOptions,
): Promise<boolean> {
  const counters = countersOf(shared);
  const total = handle.rowCount ?? 0;
  const workers = await threads.start(count - 1, { count: shared });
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
export async function serveCount(handle: Handle, shared: CountMemory, warnings: () => number): Promise<void> {
  const counters = countersOf(shared);
  const counter = counterFor(handle, shared, 1 + Atomics.add(counters, JOINED, 1));
  const before = warnings();
  for (const range of counter ? claimRanges(handle, counters) : []) {
    const failed = await counter?.({ range }).catch(() => true);
    if (failed || warnings() > before) Atomics.store(counters, TROUBLE, 1);
  }
}
