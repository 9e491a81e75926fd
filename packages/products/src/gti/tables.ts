// The times that one table covers: a light curve, a table of intervals or an event list.

import { coordinateColumn } from "@funtools-ts/analysis/internal";
import { FunError, type Handle, indexOfColumn, isFunError, selectedCount, type TaskOptions } from "@funtools-ts/core";
import {
  areEqual,
  everything,
  hasIntervals,
  intersect,
  type Intervals,
  intervalsOf,
  readGoodTimes,
  requireGoodTimes,
  secondsInUnit,
  unite,
} from "@funtools-ts/core/internal";
import { quietRows } from "./clip.js";

export interface CurveOptions extends TaskOptions {
  /** Drop a light curve's bins whose rate lies more than this many sigma above the median. */
  readonly clip?: number | undefined;
  /** The width of a bin in seconds, in place of a light curve's TIMEDEL. */
  readonly bin?: number | undefined;
}

/** What a table holds, and what of that passes. */
export interface Times {
  readonly all: Intervals;
  readonly kept: Intervals;
}

export function timesIn(table: Handle, options: CurveOptions): Promise<Times> {
  return (isCurve(table) ? ofCurve : hasIntervals(table) ? ofIntervals : ofEvents)(table, options);
}

/** A table of any format may be called EVENTS, so its columns count too. */
export function isCurve(table: Handle): boolean {
  const { header, columns } = table;
  const isCalledEvents = [header.string("EXTNAME"), header.string("HDUCLAS1")].some((name) =>
    /^(STDEVT|EVENTS?)$/i.test(name ?? ""),
  );
  return !hasIntervals(table) && (!isCalledEvents || columns.some(({ name }) => /RATE|COUNTS|TIMEDEL/i.test(name)));
}

/** Some columns whole, and the rows that pass the filter. A column that the table lacks is undefined. */
async function readColumns(
  table: Handle,
  names: readonly (string | undefined)[],
  task: TaskOptions,
): Promise<{ values: (Float64Array | undefined)[]; passing: number[] }> {
  const readers = names.map((name) =>
    name && indexOfColumn(table.columns, name) >= 0 ? coordinateColumn(table, name) : undefined,
  );
  const lists = names.map((): number[] => []);
  const passing: number[] = [];
  let row = 0;
  for await (const batch of table.scan({
    ...task,
    columns: readers.flatMap((reader) => reader?.index ?? []),
    transparent: true,
  })) {
    readers.forEach((reader, i) => reader?.read(batch).forEach((value) => lists[i].push(value)));
    for (let i = 0; i < selectedCount(batch); i++, row++) if (batch.selection?.regions?.[i] !== 0) passing.push(row);
  }
  return { values: lists.map((list, i) => readers[i] && Float64Array.from(list)), passing };
}

async function ofIntervals(table: Handle, { signal, onProgress }: TaskOptions): Promise<Times> {
  const { values, passing } = await readColumns(table, ["START", "STOP"], { signal, onProgress });
  const [starts, stops] = values as Float64Array[];
  const wrong = starts.findIndex((start, i) => !(start <= stops[i]));
  if (wrong >= 0)
    throw new FunError("BAD_DATA", `interval ${wrong + 1} runs from ${starts[wrong]} to ${stops[wrong]}`, {
      file: table.spec.file,
    });
  const of = (rows: readonly number[]): Intervals => intervalsOf(rows.flatMap((i) => [starts[i], stops[i]]));
  return { all: of([...starts.keys()]), kept: of(passing) };
}

async function ofEvents(table: Handle): Promise<Times> {
  const [first, ...others] = (await requireGoodTimes(table)).components.map(({ intervals }) => intervals);
  if (others.some((intervals) => !areEqual(intervals, first))) {
    throw new FunError("BAD_ARGUMENT", "its chips differ in their good times: name one of its GTI extensions", {
      file: table.spec.file,
    });
  }
  return { all: unite([first, await ownTimes(table, first)]), kept: first };
}

/** Those of its GTI extension, if it has one. */
async function ownTimes(table: Handle, otherwise: Intervals): Promise<Intervals> {
  try {
    return unite((await readGoodTimes(table.context)).components.map(({ intervals }) => intervals));
  } catch (error) {
    if (isFunError(error, "NO_EXTENSION")) return otherwise;
    throw error;
  }
}

async function ofCurve(table: Handle, { clip, bin, signal, onProgress }: CurveOptions): Promise<Times> {
  const { header, primaryHeader, columns, spec, context } = table;
  const time = columns[coordinateColumn(table, "TIME").index];
  const vector = columns.find(({ name, repeat }) => clip !== undefined && /^(RATE|COUNTS)$/i.test(name) && repeat > 1);
  if (vector)
    throw new FunError("BAD_ARGUMENT", `its ${vector.name} holds ${vector.repeat} bands, and clipping needs one`, {
      file: spec.file,
    });
  const errorName = ["ERROR", "RATE_ERR", "STAT_ERR"].find((name) => indexOfColumn(columns, name) >= 0);
  const names = ["TIME", "TIMEDEL", ...(clip === undefined ? [] : ["RATE", "COUNTS", errorName, "FRACEXP"])];
  const { values, passing } = await readColumns(table, names, { signal, onProgress });
  const [times = new Float64Array(0), ownWidths, rate, counts, error, fracexp] = values;
  const stated = (key: string): number | undefined => header.number(key) ?? primaryHeader?.number(key);
  const unit = secondsInUnit(context);
  const widths =
    bin === undefined && ownWidths
      ? ownWidths
      : times.map(() => (bin === undefined ? (stated("TIMEDEL") ?? NaN) : bin / unit));
  const wrong = passing.find((i) => !(widths[i] > 0 && Number.isFinite(times[i] + widths[i])));
  if (wrong !== undefined) {
    const problem = Number.isFinite(times[wrong])
      ? "there is no TIMEDEL above 0: give the width of a bin"
      : `row ${wrong + 1} has no TIME`;
    throw new FunError("BAD_DATA", problem, { file: spec.file });
  }
  const place = stated("TIMEPIXR") ?? 0.5;
  const own = await ownTimes(table, everything());

  function of(rows: readonly number[]): Intervals {
    const sorted = rows
      .filter((i) => Number.isFinite(times[i] + widths[i]))
      .sort((a, b) => times[a] - place * widths[a] - (times[b] - place * widths[b]));
    const edges: number[] = [];
    for (const i of sorted) {
      const [start, stop] = [times[i] - place * widths[i], times[i] + (1 - place) * widths[i]];
      // Bins that only the rounding of their times keeps apart do touch.
      const rounding = Math.abs(times[i]) * (time.type === "f32" ? 2 ** -22 : 2 ** -50) + 1e-4 * widths[i];
      const last = edges.length - 1;
      if (last > 0 && start - edges[last] <= Math.min(rounding, widths[i] / 4))
        edges[last] = Math.max(edges[last], stop);
      else edges.push(start, stop);
    }
    return intersect(Float64Array.from(edges), own);
  }
  const seconds = widths.map((width) => width * unit);
  const quiet =
    clip === undefined ? passing : quietRows({ rate, counts, error, fracexp, seconds }, passing, clip, spec.file);
  return { all: of([...times.keys()]), kept: of(quiet) };
}
