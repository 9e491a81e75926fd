// A table as JSON or CSV: whole values, and null where there is none.

import {
  type Batch,
  decodeString,
  isScaled,
  isValid,
  layoutOf,
  selectedCount,
  stringCount,
  stringsOf,
} from "@funtools-ts/core";
import { TRUE_BYTE } from "@funtools-ts/core/internal";
import { shortestSingle } from "@funtools-ts/core/printf";
import type { Results } from "../../framework/results.js";
import { elementNames, NumberCells, type Shown } from "./shown.js";

type Value = number | bigint | boolean | string | null;

/** Loads a batch, and gives the values of each selected row's cell. */
type Loader = (batch: Batch) => (index: number) => Value[];

export async function printTableValues(
  results: Results,
  columns: readonly Shown[],
  batches: AsyncIterable<Batch>,
): Promise<void> {
  const flat = results.format === "csv";
  const isList = columns.map(({ column }) =>
    column.type === "string" ? stringCount(column) > 1 : column.variable || layoutOf(column).count !== 1,
  );
  const isRagged = columns.map(({ column }) => column.variable && column.type !== "string");
  const names = columns.map(({ column }, i) =>
    flat && isList[i] && !isRagged[i] ? elementNames(column) : [column.name],
  );
  const table = results.table(
    names.flat(),
    columns.flatMap(({ column }, i) => names[i].map(() => column.digits)),
  );
  const loaders = columns.map((shown) => (shown.column.type === "string" ? textLoader(shown) : numberLoader(shown)));
  for await (const batch of batches) {
    const readers = loaders.map((load) => load(batch));
    for (let index = 0, count = selectedCount(batch); index < count; index++) {
      const row: unknown[] = [];
      readers.forEach((read, i) => {
        const values = read(index);
        if (!isList[i]) row.push(values[0]);
        else if (!flat) row.push(values);
        else if (isRagged[i]) row.push(values.map((value) => value ?? "nan").join(" "));
        else for (let element = 0; element < names[i].length; element++) row.push(values[element]);
      });
      table.add(row);
    }
  }
  table.end();
}

function textLoader({ choice, column }: Shown): Loader {
  return (batch) => (index) => {
    const data = batch.columns[choice as number];
    const row = batch.selection ? batch.selection.rows[index] : index;
    return isValid(data, row) ? stringsOf(column, data, row).map(decodeString) : [null];
  };
}

/** A logical's byte tells null from false. */
function asBytes({ choice, column }: Shown): Shown {
  return { choice, column: { ...column, type: "u8" } };
}

function numberLoader(shown: Shown): Loader {
  const { column } = shown;
  const cells = new NumberCells(shown.column.type === "bool" ? asBytes(shown) : shown, "nan");
  // A bigint cannot be NaN, so its nulls are found by reading it as a double too.
  const doubles = cells.values instanceof Float64Array ? cells : new NumberCells(shown, "nan", false);
  const isSingle = layoutOf(column).type === "f32" && !isScaled(column);
  const valueAt = (at: number): Value => {
    const value = cells.values[at];
    if (Number.isNaN(doubles.values[at])) return null;
    if (column.type === "bool") return value === 0 ? null : value === TRUE_BYTE;
    return isSingle ? shortestSingle(value as number) : value;
  };
  return (batch) => {
    for (const one of new Set([cells, doubles])) one.load(batch);
    return (index) => {
      const values: Value[] = [];
      for (let at = cells.start(index), end = cells.start(index + 1); at < end; at++) values.push(valueAt(at));
      return values;
    };
  };
}
