import { type Column, cellBytes } from "../columns/column.js";
import { type Batch, type ColumnData, isValid, isVariable, selectedCount, type Variable } from "./batch.js";
import { encodeRecords, packedLayout, recordColumns } from "./records.js";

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
