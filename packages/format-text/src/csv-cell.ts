/** What a spreadsheet runs as a formula, or what would look like the guard against that. */
const FORMULA = /^'*[=+\-@\t\r]/;
/** What readers take for a delimiter, a comment, a quote, padding, a number or a missing value. */
const NEEDS_QUOTES = /^$|[",;|\t\n\r\f\v]|^[\s#'\\.\d\u2212]|\s$|^(?:nan?|n\/a|null|none|inf|infinity)$/i;

/**
 * A string as one cell of a CSV or TSV file, quoted where a reader could take it for anything but this text. One that a
 * spreadsheet would run as a formula gets an apostrophe in front, which our reader takes off again.
 */
export function csvCell(value: string, { alwaysQuote = false }: { readonly alwaysQuote?: boolean } = {}): string {
  const guarded = FORMULA.test(value) ? `'${value}` : value;
  return alwaysQuote || NEEDS_QUOTES.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/**
 * One line of CSV, without its end. Numbers read back exactly, null and undefined are empty cells, and a string that a
 * spreadsheet would run as a formula stays text.
 */
export function csvLine(cells: readonly (string | number | bigint | boolean | null | undefined)[]): string {
  return cells
    .map((cell) => {
      if (typeof cell === "string") return csvCell(cell);
      if (typeof cell === "boolean") return cell ? "T" : "F";
      return String(cell ?? "").replace("Infinity", "Inf");
    })
    .join(",");
}
