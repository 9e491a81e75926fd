import { decodeLatin1 } from "@funtools-ts/core";
import { EMPTY, MISSING, NUMBER, QUOTED, TEXT } from "../cells/kinds.js";
import { DelimitedSplitter, type Dialect } from "../cells/splitter.js";
import type { TextOptions } from "../options.js";
import type { TextWindow } from "../window.js";
import { findHeading, type Heading } from "./heading.js";
import { badLine, counted, type LineSorter, type Reading } from "./lines.js";
import { isRuleOf, isWords, SAMPLE_ROWS, type SampleRow, takeSample } from "./sample.js";

export interface Guess {
  readonly dialect: Dialect;
  readonly rows: readonly SampleRow[];
  readonly heading: Heading;
}

const BLANKS_AND_COMMAS: Dialect = { delimiters: " \t,", squash: true };
const BLANKS: Dialect = { delimiters: " \t", squash: true };
/** Both take each line as one value: the first as the file's name suggests, and the second as a last resort. */
const ONE_CSV_COLUMN: Dialect = { delimiters: "", squash: false };
const WHOLE_LINES: Dialect = { delimiters: "", squash: false };

/** Tries each way of cutting the first rows, and takes the one that makes the best table of them. */
export function guessDialect(window: TextWindow, sorter: LineSorter, reading: Reading): Guess {
  const { options, host } = reading;
  const cut = (dialect: Dialect): SampleRow[] =>
    takeSample(window, new DelimitedSplitter(dialect, options, host.limits.columns), sorter, reading);
  const oneLine = hasDashedHeader(window, sorter, options);
  const trials = candidates(window, reading).map((candidate) => {
    const plain = oneLine && !candidate.squash && candidate.delimiters ? { ...candidate, oneLine } : candidate;
    const rows = cut(plain);
    if (plain.squash || !isAllQuoted(rows)) return { dialect: plain, rows };
    const dialect = { ...plain, quotesAll: true };
    return { dialect, rows: cut(dialect) };
  });
  let best: Guess | undefined;
  for (const { dialect, rows } of trials) {
    const heading = findHeading(rows, options, isCsv(dialect, reading.file));
    const guess = heading && { dialect, rows, heading };
    if (guess && isCredible(guess, reading) && (!best || isBetter(guess, best))) best = guess;
  }
  if (!best)
    throw noTable(
      trials.map(({ rows }) => rows),
      window.line,
      reading,
    );
  return best;
}

/** Catalogues in rdb form do not quote, and a lone `"` in them is a ditto mark or a flag. */
function hasDashedHeader(window: TextWindow, sorter: LineSorter, { delims = "" }: TextOptions): boolean {
  for (let at = window.at, rows = 0; at < window.end && rows < 3; at = window.nextLine(at)) {
    if (sorter.kindAt(window, at) !== "row") continue;
    const line = window.text(at);
    if (line.includes("--") && isRuleOf(line, delims)) return true;
    rows++;
  }
  return false;
}

function candidates(window: TextWindow, { options, file }: Reading): Dialect[] {
  const { delims, nullvalues } = options;
  const squashing = nullvalues === undefined ? [false] : [!nullvalues];
  if (delims !== undefined) {
    const order = nullvalues === undefined ? (delims.includes(" ") ? [true] : [false, true]) : squashing;
    return order.map((squash) => ({ delimiters: delims, squash }));
  }
  let end = window.at;
  for (let lines = 0; lines < 2 * SAMPLE_ROWS && end < window.end; lines++) end = window.nextLine(end);
  const start = decodeLatin1(window.bytes.subarray(window.at, end));
  const present = ["\t", "|", ";", ","].filter((delimiter) => start.includes(delimiter));
  const mixed = present.filter((delimiter) => delimiter !== ",");
  return [
    ...[...present, ...(mixed.length > 1 ? [mixed.join("")] : [])].map((delimiters) => ({
      delimiters,
      squash: squashing[0],
      commaTab: delimiters === "\t" && hasCommaTabs(start),
    })),
    ...(isNamedDelimited(file) ? [ONE_CSV_COLUMN] : []),
    ...(options.decimal === "," ? [] : [BLANKS_AND_COMMAS]),
    ...(present.includes(",") || options.decimal === "," ? [BLANKS] : []),
    ...(options.header ? [WHOLE_LINES] : []),
  ];
}

/** Whether a comma and a tab follow a number, or every value of the rows. A string by itself may end in a comma. */
function hasCommaTabs(text: string): boolean {
  const rows = text.split(/[\r\n]+/).filter((line) => line.includes("\t") && !/^\s*#|^[-\s]*$/.test(line));
  const isEverywhere = rows.length > 2 && rows.slice(1).every((line) => !/(?<!,)\t/.test(line));
  return isEverywhere || rows.some((line) => /(?:^|\t) *[-+]?[\d.]+(?:e[-+]?\d+)?,\t/i.test(line));
}

function isCsv({ delimiters, squash }: Dialect, file: string): boolean {
  return !squash && (delimiters === "," || delimiters === ";" || isNamedDelimited(file));
}

function isNamedDelimited(file: string): boolean {
  return /\.[ct]sv(\.gz)?$/i.test(file);
}

/** Whether the program that wrote the rows quotes every cell, numbers too. */
function isAllQuoted(rows: readonly SampleRow[]): boolean {
  const wide = rows.filter((row) => row.used > 1);
  return wide.length > 1 && wide.every(({ cells }) => cells.every(({ kind }) => kind & (QUOTED | EMPTY)));
}

function isCredible({ dialect, heading }: Guess, { options, file }: Reading): boolean {
  const { names, rule, data, width } = heading;
  if (options.delims !== undefined) return true;
  if (width === 1) {
    if (![BLANKS_AND_COMMAS, BLANKS, ONE_CSV_COLUMN, WHOLE_LINES].includes(dialect)) return false;
    // Any text is a table of one column, unless its lines show delimiters.
    const rows = names ? [names, ...data] : data;
    if (rows.some(({ cells }) => cells[0].kind === TEXT && /[\t|;,]/.test(cells[0].text))) return false;
  }
  if (!names || rule || data.length > 0) return true;
  // One line of words is a sentence, unless something shows that they are names.
  const isTyped = names.cells.some(({ text }) => text.includes(":"));
  return isTyped || !dialect.squash || isNamedDelimited(file) || options.header === true || options.cols !== undefined;
}

function isBetter(guess: Guess, best: Guess): boolean {
  const [a, b] = [guess, best].map(merits);
  const decisive = a.findIndex((merit, i) => merit !== b[i]);
  return decisive >= 0 && a[decisive] > b[decisive];
}

/** What speaks for a guess, the weightiest first. Where all are equal, the earlier candidate wins. */
function merits({ dialect, heading, rows }: Guess): number[] {
  const isHalfQuoted = (text: string): boolean => text.startsWith('"') && text.split('"').length % 2 === 0;
  const cutsQuotes = rows.some(({ cells }) => cells.some(({ kind, text }) => kind === TEXT && isHalfQuoted(text)));
  const { data, rule, stray, titles, width, doubt } = heading;
  const hasEvidence = (rule !== undefined && width > 1) || data.some((row) => row.all & (NUMBER | MISSING));
  const isNumberList = (text: string): boolean => /^[-+.\deE]*\d(?:[ \t]+[-+.\deE]+)+$/.test(text);
  const joinsNumbers =
    !rule && data.some(({ cells }) => cells.some(({ kind, text }) => kind === TEXT && isNumberList(text)));
  const isWholeText = !hasEvidence && !dialect.squash && width > 1 && data.length > 0 && !stray;
  const last = stray?.line ?? Infinity;
  // A row of words may start the next table, but a cut that makes data of it is the likelier one.
  return [
    !cutsQuotes,
    hasEvidence,
    !doubt,
    isWholeText,
    -titles,
    !stray || isWords(stray),
    dialect === WHOLE_LINES ? 0 : last,
    !joinsNumbers,
  ].map(Number);
}

function noTable(samples: readonly (readonly SampleRow[])[], line: number, reading: Reading): Error {
  const rows = (samples.find((sample) => sample.length > 1 && sample[0].used > 1) ?? samples[0]).filter(
    (row) => !row.isRule,
  );
  const first = rows.at(0);
  const other = rows.find((row) => row.cells.length !== first?.cells.length);
  if (!first || !other) return badLine(reading, line, rowless(rows.length, reading.options));
  const counts = `${counted(other.cells.length, "value")}, but line ${first.line} has ${first.cells.length}`;
  const advice = 'if this is a table, give its delimiters with TEXT(delims="...") or pass over lines with TEXT(skip=n)';
  return badLine(reading, other.line, `${counts}: ${advice}`);
}

function rowless(rows: number, { delims }: TextOptions): string {
  if (rows === 0) return "no table starts here: there are only dashes, or a quote is never closed";
  const advice = delims === undefined ? 'TEXT(header=true) or TEXT(delims="...")' : "TEXT(header=true)";
  return `this is text, but no table of rows and columns: if it is one, give ${advice}`;
}
