import { FunError, suggest } from "@funtools-ts/core";
import {
  type Attribute,
  ATTRIBUTES,
  joinCells,
  parseTable,
  rowOf,
  splitCells,
  type ViewRecord,
  type ViewTable,
} from "./parse.js";
import type { ViewRow } from "./types.js";

interface EditOptions {
  /** The database's name, for messages. */
  readonly database?: string | undefined;
}

/**
 * A database's text with one more row at its end; give `""` for a new database. A row with the same name, or an unnamed
 * one with the same file, is an error unless `replace` is set, and then the new row takes its place.
 */
export function addView(
  text: string,
  row: ViewRow,
  { database: file, replace }: EditOptions & { readonly replace?: boolean | undefined } = {},
): string {
  const values = new Map<string, string>(ATTRIBUTES.map((name) => [name, row[name]?.trim() ?? ""]));
  checkValues(values, file);
  const needed = ATTRIBUTES.filter((name) => values.get(name));
  const table = withColumns(parseTable(text, file), needed, file);
  const view = values.get("view") || undefined;
  const key = view ?? values.get("file") ?? "";
  const old = recordsNamed(table, key).find((record) => rowOf(table, record).view === view);
  if (old && !replace) {
    throw new FunError("BAD_ARGUMENT", `the view ${key} is on line ${old.position + 1} already`, { file });
  }
  const cells = table.names.map((name) => values.get(name) ?? "");
  const line = joinCells(cells, table.delimiter) + lineEnd(table);
  if (old) return rewrite(table, new Map([[old, line]]));
  return ended(table) + (table.records.length === 0 ? leadingRow(table, [line]) : "") + line;
}

/** A database's text without the rows of this name, or else the unnamed rows of this file or template. */
export function removeView(text: string, name: string, { database: file }: EditOptions = {}): string {
  const table = parseTable(text, file);
  const records = recordsNamed(table, name);
  if (records.length === 0) {
    const known = table.records.map((record) => rowOf(table, record)).flatMap((row) => row.view ?? row.file ?? []);
    throw new FunError("NOT_FOUND", `no view ${name}: ${suggest(name, known)}`, { file });
  }
  const named = records.filter((record) => rowOf(table, record).view);
  return rewrite(table, new Map((named.length > 0 ? named : records).map((record) => [record, ""])));
}

function checkValues(values: ReadonlyMap<string, string>, file: string | undefined): void {
  const refuse = (message: string): never => {
    throw new FunError("BAD_ARGUMENT", message, { file });
  };
  const view = values.get("view") ?? "";
  if (!view && !values.get("file")) refuse("a view needs a name or a file");
  if (/^[-+#]|[\s,:]/.test(view))
    refuse(`a view's name cannot start with -, + or #, or hold a blank, comma or colon: ${view}`);
  for (const [name, value] of values) {
    if (/\p{Cc}/u.test(value)) refuse(`a view's ${name} cannot hold a tab, a line end or another control character`);
  }
}

function recordsNamed(table: ViewTable, key: string): ViewRecord[] {
  return table.records.filter((record) => {
    const { view, file } = rowOf(table, record);
    return (view ?? file) === key;
  });
}

function lineEnd({ lines }: ViewTable): string {
  return /\r\n?|\n/.exec(lines.at(0) ?? "")?.[0] ?? "\n";
}

function ended(table: ViewTable): string {
  const text = table.lines.join("");
  return text === "" || /[\r\n]$/.test(text) ? text : text + lineEnd(table);
}

/** The table with a header if it had none, and with any of the needed columns that it lacked. */
function withColumns(table: ViewTable, needed: readonly Attribute[], file: string | undefined): ViewTable {
  const { delimiter, names } = table;
  const missing = (names.length === 0 ? ATTRIBUTES : needed).filter((name) => !names.includes(name));
  if (missing.length === 0) return table;
  const heading = missing.join(delimiter);
  const dashesOf = (cells: readonly string[]): string => cells.map((name) => "-".repeat(name.length)).join(delimiter);
  const dashes = dashesOf(missing);
  const end = lineEnd(table);
  if (names.length === 0) return parseTable(ended(table) + heading + end + dashes + end, file);

  const lines = [...table.lines];
  const extend = (position: number, more: string): void => {
    lines[position] = lines[position].replace(/[\r\n]+$/, "") + delimiter + more + end;
  };
  extend(table.header, heading);
  for (const position of table.rules) {
    // Dashes with a cell too few or too many would put the new ones under other names.
    const isEven = splitCells(lines[position].trimEnd(), delimiter).length === names.length;
    if (!isEven) lines[position] = dashesOf(names);
    extend(position, dashes);
  }
  for (const { position, cells } of table.records) {
    lines[position] = joinCells([...cells, ...missing.map(() => "")], delimiter) + end;
  }
  return parseTable(lines.join(""), file);
}

function rewrite(table: ViewTable, changes: ReadonlyMap<ViewRecord, string>): string {
  const lines = [...table.lines];
  for (const [{ position }, line] of changes) lines[position] = line;
  const [first] = table.records;
  const left = table.records.map(({ position }) => lines[position]).filter(Boolean);
  if (changes.has(first)) lines[first.position] = leadingRow(table, left) + lines[first.position];
  return lines.join("");
}

/**
 * The C tools settle from the first row how to split all rows, and refuse an empty value in it. Where the first of
 * these lines would mislead them, this gives a row that matches nothing to stand before it.
 */
function leadingRow(table: ViewTable, lines: readonly string[]): string {
  const { delimiter, names } = table;
  if (delimiter === " " || lines.length === 0) return "";
  // Words that number as many as the columns are split at blanks, for which "" is a value.
  const fitsBlanks = (line: string): boolean => splitCells(line, " ").length === names.length;
  const clear =
    delimiter === "\t" && fitsBlanks(lines[0])
      ? lines.every(fitsBlanks) && !/^\t|\t[\t\r\n]/.test(lines[0])
      : splitCells(lines[0], delimiter).every(Boolean);
  if (clear) return "";
  return (
    names.map((name) => (name === "view" || name === "file" ? '" "' : "not used")).join(delimiter) + lineEnd(table)
  );
}
