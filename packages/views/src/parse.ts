import { editDistance, FunError } from "@funtools-ts/core";
import type { ViewRow } from "./types.js";

/** A blank stands for any run of blanks and tabs. */
const DELIMITERS = ["\t", "|", ",", ";", " "] as const;
type Delimiter = (typeof DELIMITERS)[number];

/** The cells of a line. A quote counts only around a whole cell, as filters hold quotes of their own. */
export function splitCells(line: string, delimiter: Delimiter, onOpenQuote?: () => void): string[] {
  const text = delimiter === " " ? line.trim() : line;
  const isDelimiter = (at: number): boolean => text[at] === delimiter || (delimiter === " " && text[at] === "\t");
  const skipPadding = (from: number): number => {
    let at = from;
    while (at < text.length && /\s/.test(text[at]) && (delimiter === " " || !isDelimiter(at))) at++;
    return at;
  };
  const cells: string[] = [];
  for (let at = 0; at <= text.length; at++) {
    const start = skipPadding(at);
    const close = closingQuote(text, start);
    if (close < 0 && text[start] === '"') onOpenQuote?.();
    at = delimiter === " " ? close + 1 : skipPadding(close + 1);
    if (close > 0 && (at === text.length || isDelimiter(at))) {
      cells.push(
        text
          .slice(start + 1, close)
          .replaceAll(text[start].repeat(2), text[start])
          .trim(),
      );
    } else {
      for (at = start; at < text.length && !isDelimiter(at); ) at++;
      cells.push(text.slice(start, at).trim());
    }
  }
  return cells;
}

/** -1 unless a quote opens at `start` and closes later. A doubled quote does not close. */
function closingQuote(text: string, start: number): number {
  const quote = text[start];
  if (quote !== '"' && quote !== "'") return -1;
  let at = text.indexOf(quote, start + 1);
  while (at > 0 && text[at + 1] === quote) at = text.indexOf(quote, at + 2);
  return at;
}

/** A line that the C tools split in the same way whichever of their parsers they try. */
export function joinCells(cells: readonly string[], delimiter: Delimiter): string {
  return cells.map(quoteCell).join(delimiter);
}

function quoteCell(cell: string): string {
  if (/^[A-Za-z][\w./]*$/.test(cell)) return cell;
  return cell.includes('"') && !cell.includes("'") ? `'${cell}'` : `"${cell.replaceAll('"', '""')}"`;
}

export const ATTRIBUTES = ["view", "file", "format", "columns", "filter"] as const;
export type Attribute = (typeof ATTRIBUTES)[number];

/** Titles above the header are looked past for this many lines. */
const HEADER_SEARCH = 100;

/** A database with what an edit needs to keep its form. Every value is text: the view `007` is not the view `7`. */
export interface ViewTable {
  /** With their line ends. */
  readonly lines: readonly string[];
  readonly delimiter: Delimiter;
  /** The header's cells in lower case; empty if the file has nothing but comments. */
  readonly names: readonly string[];
  /** Positions in `lines` of the header and of the lines of dashes below it. */
  readonly header: number;
  readonly rules: readonly number[];
  readonly records: readonly ViewRecord[];
}

export interface ViewRecord {
  readonly position: number;
  /** One for each of the header's. */
  readonly cells: readonly string[];
}

type Heading = Pick<ViewTable, "delimiter" | "names" | "header">;

/** The rows of a database's text, in order. `file` is for messages. */
export function parseViews(text: string, file?: string): ViewRow[] {
  const table = parseTable(text, file);
  return table.records.map((record) => rowOf(table, record)).filter((row) => row.view ?? row.file);
}

export function rowOf({ names }: ViewTable, { cells, position }: ViewRecord): ViewRow {
  const values = ATTRIBUTES.map((name) => [name, cells[names.indexOf(name)]] as const).filter(([, value]) => value);
  return { ...Object.fromEntries(values), line: position + 1 };
}

export function parseTable(text: string, file?: string): ViewTable {
  const lines: string[] = text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
  const content = lines
    .map((line, position) => ({ position, text: line.replace(/[\r\n\x1a]/g, "") }))
    .filter((line) => !isComment(line.text));
  if (content.length === 0) return { lines, delimiter: "\t", names: [], header: -1, rules: [], records: [] };

  const heading = findHeading(content.slice(0, HEADER_SEARCH), file);
  const body = content.filter(({ position }) => position > heading.header);
  const rule = body.slice(0, 2).find((line) => isRule(line.text, heading));
  // A line between the names and their dashes holds units or types.
  const headerEnd = rule?.position ?? heading.header;
  const records = body
    .filter((line) => line.position > headerEnd && !isRule(line.text, heading))
    .map(({ position, text }) => ({ position, cells: cellsOf(text, position, heading, file) }))
    .filter(({ cells }) => cells.some(Boolean) && cells.some((cell, i) => cell.toLowerCase() !== heading.names[i]));
  const rules = body.filter((line) => isRule(line.text, heading)).map(({ position }) => position);
  return { lines, ...heading, rules, records };
}

/** Also a blank line, a Markdown fence, and a comment that a spreadsheet has put in quotes. */
function isComment(text: string): boolean {
  return /^\s*(#|```|$)/.test(text) || /^"#[^"]*"[\t|,; ]*$/.test(text.replaceAll('""', ""));
}

function isRule(text: string, { names, delimiter }: Heading): boolean {
  if (/^[-=+:|,;"\s]+$/.test(text)) return /[-=]/.test(text);
  // A column that was added later may have no dashes of its own.
  const cells = splitCells(text, delimiter);
  return ATTRIBUTES.every((name) => !names.includes(name) || /^-+$/.test(cells[names.indexOf(name)] ?? ""));
}

/** The first of the lines that name the most attributes. */
function findHeading(lines: readonly { position: number; text: string }[], file: string | undefined): Heading {
  let best: Heading | undefined;
  let most = 0;
  for (const { position, text } of lines) {
    for (const delimiter of DELIMITERS) {
      const names = splitCells(text, delimiter).map((cell) => cell.toLowerCase().replace(/:\d*a$/, ""));
      const known = ATTRIBUTES.filter((name) => names.includes(name)).length;
      const alone = known === 1 && names.filter(Boolean).length > 1 && position !== lines[0].position;
      if (known > most && !alone) [best, most] = [{ delimiter, names, header: position }, known];
    }
  }
  if (!best) {
    const message = `this is no view database: no line names any of the columns ${ATTRIBUTES.join(", ")}`;
    throw new FunError("BAD_DATA", message, { file });
  }
  const { names, header } = best;
  const twice = ATTRIBUTES.find((name) => names.indexOf(name) !== names.lastIndexOf(name));
  if (twice) throw new FunError("BAD_DATA", `line ${header + 1} names the column ${twice} twice`, { file });
  // Other columns are the user's own, but a slip in one of ours would silently lose what it holds.
  for (const name of names) {
    const meant = ATTRIBUTES.find((known) => isSlipFor(known, name, names));
    if (meant === undefined) continue;
    const message = `line ${header + 1} names the column ${name}: write ${meant}, or a name less like it`;
    throw new FunError("BAD_DATA", message, { file });
  }
  return best;
}

/** Two slips count only in a name that starts alike: `filt` is one for `filter`, but `folder` is not. */
function isSlipFor(known: Attribute, name: string, names: readonly string[]): boolean {
  if (ATTRIBUTES.some((other) => other === name) || (names.includes(known) && known !== "filter")) return false;
  return (
    editDistance(name, known) <=
    (known.length > 4 && name.startsWith(known.slice(0, 4)) && !names.includes(known) ? 2 : 1)
  );
}

function cellsOf(text: string, position: number, { names, delimiter }: Heading, file: string | undefined): string[] {
  const refuse = (problem: string): never => {
    throw new FunError("BAD_DATA", `line ${position + 1} ${problem}`, { file });
  };
  const named = names.filter(Boolean).length;
  const cells = splitCells(text, delimiter, () => refuse("has a quote that is not closed"));
  const stray = cells.some((cell, i) => cell !== "" && !names[i]);
  // Editors drop the delimiters at the end of a line. Blanks, though, cannot say which value is missing.
  const short = delimiter === " " ? cells.length < named : named > 1 && cells.length === 1 && /\s/.test(cells[0]);
  if (!stray && !short) return names.map((_, i) => cells[i] ?? "");

  // Values that were lined up with several tabs, or typed with blanks, are clear if none is missing.
  const spaced = delimiter === "\t" ? [cells.filter(Boolean), splitCells(text, " ")] : [];
  const values = spaced.find((candidate) => candidate.length === named);
  if (values) return names.map((name) => (name ? (values.shift() ?? "") : ""));
  const between = delimiter === "\t" ? "tabs" : delimiter === " " ? "blanks" : `"${delimiter}"`;
  const advice = short ? 'write "" for an empty value' : "quote a value that holds the delimiter";
  return refuse(
    `has ${cells.length} value${cells.length === 1 ? "" : "s"} between ${between}, for ${named} columns: ${advice}`,
  );
}
