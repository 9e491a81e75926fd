import {
  type Batch,
  cellReader,
  type Column,
  FunError,
  type Handle,
  isFloatType,
  isNumericType,
  isScaled,
  newArray,
  type NumericType,
  type Output,
  requireColumn,
  stridedOf,
  type TaskOptions,
} from "@funtools-ts/core";
import { columnSubset, fitsInt, holdsOneNumber } from "@funtools-ts/core/internal";
import { indexName as nameOfIndex, IndexSeal } from "@funtools-ts/filter/internal";
import { checkSortable } from "../sort/keys.js";
import { sortBatches } from "../sort/sort-batches.js";
import { requireTable } from "./columns.js";

/** The name under which filters look for the index of a file's columns, without a folder. */
export function indexName(file: string, keys: readonly string[]): string {
  return nameOfIndex(file, keys);
}

export interface IndexOptions extends TaskOptions {
  /** The columns to order the rows by. Filters use only an index of one numeric column. */
  readonly keys: readonly string[];
  /** Write the row numbers alone, which no filter can use. */
  readonly rowsOnly?: boolean | undefined;
}

/**
 * Writes an index: a table of N, the row from 1, and the keys in ascending order. Rows whose first key is NaN, which no
 * comparison selects, are left out. Filters find it under `indexName()`. Give the output no reference.
 */
export async function writeIndex(input: Handle, output: Output, options: IndexOptions): Promise<void> {
  requireTable(input, "an index");
  if (output.replaces(input))
    throw new FunError("BAD_ARGUMENT", "an index cannot replace its own table", { file: output.name });
  const { keys: names, rowsOnly = false, signal, onProgress } = options;
  if (names.length === 0) throw new FunError("BAD_ARGUMENT", "an index needs a column");
  const positions = [...new Set(names.map((name) => requireColumn(input.columns, name, input.name)))];
  for (const position of positions) checkSortable(input.columns[position], input.name);
  const entries = columnSubset(input, ["$n", ...positions]);
  const stored = entries.columns;
  const columns = stored.map(indexColumn);
  const seal = rowsOnly ? undefined : sealOf(input, positions);
  for (const card of seal?.cards() ?? []) output.header.put(card);
  const table = await output.table(rowsOnly ? columns.slice(0, 1) : columns);

  const keys = positions.map((_, i) => ({ column: i + 1 }));
  const settings = { columns: stored, keys, host: input.context.host, rowCount: input.rowCount, signal };
  for await (const sorted of sortBatches(entries.scan({ signal, onProgress }), settings)) {
    const batch = isFloatType(stored[1].type) ? withoutNaN(sorted, stored) : sorted;
    seal?.add(valuesOf(batch, stored, 0, "f64"), valuesOf(batch, stored, 1, "f64"));
    const data = table.columns.map((_, i) =>
      columns[i].type === stored[i].type && !isScaled(stored[i])
        ? batch.columns[i]
        : stridedOf(valuesOf(batch, stored, i, columns[i].type as NumericType)),
    );
    await table.writeBatch({ ...batch, columns: data });
  }
  for (const card of seal?.cards() ?? []) output.header.put(card);
}

function sealOf({ columns, context, rowCount, spec }: Handle, positions: readonly number[]): IndexSeal | undefined {
  const key = columns[positions[0]];
  const usable = positions.length === 1 && holdsOneNumber(key) && !spec.filter;
  return usable && rowCount !== undefined ? new IndexSeal(context, positions[0], rowCount) : undefined;
}

/** The C tools search an index's stored numbers, so a key that FITS would scale is written as its values. */
function indexColumn(column: Column): Column {
  const { name, type, repeat, variable } = column;
  const plain = !isScaled(column) && !/^(i8|u16|u32|u64)$/.test(type);
  if (plain || !isNumericType(type)) return { name, type, repeat, variable };
  return { name, type: fitsInt(column) ? "i32" : "f64", repeat };
}

function valuesOf<T extends NumericType>(
  batch: Batch,
  columns: readonly Column[],
  index: number,
  type: T,
): ReturnType<typeof newArray<T>> {
  const values = newArray(type, batch.length);
  cellReader(columns[index], { nulls: "stored" })(batch.columns[index], undefined, batch.length, values);
  return values;
}

/** NaN sorts last. The C tools would take it for equal to every number. */
function withoutNaN(batch: Batch, columns: readonly Column[]): Batch {
  const length = valuesOf(batch, columns, 1, "f64").findIndex(Number.isNaN);
  return length < 0 ? batch : { ...batch, length };
}
