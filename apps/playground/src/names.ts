import type { FileInfo, Query } from "./protocol.js";

/** The brackets of a name. The worker opens the same text that the commands show, so the two cannot differ. */
export function bracketsOf(query: Query): string {
  const { extension, copyOthers, section, bincols, plane, regions } = query;
  const filter = query.dialect ? undefined : query.filter;
  const first = [
    extension.key + (copyOthers ? "+" : ""),
    section,
    bincols && `bincols=${bincols}`,
    extension.planes > 1 && `plane=${plane ?? 1}`,
  ];
  // A coordinate system that the filter names would last into the regions.
  const system = filter && regions && extension.kind === "table" ? "physical;" : "";
  return [first.filter(Boolean).join(","), filter, regions && system + regions]
    .map((part) => (part ? `[${part}]` : ""))
    .join("");
}

/** The brackets of a filter in another language, which can hold none of ours. It may be typed with its own. */
export function foreignBrackets({ extension: { key }, filter, dialect }: Query): string | undefined {
  if (!dialect || !filter) return undefined;
  // CIAO counts blocks from 1, and a lone word in a bracket would name an extension.
  const block = dialect === "ciao" && /^\d+$/.test(key) ? Number(key) + 1 : key;
  const own = filter.startsWith("[") ? filter : `[${filter.replace(/^\w+$/, "($&)")}]`;
  return block === "" || /^\[\w+\]\[/.test(own) ? own : `[${block}]${own}`;
}

/** A command's line, in which the query stands for its input. A foreign filter may need a command before it. */
export function commandOf({ name, format }: FileInfo, words: readonly (string | Query)[]): string {
  const line = (input: string): string => commandLine(words.map((word) => (typeof word === "string" ? word : input)));
  const query = words.find((word) => typeof word !== "string");
  const foreign = query && foreignBrackets(query);
  if (!foreign) return line(pathOf(name) + (query ? bracketsOf(query) : ""));
  const { extension, dialect, section, regions, bincols } = query;
  const input = `${dialect}:${pathOf(name)}${foreign}`;
  if (section || regions || extension.planes > 1) {
    const first = commandLine([extension.kind === "table" ? "funtable" : "funimage", input, "stdout"]);
    return `${first} | ${line(`stdin${bracketsOf(query)}`)}`;
  }
  // A pipe would not pass on the area that the filter's own regions leave.
  const variable = format === "text" ? "TEXT_BINCOLS" : "FITS_BINCOLS";
  return (bincols ? `${variable}=${commandLine([bincols])} ` : "") + line(input);
}

/** A file's name as a path, so that no tool takes it for a switch, a command, a view or a socket. */
function pathOf(name: string): string {
  return /^\w[\w+-]*\.[\w.+-]+$/.test(name) ? name : `./${name}`;
}

/** A line for a POSIX shell in which each word stands for itself. */
function commandLine(words: readonly string[]): string {
  return words.map((word) => (/^[\w.,:/+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(" ");
}

/** A region file's name as a filter can write it after an `@`. */
export function includeName(name: string): string {
  return name.replace(/[^\w.-]/g, "_");
}

/** The name of a file that is made from another. */
export function derivedName(name: string, ending: string): string {
  const stem = name.replace(/(\.\w+)?(\.gz|\.fz)?$/i, "").replace(/[^\w+-]+/g, "_");
  return `${stem.replace(/^[_+-]+/, "") || "data"}${ending}`;
}
