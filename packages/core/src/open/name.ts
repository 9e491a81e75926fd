// From a name's text to its spec.

import { FunError } from "../errors.js";
import type { OpenOptions } from "../model/handle.js";
import type { FormatPlugin } from "../model/plugin.js";
import { allOf, type ExtensionId, sectionOf, type Spec, takeSection } from "../model/spec.js";
import { suggest } from "../model/suggest.js";
import type { Setup } from "./setup.js";

/** Just past the quoted string that starts at `at`, or undefined. After a digit, a quote is a unit of angle. */
function endOfQuote(text: string, at: number): number | undefined {
  if ((text[at] !== '"' && text[at] !== "'") || /[\w.]/.test(text[at - 1] ?? "")) return undefined;
  const end = text.indexOf(text[at], at + 1);
  return end < 0 ? undefined : end + 1;
}

/** Splits a name into its file and the contents of the brackets that end it. Earlier brackets belong to the file. */
function splitBrackets(name: string): { file: string; brackets: string[] } {
  let brackets: string[] = [];
  let [depth, fileEnd, start] = [0, name.length, 0];
  for (let at = 0; at < name.length; at++) {
    const char = name[at];
    const quoteEnd = depth > 0 ? endOfQuote(name, at) : undefined;
    if (quoteEnd !== undefined) {
      at = quoteEnd - 1;
    } else if (char === "[") {
      if (depth === 0 && brackets.length === 0) fileEnd = at;
      if (depth++ === 0) start = at + 1;
    } else if (char === "]" && depth > 0) {
      if (--depth === 0) brackets.push(name.slice(start, at));
    } else if (depth === 0 && brackets.length > 0 && !/\s/.test(char)) {
      [brackets, fileEnd] = [[], name.length];
    }
  }
  if (depth > 0) throw new FunError("SYNTAX", "this [ is never closed", { place: { text: name, offset: start - 1 } });
  return { file: brackets.length > 0 ? name.slice(0, fileEnd).trimEnd() : name, brackets };
}

/** Splits at the commas that stand outside parentheses, brackets and quotes. Joining the parts gives the text back. */
function splitItems(text: string): string[] {
  const items: string[] = [];
  let [depth, start] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const quoteEnd = endOfQuote(text, at);
    if (quoteEnd !== undefined) at = quoteEnd - 1;
    else if ("([{".includes(text[at])) depth++;
    else if (")]}".includes(text[at])) depth--;
    else if (text[at] === "," && depth === 0) {
      items.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...items, text.slice(start)];
}

const OWN_LANGUAGE = "funtools";
const COMPUTED = /^\s*([A-Za-z_]\w*)\s*:=(.*)$/s;
const CORE_SETTINGS = ["bincols", "vcol", "bitpix", "plane"];
const WORD = /^\s*([A-Za-z]\w*)\s*\((.*)\)\s*$/s;
const SETTING = /^\s*([A-Za-z]\w*)\s*=\s*([^=&|<>][^&|<>]*|".*"\s*|'.*'\s*)$/s;
const EXTENSION = /^\s*(?:(\d+)|([\w.-]+|[A-Za-z_][\w-]*(?: [A-Za-z_][\w-]*)+)|"([^"]*)"|'([^']*)')?\s*(\+?)\s*$/;
const VERSION = /^\s*(\d+)\s*(\+?)\s*$/;

type Formats = readonly Pick<FormatPlugin, "words" | "settings">[];

/** The language of a name, by its prefix or else the usual one, and the name without a prefix. `sas:80` is a port. */
export function languageOf(name: string, { dialects }: Setup, usual = OWN_LANGUAGE): [language: string, rest: string] {
  const known = [OWN_LANGUAGE, ...dialects.map((dialect) => dialect.name)];
  const [prefix = "", word = ""] = /^\s*(\w+):(?!\d+(?:\[|$))/.exec(name) ?? [];
  const isPrefix = known.includes(word.toLowerCase());
  const language = (isPrefix ? word : usual).toLowerCase();
  if (!known.includes(language)) throw new FunError("BAD_ARGUMENT", `no dialect ${usual}: ${suggest(usual, known)}`);
  return [language, isPrefix ? name.slice(prefix.length) : name];
}

/** Undefined for our own language, and for names whose brackets belong to their parts. */
export function foreignSpec(language: string, name: string, { dialects }: Setup): Spec | undefined {
  const end = dialects.find((dialect) => dialect.name === language)?.fileLength(name);
  if (end === undefined || /^\s*(list|pipe):/i.test(name)) return undefined;
  return { file: name.slice(0, end).trim(), settings: {}, foreign: [{ dialect: language, text: name.slice(end) }] };
}

/** Parses the name of an input, in any language. */
export function parseName(name: string, setup: Setup, usual?: string): Spec {
  const [language, rest] = languageOf(name, setup, usual);
  return foreignSpec(language, rest, setup) ?? parseSpec(rest, setup.formats);
}

/** Parses `file[extension,section][filter]`. What nothing else claims is the filter, which has its own parser. */
export function parseSpec(name: string, formats: Formats, mode: "read" | "write" = "read"): Spec {
  // A command's brackets are its own.
  if (/^\s*pipe:/i.test(name)) return { file: name.trimStart(), settings: {} };
  const { file, brackets } = splitBrackets(name);
  const groups = brackets.map(splitItems);

  const [format] = take(groups, (item) => formatWord(item, formats), 1) as (Spec["format"] | undefined)[];
  const claiming = formats.filter(({ words }) => mode === "write" || (format && words?.includes(format.word)));
  const keys = [...CORE_SETTINGS, ...claiming.flatMap((plugin) => plugin.settings ?? [])];
  const settings = Object.fromEntries(take(groups, (item) => setting(item, keys)));
  const defined = take(groups, (item) => COMPUTED.exec(item)?.slice(1) as [string, string] | undefined);
  const computed = defined.length > 0 ? defined : undefined;

  const { extension, copyOthers } = takeExtension(groups[0] ?? [], name);
  let section: Spec["section"];
  for (const items of groups) {
    const taken = section ? undefined : takeSection(items);
    if (taken) [section] = [taken.section, items.splice(0, taken.length)];
  }
  const filters = groups.map((items) => items.join(",").trim()).filter((text) => !/^[\s,]*$/.test(text));
  return { file, extension, copyOthers, format, section, settings, filter: allOf(filters), computed };
}

/** Removes the items that `read` knows, up to `most` of them, and gives what it made of them. */
function take<T>(groups: string[][], read: (item: string) => T | undefined, most = Infinity): T[] {
  const found: T[] = [];
  groups.forEach((items, i) => {
    groups[i] = items.filter((item) => {
      const value = found.length < most ? read(item) : undefined;
      if (value !== undefined) found.push(value);
      return value === undefined;
    });
  });
  return found;
}

function formatWord(item: string, formats: Formats): Spec["format"] {
  const match = WORD.exec(item);
  const word = match?.[1].toUpperCase() ?? "";
  return match && formats.some(({ words }) => words?.includes(word)) ? { word, argument: match[2].trim() } : undefined;
}

function setting(item: string, keys: readonly string[]): [string, string] | undefined {
  const match = SETTING.exec(item);
  if (!match) return undefined;
  const [key, value] = [match[1].toLowerCase(), match[2].trim()];
  if (key === "binkey" || (key === "key" && /^\([A-Za-z]/.test(value))) return ["bincols", value];
  if (CORE_SETTINGS.includes(key)) return [key, value.replace(/^(["'])(.*)\1$/s, "$2")];
  return keys.includes(key) ? [key, value] : undefined;
}

function takeExtension(items: string[], text: string): Pick<Spec, "extension" | "copyOthers"> {
  const match = items.length > 0 ? EXTENSION.exec(items[0]) : null;
  if (!match) return {};
  items.shift();
  const [, index, word, doubleQuoted, quoted, plus] = match as (string | undefined)[];
  const name = word ?? doubleQuoted ?? quoted;
  const version = items.length > 0 ? VERSION.exec(items[0]) : null;
  if (version && name === undefined) {
    const message = `a number cannot follow here: a block factor needs a section, as in [*,${version[1]}]`;
    throw new FunError("SYNTAX", message, { place: { text, offset: text.indexOf(`,${items[0]}`) + 1 } });
  }
  if (version) items.shift();
  const copyOthers = Boolean(plus || version?.[2]);
  if (name !== undefined) return { extension: { name, version: version ? Number(version[1]) : undefined }, copyOthers };
  return { extension: index === undefined ? undefined : Number(index), copyOthers };
}

/** The spec with the parts that a program passed as options. */
export function withOptions(spec: Spec, options: OpenOptions, formats: Formats): Spec {
  const format = options.format === undefined ? spec.format : formatWord(options.format, formats);
  if (options.format !== undefined && !format) {
    const words = formats.flatMap((plugin) => plugin.words ?? []).map((word) => `${word}(...)`);
    throw new FunError("UNKNOWN_FORMAT", `no format claims ${options.format}: there are ${words.join(", ") || "none"}`);
  }
  const given = Object.entries(options.settings ?? {}).map(([key, value]) => [key.toLowerCase(), String(value)]);
  const known = [...CORE_SETTINGS, ...formats.flatMap((plugin) => plugin.settings ?? [])];
  for (const [key] of given)
    if (!known.includes(key)) throw new FunError("BAD_ARGUMENT", `no setting ${key}: ${suggest(key, known)}`);
  const extension: ExtensionId | undefined =
    typeof options.extension === "string" ? { name: options.extension } : options.extension;
  return {
    ...spec,
    extension: extension ?? spec.extension,
    copyOthers: options.copyOthers ?? spec.copyOthers,
    format,
    section: sectionOf(options.section) ?? spec.section,
    settings: { ...spec.settings, ...(Object.fromEntries(given) as Record<string, string>) },
    filter: allOf(options.filter ?? spec.filter),
    computed: options.computed ? Object.entries(options.computed) : spec.computed,
  };
}
