import {
  type Batch,
  type Column,
  type ColumnData,
  castInto,
  cellBytes,
  encodeLatin1,
  FunError,
  isFloatType,
  isIntegerValued,
  isNumericType,
  layoutOf,
  newArray,
  parseNumber,
  stridedOf,
} from "@funtools-ts/core";
import { FALSE_BYTE, TRUE_BYTE } from "@funtools-ts/core/internal";
import { RowBuffer } from "../sort/row-buffer.js";

export type BlankValue = number | bigint | string | boolean;

function asksForNull({ type }: Column, value: BlankValue | undefined): boolean {
  return value === undefined || (type !== "string" && /^(nan|null)$/i.test(String(value).trim()));
}

/** Whether a column's blank is a null, though none of its integers stands for one. `writeOuterTable` then finds one. */
export function lacksNull(column: Column, value?: BlankValue): boolean {
  const holdsIntegers = isNumericType(column.type) && !isFloatType(column.type) && !column.variable;
  return holdsIntegers && column.repeat > 0 && column.null === undefined && asksForNull(column, value);
}

/** The row that stands for a table without a match: nulls, unless a value is given. Bits have no null, and are 0. */
export function blankRow(columns: readonly Column[], values: readonly (BlankValue | undefined)[] = []): RowBuffer {
  const row = new RowBuffer(columns);
  const cells = columns.map((column, i) => blankCell(column, asksForNull(column, values[i]) ? undefined : values[i]));
  row.append({ firstRow: 0, length: 1, columns: cells });
  return row;
}

/** `count` rows in which every value is missing. */
export function blankRows(columns: readonly Column[], count: number): Batch {
  return { ...blankRow(columns).batch(), selection: { count, rows: new Uint32Array(count) } };
}

function blankCell(column: Column, value: BlankValue | undefined): ColumnData {
  if (column.type === "string" || column.variable) {
    if (column.type !== "string" && value !== undefined) throw refusal(column, value, "its cells vary in length");
    const bytes = encodeLatin1(String(value ?? "").trimEnd());
    if (!column.variable && bytes.length > column.repeat) {
      throw refusal(column, value, `it holds ${column.repeat} characters`);
    }
    return { bytes, starts: Uint32Array.of(0), counts: Uint32Array.of(bytes.length), littleEndian: false };
  }
  const { type, count } = layoutOf(column);
  const missing = isFloatType(type) ? NaN : BigInt(column.null ?? 0);
  const stored = value === undefined ? missing : storedValue(column, value);
  if (column.type === "bits") {
    const size = cellBytes(column);
    if (BigInt(stored) >> BigInt(8 * size) !== 0n) throw refusal(column, value, "it does not fit");
    const bytes = new Uint8Array(size).map((_, i) => Number((BigInt(stored) >> BigInt(8 * (size - 1 - i))) & 0xffn));
    return stridedOf(bytes, size);
  }
  const cell = newArray(type, count);
  const isWhole = typeof stored === "bigint";
  castInto(cell, isWhole ? new BigInt64Array(count).fill(stored) : new Float64Array(count).fill(stored));
  const fits =
    count === 0 || (isWhole ? BigInt(cell[0]) === stored : Number.isFinite(cell[0]) || !Number.isFinite(stored));
  if (!fits && value !== undefined) throw refusal(column, value, "it does not fit");
  return stridedOf(cell, count);
}

/** A bigint for a column that stores integers. */
function storedValue(column: Column, value: BlankValue): number | bigint {
  const { scale = 1, zero = 0 } = column;
  const text = String(value).trim();
  if (column.type === "bool") {
    if (!/^(t|true|1|f|false|0)$/i.test(text)) throw refusal(column, value, "it needs T or F");
    return BigInt(/^[t1]/i.test(text) ? TRUE_BYTE : FALSE_BYTE);
  }
  const whole = /^([+-]?\d+|0x[\da-f]+)$/i.test(text) ? BigInt(text) : undefined;
  if (whole !== undefined && scale === 1 && isIntegerValued(column)) return whole - BigInt(zero);
  const number = whole === undefined ? parseNumber(text) : Number(whole);
  if (number === undefined) throw refusal(column, value, "it needs a number");
  const stored = (number - zero) / scale;
  if (isFloatType(layoutOf(column).type)) return stored;
  const isInteger = isIntegerValued(column) ? Number.isInteger(stored) : Number.isFinite(stored);
  if (!isInteger) throw refusal(column, value, "it does not fit");
  return BigInt(Math.round(stored));
}

function refusal({ name }: Column, value: BlankValue | undefined, reason: string): FunError {
  return new FunError("BAD_ARGUMENT", `the blank value ${String(value)} does not suit column ${name}: ${reason}`);
}
