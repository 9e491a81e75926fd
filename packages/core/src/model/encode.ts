// A batch's rows as records, and copies of batches.

import { FunError } from "../errors.js";
import { type Batch, type ColumnData, isValid, isVariable, selectedCount, type Variable } from "./batch.js";
import { cellBytes, type Column, layoutOf } from "./column.js";
import { isFloatType, sizeOf } from "./numeric.js";
import { copyRuns, packedLayout, recordColumns, type RecordLayout, type Run } from "./records.js";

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

/** A copy of a batch's selected rows that outlasts the scan. Columns that the batch lacks stay missing. */
export function copyBatch(columns: readonly Column[], batch: Batch): Batch {
  const length = selectedCount(batch);
  const rows = batch.selection?.rows;
  const present = columns.flatMap((_, index) => (batch.columns[index] ? index : []));
  const fixed = present.filter((index) => !isVariable(batch.columns[index]));
  const fixedColumns = fixed.map((index) => columns[index]);
  const layout = packedLayout(fixedColumns, fixed.length > 0 && batch.columns[fixed[0]].littleEndian);
  const bytes = new Uint8Array(length * layout.stride);
  const withoutNulls = fixed.map((index) => ({ ...batch.columns[index], valid: undefined }));
  encodeRecords(fixedColumns, layout, { ...batch, columns: withoutNulls }, bytes);

  const copied: ColumnData[] = [];
  recordColumns(bytes, layout).forEach((data, i) => (copied[fixed[i]] = data));
  for (const index of present) {
    const data = batch.columns[index];
    if (isVariable(data)) copied[index] = copyVariable(columns[index], data, rows, length);
    if (data.valid) copied[index] = { ...copied[index], valid: copyValidity(data, rows, length) };
  }
  return { firstRow: 0, length, columns: copied };
}

function copyVariable(column: Column, data: Variable, rows: Uint32Array | undefined, length: number): Variable {
  const [starts, counts] = [new Uint32Array(length), new Uint32Array(length)];
  let size = 0;
  for (let i = 0; i < length; i++) {
    starts[i] = size;
    counts[i] = data.counts[rows ? rows[i] : i];
    size += cellBytes(column, counts[i]);
  }
  const bytes = new Uint8Array(size);
  for (let i = 0; i < length; i++) {
    const from = data.starts[rows ? rows[i] : i];
    bytes.set(data.bytes.subarray(from, from + (starts[i + 1] ?? size) - starts[i]), starts[i]);
  }
  return { bytes, starts, counts, littleEndian: data.littleEndian };
}

function copyValidity(data: ColumnData, rows: Uint32Array | undefined, length: number): Uint8Array {
  const valid = new Uint8Array((length + 7) >> 3);
  for (let i = 0; i < length; i++) if (isValid(data, rows ? rows[i] : i)) valid[i >> 3] |= 1 << (i & 7);
  return valid;
}
