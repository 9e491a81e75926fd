// Text that is seldom what its writer meant.

import { FunError } from "@funtools-ts/core";
import { errorAt, type SourceText } from "../expression/syntax.js";
import type { Script } from "./nodes.js";

// No number ends like this, though some have letters after the point, as `1.e5` has.
const FILE_NAME = /^[\w/~.-]+\.(?:[a-z]{3,}\d?|gz|fz|ds9)$/i;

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
