import { getBOMEncoding } from "@exodus/bytes/encoding-lite.js";
import {
  type Dataset,
  decodeLatin1,
  type FormatContext,
  FunError,
  readChunks,
  type Scratch,
  type Source,
  type TableExtension,
  typeLetter,
} from "@funtools-ts/core";
import pLimit from "p-limit";
import { parseOptions } from "./options.js";
import { binaryByteAt, looksLikeEcsv } from "./sniff.js";
import { namesInComments } from "./table/comments.js";
import { emptyExtension, tableExtension } from "./table/extension.js";
import { type ColumnHeading, commentFields, type Layout, readLayout } from "./table/layout.js";
import { badLine, LineSorter, type Reading, warnAt } from "./table/lines.js";
import { type Survey, surveyTable } from "./table/survey.js";
import { type TextSource, TextWindow } from "./window.js";

const HEAD_BYTES = 2880;
/** How far down a machine-readable table's description of its columns may start. */
const DESCRIPTION_BYTES = 2 ** 15;
const BYTE_BY_BYTE = /^ {0,8}Byte-by-byte\sDescription.*[\r\n]+ ?-{20}/im;
const MARKUP = /^(?:\xef\xbb\xbf)?\s*<(?:!doctype|\?xml|html|votable)[\s>]/i;

export async function openText(source: Source, { host, spec }: FormatContext): Promise<Dataset> {
  const reading = { file: source.name, options: parseOptions(spec.format?.argument ?? "", host), host };
  // A late value can change a column's type, and then the rows are read again.
  source.keep?.();
  const buffer = new Uint8Array(HEAD_BYTES);
  const head = buffer.subarray(0, await source.read(buffer, 0));
  const encoding = getBOMEncoding(head);
  const wide = encoding === "utf-8" ? null : encoding;
  const odd = wide ? -1 : binaryByteAt(head, reading.options.delims ?? "");
  if (odd >= 0) {
    const message = `this is a binary file, not a text table: byte ${odd + 1} is the control code ${head[odd]}`;
    throw new FunError("UNKNOWN_FORMAT", message, { file: source.name });
  }
  if (reading.options.delims === undefined && !reading.options.skip && MARKUP.test(decodeLatin1(head))) {
    const message = "this is an HTML or XML document, such as a server's error page or a VOTable, not a text table";
    throw new FunError("UNKNOWN_FORMAT", message, { file: source.name });
  }
  const store = host.scratch();
  try {
    const text = wide ? await asUtf8(source, wide, store) : source;
    const start = encoding === "utf-8" ? 3 : 0;
    const window = new TextWindow(text, { position: start, line: 1 }, host.limits.rowBytes);
    // Any setting asks for the rows as plain text.
    const read = spec.format?.argument.trim() ? undefined : await declaredReader(head, window);
    if (read) {
      const table = await read(window, store, reading);
      const extension = async (index: number): Promise<TableExtension | undefined> => (index <= 1 ? table : undefined);
      return { first: 1, envPrefix: "TEXT", extension, close: () => store.close() };
    }
    return new TextDataset(text, window, store, reading, spec.extension === undefined);
  } catch (error) {
    await store.close();
    throw error;
  }
}

type DeclaredReader = (window: TextWindow, store: Scratch, reading: Reading) => Promise<TableExtension>;

/** For a table whose head declares its columns in full. */
async function declaredReader(head: Uint8Array, window: TextWindow): Promise<DeclaredReader | undefined> {
  if (looksLikeEcsv(head)) return (await import("./declared/ecsv.js")).readEcsv;
  await window.ahead(1);
  const start = new TextDecoder().decode(window.bytes.subarray(0, Math.min(window.end, DESCRIPTION_BYTES)));
  return BYTE_BY_BYTE.test(start) ? (await import("./declared/mrt.js")).readMrt : undefined;
}

async function asUtf8(source: Source, encoding: string, store: Scratch): Promise<TextSource> {
  const [decoder, encoder] = [new TextDecoder(encoding), new TextEncoder()];
  for await (const chunk of readChunks(source))
    await store.write(encoder.encode(decoder.decode(chunk, { stream: true })));
  await store.write(encoder.encode(decoder.decode()));
  const { size } = store;
  return {
    name: source.name,
    read: (into, position) => store.read(into.subarray(0, Math.max(0, size - position)), position),
  };
}

/** The tables of a file, each read when it or a later one is first asked for. */
class TextDataset implements Dataset {
  readonly first = 1;
  readonly envPrefix = "TEXT";

  private readonly sorter: LineSorter;
  private readonly tables: TableExtension[] = [];
  private exhausted = false;
  /** The comments that were passed below the last table. */
  private comments: readonly string[] = [];
  private readonly queue = pLimit(1);
  /** The last read. Its failure stays, as the place in the file is lost. */
  private current: Promise<void> | undefined;

  constructor(
    private readonly source: TextSource,
    private readonly window: TextWindow,
    private readonly store: Scratch,
    private readonly reading: Reading,
    private readonly expectsOneTable: boolean,
  ) {
    this.sorter = new LineSorter(reading.options);
  }

  async extension(index: number): Promise<TableExtension | undefined> {
    const number = Math.max(1, index);
    await this.queue(async () => {
      while (this.tables.length < number && !this.exhausted) {
        await this.current;
        await (this.current = this.readTable());
      }
    });
    return this.tables.at(number - 1);
  }

  close(): Promise<void> {
    return this.store.close();
  }

  private async readTable(): Promise<void> {
    const { window, sorter, reading } = this;
    const isFirst = this.tables.length === 0;
    for (let left = isFirst ? (reading.options.skip ?? 0) : 0; left > 0 && (await window.ahead(1)); left--)
      window.skipLine();
    const layout = await readLayout(window, sorter, this.comments, reading);
    if (Array.isArray(layout)) {
      if (isFirst) this.tables.push(this.tableWithoutRows(layout));
      this.exhausted = true;
      return;
    }
    const survey = await surveyTable(window, layout, sorter, this.store, reading);
    if (isFirst && this.expectsOneTable) this.checkEnd(survey.endedBy);
    this.comments = survey.comments;
    const table = tableExtension(this.source, layout, survey, reading);
    this.tables.push(table);
    if (reading.options.debug) this.explain(layout, table);
  }

  private tableWithoutRows(comments: readonly string[]): TableExtension {
    const { options, file } = this.reading;
    const named = options.header === "comment" ? namesInComments(comments, undefined) : undefined;
    const fields: readonly ColumnHeading[] | undefined = options.cols ?? (named && commentFields(named));
    if (fields) {
      const columns = fields.map(
        ({ name, declared, unit }) => declared ?? { name, unit, type: "f64" as const, repeat: 1 },
      );
      return emptyExtension(columns, this.reading);
    }
    const problem =
      this.window.line === 1 ? "the file is empty" : "the file has no table, only comments and blank lines";
    throw new FunError("BAD_DATA", problem, { file });
  }

  /** A user who names no table may not know that more lines follow the first. */
  private checkEnd(endedBy: Survey["endedBy"]): void {
    const { window, reading } = this;
    if (endedBy === "width") {
      const ways = "give [1] or [2] if a second table starts here, or TEXT(ragged=true) if last values are left out";
      throw badLine(reading, window.line, `the row below the comment has another number of values: ${ways}`);
    }
    const choices = "give [1] or [2] to choose a table, or TEXT(lazyeot=false) if it is data";
    if (endedBy === "doubt") throw badLine(reading, window.line, `a row of words may head a second table: ${choices}`);
    if (endedBy === "words")
      warnAt(reading, window.line, `a row of words is taken for the heading of a second table: ${choices}`);
  }

  private explain(layout: Layout, { columns, rowCount }: TableExtension): void {
    const types = columns.map(({ name, repeat, type }) => `${name}:${repeat}${typeLetter(type)}`).join(",");
    const found = `delimiters ${JSON.stringify(layout.delimiters)}, ${layout.hasNames ? "a" : "no"} header`;
    warnAt(this.reading, layout.start.line, `table ${this.tables.length} has ${found}, ${rowCount} rows of ${types}`);
  }
}
