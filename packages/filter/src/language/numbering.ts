// Which regions are sources and which background, and the numbers that they get.

import { errorAt, type Position } from "../expression/syntax.js";
import type { Mask } from "../query/tree.js";
import { operandsOf, type Script, type Statement } from "./nodes.js";

/**
 * Gives out region numbers, in the order of the text. The shapes of one statement share a number, but the cells of an
 * accelerator take fresh ones, and so does the shape after it.
 */
export class Numbering {
  private count = 0;
  private cells = 0;
  private shared: number | undefined;
  private muted = false;
  /** How many lists of several regions have ended. */
  private lists = 0;

  constructor(private readonly limit: number) {}

  get isEmpty(): boolean {
    return this.count === 0;
  }

  /** The number that a plain shape would get now. */
  get next(): number {
    return this.muted ? 0 : (this.shared ?? this.count + 1);
  }

  /** The number of a shape's first cell. `chosen` replaces it. */
  take(cells: number, accelerated: boolean, chosen: number | undefined, at: Position): number {
    this.cells += cells;
    if (this.cells > this.limit) throw errorAt(at, `there are more than ${this.limit} regions`, "LIMIT");
    if (this.muted) return 0;
    const own = accelerated ? this.count + 1 : this.next;
    this.count = own + cells - 1;
    this.shared = accelerated ? undefined : own;
    return chosen ?? own;
  }

  /** The shapes that `bind` meets get no number. */
  without<T>(bind: () => T): T {
    const { muted } = this;
    this.muted = true;
    const result = bind();
    this.muted = muted;
    return result;
  }

  /** Binds the operands of `&&`. Those after a list of regions only trim them, and leave them their numbers. */
  intersect<S, T>(operands: readonly S[], bind: (operand: S) => T): T[] {
    const { lists } = this;
    return operands.map((operand) => (this.lists > lists ? this.without(() => bind(operand)) : bind(operand)));
  }

  /** For statements between separators: each one with shapes after the first starts a new number. */
  list(): { item<T>(bind: () => T): T; end(): void } {
    let items = 0;
    return {
      item: (bind) => {
        const { shared, count, cells } = this;
        if (items > 0) this.shared = undefined;
        const result = bind();
        if (items === 0 ? this.cells > cells && this.count > 0 && !this.muted : this.count > count) items++;
        else this.shared = shared;
        return result;
      },
      end: () => {
        if (items < 2) return;
        this.lists++;
        this.shared = undefined;
      },
    };
  }
}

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
