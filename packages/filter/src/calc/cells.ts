// A row's cells in a program, and conversions that refuse a value for which its place has no room.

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
  typeLetter,
} from "@funtools-ts/core";
import { type CellReader, FALSE_BYTE, NullSearch, rangeOf, TRUE_BYTE } from "@funtools-ts/core/internal";
import { cast, promotedType } from "../expression/conversions.js";
import { errorAt, type Position } from "../expression/syntax.js";
import { application, constant, type Expression, inherited, type Value } from "../expression/tree.js";
import { type Integers, passing } from "./integers.js";
import type { Memory } from "./memory.js";
import type { Nulls } from "./nulls.js";

/** The numbers from `least` up to, but without, `past`. A fraction is cut first. */
export interface Room {
  readonly least: number;
  readonly past: number;
}

/** From here on a double rounds to an infinite float. */
const FLOAT_PAST = 2 ** 128 - 2 ** 103;
const C_NAMES: Readonly<Partial<Record<NumericType, string>>> = { i16: "a short", i32: "an int", i64: "a long" };

function roomIn(type: NumericType): Room {
  const [least, most] = rangeOf(type);
  return { least, past: most + 1 };
}

/** Undefined if it takes any number. A byte of a string or of bits may be given with a sign or without. */
function roomOf({ type }: Column): Room | undefined {
  if (type === "f64" || type === "c128") return undefined;
  if (type === "f32" || type === "c64") return { least: -FLOAT_PAST, past: FLOAT_PAST };
  if (type === "string" || type === "bits") return { least: -128, past: 256 };
  return roomIn(type === "bool" ? "i8" : type);
}

export function fits(value: number | bigint, { least, past }: Room): boolean {
  if (past === FLOAT_PAST && !Number.isFinite(Number(value))) return true;
  return (typeof value === "bigint" ? value : Math.trunc(value)) >= least && value < past;
}

function misfit(value: Value, column: Column): string {
  const problem = `${value} does not fit column ${column.name} of type ${typeLetter(column.type)}`;
  if (Number.isNaN(value)) return `${problem}: test with isnan(), or use the type D`;
  const isNumber = !/^(string|bits|bool|c64)$/.test(column.type);
  return isNumber ? `${problem}: give it a wider one, as in cur->${column.name}:D` : problem;
}

export class Fitting {
  constructor(
    private readonly nulls: Nulls,
    private readonly integers: Integers,
  ) {}

  /** A value as a variable's type. Only unsigned types and `char` wrap, and integers that are cast or change sign. */
  toType(value: Expression, type: NumericType, at: Position, isCast = false): Expression {
    const from = promotedType(value, at);
    const name = C_NAMES[type];
    const narrows = isFloatType(from) || (!isCast && (sizeOf(from) > sizeOf(type) || this.integers.isLoose(value)));
    if (!name || !narrows) return cast(value, type, at);
    const complaint = (misfit: Value): string => `${misfit} does not fit ${name}`;
    return cast(this.within(value, roomIn(type), complaint, at), type, at);
  }

  /** A value as a cell of `column`, which has this type in memory. */
  toCell(value: Expression, column: Column, type: NumericType, blank: Value | undefined, at: Position): Expression {
    if (value.kind === "conditional" && value.type !== "string") {
      const [test, ...branches] = value.operands;
      const [a, b] = branches.map((branch) => this.toCell(branch, column, type, blank, at));
      return { kind: "conditional", type, ...inherited([test, a, b] as const) };
    }
    // A constant that is NaN or the null value asks for a null.
    if (blank !== undefined && value.kind === "constant" && value.type !== "string") {
      const isBlank = Number.isNaN(value.value) || String(value.value) === String(blank);
      if (isBlank) return this.nulls.raising(constant(type, blank));
    }
    const room = roomOf(column);
    const needsCheck = room && (room.past !== FLOAT_PAST || promotedType(value, at) === "f64");
    const checked = needsCheck ? this.within(value, room, (number) => misfit(number, column), at) : value;
    const stored = cast(checked, type, at);
    if (blank === undefined || (stored.kind === "constant" && stored.value !== blank)) return stored;
    const refuse = (): Value => {
      if (this.nulls.isRaised) return blank;
      const advice = `store NAN for a null, or give it a wider type, as in cur->${column.name}:D`;
      throw errorAt(at, `${blank} is the null value of column ${column.name}: ${advice}`, "BAD_ARGUMENT");
    };
    const literal = isBigType(type) ? `${blank}n` : Number(blank);
    const operation = passing(
      (number) => number !== blank,
      (name) => `${name}!==${literal}`,
      refuse,
    );
    return application(type, operation, [stored]);
  }

  private within(value: Expression, room: Room, complaint: (value: Value) => string, at: Position): Expression {
    const type = promotedType(value, at);
    if (value.kind === "constant") {
      if (fits(value.value as number, room)) return value;
    } else if (!isFloatType(type)) {
      const bound = this.integers.bound(value);
      const own = roomIn(value.type as NumericType);
      const isInside = own.least >= room.least && own.past <= room.past && !this.integers.isLoose(value);
      if (isInside || (-bound >= room.least && bound < room.past)) return value;
    }
    const otherwise = (number: number | bigint): Value => {
      if (fits(number, room)) return number;
      if (this.nulls.isRaised) return typeof number === "bigint" ? 0n : 0;
      throw errorAt(at, complaint(number), "BAD_ARGUMENT");
    };
    const [least, past] = [room.least, room.past].map((end) => (isBigType(type) ? `${BigInt(end)}n` : end));
    const operation = passing(
      (number: number) => number >= room.least && number < room.past,
      (name) => `${name}>=${least}&&${name}<${past}`,
      otherwise,
    );
    const checked = application(value.type, operation, [value]);
    return type === "i32" ? this.integers.bounded(checked, 2 ** 31) : checked;
  }
}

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
