import { type FormatContext, FunError, type NumericType } from "@funtools-ts/core";
import { isLittleEndian, skipOf } from "./options.js";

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
