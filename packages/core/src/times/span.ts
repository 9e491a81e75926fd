// The cards that say when an observation starts and ends.

import type { Header } from "../header/header.js";
import { makeCard } from "../header/make-card.js";
import { splitValue } from "./clock.js";

const START_KEY = /^(TSTART[IF]?|(DATE|TIME|MJD)[-_](OBS|BEG))$/;
const STOP_KEY = /^(TSTOP[IF]?|(DATE|TIME|MJD)[-_]END)$/;
const MIDDLE_KEY = /^(DATE|MJD)-AVG$/;

export type Span = readonly [start: number, stop: number];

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
