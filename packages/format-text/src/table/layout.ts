import { type Card, type Column, FunError, makeCard } from "@funtools-ts/core";
import { MISSING, QUOTED } from "../cells/kinds.js";
import { DelimitedSplitter, type Splitter } from "../cells/splitter.js";
import { type NamedColumn, namer, typedColumn } from "../column-names.js";
import type { Mark, TextWindow } from "../window.js";
import { type ColumnHint, type CommentNames, namesInComments, readComments } from "./comments.js";
import { type Guess, guessDialect } from "./dialect.js";
import { hasTypeCode } from "./heading.js";
import { ipacComments, readAlignedHeader, readIpacHeader } from "./ipac.js";
import { atLine, badLine, counted, isNullRow, type LineSorter, type Reading } from "./lines.js";
import { SAMPLE_ROWS, type SampleRow, takeSample } from "./sample.js";

/** What is known of a column before its values are read. Its name may be empty. */
export interface ColumnHeading extends NamedColumn {
  readonly hint?: ColumnHint["type"];
  readonly unit?: string | undefined;
  readonly unusedName?: Column["unusedName"];
}

/** All that stands above a table's rows. */
export interface Layout {
  readonly cards: readonly Card[];
  /** The first cells of each row: fewer than `width` if `cols=` names fewer. */
  readonly fields: readonly ColumnHeading[];
  readonly width: number;
  readonly hasNames: boolean;
  readonly delimiters: string;
  /** Which row of words starts the next table: any that can be names, only one above dashes, or none. */
  readonly endsAt: "words" | "dashes" | undefined;
  readonly start: Mark;
  /** The first rows, from which the types are foreseen. */
  readonly sample: readonly SampleRow[];
  splitter(): Splitter;
}

type Shape = Omit<Layout, "cards" | "start"> & { readonly titles: readonly string[] };

/** Consumes the comments and the header of the next table. If there is no further table, gives the comments. */
export async function readLayout(
  window: TextWindow,
  sorter: LineSorter,
  passed: readonly string[],
  reading: Reading,
): Promise<Layout | string[]> {
  const { options } = reading;
  const comments = passed.map(withoutPadding);
  const ipacLines: string[] = [];
  if (!(await readPreamble(window, sorter, comments, ipacLines, reading))) return comments;
  await window.ahead(2 * SAMPLE_ROWS);
  const { line } = window;
  let shape = fixedShape(window, sorter, reading) ?? delimitedShape(window, sorter, comments, reading);
  const named = shape.hasNames ? undefined : namesInComments(comments, shape.width, shape.delimiters);
  const used = new Set(options.header === "comment" ? named?.lines : []);
  if (options.header === "comment") {
    if (!named)
      throw badLine(reading, line, `${counted(shape.width, "value")}, but no comment above has as many names`);
    shape = { ...shape, fields: commentFields(named), hasNames: true };
  } else if (named && !options.cols) {
    const setting = "TEXT(header=comment) to take the columns' names from the file's comments";
    shape = {
      ...shape,
      fields: shape.fields.map((field, i) => ({ ...field, unusedName: { name: named.columns[i].name, setting } })),
    };
  }
  const others = comments.filter((comment) => !used.has(comment));
  const { cards, hints } = readComments([...others, ...ipacComments(ipacLines)], options.hcolfmt);
  const titles = shape.titles.map((title) => makeCard("COMMENT", title));
  const fields = withGivenColumns(withHints(shape, hints, line, reading), line, reading);
  if (fields.length > reading.host.limits.columns) {
    const message = `the table has ${fields.length} columns, and the limit is ${reading.host.limits.columns}`;
    throw new FunError("LIMIT", message, { file: reading.file });
  }
  return { ...shape, fields, cards: [...cards, ...titles], start: window.mark };
}

export function commentFields({ columns }: CommentNames): ColumnHeading[] {
  const nameOf = namer(columns.map(({ name }) => name));
  return columns.map(({ name, unit }) => ({
    ...(declaresType(name) ? typedColumn(name) : { name: nameOf(name) }),
    unit,
  }));
}

/** Stricter than `hasTypeCode`, for names where a colon may be just a colon. */
function declaresType(name: string): boolean {
  return hasTypeCode(name) && /^[^:]+:\d*[LXBIUJVKAED]/.test(name);
}

/** Consumes lines up to the first row, and says whether there is one. */
async function readPreamble(
  window: TextWindow,
  sorter: LineSorter,
  comments: string[],
  ipacLines: string[],
  reading: Reading,
): Promise<boolean> {
  const { headerCards } = reading.host.limits;
  while (window.at < window.end || (await window.ahead(1))) {
    const kind = sorter.kindAt(window, window.at);
    if (kind === "unknown") {
      await window.more();
    } else if (kind === "break" || kind === "eot") {
      sorter.skipEnd(window, kind);
    } else {
      const text = window.text().trim();
      // A spreadsheet quotes a comment that has a comma, and pads every line to the table's width.
      const saved = /^"(#.*)"$/.exec(withoutPadding(text))?.[1];
      const isSaved = saved !== undefined && !saved.replaceAll('""', "").includes('"');
      if (isSaved) comments.push(saved.slice(1).replaceAll('""', '"'));
      else if (kind === "row" && text.startsWith("\\") && !/^\\N(?:[,;|\t]|$)/.test(text))
        ipacLines.push(text.slice(1));
      else if (kind === "comment") comments.push(withoutPadding(text.slice(1)));
      else if (kind === "row" && !/^[,;\t"]*$|^sep=.$/.test(text)) return true;
      if (comments.length + ipacLines.length > headerCards) {
        throw new FunError("LIMIT", `more than ${headerCards} comments stand above a table`, { file: reading.file });
      }
      window.skipLine();
    }
  }
  return false;
}

function withoutPadding(line: string): string {
  let end = line.length;
  while (end > 0 && ",;\t".includes(line[end - 1])) end--;
  return line.slice(0, end);
}

function fixedShape(window: TextWindow, sorter: LineSorter, reading: Reading): Shape | undefined {
  const { options } = reading;
  if (options.delims !== undefined || options.header === "comment") return undefined;
  const header = readIpacHeader(window, options) ?? readAlignedHeader(window, sorter, options);
  if (!header) return undefined;
  const { columns, splitter } = header;
  const nameOf = namer(columns.map(({ name }) => name));
  return {
    fields: columns.map(({ name, type, unit }) => ({ name: nameOf(name), hint: type, unit })),
    width: columns.length,
    hasNames: true,
    delimiters: "",
    endsAt: undefined,
    sample: takeSample(window, splitter(), sorter, reading),
    titles: [],
    splitter,
  };
}

function delimitedShape(window: TextWindow, sorter: LineSorter, comments: string[], reading: Reading): Shape {
  const { options, host } = reading;
  const guess = guessDialect(window, sorter, reading);
  const { dialect, heading, rows } = guess;
  if (heading.doubt) {
    const { line } = heading.doubt;
    const choices = `TEXT(units=true) for units, TEXT(skip=${line - 1}) for the column names, TEXT(header=true) for data`;
    throw badLine(reading, line, `a second row of words stands above the numbers: give ${choices}`);
  }
  const titles = rows
    .slice(0, heading.titles)
    .flatMap((row) => (row.isRule ? [] : [withoutPadding(window.text(row.at))]));
  const dataStart = (heading.data.at(0) ?? heading.stray)?.at;
  const headerEnd = (heading.rule ?? heading.units ?? heading.names)?.next ?? window.at;
  while (window.at < (dataStart ?? headerEnd)) {
    if (heading.names && window.at >= headerEnd && isNullRow(window.text(), dialect.delimiters, heading.width)) break;
    if (sorter.kindAt(window, window.at) === "comment") comments.push(window.text().trim().slice(1));
    // A form feed may end the header in the middle of a line.
    if (window.nextLine(window.at) > (dataStart ?? headerEnd)) window.at = dataStart ?? headerEnd;
    else window.skipLine();
  }
  const isRdb = dialect.delimiters === "\t" && heading.rule !== undefined;
  return {
    fields: fieldsOf(guess, reading),
    width: heading.width,
    hasNames: heading.names !== undefined,
    delimiters: dialect.delimiters,
    endsAt: options.lazyeot === false ? undefined : isRdb && !options.lazyeot ? "dashes" : "words",
    sample: heading.data,
    titles,
    splitter: () => new DelimitedSplitter(dialect, options, host.limits.columns),
  };
}

function fieldsOf({ dialect, heading: { names, units, width } }: Guess, reading: Reading): ColumnHeading[] {
  const nameOf = namer(names?.cells.map(({ text }) => text) ?? []);
  return Array.from({ length: width }, (_, column) => {
    const { text, kind } = names?.cells.at(column) ?? { text: "", kind: 0 };
    const unit = units?.cells.at(column);
    // Quotes keep a colon from declaring a type, unless every cell has them or a blank needs them.
    const isGuarded = kind & QUOTED && !dialect.quotesAll && !(/\s/.test(text.trim()) && declaresType(text.trim()));
    const typed = hasTypeCode(text.trim()) && !isGuarded;
    try {
      return {
        ...(typed ? typedColumn(text.trim()) : { name: nameOf(text) }),
        unit:
          unit && (unit.kind & MISSING) === 0
            ? unit.text.trim().replace(/^\[(.*)\]$|^\((.*)\)$/, "$1$2") || undefined
            : undefined,
      };
    } catch (error) {
      throw atLine(error, reading, names?.line ?? 1);
    }
  });
}

function withHints(
  { fields, hasNames }: Shape,
  hints: readonly ColumnHint[],
  line: number,
  reading: Reading,
): readonly ColumnHeading[] {
  const asked = reading.options.hcolfmt !== undefined && hints.length > 0;
  if (hints.length === fields.length && (asked || !hasNames)) {
    const nameOf = namer(hints.map(({ name }) => name));
    return fields.map((field, column) => ({ ...field, name: nameOf(hints[column].name), hint: hints[column].type }));
  }
  if (asked && !hasNames) {
    const message = `${counted(fields.length, "value")}, but hcolfmt finds ${counted(hints.length, "column")} in the comments`;
    throw badLine(reading, line, message);
  }
  const nameOf = namer(hints.map(({ name }) => name));
  const types = new Map(hints.map(({ name, type }) => [nameOf(name), type]));
  return fields.map((field) => ({ ...field, hint: types.get(field.name) ?? field.hint }));
}

function withGivenColumns(fields: readonly ColumnHeading[], line: number, reading: Reading): readonly ColumnHeading[] {
  const { cols } = reading.options;
  if (!cols) return fields;
  if (cols.length > fields.length) {
    throw badLine(reading, line, `${counted(fields.length, "value")}, but TEXT() names ${cols.length} columns`);
  }
  return cols.map(({ name, declared }, column) => ({
    ...fields[column],
    name,
    declared: declared ?? fields[column].declared,
  }));
}
