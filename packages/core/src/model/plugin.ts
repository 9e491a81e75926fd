import type { Batch } from "./batch.js";
import type { Column } from "./column.js";
import type { DialectPlugin } from "./dialect.js";
import type { Coverage, FilterPlugin, PixelSelector } from "./filter-plugin.js";
import type { Grid } from "./grid.js";
import type { Handle, Input, OpenOptions, TaskOptions } from "./handle.js";
import type { Header } from "./header.js";
import type { Limits } from "./limits.js";
import type { Scratch, Sink, Source } from "./source.js";
import type { Spec } from "./spec.js";

export type Plugin = FormatPlugin | FilterPlugin | ResolverPlugin | StoragePlugin | DialectPlugin;

export interface PluginIdentity {
  readonly name: string;
  readonly apiVersion: 1;
}

/** What a name may reach beyond files. Each is off in the library until a program allows it. */
export type Permission = "env" | "stdio" | "pipe" | "socket" | "url";

/** A plugin's only way to the outside, where confinement and limits are enforced. */
export interface Host {
  readonly limits: Limits;
  /** The absolute folder that relative names count from. */
  readonly folder: string;
  /** Fires if the `open` that this host serves is cancelled, and never after that call has ended. */
  readonly signal?: AbortSignal | undefined;
  /** Opens a name that came from a file or from another name. It never runs a `pipe:` unless `typed` says so. */
  open(input: Input | Spec, options?: NestedOpenOptions): Promise<Handle>;
  /** The bytes of a plain name, decompressed. The caller closes it. */
  source(name: string): Promise<Source>;
  /** A whole text file, in UTF-8 or as its byte order mark says. A source is left open. */
  readText(input: string | Source): Promise<string>;
  /** Whether a file is there and may be read. */
  exists(name: string): Promise<boolean>;
  /** Undefined unless the toolkit allows the environment. */
  env(name: string): string | undefined;
  scratch(): Scratch;
  /** An input or an output gives each warning once. */
  warn(message: string): void;
}

/** The signal, the progress and the warnings are those of the `open` that led here. */
export interface NestedOpenOptions extends Omit<OpenOptions, keyof TaskOptions | "onWarning">, Screening {
  /** Take the name as it stands, without views or other resolvers. */
  readonly resolve?: boolean | undefined;
  /** The name is part of the one that the user typed, as a member of a `list:` is, and has the same rights. */
  readonly typed?: boolean | undefined;
}

// Formats

/** The eager part of a format: enough to recognise a file. A word wins over content, and content over a suffix. */
export interface FormatPlugin extends PluginIdentity {
  readonly kind: "format";
  /** Upper-case words that select this format in a bracket, as `EVENTS` does in `[EVENTS(x:I,y:I)]`. */
  readonly words?: readonly string[];
  /** Lower-case keys of the `key=value` settings that it reads. They count after one of its words, or in an output. */
  readonly settings?: readonly string[];
  /** Lower-case endings of file names, with the dot. They choose the format of an output. */
  readonly suffixes?: readonly string[];
  /** Tests the first bytes, of which there are 2880 unless the file is shorter. */
  sniff?(head: Uint8Array): boolean;
  /** `sniff` is only a guess, to be tried after all other formats and suffixes. */
  readonly lastResort?: boolean;
  /** Write an output in this format if its name chooses none. */
  readonly defaultOutput?: boolean;
  load(): Promise<Format>;
}

export interface FormatContext {
  readonly host: Host;
  readonly spec: Spec;
}

export interface WriterContext extends FormatContext {
  /** What the file holds already, if the output is appended to it. */
  readonly existing?: Source | undefined;
}

export interface Format {
  /** The caller closes the source. */
  open(source: Source, context: FormatContext): Promise<Dataset>;
  /** The caller closes or aborts the sink. */
  createWriter?(sink: Sink, context: WriterContext): Promise<Writer>;
}

/** An open file: a sequence of extensions. */
export interface Dataset {
  /** The number of the first extension: 0 by default, 1 where there is no primary header. */
  readonly first?: 0 | 1;
  /** The start of the environment variables for binning: `FITS` (FITS_BINCOLS) by default. */
  readonly envPrefix?: string;
  /** Undefined past the last one. It may be asked for the same one again. */
  extension(index: number): Promise<Extension | undefined>;
  /**
   * The extension to open if the name has none: by default the first. Undefined if there is no fit one. `guess` is false
   * if the caller has a fallback, which wins over a mere likelihood.
   */
  defaultExtension?(guess?: boolean): Promise<number | undefined>;
  /** For a dataset made of other handles: passes on `Handle.keep`. */
  keep?(): void;
  close?(): Promise<void>;
}

export type Extension = TableExtension | ImageExtension | OtherExtension;

interface ExtensionBase {
  /** The full header: see `tableHeader` and `imageHeader`. */
  readonly header: Header;
  /** The extension as it is stored, which lets a writer of the same format copy it byte for byte. */
  readonly stored?: StoredExtension;
}

export interface StoredExtension {
  readonly header: Header;
  /** Where the data start in the file, and their length without padding if that is known. */
  readonly dataOffset: number;
  readonly dataBytes: number | undefined;
  /** Whether the data's numbers have their lowest byte first. */
  readonly littleEndian?: boolean;
  /** Each chunk lasts until the next step. */
  data(): AsyncIterable<Uint8Array>;
  /** Starts to check the data against the header's checksum as they are read. Undefined if there is none. */
  checkData?(): DataCheck | undefined;
}

export interface DataCheck {
  /** Reads what no scan has read yet. */
  isDamaged(): Promise<boolean>;
  stop(): void;
}

/** From a first row to just before a last one, counted from 0. */
export type RowRange = readonly [start: number, end: number];

/** Limits outside which no row passes the filter, in scaled values. */
export interface ColumnBounds {
  readonly column: number;
  readonly min: number;
  readonly max: number;
}

/** Each part but `signal` is a chance to read less, which a format may ignore. */
export interface ScanRequest {
  /** Positions of the columns that are needed; all if left out. */
  readonly columns?: readonly number[] | undefined;
  /** Ascending and apart; an end may lie past the last row. */
  readonly rowRanges?: readonly RowRange[] | undefined;
  readonly bounds?: readonly ColumnBounds[] | undefined;
  /** Memory to read into, which saves the caller a copy. */
  readonly buffer?: Uint8Array | undefined;
  readonly signal?: AbortSignal | undefined;
}

export interface TableExtension extends ExtensionBase {
  readonly kind: "table";
  readonly columns: readonly Column[];
  readonly rowCount: number | undefined;
  /** The rows in each of the parts that decode on their own, such as row groups. Threads may share a scan by them. */
  readonly groups?: readonly number[] | undefined;
  /** Batches in row order. Scans may overlap in time, so each has its own buffers. */
  scan(request: ScanRequest): AsyncIterable<Batch>;
  /** For a table that is made of other tables' rows: what `coverageOf` gives for those. */
  coverage?(always: boolean): Promise<Coverage | undefined>;
  /** Likewise, the pixels of a grid on this table that the regions in their filters allow, as `allowedPixels` gives. */
  allowedPixels?(grid: Grid): Promise<PixelSelector[]>;
}

/** A rectangle of an image. Rows run on through the planes of a cube. */
export interface PixelWindow {
  readonly rows: RowRange;
  readonly columns: RowRange;
  readonly signal?: AbortSignal | undefined;
}

export interface ImageExtension extends ExtensionBase {
  readonly kind: "image";
  /** The length of each axis, fastest first. */
  readonly shape: readonly number[];
  /** How one pixel is stored: type, scale, zero and null. */
  readonly pixel: Column;
  /** For a compressed image, the rows in each strip that decodes on its own. Threads may share a scan by them. */
  readonly stripRows?: number | undefined;
  /** Exactly the window's rows in order, as batches with one strided column whose cell is the window's part of a row. */
  scan(window: PixelWindow): AsyncIterable<Batch>;
  /** For an image that is binned from a table: what `coverageOf` gives for its rows. */
  coverage?(always: boolean): Promise<Coverage | undefined>;
}

/** A header without data, or data that can only be copied. */
interface OtherExtension extends ExtensionBase {
  readonly kind: "other";
  /** Why it cannot be read, if it has data: "random groups cannot be read". */
  readonly reason?: string;
}

/**
 * Headers given to a writer hold descriptive cards only, and are live: values may change, though cards cannot grow,
 * until the extension's `end()`, and those of `primary` until `close()`. So may the limits in a table's `columns`.
 */
export interface Writer {
  table(layout: TableLayout): Promise<ExtensionWriter>;
  image?(layout: ImageLayout): Promise<ExtensionWriter>;
  /** Copies an extension of the same format, under its own header or an edited one. */
  copy?(stored: StoredExtension, primary: Header, edited?: Header): Promise<void>;
  /** Whether a file can hold more than one extension. */
  readonly many?: boolean;
  /** Whether it stores or applies `scale` and `zero`. Otherwise it gets physical values, and no scaled column. */
  readonly scaling?: boolean;
  /** False if the format holds no header cards, so that none need be worked out. */
  readonly cards?: boolean;
  close(primary: Header): Promise<void>;
  /** Releases what the writer holds, when the output is discarded. */
  abort?(): Promise<void>;
}

export interface ExtensionLayout {
  /** If it has CHECKSUM or DATASUM, they are stale: write right ones or none. */
  readonly header: Header;
  /** Cards for the primary header, if the format has one and it is not yet written. */
  readonly primary: Header;
}

export interface TableLayout extends ExtensionLayout {
  readonly columns: readonly Column[];
}

export interface ImageLayout extends ExtensionLayout {
  readonly shape: readonly number[];
  readonly pixel: Column;
}

export interface ExtensionWriter {
  /**
   * A table adds the selected rows. An image takes whole rows, as one strided column, at the batch's `firstRow`, in any
   * order; rows that never come are zeros.
   */
  write(batch: Batch): Promise<void>;
  end(): Promise<void>;
}

// Names

export interface ResolverContext {
  readonly host: Host;
  /** Whether the name comes from a plugin, through `host.open`, and not from the program. */
  readonly nested: boolean;
  /** The program says that the name is a plain file's: give it no other meaning, though you may forbid it. */
  readonly literal: boolean;
  /** Parses `file[...]` with the words of the toolkit's formats, or in the dialect of its prefix. */
  parse(name: string): Spec;
}

/** What a name stands for: a spec to open, or a spec to apply to a dataset of the resolver's own making. */
export interface Resolution extends Screening {
  readonly spec: Spec;
  readonly dataset?: Dataset;
  /** The caller's filter and regions may read no other file. */
  readonly sealed?: boolean;
}

/** Gives meaning to names such as `v:soft`. The first resolver that answers wins. */
export interface ResolverPlugin extends PluginIdentity {
  readonly kind: "resolver";
  resolve(name: string, context: ResolverContext): Promise<Resolution | undefined>;
}

/** Gives bytes for names that are not files. */
export interface StoragePlugin extends PluginIdentity {
  readonly kind: "storage";
  readonly permission?: Permission;
  claims(name: string, mode: "read" | "write"): boolean;
  open(name: string, host: Host): Promise<Source>;
  create?(name: string, host: Host, options: { readonly append: boolean }): Promise<Sink>;
}

/**
 * Sees an address (a URL, a host and port, or another storage's name) before it is opened, and throws to refuse it.
 * `written` is the same name before its variables were expanded.
 */
export type Screen = (address: string, written: string) => void;

/** Part of a resolution, and of the options of `host.open`. */
export interface Screening {
  /** Covers the name and all that it leads to: a list's members, and the files that a filter reads. */
  readonly screen?: Screen | undefined;
}

export function bothScreens(outer: Screen | undefined, inner: Screen | undefined): Screen | undefined {
  if (!outer || !inner) return outer ?? inner;
  return (address, written) => {
    outer(address, written);
    inner(address, written);
  };
}
