// CIAO's virtual files: `file[block][filter][bin ...][opt ...][name]`, or with `[cols ...]` in place of the binning.

import type { Derivation, Dialect, Limits, NumericType } from "@funtools-ts/core";
import type { Query } from "@funtools-ts/filter";
import { errorAt, Scanner, unsupported } from "../scanner.js";
import { bin, type Binning, binning, type BinOptions } from "./binning.js";
import { chooseColumns, type ColumnChoice, columnChoices } from "./columns.js";
import { type Filter, filter, filterQuery } from "./filter.js";

const BLOCK = /\[\s*([\w-]+)\s*\]/y;
const COMMAND = /\s*(bin(?:\/\w+)?|cols?|columns|opt|subspace)\s+(?![\s=<>]|!=)/iy;
const TYPES: Readonly<Record<string, NumericType | undefined>> = { i2: "i16", i4: "i32", r4: "f32", r8: "f64" };

function option(scanner: Scanner, options: BinOptions): void {
  const { at } = scanner;
  const word = scanner.expect(/[^\s,\]]+/y, "an option")[0].toLowerCase();
  const type = /^type=[ir]\d$/.test(word) ? TYPES[word.slice(5)] : undefined;
  if (type) options.type = type;
  else if (word === "full") options.full = true;
  // Every extension is kept anyway, and there is no limit to raise.
  else if (!/^(all|mem=\d+)$/.test(word)) throw unsupported(at, `the option ${word}`);
}

export function parse(text: string, limits: Limits): ReturnType<Dialect["parse"]> {
  const scanner = new Scanner({ text }, limits);
  const start = scanner.at;
  const block = scanner.take(BLOCK)?.[1];
  if (block && Number(block) === 0) throw errorAt(start, "blocks count from 1");
  const filters: Filter[] = [];
  const choices: ColumnChoice[][] = [];
  const options: BinOptions = {};
  let binned: Binning | undefined;
  let newName: string | undefined;
  while (!scanner.isDone) {
    const { at } = scanner;
    newName = scanner.take(/\[\s*([a-z][\w-]*)\s*\]\s*$/iy)?.[1];
    if (newName) break;
    scanner.expect("[");
    const command = scanner.take(COMMAND)?.[1].toLowerCase() ?? "";
    if (command === "subspace" || command.includes("/")) throw unsupported(at, `[${command} ...]`);
    if (binned && command !== "opt")
      throw unsupported(at, "a filter, a list of columns or a second binning after [bin ...]");
    if (command === "bin") binned = binning(scanner);
    else if (command === "opt") scanner.list(() => option(scanner, options));
    else if (command) choices.push(columnChoices(scanner));
    else if (!scanner.peek("]")) filters.push(filter(scanner));
    scanner.expect("]");
  }
  if (options.type && !binned) throw unsupported(start, "[opt type=] without [bin ...]");

  async function apply(derivation: Derivation): Promise<void> {
    const { context } = derivation;
    if (context.extension.kind !== "table" && (binned ?? choices.length))
      throw unsupported(
        start,
        "[bin ...] or [cols ...] on an image",
        "block an image with a section, as in image.fits[*,4]",
      );
    for (const list of choices) chooseColumns(list, derivation);
    const operands: Query[] = [];
    // A number is that of a column of the file, but a name may be a new one.
    const seen =
      choices.length > 0
        ? { ...derivation.context, columns: [...new Set([...context.columns, ...derivation.shown])] }
        : context;
    for (const one of filters) operands.push(await filterQuery(one, seen));
    if (operands.length > 0) derivation.filter({ kind: "and", operands, written: `ciao:${text}` });
    if (binned) await bin(binned, options, derivation);
    if (newName === undefined) return;
    const header = derivation.context.header.clone();
    for (const key of ["EXTNAME", "HDUNAME"]) header.set(key, newName);
    derivation.setHeader(header);
  }
  return {
    extension: block === undefined ? undefined : /^\d+$/.test(block) ? Number(block) - 1 : { name: block },
    apply,
  };
}
