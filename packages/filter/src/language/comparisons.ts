// Where a filter reads comparisons otherwise than C does: chains of them, and lists of ranges.

import { exactSigned } from "../expression/exact.js";
import { type Lexer, numberLiteral, stringLiteral } from "../expression/lexer.js";
import { isComparison } from "../expression/logic.js";
import { isBinaryOperator } from "../expression/parser.js";
import { type Chain, errorAt, type Position } from "../expression/syntax.js";
import type { Constant } from "../expression/tree.js";
import { type FilterNode, type FilterSyntax, operandsOf, type Range } from "./nodes.js";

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

const LIMIT_START = /[+-]?[ \t]*\.?\d|["'*]/y;
const RANGE_START = /[+-]?[ \t]*\.?\d|["'*:]/y;
const ENDS_LIST = /^(?:&&?|\|\|?|\^)$/;

/** What follows the `=` of `pha=1:5,8`. A leading zero makes a limit octal, unless the column `isPadded`. */
export function parseRanges(lexer: Lexer, isPadded: boolean): Range[] {
  const enclosed = lexer.accept("(");
  const ranges = [parseRange(lexer, isPadded)];
  for (;;) {
    const { start } = lexer;
    const comma = lexer.accept(",");
    while (comma && lexer.is("newline")) lexer.next();
    const range = (comma ? lexer.peek(RANGE_START, lexer.start) : lexer.is("number"))
      ? parseRange(lexer, isPadded)
      : undefined;
    // In `a=1,2<b` the number starts the next test.
    if (!range || (comma && range.from === range.to && isBinaryOperator(lexer.text) && !ENDS_LIST.test(lexer.text))) {
      lexer.seek(start);
      break;
    }
    ranges.push(range);
  }
  if (enclosed) lexer.expect(")");
  if (/^(?:[-+*/%]|<<|>>)$/.test(lexer.text)) throw notConstant(lexer);
  return ranges;
}

function parseRange(lexer: Lexer, isPadded: boolean): Range {
  const { at } = lexer;
  const from = lexer.text === ":" ? undefined : parseLimit(lexer, isPadded);
  if (!lexer.accept(":")) return { from, to: from };
  const to = lexer.is("name") || lexer.peek(LIMIT_START, lexer.start) ? parseLimit(lexer, isPadded) : undefined;
  if (from && to && isBackwards(from, to)) {
    const [low, high] = [to, from].map(({ text, value }) =>
      typeof value === "string" || text ? JSON.stringify(text ?? value) : value,
    );
    const advice = `write ${low}:${high} for what lies between, or :${low},${high}: for what lies outside`;
    throw errorAt(at, `the range ${high}:${low} runs backwards: ${advice}`);
  }
  return { from, to };
}

function isBackwards(from: Constant, to: Constant): boolean {
  const isText = from.type === "string" || to.type === "string";
  const [a, b] = [from, to].map(({ text, value }) => (isText ? (text ?? value) : value));
  return a > b;
}

function parseLimit(lexer: Lexer, isPadded: boolean): Constant | undefined {
  const { at } = lexer;
  if (lexer.accept("*")) return undefined;
  if (lexer.is("string")) return stringLiteral(lexer.next());
  const negative = !lexer.accept("+") && lexer.accept("-");
  if (!lexer.is("number")) throw notConstant(lexer);
  const written = filterLiteral(lexer.next(), at);
  const value = (isPadded && written.decimal) || written;
  if (value.notOctal) numberLiteral(value.notOctal, at);
  return negative ? (exactSigned("-", value, at) as Constant) : value;
}

function notConstant(lexer: Lexer): Error {
  if (!lexer.is("name") && !isBinaryOperator(lexer.text)) return lexer.unexpected("a number or a range");
  return errorAt(
    lexer.at,
    `syntax error: a range list takes plain numbers, not ${lexer.text}; compare with ==, <= or >=`,
  );
}
