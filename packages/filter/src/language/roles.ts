// Which regions are sources, and which background.

import type { Mask } from "../query/tree.js";
import { operandsOf, type Script, type Statement } from "./nodes.js";

const [SOURCE, BACKGROUND] = [1, 2];

/** What to leave out of a program to get each kind of region. */
export interface Roles {
  /** Nothing, if all regions are tagged: they are then no source's rivals, and select as any region does. */
  readonly notSource: ReadonlySet<Statement>;
  /** Undefined if no region is tagged. */
  readonly notBackground: ReadonlySet<Statement> | undefined;
  readonly onlyBackground: boolean;
}

export function rolesOf(main: Script, files: ReadonlyMap<string, Script | Mask>): Roles {
  const scripts = [main, ...files.values()].filter((file) => "statements" in file);
  const tagged = new Set(scripts.flatMap(({ background }) => [...background]));
  const [notSource, notBackground] = [new Set<Statement>(), new Set<Statement>()];
  if (tagged.size === 0) return { notSource, notBackground: undefined, onlyBackground: false };
  const known = new Map<Script, number>();

  /** The roles that the regions of a list have. Where they differ, each is left out of the other's. */
  function ofList(list: readonly Statement[]): number {
    const roles = list.map(ofStatement);
    const all = roles.reduce((a, b) => a | b, 0);
    if (all !== (SOURCE | BACKGROUND)) return all;
    list.forEach((statement, i) => {
      if (roles[i] === SOURCE) notBackground.add(statement);
      else if (roles[i] === BACKGROUND) notSource.add(statement);
    });
    return all;
  }

  function ofStatement(statement: Statement): number {
    const roles = ofShapes(statement);
    return roles && tagged.has(statement) ? BACKGROUND : roles;
  }

  function ofShapes(syntax: Statement): number {
    if (syntax.kind === "unary") return ofStatement(syntax.operand) & (syntax.operator === "+" ? ~0 : 0);
    if (syntax.kind === "chain") {
      if (/^(?:\|\|?|\+)$/.test(syntax.links[0].operator) && syntax.links.every(({ operator }) => operator !== "-"))
        return ofList(operandsOf(syntax));
      // Plain shapes beside tagged ones only trim them.
      const roles = operandsOf(syntax).map((operand, i) => {
        const own = ofStatement(operand);
        return i > 0 && syntax.links[i - 1].operator === "-" ? 0 : own;
      });
      return roles.includes(BACKGROUND) ? BACKGROUND : roles.reduce((a, b) => a | b);
    }
    if (syntax.kind !== "extension") return 0;
    const { node } = syntax;
    if (node.kind === "group") return ofList(node.statements);
    const file = node.kind === "include" ? files.get(node.name) : undefined;
    if (!file || !("statements" in file)) return node.kind === "shape" ? SOURCE : 0;
    const roles = known.get(file) ?? ofList(file.statements);
    known.set(file, roles);
    return roles;
  }

  const roles = ofList(main.statements);
  if (!(roles & BACKGROUND)) return { notSource, notBackground: undefined, onlyBackground: false };
  // An exclusion that is tagged cuts the background alone, as a source's own circle may.
  if (roles & SOURCE) for (const one of tagged) if (one.kind === "unary" && one.operator === "-") notSource.add(one);
  return { notSource, notBackground, onlyBackground: roles === BACKGROUND };
}
