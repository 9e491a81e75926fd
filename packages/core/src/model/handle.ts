/// <reference lib="esnext.disposable" preserve="true" />
import type { Batch } from "./batch.js";
import type { Column } from "./column.js";
import type { Filter, FilterContext, PixelSelector, QueryTree, RowSelector, TimeCondition } from "./filter-plugin.js";
import type { Grid } from "./grid.js";
import type { Header } from "./header.js";
import type { NumericArray, NumericArrays, NumericType } from "./numeric.js";
import type { Extension, RowRange } from "./plugin.js";
import type { Source } from "./source.js";
import type { ExtensionId, Section, Spec } from "./spec.js";

/** Some elements of a vector column. */
interface VectorRequest<T extends NumericType = NumericType> {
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

/** The values of a column in a batch. The vectors of successive rows come end to end. An unknown logical is NaN. */
export type ColumnValues = NumericArray | NumericArray[] | string[] | string[][] | (boolean | number)[];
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

type RowOf<R> = R extends ColumnRequests ? { -readonly [K in keyof R]: CellOf<R[K]> } : Record<string, Cell>;

/** A name with its brackets, a URL, the bytes of a file, or a Web or Node stream of them, which is read as a pipe is. */
export type Input = string | URL | Blob | Uint8Array | ArrayBuffer | Source | ByteStream;

export type ByteStream = ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

export interface WarningOptions {
  /** Takes the warnings of all that is done with the result, in place of the toolkit's `onWarning`. */
  readonly onWarning?: ((message: string) => void) | undefined;
}

/** The parts of a name as values, which need no quoting. Each replaces that part of the name. */
export interface OpenOptions extends TaskOptions, WarningOptions {
  /** The name is a file's name as it stands, even if it has brackets or a `$`. */
  readonly literal?: boolean | undefined;
  /** A name is its EXTNAME. */
  readonly extension?: ExtensionId | string | undefined;
  /** The extension to open if the name has none and the file has no default. Without it that is an error. */
  readonly fallback?: number | undefined;
  /** A format's word with its argument: `"EVENTS(x:I,y:I)"`. */
  readonly format?: string | undefined;
  readonly section?: Section | string | undefined;
  readonly filter?: Filter | undefined;
  /** Columns to add, by name: `{ kev: "energy/1000" }`. */
  readonly computed?: Readonly<Record<string, string | QueryTree>> | undefined;
  /** The language of a name without a prefix, and of the text of `filter`. By default FUN_DIALECT, for the name. */
  readonly dialect?: string | undefined;
  /** bincols, vcol, bitpix, plane, and a format's own. */
  readonly settings?: Readonly<Record<string, string | number>> | undefined;
  /** Whether an output with this reference gets the other extensions too. By default, if the name has a `+`. */
  readonly copyOthers?: boolean | undefined;
  /** Spool a pipe, so that it can be read more than once and in any order. */
  readonly keep?: boolean | undefined;
}

export interface Progress {
  /** Rows of the table or image. While a file is opened, its bytes. */
  readonly done: number;
  readonly total: number | undefined;
}

export interface TaskOptions {
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

export interface ScanOptions extends TaskOptions {
  /** Positions of the columns that are needed; all by default. */
  readonly columns?: readonly number[] | undefined;
  /** Give each selected row its region number. */
  readonly regions?: boolean | undefined;
  /** Keep the rows that fail the filter, with the region number 0. */
  readonly transparent?: boolean | undefined;
  /** A further filter that rows must pass. If it has regions, the numbers are its own. */
  readonly filter?: Filter | undefined;
  /** Only these rows of the file. */
  readonly range?: RowRange | undefined;
  /** Memory for the format to read into, if it can. */
  readonly buffer?: Uint8Array | undefined;
}

export type RowsOptions = Omit<ScanOptions, "columns" | "regions" | "buffer">;

export interface BatchesOptions extends RowsOptions {
  /** Reuse the arrays, which then last only until the next step. */
  readonly reuse?: boolean | undefined;
  /** Keep every column of the file in `stored`, so that an output can merge it. */
  readonly merge?: boolean | undefined;
}

/** Rows that passed the filter, as one array for each column asked for. */
export interface ColumnBatch<C> {
  readonly length: number;
  readonly columns: C;
  /** The same rows as they are stored, with `merge: true`. It lasts as long as the arrays do. */
  readonly stored: Batch | undefined;
}

export interface GridOptions {
  /** Each of these replaces that part of the name. */
  readonly section?: Section | string | undefined;
  readonly block?: number | undefined;
  /** The columns to bin a table on: `"(detx,dety)"`. */
  readonly bincols?: string | undefined;
  /** The plane of a cube, from 1, or all of them. A cube of several planes is read only with this or `plane=`. */
  readonly plane?: number | "all" | undefined;
  /**
   * By default `bitpix=`. Else it is i32 for a table and for an image the type that holds its scaled values exactly,
   * but a float for averages and for sums of floats.
   */
  readonly type?: NumericType | undefined;
  /** What a value that does not fit leads to. By default a type that was asked for is refused, and any other widened. */
  readonly onOverflow?: Grid["onOverflow"] | undefined;
  /** Give an image's stored numbers, without BSCALE and BZERO. */
  readonly unscaled?: boolean | undefined;
}

export interface ImageOptions extends GridOptions, TaskOptions {
  /** Give each pixel's region number in place of its value. */
  readonly mask?: boolean | undefined;
  /** Bin the rows of a table that fail the filter too. */
  readonly transparent?: boolean | undefined;
  /** A further filter that rows or pixels must pass. */
  readonly filter?: Filter | undefined;
  /** The value of an image's pixels outside the regions: by default 0. */
  readonly outside?: number | undefined;
  /** Only these rows of the result. */
  readonly rows?: RowRange | undefined;
}

export interface Image<A extends NumericArray = NumericArray> {
  /** In FITS order: pixel (x, y), counted from 1, is at `(y - 1) * width + (x - 1)`. */
  readonly data: A;
  readonly width: number;
  /** The rows in one plane of `data`. */
  readonly height: number;
  /** The first row of `data` in the grid, from 0. Rows run on through the planes of a cube. */
  readonly firstRow: number;
  /** It has the `type` and the `blank` of these pixels, which `handle.grid()` cannot always know. */
  readonly grid: Grid;
  /** Whether a value did not fit the type, and wrapped. Only `onOverflow: "wrap"` lets that happen. */
  readonly overflow: boolean;
}

/** One open extension. Every call reads from its first row, and calls may overlap. */
export interface Handle extends AsyncDisposable {
  /** The name as it was given, less what `redactName` takes out. `spec.file` is whole, so never print that. */
  readonly name: string;
  readonly spec: Spec;
  /** The name of the format's plugin, or of the resolver that made the dataset. */
  readonly format: string;
  /** The extension's position in the file. */
  readonly index: number;
  readonly kind: Extension["kind"];
  readonly header: Header;
  /** Undefined for the primary HDU itself, and for a format that has none. */
  readonly primaryHeader: Header | undefined;
  /** Empty unless it is a table. */
  readonly columns: readonly Column[];
  /** Rows before the filter; undefined if the format does not state them. */
  readonly rowCount: number | undefined;
  /** The extension as its format gives it, without filter or section. */
  readonly extension: Extension;
  /** What a filter compiled for this extension may refer to, and the toolkit's host. */
  readonly context: FilterContext;

  /** The rows as they are stored, with no copy, each batch with the selection that passes the filter. */
  scan(options?: ScanOptions): AsyncIterable<Batch>;
  /** The rows that pass as typed arrays: `batches({ x: "f32", pha: "i32" })`. All columns by default. */
  batches<const R extends ColumnRequests | undefined = undefined>(
    columns?: R,
    options?: BatchesOptions,
  ): AsyncIterable<ColumnBatch<ColumnsOf<R>>>;
  /** The rows that pass as objects, which is simpler and slower. */
  rows<const R extends ColumnRequests | undefined = undefined>(
    columns?: R,
    options?: RowsOptions,
  ): AsyncIterable<RowOf<R>>;

  /** What the name's filter and a further one say of time, as `RowSelector.timeCondition` does. */
  timeCondition(filter?: Filter): Promise<TimeCondition | undefined>;

  /** The size, type and coordinates of the image, without reading it. */
  grid(options?: GridOptions): Grid;
  /** The image, with pixels outside the filter's regions as 0. A table is binned. */
  image<A extends NumericArray>(options: ImageOptions & { readonly into: A }): Promise<Image<A>>;
  image<T extends NumericType = NumericType>(
    options?: ImageOptions & { readonly type?: T | undefined },
  ): Promise<Image<NumericArrays[T]>>;
  /** The same image in bands of rows, each of which lasts until the next step. A band stays within one plane. */
  imageRows<T extends NumericType = NumericType>(
    options?: ImageOptions & { readonly type?: T | undefined },
  ): AsyncIterable<Image<NumericArrays[T]>>;
  /** Compiles a filter for the rows of this table, without the filter of its name. */
  rowSelector(filter: Filter): Promise<RowSelector>;
  /** Compiles regions for the pixels of a grid. */
  pixelSelector(regions: Filter, grid?: Grid): Promise<PixelSelector>;

  /** Every extension of the file in order, without this one's filter. Each is closed at the next step. */
  extensions(): AsyncIterable<Handle>;
  /** Call it before the first read to read a pipe more than once, or to inflate gzip only once. It costs nothing on a plain file. */
  keep(): void;
  /** Another handle on this extension, which keeps the file open until it is closed too. */
  duplicate(options?: WarningOptions): Handle;
  close(): Promise<void>;
}
