// ds9 writes a region's properties in a comment after it. Two of them change what the region selects.

import { joined, unary } from "./build.js";
import { alternativesOf, type FilterSyntax, operandsOf, type Properties, type Statement } from "./nodes.js";

const TEXT_VALUE = /"[^"]{0,999}"|'[^']{0,999}'|\{[^}]{0,999}\}|\([^)]{0,999}\)/g;
const SETTING = /^(include|source|background)=(?:(1|true|yes|on)|0|false|no|off)$/;
const FLAG = /^(?:source|background|include|exclude|ignore|dash|fixed|[\d.]*)$/;
const COMPOSITE = /(?<=(?:^|;)[ \t]{0,9})#[ \t]*(-?)composite\([^)\r\n]*\)[ \t]*\|\|([^\r\n]*)/gm;

function wordsOf(comment: string): string[] {
  return comment.replace(TEXT_VALUE, "0").replace(/\s+/g, " ").replace(/ ?= ?/g, "=").toLowerCase().split(/[ ,]/);
}

/** Whether a comment has words that are no properties. */
export function isProse(comment: string): boolean {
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
