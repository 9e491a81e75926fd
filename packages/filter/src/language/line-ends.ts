// Line ends that are written as something else. Each gives way to a real one of the same length, so places stay right.

import type { SourceText } from "../expression/syntax.js";
import { isSystem } from "../regions/coordinates.js";
import { isMark, shapeNamed } from "../regions/shapes.js";
import { isProse } from "./properties.js";

// A quote after a digit is a unit. The lengths are bounded, so that unclosed quotes cost no more than their line.
export const QUOTED = String.raw`(?<![\d.])"[^"\r\n]{0,999}"|(?<![\d.])'[^'\r\n]{0,999}'|\{[^}\r\n]{0,999}\}`;
const STRING = String.raw`(?<![\d.]'?)(?:"(?:[^"\\\r\n]|\\.){0,999}"|'(?:[^'\\\r\n]|\\.){0,999}')|\`[^\`\r\n]{1,999}\``;
const SHAPE_CALL = String.raw`\b([a-z]{3,12})(?=[ \t]*\(|[ \t]+[-+]?\.?\d)`;
const IN_CODE = new RegExp(String.raw`${STRING}|\{[^}\r\n]{0,999}\}|\\n|row#|[#\r\n]|${SHAPE_CALL}`, "gi");
const IN_COMMENT = new RegExp(String.raw`=[ \t]*(?:${QUOTED})|\\n|[;\r\n]`, "g");
const COMMENTED_MARK =
  /#[ \t]*-?(?:text|vector|ruler|compass|projection|segment|composite)\([^)\r\n]*\)(?:[ \t]*\|\|)?/y;
/** The start of a shape, a test, a file or a comment; or else a word, which may be a directive. */
const STATEMENT = /[ \t]*(?:[-+!(]*(?:[@#]|[\w#]+[ \t]*[(<>=!])|[-+!]?(\w+)[ \t]*(?:$|\\n|[\r\n;]|(?<=[ \t])(\S)))/y;

/**
 * The text as the lexer sees it. A backslash and an `n` end a line outside strings, and a semicolon ends the properties
 * of a shape. `onShape` is told of each shape before any is parsed.
 */
export function withLineEnds({ text, file }: SourceText, onShape: (word: string) => void): string {
  const parts: string[] = [];
  let [copied, afterShape] = [0, false];
  /** Where a shape's properties start, and whether a comment is open. */
  let properties: number | undefined;
  let pattern = IN_CODE;
  for (let offset = 0, found; (pattern.lastIndex = offset), (found = pattern.exec(text)); ) {
    const { 0: token, 1: word, index } = found;
    offset = pattern.lastIndex;
    if (token === "#") {
      COMMENTED_MARK.lastIndex = index;
      properties = COMMENTED_MARK.test(text) ? COMMENTED_MARK.lastIndex : afterShape ? offset : undefined;
      [pattern, offset] = [IN_COMMENT, properties ?? offset];
    } else if (word && shapeNamed(word.toLowerCase())) {
      afterShape = true;
      onShape(word);
    } else if (word) afterShape ||= isMark(word.toLowerCase());
    else if (token === "\r" || token === "\n") [pattern, afterShape] = [IN_CODE, false];
    else if (token === ";" || token === "\\n") {
      // Prose may have a semicolon, and a file's comment a Windows path or TeX.
      const isSure = token !== ";" && (pattern === IN_CODE || file === undefined);
      if (token === ";" && (properties === undefined || isProse(text.slice(properties, index)))) properties = undefined;
      else if (isSure || startsStatement(text, offset)) {
        parts.push(text.slice(copied, index), "\n".padStart(token.length));
        [copied, pattern, afterShape] = [offset, IN_CODE, false];
      } else if (token === ";") properties = offset;
    }
  }
  return parts.join("") + text.slice(copied);
}

function startsStatement(text: string, offset: number): boolean {
  STATEMENT.lastIndex = offset;
  const found = STATEMENT.exec(text) as (string | undefined)[] | null;
  const [word, next] = [found?.[1]?.toLowerCase(), found?.[2]];
  if (word === undefined) return found !== null;
  if (next === undefined) return isSystem(word) || word === "field";
  return word === "global" || word === "local" || (shapeNamed(word) !== undefined && /[-+.\d]|^p/.test(next));
}
