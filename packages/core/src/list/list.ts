import type { Batch, ColumnData } from "../batch/batch.js";
import type { Column } from "../columns/column.js";
import { FunError } from "../errors.js";
import type { Handle } from "../handle-types.js";
import type { Header } from "../header/header.js";
import { descriptiveCards, tableHeader } from "../header/structure.js";
import type { Dataset, Extension, Host, Resolution, ScanRequest, TableExtension } from "../plugin.js";
import { matchColumns, withOwnLengths } from "./columns.js";
import { splitMembers } from "./members.js";

/** Files past this many are opened again for each scan, so that a long list holds few descriptors. */
const MOST_OPEN = 32;
/** Names that may not give their bytes twice. One too many costs only a descriptor. */
const ONE_SHOT = /pipe:|stdin|\/dev\/|:\d|(^|[\s"'])-($|[\s"'[])/i;

interface Member {
  readonly name: string;
  readonly handle: Handle | undefined;
  readonly columns: readonly Column[];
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
    const members: Member[] = [];
    for (const name of names) {
      const handle = members.length === 0 ? first : await host.open(name, { typed: true });
      if (handle !== first) held.push(handle);
      if (handle.kind !== "table") {
        throw new FunError("BAD_ARGUMENT", "only tables can be joined in a list, and this is none", { file: name });
      }
      matchColumns(first, handle, host);
      const stays = held.length <= MOST_OPEN || ONE_SHOT.test(name);
      const { columns, rowCount } = handle;
      members.push({ name, handle: stays ? handle : undefined, columns, rowCount, filtered: !!handle.spec.filter });
      if (!stays) await held.pop()?.close();
    }
    return { spec, dataset: datasetOf(joinTables(first, members, host)) };
  } catch (error) {
    await close();
    throw error;
  }
}

function joinTables(first: Handle, members: readonly Member[], host: Host): TableExtension {
  const widths = new Map<string, number>();
  for (const { name, repeat } of members.flatMap((member) => member.columns)) {
    widths.set(name.toUpperCase(), Math.max(repeat, widths.get(name.toUpperCase()) ?? 0));
  }
  const columns = first.columns.map((column) => {
    const repeat = widths.get(column.name.toUpperCase()) ?? column.repeat;
    const widens = repeat > column.repeat && (column.type === "string" || column.variable);
    return widens ? { ...column, repeat, shape: undefined } : column;
  });
  const known = members.every((member) => member.rowCount !== undefined);
  const total = known ? members.reduce((sum, member) => sum + (member.rowCount ?? 0), 0) : undefined;

  async function* scan(request: ScanRequest): AsyncGenerator<Batch> {
    let rowsBefore = 0;
    for (const member of members) {
      const handle = member.handle ?? (await host.open(member.name, { typed: true }));
      try {
        const positions = matchColumns(first, handle, { warn() {} });
        const wanted = request.columns ?? columns.map((_, i) => i);
        const options = { columns: wanted.map((i) => positions[i]), regions: member.filtered, signal: request.signal };
        let rows = 0;
        for await (const batch of handle.scan(options)) {
          const data: ColumnData[] = [];
          for (const i of wanted) {
            const [column, cells] = [handle.columns[positions[i]], batch.columns[positions[i]]];
            data[i] = column.repeat === columns[i].repeat ? cells : withOwnLengths(column, cells, batch.length);
          }
          rows = batch.firstRow + batch.length;
          yield { ...batch, firstRow: rowsBefore + batch.firstRow, columns: data };
        }
        rowsBefore += handle.rowCount ?? rows;
      } finally {
        if (!member.handle) await handle.close();
      }
    }
  }
  const rowCount = members.some((member) => member.filtered) ? undefined : total;
  return { kind: "table", header: joinedHeader(first, columns, total), columns, rowCount, scan };
}

function joinedHeader(first: Handle, columns: readonly Column[], rowCount: number | undefined): Header {
  if (columns.some((column, i) => column !== first.columns[i])) {
    return tableHeader(columns, { rowCount, cards: descriptiveCards(first.header).cards });
  }
  const header = first.header.clone();
  if (header.number("NAXIS2") !== (rowCount ?? -1)) header.set("NAXIS2", rowCount ?? -1);
  return header;
}
