import { selectedCount } from "../batch/batch.js";
import { copyBatch } from "../batch/copy.js";
import type { BatchesOptions, ColumnBatch, Handle, RowsOptions } from "../handle-types.js";
import { type ColumnReader, columnReader } from "./reader.js";
import type { Cell, ColumnRequests, ColumnValues } from "./requests.js";

function readersFor({ columns }: Handle, requests: ColumnRequests | undefined): ColumnReader[] {
  const entries = requests ? Object.entries(requests) : columns.map(({ name }) => [name, "auto"] as const);
  return entries.map(([key, request]) => columnReader(columns, key, request));
}

export async function* readBatches(
  handle: Handle,
  requests: ColumnRequests | undefined,
  options: BatchesOptions,
  readers = readersFor(handle, requests),
): AsyncGenerator<ColumnBatch<Record<string, ColumnValues>>> {
  const { reuse = false, merge = false } = options;
  const columns = merge ? undefined : readers.flatMap(({ choice }) => (typeof choice === "number" ? choice : []));
  const regions = readers.some(({ choice }) => choice === "$region");
  for await (const batch of handle.scan({ ...options, columns, regions })) {
    yield {
      length: selectedCount(batch),
      columns: Object.fromEntries(readers.map((reader) => [reader.key, reader.read(batch, reuse)])),
      stored: !merge ? undefined : reuse ? batch : copyBatch(handle.columns, batch),
    };
  }
}

export async function* readRows(
  handle: Handle,
  requests: ColumnRequests | undefined,
  options: RowsOptions,
): AsyncGenerator<Record<string, Cell>> {
  const readers = readersFor(handle, requests);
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
