// The expressions of CFITSIO and SAS as they are written. A grammar holds what differs between the two.

import { errorAt, type Position, type Scanner } from "../scanner.js";

export type Syntax = { readonly at: Position } & (
  | { readonly kind: "number"; readonly value: number | bigint; readonly isReal: boolean }
  /** A `word` may be a column, a card or a constant; a `keyword` has a `#`. */
  | { readonly kind: "string" | "word" | "keyword"; readonly text: string }
  | { readonly kind: "prefix"; readonly operator: string; readonly operand: Syntax }
  /** Operators of one precedence. It is flat, so that a long one takes no stack. */
  | { readonly kind: "chain"; readonly first: Syntax; readonly links: readonly Link[] }
  | { readonly kind: "call"; readonly name: string; readonly operands: readonly Syntax[] }
  /** `(a,b)`, `{a,b}`, `a?b:c`, `a[b,c]` and `a{b}`. */
  | { readonly kind: "group" | "vector" | "if" | "index" | "offset"; readonly operands: readonly Syntax[] }
  | { readonly kind: "in"; readonly operand: Syntax; readonly intervals: readonly Interval[] }
);

export interface Link {
  readonly operator: string;
  readonly operand: Syntax;
  readonly at: Position;
}

/** The comparisons that a value in it passes. */
export type Interval = readonly Link[];

export interface Grammar {
  /** The binary operators, from the loosest to the tightest. The first two are `||` and `&&`. */
  readonly levels: readonly (readonly string[])[];
  /** Other spellings of them. */
  readonly synonyms: Readonly<Record<string, string | undefined>>;
  /** Signs, and casts with their type as the first group. */
  readonly prefix: RegExp;
  /** Functions whose first argument is a file's name without quotes. */
  readonly takesFile?: RegExp;
  /** What follows `in`. */
  readonly membership?: (parser: Parser, operand: Syntax, at: Position) => Syntax;
}

export const FORTRAN = {
  ".eq.": "==",
  ".ne.": "!=",
  ".lt.": "<",
  ".le.": "<=",
  ".gt.": ">",
  ".ge.": ">=",
  ".and.": "&&",
  ".or.": "||",
};

const OPERATOR = /\.[a-z]{2,3}\.|\*\*|\^\^|&&|\|\||<<|>>|[=!<>]=|=[<>]|in\b|[-+*/%&|^<>~]/iy;
const NUMBER = /0x[\da-f]+|0o[0-7]+|0b[01]+|(?:\d+(\.(?![a-z]{2,3}\.)\d*)?|(\.\d+))([ed][+-]?\d+)?/iy;
const NAME = /(#?)(?:\$([^$\n]+)\$|([a-z_]\w*))/iy;
const STRING = /"([^"\n]*)"|'([^'\n]*)'/y;
const FILE = /(?:[^,()[\]"']|\[[^\]]*\])*/y;
const COMPARISON_LEVEL = 2;

export class Parser {
  constructor(
    readonly scanner: Scanner,
    private readonly grammar: Grammar,
  ) {}

  expression(): Syntax {
    const { scanner } = this;
    const operand = this.binary(0);
    const { at } = scanner;
    if (!this.grammar.membership && scanner.take(/=(?![=<>])/y)) {
      const from = this.binary(COMPARISON_LEVEL);
      if (!scanner.take(":")) throw errorAt(at, "write == to compare");
      const to = this.binary(COMPARISON_LEVEL);
      return {
        kind: "in",
        operand,
        at,
        intervals: [
          [
            { operator: ">=", operand: from, at },
            { operator: "<=", operand: to, at },
          ],
        ],
      };
    }
    if (!scanner.take("?")) return operand;
    return scanner.nested(() => {
      const ifTrue = this.expression();
      scanner.expect(":");
      return { kind: "if", operands: [operand, ifTrue, this.expression()], at };
    });
  }

  /** An operand with the operators that bind at least as tightly as those of a level. */
  binary(least: number): Syntax {
    const { scanner, grammar } = this;
    let first = this.prefixed();
    for (let next = this.nextOperator(), runs = 0; next.level >= least; next = this.nextOperator()) {
      const { level } = next;
      // Each `in` wraps all that stands before it.
      if (++runs > 4 * grammar.levels.length) scanner.fail("&& or ||");
      const links: Link[] = [];
      for (; next.level === level && next.operator !== "in"; next = this.nextOperator()) {
        const { at } = scanner;
        scanner.take(OPERATOR);
        const operand = next.operator === "**" ? scanner.nested(() => this.binary(level)) : this.binary(level + 1);
        links.push({ operator: next.operator, operand, at });
      }
      const { at } = scanner;
      if (links.length > 0) first = { kind: "chain", first, links, at: first.at };
      else if (grammar.membership && scanner.take(OPERATOR)) first = grammar.membership(this, first, at);
    }
    return first;
  }

  /** After the opening parenthesis. */
  call(name: string, at: Position): Syntax & { kind: "call" } {
    const { scanner } = this;
    const operands: Syntax[] = [];
    if (this.grammar.takesFile?.test(name) && !scanner.peek(STRING)) {
      operands.push({ kind: "string", at: scanner.at, text: scanner.expect(FILE)[0].trim() });
      if (scanner.take(")")) return { kind: "call", name, operands, at };
      scanner.expect(",", ", or )");
    }
    return { kind: "call", name, operands: operands.concat(scanner.take(")") ? [] : this.until(")")), at };
  }

  private nextOperator(): { readonly operator: string; readonly level: number } {
    const written = this.scanner.peek(OPERATOR)?.[0].toLowerCase() ?? "";
    const operator = this.grammar.synonyms[written] ?? written;
    return { operator, level: this.grammar.levels.findIndex((operators) => operators.includes(operator)) };
  }

  private until(end: string): Syntax[] {
    const { scanner } = this;
    const operands = scanner.nested(() => scanner.list(() => this.expression()));
    scanner.expect(end);
    return operands;
  }

  private prefixed(): Syntax {
    const { scanner } = this;
    const { at } = scanner;
    // Only a truth value can be negated, so `!a>b` can only mean `!(a>b)`.
    if (scanner.take(/!|\.not\./iy))
      return { kind: "prefix", operator: "!", operand: scanner.nested(() => this.binary(COMPARISON_LEVEL)), at };
    const prefix = scanner.take(this.grammar.prefix);
    if (prefix) {
      const operator = (prefix.at(1) ?? prefix[0]).toLowerCase();
      return { kind: "prefix", operator, operand: scanner.nested(() => this.prefixed()), at };
    }
    return this.suffixed(this.primary());
  }

  private suffixed(operand: Syntax): Syntax {
    const { scanner } = this;
    const { at } = scanner;
    const opening = this.grammar.membership ? undefined : scanner.take(/[[{]/y)?.[0];
    if (!opening) return operand;
    const operands = [operand].concat(this.until(opening === "[" ? "]" : "}"));
    return scanner.nested(() => this.suffixed({ kind: opening === "[" ? "index" : "offset", operands, at }));
  }

  private primary(): Syntax {
    const { scanner } = this;
    const { at } = scanner;
    if (scanner.take("(")) return { kind: "group", operands: this.until(")"), at };
    if (scanner.take("{")) return { kind: "vector", operands: this.until("}"), at };
    const string = scanner.take(STRING);
    if (string) return { kind: "string", text: string.at(1) ?? string[2], at };
    const number = scanner.take(NUMBER);
    if (number) return numberOf(number[0], number.slice(1).some(Boolean), at);
    const name = scanner.expect(NAME, "a value");
    const text = name.at(2) ?? name[3];
    if (!name[1] && scanner.take("(")) return this.call(text.toLowerCase(), at);
    return { kind: name[1] ? "keyword" : "word", text, at };
  }
}

export function numberOf(text: string, isReal: boolean, at: Position): Syntax {
  const value = Number(isReal ? text.replace(/d/i, "e") : text);
  if (isReal || Number.isSafeInteger(value)) return { kind: "number", value, isReal, at };
  if (value > 2 ** 64) throw errorAt(at, "an integer has at most 64 bits: write a real number, with a point");
  return { kind: "number", value: BigInt(text), isReal, at };
}
