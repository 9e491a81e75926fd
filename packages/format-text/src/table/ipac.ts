import { type Card, makeCard, parseNumber, parseParameter } from "@funtools-ts/core";
import { FixedSplitter } from "../cells/fixed-splitter.js";
import type { TextOptions } from "../options.js";
import type { TextWindow } from "../window.js";
import type { ColumnHint } from "./comments.js";
import { isRule } from "./lines.js";

/** The header of a table whose values stand at fixed places. */
export interface FixedHeader {
  readonly columns: readonly (ColumnHint & { readonly unit: string | undefined })[];
  readonly splitter: () => FixedSplitter;
}

/** Names, types, units and the words for missing values. */
const MOST_HEADER_LINES = 4;

const TYPES: readonly (readonly [string, ColumnHint["type"]])[] = [
  ["double", { type: "f64", repeat: 1 }],
  ["float", { type: "f64", repeat: 1 }],
  ["real", { type: "f64", repeat: 1 }],
  ["integer", { type: "i32", repeat: 1 }],
  ["long", { type: "i64", repeat: 1 }],
  ["char", { type: "string", repeat: 16 }],
  ["date", { type: "string", repeat: 16 }],
];

/** Consumes the header of an IPAC table, whose lines have bars and whose rows have none. Undefined for other tables. */
export function readIpacHeader(window: TextWindow, options: TextOptions): FixedHeader | undefined {
  const lines: string[] = [];
  let at = window.at;
  for (; at < window.end && window.bytes[at] === 0x7c; at = window.nextLine(at)) {
    if (lines.push(window.text(at).trimEnd()) > MOST_HEADER_LINES) return undefined;
  }
  if (lines.length === 0 || !lines.every((line) => line.length > 1 && line.endsWith("|"))) return undefined;
  const [names, types = [], units = [], nulls = []] = lines.map((line) =>
    line
      .slice(1, -1)
      .split("|")
      .map((field) => field.trim()),
  );
  const known = types.map((type) =>
    TYPES.find(([name]) => type !== "" && name.startsWith(undashed(type).toLowerCase())),
  );
  const next = at < window.end ? window.text(at) : "";
  const isIpac = lines.length > 1 ? known.every(Boolean) && !isRule(lines[1]) : /^ [^|]*\S[^|]*$/.test(next);
  if (!isIpac) return undefined;

  const bars = [...lines[0].matchAll(/\|(?!$)/g)].map((match) => match.index);
  for (let left = lines.length; left > 0; left--) window.skipLine();
  return {
    columns: names.map((name, column) => ({
      name: undashed(name),
      type: known.at(column)?.[1],
      unit: undashed(units.at(column) ?? "") || undefined,
    })),
    splitter: () => new FixedSplitter(bars, nulls, options),
  };
}

/** The lines above an IPAC table, less their backslashes. A keyword's string goes on while lines repeat the key. */
export function ipacComments(lines: readonly string[]): (string | Card)[] {
  const entries: { readonly line: string; readonly key?: string; readonly parts: string[] }[] = [];
  for (const line of lines) {
    const [, key, value] = (/^([\w-]+)\s*=\s*(\S.*)$/.exec(line) ?? []) as (string | undefined)[];
    const quoted = value && /^(["']).*\1$/.test(value) ? value.slice(1, -1) : undefined;
    // A number, or a value with a comment, is read as in any other table.
    const isText = value !== undefined && !/^["']|\s\/\s/.test(value) && parseNumber(value.split(" ")[0]) === undefined;
    const text = quoted ?? (isText ? value : undefined);
    const last = entries.at(-1);
    if (text === undefined) entries.push({ line, parts: [] });
    else if (last && last.key === key) last.parts.push(text);
    else entries.push({ line, key, parts: [text] });
  }
  return entries.map(({ line, parts }) => {
    const card = parts.length > 0 ? parseParameter(line) : undefined;
    return card ? makeCard(card.key, parts.join("")) : line;
  });
}

/** Old tables fill the header's fields with dashes. */
function undashed(field: string): string {
  return field.replace(/^-+|-+$/g, "");
}
