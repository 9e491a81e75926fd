// Logic with three values. A test on a null neither holds nor fails, so a test carries the one for where it fails.
// Both are plain expressions, and no back end needs to know of nulls.

import { isFloatType } from "@funtools-ts/core";
import { convert } from "./conversions.js";
import { exactCompare } from "./exact.js";
import { compare, COMPARISONS, isTruth, junction, not, UNEQUAL, within, withOpposite } from "./logic.js";
import { type Comparison, errorAt, type Position } from "./syntax.js";
import { application, constant, type Expression, FALSE, isLarger } from "./tree.js";
import { contains } from "./value-set.js";

/** Whether two expressions surely give the same value. It may miss some that do. */
export function isSame(a: Expression, b: Expression): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind || a.type !== b.type || a.operands.length !== b.operands.length) return false;
  return isSameStep(a, b) && a.operands.every((operand, i) => isSame(operand, b.operands[i]));
}

function isSameStep(a: Expression, b: Expression): boolean {
  if (a.kind === "constant" && b.kind === "constant") return a.value === b.value;
  if (a.kind === "within" && b.kind === "within") {
    const [{ low, nan, edges }, other] = [a.set, b.set];
    const sameEdges = edges.length === other.edges.length && edges.every((edge, i) => edge === other.edges[i]);
    return low === other.low && nan === other.nan && sameEdges;
  }
  if (a.kind !== "apply" || b.kind !== "apply") return true;
  if (a.variable !== undefined) return a.variable === b.variable;
  return a.operation === b.operation || (a.operation.symbol !== undefined && a.operation.symbol === b.operation.symbol);
}

const OPPOSITE = { "<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "==" } as const;
/** A test that is used as a number stands in its expression three times. */
const MOST_REPEATED = 2 ** 18;

export function mayBeNaN(value: Expression): boolean {
  if (value.kind === "constant") return value.value !== value.value;
  if (value.kind === "apply" && value.widens) return mayBeNaN(value.operands[0]);
  return value.type !== "string" && isFloatType(value.type) && !value.range;
}

/** Tests that all hold unless the value is null. It may still be NaN. */
export function guardsOf(value: Expression, at: Position): readonly Expression[] {
  if (!value.opposite) return value.guards ?? [];
  return [bounded({ ...junction("or", [value, value.opposite()]), opposite: undefined }, at)];
}

/** The same, and one that fails for NaN. */
export function strictGuardsOf(value: Expression, at: Position): readonly Expression[] {
  const guards = guardsOf(value, at);
  if (!mayBeNaN(value)) return guards;
  if (value.kind === "apply" && value.variable !== undefined)
    return [...guards, within(value, { low: true, edges: [], nan: false })];
  return [...guards, compare("==", value, value, at)];
}

export function bounded(guard: Expression, at: Position): Expression {
  if (!isLarger(guard, MOST_REPEATED)) return guard;
  throw errorAt(at, "tests that may be null are used as numbers too deeply within each other", "LIMIT");
}

/** The value, which is null unless all the guards hold. */
export function guarded(value: Expression, guards: readonly Expression[]): Expression {
  if (guards.length === 0 && !value.guards && !value.opposite) return value;
  return { ...value, guards: [...new Set(guards)], opposite: undefined };
}

/** A truth value that neither holds nor fails unless all the guards hold. */
export function unlessNull(test: Expression, guards: readonly Expression[]): Expression {
  if (guards.length === 0) return test;
  return { ...junction("and", [...guards, test]), opposite: () => junction("and", [...guards, not(test)]) };
}

/** 1 for a null or NaN, and for an empty string, which is how a string is missing. */
export function isNull(value: Expression, at: Position): Expression {
  if (value.type === "string") return compare("==", value, constant("string", ""), at);
  return not(junction("and", strictGuardsOf(value, at)));
}

/** An f64 with NaN for a null. */
export function withNaN(value: Expression, at: Position): Expression {
  const [guards, float] = [guardsOf(value, at), convert(value, "f64")];
  if (guards.length === 0) return float;
  const operands = [junction("and", guards), float, constant("f64", NaN)] as const;
  return { kind: "conditional", type: "f64", operands, depth: value.depth + 2, effects: value.effects };
}

/** As `compare`. A null passes only `==` with its stored value, and NaN only `v!=v`. */
export function compareKnown(operator: Comparison, a: Expression, b: Expression, at: Position): Expression {
  if (operator === "==" || operator === "!=") {
    if (mayBeNaN(a) && guardsOf(a, at).length === 0 && isSame(a, b)) return compare(operator, a, b, at);
    const named = namedNull(a, b, at) ?? namedNull(b, a, at);
    if (named) return operator === "==" ? named : not(named);
  }
  return compareValues(operator, a, b, at);
}

export function compareValues(operator: Comparison, a: Expression, b: Expression, at: Position): Expression {
  const guards = guardsOf(a, at).concat(guardsOf(b, at));
  const hasNaN = mayBeNaN(a) || mayBeNaN(b);
  if (guards.length === 0 && !hasNaN) return exactCompare(operator, a, b, at);
  function holds(comparison: Comparison): Expression {
    const plain = exactCompare(comparison, a, b, at);
    const test = comparison === "!=" && hasNaN ? withoutNaN(plain, a, b) : plain;
    return guards.length === 0 || shutsOutNull(test, guards) ? test : junction("and", [...guards, test]);
  }
  return withOpposite(holds(operator), () => holds(OPPOSITE[operator]));
}

/** The test for null, if the constant is the column's null: scaled, or as stored where no value can be that. */
function namedNull(value: Expression, other: Expression, at: Position): Expression | undefined {
  const written = other.kind === "constant" ? other.value : "";
  if (value.kind !== "apply" || typeof written === "string") return undefined;
  // A number and a bigint are equal by value.
  const isNamed = value.nullNames?.some((name) => name <= written && name >= written);
  return isNamed ? not(junction("and", guardsOf(value, at))) : undefined;
}

function withoutNaN(unequal: Expression, ...sides: Expression[]): Expression {
  if (unequal.kind === "within") return within(unequal.operands[0], { ...unequal.set, nan: false });
  if (sides.some((side) => side.kind === "constant" && mayBeNaN(side))) return FALSE;
  const isPlain = unequal.kind === "apply" && unequal.operation === COMPARISONS["!="];
  return isPlain ? application("i32", UNEQUAL, unequal.operands) : unequal;
}

/** Whether the test fails for a column's null by itself. */
function shutsOutNull(test: Expression, guards: readonly Expression[]): boolean {
  if (test.kind !== "within" || guards.length > 1) return false;
  const [{ nullValue }] = test.operands;
  return nullValue !== undefined && !contains(test.set, nullValue);
}

/** As `truth`. A null is neither true nor false. */
export function truthKnown(value: Expression, at: Position): Expression {
  return value.opposite || (isTruth(value) && !value.guards) ? value : compareValues("!=", value, FALSE, at);
}
