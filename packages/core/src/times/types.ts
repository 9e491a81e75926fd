import type { Filter } from "../filter-plugin.js";
import type { Column } from "../columns/column.js";
import type { Header } from "../header/header.js";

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
