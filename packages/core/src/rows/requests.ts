import type { NumericArray, NumericArrays, NumericType } from "../numeric.js";

/** Some elements of a vector column. */
export interface VectorRequest<T extends NumericType = NumericType> {
  readonly type: T;
  /** The first element, from 0. */
  readonly first?: number;
  /** How many; by default the rest. Elements past the end read as 0. */
  readonly count?: number;
}

/**
 * The type to read a column as: `"f32"` for a scalar, `"f32[]"` for a whole vector, `"f32[][]"` for an array for each
 * row, which a variable column needs, `"string[]"` for each row's array of strings, or `"auto"` for whichever of these
 * holds the values exactly.
 */
export type ColumnRequest =
  NumericType | `${NumericType}[]` | `${NumericType}[][]` | VectorRequest | "string" | "string[]" | "bool" | "auto";

/** By column name, in any case. `$region` is the region number, and `$n` the row in the file, from 1. */
export type ColumnRequests = Readonly<Record<string, ColumnRequest>>;

/** The values of a column in a batch. The vectors of successive rows come end to end. */
export type ColumnValues = NumericArray | NumericArray[] | string[] | string[][] | boolean[];
/** The value of a column in a row. */
export type Cell = number | bigint | string | string[] | boolean | NumericArray;

type ValuesByName = NumericArrays & { [T in NumericType as `${T}[]`]: NumericArrays[T] } & {
  [T in NumericType as `${T}[][]`]: NumericArrays[T][];
} & { string: string[]; "string[]": string[][]; bool: boolean[]; auto: ColumnValues };

type ValuesOf<R> = R extends keyof ValuesByName
  ? ValuesByName[R]
  : R extends VectorRequest
    ? NumericArrays[R["type"]]
    : never;

type CellOf<R> = R extends "auto"
  ? Cell
  : R extends `${NumericType}[]` | VectorRequest
    ? ValuesOf<R>
    : ValuesOf<R> extends ArrayLike<infer Element>
      ? Element
      : never;

export type ColumnsOf<R> = R extends ColumnRequests
  ? { -readonly [K in keyof R]: ValuesOf<R[K]> }
  : Record<string, ColumnValues>;

export type RowOf<R> = R extends ColumnRequests ? { -readonly [K in keyof R]: CellOf<R[K]> } : Record<string, Cell>;
