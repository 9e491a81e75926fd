import type { FunError, NumericType } from "@funtools-ts/core";
import { errorAt, type Position, type SourceText } from "./syntax.js";
import { constant, type Constant } from "./tree.js";

const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/i;
const SMALL_DECIMAL = /^[1-9]\d{0,8}$/;
const FLOAT = /^((?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+)([fl]?)$/i;
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|(.))/g;
const CONTROLS = new Map(Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }));

/** A number with the type that C gives it, or undefined if the text is none. */
function parseNumberLiteral(text: string): Constant | undefined {
  if (SMALL_DECIMAL.test(text)) return constant("i32", Number(text));
  const float = FLOAT.exec(text);
  if (float)
    return /f/i.test(float[2]) ? constant("f32", Math.fround(Number(float[1]))) : constant("f64", Number(float[1]));
  const integer = INTEGER.exec(text);
  if (!integer) return undefined;
  const [, digits, suffix] = integer;
  if (digits.length > 80) return undefined;
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  const [unsigned, long] = [/u/i.test(suffix), /l/i.test(suffix)];
  if (!long && !unsigned && value < 2 ** 31) return constant("i32", Number(value));
  if (!long && (unsigned || digits.startsWith("0")) && value < 2 ** 32) return constant("u32", Number(value));
  if (value >= 2 ** 64) return constant("f64", Number(value));
  return constant(unsigned || value >= 2 ** 63 ? "u64" : "i64", value);
}

export function numberLiteral(text: string, at: Position): Constant {
  const value = parseNumberLiteral(text);
  if (value) return value;
  const hint = /^0\d+$/.test(text) ? ": a leading zero makes it octal" : "";
  throw errorAt(at, `syntax error: ${text.slice(0, 40)} is not a number${hint}`);
}

/** One character in single quotes is its code, as in C, but also serves as a string. */
export function stringLiteral(quoted: string): Constant {
  const text = quoted.slice(1, -1).replace(ESCAPE, (_, octal?: string, hex?: string, letter: string = "") => {
    if (letter) return CONTROLS.get(letter) ?? letter;
    return String.fromCharCode(octal ? Number.parseInt(octal, 8) : Number.parseInt(hex ?? "", 16));
  });
  if (quoted.startsWith("'") && text.length === 1) return { ...constant("i32", text.charCodeAt(0)), text };
  return constant("string", text);
}

const TYPE_WORDS = /^(?:(?:un)?signed|char|short|int|long|float|double)$/;

export function isTypeWord(word: string): boolean {
  return TYPE_WORDS.test(word);
}

/** The type that C's words name, as in `unsigned short`. */
export function typeOfWords(words: readonly string[]): NumericType {
  if (words.includes("double")) return "f64";
  if (words.includes("float")) return "f32";
  const bits = words.includes("char") ? 8 : words.includes("short") ? 16 : words.includes("long") ? 64 : 32;
  return `${words.includes("unsigned") ? "u" : "i"}${bits}`;
}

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
