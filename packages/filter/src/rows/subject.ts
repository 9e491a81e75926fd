// What a filter may refer to in the rows of a table.

import { type FilterContext, indexOfColumn } from "@funtools-ts/core";
import { goodTimeTest, type Intervals, readGoodTimes, suggestColumn, unite } from "@funtools-ts/core/internal";
import { compare, junction } from "../expression/logic.js";
import { strictGuardsOf, unlessNull } from "../expression/nulls.js";
import { type Comparison, errorAt, type Position } from "../expression/syntax.js";
import { application, constant, type Expression, FALSE, TRUE } from "../expression/tree.js";
import { Coordinates } from "../geometry/coordinates.js";
import { ROW_NUMBER, type Subject } from "../query/bind.js";
import { goodTimeNames, headerValue, type Prepared } from "../query/prepare.js";
import type { Cursor } from "./cursor.js";

export type Names = Pick<Subject, "variable" | "coordinates" | "onSphere" | "goodTimes">;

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

/** Where a table's shapes lie: on the plane of two columns, or else on the sphere. */
export async function places(
  context: FilterContext,
  prepared: Prepared,
): Promise<Omit<Names, "variable" | "goodTimes">> {
  const onSphere = prepared.readWorld && (await import("../geometry/catalogue.js")).spherePlacer(context);
  return { coordinates: planes(context, prepared), onSphere };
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
