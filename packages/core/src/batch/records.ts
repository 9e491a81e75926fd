import { type Column, cellBytes, layoutOf } from "../columns/column.js";
import { FunError } from "../errors.js";
import { isFloatType, type NumericType, sizeOf, viewOf } from "../numeric.js";
import { type Batch, type ColumnData, isValid, isVariable, type Strided, selectedCount } from "./batch.js";

/** Where each column's cell stands in a record of fixed size. */
export interface RecordLayout {
  readonly offsets: readonly number[];
  readonly stride: number;
  readonly littleEndian: boolean;
}

/** Cells end to end, with no padding. `sizeOfCell` may give a variable column the room of its descriptor. */
export function packedLayout(
  columns: readonly Column[],
  littleEndian: boolean,
  sizeOfCell: (column: Column) => number = (column) => cellBytes(column),
): RecordLayout {
  let stride = 0;
  const offsets = columns.map((column) => {
    const offset = stride;
    stride += sizeOfCell(column);
    return offset;
  });
  return { offsets, stride, littleEndian };
}

/** Records as the columns of a batch, with no copy. */
export function recordColumns(bytes: Uint8Array, { offsets, stride, littleEndian }: RecordLayout): Strided[] {
  return offsets.map((offset) => ({ bytes, offset, stride, littleEndian }));
}

/** A range of bytes that is copied from each row of `data` to `target` in each record. */
interface Run {
  readonly data: Strided;
  readonly target: number;
  size: number;
  /** The size of the numbers whose bytes are reversed; 1 for none. */
  readonly swap: number;
}

/**
 * Writes the selected rows of a batch into `into` as records, keeping the stored values. Neighbouring cells and
 * neighbouring rows are copied as one range. Variable columns are left to the caller.
 */
export function encodeRecords(columns: readonly Column[], layout: RecordLayout, batch: Batch, into: Uint8Array): void {
  const count = selectedCount(batch);
  const rows = batch.selection?.rows;
  const runs: Run[] = [];
  columns.forEach((column, index) => {
    const data = batch.columns[index];
    if (column.variable) return;
    if (isVariable(data)) return padStrings(column, data, batch, layout, index, into);
    const size = cellBytes(column);
    const swapped = data.littleEndian !== layout.littleEndian && column.type !== "bits";
    const swap = swapped ? sizeOf(layoutOf(column).type) : 1;
    const last = runs.at(-1);
    const follows =
      last?.data.bytes === data.bytes &&
      last.swap === swap &&
      last.data.stride === data.stride &&
      last.data.offset + last.size === data.offset &&
      last.target + last.size === layout.offsets[index];
    if (follows) last.size += size;
    else runs.push({ data, target: layout.offsets[index], size, swap });
  });
  for (const run of runs) {
    if (run.swap === 1 && run.size === layout.stride && run.data.stride === run.size) copyRows(run, rows, count, into);
    else COPIERS[run.swap](run, viewOf(run.data.bytes), rows, count, viewOf(into), layout.stride);
  }
  columns.forEach((column, index) => {
    if (batch.columns[index].valid && !column.variable) markNulls(column, batch, layout, index, into);
  });
}

function copyRows({ data, size }: Run, rows: Uint32Array | undefined, count: number, into: Uint8Array): void {
  if (!rows) return into.set(data.bytes.subarray(data.offset, data.offset + count * size));
  const from = viewOf(data.bytes);
  const to = viewOf(into);
  for (let i = 0; i < count; ) {
    let end = i + 1;
    while (end < count && rows[end] === rows[end - 1] + 1) end++;
    const start = data.offset + rows[i] * size;
    const length = (end - i) * size;
    if (length > 128) into.set(data.bytes.subarray(start, start + length), i * size);
    else copyShort(from, start, to, i * size, length);
    i = end;
  }
}

function copyShort(from: DataView, start: number, to: DataView, target: number, length: number): void {
  let k = 0;
  for (; k + 4 <= length; k += 4) to.setInt32(target + k, from.getInt32(start + k, true), true);
  for (; k < length; k++) to.setUint8(target + k, from.getUint8(start + k));
}

type Copier = (
  run: Run,
  from: DataView,
  rows: Uint32Array | undefined,
  count: number,
  to: DataView,
  stride: number,
) => void;

const COPIERS: Readonly<Record<number, Copier>> = {
  1({ data, target, size }, from, rows, count, to, stride) {
    for (let i = 0; i < count; i++) {
      copyShort(from, data.offset + (rows ? rows[i] : i) * data.stride, to, target + i * stride, size);
    }
  },
  2({ data, target, size }, from, rows, count, to, stride) {
    for (let i = 0, at = target; i < count; i++, at += stride) {
      const start = data.offset + (rows ? rows[i] : i) * data.stride;
      for (let k = 0; k < size; k += 2) to.setInt16(at + k, from.getInt16(start + k, true));
    }
  },
  4({ data, target, size }, from, rows, count, to, stride) {
    for (let i = 0, at = target; i < count; i++, at += stride) {
      const start = data.offset + (rows ? rows[i] : i) * data.stride;
      for (let k = 0; k < size; k += 4) to.setInt32(at + k, from.getInt32(start + k, true));
    }
  },
  8({ data, target, size }, from, rows, count, to, stride) {
    for (let i = 0, at = target; i < count; i++, at += stride) {
      const start = data.offset + (rows ? rows[i] : i) * data.stride;
      for (let k = 0; k < size; k += 8) {
        to.setInt32(at + k, from.getInt32(start + k + 4, true));
        to.setInt32(at + k + 4, from.getInt32(start + k, true));
      }
    }
  },
};

function padStrings(
  column: Column,
  data: Extract<ColumnData, { starts: unknown }>,
  batch: Batch,
  layout: RecordLayout,
  index: number,
  into: Uint8Array,
): void {
  const rows = batch.selection?.rows;
  for (let i = 0, count = selectedCount(batch); i < count; i++) {
    const row = rows ? rows[i] : i;
    const [start, length, at] = [data.starts[row], data.counts[row], layout.offsets[index] + i * layout.stride];
    if (length > column.repeat) {
      throw new FunError("BAD_DATA", `a string of ${length} bytes does not fit column ${column.name}`);
    }
    for (let k = 0; k < column.repeat; k++) into[at + k] = k < length ? data.bytes[start + k] : 0;
  }
}

function markNulls(column: Column, batch: Batch, layout: RecordLayout, index: number, into: Uint8Array): void {
  const rows = batch.selection?.rows;
  let cell: Uint8Array | undefined;
  for (let i = 0, count = selectedCount(batch); i < count; i++) {
    if (isValid(batch.columns[index], rows ? rows[i] : i)) continue;
    cell ??= nullCell(column, layout.littleEndian);
    into.set(cell, layout.offsets[index] + i * layout.stride);
  }
}

function nullCell(column: Column, littleEndian: boolean): Uint8Array {
  const cell = new Uint8Array(cellBytes(column));
  if (column.type === "string" || column.type === "bool" || column.type === "bits") return cell;
  const { type } = layoutOf(column);
  if (isFloatType(type)) return cell.fill(0xff);
  if (column.null === undefined) {
    throw new FunError("BAD_DATA", `column ${column.name} has nulls, but no integer that stands for them`);
  }
  const size = sizeOf(type as NumericType);
  const stored = BigInt(column.null);
  return cell.map((_, k) => Number((stored >> BigInt(8 * (littleEndian ? k % size : size - 1 - (k % size)))) & 0xffn));
}
