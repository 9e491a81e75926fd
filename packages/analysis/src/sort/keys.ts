import { type Column, cellBytes, cellReader, FunError, isVariable, type NumericType } from "@funtools-ts/core";
import type { RowBuffer } from "./row-buffer.js";

export interface SortKey {
  /** The column's position. */
  readonly column: number;
  /** Put an integer column's null after its values, where by default it is the number that is stored. */
  readonly nullsLast?: boolean | undefined;
  /** The greatest value first. NaN, and a null that is to be last, stay last. */
  readonly descending?: boolean | undefined;
}

/** A key as unsigned 32-bit words, the highest first, which order the rows as the key's values do. */
export interface KeyWords {
  width(row: number): number;
  /** The same for all rows from their width on. */
  word(row: number, index: number): number;
}

const SIGN = 0x80000000;
const LAST = 0xffffffff;

/** Refuses a column whose cells have no order. */
export function checkSortable(column: Column, file?: string): void {
  const { name, type, repeat, variable, shape } = column;
  if (type === "c64" || type === "c128") {
    throw new FunError("BAD_ARGUMENT", `column ${name} is complex, and has no order`, { file });
  }
  const scalar =
    type === "string" ? !shape?.slice(1).some((n) => n > 1) : !variable && (type === "bits" || repeat === 1);
  if (!scalar) throw new FunError("BAD_ARGUMENT", `column ${name} is a vector, and a key must be a scalar`, { file });
}

/** The keys of the rows that a buffer holds now. */
export function keyWords(keys: readonly SortKey[], rows: RowBuffer): KeyWords[] {
  return keys.flatMap(({ column: index, nullsLast, descending }) => {
    const flip = descending ? -1 : 0;
    const { type, null: blank } = rows.columns[index];
    const words = type === "string" || type === "bits" ? byteWords(rows, index, flip) : numberWords(rows, index, flip);
    return nullsLast && blank !== undefined ? [nullWords(rows, index), words] : [words];
  });
}

/** Compares two rows, which may lie in different buffers, from the key `first` on. */
export function compareRows(a: readonly KeyWords[], i: number, b: readonly KeyWords[], j: number, first = 0): number {
  for (let key = first; key < a.length; key++) {
    const left = a[key];
    const right = b[key];
    for (let k = 0, width = Math.max(left.width(i), right.width(j)); k < width; k++) {
      const difference = left.word(i, k) - right.word(j, k);
      if (difference !== 0) return difference;
    }
  }
  return 0;
}

type WordReader = (view: DataView, at: number, index: number, flip: number) => number;

// A scale keeps or reverses the order of the stored values, so they need no decoding: `flip` is all ones to reverse.
const WORD_READERS: Readonly<Record<NumericType, WordReader>> = {
  u8: (view, at, _, flip) => view.getUint8(at) ^ flip,
  i8: (view, at, _, flip) => view.getInt8(at) ^ SIGN ^ flip,
  u16: (view, at, _, flip) => view.getUint16(at) ^ flip,
  i16: (view, at, _, flip) => view.getInt16(at) ^ SIGN ^ flip,
  u32: (view, at, _, flip) => view.getInt32(at) ^ flip,
  i32: (view, at, _, flip) => view.getInt32(at) ^ SIGN ^ flip,
  u64: (view, at, index, flip) => view.getInt32(at + 4 * index) ^ flip,
  i64: (view, at, index, flip) => view.getInt32(at + 4 * index) ^ (index === 0 ? SIGN : 0) ^ flip,
  f32: (view, at, _, flip) => floatWord(view.getFloat32(at), view.getInt32(at), 0, flip),
  f64: (view, at, index, flip) => floatWord(view.getFloat64(at), view.getInt32(at + 4 * index), index, flip),
};

/** Both zeros are equal, and NaN comes last. */
function floatWord(value: number, bits: number, index: number, flip: number): number {
  if (Number.isNaN(value)) return LAST;
  if (value < 0) return ~bits ^ flip;
  return (index === 0 ? bits | SIGN : bits) ^ flip;
}

function numberWords(rows: RowBuffer, index: number, reversed: number): KeyWords {
  const column = rows.columns[index];
  const read = WORD_READERS[column.type === "bool" ? "u8" : (column.type as NumericType)];
  const { view, layout } = rows;
  const [offset, stride] = [layout.offsets[index], layout.stride];
  const flip = (column.scale ?? 1) < 0 ? ~reversed : reversed;
  const width = Math.ceil(cellBytes(column) / 4);
  return { width: () => width, word: (row, k) => read(view, offset + row * stride, k, flip) >>> 0 };
}

/** A string ends at its first NUL, and its trailing blanks do not count. */
function byteWords(rows: RowBuffer, index: number, flip: number): KeyWords {
  const column = rows.columns[index];
  const data = rows.column(index);
  const { bytes } = data;
  const startOf = isVariable(data)
    ? (row: number): number => data.starts[row]
    : (row: number): number => data.offset + row * data.stride;
  const lengths = isVariable(data) ? data.counts : new Uint32Array(rows.length).fill(cellBytes(column));
  for (let row = 0; column.type === "string" && row < rows.length; row++) {
    const start = startOf(row);
    let length = 0;
    while (length < lengths[row] && bytes[start + length] !== 0) length++;
    while (length > 0 && bytes[start + length - 1] === 0x20) length--;
    lengths[row] = length;
  }
  return {
    width: (row) => (lengths[row] + 3) >>> 2,
    word(row, k) {
      const start = startOf(row);
      let word = 0;
      for (let at = 4 * k; at < 4 * k + 4; at++) word = (word << 8) | (at < lengths[row] ? bytes[start + at] : 0);
      return (word ^ flip) >>> 0;
    },
  };
}

function nullWords(rows: RowBuffer, index: number): KeyWords {
  const values = new Float32Array(rows.length);
  cellReader(rows.columns[index])(rows.column(index), undefined, rows.length, values);
  return { width: () => 1, word: (row) => (Number.isNaN(values[row]) ? 1 : 0) };
}
