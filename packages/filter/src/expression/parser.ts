import { isTypeWord, type Lexer, numberLiteral, stringLiteral, typeOfWords } from "./lexer.js";
import {
  type BinaryOperator,
  type Chain,
  type Link,
  type Position,
  type Syntax,
  tooDeep,
  type UnaryOperator,
} from "./syntax.js";
import type { Constant } from "./tree.js";

const LEVELS = ["||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"];
const PRECEDENCE = new Map(LEVELS.flatMap((level, i) => level.split(" ").map((operator) => [operator, i + 1])));
const UNARY = new Set(["-", "+", "!", "~"]);
const CAST = /\s*([a-z]+(?:\s+[a-z]+){0,3})\s*\)(?=\s*[\w(.+~!'-])/y;

export function isBinaryOperator(text: string): boolean {
  return PRECEDENCE.has(text);
}

/** C's expressions, less assignment and the comma. A language extends it, and adds its own nodes `X`. */
export class Parser<X> {
  private depth = 0;

  constructor(
    protected readonly lexer: Lexer,
    private readonly depthLimit: number,
  ) {}

  expression(): Syntax<X> {
    const condition = this.binary(1);
    const { at } = this.lexer;
    if (!this.lexer.accept("?")) return condition;
    return this.nested(() => {
      const ifTrue = this.expression();
      this.lexer.expect(":");
      return { kind: "conditional", at, condition, ifTrue, ifFalse: this.expression() };
    });
  }

  /** Counts one level against the limit. */
  protected nested<T>(parse: () => T): T {
    if (++this.depth > this.depthLimit) throw tooDeep(this.lexer.at, this.depthLimit);
    const result = parse();
    this.depth--;
    return result;
  }

  private binary(lowest: number): Syntax<X> {
    const { lexer } = this;
    let first = this.unary();
    for (let level = this.precedence(); level >= lowest; level = this.precedence()) {
      const links: Link<X>[] = [];
      while (this.precedence() === level) {
        links.push({ at: lexer.at, operator: lexer.next() as BinaryOperator, operand: this.binary(level + 1) });
      }
      // A list that has grown keeps spare room, which a copy does not.
      first = this.chain({ kind: "chain", at: first.at, first, links: links.slice() });
    }
    return first;
  }

  /** What a chain of operators means in the language. */
  protected chain(chain: Chain<X>): Syntax<X> {
    return chain;
  }

  protected number(text: string, at: Position): Constant {
    return numberLiteral(text, at);
  }

  private precedence(): number {
    return PRECEDENCE.get(this.lexer.text) ?? 0;
  }

  protected unary(): Syntax<X> {
    const { lexer } = this;
    const { at } = lexer;
    if (UNARY.has(lexer.text)) {
      const operator = lexer.next() as UnaryOperator;
      return { kind: "unary", at, operator, operand: this.nested(() => this.unary()) };
    }
    const cast = lexer.text === "(" ? lexer.peek(CAST) : null;
    const words = cast?.[1].split(/\s+/);
    if (!cast || !words?.every((word) => this.isType(word))) return this.primary();
    lexer.seek(cast.index + cast[0].length);
    return { kind: "cast", at, type: typeOfWords(words), operand: this.nested(() => this.unary()) };
  }

  protected isType(word: string): boolean {
    return isTypeWord(word);
  }

  protected primary(): Syntax<X> {
    const { lexer } = this;
    const { at } = lexer;
    if (lexer.is("number")) return { kind: "literal", at, value: this.number(lexer.next(), at) };
    if (lexer.is("string")) return { kind: "literal", at, value: stringLiteral(lexer.next()) };
    if (lexer.accept("(")) return this.closedBy(")");
    if (!lexer.is("name")) throw lexer.unexpected("a value");
    const name = lexer.next();
    if (lexer.accept("(")) return { kind: "call", at, name, operands: this.nested(() => this.operands()) };
    return { kind: "name", at, name, index: lexer.accept("[") ? this.closedBy("]") : undefined };
  }

  private closedBy(symbol: string): Syntax<X> {
    const inner = this.nested(() => this.expression());
    this.lexer.expect(symbol);
    return inner;
  }

  private operands(): Syntax<X>[] {
    const operands: Syntax<X>[] = [];
    if (this.lexer.accept(")")) return operands;
    do operands.push(this.expression());
    while (this.lexer.accept(","));
    this.lexer.expect(")");
    return operands;
  }
}
