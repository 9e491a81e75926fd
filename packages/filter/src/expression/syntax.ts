import { type ErrorCode, FunError, type NumericType } from "@funtools-ts/core";
import type { Constant } from "./tree.js";

/** Text that the user wrote, and its file if it came from one. */
export interface SourceText {
  readonly text: string;
  readonly file?: string | undefined;
  /** The part of a file that has no text, such as a row. */
  readonly part?: string;
}

export interface Position {
  readonly source: SourceText;
  readonly offset: number;
}

export type UnaryOperator = "-" | "+" | "!" | "~";
export type Comparison = "<" | "<=" | ">" | ">=" | "==" | "!=";
export type Arithmetic = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>";
export type BinaryOperator = Arithmetic | Comparison | "&&" | "||";

/** An expression as it is written. `X` is what a language built on this one adds. */
export type Syntax<X> =
  | { readonly kind: "literal"; readonly at: Position; readonly value: Constant }
  | Name<X>
  | Call<X>
  | { readonly kind: "unary"; readonly at: Position; readonly operator: UnaryOperator; readonly operand: Syntax<X> }
  | { readonly kind: "cast"; readonly at: Position; readonly type: NumericType; readonly operand: Syntax<X> }
  | Chain<X>
  | {
      readonly kind: "conditional";
      readonly at: Position;
      readonly condition: Syntax<X>;
      readonly ifTrue: Syntax<X>;
      readonly ifFalse: Syntax<X>;
    }
  | { readonly kind: "extension"; readonly at: Position; readonly node: X };

interface Name<X> {
  readonly kind: "name";
  readonly at: Position;
  readonly name: string;
  readonly index?: Syntax<X> | undefined;
}

export interface Call<X> {
  readonly kind: "call";
  readonly at: Position;
  readonly name: string;
  readonly operands: readonly Syntax<X>[];
}

/** Operators of one precedence, left to right. It is flat, so that a long one takes no stack. */
export interface Chain<X> {
  readonly kind: "chain";
  readonly at: Position;
  readonly first: Syntax<X>;
  readonly links: readonly Link<X>[];
}

export interface Link<X> {
  readonly operator: BinaryOperator;
  readonly at: Position;
  readonly operand: Syntax<X>;
}

/** For what a program built, and nobody wrote. */
export const NOWHERE: Position = { source: { text: "" }, offset: 0 };

export function errorAt(at: Position | undefined, message: string, code: ErrorCode = "SYNTAX"): FunError {
  if (!at || at === NOWHERE) return new FunError(code, message);
  const { source, offset } = at;
  const { text, file, part } = source;
  if (part !== undefined) return new FunError(code, `${part}: ${message}`, { file });
  const line = file === undefined ? "" : `line ${text.slice(0, offset).split(/\r\n?|\n/).length}: `;
  return new FunError(code, line + message, { file, place: { text, offset } });
}

export function tooDeep(at: Position, limit: number): FunError {
  return errorAt(at, `the expression is nested more than ${limit} deep`, "LIMIT");
}
