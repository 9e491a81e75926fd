// A filter as it is written, and short ways to build that for the regions that come as tables.

import type { Chain, Position, Syntax } from "../expression/syntax.js";
import type { Constant } from "../expression/tree.js";
import type { IndexSettings } from "../index-search/indexed-ranges.js";
import type { Quantity, Shape } from "../query/tree.js";
import type { Looks } from "./looks.js";

/** C's expressions with what filters add to them. */
export type FilterSyntax = Syntax<FilterNode>;

export type FilterNode = Group | Include | RangeList | WrittenShape | GoodTimesTest | { readonly kind: "mark" };

/** What stands between separators. */
export type Statement = FilterSyntax | SystemChoice;

interface SystemChoice {
  readonly kind: "system";
  readonly name: string;
  /** It holds for the next region only. */
  readonly local: boolean;
}

/** Statements in parentheses. */
interface Group {
  readonly kind: "group";
  readonly statements: readonly Statement[];
}

/** `@file` */
export interface Include {
  readonly kind: "include";
  readonly name: string;
  readonly at: Position;
}

/** `column=1:5,8` */
export interface RangeList {
  readonly kind: "ranges";
  readonly subject: FilterSyntax;
  readonly ranges: readonly Range[];
}

/** A missing limit is open. Both are the same object for a single value. */
export interface Range {
  readonly from: Constant | undefined;
  readonly to: Constant | undefined;
}

/** Its `system` is the one that its file's format gives it. */
export interface WrittenShape extends Shape {
  readonly at: Position;
  readonly values: readonly Quantity[];
  /** `{7}` */
  readonly number?: number | undefined;
  readonly properties?: Properties | undefined;
  /** Only for a drawing. */
  readonly looks?: Looks;
  /** It is from a file of CIAO's. */
  readonly ciao?: boolean;
}

/** What ds9's properties say of a region. */
export interface Properties {
  readonly excluded?: boolean | undefined;
  readonly background?: boolean | undefined;
}

/** `gti()`, or `gti("file[extension]")` */
interface GoodTimesTest {
  readonly kind: "gti";
  readonly name: string;
}

/** One parsed text. */
export interface Script {
  readonly statements: readonly Statement[];
  readonly includes: readonly Include[];
  /** The statements that ds9 tags as background. */
  readonly background: ReadonlySet<Statement>;
  readonly index: IndexSettings;
  /** It has CIAO's heading, so an exclusion cuts only the shapes before it. */
  readonly ciao: boolean;
}

export function operandsOf({ first, links }: Chain<FilterNode>): FilterSyntax[] {
  return [first].concat(links.map(({ operand }) => operand));
}

/** The operands of a statement's outermost `||`. */
export function alternativesOf(statement: FilterSyntax): FilterSyntax[] {
  return statement.kind === "chain" && statement.links[0].operator === "||" ? operandsOf(statement) : [statement];
}

export function shapeOf(
  at: Position,
  name: string,
  values: readonly Quantity[],
  more: Partial<WrittenShape>,
): WrittenShape {
  return { kind: "shape", at, name, values, ...more };
}

export function syntaxOf(node: WrittenShape): FilterSyntax {
  return { kind: "extension", at: node.at, node };
}

export function unary(operator: "!" | "-", operand: FilterSyntax): FilterSyntax {
  return { kind: "unary", at: operand.at, operator, operand };
}

export function joined(operator: "&&" | "||", [first, ...others]: readonly FilterSyntax[]): FilterSyntax {
  const links = others.map((operand) => ({ operator, at: operand.at, operand }));
  return links.length === 0 ? first : { kind: "chain", at: first.at, first, links };
}

export function scriptOf(statements: readonly Statement[], background = new Set<Statement>()): Script {
  return { statements, background, includes: [], index: {}, ciao: false };
}
