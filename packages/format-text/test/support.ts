import {
  type Column,
  cellReader,
  chunkReader,
  decodeString,
  type Host,
  type Limits,
  memorySink,
  naturalType,
  newArray,
  type Source,
  streamSource,
  stringBytes,
  type TableExtension,
  typeLetter,
} from "@funtools-ts/core";
import { text } from "../src/index.js";

export type Value = string | number | bigint | null;

export interface Request {
  /** What stands in `TEXT()`. */
  readonly options?: string;
  readonly table?: number;
  readonly name?: string;
  readonly env?: Readonly<Record<string, string>>;
  readonly limits?: Partial<Limits>;
}

export function hostOf({ env = {}, limits }: Request, warnings: string[] = []): Host {
  return {
    limits: { columns: 10_000, rowBytes: 2 ** 28, headerCards: 1e6, ...limits },
    env: (name: string) => env[name],
    scratch: () => memorySink(),
    warn: (message: string) => void warnings.push(message),
  } as unknown as Host;
}

/** A pipe, the hardest kind of source. */
function pipeOf(bytes: Uint8Array, name: string, host: Host): Source {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield bytes;
  }
  return streamSource(() => chunkReader(chunks()), { name, host });
}

export async function openTable(content: string | Uint8Array, request: Request = {}) {
  const { options = "", name = "t.txt", table: number } = request;
  const warnings: string[] = [];
  const host = hostOf(request, warnings);
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const spec = { file: name, extension: number, format: { word: "TEXT", argument: options }, settings: {} };
  const dataset = await (await text().load()).open(pipeOf(bytes, name, host), { host, spec });
  return { dataset, warnings, table: (await dataset.extension(number ?? 1)) as TableExtension };
}

export async function rowsOf(table: TableExtension): Promise<Value[][]> {
  const rows: Value[][] = [];
  for await (const { columns, length } of table.scan({})) {
    const values = table.columns.map((column: Column, i): Value[] => {
      if (column.type === "string")
        return Array.from({ length }, (_, row) => decodeString(stringBytes(column, columns[i], row)));
      const array = newArray(naturalType(column), length);
      cellReader(column)(columns[i], undefined, length, array);
      const reals = new Float64Array(length);
      cellReader(column)(columns[i], undefined, length, reals);
      return [...array].map((value, row) => (column.null !== undefined && Number.isNaN(reals[row]) ? null : value));
    });
    for (let row = 0; row < length; row++) rows.push(values.map((column) => column[row]));
  }
  return rows;
}

/** A table as `columns`, such as "A:1J B:16A", and rows. */
export async function read(content: string | Uint8Array, request: Request = {}) {
  const { table, warnings } = await openTable(content, request);
  const columns = table.columns.map(({ name, repeat, type }) => `${name}:${repeat}${typeLetter(type)}`).join(" ");
  return {
    columns,
    rows: await rowsOf(table),
    warnings,
    header: table.header,
    units: table.columns.map(({ unit }) => unit),
  };
}
