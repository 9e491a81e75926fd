import {
  type Batch,
  cellReader,
  type Column,
  FunError,
  type Handle,
  indexOfColumn,
  type Output,
  requireColumn,
  stridedOf,
  type TableOutput,
} from "@funtools-ts/core";
import {
  activeColumns,
  type CellReader,
  columnSubset,
  type Finished,
  limitsRows,
  type WriteTableOptions,
} from "@funtools-ts/core/internal";
import { checkSortable, type SortKey } from "../sort/keys.js";
import { sortBatches } from "../sort/sort-batches.js";
import { requireTable } from "./columns.js";

export interface SortOptions extends WriteTableOptions {
  /** The scalar output columns to sort on, the most important first. `-name` is in descending order. */
  readonly by: readonly string[];
}

/**
 * Writes the rows that pass a table's filter in order, as they are stored. Ties keep their order, NaN comes
 * last, and strings compare by their bytes. Past `limits.memoryBytes` the work goes through scratch space.
 */
export async function sortTable(input: Handle, output: Output, options: SortOptions): Promise<void> {
  requireTable(input, "sorting");
  const { by, columns: list = input.spec.columns, ...scan } = options;
  if (by.length === 0) throw new FunError("BAD_ARGUMENT", "sorting needs at least one column");
  const rows = columnSubset(input, list);
  const { columns } = rows;
  const keys = sortKeys(input, columns, by);
  await output.setInputs([input], scan);
  const table = await output.table(columns);
  const settings = { columns, keys, host: input.context.host, rowCount: input.rowCount, signal: scan.signal };
  const isWhole = !input.spec.filter && !scan.filter && !limitsRows(input.spec.section);
  for await (const batch of sortBatches(rows.scan(scan), { ...settings, isWhole })) await table.writeBatch(batch);
}

/** Finds sort columns among those that are written. `$n` and `$region` stand for the columns that they make. */
function sortKeys(input: Handle, written: readonly Column[], names: readonly string[]): SortKey[] {
  return names.map((signed) => {
    const descending = /^-./.test(signed) && indexOfColumn(written, signed) < 0;
    const typed = descending ? signed.slice(1) : signed;
    const name = typed.replace(/^\$(?=(n|region)$)/i, "");
    if (indexOfColumn(written, name) < 0 && (name !== typed || indexOfColumn(input.columns, name) >= 0)) {
      throw new FunError("NO_COLUMN", `the sort column ${typed} must be among the output columns`, {
        file: input.name,
      });
    }
    const column = requireColumn(written, name, input.name);
    checkSortable(written[column], input.name);
    return { column, descending, nullsLast: descending };
  });
}

export interface SplitOptions extends Omit<WriteTableOptions, "filter"> {
  /** Output columns to sort each table on. */
  readonly by?: readonly string[] | undefined;
}

/**
 * Writes one table for each region of the input's filter, and table 0 for the rows that pass outside all regions. The
 * input is read once, before the first output is made; each output is finished before the next is made, and none
 * replaces a file until all are.
 */
export async function splitByRegion(
  input: Handle,
  create: (region: number) => Promise<Output>,
  options: SplitOptions = {},
): Promise<void> {
  requireTable(input, "one file for each region");
  const { by = [], columns: list = input.spec.columns, ...scan } = options;
  const { filter } = input.spec;
  const regionCount = filter ? (await input.rowSelector(filter)).regionCount : 0;
  const subset = columnSubset(input, [...activeColumns(input, list), "$region"]);
  const { columns } = subset;
  const written = columns.slice(0, -1);
  const keys = [{ column: written.length }, ...sortKeys(input, written, by)];
  if (input.spec.copyOthers) input.keep();

  const finished: Finished[] = [];
  let output: Output | undefined;
  let table: TableOutput | undefined;
  let next = 0;
  async function tableOf(region: number): Promise<TableOutput> {
    while (!table || next <= region) {
      if (output) finished.push(await output.finish());
      output = await create(next++);
      await output.setInputs([input], scan);
      table = await output.table(written);
    }
    return table;
  }

  const readRegions = cellReader(columns[written.length]);
  const settings = { columns, keys, host: input.context.host, rowCount: input.rowCount, signal: scan.signal };
  try {
    for await (const batch of sortBatches(fromZero(subset.scan(scan), readRegions), settings)) {
      const regions = new Int32Array(batch.length);
      readRegions(batch.columns[written.length], undefined, batch.length, regions);
      for (let start = 0, end = 1; start < batch.length; start = end++) {
        while (end < batch.length && regions[end] === regions[start]) end++;
        await (await tableOf(regions[start])).writeBatch(part(batch, start, end));
      }
    }
    await tableOf(regionCount);
    if (output) finished.push(await output.finish());
    for (const one of finished) await one.close();
  } catch (error) {
    for (const one of [output, ...finished]) await one?.abort();
    throw error;
  }
}

/** The last column's -1, for no region, becomes 0, so that table 0 is one group even with the rows that failed. */
async function* fromZero(batches: AsyncIterable<Batch>, readRegions: CellReader): AsyncGenerator<Batch> {
  for await (const batch of batches) {
    const last = batch.columns.length - 1;
    const regions = new Int32Array(batch.length);
    readRegions(batch.columns[last], undefined, batch.length, regions);
    for (let i = 0; i < regions.length; i++) regions[i] = Math.max(0, regions[i]);
    yield { ...batch, columns: batch.columns.with(last, stridedOf(regions)) };
  }
}

/** Some rows of a batch, without its last column. */
function part(batch: Batch, start: number, end: number): Batch {
  const rows = new Uint32Array(end - start).map((_, i) => start + i);
  return { ...batch, columns: batch.columns.slice(0, -1), selection: { count: rows.length, rows } };
}
