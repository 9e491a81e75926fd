// The cards and the good times that describe the selected rows of one or more observations.

import type { Coverage, CoverageOptions, GtiTable, Intervals } from "../../model/filter-plugin.js";
import type { Handle } from "../../model/handle.js";
import { Header } from "../../model/header.js";
import { descriptiveCards } from "../../model/structure.js";
import { CLOCK_KEY, requireSameClock, secondsInUnit, spanAll, spanOf, timeColumn } from "./clock.js";
import {
  exposureCards,
  keyForChip,
  liveFraction,
  mainChip,
  type Quantity,
  setSeconds,
  withoutExposure,
} from "./exposure-cards.js";
import type { ChipTimes } from "./good-times.js";
import { totalLength, unite } from "./intervals.js";
import { type Observation, observe, type SelectedTimes } from "./selection.js";
import { restateTimeEntries, subspaceKey } from "./subspace.js";

/** An observation whose good times are known. */
interface Timed extends Observation {
  readonly times: SelectedTimes;
}

/**
 * The first observation's components, then those of chips that only later ones have, each with the union of all; or why
 * they cannot be put together.
 */
function combinedComponents([first, ...later]: readonly Timed[]): ChipTimes[] | string {
  const components = [...first.times.components];
  const known = new Set(components.map(({ chips }) => String(chips)));
  for (const { file, times } of later) {
    for (const component of times.components) {
      if (!component.chips || known.has(String(component.chips))) continue;
      if (!components[0].chips && times.components.length === 1) continue;
      if (
        !components[0].chips ||
        times.subspace?.chipName?.toUpperCase() !== first.times.subspace?.chipName?.toUpperCase()
      ) {
        return `the good times of ${file} go by ${times.subspace?.chipName}, and those of ${first.file} do not`;
      }
      known.add(String(component.chips));
      components.push(component);
    }
  }
  return components.map(({ chips, intervals }) => {
    const sameChips = later.flatMap(({ times }) =>
      times.components.filter((other) => !chips || !other.chips || String(other.chips) === String(chips)),
    );
    return { chips, intervals: unite([intervals, ...sameChips.map((other) => other.intervals)]) };
  });
}

/** A quantity for one chip, or for data without chips, in seconds: the united good time, times the mean of the live fractions. */
function exposureOf(
  observations: readonly Timed[],
  quantity: Quantity,
  chip: number | undefined,
  cards: "plain" | "of-chip" = "of-chip",
): number {
  const sets: Intervals[] = [];
  let [good, live] = [0, 0];
  const unit = secondsInUnit(observations[0]);
  for (const { header, times } of observations) {
    const held = times.components.flatMap(({ chips }, i) => (holdsChip(chips, chip) ? [i] : []));
    const own = unite(held.map((i) => times.components[i].intervals));
    const former =
      times.tables.length > 0 ? unit * totalLength(unite(held.map((i) => times.tables[i].intervals))) : undefined;
    sets.push(own);
    good += totalLength(own);
    live += totalLength(own) * liveFraction(header, quantity, cards === "plain" ? undefined : chip, former);
  }
  return good === 0 ? 0 : unit * totalLength(unite(sets)) * (live / good);
}

export function holdsChip(chips: Intervals | undefined, chip: number | undefined): boolean {
  if (!chips || chip === undefined) return true;
  return chips.some((from, at) => at % 2 === 0 && from <= chip && chip <= chips[at + 1]);
}

/** A chip that stands for a component. */
function chipOf({ chips }: ChipTimes): number | undefined {
  return chips?.find(Number.isFinite);
}

function recompute(observations: readonly Timed[], components: readonly ChipTimes[]): Coverage {
  const [first] = observations;
  const { times } = first;
  const header = recomputedHeader(observations, components);
  const unit = secondsInUnit(first);

  // Components may share an extension, which then holds what any of them needs.
  const tables = new Map<unknown, GtiTable>();
  components.forEach((component, i) => {
    const source = times.tables.at(i);
    const shared = source && tables.has(source.header);
    if (shared && String(tables.get(source.header)?.intervals) === String(component.intervals)) return;
    if (source && !shared) tables.set(source.header, cutTable(source, component.intervals, unit));
    else tables.set(component, newTable(first, component, i + 1, header));
  });
  components.forEach(({ intervals }, i) =>
    restateTimeEntries(header, times.subspace?.components.at(i)?.number ?? i + 1, intervals),
  );
  for (const [source, cut] of times.others) {
    tables.set(source, cutTable(source, observations.length > 1 ? components[0].intervals : cut, unit));
  }

  const primaryHeader = first.primaryHeader?.clone();
  for (const { key, quantity, chip } of primaryHeader ? exposureCards(primaryHeader) : []) {
    const inPrimary = observations.map((one) => ({ ...one, header: one.primaryHeader ?? one.header }));
    const seconds = header.number(key) ?? exposureOf(inPrimary, quantity, chip ?? chipOf(components[0]));
    if (primaryHeader) setSeconds(primaryHeader, key, seconds);
  }
  const chipName = components.length > 1 ? times.subspace?.chipName : undefined;
  return { header, primaryHeader, tables: [...tables.values()], unknown: [], chipName };
}

function recomputedHeader(observations: readonly Timed[], components: readonly ChipTimes[]): Header {
  const header = observations[0].header.clone();
  const stated = exposureCards(header);
  const chips = components.flatMap((component) => chipOf(component) ?? []);
  const main = mainChip(stated, chips) ?? chips.at(0);
  setSeconds(header, "ONTIME", exposureOf(observations, "ONTIME", main));
  for (const { key, quantity, chip } of stated) {
    setSeconds(header, key, exposureOf(observations, quantity, chip ?? main, chip === undefined ? "plain" : "of-chip"));
  }
  // A chip that a later file brings gets the cards that the main one has.
  for (const chip of components.slice(observations[0].times.components.length).flatMap((one) => chipOf(one) ?? [])) {
    for (const card of stated.filter((one) => one.chip !== undefined && one.chip === main)) {
      const key = keyForChip(card, chip);
      if (key) setSeconds(header, key, exposureOf(observations, card.quantity, chip));
    }
  }
  return header;
}

/** An extension with new intervals. Any column but START and STOP would describe the old ones, and is dropped. */
function cutTable(former: GtiTable, intervals: Intervals, unit: number): GtiTable {
  const header = descriptiveCards(former.header);
  for (const { key, quantity, chip } of exposureCards(former.header)) {
    const fraction = liveFraction(former.header, quantity, chip, unit * totalLength(former.intervals));
    setSeconds(header, key, unit * totalLength(intervals) * fraction);
  }
  return { ...former, header, intervals };
}

/** An extension for intervals that had none, and in the `events` header what refers to it. */
function newTable(first: Timed, component: ChipTimes, number: number, events: Header): GtiTable {
  const { subspace, components } = first.times;
  const header = Header.from({ EXTNAME: "GTI", HDUCLASS: "OGIP", HDUCLAS1: "GTI" });
  for (const holder of [first.primaryHeader, first.header]) {
    for (const card of holder?.cards ?? []) if (CLOCK_KEY.test(card.key)) header.put(card);
  }
  if (subspace) {
    const { name, version } = freeName(first.times, chipOf(component) ?? number, events);
    header.set("EXTVER", version);
    header.set("HDUNAME", name);
    events.set(subspaceKey(number, "DSREF", subspace.timeEntry), `:${name}`);
    if (subspace.chipEntry !== undefined && component.chips && number > components.length) {
      const limits = Array.from(
        component.chips,
        (limit, at) => `${Number.isFinite(limit) ? limit : ""}${at % 2 ? "," : ":"}`,
      );
      events.set(subspaceKey(number, "DSVAL", subspace.chipEntry), limits.join("").slice(0, -1));
    }
  } else {
    // Cards that name extensions which the file has lost now name this one.
    for (const { key, literal } of first.header.cards) {
      if (/^\d*DSRE?F?\d+$/.test(key) && /GTI/i.test(literal)) events.set(key, ":GTI");
    }
  }
  return { index: undefined, header, intervals: component.intervals, shift: 0, unit: timeColumn(first)?.unit };
}

function freeName(times: SelectedTimes, wanted: number, events: Header): { name: string; version: number } {
  const taken = new Set([
    ...(times.subspace?.components.flatMap(({ references }) =>
      references.map(({ extension }) => `:${extension.toUpperCase()}`),
    ) ?? []),
    ...events.cards.map(({ literal }) => literal),
  ]);
  let version = Math.max(0, Math.trunc(wanted));
  while (taken.has(`:GTI${version}`)) version += 100;
  return { name: `GTI${version}`, version };
}

/** `several` says that there is more than one input. Each may be closed once the next is asked for. */
export async function cover(
  inputs: Iterable<Handle> | AsyncIterable<Handle>,
  several: boolean,
  options: CoverageOptions,
): Promise<Coverage | undefined> {
  const observations: Observation[] = [];
  for await (const handle of inputs) {
    if (handle.kind !== "table") return undefined;
    const observation = await observe(handle, { ...options, always: several || options.always });
    if (!observation || !(observation.changed || several || options.always)) return undefined;
    requireSameClock(observation, observations.at(0) ?? observation);
    observations.push(observation);
  }
  const timed = observations.filter((one): one is Timed => typeof one.times !== "string");
  const lacking = observations.find(({ times }) => typeof times === "string");
  const components = lacking
    ? `${several ? `${lacking.file}: ` : ""}${lacking.times as string}`
    : combinedComponents(timed);
  const coverage = typeof components === "string" ? fromCards(observations, components) : recompute(timed, components);
  if (several) {
    const headers = observations.map(({ header }) => header);
    for (const header of [coverage.header, coverage.primaryHeader, ...coverage.tables.map((table) => table.header)]) {
      if (header) spanAll(header, headers, secondsInUnit(observations[0]));
    }
  }
  return coverage;
}

/** Without good times, the cards of tables that no filter cuts still add up, if their times lie apart. */
function fromCards(observations: readonly Observation[], lack: string): Coverage {
  const summed = observations.some(({ cut }) => cut) ? undefined : apart(observations);
  const unknown = new Set(observations[0].unknown);
  function total(headerOf: (observation: Observation) => Header | undefined): Header | undefined {
    const first = headerOf(observations[0]);
    if (!first || summed?.length === 1) return first?.clone();
    const header = summed ? first.clone() : withoutExposure(first);
    for (const { key, value } of exposureCards(first)) {
      const seconds = summed?.reduce((sum, one) => sum + (headerOf(one)?.number(key) ?? NaN), 0) ?? NaN;
      if (!Number.isNaN(seconds)) setSeconds(header, key, seconds);
      else header.delete(key);
      if (Number.isNaN(seconds) && value > 0) unknown.add(key);
    }
    return header;
  }
  const header = total((one) => one.header) as Header;
  return { header, primaryHeader: total((one) => one.primaryHeader), tables: [], lack, unknown: [...unknown] };
}

/** The observations, those of one span and exposure counted once; undefined unless it is known that none overlap. */
function apart(observations: readonly Observation[]): Observation[] | undefined {
  if (observations.length === 1) return [...observations];
  const spans = new Map<string, { start: number; stop: number; observation: Observation }>();
  for (const observation of observations) {
    const span = spanOf(observation.header);
    if (!span) return undefined;
    const identity = JSON.stringify([span, exposureCards(observation.header)]);
    spans.set(identity, { start: span[0], stop: span[1], observation });
  }
  const ordered = [...spans.values()].sort((a, b) => a.start - b.start);
  const overlap = ordered.some(({ start }, i) => i > 0 && start < ordered[i - 1].stop);
  return overlap ? undefined : ordered.map(({ observation }) => observation);
}
