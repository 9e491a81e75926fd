// What a filter may refer to in the rows of a table. A row without a position is neither inside a shape nor outside it.

import { type FilterContext, indexOfColumn } from "@funtools-ts/core";
import { goodTimeTest, type Intervals, readGoodTimes, suggestColumn, unite } from "@funtools-ts/core/internal";
import { compare, junction, not } from "../expression/logic.js";
import { guardsOf, strictGuardsOf, unlessNull } from "../expression/nulls.js";
import { type Comparison, errorAt, type Position } from "../expression/syntax.js";
import { application, constant, type Expression, FALSE, TRUE } from "../expression/tree.js";
import { type Condition, type Placed, test } from "../geometry/condition.js";
import { Coordinates } from "../geometry/coordinates.js";
import { boundsOf } from "../geometry/figure.js";
import { ROW_NUMBER, type Subject } from "../query/bind.js";
import { goodTimeNames, headerValue, type Prepared } from "../query/prepare.js";
import type { Cursor } from "./cursor.js";

export type Names = Pick<Subject, "variable" | "coordinates" | "onSphere" | "goodTimes">;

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

const MOST_INTERVALS = 1000;

/** A name is sought among the columns, and then in the headers. */
export function variables(context: FilterContext, cursor: Cursor): Subject["variable"] {
  const positions = new Map<string, number>();
  return (name, index, at) => {
    const position = positions.get(name) ?? indexOfColumn(context.columns, name);
    positions.set(name, position);
    if (position >= 0) return cursor.value(position, index && elementOf(index, at), at);
    const value = name === ROW_NUMBER ? cursor.rowNumber() : headerValue(name, context);
    // A comment of column names, "# id ra dec", also makes the card ID = 'ra dec'.
    const isUnused = context.columns.some(({ unusedName }) => unusedName?.name.toUpperCase() === name.toUpperCase());
    if (value && !index && !isUnused) return value;
    throw errorAt(
      at,
      `no column ${index || isUnused ? "" : "or header value "}${name}: ${suggestColumn(context.columns, name)}`,
      "NO_COLUMN",
    );
  };
}

function elementOf(index: Expression, at: Position): number {
  if (index.kind === "constant" && /^[iu]/.test(index.type)) return Number(index.value);
  throw errorAt(at, "the index of a vector must be a constant integer", "BAD_ARGUMENT");
}

export async function goodTimeTests(
  prepared: Prepared,
  context: FilterContext,
): Promise<(cursor: Cursor) => Subject["goodTimes"]> {
  const tests = new Map<string, (cursor: Cursor, at: Position) => Expression>();
  for (const name of goodTimeNames(prepared)) {
    const times = await readGoodTimes(context, name);
    const isGood = goodTimeTest(times);
    const operation = { run: (time: number, chip: number) => Number(isGood(time, chip)) };
    const columns = [times.timeColumn, times.chipColumn ?? times.timeColumn];
    const anyChip = unite(times.components.map(({ intervals }) => intervals));
    tests.set(name, (cursor, at) => {
      if (times.columns.length > cursor.columns.length) cursor.columns = times.columns;
      const operands = columns.map((column) => cursor.float(column, at));
      const test = { ...application("i32", operation, operands), implies: withinAny(operands[0], anyChip, at) ?? TRUE };
      return unlessNull(test, strictGuardsOf(cursor.value(times.timeColumn, undefined, at), at));
    });
  }
  return (cursor) => (name, at) => tests.get(name)?.(cursor, at) ?? FALSE;
}

/** A test that indexes and formats can use to read less. Undefined for more intervals than repay that. */
function withinAny(time: Expression, intervals: Intervals, at: Position): Expression | undefined {
  if (intervals.length > 2 * MOST_INTERVALS) return undefined;
  const limit = (operator: Comparison, edge: number): Expression =>
    compare(operator, time, constant("f64", intervals[edge]), at);
  const tests = Array.from({ length: intervals.length / 2 }, (_, i) =>
    junction("and", [limit(">=", 2 * i), limit("<=", 2 * i + 1)]),
  );
  return junction("or", tests);
}

export function planes(context: FilterContext, { readWorld, cfitsio }: Prepared): Subject["coordinates"] {
  const known = new Map<string, Coordinates>();
  return (columns, at) => {
    const key = columns?.join("\n").toUpperCase() ?? "";
    let coordinates = known.get(key);
    if (coordinates) return coordinates;
    coordinates = new Coordinates({
      plane: context.plane(columns),
      header: context.header,
      target: "rows",
      readWorld,
      cfitsio,
    });
    if (!coordinates.columns) throw errorAt(at, "a region needs two binning columns", "BAD_ARGUMENT");
    known.set(key, coordinates);
    return coordinates;
  };
}
