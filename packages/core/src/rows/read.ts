import { type Batch, selectedCount } from "../batch/batch.js";
import { type Column, distinctNames } from "../columns/column.js";
import { FunError } from "../errors.js";
import type { BatchesOptions, ColumnBatch, Handle, RowsOptions } from "../handle-types.js";
import { type ColumnReader, columnReader } from "./reader.js";
import type { Cell, ColumnRequests, ColumnsOf, ColumnValues } from "./requests.js";
import { keepRows, type StoredRows } from "./stored.js";

function readersFor(columns: readonly Column[], requests: ColumnRequests | undefined): ColumnReader[] {
  if (typeof requests === "string" || Array.isArray(requests)) {
    throw new FunError("BAD_ARGUMENT", 'ask for columns by name and type, as in { x: "f32", y: "auto" }');
  }
  const entries = requests ? Object.entries(requests) : distinctNames(columns).map((name) => [name, "auto"] as const);
  return entries.map(([key, request]) => columnReader(columns, key, request));
}

function valuesOf(readers: readonly ColumnReader[], batch: Batch, reuse: boolean): Record<string, ColumnValues> {
  return Object.fromEntries(readers.map((reader) => [reader.key, reader.read(batch, reuse)]));
}

/** Decodes the selected rows of stored batches, as `batches()` does: for those of `scan()` and `keepRows()`. */
export function batchReader<const R extends ColumnRequests>(
  columns: readonly Column[],
  requests: R,
): (batch: Batch) => ColumnsOf<R> {
  const readers = readersFor(columns, requests);
  return (batch) => valuesOf(readers, batch, false) as ColumnsOf<R>;
}

export async function* readBatches(
  handle: Handle,
  requests: ColumnRequests | undefined,
  options: BatchesOptions,
  readers = readersFor(handle.columns, requests),
): AsyncGenerator<ColumnBatch<Record<string, ColumnValues>>> {
  const { reuse = false, merge = false } = options;
  const columns = merge ? undefined : readers.flatMap(({ choice }) => (typeof choice === "number" ? choice : []));
  const regions = merge || readers.some(({ choice }) => choice === "$region");
  for await (const batch of handle.scan({ ...options, columns, regions })) {
    const stored: StoredRows = { ...batch, source: handle.columns };
    yield {
      length: selectedCount(batch),
      columns: valuesOf(readers, batch, reuse),
      stored: !merge ? undefined : reuse ? stored : keepRows(handle.columns, batch),
    };
  }
}

export async function* readRows(
  handle: Handle,
  requests: ColumnRequests | undefined,
  options: RowsOptions,
): AsyncGenerator<Record<string, Cell>> {
  const readers = readersFor(handle.columns, requests);
  // Own properties from the start, so that assigning to a column named __proto__ sets a value.
  const template = Object.fromEntries(readers.map(({ key }): [string, Cell] => [key, 0]));
  for await (const { length, columns } of readBatches(handle, requests, { ...options, reuse: true }, readers)) {
    for (let i = 0; i < length; i++) {
      const row = { ...template };
      for (const reader of readers) row[reader.key] = reader.cell(columns[reader.key], i);
      yield row;
    }
  }
}
