import { type Dialect, Lexer, type TokenKind } from "../expression/lexer.js";
import { errorAt, type Position, type SourceText } from "../expression/syntax.js";

/** C's tokens. Comments are gone by the time that the parser reads them. */
export const C_TOKENS: Dialect = {
  blank: /\s*/y,
  name: /[A-Za-z_]\w*/y,
  symbol: /->|\+\+|--|<<=?|>>=?|&&|\|\||##|[-+*/%&|^<>=!]=/y,
};
const LINE_TOKENS: Dialect = { ...C_TOKENS, blank: /[^\S\n]*/y };

const DIRECTIVE = /[ \t]*(define(?=[ \t])|include(?=[ \t]*[<"]))|(if|ifdef|ifndef|elif|else|endif|undef)\b/y;
const INCLUDE = /[ \t]*include[ \t]*[<"]([^>"\n]*)[>"]/y;
const HEADERS = "ctype float funtools limits math stdint stdio stdlib string strings unistd values".split(" ");
const MOST_TOKENS = 1_000_000;

interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly offset: number;
  /** The blanks before it. */
  readonly space: string;
  /** The macros that it came out of, which do not apply to it again. */
  readonly from?: ReadonlySet<string> | undefined;
}

interface Macro {
  readonly parameters: readonly string[] | undefined;
  readonly body: readonly Token[];
}

interface Preprocessed {
  /** Each line of the program is still on its line. */
  readonly source: SourceText;
  /** Where the first `//` comment stood in that text. */
  readonly firstLineComment: number;
}

/** Removes comments and applies `#define`. */
export function preprocess(written: SourceText, depthLimit: number): Preprocessed {
  const source = { ...written, text: written.text.replace(/\r\n?/g, "\n") };
  return new Preprocessor(source, depthLimit).run();
}

class Preprocessor {
  private readonly lexer: Lexer;
  private readonly macros = new Map<string, Macro>();
  private readonly definitions = new Map<Token, [string, Macro]>();
  private firstLineComment = Infinity;
  private made = 0;

  constructor(
    private readonly source: SourceText,
    private readonly depthLimit: number,
  ) {
    this.lexer = new Lexer(source, LINE_TOKENS);
  }

  run(): Preprocessed {
    const lineOf = lineFinder(this.source.text);
    let [text, line, comment] = ["", 0, Infinity];
    for (const token of this.expand(this.tokens(false), 0)) {
      const missing = lineOf(token.offset) - line;
      if (missing > 0) [text, line] = [text + "\n".repeat(missing), line + missing];
      if (token.offset > this.firstLineComment) comment = Math.min(comment, text.length);
      text += token.space + token.text;
    }
    return { source: { ...this.source, text }, firstLineComment: comment };
  }

  /** The tokens of the rest of the program, or of a directive's line. */
  private tokens(inDirective: boolean): Token[] {
    const { lexer } = this;
    const { text } = this.source;
    const tokens: Token[] = [];
    const skipLine = (): void => lexer.seek(lexer.end + (lexer.peek(/.*/y)?.[0].length ?? 0));
    while (!lexer.is("end") && !(inDirective && lexer.is("newline"))) {
      const offset = lexer.start;
      if (lexer.is("newline")) {
        lexer.next();
      } else if (text.startsWith("\\\n", offset)) {
        lexer.seek(offset + 2);
      } else if (text.startsWith("/*", offset)) {
        const end = text.indexOf("*/", offset + 2);
        if (end < 0) throw errorAt(lexer.at, "syntax error: the comment has no end");
        lexer.seek(end + 2);
      } else if (text.startsWith("//", offset)) {
        this.firstLineComment = Math.min(this.firstLineComment, offset);
        skipLine();
      } else if (text[offset] === "#" && !inDirective) {
        if (!this.directive(tokens)) skipLine();
      } else {
        const last = tokens.at(-1);
        const gap = text.slice(last ? last.offset + last.text.length : offset, offset);
        const space = gap.slice(gap.lastIndexOf("\n") + 1).replace(/[^\t]/g, " ") || (gap && " ");
        tokens.push({ kind: lexer.kind, offset, space, text: lexer.next() });
      }
    }
    return tokens;
  }

  /** False if the rest of the line is to be skipped, as a `#` comment is. */
  private directive(tokens: Token[]): boolean {
    const { lexer } = this;
    const { at } = lexer;
    const match = lexer.peek(DIRECTIVE);
    if (!match) return false;
    if (match[2]) throw errorAt(at, `#${match[2]} is not supported`, "UNSUPPORTED");
    if (match[1] === "include") {
      const header = lexer.peek(INCLUDE)?.[1] ?? "";
      if (HEADERS.some((name) => header === `${name}.h`)) return false;
      throw errorAt(at, `#include of ${header} is not supported: put its functions in a global section`, "UNSUPPORTED");
    }
    lexer.seek(lexer.end + match[0].length);
    if (!lexer.is("name")) throw lexer.unexpected("the name of a macro");
    const hasParameters = lexer.peek(/\(/y) !== null;
    const name = lexer.next();
    const macro = { parameters: hasParameters ? this.parameters() : undefined, body: this.tokens(true) };
    // Sections run in another order than they are written in, so a first definition holds from the start.
    if (!this.macros.has(name)) this.macros.set(name, macro);
    const mark: Token = { kind: "symbol", text: "", offset: at.offset, space: "" };
    this.definitions.set(mark, [name, macro]);
    tokens.push(mark);
    return true;
  }

  private parameters(): string[] {
    const { lexer } = this;
    const names: string[] = [];
    lexer.expect("(");
    while (!lexer.accept(")")) {
      if (names.length > 0) lexer.expect(",");
      if (!lexer.is("name")) throw lexer.unexpected("the name of a parameter");
      names.push(lexer.next());
    }
    return names;
  }

  private expand(tokens: readonly Token[], depth: number): Token[] {
    const waiting = tokens.toReversed();
    const done: Token[] = [];
    for (let token = waiting.pop(); token; token = waiting.pop()) {
      const definition = this.definitions.get(token);
      if (definition) this.macros.set(...definition);
      const macro = token.kind === "name" && !token.from?.has(token.text) ? this.macros.get(token.text) : undefined;
      if (!macro || (macro.parameters && waiting.at(-1)?.text !== "(") || isColumnType(token, done)) {
        done.push(token);
        continue;
      }
      const from = new Set(token.from).add(token.text);
      if (depth + from.size > this.depthLimit) throw errorAt(this.at(token), "macros are nested too deeply", "LIMIT");
      const made = this.substitute(token, macro, this.operands(token, macro, waiting), depth);
      for (const one of made.reverse()) waiting.push({ ...one, offset: token.offset, from: one.from ?? from });
      // The blank keeps `-` and a macro that is `-1` from becoming `--1`.
      const next = waiting.length - made.length - 1;
      if (next >= 0 && waiting[next].space === "" && waiting[next].text !== ":") {
        waiting[next] = { ...waiting[next], space: " " };
      }
    }
    return done;
  }

  private operands(call: Token, { parameters }: Macro, waiting: Token[]): Token[][] {
    if (!parameters) return [];
    const operands: Token[][] = [[]];
    waiting.pop();
    for (let open = 0; ; ) {
      const token = waiting.pop();
      if (!token) throw errorAt(this.at(call), `syntax error: the arguments of ${call.text} have no end`);
      this.count(1, call);
      if (open === 0 && token.text === ")") break;
      open += Number(token.text === "(") - Number(token.text === ")");
      if (open === 0 && token.text === ",") operands.push([]);
      else operands[operands.length - 1].push(token);
    }
    const count = parameters.length === 0 && operands[0].length === 0 ? operands.length - 1 : operands.length;
    if (count === parameters.length) return operands;
    throw errorAt(this.at(call), `the macro ${call.text} takes ${parameters.length} arguments, not ${count}`);
  }

  private substitute(call: Token, { parameters, body }: Macro, operands: readonly Token[][], depth: number): Token[] {
    const made: Token[] = [];
    for (const [i, token] of body.entries()) {
      if (token.text === "#" || token.text === "##") continue;
      const [before, after] = [body[i - 1]?.text, body[i + 1]?.text] as (string | undefined)[];
      const given = operands[parameters?.indexOf(token.text) ?? -1] as Token[] | undefined;
      let part = [token];
      if (before === "#") {
        if (!given) throw errorAt(this.at(token), "syntax error: # in a macro must stand before a parameter");
        const written = given.map(({ space, text }) => (space && " ") + text).join("");
        part = [{ ...token, kind: "string", text: `"${written.trim().replace(/["\\]/g, "\\$&")}"` }];
      } else if (given) {
        part = before === "##" || after === "##" ? given : this.expand(given, depth + 1);
      }
      this.count(part.length + (part.at(0)?.text.length ?? 0) / 8, call);
      const isApart = i === 0 || given !== undefined || parameters?.includes(before ?? "") === true;
      for (const [k, one] of part.entries()) {
        const left = k === 0 && before === "##" ? made.pop() : undefined;
        const space = k === 0 && isApart && one.text !== ":" && before !== ":" ? " " : one.space;
        made.push(left ? { ...left, text: left.text + one.text } : { ...one, space });
      }
    }
    return made;
  }

  private count(tokens: number, call: Token): void {
    this.made += tokens + 1;
    if (this.made > MOST_TOKENS) throw errorAt(this.at(call), "the macros expand to too much text", "LIMIT");
  }

  private at({ offset }: Token): Position {
    return { source: this.source, offset };
  }
}

/** Whether a name is the `E` of `cur->r:E`, which a macro called E must leave alone. */
function isColumnType(token: Token, before: readonly Token[]): boolean {
  if (token.text.length > 1 || token.space !== "" || before.at(-1)?.text !== ":") return false;
  if (before.at(-3)?.text !== "->" && before.at(-2)?.text !== "]") return false;
  const statement = before.slice(-100).map(({ text }) => text);
  return statement.lastIndexOf("?") <= statement.lastIndexOf(";");
}

/** Gives the line of an offset, from 0, for offsets that do not go back. */
function lineFinder(text: string): (offset: number) => number {
  let [at, line] = [0, 0];
  return (offset) => {
    for (; at < offset; at++) if (text[at] === "\n") line++;
    return line;
  };
}
