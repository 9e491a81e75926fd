import { type Column, isFloatType } from "@funtools-ts/core";
import {
  ANGLE,
  ANY_COMMA,
  ANY_POINT,
  EMPTY,
  HEX,
  HUGE,
  LONG,
  MISSING,
  NEGATIVE,
  NUMBER,
  OVERSIZE,
  PADDED,
  QUOTED,
  REAL,
  TEXT,
  UNSIGNED,
} from "../cells/kinds.js";
import type { TextOptions } from "../options.js";
import type { Field, Layout } from "./layout.js";
import { isInteger } from "./nulls.js";
import { hasKind, type Tally } from "./tally.js";

const STRING_BYTES = 16;

type Storage = Pick<Column, "type" | "repeat">;

/** The narrowest columns that hold every value that was seen. They have no null values yet. */
export function columnsOf(layout: Layout, tally: Tally, options: TextOptions): Column[] {
  const commasAreText = hasKind(tally, ANY_POINT);
  return layout.fields.map((field, column) => {
    const name = field.name || `COL${column + 1}`;
    const { declared, unit } = field;
    if (declared?.type === "string")
      return { ...declared, name, unit, repeat: Math.max(declared.repeat, tally.longest[column]) };
    if (declared) return asWritten({ ...declared, name, unit }, column, tally);
    const kinds = tally.kinds[column];
    const isText = options.strings || (commasAreText && (kinds & ANY_COMMA) !== 0);
    const storage = isText ? undefined : numberStorage(field, column, tally, options);
    if (storage) return asWritten({ name, unit, ...storage }, column, tally);
    const least = field.hint?.type === "string" ? field.hint.repeat : STRING_BYTES;
    return { name, unit, type: "string", repeat: options.alen ?? Math.max(1, least, tally.longest[column]) };
  });
}

/** A column of numbers, with what their spelling says beyond their values. */
function asWritten(own: Column, column: number, tally: Tally): Column {
  if (isInteger(own)) return tally.digits[column] > 0 ? { ...own, digits: tally.digits[column] } : own;
  const mark = /[:hd]/.exec(tally.first(column, ANGLE | TEXT)?.text ?? "")?.[0];
  return mark && isFloatType(own.type) ? { ...own, sexagesimal: mark as Column["sexagesimal"] } : own;
}

/** Undefined for a column of strings. */
function numberStorage(field: Field, column: number, tally: Tally, options: TextOptions): Storage | undefined {
  const kinds = tally.kinds[column];
  const first = tally.first(column, ~0)?.kind ?? 0;
  const hint = (first & EMPTY ? options.null1 : undefined) ?? field.hint;
  if (kinds & TEXT && kinds & ANGLE && tally.texts[column] === tally.angles[column] && !hint)
    return { type: "f64", repeat: 1 };
  if (kinds & TEXT || hint?.type === "string") return undefined;
  if (hint && isFloatType(hint.type)) return { type: hint.type, repeat: 1 };
  if ((kinds & NUMBER) === 0 && !hint) {
    // Words such as NA and None may be values, and "" is an empty string, unless it only keeps its line from being empty.
    const word = tally.first(column, MISSING);
    const isQuoted = tally.kinds.length > 1 && ((tally.first(column, EMPTY)?.kind ?? 0) & QUOTED) !== 0;
    const isNull = word ? /nan|indef|^#/i.test(word.text) : !isQuoted;
    return isNull ? { type: "f64", repeat: 1 } : undefined;
  }
  const firstNumber = tally.first(column, NUMBER)?.kind ?? 0;
  if (kinds & REAL && (!options.i2f || firstNumber & REAL))
    return tally.rounded[column] ? undefined : { type: "f64", repeat: 1 };
  if (kinds & OVERSIZE || (kinds & UNSIGNED && kinds & NEGATIVE)) return undefined;
  if (kinds & UNSIGNED) return { type: "u64", repeat: 1 };
  if (kinds & HUGE) return { type: "i64", repeat: 1 };
  // A word such as NaN is a real's, unless the integers are identifiers.
  if (kinds & MISSING && (kinds & PADDED) === 0) return { type: "f64", repeat: 1 };
  if (firstNumber & HEX && (kinds & (LONG | NEGATIVE)) === 0) return { type: "bits", repeat: 32 };
  if (kinds & (LONG | HEX)) return { type: kinds & LONG || tally.longest[column] > 9 ? "i64" : "i32", repeat: 1 };
  return { type: hint?.type ?? "i32", repeat: 1 };
}
