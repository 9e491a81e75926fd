// What `ARRAY()` and `EVENTS()` say of a file's bytes.

import {
  cellBytes,
  type Column,
  type FormatContext,
  FunError,
  HOST_IS_LITTLE_ENDIAN,
  isFunError,
  layoutOf,
  type NumericType,
  parseColumnType,
  type RecordLayout,
  sizeOf,
} from "@funtools-ts/core";

/** Each word also starts the names of its environment variables. */
export type Word = "EVENTS" | "ARRAY";

interface Option {
  /** As the user wrote it: `endian` or `EVENTS_ENDIAN`. */
  readonly name: string;
  readonly key: string;
  readonly value: string;
}

/** What stands in the word's parentheses, or else in its variable. Empty if neither has it. */
export function descriptionOf(word: Word, { spec, host }: FormatContext): string {
  return unwrap(spec.format?.argument ?? "") || unwrap(host.env(word) ?? "");
}

function unwrap(text: string): string {
  const trimmed = text.trim();
  return /^(\(.*\)|".*"|'.*')$/s.test(trimmed) ? trimmed.slice(1, -1).trim() : trimmed;
}

/** The first of the keys that the bracket sets, or else the first that the environment sets. */
function optionOf(word: Word, keys: readonly string[], { spec, host }: FormatContext): Option | undefined {
  const variable = (key: string): string => `${word}_${key.toUpperCase()}`;
  const candidates = [
    ...keys.map((key) => ({ name: key, key, value: spec.settings[key]?.replace(/^(["'])(.*)\1$/, "$2") })),
    ...keys.map((key) => ({ name: variable(key), key, value: host.env(variable(key)) || undefined })),
  ];
  return candidates.find((option): option is Option => option.value !== undefined);
}

function refuse({ name, value }: Option, expected: string, { spec }: FormatContext): never {
  throw new FunError("BAD_ARGUMENT", `${name} must be ${expected}, not "${value}"`, { file: spec.file });
}

function isTrue(option: Option, context: FormatContext): boolean {
  if (/^(t|true|y|yes|on|1)$/i.test(option.value)) return true;
  return /^(f|false|n|no|off|0)$/i.test(option.value) ? false : refuse(option, "true or false", context);
}

export function isLittleEndian(word: Word, context: FormatContext): boolean {
  const option = optionOf(word, ["endian", "bigendian"], context);
  if (!option) return HOST_IS_LITTLE_ENDIAN;
  if (option.key === "bigendian") return !isTrue(option, context);
  if (/^l(ittle)?$/i.test(option.value)) return true;
  return /^b(ig)?$/i.test(option.value) ? false : refuse(option, "big or little", context);
}

/** The bytes before the data. */
export function skipOf(word: Word, context: FormatContext): number {
  const option = optionOf(word, ["skip"], context);
  if (!option) return 0;
  return /^\d{1,15}$/.test(option.value) ? Number(option.value) : refuse(option, "a number of bytes", context);
}

function checksAlignment(context: FormatContext): boolean {
  const option = optionOf("EVENTS", ["align"], context);
  return option !== undefined && isTrue(option, context);
}

const TYPE_OF_LETTER: Readonly<Record<string, NumericType | undefined>> = {
  b: "u8",
  s: "i16",
  u: "u16",
  i: "i32",
  k: "i64",
  r: "f32",
  f: "f32",
  d: "f64",
};

export interface ArrayLayout {
  readonly type: NumericType;
  /** Left out of a description such as `r`, which serves only an output. */
  readonly shape: readonly number[] | undefined;
  readonly skip: number;
  readonly littleEndian: boolean;
}

export function isArrayType(type: NumericType): boolean {
  return Object.values(TYPE_OF_LETTER).includes(type);
}

/** Reads `type dim1[.dim2][:skip][endian]`. Further dimensions make a cube. */
export function parseArray(text: string, context: FormatContext): ArrayLayout {
  const fail = (message: string, offset: number): never => {
    throw new FunError("SYNTAX", `in ARRAY(), ${message}`, { file: context.spec.file, place: { text, offset } });
  };
  const letters = Object.keys(TYPE_OF_LETTER).join(" ");
  const type = TYPE_OF_LETTER[text[0].toLowerCase()] ?? fail(`unknown type ${text[0]}: the types are ${letters}`, 0);
  const [read, sizes, skip, order] = /^.(\d+(?:\.\d+){0,8})?(?::(\d+))?([lb])?/i.exec(text) as (string | undefined)[];
  if (read !== text) fail("the form is type dim1[.dim2][:skip][l or b], as in r512.400:2880b", read?.length ?? 0);
  const shape = sizes?.split(".").map(Number);
  if (shape?.length === 1) shape.push(shape[0]);
  if (shape?.includes(0)) fail("a dimension cannot be 0", 1);
  if (!Number.isSafeInteger((shape ?? []).reduce((bytes, length) => bytes * length, 8) + Number(skip ?? 0))) {
    fail("the array is larger than any file", 1);
  }
  return {
    type,
    shape,
    skip: skip === undefined ? skipOf("ARRAY", context) : Number(skip),
    littleEndian: order === undefined ? isLittleEndian("ARRAY", context) : order.toLowerCase() === "l",
  };
}

export interface EventLayout extends RecordLayout {
  readonly columns: readonly Column[];
}

/** Reads `name:[n]type[:[min:]max[:binsize]][@offset],...`. A field with no offset follows the one before it. */
export function parseEvents(text: string, context: FormatContext): EventLayout {
  const { limits } = context.host;
  const file = context.spec.file;
  const columns: Column[] = [];
  const offsets: number[] = [];
  let [next, stride] = [0, 0];
  for (const { 0: field, index } of text.matchAll(/[^,]+/g)) {
    if (field.trim() === "") continue;
    if (columns.length === limits.columns) {
      throw new FunError("LIMIT", `EVENTS() has more than ${limits.columns} columns`, { file });
    }
    try {
      const { column, offset = next } = parseField(field, columns.length + 1);
      columns.push(column);
      offsets.push(offset);
      next = offset + cellBytes(column);
      stride = Math.max(stride, next);
    } catch (error) {
      if (!isFunError(error)) throw error;
      throw new FunError(error.code, `in EVENTS(), ${error.message}`, { file, place: { text, offset: index } });
    }
  }
  if (stride === 0) throw new FunError("SYNTAX", "EVENTS() describes a record with no bytes", { file });
  if (stride > limits.rowBytes) {
    throw new FunError("LIMIT", `a record of ${stride} bytes is past the limit of ${limits.rowBytes}`, { file });
  }
  const layout = { columns, offsets, stride, littleEndian: isLittleEndian("EVENTS", context) };
  if (checksAlignment(context)) warnOfMisalignment(layout, context);
  return layout;
}

function parseField(field: string, number: number): { column: Column; offset: number | undefined } {
  const colon = field.indexOf(":");
  const name = (colon < 0 ? field : field.slice(0, colon)).trim().toUpperCase() || `COL${number}`;
  if (colon < 0) throw new FunError("SYNTAX", `column ${name} has no type: write it as name:type, such as x:J`);
  const [type, ...offsets] = field.slice(colon + 1).split("@");
  if (offsets.length > 1 || offsets.some((offset) => !/^\s*\d{1,15}\s*$/.test(offset))) {
    throw new FunError("SYNTAX", `the offset of column ${name} must be a number of bytes, as in x:J@8`);
  }
  return { column: parseColumnType(name, type), offset: offsets.length > 0 ? Number(offsets[0]) : undefined };
}

/** A C compiler would have padded before such a field, so the description may have left the padding out. */
function warnOfMisalignment({ columns, offsets }: EventLayout, { host, spec }: FormatContext): void {
  columns.forEach((column, i) => {
    const size = sizeOf(layoutOf(column).type);
    if (offsets[i] % size === 0) return;
    host.warn(`${spec.file}: column ${column.name} of ${size} bytes is not aligned: it starts at byte ${offsets[i]}`);
  });
}
