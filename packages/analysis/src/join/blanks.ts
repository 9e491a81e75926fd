import {
  type Column,
  castInto,
  encodeLatin1,
  FunError,
  isBigType,
  isFloatType,
  isIntegerValued,
  layoutOf,
  type NumericArray,
  newArray,
  parseNumber,
  stridedOf,
  type ColumnData,
} from "@funtools-ts/core";
import { RowBuffer } from "../sort/row-buffer.js";

export type BlankValue = number | bigint | string | boolean;

/** The row that stands for a table without a match: 0, false or the empty string, unless a value is given. */
export function blankRow(columns: readonly Column[], values: readonly (BlankValue | undefined)[]): RowBuffer {
  const row = new RowBuffer(columns);
  row.append({ firstRow: 0, length: 1, columns: columns.map((column, i) => blankCell(column, values[i])) });
  return row;
}

function blankCell(column: Column, value: BlankValue | undefined): ColumnData {
  if (column.type === "string" || column.variable) {
    if (column.type !== "string" && value !== undefined) throw refusal(column, value, "its cells vary in length");
    const bytes = encodeLatin1(String(value ?? ""));
    if (!column.variable && bytes.length > column.repeat) {
      throw refusal(column, value, `it holds ${column.repeat} characters`);
    }
    return { bytes, starts: Uint32Array.of(0), counts: Uint32Array.of(bytes.length), littleEndian: false };
  }
  const { type, count } = layoutOf(column);
  const cell = newArray(type, count);
  const stored = storedValue(column, value);
  for (let i = 0; i < count; i++) castInto(cell, stored, i);
  if (column.type === "bits") return { ...stridedOf(bitsOf(stored, cell.byteLength), cell.byteLength) };
  const wraps = count > 0 && !isFloatType(type) && BigInt(cell[0]) !== BigInt(stored[0]);
  if (!wraps) return stridedOf(cell, count);
  if (value !== undefined) throw refusal(column, value, "it is out of the column's range");
  // Scaling can put 0 out of reach.
  return stridedOf(newArray(type, count), count);
}

/** The number to store, as an array of one. */
function storedValue(column: Column, value: BlankValue | undefined): NumericArray {
  const { scale = 1, zero = 0 } = column;
  const text = String(value ?? 0).trim();
  if (column.type === "bool") return Uint8Array.of(/^(t|true|1)$/i.test(text) ? 0x54 : 0x46);
  const { type } = layoutOf(column);
  const whole = /^([+-]?\d+|0x[\da-f]+)$/i.test(text) ? BigInt(text) : undefined;
  if (whole !== undefined && isBigType(type) && isIntegerValued(column)) {
    const stored = (whole - BigInt(zero)) / BigInt(scale);
    const array = type === "u64" ? BigUint64Array.of(stored) : BigInt64Array.of(stored);
    if (array[0] !== stored && value !== undefined) throw refusal(column, value, "it is out of the column's range");
    return array;
  }
  const number = /^nan$/i.test(text) ? Number.NaN : whole === undefined ? parseNumber(text) : Number(whole);
  if (number === undefined) throw refusal(column, value, "it needs a number");
  const stored = (number - zero) / scale;
  if (isFloatType(type)) return Float64Array.of(stored);
  if (Number.isFinite(stored)) return Float64Array.of(scale === 1 ? Math.trunc(stored) : Math.round(stored));
  if (column.null === undefined) throw refusal(column, value, "it holds integers, and has no null value (TNULL)");
  return BigInt64Array.of(BigInt(column.null));
}

function bitsOf([value]: NumericArray, size: number): Uint8Array {
  return new Uint8Array(size).map((_, i) => Number((BigInt(value) >> BigInt(8 * (size - 1 - i))) & 0xffn));
}

function refusal({ name }: Column, value: BlankValue | undefined, reason: string): FunError {
  return new FunError("BAD_ARGUMENT", `the blank value ${String(value)} does not suit column ${name}: ${reason}`);
}
