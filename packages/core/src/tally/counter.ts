import { type Batch, type Strided, selectedCount } from "../batch/batch.js";
import { encodeRecords, packedLayout, recordColumns } from "../batch/records.js";
import { type Column, cellBytes } from "../columns/column.js";
import type { Handle, ScanOptions } from "../handle-types.js";
import { CHUNK_BYTES } from "../io/bytes.js";
import { bytesOf } from "../numeric.js";
import { compile, type Kernel, newMemory } from "../wasm/code.js";
import { countRows, FOUND_BYTES, type PlacedMap } from "./kernel.js";
import type { TallyAxis, TallyPlan } from "./plan.js";

/** A tally laid out in one memory: shared counters, the maps, and then an area for each thread. It is plain data. */
export interface TallyMemory {
  readonly memory: WebAssembly.Memory;
  readonly axes: readonly TallyAxis[];
  readonly maps: readonly PlacedMap[] | undefined;
  readonly firstArea: number;
  readonly areaBytes: number;
}

export const COUNTER_BYTES = 64;
const LIST_ROWS = 2 ** 11;
/** An area holds what the scan reads, room for rows that lie elsewhere, three lists for the loop, and the counts. */
const STAGING = CHUNK_BYTES;
const ALL_ROWS = STAGING + CHUNK_BYTES;
const CHOSEN_ROWS = ALL_ROWS + 4 * LIST_ROWS;
const FOUND = CHOSEN_ROWS + 4 * LIST_ROWS;
export const COUNTS = FOUND + FOUND_BYTES * LIST_ROWS;

/** A whole cache line, so that no two threads write to one. */
const aligned = (bytes: number): number => 64 * Math.ceil(bytes / 64);

export function layOut({ axes, maps, size }: TallyPlan, threads: number): TallyMemory | undefined {
  let firstArea = COUNTER_BYTES;
  const copies: [Uint8Array, number][] = [];
  const place = (array: ArrayBufferView): number => {
    copies.push([bytesOf(array), firstArea]);
    return (firstArea += aligned(array.byteLength)) - aligned(array.byteLength);
  };
  const placed = maps?.map(({ strips, tiles, labels, first }) => ({
    strips: place(strips),
    tiles: place(tiles),
    labels: place(labels),
    labelBytes: labels.BYTES_PER_ELEMENT,
    first,
  }));
  const areaBytes = COUNTS + aligned(4 * size);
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
  const [buffer, staging] = [0, STAGING].map((at) => new Uint8Array(memory.buffer, area + at, CHUNK_BYTES));
  const [all, chosen] = [ALL_ROWS, CHOSEN_ROWS].map((at) => new Uint32Array(memory.buffer, area + at, LIST_ROWS));
  for (let i = 0; i < LIST_ROWS; i++) all[i] = i;
  const columns = axes.map(({ column }): Column => handle.columns[column]);
  const layout = packedLayout(columns, false);
  const staged = recordColumns(staging, layout);
  const shifts = axes.map(({ element = 0 }, i) => cellBytes(columns[i], element));

  function run(list: Uint32Array, count: number, data: readonly Strided[], firstRow: number): void {
    const [x, y = 0] = data.map(
      ({ bytes, offset, stride }, i) => bytes.byteOffset + offset + firstRow * stride + shifts[i],
    );
    (kernel as Kernel)(list.byteOffset, list.byteOffset + 4 * count, x, y, data[0].stride, area + COUNTS, area + FOUND);
  }

  function add(batch: Batch): void {
    const data = axes.map(({ column }) => batch.columns[column] as Strided);
    const inPlace = data.every(
      ({ bytes, littleEndian, stride, valid }) =>
        bytes.buffer === buffer.buffer && !littleEndian && !valid && stride === data[0].stride,
    );
    const most = inPlace ? LIST_ROWS : Math.min(LIST_ROWS, Math.floor(CHUNK_BYTES / layout.stride));
    for (let done = 0, total = selectedCount(batch); done < total; done += most) {
      const count = Math.min(most, total - done);
      const rows = batch.selection?.rows.subarray(done, done + count);
      if (inPlace) {
        if (rows) chosen.set(rows);
        run(rows ? chosen : all, count, data, rows ? 0 : done);
      } else {
        const selection = { count, rows: rows ?? all.subarray(0, count).map((row) => row + done) };
        encodeRecords(columns, layout, { ...batch, columns: data, selection }, staging);
        run(all, count, staged, 0);
      }
    }
  }

  const needed = axes.map(({ column }) => column);
  return async (options) => {
    for await (const batch of handle.scan({ ...options, columns: needed, buffer })) add(batch);
  };
}
