import type { Batch } from "../batch/batch.js";
import { copyBatch } from "../batch/copy.js";
import type { Column } from "../columns/column.js";
import type { ColumnChoice } from "../columns/list.js";
import type { Handle, RowsOptions } from "../handle-types.js";
import { storedData, storedPlans } from "./plan.js";

/** Some columns of a table, in a new order. */
export interface Projection {
  readonly columns: readonly Column[];
  /** The rows that pass the filter, as batches of just those columns. */
  scan(options?: RowsOptions): AsyncIterable<Batch>;
}

/**
 * Applies an activation list such as `"x y $region"` to a table, or a list of positions, which may repeat. Without
 * one, all its columns stay.
 */
export function projectColumns(input: Handle, list?: string | readonly ColumnChoice[]): Projection {
  const plans = storedPlans(input, list);
  const needed = [...new Set(plans.flatMap(({ stored }) => (typeof stored === "number" ? stored : [])))];
  const regions = plans.some(({ stored }) => stored === "$region");
  const makesValues = plans.some(({ stored }) => typeof stored === "string");
  return {
    columns: plans.map(({ column }) => column),
    async *scan(options) {
      for await (const batch of input.scan({ ...options, columns: needed, regions })) {
        // Values that are made for the selected rows alone need the other columns packed likewise.
        const rows = makesValues && batch.selection ? copyBatch(input.columns, batch) : batch;
        yield { ...rows, columns: plans.map((plan) => storedData(plan, rows, batch)) };
      }
    },
  };
}
