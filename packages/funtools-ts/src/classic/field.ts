import {
  type Batch,
  batchReader,
  cellBytes,
  type Column,
  type ColumnRequests,
  FunError,
  isIntegerValued,
  isNumericType,
  layoutOf,
  naturalType,
  newArray,
  type NumericArray,
  type NumericType,
  sizeOf,
  typeOfArray,
} from "@funtools-ts/core";
import type { ColumnRequest } from "@funtools-ts/core/internal";
import { type Piece, rowsIn } from "./cursor.js";

/** A member of the C program's row struct. */
export interface Member {
  /** Its name in a row. */
  readonly key: string;
  /** The column of the input, or `$region` or `$n`; undefined if it is not read. */
  readonly source: string | undefined;
  /** The name and type that it is written with. */
  readonly column: Column;
  /** `list` is a variable column, with an array for each row. */
  readonly shape: "number" | "boolean" | "vector" | "string" | "list";
  readonly type: NumericType;
  /** Numbers in a cell. */
  readonly count: number;
}

export function fieldOf(key: string, source: string | undefined, column: Column): Member {
  const natural = naturalType(column);
  const bits = column.type === "bits";
  const type = bits ? "u8" : natural === "i8" ? "i16" : natural;
  const count = bits ? cellBytes(column) : layoutOf(column).count;
  const scalar = column.type === "bool" ? "boolean" : "number";
  const shape =
    column.type === "string" ? "string" : column.variable ? "list" : bits || count !== 1 ? "vector" : scalar;
  return { key, source, column, shape, type, count };
}

/** A column of the file as a row holds it: with its scaling applied, and as in C a J if that is whole and fits. */
export function heldColumn(column: Column): Column {
  const { name, type, repeat, variable, scale = 1, zero = 0 } = column;
  if (!isNumericType(type)) return column;
  const fitsInt = isIntegerValued(column) && Math.abs(scale) * 256 ** sizeOf(type) + Math.abs(zero) < 2 ** 31;
  const natural = naturalType(column);
  return { name, type: natural === "f64" && fitsInt ? "i32" : natural, repeat, variable };
}

function requestOf({ shape, type, count }: Member): ColumnRequest {
  return shape === "string" ? "string" : shape === "list" ? `${type}[][]` : { type, count };
}

/** The cells of a field for some rows. Vectors lie end to end. */
export type Cells = ReturnType<typeof newArray> | unknown[];

export function zeroCells({ shape, type, count }: Member, rows: number): Cells {
  if (shape === "string") return new Array<string>(rows).fill("");
  return shape === "list" ? Array.from({ length: rows }, () => newArray(type, 0)) : newArray(type, rows * count);
}

/** The elements of `Cells` that one row takes. */
export function stepOf({ shape, count }: Member): number {
  return shape === "string" || shape === "list" ? 1 : count;
}

type Row = Record<string, unknown>;

/** Turns stored rows into the program's objects or arrays. Each batch is decoded once, however it is cut up. */
export class RowMaker {
  private readonly readers: ((batch: Batch) => Cells)[];
  /** With own properties from the start, so that a column named __proto__ takes a value. */
  private readonly template: Row;
  private decoded: { readonly batch: Batch; readonly cells: Cells[] } | undefined;

  constructor(
    private readonly fields: readonly Member[],
    columns: readonly Column[],
  ) {
    this.readers = fields.map((field) => fieldReader(field, columns));
    this.template = Object.fromEntries(fields.map(({ key }) => [key, 0]));
  }

  /** Fills the objects that `rows` has, and adds those that it lacks. */
  objects(pieces: readonly Piece[], rows: Row[]): Row[] {
    let at = 0;
    for (const piece of pieces) {
      const cells = this.cellsOf(piece.batch);
      for (let i = at; i < at + piece.count; i++) rows[i] ??= { ...this.template };
      this.fields.forEach((field, k) => fillObjects(field, cells[k], piece, rows, at));
      at += piece.count;
    }
    return rows;
  }

  arrays(pieces: readonly Piece[], given: Row | null): Row {
    const arrays =
      given ?? Object.fromEntries(this.fields.map((field) => [field.key, zeroCells(field, rowsIn(pieces))]));
    let at = 0;
    for (const { batch, start, count } of pieces) {
      const cells = this.cellsOf(batch);
      this.fields.forEach((field, k) => {
        const [from, into, step] = [cells[k], arrays[field.key], stepOf(field)];
        if (Array.isArray(from)) for (let i = 0; i < count; i++) (into as unknown[])[at + i] = from[start + i];
        else (into as Float64Array).set(from.subarray(start * step, (start + count) * step) as Float64Array, at * step);
      });
      at += count;
    }
    return arrays;
  }

  /** Refuses arrays that could not take `maxrow` rows, before any row is read and lost. */
  checkArrays(arrays: Row, maxrow: number): void {
    for (const field of this.fields) {
      const { key, type, shape, count } = field;
      const array = arrays[key];
      const listed = shape === "string" || shape === "list";
      if (
        listed ? Array.isArray(array) : typeOfArray(array) === type && (array as NumericArray).length >= maxrow * count
      )
        continue;
      throw new FunError(
        "BAD_ARGUMENT",
        `${key} needs ${listed ? "an array" : `an array of ${maxrow * count} values of type ${type}`}`,
      );
    }
  }

  private cellsOf(batch: Batch): Cells[] {
    if (this.decoded?.batch !== batch) this.decoded = { batch, cells: this.readers.map((read) => read(batch)) };
    return this.decoded.cells;
  }
}

function fieldReader(field: Member, columns: readonly Column[]): (batch: Batch) => Cells {
  const { source, shape, column } = field;
  if (source === undefined) return ({ length }) => zeroCells(field, length);
  const read = batchReader<ColumnRequests>(columns, { [source]: requestOf(field) });
  if (shape !== "string" || column.variable) return (batch) => read(batch)[source];
  return (batch) => (read(batch)[source] as string[]).map((text) => text.slice(0, column.repeat).trimEnd());
}

function fillObjects({ key, shape, count, type }: Member, cells: Cells, piece: Piece, rows: Row[], at: number): void {
  const { start, count: length } = piece;
  if (shape === "boolean") {
    for (let i = 0; i < length; i++) rows[at + i][key] = cells[start + i] !== 0;
  } else if (shape !== "vector") {
    for (let i = 0; i < length; i++) rows[at + i][key] = cells[start + i];
  } else {
    const numbers = cells as Float64Array;
    for (let i = 0, from = start * count; i < length; i++, from += count) {
      const old = rows[at + i][key] as Float64Array;
      if (typeOfArray(old) === type && old.length === count) old.set(numbers.subarray(from, from + count));
      else rows[at + i][key] = numbers.slice(from, from + count);
    }
  }
}
