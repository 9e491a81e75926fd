import {
  type Column,
  type ColumnType,
  distinctNames,
  FunError,
  type Header,
  type Sink,
  stringCount,
  type Writer,
  type WriterContext,
} from "@funtools-ts/core";
import {
  cellSpeller,
  type NamedValue,
  notesOf,
  parametersOf,
  type Spelling,
  spooledWriter,
  statedFrame,
} from "@funtools-ts/core/declared";
import { COLUMN_GROUP, groupName, TYPES } from "./field.js";

/** VOTable's only unsigned type is the byte. */
const SIGNED: Partial<Record<ColumnType, ColumnType>> = { i8: "i16", u16: "i32", u32: "i64", u64: "i64" };
const WORDS: Spelling = { missing: "", nan: "NaN", infinity: "+Inf", negativeInfinity: "-Inf", true: "T", false: "F" };
const MOST_LONG = 2n ** 63n - 1n;

/** What XML 1.0 has no way to write. */
const FORBIDDEN = /[^\t\n\r -\ufffd]/g;
const ESCAPES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function escaped(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, (letter) => ESCAPES[letter] ?? `&#${letter.charCodeAt(0)};`);
}

/** An element of the head, as lines. Attributes that are undefined are left out. */
function element(
  name: string,
  attributes: Readonly<Record<string, string | undefined>>,
  children: readonly string[] = [],
): string[] {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escaped(value)}"`,
  );
  const start = `<${name}${pairs.join("")}`;
  return children.length === 0 ? [`${start}/>`] : [`${start}>`, ...children.map((line) => `  ${line}`), `</${name}>`];
}

function described(text: string | undefined): string[] {
  return text ? [`<DESCRIPTION>${escaped(text)}</DESCRIPTION>`] : [];
}

export function createVoTableWriter(sink: Sink, context: WriterContext): Writer {
  return spooledWriter(sink, context, ({ columns, header }) => {
    /** The columns that turn out to hold more than ASCII. */
    const unicode = new Set<number>();
    return {
      cells(index, data, rows) {
        const column = columns[index];
        const elementsOf = cellSpeller(column, data, rows, spellingOf(column));
        if (column.type === "string") {
          const width = stringCount(column) > 1 ? Number(column.shape?.[0]) : 0;
          return (i) => {
            const text = elementsOf(i)
              .map((one) => one.padEnd(width))
              .join("");
            if (/^[ -~]*$/.test(text)) return escaped(text);
            if (text.search(FORBIDDEN) >= 0)
              throw new FunError("UNSUPPORTED", `column ${column.name} has a control character, which XML cannot hold`);
            if (/\P{ASCII}/u.test(text)) unicode.add(index);
            return escaped(text);
          };
        }
        return (i) => {
          const words = elementsOf(i);
          const odd = column.type === "u64" ? words.find((word) => BigInt(word) > MOST_LONG) : undefined;
          if (odd)
            throw new FunError(
              "UNSUPPORTED",
              `${odd} in column ${column.name} does not fit a long, the widest integer of VOTable`,
            );
          return words.join(" ");
        };
      },
      row: (cells) => `<TR><TD>${cells.join("</TD><TD>")}</TD></TR>\n`,
      head: async (rowCount) => headOf(columns, header, unicode, rowCount),
      tail: "</TABLEDATA></DATA>\n</TABLE>\n</RESOURCE>\n</VOTABLE>\n",
    };
  });
}

function nullOf({ null: stored, type }: Column): string | undefined {
  return stored === undefined ? undefined : type === "u64" ? "-1" : String(stored);
}

/** An empty cell is null, but an element of an array needs a word. */
function spellingOf(column: Column): Spelling {
  if (column.type === "bits") return { ...WORDS, true: "1", false: "0" };
  if (column.repeat === 1 && !column.variable) return WORDS;
  return { ...WORDS, missing: nullOf(column) ?? "?" };
}

function arraysizeOf(column: Column): string | undefined {
  const { type, repeat, variable, shape = [] } = column;
  const fills = shape.length > 1 && shape.reduce((product, length) => product * length) === repeat;
  if (type === "string" && stringCount(column) > 1)
    return variable ? `${shape[0]}x*` : (fills ? shape : [shape[0], stringCount(column)]).join("x");
  if (variable || repeat === 0) return "*";
  return fills ? shape.join("x") : repeat === 1 ? undefined : String(repeat);
}

function parameter({ name, value, comment }: NamedValue): string[] {
  if (name === "COMMENT" || name === "HISTORY") return element("INFO", { name, value: String(value) });
  const isText = typeof value === "string" || (typeof value === "bigint" && BigInt.asIntN(64, value) !== value);
  const datatype = isText
    ? "char"
    : typeof value === "bigint"
      ? "long"
      : typeof value === "number"
        ? "double"
        : "boolean";
  return element(
    "PARAM",
    { name, datatype, arraysize: isText ? "*" : undefined, value: String(value) },
    described(comment),
  );
}

function headOf(columns: readonly Column[], header: Header, unicode: ReadonlySet<number>, rowCount: number): string {
  const systems = new Map<string, string[]>();
  /** Declares a COOSYS, and gives its ID. */
  const systemId = (name = "", year?: string): string | undefined => {
    const frame = statedFrame(name, year);
    if (!frame || frame.system === "FK4-NO-E") return undefined;
    const equinox = frame.equinox === undefined ? undefined : `${frame.system === "FK4" ? "B" : "J"}${frame.equinox}`;
    const ID = `coosys-${frame.system}${equinox ? `-${equinox}` : ""}`;
    systems.set(ID, element("COOSYS", { ID, system: equinox ? `eq_${frame.system}` : frame.system, equinox }));
    return ID;
  };
  const yearOf = (value: unknown): string | undefined => (Number(value) > 0 ? String(Number(value)) : undefined);
  const common = systemId(header.string("RADESYS") ?? header.string("RADECSYS"), yearOf(header.get("EQUINOX")));

  const groups: string[] = [];
  const fields = distinctNames(columns).flatMap((name, i) => {
    const column = columns[i];
    const { ucd, utype, description, others = [] } = notesOf(column);
    if (others.length > 0)
      groups.push(
        ...element(
          "GROUP",
          { name: groupName(name), utype: COLUMN_GROUP },
          others.flatMap((one) => parameter({ ...one, comment: undefined })),
        ),
      );
    const [system, year] = ["RADE#", "EQUI#"].map((pattern) => others.find((one) => one.name === pattern)?.value);
    const ref =
      system === undefined
        ? /^pos.eq.(?:ra|dec)/i.test(ucd ?? "")
          ? common
          : undefined
        : systemId(String(system), yearOf(year));
    const datatype = unicode.has(i)
      ? "unicodeChar"
      : [...TYPES].find(([, type]) => type === (SIGNED[column.type] ?? column.type))?.[0];
    const values = nullOf(column) === undefined ? [] : element("VALUES", { null: nullOf(column) });
    const attributes = { name, datatype, arraysize: arraysizeOf(column), unit: column.unit, ucd, utype, ref };
    return element("FIELD", attributes, [...described(description), ...values]);
  });
  const parameters = parametersOf(header).filter(({ name }) => name !== "EXTNAME");
  const [infos, params] = [true, false].map((wanted) =>
    parameters.filter(({ name }) => /^(?:COMMENT|HISTORY)$/.test(name) === wanted).flatMap(parameter),
  );
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<VOTABLE version="1.4" xmlns="http://www.ivoa.net/xml/VOTable/v1.3">',
    "<RESOURCE>",
    ...[...systems.values()].flat(),
    element("TABLE", { name: header.string("EXTNAME"), nrows: String(rowCount) })[0].replace(/\/>$/, ">"),
    ...infos,
    ...params,
    ...fields,
    ...groups,
    "<DATA><TABLEDATA>\n",
  ];
  return lines.join("\n").replace(FORBIDDEN, " ");
}
