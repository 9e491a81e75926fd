import { asString, commonType, convert, promotedType, withoutPadding } from "./conversions.js";
import { type Comparison, errorAt, type Position } from "./syntax.js";
import {
  type Application,
  apply,
  constant,
  type Expression,
  FALSE,
  inherited,
  type Operation,
  pure,
  TRUE,
  type Value,
  type Within,
} from "./tree.js";
import { complement, intersection, solutions, union, type ValueSet } from "./value-set.js";

export const COMPARISONS = {
  "<": pure((a: Value, b: Value) => Number(a < b), "($0<$1|0)"),
  "<=": pure((a: Value, b: Value) => Number(a <= b), "($0<=$1|0)"),
  ">": pure((a: Value, b: Value) => Number(a > b), "($0>$1|0)"),
  ">=": pure((a: Value, b: Value) => Number(a >= b), "($0>=$1|0)"),
  "==": pure((a: Value, b: Value) => Number(a === b), "($0===$1|0)"),
  "!=": pure((a: Value, b: Value) => Number(a !== b), "($0!==$1|0)"),
} as const;
const MIRRORED = { "<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!=" } as const;
export const NOT = pure((a: Value) => (a ? 0 : 1), "($0?0:1)");

/** As `!=`, but 0 for NaN. */
export const UNEQUAL: Operation = {
  nature: "pure",
  run: (a: number, b: number) => Number(a < b || a > b),
  code([first, second], names) {
    const [a, b] = [names.temporary(), names.temporary()];
    return `(((${a}=${first})<(${b}=${second}))|(${a}>${b}))`;
  },
};
const TESTS = new Set([NOT, UNEQUAL, ...Object.values(COMPARISONS)]);

export function isComparison(operator: string): operator is Comparison {
  return Object.hasOwn(COMPARISONS, operator);
}

/** Tests of one variable against constants become sets, so that a long chain of them is one binary search. */
export function compare(operator: Comparison, left: Expression, right: Expression, at: Position): Expression {
  if (left.kind === "constant" && right.kind !== "constant") return compare(MIRRORED[operator], right, left, at);
  const [a, b] = comparable(left, left.logical ? asLogical(right) : right, at);
  const variable = b.kind === "constant" ? variableOf(a, b.value) : undefined;
  if (!variable || b.kind !== "constant") return apply("i32", COMPARISONS[operator], [a, b]);
  return within(variable, solutions(variable.type, operator, b.value));
}

function comparable(left: Expression, right: Expression, at: Position): Expression[] {
  if (left.type === "string" || right.type === "string") {
    return [asString(left), asString(right)].map((text) => {
      if (!text) throw errorAt(at, "a string cannot be compared with a number", "BAD_ARGUMENT");
      return text.kind === "constant" ? constant("string", withoutPadding(String(text.value))) : text;
    });
  }
  // C would wrap the constant, and `count > -1` would never hold.
  const negative = left.type === "u64" && right.kind === "constant" && Number(right.value) < 0;
  const type = negative ? "f64" : commonType(left, right, at);
  return [convert(left, type), convert(right, type)];
}

/** 'T' and 'F', the bytes that a logical is stored as, in place of 1 and 0. */
function asLogical(value: Expression): Expression {
  if (value.kind !== "constant") return value;
  const letter = typeof value.value === "number" ? String.fromCharCode(value.value) : value.value;
  return letter === "T" ? TRUE : letter === "F" ? FALSE : value;
}

/** The variable that compares with the limit just as the value does, if there is one. */
function variableOf(value: Expression, limit: Value): Application | undefined {
  if (value.kind !== "apply") return undefined;
  if (value.widens) return variableOf(value.operands[0], limit);
  if (value.variable === undefined) return undefined;
  return value.rounded && Math.abs(Number(limit)) < 2 ** 52 ? value.rounded : value;
}

export function within(operand: Application, set: ValueSet): Within {
  const variable = operand.variable ?? "";
  return { kind: "within", type: "i32", variable, set, operands: [operand], depth: 1, effects: false };
}

export function withOpposite(test: Expression, opposite: () => Expression): Expression {
  if (test.kind !== "within") return { ...test, opposite };
  // A long filter makes many of these, and a spread is slow.
  const { variable, set, operands } = test;
  return { kind: "within", type: "i32", variable, set, operands, depth: 1, effects: false, opposite };
}

export function isTruth(value: Expression): boolean {
  if (value.opposite || value.kind === "within" || value.kind === "and" || value.kind === "or") return true;
  return value.kind === "apply" && (value.implies !== undefined || TESTS.has(value.operation));
}

/** 1 if the value is not zero, else 0. */
export function truth(value: Expression, at: Position): Expression {
  promotedType(value, at);
  return isTruth(value) ? value : compare("!=", value, FALSE, at);
}

/** The opposite of a truth value. */
export function not(test: Expression): Expression {
  if (test.opposite) return withOpposite(test.opposite(), () => test);
  return test.kind === "within" ? within(test.operands[0], complement(test.set)) : apply("i32", NOT, [test]);
}

/** Joins truth values with `&&` or `||`. */
export function junction(kind: "and" | "or", tests: readonly Expression[]): Expression {
  if (tests.length === 1) return tests[0];
  const joined = join(kind, tests);
  if (!tests.some(({ opposite }) => opposite)) return joined;
  return withOpposite(joined, () => join(kind === "and" ? "or" : "and", tests.map(not)));
}

function join(kind: "and" | "or", tests: readonly Expression[]): Expression {
  const [neutral, deciding] = kind === "and" ? [TRUE, FALSE] : [FALSE, TRUE];
  const groups: Expression[][] = [];
  const groupOf = new Map<string, Expression[]>();
  const nested = tests.some((test) => test.kind === kind);
  for (const test of nested ? tests.flatMap((one) => (one.kind === kind ? one.operands : [one])) : tests) {
    if (test.kind === "constant") {
      if (test.value === neutral.value) continue;
      if (!groups.some(([first]) => first.effects)) return deciding;
      groups.push([deciding]);
      break;
    }
    if (test.effects) groupOf.clear();
    const group = test.kind === "within" ? groupOf.get(test.variable) : undefined;
    if (group) group.push(test);
    else groups.push([test]);
    if (!group && test.kind === "within") groupOf.set(test.variable, groups[groups.length - 1]);
  }
  const operands = groups.map((group) => {
    const [first] = group;
    if (group.length === 1 || first.kind !== "within") return first;
    const sets = (group as Within[]).map(({ set }) => set);
    return within(first.operands[0], kind === "and" ? intersection(sets) : union(sets));
  });
  return operands.length < 2 ? (operands.at(0) ?? neutral) : { kind, type: "i32", ...inherited(operands) };
}

/** `test ? ifTrue : ifFalse`, where the test is a truth value. */
export function conditional(test: Expression, ifTrue: Expression, ifFalse: Expression, at: Position): Expression {
  const type = ifTrue.type === "string" && ifFalse.type === "string" ? "string" : commonType(ifTrue, ifFalse, at);
  const [a, b] = type === "string" ? [ifTrue, ifFalse] : [convert(ifTrue, type), convert(ifFalse, type)];
  if (test.kind === "constant") return test.value ? a : b;
  return { kind: "conditional", type, ...inherited([test, a, b] as const) };
}
