// Text that parses, but is seldom what its writer meant.

import { FunError } from "@funtools-ts/core";
import { errorAt, type Link, type Position, type SourceText } from "../expression/syntax.js";
import { alternativesOf, type FilterNode, type FilterSyntax, type Script, type WrittenShape } from "./nodes.js";

// No number ends like this, though some have letters after the point, as `1.e5` has.
const FILE_NAME = /^[\w/~.-]+\.(?:[a-z]{3,}\d?|gz|fz|ds9)$/i;
const HASH_NAME = /[ \t]*#(([A-Za-z_]\w*)(?:-\w+)*)([ \t]*(?:&&|\|\|))?/y;

/** CFITSIO and SAS write `#row` and `#CARD` for values, which here would turn the rest of a bracket into a comment. */
export function requirePlainComment(at: Position, isCard: (name: string) => boolean): void {
  HASH_NAME.lastIndex = at.offset;
  const [, whole, name, joined] = HASH_NAME.exec(at.source.text) ?? [];
  if (!name || at.source.file !== undefined) return;
  const card = [whole, name].find(isCard);
  const isRow = name.toLowerCase() === "row";
  if (!isRow && card === undefined && !joined) return;
  const value = isRow ? "row# for the row's number" : `${card ?? name} for a card's value`;
  throw errorAt(at, `#${card ?? name} starts a comment here: write ${value}, or a blank after the # for a comment`);
}

/** C reads `a&1==0` as `a&(1==0)`. */
export function unlikeOperands({ operator, at }: Link<FilterNode>): FunError {
  const readings = `write (a${operator}b)==c or a${operator}(b==c)${operator === "^" ? ", and pow(a,b) for a power" : ""}`;
  return errorAt(at, `${operator} between a number and a comparison needs parentheses: ${readings}`);
}

/** For the tests of one list. C reads `a||b,c` as `a||(b&&c)`. */
export function requireNoLooseOr(tests: readonly FilterSyntax[]): void {
  const loose = tests.length > 1 ? tests.find((test) => alternativesOf(test).length > 1) : undefined;
  if (loose) throw errorAt(loose.at, "|| beside a comma or a line end needs parentheses: write (a||b),c or a||(b&&c)");
}

/** For a shape after a file that changed the coordinate system. One in another file was hardly meant to follow it. */
export function requireOwnSystem({ at, values, system }: WrittenShape, left: string, before: string): void {
  if (at.source.file === undefined || system || !values.some(({ unit }) => unit === "plain")) return;
  const advice = `write ${left}; or ${before}; before it`;
  throw errorAt(at, `this names no coordinate system, and an earlier file changed it to ${left}: ${advice}`);
}

export function requireNoFileName(filter: string): void {
  const name = filter.trim();
  if (FILE_NAME.test(name)) throw new FunError("SYNTAX", `${name} is no region: to read that file, write @${name}`);
}

/** A list of positions, or a number with a decimal comma. A whole filter of 1 or 0 is plain enough. */
export function requireNoLoneValue({ statements }: Script, { file }: SourceText): void {
  const lone = statements.find((statement) => statement.kind === "literal");
  if (!lone) return;
  const { value } = lone.value;
  if (statements.length === 1 && file === undefined && (value === 0 || value === 1)) return;
  const advice = "write a fraction as 2.5, a position as point(x,y), and a list as pha=2,5";
  throw errorAt(lone.at, `the value ${value} stands alone, and so tests nothing: ${advice}`);
}
