import { type Column, type NumericArray, type NumericType, newArray, typeOfArray } from "@funtools-ts/core";

/** A column as Arrow and Parquet see it. */
export interface SchemaColumn {
  readonly name: string;
  /** `binary` is bytes that may or may not be text. */
  readonly type: NumericType | "bool" | "string" | "binary";
  readonly list: boolean;
  /** The length of every list, if the format states one. */
  readonly size?: number | undefined;
  readonly nullable: boolean;
  readonly unit?: string | undefined;
  readonly keywords?: Column["keywords"];
  /** The name of its type, if that is one which we cannot read. */
  readonly refused?: string | undefined;
}

/** Some rows of one field, in the form that both formats are turned into and made from. */
export interface Vector {
  readonly rows: number;
  /** All elements end to end: bytes for strings, with a zero after each one of a list, and 0 or 1 for logicals. */
  readonly values: NumericArray;
  /** For strings and lists, where each row starts in `values` and where the last one ends. A null is empty. */
  readonly offsets?: Uint32Array | undefined;
  /** 1 for each element that is null. Left out if none is. */
  readonly missing?: Uint8Array | undefined;
}

export function isBytes({ type }: Pick<SchemaColumn, "type">): boolean {
  return type === "string" || type === "binary";
}

export function isStringList({ type, list }: SchemaColumn): boolean {
  return list && isBytes({ type });
}

export function elementType({ type }: SchemaColumn): NumericType {
  return type === "bool" || type === "string" || type === "binary" ? "u8" : type;
}

/** Where each cell starts if they stand end to end, and where the last one ends. */
export function startsOf(cells: readonly (ArrayLike<unknown> | undefined)[]): Uint32Array {
  const offsets = new Uint32Array(cells.length + 1);
  for (let row = 0; row < cells.length; row++) offsets[row + 1] = offsets[row] + (cells[row]?.length ?? 0);
  return offsets;
}

/** Strings as a vector. */
export function packBytes(cells: readonly (Uint8Array | undefined)[]): Vector {
  const offsets = startsOf(cells);
  const values = new Uint8Array(offsets[cells.length]);
  cells.forEach((cell, row) => cell && values.set(cell, offsets[row]));
  return { rows: cells.length, values, offsets };
}

export class NoTextError extends Error {}

/** Lists of strings, from all their strings and the number of the one at which each list starts. */
export function stringLists({ rows, values, offsets = new Uint32Array(1) }: Vector, starts: Uint32Array): Vector {
  const [from, bytes, ends] = [values as Uint8Array, new Uint8Array(offsets[rows] + rows), new Uint32Array(rows + 1)];
  for (let i = 0, to = 0; i < rows; ends[++i] = ++to) {
    let [at, end] = [offsets[i], offsets[i + 1]];
    while (end > at && from[end - 1] === 0) end--;
    for (; at < end; at++)
      if ((bytes[to++] = from[at]) === 0) throw new NoTextError("its lists hold no text: choose columns without it");
  }
  return {
    rows: starts.length - 1,
    values: bytes.subarray(0, ends[rows]),
    offsets: starts.map((first) => ends[first]),
  };
}

export function packLists(lists: readonly (readonly (Uint8Array | undefined)[])[]): Vector {
  return stringLists(packBytes(lists.flat()), startsOf(lists));
}

/** The strings of one row of lists. */
export function listedStrings({ values, offsets }: Vector, row: number): Uint8Array[] {
  const [bytes, strings] = [values as Uint8Array, [] as Uint8Array[]];
  for (let at = offsets?.[row] ?? 0, end; at < (offsets?.[row + 1] ?? 0); at = end + 1) {
    strings.push(bytes.subarray(at, (end = bytes.indexOf(0, at))));
  }
  return strings;
}

/** Vectors of one field, at least one, end to end. */
export function joinVectors(parts: readonly Vector[]): Vector {
  if (parts.length === 1) return parts[0];
  const rows = parts.reduce((sum, part) => sum + part.rows, 0);
  const length = parts.reduce((sum, part) => sum + part.values.length, 0);
  const values = newArray(typeOfArray(parts[0].values), length);
  const offsets = parts[0].offsets && new Uint32Array(rows + 1);
  const missing = parts.some((part) => part.missing) ? new Uint8Array(length) : undefined;
  let [row, at] = [0, 0];
  for (const part of parts) {
    (values as Float64Array).set(part.values as Float64Array, at);
    if (part.missing) missing?.set(part.missing, at);
    if (offsets && part.offsets) for (let i = 1; i <= part.rows; i++) offsets[row + i] = at + part.offsets[i];
    row += part.rows;
    at += part.values.length;
  }
  return { rows, values, offsets, missing };
}

/** The value of a decimal: exact if it is whole, and else the nearest double. */
export function decimalValue(unscaled: bigint, scale: number): number | bigint {
  if (scale !== 0) return Number(`${unscaled}e${-scale}`);
  if (BigInt.asIntN(64, unscaled) !== unscaled) throw new Error(`the decimal ${unscaled} does not fit 64 bits`);
  return unscaled;
}
