// The machine-readable tables of the journals, after the CDS standard: a byte-by-byte description, notes, and rows.

import { FunError, parseNumber, type Store, type TableExtension } from "@funtools-ts/core";
import {
  type CellCollector,
  type DeclaredColumn,
  DeclaredTable,
  type NamedValue,
  parameterCards,
  withNotes,
} from "@funtools-ts/core/declared";
import { atLine, type Reading, shown } from "../table/lines.js";
import type { TextWindow } from "../window.js";

const RULE = /^ ?(?:-{20,}|={20,})\s*$/;
const DESCRIPTION = /^\s*Byte-by-byte\sDescription/i;
const FIELD = /^\s*(\d+)(?:\s*-\s*(\d+))?\s+(\d*)([AIFEDG])(\d+)(?:\.\d+)?\s+(\S+)\s+(\S+)\s*(.*)$/i;
/** What starts a section between the description and the rows. */
const SECTION =
  /^\s*(?:(?:Global )?Notes?\b.{0,80}:|Note ?\(\w+\)|(?:References?|History|See also|Acknowledge?ments?)\s*:)/i;
/** An explanation may start with a star for a note, limits in brackets, and `?` or `?=` with the value for none. */
const MARKS = /^\*?(?:[[\]][^[\]]*[[\]])?\s*\?(?:=(\S*))?/;

interface Field {
  /** Positions in a line, from 0. */
  readonly start: number;
  readonly width: number;
  readonly repeat: number;
  readonly letter: string;
  readonly unit: string;
  readonly name: string;
  explanation: string;
}

export async function readMrt(window: TextWindow, store: Store, reading: Reading): Promise<TableExtension> {
  try {
    const parameters: NamedValue[] = [];
    const fields = await readHead(window, parameters, reading);
    const table = new DeclaredTable(fields.map(columnOf), store, reading.host.limits);
    const starts = new Set(fields.map(({ start }) => start));
    const ends = new Set(fields.map(({ start, width, repeat }) => start + width * repeat));
    const fillers = fields.map((field, i) => {
      const end = field.start + field.width * field.repeat;
      return filler(table.cells[i], field, [!ends.has(field.start), !starts.has(end)]);
    });
    while (await window.ahead(1)) {
      for (; window.at < window.end; window.skipLine()) {
        const line = window.text();
        if (/^[\s\p{Cc}]*$/u.test(line) || (RULE.test(line) && (await isLast(window)))) continue;
        if (DESCRIPTION.test(line) || line.startsWith("(End)")) throw notOneTable();
        if (line.includes("\t"))
          throw new FunError("BAD_DATA", "a tab stands among values that are told apart by their places");
        for (const fill of fillers) fill(line);
        table.endRow();
      }
      await table.drain();
    }
    return await table.finish(parameterCards(parameters));
  } catch (error) {
    throw atLine(error, reading, window.line);
  }
}

/** Elsewhere a line of dashes may be a row of missing values. */
async function isLast(window: TextWindow): Promise<boolean> {
  await window.ahead(3);
  const next = window.nextLine(window.at);
  return next >= window.end || window.text(next).trim() === "";
}

function notOneTable(): FunError {
  return new FunError(
    "UNSUPPORTED",
    "this is a ReadMe, whose tables stand in other files: give the table that has its description above its rows",
  );
}

/** Consumes all that stands above the rows. */
async function readHead(window: TextWindow, parameters: NamedValue[], { host }: Reading): Promise<Field[]> {
  /** The lines from here on that pass a test. */
  const linesWhile = async (test: (line: string) => boolean): Promise<string[]> => {
    const lines: string[] = [];
    for (; (await window.ahead(1)) && test(window.text()); window.skipLine()) {
      if (lines.push(window.text()) > host.limits.headerCards)
        throw new FunError("LIMIT", `more than ${host.limits.headerCards} lines stand above the table`);
    }
    return lines;
  };
  const comment = (lines: readonly string[]): void => {
    for (const line of lines)
      if (line.trim() && !RULE.test(line)) parameters.push({ name: "COMMENT", value: line.trimEnd() });
  };

  const top = await linesWhile((line) => !DESCRIPTION.test(line));
  if (top.some((line) => /^File Summary:/i.test(line))) throw notOneTable();
  for (const entry of top.join("\n").split(/\n(?! +\S)/)) {
    const [, name, value] = /^(Title|Authors|Table):(.*)/s.exec(entry) ?? [];
    if (name && value) parameters.push({ name, value });
    else comment(entry.split("\n"));
  }
  // The heading of the description stands between two rules.
  for (let rules = 0; rules < 2; rules++) {
    await linesWhile((line) => !RULE.test(line));
    if (window.at < window.end) window.skipLine();
  }
  const fields: Field[] = [];
  await linesWhile((line) => !RULE.test(line) && describe(line, fields));
  if (fields.length === 0 || window.at >= window.end)
    throw new FunError("TRUNCATED", "the description of the columns is not complete");
  for (window.skipLine(); ; window.skipLine()) {
    await linesWhile((line) => line.trim() === "");
    if (window.at >= window.end || !(SECTION.test(window.text()) || RULE.test(window.text()))) return fields;
    comment(await linesWhile((line) => !RULE.test(line)));
    if (window.at >= window.end)
      throw new FunError("TRUNCATED", "no line of dashes ends the notes, so the rows cannot be found");
  }
}

/** Takes one line of the description: a column, or more of the last one's explanation. */
function describe(line: string, fields: Field[]): true {
  const match: readonly (string | undefined)[] | null = FIELD.exec(line);
  const last = fields.at(-1);
  if (!match) {
    if (last && !/^ {0,7}\d/.test(line)) last.explanation += ` ${line.trim()}`;
    else if (line.trim())
      throw new FunError("BAD_DATA", `${shown(line.trim())} does not give a column's bytes, format, unit and label`);
    return true;
  }
  const [, first, end = first, count, letter = "", , unit = "", name = "", explanation = ""] = match;
  const [start, repeat] = [Number(first) - 1, Number(count || 1)];
  const width = (Number(end) - start) / repeat;
  if (start < 0 || !Number.isInteger(width) || width < 1)
    throw new FunError("BAD_DATA", `the bytes of column ${name} do not fit its format`);
  fields.push({ start, width, repeat, letter: letter.toUpperCase(), unit, name, explanation });
  return true;
}

function columnOf({ name, letter, width, repeat, unit, explanation }: Field): DeclaredColumn {
  const type = letter === "A" ? "string" : letter !== "I" ? "f64" : width < 10 ? "i32" : "i64";
  const strings = type === "string" && repeat > 1;
  const column: DeclaredColumn = {
    name,
    type,
    unit: /^-+$/.test(unit) ? undefined : unit,
    repeat: type === "string" ? width * repeat : repeat,
    ...(strings && { strings, shape: [width, repeat] }),
  };
  return withNotes(column, { description: explanation.replace(new RegExp(`${MARKS.source}[+-]?=?`), "").trim() });
}

/** `gaps` says whether bytes of no column stand before and after it. */
function filler(into: CellCollector, field: Field, gaps: readonly [boolean, boolean]): (line: string) => void {
  const { start, width, repeat, letter, name, explanation } = field;
  const none = MARKS.exec(explanation)?.at(1);
  const noNumber = letter === "A" ? undefined : parseNumber(none ?? "");
  const end = start + width * repeat;
  return (line) => {
    // A sign or a digit just outside the bytes, and apart from all else, would be cut off its number.
    const spills =
      letter !== "A" &&
      ((gaps[0] && start > 0 && /^ ?[-\d][\d.]$/.test(line.slice(Math.max(0, start - 2), start + 1))) ||
        (gaps[1] && /^[\d.]\d ?$/.test(line.slice(end - 1, end + 2))));
    if (spills) throw new FunError("BAD_DATA", `a number runs over the bytes ${start + 1}-${end} of column ${name}`);
    for (let at = start; at < end; at += width) {
      const text = line.slice(at, at + width).trim();
      const isNull = text === "" || text === none || (noNumber !== undefined && parseNumber(text) === noNumber);
      if (isNull || (letter !== "A" && /^(?:-+|\.{3})$/.test(text))) into.addNull();
      else if (letter === "A") into.addString(text);
      else into.addText(text);
    }
  };
}
