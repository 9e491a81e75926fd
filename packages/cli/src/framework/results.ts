// --json and --csv.

import { FunError } from "@funtools-ts/core";
import type { Stdout } from "./stdout.js";

/** Numbers, bigints, strings, booleans and null; in JSON also arrays and objects of them. */
export type Row = object;

export interface Results {
  readonly format: "json" | "csv";
  /**
   * Prints a table, once a run. In CSV `columns` are the heading, and name each row's properties. JSON is an array of
   * objects with the same properties, unless `json` gives a fuller value to print in its place.
   */
  print(columns: readonly string[], rows: Iterable<Row> | AsyncIterable<Row>, json?: unknown): Promise<void>;
}

export function resultsTo(out: Stdout, format: "json" | "csv"): Results {
  return {
    format,
    async print(columns, rows, json) {
      if (format === "csv") throw new FunError("UNSUPPORTED", "--csv is not built yet");
      if (json !== undefined) return out.line(jsonText(json, "\n"));
      let separator = "[\n  ";
      for await (const row of rows) {
        const cells = columns.map(
          (name) => `${JSON.stringify(name)}: ${jsonText((row as Record<string, unknown>)[name])}`,
        );
        out.addText(`${separator}{${cells.join(", ")}}`);
        out.flushIfFull();
        separator = ",\n  ";
      }
      out.line(separator.startsWith("[") ? "[]" : "\n]");
    },
  };
}

/** JSON with every digit of a bigint, and null for what is no finite number. With `newline`, nesting is indented. */
export function jsonText(value: unknown, newline?: string): string {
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
