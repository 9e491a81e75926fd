import {
  type Column,
  type ColumnData,
  castInto,
  cellReader,
  HOST_IS_LITTLE_ENDIAN,
  indexOfColumn,
  isBigType,
  isFloatType,
  isIntegerValued,
  isNumericType,
  isScaled,
  isValid,
  layoutOf,
  type NumericArray,
  type NumericType,
  parseColumnType,
  sizeOf,
  stridedOf,
  suggest,
  valueType,
} from "@funtools-ts/core";
import { errorAt, type Position } from "../expression/syntax.js";
import { located } from "./machine.js";
import type { Mention } from "./nodes.js";
import { FALSE_BYTE, TRUE_BYTE } from "@funtools-ts/core/internal";

/** A column that a program names, with its cells as the program sees them. */
export class Cells {
  /** The C type of an element. */
  readonly type: NumericType;
  readonly count: number;
  /** Bytes in a cell. */
  readonly size: number;
  /** Where the cells start in memory. */
  address = 0;
  /** Whether the output takes them from memory, and not from the input. */
  isComputed: boolean;
  private readonly isWidened: boolean;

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
  }

  /** What fills the cells of some rows. */
  reader(): (data: readonly ColumnData[], rows: Uint32Array | undefined, length: number, into: NumericArray) => void {
    const { source, column, count } = this;
    if (!source)
      return (_data, _rows, _length, into) =>
        into.fill((sizeOf(this.type) === 8 && !isFloatType(this.type) ? 0n : 0) as never);
    const old = source.column;
    const isRaw = old.type === column.type && (old.type === "bool" || (old.type === "bits" && !old.variable));
    const stored: Column = isRaw
      ? { ...old, type: "u8", repeat: old.type === "bits" ? Math.ceil(old.repeat / 8) : old.repeat }
      : old;
    const nulls = isScaled(old) && isFloatType(this.type) ? "nan" : "stored";
    const plain = cellReader(stored, { count, nulls });
    const isCut = isFloatType(layoutOf(old).type) && (this.type === "i32" || this.type === "i64");
    const read = isCut ? cutting(plain, 8 * sizeOf(this.type)) : plain;
    const blank =
      column.null === undefined ? undefined : isBigType(this.type) ? BigInt(column.null) : Number(column.null);
    return (columns, rows, length, into) => {
      const data = columns[source.position];
      read(data, rows, length, into);
      if (!data.valid || blank === undefined) return;
      for (let i = 0; i < length; i++) {
        if (!isValid(data, rows ? rows[i] : i)) into.fill(blank as never, i * count, (i + 1) * count);
      }
    };
  }

  /** Cells, end to end, as the data of an output column. */
  data(cells: Uint8Array): ColumnData {
    if (this.isWidened) {
      const values = new Float64Array(cells.buffer, cells.byteOffset, cells.length / 8);
      return stridedOf(new Int32Array(values), this.count);
    }
    const isLogical = this.column.type === "bool";
    const bytes = isLogical ? cells.map((byte) => (byte === 0 || byte === FALSE_BYTE ? FALSE_BYTE : TRUE_BYTE)) : cells;
    return { bytes, offset: 0, stride: this.size, littleEndian: HOST_IS_LITTLE_ENDIAN };
  }
}

/** Reads floats as signed integers, where compiled C gives the least integer for NaN and for what does not fit. */
function cutting(read: ReturnType<typeof cellReader>, bits: number): ReturnType<typeof cellReader> {
  const limit = 2 ** (bits - 1);
  return (data, rows, length, into) => {
    const values = new Float64Array(into.length);
    read(data, rows, length, values);
    for (let i = 0; i < values.length; i++) if (!(Math.abs(values[i]) < limit)) values[i] = -limit;
    castInto(into, values);
  };
}

/** The cells of each mention. A type that one mention gives holds for all. */
export function resolveColumns(mentions: readonly Mention[], columns: readonly Column[]): Map<Mention, Cells> {
  const groups = new Map<number | string, Mention[]>();
  for (const mention of mentions) {
    const position = indexOfColumn(columns, mention.name);
    const key = position < 0 ? mention.name.toUpperCase() : position;
    const group = groups.get(key) ?? [];
    group.push(mention);
    groups.set(key, group);
  }
  const resolved = new Map<Mention, Cells>();
  for (const [key, group] of groups) {
    const { name, at } = group[0];
    const source = typeof key === "number" ? { position: key, column: columns[key] } : undefined;
    const typed = typeOf(group);
    let column = typed;
    if (source) column = typed ? retyped(source.column, typed, at) : asSeen(source.column);
    if (!column) {
      const names = columns.flatMap((one) => one.name || []);
      throw errorAt(
        at,
        `no column ${name}: ${suggest(name, names)}; a new one needs a type, as in cur->${name}:D`,
        "NO_COLUMN",
      );
    }
    if (column.repeat === 0) throw errorAt(at, `the column ${name} has no elements`, "BAD_ARGUMENT");
    const cells = new Cells(column, source, typed !== undefined, at);
    for (const mention of group) resolved.set(mention, cells);
  }
  return resolved;
}

function typeOf(group: readonly Mention[]): Column | undefined {
  let found: Column | undefined;
  for (const { type, at } of group) {
    if (type === undefined) continue;
    const column = located(at, () => parseColumnType(group[0].name, type));
    if (found && (found.type !== column.type || found.repeat !== column.repeat)) {
      throw errorAt(at, `the column ${found.name} is given two types`, "BAD_ARGUMENT");
    }
    found = { ...column, ...found };
  }
  return found;
}

/** To the C tool a scaled J column is a double, so that its quotients have fractions and its differences a sign. */
function asSeen(column: Column): Column {
  const plain = unscaled(column);
  return column.type === "i32" && isScaled(column) ? { ...plain, type: "f64", null: undefined } : plain;
}

/** A scaled column in a type that holds its values, so that what is stored into it is kept as it is. */
function unscaled(column: Column): Column {
  if (!isScaled(column)) return column;
  const { scale = 1, zero = 0, ...plain } = column;
  let type = valueType(column);
  if (type === "f64" && isIntegerValued(column)) {
    const most =
      2 ** (8 * sizeOf(layoutOf(column).type) - (column.type === "u8" ? 0 : 1)) * Math.abs(scale) + Math.abs(zero);
    type = most <= 2 ** 31 ? "i32" : "i64";
  }
  const isWhole = isNumericType(type) && !isFloatType(type);
  const blank = isWhole && column.null !== undefined ? BigInt(column.null) * BigInt(scale) + BigInt(zero) : undefined;
  return {
    ...plain,
    type,
    null: blank === undefined || sizeOf(layoutOf({ ...plain, type }).type) === 8 ? blank : Number(blank),
  };
}

function retyped(old: Column, typed: Column, at: Position): Column {
  const isText = (column: Column): boolean => column.type === "string";
  if (isText(old) !== isText(typed) || (typed.type === "bits" && old.type !== "bits")) {
    throw errorAt(
      at,
      `the column ${old.name} cannot change from ${old.type} to ${typed.type}: make a new one`,
      "BAD_ARGUMENT",
    );
  }
  const { name, unit, min, max, binSize, keywords, shape, null: blank } = unscaled(old);
  const { type } = layoutOf(typed);
  const [bits, wide] = [8 * sizeOf(type), BigInt(blank ?? 0)];
  const fits = wide === (type.startsWith("u") ? BigInt.asUintN(bits, wide) : BigInt.asIntN(bits, wide));
  const keepsBlank = fits && isNumericType(typed.type) && !isFloatType(type);
  return {
    ...{ unit, min, max, binSize },
    ...typed,
    name,
    shape: typed.repeat === old.repeat ? shape : undefined,
    null: keepsBlank ? blank : undefined,
    // A display format belongs to the old type.
    keywords: keywords?.filter(({ pattern }) => pattern !== "TDISP#" || typed.type === old.type),
  };
}
