// CFITSIO's extended file names: `file[extension][col ...][row filter][bin ...]` and `file[extension][section]`.

import type { Derivation, Dialect, Host, Limits } from "@funtools-ts/core";
import type { Query } from "@funtools-ts/filter";
import { Meaning } from "../expression/meaning.js";
import type { Syntax } from "../expression/syntax.js";
import { errorAt, type Position, Scanner, scannerOfFile, unsupported } from "../scanner.js";
import { binningOf, type Histogram, histogram } from "./binning.js";
import { type ColumnEdit, columnEdits, editColumns } from "./columns.js";
import { CFITSIO, expression } from "./expression.js";

const EXTENSION =
  /\[\s*(?:(\d+)|([a-z_][\w-]*(?: [a-z_][\w-]*)*))(#?)\s*(?:,\s*(\d+)\s*)?(?:,\s*([iatb])[a-z]*\s*)?(#?)\]/iy;
const SECTION = /\[(?=\s*(?:-?\*|\d+\s*:))/y;
const SECTION_AXIS = /(?:(-?)\*|(\d+)\s*:\s*(\d+))(?:\s*:\s*(\d+))?/y;
const KINDS: Readonly<Record<string, RegExp>> = { i: /^IMAGE|^$/, a: /^TABLE/, t: /^TABLE/, b: /^BINTABLE/ };

/** A bracket's contents, which an `@file` holds back until there is a host to read it. */
type Part<T> = (host: Host) => Promise<T> | T;

function part<T>(scanner: Scanner, read: (scanner: Scanner) => T): Part<T> {
  const file = scanner.take(/@([^\]]+)/y)?.[1].trim();
  if (file !== undefined) return async (host) => (await scannerOfFile(file, host, /^[ \t]*\/\/.*/gm)).whole(read);
  const contents = read(scanner);
  return () => contents;
}

export function parse(text: string, limits: Limits): ReturnType<Dialect["parse"]> {
  const scanner = new Scanner({ text }, limits);
  const start = scanner.at;
  const isExtension = !scanner.peek(/\[(?:col|pix\w{0,2}) |\[bin[bijrd]?[ \]]/iy);
  const found = scanner.take(/\+(\d+)/y) ?? (isExtension ? scanner.take(EXTENSION) : undefined) ?? [];
  const [, index, name, hash, version, kind, lastHash] = found as (string | undefined)[];
  if (scanner.peek(/\[\s*\w+\s*;/y)) throw unsupported(scanner.at, "an image in a cell of a table");

  const edits: Part<ColumnEdit[]>[] = [];
  const filters: Part<Syntax>[] = [];
  let bin: { readonly letter: string; readonly contents: Part<Histogram> } | undefined;
  let section: { readonly at: Position; readonly axes: (readonly string[])[] } | undefined;
  while (!scanner.isDone) {
    const { at } = scanner;
    if (scanner.peek(/\[pix[bijrd]?1?\s+[^\s=<>!]/iy)) throw unsupported(at, "the pixel filter [pix ...]");
    const letter = scanner.take(/\[bin([bijrd]?)(?=\]|\s+[^\s=<>!.&|]|\s+\.\d|\s*\]|[(@])/iy)?.[1];
    if ((letter !== undefined && bin) || (section && scanner.peek(SECTION)))
      throw errorAt(at, "a name can have only one such bracket");
    if (letter !== undefined) bin = { letter, contents: part(scanner, histogram) };
    else if (scanner.take(SECTION))
      section = { at, axes: scanner.list(() => scanner.expect(SECTION_AXIS, "first:last, * or -*")) };
    else if (scanner.take(/\[\s*col\s+(?![\s=<>.&|]|!=)/iy)) edits.push(part(scanner, columnEdits));
    else if (scanner.expect("[") && !scanner.peek("]")) filters.push(part(scanner, expression));
    scanner.expect("]");
  }

  async function apply(derivation: Derivation): Promise<void> {
    const { host, extension } = derivation.context;
    const stored = (extension.stored?.header ?? extension.header).string("XTENSION", "");
    if (kind && ![stored, extension.header.string("XTENSION", "")].some((one) => KINDS[kind.toLowerCase()].test(one)))
      throw errorAt(start, `the extension is of the type ${stored || "IMAGE"}`, "NO_EXTENSION");
    if (extension.kind !== "table" && (bin ?? filters.length + edits.length))
      throw errorAt(start, "rows, columns and bins need a table: name its extension first", "BAD_ARGUMENT");

    const meaning = new Meaning(derivation, CFITSIO);
    const all: ColumnEdit[][] = [];
    for (const edit of edits) all.push(await edit(host));
    await editColumns(all.flat(), meaning);
    const operands: Query[] = [];
    for (const filter of filters) operands.push(await meaning.test(await filter(host)));
    const binning = bin && (await binningOf(await bin.contents(host), bin.letter, meaning));
    if (operands.length > 0) derivation.filter({ kind: "and", operands, written: `cfitsio:${text}` });
    if (binning) await derivation.bin(binning);
    if (section) sample(derivation, section.axes);
  }
  const named =
    name === undefined ? undefined : /^(p|primary)$/i.test(name) ? 0 : { name, version: Number(version) || undefined };
  return { extension: index === undefined ? named : Number(index), alone: Boolean(hash || lastHash), apply };
}

/** Axes that are not named are taken whole. */
function sample(derivation: Derivation, axes: readonly (readonly (string | undefined)[])[]): void {
  const { extension } = derivation.context;
  const shape = extension.kind === "image" ? extension.shape : [];
  derivation.sample(
    Array.from({ length: Math.max(shape.length, axes.length) }, (_, i) => {
      const [, flip, from = flip ? shape[i] : 1, to = flip ? 1 : shape[i], step = 1] = axes.at(i) ?? [];
      return { from: Number(from), to: Number(to), step: Number(step) };
    }),
  );
}
