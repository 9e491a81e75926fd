import { isFloatType } from "@funtools-ts/core";
import { operationOf } from "./arithmetic.js";
import { asString, commonType, convert, promotedType, withoutPadding } from "./conversions.js";
import { errorAt, type Position } from "./syntax.js";
import { apply, type Expression, type Operation, pure, type Type, type Value } from "./tree.js";

export interface LibraryFunction {
  readonly arity: number;
  build(operands: readonly Expression[], at: Position): Expression;
}

const NEARLY_ZERO = 1e-15;

function ofDoubles(arity: number, operation: Operation, type: Type = "f64"): LibraryFunction {
  return {
    arity,
    build: (operands, at) =>
      apply(
        type,
        operation,
        operands.map((operand) => double(operand, at)),
      ),
  };
}

function double(value: Expression, at: Position): Expression {
  promotedType(value, at);
  return convert(value, "f64");
}

function native(name: string, arity: number): [string, LibraryFunction] {
  const run = (Math as unknown as Record<string, Operation["run"]>)[name];
  return [name, ofDoubles(arity, pure(run, `Math.${name}(${arity === 1 ? "$0" : "$0,$1"})`))];
}

function roundToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

function remainder(a: number, b: number): number {
  const size = Math.abs(b);
  const rest = a % (2 * size);
  const result = size === Infinity ? rest : rest - size * roundToEven(rest / size);
  // A zero has the sign of the dividend.
  return result === 0 ? 0 * a : result;
}

/** C's error function, by its series of positive terms, and its complement by a continued fraction. */
function erf(x: number): number {
  if (!(Math.abs(x) < 2)) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  let sum = 0;
  for (let n = 0, term = x; n < 40; n++, term *= (2 * x * x) / (2 * n + 1)) sum += term;
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum;
}

function erfc(x: number): number {
  if (x < 2) return 1 - erf(x);
  let fraction = x;
  for (let n = 80; n > 0; n--) fraction = x + n / 2 / fraction;
  return Math.exp(-x * x) / Math.sqrt(Math.PI) / fraction;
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

const MAGNITUDE = { ...pure(Math.abs, "Math.abs($0)"), symbol: "abs" };

const ABS: LibraryFunction = {
  arity: 1,
  build([value], at) {
    const type = promotedType(value, at);
    if (type === "i64")
      return apply(
        type,
        pure((a: bigint) => BigInt.asIntN(64, a < 0n ? -a : a)),
        [value],
      );
    if (type === "i32")
      return apply(
        type,
        pure((a: number) => Math.abs(a) | 0, "(Math.abs($0)|0)"),
        [value],
      );
    return isFloatType(type) ? apply(type, MAGNITUDE, [value]) : value;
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

/** The first `strings` operands are strings, and the others integers. */
function ofStrings(strings: number, arity: number, run: Operation["run"]): LibraryFunction {
  return {
    arity,
    build(operands, at) {
      const converted = operands.map((operand, i) => {
        const value = i < strings ? asString(operand) : convert(double(operand, at), "i32");
        if (!value) throw errorAt(at, `argument ${i + 1} must be a string`, "BAD_ARGUMENT");
        return value;
      });
      return apply("i32", pure(run), converted);
    },
  };
}

const UNARY_NATIVES = "sqrt cbrt exp expm1 log log10 log2 log1p sin cos tan asin acos atan sinh cosh tanh";

/** Every function that an expression may call. */
export const FUNCTIONS: ReadonlyMap<string, LibraryFunction> = new Map([
  ["min", choice("<")],
  ["max", choice(">")],
  ["abs", ABS],
  ["div", DIV],
  [
    "feq",
    ofDoubles(
      2,
      pure((a: number, b: number) => Number(Math.abs(a - b) <= NEARLY_ZERO)),
      "i32",
    ),
  ],
  ...`${UNARY_NATIVES} asinh acosh atanh floor ceil trunc`.split(" ").map((name) => native(name, 1)),
  native("atan2", 2),
  native("hypot", 2),
  [
    "pow",
    ofDoubles(
      2,
      pure((a: number, b: number) => (a === 1 || (a === -1 && Math.abs(b) === Infinity) ? 1 : a ** b)),
    ),
  ],
  [
    "exp2",
    ofDoubles(
      1,
      pure((a: number) => 2 ** a),
    ),
  ],
  [
    "ldexp",
    ofDoubles(
      2,
      pure((a: number, b: number) => a * 2 ** Math.trunc(b)),
    ),
  ],
  ["fabs", ofDoubles(1, MAGNITUDE)],
  [
    "fmod",
    ofDoubles(
      2,
      pure((a: number, b: number) => a % b, "($0%$1)"),
    ),
  ],
  ["remainder", ofDoubles(2, pure(remainder))],
  [
    "round",
    ofDoubles(
      1,
      pure((a: number) => (a < 0 ? -Math.round(-a) : Math.round(a))),
    ),
  ],
  ["rint", ofDoubles(1, pure(roundToEven))],
  ["nearbyint", ofDoubles(1, pure(roundToEven))],
  [
    "fmin",
    ofDoubles(
      2,
      pure((a: number, b: number) => (a < b || b !== b ? a : b)),
    ),
  ],
  [
    "fmax",
    ofDoubles(
      2,
      pure((a: number, b: number) => (a > b || b !== b ? a : b)),
    ),
  ],
  [
    "fdim",
    ofDoubles(
      2,
      pure((a: number, b: number) => (a <= b ? 0 : a - b)),
    ),
  ],
  [
    "copysign",
    ofDoubles(
      2,
      pure((a: number, b: number) => (b < 0 || Object.is(b, -0) ? -1 : 1) * Math.abs(a)),
    ),
  ],
  ["erf", ofDoubles(1, pure(erf))],
  ["erfc", ofDoubles(1, pure(erfc))],
  [
    "isnan",
    ofDoubles(
      1,
      pure((a: number) => Number(a !== a), "(Number.isNaN($0)|0)"),
      "i32",
    ),
  ],
  [
    "isinf",
    ofDoubles(
      1,
      pure((a: number) => Number(a === Infinity) - Number(a === -Infinity)),
      "i32",
    ),
  ],
  [
    "isfinite",
    ofDoubles(
      1,
      pure((a: number) => Number(Number.isFinite(a))),
      "i32",
    ),
  ],
  [
    "finite",
    ofDoubles(
      1,
      pure((a: number) => Number(Number.isFinite(a))),
      "i32",
    ),
  ],
  ["strcmp", ofStrings(2, 2, compareStrings)],
  ["strncmp", ofStrings(2, 3, compareStrings)],
  ["strcasecmp", ofStrings(2, 2, (a: string, b: string) => compareStrings(a.toLowerCase(), b.toLowerCase()))],
  [
    "strncasecmp",
    ofStrings(2, 3, (a: string, b: string, n: number) => compareStrings(a.toLowerCase(), b.toLowerCase(), n)),
  ],
  ["strstr", ofStrings(2, 2, (a: string, b: string) => Number(a.includes(b)))],
  ["strlen", ofStrings(1, 1, (a: string) => a.length)],
]);
