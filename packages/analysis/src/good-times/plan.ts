import {
  type AttachedTable,
  type Column,
  columnsFromHeader,
  descriptiveCards,
  type Handle,
  Header,
  makeCard,
  stridedOf,
} from "@funtools-ts/core";
import {
  type ChipTimes,
  type Intervals,
  type SelectedTimes,
  subspaceKey,
  totalLength,
} from "@funtools-ts/filter/internal/gti";
import { chipOf, combinedComponents, exposureOf, type Observation, observationsOf } from "./combine.js";
import { exposureCards, keyForChip, liveFraction, mainChip } from "./exposure-cards.js";

/** The cards and the extensions that describe the selected rows. */
export interface Update {
  readonly cards: Header;
  readonly primaryCards: Header;
  readonly tables: readonly AttachedTable[];
}

type GtiTable = SelectedTimes["tables"][number];

export async function planUpdate(inputs: readonly Handle[]): Promise<Update> {
  const observations = await observationsOf(inputs);
  const components = combinedComponents(observations);
  const cards = recomputedCards(observations, components);
  const { handle, times } = observations[0];

  // Components may share an extension, which then holds what any of them needs.
  const tables = new Map<unknown, AttachedTable>();
  components.forEach((component, i) => {
    const source = times.tables.at(i);
    const shared = source && tables.has(source);
    if (shared && String(components[times.tables.indexOf(source)].intervals) === String(component.intervals)) return;
    if (source && !shared) tables.set(source, cutTable(source, component.intervals));
    else tables.set(component, newTable(observations[0], component, i + 1, cards));
  });
  for (const [source, cut] of times.others) {
    tables.set(source, cutTable(source, inputs.length > 1 ? components[0].intervals : cut));
  }

  const stalePrimary = handle.spec.copyOthers && handle.primaryHeader ? exposureCards(handle.primaryHeader) : [];
  const primaryCards = new Header();
  for (const { key, quantity, chip } of stalePrimary) {
    const value = cards.number(key) ?? exposureOf(observations, quantity, chip ?? chipOf(components[0]));
    setSeconds(primaryCards, key, value, handle.primaryHeader);
  }
  return { cards, primaryCards, tables: [...tables.values()] };
}

function recomputedCards(observations: readonly Observation[], components: readonly ChipTimes[]): Header {
  const { header } = observations[0].handle;
  const stated = exposureCards(header);
  const chips = components.flatMap((component) => chipOf(component) ?? []);
  const main = mainChip(stated, chips) ?? chips.at(0);
  const cards = new Header();
  setSeconds(cards, "ONTIME", exposureOf(observations, "ONTIME", main), header);
  for (const { key, quantity, chip } of stated) {
    setSeconds(
      cards,
      key,
      exposureOf(observations, quantity, chip ?? main, chip === undefined ? "plain" : "of-chip"),
      header,
    );
  }
  // A chip that a later file brings gets the cards that the main one has.
  for (const chip of components.slice(observations[0].times.components.length).flatMap((one) => chipOf(one) ?? [])) {
    for (const card of stated.filter((one) => one.chip !== undefined && one.chip === main)) {
      const key = keyForChip(card, chip);
      if (key) setSeconds(cards, key, exposureOf(observations, card.quantity, chip), header);
    }
  }
  return cards;
}

function setSeconds(cards: Header, key: string, seconds: number, former: Header | undefined): void {
  cards.put(makeCard(key, seconds, former?.card(key)?.comment ?? "[s] from the good times", { real: true }));
}

/** An extension with new intervals. Any column but START and STOP would describe the old ones, and is dropped. */
function cutTable(
  { header: former, index, intervals: formerIntervals, shift }: GtiTable,
  intervals: Intervals,
): AttachedTable {
  const header = descriptiveCards(former).clone();
  for (const { key, quantity, chip } of exposureCards(former)) {
    const fraction = liveFraction(former, quantity, chip, totalLength(formerIntervals));
    setSeconds(header, key, totalLength(intervals) * fraction, former);
  }
  const unit = columnsFromHeader(former).find(({ name }) => name.toUpperCase() === "START")?.unit;
  return { ...rowsOf(intervals, shift, unit), header, replaces: index };
}

/** An extension for intervals that had none, and in `cards` what refers to it. */
function newTable({ handle, times }: Observation, component: ChipTimes, number: number, cards: Header): AttachedTable {
  const { subspace, timeColumn } = times;
  const header = Header.from({ EXTNAME: "GTI", HDUCLASS: "OGIP", HDUCLAS1: "GTI" });
  const clock = /^(TIMEZER[OIF]|TIMEUNIT|TIMESYS|MJDREF[IF]?)$/;
  for (const holder of [handle.primaryHeader, handle.header]) {
    for (const card of holder?.cards ?? []) if (clock.test(card.key)) header.put(card);
  }
  if (subspace) {
    const { name, version } = freeName(times, chipOf(component) ?? number, cards);
    header.set("EXTVER", version);
    header.set("HDUNAME", name);
    cards.set(subspaceKey(number, "DSREF", subspace.timeEntry), `:${name}`);
    if (subspace.chipEntry !== undefined && component.chips && number > times.components.length) {
      const limits = Array.from(
        component.chips,
        (limit, at) => `${Number.isFinite(limit) ? limit : ""}${at % 2 ? "," : ":"}`,
      );
      cards.set(subspaceKey(number, "DSVAL", subspace.chipEntry), limits.join("").slice(0, -1));
    }
  } else {
    // Cards that name extensions which the file has lost now name this one.
    for (const { key, literal } of handle.header.cards) {
      if (/^\d*DSRE?F?\d+$/.test(key) && /GTI/i.test(literal)) cards.set(key, ":GTI");
    }
  }
  return { ...rowsOf(component.intervals, 0, handle.columns[timeColumn].unit), header };
}

function freeName(times: SelectedTimes, wanted: number, cards: Header): { name: string; version: number } {
  const taken = new Set([
    ...(times.subspace?.components.map(({ extension }) => `:${extension.toUpperCase()}`) ?? []),
    ...cards.cards.map(({ literal }) => literal),
  ]);
  let version = Math.max(0, Math.trunc(wanted));
  while (taken.has(`:GTI${version}`)) version += 100;
  return { name: `GTI${version}`, version };
}

function rowsOf(
  intervals: Intervals,
  shift: number,
  unit: string | undefined,
): Pick<AttachedTable, "columns" | "batch"> {
  const length = intervals.length / 2;
  const edges = [0, 1].map((edge) => Float64Array.from({ length }, (_, row) => intervals[2 * row + edge] - shift));
  return {
    columns: ["START", "STOP"].map((name): Column => ({ name, type: "f64", repeat: 1, unit })),
    batch: { firstRow: 0, length, columns: edges.map((values) => stridedOf(values)) },
  };
}
