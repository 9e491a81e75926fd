// Tables whose columns stand at fixed places: IPAC's, and those aligned with blanks.

import { type Card, FunError, makeCard, parseNumber, parseParameter } from "@funtools-ts/core";
import { Cells, EMPTY, MISSING } from "../cells/kinds.js";
import type { Splitter } from "../cells/splitter.js";
import { CellParser } from "../cells/words.js";
import type { TextOptions } from "../options.js";
import { isLineEnd, type TextWindow } from "../window.js";
import type { ColumnHint } from "./comments.js";
import { isRule, type LineSorter } from "./lines.js";
import { SAMPLE_ROWS } from "./sample.js";

const BLANK = 0x20;

/** Cuts rows at the positions of a header's bars, as in an IPAC table, or of the gaps in its dashes. */
class FixedSplitter implements Splitter {
  readonly cells = new Cells();
  private readonly reader: CellParser;
  private readonly nulls: readonly Uint8Array[];

  /** `bars` has the position before each column, and `nulls` each column's word for a missing value. */
  constructor(
    private readonly bars: readonly number[],
    nulls: readonly string[],
    options: TextOptions,
  ) {
    this.reader = new CellParser(this.cells, options, false);
    this.nulls = bars.map((_, column) => new TextEncoder().encode(nulls.at(column) ?? "null"));
    this.cells.reserve(bars.length);
  }

  split(window: TextWindow, at: number): number {
    const { cells, bars } = this;
    const { bytes } = window;
    const next = window.nextLine(at);
    let lineEnd = next;
    while (lineEnd > at && isLineEnd(bytes[lineEnd - 1])) lineEnd--;
    cells.count = bars.length;
    cells.all = 0;
    for (let cell = 0, from = at; cell < bars.length; cell++) {
      const to = cell + 1 === bars.length ? lineEnd : boundary(bytes, at + bars[cell + 1], lineEnd);
      let start = from;
      let end = to;
      while (start < end && bytes[start] <= BLANK) start++;
      while (end > start && bytes[end - 1] <= BLANK) end--;
      if (start >= end) cells.set(cell, EMPTY, start, start);
      else if (spells(bytes, start, end, this.nulls[cell])) cells.set(cell, MISSING, start, start);
      else this.reader.any(bytes, start, end, cell);
      cells.all |= cells.kinds[cell];
      from = to;
    }
    if (this.reader.hasMissingWords) this.reader.markMissing(bytes);
    return next;
  }
}

/** A character under a bar goes with the value that it touches. */
function boundary(bytes: Uint8Array, bar: number, lineEnd: number): number {
  if (bar >= lineEnd) return lineEnd;
  if (bytes[bar] <= BLANK || bytes[bar - 1] <= BLANK) return bar;
  if (bytes[bar + 1] <= BLANK) return bar + 1;
  throw new FunError("BAD_DATA", "a value runs across the edge of a column in the header, so its column is not known");
}

function spells(bytes: Uint8Array, start: number, end: number, word: Uint8Array): boolean {
  if (end - start !== word.length) return false;
  for (let i = 0; i < word.length; i++) if (bytes[start + i] !== word[i]) return false;
  return true;
}

/** The header of a table whose values stand at fixed places. */
interface FixedHeader {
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

const RULE = /^[-=]+(?: +[-=]+)+ *$/;

/**
 * Consumes the header of a table that is padded to the widths of its dashes, so that a value may be blank or hold
 * blanks. Undefined for other tables, and for one that blanks alone cut rightly.
 */
export function readAlignedHeader(
  window: TextWindow,
  sorter: LineSorter,
  options: TextOptions,
): FixedHeader | undefined {
  const lines: string[] = [];
  for (let at = window.at; at < window.end && lines.length < SAMPLE_ROWS; at = window.nextLine(at)) {
    if (sorter.kindAt(window, at) !== "row") break;
    lines.push(window.text(at));
  }
  const top = RULE.test(lines.at(0) ?? "") ? 1 : 0;
  const ruleAt = lines.slice(0, top + 3).findIndex((line, i) => i > top && RULE.test(line));
  if (ruleAt < 0) return undefined;
  const rule = lines[ruleAt];
  const spans = [...rule.matchAll(/\S+/g)].map(({ index, 0: dashes }) => [index, index + dashes.length]);
  // Places count bytes, and quotes are the other way to keep a value's blanks.
  const isPadded = (line: string): boolean =>
    line.length === rule.length && /^[ !#-&(-~]*$/.test(line) && spans.every(([, end]) => (line[end] ?? " ") === " ");
  if (!lines.every(isPadded)) return undefined;
  const bars = spans.map((_, column) => (column === 0 ? 0 : spans[column - 1][1]));
  const fieldOf = (line: string, column: number): string => line.slice(bars[column], bars.at(column + 1)).trim();
  const needsPlaces = (line: string): boolean => spans.some((_, column) => /^$| /.test(fieldOf(line, column)));
  const hasNames = spans.every((_, column) => fieldOf(lines[top], column) !== "");
  if (!hasNames || !lines.slice(ruleAt + 1).some(needsPlaces)) return undefined;

  for (let left = ruleAt; left >= 0; left--) window.skipLine();
  return {
    columns: spans.map((_, column) => ({
      name: fieldOf(lines[top], column),
      unit: (ruleAt > top + 1 && fieldOf(lines[top + 1], column)) || undefined,
    })),
    splitter: () => new FixedSplitter(bars, [], options),
  };
}
