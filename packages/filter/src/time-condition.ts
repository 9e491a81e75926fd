// A filter's condition on time, as a set of intervals.

import { type FilterContext, FunError, indexOfColumn, isFloatType, type TimeCondition } from "@funtools-ts/core";
import {
  areEqual,
  complement,
  everything,
  intersect,
  type Intervals,
  intervalsOf,
  readGoodTimes,
  unite,
} from "@funtools-ts/core/internal";
import { COMPARISONS, NOT } from "./expression/logic.js";
import { application, type Application, type Expression, type Operation } from "./expression/tree.js";
import type { Condition } from "./geometry/condition.js";
import { bind } from "./query/bind.js";
import { goodTimeNames, type Prepared } from "./query/prepare.js";
import { Cursor } from "./rows/cursor.js";
import { places, variables } from "./rows/subject.js";

/** What a part of a filter says of time, and whether it tests anything else. */
interface Part extends TimeCondition {
  readonly timeOnly: boolean;
}

/**
 * Undefined if the filter does not test time, and an UNSUPPORTED error if what it tests is no set of intervals.
 * The result is for cutting the table's own good times, so a plain `gti()` counts as all time.
 */
export async function timeCondition(prepared: Prepared, context: FilterContext): Promise<TimeCondition | undefined> {
  const solver = new Solver(indexOfColumn(context.columns, "TIME"), context.file);
  const tests = new Map<string, Expression>();
  for (const name of goodTimeNames(prepared)) {
    const withinNamed = name.trim() !== "";
    const intervals = withinNamed ? (await readGoodTimes(context, name)).components[0].intervals : everything();
    tests.set(name, solver.known({ intervals, withinNamed, timeOnly: true }));
  }
  const variable = variables(context, new Cursor(context.columns));
  const { condition } = bind(
    prepared.query,
    {
      variable(name, index, at) {
        const value = variable(name, index, at);
        return indexOfColumn(context.columns, name) === solver.column ? solver.time(value) : value;
      },
      ...(await places(context, prepared)),
      valueOf: (shapes) => solver.known(solver.ofCondition(shapes)),
      goodTimes: (name) => tests.get(name) ?? solver.known(undefined),
      zeroDivisor() {},
      ignoresNulls: true,
    },
    context.host.limits,
  );
  return solver.ofCondition(condition);
}

/** An operation that stands for something, and is never run. */
function marker(): Operation {
  return { run: () => 0 };
}

/** Each method gives undefined for what does not depend on time. */
class Solver {
  private readonly operators = new Map(Object.entries(COMPARISONS).map(([name, operation]) => [operation, name]));
  private readonly clock = marker();
  private readonly parts = new Map<Operation, Part>();

  constructor(
    readonly column: number,
    private readonly file: string,
  ) {}

  /** Not being a variable, it keeps its comparisons apart, with their limits as they were written. */
  time({ type, whole }: Expression): Expression {
    return { ...application(type, this.clock), whole };
  }

  known(part: Part | undefined): Expression {
    const operation = marker();
    if (part) this.parts.set(operation, part);
    return application("i32", operation);
  }

  ofCondition(condition: Condition): Part | undefined {
    if (condition.kind === "test") return this.ofTest(condition.test);
    if (condition.kind === "figure") return condition.columns?.includes(this.column) ? this.refuse() : undefined;
    const parts = condition.parts.map((part) => this.ofCondition(part));
    if (condition.kind === "all") return allOf(parts);
    if (condition.kind === "any") return this.anyOf(parts);
    return condition.kind === "not" ? this.negation(parts[0]) : this.oddOf(parts);
  }

  private ofTest(test: Expression): Part | undefined {
    if (test.kind === "and") return allOf(test.operands.map((operand) => this.ofTest(operand)));
    if (test.kind === "or") return this.anyOf(test.operands.map((operand) => this.ofTest(operand)));
    if (!this.dependsOnTime(test)) return undefined;
    if (test.kind !== "apply") return this.refuse();
    const { operation, operands } = test;
    const known = this.parts.get(operation);
    if (known) return known;
    if (operation === NOT) return this.negation(this.ofTest(operands[0]));
    if (operation.symbol && "&|^".includes(operation.symbol) && operands.every((one) => this.isTruth(one))) {
      const parts = operands.map((operand) => this.ofTest(operand));
      return operation.symbol === "&" ? allOf(parts) : operation.symbol === "|" ? this.anyOf(parts) : this.oddOf(parts);
    }
    return this.ofComparison(test);
  }

  private ofComparison({ operation, operands }: Application): Part | undefined {
    const operator = this.operators.get(operation);
    const right = operands.at(1);
    // A test for NaN: a row without a time takes none away.
    if (right === operands[0] && (operator === "==" || operator === "!="))
      return { intervals: operator === "==" ? everything() : new Float64Array(0), withinNamed: false, timeOnly: true };
    if (!operator || right?.kind !== "constant") return this.refuse();
    const [left, limit] = [operands[0], Number(right.value)];
    if (this.isTruth(left)) {
      const [ifFalse, ifTrue] = [0, 1].map((value) => operation.run(value as never, limit as never));
      return ifFalse === ifTrue ? undefined : ifTrue ? this.ofTest(left) : this.negation(this.ofTest(left));
    }
    const from = operator === "!=" || operator.startsWith("<") ? -Infinity : limit;
    const to = operator === "!=" || operator.startsWith(">") ? Infinity : limit;
    return {
      intervals: this.timesFor(left, from <= to ? Float64Array.of(from, to) : new Float64Array(0)),
      withinNamed: false,
      timeOnly: true,
    };
  }

  /** The times at which an expression has one of the values. */
  private timesFor(expression: Expression, values: Intervals): Intervals {
    if (expression.kind !== "apply") return this.refuse();
    const { operation, operands, type, widens } = expression;
    if (operation === this.clock) return values;
    const [first] = operands;
    if (widens) return this.timesFor(first, values);
    const through = (inner: Expression, inverse: (value: number) => number): Intervals =>
      this.timesFor(inner, mapped(values, inverse));
    if (operands.length === 1 && operation.symbol === "-") return through(first, (value) => -value);
    if (operation.symbol === "abs") {
      const positive = intersect(values, Float64Array.of(0, Infinity));
      return this.timesFor(first, unite([positive, mapped(positive, (value) => -value)]));
    }
    const constantAt = operands.findIndex(({ kind }) => kind === "constant");
    const constant = operands[constantAt] as Expression | undefined;
    if (operands.length !== 2 || constant?.kind !== "constant") return this.refuse();
    const [inner, c] = [operands[1 - constantAt], Number(constant.value)];
    if (operation.symbol === "+") return through(inner, (value) => value - c);
    if (operation.symbol === "-") return through(inner, (value) => (constantAt === 1 ? value + c : c - value));
    if (c === 0 || !isFloatType(type)) return this.refuse();
    if (operation.symbol === "*") return through(inner, (value) => value / c);
    return operation.symbol === "/" && constantAt === 1 ? through(inner, (value) => value * c) : this.refuse();
  }

  /** Alternatives that test other things too must agree on time. */
  private anyOf(parts: readonly (Part | undefined)[]): Part | undefined {
    const timed = parts.filter((part) => part !== undefined);
    if (timed.length === 0) return undefined;
    const intervals = unite(timed.map((part) => part.intervals));
    const timeOnly = parts.every((part) => part?.timeOnly);
    if (!timeOnly && !parts.every((part) => areEqual(part?.intervals ?? everything(), intervals))) this.refuse();
    return { intervals, timeOnly, withinNamed: parts.every((part) => part?.withinNamed) };
  }

  private oddOf(parts: readonly (Part | undefined)[]): Part | undefined {
    return parts.reduce((a, b) => this.anyOf([allOf([a, this.negation(b)]), allOf([this.negation(a), b])]));
  }

  private negation(part: Part | undefined): Part | undefined {
    if (part && !part.timeOnly) this.refuse();
    return part && { intervals: complement(part.intervals), timeOnly: true, withinNamed: false };
  }

  private isTruth(expression: Expression): boolean {
    if (expression.kind !== "apply") return ["and", "or", "within"].includes(expression.kind);
    const { operation, operands } = expression;
    if (operation === NOT || this.parts.has(operation) || this.operators.get(operation)) return true;
    return (
      operation.symbol !== undefined && "&|^".includes(operation.symbol) && operands.every((one) => this.isTruth(one))
    );
  }

  private dependsOnTime(expression: Expression): boolean {
    if (expression.kind === "apply" && (expression.operation === this.clock || this.parts.has(expression.operation)))
      return true;
    return expression.operands.some((operand) => this.dependsOnTime(operand));
  }

  private refuse(): never {
    const advice = "compare time with constants, and join those tests to the rest with &&";
    throw new FunError("UNSUPPORTED", `the filter's condition on time is no set of intervals: ${advice}`, {
      file: this.file,
    });
  }
}

function allOf(parts: readonly (Part | undefined)[]): Part | undefined {
  const timed = parts.filter((part) => part !== undefined);
  if (timed.length === 0) return undefined;
  return {
    intervals: intersectAll(timed.map((part) => part.intervals)),
    timeOnly: parts.every((part) => part?.timeOnly),
    withinNamed: timed.some((part) => part.withinNamed),
  };
}

/** By halves, so that a long list of excluded ranges does not cost its square. */
function intersectAll(sets: readonly Intervals[]): Intervals {
  const half = sets.length >> 1;
  return half === 0 ? sets[0] : intersect(intersectAll(sets.slice(0, half)), intersectAll(sets.slice(half)));
}

/** The image of a set under a function that only rises or only falls. */
function mapped(set: Intervals, change: (value: number) => number): Intervals {
  const edges = set.map(change);
  return intervalsOf(change(0) > change(Infinity) ? edges.reverse() : edges);
}
