declare const brand: unique symbol;

/** An input's open extension, or an output file. */
export interface Fun {
  readonly [brand]: "Fun";
}
/** C's parameter list: `keyword=value` pairs with commas between them. */
export type Plist = string | null;
/** With `C` an output gets the input's other extensions too; with `c` only if the name has a `+`. */
export type OpenMode = "r" | "rc" | "rC" | "w" | "a";

export interface PixelArrays {
  8: Uint8Array;
  16: Int16Array;
  [-16]: Uint16Array;
  32: Int32Array;
  64: BigInt64Array;
  [-32]: Float32Array;
  [-64]: Float64Array;
}
export type Bitpix = keyof PixelArrays;
export type Pixels = PixelArrays[Bitpix];
/** The array that a plist selects, if it is a literal with `bitpix=`. */
export type PixelsFor<P> = {
  [B in Bitpix]: P extends `${string}bitpix=${B}${string}` ? PixelArrays[B] : never;
}[Bitpix] extends infer A
  ? [A] extends [never]
    ? Pixels
    : A
  : never;

export type Vector = Pixels | Uint32Array;
/** A string for `A`, a boolean for `L`, a bigint for `K`, bytes for `X`, and a Vector for more than one element. */
export type Cell = number | bigint | boolean | string | Vector;
export type Row = Record<string, Cell>;
/** With `org=soa`: an array for each column, in which the vectors of the rows follow each other. */
export type Columns = Record<string, Vector | string[]>;
export interface Batch<R> {
  rows: R;
  nrow: number;
}

/** The type is `[@][n]letter[:tlmin[:tlmax[:binsiz]]]`, and the name may be `$region` or `$n`. */
export type ColumnSpec = readonly [name: string, type: string, mode: "r" | "w" | "rw"];
export interface ColumnInfo {
  /** From 1. */
  index: number;
  name: string;
  /** The letter of the type. */
  type: string;
  /** A sum of COL_* bits. */
  mode: number;
  /** Elements in a cell. */
  n: number;
  /** Bytes in a cell. */
  width: number;
}

/** `got` is 0 if the card is missing, and else its FUN_PAR_* type. */
export interface Param<T> {
  value: T;
  got: "u" | "c" | "l" | "i" | "s" | "r" | "x" | 0;
}
export interface RawName {
  readonly [brand]: "RawName";
}
/** 0 changes a card, 1 also adds one, and 2 also fills the blank card that was reserved for it. */
export type Append = 0 | 1 | 2;

export interface InfoKey<T> {
  readonly [brand]: { get: T };
}
export interface SettableKey<T> {
  readonly [brand]: { get: T; set: (value: T) => void };
}
export type InfoValues<K extends InfoKey<unknown>[]> = { [I in keyof K]: K[I][typeof brand]["get"] };

export interface WorldCoor {
  readonly [brand]: "WorldCoor";
}
