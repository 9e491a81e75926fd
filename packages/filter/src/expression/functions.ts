import type { NumericType } from "@funtools-ts/core";
import { operationOf } from "./arithmetic.js";
import { asString, cast, commonType, convert, promotedType, withoutPadding } from "./conversions.js";
import {
  besselJ,
  besselY,
  erf,
  erfc,
  exponentOf,
  gamma,
  logGamma,
  nextAfter,
  remainder,
  roundToEven,
  timesPowerOfTwo,
} from "./special-functions.js";
import { errorAt, type Position } from "./syntax.js";
import { apply, type Expression, type Operation, pure, type Type, type Value } from "./tree.js";

export interface LibraryFunction {
  readonly arity: number;
  readonly takesMore?: boolean;
  readonly build: (operands: readonly Expression[], at: Position) => Expression;
}

type Entry = readonly [name: string, LibraryFunction];

const NEARLY_ZERO = 1e-15;

/** `kinds` has a letter for each operand: `s` for a string, `i` for an int and `d` for a double. */
export function ofKinds(kinds: string, operation: Operation, type: Type): LibraryFunction {
  function converted(operand: Expression, i: number, at: Position): Expression {
    const value = kinds[i] === "s" ? asString(operand) : double(operand, at);
    if (!value) throw errorAt(at, `argument ${i + 1} must be a string`, "BAD_ARGUMENT");
    return kinds[i] === "i" ? convert(value, "i32") : value;
  }
  function build(operands: readonly Expression[], at: Position): Expression {
    const values = operands.map((operand, i) => converted(operand, i, at));
    return apply(type, operation, values);
  }
  return { arity: kinds.length, build };
}

function ofDoubles(arity: number, operation: Operation, type: Type = "f64"): LibraryFunction {
  return ofKinds("d".repeat(arity), operation, type);
}

function ofStrings(kinds: string, run: Operation["run"]): LibraryFunction {
  return ofKinds(kinds, pure(run), "i32");
}

function double(value: Expression, at: Position): Expression {
  promotedType(value, at);
  return convert(value, "f64");
}

function native(name: string, arity: number): Entry {
  const run = (Math as unknown as Record<string, Operation["run"]>)[name];
  return [name, ofDoubles(arity, pure(run, `Math.${name}(${arity === 1 ? "$0" : "$0,$1"})`))];
}

/** `min` and `max` keep the type of their operands, and give the second if either is NaN. */
function choice(operator: "<" | ">"): LibraryFunction {
  const operation: Operation = {
    nature: "pure",
    run: (a: Value, b: Value) => ((operator === "<" ? a < b : a > b) ? a : b),
    code([first, second], names) {
      const [a, b] = [names.temporary(), names.temporary()];
      return `((${a}=${first})${operator}(${b}=${second})?${a}:${b})`;
    },
  };
  return {
    arity: 2,
    build([a, b], at) {
      const type = commonType(a, b, at);
      return apply(type, operation, [convert(a, type), convert(b, type)]);
    },
  };
}

export const MAGNITUDE = { ...pure(Math.abs, "Math.abs($0)"), symbol: "abs" };

const INT_MAGNITUDE = pure((a: number) => Math.abs(a) | 0, "(Math.abs($0)|0)");
const LONG_MAGNITUDE = pure((a: bigint) => BigInt.asIntN(64, a < 0n ? -a : a));

export const ABS: LibraryFunction = {
  arity: 1,
  build([value], at) {
    const type = promotedType(value, at);
    if (type.startsWith("u")) return value;
    return apply(type, type === "i64" ? LONG_MAGNITUDE : type === "i32" ? INT_MAGNITUDE : MAGNITUDE, [value]);
  },
};

/** It divides as `/` does, also for integers, but gives NaN for a divisor of zero. */
const DIV: LibraryFunction = {
  arity: 2,
  build([a, b], at) {
    const type = commonType(a, b, at);
    const { run } = operationOf("/", type);
    const divide = (x: never, y: never): number => (Math.abs(Number(y)) <= NEARLY_ZERO ? NaN : Number(run(x, y)));
    return apply("f64", pure(divide), [convert(a, type), convert(b, type)]);
  },
};

function compareStrings(a: string, b: string, length = Infinity): number {
  const [x, y] = [a, b].map((text) => withoutPadding(length < 0 ? text : text.slice(0, length)));
  return x < y ? -1 : x > y ? 1 : 0;
}

const UNARY_NATIVES = "sqrt cbrt exp expm1 log log10 log2 log1p sin cos tan asin acos atan sinh cosh tanh";

function real(name: string, arity: number, run: (a: number, b: number) => number, code?: string): Entry {
  return [name, ofDoubles(arity, pure(run, code))];
}

function predicate(name: string, arity: number, run: (a: number, b: number) => boolean | number, code?: string): Entry {
  const operation = pure((a: number, b: number) => Number(run(a, b)), code);
  return [name, ofDoubles(arity, operation, "i32")];
}

function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

/** The same function for arguments and a result of other types. */
function retyped({ arity, build }: LibraryFunction, parameter: NumericType, result: NumericType): LibraryFunction {
  return {
    arity,
    build(operands, at) {
      const converted = operands.map((operand) => cast(operand, parameter, at));
      return cast(build(converted, at), result, at);
    },
  };
}

const ROUND = real("round", 1, (a) => (a < 0 ? -Math.round(-a) : Math.round(a)));
const RINT = real("rint", 1, roundToEven);

/** The functions of C's math library that have a form for floats. */
const REAL_FUNCTIONS: readonly Entry[] = [
  ...`${UNARY_NATIVES} asinh acosh atanh floor ceil trunc`.split(" ").map((name) => native(name, 1)),
  native("atan2", 2),
  native("hypot", 2),
  real("pow", 2, (a, b) => (a === 1 || (a === -1 && Math.abs(b) === Infinity) ? 1 : a ** b)),
  real("exp2", 1, (a) => 2 ** a),
  real("exp10", 1, (a) => 10 ** a),
  ...["ldexp", "scalbn"].map((name) => real(name, 2, timesPowerOfTwo)),
  real("logb", 1, (a) => (a === 0 ? -Infinity : Number.isFinite(a) ? exponentOf(a) - 1 : Math.abs(a))),
  ["fabs", ofDoubles(1, MAGNITUDE)],
  real("fmod", 2, (a, b) => a % b, "($0%$1)"),
  ...["remainder", "drem"].map((name) => real(name, 2, remainder)),
  ROUND,
  RINT,
  real("nearbyint", 1, roundToEven),
  real("fmin", 2, (a, b) => (a < b || b !== b ? a : b)),
  real("fmax", 2, (a, b) => (a > b || b !== b ? a : b)),
  real("fdim", 2, (a, b) => (a <= b ? 0 : a - b)),
  real("copysign", 2, (a, b) => (isNegative(b) ? -1 : 1) * Math.abs(a)),
  real("erf", 1, erf),
  real("erfc", 1, erfc),
  real("tgamma", 1, gamma),
  ...["lgamma", "gamma"].map((name) => real(name, 1, logGamma)),
  ...([0, 1] as const).flatMap((order) => [
    real(`j${order}`, 1, (a) => besselJ(order, a)),
    real(`y${order}`, 1, (a) => besselY(order, a)),
  ]),
];

/** Every function that an expression may call. */
export const FUNCTIONS: ReadonlyMap<string, LibraryFunction> = new Map([
  ["min", choice("<")],
  ["max", choice(">")],
  ["abs", ABS],
  ["div", DIV],
  predicate("feq", 2, (a, b) => Math.abs(a - b) <= NEARLY_ZERO),
  ...REAL_FUNCTIONS,
  ...REAL_FUNCTIONS.map(([name, form]): Entry => [`${name}f`, retyped(form, "f32", "f32")]),
  ...["l", "ll"].flatMap((long): Entry[] => [
    [`${long}abs`, retyped(ABS, "i64", "i64")],
    ...[ROUND, RINT].map(([name, form]): Entry => [long + name, retyped(form, "f64", "i64")]),
  ]),
  real("nextafter", 2, nextAfter),
  predicate("signbit", 1, isNegative),
  predicate("isnan", 1, Number.isNaN, "(Number.isNaN($0)|0)"),
  predicate("isinf", 1, (a) => Number(a === Infinity) - Number(a === -Infinity)),
  predicate("isfinite", 1, Number.isFinite),
  predicate("finite", 1, Number.isFinite),
  ["strcmp", ofStrings("ss", compareStrings)],
  ["strncmp", ofStrings("ssi", compareStrings)],
  ["strcasecmp", ofStrings("ss", (a: string, b: string) => compareStrings(a.toLowerCase(), b.toLowerCase()))],
  [
    "strncasecmp",
    ofStrings("ssi", (a: string, b: string, n: number) => compareStrings(a.toLowerCase(), b.toLowerCase(), n)),
  ],
  ["strstr", ofStrings("ss", (a: string, b: string) => Number(a.includes(b)))],
  ["strlen", ofStrings("s", (a: string) => a.length)],
]);
