// A document is read to its end when it is opened: its last row settles the widths, and its status may follow that.

import {
  type Dataset,
  type FormatContext,
  FunError,
  type Host,
  type Source,
  type Store,
  type TableExtension,
} from "@funtools-ts/core";
import { DeclaredTable, type NamedValue } from "@funtools-ts/core/declared";
import { BinaryRows } from "./binary.js";
import { addCell } from "./cells.js";
import { describeFields, type Element, scopesOf, tableCards } from "./description.js";
import type { Field } from "./field.js";
import { type Attributes, parseXml, type XmlHandler } from "./xml.js";

const MOST_DEPTH = 100;

interface Table {
  readonly element: Element;
  readonly fields: readonly Field[];
  readonly frame: readonly NamedValue[];
  readonly rows: DeclaredTable;
}

export async function openVoTable(source: Source, { host, spec }: FormatContext): Promise<Dataset> {
  const store = host.scratch();
  try {
    const document = new Document(store, host);
    await parseXml(source, document);
    const { tables, extensions, overflow } = document;
    if (extensions.length === 0)
      throw new FunError("BAD_DATA", document.excuse ?? "the VOTable holds no table", { file: source.name });
    // A resource of the type "meta" describes a service, or the answer's own columns.
    const results = [...tables.keys()].filter(
      (i) => !scopesOf(tables[i]).some(({ attributes }) => attributes.type === "meta"),
    );
    const chosen = (results.at(0) ?? 0) + 1;
    if (overflow) host.warn(`${source.name}: the reply's status is OVERFLOW: the server left out rows past its limit`);
    if (results.length > 1 && spec.extension === undefined)
      host.warn(
        `${source.name}: of its ${tables.length} tables, number ${chosen} is read: choose one as in [${results[1] + 1}]`,
      );
    return {
      first: 1,
      extension: async (index) => extensions.at(Math.max(0, index - 1)),
      defaultExtension: async () => chosen,
      close: () => store.close(),
    };
  } catch (error) {
    await store.close();
    throw error;
  }
}

/** Keeps the elements that describe, and passes the data on. */
class Document implements XmlHandler {
  readonly tables: Element[] = [];
  readonly extensions: TableExtension[] = [];
  overflow = false;
  /** The error of an old cone search, which counts only where there is no table. */
  excuse: string | undefined;

  private readonly ids = new Map<string, Element>();
  private readonly ended: Table[] = [];
  private element: Element | undefined;
  private elements = 0;
  private depth = 0;
  private table: Table | undefined;
  private binary: BinaryRows | undefined;
  /** The cells that the open TR has had, and the text of the open TD. */
  private cells: number | undefined;
  private cell: string | undefined;
  /** Before version 1.2 a row could leave out its last cells. */
  private allowsShortRows = false;
  private isAstropys = false;

  constructor(
    private readonly store: Store,
    private readonly host: Host,
  ) {}

  open(name: string, attributes: Attributes): void {
    if (this.cells !== undefined) {
      if (name !== "TD" || this.cell !== undefined)
        throw this.badRow(`a ${name} element stands where only cells and their text may`);
      if ((attributes.encoding ?? "none") !== "none")
        throw new FunError("UNSUPPORTED", "a TD with an encoding cannot be read");
      this.cell = "";
      return;
    }
    const parent = this.element;
    if (name === "TR" && parent?.name === "TABLEDATA" && this.table) {
      this.cells = 0;
      return;
    }
    if (!parent && name !== "VOTABLE")
      throw new FunError("UNKNOWN_FORMAT", `this is no VOTable: its first element is ${name}`);
    if (name === "TR" || name === "TD") {
      if (scopesOf(parent).every((scope) => scope.name !== "DESCRIPTION"))
        throw new FunError("BAD_DATA", `a ${name} element stands outside its place in TABLEDATA`);
    }
    const { headerCards } = this.host.limits;
    if (++this.elements > headerCards)
      throw new FunError("LIMIT", `more than ${headerCards} elements describe the tables`);
    if (++this.depth > MOST_DEPTH) throw new FunError("LIMIT", `elements are nested more than ${MOST_DEPTH} deep`);
    const element = (this.element = { name, attributes, parent, children: [], text: "" });
    parent?.children.push(element);
    if (attributes.ID !== undefined) this.ids.set(attributes.ID, element);
    if (!parent) this.allowsShortRows = /^v?1\.[01]$/.test(attributes.version ?? "");
    else if (name === "DATA" && parent.name === "TABLE") this.table ??= this.begin(parent);
    else if (name === "STREAM") this.beginStream(attributes, parent.name);
    else if (parent.name === "DATA" && !["TABLEDATA", "BINARY", "BINARY2", "INFO"].includes(name))
      throw new FunError(
        "UNSUPPORTED",
        `the ${name} serialization of a VOTable cannot be read: ask for TABLEDATA or BINARY2, or for a FITS file`,
      );
  }

  text(text: string): void {
    const { element, binary } = this;
    const { rowBytes } = this.host.limits;
    if (this.cell !== undefined) this.cell += text;
    else if (binary) this.inRow(() => binary.add(text));
    else if (element?.name === "DESCRIPTION" || element?.name === "INFO") element.text += text;
    else if (element?.name === "TABLEDATA" && /\S/.test(text)) throw this.badRow("text stands outside the cells");
    if ((this.cell ?? element?.text ?? "").length > rowBytes)
      throw new FunError("LIMIT", `a text is longer than the limit of ${rowBytes} bytes`);
  }

  close(name: string): void {
    const { table, element, cell, cells, binary } = this;
    if (table && cells !== undefined) {
      const { fields, rows } = table;
      [this.cell, this.cells] = [undefined, cell === undefined ? undefined : cells + 1];
      if (cell === undefined && cells !== fields.length && !(cells < fields.length && this.allowsShortRows))
        throw this.badRow(`it has ${cells} cells, but the table has ${fields.length} fields`);
      if (cell === undefined) this.inRow(() => rows.endRow());
      else if (cells < fields.length) this.inRow(() => addCell(rows.cells[cells], fields[cells], cell));
      return;
    }
    if (!element) return;
    this.element = element.parent;
    this.depth--;
    if (name === "INFO" || name === "PARAM") this.readStatus(element);
    if (name === "STREAM" && binary) {
      this.inRow(() => binary.end());
      this.binary = undefined;
    }
    if (name === "TABLE" && element.parent?.name !== "DESCRIPTION") {
      this.ended.push(table ?? this.begin(element));
      this.table = undefined;
    }
  }

  comment(text: string): void {
    this.isAstropys ||= this.elements === 0 && /Produced with (?:astropy|vo\.table)/.test(text);
  }

  async pause(): Promise<void> {
    for (const { element, frame, rows } of this.ended.splice(0)) {
      this.tables.push(element);
      this.extensions.push(await rows.finish(tableCards(element, frame)));
    }
    await this.table?.rows.drain();
  }

  private begin(element: Element): Table {
    const { fields, frame } = describeFields(element, this.ids);
    const rows = new DeclaredTable(
      fields.map(({ column }) => column),
      this.store,
      this.host.limits,
    );
    return { element, fields, frame, rows };
  }

  private beginStream({ href, encoding = "base64" }: Attributes, serialization: string): void {
    if (href) throw new FunError("UNSUPPORTED", "a STREAM href is not followed: ask for a VOTable that holds its data");
    if (encoding !== "base64")
      throw new FunError(
        "UNSUPPORTED",
        `a STREAM with the encoding ${JSON.stringify(encoding)} cannot be read, only base64`,
      );
    if (!this.table || !serialization.startsWith("BINARY"))
      throw new FunError("BAD_DATA", "a STREAM stands outside a table's BINARY");
    const form = {
      flags: serialization === "BINARY2",
      countsSlices: this.isAstropys,
      longestRow: this.host.limits.rowBytes,
    };
    this.binary = new BinaryRows(this.table.fields, this.table.rows, form);
  }

  /** TAP and its kin state QUERY_STATUS. Cone searches and VizieR have names of their own. */
  private readStatus({ name: kind, attributes: { name, ID, value = "" }, text }: Element): void {
    const status = kind === "INFO" && name === "QUERY_STATUS" ? value.trim().toUpperCase() : undefined;
    const words = (status ? text : `${value} ${text}`).replace(/[\s\p{Cc}]+/gu, " ").trim();
    const message = `the reply's status is ERROR${words && ": "}${words.length > 300 ? `${words.slice(0, 300)}...` : words}`;
    const isError = [name, ID].some((word) => word?.toUpperCase() === "ERROR") && words !== "";
    if (status === "ERROR" || (isError && kind === "INFO")) throw new FunError("BAD_DATA", message);
    if (isError) this.excuse = message;
    this.overflow ||= status === "OVERFLOW" || (name === "Warning" && /truncated result/i.test(value));
  }

  private inRow(work: () => void): void {
    try {
      work();
    } catch (error) {
      throw error instanceof FunError ? this.badRow(error.message, error.code) : error;
    }
  }

  private badRow(problem: string, code: FunError["code"] = "BAD_DATA"): FunError {
    return new FunError(code, `row ${(this.table?.rows.rowCount ?? 0) + 1}: ${problem}`);
  }
}
