import { type ColumnData, stridedOf } from "../batch/batch.js";
import { type Column, isIntegerValued, layoutOf } from "../columns/column.js";
import { FunError } from "../errors.js";
import { encodeLatin1 } from "../io/text.js";
import {
  bytesOf,
  castInto,
  HOST_IS_LITTLE_ENDIAN,
  isBigType,
  isFloatType,
  type NumericArray,
  newArray,
  sizeOf,
  toBigInt,
  typeOfArray,
} from "../numeric.js";
import { bitsAsNumbers } from "../rows/bits.js";
import { storedNumbers } from "./numbers.js";
import type { WritableValues } from "./types.js";

export interface StoreOptions {
  /** The numbers that are given for a cell. */
  readonly count: number;
  readonly warn?: ((message: string) => void) | undefined;
}

function refuse(column: Column, problem: string): FunError {
  return new FunError("BAD_ARGUMENT", `column ${column.name} ${problem}`);
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "object" && (Array.isArray(value) || typeOfArray(value) !== undefined);
}

/** The number of rows that values fill, at `count` numbers to a cell. Undefined for empty cells end to end. */
export function rowsIn(column: Column, values: WritableValues, count: number): number | undefined {
  if (!isList(values)) throw refuse(column, "needs an array of values");
  if (Array.isArray(values) && (column.type === "string" || column.variable || values.some(isList))) {
    return values.length;
  }
  if (column.variable) throw refuse(column, "is variable, so it needs an array for each row");
  if (column.type === "string" && typeOfArray(values) !== "u8") throw refuse(column, "holds strings, not numbers");
  if (count === 0) return values.length || undefined;
  if (values.length % count !== 0) throw refuse(column, `has ${count} values to a row, not a part of that`);
  return values.length / count;
}

/** Scaled values as a column stores them. */
export function storeValues(column: Column, values: WritableValues, { count, warn }: StoreOptions): ColumnData {
  const onLoss = (): void =>
    warn?.(`some values do not fit column ${column.name} of type ${column.type}, and wrap around or become 0`);
  if (Array.isArray(values) && column.type === "string") return stringCells(column, values);
  if (column.variable) return variableCells(column, values as readonly unknown[], onLoss);
  const numbers = Array.isArray(values)
    ? numbersOf(column, flattened(column, values, count))
    : (values as NumericArray);
  return column.type === "bits"
    ? bitCells(column, numbers, count)
    : stridedOf(storedNumbers(column, numbers, onLoss), count);
}

function flattened(column: Column, cells: readonly unknown[], count: number): readonly unknown[] {
  if (!cells.some(isList)) return cells;
  const flat = new Array<unknown>(cells.length * count);
  cells.forEach((cell, row) => {
    const elements = isList(cell) ? cell : cell === null || cell === undefined ? new Array<null>(count) : [cell];
    if (elements.length !== count) throw refuse(column, `has ${count} values to a row, not ${elements.length}`);
    for (let k = 0; k < count; k++) flat[row * count + k] = elements[k];
  });
  return flat;
}

function numberOf(column: Column, value: unknown): number | bigint {
  if (typeof value === "number" || typeof value === "bigint") return value;
  if (typeof value === "boolean") return Number(value);
  if (value !== null && value !== undefined) throw refuse(column, `holds numbers, not ${JSON.stringify(value)}`);
  if (column.null !== undefined || column.type === "bool" || isFloatType(layoutOf(column).type)) return NaN;
  throw refuse(column, `has no value that stands for ${String(value)}: define it with a null`);
}

function numbersOf(column: Column, values: readonly unknown[]): NumericArray {
  const wide = isBigType(column.type) || column.type === "bits";
  if (wide && isIntegerValued(column) && values.some((value) => typeof value === "bigint")) {
    const missing = BigInt(column.null ?? 0) * BigInt(column.scale ?? 1) + BigInt(column.zero ?? 0);
    const exact = Array.from(values, (value) => {
      const number = numberOf(column, value);
      return typeof number === "bigint" ? number : Number.isNaN(number) ? missing : toBigInt(number);
    });
    const numbers = exact.some((value) => value < 0n) ? BigInt64Array.from(exact) : BigUint64Array.from(exact);
    const lost = exact.find((value, i) => value !== numbers[i]);
    if (lost !== undefined) throw refuse(column, `cannot hold ${lost}`);
    return numbers;
  }
  const numbers = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) numbers[i] = Number(numberOf(column, values[i]));
  return numbers;
}

function bitCells(column: Column, values: NumericArray, count: number): ColumnData {
  const parts = newArray(layoutOf(bitsAsNumbers(column, typeOfArray(values), count)).type, values.length);
  castInto(parts, values);
  const [bytes, size] = [bytesOf(parts), parts.BYTES_PER_ELEMENT];
  for (let at = 0; HOST_IS_LITTLE_ENDIAN && size > 1 && at < bytes.length; at += size) {
    for (let low = at, high = at + size - 1; low < high; low++, high--)
      [bytes[low], bytes[high]] = [bytes[high], bytes[low]];
  }
  return stridedOf(parts, count);
}

function joinCells(cells: readonly Uint8Array[], countOf: (bytes: number) => number): ColumnData {
  const starts = new Uint32Array(cells.length);
  const bytes = new Uint8Array(cells.reduce((sum, cell) => sum + cell.length, 0));
  let at = 0;
  cells.forEach((cell, i) => {
    bytes.set(cell, at);
    starts[i] = at;
    at += cell.length;
  });
  const counts = Uint32Array.from(cells, (cell) => countOf(cell.length));
  return { bytes, starts, counts, littleEndian: HOST_IS_LITTLE_ENDIAN };
}

function stringCells(column: Column, values: readonly unknown[]): ColumnData {
  const encoder = new TextEncoder();
  const cells = Array.from(values, (value) => {
    const text = value ?? "";
    if (typeof text !== "string") throw refuse(column, `holds strings, not a ${typeof value}`);
    const bytes = encoder.encode(text);
    if (column.variable || bytes.length <= column.repeat) return bytes;
    // Text that was read as Latin-1 fits only as that.
    if (text.length <= column.repeat && /^[ -\xff]*$/.test(text)) return encodeLatin1(text);
    throw refuse(column, `holds ${column.repeat} bytes, too few for ${JSON.stringify(value)}`);
  });
  return joinCells(cells, (bytes) => bytes);
}

function variableCells(column: Column, values: readonly unknown[], onLoss: () => void): ColumnData {
  const cells = Array.from(values, (value) => {
    const cell = value ?? [];
    if (!isList(cell)) throw refuse(column, "is variable, so it needs an array for each row");
    return bytesOf(
      storedNumbers(column, Array.isArray(cell) ? numbersOf(column, cell) : (cell as NumericArray), onLoss),
    );
  });
  const { type, count } = layoutOf(column, 1);
  return joinCells(cells, (bytes) => (column.type === "bits" ? 8 * bytes : bytes / (sizeOf(type) * count)));
}
