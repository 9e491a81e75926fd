// ECSV, as astropy's APE 6 defines it: YAML in comments, a line of names, and rows with the quoting of CSV.

import { type ColumnType, FunError, type Store, type TableExtension } from "@funtools-ts/core";
import {
  type AstropyMetadata,
  type CellCollector,
  type DeclaredColumn,
  DeclaredTable,
  readAstropyYaml,
} from "@funtools-ts/core/declared";
import { Cells, EMPTY, ESCAPED, INTEGER, LONG, REAL, TEXT } from "../cells/kinds.js";
import { scanNumber } from "../cells/number.js";
import { cellText } from "../cells/words.js";
import { atLine, badLine, counted, type Reading, shown } from "../table/lines.js";
import { CR, isLineEnd, LF, type TextWindow } from "../window.js";
import { BITS_NOTE, DATATYPES } from "./ecsv-types.js";

const [TAB, BLANK, QUOTE, HASH, POINT] = [0x09, 0x20, 0x22, 0x23, 0x2e];
const UNCLOSED = "a quote opens here and is never closed";
/** A name in quotes may hold line breaks. */
const MOST_NAME_LINES = 16;
const AS_PLAIN = "TEXT(header=true) reads the rows as plain text";

const TYPES = new Map<string, ColumnType>([
  ...Object.entries(DATATYPES).map(([type, name]) => [name, type as ColumnType] as const),
  // The further types of the standard, and those that early writers gave.
  ...Object.entries({ float16: "f32", float128: "f64", complex256: "c128", float: "f64", int: "i64" } as const),
]);
const AS_STRING = /^(?:object|str|unicode|bytes|datetime64)/;

export async function readEcsv(window: TextWindow, store: Store, reading: Reading): Promise<TableExtension> {
  const { columns, delimiter = " ", masks, cards } = await readHead(window, reading);
  const declared = columns.map((column) => declaredColumn(column, reading));
  if (declared.length === 0) throw badLine(reading, 1, `the ECSV header lists no columns under datatype: ${AS_PLAIN}`);
  if (!/^[ ,;|\t]$/.test(delimiter)) throw badLine(reading, 1, `the delimiter ${shown(delimiter)} is not one of ECSV`);
  const positions = new Map(columns.map(({ name }, cell) => [name, cell]));
  const maskOf = columns.map(({ name }) => (masks.has(`${name}.mask`) ? positions.get(`${name}.mask`) : undefined));
  const kept = [...columns.keys()].filter((cell) => masks.size === 0 || !maskOf.includes(cell));
  const table = new DeclaredTable(
    kept.map((cell) => declared[cell]),
    store,
    reading.host.limits,
  );
  try {
    const { row, places } = await readNames(window, delimiter, declared);
    const placeOf = (column: number | undefined): number | undefined =>
      column === undefined ? column : places[column];
    const fillers = kept.map((own, i) =>
      filler(table.cells[i], row, places[own], columns[own].subtype, placeOf(maskOf[own])),
    );
    for (;;) {
      for (let next; window.at < window.end && (next = row.split()) >= 0; window.at = next) {
        const { count, lines } = row.cells;
        if (count > 0) {
          if (count !== columns.length)
            throw new FunError(
              "BAD_DATA",
              `${counted(count, "value")}, but the header declares ${counted(columns.length, "column")}`,
            );
          for (const fill of fillers) fill();
          table.endRow();
        }
        window.line += lines;
      }
      if (window.ended) break;
      await table.drain();
      await window.more();
    }
    if (window.at < window.end) throw new FunError("BAD_DATA", UNCLOSED);
  } catch (error) {
    throw atLine(error, reading, window.line);
  }
  return table.finish(cards);
}

async function readHead(window: TextWindow, reading: Reading): Promise<AstropyMetadata> {
  const lines: string[] = [];
  while (window.at < window.end || (await window.ahead(1))) {
    const text = window.text().trimStart();
    const line = window.line === 1 && /^sep=.$/.test(text) ? "" : text;
    if (line.includes("%ECSV") && /^"|[,;\t]$/.test(line) && lines.every((above) => above === ""))
      throw badLine(reading, window.line, `a spreadsheet has changed the ECSV header: ${AS_PLAIN}`);
    if (line !== "" && !line.startsWith("#")) break;
    if (window.mark.position > reading.host.limits.textBytes)
      throw new FunError("LIMIT", `the header is longer than the limit of ${reading.host.limits.textBytes} bytes`);
    // Every line keeps its place, for the numbers in messages.
    lines.push(/^##|^# ?%ECSV/.test(line) ? "" : line.replace(/^# ?/, ""));
    window.skipLine();
  }
  return readAstropyYaml(lines.join("\n"));
}

/** `float64[2,3]` has the slowest axis first, and `null` for one whose length varies. */
const ARRAY = /^(\w+)\[((?:\d+,)*(?:\d+|null))\]$/;

function arrayOf(subtype = ""): { readonly type: ColumnType; readonly axes: number[] } | undefined {
  const [, element = "", axes = ""] = ARRAY.exec(subtype.replaceAll(" ", "")) ?? [];
  const type = TYPES.get(element);
  return type && { type, axes: axes.split(",").map(Number).reverse() };
}

function declaredColumn(
  { name, datatype, subtype, unit, notes, described }: AstropyMetadata["columns"][number],
  { file }: Reading,
): DeclaredColumn {
  const array = arrayOf(subtype);
  const type = array?.type ?? TYPES.get(datatype) ?? (AS_STRING.test(datatype) ? "string" : undefined);
  if (!type)
    throw new FunError("BAD_DATA", `column ${name} has the datatype ${shown(datatype)}, which is not one of ECSV`, {
      file,
    });
  const isBits =
    type === "bool" && notes.others?.some((note) => note.name === BITS_NOTE && /X/.test(String(note.value)));
  const column = { name, unit, ...described, type: isBits ? ("bits" as const) : type, repeat: 1 };
  if (!array) return column;
  const variable = array.axes.some(Number.isNaN);
  if (type === "string") return { ...column, strings: true, shape: variable ? undefined : [1, ...array.axes] };
  if (variable) return { ...column, variable };
  const repeat = array.axes.reduce((product, length) => product * length);
  return { ...column, repeat, shape: array.axes.length > 1 ? array.axes : undefined };
}

/** Consumes the line of names, and finds each column's place in it. An editor may have changed their order or the delimiter. */
async function readNames(
  window: TextWindow,
  declared: string,
  columns: readonly DeclaredColumn[],
): Promise<{ row: Row; places: number[] }> {
  if (!(await window.ahead(MOST_NAME_LINES)))
    throw new FunError("TRUNCATED", "the file ends before the line of column names");
  const line = window.text();
  const others = [",", ";", "\t"].filter((one) => line.includes(one));
  const delimiter = columns.length === 1 || line.includes(declared) ? declared : (others.at(0) ?? declared);
  const row = new Row(window, delimiter.charCodeAt(0), columns.length);
  const next = row.split();
  if (next < 0) throw new FunError("BAD_DATA", UNCLOSED);
  const { count, lines } = row.cells;
  if (count !== columns.length)
    throw new FunError(
      "BAD_DATA",
      `${counted(count, "name")}, but the header declares ${counted(columns.length, "column")}: ${AS_PLAIN}`,
    );
  const names = columns.map((_, cell) => row.text(cell).trim());
  const exact = new Map(names.map((name, cell) => [name, cell]));
  const anyCase = new Map(names.map((name, cell) => [name.toUpperCase(), cell]));
  const taken = new Set<number>();
  const places = columns.map(({ name }, own) => {
    const place = names[own] === name.trim() ? own : (exact.get(name.trim()) ?? anyCase.get(name.trim().toUpperCase()));
    if (place === undefined || taken.has(place))
      throw new FunError("BAD_DATA", `the header's column ${shown(name)} is not among these names: ${AS_PLAIN}`);
    taken.add(place);
    return place;
  });
  window.at = next;
  window.line += lines;
  return { row, places };
}

/** The strings and the bare words of a JSON array. JSON.parse would round long integers, and knows no NaN. */
const JSON_ELEMENT = /"[^"\\]*(?:\\.[^"\\]*)*"|[^\s,[\]]+/g;
const COMPLEX = /^\(?(.*?[^e(])??([+-]?(?:[\d.]+(?:e[+-]?\d+)?|nan|inf(?:inity)?))j\)?$/i;

/** Gives the collector the row's cell. */
function filler(
  into: CellCollector,
  row: Row,
  cell: number,
  subtype: string | undefined,
  mask: number | undefined,
): () => void {
  const { cells, window } = row;
  const { type, name } = into.column;
  const add = (word: string): void => {
    if (type === "string")
      return into.addString(word.startsWith('"') ? jsonString(word, name) : word === "null" ? "" : word);
    if (type !== "c64" && type !== "c128") return into.addText(word);
    const [, real = "0", imaginary] = (word.length < 200 ? COMPLEX.exec(word) : null) ?? [
      "",
      word,
      word === "null" ? word : "0",
    ];
    into.addText(real);
    into.addText(imaginary);
  };
  if (arrayOf(subtype)) {
    return () => {
      const text = row.text(cell).trim();
      if (text === "" || text === "null") return;
      if (!text.startsWith("[") || !text.endsWith("]"))
        throw new FunError("BAD_DATA", `${shown(text)} in column ${name} is no JSON array`);
      const hidden = mask === undefined ? undefined : row.text(mask).match(JSON_ELEMENT);
      text.match(JSON_ELEMENT)?.forEach((word, i) => add(hidden?.[i] === "true" ? "null" : word));
    };
  }
  const isNumber = /^[iuf]\d/.test(type);
  const exact = type.startsWith("f") ? INTEGER | LONG | REAL : INTEGER | LONG;
  return () => {
    const [start, end, kind] = [cells.starts[cell], cells.ends[cell], cells.kinds[cell]];
    if (kind === EMPTY || (mask !== undefined && row.text(mask) === "True")) return;
    if (type === "string")
      return kind & ESCAPED ? into.addString(row.text(cell)) : into.addBytes(window.bytes, start, end);
    if (isNumber && scanNumber(window.bytes, start, POINT, POINT, cells, cell) === end && cells.kinds[cell] & exact)
      return into.add(cells.values[cell]);
    add(row.text(cell).trim());
  };
}

function jsonString(word: string, column: string): string {
  try {
    return JSON.parse(word) as string;
  } catch {
    throw new FunError("BAD_DATA", `${shown(word)} in column ${column} is no JSON string`);
  }
}

/** Cuts rows by the rules of CSV alone. The plain reader's guesses, such as single quotes, would change declared strings. */
class Row {
  readonly cells = new Cells();
  private namesAreClosed: boolean | undefined;

  constructor(
    readonly window: TextWindow,
    private readonly delimiter: number,
    private readonly width: number,
  ) {
    this.cells.reserve(width + 1);
  }

  text(cell: number): string {
    return cellText(this.window.bytes, this.cells, cell);
  }

  /** Gives where the next row starts, or -1 if this one runs past the window. A comment or a blank line has no cells. */
  split(): number {
    const { cells, window, delimiter } = this;
    const { bytes } = window;
    const isPadding = (byte: number): boolean => byte === BLANK || (byte === TAB && delimiter !== TAB);
    let { at } = window;
    cells.count = 0;
    cells.lines = 1;
    for (; ; at++) {
      while (isPadding(bytes[at])) at++;
      if (cells.count === 0 && (bytes[at] === HASH || bytes[at] === 0x1a)) break;
      if (isLineEnd(bytes[at]) && (cells.count === 0 || delimiter === BLANK)) break;
      let [start, end, kind] = [at, at, TEXT];
      if (bytes[at] === QUOTE) {
        for (start = ++at; bytes[at] !== QUOTE || bytes[at + 1] === QUOTE; at++) {
          if (at >= window.end) return -1;
          if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) cells.lines++;
          if (bytes[at] !== QUOTE) continue;
          kind |= ESCAPED;
          at++;
        }
        if (at >= window.end) return -1;
        for (end = at++; bytes[at] !== delimiter && isPadding(bytes[at]); ) at++;
        if (bytes[at] !== delimiter && !isLineEnd(bytes[at]))
          throw new FunError("BAD_DATA", "text follows a closing quote");
      } else {
        while (bytes[at] !== delimiter && !isLineEnd(bytes[at])) at++;
        for (end = at; end > start && isPadding(bytes[end - 1]); ) end--;
      }
      cells.set(Math.min(cells.count++, this.width), start === end ? EMPTY : kind, start, end);
      if (bytes[at] !== delimiter) break;
    }
    // A delimiter may close each row, if one closes the first line.
    const isClosed = cells.count === this.width + 1 && cells.kinds[this.width] === EMPTY;
    if ((this.namesAreClosed ??= isClosed) && isClosed) cells.count--;
    return window.nextLine(at);
  }
}
