// Reading text from left to right, with errors that show the place.

import { type ErrorCode, FunError, type Host, type Limits } from "@funtools-ts/core";
import type { Query } from "@funtools-ts/filter";

export type Position = NonNullable<Query["at"]>;

export function errorAt(at: Position | undefined, message: string, code: ErrorCode = "SYNTAX"): FunError {
  if (!at) return new FunError(code, message);
  const [{ text, file }, { offset }] = [at.source, at];
  const line = file === undefined ? "" : `line ${text.slice(0, offset).split("\n").length}: `;
  return new FunError(code, line + message, { file, place: { text, offset } });
}

/** For a part of a language that we do not have. */
export function unsupported(at: Position | undefined, part: string, advice?: string): FunError {
  return errorAt(at, `${part} is not supported${advice ? `: ${advice}` : ""}`, "UNSUPPORTED");
}

const BLANKS = /\s*/y;

export class Scanner {
  offset = 0;
  private depth = 0;

  /** `text` is the source with its comments blanked out. */
  constructor(
    private readonly source: Position["source"],
    private readonly limits: Limits,
    private readonly text = source.text,
  ) {}

  /** Of the next thing that is no blank. */
  get at(): Position {
    BLANKS.lastIndex = this.offset;
    BLANKS.test(this.text);
    return { source: this.source, offset: (this.offset = BLANKS.lastIndex) };
  }

  get isDone(): boolean {
    return this.at.offset === this.text.length;
  }

  /** A pattern must be sticky. */
  peek(wanted: RegExp | string): readonly string[] | undefined {
    const { offset } = this.at;
    if (typeof wanted === "string") return this.text.startsWith(wanted, offset) ? [wanted] : undefined;
    wanted.lastIndex = offset;
    return wanted.exec(this.text) ?? undefined;
  }

  take(wanted: RegExp | string): readonly string[] | undefined {
    const found = this.peek(wanted);
    this.offset += found?.[0].length ?? 0;
    return found;
  }

  expect(wanted: RegExp | string, what = String(wanted)): readonly string[] {
    return this.take(wanted) ?? this.fail(what);
  }

  fail(what: string): never {
    const found = this.peek(/\w{1,30}|[^]/uy)?.[0] ?? "the end";
    throw errorAt(this.at, `expected ${what}, but found ${found}`);
  }

  /** One or more, with a separator between them. */
  list<T>(read: () => T, separator: RegExp | string = ","): T[] {
    const items = [read()];
    while (this.take(separator)) items.push(read());
    return items;
  }

  nested<T>(read: () => T): T {
    const most = this.limits.expressionDepth;
    if (++this.depth > most) throw errorAt(this.at, `the expression is nested more than ${most} deep`, "LIMIT");
    const result = read();
    this.depth--;
    return result;
  }

  /** What `read` gives, if it takes all that is left. */
  whole<T>(read: (scanner: Scanner) => T): T {
    const result = read(this);
    return this.isDone ? result : this.fail("the end");
  }
}

/** A scanner on a text file, without its comments. */
export async function scannerOfFile(file: string, host: Host, comment: RegExp, lineEnd = "\n"): Promise<Scanner> {
  const text = await host.readText(file);
  const code = text.replace(comment, (found) => " ".repeat(found.length)).replaceAll("\n", lineEnd);
  return new Scanner({ text, file }, host.limits, code);
}
