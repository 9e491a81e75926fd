import { FunError } from "../errors.js";
import { parseNumber } from "../header/card.js";
import { type Column, type ColumnType, standardColumn } from "./column.js";

const TYPE_OF_LETTER: Readonly<Record<string, ColumnType | undefined>> = {
  L: "bool",
  X: "bits",
  B: "u8",
  I: "i16",
  U: "u16",
  J: "i32",
  V: "u32",
  K: "i64",
  A: "string",
  E: "f32",
  D: "f64",
  C: "c64",
  M: "c128",
};

/** The TFORM letter of a type, with Funtools' U and V. i8 and u64 have the letters of their stored forms. */
export function typeLetter(type: ColumnType): string {
  const letter = Object.keys(TYPE_OF_LETTER).find((key) => TYPE_OF_LETTER[key] === type);
  return letter ?? typeLetter(standardColumn({ name: "", type, repeat: 1 }).type);
}

/** Reads a TFORM value such as `1J`, `16X` or `1PE(200)`. Undefined if it is none. */
export function parseTypeCode(code: string): Pick<Column, "type" | "repeat" | "variable"> | undefined {
  const match = /^\s*(\d*)\s*([PQ]?)([A-Z])(?:\s*\(\s*(\d+)\s*\))?/.exec(code.toUpperCase());
  const type = match && TYPE_OF_LETTER[match[3]];
  if (!type) return undefined;
  const repeat = match[1] === "" ? 1 : Number(match[1]);
  return match[2] && repeat > 0 ? { type, repeat: Number(match[4] ?? 0), variable: true } : { type, repeat };
}

/** Reads the limits after a column's name or type: `max`, `min:max` or `min:max:binSize`. A lone `max` starts at 1. */
export function parseRange(parts: readonly string[], spec: string): Pick<Column, "min" | "max" | "binSize"> {
  const numbers = parts.map(parseNumber);
  if (parts.length > 3 || numbers.includes(undefined)) {
    throw new FunError("SYNTAX", `the limits in ${spec} must be max, min:max or min:max:binsize`);
  }
  if (numbers.length === 0) return {};
  if (numbers.length === 1) return { min: 1, max: numbers[0] };
  const [min, max, binSize] = numbers;
  return binSize === undefined ? { min, max } : { min, max, binSize };
}

/**
 * Reads a column from its name and `[n]letter[:[min:]max[:binSize]]`, as in `EVENTS()`, text headers and funcalc.
 * A lone limit n means 1 to n on an integer column, and 0.5 to n + 0.5 on a float column.
 */
export function parseColumnType(name: string, text: string): Column {
  const [code, ...limits] = text.split(":").map((part) => part.trim());
  const parsed = /^\d*[A-Za-z]$/.test(code) ? parseTypeCode(code) : undefined;
  if (!parsed) {
    const letters = Object.keys(TYPE_OF_LETTER).join(" ");
    throw new FunError("SYNTAX", `unknown type ${code || "(none)"} for column ${name}: the types are ${letters}`);
  }
  const range = parseRange(limits, `${name}:${text}`);
  const edges = limits.length === 1 && (parsed.type === "f32" || parsed.type === "f64");
  return { name, ...parsed, ...(edges ? { min: 0.5, max: Number(range.max) + 0.5 } : range) };
}
