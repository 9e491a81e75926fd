// One table's good times, within its filter's condition on time.

import { FunError, isFunError } from "../../errors.js";
import type {
  Coverage,
  CoverageOptions,
  FilterContext,
  GtiTable,
  Intervals,
  TimeCondition,
} from "../../model/filter-plugin.js";
import type { Handle } from "../../model/handle.js";
import { type Described, secondsInUnit, spanOf, timeZero } from "./clock.js";
import { exposureCards, isUnbroken } from "./exposure-cards.js";
import { ambiguity, type ChipTimes, type GoodTimes, goodTimesOf, madeCoverage, ownTables } from "./good-times.js";
import { areEqual, everything, intersect, totalLength } from "./intervals.js";
import type { Subspace } from "./subspace.js";

export interface SelectedTimes {
  readonly components: readonly ChipTimes[];
  readonly subspace: Subspace | undefined;
  /** For each component, the extension that it was cut from. The list is empty if the file has none to go by. */
  readonly tables: readonly GtiTable[];
  /** The file's further GTI extensions, cut likewise, where no card says which of several counts. */
  readonly others: readonly (readonly [table: GtiTable, cut: Intervals])[];
}

/** What is known of the time that a table's selected rows cover. It holds no file open. */
export interface Observation extends Described {
  /** Whether the file's own header no longer describes the rows. */
  readonly changed: boolean;
  /** Whether the filter may drop good time. */
  readonly cut: boolean;
  /** The good times, or why they are not known. */
  readonly times: SelectedTimes | string;
  /** The exposure cards that the header has lost already. */
  readonly unknown: readonly string[];
  readonly hidden: Coverage["hidden"];
}

/** Undefined, unless `always` is set, if the header is right as it stands; no extension is read to find that out. */
export async function observe(handle: Handle, options: CoverageOptions): Promise<Observation | undefined> {
  const { context } = handle;
  const condition = options.transparent ? undefined : await orReason(handle.timeCondition(options.filter));
  const tests = typeof condition === "string" || (condition && !areEqual(condition.intervals, everything()));
  const changes = await madeCoverage(context, false);
  if (!tests && !changes && !options.always) return undefined;

  const made = changes ?? (await madeCoverage(context, true));
  const { header, primaryHeader } = made ?? context;
  const table = { header, primaryHeader, columns: context.columns, file: context.file };
  const selected = typeof condition === "string" ? condition : await orReason(select(context, table, made, condition));
  const cut = !!tests && (typeof selected === "string" ? cutsSpan(table, condition) : selected.cut);
  return {
    ...table,
    changed: cut || !!changes,
    cut,
    times: selected,
    unknown: made?.unknown ?? [],
    hidden: made?.hidden,
  };
}

/** For work that cannot be done without the good times. */
export async function requireGoodTimes(handle: Handle): Promise<GoodTimes> {
  const { times = "", hidden } = (await observe(handle, { always: true })) ?? {};
  if (typeof times === "string") throw new FunError("UNSUPPORTED", times, { file: handle.spec.file });
  return goodTimesOf(handle.context, times.subspace, times.components, hidden);
}

/** Good times that are missing, damaged or ambiguous leave the rows readable. A failure to read is still an error. */
async function orReason<T>(work: Promise<T>): Promise<T | string> {
  try {
    return await work;
  } catch (error) {
    if (!isFunError(error) || ["IO", "ABORTED", "LIMIT"].includes(error.code)) throw error;
    return error.reason;
  }
}

async function select(
  context: FilterContext,
  table: Described,
  made: Coverage | undefined,
  condition: TimeCondition | undefined,
): Promise<SelectedTimes & { readonly cut: boolean }> {
  const kept = condition?.intervals ?? everything();
  const within = (intervals: Intervals): Intervals => withoutInstants(intersect(intervals, kept));
  const drops = (intervals: Intervals): boolean => !areEqual(within(intervals), withoutInstants(intervals));
  const { subspace, tables, lack } = await ownTables(context, made);
  const single = (intervals: Intervals): ChipTimes[] => [{ chips: undefined, intervals }];
  if (lack !== undefined) {
    const whole = unbrokenSpan(table);
    if (whole) return { components: single(within(whole)), subspace, tables, others: [], cut: drops(whole) };
    // Intervals that the user names are good times in their own right, unless they hold more than was observed.
    const seconds = totalLength(kept) * secondsInUnit(table);
    if (!condition?.withinNamed || seconds > table.header.number("ONTIME", Infinity) * (1 + 1e-5)) {
      const gaps = spanOf(table.header) && exposureCards(table.header).length > 0;
      throw new FunError("NO_EXTENSION", gaps ? `the header shows gaps in time, but ${lack}` : lack);
    }
  }
  const cuts = tables.map(({ intervals }) => within(intervals));
  const cut = tables.length === 0 || tables.some(({ intervals }) => drops(intervals));
  if (subspace) {
    const components = cuts.map((intervals, i) => ({ chips: subspace.components[i].chips, intervals }));
    return { components, subspace, tables, others: [], cut };
  }

  const agree = cuts.length > 0 && cuts.every((one) => areEqual(one, cuts[0]));
  if (!agree && !condition?.withinNamed) throw ambiguity(context.file, "", tables);
  const intervals = agree ? cuts[0] : withoutInstants(kept);
  const chosen = cuts.findIndex((one) => areEqual(one, intervals));
  const others = tables.map((one, i) => [one, cuts[i]] as const).filter((_, i) => i !== chosen);
  return { components: single(intervals), subspace, tables: chosen < 0 ? [] : [tables[chosen]], others, cut };
}

/** TSTART to TSTOP, if the exposure shows that all of it is good time. */
function unbrokenSpan(table: Described): Intervals | undefined {
  const span = spanOf(table.header);
  // Missions differ on whether TSTART and TSTOP include TIMEZERO.
  if (!span || timeZero(table) !== 0) return undefined;
  return isUnbroken(table.header, (span[1] - span[0]) * secondsInUnit(table)) ? Float64Array.from(span) : undefined;
}

function cutsSpan(table: Described, condition: TimeCondition | string | undefined): boolean {
  if (typeof condition !== "object") return true;
  const [zero, [start, stop]] = [timeZero(table), spanOf(table.header) ?? [-Infinity, Infinity]];
  const whole = Float64Array.of(start - Math.max(zero, 0), stop - Math.min(zero, 0));
  return !areEqual(intersect(condition.intervals, whole), whole);
}

/** Where two intervals only touch there is no exposure, and no row to write. */
function withoutInstants(set: Intervals): Intervals {
  return set.filter((_, at) => set[at & ~1] < set[at | 1]);
}
