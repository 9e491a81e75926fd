import { type FilterContext, FunError, indexOfColumn, isFunError, requireColumn } from "@funtools-ts/core";
import { timeCondition } from "./condition.js";
import { ambiguity, type GoodTimes, goodTimesOf, ownTables } from "./good-times.js";
import { areEqual, everything, type Intervals, intersect } from "./intervals.js";
import type { Subspace } from "./subspace.js";
import { type GtiTable, timeZero } from "./tables.js";

/** A table's good times within its filter's condition on time. */
export interface SelectedTimes extends GoodTimes {
  readonly subspace: Subspace | undefined;
  /** For each component, the extension that it was cut from. The list is empty if the file has none to go by. */
  readonly tables: readonly GtiTable[];
  /** The file's further GTI extensions, cut likewise, where no card says which of several counts. */
  readonly others: readonly (readonly [table: GtiTable, cut: Intervals])[];
}

/** It fails if the condition is no set of intervals, or if it is not known when the data were taken. */
export async function selectTimes(context: FilterContext, filter: string | undefined): Promise<SelectedTimes> {
  const { file } = context;
  requireColumn(context.columns, "TIME", file);
  const condition = filter ? await timeCondition(filter, context) : undefined;
  const kept = condition?.intervals ?? everything();
  // Intervals that the user names are good times in their own right, where the file has none or leaves a choice.
  const isNamed = condition?.withinNamed === true;
  const { subspace, tables, lack } = await ownTables(context);
  if (lack !== undefined && !isNamed) throw new FunError("NO_EXTENSION", lack, { file });
  const cuts = tables.map(({ intervals }) => withoutInstants(intersect(intervals, kept)));
  if (subspace) {
    const components = cuts.map((intervals, i) => ({ chips: subspace.components[i].chips, intervals }));
    return { ...goodTimesOf(context, subspace, components), subspace, tables, others: [] };
  }

  const agree = cuts.length > 0 && cuts.every((cut) => areEqual(cut, cuts[0]));
  if (!agree && !isNamed) throw ambiguity(file, "", tables);
  const intervals = agree ? cuts[0] : withoutInstants(kept);
  const chosen = cuts.findIndex((cut) => areEqual(cut, intervals));
  return {
    ...goodTimesOf(context, undefined, [{ chips: undefined, intervals }]),
    subspace,
    tables: chosen < 0 ? [] : [tables[chosen]],
    others: tables.map((table, i) => [table, cuts[i]] as const).filter((_, i) => i !== chosen),
  };
}

/** Whether a filter may drop good time. It reads none of the file's extensions, so that a pipe need not be spooled. */
export async function cutsTime(context: FilterContext, filter: string | undefined): Promise<boolean> {
  if (!filter || indexOfColumn(context.columns, "TIME") < 0) return false;
  let kept: Intervals | undefined;
  try {
    kept = (await timeCondition(filter, context))?.intervals;
  } catch (error) {
    if (isFunError(error, "UNSUPPORTED")) return true;
    throw error;
  }
  // Missions differ on whether TSTART and TSTOP include TIMEZERO.
  const zero = timeZero(context);
  const start = context.header.number("TSTART", -Infinity) - Math.max(zero, 0);
  const whole = Float64Array.of(start, context.header.number("TSTOP", Infinity) - Math.min(zero, 0));
  return kept !== undefined && !areEqual(intersect(kept, whole), whole);
}

/** Where two intervals only touch there is no exposure, and no row to write. */
function withoutInstants(set: Intervals): Intervals {
  return set.filter((_, at) => set[at & ~1] < set[at | 1]);
}
