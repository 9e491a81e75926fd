import type { SimpleTest } from "@funtools-ts/core/internal";
import { junction } from "../expression/logic.js";
import type { Expression, Within } from "../expression/tree.js";
import type { Cursor } from "./cursor.js";

/** Past these, a search is quicker than a test of each. */
const MOST_EDGES = 16;
const MOST_TESTS = 16;

/** A test as two, of which both must hold. */
export interface Split {
  readonly simple: SimpleTest;
  readonly rest: Expression | undefined;
}

/**
 * Takes out of a test what the core can do on several rows at once. If anything is left, `limits` of the whole test,
 * such as the box around its shapes, go along, so that few rows reach the rest.
 */
export function splitSimple(test: Expression, limits: Iterable<Within>, cursor: Cursor): Split | undefined {
  const tests: SimpleTest[] = [];
  const rest: Expression[] = [];
  let room = MOST_TESTS;
  function take(part: Expression): boolean {
    const simple = asSimple(part, cursor);
    if (!simple || sizeOf(simple) > room) return false;
    room -= sizeOf(simple);
    return tests.push(simple) > 0;
  }
  for (const part of test.kind === "and" ? test.operands : [test]) if (!take(part)) rest.push(part);
  if (rest.length > 0) for (const limit of limits) take(limit);
  if (tests.length === 0) return undefined;
  return { simple: { kind: "and", tests }, rest: rest.length > 0 ? junction("and", rest) : undefined };
}

function sizeOf(test: SimpleTest): number {
  return "tests" in test ? test.tests.reduce((sum, part) => sum + sizeOf(part), 0) : 1;
}

function asSimple(test: Expression, cursor: Cursor): SimpleTest | undefined {
  if (test.kind === "apply") return cursor.simpleForms.get(test.operation);
  if (test.kind === "within") {
    const { low, edges, nan } = test.set;
    const cell = cursor.siftedCell(test.operands[0]);
    return cell && edges.length <= MOST_EDGES
      ? { kind: "within", cell, low, edges: edges.map(Number), nan }
      : undefined;
  }
  if ((test.kind !== "and" && test.kind !== "or") || test.operands.length > MOST_TESTS) return undefined;
  const tests = test.operands.map((operand) => asSimple(operand, cursor));
  return tests.every((part) => part !== undefined) ? { kind: test.kind, tests } : undefined;
}
