import { FunError } from "../errors.js";
import type { Filter, QueryTree } from "../filter-plugin.js";
import type { OpenOptions } from "../handle-types.js";
import type { FormatPlugin } from "../plugin.js";
import { suggest } from "../suggest.js";
import { splitBrackets, splitItems } from "./brackets.js";
import { sectionOf, takeSection } from "./section.js";
import type { ExtensionId, Spec } from "./spec.js";

const CORE_SETTINGS = ["bincols", "vcol", "bitpix", "plane"];
const WORD = /^\s*([A-Za-z]\w*)\s*\((.*)\)\s*$/s;
const SETTING = /^\s*([A-Za-z]\w*)\s*=\s*([^=&|<>][^&|<>]*|".*"\s*|'.*'\s*)$/s;
const EXTENSION = /^\s*(?:(\d+)|([\w.-]+|[A-Za-z_][\w-]*(?: [A-Za-z_][\w-]*)+)|"([^"]*)"|'([^']*)')?\s*(\+?)\s*$/;
const VERSION = /^\s*(\d+)\s*(\+?)\s*$/;

type Formats = readonly Pick<FormatPlugin, "words" | "settings">[];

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

  const { extension, copyOthers } = takeExtension(groups[0] ?? [], name);
  let section: Spec["section"];
  for (const items of groups) {
    const taken = section ? undefined : takeSection(items);
    if (taken) [section] = [taken.section, items.splice(0, taken.length)];
  }
  const filters = groups.map((items) => items.join(",").trim()).filter((text) => !/^[\s,]*$/.test(text));
  return { file, extension, copyOthers, format, section, settings, filter: allOf(filters) };
}

/** The texts and queries of a filter, less those that are blank. */
export function partsOfFilter(filter: Filter | undefined): (string | QueryTree)[] {
  if (typeof filter === "string") return filter.trim() ? [filter.trim()] : [];
  return !filter ? [] : "kind" in filter ? [filter] : filter.flatMap(partsOfFilter);
}

/** The filter that passes what each of these passes; undefined if they test nothing. */
export function allOf(...filters: (Filter | undefined)[]): Filter | undefined {
  const parts = filters.flatMap(partsOfFilter);
  return parts.length > 1 ? parts : parts[0];
}

/** For messages and reports. It is never parsed. */
export function filterText(filter: Filter | undefined): string {
  const texts = partsOfFilter(filter).map((part) => (typeof part === "string" ? part : "a program's query"));
  return texts.length === 1 ? texts[0] : texts.map((text) => `(${text})`).join("&&");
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
  };
}
