// Physical values, for a writer that stores no scaling.

import type { Batch, ColumnData } from "../model/batch.js";
import { type Column, isScaled, valueType } from "../model/column.js";
import { isBigType, isFloatType } from "../model/numeric.js";
import type { ExtensionWriter } from "../model/plugin.js";
import { widenedCells } from "../open/list-types.js";

/** The column that holds the values of this one without scaling. A null becomes NaN, or moves with the offset. */
export function physicalColumn(column: Column): Column {
  if (!isScaled(column)) return column;
  const type = valueType(column);
  const whole = column.null !== undefined && !isFloatType(type);
  const blank = whole ? BigInt(column.null) + BigInt(column.zero ?? 0) : undefined;
  const mark = blank === undefined || isBigType(type) ? blank : Number(blank);
  return { ...column, type, scale: undefined, zero: undefined, null: mark };
}

/** Takes batches of the stored columns, and passes on their physical values. */
export function physicalWriter(writer: ExtensionWriter, stored: readonly Column[]): ExtensionWriter {
  if (!stored.some(isScaled)) return writer;
  const convert = ({ columns, length }: Batch): ColumnData[] =>
    stored.map((column, i) => (isScaled(column) ? physicalCells(column, columns[i], length) : columns[i]));
  return { write: (batch) => writer.write({ ...batch, columns: convert(batch) }), end: () => writer.end() };
}

function physicalCells(column: Column, data: ColumnData, length: number): ColumnData {
  // A null needs no mark of its own here, as it moves with the offset.
  return { ...widenedCells({ ...physicalColumn(column), null: undefined }, column, data, length), valid: data.valid };
}
