// What the numbers of a time column mean, and the span that a header gives them.

import { FunError } from "../../errors.js";
import { makeCard } from "../../model/card.js";
import { type Column, indexOfColumn } from "../../model/column.js";
import type { FilterContext } from "../../model/filter-plugin.js";
import type { Header } from "../../model/header.js";

/** The headers of an extension and of its file, and its name for messages. */
export type Described = Pick<FilterContext, "header" | "primaryHeader" | "columns" | "file">;

export const CLOCK_KEY = /^(TIMEZER[OIF]|TIMEOFFS|TIMEUNIT|TIMESYS|TIMEREF|TREFPOS|M?JDREF[IF]?|DATEREF)$/;

const DAY = 86400;
const UNITS: readonly (readonly [spelling: RegExp, name: string, seconds: number])[] = [
  [/^s(ec(ond)?s?)?$/i, "seconds", 1],
  [/^ms(ec)?$/, "milliseconds", 1e-3],
  [/^ks(ec)?$/i, "kiloseconds", 1e3],
  [/^min(ute)?s?$/i, "minutes", 60],
  [/^h(r|ours?)?$/i, "hours", 3600],
  [/^d(ays?)?$/i, "days", DAY],
  [/^(a|yr|years?)$/i, "years", 365.25 * DAY],
  [/^cy$/i, "centuries", 36525 * DAY],
];
/** Older names of the standard's time scales and reference positions. */
const SYNONYMS: Readonly<Record<string, string | undefined>> = {
  TDT: "TT",
  ET: "TT",
  IAT: "TAI",
  GMT: "UTC",
  LOCAL: "TOPOCENTER",
  SOLARSYSTEM: "BARYCENTER",
};
const MILLISECOND_IN_DAYS = 1e-3 / DAY;
const [JD_OF_MJD_0, MJD_OF_1970] = [2400000.5, 40587];

export function timeColumn({ columns }: Pick<Described, "columns">): Column | undefined {
  return columns[indexOfColumn(columns, "TIME")];
}

/** A number that may be split into whole and fraction, as TSTART is into TSTARTI and TSTARTF. */
function splitValue(header: Header | undefined, key: string, root = key): number | undefined {
  return header?.has(`${root}I`) ? header.number(`${root}I`, 0) + header.number(`${root}F`, 0) : header?.number(key);
}

function stated<T>({ header, primaryHeader }: Described, read: (header: Header) => T | undefined): T | undefined {
  return read(header) ?? (primaryHeader && read(primaryHeader));
}

/** What is added to the times: TIMEZERO, or the standard's TIMEOFFS. */
export function timeZero(table: Described): number {
  return stated(table, (header) => splitValue(header, "TIMEZERO", "TIMEZER") ?? header.number("TIMEOFFS")) ?? 0;
}

function referenceDate(header: Header): number | undefined {
  const julian = splitValue(header, "JDREF");
  const date = header.string("DATEREF")?.trim();
  const parsed = Date.parse(date?.includes("T") ? `${date}Z` : (date ?? "")) / 1000 / DAY + MJD_OF_1970;
  return splitValue(header, "MJDREF") ?? (julian && julian - JD_OF_MJD_0) ?? (parsed || undefined);
}

function unitOf(table: Described, column: Column | undefined): (typeof UNITS)[number] | undefined {
  const unit = column?.unit ?? stated(table, (header) => header.string("TIMEUNIT")) ?? "";
  return UNITS.find(([spelling]) => spelling.test(unit.trim()));
}

/** The seconds in one unit of the time column. */
export function secondsInUnit(table: Described): number {
  return unitOf(table, timeColumn(table))?.[2] ?? 1;
}

function wordOf(table: Described, keys: readonly string[]): string | undefined {
  const word = stated(table, (header) => keys.map((key) => header.string(key)?.trim()).find(Boolean));
  // A realisation in parentheses, as in TT(TAI), is the same scale.
  const plain = word?.toUpperCase().replace(/\(.*/, "");
  return plain && (SYNONYMS[plain] ?? plain.replace(/CENTRIC$/, "CENTER"));
}

/** Refuses times that cannot be compared with the events' as they stand. What only one header states is not compared. */
export function requireComparable(other: Described, column: Column | undefined, events: Described): void {
  const check = <T>(theirs: T | undefined, own: T | undefined, phrase: string, same = theirs === own): void => {
    if (theirs === undefined || own === undefined || same) return;
    const message = `the times ${phrase} ${String(theirs)}, and those of ${events.file} ${phrase} ${String(own)}`;
    throw new FunError("BAD_DATA", message, { file: other.file });
  };
  check(unitOf(other, column)?.[1], unitOf(events, timeColumn(events))?.[1], "are in");
  const [theirs, own] = [other, events].map((table) => stated(table, referenceDate));
  check(theirs, own, "count from MJD", Math.abs(Number(theirs) - Number(own)) <= MILLISECOND_IN_DAYS);
  for (const keys of [["TIMESYS"], ["TIMEREF", "TREFPOS"]]) {
    check(wordOf(other, keys), wordOf(events, keys), `have the ${keys[0]}`);
  }
}

/** For tables whose time columns are to be put together as they stand. */
export function requireSameClock(other: Described, first: Described): void {
  if (!timeColumn(other) || !timeColumn(first)) return;
  requireComparable(other, timeColumn(other), first);
  const [own, theirs] = [timeZero(first), timeZero(other)];
  if (own === theirs) return;
  const message = `the clocks differ: TIMEZERO is ${theirs}, but ${own} in ${first.file}`;
  throw new FunError("BAD_DATA", message, { file: other.file });
}

const START_KEY = /^(TSTART[IF]?|(DATE|TIME|MJD)[-_](OBS|BEG))$/;
const STOP_KEY = /^(TSTOP[IF]?|(DATE|TIME|MJD)[-_]END)$/;
const MIDDLE_KEY = /^(DATE|MJD)-AVG$/;

type Span = readonly [start: number, stop: number];

/** TSTART and TSTOP. */
export function spanOf(header: Header): Span | undefined {
  const [start, stop] = ["TSTART", "TSTOP"].map((key) => splitValue(header, key));
  return start !== undefined && stop !== undefined && start <= stop ? [start, stop] : undefined;
}

/**
 * Makes a header span the tables with these headers: it gets the start cards of the earliest and the end cards of the
 * latest. Where a table does not say when it was taken, they are dropped.
 */
export function spanAll(header: Header, tables: readonly Header[], secondsInUnit: number): void {
  let moved = false;
  for (const [pattern, edge, sign] of [
    [START_KEY, ["TSTART", "DATE-OBS"], -1],
    [STOP_KEY, ["TSTOP", "DATE-END"], 1],
  ] as const) {
    const outer = outermost(tables, edge, sign);
    if (outer === tables[0]) continue;
    moved = true;
    for (const { key } of header.filter(({ key }) => pattern.test(key)).cards) {
      const card = outer?.card(key);
      if (card) header.put(card);
      else header.delete(key);
    }
  }
  if (!moved) return;
  for (const { key } of header.filter(({ key }) => MIDDLE_KEY.test(key)).cards) header.delete(key);
  const [elapsed, span] = [header.card("TELAPSE"), spanOf(header)];
  if (!elapsed || !span) header.delete("TELAPSE");
  else header.put(makeCard("TELAPSE", (span[1] - span[0]) * secondsInUnit, elapsed.comment, { real: true }));
}

/** The first table whose time, or else whose date, lies farthest out. */
function outermost(tables: readonly Header[], [time, date]: readonly string[], sign: number): Header | undefined {
  const numbers = tables.map((table) => splitValue(table, time) ?? NaN);
  const byDate = numbers.every(Number.isNaN);
  const values = byDate ? tables.map((table) => Date.parse(table.string(date, ""))) : numbers;
  if (values.every(Number.isNaN)) return tables[0];
  if (values.some(Number.isNaN)) return undefined;
  return tables[values.reduce((best, value, i) => (sign * value > sign * values[best] ? i : best), 0)];
}
