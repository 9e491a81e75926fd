import type { Query } from "./protocol.js";

/** The brackets of a name. The worker opens the same text that the commands show, so the two cannot differ. */
export function bracketsOf({ extension, copyOthers, section, bincols, plane, filter, regions }: Query): string {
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

/** A file's name as a path, so that no tool takes it for a switch, a command, a view or a socket. */
export function pathOf(name: string): string {
  return /^\w[\w+-]*\.[\w.+-]+$/.test(name) ? name : `./${name}`;
}

/** A line for a POSIX shell in which each word stands for itself. */
export function commandLine(words: readonly string[]): string {
  return words.map((word) => (/^[\w.,:/+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(" ");
}

/** The name of a file that is made from another. */
export function derivedName(name: string, ending: string): string {
  const stem = name.replace(/(\.\w+)?(\.gz|\.fz)?$/i, "").replace(/[^\w+-]+/g, "_");
  return `${stem.replace(/^[_+-]+/, "") || "data"}${ending}`;
}
