import { signed } from "../expression/arithmetic.js";
import type { Lexer } from "../expression/lexer.js";
import { numberLiteral, stringLiteral } from "../expression/literals.js";
import { isBinaryOperator } from "../expression/parser.js";
import { errorAt } from "../expression/syntax.js";
import type { Constant } from "../expression/tree.js";
import type { Range } from "./nodes.js";

const LIMIT_START = /[+-]?[ \t]*\.?\d|["'*]/y;
const RANGE_START = /[+-]?[ \t]*\.?\d|["'*:]/y;
const ENDS_LIST = /^(?:&&?|\|\|?|\^)$/;

/** What follows the `=` of `pha=1:5,8`. */
export function parseRanges(lexer: Lexer): Range[] {
  const enclosed = lexer.accept("(");
  const ranges = [parseRange(lexer)];
  for (;;) {
    const { start } = lexer;
    const comma = lexer.accept(",");
    while (comma && lexer.is("newline")) lexer.next();
    const range = (comma ? lexer.peek(RANGE_START, lexer.start) : lexer.is("number")) ? parseRange(lexer) : undefined;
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

function parseRange(lexer: Lexer): Range {
  const from = lexer.text === ":" ? undefined : parseLimit(lexer);
  if (!lexer.accept(":")) return { from, to: from };
  return { from, to: lexer.is("name") || lexer.peek(LIMIT_START, lexer.start) ? parseLimit(lexer) : undefined };
}

function parseLimit(lexer: Lexer): Constant | undefined {
  const { at } = lexer;
  if (lexer.accept("*")) return undefined;
  if (lexer.is("string")) return stringLiteral(lexer.next());
  const negative = !lexer.accept("+") && lexer.accept("-");
  if (!lexer.is("number")) throw notConstant(lexer);
  const value = numberLiteral(lexer.next(), at);
  return negative ? (signed("-", value, at) as Constant) : value;
}

function notConstant(lexer: Lexer): Error {
  if (!lexer.is("name") && !isBinaryOperator(lexer.text)) return lexer.unexpected("a number or a range");
  return errorAt(
    lexer.at,
    `syntax error: a range list takes plain numbers, not ${lexer.text}; compare with ==, <= or >=`,
  );
}
