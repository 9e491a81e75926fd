// Names in another program's language, and what such a name can make of an extension.

import type { Column } from "./column.js";
import type { FilterContext, QueryTree } from "./filter-plugin.js";
import type { Header } from "./header.js";
import type { Limits } from "./limits.js";
import type { NumericType } from "./numeric.js";
import type { PluginIdentity } from "./plugin.js";
import type { ExtensionId } from "./spec.js";

/** A language of names. Its `name` with a colon is their prefix. */
export interface DialectPlugin extends PluginIdentity {
  readonly kind: "dialect";
  /** How many characters at the start of a name, after its prefix, are the file. */
  fileLength(name: string): number;
  load(): Promise<Dialect>;
}

export interface Dialect {
  /** Parses what follows the file, which is not yet open. */
  parse(text: string, limits: Limits): DialectName;
}

export interface DialectName {
  readonly extension?: ExtensionId | undefined;
  /** An output is not to get the file's other extensions. */
  readonly alone?: boolean | undefined;
  apply(derivation: Derivation): Promise<void>;
}

/** A column whose cells are computed as its table is read. */
export interface ComputedColumn {
  /** Without a type it gets that of its values. It replaces a column of the same name. */
  readonly column: Pick<Column, "name"> & Partial<Column>;
  /** An expression for each element of a cell. */
  readonly values: readonly (string | QueryTree)[];
  /** Take the values of the row this many further on. They are null where there is no such row. */
  readonly offset?: number | undefined;
  /** Take the sum of all the values so far, in doubles. Nulls add nothing. */
  readonly running?: boolean | undefined;
  /** Only filters, binning and other computed columns see it. */
  readonly hidden?: boolean | undefined;
}

/** Pixel n, from 0, holds the values from `edge + n * step` to just before the next one's. The step may be negative. */
export interface BinnedAxis {
  readonly column: string;
  /** Its CTYPE if the column has no WCS; by default the column's name. */
  readonly label?: string | undefined;
  readonly edge: number;
  readonly step: number;
  readonly length: number;
  /** In the WCS the pixels begin this much earlier, as those of whole values do. */
  readonly shift?: number | undefined;
  /** The last value that counts, where that lies within the last pixel. */
  readonly last?: number | undefined;
}

export interface Binning {
  /** One to four. */
  readonly axes: readonly BinnedAxis[];
  /** A column whose values, or their reciprocals, are summed in place of counts. */
  readonly weight?: { readonly column: string; readonly reciprocal?: boolean | undefined } | undefined;
  /** By default i32 for counts, and f64 for sums. A pixel that does not fit is an error. */
  readonly type?: NumericType | undefined;
}

/** Every `step`th pixel from `from` to `to`, counted from 1. The axis is flipped if `to` is the lower. */
export interface SampledAxis {
  readonly from: number;
  readonly to: number;
  readonly step: number;
}

/** An extension as a name changes it, step by step. Nothing is computed until it is read. */
export interface Derivation {
  /** The extension as it now stands. Its `columns` are those that are shown, and then the hidden ones. */
  readonly context: FilterContext;
  readonly shown: readonly Column[];
  /** It sees the columns as they stand in the end, hidden ones too. */
  filter(filter: QueryTree): void;
  compute(column: ComputedColumn): Promise<void>;
  /** Shows these columns in this order, and hides the others. */
  show(names: readonly string[]): void;
  rename(name: string, newName: string): void;
  /** Takes over the cards of an edited copy of the header, but not those of its layout. */
  setHeader(header: Header): void;
  /** The value of an expression that reads no column; undefined for a null. */
  evaluate(value: QueryTree): Promise<number | bigint | string | boolean | undefined>;
  /** The least and the greatest value of a column: as far as the filter tells them, or among the rows that pass. */
  range(column: string, by: "filter" | "rows"): Promise<readonly [min: number, max: number]>;
  /** Makes an image of the rows that pass. */
  bin(binning: Binning): Promise<void>;
  /** Takes a part of an image, with an entry for each of its axes. */
  sample(axes: readonly SampledAxis[]): void;
}
