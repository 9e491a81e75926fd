import { errorAt, type SourceText } from "../expression/syntax.js";
import { ExpressionParser, leftOut } from "./expression-parser.js";
import type {
  Declarator,
  FunctionSyntax,
  Initializer,
  Phrase,
  ProgramSyntax,
  Section,
  Statement,
  TypeName,
} from "./nodes.js";
import { preprocess } from "./preprocess.js";

const SECTION = /^(?:global|local|before|after)$/i;
/** What follows a variable that merely has the name of a section word. */
const USE_AS_VARIABLE = /[ \t]*(?:[-+*/%&|^<>]*=|\[|(?:\+\+|--)\s*;)/y;
/** The C tool runs a leading declaration once only if it starts with one of these words. */
const RUNS_ONCE = /^(?:char|short|int|float|double)$/;

export function parseProgram(written: SourceText, depthLimit: number): ProgramSyntax {
  const { source, firstLineComment } = preprocess(written, depthLimit);
  return new ProgramParser(source, depthLimit).program(firstLineComment);
}

/** A declaration that comes before the first statement for the rows. */
interface Opening {
  readonly statement: Statement & { readonly kind: "declaration" };
  readonly runsOnce: boolean;
  /** The variables that its initial values read. */
  readonly reads: readonly string[];
  readonly readsRow: boolean;
}

class ProgramParser extends ExpressionParser {
  private readonly functions: FunctionSyntax[] = [];

  program(firstLineComment: number): ProgramSyntax {
    const { lexer, names, mentions } = this;
    const parts: Record<keyof ProgramSyntax["parts"], Statement[]> = {
      ...{ global: [], local: [], before: [], after: [] },
      ...{ leading: [], rows: [] },
    };
    const openings: Opening[] = [];
    const namedInSections = new Set<string>();
    for (let leading = true; !lexer.is("end"); ) {
      const [named, mentioned] = [names.length, mentions.length];
      leading &&= RUNS_ONCE.test(lexer.text) && lexer.start < firstLineComment;
      if (SECTION.test(lexer.text) && !lexer.peek(USE_AS_VARIABLE)) {
        const section = lexer.text.toLowerCase() as Section;
        this.section(parts[section]);
        if (section !== "global") for (const name of names.slice(named)) namedInSections.add(name);
        continue;
      }
      const statement = this.item(true);
      if (!statement) continue;
      if (statement.kind === "declaration" && parts.rows.length === 0) {
        openings.push({
          statement,
          runsOnce: leading,
          reads: names.slice(named),
          readsRow: mentions.length > mentioned,
        });
      } else parts.rows.push(statement);
    }
    const { once, eachRow } = divide(openings, namedInSections);
    return {
      parts: { ...parts, leading: once, rows: [...eachRow, ...parts.rows] },
      functions: this.functions,
      mentions,
    };
  }

  private section(into: Statement[]): void {
    const { lexer } = this;
    const { at } = lexer;
    const word = lexer.next();
    while (lexer.text.toLowerCase() !== "end" || lexer.peek(USE_AS_VARIABLE)) {
      if (lexer.is("end")) throw errorAt(at, `syntax error: the section ${word} has no end`);
      const statement = this.item(true);
      if (statement) into.push(statement);
    }
    lexer.next();
  }

  /** A member of a list of statements. `explicit` gives none. */
  private item(isOutermost: boolean): Statement | undefined {
    const { lexer } = this;
    const { at, text } = lexer;
    if (text.toLowerCase() === "explicit" && !lexer.peek(USE_AS_VARIABLE)) return void this.explicit();
    if (this.startsType()) return this.declaration(isOutermost);
    const isCase = lexer.accept("case");
    if (!isCase && !(lexer.is("name") && lexer.peek(/\s*:/y))) return this.statement();
    const value = isCase ? this.expression() : undefined;
    if (!isCase) lexer.next();
    if (lexer.text !== ":") throw lexer.unexpected('":"');
    lexer.next();
    return isCase || text === "default" ? { kind: "case", at, value } : { kind: "label", at, name: text };
  }

  private explicit(): void {
    const { lexer } = this;
    const line = lexer.peek(/([^;\n]*);?/y) as RegExpExecArray;
    for (const word of line[1].matchAll(/[^\s,]+/g)) {
      const [name, ...type] = word[0].split(":");
      const at = { source: lexer.source, offset: lexer.end + word.index };
      this.mentions.push({ at, row: "cur", name, ...(type.length > 0 && { type: type.join(":") }) });
    }
    lexer.seek(lexer.end + line[0].length);
  }

  private block(): Statement[] {
    const { lexer } = this;
    const body: Statement[] = [];
    lexer.expect("{");
    while (!lexer.accept("}")) {
      if (lexer.is("end")) throw lexer.unexpected('"}"');
      const statement = this.nested(() => this.item(false));
      if (statement) body.push(statement);
    }
    return body;
  }

  private statement(): Statement {
    const { lexer } = this;
    const { at, text } = lexer;
    const inner = (): Statement => this.nested(() => this.statement());
    if (text === "{") return { kind: "block", at, body: this.block() };
    if (lexer.accept(";")) return { kind: "block", at, body: [] };
    if (lexer.accept("if")) {
      const [test, ifTrue] = [this.condition(), inner()];
      return { kind: "if", at, test, ifTrue, ifFalse: lexer.accept("else") ? inner() : undefined };
    }
    if (lexer.accept("while")) return { kind: "loop", at, test: this.condition(), body: inner() };
    if (lexer.accept("switch")) return { kind: "switch", at, value: this.condition(), body: this.block() };
    if (lexer.accept("for")) {
      lexer.expect("(");
      const start = this.startsType() ? this.declaration(false) : this.simple();
      return { kind: "loop", at, start, test: this.optional(";"), step: this.optional(")"), body: inner() };
    }
    if (lexer.accept("do")) {
      const body = inner();
      lexer.expect("while");
      return this.ended({ kind: "loop", at, body, test: this.condition(), testsLast: true });
    }
    if (lexer.accept("goto")) return this.ended({ kind: "goto", at, name: this.name("a label") });
    if (lexer.accept("return")) return { kind: "return", at, value: this.optional(";") };
    if (text !== "break" && text !== "continue") return this.simple();
    lexer.next();
    return this.ended({ kind: text, at });
  }

  private simple(): Statement {
    const { at } = this.lexer;
    if (this.lexer.accept(";")) return { kind: "block", at, body: [] };
    return this.ended({ kind: "expression", at, expression: this.sequence() });
  }

  /** The last semicolon of a program may be left out. */
  private ended(statement: Statement): Statement {
    if (!this.lexer.is("end")) this.lexer.expect(";");
    return statement;
  }

  private condition(): Phrase {
    this.lexer.expect("(");
    const test = this.sequence();
    this.lexer.expect(")");
    return test;
  }

  private optional(end: string): Phrase | undefined {
    const phrase = this.lexer.text === end ? undefined : this.sequence();
    this.lexer.expect(end);
    return phrase;
  }

  private declaration(isOutermost: boolean): Statement {
    const { lexer } = this;
    const { at } = lexer;
    const type = this.typeName();
    const declarators: Declarator[] = [];
    do {
      const declarator = this.declarator(type, false);
      if (lexer.text !== "(") {
        declarators.push({ ...declarator, initial: lexer.accept("=") ? this.initializer() : undefined });
        continue;
      }
      const parameters = this.parameters();
      const hasBody = (lexer.text as string) === "{" && declarators.length === 0;
      if (hasBody && !isOutermost) throw leftOut(at, "functions inside a block");
      const definition = { result: declarator, parameters, body: hasBody ? this.block() : undefined };
      this.functions.push(definition);
      if (hasBody) return { kind: "function", at, definition };
    } while (lexer.accept(","));
    return this.ended({ kind: "declaration", at, declarators });
  }

  private declarator(type: TypeName, isParameter: boolean): Declarator {
    const { lexer } = this;
    const start = lexer.at;
    const isPointer = lexer.accept("*");
    if (lexer.text === "*" || lexer.text === "(" || (isPointer && !isParameter && type.type !== "i8")) {
      throw leftOut(start, "pointers, but for strings and for the arrays that a function is given");
    }
    const { at } = lexer;
    const name = isParameter && !lexer.is("name") ? "" : this.name("a name");
    const sizes: (Phrase | undefined)[] = [];
    while (lexer.accept("[")) sizes.push(this.optional("]"));
    if (sizes.length > 16) throw errorAt(at, "an array has at most 16 dimensions", "LIMIT");
    if (!isParameter) return { ...type, at, name, isPointer, sizes };
    if (sizes.length + Number(isPointer) > 1) throw leftOut(at, "parameters that point to arrays or strings");
    return { ...type, at, name, isPointer: isPointer || sizes.length > 0, sizes: [] };
  }

  private parameters(): Declarator[] {
    const { lexer } = this;
    const parameters: Declarator[] = [];
    lexer.expect("(");
    if (lexer.text === "void" && lexer.peek(/\s*\)/y)) lexer.next();
    while (!lexer.accept(")")) {
      if (parameters.length > 0) lexer.expect(",");
      parameters.push(this.declarator(this.typeName(), true));
    }
    return parameters;
  }

  private initializer(): Initializer {
    const { lexer } = this;
    const { at } = lexer;
    if (!lexer.accept("{")) return this.expression();
    const items: Initializer[] = [];
    while (!lexer.accept("}")) {
      items.push(this.nested(() => this.initializer()));
      if (lexer.text !== "}") lexer.expect(",");
    }
    return { kind: "list", at, items };
  }
}

/**
 * Which opening declarations run once: those that the C tool runs once, and those that a section needs. One that
 * needs a row, itself or through another variable, cannot.
 */
function divide(openings: readonly Opening[], needed: Set<string>): { once: Statement[]; eachRow: Statement[] } {
  const isNeeded = ({ statement }: Opening): boolean => statement.declarators.some(({ name }) => needed.has(name));
  for (const opening of openings.toReversed()) {
    if (isNeeded(opening)) for (const name of opening.reads) needed.add(name);
  }
  const once: Statement[] = [];
  const eachRow: Statement[] = [];
  const varying = new Set<string>();
  for (const opening of openings) {
    const { statement, runsOnce, reads, readsRow } = opening;
    const varies = readsRow || reads.some((name) => varying.has(name) || name === "NROW");
    if (!varies && (runsOnce || isNeeded(opening))) {
      once.push(statement);
      continue;
    }
    if (runsOnce && statement.declarators.length > 1) {
      throw errorAt(statement.at, "a variable that starts from a row needs a declaration of its own", "BAD_ARGUMENT");
    }
    eachRow.push(statement);
    for (const { name } of statement.declarators) varying.add(name);
  }
  return { once, eachRow };
}
