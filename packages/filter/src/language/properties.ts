// What ds9 writes in comments: a region's properties, two of which change what it selects, and composites.

import type { SourceText } from "../expression/syntax.js";
import { isSystem } from "../geometry/coordinates.js";
import { isMark, shapeNamed } from "../geometry/shapes.js";
import {
  alternativesOf,
  type FilterSyntax,
  joined,
  operandsOf,
  type Properties,
  type Statement,
  unary,
} from "./nodes.js";

const TEXT_VALUE = /"[^"]{0,999}"|'[^']{0,999}'|\{[^}]{0,999}\}|\([^)]{0,999}\)/g;
const SETTING = /^(include|source|background)=(?:(1|true|yes|on)|0|false|no|off)$/;
const FLAG = /^(?:source|background|include|exclude|ignore|dash|fixed|[\d.]*)$/;
const COMPOSITE = /(?<=(?:^|;)[ \t]{0,9})#[ \t]*(-?)composite\([^)\r\n]*\)[ \t]*\|\|([^\r\n]*)/gm;

function wordsOf(comment: string): string[] {
  return comment.replace(TEXT_VALUE, "0").replace(/\s+/g, " ").replace(/ ?= ?/g, "=").toLowerCase().split(/[ ,]/);
}

/** Whether a comment has words that are no properties. */
function isProse(comment: string): boolean {
  return wordsOf(comment).some((word) => !word.includes("=") && !FLAG.test(word));
}

/** What a comment or a `global` line says. Among other words, as in `# near the background`, a flag is only prose. */
export function readProperties(comment: string): Properties | undefined {
  if (!/include|source|background/i.test(comment)) return undefined;
  const hasFlags = !isProse(comment);
  let excluded: boolean | undefined;
  let background: boolean | undefined;
  for (const word of wordsOf(comment)) {
    const [, key, on] = SETTING.exec(word) ?? [];
    if (key === "include") excluded = !on;
    else if (key) background = (key === "background") === Boolean(on);
    else if (hasFlags && (word === "source" || word === "background")) background = word === "background";
  }
  return { excluded, background };
}

/** Applies the properties of one text to its statements, which must come in their order. */
export class Tagger {
  readonly background = new Set<Statement>();
  private global: Properties = {};
  private readonly composites: RegExpExecArray[];

  constructor(text: string) {
    this.composites = text.includes("composite") ? [...text.matchAll(COMPOSITE)].reverse() : [];
  }

  setGlobal(line: string): void {
    const { excluded = this.global.excluded, background = this.global.background } = readProperties(line) ?? {};
    this.global = { excluded, background };
  }

  /** The statement, with each excluded member of a composite as an exclusion of its own. */
  tag(statement: FilterSyntax): FilterSyntax[] {
    const members = alternativesOf(statement);
    if (!members.some(lastShape)) return [statement];
    const whole = this.compositeBefore(statement);
    const cuts = new Set(members.filter((member) => this.isExcluded(member, whole)));
    const kept = members.filter((member) => !cuts.has(member));
    const statements =
      cuts.size === 0
        ? [statement]
        : [...(kept.length > 0 ? [joined("||", kept)] : []), ...Array.from(cuts, exclusion)];
    const tags = members.flatMap((member) => lastShape(member)?.properties?.background ?? []);
    if (whole?.background ?? tags.at(-1) ?? this.global.background)
      for (const one of statements) this.background.add(one);
    return statements;
  }

  private compositeBefore({ at }: FilterSyntax): Properties | undefined {
    let found: RegExpExecArray | undefined;
    while ((this.composites.at(-1)?.index ?? Infinity) < at.offset) found = this.composites.pop();
    return found && { ...readProperties(found[2]), ...(found[1] ? { excluded: true } : {}) };
  }

  private isExcluded(member: FilterSyntax, whole: Properties | undefined): boolean {
    const shape = lastShape(member);
    if (!shape) return false;
    const sign = member.kind === "unary" ? member.operator : undefined;
    if (sign === "-") return true;
    return whole?.excluded ?? shape.properties?.excluded ?? (sign === undefined && this.global.excluded === true);
  }
}

function lastShape(syntax: FilterSyntax): { readonly properties?: Properties | undefined } | undefined {
  if (syntax.kind === "unary") return lastShape(syntax.operand);
  if (syntax.kind === "chain") return lastShape(operandsOf(syntax)[syntax.links.length]);
  return syntax.kind === "extension" && syntax.node.kind === "shape" ? syntax.node : undefined;
}

function exclusion(operand: FilterSyntax): FilterSyntax {
  return operand.kind === "unary" && operand.operator === "-" ? operand : unary("-", operand);
}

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
