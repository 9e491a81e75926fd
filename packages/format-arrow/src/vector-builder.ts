import {
  type Column,
  type ColumnData,
  cellBytes,
  cellReader,
  decodeString,
  isFloatType,
  isValid,
  isVariable,
  layoutOf,
  type NumericType,
  naturalType,
  sizeOf,
  stringCount,
  stringsOf,
} from "@funtools-ts/core";
import { Room } from "./room.js";
import { packLists, type Vector } from "./vector.js";

type CellReader = ReturnType<typeof cellReader>;

/** From this size the engine's own copy beats a loop. */
const LONG_CELL_BYTES = 48;
const BLANK = 0x20;

// Each is in use only within one call.
const packed = new Room("u8");
const reals = new Room("f64");

/** Gathers the values of one column, batch by batch, in memory that serves every group. */
export class VectorBuilder {
  rows = 0;
  private readonly type: NumericType;
  /** The elements in each row, unless that varies. */
  private readonly count: number | undefined;
  private readonly values: Room<NumericType>;
  private readonly offsets = new Room("u32");
  private readonly missing = new Room("u8");
  /** Whether `missing` is in use. */
  private mayMiss = false;
  private readonly readCells: CellReader;
  private readonly readLine: CellReader;

  constructor(private readonly column: Column) {
    const isText = column.type === "string";
    this.type = isText ? "u8" : naturalType(column);
    this.count = isText || column.variable ? undefined : layoutOf(column).count;
    this.values = new Room(this.type);
    this.readCells = cellReader(column, { count: layoutOf(column).count });
    this.readLine = cellReader({ ...column, repeat: Math.max(1, column.repeat) });
  }

  /** The size of the values in the first rows. */
  bytesIn(rows: number): number {
    return this.elementsIn(rows) * sizeOf(this.type);
  }

  /** `rows` are positions in `data`. With `isRun` they follow each other without a gap. */
  add(data: ColumnData, rows: Uint32Array, isRun: boolean): void {
    const { column } = this;
    if (stringCount(column) > 1) this.addStringLists(data, rows);
    else if (column.type === "string") this.addStrings(data, rows);
    else this.addNumbers(data, rows, isRun);
    this.rows += rows.length;
  }

  /** The first rows, which last until the next `add`. The builder is then empty. */
  take(rows: number): Vector {
    const { count } = this;
    const length = this.elementsIn(rows);
    const offsets = count === 1 ? undefined : this.offsets.first(rows + 1);
    for (let row = 0; offsets && count !== undefined && row <= rows; row++) offsets[row] = row * count;
    const missing = this.mayMiss ? this.missing.first(length) : undefined;
    [this.rows, this.mayMiss] = [0, false];
    return { rows, values: this.values.first(length), offsets, missing: missing?.includes(1) ? missing : undefined };
  }

  private elementsIn(rows: number): number {
    return this.count === undefined ? this.offsets.first(rows + 1)[rows] : rows * this.count;
  }

  /** The offsets from the last row's end on, with room for more rows. */
  private nextOffsets(rows: number): Uint32Array {
    return this.offsets.first(this.rows + rows + 1).subarray(this.rows);
  }

  private addStringLists(data: ColumnData, rows: Uint32Array): void {
    const lists = packLists(Array.from(rows, (row) => stringsOf(this.column, data, row).map(utf8Of)));
    const offsets = this.nextOffsets(rows.length);
    const [start] = offsets;
    lists.offsets?.forEach((offset, i) => (offsets[i] = start + offset));
    (this.values.first(start + lists.values.length) as Uint8Array).set(lists.values as Uint8Array, start);
  }

  /** A string ends at its first zero, and has no blanks at its end. */
  private addStrings(data: ColumnData, rows: Uint32Array): void {
    const [{ bytes }, { repeat }, offsets] = [data, this.column, this.nextOffsets(rows.length)];
    let at = offsets[0];
    let text = this.values.first(at) as Uint8Array;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const start = isVariable(data) ? data.starts[row] : data.offset + row * data.stride;
      const size = !isValid(data, row) ? 0 : isVariable(data) ? data.counts[row] : repeat;
      // A letter of Latin-1 takes two bytes in UTF-8.
      if (at + 2 * size > text.length) text = this.values.first(at + 2 * size + 2 ** 12) as Uint8Array;
      let bits = 0;
      for (let k = start; k < start + size && bytes[k] !== 0; k++) bits |= text[at++] = bytes[k];
      while (at > offsets[i] && text[at - 1] === BLANK) at--;
      if (bits >= 0x80) {
        const letters = utf8Of(text.subarray(offsets[i], at));
        text.set(letters, offsets[i]);
        at = offsets[i] + letters.length;
      }
      offsets[i + 1] = at;
    }
  }

  private addNumbers(data: ColumnData, rows: Uint32Array, isRun: boolean): void {
    const { column, count } = this;
    const start = this.elementsIn(this.rows);
    if (count === undefined) {
      const offsets = this.nextOffsets(rows.length);
      for (let i = 0; i < rows.length; i++) offsets[i + 1] = offsets[i] + this.numbersIn(data, rows[i]);
    }
    const end = this.elementsIn(this.rows + rows.length);
    if (end === start) return;

    let read = (into: Parameters<CellReader>[3]): void => this.readCells(data, rows, rows.length, into);
    const isLine = count === undefined || (count > 1 && !data.valid && !isVariable(data));
    if (isLine) {
      const line = this.lineOf(data, rows, end - start);
      read = (into) => this.readLine(line, undefined, end - start, into);
    } else if (isRun && !data.valid && !isVariable(data)) {
      const run = { ...data, offset: data.offset + rows[0] * data.stride };
      read = (into) => this.readCells(run, undefined, rows.length, into);
    }
    read(this.values.first(end).subarray(start));

    const hasNulls = column.null !== undefined || (data.valid !== undefined && !isFloatType(this.type));
    if (column.type !== "bool" && !hasNulls && !this.mayMiss) return;
    const missing = this.missing
      .first(end)
      .fill(0, this.mayMiss ? start : 0)
      .subarray(start);
    this.mayMiss = true;
    if (column.type === "bool") {
      const { bytes } = this.lineOf(data, rows, end - start);
      for (let i = 0; i < missing.length; i++) if (bytes[i] === 0) missing[i] = 1;
    } else if (hasNulls) {
      const values = reals.first(missing.length);
      read(values);
      for (let i = 0; i < missing.length; i++) if (Number.isNaN(values[i])) missing[i] = 1;
    }
  }

  private numbersIn(data: ColumnData, row: number): number {
    if (!isVariable(data)) return layoutOf(this.column).count;
    return isValid(data, row) ? layoutOf(this.column, data.counts[row]).count : 0;
  }

  /** The stored numbers of some cells end to end, each as a row of its own. Those of a null cell are zeros. */
  private lineOf(data: ColumnData, rows: Uint32Array, length: number): ColumnData {
    const [{ column, count }, { bytes: from, littleEndian }] = [this, data];
    const stride = sizeOf(layoutOf(column).type);
    const bytes = packed.first(length * stride);
    const offsets = count === undefined ? this.nextOffsets(rows.length) : undefined;
    const fixed = cellBytes(column);
    for (let i = 0, at = 0; i < rows.length; i++) {
      const row = rows[i];
      const start = isVariable(data) ? data.starts[row] : data.offset + row * data.stride;
      const size = offsets ? (offsets[i + 1] - offsets[i]) * stride : fixed;
      if (!isValid(data, row)) bytes.fill(0, at, at + size);
      else if (size >= LONG_CELL_BYTES) bytes.set(from.subarray(start, start + size), at);
      else for (let k = 0; k < size; k++) bytes[at + k] = from[start + k];
      at += size;
    }
    return { bytes, offset: 0, stride, littleEndian };
  }
}

function utf8Of(bytes: Uint8Array): Uint8Array {
  for (let at = 0; at < bytes.length; at++) if (bytes[at] >= 0x80) return new TextEncoder().encode(decodeString(bytes));
  return bytes;
}
