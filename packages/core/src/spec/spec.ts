import type { Filter } from "../filter-plugin.js";

/** One axis of a section: its limits, either of which may be open, or a size about a centre. */
export type AxisRange =
  | { readonly from?: number | undefined; readonly to?: number | undefined }
  | { readonly size: number; readonly centre: number };

/** A part of an image, as it was asked for. */
export interface Section {
  readonly x?: AxisRange | undefined;
  readonly y?: AxisRange | undefined;
  readonly block?: number | undefined;
  /** Average the pixels of a block, where the default is their sum. */
  readonly average?: boolean | undefined;
  /** The limits are physical coordinates, not image pixels. */
  readonly physical?: boolean | undefined;
}

/** An extension by position (0 is the primary HDU), or by EXTNAME and perhaps EXTVER. */
export type ExtensionId = number | { readonly name: string; readonly version?: number | undefined };

/** `file[extension,section][filter]`, parsed. */
export interface Spec {
  readonly file: string;
  readonly extension?: ExtensionId | undefined;
  /** The `+` that asks for the other extensions to be copied. */
  readonly copyOthers?: boolean | undefined;
  /** A word that a format claims, upper-cased, and what stands in its parentheses: `EVENTS(x:I,y:I)`. */
  readonly format?: { readonly word: string; readonly argument: string } | undefined;
  readonly section?: Section | undefined;
  /** `key=value` settings by lower-case key: bincols, vcol, bitpix, plane, and those that formats claim. */
  readonly settings: Readonly<Record<string, string | undefined>>;
  readonly filter?: Filter | undefined;
  /** A view's activation list, for tools to use where the user gives none. */
  readonly columns?: string | undefined;
  /** A view's display formats, likewise. */
  readonly displayFormat?: string | undefined;
}
