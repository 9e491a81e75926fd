import { isBigType, isFloatType } from "@funtools-ts/core";
import { type ArithmeticType, commonType, convert, promotedType } from "./conversions.js";
import { type Arithmetic, errorAt, type Position } from "./syntax.js";
import { apply, constant, type Expression, type Operation, pure, type Value } from "./tree.js";

// JavaScript's operators take two numbers or two bigints alike.
export const OPERATORS: Readonly<Record<Arithmetic, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
};

/** How a result is brought back into its type: the function, and the code before and after the value. */
const FITTING: Readonly<Record<ArithmeticType, readonly [(value: never) => Value, string, string]>> = {
  i32: [(a: number) => a | 0, "(", "|0)"],
  u32: [(a: number) => a >>> 0, "(", ">>>0)"],
  i64: [(a: bigint) => BigInt.asIntN(64, a), "BigInt.asIntN(64,", ")"],
  u64: [(a: bigint) => BigInt.asUintN(64, a), "BigInt.asUintN(64,", ")"],
  f32: [Math.fround, "Math.fround(", ")"],
  f64: [(a: number) => a, "", ""],
};

function fitted(type: ArithmeticType, run: (a: number, b: number) => number, code: string): Operation {
  const [fit, before, after] = FITTING[type];
  return pure((a: number, b: number) => fit(run(a, b) as never), `${before}(${code})${after}`);
}

export function operationOf(operator: Arithmetic, type: ArithmeticType): Operation {
  if (operator === "*" && (type === "i32" || type === "u32"))
    return { ...fitted(type, Math.imul, "Math.imul($0,$1)"), symbol: operator };
  if (operator === ">>" && type === "u32") return fitted(type, (a, b) => a >>> b, "$0>>>$1");
  return { ...fitted(type, OPERATORS[operator], `$0${operator}$1`), symbol: operator };
}

/** `onZeroDivisor` is called when an integer is divided by zero. Unless it throws, the result is 0. */
export function arithmetic(
  operator: Arithmetic,
  left: Expression,
  right: Expression,
  at: Position,
  onZeroDivisor: () => void,
): Expression {
  const [a, b] = "+-*/".includes(operator) ? [left, right] : [left, right].map((one) => integer(one, operator, at));
  if (operator === "<<" || operator === ">>") return shift(operator, a, b, at);
  const type = commonType(a, b, at);
  const operands = [convert(a, type), convert(b, type)];
  const operation = operationOf(operator, type);
  if (operator === "/" || operator === "%") {
    const safe = isFloatType(type) || (b.kind === "constant" && Number(b.value) !== 0);
    return apply(type, safe ? operation : guarded(operation, type, onZeroDivisor), operands);
  }
  const result = apply(type, operation, operands);
  return type === "f64" && isWhole(a) && isWhole(b) ? { ...result, whole: "i64" } : result;
}

function guarded(division: Operation, type: ArithmeticType, onZeroDivisor: () => void): Operation {
  function refuse(): Value {
    onZeroDivisor();
    return isBigType(type) ? 0n : 0;
  }
  return {
    nature: "effects",
    run: (a, b) => (b ? division.run(a, b) : refuse()),
    code([dividend, divisor], names) {
      const [a, b] = [names.temporary(), names.temporary()];
      return `(${a}=${dividend},(${b}=${divisor})?${division.code?.([a, b], names)}:${names.bind(refuse)}())`;
    },
  };
}

/** The count wraps at the width of the type, as it does on the usual processors. */
function shift(operator: Arithmetic, value: Expression, count: Expression, at: Position): Expression {
  const type = promotedType(value, at);
  const bits = convert(count, "i32");
  const wrapped = isBigType(type)
    ? convert(apply("i32", operationOf("&", "i32"), [bits, constant("i32", 63)]), type)
    : bits;
  return apply(type, operationOf(operator, type), [convert(value, type), wrapped]);
}

function isWhole({ type, whole }: Expression): boolean {
  return !isFloatType(type) || whole !== undefined;
}

function integer(value: Expression, operator: string, at: Position): Expression {
  if (!isFloatType(promotedType(value, at))) return value;
  if (value.whole) return convert(value, value.whole);
  throw errorAt(at, `${operator} takes integers, not floats${operator === "%" ? ": use fmod()" : ""}`, "BAD_ARGUMENT");
}

export function signed(operator: "+" | "-" | "~", operand: Expression, at: Position): Expression {
  const value = operator === "~" ? integer(operand, operator, at) : operand;
  const type = promotedType(value, at);
  if (operator === "+") return convert(value, type);
  const operation = fitted(type, operator === "-" ? (a) => -a : (a) => ~a, `${operator}$0`);
  return apply(type, { ...operation, symbol: operator }, [convert(value, type)]);
}
