// From a program's values to stored cells.

import { FunError } from "../errors.js";
import { type ColumnData, stridedOf } from "../model/batch.js";
import { encodeLatin1 } from "../model/cells.js";
import {
  type Column,
  FALSE_BYTE,
  isIntegerValued,
  isScaled,
  layoutOf,
  stringCount,
  TRUE_BYTE,
  valueType,
} from "../model/column.js";
import {
  bytesOf,
  castInto,
  HOST_IS_LITTLE_ENDIAN,
  isBigArray,
  isBigType,
  isFloatType,
  newArray,
  type NumericArray,
  type NumericType,
  rangeOf,
  sizeOf,
  toBigInt,
  typeOfArray,
} from "../model/numeric.js";
import type { WritableValues } from "../model/toolkit.js";
import { bitsAsNumbers } from "../read/rows.js";

/**
 * The reverse of reading: unscaled and rounded, or else cast as in C. NaN becomes the column's null. `onLoss` is told
 * the first value that does not fit.
 */
export function storedNumbers(
  column: Column,
  values: NumericArray,
  onLoss?: (value: number | bigint) => void,
): NumericArray {
  const { type } = layoutOf(column);
  if (!isScaled(column) && column.type !== "bool" && typeOfArray(values) === type) return values;
  const stored = newArray(type, values.length);
  if (column.type === "bool") {
    values.forEach((value, i) => (stored[i] = Number.isNaN(value) ? 0 : value ? TRUE_BYTE : FALSE_BYTE));
    return stored;
  }
  const nulls = column.null !== undefined && isFloatType(typeOfArray(values));
  if (isScaled(column) && isBigArray(stored) && isIntegerValued(column)) {
    const [scale, zero] = [BigInt(column.scale ?? 1), BigInt(column.zero ?? 0)];
    values.forEach((value, i) => {
      const exact = ((typeof value === "bigint" ? value : toBigInt(value)) - zero) / scale;
      stored[i] = exact;
      const isFinite = typeof value === "bigint" || Number.isFinite(value);
      if (isFinite ? stored[i] !== exact : !(nulls && Number.isNaN(value))) onLoss?.(value);
    });
  } else {
    const unscaled = isScaled(column) ? unscale(column, values, type) : values;
    castInto(stored, unscaled);
    const lost = onLoss ? firstMisfit(unscaled, type, nulls) : -1;
    if (lost >= 0) onLoss?.(values[lost]);
  }
  if (nulls) {
    const missing = isBigArray(stored) ? BigInt(column.null) : Number(column.null);
    for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) stored[i] = missing;
  }
  return stored;
}

function unscale(column: Column, values: NumericArray, type: NumericType): Float64Array {
  const { scale = 1, zero = 0 } = column;
  const unscaled = new Float64Array(values.length);
  castInto(unscaled, values);
  // A mere offset is an integer type of its own, into which C truncates.
  const offsetOnly = scale === 1 && isIntegerValued(column);
  const rounds = !isFloatType(type);
  for (let i = 0; i < unscaled.length; i++) {
    const value = ((offsetOnly ? Math.trunc(unscaled[i]) : unscaled[i]) - zero) / scale;
    unscaled[i] = rounds ? Math.round(value) : value;
  }
  return unscaled;
}

/** The position of the first value that a type cannot hold, or -1. */
function firstMisfit(values: NumericArray, type: NumericType, nulls: boolean): number {
  if (type === "f32" && values instanceof Float64Array) {
    for (let i = 0; i < values.length; i++) {
      if (Math.abs(Math.fround(values[i])) === Infinity && Number.isFinite(values[i])) return i;
    }
  }
  const [min, max] = rangeOf(type);
  const [least, most] = rangeOf(typeOfArray(values));
  if (least >= min && most <= max) return -1;
  if (isBigArray(values)) return values.findIndex((value) => value < min || value >= max + 1);
  for (let i = 0; i < values.length; i++) {
    const value = Math.trunc(values[i]);
    if (!(value >= min && value < max + 1) && !(nulls && Number.isNaN(value))) return i;
  }
  return -1;
}

/** The position of the first float that is defined and yet was stored as the column's null, or -1. */
export function firstFalseNull(column: Column, values: NumericArray, stored: NumericArray): number {
  if (column.null === undefined || !isFloatType(typeOfArray(values))) return -1;
  const missing = isBigArray(stored) ? BigInt(column.null) : Number(column.null);
  for (let i = 0; i < values.length; i++) if (stored[i] === missing && !Number.isNaN(values[i])) return i;
  return -1;
}

interface StoreOptions {
  /** The numbers that are given for a cell. */
  readonly count: number;
  /** If given, a number that does not fit wraps and this is told. Otherwise it is refused. */
  readonly onWrap?: ((message: string) => void) | undefined;
}

type OnLoss = (value: number | bigint) => void;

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
export function storeValues(column: Column, values: WritableValues, { count, onWrap }: StoreOptions): ColumnData {
  const onLoss: OnLoss = (value) => {
    if (onWrap) return onWrap(`some values do not fit column ${column.name} of type ${column.type}, and wrap around`);
    if (Number.isNaN(value)) throw refuse(column, "has no value that stands for NaN: define it with a null");
    throw refuse(column, `of type ${valueType(column)} cannot hold ${value}: give it a type that it fits`);
  };
  const store = (cells: NumericArray | readonly unknown[]): NumericArray => {
    if (Array.isArray(cells)) return storedNumbers(column, numbersOf(column, cells), onLoss);
    const numbers = cells as NumericArray;
    const stored = storedNumbers(column, numbers, onLoss);
    // In an array of floats a null is NaN, so any number is a value.
    const at = onWrap ? -1 : firstFalseNull(column, numbers, stored);
    if (at >= 0) throw refuse(column, `cannot hold ${numbers[at]}, which it stores as its null: give it another null`);
    return stored;
  };
  if (Array.isArray(values) && column.type === "string") return stringCells(column, values);
  if (column.variable) return variableCells(column, values as readonly unknown[], store);
  const cells = Array.isArray(values) ? flattened(column, values, count) : (values as NumericArray);
  if (column.type !== "bits") return stridedOf(store(cells), count);
  return bitCells(column, Array.isArray(cells) ? numbersOf(column, cells) : (cells as NumericArray), count, onLoss);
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
      if (typeof number === "bigint") return number;
      if (Number.isNaN(number) && column.null !== undefined) return missing;
      if (Number.isFinite(number)) return toBigInt(number);
      throw refuse(column, `cannot hold ${number}`);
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

function bitCells(column: Column, values: NumericArray, count: number, onLoss: OnLoss): ColumnData {
  const parts = newArray(layoutOf(bitsAsNumbers(column, typeOfArray(values), count)).type, values.length);
  castInto(parts, values);
  // Signed integers of the same size are the same bits.
  const isPattern = !isFloatType(typeOfArray(values)) && values.BYTES_PER_ELEMENT === parts.BYTES_PER_ELEMENT;
  const lost = isPattern ? -1 : firstMisfit(values, typeOfArray(parts), false);
  if (lost >= 0) onLoss(values[lost]);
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
  const encode = (value: unknown, room: number): Uint8Array => {
    const text = value ?? "";
    if (typeof text !== "string") throw refuse(column, `holds strings, not a ${typeof value}`);
    const bytes = encoder.encode(text);
    if (bytes.length <= room) return bytes;
    // Text that was read as Latin-1 fits only as that.
    if (text.length <= room && /^[ -\xff]*$/.test(text)) return encodeLatin1(text);
    throw refuse(column, `holds ${room} bytes, too few for ${JSON.stringify(value)}`);
  };
  const [most, width] = [stringCount(column), Number(column.shape?.[0])];
  const cells = Array.from(values, (value) => {
    if (most === 1 || !Array.isArray(value)) return encode(value, column.variable ? Infinity : column.repeat);
    if (value.length > most) throw refuse(column, `has ${most} strings to a row, not ${value.length}`);
    const cell = new Uint8Array(value.length * width);
    value.forEach((text, i) => cell.set(encode(text, width), i * width));
    return cell;
  });
  return joinCells(cells, (bytes) => bytes);
}

function variableCells(
  column: Column,
  values: readonly unknown[],
  store: (cell: NumericArray | readonly unknown[]) => NumericArray,
): ColumnData {
  const cells = Array.from(values, (value) => {
    const cell = value ?? [];
    if (!isList(cell)) throw refuse(column, "is variable, so it needs an array for each row");
    return bytesOf(store(cell as NumericArray | readonly unknown[]));
  });
  const { type, count } = layoutOf(column, 1);
  return joinCells(cells, (bytes) => (column.type === "bits" ? 8 * bytes : bytes / (sizeOf(type) * count)));
}
