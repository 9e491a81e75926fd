import { EMPTY, MISSING, NUMBER, QUOTED, TEXT } from "../cells/kinds.js";
import type { TextOptions } from "../options.js";
import { filledCells, isWords, type SampleRow } from "./sample.js";

/** What the first rows of a table are, when they are cut in one way. */
export interface Heading {
  /** The rows above the table. */
  readonly titles: number;
  readonly names?: SampleRow | undefined;
  readonly units?: SampleRow | undefined;
  readonly rule?: SampleRow | undefined;
  readonly width: number;
  /** The first data rows, as far as they have that width. */
  readonly data: readonly SampleRow[];
  /** The row after those, which is an error unless it starts a table. */
  readonly stray?: SampleRow | undefined;
  /** A second row of words above numbers, which may be units, or the names below a title. */
  readonly doubt?: SampleRow | undefined;
}

const MOST_TITLES = 40;
const TYPED_NAME = /^[^:]+:\d*[A-Za-z](?::[-+.\deE]+){0,3}$/;

const UNIT_NAME =
  "(?:[pnuµμmckMGT]?(?:m|s|g|Hz|Jy|eV|pc|K|W|J|V|A|T|G|yr|rad|as|mag|erg)|deg(?:rees?)?|arc(?:sec|min)|h|d|hms|dms|" +
  "h:m:s|d:m:s|hours?|days?|sec|min|pix(?:els?)?|cts?|counts?|ph(?:otons?)?|chan|adu|AU|au|sr|beam|dex|Angstrom|AA|" +
  "[MLR]sun|sol(?:Mass|Lum|Rad)|%|°)";
const UNIT = new RegExp(`^(?:\\[.*\\]|\\(.*\\)|${UNIT_NAME}(?:[-+^*\\d]*[/. ]${UNIT_NAME})*[-+^*\\d]*)$`);

export function hasTypeCode(name: string): boolean {
  return TYPED_NAME.test(name);
}

/** Undefined if the rows, cut in this way, are no table. A CSV file has names even where no number shows them. */
export function findHeading(rows: readonly SampleRow[], options: TextOptions, isCsv: boolean): Heading | undefined {
  if (options.header === "comment") {
    const data = rows.filter((row) => !row.isRule);
    return data.length > 0 ? { ...run(data[0], data, 0, options), titles: 0 } : undefined;
  }
  const most = options.skip === undefined ? MOST_TITLES : 0;
  for (let titles = 0; titles <= most && titles < rows.length; titles++) {
    const rest = rows.slice(titles);
    const heading = rest[0].isRule
      ? undefined
      : (aboveRule(rest, options) ?? withoutRule(rest, titles, options, isCsv));
    if (heading) return { ...heading, titles };
    // Passing over a row of numbers would lose data.
    if (!rest[0].isRule && (rest[0].all & TEXT) === 0) break;
  }
  return undefined;
}

type Found = Omit<Heading, "titles">;

/** The rows from `first` on that can have the same number of cells as `model`, empty last cells aside. */
function run(model: SampleRow, rows: readonly SampleRow[], first: number, options: TextOptions): Found {
  let [least, most] = [model.used, model.cells.length];
  const data: SampleRow[] = [];
  for (const row of rows.slice(first)) {
    if (row.isRule) continue;
    const length = options.ragged ? most : row.cells.length;
    if (row.used > most || length < least) return { width: most, data, stray: row };
    [least, most] = [Math.max(least, row.used), Math.min(most, length)];
    data.push(row);
  }
  return { width: most, data };
}

function aboveRule(rows: readonly SampleRow[], options: TextOptions): Found | undefined {
  const [names, second] = rows;
  const ruleAt = rows.slice(0, 3).findIndex((row) => row.isRule);
  if (ruleAt < 0 || (names.all & TEXT) === 0) return undefined;
  if (ruleAt === 2) {
    // Among units such as mag and 10-3 there may be a bare number.
    const isWordy = isWords(second) || (isWords(names) && (second.all & TEXT) !== 0);
    const isUnits =
      options.units ?? (!isTitleOf(names, second) && (isWordy || second.all === MISSING || looksLikeUnits(second)));
    if (!isUnits || second.used > names.cells.length) return undefined;
  }
  const rule = rows[ruleAt];
  const found = run(names, startsTable(rows.slice(ruleAt + 1)) ? [] : rows, ruleAt + 1, options);
  const matches = filledCells(rule) === filledCells(names) || rule.cells.length === names.cells.length;
  // An underlined title is followed by the real names.
  const below = found.data.at(0) ?? found.stray;
  if (below && isWords(below) && filledCells(below) > filledCells(names) && filledCells(names) === 1) return undefined;
  if (!matches && found.data.length === 0) return undefined;
  const units = ruleAt === 2 && second.cells.length >= names.used ? second : undefined;
  return { ...found, names, units, rule };
}

/** Whether the rows below a header are the next one, as where a catalogue has no row for a query. */
function startsTable([first, ...rest]: readonly (SampleRow | undefined)[]): boolean {
  return first?.belowComment === true && isWords(first) && rest.slice(0, 2).some((row) => row?.isRule);
}

function isTitleOf(row: SampleRow, next: SampleRow): boolean {
  return isWords(next) && !looksLikeUnits(next) && (next.apart || filledCells(next) > filledCells(row));
}

function looksLikeUnits({ cells }: SampleRow): boolean {
  const words = cells.filter(({ kind }) => (kind & (EMPTY | MISSING)) === 0);
  return words.length > 0 && 2 * words.filter(({ text }) => UNIT.test(text)).length > words.length;
}

/** The original rdb format has a width and a type letter, such as `10N`, in place of each column's dashes. */
function isRdbTypes({ cells }: SampleRow): boolean {
  return cells.every(({ text }) => /^\d*[NS][<>]?$/.test(text));
}

function withoutRule(
  rows: readonly SampleRow[],
  titles: number,
  options: TextOptions,
  isCsv: boolean,
): Found | undefined {
  const [first] = rows;
  const found = run(first, rows, 1, options);
  const second = found.data.at(0);
  const headerless = { ...found, data: [first, ...found.data] };
  const named = { ...found, names: first };
  const withUnits = { ...named, units: second, data: found.data.slice(1) };
  const typed = first.cells.some(({ kind, text }) => kind === TEXT && hasTypeCode(text));

  if (!second && found.stray) {
    // One row of numbers is a table if another table follows.
    return titles === 0 && (first.all & TEXT) === 0 && isWords(found.stray) ? headerless : undefined;
  }
  if (!isWords(first) && !(options.header && first.all & TEXT)) {
    // A title may hold a number, but a row that is like those further down is data.
    const isLikeData = found.data
      .at(1)
      ?.cells.every(({ kind }, i) => (kind & TEXT) === ((first.cells.at(i)?.kind ?? 0) & TEXT));
    const isAboveNames = second !== undefined && isWords(second) && textAboveNumbers(found.data) === 1;
    const isTitle = (first.all & TEXT) !== 0 && isAboveNames && (second.apart || !isLikeData);
    return titles === 0 && !(isTitle && options.skip === undefined) ? headerless : undefined;
  }
  if (!second) return titles > 0 && !typed ? undefined : options.header === false && !typed ? headerless : named;
  if (options.units) return second.all & NUMBER && (second.all & TEXT) === 0 ? named : withUnits;

  const wordRows = textAboveNumbers([first, ...found.data]);
  const overRule = rows.at(2)?.isRule === true;
  if ((wordRows >= 2 || overRule || filledCells(first) === 1) && options.skip === undefined) {
    if (isTitleOf(first, second) || (overRule && isWords(second))) return undefined;
  }
  if (wordRows === 2 && isRdbTypes(second)) return { ...named, rule: second, data: withUnits.data };
  if (wordRows === 2 && options.units === undefined && looksLikeUnits(second)) return withUnits;
  if (options.header || typed || wordRows === 1) return named;
  if (wordRows === 2 && options.header === undefined) {
    // A lone NA among words shows no column of numbers.
    if (isCsv && !found.data.some(({ all }) => all & NUMBER)) return named;
    const couldBeNames = second.cells.every(({ text }) => /^[\p{L}_]/u.test(text));
    return couldBeNames && options.units === undefined ? { ...named, doubt: second } : named;
  }
  // Strings in quotes below bare words are how tables of strings are printed.
  const quotedBelow = found.data.every(({ cells }) => cells.every(({ kind }) => kind & QUOTED));
  if (quotedBelow && first.cells.some(({ kind }) => kind === TEXT)) return named;
  if (wordRows > 2 && found.data.length > 2 * wordRows && options.header === undefined) return named;
  if (isCsv && options.header === undefined && options.cols === undefined) return named;
  return titles === 0 ? headerless : undefined;
}

/** How many of the first rows have text in columns that hold numbers below them: 0 if no column does. */
function textAboveNumbers(rows: readonly SampleRow[]): number {
  const numeric = rows.findIndex((row) => row.all & NUMBER);
  const first = numeric >= 0 ? numeric : rows.findIndex((row, i) => i > 0 && row.all & MISSING);
  if (first < 0) return 0;
  const kinds = numeric >= 0 ? NUMBER : MISSING;
  const columns = rows[first].cells.flatMap(({ kind }, column) => (kind & kinds ? [column] : []));
  const hasText = ({ cells }: SampleRow): boolean => columns.some((column) => (cells.at(column)?.kind ?? 0) & TEXT);
  return Math.max(Math.min(first, 1), rows.slice(0, first).findLastIndex(hasText) + 1);
}
