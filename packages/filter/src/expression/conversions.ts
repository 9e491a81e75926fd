import { isBigType, isFloatType, type NumericType, sizeOf } from "@funtools-ts/core";
import { errorAt, type Position } from "./syntax.js";
import { apply, constant, type Expression, type Operation, pure } from "./tree.js";

/** The types in which C does arithmetic. */
export type ArithmeticType = "i32" | "u32" | "i64" | "u64" | "f32" | "f64";

const RANKED: readonly ArithmeticType[] = ["i32", "u32", "i64", "u64", "f32", "f64"];

const FROM_NUMBER: Readonly<Record<NumericType, Operation>> = {
  u8: pure((a: number) => a & 255, "($0&255)"),
  i8: pure((a: number) => (a << 24) >> 24, "($0<<24>>24)"),
  u16: pure((a: number) => a & 65535, "($0&65535)"),
  i16: pure((a: number) => (a << 16) >> 16, "($0<<16>>16)"),
  i32: pure((a: number) => a | 0, "($0|0)"),
  u32: pure((a: number) => a >>> 0, "($0>>>0)"),
  i64: pure((a: number) => (Number.isFinite(a) ? BigInt.asIntN(64, BigInt(Math.trunc(a))) : 0n)),
  u64: pure((a: number) => (Number.isFinite(a) ? BigInt.asUintN(64, BigInt(Math.trunc(a))) : 0n)),
  f32: pure(Math.fround, "Math.fround($0)"),
  f64: pure((a: number) => a, "$0"),
};

const TO_WIDER = { ...FROM_NUMBER.f64, widens: true };
const TO_BIG = { ...pure(BigInt, "BigInt($0)"), widens: true };
const TO_SIGNED = pure((a: bigint) => BigInt.asIntN(64, a), "BigInt.asIntN(64,$0)");
const TO_UNSIGNED = pure((a: bigint) => BigInt.asUintN(64, a), "BigInt.asUintN(64,$0)");
const LOW_WORD = pure((a: bigint) => Number(BigInt.asIntN(32, a)), "Number(BigInt.asIntN(32,$0))");
export const ROUND = pure(Number, "Number($0)");

/** The type of a number after C's integer promotion. A string is an error. */
export function promotedType(value: Expression, at: Position): ArithmeticType {
  const { type } = value;
  if (type === "string") throw errorAt(at, "a string cannot be used as a number", "BAD_ARGUMENT");
  return RANKED.find((ranked) => ranked === type) ?? "i32";
}

/** The type of C's usual arithmetic conversions. */
export function commonType(left: Expression, right: Expression, at: Position): ArithmeticType {
  return RANKED[Math.max(RANKED.indexOf(promotedType(left, at)), RANKED.indexOf(promotedType(right, at)))];
}

/** A number as another type. A float is cut toward zero, and what does not fit an integer wraps. */
export function convert(value: Expression, to: NumericType): Expression {
  const from = value.type as NumericType;
  if (from === to) return value;
  if (isBigType(from)) {
    if (isBigType(to)) return apply(to, to === "i64" ? TO_SIGNED : TO_UNSIGNED, [value]);
    if (!isFloatType(to)) return convert(apply("i32", LOW_WORD, [value]), to);
    return convert((value.kind === "apply" ? value.rounded : undefined) ?? apply("f64", ROUND, [value]), to);
  }
  if (!holds(to, from)) return apply(to, FROM_NUMBER[to], [value]);
  return apply(to, isBigType(to) ? TO_BIG : TO_WIDER, [value]);
}

function holds(wide: NumericType, narrow: NumericType): boolean {
  if (sizeOf(wide) <= sizeOf(narrow)) return false;
  return isFloatType(wide) || (!isFloatType(narrow) && (wide.startsWith("i") || narrow.startsWith("u")));
}

/** A string, or a constant that may stand for one. */
export function asString(value: Expression): Expression | undefined {
  if (value.type === "string") return value;
  return value.kind === "constant" && value.text !== undefined ? constant("string", value.text) : undefined;
}

/** A FITS string has no trailing blanks, so they do not count in what it is compared with. */
export function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && text[end - 1] === " ") end--;
  return text.slice(0, end);
}

// What x86-64 gives for a float that is NaN or too large: the least integer.
const TO_INT: Operation = {
  nature: "pure",
  run: (value: number) => (Math.abs(value) < 2 ** 31 ? value | 0 : -(2 ** 31)),
  code([value], names) {
    const held = names.temporary();
    return `(Math.abs(${held}=${value})<2147483648?${held}|0:-2147483648)`;
  },
};

const TO_LONG = pure((value: number) => (Math.abs(value) < 2 ** 63 ? BigInt(Math.trunc(value)) : -(2n ** 63n)));

/** A number as another type, as compiled C converts it. */
export function cast(value: Expression, to: NumericType, at: Position): Expression {
  const isCut = isFloatType(promotedType(value, at)) && !isFloatType(to) && to !== "u32" && to !== "u64";
  if (!isCut) return convert(value, to);
  return isBigType(to) ? apply(to, TO_LONG, [value]) : convert(apply("i32", TO_INT, [value]), to);
}
