import { type Column, isFloatType } from "@funtools-ts/core";
import {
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
  REAL,
  TEXT,
  UNSIGNED,
} from "../cells/kinds.js";
import type { TextOptions } from "../options.js";
import type { Field, Layout } from "./layout.js";
import { hasKind, type Tally } from "./tally.js";

const STRING_BYTES = 16;

type Storage = Pick<Column, "type" | "repeat" | "null">;

/** The narrowest columns that hold every value that was seen. */
export function columnsOf(layout: Layout, tally: Tally, options: TextOptions): Column[] {
  const commasAreText = hasKind(tally, ANY_POINT);
  return layout.fields.map((field, column) => {
    const name = field.name || `COL${column + 1}`;
    const { declared, unit } = field;
    const digits = (type: Column["type"]): number | undefined =>
      /^[iu]\d/.test(type) ? tally.digits[column] || undefined : undefined;
    if (declared) return { ...declared, name, unit, digits: digits(declared.type) };
    const kinds = tally.kinds[column];
    const isText = options.strings || (commasAreText && (kinds & ANY_COMMA) !== 0);
    const storage = isText ? undefined : numberStorage(field, column, tally, options);
    if (storage) return { name, unit, ...storage, digits: digits(storage.type) };
    const least = field.hint?.type === "string" ? field.hint.repeat : STRING_BYTES;
    return { name, unit, type: "string", repeat: options.alen ?? Math.max(1, least, tally.longest[column]) };
  });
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
