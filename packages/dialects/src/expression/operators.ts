// The operators, by the types of their operands.

import type { Query } from "@funtools-ts/filter";
import { binary, call, cast, constant, not, type Operator, real } from "../queries.js";
import { errorAt, type Position } from "../scanner.js";
import { each, isNumber, promoted, scalar, type Value, wrongTypes } from "./value.js";

const COMPARISON = /^(?:[=!]=|[<>]=?)$/;
const NEARLY = 1e-7;
const MOST_BITS = 1000;

export function isNear(a: Query, b: Query, tolerance: Query): Query {
  return binary(call("fabs", binary(a, "-", b)), "<", tolerance);
}

/** To divide by 0 gives a null. */
export function divisor(query: Query): Query {
  return query.kind === "constant" && Number(query.value) !== 0 ? query : call("nullif", query, constant(0));
}

export function asReal(query: Query): Query {
  return query.kind === "constant" ? real(Number(query.value)) : cast("f64", query);
}

function exact(value: Value): Value {
  return value.floating ? { ...value, items: value.items.map((item) => cast("i64", item)), floating: false } : value;
}

export function operate(operator: string, a: Value, b: Value, at: Position): Value {
  const values = [a, b];
  const plain = (x: Query, y: Query): Query => binary(x, operator as Operator, y, at);
  const both = (type: Value["type"]): boolean => a.type === type && b.type === type;
  const isComparison = COMPARISON.test(operator);
  if (both("bits")) return onBits(operator, a, b, at);
  if (both("string") && operator === "+")
    return { ...scalar("string", call("concat", a.items[0], b.items[0])), width: (a.width ?? 0) + (b.width ?? 0) };
  if ((isComparison && (both("string") || values.every(isNumber))) || (both("logical") && /^[=!]=$/.test(operator)))
    return each({ type: "logical" }, values, at, plain);
  // A test times a number is that number or 0.
  if (operator === "*" && values.some(isNumber) && values.some(({ type }) => type === "logical"))
    return each(promoted(values), values, at, plain);
  if (!values.every(isNumber)) throw wrongTypes(at, isComparison ? `the comparison ${operator}` : operator, values);

  const traits = promoted(values);
  const isWhole = traits.type === "integer";
  switch (operator) {
    case "~":
      return each({ type: "logical" }, values, at, (x, y) => isNear(x, y, real(NEARLY)));
    case "+":
    case "-":
    case "*":
      return each(traits, values, at, plain);
    case "**":
      return power(a, b, at);
    case "/":
    case "%":
      if (isWhole && (operator === "%" || !traits.wide))
        return each({ ...traits, floating: false }, values.map(exact), at, (x, y) => plain(x, divisor(y)));
      return each({ type: "real" }, values, at, (x, y) =>
        operator === "/" ? plain(asReal(x), divisor(y)) : call("fmod", x, y),
      );
    default:
      if (!isWhole) throw wrongTypes(at, operator, values);
      return each({ ...traits, floating: false }, values.map(exact), at, (x, y) =>
        binary(x, operator === "^^" ? "^" : (operator as Operator), y, at),
      );
  }
}

function power(a: Value, b: Value, at: Position): Value {
  const traits = promoted([a, b]);
  const [exponent] = b.items;
  // A product is exact, and much quicker.
  if (b.shape.length === 0 && exponent.kind === "constant" && exponent.value === 2)
    return each(traits, [a], at, (x) => binary(traits.type === a.type ? x : asReal(x), "*", x, at));
  if (traits.type === "real" || traits.wide) return each({ type: "real" }, [a, b], at, (x, y) => call("pow", x, y));
  return each({ type: "integer" }, [a, b], at, (x, y) => cast("i64", call("pow", x, y)));
}

const ones = (width: number): bigint => 2n ** BigInt(width) - 1n;

/** A bit that is x on either side plays no part in a comparison. */
function onBits(operator: string, a: Value, b: Value, at: Position): Value {
  const [[x], [y], { wild: aWild = 0n, width: aWidth = 0 }, { wild: bWild = 0n, width: bWidth = 0 }] = [
    a.items,
    b.items,
    a,
    b,
  ];
  const [longer, either] = [Math.max(aWidth, bWidth), aWild | bWild];
  const counted = (query: Query): Query =>
    either === 0n ? query : binary(query, "&", constant(ones(longer) ^ either));
  const bits = (query: Query, wild: bigint, width = longer): Value => ({ ...scalar("bits", query), wild, width });
  if (COMPARISON.test(operator)) return scalar("logical", binary(counted(x), operator as Operator, counted(y), at));
  if (operator === "&") return bits(binary(x, "&", y), either);
  if (operator === "|") return bits(binary(x, "|", y), aWild & bWild);
  if (operator !== "+") throw wrongTypes(at, operator, [a, b]);
  if (aWidth + bWidth > MOST_BITS) throw errorAt(at, `at most ${MOST_BITS} bits can be joined`, "LIMIT");
  return bits(
    binary(binary(x, "*", constant(ones(bWidth) + 1n)), "+", y),
    (aWild << BigInt(bWidth)) | bWild,
    aWidth + bWidth,
  );
}

/** One of the bits, counted from 0 at the highest. */
export function bitAt({ items: [bits], width = 0 }: Value, place: number): Query {
  return binary(binary(bits, ">>", constant(width - 1 - place)), "&", constant(1));
}

export function prefixed(operator: string, value: Value, at: Position): Value {
  const { type, wild = 0n, width = 0 } = value;
  if (operator === "!" && type === "logical") return each({ type }, [value], at, not);
  if (operator === "!" && type === "bits")
    return { ...value, items: [binary(value.items[0], "^", constant(ones(width) ^ wild))] };
  if (/^\w/.test(operator) && (isNumber(value) || type === "logical")) {
    if (operator !== "int") return each({ type: "real" }, [value], at, asReal);
    return each({ type: "integer" }, [value], at, (item) =>
      type === "integer" && !value.floating ? item : cast("i64", item),
    );
  }
  if (operator === "~" && type === "integer")
    return each({ type }, [exact(value)], at, (item) =>
      binary(constant(2 ** 32 - 1), "-", binary(item, "&", constant(2 ** 32 - 1))),
    );
  if (!isNumber(value) || /[!~]/.test(operator)) throw wrongTypes(at, operator, [value]);
  return operator === "+" ? value : each(promoted([value]), [value], at, negated);
}

function negated(operand: Query): Query {
  if (operand.kind !== "constant" || typeof operand.value !== "number")
    return { kind: "unary", operator: "-", operand };
  return { ...operand, value: 0 - operand.value };
}
