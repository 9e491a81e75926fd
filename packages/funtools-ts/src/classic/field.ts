import {
  cellBytes,
  type Column,
  isIntegerValued,
  isNumericType,
  layoutOf,
  naturalType,
  newArray,
  type NumericType,
  sizeOf,
} from "@funtools-ts/core";
import type { ColumnRequest } from "@funtools-ts/core/internal";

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

export function requestOf({ shape, type, count }: Member): ColumnRequest {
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
