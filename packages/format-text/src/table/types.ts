import { type Column, isFloatType, isNumericType } from "@funtools-ts/core";
import {
  ANY_COMMA,
  ANY_POINT,
  COMMA,
  EMPTY,
  HEX,
  HUGE,
  INEXACT,
  LONG,
  MISSING,
  NEGATIVE,
  NUMBER,
  OVERSIZE,
  POINT,
  REAL,
  TEXT,
  UNSIGNED,
} from "../cells/kinds.js";
import type { TextOptions } from "../options.js";
import type { Field, Layout } from "./layout.js";
import { badLine, type Reading, shown, warnAt } from "./reading.js";
import type { Tally } from "./tally.js";

const STRING_BYTES = 16;
const DECIMAL_ADVICE =
  'give TEXT(decimal=",") or TEXT(decimal=".") for the decimal mark; the other then sets off thousands';

type Storage = Pick<Column, "type" | "repeat" | "null">;

/** The narrowest columns that hold every value that was seen. */
export function columnsOf(layout: Layout, tally: Tally, options: TextOptions): Column[] {
  const commasAreText = hasKind(tally, ANY_POINT);
  return layout.fields.map((field, column) => {
    const name = field.name || `COL${column + 1}`;
    const { declared, unit } = field;
    if (declared) return { ...declared, name, unit };
    const kinds = tally.kinds[column];
    const isText = options.strings || (commasAreText && (kinds & ANY_COMMA) !== 0);
    const storage = isText ? undefined : numberStorage(field, column, tally, options);
    if (storage) return { name, unit, ...storage };
    const least = field.hint?.type === "string" ? field.hint.repeat : STRING_BYTES;
    return { name, unit, type: "string", repeat: options.alen ?? Math.max(1, least, tally.longest[column]) };
  });
}

/** The kinds in the columns that hold only numbers. */
function hasKind(tally: Tally, wanted: number): boolean {
  return tally.kinds.some((kinds) => (kinds & TEXT) === 0 && (kinds & wanted) !== 0);
}

/** Undefined for a column of strings. */
function numberStorage(field: Field, column: number, tally: Tally, options: TextOptions): Storage | undefined {
  const kinds = tally.kinds[column];
  const first = tally.first(column, ~0)?.kind ?? 0;
  const hint = (first & EMPTY ? options.null1 : undefined) ?? field.hint;
  if (kinds & TEXT || hint?.type === "string") return undefined;
  if (hint && isFloatType(hint.type)) return { type: hint.type, repeat: 1 };
  if ((kinds & NUMBER) === 0 && !hint) {
    const isNaN = /nan/i.test(tally.first(column, MISSING)?.text ?? "");
    return isNaN || tally.rows === 0 ? { type: "f64", repeat: 1 } : undefined;
  }
  const firstNumber = tally.first(column, NUMBER)?.kind ?? 0;
  if (kinds & REAL && (!options.i2f || firstNumber & REAL)) return { type: "f64", repeat: 1 };
  if (kinds & OVERSIZE || (kinds & UNSIGNED && kinds & NEGATIVE)) return undefined;
  const hasGaps = kinds & (options.empty === "nan" ? MISSING | EMPTY : MISSING);
  // An integer has no NaN. A double serves where it is exact, and else the value farthest from 0 stands for "none".
  if (kinds & UNSIGNED) return { type: "u64", repeat: 1, null: hasGaps ? 2n ** 64n - 1n : undefined };
  if (kinds & HUGE) return { type: "i64", repeat: 1, null: hasGaps ? -(2n ** 63n) : undefined };
  if (hasGaps) return { type: "f64", repeat: 1 };
  if (firstNumber & HEX && (kinds & (LONG | NEGATIVE)) === 0) return { type: "bits", repeat: 32 };
  if (kinds & (LONG | HEX)) return { type: kinds & LONG || tally.longest[column] > 9 ? "i64" : "i32", repeat: 1 };
  return { type: hint?.type ?? "i32", repeat: 1 };
}

/** Refuses a table whose numbers could be read in two ways, and warns of columns that are not what they first seem. */
export function checkColumns(columns: readonly Column[], layout: Layout, tally: Tally, reading: Reading): void {
  const { options } = reading;
  if (options.strings) return;
  if (options.empty === undefined) warnOfZeros(columns, tally, reading);
  columns.forEach(({ name, type }, column) => {
    const kinds = tally.kinds[column];
    const { declared, hint } = layout.fields[column];
    if (type === "string" && (declared ?? hint)?.type === "string") return;
    const comma = kinds & TEXT ? undefined : tally.first(column, ANY_COMMA);
    if (comma && options.decimal === undefined) {
      const problem = `${shown(comma.text)} in column ${name}`;
      const pointsAreSure = hasKind(tally, POINT);
      const isDecimal = !hasKind(tally, ANY_POINT) && (hasKind(tally, COMMA) || layout.delimiters === ";");
      if (type === "string" && pointsAreSure) {
        warnAt(
          reading,
          comma.line,
          `${problem} is read as text, as other numbers have a decimal point: ${DECIMAL_ADVICE}`,
        );
      } else if (!isDecimal) {
        // Beside sure decimal commas it is the points that are in doubt.
        const other = hasKind(tally, COMMA)
          ? tally.kinds.findIndex((own) => (own & TEXT) === 0 && (own & ANY_POINT) !== 0)
          : -1;
        const { line, text } = (other >= 0 ? tally.first(other, ANY_POINT) : undefined) ?? comma;
        const where = `${shown(text)} in column ${other >= 0 ? columns[other].name : name}`;
        throw badLine(reading, line, `${where} can be read in two ways: ${DECIMAL_ADVICE}`);
      }
    }
    const text = type === "string" ? tally.first(column, TEXT) : undefined;
    if (
      text &&
      /^[-+]?(?:\d[\d.]*,\d+|\d{1,3}(?:,\d{3})+(?:\.\d+)?)$/.test(text.text) &&
      options.decimal === undefined
    ) {
      warnAt(
        reading,
        text.line,
        `${shown(text.text)} makes ${name} a column of text: if it is a number, ${DECIMAL_ADVICE}`,
      );
    } else if (text && kinds & NUMBER && /^(?:\([\d.,]+\)|[\d.,]+-)$/.test(text.text)) {
      const advice = "if it is a negative number, write it with a minus sign in front";
      warnAt(reading, text.line, `${shown(text.text)} makes ${name} a column of text: ${advice}`);
    } else if (text && kinds & REAL && /^[-+]?\d+:\d\d?(?::\d\d?)?$/.test(text.text)) {
      const advice = `if it is an angle, declare the column ${name}:D`;
      warnAt(reading, text.line, `${shown(text.text)} makes ${name} a column of text: ${advice}`);
    } else if (text && kinds & NUMBER && 2 * tally.texts[column] < tally.rows) {
      const isTop = !layout.hasNames && text.line === layout.start.line;
      const advice = isTop
        ? "TEXT(header=true) if this line has the names"
        : 'TEXT(missing="...") if it stands for no value';
      warnAt(
        reading,
        text.line,
        `${shown(text.text)} makes ${name} a column of text, though most are numbers: give ${advice}`,
      );
    }
    const long = type === "f64" && !declared && !hint ? tally.first(column, INEXACT & ~OVERSIZE) : undefined;
    // A real that was printed without a point loses nothing.
    if (long && String(Number(long.text)) !== long.text) {
      const real = tally.first(column, REAL) ?? long;
      warnAt(
        reading,
        real.line,
        `${shown(real.text)} makes ${name} a column of reals, which rounds ${long.text}: declare it ${name}:24A to keep the digits`,
      );
    }
  });
}

/** An empty integer is 0, as scripts expect, but that is a number which the file does not hold. */
function warnOfZeros(columns: readonly Column[], tally: Tally, reading: Reading): void {
  const gaps = columns.flatMap(({ name, type }, column) => {
    const isInteger = type === "bits" || (isNumericType(type) && !isFloatType(type));
    const empty = isInteger ? tally.first(column, EMPTY) : undefined;
    return empty ? [{ name, line: empty.line }] : [];
  });
  if (gaps.length === 0) return;
  const where = `column ${gaps[0].name}${gaps.length > 1 ? ` and ${gaps.length - 1} more` : ""}`;
  warnAt(
    reading,
    gaps[0].line,
    `empty cells among the integers of ${where} are read as 0: give TEXT(empty=nan) for NaN`,
  );
}
