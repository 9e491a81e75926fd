// Integers that C's types cannot hold. Each is a bigint without a limit, and has a twin in f64 that spares making one.

import { isBigType, isFloatType, type NumericType, sizeOf } from "@funtools-ts/core";
import { convert, ROUND } from "./conversions.js";
import { isTruth } from "./logic.js";
import { application, apply, constant, type Expression, isLarger, type Operation, pure, type Range } from "./tree.js";

const SAFE = 2n ** 53n - 1n;
/** A twin repeats its expression, so twins within twins must stop somewhere. */
const MOST_TWINNED = 400;

const AS_SIGNED = { ...pure((a: bigint) => a, "$0"), widens: true };
const TRUNCATED = pure((a: number) => (Number.isFinite(a) ? BigInt(Math.trunc(a)) : 0n));
const TRUNCATE = pure(Math.trunc, "Math.trunc($0)");
const PLUS = { ...pure((a: number, b: number) => a + b, "($0+$1)"), symbol: "+" };

/** NaN for a number that may not be exact. */
const IF_SAFE: Operation = {
  nature: "pure",
  run: (a: number) => (Math.abs(a) <= Number.MAX_SAFE_INTEGER ? a : NaN),
  code([value], names) {
    const held = names.temporary();
    return `(Math.abs(${held}=${value})<=${SAFE}?${held}:NaN)`;
  },
};

/** The first, or where that is NaN the second, which generated code works out only then. */
const OR_ELSE: Operation = {
  run: (a: number, b: number) => (a === a ? a + 0 : b),
  code([first, second], names) {
    const held = names.temporary();
    return `((${held}=${first})===${held}?${held}+0:${second})`;
  },
};

/** The low 32 bits of a whole f64. */
export const LOW_BITS = { ...pure((a: number) => a | 0, "($0|0)"), symbol: "low bits" };

export function isInteger({ type }: Expression): boolean {
  return type !== "string" && !isFloatType(type);
}

function spanOfBits(bits: bigint, isSigned: boolean): Range {
  return isSigned ? [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n] : [0n, 2n ** bits - 1n];
}

const TYPE_LIMITS: Partial<Record<NumericType, Range>> = {};

function limitsOfType(type: NumericType): Range {
  return (TYPE_LIMITS[type] ??= spanOfBits(BigInt(8 * sizeOf(type)), type.startsWith("i")));
}

/** The least and the greatest value of an integer. */
export function extent(value: Expression): Range {
  if (value.kind === "constant") return [BigInt(value.value), BigInt(value.value)];
  return value.range ?? (isTruth(value) ? [0n, 1n] : limitsOfType(value.type as NumericType));
}

export function spanOf(...values: bigint[]): Range {
  return [values.reduce((a, b) => (b < a ? b : a)), values.reduce((a, b) => (b > a ? b : a))];
}

export function fits([min, max]: Range, type: NumericType): boolean {
  const [least, most] = limitsOfType(type);
  return min >= least && max <= most;
}

export function isSafe([min, max]: Range): boolean {
  return min >= -SAFE && max <= SAFE;
}

export function ranged(value: Expression, range: Range): Expression {
  return value.kind === "constant" ? value : { ...value, range };
}

export function asBigint(value: Expression): Expression {
  return value.type === "u64" ? apply("i64", AS_SIGNED, [value]) : convert(value, "i64");
}

/** The integer as an f64 that is exact or NaN, if there is a way to it without a bigint. */
export function quickOf(value: Expression): Expression | undefined {
  if (value.kind === "constant") return isSafe(extent(value)) ? constant("f64", Number(value.value)) : undefined;
  if (!isBigType(value.type)) return convert(value, "f64");
  if (value.kind !== "apply") return undefined;
  if (value.widens) return quickOf(value.operands[0]);
  return value.quick ?? (value.rounded && apply("f64", IF_SAFE, [value.rounded]));
}

/** An f64 that always equals the integer, if there is one. */
export function sureOf(value: Expression): Expression | undefined {
  return value.kind === "apply" && value.inexact ? undefined : isSafe(extent(value)) ? quickOf(value) : undefined;
}

/**
 * A bigint with its twin. Where `mayFail`, the twin gives NaN for some operands, as it does for a result that is too
 * large.
 */
export function wide(exact: Expression, range: Range, twin: Expression | undefined, mayFail: boolean): Expression {
  if (exact.kind === "constant") return integerConstant(BigInt(exact.value));
  if (exact.kind !== "apply" || !twin || isLarger(exact, MOST_TWINNED)) return { ...exact, range };
  const quick = isSafe(range) ? twin : apply("f64", IF_SAFE, [twin]);
  const inexact = mayFail || !isSafe(range);
  // Adding 0 turns the -0 of a product into the integer's 0.
  const rounded = inexact
    ? application("f64", OR_ELSE, [quick, apply("f64", ROUND, [exact])])
    : application("f64", PLUS, [quick, constant("f64", 0)]);
  return { ...exact, range, quick, inexact, rounded: { ...rounded, range } };
}

function integerConstant(value: bigint): Expression {
  return BigInt.asIntN(32, value) === value ? constant("i32", Number(value)) : constant("i64", value);
}

/** A float without its fraction. What is not finite gives 0. */
export function truncated(value: Expression): Expression {
  const float = convert(value, "f64");
  const twin = value.whole ? float : apply("f64", TRUNCATE, [float]);
  return wide(apply("i64", TRUNCATED, [float]), value.range ?? [-(2n ** 1024n), 2n ** 1024n], twin, !value.range);
}
