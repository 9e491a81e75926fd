import { type Batch, type Strided, selectedCount } from "../batch/batch.js";
import { encodeRecords, packedLayout, recordColumns } from "../batch/records.js";
import { cellBytes } from "../columns/column.js";
import type { Handle, ScanOptions } from "../handle-types.js";
import { CHUNK_BYTES } from "../io/bytes.js";
import { bytesOf } from "../numeric.js";
import { ARENA_BYTES, Arena } from "../wasm/arena.js";
import { arenaOf, MOST_ROWS } from "../wasm/arenas.js";
import { cacheAligned, compile, type Kernel, newMemory } from "../wasm/code.js";
import { countRows, FOUND_BYTES, type PlacedMap } from "./kernel.js";
import type { Axis, Plan, StoredQuantity } from "./plan.js";

/** A plan that a compiled loop can count. */
export interface CountPlan extends Plan {
  readonly axes: readonly Axis<StoredQuantity>[];
}

/** A tally laid out in one memory: shared counters, the maps, and then an area for each thread. It is plain data. */
export interface TallyMemory {
  readonly memory: WebAssembly.Memory;
  readonly axes: CountPlan["axes"];
  readonly maps: readonly PlacedMap[] | undefined;
  readonly firstArea: number;
  readonly areaBytes: number;
}

export const COUNTER_BYTES = 64;
/** An area holds an arena, room for rows that lie elsewhere, the loop's lists, and the counts. */
const STAGING = ARENA_BYTES;
const FOUND = STAGING + CHUNK_BYTES + 64;
export const COUNTS = FOUND + FOUND_BYTES;

export function layOut({ axes, maps, size }: CountPlan, threads: number): TallyMemory | undefined {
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
export type Counter = (options: ScanOptions) => Promise<void>;

/** Undefined if the loop cannot be compiled here. */
export function counterFor(
  handle: Handle,
  { memory, axes, maps, firstArea, areaBytes }: TallyMemory,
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
