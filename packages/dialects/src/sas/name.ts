// Names for XMM-Newton's SAS: `file[expression]`, with a block as `file:EVENTS` or `file[EVENTS]`.

import type { Derivation, Dialect, Limits } from "@funtools-ts/core";
import { Meaning } from "../expression/meaning.js";
import { errorAt, Scanner } from "../scanner.js";
import { expression, selectlib } from "./expression.js";

const BLOCK = /[:+](\w+)|\[\s*(?!true\b|false\b)(\w+)\s*\]/iy;

export function parse(text: string, limits: Limits): ReturnType<Dialect["parse"]> {
  const start = new Scanner({ text }, limits);
  const block = start.take(BLOCK)?.slice(1).find(Boolean);
  const extension = block === undefined ? undefined : /^\d+$/.test(block) ? Number(block) : { name: block };
  if (start.isDone) return { extension, apply: async () => {} };

  // Intervals need not balance, so the expression runs to the last bracket.
  const { at } = start;
  start.expect("[");
  if (!text.trimEnd().endsWith("]")) throw errorAt(at, "this [ is never closed");
  const scanner = new Scanner({ text }, limits, text.slice(0, text.lastIndexOf("]")));
  scanner.offset = start.offset;
  const syntax = scanner.whole(expression);

  async function apply(derivation: Derivation): Promise<void> {
    if (derivation.context.extension.kind !== "table") throw errorAt(at, "an expression needs a table", "BAD_ARGUMENT");
    const test = await new Meaning(derivation, selectlib()).test(syntax);
    derivation.filter({ kind: "and", operands: [test], written: `sas:${text}` });
  }
  return { extension, apply };
}
