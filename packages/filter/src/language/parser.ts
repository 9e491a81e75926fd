import { FunError, type Limits } from "@funtools-ts/core";
import { type Dialect, Lexer } from "../expression/lexer.js";
import { Parser } from "../expression/parser.js";
import { type Call, type Chain, errorAt, type Position, type SourceText } from "../expression/syntax.js";
import type { Constant } from "../expression/tree.js";
import { isSystem, SYSTEM_NAMES } from "../geometry/coordinates.js";
import { isMark, shapeNamed } from "../geometry/shapes.js";
import { ROW_NUMBER } from "../query/bind.js";
import { ChainReader, filterLiteral, parseRanges } from "./comparisons.js";
import { DialectReader } from "./dialects.js";
import { type Looks, readLooks, readMark, withMarksShown } from "./looks.js";
import type { FilterNode, FilterSyntax, Include, Script, Statement } from "./nodes.js";
import { QUOTED, readProperties, Tagger, withLineEnds } from "./properties.js";
import { scanArguments } from "./shape-arguments.js";
import { requirePlainComment } from "./slips.js";

const LETTER = String.raw`A-Za-z_\u00c0-\u167f\u1e00-\u1fff\u3040-\ud7ff`;
const NAME = `(?:[${LETTER}][\\d${LETTER}]*|\`[^\`\\r\\n]+\`)`;

const DIALECT: Dialect = {
  // A line that starts with an operator continues the one before it.
  blank: /[^\S\r\n]*(?:#[^\r\n]*)?(?:\s+(?=[&|^]))?/y,
  name: new RegExp(`[rR][oO][wW]#|${NAME}`, "y"),
  symbol: /&&|\|\||[<>=!]=|<<|>>/y,
};

const COLUMN_PAIR = new RegExp(`\\s*(${NAME})\\s*,\\s*(${NAME})\\s*\\)\\s*=(?!=)`, "y");
// A name may have blanks and a pair of parentheses, as "ds9 (1) - Copy.reg" has, where no filter could go on.
const BARE_FILE_NAME = String.raw`(?:[^\s,;()&|^[\]]|\[[^[\]\r\n]*\]|\([\w ]+\)| (?=[(\d${LETTER}]|- ))+`;
// A query may hold what would end another name.
const URL_WITH_QUERY = String.raw`[A-Za-z]+://[^\s?,;()&|^]*\?(?:[^\s;)&|]|&(?!&)|\|(?!\|))*`;
const FILE_NAME = new RegExp(`[ \\t]*(?:"([^"\\r\\n]+)"|'([^'\\r\\n]+)'|(${URL_WITH_QUERY}|${BARE_FILE_NAME}))`, "y");
const ARGUMENTS_FOLLOW = /[^\S\r\n]*\(|[^\S\r\n]+\.?\d/y;
const ALONE = /[^\S\r\n]*(?:$|[\r\n,;#]|[A-Za-z@])/y;
const POINT_SYMBOL = /^(?:circle|box|diamond|cross|x|arrow|boxcircle)$/i;
const POINT_FOLLOWS = /[ \t]+point\b/iy;
const MARK_ARGUMENTS = new RegExp(
  `[ \\t]*\\((?:${QUOTED}|[^()"'{\\r\\n]|(?<=[\\d.])["'])*\\)|(?:${QUOTED}|[^;#\\r\\n])*`,
  "y",
);
const JSON_PROPERTIES = /[ \t]*\{(?:[^\r\n]*?\}(?=[ \t]*(?:$|[\r\n;#)&|^]|,(?![ \t]*"))))/y;
const PROPERTIES = /[ \t]*(?:(?:;|\|\|)[ \t]*)?#([^\r\n]*)/y;
const REGION_NUMBER = /[ \t]*\{([1-9]\d*)\}/y;
const COMMENTED_MARK = /#[ \t]*(?:text|vector|ruler|compass|projection|segment)\([^)\r\n]*\)(?![ \t]*\|\|)/y;
const SYSTEM_SETTING = /\bcoordsys(?:[ \t]*=[ \t]*|[ \t]+)(\w+)/i;
const LONE_SYSTEM_SETTING = /[ \t]+coordsys[ \t=]+\w+[ \t]*,/iy;
const ANY_QUOTED = new RegExp(QUOTED, "g");
const INDEX_SETTING = /[ \t]*=[ \t]*(\w+)(?:[ \t]*&&)?/y;
const SETTINGS = new RegExp(`(?:${QUOTED}|[^;\\r\\n#]|(?<==[ \\t]*)#)*`, "y");

export interface ParseOptions {
  readonly limits: Limits;
  /** It narrows another filter, so it may be a `!region` alone. */
  readonly narrows: boolean | undefined;
  /** As in CFITSIO and CIAO: an exclusion cuts the regions before it, and the whole field if it comes first. */
  readonly inOrder: boolean;
  /** It is for a drawing, so shapes keep their looks, and marks become shapes. */
  readonly drawn?: boolean | undefined;
  /** A column may be named like a shape or a keyword. */
  readonly isColumn: (name: string) => boolean;
  /** It is a column or a card whose value is a logical or one bit. */
  readonly isFlag: (name: string) => boolean;
  readonly isCard: (name: string) => boolean;
  /** Undefined if no column has integers with leading zeros. */
  readonly isPadded: ((name: string) => boolean) | undefined;
}

export function parseScript(source: SourceText, options: ParseOptions, onShape: () => void): Script {
  const text = withLineEnds(options.drawn ? { ...source, text: withMarksShown(source.text) } : source, (word) => {
    if (!options.isColumn(word)) onShape();
  });
  return new FilterParser(source, text, options).script();
}

function unquoted(name: string): string {
  return name.startsWith("`") ? name.slice(1, -1) : name.toLowerCase() === ROW_NUMBER ? ROW_NUMBER : name;
}

function extension(at: Position, node: FilterNode): FilterSyntax {
  return { kind: "extension", at, node };
}

class FilterParser extends Parser<FilterNode> {
  private readonly includes: Include[] = [];
  private readonly isColumn: (name: string) => boolean;
  private readonly dialect: DialectReader;
  private readonly index: { activate?: boolean; debug?: boolean } = {};
  private readonly tagger: Tagger;
  private readonly chains: ChainReader;
  private readonly isPadded: ParseOptions["isPadded"];
  /** Those of the `global` lines so far; undefined unless it is for a drawing. */
  private looks: Looks | undefined;
  private marks = 0;
  /** It has a shape, a test or a file. */
  private selects = false;

  constructor(source: SourceText, text: string, { limits, isColumn, isCard, isPadded, inOrder, drawn }: ParseOptions) {
    super(new Lexer(source, DIALECT, (at) => requirePlainComment(at, isCard), text), limits.expressionDepth);
    this.isColumn = isColumn;
    this.isPadded = isPadded;
    this.looks = drawn ? {} : undefined;
    this.chains = new ChainReader(isPadded);
    this.tagger = new Tagger(text);
    this.dialect = new DialectReader(source, text, inOrder);
  }

  script(): Script {
    const statements = this.statements();
    if (!this.lexer.is("end")) throw this.lexer.unexpected("an operator or a comma");
    this.requireSelection();
    return {
      statements,
      background: this.tagger.background,
      includes: this.includes,
      index: this.index,
      ciao: this.dialect.ciao,
    };
  }

  /** A region without a shape might mean everything or nothing. */
  private requireSelection(): void {
    const { file } = this.lexer.source;
    if (this.selects || Object.keys(this.index).length > 0 || (file === undefined && this.marks === 0)) return;
    const holds = this.marks > 0 ? "only marks without area, such as text and rulers" : "no shape and no test";
    const message = `the ${file === undefined ? "region" : "file"} holds ${holds}: for everything, write field()`;
    throw new FunError("BAD_ARGUMENT", message, { file });
  }

  private statements(): Statement[] {
    const { lexer } = this;
    const statements: Statement[] = [];
    for (;;) {
      while (this.atSeparator()) lexer.next();
      if (lexer.is("end") || lexer.text === ")") return statements;
      if (this.directive(statements)) continue;
      for (const statement of this.tagger.tag(this.expression())) statements.push(statement);
      if (!this.atSeparator()) return statements;
    }
  }

  private atSeparator(): boolean {
    const { lexer } = this;
    return lexer.is("newline") || lexer.text === "," || lexer.text === ";";
  }

  /** A coordinate system, a setting of the indexes, or a `global` or `local` line. */
  private directive(statements: Statement[]): boolean {
    const { lexer } = this;
    const word = lexer.is("name") ? lexer.text.toLowerCase() : "";
    if ((isSystem(word) || word === "logical") && lexer.peek(ALONE) && !this.isColumn(word)) {
      statements.push(this.system(lexer.next(), false, lexer.at));
      return true;
    }
    const setting = word === "idx_activate" || word === "idx_debug" ? lexer.peek(INDEX_SETTING) : null;
    if (setting) {
      this.index[word === "idx_debug" ? "debug" : "activate"] = !/^(?:0|f|n|off)/i.test(setting[1]);
      lexer.seek(setting.index + setting[0].length);
      return true;
    }
    if ((word !== "global" && word !== "local") || !lexer.peek(ALONE)) return false;
    const { at } = lexer;
    const text = (lexer.peek(LONE_SYSTEM_SETTING) ?? lexer.peek(SETTINGS))?.[0] ?? "";
    const name = SYSTEM_SETTING.exec(text.replace(ANY_QUOTED, ""))?.[1];
    if (name !== undefined) statements.push(this.system(name, word === "local", at));
    if (word === "global") this.tagger.setGlobal(text);
    if (word === "global") this.looks &&= { ...this.looks, ...readLooks(text) };
    lexer.seek(lexer.end + text.length);
    return true;
  }

  private system(written: string, local: boolean, at: Position): Statement {
    // PROS calls the pixels of an image logical.
    const name = written.toLowerCase().replace(/^logical$/, "image");
    this.dialect.systemNamed(name);
    if (!isSystem(name))
      throw errorAt(at, `unknown coordinate system ${written}: there are ${SYSTEM_NAMES.join(", ")}`);
    return { kind: "system", name, local };
  }

  protected override chain(chain: Chain<FilterNode>): FilterSyntax {
    return this.chains.read(chain);
  }

  protected override number(text: string, at: Position): Constant {
    return filterLiteral(text, at);
  }

  protected override isType(word: string): boolean {
    return super.isType(word) && !this.isColumn(word);
  }

  /** A line that ends in an operator goes on. */
  protected override unary(): FilterSyntax {
    const { lexer } = this;
    while (lexer.is("newline")) {
      // ds9 writes marks as comments, and one may be the last member of a composite.
      const mark = lexer.peek(COMMENTED_MARK);
      const { at } = lexer;
      lexer.next();
      if (mark) return extension(at, { kind: "mark" });
    }
    return super.unary();
  }

  protected override primary(): FilterSyntax {
    const { lexer } = this;
    const { at } = lexer;
    if (lexer.text === "@") return this.include(at);
    if (lexer.text === "(") return this.shapeOnColumns(at) ?? this.group(at);
    const shape = this.shape(at, undefined);
    if (shape) return shape;
    this.selects = true;
    const value = super.primary();
    if (value.kind === "call" && value.name.toLowerCase() === "gti") return this.goodTimesTest(value);
    if (value.kind !== "name") return value;
    const name = unquoted(value.name);
    const subject = name === value.name ? value : { ...value, name };
    if (!lexer.accept("=")) return subject;
    return extension(at, { kind: "ranges", subject, ranges: parseRanges(lexer, this.isPadded?.(name) ?? false) });
  }

  private goodTimesTest({ operands, at }: Call<FilterNode>): FilterSyntax {
    const names = operands.map((operand) => (operand.kind === "literal" ? operand.value.value : undefined));
    const name = names.length === 0 ? "" : names[0];
    if (typeof name !== "string" || names.length > 1)
      throw errorAt(at, 'gti() takes nothing, or "file[extension]" in quotes');
    return extension(at, { kind: "gti", name });
  }

  private include(at: Position): FilterSyntax {
    const { lexer } = this;
    const found = lexer.peek(FILE_NAME);
    if (!found) throw errorAt(at, "syntax error: expected the name of a file after @");
    lexer.seek(found.index + found[0].length);
    const include: Include = { kind: "include", name: found.at(1) ?? found.at(2) ?? found[3], at };
    this.includes.push(include);
    this.selects = true;
    return extension(at, include);
  }

  private group(at: Position): FilterSyntax {
    this.lexer.next();
    const statements = this.nested(() => this.statements());
    if (statements.length === 0) throw this.lexer.unexpected("a value");
    this.lexer.expect(")");
    return extension(at, { kind: "group", statements });
  }

  private shapeOnColumns(at: Position): FilterSyntax | undefined {
    const { lexer } = this;
    const pair = lexer.peek(COLUMN_PAIR);
    if (!pair) return undefined;
    lexer.seek(pair.index + pair[0].length);
    const operator = (["-", "+", "!"] as const).find((sign) => lexer.accept(sign));
    const shape = this.shape(operator ? lexer.at : at, [unquoted(pair[1]), unquoted(pair[2])]);
    if (!shape) throw lexer.unexpected("a shape");
    return operator ? { kind: "unary", at, operator, operand: shape } : shape;
  }

  private shape(at: Position, columns: readonly [string, string] | undefined): FilterSyntax | undefined {
    const { lexer } = this;
    if (!lexer.is("name")) return undefined;
    if (lexer.peek(POINT_FOLLOWS) && POINT_SYMBOL.test(lexer.text)) lexer.next();
    const word = lexer.text.toLowerCase();
    const name = shapeNamed(word);
    if (!name && !isMark(word)) return undefined;
    if (!lexer.peek(ARGUMENTS_FOLLOW) && (this.isColumn(word) || lexer.peek(/[ \t]*(?:[<>=[]|!=)/y))) return undefined;
    if (!name) return extension(at, this.mark(word, at));
    this.selects = true;
    const { values, division, punctuation, end } = scanArguments(lexer, this.isColumn);
    const numbered = lexer.peek(REGION_NUMBER, end);
    const comment = lexer.peek(PROPERTIES, this.skipProperties(end + (numbered?.[0].length ?? 0)));
    const properties = comment ? readProperties(comment[1]) : undefined;
    const number = numbered ? Number(numbered[1]) : undefined;
    const shape = { kind: "shape", at, name, values, division, punctuation, columns, number, properties } as const;
    const looks = this.looks && this.looksAfter(end, comment);
    return extension(at, this.dialect.read(looks ? { ...shape, looks } : shape, end));
  }

  private mark(word: string, at: Position): FilterNode {
    const { lexer } = this;
    const written = lexer.peek(MARK_ARGUMENTS)?.[0] ?? "";
    const mark = this.looks && readMark(word, written, { ...at, offset: lexer.end });
    const end = lexer.end + written.length;
    const after = this.skipProperties(end);
    this.marks++;
    if (!mark) return { kind: "mark" };
    this.selects = true;
    const looks = { ...this.looksAfter(end, lexer.peek(PROPERTIES, after)), ...mark.looks };
    return this.dialect.read({ kind: "shape", at, ...mark, looks }, end);
  }

  private looksAfter(end: number, comment: RegExpExecArray | null): Looks {
    const json = this.lexer.peek(JSON_PROPERTIES, end)?.[0] ?? "";
    return { ...this.looks, ...readLooks(json), ...readLooks(comment?.[1] ?? "") };
  }

  /** JS9 writes a shape's properties after it, as JSON. It gives where they end. */
  private skipProperties(offset: number): number {
    const end = offset + (this.lexer.peek(JSON_PROPERTIES, offset)?.[0].length ?? 0);
    this.lexer.seek(end);
    return end;
  }
}
