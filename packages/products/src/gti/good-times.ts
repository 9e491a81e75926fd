// Good times from light curves, from tables of intervals and from event lists.

import { requireTable } from "@funtools-ts/analysis/internal";
import { FunError, type Handle, Header, indexOfColumn, makeCard, type Output } from "@funtools-ts/core";
import {
  CLOCK_KEY,
  intersect,
  requireComparable,
  secondsInUnit,
  timeZero,
  totalLength,
  unite,
} from "@funtools-ts/core/internal";
import { missionCards, real } from "../extraction/cards.js";
import { GTI_CARDS, gtiTable, writeTable } from "../files/table.js";
import { type CurveOptions, isCurve, type Times, timesIn } from "./tables.js";

export interface GoodTimesOptions extends CurveOptions {
  /** What to make of several tables. */
  readonly combine?: "intersect" | "unite" | undefined;
}

export interface GoodTimes {
  /** Starts and stops in turn, with TIMEZERO added. */
  readonly intervals: Float64Array;
  /** In seconds. What is lost lay in some table before its filter. */
  readonly kept: number;
  readonly lost: number;
  readonly header: Header;
}

/** The time that the selected rows of light curves or of GTI tables cover. An event list gives its own good times. */
export async function goodTimes(
  tables: Handle | readonly Handle[],
  options: GoodTimesOptions = {},
): Promise<GoodTimes> {
  const inputs = "header" in tables ? [tables] : tables;
  const { clip, combine, bin } = options;
  if (inputs.length === 0 || (inputs.length > 1 && combine !== "intersect" && combine !== "unite")) {
    throw new FunError("BAD_ARGUMENT", "give one table, or say whether to intersect or unite several");
  }
  for (const [name, value] of [
    ["sigma", clip],
    ["bin", bin],
  ] as const) {
    if (value !== undefined && !(value > 0))
      throw new FunError("BAD_ARGUMENT", `the ${name} must be above 0, not ${value}`);
  }
  const clocks = inputs.map(clockOf);
  const times: Times[] = [];
  for (const [i, table] of inputs.entries()) {
    requireTable(table, "a list of good times");
    requireComparable(clocks[i], clocks[i].columns.at(0), clocks[0]);
    table.keep();
    const { all, kept } = await timesIn(table, options);
    times.push({
      all: all.map((edge) => edge + timeZero(clocks[i])),
      kept: kept.map((edge) => edge + timeZero(clocks[i])),
    });
  }
  if (clip !== undefined && !inputs.some(isCurve)) {
    throw new FunError("BAD_ARGUMENT", "clipping needs a light curve", { file: inputs[0].spec.file });
  }
  const sets = times.map(({ kept }) => kept);
  const joined = combine === "unite" ? unite(sets) : sets.reduce(intersect);
  const intervals = joined.filter((_, at) => joined[at & ~1] < joined[at | 1]);
  if (intervals.length === 0) throw new FunError("BAD_ARGUMENT", "no good time is left", { file: inputs[0].name });

  const unit = secondsInUnit(clocks[0]);
  const kept = unit * totalLength(intervals);
  const mission = missionCards(inputs[0]).filter(
    ({ key }) =>
      /^(TELESCOP|INSTRUME|OBJECT|OBS_ID|LONGSTRN)$/.test(key) || (CLOCK_KEY.test(key) && !/^TIME(ZER|OFFS)/.test(key)),
  );
  const header = new Header([...GTI_CARDS, ...mission, real("TIMEZERO", 0, "it is added already")]);
  if (!header.has("TIMEUNIT")) header.add(makeCard("TIMEUNIT", clocks[0].columns.at(0)?.unit ?? "s"));
  header.add(real("TSTART", intervals[0], "start of the good time"));
  header.add(real("TSTOP", intervals[intervals.length - 1], "its end"));
  header.add(real("ONTIME", kept, "[s] good time"));
  return { intervals, kept, lost: Math.max(0, unit * totalLength(unite(times.map(({ all }) => all))) - kept), header };
}

export function writeGoodTimes({ intervals, header }: GoodTimes, output: Output): Promise<void> {
  return writeTable(gtiTable(header.cards, intervals), output);
}

/** The table's headers, with the column whose unit its times have. */
function clockOf({ context, columns }: Handle): Parameters<typeof timeZero>[0] {
  const column = ["TIME", "START"].map((name) => columns[indexOfColumn(columns, name)]).find(Boolean);
  return { ...context, columns: column ? [{ ...column, name: "TIME" }] : [] };
}
