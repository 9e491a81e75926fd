import { type ColumnBounds, isBigType, isFloatType, type RowRange, type RowSelector } from "@funtools-ts/core";
import { convert } from "../expression/conversions.js";
import { interpret } from "../expression/generate.js";
import { compare, junction, within } from "../expression/logic.js";
import type { Position } from "../expression/syntax.js";
import {
  application,
  type Application,
  constant,
  type Expression,
  FALSE,
  type Operation,
  type Within,
} from "../expression/tree.js";
import { contains, hull, intersection, union, type ValueSet } from "../expression/value-set.js";
import { type Condition, type Placed, UNNUMBERED } from "../geometry/condition.js";
import { type Box, EVERYWHERE, type Figure, isEmpty, isFullTurn } from "../geometry/figure.js";
import { Annulus, type Area } from "../geometry/points/area.js";
import { conditionArea, figureArea, Union } from "../geometry/points/combine.js";
import { AreaLookup } from "../geometry/points/lookup.js";
import type { Cursor } from "./cursor.js";

/** By variable, a set that holds its value wherever the test passes. */
export function limitsOf(test: Expression): Map<string, Within> {
  if (test.kind === "within") return new Map([[test.variable, test]]);
  if (test.kind === "apply" && test.implies) return limitsOf(test.implies);
  if (test.kind !== "and" && test.kind !== "or") return new Map();
  const found = new Map<string, Within[]>();
  for (const operand of test.operands) {
    for (const [variable, limit] of limitsOf(operand)) {
      const list = found.get(variable);
      if (list) list.push(limit);
      else found.set(variable, [limit]);
    }
  }
  const limits = new Map<string, Within>();
  for (const [variable, list] of found) {
    if (test.kind === "or" && list.length < test.operands.length) continue;
    const sets = list.map(({ set }) => set);
    limits.set(variable, within(list[0].operands[0], test.kind === "and" ? intersection(sets) : union(sets)));
  }
  return limits;
}

/** The rows, counted from 0, whose numbers from 1 are in the set. */
export function rowRangesOf({ low, edges }: ValueSet): RowRange[] {
  const flips = (low ? [-Infinity] : []).concat(edges as number[], Infinity);
  const rows = flips.map((edge) => Math.min(Math.max(0, Math.ceil(edge) - 1), Number.MAX_SAFE_INTEGER));
  const ranges: [number, number][] = [];
  for (let i = 0; i + 1 < rows.length; i += 2) {
    const last = ranges.at(-1);
    if (last?.[1] === rows[i]) last[1] = rows[i + 1];
    else if (rows[i] < rows[i + 1]) ranges.push([rows[i], rows[i + 1]]);
  }
  return ranges;
}

/** The least and the greatest number that passes. They are infinite if NaN passes, which lies within no limits. */
export function extremesOf(limit: Within | undefined): [min: number, max: number] {
  if (!limit || limit.set.nan || limit.operands[0].type === "string") return [-Infinity, Infinity];
  const [min, past] = hull(limit.set);
  return [min, isFloatType(limit.operands[0].type) || Math.abs(past) >= 2 ** 53 ? past : past - 1];
}

/** Undefined if the set gives no limit. */
export function boundsOf(column: number, limit: Within): ColumnBounds | undefined {
  const [min, max] = extremesOf(limit);
  const [{ logical, nullValue }] = limit.operands;
  // A format's statistics need not cover its nulls.
  if (nullValue !== undefined && contains(limit.set, nullValue)) return undefined;
  return logical || (min === -Infinity && max === Infinity) ? undefined : { column, min, max };
}

/** The one range of a column that a test lets pass, if that is all it does and doubles can tell it. */
export function rangeOf(test: Expression, cursor: Cursor): RowSelector["range"] {
  if (test.kind !== "within") return undefined;
  const column = cursor.wholeCells.get(test.variable);
  const [value] = test.operands;
  if (column === undefined || !cursor.loadableCell(value) || isBigType(value.type)) return undefined;
  const edges = [...(test.set.low ? [-Infinity] : []), ...test.set.edges.map(Number)];
  return edges.length > 0 && edges.length <= 2 && boundsOf(column, test) ? { column, edges } : undefined;
}

type Columns = NonNullable<Placed["columns"]>;

/** Past this many alternatives, a search of a grid is quicker than a test of each. */
const MANY = 64;

/** Turns conditions with shapes into expressions on the cursor's row. */
export class Lowering {
  constructor(
    private readonly cursor: Cursor,
    private readonly at: Position,
  ) {}

  /** A truth value. */
  test(condition: Condition): Expression {
    if (condition.kind === "test") return condition.test;
    if (condition.kind === "all")
      return junction(
        "and",
        condition.parts.map((part) => this.test(part)),
      );
    const { area, x, y } = this.planar(condition, (figure) => figureArea(undivided(figure)));
    if (isEmpty(area.bounds)) return FALSE;
    const { x0, x1, y0, y1 } = area.bounds;
    const limits = (
      [
        [x, ">=", x0],
        [x, "<=", x1],
        [y, ">=", y0],
        [y, "<=", y1],
      ] as const
    )
      .filter(([, , limit]) => Number.isFinite(limit))
      .map(([value, operator, limit]) => compare(operator, value, constant("f64", limit), this.at));
    const rowLimits = condition.kind === "any" ? this.sharedLimits(condition) : [];
    return this.holds(area, x, y, junction("and", [...rowLimits, ...limits]));
  }

  /** Gives the region number of the cursor's row. */
  number(condition: Condition): () => number {
    const { area, x, y } = this.planar(condition, figureArea);
    const [readX, readY] = [interpret(x), interpret(y)];
    return () => area.at(readX() as number, readY() as number);
  }

  /** The same test, with each long `||` as a search among the boxes that its operands confine two variables to. */
  indexed(test: Expression): Expression {
    if (test.operands.length === 0 || test.kind === "within") return test;
    if (test.kind !== "or" || test.operands.length < MANY) {
      return { ...test, operands: test.operands.map((operand) => this.indexed(operand)) } as Expression;
    }
    const limits = test.operands.map(limitsOf);
    const telling = mostTelling(limits);
    if (telling.length === 0 || test.effects) return test;
    const [x, y = x] = telling;
    const parts = test.operands.map((operand, i) => {
      const [[x0, x1], [y0, y1]] = [x, y].map(({ variable }) => extremesOf(limits[i].get(variable)));
      return testArea(operand, { x0, x1, y0, y1 });
    });
    const union = new Union(parts);
    if (isEmpty(union.bounds)) return FALSE;
    return this.holds(union, convert(x.operands[0], "f64"), convert(y.operands[0], "f64"));
  }

  /** What the tests in every alternative demand alike, such as a range of rows. */
  private sharedLimits({ parts }: Condition & { kind: "all" | "any" | "odd" }): Expression[] {
    const tests = parts.map((part) =>
      junction(
        "and",
        (part.kind === "all" ? part.parts : [part]).flatMap((one) => (one.kind === "test" ? [one.test] : [])),
      ),
    );
    return tests.some(({ effects }) => effects) ? [] : [...limitsOf(junction("or", tests)).values()];
  }

  /** The condition as an area on the pair of columns that most of its shapes are on. */
  private planar(condition: Condition, areaOf: (figure: Figure) => Area): { area: Area; x: Expression; y: Expression } {
    const counts = new Map<Columns, number>();
    countShapes(condition, counts);
    const main = [...counts].sort((a, b) => b[1] - a[1]).at(0)?.[0];
    const area = conditionArea(condition, (part) => {
      if (part.kind === "test") return testArea(this.indexed(part.test), EVERYWHERE);
      const own = areaOf(part.figure);
      if (!part.columns || part.columns === main) return own;
      const [x, y] = this.position(part.columns).map(interpret);
      return { bounds: EVERYWHERE, at: () => own.at(x() as number, y() as number) };
    });
    const [x, y] = main ? this.position(main) : [constant("f64", 0), constant("f64", 0)];
    return { area, x, y };
  }

  private position(columns: Columns): Expression[] {
    return columns.map((column) => this.cursor.float(column, this.at));
  }

  private holds(area: Area, x: Expression, y: Expression, implies?: Expression): Expression {
    const { cursor } = this;
    const [xCell, yCell] = [x, y].map((value) => cursor.loadableCell(value));
    const formula = xCell && yCell && area.formula?.(xCell, yCell);
    function step(operation: Operation, form = formula): Application {
      if (formula !== undefined && form !== undefined) cursor.formulas.set(operation, form);
      return application("i32", operation, [x, y]);
    }
    // An annulus costs no more to test than to rule out.
    if (area instanceof Annulus) return { ...step(area.operation()), implies };
    const lookup = AreaLookup.of(area);
    const run = lookup
      ? (u: number, v: number) => lookup.holds(u, v)
      : (u: number, v: number) => +(area.at(u, v) !== 0);
    const code: Operation["code"] = ([u, v], names) => `(${names.bind(cursor)}.row=row,${names.bind(run)}(${u},${v}))`;
    // Tests among the shapes may divide by zero, which is an effect.
    const exact = { ...step({ run, code, nature: "effects" }), implies };
    // The formula needs no rough test before it.
    return lookup ? junction("and", [step(lookup.roughTest(), ["and"]), exact]) : exact;
  }
}

/** The same positions as one cell, where that saves a search. */
function undivided(figure: Figure): Figure {
  if (figure.kind !== "radial" || figure.numbers.length === 1 || figure.numbers.includes(0)) return figure;
  const ends = (values: readonly number[]): number[] => [values[0], values[values.length - 1]];
  const rings = figure.rings && {
    ...figure.rings,
    widths: ends(figure.rings.widths),
    heights: ends(figure.rings.heights),
  };
  const rays = figure.rays && ends(figure.rays);
  return { ...figure, rings, rays: rings && rays && isFullTurn(rays) ? undefined : rays, numbers: [UNNUMBERED] };
}

function testArea(test: Expression, bounds: Box): Area {
  let passes: (() => unknown) | undefined;
  return { bounds, at: () => ((passes ??= interpret(test))() ? UNNUMBERED : 0) };
}

function countShapes(condition: Condition, counts: Map<Columns, number>): void {
  if (condition.kind === "test") return;
  if (condition.kind !== "figure") for (const part of condition.parts) countShapes(part, counts);
  else if (condition.columns) counts.set(condition.columns, (counts.get(condition.columns) ?? 0) + 1);
}

/** The numeric variables in the order of how many different limits they have. */
function mostTelling(limits: readonly Map<string, Within>[]): Within[] {
  const seen = new Map<string, { limit: Within; edges: Set<unknown> }>();
  for (const own of limits) {
    for (const [variable, limit] of own) {
      if (limit.operands[0].type === "string" || limit.set.nan) continue;
      const entry = seen.get(variable) ?? { limit, edges: new Set() };
      seen.set(variable, entry);
      entry.edges.add(limit.set.edges[0]);
    }
  }
  return [...seen.values()].sort((a, b) => b.edges.size - a.edges.size).map(({ limit }) => limit);
}
