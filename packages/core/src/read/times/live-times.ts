// When a table's selected rows were taken, and for how long each chip was live.

import { computed, type Quantity } from "../../engine/plan.js";
import { reduce } from "../../engine/reduce.js";
import { FunError } from "../../errors.js";
import { indexOfColumn } from "../../model/column.js";
import type { Intervals } from "../../model/filter-plugin.js";
import type { Handle, TaskOptions } from "../../model/handle.js";
import type { Header } from "../../model/header.js";
import { type Described, secondsInUnit, spanOf, timeZero } from "./clock.js";
import { holdsChip } from "./coverage.js";
import { exposureCards, isUnbroken, liveFraction, mainChip, valueOf } from "./exposure-cards.js";
import { componentFinder, type GoodTimes, goodTimesOf, madeCoverage, ownTables } from "./good-times.js";
import { everything, intersect, totalLength, unite } from "./intervals.js";
import { type Observation, observe, type SelectedTimes } from "./selection.js";
import { CHIP_NAME } from "./subspace.js";

export interface ChipTime {
  /** In the values of the time column; undefined if they are not known. */
  readonly intervals: Intervals | undefined;
  readonly onTime: number;
  /** The live part of each good second. */
  readonly fraction: number;
}

export interface LiveTimes extends Described {
  /** What rows are to be tested against. Undefined if every row counts. */
  readonly goodTimes: GoodTimes | undefined;
  /** Why no chip has intervals. */
  readonly lack: string | undefined;
  /** The position of the column that numbers the chips. */
  readonly chipColumn: number | undefined;
  /** Whether `ofChip` may depend on the chip. */
  readonly variesByChip: boolean;
  /** Without a chip, for the one that the plain cards speak of. */
  ofChip(chip: number | undefined): ChipTime;
}

/** The best card first: an EXPOSURE is sometimes not corrected for dead time. */
const LIVE_QUANTITIES = ["LIVETIME", "EXPOSURE", "XPOSURE", "EXPTIME"] as const;

/** It fails if the exposure cannot be known. A table without a GTI is one interval, unless its header shows gaps. */
export async function liveTimes(handle: Handle, task: TaskOptions = {}): Promise<LiveTimes> {
  const { context, columns } = handle;
  const observation = (await observe(handle, { always: true })) as Observation;
  const { primaryHeader, hidden } = observation;
  const header =
    [observation.header, primaryHeader].find((one) => one && exposureCards(one).length > 0) ?? observation.header;
  const cards = exposureCards(header);
  const quantity = LIVE_QUANTITIES.find((one) => cards.some((card) => card.quantity === one)) ?? "LIVETIME";
  const unit = secondsInUnit(observation);
  const { times, cut } =
    typeof observation.times === "string"
      ? await withoutGti(handle, observation, header, task)
      : { times: observation.times, cut: true };

  const selected = typeof times === "string" ? undefined : times;
  const hasTime = indexOfColumn(columns, "TIME") >= 0;
  const goodTimes =
    selected && hasTime ? goodTimesOf(context, selected.subspace, selected.components, hidden) : undefined;
  const named = columns.findIndex(({ name }) => CHIP_NAME.test(name));
  const chips = selected?.components.flatMap((component) => component.chips?.find(Number.isFinite) ?? []) ?? [];

  function ofChip(chip: number | undefined): ChipTime {
    const held = selected?.components.flatMap((one, i) =>
      holdsChip(one.chips, chip ?? mainChip(cards, chips) ?? chips.at(0)) ? i : [],
    );
    const lengthOf = (sets: readonly Intervals[]): number => unit * totalLength(unite(sets));
    const former =
      selected?.tables.length && held ? lengthOf(held.map((i) => selected.tables[i].intervals)) : undefined;
    // A card that exceeds the good time is stale.
    const fraction = Math.min(1, liveFraction(header, quantity, chip, former));
    const intervals = selected && held && unite(held.map((i) => selected.components[i].intervals));
    const stated = (of: typeof quantity | "ONTIME"): number | undefined =>
      valueOf(cards, of, chip) ?? valueOf(cards, of);
    const onTime = stated("ONTIME") ?? (stated(quantity) ?? NaN) / fraction;
    return { intervals, onTime: intervals && (cut || !(onTime > 0)) ? lengthOf([intervals]) : onTime, fraction };
  }

  return {
    ...observation,
    goodTimes,
    lack: typeof times === "string" ? times : undefined,
    chipColumn: goodTimes?.chipColumn ?? (named < 0 ? undefined : named),
    variesByChip: chips.length > 1 || cards.some(({ chip }) => chip !== undefined),
    ofChip,
  };
}

/** `cut` says that the exposure is that of the intervals, and not of the cards. */
async function withoutGti(
  handle: Handle,
  observation: Observation,
  header: Header,
  task: TaskOptions,
): Promise<{ times: SelectedTimes | string; cut: boolean }> {
  const { context, spec } = handle;
  const refuse = (reason: string): FunError =>
    new FunError("UNSUPPORTED", `the exposure is not known: ${reason}`, { file: spec.file });
  const reason = observation.times as string;
  const condition = await handle.timeCondition().catch(() => Promise.reject(refuse(reason)));
  const { lack } = await ownTables(context, await madeCoverage(context, true));
  if (lack === undefined || observation.unknown.length > 0) throw refuse(reason);

  // Missions differ on whether TSTART and TSTOP include TIMEZERO.
  const stated = timeZero(observation) === 0 ? spanOf(observation.header) : undefined;
  const span = stated ?? (await spanOfRows(handle, task));
  const seconds = span ? (span[1] - span[0]) * secondsInUnit(observation) : NaN;
  const exposures = exposureCards(header).filter(({ value }) => value > 0);
  const hasGaps =
    exposures.length > 0 && !isUnbroken(header, seconds) && exposures.every(({ value }) => value < seconds);
  if (span && !hasGaps) {
    const intervals = intersect(Float64Array.from(span), condition?.intervals ?? everything());
    const times = { components: [{ chips: undefined, intervals }], subspace: undefined, tables: [], others: [] };
    return { times, cut: stated !== undefined || totalLength(intervals) < span[1] - span[0] };
  }
  const why = hasGaps ? `the header shows gaps in time, but ${lack}` : "there are no times";
  if (exposures.length === 0 || observation.cut) throw refuse(hasGaps ? why : `${why}, and no card such as EXPOSURE`);
  return { times: why, cut: false };
}

async function spanOfRows(handle: Handle, task: TaskOptions): Promise<readonly [number, number] | undefined> {
  const of = { column: indexOfColumn(handle.columns, "TIME") };
  if (of.column < 0) return undefined;
  handle.keep();
  const aggregates = (["min", "max"] as const).map((kind) => ({ kind, of }));
  const [[start], [stop]] = await reduce(handle, { axes: [], size: 1, aggregates }, { ...task, transparent: true });
  return start < stop ? [start, stop] : undefined;
}

/** The component of the good times that holds a row, or -1. As a gate, it may give no values for rows that all pass. */
export function componentQuantity(times: GoodTimes, isGate = false): Quantity {
  const find = componentFinder(times);
  const time = computed(times, { column: times.timeColumn });
  const chip = times.chipColumn === undefined ? undefined : computed(times, { column: times.chipColumn });
  const first = times.components.at(0);
  const only =
    times.components.length === 1 && first?.intervals.length === 2 && !(chip && first.chips) ? first : undefined;
  return {
    columns: [...time.columns, ...(chip?.columns ?? [])],
    read(batch) {
      const values = time.read(batch);
      if (only && areWithin(values, only.intervals[0], only.intervals[1]))
        return isGate ? values.subarray(0, 0) : values.fill(0);
      findAll(values, chip?.read(batch) ?? values, find);
      return values;
    },
  };
}

function areWithin(times: Float64Array, start: number, stop: number): boolean {
  for (let i = 0; i < times.length; i++) if (!(times[i] >= start && times[i] <= stop)) return false;
  return true;
}

function findAll(times: Float64Array, chips: Float64Array, find: (time: number, chip: number) => number): void {
  for (let i = 0; i < times.length; i++) times[i] = find(times[i], chips[i]);
}
