import { type ColumnData, stridedOf } from "../batch/batch.js";
import { type Column, isIntegerValued, isScaled, layoutOf } from "../columns/column.js";
import { FunError } from "../errors.js";
import {
  bytesOf,
  castInto,
  HOST_IS_LITTLE_ENDIAN,
  isBigArray,
  isBigType,
  isFloatType,
  type NumericArray,
  newArray,
  sizeOf,
  toBigInt,
  typeOfArray,
  viewOf,
} from "../numeric.js";
import type { WritableValues } from "./types.js";

const [TRUE_BYTE, FALSE_BYTE] = [0x54, 0x46];

function refuse(column: Column, problem: string): FunError {
  return new FunError("BAD_ARGUMENT", `column ${column.name} ${problem}`);
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

/** The number of rows that values fill, at `count` numbers to a cell. */
export function rowsIn(column: Column, values: WritableValues, count: number): number {
  if (!isList(values)) throw refuse(column, "needs an array of values");
  if (Array.isArray(values) && (column.type === "string" || column.variable || values.some(isList)))
    return values.length;
  if (column.variable) throw refuse(column, "is variable, so it needs an array for each row");
  if (count > 0 && values.length % count !== 0)
    throw refuse(column, `has ${count} values to a row, not a part of that`);
  return count > 0 ? values.length / count : values.length;
}

/** Scaled values as a column stores them, `count` numbers to a cell. */
export function storeValues(column: Column, values: WritableValues, count: number): ColumnData {
  if (!Array.isArray(values)) return fixedCells(column, values as NumericArray, count);
  const cells = values as readonly unknown[];
  if (column.type === "string") return stringCells(column, cells);
  if (column.variable) return variableCells(column, cells);
  if (!cells.some(isList)) return fixedCells(column, numbersOf(column, cells), count);
  const flat = cells.flatMap((cell) => {
    const elements = isList(cell) ? Array.from(cell) : [cell];
    if (elements.length !== count) throw refuse(column, `has ${count} values to a row, not ${elements.length}`);
    return elements;
  });
  return fixedCells(column, numbersOf(column, flat), count);
}

function numbersOf(column: Column, values: readonly unknown[]): NumericArray {
  const numbers = values.map((value) => {
    if (typeof value === "number" || typeof value === "bigint") return value;
    if (typeof value === "boolean") return Number(value);
    if (value === null || value === undefined) return NaN;
    throw refuse(column, `holds numbers, not ${JSON.stringify(value)}`);
  });
  const exact = isBigType(column.type) && isIntegerValued(column) && numbers.some((value) => typeof value === "bigint");
  if (!exact) return Float64Array.from(numbers, Number);
  const missing = BigInt(column.null ?? 0) * BigInt(column.scale ?? 1) + BigInt(column.zero ?? 0);
  return BigInt64Array.from(numbers, (n) => (typeof n === "bigint" ? n : Number.isNaN(n) ? missing : toBigInt(n)));
}

function fixedCells(column: Column, values: NumericArray, count: number): ColumnData {
  return stridedOf(storedNumbers(column, values), count);
}

/** The reverse of reading: unscaled and rounded, or else cast as in C. NaN becomes the column's null. */
function storedNumbers(column: Column, values: NumericArray): NumericArray {
  const { type } = layoutOf(column);
  const { scale = 1, zero = 0 } = column;
  const plain = !isScaled(column) && column.type !== "bool" && column.type !== "bits";
  if (plain && typeOfArray(values) === type) return values;
  const stored = newArray(type, values.length);
  if (column.type === "bool") {
    values.forEach((value, i) => (stored[i] = Number.isNaN(value) ? 0 : value ? TRUE_BYTE : FALSE_BYTE));
    return stored;
  }
  if (!isScaled(column)) {
    castInto(stored, values);
  } else if (isBigArray(stored) && isIntegerValued(column)) {
    const [bigScale, bigZero] = [BigInt(scale), BigInt(zero)];
    values.forEach(
      (value, i) => (stored[i] = ((typeof value === "bigint" ? value : toBigInt(value)) - bigZero) / bigScale),
    );
  } else {
    const unscaled = new Float64Array(values.length);
    castInto(unscaled, values);
    // A mere offset is an integer type of its own, into which C truncates.
    const offsetOnly = scale === 1 && isIntegerValued(column);
    for (let i = 0; i < unscaled.length; i++) {
      const value = ((offsetOnly ? Math.trunc(unscaled[i]) : unscaled[i]) - zero) / scale;
      unscaled[i] = isFloatType(type) ? value : Math.round(value);
    }
    castInto(stored, unscaled);
  }
  if (column.null !== undefined && isFloatType(typeOfArray(values))) {
    const missing = isBigArray(stored) ? BigInt(column.null) : Number(column.null);
    for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) stored[i] = missing;
  }
  if (column.type === "bits") highByteFirst(stored);
  return stored;
}

function highByteFirst(numbers: NumericArray): void {
  const view = viewOf(numbers);
  if (numbers.BYTES_PER_ELEMENT === 2) numbers.forEach((value, i) => view.setUint16(2 * i, Number(value)));
  if (numbers.BYTES_PER_ELEMENT === 4) numbers.forEach((value, i) => view.setUint32(4 * i, Number(value)));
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
  return {
    bytes,
    starts,
    counts: Uint32Array.from(cells, (cell) => countOf(cell.length)),
    littleEndian: HOST_IS_LITTLE_ENDIAN,
  };
}

function stringCells(column: Column, values: readonly unknown[]): ColumnData {
  const encoder = new TextEncoder();
  const cells = values.map((value) => {
    if (typeof (value ?? "") !== "string") throw refuse(column, `holds strings, not a ${typeof value}`);
    const bytes = encoder.encode((value ?? "") as string);
    if (!column.variable && bytes.length > column.repeat) {
      throw refuse(column, `holds ${column.repeat} bytes, too few for ${JSON.stringify(value)}`);
    }
    return bytes;
  });
  return joinCells(cells, (bytes) => bytes);
}

function variableCells(column: Column, values: readonly unknown[]): ColumnData {
  const cells = values.map((value) => {
    const cell = value ?? [];
    if (!isList(cell)) throw refuse(column, "is variable, so it needs an array for each row");
    return bytesOf(storedNumbers(column, Array.isArray(cell) ? numbersOf(column, cell) : (cell as NumericArray)));
  });
  const { type, count } = layoutOf(column, 1);
  return joinCells(cells, (bytes) => (column.type === "bits" ? 8 * bytes : bytes / (sizeOf(type) * count)));
}
