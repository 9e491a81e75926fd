// Text that is seldom what its writer meant.

import { FunError, type Host } from "@funtools-ts/core";
import { errorAt, type SourceText } from "../expression/syntax.js";
import type { Script } from "./nodes.js";

// No number ends like this, though some have letters after the point, as `1.e5` has.
const FILE_NAME = /^[\w/~.-]+\.(?:[a-z]{3,}\d?|gz|fz|ds9)$/i;
const MARKED_AS_EXCLUDED = /^.*\binclude[ \t]*=[ \t]*0/gm;
const EXCLUDED_OR_COMMENT = /^[ \t]*#|(?:^|;)[ \t]*-/;

export function requireNoFileName(filter: string): void {
  const name = filter.trim();
  if (FILE_NAME.test(name)) throw new FunError("SYNTAX", `${name} is no region: to read that file, write @${name}`);
}

/** These are read as the C tools read them, but not in silence. */
export function warnOfMistakes({ statements }: Script, source: SourceText, host: Host): void {
  const warn = (offset: number, message: string): void => host.warn(errorAt({ source, offset }, message).message);
  if (source.file !== undefined && statements.every(({ kind }) => kind === "system"))
    host.warn(`${source.file} holds no region and no test`);

  // A list of positions, or a number with a decimal comma.
  const number = statements.find((statement) => statement.kind === "literal");
  if (number) warn(number.at.offset, `the value ${number.value.value} stands alone, and so tests nothing`);

  // Astropy's regions package writes this for a shape that ds9 then excludes.
  for (const { 0: line, index } of source.text.matchAll(MARKED_AS_EXCLUDED)) {
    if (EXCLUDED_OR_COMMENT.test(line)) continue;
    return warn(index, "include=0 is ignored, as all properties are: to exclude a shape, put - before it");
  }
}
