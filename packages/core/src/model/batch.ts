import { bytesOf, HOST_IS_LITTLE_ENDIAN, type NumericArray } from "./numeric.js";

/** Cells of one size, `stride` bytes apart: a field of records, or a plain array. */
export interface Strided {
  readonly bytes: Uint8Array;
  /** Where the first row's cell starts in `bytes`. */
  readonly offset: number;
  readonly stride: number;
  readonly littleEndian: boolean;
  /** A bit for each row, the lowest first, that is 0 for a null. Left out if no row is null in this way. */
  readonly valid?: Uint8Array | undefined;
}

/** Cells of varying size: those of a variable column, or strings without their padding. */
export interface Variable {
  readonly bytes: Uint8Array;
  /** Where each row's cell starts in `bytes`. */
  readonly starts: Uint32Array;
  /** Each cell's length, in the units of the column's `repeat`. */
  readonly counts: Uint32Array;
  readonly littleEndian: boolean;
  readonly valid?: Uint8Array | undefined;
}

export type ColumnData = Strided | Variable;

/** Some rows of a batch. */
export interface Selection {
  readonly count: number;
  /** Positions in the batch; the first `count` are in use. A filter gives them in ascending order. */
  readonly rows: Uint32Array;
  /** For each selected row its region from 1, -1 outside any region, or 0 if it fails but is kept as transparent. */
  readonly regions?: Int32Array | undefined;
}

/** Some thousands of rows as they are stored. It lasts until the next step of the scan that gave it. */
export interface Batch {
  /** The row of the table, from 0, at which the batch starts. */
  readonly firstRow: number;
  readonly length: number;
  /** By the position of the column in the table. One that was not asked for may be missing. */
  readonly columns: readonly ColumnData[];
  /** The rows that count. Left out if all do. */
  readonly selection?: Selection | undefined;
}

export function isVariable(data: ColumnData): data is Variable {
  return "starts" in data;
}

export function selectedCount(batch: Batch): number {
  return batch.selection?.count ?? batch.length;
}

let counting = new Uint32Array(0);

/** The rows from 0 to before `count`. The array is shared, and must not be changed. */
export function allRows(count: number): Uint32Array {
  if (counting.length < count) {
    counting = new Uint32Array(count);
    for (let i = 0; i < count; i++) counting[i] = i;
  }
  return counting.subarray(0, count);
}

export function isValid({ valid }: ColumnData, row: number): boolean {
  return !valid || (valid[row >> 3] & (1 << (row & 7))) !== 0;
}

/** A typed array as column data, with `count` numbers to a cell. It shares the array's memory. */
export function stridedOf(array: NumericArray, count = 1): Strided {
  return {
    bytes: bytesOf(array),
    offset: 0,
    stride: count * array.BYTES_PER_ELEMENT,
    littleEndian: HOST_IS_LITTLE_ENDIAN,
  };
}
