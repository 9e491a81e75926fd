import type { Batch, ColumnData, Selection } from "./batch.js";
import type { Column } from "./column.js";
import type { Grid, Plane } from "./grid.js";
import type { Handle } from "./handle.js";
import type { Header } from "./header.js";
import type { ColumnBounds, Extension, Host, PluginIdentity, RowRange } from "./plugin.js";

/** A `Query` of `@funtools-ts/filter`. The core only passes it on. */
export type QueryTree = { readonly kind: string } | { readonly kind: string; readonly [part: string]: unknown };

/** Text, a query, or several of them that must all hold. */
export type Filter = string | QueryTree | readonly Filter[];

/** Turns filters into selectors. The first such plugin gets all text, and the first that takes queries gets those. */
export interface FilterPlugin<F = string> extends PluginIdentity {
  readonly kind: "filter";
  readonly takesQueries?: boolean;
  compileRows(filter: F, context: FilterContext): Promise<RowSelector>;
  /** For an image, or for the pixels that a table bins to. */
  compilePixels(filter: F, context: FilterContext, grid: Grid): Promise<PixelSelector>;
  /** For a computed column: an expression for each element of its cells, and what is settled of the column. */
  compileValues?(
    values: readonly F[],
    context: FilterContext,
    column: Pick<Column, "name"> & Partial<Column>,
  ): Promise<ValueReader>;
}

export interface ValueReader {
  readonly column: Column;
  /** Positions of the columns that `read` needs. */
  readonly columns: readonly number[];
  /** New cells for all the rows of a batch. */
  read(batch: Batch): ColumnData;
}

/** What a computed column stands for. */
export interface ColumnFormula {
  readonly value: string | QueryTree;
  /** The name that a column in it has now, and that column's own formula. */
  readonly resolve: (name: string) => { readonly name: string; readonly formula: ColumnFormula | undefined };
}

/** What a filter may refer to. */
export interface FilterContext {
  readonly host: Host;
  /** The file's name without brackets, and when it was last changed if it is on disk. */
  readonly file: string;
  readonly modified: number | undefined;
  /** The extension as its format gives it. */
  readonly extension: Extension;
  readonly header: Header;
  readonly primaryHeader: Header | undefined;
  /** Empty for an image. */
  readonly columns: readonly Column[];
  readonly rowCount: number | undefined;
  /** By position, for computed columns. A test on one is a test on time or position if its formula is. */
  readonly formulas?: ReadonlyMap<number, ColumnFormula> | undefined;
  /** The filter is one of several that must all hold. */
  readonly narrows?: boolean | undefined;
  /** The coordinates that regions are drawn in: the binning columns, or the two named. It throws if there are none. */
  plane(columns?: readonly [x: string, y: string]): Plane;
  /** The file's extensions, as `Handle.extensions` gives them. */
  extensions(): AsyncIterable<Handle>;
}

export interface RowSelector {
  /** Positions of the columns that `select` reads. */
  readonly columns: readonly number[];
  /** No row outside these passes. `select` must still be right for a batch that lies outside them. */
  readonly rowRanges?: readonly RowRange[] | undefined;
  readonly bounds?: readonly ColumnBounds[] | undefined;
  /** The whole filter is this: a column's scaled value is no null, at least the first edge, and below any second. */
  readonly range?: { readonly column: number; readonly edges: readonly number[] } | undefined;
  /** The highest region number; 0 if the filter has no region. */
  readonly regionCount: number;
  /**
   * The rows that pass, among those of the batch's own selection if it has one. The result lasts until the next call.
   * Region numbers may be left out unless they are asked for.
   */
  select(batch: Batch, withRegions: boolean): Selection;
  /**
   * The pixels of a grid in whose centres the filter's regions let a row pass, or undefined if no region limits the
   * grid's columns. It fails if that depends on the filter's other tests.
   */
  allowedPixels?(grid: Grid): Promise<PixelSelector | undefined>;
  /**
   * What the filter says of the TIME column, which gives outputs their exposure; undefined if it drops no good time. It
   * throws if that is no set of intervals. Without it, a filter that reads the column leaves the exposure unknown.
   */
  timeCondition?(): Promise<TimeCondition | undefined>;
  /** As `allowedPixels`, but exact: a row passes only within all of these. */
  footprints?(request: FootprintRequest): Promise<readonly Footprint[]>;
  /** Its regions, for a centroid. It fails unless each is one shape with a centre. */
  centredRegions?(): Promise<CentredRegions>;
}

/** A part of the plane of a table's position columns. Only `@funtools-ts/filter` makes and reads them. */
type Footprint = object;

export interface FootprintRequest {
  readonly axes: Plane["axes"];
  /** For the rows of this chip alone. */
  readonly chip?: { readonly column: number; readonly value: number } | undefined;
}

/** In the values of the position columns. */
type Centre = readonly [x: number, y: number];

/** Regions that can be moved. One without a new centre stays where it is. */
export interface CentredRegions {
  /** One for each region, in order; NaN if the WCS has no place for it. */
  readonly centres: readonly Centre[];
  moved(centres: readonly (Centre | undefined)[]): Filter;
  /** For a report: all of them, or one, counted from 0. */
  text(centres: readonly (Centre | undefined)[], region?: number): string;
}

/** The runs of one image row that lie in regions: ascending, and apart. */
export interface Spans {
  readonly count: number;
  /** From `starts[i]` to just before `ends[i]`, in pixels of the grid counted from 0. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** Region numbers, from 1. */
  readonly regions: Int32Array;
}

/** What a report may say of one region. Radii are in unblocked image pixels, and angles in degrees. */
export interface RegionInfo {
  readonly radii?: readonly [inner: number, outer: number | undefined] | undefined;
  readonly angles?: readonly [from: number, to: number] | undefined;
}

export interface PixelSelector {
  /** One for each region number, in order. */
  readonly regions: readonly RegionInfo[];
  /** No row outside these has a span. They may reach beyond the grid. */
  readonly rows?: RowRange | undefined;
  /** The spans of a row of the grid, counted from 0, in any order of calls. The result lasts until the next call. */
  spans(row: number): Spans;
  /** On a table: each region exactly, and whole whatever overlaps it. Without it, its pixels stand for it. */
  footprints?(): Promise<readonly (Footprint | undefined)[]>;
  /** The regions that ds9 tags as background, numbered by themselves. They are not among `regions`. */
  readonly background?: PixelSelector | undefined;
  /** All regions are so tagged, and none is a source. They then are among `regions`, and the spans are theirs. */
  readonly onlyBackground?: boolean | undefined;
}

/** A set of numbers as starts and stops in turn, ascending and apart. Both ends of an interval belong to it. */
export type Intervals = Float64Array;

/** What a filter says of the TIME column. */
export interface TimeCondition {
  /** No row outside these passes, and among those inside, time plays no further part. */
  readonly intervals: Intervals;
  /** They lie within intervals that a `gti("file[extension]")` names. */
  readonly withinNamed: boolean;
}

/** A table of good-time intervals. */
export interface GtiTable {
  /** Its position among the extensions of the events' file, if it is one of them. */
  readonly index: number | undefined;
  readonly header: Header;
  /** In the values of the events' time column. */
  readonly intervals: Intervals;
  /** What was added to START and STOP to make them so: its TIMEZERO less that of the events. */
  readonly shift: number;
  readonly unit: string | undefined;
}

/** The time that some rows cover, as a file of just those rows would state it. */
export interface Coverage {
  /** The first input's headers, with true exposure cards and without those that cannot be known. */
  readonly header: Header;
  readonly primaryHeader: Header | undefined;
  readonly tables: readonly GtiTable[];
  /** Why there are no tables. */
  readonly lack?: string | undefined;
  /** The exposure cards that are left out for that reason. */
  readonly unknown: readonly string[];
  /** The name of the column that says which of the tables holds for a row, if there is a choice. */
  readonly chipName?: string | undefined;
  /**
   * For a table that hides that column: the header whose subspace cards name it, and the column, which a scan gives at
   * the position after the table's last.
   */
  readonly hidden?: { readonly header: Header; readonly column: Column } | undefined;
}

export interface CoverageOptions {
  /** A further filter that the rows pass. */
  readonly filter?: Filter | undefined;
  /** The rows that fail the filters count too. */
  readonly transparent?: boolean | undefined;
  /** Give the good times even where the input's header is right as it stands. */
  readonly always?: boolean | undefined;
}
