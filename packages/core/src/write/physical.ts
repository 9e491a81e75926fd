// Physical values, for a writer that stores no scaling.

import { type Batch, type ColumnData, isVariable, stridedOf } from "../model/batch.js";
import { cellReader } from "../model/cells.js";
import { type Column, isScaled, layoutOf, valueType } from "../model/column.js";
import { bytesOf, HOST_IS_LITTLE_ENDIAN, isBigType, isFloatType, newArray, sizeOf } from "../model/numeric.js";
import type { ExtensionWriter } from "../model/plugin.js";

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
  const physical = physicalColumn(column);
  if (!isVariable(data)) {
    const { type, count } = layoutOf(physical);
    const values = newArray(type, length * count);
    cellReader(column, { count })(data, undefined, length, values);
    return { ...stridedOf(values, count), valid: data.valid };
  }
  const { type, count: perElement } = layoutOf(physical, 1);
  const counts = data.counts.subarray(0, length);
  const values = newArray(type, perElement * counts.reduce((sum, count) => sum + count, 0));
  const starts = new Uint32Array(length);
  for (let row = 0, at = 0; row < length; at += perElement * counts[row++]) {
    cellReader(column, { count: perElement * counts[row] })(data, Uint32Array.of(row), 1, values.subarray(at));
    starts[row] = at * sizeOf(type);
  }
  return { bytes: bytesOf(values), starts, counts, littleEndian: HOST_IS_LITTLE_ENDIAN, valid: data.valid };
}
