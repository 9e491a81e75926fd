import { isBigType, type NumericType } from "@funtools-ts/core";
import { cast, convert, promotedType } from "../expression/conversions.js";
import {
  asInteger,
  exactAbs,
  exactArithmetic,
  exactChoice,
  exactCompare,
  exactConditional,
  exactSigned,
  MOST_SHIFT,
} from "../expression/exact.js";
import { FUNCTIONS, type LibraryFunction } from "../expression/functions.js";
import { compare, conditional, isComparison, isTruth, junction } from "../expression/logic.js";
import {
  bounded,
  compareKnown,
  compareValues,
  guarded,
  guardsOf,
  isNull,
  mayBeNaN,
  strictGuardsOf,
  truthKnown,
  withNaN,
} from "../expression/nulls.js";
import { type Arithmetic, type Comparison, type Position, tooDeep } from "../expression/syntax.js";
import { constant, type Expression, FALSE, TRUE } from "../expression/tree.js";
import { extent, isInteger, ranged, truncated } from "../expression/wide.js";
import type { Subject } from "./bind.js";
import { NULL_FUNCTIONS, PLAIN_FUNCTIONS } from "./functions.js";

/** These are for NaN, and see a null as that. */
const OF_NAN = /^(?:isinf|isfinite|finite|fminf?|fmaxf?)$/;
/** These may give a number for NaN. Functions of one float, and `hypot` and the like, give NaN. */
const HIDES_NAN = /^(?:min|max|powf?|copysignf?|nextafter)$/;
const PREDICATE = /^(?:isinf|isfinite|finite|feq|signbit|strstr)$/;

export const FILTER_FUNCTIONS: ReadonlyMap<string, LibraryFunction> = new Map([
  ...FUNCTIONS,
  ...PLAIN_FUNCTIONS,
  ...NULL_FUNCTIONS,
  ["isnull", { arity: 1, build: ([value], at) => isNull(value, at) }],
]);

/** C's expressions as a filter means them: integers do not wrap, and a test on a null neither holds nor fails. */
export class FilterChecker {
  private readonly hasNulls: boolean;

  constructor(
    private readonly subject: Pick<Subject, "zeroDivisor" | "ignoresNulls">,
    private readonly depthLimit: number,
  ) {
    this.hasNulls = !subject.ignoresNulls;
  }

  truth(value: Expression, at: Position): Expression {
    promotedType(value, at);
    return this.hasNulls ? truthKnown(value, at) : isTruth(value) ? value : this.compare("!=", value, FALSE, at);
  }

  compare(operator: Comparison, a: Expression, b: Expression, at: Position, strict = false): Expression {
    return (!this.hasNulls ? exactCompare : strict ? compareValues : compareKnown)(operator, a, b, at);
  }

  signed(operator: "-" | "+" | "~", operand: Expression, at: Position): Expression {
    return guarded(exactSigned(operator, operand, at), (operator === "~" ? strictGuardsOf : guardsOf)(operand, at));
  }

  binary(operator: Arithmetic | Comparison, a: Expression, b: Expression, at: Position, strict = false): Expression {
    const result = isComparison(operator)
      ? this.compare(operator, a, b, at, strict)
      : this.arithmetic(operator, a, b, at);
    // An operator may come with a conversion, which the user did not write.
    if (result.depth > 2 * this.depthLimit) throw tooDeep(at, this.depthLimit);
    return result;
  }

  private arithmetic(operator: Arithmetic, a: Expression, b: Expression, at: Position): Expression {
    const result = exactArithmetic(operator, a, b, at, () => this.subject.zeroDivisor());
    const guards = [a, b].flatMap((one) => (isInteger(result) ? strictGuardsOf : guardsOf)(one, at));
    if (operator !== "<<" && operator !== ">>") return guarded(result, guards);
    const count = asInteger(b);
    const [least, most] = extent(count);
    if (least < 0n) guards.push(exactCompare(">=", count, FALSE, at));
    if (operator === "<<" && most > MOST_SHIFT) guards.push(exactCompare("<=", count, constant("i32", MOST_SHIFT), at));
    return guarded(result, guards);
  }

  /** A cast to `int` or `long` drops a float's fraction, and no more. Other casts keep the low bits. */
  cast(value: Expression, type: NumericType, at: Position): Expression {
    if (isInteger(value) || type === "f32" || type === "f64") {
      const result = cast(value, type, at);
      const keeps = isInteger(value) && isBigType(type) && type === "i64" && value.type !== "u64";
      return guarded(keeps ? ranged(result, extent(value)) : result, guardsOf(value, at));
    }
    promotedType(value, at);
    const finite = value.range ? [] : [compare("<", exactAbs(value, at), constant("f64", Infinity), at)];
    const result = type === "i32" || type === "i64" ? truncated(value) : cast(value, type, at);
    return guarded(result, [...guardsOf(value, at), ...finite]);
  }

  choice(test: Expression, a: Expression, b: Expression, at: Position): Expression {
    const [ifTrue, ifFalse] = [a, b].map((one) => junction("and", guardsOf(one, at)));
    const chosen = ifTrue === TRUE && ifFalse === TRUE ? [] : [bounded(conditional(test, ifTrue, ifFalse, at), at)];
    return guarded(exactConditional(test, a, b, at), [...guardsOf(test, at), ...chosen]);
  }

  call(name: string, found: LibraryFunction, operands: Expression[], at: Position): Expression {
    const [a, b] = operands;
    if (name === "nullif" && !this.hasNulls) return a;
    if (name === "isnull" || NULL_FUNCTIONS.has(name)) return found.build(operands, at);
    if (name === "isnan" || OF_NAN.test(name)) for (const operand of operands) promotedType(operand, at);
    if (name === "isnan") return isNull(a, at);
    if (/^ll?(?:round|rint)$/.test(name)) {
      const rounded = isInteger(a) ? a : this.call("round", FUNCTIONS.get(name.replace(/^l+/, "")) ?? found, [a], at);
      return this.cast(rounded, "i64", at);
    }
    if (/^ll?abs$/.test(name)) return this.call("abs", found, [isInteger(a) ? a : this.cast(a, "i64", at)], at);
    const seesNulls = OF_NAN.test(name);
    const value = seesNulls
      ? found.build(
          operands.map((one) => withNaN(one, at)),
          at,
        )
      : called(name, found, operands, at);
    const isPower = name === "pow" && b.kind === "constant" && Number(b.value) !== 0 && !mayBeNaN(b);
    const isStrict = (HIDES_NAN.test(name) && !isPower) || isInteger(value);
    const guards = seesNulls ? [] : operands.flatMap((one) => (isStrict ? strictGuardsOf : guardsOf)(one, at));
    return guarded(PREDICATE.test(name) && name !== "isinf" ? ranged(value, [0n, 1n]) : value, guards);
  }
}

function called(name: string, found: LibraryFunction, operands: Expression[], at: Position): Expression {
  const [a, b] = operands;
  if (name === "abs") return exactAbs(a, at);
  if (name === "min" || name === "max") return exactChoice(name, a, b, at);
  if (name !== "div" || !isInteger(a) || !isInteger(b)) return found.build(operands, at);
  const quotient = convert(
    exactArithmetic("/", a, b, at, () => {}),
    "f64",
  );
  return conditional(exactCompare("!=", b, FALSE, at), quotient, constant("f64", NaN), at);
}
