import {
  type Column,
  FunError,
  type Handle,
  indexOfColumn,
  type Output,
  requireColumn,
  type WriteTableOptions,
} from "@funtools-ts/core";
import { projectColumns } from "@funtools-ts/core/internal";
import { checkSortable, type SortKey } from "../sort/keys.js";
import { sortBatches } from "../sort/sort-batches.js";
import { requireTable } from "./require-table.js";

export interface SortOptions extends WriteTableOptions {
  /** The scalar output columns to sort on, the most important first. */
  readonly by: readonly string[];
}

/**
 * Writes the rows that pass a table's filter in ascending order, as they are stored. Ties keep their order, NaN comes
 * last, and strings compare by their bytes. Past `limits.memoryBytes` the work goes through scratch space.
 */
export async function sortTable(input: Handle, output: Output, options: SortOptions): Promise<void> {
  requireTable(input, "sorting");
  const { by, columns: list = input.spec.columns, ...scan } = options;
  if (by.length === 0) throw new FunError("BAD_ARGUMENT", "sorting needs at least one column");
  const rows = projectColumns(input, list);
  const { columns } = rows;
  const keys = sortKeys(input, columns, by);
  await output.setInputs([input], scan);
  const table = await output.table(columns);
  const settings = { columns, keys, host: input.context.host, rowCount: input.rowCount, signal: scan.signal };
  for await (const batch of sortBatches(rows.scan(scan), settings)) await table.writeBatch(batch);
}

/** Finds sort columns among those that are written. `$n` and `$region` stand for the columns that they make. */
export function sortKeys(input: Handle, written: readonly Column[], names: readonly string[]): SortKey[] {
  return names.map((typed) => {
    const name = typed.replace(/^\$(?=(n|region)$)/i, "");
    if (indexOfColumn(written, name) < 0 && (name !== typed || indexOfColumn(input.columns, name) >= 0)) {
      throw new FunError("NO_COLUMN", `the sort column ${typed} must be among the output columns`, {
        file: input.name,
      });
    }
    const column = requireColumn(written, name, input.name);
    checkSortable(written[column], input.name);
    return { column };
  });
}
