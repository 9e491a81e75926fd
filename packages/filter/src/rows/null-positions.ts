// A row without a position is neither inside a shape nor outside it.

import { junction, not } from "../expression/logic.js";
import { guardsOf, strictGuardsOf } from "../expression/nulls.js";
import type { Position } from "../expression/syntax.js";
import type { Expression } from "../expression/tree.js";
import { type Condition, negation, type Placed, test, UNNUMBERED } from "../geometry/condition.js";
import { boundsOf } from "../geometry/figure.js";
import type { Cursor } from "./cursor.js";
import type { Lowering } from "./lower.js";

type Columns = NonNullable<Placed["columns"]>;

/** The truth of a condition for a row without a position. */
const [FAILS, UNKNOWN, HOLDS] = [0, 0.5, 1];

/** Rewrites conditions so that the plain logic of areas gives the answer of the logic with nulls. */
export class NullPositions {
  constructor(
    private readonly cursor: Cursor,
    private readonly at: Position,
  ) {}

  /**
   * With `surely`, a condition that holds just where this one does; without, one that holds unless this one fails.
   * The positions in `placed` are known to be there.
   */
  settle(condition: Condition, surely = true, placed: readonly Columns[] = []): Condition {
    if (condition.kind === "test") {
      const { opposite } = condition.test;
      return surely || !opposite ? condition : test(not({ ...opposite(), opposite: undefined }));
    }
    const columns = onlyColumns(condition);
    if (columns === null) return condition;
    if (columns) {
      const isSettled =
        placed.includes(columns) || withoutPosition(condition) !== UNKNOWN || (surely && this.needsPosition(condition));
      return isSettled ? condition : withGuards(condition, this.guardsOf(columns), surely);
    }
    if (condition.kind === "figure") return condition;
    if (condition.kind === "odd") return withGuards(condition, this.allGuards(condition), surely);
    if (condition.kind === "not") return { ...condition, parts: [this.settle(condition.parts[0], !surely, placed)] };
    const needed = surely && condition.kind === "all" ? condition.parts.filter((part) => this.needsPosition(part)) : [];
    const known = [...new Set([...placed, ...needed.map(onlyColumns).filter((pair) => !!pair)])];
    return { ...condition, parts: condition.parts.map((part) => this.settle(part, surely, known)) };
  }

  /** Whether it surely fails without a position, as a bounded shape does that the null values lie outside of. */
  private needsPosition(condition: Condition): boolean {
    if (condition.kind === "all") return condition.parts.some((part) => this.needsPosition(part));
    if (condition.kind === "any") return condition.parts.every((part) => this.needsPosition(part));
    if (condition.kind !== "figure" || !condition.columns || this.cursor.hasGaps) return false;
    const { x0, x1, y0, y1 } = boundsOf(condition.figure);
    const [x, y] = condition.columns.map((column) => this.cursor.nullOf(column, this.at));
    return Number.isFinite(x1 - x0 + (y1 - y0)) && !(x >= x0 && x <= x1) && !(y >= y0 && y <= y1);
  }

  private guardsOf(columns: Columns): Expression[] {
    return columns.flatMap((column) => strictGuardsOf(this.cursor.value(column, undefined, this.at), this.at));
  }

  private allGuards(condition: Condition): Expression[] {
    if (condition.kind === "test") return [...guardsOf(condition.test, this.at)];
    if (condition.kind === "figure") return condition.columns ? this.guardsOf(condition.columns) : [];
    return condition.parts.flatMap((part) => this.allGuards(part));
  }
}

function withGuards(condition: Condition, guards: readonly Expression[], surely: boolean): Condition {
  if (guards.length === 0) return condition;
  const known = junction("and", guards);
  return surely
    ? { kind: "all", parts: [condition, test(known)] }
    : { kind: "any", parts: [condition, test(not(known))] };
}

/** The columns of all its shapes if they share them and it has no test; null if it reads no column at all. */
function onlyColumns(condition: Condition): Columns | null | undefined {
  if (condition.kind === "test") return undefined;
  if (condition.kind === "figure") return condition.columns ?? null;
  let shared: Columns | null = null;
  for (const part of condition.parts) {
    const own = onlyColumns(part);
    if (own === undefined || (own && shared && own !== shared)) return undefined;
    shared ??= own;
  }
  return shared;
}

function withoutPosition(condition: Condition): number {
  if (condition.kind === "test") return UNKNOWN;
  if (condition.kind === "figure") return condition.columns ? UNKNOWN : HOLDS;
  const parts = condition.parts.map(withoutPosition);
  if (condition.kind === "not") return HOLDS - parts[0];
  if (condition.kind === "odd") return parts.includes(UNKNOWN) ? UNKNOWN : parts.reduce((a, b) => a ^ b, FAILS);
  return parts.reduce((a, b) => (condition.kind === "all" ? Math.min(a, b) : Math.max(a, b)));
}

export function shapeAsValue(lowering: Lowering, positions: NullPositions): (shapes: Condition) => Expression {
  return (shapes) => {
    const [holds, fails] = [shapes, negation(shapes, UNNUMBERED)].map(
      (one) => () => lowering.test(positions.settle(one)),
    );
    return { ...holds(), opposite: fails };
  };
}
