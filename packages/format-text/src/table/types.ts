// The type of each column, and what a reader might not expect of it.

import { type Column, isFloatType } from "@funtools-ts/core";
import {
  ANGLE,
  ANY_COMMA,
  ANY_POINT,
  COMMA,
  EMPTY,
  HEX,
  HUGE,
  LONG,
  MISSING,
  NEGATIVE,
  NUMBER,
  OVERSIZE,
  PADDED,
  POINT,
  QUOTED,
  REAL,
  TEXT,
  UNSIGNED,
} from "../cells/kinds.js";
import type { TextOptions } from "../options.js";
import { isInteger } from "./declared.js";
import type { ColumnHeading, Layout } from "./layout.js";
import { badLine, type Reading, shown, warnAt } from "./lines.js";
import { type ColumnProfile, hasKind } from "./profile.js";

const STRING_BYTES = 16;

type Storage = Pick<Column, "type" | "repeat">;

/** The narrowest columns that hold every value that was seen. They have no null values yet. */
export function columnsOf(layout: Layout, profile: ColumnProfile, options: TextOptions): Column[] {
  const commasAreText = hasKind(profile, ANY_POINT);
  return layout.fields.map((field, column) => {
    const name = field.name || `COL${column + 1}`;
    const { declared, unit } = field;
    if (declared?.type === "string")
      return { ...declared, name, unit, repeat: Math.max(declared.repeat, profile.longest[column]) };
    if (declared) return asWritten({ ...declared, name, unit }, column, profile);
    const kinds = profile.kinds[column];
    const isText = options.strings || (commasAreText && (kinds & ANY_COMMA) !== 0);
    const storage = isText ? undefined : numberStorage(field, column, profile, options);
    if (storage) return asWritten({ name, unit, ...storage }, column, profile);
    const least = field.hint?.type === "string" ? field.hint.repeat : STRING_BYTES;
    return { name, unit, type: "string", repeat: options.alen ?? Math.max(1, least, profile.longest[column]) };
  });
}

/** A column of numbers, with what their spelling says beyond their values. */
function asWritten(own: Column, column: number, profile: ColumnProfile): Column {
  if (isInteger(own)) return profile.digits[column] > 0 ? { ...own, digits: profile.digits[column] } : own;
  const mark = /[:hd]/.exec(profile.first(column, ANGLE | TEXT)?.text ?? "")?.[0];
  return mark && isFloatType(own.type) ? { ...own, sexagesimal: mark as Column["sexagesimal"] } : own;
}

/** Undefined for a column of strings. */
function numberStorage(
  field: ColumnHeading,
  column: number,
  profile: ColumnProfile,
  options: TextOptions,
): Storage | undefined {
  const kinds = profile.kinds[column];
  const first = profile.first(column, ~0)?.kind ?? 0;
  const hint = (first & EMPTY ? options.null1 : undefined) ?? field.hint;
  if (kinds & TEXT && kinds & ANGLE && profile.texts[column] === profile.angles[column] && !hint)
    return { type: "f64", repeat: 1 };
  if (kinds & TEXT || hint?.type === "string") return undefined;
  if (hint && isFloatType(hint.type)) return { type: hint.type, repeat: 1 };
  if ((kinds & NUMBER) === 0 && !hint) {
    // Words such as NA and None may be values, and "" is an empty string, unless it only keeps its line from being empty.
    const word = profile.first(column, MISSING);
    const isQuoted = profile.kinds.length > 1 && ((profile.first(column, EMPTY)?.kind ?? 0) & QUOTED) !== 0;
    const isNull = word ? /nan|indef|^#/i.test(word.text) : !isQuoted;
    return isNull ? { type: "f64", repeat: 1 } : undefined;
  }
  const firstNumber = profile.first(column, NUMBER)?.kind ?? 0;
  if (kinds & REAL && (!options.i2f || firstNumber & REAL))
    return profile.rounded[column] ? undefined : { type: "f64", repeat: 1 };
  if (kinds & OVERSIZE || (kinds & UNSIGNED && kinds & NEGATIVE)) return undefined;
  if (kinds & UNSIGNED) return { type: "u64", repeat: 1 };
  if (kinds & HUGE) return { type: "i64", repeat: 1 };
  // A word such as NaN is a real's, unless the integers are identifiers.
  if (kinds & MISSING && (kinds & PADDED) === 0) return { type: "f64", repeat: 1 };
  if (firstNumber & HEX && (kinds & (LONG | NEGATIVE)) === 0) return { type: "bits", repeat: 32 };
  if (kinds & (LONG | HEX)) return { type: kinds & LONG || profile.longest[column] > 9 ? "i64" : "i32", repeat: 1 };
  return { type: hint?.type ?? "i32", repeat: 1 };
}

const DECIMAL_ADVICE =
  'give TEXT(decimal=",") or TEXT(decimal=".") for the decimal mark; the other then sets off thousands';

interface Survey {
  readonly columns: readonly Column[];
  readonly layout: Layout;
  readonly profile: ColumnProfile;
  readonly reading: Reading;
}

/** Refuses a table whose numbers could be read in two ways, and warns of columns that are not what they first seem. */
export function checkColumns(
  columns: readonly Column[],
  layout: Layout,
  profile: ColumnProfile,
  reading: Reading,
): void {
  const { options } = reading;
  if (options.strings) return;
  const survey = { columns, layout, profile, reading };
  columns.forEach(({ type }, column) => {
    const { declared, hint } = layout.fields[column];
    if (type === "string" && (declared ?? hint)?.type === "string") return;
    if (options.decimal === undefined) checkCommas(column, survey);
    if (type === "string") warnOfText(column, survey);
  });
}

function checkCommas(column: number, { columns, layout, profile, reading }: Survey): void {
  const comma = profile.kinds[column] & TEXT ? undefined : profile.first(column, ANY_COMMA);
  if (!comma) return;
  const { name, type } = columns[column];
  if (type === "string" && hasKind(profile, POINT)) {
    const problem = `${shown(comma.text)} in column ${name} is read as text, as other numbers have a decimal point`;
    return warnAt(reading, comma.line, `${problem}: ${DECIMAL_ADVICE}`);
  }
  const commasAreSure = hasKind(profile, COMMA);
  if (!hasKind(profile, ANY_POINT) && (commasAreSure || layout.delimiters === ";")) return;
  // Beside sure decimal commas it is the points that are in doubt.
  const other = commasAreSure ? profile.kinds.findIndex((own) => (own & TEXT) === 0 && (own & ANY_POINT) !== 0) : -1;
  const { line, text } = (other >= 0 ? profile.first(other, ANY_POINT) : undefined) ?? comma;
  const where = `${shown(text)} in column ${other >= 0 ? columns[other].name : name}`;
  throw badLine(reading, line, `${where} can be read in two ways: ${DECIMAL_ADVICE}`);
}

/** Of the cell that made a column of strings, if the column looks meant for numbers. */
function warnOfText(column: number, { columns, layout, profile, reading }: Survey): void {
  const first = profile.first(column, TEXT);
  if (!first) return;
  const [{ text, line }, { name }, kinds] = [first, columns[column], profile.kinds[column]];
  const warn = (rest: string): void => warnAt(reading, line, `${shown(text)} makes ${name} a column of text${rest}`);
  if (/^[-+]?(?:\d[\d.]*,\d+|\d{1,3}(?:,\d{3})+(?:\.\d+)?)$/.test(text) && reading.options.decimal === undefined) {
    warn(`: if it is a number, ${DECIMAL_ADVICE}`);
  } else if (kinds & NUMBER && /^(?:\([\d.,]+\)|[\d.,]+-)$/.test(text)) {
    warn(": if it is a negative number, write it with a minus sign in front");
  } else if (kinds & NUMBER && 2 * profile.texts[column] < profile.rows) {
    const isTop = !layout.hasNames && line === layout.start.line;
    const advice = isTop
      ? "TEXT(header=true) if this line has the names"
      : 'TEXT(missing="...") if it stands for no value';
    warn(`, though most are numbers: give ${advice}`);
  }
}
