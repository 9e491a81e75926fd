import type { FunError } from "@funtools-ts/core";
import { errorAt, type Position, type SourceText } from "./syntax.js";

export type TokenKind = "newline" | "number" | "name" | "string" | "symbol" | "end";

/** What differs between the languages. Each pattern is sticky. */
export interface Dialect {
  /** What is skipped before a token; it must match the empty text too. A line end that it leaves is a token. */
  readonly blank: RegExp;
  readonly name: RegExp;
  /** Symbols of several characters. Any other character is a symbol by itself. */
  readonly symbol: RegExp;
}

const NEWLINE = /[\r\n]\s*/y;
// Wider than any valid number, so that `1abc` is one bad token and not two good ones.
const NUMBER = /0[xX]\w*|\.?\d(?:[eE][+-]|[\w.])*/y;
const STRING = /"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'/y;
const ANY = /[^]/uy;

/** Holds one token. Nothing is an error here, so that a parser may read the text ahead by other rules. */
export class Lexer {
  kind: TokenKind = "end";
  text = "";
  start = 0;
  end = 0;
  private readonly patterns: readonly { readonly kind: TokenKind; readonly pattern: RegExp }[];

  constructor(
    readonly source: SourceText,
    private readonly dialect: Dialect,
    /** Is told where each stretch of blanks and comments starts. */
    private readonly onBlank?: (at: Position) => void,
    /** What is read in place of the source's text. It has the same length. */
    readonly scanned = source.text,
  ) {
    this.patterns = [
      { kind: "name", pattern: dialect.name },
      { kind: "number", pattern: NUMBER },
      { kind: "symbol", pattern: dialect.symbol },
      { kind: "newline", pattern: NEWLINE },
      { kind: "string", pattern: STRING },
      { kind: "symbol", pattern: ANY },
    ];
    this.seek(0);
  }

  /** Where the token starts. */
  get at(): Position {
    return { source: this.source, offset: this.start };
  }

  /** Makes the first token from `offset` on the current one. */
  seek(offset: number): void {
    const text = this.scanned;
    const { blank } = this.dialect;
    blank.lastIndex = offset;
    blank.test(text);
    this.start = this.end = blank.lastIndex;
    if (this.start > offset) this.onBlank?.({ source: this.source, offset });
    this.kind = "end";
    for (const { kind, pattern } of this.patterns) {
      pattern.lastIndex = this.start;
      if (!pattern.test(text)) continue;
      this.kind = kind;
      this.end = pattern.lastIndex;
      break;
    }
    this.text = text.slice(this.start, this.end);
  }

  /** Moves on, and gives the text of the token that it leaves. */
  next(): string {
    const { text } = this;
    this.seek(this.end);
    return text;
  }

  is(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  /** Moves past the token if it is this one. */
  accept(text: string): boolean {
    if (this.text !== text) return false;
    this.next();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`"${text}"`);
  }

  /** Tries a sticky pattern on the text, by default just after the token, without moving. */
  peek(pattern: RegExp, offset = this.end): RegExpExecArray | null {
    pattern.lastIndex = offset;
    return pattern.exec(this.scanned);
  }

  unexpected(wanted: string): FunError {
    const shown = this.is("newline") ? "the end of the line" : JSON.stringify(this.text.slice(0, 40));
    return errorAt(this.at, `syntax error: expected ${wanted}, but found ${this.is("end") ? "the end" : shown}`);
  }
}
