import { exactSigned } from "../expression/exact.js";
import type { Lexer } from "../expression/lexer.js";
import { numberLiteral, stringLiteral } from "../expression/literals.js";
import { isBinaryOperator } from "../expression/parser.js";
import { errorAt } from "../expression/syntax.js";
import type { Constant } from "../expression/tree.js";
import { filterLiteral } from "./comparisons.js";
import type { Range } from "./nodes.js";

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
