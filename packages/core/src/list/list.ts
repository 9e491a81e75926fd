import type { Batch } from "../batch/batch.js";
import { type Column } from "../columns/column.js";
import { columnCards } from "../columns/keywords.js";
import { FunError } from "../errors.js";
import type { Handle } from "../handle-types.js";
import type { Header } from "../header/header.js";
import { descriptiveCards, tableHeader } from "../header/structure.js";
import type { Dataset, Extension, Host, Resolution, ScanRequest, TableExtension } from "../plugin.js";
import { secondsInUnit } from "../times/clock.js";
import { withoutExposure } from "../times/exposure-cards.js";
import { spanAll } from "../times/span.js";
import type { Coverage } from "../times/types.js";
import { commonArea } from "./area.js";
import { commonColumns } from "./common.js";
import { type Member, memberOf, scanAsCommon } from "./joined.js";
import { splitMembers } from "./members.js";
import { pointingOf } from "./pointing.js";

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
    const all = await (await import("../times/coverage.js")).cover(opened(), members.length > 1, { always });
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
