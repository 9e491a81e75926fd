// A filter's integer arithmetic, which does not wrap. It is C's wherever the ranges of the operands show that to be safe.

import { isBigType, type NumericType } from "@funtools-ts/core";
import { arithmetic, OPERATORS, operationOf, signed } from "./arithmetic.js";
import { type ArithmeticType, commonType, convert, promotedType } from "./conversions.js";
import { ABS, FUNCTIONS, MAGNITUDE } from "./functions.js";
import { COMPARISONS, compare, conditional } from "./logic.js";
import type { Arithmetic, Comparison, Position } from "./syntax.js";
import { application, apply, constant, type Expression, type Operation, pure, type Range } from "./tree.js";
import {
  asBigint,
  extent,
  fits,
  isInteger,
  isSafe,
  LOW_BITS,
  quickOf,
  ranged,
  spanOf,
  sureOf,
  truncated,
  wide,
} from "./wide.js";

/** The furthest shift to the left. */
export const MOST_SHIFT = 1023;
const POWERS = Float64Array.from({ length: MOST_SHIFT + 1 }, (_, n) => 2 ** n);
const within32 = (run: (a: number, b: number) => number): Operation =>
  pure((a: number, b: number) => ((a | 0) === a && (b | 0) === b ? run(a, b) : NaN));

/** Each operator on whole f64s. It is exact, unless it gives NaN or a number past 2^53. */
const TWINS: Readonly<Record<Arithmetic, Operation>> = {
  "+": operationOf("+", "f64"),
  "-": operationOf("-", "f64"),
  "*": operationOf("*", "f64"),
  "%": operationOf("%", "f64"),
  "/": {
    nature: "pure",
    run: (a: number, b: number) => (b === 0 ? NaN : Math.trunc(a / b)),
    code([a, b], names) {
      const [x, y] = [names.temporary(), names.temporary()];
      return `(${x}=${a},(${y}=${b})===0?NaN:Math.trunc(${x}/${y}))`;
    },
  },
  "&": pure((a: number, b: number) => ((a >>> 0 === a && b === b) || (b >>> 0 === b && a === a) ? (a & b) >>> 0 : NaN)),
  "|": within32(OPERATORS["|"]),
  "^": within32(OPERATORS["^"]),
  "<<": pure((a: number, n: number) => a * POWERS[n]),
  ">>": pure((a: number, n: number) => Math.floor(a / POWERS[n])),
};

/** A whole f64, such as an unsigned column, as an integer. Anything else stays. */
export function asInteger(value: Expression): Expression {
  if (!value.whole) return value;
  return value.whole === "i64" ? truncated(value) : convert(value, value.whole);
}

function rangeOfResult(operator: Arithmetic, [a0, a1]: Range, [b0, b1]: Range): Range {
  const corners = (run: (a: bigint, b: bigint) => bigint): Range =>
    spanOf(run(a0, b0), run(a0, b1), run(a1, b0), run(a1, b1));
  if (operator === "/") return b0 > 0n || b1 < 0n ? corners((a, b) => a / b) : spanOf(a0, a1, -a0, -a1);
  if (operator === "%") {
    const most = spanOf(b0, b1, -b0, -b1)[1];
    return [a0 < 0n ? -most : 0n, a1 > 0n ? spanOf(a1, most)[0] : 0n];
  }
  if (operator === "&" && (a0 >= 0n || b0 >= 0n)) return [0n, a0 < 0n ? b1 : b0 < 0n ? a1 : spanOf(a1, b1)[0]];
  if (!"&|^".includes(operator)) return corners(OPERATORS[operator] as never);
  const ones = 2n ** BigInt(spanOf(a1, b1, ~a0, ~b0)[1].toString(2).length) - 1n;
  return [a0 < 0n || b0 < 0n ? ~ones : 0n, ones];
}

function isOfItsType(value: Expression): boolean {
  return fits(extent(value), value.type as NumericType) && !(value.kind === "apply" && value.quick);
}

/** C's type for the operands, if it holds them and the result, and is no slower than a twin. */
function plainType(a: Expression, b: Expression, result: Range, at: Position): ArithmeticType | undefined {
  const type = commonType(a, b, at);
  return !isBigType(type) && [extent(a), extent(b), result].every((range) => fits(range, type)) ? type : undefined;
}

function twinned(exact: Operation, twin: Operation, operands: Expression[], range: Range, mayFail = false): Expression {
  const quick = operands.map(quickOf);
  const twinValue = quick.every((one) => one !== undefined) ? apply("f64", twin, quick) : undefined;
  return wide(apply("i64", exact, operands.map(asBigint)), range, twinValue, mayFail || !operands.every(sureOf));
}

/** As `arithmetic`. The count of a shift is kept from 0 to `MOST_SHIFT`. */
export function exactArithmetic(
  operator: Arithmetic,
  left: Expression,
  right: Expression,
  at: Position,
  onZeroDivisor: () => void,
): Expression {
  const [a, b] = "+-*/".includes(operator) ? [left, right] : [left, right].map(asInteger);
  const plain = (): Expression => arithmetic(operator, a, b, at, onZeroDivisor);
  if (!isInteger(a) || !isInteger(b)) return plain();
  if (operator === "<<" || operator === ">>") return shifted(operator, a, b, at);
  const range = rangeOfResult(operator, extent(a), extent(b));
  if (plainType(a, b, range, at)) return ranged(plain(), range);
  const isBitwise = "&|^".includes(operator);
  if (isBitwise && isOfItsType(a) && isOfItsType(b)) {
    // These work on patterns of bits, whatever their sign, and lose none.
    const result = plain();
    return fits(range, result.type as NumericType) ? ranged(result, range) : result;
  }
  const sure = [a, b].map(sureOf);
  if (operator === "&" && fits(range, "i32") && sure.every((one) => one !== undefined)) {
    const low = [a, b].map((one, i) =>
      fits(extent(one), "i32") && isOfItsType(one) ? convert(one, "i32") : apply("i32", LOW_BITS, [sure[i]]),
    );
    return ranged(apply("i32", operationOf("&", "i32"), low), range);
  }
  const [b0, b1] = extent(b);
  const mayBeZero = "/%".includes(operator) && b0 <= 0n && b1 >= 0n;
  const run = OPERATORS[operator];
  const refuse = (): bigint => (onZeroDivisor(), 0n);
  const exact: Operation = mayBeZero
    ? { nature: "effects", run: (x: number, y: number) => (y ? run(x, y) : refuse()) }
    : { ...pure(run, `($0${operator}$1)`), symbol: operator };
  return twinned(exact, TWINS[operator], [a, b], range, mayBeZero || isBitwise);
}

function shifted(operator: "<<" | ">>", value: Expression, by: Expression, at: Position): Expression {
  const [least, most] = [0, MOST_SHIFT].map((limit) => constant("i32", limit));
  const kept = exactChoice("min", exactChoice("max", by, least, at), most, at);
  const counts = extent(kept);
  const count = ranged(convert(isBigType(kept.type) ? convert(kept, "f64") : kept, "i32"), counts);
  const range = rangeOfResult(operator, extent(value), counts);
  const type = promotedType(value, at);
  if (!isBigType(type) && counts[1] < 32n && fits(range, type))
    return ranged(apply(type, operationOf(operator, type), [convert(value, type), count]), range);
  // `1<<31` is a mask, as `0x80000000` is.
  if (type === "i32" && value.kind === "constant" && count.kind === "constant" && fits(range, "u32"))
    return { ...constant("u32", Number(range[0])), pattern: true };
  if (operator === ">>" && isOfItsType(value) && isBigType(type))
    return ranged(apply(type, operationOf(operator, type), [value, convert(count, type)]), range);
  return twinned(pure(OPERATORS[operator], `($0${operator}$1)`), TWINS[operator], [value, count], range);
}

const NEGATE = { ...pure((a: number) => -a, "(-$0)"), symbol: "-" };
const BIG_MAGNITUDE = { ...pure((a: bigint) => (a < 0n ? -a : a)), symbol: "abs" };

/** As `signed`. The complement of an unsigned integer has that one's width. */
export function exactSigned(operator: "+" | "-" | "~", operand: Expression, at: Position): Expression {
  const value = operator === "~" ? asInteger(operand) : operand;
  if (!isInteger(value)) return { ...signed(operator, value, at), whole: value.whole && "i64" };
  const [min, max] = extent(value);
  if (operator === "+") return ranged(signed(operator, value, at), [min, max]);
  if (operator === "~") {
    if (isOfItsType(value)) return signed(operator, value, at);
    return exactArithmetic("-", constant("i32", -1), value, at, () => {});
  }
  const range: Range = [-max, -min];
  if (plainType(value, value, range, at)) return ranged(signed(operator, value, at), range);
  return twinned(NEGATE, NEGATE, [value], range);
}

export function exactAbs(value: Expression, at: Position): Expression {
  if (!isInteger(value)) return { ...ABS.build([value], at), whole: value.whole };
  const [min, max] = extent(value);
  const range: Range = [0n, spanOf(-min, max)[1]];
  if (plainType(value, value, range, at)) return ranged(ABS.build([value], at), range);
  return twinned(BIG_MAGNITUDE, MAGNITUDE, [value], range);
}

export function exactChoice(name: "min" | "max", a: Expression, b: Expression, at: Position): Expression {
  const plain = (): Expression => FUNCTIONS.get(name)?.build([a, b], at) ?? a;
  if (!isInteger(a) || !isInteger(b)) return plain();
  const choose = (x: bigint, y: bigint): bigint => (x < y === (name === "min") ? x : y);
  const [[a0, a1], [b0, b1]] = [extent(a), extent(b)];
  const range: Range = [choose(a0, b0), choose(a1, b1)];
  if (plainType(a, b, range, at)) return ranged(plain(), range);
  return twinned(
    pure(choose),
    pure((x: number, y: number) => Math[name](x, y), `Math.${name}($0,$1)`),
    [a, b],
    range,
  );
}

export function exactConditional(test: Expression, a: Expression, b: Expression, at: Position): Expression {
  if (!isInteger(a) || !isInteger(b)) return conditional(test, a, b, at);
  const range = spanOf(...extent(a), ...extent(b));
  if (plainType(a, b, range, at)) return ranged(conditional(test, a, b, at), range);
  const [x, y] = [a, b].map(quickOf);
  const exact = apply(
    "i64",
    pure((value: bigint) => value, "$0"),
    [conditional(test, asBigint(a), asBigint(b), at)],
  );
  return wide(exact, range, x && y && conditional(test, x, y, at), ![a, b].every(sureOf));
}

/** As `compare`, but by value where one integer is signed and the other is not. */
export function exactCompare(operator: Comparison, a: Expression, b: Expression, at: Position): Expression {
  if (!isInteger(a) || !isInteger(b) || a.logical || b.logical) return compare(operator, a, b, at);
  const type = commonType(a, b, at);
  // The commonest case needs no look at ranges.
  if (type === "i32") return compare(operator, a, b, at);
  const isPlain = isOfItsType(a) && isOfItsType(b);
  // `status==0x80000000` asks for the bits of a signed column.
  const isPattern =
    operator.endsWith("=") &&
    !/[<>]/.test(operator) &&
    [a, b].some((one) => one.kind === "constant" && one.pattern && one.type === type);
  const isSameWidth = [a, b].every((one) => one.type === type || one.type === `i${type.slice(1)}`);
  if (isPlain && ((isPattern && isSameWidth) || (fits(extent(a), type) && fits(extent(b), type))))
    return compare(operator, a, b, at);
  const [x, y] = [a, b].map(sureOf);
  if (x && y) return compare(operator, x, y, at);
  if (!quickOf(a) || !quickOf(b) || isPlain) return compare(operator, asBigint(a), asBigint(b), at);
  // Rounding moves no number past one that is exact.
  if (isSafe(extent(a)) || isSafe(extent(b))) return compare(operator, convert(a, "f64"), convert(b, "f64"), at);
  const difference = convert(
    exactArithmetic("-", a, b, at, () => {}),
    "f64",
  );
  return application("i32", COMPARISONS[operator], [difference, constant("f64", 0)]);
}
