import type { Chain, Position, Syntax } from "../expression/syntax.js";
import type { Constant } from "../expression/tree.js";
import type { IndexSettings } from "../index-search/indexed-ranges.js";
import type { ShapeCall } from "../regions/arguments.js";
import type { Quantity } from "../regions/coordinates.js";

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
  /** The coordinate system that its file's format gives it. */
  readonly system?: string;
  /** The frame of its sky units under a pixel system, where that is not the data's own. */
  readonly frame?: string;
  readonly sky?: SkyCopy | undefined;
}

/** A shape of a REGION table, as that table's own WCS puts it on the sky. */
export interface SkyCopy {
  readonly shape: Shape;
  /** Positions as x, y, longitude and latitude, which tell whether the data have the same WCS. */
  readonly probes: readonly (readonly Quantity[])[];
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
  /** It has CIAO's heading, so an exclusion cuts only the shapes before it. */
  readonly ciao: boolean;
}

export const ROW_NUMBER = "row#";

export function operandsOf({ first, links }: Chain<FilterNode>): FilterSyntax[] {
  return [first].concat(links.map(({ operand }) => operand));
}

/** The operands of a statement's outermost `||`. */
export function alternativesOf(statement: FilterSyntax): FilterSyntax[] {
  return statement.kind === "chain" && statement.links[0].operator === "||" ? operandsOf(statement) : [statement];
}
