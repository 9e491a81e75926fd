import type { Chain, Position, Syntax } from "../expression/syntax.js";
import type { Constant } from "../expression/tree.js";
import type { IndexSettings } from "../index-search/indexed-ranges.js";
import type { ShapeCall } from "../regions/arguments.js";

/** C's expressions with what filters add to them. */
export type FilterSyntax = Syntax<FilterNode>;

export type FilterNode = Group | Include | RangeList | Shape | GoodTimesTest | { readonly kind: "mark" };

/** What stands between separators. */
export type Statement = FilterSyntax | SystemChoice;

export interface SystemChoice {
  readonly kind: "system";
  readonly name: string;
  /** It holds for the next region only. */
  readonly local: boolean;
}

/** Statements in parentheses. */
export interface Group {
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

export interface Shape extends ShapeCall {
  readonly kind: "shape";
  /** `(x,y)=` */
  readonly columns: readonly [string, string] | undefined;
  /** `{7}` */
  readonly number: number | undefined;
  /** Where its arguments end in the text. */
  readonly end: number;
  readonly properties: Properties | undefined;
}

/** What ds9's properties say of a region. */
export interface Properties {
  readonly excluded?: boolean | undefined;
  readonly background?: boolean | undefined;
}

/** `gti()`, or `gti("file[extension]")` */
export interface GoodTimesTest {
  readonly kind: "gti";
  readonly name: string;
}

/** One parsed text. */
export interface Script {
  readonly statements: readonly Statement[];
  readonly includes: readonly Include[];
  /** The statements that ds9 tags as background. */
  readonly background: ReadonlySet<Statement>;
  /** The names of its `gti()` tests. */
  readonly goodTimes: ReadonlySet<string>;
  /** Whether it names a world coordinate system, or has a value in degrees or the like. */
  readonly usesWorld: boolean;
  /** Whether it calls a function that tells nulls from numbers. */
  readonly seeksNulls: boolean;
  readonly index: IndexSettings;
}

export const ROW_NUMBER = "row#";

export function operandsOf({ first, links }: Chain<FilterNode>): FilterSyntax[] {
  return [first].concat(links.map(({ operand }) => operand));
}

/** The operands of a statement's outermost `||`. */
export function alternativesOf(statement: FilterSyntax): FilterSyntax[] {
  return statement.kind === "chain" && statement.links[0].operator === "||" ? operandsOf(statement) : [statement];
}
