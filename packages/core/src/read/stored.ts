import type { ComputedQuantity } from "../engine/plan.js";
import { type Batch, selectedCount } from "../model/batch.js";
import type { ColumnChoice } from "../model/column-list.js";
import type { Column } from "../model/column.js";
import { copyBatch } from "../model/encode.js";

/** A batch on its way to a merge, which knows where it came from. */
export interface StoredRows extends Batch {
  readonly source?: readonly Column[];
  /** In a copy, the values of `$region` and `$n` for each of its rows. */
  readonly numbers?: Readonly<Record<"$region" | "$n", Int32Array | Float64Array>>;
}

/**
 * A copy of a batch's selected rows that outlasts the scan, and keeps their region and row numbers. Give it a
 * `selection` to merge some of its rows, in any order.
 */
export function keepRows(columns: readonly Column[], batch: Batch): Batch {
  const numbers = { $region: pseudoValues("$region", batch).slice(), $n: pseudoValues("$n", batch).slice() };
  const kept: StoredRows = { ...copyBatch(columns, batch), source: columns, numbers };
  return kept;
}

/** The columns that `$region` and `$n` stand for. */
export function columnOfChoice(columns: readonly Column[], choice: ColumnChoice, rowCount = 0): Column {
  if (typeof choice === "number") return columns[choice];
  if (choice === "$region") return { name: "REGION", type: "i32", repeat: 1 };
  return { name: "N", type: rowCount < 2 ** 31 ? "i32" : "i64", repeat: 1 };
}

/** The values of `$region` or `$n` for the selected rows, in their order. */
export function pseudoValues(choice: "$region" | "$n", batch: StoredRows): Int32Array | Float64Array {
  const { selection, firstRow } = batch;
  const count = selectedCount(batch);
  const known = batch.numbers?.[choice];
  if (known && !selection) return known.subarray(0, count);
  if (!known && choice === "$region") return selection?.regions?.subarray(0, count) ?? new Int32Array(count).fill(-1);
  const values = choice === "$n" ? new Float64Array(count) : new Int32Array(count);
  for (let i = 0; i < count; i++) {
    const row = selection ? selection.rows[i] : i;
    values[i] = known ? known[row] : firstRow + row + 1;
  }
  return values;
}

export function pseudoQuantity(choice: "$region" | "$n"): ComputedQuantity {
  return { columns: [], regions: choice === "$region", read: (batch) => new Float64Array(pseudoValues(choice, batch)) };
}
