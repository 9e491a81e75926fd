// A table's good times, from the extensions that hold them.

import { FunError } from "../../errors.js";
import { type Column, indexOfColumn, requireColumn } from "../../model/column.js";
import type { Coverage, FilterContext, GtiTable, Intervals } from "../../model/filter-plugin.js";
import type { Handle } from "../../model/handle.js";
import type { Header } from "../../model/header.js";
import { type Described, requireComparable, timeZero } from "./clock.js";
import { areEqual, intersect, intervalsOf, memberTest } from "./intervals.js";
import { readSubspace, type Subspace, timeLimits } from "./subspace.js";

export function hasIntervals({ columns }: Handle): boolean {
  return indexOfColumn(columns, "START") >= 0 && indexOfColumn(columns, "STOP") >= 0;
}

function isGti(handle: Handle): boolean {
  const labels = `${handle.header.string("EXTNAME", "")} ${handle.header.string("HDUCLAS1", "")}`;
  return /GTI/i.test(labels) && hasIntervals(handle);
}

/** The names that an extension answers to: `GTI7` is Chandra's HDUNAME for EXTNAME GTI with EXTVER 7. */
function namesOf(header: Header): string[] {
  const [name, version] = [header.string("EXTNAME", ""), header.number("EXTVER", 1)];
  return [header.string("HDUNAME", name), name, `${name}${version}`, `${name},${version}`].map((one) =>
    one.toUpperCase(),
  );
}

function listOf(tables: readonly Pick<GtiTable, "index" | "header">[]): string {
  return tables.map(({ index, header }) => `[${index ?? ""}] ${namesOf(header)[0]}`.trim()).join(", ");
}

async function readTable(handle: Handle, events: Described): Promise<GtiTable> {
  const { index, header, columns, context } = handle;
  const [start, stop] = ["START", "STOP"].map((name) => columns[requireColumn(columns, name, context.file)]);
  requireComparable(context, start, events);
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
  return { index, header, intervals: intervalsOf(edges), shift, unit: start.unit };
}

/** When the rows of a table are good, as plain data. */
export interface GoodTimes {
  /** Those of the table, and after them a chip column that it hides. */
  readonly columns: readonly Column[];
  /** Positions of the columns. There is a chip column only where the chips' intervals differ. */
  readonly timeColumn: number;
  readonly chipColumn: number | undefined;
  /** A row is good if any of these holds its chip and its time. */
  readonly components: readonly ChipTimes[];
}

export interface ChipTimes {
  /** Values of the chip column; undefined for all. */
  readonly chips: Intervals | undefined;
  /** In the values of the time column. */
  readonly intervals: Intervals;
}

/** The tables of a file that may hold its good times. */
interface OwnTables {
  /** The cards that say which table is for which chip. Without them, more than one table is a choice to make. */
  readonly subspace: Subspace | undefined;
  /** With a subspace, one for each of its components. */
  readonly tables: readonly GtiTable[];
  /** Why there are none. */
  readonly lack: string | undefined;
}

/** What `gti()` tests, or `gti("file[extension]")`. A name without a file is an extension of the table's own. */
export async function readGoodTimes(context: FilterContext, name = ""): Promise<GoodTimes> {
  requireColumn(context.columns, "TIME", context.file);
  if (name.trim() !== "") {
    const { intervals } = await namedTable(context, name.trim());
    return goodTimesOf(context, undefined, [{ chips: undefined, intervals }]);
  }
  const made = await madeCoverage(context, true);
  const { subspace, tables, lack } = await ownTables(context, made);
  if (lack !== undefined) throw new FunError("NO_EXTENSION", lack, { file: context.file });
  if (!subspace && tables.length > 1) throw ambiguity(context.file, "", tables);
  const components = tables.map(({ intervals }, i) => ({ chips: subspace?.components[i].chips, intervals }));
  return goodTimesOf(context, subspace, components, made?.hidden);
}

export function goodTimesOf(
  { columns: shown, file }: FilterContext,
  subspace: Subspace | undefined,
  components: readonly ChipTimes[],
  hidden?: Coverage["hidden"],
): GoodTimes {
  const columns = hidden ? [...shown, hidden.column] : shown;
  const timeColumn = requireColumn(columns, "TIME", file);
  const name = subspace?.chipName;
  const chipColumn = name === undefined || components.length === 1 ? -1 : indexOfColumn(columns, name);
  if (chipColumn >= 0) return { columns, timeColumn, chipColumn, components };
  if (name !== undefined && components.some(({ intervals }) => !areEqual(intervals, components[0].intervals))) {
    throw new FunError("NO_COLUMN", `the good times differ with ${name}, but the table has no such column`, { file });
  }
  return { columns, timeColumn, chipColumn: undefined, components };
}

/** Gives the first component that holds a row, or -1. `chip` plays no part if there is no chip column. */
export function componentFinder({ chipColumn, components }: GoodTimes): (time: number, chip: number) => number {
  const hasTime = components.map(({ intervals }) => memberTest(intervals));
  const hasChip = components.map(({ chips }) => (chips && chipColumn !== undefined ? memberTest(chips) : undefined));
  return (time, chip) => {
    for (let i = 0; i < hasTime.length; i++) if (hasChip[i]?.(chip) !== false && hasTime[i](time)) return i;
    return -1;
  };
}

export function goodTimeTest(times: GoodTimes): (time: number, chip: number) => boolean {
  const find = componentFinder(times);
  return (time, chip) => find(time, chip) >= 0;
}

/** The coverage of a table that is made of other tables' rows, as a list's is. */
export async function madeCoverage({ extension }: FilterContext, always: boolean): Promise<Coverage | undefined> {
  return extension.kind === "table" ? extension.coverage?.(always) : undefined;
}

/** `made` stands in for the file's header and extensions. */
export async function ownTables(context: FilterContext, made: Coverage | undefined): Promise<OwnTables> {
  if (made?.lack !== undefined) return { subspace: undefined, tables: [], lack: made.lack };
  const header = made?.hidden?.header ?? made?.header ?? context.header;
  const subspace = readSubspace(header);
  const wanted = new Set(
    subspace?.components.flatMap(({ references }) => references.map((one) => one.extension.toUpperCase())),
  );
  const isNamed = (handle: Handle): boolean =>
    hasIntervals(handle) && namesOf(handle.header).some((name) => wanted.has(name));
  const found = made?.tables ?? (await tablesOf(context.extensions(), subspace ? isNamed : isGti, context));
  const advice = 'name others with gti("file[extension]")';
  if (!subspace) {
    const { ranges } = timeLimits(header);
    const tables = found.map((table) => ({ ...table, intervals: intersect(table.intervals, ranges) }));
    return { subspace, tables, lack: found.length > 0 ? undefined : `there is no GTI extension: ${advice}` };
  }
  // Where events were appended with their intervals, names repeat, and each table's own come after it.
  const own = made ? 0 : await positionOf(context);
  const nearestFirst = found.toSorted((a, b) => Number((a.index ?? own) < own) - Number((b.index ?? own) < own));
  const tables: GtiTable[] = [];
  for (const { references, ranges } of subspace.components) {
    const named = references.flatMap(({ extension }) => tableNamed(nearestFirst, extension) ?? []);
    const lost = references.find(({ extension }) => !tableNamed(nearestFirst, extension));
    if (lost) {
      const lack = `${lost.key} names the extension ${lost.extension}, which is missing: ${advice}`;
      return { subspace: undefined, tables: [], lack };
    }
    tables.push({ ...named[0], intervals: named.reduce((all, { intervals }) => intersect(all, intervals), ranges) });
  }
  return { subspace, tables, lack: undefined };
}

async function positionOf(context: FilterContext): Promise<number> {
  for await (const { header, index } of context.extensions()) if (header === context.header) return index;
  return 0;
}

export function ambiguity(file: string, prefix: string, tables: readonly GtiTable[]): FunError {
  const example = `gti("${prefix}[${tables[0].index ?? "GTI"}]")`;
  return new FunError(
    "BAD_ARGUMENT",
    `there are several GTI extensions, ${listOf(tables)}: choose one, as in ${example}`,
    { file },
  );
}

async function namedTable(context: FilterContext, name: string): Promise<GtiTable> {
  const own = /^\[(.*)\]$/.exec(name)?.[1].replace(/\s/g, "");
  if (own !== undefined) {
    const isIt = (handle: Handle): boolean =>
      String(handle.index) === own || namesOf(handle.header).includes(own.toUpperCase());
    const tables = await tablesOf(context.extensions(), isIt, context);
    if (tables.length === 1) return tables[0];
    if (tables.length > 1) throw ambiguity(context.file, "", tables);
    const known = await tablesOf(context.extensions(), isGti, context);
    const list = known.length === 0 ? "there is no GTI extension" : `the GTI extensions are ${listOf(known)}`;
    throw new FunError("NO_EXTENSION", `no extension ${own}: ${list}`, { file: context.file });
  }

  const handle = await context.host.open(name, { fallback: 0, keep: true });
  try {
    if (handle.spec.extension !== undefined || hasIntervals(handle)) return await readTable(handle, context);
    let tables = await tablesOf(handle.extensions(), isGti, context);
    if (tables.length === 0) tables = await tablesOf(handle.extensions(), hasIntervals, context);
    if (tables.length === 1) return tables[0];
    const { file } = handle.spec;
    if (tables.length > 1) throw ambiguity(file, file, tables);
    throw new FunError("NO_EXTENSION", "there is no table with the columns START and STOP", { file });
  } finally {
    await handle.close();
  }
}

async function tablesOf(
  extensions: AsyncIterable<Handle>,
  isWanted: (handle: Handle) => boolean,
  events: FilterContext,
): Promise<GtiTable[]> {
  const tables: GtiTable[] = [];
  for await (const handle of extensions) if (isWanted(handle)) tables.push(await readTable(handle, events));
  return tables;
}

/** HDUNAME wins over EXTNAME, and that over EXTNAME with EXTVER. */
function tableNamed(tables: readonly GtiTable[], name: string): GtiTable | undefined {
  const byRank = [0, 1, 2].map((rank) => tables.find(({ header }) => namesOf(header)[rank] === name.toUpperCase()));
  return byRank.find(Boolean);
}
