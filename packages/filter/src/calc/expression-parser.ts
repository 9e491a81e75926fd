import { type FunError, type NumericType, sizeOf } from "@funtools-ts/core";
import { isTypeWord, Lexer, stringLiteral, typeOfWords } from "../expression/lexer.js";
import { Parser } from "../expression/parser.js";
import { type Arithmetic, errorAt, type Position, type SourceText } from "../expression/syntax.js";
import { constant } from "../expression/tree.js";
import { byteText } from "./memory.js";
import { extension, type Mention, type Node, type Phrase, type Row, type TypeName } from "./nodes.js";
import { C_TOKENS } from "./preprocess.js";

const ASSIGNMENT = /^(?:[-+*/%&|^]|<<|>>)?=$/;
const TYPE_CODE = /:\d*[A-Za-z]\b/y;
const LIMIT = /:[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y;
const NEXT_WORD = /\s*(\w+)/y;
const QUALIFIERS = ["const", "static", "register", "volatile", "auto", "inline", "extern"];
const TYPE_NAMES = new Map<string, NumericType | "void">([
  ["void", "void"],
  ["size_t", "u64"],
  ["ssize_t", "i64"],
  ["off_t", "i64"],
  ["longlong", "i64"],
  ...([8, 16, 32, 64] as const).flatMap((bits) => [
    [`int${bits}_t`, `i${bits}`] as const,
    [`uint${bits}_t`, `u${bits}`] as const,
  ]),
]);
const LEFT_OUT = new Set("struct union enum typedef FILE Fun Row RowRec asm _Complex _Bool".split(" "));
const KEYWORDS = new Set("if else for while do switch case default break continue return goto sizeof".split(" "));

export function leftOut(at: Position, what: string): FunError {
  return errorAt(at, `funcalc's language has no ${what}`, "UNSUPPORTED");
}

/** Knows how many `?` still wait for their colon. */
class CountingLexer extends Lexer {
  openConditions = 0;

  override accept(text: string): boolean {
    if (!super.accept(text)) return false;
    if (text === "?") this.openConditions++;
    if (text === ":") this.openConditions--;
    return true;
  }
}

/** All of C's expressions that the language has, and columns. */
export class ExpressionParser extends Parser<Node> {
  protected readonly mentions: Mention[] = [];
  /** Every variable that was named, in order. */
  protected readonly names: string[] = [];
  private readonly counting: CountingLexer;

  constructor(source: SourceText, depthLimit: number) {
    const lexer = new CountingLexer(source, C_TOKENS);
    super(lexer, depthLimit);
    this.counting = lexer;
  }

  override expression(): Phrase {
    const { lexer } = this;
    const target = super.expression();
    if (!ASSIGNMENT.test(lexer.text)) return target;
    const { at } = lexer;
    const operator = lexer.next().slice(0, -1) as Arithmetic | "";
    const value = this.nested(() => this.expression());
    return extension(at, { kind: "assign", target, value, ...(operator && { operator }) });
  }

  /** Expressions with commas between them. */
  protected sequence(): Phrase {
    const operands = [this.expression()];
    while (this.lexer.accept(",")) operands.push(this.expression());
    return operands.length === 1 ? operands[0] : extension(operands[0].at, { kind: "comma", operands });
  }

  protected startsType(word = this.lexer.text): boolean {
    if (LEFT_OUT.has(word)) throw leftOut(this.lexer.at, word);
    return isTypeWord(word) || TYPE_NAMES.has(word) || QUALIFIERS.includes(word);
  }

  protected typeName(): TypeName {
    const { lexer } = this;
    const { at } = lexer;
    if (!this.startsType()) throw lexer.unexpected("a type");
    const words: string[] = [];
    while (this.startsType()) words.push(lexer.next());
    const kinds = words.filter((word) => !/^(long|(un)?signed)$/.test(word) && !QUALIFIERS.includes(word));
    if (kinds.length > (kinds.includes("short") && kinds.includes("int") ? 2 : 1)) {
      throw errorAt(at, `syntax error: ${words.slice(0, 5).join(" ")} is not a type`);
    }
    if (words.includes("long") && words.includes("double")) throw leftOut(at, "long double");
    const type = TYPE_NAMES.get(kinds[0]) ?? typeOfWords(words);
    return { type, isConstant: words.includes("const"), isStatic: words.includes("static") };
  }

  protected name(wanted: string): string {
    const { lexer } = this;
    if (!lexer.is("name") || KEYWORDS.has(lexer.text) || this.startsType()) throw lexer.unexpected(wanted);
    return lexer.next();
  }

  protected override unary(): Phrase {
    const { lexer } = this;
    const { at, text } = lexer;
    const operand = (): Phrase => this.nested(() => this.unary());
    if (text === "*") throw leftOut(at, "pointers to follow with *: use an array and an index");
    if (lexer.accept("&")) return extension(at, { kind: "address", target: operand() });
    if (lexer.accept("++") || lexer.accept("--")) {
      return extension(at, { kind: "step", operator: text === "++" ? "+" : "-", target: operand(), givesOld: false });
    }
    if (lexer.accept("sizeof")) {
      const type = this.bracketedType();
      if (!type) return extension(at, { kind: "sizeof", operand: operand() });
      return { kind: "literal", at, value: constant("u64", BigInt(type === "none" ? 8 : sizeOf(type))) };
    }
    const type = this.bracketedType();
    if (!type) return super.unary();
    return type === "none" ? operand() : { kind: "cast", at, type, operand: operand() };
  }

  /** `(void)` and `(char *)` convert nothing. */
  private bracketedType(): NumericType | "none" | undefined {
    const { lexer } = this;
    if (lexer.text !== "(" || !this.startsType(lexer.peek(NEXT_WORD)?.[1] ?? "")) return undefined;
    lexer.next();
    const { type } = this.typeName();
    const { at } = lexer;
    const isPointer = lexer.accept("*");
    if (isPointer && type !== "i8" && type !== "void") throw leftOut(at, "casts to pointers");
    lexer.expect(")");
    return isPointer || type === "void" ? "none" : type;
  }

  protected override primary(): Phrase {
    const isColumn = /^(cur|prev|next)$/i.test(this.lexer.text) && this.lexer.peek(/\s*->/y) !== null;
    return isColumn ? this.column() : this.suffixed(this.atom());
  }

  private atom(): Phrase {
    const { lexer } = this;
    const { at } = lexer;
    if (lexer.is("string")) return this.quoted();
    if (lexer.accept("(")) {
      const inner = this.nested(() => this.sequence());
      lexer.expect(")");
      return inner;
    }
    if (!lexer.is("name") || (lexer.peek(/\s*\(/y) && !KEYWORDS.has(lexer.text))) return super.primary();
    const name = this.name("a value");
    this.names.push(name);
    return { kind: "name", at, name };
  }

  /** A string has one character for each byte of its UTF-8. */
  private quoted(): Phrase {
    const { lexer } = this;
    const { at } = lexer;
    const next = (): ReturnType<typeof stringLiteral> => stringLiteral(byteText(lexer.next()));
    if (lexer.text.startsWith("'")) {
      const { value } = next();
      if (typeof value !== "number") throw errorAt(at, "syntax error: single quotes hold one character");
      return { kind: "literal", at, value: constant("i32", (value << 24) >> 24) };
    }
    let text = "";
    while (lexer.is("string") && lexer.text.startsWith('"')) text += String(next().value);
    return { kind: "literal", at, value: constant("string", text) };
  }

  private column(): Phrase {
    const { lexer } = this;
    const { at } = lexer;
    const row = lexer.next().toLowerCase() as Row;
    lexer.next();
    if (!lexer.is("name")) throw lexer.unexpected("the name of a column");
    const mention: { kind: "column" } & Mention = { kind: "column", at, row, name: lexer.next() };
    this.mentions.push(mention);
    return this.suffixed(extension(at, mention), mention);
  }

  private suffixed(value: Phrase, mention?: Mention): Phrase {
    const { lexer } = this;
    const { at, text } = lexer;
    if (mention && text === ":" && mention.type === undefined && this.columnType(mention)) {
      return this.suffixed(value, mention);
    }
    if (lexer.accept("[")) {
      return this.nested(() => {
        const index = this.sequence();
        lexer.expect("]");
        return this.suffixed(extension(value.at, { kind: "element", array: value, index }), mention);
      });
    }
    if (text === "." || text === "->") throw leftOut(at, "struct but cur, prev and next");
    if (!lexer.accept("++") && !lexer.accept("--")) return value;
    return extension(at, { kind: "step", operator: text === "++" ? "+" : "-", target: value, givesOld: true });
  }

  /** Takes `:2E:0:100`, but leaves the colons that open conditions need, as in `c ? cur->x:d`. */
  private columnType(mention: Mention): boolean {
    const { lexer } = this;
    const parts: string[] = [];
    let end = lexer.start;
    for (let part = lexer.peek(TYPE_CODE, end); part && parts.length < 4; part = lexer.peek(LIMIT, end)) {
      parts.push(part[0]);
      end += part[0].length;
    }
    const open = this.counting.openConditions;
    if (open > 0) parts.splice(Math.max(0, this.spareColons() - open));
    if (parts.length === 0) return false;
    const written = parts.join("");
    mention.type = written.slice(1);
    lexer.seek(lexer.start + written.length);
    return true;
  }

  /** The colons from here to the end of the enclosing brackets or statement that no later `?` needs. */
  private spareColons(): number {
    const ahead = new Lexer(this.lexer.source, C_TOKENS);
    ahead.seek(this.lexer.start);
    let colons = 0;
    for (let depth = 0; !ahead.is("end") && depth >= 0 && ahead.text !== ";"; ) {
      const text = ahead.next();
      depth += Number(text === "(" || text === "[") - Number(text === ")" || text === "]");
      if (depth === 0 && text === ",") break;
      if (depth === 0) colons += Number(text === ":") - Number(text === "?");
    }
    return colons;
  }
}
