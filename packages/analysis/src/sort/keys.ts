import { type Column, cellBytes, cellReader, FunError, isVariable, type NumericType, sizeOf } from "@funtools-ts/core";
import type { RowBuffer } from "./row-buffer.js";

export interface SortKey {
  /** The column's position. */
  readonly column: number;
  /** Put an integer column's null after its values, where by default it is the number that is stored. */
  readonly nullsLast?: boolean | undefined;
  /** The greatest value first. NaN, and a null that is to be last, stay last. */
  readonly descending?: boolean | undefined;
}

/** A key as signed 32-bit words, the highest first, which order the rows as the key's values do. */
export interface KeyWords {
  width(row: number): number;
  /** The same for all rows from their width on. */
  word(row: number, index: number): number;
  /** Gives one word of each of some rows, and the greatest of their widths. */
  fill(rows: Int32Array, start: number, end: number, index: number, into: Int32Array): number;
}

const SIGN = 1 << 31;
const LAST = ~SIGN;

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

/** A scale keeps or reverses the order of the stored values, so they need no decoding: `flip` is all ones to reverse. */
class NumberWords implements KeyWords {
  private readonly size: number;
  private readonly isSigned: boolean;
  /** The first word of infinity, or 0 for integers. */
  private readonly infinity: number;

  constructor(
    { type }: Column,
    private readonly view: DataView,
    private readonly offset: number,
    private readonly stride: number,
    private readonly flip: number,
  ) {
    this.size = type === "bool" ? 1 : sizeOf(type as NumericType);
    this.isSigned = type.startsWith("i");
    this.infinity = type === "f32" ? 0x7f800000 : type === "f64" ? 0x7ff00000 : 0;
  }

  width(): number {
    return this.size === 8 ? 2 : 1;
  }

  word(row: number, index: number): number {
    const { view, size, isSigned, infinity, flip } = this;
    const at = this.offset + row * this.stride;
    if (size === 1) return (isSigned ? view.getInt8(at) : view.getUint8(at)) ^ flip;
    if (size === 2) return (isSigned ? view.getInt16(at) : view.getUint16(at)) ^ flip;
    const high = view.getInt32(at);
    const low = size === 8 ? view.getInt32(at + 4) : 0;
    if (infinity === 0) return (index > 0 ? low ^ SIGN : isSigned ? high : high ^ SIGN) ^ flip;
    // Both zeros are equal, and NaN comes last.
    const magnitude = high & LAST;
    if (magnitude >= infinity && (magnitude > infinity || low !== 0)) return LAST;
    const negative = (magnitude | low) === 0 ? 0 : high >> 31;
    return (index > 0 ? low ^ SIGN : magnitude) ^ negative ^ flip;
  }

  fill(rows: Int32Array, start: number, end: number, index: number, into: Int32Array): number {
    const { view, offset, stride, size, isSigned, infinity, flip } = this;
    if (size !== 4) for (let i = start; i < end; i++) into[i] = this.word(rows[i], index);
    else {
      // In a short loop of their own, the reads of many rows can wait for memory at the same time.
      readWords(view, offset | 0, stride | 0, rows.subarray(start, end), into.subarray(start, end));
      if (infinity === 0) for (let i = start; i < end; i++) into[i] ^= isSigned ? flip : flip ^ SIGN;
      else orderSingles(into.subarray(start, end), flip);
    }
    return this.width();
  }
}

function readWords(view: DataView, offset: number, stride: number, rows: Int32Array, into: Int32Array): void {
  for (let i = 0; i < rows.length; i++) into[i] = view.getInt32((offset + Math.imul(rows[i], stride)) | 0);
}

/** As `word` does. */
function orderSingles(words: Int32Array, flip: number): void {
  for (let i = 0; i < words.length; i++) {
    const magnitude = words[i] & 0x7fffffff;
    words[i] = magnitude > 0x7f800000 ? 0x7fffffff : magnitude ^ (magnitude === 0 ? 0 : words[i] >> 31) ^ flip;
  }
}

function withFill({ width, word }: Omit<KeyWords, "fill">): KeyWords {
  function fill(rows: Int32Array, start: number, end: number, index: number, into: Int32Array): number {
    let most = 0;
    for (let i = start; i < end; i++) {
      into[i] = word(rows[i], index);
      most = Math.max(most, width(rows[i]));
    }
    return most;
  }
  return { width, word, fill };
}

function numberWords(rows: RowBuffer, index: number, reversed: number): KeyWords {
  const column = rows.columns[index];
  const { view, layout } = rows;
  const [offset, stride] = [layout.offsets[index], layout.stride];
  const flip = (column.scale ?? 1) < 0 ? ~reversed : reversed;
  return new NumberWords(column, view, offset, stride, flip);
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
  return withFill({
    width: (row) => (lengths[row] + 3) >>> 2,
    word(row, k) {
      const start = startOf(row);
      let word = 0;
      for (let at = 4 * k; at < 4 * k + 4; at++) word = (word << 8) | (at < lengths[row] ? bytes[start + at] : 0);
      return word ^ flip ^ SIGN;
    },
  });
}

function nullWords(rows: RowBuffer, index: number): KeyWords {
  const values = new Float32Array(rows.length);
  cellReader(rows.columns[index])(rows.column(index), undefined, rows.length, values);
  return withFill({ width: () => 1, word: (row) => (Number.isNaN(values[row]) ? 1 : 0) });
}
