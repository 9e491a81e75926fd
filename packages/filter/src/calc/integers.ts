// Signed integers never wrap. An `int` result that passes 32 bits stays exact as a double, until a place must hold it.

import { isFloatType } from "@funtools-ts/core";
import { rangeOf } from "@funtools-ts/core/internal";
import { arithmetic, signed } from "../expression/arithmetic.js";
import { commonType, convert, promotedType } from "../expression/conversions.js";
import { ABS } from "../expression/functions.js";
import { type Arithmetic, errorAt, type Position } from "../expression/syntax.js";
import { apply, constant, type Expression, type Operation, pure, type Value } from "../expression/tree.js";
import type { Nulls } from "./nulls.js";

const INT_BOUND = 2 ** 31;

/** The operators on doubles that hold integers. Adding 0 turns -0 into 0. */
const EXACT: Readonly<Partial<Record<Arithmetic, Operation>>> = {
  "+": pure((a: number, b: number) => a + b, "($0+$1)"),
  "-": pure((a: number, b: number) => a - b, "($0-$1)"),
  "*": pure((a: number, b: number) => a * b + 0, "($0*$1+0)"),
  "/": pure((a: number, b: number) => Math.trunc(a / b) + 0, "(Math.trunc($0/$1)+0)"),
  "%": pure((a: number, b: number) => (a % b) + 0, "($0%$1+0)"),
  ">>": pure((a: number, b: number) => Math.floor(a / 2 ** (b & 31))),
};
const BIG_PRODUCT = pure((a: bigint, b: bigint) => a * b, "($0*$1)");
const MAGNITUDE = pure(Math.abs, "Math.abs($0)");

/** An operation that gives its operand if that passes a test, and else what `otherwise` makes of it. */
export function passing(
  test: (value: never) => boolean,
  code: (name: string) => string,
  otherwise: (value: never) => Value,
): Operation {
  return {
    run: (value: Value) => (test(value as never) ? value : otherwise(value as never)),
    code([value], names) {
      const held = names.temporary();
      return `(${held}=${value},${code(held)}?${held}:${names.bind(otherwise)}(${held}))`;
    },
  };
}

/** A program's arithmetic. */
export class Integers {
  private readonly bounds = new WeakMap<Expression, number>();
  /** What C computes in place of an exact result. Bit operators take that, as hashes need. */
  private readonly wrapping = new WeakMap<Expression, Expression>();

  constructor(private readonly nulls: Nulls) {}

  /** The greatest magnitude of an integer expression. */
  bound(value: Expression): number {
    let bound = this.bounds.get(value);
    if (bound === undefined) this.bounds.set(value, (bound = this.findBound(value)));
    return bound;
  }

  /** Whether it is an `int` that may pass 32 bits. */
  isLoose(value: Expression): boolean {
    return value.type === "i32" && this.bound(value) > INT_BOUND;
  }

  bounded<E extends Expression>(value: E, bound: number): E {
    this.bounds.set(value, bound);
    return value;
  }

  wrapped(value: Expression): Expression {
    return this.wrapping.get(value) ?? value;
  }

  /** `isColumn`: an operand is an unsigned cell, so that a difference must not wrap. */
  binary(operator: Arithmetic, left: Expression, right: Expression, at: Position, isColumn = false): Expression {
    const inC = (a: Expression, b: Expression): Expression => arithmetic(operator, a, b, at, () => this.byZero(at));
    const type = operator === ">>" ? promotedType(left, at) : commonType(left, right, at);
    const exact = EXACT[operator];
    const asInC = (): Expression => inC(this.wrapped(left), this.wrapped(right));
    if (!exact) return asInC();
    const isSigned = type === "i32" || type === "i64";
    if (isFloatType(type) || !(isSigned || (isColumn && operator === "-"))) return inC(left, right);

    const [a, b] = [this.bound(left), this.bound(right)];
    // A remainder is within its divisor, and JavaScript's is exact.
    if (operator === "%" && !this.isLoose(right)) return this.bounded(inC(left, right), b);
    const grows = "+-*".includes(operator);
    const bound = operator === "*" ? a * b : grows ? a + b : a;
    const mayPass = grows
      ? bound >= (type === "i32" ? INT_BOUND : 2 ** 63)
      : [left, right].some((one) => this.isLoose(one));
    if (isSigned && (!mayPass || (type === "i64" && !grows))) return this.bounded(inC(left, right), bound);

    const wrapped = asInC();
    const operands = [convert(left, type), operator === ">>" ? convert(right, "i32") : convert(right, type)];
    if (operator === "/" || operator === "%") operands[1] = this.divisor(operands[1], at);
    const whole = apply(type, type !== "i32" && operator === "*" ? BIG_PRODUCT : exact, operands);
    const result = type === "i32" && bound < 2 ** 53 ? whole : this.inRange(whole, at);
    if (result.kind === "constant" && wrapped.kind === "constant" && result.value === wrapped.value) return result;
    this.wrapping.set(result, wrapped);
    return this.bounded(result, type === "i32" ? Math.max(INT_BOUND + 1, Math.min(bound, 2 ** 53)) : 2 ** 64);
  }

  unary(operator: "+" | "-" | "~", operand: Expression, at: Position): Expression {
    const type = promotedType(operand, at);
    if (operator === "-" && (type === "i32" || type === "i64"))
      return this.binary("-", constant("i32", 0), operand, at);
    return signed(operator, operator === "~" ? this.wrapped(operand) : operand, at);
  }

  abs(value: Expression, at: Position): Expression {
    const type = promotedType(value, at);
    if (type === "i32") return this.bounded(apply(type, MAGNITUDE, [value]), this.bound(value) + 1);
    // As in C, a difference of unsigned numbers has its sign again.
    const isUnsigned = type === "u32" || type === "u64";
    return ABS.build([isUnsigned ? convert(this.wrapped(value), type === "u32" ? "i32" : "i64") : value], at);
  }

  private findBound(value: Expression): number {
    if (value.type === "string") return 0;
    if (value.kind === "constant") return Math.abs(Number(value.value)) + Number(value.value === INT_BOUND);
    if (value.kind === "apply" && value.widens) return this.bound(value.operands[0]);
    const [least, most] = rangeOf(value.type);
    // A choice, such as ?: or MAX, passes its operands on.
    const passed = value.type === "i32" ? value.operands.filter(({ type }) => type === "i32") : [];
    return passed.reduce((bound, operand) => Math.max(bound, this.bound(operand)), Math.max(-least, most));
  }

  /** A null divisor does no harm, since the quotient is null. */
  byZero(at: Position): number {
    if (this.nulls.isRaised) return 1;
    throw errorAt(at, "an integer is divided by zero", "BAD_ARGUMENT");
  }

  private divisor(value: Expression, at: Position): Expression {
    if (value.kind === "constant" && value.value !== 0) return value;
    const operation = passing(Boolean, String, () => this.byZero(at));
    return apply("i32", { ...operation, nature: "effects" }, [value]);
  }

  private inRange(value: Expression, at: Position): Expression {
    const { type } = value;
    const refuse = (result: Value): Value => {
      if (this.nulls.isRaised) return typeof result === "bigint" ? 0n : 0;
      const problem = type.startsWith("u")
        ? `the unsigned difference ${result} is below zero: cast to long or double`
        : `integer arithmetic overflows, to about ${Number(result).toPrecision(3)}: cast to ${type === "i32" ? "long or " : ""}double, or to unsigned if it is to wrap`;
      throw errorAt(at, problem, "BAD_ARGUMENT");
    };
    const [test, code]: [(result: never) => boolean, (name: string) => string] =
      type === "i32"
        ? [(result: number) => Math.abs(result) < 2 ** 53, (name) => `Math.abs(${name})<${2 ** 53}`]
        : type === "i64"
          ? [(result: bigint) => BigInt.asIntN(64, result) === result, (name) => `BigInt.asIntN(64,${name})===${name}`]
          : [(result: number | bigint) => result >= 0, (name) => `${name}>=0`];
    return value.kind === "constant" && test(value.value as never)
      ? value
      : apply(type, passing(test, code, refuse), [value]);
  }
}
