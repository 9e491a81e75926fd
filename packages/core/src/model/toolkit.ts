// The toolkit, and the outputs that it creates.

import type { Batch } from "./batch.js";
import type { Column } from "./column.js";
import type { Coverage, CoverageOptions } from "./filter-plugin.js";
import type { Grid } from "./grid.js";
import type {
  Cell,
  Handle,
  ImageOptions,
  Input,
  OpenOptions,
  RowsOptions,
  TaskOptions,
  WarningOptions,
} from "./handle.js";
import type { Header } from "./header.js";
import type { Limits } from "./limits.js";
import type { NumericArray, NumericType } from "./numeric.js";
import type { Host, Permission } from "./plugin.js";
import type { Finished, NodeWritable, Sink, SinkOptions } from "./source.js";
import type { Spec } from "./spec.js";

export interface ToolkitOptions {
  /** What names may reach beyond files: by default nothing. */
  readonly allow?: readonly Permission[] | "all" | undefined;
  /** Confines all file access to this folder, from which relative names then count. Links may not lead out of it. */
  readonly root?: string | undefined;
  /** Variables to use in place of the process's environment. Giving them allows them. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** Shares the work on large files on disk among threads, in Node. Results do not depend on their number. */
  readonly threads?: ThreadOptions | undefined;
  /** Is told of each file on disk before it is opened. An edit under a lock counts as `append`. */
  readonly onFile?: ((path: string, use: "read" | "write" | "append") => void) | undefined;
  /** By default `console.warn`. */
  readonly onWarning?: ((message: string) => void) | undefined;
}

export interface ThreadOptions {
  /** A module that calls `serveScans` with the same plugins, such as `funtools-ts/worker`. */
  readonly worker: string | URL;
  /** Threads in all, the caller's included. By default one for each core, up to four. */
  readonly count?: number | undefined;
  /** Smaller tables never start a worker. By default 256 MB, below which starting one costs more than it saves. */
  readonly minimumBytes?: number | undefined;
  /** A `Worker` of that module which is already running. The first scan that is shared takes it over. */
  readonly started?: object | undefined;
}

export interface Toolkit {
  readonly open: (input: Input, options?: OpenOptions) => Promise<Handle>;
  readonly create: (target: Target, options?: CreateOptions) => Promise<Output>;
  /**
   * An output as a stream, which a `Response` takes. `write` fills the output, which is then closed for it; its `task`
   * has a signal that fires when the reader leaves. The promise waits for the first bytes, so it fails with any error
   * before them. A later one is the stream's.
   */
  readonly createStream: (
    name: string,
    write: (output: Output, task: TaskOptions) => Promise<unknown>,
    options?: Omit<CreateOptions, "name">,
  ) => Promise<ReadableStream<Uint8Array<ArrayBuffer>>>;
  /** Parses `file[...]`, with no resolver and no I/O. */
  readonly parse: (name: string) => Spec;
  /** The bytes of an output that is no table or image, with the same rules for names and the same safety. */
  readonly sink: (name: string, options?: SinkOptions) => Promise<Sink>;
  /** What plugins are given. */
  readonly host: Host;
}

/** A name, whose suffix or bracket picks the format, a Web or Node stream, or a sink of the caller's own. */
export type Target = string | Sink | WritableStream<Uint8Array<ArrayBuffer>> | NodeWritable;

/** The signal cancels all writing to the output. The progress is that of `writeTable` and `writeImage`. */
export interface CreateOptions extends TaskOptions, WarningOptions {
  /** For a stream: a name whose suffix or bracket picks the format. `.gz` compresses it. */
  readonly name?: string | undefined;
  /** The input whose header is inherited, and whose other extensions are copied if it was opened for that. */
  readonly reference?: Handle | undefined;
  /** Further inputs. If the target is the file of one of them or of the reference, it keeps its other extensions. */
  readonly inputs?: readonly Handle[] | undefined;
  /** Add extensions to the file if there is one. */
  readonly append?: boolean | undefined;
  /** The file has no name until it is closed, so nothing is left however the process ends. Closing may cost a copy. */
  readonly nameless?: boolean | undefined;
  /** The name of a format's plugin, in place of the choice by suffix. */
  readonly format?: string | undefined;
  /** The name is a file's name as it stands, even if it has brackets or a `$`. */
  readonly literal?: boolean | undefined;
}

/** Columns in full, or by name with a type such as `"f32"` or a Funtools type such as `"3E"`, `"16A"` or `"J:1:512"`. */
export type ColumnDefinitions = readonly Column[] | Readonly<Record<string, string>>;

export interface TableOptions {
  /**
   * Write the reference's columns too. For a column that it has already, `update` keeps its place and type and takes
   * the new values, `replace` takes the new type and moves it to the end, and `append` keeps the old values.
   */
  readonly merge?: "update" | "replace" | "append" | undefined;
  /** An activation list that narrows and orders the reference's columns, or the names of all that are written. */
  readonly columns?: string | readonly string[] | undefined;
  /** What becomes of a number that does not fit its column. It is refused by default. */
  readonly onOverflow?: "refuse" | "wrap" | undefined;
}

/** Values for a column: scaled, with the vectors of successive rows end to end or as one array for each row. */
export type WritableValues = NumericArray | readonly (Cell | readonly number[] | null | undefined)[];

export interface TableOutput {
  /** The columns as they are written. */
  readonly columns: readonly Column[];
  /** Adds rows given as arrays by column name. A merge takes the other columns from the same rows in `stored`. */
  write(columns: Readonly<Record<string, WritableValues>>, stored?: Batch): Promise<void>;
  /** Adds rows given as objects. */
  writeRows(rows: readonly object[], stored?: Batch): Promise<void>;
  /** Adds the selected rows of a batch whose columns are stored as `columns` says. */
  writeBatch(batch: Batch): Promise<void>;
}

/** Each part defaults to the reference's. */
export interface ImageDefinition {
  readonly width?: number | undefined;
  readonly height?: number | undefined;
  /** All axes, in place of `width` and `height`. */
  readonly shape?: readonly number[] | undefined;
  readonly type?: NumericType | undefined;
  /** The grid of the reference that the pixels lie on, which gives the header its WCS. */
  readonly grid?: Grid | undefined;
}

export interface ImageOutput {
  readonly shape: readonly number[];
  readonly type: NumericType;
  /** Writes whole rows from `firstRow`, counted from 0, in any order. Values are cast to the image's type. */
  writeRows(data: NumericArray, firstRow: number, options?: { readonly bigEndian?: boolean }): Promise<void>;
}

export interface WriteTableOptions extends RowsOptions {
  /** An activation list, such as `"x y $region"` or `"-time"`. By default the view's, or else all columns. */
  readonly columns?: string | undefined;
}

/** A small table that is held in memory until its turn. */
export interface AttachedTable {
  /** Descriptive cards only. */
  readonly header: Header;
  readonly columns: readonly Column[];
  readonly batch: Batch;
  /** The position of an extension of the reference that it stands in for, if that one is copied. */
  readonly replaces?: number | undefined;
  /** Leave it out of a format that holds one table. */
  readonly optional?: boolean | undefined;
}

/** A file being written. Starting a table or an image ends the extension before it. */
export interface Output extends AsyncDisposable {
  readonly name: string;
  /**
   * The cards of the next extension, which win over inherited ones. Once its data have begun it holds the inherited
   * cards too, and cards can change but not be added.
   */
  readonly header: Header;
  /** Cards for the primary header that stands before a first table. */
  readonly primaryHeader: Header;
  readonly reference: Handle | undefined;
  /** Whether an extension has begun and not ended. */
  readonly writing: boolean;

  /** Writes the rows of a table that pass its filter, as they are stored. */
  writeTable(input: Handle, options?: WriteTableOptions): Promise<void>;
  /**
   * Starts a table. Without definitions it has the reference's columns. Limits that come from the reference grow to hold
   * new values; `writeBatch` is taken to copy a column that is given as the reference's own object.
   */
  table(columns?: ColumnDefinitions, options?: TableOptions): Promise<TableOutput>;
  /** Writes an input's image band by band, or the pixels given. */
  writeImage(input: Handle, options?: ImageOptions): Promise<void>;
  writeImage(image: ImageDefinition & { readonly data: NumericArray }): Promise<void>;
  /** Starts an image that is written by rows. */
  image(definition?: ImageDefinition): Promise<ImageOutput>;

  /**
   * Says whose rows the next extension gets, if not just those that the reference selects. It gets their true exposure,
   * which this gives as `coverageOf` does. The inputs must stay open until the output is closed.
   */
  setInputs(inputs: readonly Handle[], options?: CoverageOptions): Promise<Coverage | undefined>;
  /** Whether closing the output replaces the file of this input; without one, any file that is not empty. */
  replaces(input?: Handle): boolean;

  /** Ends the extension, so that `header` belongs to the next. */
  endExtension(): void;
  /** Changes the reference, and ends the extension unless `sameExtension` is set. */
  setReference(reference: Handle | undefined, options?: { readonly sameExtension?: boolean }): void;
  /** Copies the reference's extension whole, without filter or section: under its own header, or an edited copy of it. */
  copyReference(options?: { readonly header?: Header }): Promise<void>;
  /** Copies the extensions after the reference's, if it was opened for copying and they are not copied yet. */
  copyRemaining(): Promise<void>;
  /** Adds a table that is written in the place of a copied extension, or else last. */
  attach(table: AttachedTable): void;

  /** Copies what remains, and puts the file in place. Until then an older file is untouched. */
  close(): Promise<void>;
  /** As `close()`, but an older file stays until the result is closed: for outputs that must all be written, or none. */
  finish(): Promise<Finished>;
  /** Discards the output. Disposal without `close()` does the same. */
  abort(): Promise<void>;
}
