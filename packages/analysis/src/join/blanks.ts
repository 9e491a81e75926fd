import {
  type Column,
  type ColumnData,
  castInto,
  cellBytes,
  encodeLatin1,
  FunError,
  isFloatType,
  isIntegerValued,
  layoutOf,
  newArray,
  parseNumber,
  stridedOf,
} from "@funtools-ts/core";
import { RowBuffer } from "../sort/row-buffer.js";
import { TRUE_BYTE, FALSE_BYTE } from "@funtools-ts/core/internal";

export type BlankValue = number | bigint | string | boolean;

type Warn = (message: string) => void;

/**
 * The row that stands for a table without a match: 0, false or the empty string, unless a value is given. One that is
 * too large for its column is cut or wraps, as in C, with a warning.
 */
export function blankRow(
  columns: readonly Column[],
  values: readonly (BlankValue | undefined)[],
  warn?: Warn,
): RowBuffer {
  const row = new RowBuffer(columns);
  const cells = columns.map((column, i) => {
    const value = values[i];
    const { data, fits } = blankCell(column, value);
    if (!fits && value !== undefined) warn?.(`the blank value ${String(value)} does not fit column ${column.name}`);
    return data;
  });
  row.append({ firstRow: 0, length: 1, columns: cells });
  return row;
}

function blankCell(column: Column, value: BlankValue | undefined): { data: ColumnData; fits: boolean } {
  if (column.type === "string" || column.variable) {
    if (column.type !== "string" && value !== undefined) throw refusal(column, value, "its cells vary in length");
    const bytes = encodeLatin1(String(value ?? ""));
    const length = column.variable ? bytes.length : Math.min(bytes.length, column.repeat);
    const data = { bytes, starts: Uint32Array.of(0), counts: Uint32Array.of(length), littleEndian: false };
    return { data, fits: length === bytes.length };
  }
  const stored = storedValue(column, value ?? 0);
  if (column.type === "bits") {
    const size = cellBytes(column);
    const bytes = new Uint8Array(size).map((_, i) => Number((BigInt(stored) >> BigInt(8 * (size - 1 - i))) & 0xffn));
    return { data: stridedOf(bytes, size), fits: BigInt(stored) >> BigInt(8 * size) === 0n };
  }
  const { type, count } = layoutOf(column);
  const cell = newArray(type, count);
  castInto(
    cell,
    typeof stored === "bigint" ? new BigInt64Array(count).fill(stored) : new Float64Array(count).fill(stored),
  );
  const fits = count === 0 || typeof stored !== "bigint" || BigInt(cell[0]) === stored;
  // Scaling can put 0 out of reach, and a wrapped number would be of no use in its place.
  return { data: stridedOf(fits || value !== undefined ? cell : newArray(type, count), count), fits };
}

/** A bigint for a column that stores integers. */
function storedValue(column: Column, value: BlankValue): number | bigint {
  const { scale = 1, zero = 0 } = column;
  const text = String(value).trim();
  if (column.type === "bool") return BigInt(/^(t|true|1)$/i.test(text) ? TRUE_BYTE : FALSE_BYTE);
  const whole = /^([+-]?\d+|0x[\da-f]+)$/i.test(text) ? BigInt(text) : undefined;
  if (whole !== undefined && scale === 1 && isIntegerValued(column)) return whole - BigInt(zero);
  const number = /^nan$/i.test(text) ? Number.NaN : whole === undefined ? parseNumber(text) : Number(whole);
  if (number === undefined) throw refusal(column, value, "it needs a number");
  const stored = (number - zero) / scale;
  if (isFloatType(layoutOf(column).type)) return stored;
  if (Number.isFinite(stored)) return BigInt(scale === 1 ? Math.trunc(stored) : Math.round(stored));
  if (column.null === undefined) throw refusal(column, value, "it holds integers, and has no null value (TNULL)");
  return BigInt(column.null);
}

function refusal({ name }: Column, value: BlankValue, reason: string): FunError {
  return new FunError("BAD_ARGUMENT", `the blank value ${String(value)} does not suit column ${name}: ${reason}`);
}
