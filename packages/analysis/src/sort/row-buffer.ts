import {
  type Batch,
  type Column,
  type ColumnData,
  cellBytes,
  encodeRecords,
  FunError,
  isValid,
  isVariable,
  layoutOf,
  packedLayout,
  type RecordLayout,
  selectedCount,
  sizeOf,
  viewOf,
} from "@funtools-ts/core";
import type { GatherSpace } from "@funtools-ts/core/internal";

/** A variable cell is a count and a start in the heap. */
const DESCRIPTOR_BYTES = 8;
const MOST_BYTES = 2 ** 31;
/** Less than this does not repay compiling a loop. */
const FEWEST_COMPILED_BYTES = 2 ** 18;

export type NewSpace = (bytes: number, stride: number) => GatherSpace | undefined;

/** Rows held in memory as big-endian records, with a heap for variable cells. Stored values pass through unchanged. */
export class RowBuffer {
  readonly columns: readonly Column[];
  readonly layout: RecordLayout;
  bytes: Uint8Array = new Uint8Array(0);
  view: DataView = viewOf(this.bytes);
  heap: Uint8Array = new Uint8Array(0);
  length = 0;
  heapSize = 0;
  private space: GatherSpace | undefined;
  private readonly variable: readonly number[];

  /** With `newSpace`, many rows are held where a compiled loop can gather them. */
  constructor(
    columns: readonly Column[],
    private readonly newSpace?: NewSpace,
  ) {
    this.columns = columns;
    this.layout = packedLayout(columns, false, (column) => (column.variable ? DESCRIPTOR_BYTES : cellBytes(column)));
    this.variable = columns.flatMap((column, index) => (column.variable ? [index] : []));
  }

  /** The bytes in use. */
  get size(): number {
    return this.length * this.layout.stride + this.heapSize;
  }

  clear(): void {
    this.length = 0;
    this.heapSize = 0;
  }

  /** Makes room for this many rows and heap bytes in all. */
  reserve(rows: number, heapSize = 0): void {
    if (heapSize > this.heap.length) this.heap = grown(this.heap, heapSize);
    if (rows * this.layout.stride <= this.bytes.length) return;
    const { stride } = this.layout;
    this.bytes = grown(this.bytes, rows * stride, (size) => {
      const isCompiled = size >= FEWEST_COMPILED_BYTES && this.variable.length === 0;
      return (this.space = isCompiled ? this.newSpace?.(size, stride) : undefined)?.records;
    });
    this.view = viewOf(this.bytes);
  }

  /** Adds the selected rows of a batch. */
  append(batch: Batch): void {
    const count = selectedCount(batch);
    this.reserve(this.length + count);
    encodeRecords(this.columns, this.layout, batch, this.bytes.subarray(this.length * this.layout.stride));
    for (const index of this.variable) this.appendCells(index, batch);
    this.length += count;
  }

  /** Adds one row of a buffer with the same columns. */
  appendRow(from: RowBuffer, row: number): void {
    const { stride } = this.layout;
    const target = this.length * stride;
    const start = row * stride;
    if (target + stride > this.bytes.length) this.reserve(this.length + 1);
    if (stride > 256) {
      this.bytes.set(from.bytes.subarray(start, start + stride), target);
    } else {
      const [to, source] = [this.view, from.view];
      let k = 0;
      for (; k + 4 <= stride; k += 4) to.setInt32(target + k, source.getInt32(start + k, true), true);
      for (; k < stride; k++) to.setUint8(target + k, source.getUint8(start + k));
    }
    for (let i = 0; i < this.variable.length; i++) {
      const index = this.variable[i];
      const at = target + this.layout.offsets[index];
      this.putCell(index, at, from.heap, this.view.getUint32(at + 4), this.view.getUint32(at));
    }
    this.length++;
  }

  /** Adds the rows from `start` to before `end` of a buffer with the same columns. */
  appendRows(from: RowBuffer, start: number, end: number): void {
    const { stride } = this.layout;
    if (this.variable.length > 0) {
      for (let row = start; row < end; row++) this.appendRow(from, row);
      return;
    }
    this.reserve(this.length + end - start);
    this.bytes.set(from.bytes.subarray(start * stride, end * stride), this.length * stride);
    this.length += end - start;
  }

  /** Holds the first listed rows of a buffer with the same columns, up to about `size` bytes, until its next gather. */
  gather(from: RowBuffer, rows: Int32Array, size: number): void {
    const { stride } = this.layout;
    this.clear();
    if (!from.space) {
      for (let i = 0; i < rows.length && this.size < size; i++) this.appendRow(from, rows[i]);
      return;
    }
    this.bytes = from.space.gather(rows.subarray(0, Math.ceil(size / stride)));
    this.view = viewOf(this.bytes);
    this.length = this.bytes.length / stride;
  }

  /** The rows as a batch, which shares this buffer's memory. */
  batch(firstRow = 0): Batch {
    return { firstRow, length: this.length, columns: this.columns.map((_, index) => this.column(index)) };
  }

  column(index: number): ColumnData {
    const { stride, offsets } = this.layout;
    const offset = offsets[index];
    if (!this.columns[index].variable) return { bytes: this.bytes, offset, stride, littleEndian: false };
    const counts = new Uint32Array(this.length);
    const starts = new Uint32Array(this.length);
    for (let row = 0; row < this.length; row++) {
      counts[row] = this.view.getUint32(offset + row * stride);
      starts[row] = this.view.getUint32(offset + row * stride + 4);
    }
    return { bytes: this.heap, starts, counts, littleEndian: false };
  }

  private appendCells(index: number, batch: Batch): void {
    const column = this.columns[index];
    const data = batch.columns[index];
    const rows = batch.selection?.rows;
    const swap = data.littleEndian ? sizeOf(layoutOf(column).type) : 1;
    for (let i = 0, count = selectedCount(batch); i < count; i++) {
      const row = rows ? rows[i] : i;
      const at = (this.length + i) * this.layout.stride + this.layout.offsets[index];
      const start = isVariable(data) ? data.starts[row] : data.offset + row * data.stride;
      const length = isVariable(data) ? data.counts[row] : column.repeat;
      const first = this.heapSize;
      this.putCell(index, at, data.bytes, start, isValid(data, row) ? length : 0);
      if (swap > 1) for (let k = first; k < this.heapSize; k += swap) this.heap.subarray(k, k + swap).reverse();
    }
  }

  private putCell(index: number, at: number, from: Uint8Array, start: number, count: number): void {
    const size = cellBytes(this.columns[index], count);
    this.reserve(0, this.heapSize + size);
    this.heap.set(from.subarray(start, start + size), this.heapSize);
    this.view.setUint32(at, count);
    this.view.setUint32(at + 4, this.heapSize);
    this.heapSize += size;
  }
}

/** The rows that take about a megabyte. */
export function rowsInBlock({ layout, columns }: RowBuffer): number {
  return Math.ceil(2 ** 20 / (layout.stride + (columns.some(({ variable }) => variable) ? 4096 : 16)));
}

function grown(bytes: Uint8Array, needed: number, room?: (size: number) => Uint8Array | undefined): Uint8Array {
  if (needed > MOST_BYTES) throw new FunError("LIMIT", "more than 2 GB of rows would have to be held in memory");
  const size = Math.min(MOST_BYTES, Math.max(needed, 2 * bytes.length));
  const larger = room?.(size) ?? new Uint8Array(size);
  larger.set(bytes);
  return larger;
}
