// `list:` names, which read several tables as one.

import { FunError } from "../errors.js";
import type { Batch } from "../model/batch.js";
import type { Column } from "../model/column.js";
import type { Coverage, PixelSelector } from "../model/filter-plugin.js";
import type { Grid } from "../model/grid.js";
import type { Handle } from "../model/handle.js";
import type { Header } from "../model/header.js";
import type { Dataset, Extension, Host, Resolution, ScanRequest, TableExtension } from "../model/plugin.js";
import { columnCards, descriptiveCards, tableHeader } from "../model/structure.js";
import { allowedPixels } from "../read/select.js";
import { secondsInUnit, spanAll } from "../read/times/clock.js";
import { withoutExposure } from "../read/times/exposure-cards.js";
import { commonColumns } from "./list-columns.js";
import { type Member, memberOf, pointingOf, scanAsCommon } from "./list-member.js";

/** The names in `list: a b`. Blanks part them, except in brackets or in quotes around a whole name. */
function splitMembers(list: string): string[] {
  const members: string[] = [];
  const fail = (message: string, offset: number): never => {
    throw new FunError("SYNTAX", message, { place: { text: list, offset } });
  };
  for (let at = list.indexOf(":") + 1; at < list.length; at++) {
    if (/\s/.test(list[at])) continue;
    const start = at;
    const quote = /["']/.test(list[at]) ? list[at++] : undefined;
    let depth = 0;
    for (; at < list.length; at++) {
      if (list[at] === "[") depth++;
      else if (list[at] === "]") depth = Math.max(0, depth - 1);
      else if (depth === 0 && (quote ? list[at] === quote : /\s/.test(list[at]))) break;
    }
    if (depth > 0) fail("a bracket in the list is not closed", list.indexOf("[", start));
    if (quote && at === list.length) fail("a quote in the list is not closed", start);
    const member = list.slice(quote ? start + 1 : start, at).trim();
    if (member === "") fail("a name in the list is empty", start);
    if (member.startsWith("[")) fail("a bracket in a list must follow its file with no blank", start);
    members.push(member);
  }
  return members.length > 0 ? members : fail("list: needs at least one file", list.length);
}

/** The pixels that the members' own regions allow. Counts have an area only if it is the same in all. */
async function commonArea(
  handles: AsyncIterable<Handle>,
  members: readonly Member[],
  grid: Grid,
): Promise<PixelSelector[]> {
  let first: { readonly selectors: PixelSelector[]; readonly section: string } | undefined;
  let next = 0;
  for await (const handle of handles) {
    const selectors = await allowedPixels(handle, grid, members[next++].positions);
    const section = JSON.stringify([handle.spec.section?.x, handle.spec.section?.y]);
    first ??= { selectors, section };
    if (next === 1 || (section === first.section && areSame(selectors, first.selectors, grid.height))) continue;
    const message = `its regions or section differ from those of ${members[0].name}, so the counts have no single area`;
    throw new FunError("BAD_ARGUMENT", `${message}: count each file by itself`, { file: handle.name });
  }
  return first?.selectors ?? [];
}

function areSame(some: readonly PixelSelector[], others: readonly PixelSelector[], height: number): boolean {
  const runsOf = (selector: PixelSelector, row: number): string => {
    const { count, starts, ends } = selector.spans(row);
    return String([starts.subarray(0, count), ends.subarray(0, count)]);
  };
  if (some.length !== others.length) return false;
  for (let row = 0; row < height; row++)
    if (some.some((selector, i) => runsOf(selector, row) !== runsOf(others[i], row))) return false;
  return true;
}

/** Files past this many are opened again for each scan, so that a long list holds few descriptors. */
const MOST_OPEN = 32;
/** Names that may not give their bytes twice. One too many costs only a descriptor. */
const ONE_SHOT = /pipe:|stdin|\/dev\/|:\d|(^|[\s"'])-($|[\s"'[])/i;

interface Listed extends Member {
  readonly header: Header;
  readonly rowCount: number | undefined;
  readonly filtered: boolean;
}

/** Every member is opened and checked first, so that a list that cannot be read fails before its first row. */
export async function openList(list: string, host: Host): Promise<Resolution> {
  const names = splitMembers(list);
  const first = await host.open(names[0], { typed: true });
  const held = [first];
  const close = async (): Promise<void> => void (await Promise.all(held.map((handle) => handle.close())));
  const datasetOf = (extension: Extension): Dataset => {
    const extensions = [first.primaryHeader && { kind: "other" as const, header: first.primaryHeader }, extension];
    return {
      first: first.primaryHeader ? 0 : 1,
      envPrefix: first.spec.format?.word === "EVENTS" ? "EVENTS" : "FITS",
      extension: async (index) => extensions[index],
      defaultExtension: async () => 1,
      keep: () => held.forEach((handle) => handle.keep()),
      close,
    };
  };
  const { section, settings, columns, displayFormat, filter } = first.spec;
  const spec = { file: list, section, settings, columns, displayFormat };
  if (names.length === 1 && first.kind !== "table")
    return { spec: { ...spec, filter }, dataset: datasetOf(first.extension) };

  try {
    const members: Listed[] = [];
    for (const name of names) {
      const handle = members.length === 0 ? first : await host.open(name, { typed: true });
      if (handle !== first) held.push(handle);
      if (handle.kind !== "table") {
        throw new FunError("BAD_ARGUMENT", "only tables can be joined in a list, and this is none", { file: name });
      }
      const stays = held.length <= MOST_OPEN || ONE_SHOT.test(name);
      const member = memberOf(first, handle, stays ? undefined : reopener(name, handle.context.modified, host));
      const { header, rowCount } = handle;
      members.push({ ...member, header, rowCount, filtered: !!handle.spec.filter || !!handle.spec.section });
      if (!stays) await held.pop()?.close();
    }
    return { spec, dataset: datasetOf(await joinTables(first, members)) };
  } catch (error) {
    await close();
    throw error;
  }
}

function reopener(name: string, modified: number | undefined, host: Host): () => Promise<Handle> {
  return async () => {
    const handle = await host.open(name, { typed: true });
    if (handle.context.modified === modified) return handle;
    await handle.close();
    throw new FunError("IO", "the file changed while it was being read", { file: handle.name });
  };
}

async function joinTables(first: Handle, members: readonly Listed[]): Promise<TableExtension> {
  const columns = await commonColumns(members);
  const known = members.every((member) => member.rowCount !== undefined);
  const total = known ? members.reduce((sum, member) => sum + (member.rowCount ?? 0), 0) : undefined;
  const astray = members.find((member) => member.pointsElsewhere);

  async function* opened(): AsyncGenerator<Handle> {
    for (const member of members) {
      const handle = await member.open();
      try {
        yield handle;
      } finally {
        await handle.close();
      }
    }
  }

  async function* scan({ columns: wanted, signal }: ScanRequest): AsyncGenerator<Batch> {
    if (astray && pointingOf(first)?.columns.some((position) => wanted?.includes(position) ?? true)) {
      const advice = "leave the position columns out, or align the files with funmerge -w";
      throw new FunError("BAD_DATA", `${astray.pointsElsewhere}: ${advice}`, { file: astray.name });
    }
    let [next, rowsBefore] = [0, 0];
    for await (const handle of opened()) {
      const member = members[next++];
      let rows = 0;
      for await (const batch of scanAsCommon(handle, member, columns, {
        columns: wanted,
        regions: member.filtered,
        signal,
      })) {
        rows = batch.firstRow + batch.length;
        yield { ...batch, firstRow: rowsBefore + batch.firstRow };
      }
      rowsBefore += handle.rowCount ?? rows;
    }
  }

  const covered = new Map<boolean, Promise<Coverage | undefined>>();
  function coverage(asked: boolean): Promise<Coverage | undefined> {
    const always = asked || members.length > 1;
    covered.set(always, covered.get(always) ?? cover(always));
    return covered.get(always) as Promise<Coverage | undefined>;
  }

  async function cover(always: boolean): Promise<Coverage | undefined> {
    const all = await (await import("../read/times/coverage.js")).cover(opened(), members.length > 1, { always });
    return all && { ...all, tables: all.tables.map((table) => ({ ...table, index: undefined })) };
  }

  const rowCount = members.some((member) => member.filtered) ? undefined : total;
  return {
    kind: "table",
    header: joinedHeader(first, members, columns, total),
    columns,
    rowCount,
    scan,
    coverage,
    allowedPixels: (grid) => commonArea(opened(), members, grid),
  };
}

/** The exposure of several tables takes their good times to work out, so it is left to the work that needs it. */
function joinedHeader(
  first: Handle,
  members: readonly Listed[],
  columns: readonly Column[],
  rowCount: number | undefined,
): Header {
  const cardsOf = (some: readonly Column[]): string => String(columnCards(some).map(({ text }) => text));
  const own =
    cardsOf(columns) === cardsOf(first.columns)
      ? first.header.clone()
      : tableHeader(columns, { rowCount, cards: descriptiveCards(first.header).cards });
  if (own.number("NAXIS2") !== (rowCount ?? -1)) own.set("NAXIS2", rowCount ?? -1);
  if (members.length === 1) return own;
  const header = withoutExposure(own);
  spanAll(
    header,
    members.map((member) => member.header),
    secondsInUnit(first.context),
  );
  return header;
}
