import {
  type Batch,
  bytesOf,
  cellBytes,
  cellReader,
  type Column,
  type ColumnData,
  HOST_IS_LITTLE_ENDIAN,
  isBigType,
  isFloatType,
  isIntegerValued,
  isNumericType,
  isScaled,
  isValid,
  layoutOf,
  type NumericArray,
  type NumericType,
  selectedCount,
  sizeOf,
  stringBytes,
} from "@funtools-ts/core";
import { type CellReader, FALSE_BYTE, NullSearch, TRUE_BYTE } from "@funtools-ts/core/internal";
import { errorAt, type Position } from "../expression/syntax.js";
import { fits, misfit, roomOf } from "./fitting.js";
import type { Memory } from "./memory.js";

/** A column that a program names, with its cells as the program sees them. They lie in memory in numbered slots. */
export class Cells {
  /** The C type of an element. */
  readonly type: NumericType;
  readonly count: number;
  /** Bytes in a cell. */
  readonly size: number;
  /** The column's own null value, as the type of an element. */
  readonly blank: number | bigint | undefined;
  /** Where the cells start in memory. */
  address = 0;
  /** Whether the output takes them from memory, and not from the input. */
  isComputed: boolean;
  /** A null value for the output, if the column has none of its own. */
  addedNull: number | bigint | undefined;
  /** Defined in a rehearsal, which looks for that value. */
  search: NullSearch | undefined;
  wroteNull = false;
  private readonly isWidened: boolean;
  private readonly read: CellReader | undefined;

  constructor(
    /** The column as it is written if it is computed. */
    readonly column: Column,
    readonly source: { readonly position: number; readonly column: Column } | undefined,
    readonly isTyped: boolean,
    readonly at: Position,
  ) {
    const isBytes = column.type === "bits" || column.type === "string" || column.type === "bool";
    const { type, count } = layoutOf(column);
    // To the C tool a J column with TSCAL or TZERO is a double even if they are 1 and 0, and is cut when it is written.
    this.isWidened = column.type === "i32" && (column.scale ?? column.zero) !== undefined;
    this.type = isBytes ? "i8" : this.isWidened ? "f64" : type;
    this.size = count * (this.isWidened ? 8 : sizeOf(type));
    this.count = this.size / sizeOf(this.type);
    this.isComputed = isTyped;
    this.blank = column.null === undefined ? undefined : this.asElement(column.null);
    if (!source) return;
    const old = source.column;
    const isRaw = old.type === column.type && (old.type === "bool" || (old.type === "bits" && !old.variable));
    const nulls = isScaled(old) && isFloatType(this.type) ? "nan" : "stored";
    this.read = cellReader(isRaw ? asBytes(old) : old, { count: this.count, nulls });
  }

  /** Whether the input can give it a null. */
  get mayReadNull(): boolean {
    const old = this.source?.column;
    return old !== undefined && (old.null !== undefined || old.type === "bool" || isFloatType(layoutOf(old).type));
  }

  /** Whether it is written as integers, none of which stands for null. */
  get lacksNull(): boolean {
    const { type } = this.column;
    return this.isComputed && this.blank === undefined && isNumericType(type) && !isFloatType(type);
  }

  /** Fills the slots from `slot` on with the selected rows, and marks their nulls. */
  fill(memory: Memory, batch: Batch, slot: number): void {
    const { source, read, count, type, blank } = this;
    const [length, rows] = [selectedCount(batch), batch.selection?.rows];
    const [start, size] = [this.address + slot * this.size, sizeOf(type)];
    const into = memory.arrays[type].subarray(start / size, start / size + length * count);
    if (memory.followsNulls) memory.marks.fill(0, start, start + length * this.size);
    if (!source || !read) return void into.fill(this.asElement(0) as never);
    const data = batch.columns[source.position];
    read(data, rows, length, into);
    const mark = (i: number): void => {
      memory.followsNulls = true;
      memory.marks[start + i * size] = 1;
    };
    if (this.isTyped && (source.column.type !== this.column.type || isScaled(source.column))) {
      this.checkRetyped(source.column, data, batch, mark);
    } else if (this.column.type === "string") {
      if (source.column.repeat > count) this.checkShortened(source.column, data, batch);
    } else if (this.column.type === "bool") findAll(into, 0, mark);
    else if (blank !== undefined) findAll(into, blank, mark);
    else if (isFloatType(type)) findNaNs(into as Float64Array, mark);
    for (let i = 0; data.valid && i < length; i++) {
      if (isValid(data, rows ? rows[i] : i)) continue;
      if (blank !== undefined) into.fill(blank as never, i * count, (i + 1) * count);
      for (let k = 0; k < count; k++) mark(i * count + k);
    }
  }

  /** Some slots as the output stores them. `rows` are those of them that are written, if not all are. */
  stored(memory: Memory, slot: number, length: number, rows?: Uint32Array): Uint8Array {
    const start = this.address + slot * this.size;
    const [first, total] = [start / sizeOf(this.type), length * this.count];
    let values = memory.arrays[this.type].subarray(first, first + total);
    if (!this.isComputed) return bytesOf(values);
    if (this.isWidened) values = new Int32Array(values as Float64Array);
    else if (this.column.type === "bool")
      values = (values as Int8Array).map((byte) => (byte === 0 || byte === FALSE_BYTE ? FALSE_BYTE : TRUE_BYTE));
    else if (memory.followsNulls) values = values.slice();
    if (memory.followsNulls) this.putNulls(values, memory.marks.subarray(start), rows?.length ?? length, rows);
    return bytesOf(values);
  }

  /** Stored cells, end to end, as the data of an output column. */
  data(bytes: Uint8Array): ColumnData {
    return { bytes, offset: 0, stride: cellBytes(this.column), littleEndian: HOST_IS_LITTLE_ENDIAN };
  }

  startSearch(): void {
    if (this.lacksNull) this.search = new NullSearch(this.column);
  }

  private asElement(value: number | bigint): number | bigint {
    return isBigType(this.type) ? BigInt(value) : Number(value);
  }

  private putNulls(values: NumericArray, marks: Uint8Array, length: number, rows: Uint32Array | undefined): void {
    const { count, search, column } = this;
    const size = sizeOf(this.type);
    const ofType = column.type === "string" || column.type === "bool" ? 0 : isIntegerValued(column) ? undefined : NaN;
    const blank = this.blank ?? this.addedNull ?? ofType;
    for (let i = 0; i < length; i++) {
      for (let k = (rows ? rows[i] : i) * count, end = k + count; k < end; k++) {
        if (marks[k * size] === 0) search?.see(values[k]);
        else if (blank !== undefined) values[k] = blank;
        else if (search) this.wroteNull = true;
        else {
          const problem = `column ${column.name} has no value to spare for a null`;
          throw errorAt(this.at, `${problem}: give it a wider type, or test with isnull()`, "BAD_ARGUMENT");
        }
      }
    }
  }

  /** The values of a column that is given another type must fit that, and its nulls stay nulls. */
  private checkRetyped(old: Column, data: ColumnData, batch: Batch, mark: (i: number) => void): void {
    const { count, column } = this;
    const [length, rows] = [selectedCount(batch), batch.selection?.rows];
    const values = new Float64Array(length * count);
    const isLogical = old.type === "bool";
    cellReader(isLogical ? asBytes(old) : old, { count, nulls: "nan" })(data, rows, length, values);
    const room = roomOf(column);
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i]) || (isLogical && values[i] === 0)) mark(i);
      else if (room && !fits(values[i], room))
        throw this.refusal(batch, Math.floor(i / count), misfit(values[i], column));
    }
  }

  private checkShortened(old: Column, data: ColumnData, batch: Batch): void {
    const rows = batch.selection?.rows;
    for (let i = 0; i < selectedCount(batch); i++) {
      const { length } = stringBytes(old, data, rows ? rows[i] : i);
      if (length > this.count)
        throw this.refusal(
          batch,
          i,
          `a string of ${length} characters does not fit column ${old.name} of ${this.count}`,
        );
    }
  }

  private refusal({ firstRow, selection }: Batch, i: number, problem: string): Error {
    return errorAt(this.at, `${problem} (row ${firstRow + (selection?.rows[i] ?? i) + 1})`, "BAD_ARGUMENT");
  }
}

function asBytes(column: Column): Column {
  return { ...column, type: "u8", repeat: column.type === "bits" ? Math.ceil(column.repeat / 8) : column.repeat };
}

function findAll(values: NumericArray, wanted: number | bigint, found: (i: number) => void): void {
  for (let i = values.indexOf(wanted as never); i >= 0; i = values.indexOf(wanted as never, i + 1)) found(i);
}

function findNaNs(values: Float64Array | Float32Array, found: (i: number) => void): void {
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) found(i);
}
