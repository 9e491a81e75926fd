import { isFloatType } from "@funtools-ts/core";
import { type Formula, partsOf } from "@funtools-ts/core/internal";
import { COMPARISONS, junction, NOT, UNEQUAL } from "../expression/logic.js";
import type { Comparison } from "../expression/syntax.js";
import type { Application, Expression, Within } from "../expression/tree.js";
import { LOW_BITS } from "../expression/wide.js";
import type { Cursor } from "./cursor.js";

/** Past these, a search is quicker than a test of each. */
const MOST_EDGES = 16;
const MOST_ALTERNATIVES = 16;
const MOST_DEPTH = 32;
/** In steps of a formula: a test of more waits until the cheap ones have thinned the rows out. */
const CHEAP_STEPS = 12;
const MOST_STEPS = 512;

/** A test as parts, of which all must hold. */
interface Split {
  readonly simple: readonly Formula[];
  readonly rest: Expression | undefined;
}

/**
 * Takes out of a test what the core can do on several rows at once. If anything costly is left, `limits` of the whole
 * test, such as the box around its shapes, go first, so that few rows reach it.
 */
export function splitSimple(test: Expression, limits: Iterable<Within>, cursor: Cursor): Split | undefined {
  const [cheap, costly]: Formula[][] = [[], []];
  const taken = new Set<Expression>();
  let room = MOST_STEPS;
  function take(part: Expression): boolean {
    const formula = part.depth > MOST_DEPTH ? undefined : truthOf(part, cursor);
    const steps = formula === undefined ? Infinity : partsOf(formula).size;
    if (formula === undefined || steps > room) return false;
    room -= steps;
    (steps > CHEAP_STEPS && part.kind !== "within" ? costly : cheap).push(formula);
    taken.add(part);
    return true;
  }
  const rest = (test.kind === "and" ? test.operands : [test]).filter((part) => !take(part));
  if (rest.length + costly.length > 0) for (const limit of limits) if (!taken.has(limit)) take(limit);
  const simple = [cheap, costly].filter(({ length }) => length > 0).map((tests): Formula => ["and", ...tests]);
  return simple.length > 0 ? { simple, rest: rest.length > 0 ? junction("and", rest) : undefined } : undefined;
}

function allOf(parts: readonly (Formula | undefined)[]): Formula[] | undefined {
  return parts.every((part) => part !== undefined) ? [...parts] : undefined;
}

function truthOf(test: Expression, cursor: Cursor): Formula | undefined {
  if (test.kind === "within") return membership(test, cursor);
  if (test.kind === "and" || test.kind === "or" || (test.kind === "apply" && test.operation === NOT)) {
    const parts =
      test.operands.length > MOST_ALTERNATIVES ? undefined : allOf(test.operands.map((one) => truthOf(one, cursor)));
    return parts && [test.kind === "apply" ? "not" : test.kind, ...parts];
  }
  if (test.kind !== "apply") return undefined;
  const comparison = (Object.keys(COMPARISONS) as Comparison[]).find((name) => COMPARISONS[name] === test.operation);
  if (!comparison && test.operation !== UNEQUAL) return cursor.formulas.get(test.operation);
  const sides = allOf(test.operands.map((side) => numberOf(side, cursor)));
  return sides && (comparison ? [comparison, ...sides] : ["or", ["<", ...sides], [">", ...sides]]);
}

/** It flips from `low` at each edge, which belongs to the stretch above it. */
function membership({ set: { low, edges, nan }, operands }: Within, cursor: Cursor): Formula | undefined {
  const cell = cursor.loadableCell(operands[0]);
  if (!cell || edges.length > MOST_EDGES) return undefined;
  const flips = edges.map((edge): Formula => [">=", cell, Number(edge)]);
  if (low !== nan) flips.push(["!=", cell, cell]);
  return low ? ["not", ["xor", ...flips]] : ["xor", ...flips];
}

function numberOf(value: Expression, cursor: Cursor): Formula | undefined {
  if (value.kind === "constant") return typeof value.value === "number" ? value.value : undefined;
  const cell = cursor.loadableCell(value);
  if (cell || value.kind !== "apply" || value.effects || !/^(i32|f32|f64)$/.test(value.type)) return cell;
  const operands = allOf(value.operands.map((operand) => numberOf(operand, cursor)));
  if (!operands?.length) return undefined;
  if (value.widens) return operands[0];
  return isFloatType(value.type) ? floatStep(value, operands) : integerStep(value, operands);
}

function floatStep({ type, operation: { run, symbol } }: Application, operands: Formula[]): Formula | undefined {
  const [a, b] = operands;
  const unary = run === Math.sqrt ? "sqrt" : run === Math.abs ? "abs" : symbol === "-" ? "negate" : undefined;
  let exact: Formula | undefined = run === Math.fround ? a : unary && [unary, a];
  if (operands.length > 1)
    exact = symbol === "+" || symbol === "-" || symbol === "*" || symbol === "/" ? [symbol, a, b] : undefined;
  return exact !== undefined && type === "f32" ? ["fround", exact] : exact;
}

/** The arithmetic of an i32 is done only where it cannot overflow, so it is exact in an f64. */
function integerStep({ operation }: Application, operands: Formula[]): Formula | undefined {
  const { symbol } = operation;
  if (operation === LOW_BITS) {
    const raised: Formula = ["+", operands[0], 2 ** 31];
    return ["-", operands[0], ["*", ["floor", ["*", raised, 2 ** -32]], 2 ** 32]];
  }
  const isExact = symbol === "&" || symbol === "+" || symbol === "-" || symbol === "*";
  // Adding 0 turns the -0 of a product into the integer's 0.
  if (!isExact || operands.length !== 2) return undefined;
  return symbol === "*" ? ["+", [symbol, ...operands], 0] : [symbol, ...operands];
}
