// Tables of good times, for tests on any value.

import type { Column, FilterContext, Handle, Header } from "@funtools-ts/core";
import type { Query } from "@funtools-ts/filter";
import { answersTo, binary, extensionsOf, joined, real } from "../queries.js";
import { errorAt } from "../scanner.js";
import { wildcard } from "../wildcard.js";
import type { Call } from "./meaning.js";
import { each, isNumber, scalar, type Value, wrongTypes } from "./value.js";

export interface IntervalTable {
  /** What a query calls it, if its columns are START and STOP. */
  readonly name: string | undefined;
  /** In the order of its rows, and in the times of the events. */
  readonly intervals: readonly (readonly [start: number, stop: number])[];
}

const timeZero = ({ header, primaryHeader }: Pick<FilterContext, "header" | "primaryHeader">): number => {
  const of = (one: Header | undefined): number | undefined =>
    one?.has("TIMEZERI") ? one.number("TIMEZERI", 0) + one.number("TIMEZERF", 0) : one?.number("TIMEZERO");
  return of(header) ?? of(primaryHeader) ?? 0;
};

/** `file`, `file[id]`, `file+id` or `file:id`, where the table's own file needs no name. Without an id it is the first that `fits`. */
export async function readIntervals(
  written: string,
  { meaning, at }: Call,
  fits: (table: Handle) => boolean,
  patterns: readonly string[] = ["*START*", "*STOP*"],
): Promise<IntervalTable> {
  const { context } = meaning.derivation;
  const found = /\[([^[\]]*)\]$|\+(\d+)$|(?<=^|\.\w{1,9}):([A-Za-z]\w*)$/.exec(written);
  const [file, id] = [written.slice(0, found?.index), found?.slice(1).find(Boolean)];
  for await (const table of extensionsOf(file, context)) {
    if (id === undefined ? !fits(table) : !answersTo(table, id)) continue;
    const [start, stop] = patterns.map((pattern): Column => {
      const column = table.columns.find(({ name }) => wildcard(pattern)(name));
      if (column) return column;
      throw errorAt(at, `the table of intervals has no column ${pattern}`, "NO_COLUMN");
    });
    const shift = timeZero(table) - timeZero(context);
    const intervals: [number, number][] = [];
    for await (const row of table.rows({ [start.name]: "f64", [stop.name]: "f64" }))
      intervals.push([row[start.name] + shift, row[stop.name] + shift]);
    const isPlain = `${start.name},${stop.name}`.toUpperCase() === "START,STOP";
    return { name: isPlain ? `${file}[${table.index}]` : undefined, intervals };
  }
  throw errorAt(at, `${file || "the file"} has no ${id ? `extension ${id}` : "GTI extension"}`, "NO_EXTENSION");
}

/** Ascending and apart. */
export function united({ intervals }: IntervalTable): [start: number, stop: number][] {
  const all: [number, number][] = [];
  for (const [start, stop] of intervals.filter(([a, b]) => a <= b).sort((a, b) => a[0] - b[0])) {
    const last = all.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], stop);
    else all.push([start, stop]);
  }
  return all;
}

/** The interval that holds a value, numbered by its place in the list, or else -1. Both ends belong to it. */
export function finder(intervals: IntervalTable["intervals"]): (operand: Query) => Query {
  const [from, values] = [[-Infinity], [-1]];
  intervals.forEach(([start, stop], i) => {
    from.push(Math.max(start, from[from.length - 1]), justAfter(stop));
    values.push(i + 1, -1);
  });
  return (operand) => ({ kind: "pieces", operand, from, values });
}

function justAfter(value: number): number {
  const double = Float64Array.of(value + 0);
  if (Number.isFinite(value)) new BigInt64Array(double.buffer)[0] += value < 0 ? -1n : 1n;
  return double[0];
}

/** Up to this many are written out as ranges, from which the exposure can be told. */
const MOST_RANGES = 64;

export function withinIntervals(table: IntervalTable, time: Value, { name, at, meaning }: Call): Value {
  if (!isNumber(time)) throw wrongTypes(at, `${name}()`, [time]);
  if (table.name && time.column?.toUpperCase() === "TIME")
    return scalar("logical", { kind: "gti", name: table.name, at });
  const intervals = united(table);
  const find = finder(intervals);
  const ranges = (item: Query): Query =>
    joined(
      "or",
      intervals.map(([start, stop]) =>
        joined("and", [binary(item, ">=", real(start)), binary(item, "<=", real(stop))]),
      ),
    );
  if (time.column) return scalar("logical", meaning.weightless(ranges(time.items[0])));
  return each(
    { type: "logical" },
    [time],
    at,
    intervals.length <= MOST_RANGES ? ranges : (item) => binary(find(item), ">", real(0)),
  );
}
