// --json and --csv.

import { csvLine } from "@funtools-ts/format-text";
import type { Stdout } from "./stdout.js";

/** Numbers, bigints, strings, booleans and null; in JSON also arrays and objects of them. */
export type Row = object;

export interface TablePrinter {
  /** A value for each column, in order. */
  add(values: readonly unknown[]): void;
  end(): void;
}

export interface Results {
  readonly format: "json" | "csv";
  /**
   * Prints a table, once a run. In CSV `columns` are the heading, and name each row's properties. JSON is an array of
   * objects with the same properties, unless `json` gives a fuller value to print in its place.
   */
  print(columns: readonly string[], rows: Iterable<Row> | AsyncIterable<Row>, json?: unknown): Promise<void>;
  /** The same, row by row. In CSV, `digits` gives the integers of each column their leading zeros. */
  table(columns: readonly string[], digits?: readonly (number | undefined)[]): TablePrinter;
}

export function resultsTo(out: Stdout, format: "json" | "csv"): Results {
  const table: Results["table"] = (columns, digits) =>
    format === "csv" ? csvTable(out, columns, digits) : jsonTable(out, columns);
  return {
    format,
    table,
    async print(columns, rows, json) {
      if (format === "json" && json !== undefined) return out.line(jsonText(json, "\n"));
      const printer = table(columns);
      for await (const row of rows) printer.add(columns.map((name) => (row as Record<string, unknown>)[name]));
      printer.end();
    },
  };
}

function csvTable(out: Stdout, columns: readonly string[], digits?: readonly (number | undefined)[]): TablePrinter {
  if (columns.length > 0) out.line(csvLine(columns));
  // A row of nulls waits: as the last it needs a mark, or it would pass for a spreadsheet's padding.
  let nullRow: string | undefined;
  return {
    add(values) {
      const line = csvLine(values.map(csvValue), digits);
      if (nullRow !== undefined) out.line(nullRow);
      nullRow = line.length === values.length - 1 ? line : undefined;
      // With no delimiter and no number, only quotes tell the rows from the name.
      const isBare = values.length === 1 && /^(string|boolean)$/.test(typeof values[0]) && !line.startsWith('"');
      if (nullRow === undefined) out.line(isBare ? `"${line}"` : line);
    },
    end() {
      if (nullRow !== undefined) out.line(`""${nullRow}`);
    },
  };
}

function csvValue(value: unknown): Parameters<typeof csvLine>[0][number] {
  return typeof value === "object" && value !== null ? jsonText(value) : (value as string | number | null);
}

function jsonTable(out: Stdout, columns: readonly string[]): TablePrinter {
  const keys = distinct(columns).map((name) => `${JSON.stringify(name)}: `);
  let empty = true;
  return {
    add(values) {
      out.addText(`${empty ? "[" : ","}\n  {${keys.map((key, i) => key + jsonText(values[i])).join(", ")}}`);
      out.flushIfFull();
      empty = false;
    },
    end: () => out.line(empty ? "[]" : "\n]"),
  };
}

/** A reader of JSON keeps only one value of a key, so a repeated name gets a number. */
function distinct(names: readonly string[]): string[] {
  const taken = new Set(names);
  const seen = new Set<string>();
  return names.map((name) => {
    let unique = name;
    for (let n = 2; seen.has(name) && taken.has(unique); n++) unique = `${name}_${n}`;
    seen.add(name);
    taken.add(unique);
    return unique;
  });
}

/** JSON with every digit of a bigint, and null for what is no finite number. With `newline`, nesting is indented. */
function jsonText(value: unknown, newline?: string): string {
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "null";
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  const values: unknown[] = isList ? Array.from(value as ArrayLike<unknown>) : Object.values(value);
  const nested = newline !== undefined && values.some((item) => typeof item === "object" && item !== null);
  const inner = nested ? `${newline}  ` : undefined;
  const items = isList
    ? values.map((item) => jsonText(item, inner))
    : Object.entries(value).flatMap(([key, item]) =>
        item === undefined ? [] : `${JSON.stringify(key)}: ${jsonText(item, inner)}`,
      );
  const body = inner === undefined ? items.join(", ") : inner + items.join(`,${inner}`) + newline;
  return isList ? `[${body}]` : `{${body}}`;
}
