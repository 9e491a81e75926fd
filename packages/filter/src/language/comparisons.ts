// Where a filter reads a chain of operators otherwise than C does.

import { numberLiteral } from "../expression/literals.js";
import { isComparison } from "../expression/logic.js";
import { type Chain, errorAt, type Position } from "../expression/syntax.js";
import type { Constant } from "../expression/tree.js";
import { type FilterNode, type FilterSyntax, operandsOf } from "./nodes.js";

const PADDED = /^0\d+$/;

/** A number as it is written. One with a leading zero keeps its decimal value too. */
export function filterLiteral(text: string, at: Position): Constant {
  if (!PADDED.test(text))
    return /^0[xb]/i.test(text) ? { ...numberLiteral(text, at), pattern: true } : numberLiteral(text, at);
  const decimal = numberLiteral(text.replace(/^0+(?=\d)/, ""), at);
  return /[89]/.test(text)
    ? { ...decimal, decimal, notOctal: text }
    : { ...numberLiteral(text, at), decimal, pattern: true };
}

/** It stands without parentheses. */
export function isBareComparison(syntax: FilterSyntax): boolean {
  if (syntax.kind === "extension") return syntax.node.kind === "ranges";
  return syntax.kind === "chain" && isComparison(syntax.links[0].operator);
}

/** Reads the chains of one text, from the innermost outward. */
export class ChainReader {
  /** Where the last chained comparison starts. Each repeats its middle operands, so none may stand within another. */
  private chained = -1;

  constructor(private readonly isPadded: ((name: string) => boolean) | undefined) {}

  read(written: Chain<FilterNode>): FilterSyntax {
    const { operator } = written.links[0];
    if (operator === "^") for (const link of written.links) if (isSquare(link.operand)) throw squareError(link.at);
    if (!isComparison(operator)) return written;
    const chain = this.isPadded && holdsName(written, this.isPadded) ? (decimal(written) as typeof written) : written;
    const operands = operandsOf(chain);
    if (operands.some(isBareComparison)) return requireTruths(chain, operands);
    if (operands.length === 2) return chain;
    const { links, at } = chain;
    const last = links[links.length - 1];
    if (links.some((link) => link.operator === "!=") || this.chained > at.offset)
      throw errorAt(last.at, "this chain of comparisons has two readings: write a!=b&&b!=c, or (a!=b)!=c");
    this.chained = at.offset;
    const [first, ...others] = links.map(
      (link, i): FilterSyntax => ({ kind: "chain", at: operands[i].at, first: operands[i], links: [link] }),
    );
    return { kind: "chain", at, first, links: others.map((operand) => ({ operator: "&&", at: operand.at, operand })) };
  }
}

/** `a<b==c<d` and `a<b==0` compare truth values, as in C, but `1<a!=5` would always hold. */
function requireTruths(chain: Chain<FilterNode>, operands: readonly FilterSyntax[]): FilterSyntax {
  const isTruth = (one: FilterSyntax): boolean =>
    one.kind === "literal"
      ? one.value.value === 0 || one.value.value === 1
      : (one.kind === "name" && /^(?:t|f|true|false)$/i.test(one.name)) ||
        one.kind === "extension" ||
        isBareComparison(one);
  if (operands.every(isTruth)) return chain;
  throw errorAt(chain.links[0].at, "this chain of comparisons has two readings: write a<b&&b==c, or (a<b)==c");
}

/** It starts with a plain 2, as what follows the `^` of `x^2+1` does. */
function isSquare(operand: FilterSyntax): boolean {
  if (operand.kind === "chain") return !isBareComparison(operand) && isSquare(operand.first);
  if (operand.kind === "unary") return operand.operator === "-" && isSquare(operand.operand);
  return operand.kind === "literal" && Number(operand.value.value) === 2 && !operand.value.pattern;
}

function squareError(at: Position): Error {
  return errorAt(at, "^ is an exclusive or, not a power: write pow(a,2) for a square, or a^0x2 to flip that bit");
}

/** The operands that arithmetic makes a value from. A mask or a further test is none. */
function partsOf(syntax: FilterSyntax): readonly FilterSyntax[] {
  if (syntax.kind === "unary" || syntax.kind === "cast") return [syntax.operand];
  if (syntax.kind === "call") return syntax.operands;
  if (syntax.kind === "chain") return /^[-+*/%]/.test(syntax.links[0].operator) ? operandsOf(syntax) : [];
  const group = syntax.kind === "extension" && syntax.node.kind === "group" ? syntax.node.statements : [];
  return group.length === 1 && group[0].kind !== "system" ? [group[0]] : [];
}

function holdsName(comparison: Chain<FilterNode>, isWanted: (name: string) => boolean): boolean {
  const holds = (one: FilterSyntax): boolean => (one.kind === "name" ? isWanted(one.name) : partsOf(one).some(holds));
  return operandsOf(comparison).some(holds);
}

/** The same comparison or value, with its zero-padded constants read as decimal. */
function decimal(
  syntax: FilterSyntax,
  parts = syntax.kind === "chain" ? operandsOf(syntax) : partsOf(syntax),
): FilterSyntax {
  if (syntax.kind === "literal") return { ...syntax, value: syntax.value.decimal ?? syntax.value };
  if (parts.length === 0) return syntax;
  const [first, ...others] = parts.map((part) => decimal(part, partsOf(part)));
  if (syntax.kind === "call") return { ...syntax, operands: [first, ...others] };
  if (syntax.kind === "chain")
    return { ...syntax, first, links: syntax.links.map((link, i) => ({ ...link, operand: others[i] })) };
  if (syntax.kind === "extension") return { ...syntax, node: { kind: "group", statements: [first] } };
  return syntax.kind === "unary" || syntax.kind === "cast" ? { ...syntax, operand: first } : syntax;
}
