// Counts, sums or finds extremes in one compiled loop, on one thread or several.

import { throwIfAborted } from "../errors.js";
import { allRows, type Batch, selectedCount, type Strided } from "../model/batch.js";
import { naturalType } from "../model/cells.js";
import { cellBytes, type Column, isIntegerValued, layoutOf } from "../model/column.js";
import type { Handle, ScanOptions, TaskOptions } from "../model/handle.js";
import { bytesOf } from "../model/numeric.js";
import type { RowRange } from "../model/plugin.js";
import { encodeRecords } from "../model/encode.js";
import { packedLayout, recordColumns } from "../model/records.js";
import { CHUNK_BYTES } from "../sources/bytes.js";
import { Arena, ARENA_BYTES } from "./arena.js";
import { arenaOf, MOST_ROWS } from "./arenas.js";
import { cacheAligned, compile, type Kernel, newMemory } from "./assembler.js";
import { useCompiledCopies } from "./compiled-copy.js";
import { countRows, FOUND_BYTES, mergeCounts, type PlacedMap } from "./count-kernel.js";
import type { Threads } from "./job.js";
import { isLoadable } from "./lanes.js";
import type { Axis, Plan, Quantity, Reduced, StoredQuantity } from "./plan.js";
import { addValues, type CompiledValue, mergeValues } from "./value-kernel.js";

/** A plan that a compiled loop can count. */
interface CountPlan extends Plan {
  readonly axes: readonly Axis<StoredQuantity>[];
  /** What is added up in place of the count. */
  readonly value?: CompiledValue | undefined;
}

/** A count laid out in one memory: shared counters, the maps, and then an area for each thread. It is plain data. */
export interface CountMemory {
  readonly memory: WebAssembly.Memory;
  readonly axes: CountPlan["axes"];
  readonly maps: readonly PlacedMap[] | undefined;
  readonly value?: CompiledValue | undefined;
  readonly firstArea: number;
  readonly areaBytes: number;
}

const COUNTER_BYTES = 64;
/** An area holds an arena, room for rows that lie elsewhere, the loop's lists, and the counts. */
const STAGING = ARENA_BYTES;
const FOUND = STAGING + CHUNK_BYTES + 64;
export const COUNTS = FOUND + FOUND_BYTES;

const hasDoubles = (value: CompiledValue | undefined): value is CompiledValue => !!value && value.kind !== "wholes";

function layOut({ axes, maps, size, value }: CountPlan, threads: number): CountMemory | undefined {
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
  const areaBytes = COUNTS + cacheAligned((hasDoubles(value) ? 8 : 4) * (size + 1));
  const memory = newMemory(firstArea + threads * areaBytes, threads > 1);
  if (!memory) return undefined;
  for (const [bytes, at] of copies) new Uint8Array(memory.buffer).set(bytes, at);
  for (let thread = 0; value?.kind === "extremes" && thread < threads; thread++)
    new Float64Array(memory.buffer, firstArea + thread * areaBytes + COUNTS).set([Infinity, -Infinity]);
  return { memory, axes, maps: placed, value, firstArea, areaBytes };
}

/** Adds the rows of a scan to one thread's counts. */
type Counter = (options: ScanOptions) => Promise<void>;

/** Undefined if the loop cannot be compiled here. */
function counterFor(
  handle: Handle,
  { memory, axes, maps, value, firstArea, areaBytes }: CountMemory,
  thread: number,
): Counter | undefined {
  const kernel = compile(
    value ? addValues(axes, handle.columns, value) : countRows(axes, handle.columns, maps),
    memory,
  );
  if (!kernel) return undefined;
  const area = firstArea + thread * areaBytes;
  const arena = new Arena(memory, area);
  // Columns that a format has decoded are copied in as records.
  if (!handle.extension.stored) useCompiledCopies();
  const staging = new Uint8Array(memory.buffer, area + STAGING, CHUNK_BYTES);
  const read = value ? [...axes, value] : axes;
  const needed = read.map(({ of }) => of.column);
  const columns = needed.map((position) => handle.columns[position]);
  const layout = packedLayout(columns, false);
  const staged = recordColumns(staging, layout);
  const shifts = read.map(({ of }, i) => cellBytes(columns[i], of.element ?? 0));

  function run(rows: Uint32Array | undefined, count: number, data: readonly Strided[]): void {
    const cells = data.map(({ bytes, offset }, i) => bytes.byteOffset + offset + shifts[i]);
    const places = [cells[0], cells[1] ?? 0, area + COUNTS, area + FOUND, cells[cells.length - 1]];
    const end = arena.setList(rows, count);
    (kernel as Kernel)(arena.list.byteOffset, end, data[0].stride, arena.packing, ...places);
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
      const rows = batch.selection?.rows.subarray(done) ?? allRows(total).subarray(done);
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
const RANGE_BYTES = 6 * CHUNK_BYTES;

function isSmallInteger(column: Column): boolean {
  return isIntegerValued(column) && column.null === undefined && /^(u8|i8|u16|i16|i32)$/.test(naturalType(column));
}

/** Undefined unless a loop can do just what the plan asks. */
function compilable({ columns, context }: Handle, plan: Plan, mayRepeat: boolean): CountPlan | undefined {
  const { axes, maps = [], size, aggregates } = plan;
  const loads = (of: Quantity): of is StoredQuantity =>
    "column" in of &&
    isLoadable(columns[of.column]) &&
    (of.element ?? 0) < layoutOf(columns[of.column]).count &&
    3 * cellBytes(columns[of.column]) <= CHUNK_BYTES;
  const kinds = aggregates.map(({ kind }) => kind).join();
  const [of, other = of] = aggregates.map((aggregate) => ("of" in aggregate ? aggregate.of : undefined));
  let value: CompiledValue | undefined;
  if (of && of === other && loads(of) && !plan.maps) {
    const kind = mayRepeat && isSmallInteger(columns[of.column]) ? "wholes" : "sum";
    if (kinds === "sum" && plan.inRowOrder && axes.length > 0) value = { kind, of, size };
    if (kinds === "min,max" && axes.length === 0 && size === 1) value = { kind: "extremes", of, size };
  }
  const mapBytes = maps.reduce((sum, { tiles, labels }) => sum + tiles.byteLength + labels.byteLength, 0);
  const fits = (value ? 8 : 4) * size + mapBytes <= Math.min(2 ** 28, context.host.limits.memoryBytes / 4);
  const isKnown = !plan.cells && (value ?? (kinds === "count" && axes.length > 0));
  return isKnown && fits && axes.every((axis) => loads(axis.of)) ? ({ ...plan, value } as CountPlan) : undefined;
}

/**
 * Each thread keeps results of its own, where they add up alike in any order: fractions are summed by one. Undefined,
 * with nothing read, if the plan cannot be compiled.
 */
export async function countCompiled(
  handle: Handle,
  given: Plan,
  threads: Threads | undefined,
  task: ScanOptions,
  mayRepeat: boolean,
): Promise<Reduced | undefined> {
  const plan = compilable(handle, given, mayRepeat);
  if (!plan) return undefined;
  const { value, size } = plan;
  const hasFractions =
    value?.kind === "sum" && !value.of.truncated && !isIntegerValued(handle.columns[value.of.column]);
  // A further thread's counts must fit in memory, and be few enough beside the rows to repay clearing and merging them.
  const room = Math.min(handle.context.host.limits.memoryBytes / (value ? 16 : 8), handle.rowCount ?? 0);
  const count = hasFractions ? 1 : Math.max(1, Math.min(threads?.count ?? 1, Math.floor(room / size)));
  const shared = layOut(plan, count);
  const counter = shared && counterFor(handle, shared, 0);
  if (!counter) return undefined;
  const { memory, firstArea, areaBytes } = shared;
  const starts = Array.from({ length: count }, (_, thread) => firstArea + thread * areaBytes + COUNTS);
  const doubles = hasDoubles(value) ? starts.map((start) => new Float64Array(memory.buffer, start, size + 1)) : [];
  const merge = count > 1 ? compile(mergeCounts(), memory) : undefined;
  if (!threads || !merge) {
    await counter(task);
  } else if (
    !(await share(handle, shared, counter, threads, count, task)) ||
    (hasDoubles(value) && !mergeValues(value, doubles))
  ) {
    // Only this thread can report an error or a warning, or round in the order of the rows.
    return countCompiled(handle, given, undefined, task, mayRepeat);
  }
  if (!hasDoubles(value)) {
    const [first, ...others] = starts.map((start) => new Int32Array(memory.buffer, start, size + 1));
    // Sums that may have passed 32 bits are made again in doubles.
    if ([first, ...others].some((sums) => sums[size] * count >= 2 ** 30))
      return countCompiled(handle, given, threads, task, false);
    for (const { byteOffset } of others) merge?.(byteOffset, byteOffset + 4 * size, first.byteOffset);
    return [first.subarray(0, size)];
  }
  // Adding 0 leaves one zero, whichever was met first.
  return value.kind === "sum" ? [doubles[0].subarray(0, size)] : [...doubles[0]].map((end) => Float64Array.of(end + 0));
}

function countersOf({ memory }: CountMemory): Int32Array {
  return new Int32Array(memory.buffer, 0, COUNTER_BYTES / 4);
}

/** Ranges that nobody else has, until none is left. Each counts as done when the next is asked for. */
function* claimRanges({ rowCount = 0, extension }: Handle, counters: Int32Array): Generator<RowRange> {
  const rows = Math.ceil((RANGE_BYTES * rowCount) / (extension.stored?.dataBytes ?? 1));
  const starts = [0];
  if (extension.kind === "table") extension.groups?.forEach((length, i) => starts.push(starts[i] + length));
  const startOf = (range: number): number => (starts.length > 1 ? (starts.at(range) ?? rowCount) : rows * range);
  for (let range; startOf((range = Atomics.add(counters, CLAIMED, 1))) < rowCount; ) {
    const [start, end] = [startOf(range), Math.min(rowCount, startOf(range + 1))];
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
  } catch (error) {
    workers.stop();
    throw error;
  }
  threads.rest(workers);
  return Atomics.load(counters, TROUBLE) === 0;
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
