/** One row of a view database. Every part is optional, and an empty one counts as missing. */
export interface ViewRow {
  /** The view's name, or a template of names. */
  readonly view?: string | undefined;
  /** A file, perhaps with brackets, or a template of files. `$VAR` and `${VAR}` are expanded. */
  readonly file?: string | undefined;
  readonly filter?: string | undefined;
  /** An activation list, such as `"x y pha"` or `"-time"`. */
  readonly columns?: string | undefined;
  /** Display formats for fundisp. */
  readonly format?: string | undefined;
  /** The row's line in its database, from 1. */
  readonly line?: number | undefined;
}

export interface ViewOptions {
  /** Rows to use in place of a database. */
  readonly rows?: readonly ViewRow[] | undefined;
  /** The database to read, in place of the search for one. */
  readonly database?: string | undefined;
  /** Whether templates fill in what the first match lacks. By default FUN_VIEWMATCH decides, and else they do. */
  readonly match?: "single" | "multiple" | undefined;
  /**
   * Only named views open, and each acts as a table that holds nothing but its rows and columns. A caller's filter can
   * only narrow it, and cannot read files.
   */
  readonly enforce?: boolean | undefined;
}
