// The rows of a manifest as text. A cell of a text file stays as it is written, while its filter sees numbers.

import { closeSync, openSync, writeFileSync } from "node:fs";
import { distinctNames, FunError, type Handle, type Source, type Spec, type Toolkit } from "@funtools-ts/core";
import { csvLine } from "@funtools-ts/format-text";
import { type LineWriter, PIECE_BYTES, stampOf, writeLines } from "./files.js";
import type { Run } from "./folder.js";

export interface Manifest {
  readonly columns: readonly string[];
  /** For each column, whether its format says that it is text, whatever it looks like. */
  readonly isText: readonly boolean[];
  /** The cells are a text file's own, and not our spelling of stored numbers. */
  readonly isAsTyped: boolean;
  readonly rows: AsyncIterable<string[]>;
}

/** How to read a CSV file of our own, with nothing left to guess. */
export const OWN_CSV = 'delims=",",header=true,units=false,lazyeot=false,comeot=0,quotes=true,decimal="."';

export async function withManifest<T>(
  name: string,
  { toolkit, run, onlyFile }: { toolkit: Toolkit; run: Run; onlyFile: boolean },
  use: (manifest: Manifest) => Promise<T>,
): Promise<T> {
  const handles: Handle[] = [];
  const open: Toolkit["open"] = async (...given) => handles[handles.push(await toolkit.open(...given)) - 1];
  try {
    const spec = toolkit.parse(name);
    const isFile = /^(-|stdin)$/i.test(spec.file) || (await toolkit.host.exists(spec.file));
    const copy = run.scratch(/\.[ct]sv(\.gz)?$/i.test(spec.file) ? "manifest.csv" : "manifest");
    const { head, copied } = isFile ? await readHead(toolkit, spec.file, copy) : { head: "", copied: false };
    const { extension, filter, format } = spec;
    if (isFile && !format && extension === undefined && isList(head, spec, onlyFile)) {
      const list = run.scratch("list.csv");
      await listToTable(toolkit, copied ? copy : spec.file, list);
      const names = await open(list, { literal: true, filter, format: `TEXT(${OWN_CSV},strings=true)` });
      return await use({ columns: ["file"], isText: [true], isAsTyped: true, rows: cellsOf(names) });
    }
    const parts = { literal: true, extension, filter, format: format && `${format.word}(${format.argument})` };
    const table = await (copied ? open(copy, { ...parts, fallback: 1 }) : open(name, { fallback: 1 }));
    if (table.kind !== "table") throw new FunError("BAD_ARGUMENT", "a manifest must be a table", { file: name });

    if (table.format === "text" && !/^\s*pipe:/i.test(table.spec.file)) {
      const given = table.spec.format?.argument ?? "";
      const keywords = given === "" ? "" : given.includes("=") ? `${given},` : `cols="${given.replace(/["']/g, "")}",`;
      const format = `TEXT(${keywords}strings=true)`;
      const written = await open(table.spec.file, { literal: true, extension: table.index, format });
      const columns = distinctNames(written.columns).map((column) => asSpelled(column, head));
      const isText = table.columns.map(({ type }) => type === "string");
      return await use({ columns, isText, isAsTyped: true, rows: cellsOf(written, table) });
    }
    // Our CSV has the words for every kind of cell: nulls, padded integers, bits and vectors.
    const text = run.scratch("table.csv");
    const output = await toolkit.create(text, { literal: true });
    await output.writeTable(table).catch((error: unknown) => output.abort().then(() => Promise.reject(error as Error)));
    await output.close();
    const written = await open(text, { literal: true, format: `TEXT(${OWN_CSV},strings=true)` });
    const own = written.columns.map((column) => table.columns.find((one) => sameName(one.name, column.name)));
    const columns = distinctNames(written.columns.map((column, i) => own[i] ?? column));
    const isText = own.map((column) => column?.type === "string");
    const hasNaN = isText.map((text) => !text);
    return await use({ columns, isText, isAsTyped: false, rows: cellsOf(written, undefined, hasNaN) });
  } finally {
    for (const handle of handles) await handle.close();
    run.clearScratch();
  }
}

const sameName = (a: string, b: string): boolean => a.toUpperCase() === b.toUpperCase();

/** The cells of the rows of `written` that pass the filter of `chosen`, which is the same table with types. */
async function* cellsOf(written: Handle, chosen?: Handle, hasNaN: readonly boolean[] = []): AsyncGenerator<string[]> {
  const names = distinctNames(written.columns);
  const wanted = chosen?.rows({ $n: "f64" })[Symbol.asyncIterator]();
  let next = await wanted?.next();
  let number = 0;
  for await (const row of written.rows()) {
    if (next?.done) return;
    if (next && next.value.$n !== ++number) continue;
    yield names.map((name, i) => {
      const cell = row[name];
      return Number.isNaN(cell) || (hasNaN[i] && cell === "NaN") ? "" : String(cell);
    });
    next = await wanted?.next();
  }
}

function decoderFor(bytes: Uint8Array): InstanceType<typeof TextDecoder> {
  const mark = (bytes[0] << 8) | bytes[1];
  return new TextDecoder(mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8");
}

/** The first text of a file. A pipe is copied, as it must be read more than once. */
async function readHead(toolkit: Toolkit, file: string, copy: string): Promise<{ head: string; copied: boolean }> {
  const source = await toolkit.host.source(file);
  try {
    const bytes = new Uint8Array(PIECE_BYTES / 4);
    const length = await source.read(bytes, 0);
    const copied = source.access === "once";
    if (copied) {
      const descriptor = openSync(copy, "w", 0o600);
      try {
        for await (const piece of piecesOf(source)) writeFileSync(descriptor, piece);
      } finally {
        closeSync(descriptor);
      }
    }
    return { head: decoderFor(bytes).decode(bytes.subarray(0, length)), copied };
  } finally {
    await source.close();
  }
}

async function* piecesOf(source: Source): AsyncGenerator<Uint8Array> {
  const bytes = new Uint8Array(PIECE_BYTES);
  for (let at = 0, length; (length = await source.read(bytes, at)) > 0; at += length) yield bytes.subarray(0, length);
}

function contentLines(text: string): string[] {
  return text
    .split(/[\r\n]/)
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("#"));
}

/** Names may hold blanks and commas, so a list is told from a table by its first line, and by what the command asks for. */
function isList(head: string, { file }: Spec, onlyFile: boolean): boolean {
  if (/^(SIMPLE {2}=|\s*<|# %ECSV)|[^\P{Cc}\s]/u.test(head)) return false;
  const lines = contentLines(head);
  const isHeading = (line: string): boolean =>
    (/^file\s/i.test(line) && stampOf(line) === "") ||
    /(^|[,;|\t])["' ]*file["' ]*($|[,;|\t])/i.test(line) ||
    (/(^|\s)file($|[\s:])/i.test(line) && !/\.\w+$|\//.test(line));
  if (!onlyFile || lines.some(isHeading)) return false;
  const first = lines.at(0);
  if (first === undefined || stampOf(first) !== "" || /[./:]/.test(first)) return true;
  return !/[\s,;|]/.test(first) && !/\.[ct]sv$/i.test(file);
}

async function listToTable(toolkit: Toolkit, file: string, path: string): Promise<void> {
  const source = await toolkit.host.source(file);
  const fill = async (table: LineWriter): Promise<void> => {
    const add = (text: string): void => contentLines(text).forEach((line) => table.add(csvLine([line])));
    table.add("file");
    let decoder: ReturnType<typeof decoderFor> | undefined;
    let rest = "";
    for await (const piece of piecesOf(source)) {
      const text = (decoder ??= decoderFor(piece)).decode(piece, { stream: true });
      const end = Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r")) + 1;
      if (end > 0) add(rest + text.slice(0, end));
      rest = (end > 0 ? "" : rest) + text.slice(end);
    }
    add(rest);
  };
  await writeLines(path, fill, 0o600).finally(() => source.close());
}

/** The text reader gives names in upper case. The gathered table is to have them as the user wrote them. */
function asSpelled(name: string, head: string): string {
  const cells = contentLines(head).flatMap((line) => [
    ...line.split(/["']?\s*[,;|\t]\s*["']?|["']/),
    ...line.split(/\s+/),
  ]);
  return cells.find((cell) => sameName(cell, name)) ?? name;
}
