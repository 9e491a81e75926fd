// From the stored bytes of a batch to numbers and text.

import { FunError } from "../errors.js";
import { type ColumnData, isValid, isVariable, type Strided } from "./batch.js";
import {
  cellBytes,
  type Column,
  isIntegerValued,
  isScaled,
  layoutOf,
  stringCount,
  TRUE_BYTE,
  valueType,
} from "./column.js";
import {
  bytesOf,
  castInto,
  HOST_IS_LITTLE_ENDIAN,
  isBigType,
  isFloatType,
  isNumericType,
  newArray,
  type NumericArray,
  type NumericType,
  sizeOf,
  typeOfArray,
  viewOf,
} from "./numeric.js";
import { copyRuns } from "./records.js";

/** Reads the number at `offset + row * stride` for the first `count` rows, or for those in `rows`. */
type Decode = (
  view: DataView,
  offset: number,
  stride: number,
  little: boolean,
  rows: Uint32Array | undefined,
  count: number,
  into: Float64Array,
) => void;

/** One function for each stored type, so that each loop is compiled for one getter. */
const DECODERS: Readonly<Record<NumericType, Decode>> = {
  u8(view, offset, stride, _little, rows, count, into) {
    if (rows) for (let i = 0; i < count; i++) into[i] = view.getUint8(offset + rows[i] * stride);
    else for (let i = 0, at = offset; i < count; i++, at += stride) into[i] = view.getUint8(at);
  },
  i8(view, offset, stride, _little, rows, count, into) {
    if (rows) for (let i = 0; i < count; i++) into[i] = view.getInt8(offset + rows[i] * stride);
    else for (let i = 0, at = offset; i < count; i++, at += stride) into[i] = view.getInt8(at);
  },
  i16(view, offset, stride, little, rows, count, into) {
    if (rows) for (let i = 0; i < count; i++) into[i] = view.getInt16(offset + rows[i] * stride, little);
    else for (let i = 0, at = offset; i < count; i++, at += stride) into[i] = view.getInt16(at, little);
  },
  u16(view, offset, stride, little, rows, count, into) {
    if (rows) for (let i = 0; i < count; i++) into[i] = view.getUint16(offset + rows[i] * stride, little);
    else for (let i = 0, at = offset; i < count; i++, at += stride) into[i] = view.getUint16(at, little);
  },
  i32(view, offset, stride, little, rows, count, into) {
    if (rows) for (let i = 0; i < count; i++) into[i] = view.getInt32(offset + rows[i] * stride, little);
    else for (let i = 0, at = offset; i < count; i++, at += stride) into[i] = view.getInt32(at, little);
  },
  u32(view, offset, stride, little, rows, count, into) {
    if (rows) for (let i = 0; i < count; i++) into[i] = view.getUint32(offset + rows[i] * stride, little);
    else for (let i = 0, at = offset; i < count; i++, at += stride) into[i] = view.getUint32(at, little);
  },
  i64(view, offset, stride, little, rows, count, into) {
    const [high, low] = little ? [4, 0] : [0, 4];
    for (let i = 0; i < count; i++) {
      const at = offset + (rows ? rows[i] : i) * stride;
      into[i] = view.getInt32(at + high, little) * 2 ** 32 + view.getUint32(at + low, little);
    }
  },
  u64(view, offset, stride, little, rows, count, into) {
    const [high, low] = little ? [4, 0] : [0, 4];
    for (let i = 0; i < count; i++) {
      const at = offset + (rows ? rows[i] : i) * stride;
      into[i] = view.getUint32(at + high, little) * 2 ** 32 + view.getUint32(at + low, little);
    }
  },
  f32(view, offset, stride, little, rows, count, into) {
    if (rows) for (let i = 0; i < count; i++) into[i] = view.getFloat32(offset + rows[i] * stride, little);
    else for (let i = 0, at = offset; i < count; i++, at += stride) into[i] = view.getFloat32(at, little);
  },
  f64(view, offset, stride, little, rows, count, into) {
    if (rows) for (let i = 0; i < count; i++) into[i] = view.getFloat64(offset + rows[i] * stride, little);
    else for (let i = 0, at = offset; i < count; i++, at += stride) into[i] = view.getFloat64(at, little);
  },
};

/** One character for each byte. `TextDecoder("latin1")` is Windows-1252, which would not give the bytes back. */
export function decodeLatin1(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192) as unknown as number[]);
  }
  return text;
}

export function encodeLatin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** A cell's text. FITS states no encoding, so bytes that are not UTF-8 stay one character each, and can be written back. */
export function decodeString(bytes: Uint8Array): string {
  if (bytes.every((byte) => byte < 0x80)) return decodeLatin1(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return decodeLatin1(bytes);
  }
}

export interface ReadOptions {
  /** The first number of each cell to read, from 0. */
  readonly first?: number | undefined;
  /** How many numbers of each cell to read; 1 by default. Those past the end of a cell read as 0. */
  readonly count?: number | undefined;
  /** What a null integer reads as. By default NaN in an array of floats, and its scaled stored value in any other. */
  readonly nulls?: "nan" | "stored" | undefined;
}

/**
 * Fills `into` with the scaled values of a column, converted as C casts them: those of `rows`, or of the first
 * `length` rows if `rows` is undefined. The cells of a vector come end to end. A logical reads as 1 or 0,
 * and an unknown one as a null only if the column is given with `null: 0`.
 */
export type CellReader = (data: ColumnData, rows: Uint32Array | undefined, length: number, into: NumericArray) => void;

type Part<A> = (data: Strided, rows: Uint32Array | undefined, length: number, into: A) => void;

// Rows are read in pieces that stay in the processor's cache between decoding and converting.
const PIECE = 4096;
const pivot = new Float64Array(PIECE);

export function cellReader(column: Column, options: ReadOptions = {}): CellReader {
  const { first = 0, count = 1 } = options;
  const layout = layoutOf(column);
  const size = sizeOf(layout.type);
  const [asStored, asNaN] = [false, true].map((nan) => numberPart(column, nan));
  const exact = isBigType(layout.type) && isIntegerValued(column) ? bigPart(column) : undefined;

  /** One number from each row, at the start of its cell. */
  function readLine(data: Strided, rows: Uint32Array | undefined, length: number, into: NumericArray): void {
    const type = typeOfArray(into);
    const read = (options.nulls ? options.nulls === "nan" : isFloatType(type)) ? asNaN : asStored;
    const isAsStored = type === column.type && !isScaled(column) && (read === asStored || column.null === undefined);
    if (isAsStored && !data.valid && length >= PIECE) {
      const swap = data.littleEndian === HOST_IS_LITTLE_ENDIAN ? 1 : size;
      copyRuns([{ data, target: 0, size, swap }], rows, length, bytesOf(into), size);
    } else if (exact && !isFloatType(type)) {
      const values = new BigInt64Array(length);
      exact(data, rows, length, values);
      castInto(into, values);
    } else if (type === "f64") {
      read(data, rows, length, into as Float64Array);
    } else if (data.valid) {
      const values = new Float64Array(length);
      read(data, rows, length, values);
      castInto(into, values);
    } else {
      for (let at = 0; at < length; at += PIECE) {
        const n = Math.min(PIECE, length - at);
        const piece = rows || at === 0 ? data : { ...data, offset: data.offset + at * data.stride };
        read(piece, rows?.subarray(at), n, pivot);
        castInto(into, n === PIECE ? pivot : pivot.subarray(0, n), at);
      }
    }
  }

  function readCells(data: ColumnData, rows: Uint32Array | undefined, length: number, into: NumericArray): void {
    const { bytes, littleEndian } = data;
    for (let i = 0; i < length; i++) {
      const row = rows ? rows[i] : i;
      const start = isVariable(data) ? data.starts[row] : data.offset + row * data.stride;
      const held = isVariable(data) ? layoutOf(column, data.counts[row]).count : layout.count;
      const n = Math.max(0, Math.min(count, held - first));
      const cell = into.subarray(i * count, (i + 1) * count);
      const valid = isValid(data, row) ? undefined : new Uint8Array((n + 7) >> 3);
      readLine({ bytes, offset: start + first * size, stride: size, littleEndian, valid }, undefined, n, cell);
      if (n < count) castInto(cell, new Uint8Array(count - n), n);
    }
  }

  return (data, rows, length, into) => {
    if (into.length < length * count) {
      throw new FunError("BAD_ARGUMENT", `an array of ${into.length} cannot hold ${length * count} values`);
    }
    if (isVariable(data) || first + count > layout.count) return readCells(data, rows, length, into);
    const offset = data.offset + first * size;
    if (count === 1) return readLine(first === 0 ? data : { ...data, offset }, rows, length, into);
    if (!rows && !data.valid && data.stride === count * size) {
      return readLine({ ...data, offset, stride: size }, undefined, length * count, into);
    }
    if (count > 16) return readCells(data, rows, length, into);
    const line = newArray(typeOfArray(into), length);
    for (let element = 0; element < count; element++) {
      readLine({ ...data, offset: offset + element * size }, rows, length, line);
      for (let i = 0; i < length; i++) into[i * count + element] = line[i];
    }
  };
}

function numberPart(column: Column, nullIsNaN: boolean): Part<Float64Array> {
  const { type } = layoutOf(column);
  const decode = DECODERS[type];
  const { scale = 1, zero = 0 } = column;
  const blank = nullIsNaN && column.null !== undefined ? Number(column.null) : undefined;
  // Past 2^53 neighbouring integers share a double, so nulls and offsets are settled before rounding.
  const wide = isBigType(type) && (blank !== undefined || (zero !== 0 && valueType(column) === "u64"));
  return (data, rows, length, into) => {
    const little = data.littleEndian && column.type !== "bits";
    const view = viewOf(data.bytes);
    if (wide) {
      const stored = blank === undefined ? undefined : BigInt(column.null ?? 0);
      for (let i = 0; i < length; i++) {
        const value = getBig(view, type, data.offset + (rows ? rows[i] : i) * data.stride, little);
        if (value === stored) into[i] = NaN;
        else into[i] = valueType(column) === "u64" ? Number(value + BigInt(zero)) : Number(value) * scale + zero;
      }
    } else {
      decode(view, data.offset, data.stride, little, rows, length, into);
      if (blank !== undefined) for (let i = 0; i < length; i++) if (into[i] === blank) into[i] = NaN;
      if (column.type === "bool") for (let i = 0; i < length; i++) if (into[i] > 0) into[i] = +(into[i] === TRUE_BYTE);
      if (isScaled(column)) for (let i = 0; i < length; i++) into[i] = into[i] * scale + zero;
    }
    if (data.valid) {
      const missing = nullIsNaN || isFloatType(type) ? NaN : Number(column.null ?? 0) * scale + zero;
      for (let i = 0; i < length; i++) if (!isValid(data, rows ? rows[i] : i)) into[i] = missing;
    }
  };
}

function bigPart(column: Column): Part<BigInt64Array> {
  const [scale, zero] = [BigInt(column.scale ?? 1), BigInt(column.zero ?? 0)];
  const { type } = layoutOf(column);
  return (data, rows, length, into) => {
    const view = viewOf(data.bytes);
    for (let i = 0; i < length; i++) {
      const row = rows ? rows[i] : i;
      const at = data.offset + row * data.stride;
      into[i] =
        (isValid(data, row) ? getBig(view, type, at, data.littleEndian) : BigInt(column.null ?? 0)) * scale + zero;
    }
  };
}

function getBig(view: DataView, type: NumericType, at: number, little: boolean): bigint {
  return type === "u64" ? view.getBigUint64(at, little) : view.getBigInt64(at, little);
}

/** The numeric type that holds a column's values exactly. */
export function naturalType(column: Column): NumericType {
  const type = valueType(column);
  return isNumericType(type) ? type : isScaled(column) ? "f64" : layoutOf(column).type;
}

/** The stored bytes of one cell, sharing the batch's memory. */
export function cellOf(column: Column, data: ColumnData, row: number): Uint8Array {
  const start = isVariable(data) ? data.starts[row] : data.offset + row * data.stride;
  return data.bytes.subarray(start, start + cellBytes(column, isVariable(data) ? data.counts[row] : column.repeat));
}

/** The bytes of a string cell, up to its first NUL and without trailing blanks. */
export function stringBytes(column: Column, data: ColumnData, row: number): Uint8Array {
  return unpadded(isValid(data, row) ? cellOf(column, data, row) : new Uint8Array(0));
}

/** Each string of a cell, likewise. A cell that has a length of its own may hold fewer than `stringCount`. */
export function stringsOf(column: Column, data: ColumnData, row: number): Uint8Array[] {
  const most = stringCount(column);
  if (most === 1) return [stringBytes(column, data, row)];
  const [cell, width] = [cellOf(column, data, row), Number(column.shape?.[0])];
  const length = isValid(data, row) ? Math.min(most, Math.ceil(cell.length / width)) : 0;
  return Array.from({ length }, (_, i) => unpadded(cell.subarray(i * width, (i + 1) * width)));
}

function unpadded(text: Uint8Array): Uint8Array {
  const nul = text.indexOf(0);
  let end = nul < 0 ? text.length : nul;
  while (end > 0 && text[end - 1] === 0x20) end--;
  return text.subarray(0, end);
}
