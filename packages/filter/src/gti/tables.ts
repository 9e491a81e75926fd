// Extensions that hold good-time intervals.

import {
  type Column,
  type FilterContext,
  FunError,
  type Handle,
  type Header,
  indexOfColumn,
  requireColumn,
} from "@funtools-ts/core";
import { type Intervals, intervalsOf } from "./intervals.js";

/** An extension with START and STOP. */
export interface GtiTable {
  /** Its position in its file, among the extensions and in bytes. */
  readonly index: number;
  readonly offset: number;
  readonly header: Header;
  /** In the values of the events' time column. */
  readonly intervals: Intervals;
  /** What was added to START and STOP to make them so: its TIMEZERO less that of the events. */
  readonly shift: number;
}

/** The headers of an extension and of its file, and its name for messages. */
type Described = Pick<FilterContext, "header" | "primaryHeader" | "columns" | "file">;

export function hasIntervals({ columns }: Handle): boolean {
  return indexOfColumn(columns, "START") >= 0 && indexOfColumn(columns, "STOP") >= 0;
}

export function isGti(handle: Handle): boolean {
  const labels = `${handle.header.string("EXTNAME", "")} ${handle.header.string("HDUCLAS1", "")}`;
  return /GTI/i.test(labels) && hasIntervals(handle);
}

/** The names that an extension answers to: `GTI7` is Chandra's HDUNAME for EXTNAME GTI with EXTVER 7. */
export function namesOf(header: Header): string[] {
  const [name, version] = [header.string("EXTNAME", ""), header.number("EXTVER", 1)];
  return [header.string("HDUNAME", name), name, `${name}${version}`, `${name},${version}`].map((one) =>
    one.toUpperCase(),
  );
}

export function listOf(tables: readonly Pick<GtiTable, "index" | "header">[]): string {
  return tables.map(({ index, header }) => `[${index}] ${namesOf(header)[0]}`.trim()).join(", ");
}

export async function readTable(handle: Handle, events: Described): Promise<GtiTable> {
  const { index, header, columns, context } = handle;
  const [start, stop] = ["START", "STOP"].map((name) => columns[requireColumn(columns, name, context.file)]);
  checkClock(context, start, events);
  const shift = timeZero(context) - timeZero(events);
  const edges: number[] = [];
  for await (const batch of handle.batches({ [start.name]: "f64", [stop.name]: "f64" }, { reuse: true })) {
    const [starts, stops] = [batch.columns[start.name], batch.columns[stop.name]];
    for (let i = 0; i < batch.length; i++) {
      if (!(starts[i] <= stops[i])) {
        const place = `interval ${edges.length / 2 + 1} of extension ${index}`;
        throw new FunError("BAD_DATA", `${place} runs from ${starts[i]} to ${stops[i]}`, { file: context.file });
      }
      edges.push(starts[i] + shift, stops[i] + shift);
    }
  }
  const offset = handle.extension.stored?.dataOffset ?? 0;
  return { index, offset, header, intervals: intervalsOf(edges), shift };
}

/** TIMEZERO, which may be split into TIMEZERI and TIMEZERF. */
export function timeZero(extension: Described): number {
  return splitValue(extension, "TIMEZERO", "TIMEZER") ?? 0;
}

function splitValue({ header, primaryHeader }: Described, whole: string, root: string): number | undefined {
  const holder = [header, primaryHeader].find((one) => one?.has(whole) === true || one?.has(`${root}I`));
  if (!holder?.has(`${root}I`)) return holder?.number(whole);
  return holder.number(`${root}I`, 0) + holder.number(`${root}F`, 0);
}

const MILLISECOND_IN_DAYS = 1e-3 / 86400;

/** Times that are counted in other units or from another date cannot be compared as they stand. */
function checkClock(other: Described, column: Column, events: Described): void {
  const time = events.columns[requireColumn(events.columns, "TIME", events.file)];
  const [own, theirs] = [unitOf(events, time), unitOf(other, column)];
  const [ownDate, theirDate] = [events, other].map((one) => splitValue(one, "MJDREF", "MJDREF") ?? NaN);
  let difference: string | undefined;
  if (own && theirs && own !== theirs) difference = `are in ${theirs}, and those of ${events.file} in ${own}`;
  if (Math.abs(ownDate - theirDate) > MILLISECOND_IN_DAYS) {
    difference = `count from MJD ${theirDate}, and those of ${events.file} from ${ownDate}`;
  }
  if (difference) throw new FunError("BAD_DATA", `the times ${difference}`, { file: other.file });
}

function unitOf({ header }: Described, column: Column): string | undefined {
  const unit = column.unit ?? header.string("TIMEUNIT", "");
  return /^s(ec(ond)?s?)?$/i.test(unit) ? "seconds" : /^d(ays?)?$/i.test(unit) ? "days" : undefined;
}

/** For tables whose time columns are to be put together as they stand. */
export function requireSameClock(other: Described, first: Described): void {
  checkClock(other, other.columns[requireColumn(other.columns, "TIME", other.file)], first);
  const [own, theirs] = [timeZero(first), timeZero(other)];
  if (own === theirs) return;
  throw new FunError("BAD_DATA", `TIMEZERO is ${theirs}, but ${own} in ${first.file}`, { file: other.file });
}
