// A column: how its cells are stored, and what they mean.

import { FunError } from "../errors.js";
import { type Card, parseNumber } from "./card.js";
import { isFloatType, isNumericType, type NumericType, sizeOf } from "./numeric.js";
import { suggest } from "./suggest.js";

/** A `bool` is stored as the byte "T", "F" or 0 for unknown; `bits` are packed with the highest first. */
export type ColumnType = NumericType | "bool" | "bits" | "string" | "c64" | "c128";

export const [TRUE_BYTE, FALSE_BYTE] = [0x54, 0x46];

/** How a column, or an image's pixel, is stored and what it means. */
export interface Column {
  readonly name: string;
  /** The type as stored. `valueType` gives the type after scaling. */
  readonly type: ColumnType;
  /** Elements in a cell: characters of a string, bits of a bit column, the most that a variable cell holds. */
  readonly repeat: number;
  /** Cells differ in length. */
  readonly variable?: boolean | undefined;
  /** The dimensions of a cell, fastest first (TDIM). For an array of strings the first is their width. */
  readonly shape?: readonly number[] | undefined;
  readonly unit?: string | undefined;
  /** value = stored * scale + zero */
  readonly scale?: number | undefined;
  readonly zero?: number | undefined;
  /** The stored integer that means "no value". */
  readonly null?: number | bigint | undefined;
  /** The least digits of an integer that is written with leading zeros, as an observation's number may be (TDISP). */
  readonly digits?: number | undefined;
  /** Its numbers were written as 10:20:30.5, as 10h20m30.5 or as 10d20m30.5. No header keeps this. */
  readonly sexagesimal?: ":" | "h" | "d" | undefined;
  /** A name that the file has for it, which counts only with a setting. The error for that name tells of this. */
  readonly unusedName?: { readonly name: string; readonly setting: string } | undefined;
  /** The range and the pixel size for binning (TLMIN, TLMAX, TDBIN). */
  readonly min?: number | undefined;
  readonly max?: number | undefined;
  readonly binSize?: number | undefined;
  /** The header cards that belong to the column, WCS among them. The fields above win over them. */
  readonly keywords?: readonly ColumnKeyword[] | undefined;
}

export interface ColumnKeyword {
  /** The key with `#` for the column's number and `@` for its partner's: `TCRPX#`, `TPC#_@`. */
  readonly pattern: string;
  /** The name of the other column, in a card that relates two. */
  readonly partner?: string | undefined;
  readonly card: Card;
}

/** The offsets by which FITS stores the integer types that it lacks. */
const OFFSET_TYPES = [
  { stored: "u8", zero: -128, value: "i8" },
  { stored: "i16", zero: 2 ** 15, value: "u16" },
  { stored: "i32", zero: 2 ** 31, value: "u32" },
  { stored: "i64", zero: 2 ** 63, value: "u64" },
] as const;

export function isScaled({ scale = 1, zero = 0 }: Column): boolean {
  return scale !== 1 || zero !== 0;
}

/** The type that holds a column's values exactly: u16 for the unsigned convention, f64 for any other scaling. */
export function valueType(column: Column): ColumnType {
  if (!isScaled(column) || !isNumericType(column.type)) return column.type;
  const offset = OFFSET_TYPES.find(({ stored, zero }) => stored === column.type && zero === column.zero);
  return offset && (column.scale ?? 1) === 1 ? offset.value : "f64";
}

/** Whether every value is a whole number: an integer type, with whole scaling if any. */
export function isIntegerValued({ type, scale = 1, zero = 0 }: Column): boolean {
  if (type === "bits" || type === "bool") return true;
  return isNumericType(type) && !isFloatType(type) && Number.isInteger(scale) && Number.isInteger(zero);
}

/** The column as the FITS standard stores it: i8, u16, u32 and u64 become their offset forms. */
export function standardColumn(column: Column): Column {
  const offset = OFFSET_TYPES.find(({ value }) => value === column.type);
  if (!offset) return column;
  const stored = column.null === undefined ? undefined : BigInt(column.null) - BigInt(offset.zero);
  return {
    ...column,
    type: offset.stored,
    zero: (column.zero ?? 0) + offset.zero * (column.scale ?? 1),
    null: stored === undefined || offset.stored === "i64" ? stored : Number(stored),
  };
}

/** The numbers in a cell. */
interface CellLayout {
  readonly type: NumericType;
  readonly count: number;
}

/**
 * A cell as numbers. 16 and 32 bits are one number and other bit columns are bytes; a complex element is two floats.
 * Give `repeat` for one cell of a variable column.
 */
export function layoutOf(column: Column, repeat = column.repeat): CellLayout {
  switch (column.type) {
    case "bits":
      if (!column.variable && repeat === 16) return { type: "u16", count: 1 };
      if (!column.variable && repeat === 32) return { type: "u32", count: 1 };
      return { type: "u8", count: Math.ceil(repeat / 8) };
    case "bool":
    case "string":
      return { type: "u8", count: repeat };
    case "c64":
      return { type: "f32", count: 2 * repeat };
    case "c128":
      return { type: "f64", count: 2 * repeat };
    default:
      return { type: column.type, count: repeat };
  }
}

/** Whether each cell is a single number, or a logical or a few bits that read as one. */
export function holdsOneNumber(column: Column): boolean {
  return column.type !== "string" && !column.variable && layoutOf(column).count === 1;
}

/** How many strings a cell holds at most: 1 unless the column is an array of them. */
export function stringCount({ type, shape = [], repeat, variable }: Column): number {
  if (type !== "string" || shape.length < 2 || !shape[0]) return 1;
  const room = variable ? Math.ceil(repeat / shape[0]) : Math.floor(repeat / shape[0]);
  return Math.max(1, variable ? room : Math.min(room, shape.reduce((product, length) => product * length) / shape[0]));
}

/** Bytes in a cell. */
export function cellBytes(column: Column, repeat = column.repeat): number {
  const { type, count } = layoutOf(column, repeat);
  return sizeOf(type) * count;
}

interface NamingOptions {
  /** Names that differ only in case are the same. */
  readonly anyCase?: boolean;
  /** No later column is looked at, so one that is called `x_2` may find its name taken. */
  readonly inOrder?: boolean;
}

/** The name by which each column is asked for: its own, with the first free of `_2`, `_3` if an earlier one has it. */
export function distinctNames(
  columns: readonly Pick<Column, "name">[],
  { anyCase, inOrder }: NamingOptions = {},
): string[] {
  const keyOf = (name: string): string => (anyCase ? name.toUpperCase() : name);
  const taken = new Set(inOrder ? [] : columns.map(({ name }) => keyOf(name)));
  const last = new Map<string, number>();
  return columns.map(({ name }) => {
    let [free, n] = [name, last.get(keyOf(name)) ?? 1];
    while ((inOrder || last.has(keyOf(name))) && taken.has(keyOf(free))) free = `${name}_${++n}`;
    last.set(keyOf(name), n);
    taken.add(keyOf(free));
    return free;
  });
}

/** The position of a column by its distinct name: as spelled if there is one, else in any case, else -1. */
export function indexOfColumn(columns: readonly Column[], name: string): number {
  const exact = columns.findIndex((column) => column.name === name);
  if (exact >= 0) return exact;
  const names = /_\d+$/.test(name) ? distinctNames(columns) : columns.map((column) => column.name);
  const upper = name.toUpperCase();
  return names.includes(name) ? names.indexOf(name) : names.findIndex((own) => own.toUpperCase() === upper);
}

/** The end of a message about a name that no column has: the setting that would give it to one, or the real names. */
export function suggestColumn(columns: readonly Column[], name: string): string {
  const unused = columns.find(({ unusedName }) => unusedName?.name.toUpperCase() === name.toUpperCase())?.unusedName;
  return unused ? `give ${unused.setting}` : suggest(name, distinctNames(columns));
}

/** As `indexOfColumn`, but an unknown name is an error that lists the real ones. */
export function requireColumn(columns: readonly Column[], name: string, file?: string): number {
  const index = indexOfColumn(columns, name);
  if (index >= 0) return index;
  throw new FunError("NO_COLUMN", `no column ${name}: ${suggestColumn(columns, name)}`, { file });
}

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

/** TDMIN and TDMAX, the extremes of the data. */
export const DATA_RANGE = /^TDM(IN|AX)#/;
/** In bins: what round-off may add. */
const SLACK = 1e-6;

/**
 * The column with a TLMIN and TLMAX that cover these values, as rows outside them would be lost to binning. They grow
 * by whole bins, so that its pixels stay where they are.
 */
export function covering(column: Column, low: number, high: number): Column {
  const { min, max, binSize = 1 } = column;
  const binsFor = (distance: number): number =>
    Math.max(0, Math.ceil((isIntegerValued(column) ? Math.round(distance) : distance) / binSize - SLACK));
  const above = max === undefined ? 0 : binsFor(high - max);
  return {
    ...column,
    min: min === undefined ? min : min - binSize * binsFor(min - low),
    // The C tools leave a bin to spare at the top.
    max: max === undefined || above === 0 ? max : max + binSize * (above + 1),
  };
}
