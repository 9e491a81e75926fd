import { type Column, FunError, type Host, parseTypeCode, suggest } from "@funtools-ts/core";
import { type NamedColumn, parseColumnList } from "./column-names.js";

/** The keywords of `TEXT()`. One that is undefined is settled from the file. */
export interface TextOptions {
  readonly delims: string | undefined;
  readonly comchars: string;
  readonly cols: readonly NamedColumn[] | undefined;
  /** The lines that end a table. */
  readonly eot: readonly string[] | undefined;
  readonly null1: Pick<Column, "type" | "repeat"> | undefined;
  readonly alen: number | undefined;
  readonly nullvalues: boolean | undefined;
  readonly whitespace: boolean;
  readonly header: boolean | "comment" | undefined;
  readonly units: boolean | undefined;
  readonly i2f: boolean;
  /** 0: comments never end the table. 1: they do. 2: so do blank lines. By default only those of a heading do. */
  readonly comeot: number | undefined;
  readonly lazyeot: boolean | undefined;
  readonly hcolfmt: string | undefined;
  readonly debug: boolean;
  readonly skip: number | undefined;
  readonly decimal: "." | "," | undefined;
  readonly missing: readonly string[];
  readonly ragged: boolean;
  readonly strings: boolean;
  readonly quotes: boolean | undefined;
}

type Key = keyof TextOptions;

const KEYS = (
  "delims comchars cols eot null1 alen nullvalues whitespace header units i2f comeot lazyeot hcolfmt debug " +
  "skip decimal missing ragged strings quotes"
).split(" ");

const VARIABLES: Partial<Record<Key, string>> = {
  delims: "TEXT_DELIMS",
  comchars: "TEXT_COMCHARS",
  cols: "TEXT_COLUMNS",
  eot: "TEXT_EOT",
  null1: "TEXT_NULL1",
  alen: "TEXT_ALEN",
  hcolfmt: "TEXT_HCOLFMT",
};

/** The manual's names for the types of text columns. The C tools read the first letter of `int` as a type code. */
const TYPE_WORDS = new Map(Object.entries({ int: "I", float: "E", double: "D", string: "16A" }));

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", f: "\f", v: "\v", "\\": "\\" };

/** Reads what stands in the parentheses of `TEXT()`, with the environment's values for what it leaves out. */
export function parseOptions(argument: string, host: Pick<Host, "env">): TextOptions {
  const given = splitKeywords(argument);
  const text = (key: Key): string | undefined => {
    const variable = VARIABLES[key];
    const value = given.get(key) ?? (variable && host.env(variable));
    return value ? value.replace(/\\([ntrfv\\])/g, (_, letter: string) => ESCAPES[letter]) : undefined;
  };
  const read = <T>(key: Key, expected: string, parse: (value: string) => T | undefined): T | undefined => {
    const value = text(key);
    const parsed = value === undefined ? undefined : parse(value);
    if (value === undefined || parsed !== undefined) return parsed;
    throw new FunError("BAD_ARGUMENT", `${key} of TEXT() must be ${expected}, not ${JSON.stringify(value)}`);
  };
  const flag = (key: Key): boolean | undefined => read(key, "true or false", parseFlag);
  const ascii = (key: Key): string | undefined =>
    read(key, "ASCII characters", (value) => (/^\p{ASCII}+$/u.test(value) ? value : undefined));
  const cols = text("cols");
  return {
    delims: ascii("delims"),
    comchars: ascii("comchars") ?? "#",
    cols: cols === undefined ? undefined : parseColumnList(cols),
    eot: text("eot")?.replace(/\n$/, "").split("\n"),
    null1: read("null1", "a type such as J, D or A", parseNullType),
    alen: read("alen", "a number of bytes", (value) => (/^0*[1-9]\d*$/.test(value) ? Number(value) : undefined)),
    nullvalues: flag("nullvalues"),
    whitespace: flag("whitespace") ?? false,
    header: read("header", "true, false or comment", (value) =>
      /^comment$/i.test(value) ? "comment" : parseFlag(value),
    ),
    units: flag("units"),
    i2f: flag("i2f") ?? false,
    comeot: read("comeot", "0, 1 or 2", (value) => {
      const on = parseFlag(value);
      return value === "2" ? 2 : on === undefined ? undefined : Number(on);
    }),
    lazyeot: flag("lazyeot"),
    hcolfmt: text("hcolfmt"),
    debug: flag("debug") ?? false,
    skip: read("skip", "a number of lines", (value) => (/^\d+$/.test(value) ? Number(value) : undefined)),
    decimal: read("decimal", '"." or ","', (value) => (value === "." || value === "," ? value : undefined)),
    missing: text("missing")?.split(/[\s,]+/) ?? [],
    ragged: flag("ragged") ?? false,
    strings: flag("strings") ?? false,
    quotes: flag("quotes"),
  };
}

/** The delimiter that `TEXT()` gives an output, which has no use for any other keyword. */
export function outputDelimiter(argument: string): string | undefined {
  const other = [...splitKeywords(argument).keys()].find((key) => key !== "delims");
  if (other) throw new FunError("BAD_ARGUMENT", `TEXT() of an output takes only delims=, not ${other}=`);
  return parseOptions(argument, { env: () => undefined }).delims;
}

function parseFlag(value: string): boolean | undefined {
  if (/^(true|t|yes|y|on|1)$/i.test(value)) return true;
  return /^(false|f|no|n|off|0)$/i.test(value) ? false : undefined;
}

function parseNullType(value: string): TextOptions["null1"] {
  const code = TYPE_WORDS.get(value.toLowerCase()) ?? value;
  return /^\d*A$|^1?[BIUJVKED]$/i.test(code) ? parseTypeCode(code) : undefined;
}

function splitKeywords(argument: string): Map<string, string> {
  if (!argument.includes("=")) return new Map(argument.trim() ? [["cols", argument.replace(/["']/g, "")]] : []);
  const given = new Map<string, string>();
  const item = /[\s,]*(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)'|\(([^)]*)\)|((?:[^\s,"']|,(?=\w+:))+))[\s,]*/y;
  while (item.lastIndex < argument.length) {
    const place = { text: argument, offset: item.lastIndex };
    const match = item.exec(argument);
    if (!match) {
      throw new FunError("SYNTAX", 'TEXT() takes a list of columns, or keywords such as cols="x:I,y:I"', { place });
    }
    const key = match[1].toLowerCase();
    if (!KEYS.includes(key)) {
      throw new FunError("SYNTAX", `TEXT() has no keyword ${match[1]}: ${suggest(key, KEYS)}`, { place });
    }
    given.set(key, match.slice(2).join(""));
  }
  return given;
}
