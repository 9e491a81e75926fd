/** What a spreadsheet runs as a formula, or what would look like the guard against that. */
const FORMULA = /^'*[=+\-@\t\r]/;
/** An angle such as +02:00:00, -00 30 15.5 or -10d20m30s. It starts like a formula, but can run nothing. */
const SEXAGESIMAL = /^[+-]\d{1,3}(?:[: ]\d\d?(?:[: ]\d\d?)?(?:\.\d*)?|[dh] ?\d\d?(?:m ?\d\d?)?(?:\.\d*)?[ms]?)$/;
/** What readers take for a delimiter, a comment, a quote, padding, a number or a missing value. */
const NEEDS_QUOTES = /^$|[",;|\t\n\r\f\v]|^[\s#'\\.\d+\-\u2212]|\s$|^(?:nan?|n\/a|null|none|indef|inf|infinity)$/i;

/** Starts a row of nulls that readers would pass over: an empty line, or a last row of bare delimiters. */
export const QUOTED_NULL = '""';

export function paddedInteger(value: number | bigint, digits = 0): string {
  return (value < 0 ? "-" : "") + String(value < 0 ? -value : value).padStart(digits, "0");
}

/**
 * A string as one cell of a CSV or TSV file, quoted where a reader could take it for anything but this text. One that a
 * spreadsheet would run as a formula gets an apostrophe in front, which our reader takes off again.
 */
export function csvCell(value: string, { alwaysQuote = false }: { readonly alwaysQuote?: boolean } = {}): string {
  const guarded = FORMULA.test(value) && !SEXAGESIMAL.test(value) ? `'${value}` : value;
  return alwaysQuote || NEEDS_QUOTES.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/**
 * One line of CSV, without its end. Numbers read back exactly, null and undefined are empty cells, and a string that a
 * spreadsheet would run as a formula stays text. `digits` gives integers their leading zeros, by cell.
 */
export function csvLine(
  cells: readonly (string | number | bigint | boolean | null | undefined)[],
  digits: readonly (number | undefined)[] = [],
): string {
  const texts = cells.map((cell, i) => {
    if (typeof cell === "string") return csvCell(cell);
    if (typeof cell === "boolean") return cell ? "T" : "F";
    if (cell === null || cell === undefined) return cells.length === 1 ? QUOTED_NULL : "";
    const isPadded = digits[i] !== undefined && (typeof cell === "bigint" || Number.isSafeInteger(cell));
    return isPadded ? paddedInteger(cell, digits[i]) : String(cell).replace("Infinity", "Inf");
  });
  return texts.join(",");
}
