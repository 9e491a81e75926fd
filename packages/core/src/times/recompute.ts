// The cards and the tables of good times that describe the selected rows of one or more observations.

import { Header } from "../header/header.js";
import { descriptiveCards } from "../header/structure.js";
import { CLOCK_KEY, secondsInUnit, timeColumn } from "./clock.js";
import { chipOf, exposureOf, type Timed } from "./combine.js";
import { exposureCards, keyForChip, liveFraction, mainChip, setSeconds } from "./exposure-cards.js";
import type { ChipTimes } from "./good-times.js";
import { totalLength } from "./intervals.js";
import type { SelectedTimes } from "./selection.js";
import { restateTimeEntries, subspaceKey } from "./subspace.js";
import type { Coverage, GtiTable, Intervals } from "./types.js";

export function recompute(observations: readonly Timed[], components: readonly ChipTimes[]): Coverage {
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
