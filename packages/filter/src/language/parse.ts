// The way in to our own language, which covers region files and REGION tables too.

import { decodeLatin1, FunError, type Host, indexOfColumn, type Source } from "@funtools-ts/core";
import { errorAt, type SourceText } from "../expression/syntax.js";
import type { IndexSettings } from "../index-search/indexed-ranges.js";
import { headerValue, isSet, type Surroundings } from "../query/prepare.js";
import type { Mask, Query } from "../query/tree.js";
import { meaningOf } from "./meaning.js";
import type { Include, Script } from "./nodes.js";
import { type ParseOptions, parseScript } from "./parser.js";
import { withLineEnds } from "./properties.js";
import { type Roles, rolesOf } from "./roles.js";
import { requireNoFileName, requireNoLoneValue } from "./slips.js";

/** A filter with all that it includes. */
export interface Program {
  readonly main: Script;
  /** By the name after the `@`. */
  readonly files: ReadonlyMap<string, Script | Mask>;
  readonly roles: Roles;
  readonly index: Script["index"];
  /** FILTER_PAINT: a later region or exclusion covers those before it. */
  readonly paint: boolean;
}

interface Loaded {
  /** The characters of the file and of all that it includes, as often as it includes them. */
  readonly size: number;
  readonly depth: number;
}

// Files that include each other many times must not multiply the work, however short they are.
const MOST_REPEATED = 2 ** 22;
const LEAST_SIZE = 64;

async function loadProgram(text: string, host: Host, options: ParseOptions): Promise<Program> {
  const { nesting, textBytes, shapes: mostShapes } = host.limits;
  const files = new Map<string, Script | Mask>();
  const loaded = new Map<string, Loaded>();
  const index = {};
  let repeated = 0;
  let shapes = 0;

  function countShape(file: string | undefined): void {
    if (++shapes > mostShapes) throw new FunError("LIMIT", `there are more than ${mostShapes} regions`, { file });
  }

  /** The shapes on whole lines are counted as they come, so that a file with too many is never held. */
  function watched(source: Source): Source {
    const { name, size, access } = source;
    if ((size ?? Infinity) < mostShapes) return source;
    async function read(into: Uint8Array, position: number): Promise<number> {
      const length = await source.read(into, position);
      const text = new TextDecoder().decode(into.subarray(0, length));
      withLineEnds({ text: text.slice(text.indexOf("\n"), text.lastIndexOf("\n")), file: name }, (word) => {
        if (!options.isColumn(word)) countShape(name);
      });
      return length;
    }
    return { name, size, access, read, close: () => source.close() };
  }

  async function follow(script: Script, length: number, chain: readonly string[]): Promise<Loaded> {
    Object.assign(index, script.index);
    let [size, depth] = [Math.max(length, LEAST_SIZE), 0];
    for (const include of script.includes) {
      const { name, at } = include;
      if (chain.includes(name)) throw errorAt(at, `${name} includes itself`, "LIMIT");
      repeated += loaded.get(name)?.size ?? 0;
      if (repeated > MOST_REPEATED)
        throw errorAt(at, `files are included again and again, past ${MOST_REPEATED} characters`, "LIMIT");
      const file = loaded.get(name) ?? (chain.length < nesting ? await load(include, chain) : { size: 0, depth: 0 });
      size += file.size;
      depth = Math.max(depth, file.depth + 1);
      if (chain.length + depth > nesting) throw errorAt(at, `includes are nested more than ${nesting} deep`, "LIMIT");
      if (size > textBytes) throw errorAt(at, `the included text is longer than ${textBytes} bytes`, "LIMIT");
    }
    return { size, depth };
  }

  async function load({ name }: Include, chain: readonly string[]): Promise<Loaded> {
    const before = shapes;
    const content = await readInclude(name, host, watched, () => countShape(name));
    if (typeof content === "string") shapes = before;
    const file = typeof content === "string" ? await parseFile({ text: content, file: name }) : content;
    files.set(name, file);
    const length =
      typeof content === "string" ? content.length : "statements" in file ? LEAST_SIZE * (shapes - before) : 0;
    const result = "statements" in file ? await follow(file, length, [...chain, name]) : { size: LEAST_SIZE, depth: 0 };
    loaded.set(name, result);
    return result;
  }

  async function parseFile(source: SourceText): Promise<Script> {
    if (!/^\s*<[?!a-z]/i.test(source.text)) return parse(source);
    return (await import("./region-xml.js")).readRegionXml(source, () => countShape(source.file));
  }

  function parse(source: SourceText): Script {
    const script = parseScript(source, options, () => countShape(source.file));
    requireNoLoneValue(script, source);
    return script;
  }

  requireNoFileName(text);
  const main = parse({ text });
  await follow(main, text.length, []);
  const paint = isSet("FILTER_PAINT", host);
  return { main, files, roles: rolesOf(main, files), index, paint };
}

/** The text of a filter, a REGION table or a mask. */
async function readInclude(
  name: string,
  host: Host,
  watched: (source: Source) => Source,
  onShape: () => void,
): Promise<string | Script | Mask> {
  if (!name.endsWith("]")) {
    // It is opened once, as a pipe cannot be opened again.
    const source = await host.source(name);
    try {
      const head = new Uint8Array(10);
      await source.read(head, 0);
      if (decodeLatin1(head) !== "SIMPLE  = ") return await host.readText(watched(source));
    } finally {
      await source.close();
    }
  }
  const { readFitsInclude } = await import("./region-table.js");
  return readFitsInclude(name, host, onShape);
}

/** A text's query, and what else it says. */
export interface Parsed {
  readonly query: Query;
  readonly index?: IndexSettings;
  /** The regions that ds9 tags as background. If all are, they are the query too. */
  readonly background?: (() => Query) | undefined;
  readonly onlyBackground?: boolean;
}

/** The expression of a computed column, which may be a lone number. */
export async function parseValue(text: string, surroundings: Surroundings): Promise<Query> {
  if (text.trim() === "") throw new FunError("SYNTAX", "a computed column needs an expression after its :=");
  return (await parseText(`(${text})`, { ...surroundings, narrows: true })).query;
}

export async function parseText(
  text: string,
  surroundings: Surroundings & Pick<ParseOptions, "drawn">,
  inOrder = false,
): Promise<Parsed> {
  const { host, columns, header, primaryHeader, narrows, drawn } = surroundings;
  const columnOf = (name: string): (typeof columns)[number] | undefined => columns[indexOfColumn(columns, name)];
  const options: ParseOptions = {
    limits: host.limits,
    narrows,
    inOrder,
    drawn,
    isColumn: (name) => columnOf(name) !== undefined,
    isFlag(name) {
      const column = columnOf(name);
      if (column) return column.type === "bool" || (column.type === "bits" && column.repeat === 1);
      return [0, 1].includes(Number(headerValue(name, surroundings)?.value));
    },
    isCard: (name) => [header, primaryHeader].some((one) => (one?.card(name)?.type ?? "commentary") !== "commentary"),
    isPadded: columns.some(({ digits }) => digits) ? (name) => Boolean(columnOf(name)?.digits) : undefined,
  };
  const program = await loadProgram(text, host, options);
  if (drawn) return { query: meaningOf(program, new Set(), options) };
  const { notSource, notBackground, onlyBackground } = program.roles;
  const background = notBackground && ((): Query => meaningOf(program, notBackground, options));
  return { query: meaningOf(program, notSource, options), index: program.index, background, onlyBackground };
}
