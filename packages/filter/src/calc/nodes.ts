// A program as it is written.

import type { NumericType } from "@funtools-ts/core";
import type { Arithmetic, Position, Syntax } from "../expression/syntax.js";

export type Phrase = Syntax<Node>;

/** What C adds to the expressions of filters. */
export type Node =
  | ({ readonly kind: "column" } & Mention)
  | { readonly kind: "element"; readonly array: Phrase; readonly index: Phrase }
  | { readonly kind: "assign"; readonly operator?: Arithmetic; readonly target: Phrase; readonly value: Phrase }
  | { readonly kind: "step"; readonly operator: "+" | "-"; readonly target: Phrase; readonly givesOld: boolean }
  | { readonly kind: "comma"; readonly operands: readonly Phrase[] }
  | { readonly kind: "address"; readonly target: Phrase }
  | { readonly kind: "sizeof"; readonly operand: Phrase };

export type Row = "prev" | "cur" | "next";

/** One use of a column. */
export interface Mention {
  readonly at: Position;
  readonly row: Row;
  readonly name: string;
  /** What follows the colon in `cur->x:D`. */
  type?: string;
}

export interface TypeName {
  readonly type: NumericType | "void";
  readonly isConstant: boolean;
  readonly isStatic: boolean;
}

export interface Declarator extends TypeName {
  readonly at: Position;
  readonly name: string;
  readonly isPointer: boolean;
  /** Undefined for `[]`. */
  readonly sizes: readonly (Phrase | undefined)[];
  readonly initial?: Initializer | undefined;
}

export type Initializer = Phrase | { readonly kind: "list"; readonly at: Position; readonly items: Initializer[] };

export interface FunctionSyntax {
  readonly result: Declarator;
  readonly parameters: readonly Declarator[];
  /** Undefined for a prototype. */
  readonly body: readonly Statement[] | undefined;
}

export type Statement = { readonly at: Position } & (
  | { readonly kind: "expression"; readonly expression: Phrase }
  | { readonly kind: "declaration"; readonly declarators: readonly Declarator[] }
  | { readonly kind: "function"; readonly definition: FunctionSyntax }
  | { readonly kind: "block"; readonly body: readonly Statement[] }
  | { readonly kind: "if"; readonly test: Phrase; readonly ifTrue: Statement; readonly ifFalse?: Statement | undefined }
  | Loop
  | { readonly kind: "switch"; readonly value: Phrase; readonly body: readonly Statement[] }
  | { readonly kind: "case"; readonly value: Phrase | undefined }
  | { readonly kind: "label" | "goto"; readonly name: string }
  | { readonly kind: "break" | "continue" }
  | { readonly kind: "return"; readonly value: Phrase | undefined }
);

export interface Loop {
  readonly kind: "loop";
  readonly start?: Statement | undefined;
  readonly test: Phrase | undefined;
  readonly step?: Phrase | undefined;
  readonly body: Statement;
  /** A `do` loop. */
  readonly testsLast?: boolean;
}

export type Section = "global" | "local" | "before" | "after";

export interface ProgramSyntax {
  /** `leading` has the declarations that run once, and `rows` what runs for each row. */
  readonly parts: Readonly<Record<Section | "leading" | "rows", readonly Statement[]>>;
  readonly functions: readonly FunctionSyntax[];
  /** In the order written. */
  readonly mentions: readonly Mention[];
}

export function extension(at: Position, node: Node): Phrase {
  return { kind: "extension", at, node };
}
