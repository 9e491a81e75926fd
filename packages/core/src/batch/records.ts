import { type Column, cellBytes, layoutOf } from "../columns/column.js";
import { FunError } from "../errors.js";
import { isFloatType, sizeOf } from "../numeric.js";
import { type Batch, type ColumnData, isValid, isVariable, type Strided, selectedCount } from "./batch.js";
import { copyRuns, type Run } from "./runs.js";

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
    if (column.variable || isVariable(data)) return;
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
  copyRuns(runs, rows, count, into, layout.stride);
  columns.forEach((column, index) => {
    const data = batch.columns[index];
    if (isVariable(data) && !column.variable) padStrings(column, data, batch, layout, index, into);
    if (data.valid && !column.variable) markNulls(column, batch, layout, index, into);
  });
}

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
  const size = sizeOf(type);
  const stored = BigInt(column.null);
  return cell.map((_, k) => Number((stored >> BigInt(8 * (littleEndian ? k % size : size - 1 - (k % size)))) & 0xffn));
}
