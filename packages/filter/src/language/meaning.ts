// What the statements of our language mean: separators become operators, exclusions find their reach, shapes their
// coordinate system and their numbers.

import { numberLiteral } from "../expression/lexer.js";
import { isComparison } from "../expression/logic.js";
import { type Chain, type Comparison, errorAt, type Position, tooDeep } from "../expression/syntax.js";
import { type Constant, FALSE } from "../expression/tree.js";
import { isWorldSystem } from "../geometry/coordinates.js";
import { countCells } from "../geometry/shapes.js";
import { ROW_NUMBER } from "../query/bind.js";
import type { Query } from "../query/tree.js";
import { isBareComparison } from "./comparisons.js";
import {
  alternativesOf,
  type FilterNode,
  type FilterSyntax,
  operandsOf,
  type RangeList,
  type Script,
  type Statement,
  type WrittenShape,
} from "./nodes.js";
import { Numbering } from "./numbering.js";
import type { Program } from "./parse.js";
import type { ParseOptions } from "./parser.js";
import { requireNoLooseOr, requireOwnSystem, unlikeOperands } from "./slips.js";

/** The query of a program, less some of its statements. */
export function meaningOf(program: Program, omitted: ReadonlySet<Statement>, options: ParseOptions): Query {
  return new Reader(program, omitted, options).filter();
}

/** Undefined for what is ignored: a mark, or a file without regions. */
type Term = Query | undefined;

/** A region of a list, or an exclusion that cuts those before it. */
type Layer = { readonly region: Query } | { readonly cut: Query };

const PREDICATE = /^(?:isnull|isnan|isfinite|finite|feq|signbit|strstr)$/i;

/** The nodes that join regions, and not only values. */
const compounds = new WeakSet<Query>();

function isRegion(query: Query): boolean {
  return query.kind === "shape" || query.kind === "mask" || compounds.has(query);
}

function joined(kind: "and" | "or" | "xor", operands: readonly Query[]): Query {
  if (operands.length === 1) return operands[0];
  const query = { kind, operands, at: operands.at(0)?.at };
  if (operands.some(isRegion)) compounds.add(query);
  return query;
}

function negated(operand: Query, region?: number): Query {
  const query = { kind: "not", operand, region, at: operand.at } as const;
  if (isRegion(operand)) compounds.add(query);
  return query;
}

/** The regions, as alternatives. Halving the list keeps the nesting shallow where regions and cuts alternate. */
function layered(layers: readonly Layer[], lastWins: boolean): Query[] {
  const regions = layers.flatMap((layer) => ("region" in layer ? layer.region : []));
  if (layers.slice(-regions.length).every((layer) => "region" in layer) || regions.length === 0)
    return lastWins ? regions.reverse() : regions;
  const lastRegion = layers.findLastIndex((layer) => "region" in layer);
  const middle = lastRegion < layers.length - 1 ? lastRegion + 1 : layers.length >> 1;
  const [early, late] = [layers.slice(0, middle), layers.slice(middle)].map((half) => layered(half, lastWins));
  const cuts = layers.slice(middle).flatMap((layer) => ("cut" in layer ? layer.cut : []));
  const kept =
    cuts.length > 0 && early.length > 0 ? [joined("and", [joined("or", early), negated(joined("or", cuts))])] : early;
  return lastWins ? late.concat(kept) : kept.concat(late);
}

function nodeOf(syntax: Statement): FilterNode | undefined {
  return syntax.kind === "extension" ? syntax.node : undefined;
}

function isRowRange(syntax: FilterSyntax): boolean {
  const node = nodeOf(syntax);
  return node?.kind === "ranges" && node.subject.kind === "name" && node.subject.name === ROW_NUMBER;
}

function holdsShape(syntax: Statement): boolean {
  if (syntax.kind === "unary") return holdsShape(syntax.operand);
  if (syntax.kind === "chain") return operandsOf(syntax).some(holdsShape);
  const node = nodeOf(syntax);
  if (node?.kind === "group") return node.statements.some(holdsShape);
  return node !== undefined && node.kind !== "ranges" && node.kind !== "gti";
}

function isExclusion(syntax: FilterSyntax): boolean {
  return syntax.kind === "unary" && syntax.operator === "-" && holdsShape(syntax.operand);
}

/** It fails for one such as `08`, unless the parser found it beside a zero-padded column. */
function constantOf({ value, type, text, pattern, notOctal }: Constant, at: Position): Query {
  if (notOctal) numberLiteral(notOctal, at);
  return { kind: "constant", value, type: type === "string" ? undefined : type, text, bits: pattern, at };
}

class Reader {
  private readonly numbering: Numbering;
  private readonly excluded: Query[] = [];
  /** Whether an exclusion cuts only the shapes before it. */
  private inOrder: boolean;
  /** Such exclusions. Those that are `applied` stood in a list with regions. */
  private readonly cuts: Query[] = [];
  private readonly applied = new Set<Query>();
  private system: string | undefined;
  private localSystem: string | undefined;
  /** The system that held before a file left another behind. */
  private displaced: string | undefined;
  private depth = 0;
  /** Shapes so far, and those of them that stood just after a `!`. */
  private shapes = 0;
  private negatedShapes = 0;

  constructor(
    private readonly program: Program,
    private readonly omitted: ReadonlySet<Statement>,
    private readonly options: ParseOptions,
  ) {
    this.inOrder = program.paint || program.main.ciao || options.inOrder;
    this.numbering = new Numbering(options.limits.shapes);
  }

  filter(): Query {
    const term = this.statements(this.program.main.statements, !this.options.narrows);
    this.endCuts(0);
    const parts = term ? [term] : [];
    // What only cuts holes leaves the field as its one region.
    const onlyCuts =
      this.excluded.length > 0 ? this.numbering.isEmpty : this.shapes > 0 && this.shapes === this.negatedShapes;
    if (onlyCuts) parts.push({ kind: "shape", name: "field", values: [], region: 1 });
    if (this.excluded.length > 0) parts.push(negated(joined("or", this.excluded)));
    return joined("and", parts);
  }

  /** Exclusions that met no region at all cut as any other does. */
  private endCuts(from: number): void {
    for (const cut of this.cuts.splice(from)) if (!this.applied.has(cut)) this.excluded.push(cut);
  }

  /** A separator is `||` between the statements with shapes. The tests among them hold for them all. */
  private statements(statements: readonly Statement[], outermost: boolean): Term {
    const [only] = statements;
    if (statements.length === 1 && only.kind !== "system" && !outermost && !isExclusion(only)) return this.term(only);
    const layers: Layer[] = [];
    const firstCut = this.cuts.length;
    let hasRegions = false;
    const tests: Query[] = [];
    const written: FilterSyntax[] = [];
    const list = this.numbering.list();
    let testsBefore = 0;
    for (const statement of statements) {
      if (statement.kind === "system") {
        if (statement.local) this.localSystem = statement.name;
        else [this.system, this.localSystem, this.displaced] = [statement.name, undefined, undefined];
        continue;
      }
      const { shapes } = this;
      const cutsBefore = this.cuts.length;
      let regions: readonly Query[] = [];
      if (this.omitted.has(statement)) this.localSystem = undefined;
      else if (statement.kind === "unary" && isExclusion(statement)) {
        const excluded = this.numbering.without(() => this.term(statement.operand));
        this.cuts.length = cutsBefore;
        if (excluded) (this.inOrder ? this.cuts : this.excluded).push(excluded);
      } else {
        const terms = list.item(() => this.alternatives(statement, outermost));
        if (terms.some(isRegion)) {
          if (!hasRegions) testsBefore = tests.length;
          [regions, hasRegions] = [terms, true];
        } else if (terms.length > 0) {
          tests.push(joined("or", terms));
          if (!isRowRange(statement)) written.push(statement);
        }
      }
      // An inner list has cut its own regions already.
      const cuts = this.cuts.slice(cutsBefore);
      for (const cut of cuts) if (this.applied.has(cut)) layers.push({ cut });
      for (const region of regions) layers.push({ region });
      for (const cut of cuts) if (!this.applied.has(cut)) layers.push({ cut });
      if (this.shapes > shapes) this.localSystem = undefined;
    }
    list.end();
    requireNoLooseOr(written);
    if (hasRegions) {
      if (this.options.inOrder && "cut" in layers[0])
        layers.unshift({ region: { kind: "shape", name: "field", values: [] } });
      tests.splice(testsBefore, 0, joined("or", layered(layers, this.program.paint)));
      for (const cut of this.cuts.slice(firstCut)) this.applied.add(cut);
    }
    return tests.length === 0 ? undefined : joined("and", tests);
  }

  /** The operands of a statement's outermost `||`. */
  private alternatives(statement: FilterSyntax, outermost: boolean): Query[] {
    const { shapes, negatedShapes } = this;
    const terms = alternativesOf(statement).flatMap((one) => this.term(one, outermost && one === statement) ?? []);
    if (outermost && this.shapes > shapes && this.shapes - shapes === this.negatedShapes - negatedShapes) {
      throw errorAt(statement.at, "a !region must be combined with another region, as in field()&&!region");
    }
    return terms;
  }

  private term(syntax: FilterSyntax, outermost = false): Term {
    if (this.omitted.has(syntax)) return undefined;
    const limit = this.options.limits.expressionDepth;
    if (++this.depth > 2 * limit) throw tooDeep(syntax.at, limit);
    const term = this.ofKind(syntax, outermost);
    this.depth--;
    return term;
  }

  private readonly value = (syntax: FilterSyntax): Query => this.term(syntax) ?? noValue(syntax);

  private ofKind(syntax: FilterSyntax, outermost: boolean): Term {
    const { at } = syntax;
    switch (syntax.kind) {
      case "literal":
        return constantOf(syntax.value, at);
      case "name":
        if (syntax.name === ROW_NUMBER && !syntax.index) return { kind: "row", at };
        return { kind: "name", name: syntax.name, element: syntax.index && this.value(syntax.index), at };
      case "call":
        return { ...syntax, operands: syntax.operands.map(this.value) };
      case "cast":
        return { ...syntax, operand: this.value(syntax.operand) };
      case "conditional":
        return {
          kind: "if",
          operands: [this.value(syntax.condition), this.value(syntax.ifTrue), this.value(syntax.ifFalse)],
          at,
        };
      case "chain":
        return this.chain(syntax);
      case "extension":
        return this.extension(syntax.node, at, outermost);
      case "unary": {
        const { operator } = syntax;
        const first = this.numbering.next;
        const operand = this.term(syntax.operand);
        if (operator === "!" && nodeOf(syntax.operand)?.kind === "shape") this.negatedShapes++;
        if (!operand || operator === "!") return operand && negated(operand, first);
        if (!isRegion(operand)) return { kind: "unary", operator, operand, at };
        if (operator === "+") return operand;
        throw errorAt(at, "a -region is a global exclude and must stand alone: use &&!region in an expression");
      }
    }
  }

  private chain(chain: Chain<FilterNode>): Term {
    const { links } = chain;
    const { operator } = links[0];
    const operands = operandsOf(chain);
    const read = (operand: FilterSyntax): Term => this.term(operand);
    const conjunction = operator === "&&" || operator === "&" || operator === "*";
    const terms = conjunction ? this.numbering.intersect(operands, read) : operands.map(read);
    const isValue = (term: Term): boolean => term !== undefined && !isRegion(term);
    const isNumber = (term: Term): boolean => term !== undefined && !this.isTruth(term);
    const isBitwise = /^[&|^]$/.test(operator);
    if (isBitwise && operands.some(isBareComparison) && terms.some(isNumber)) throw unlikeOperands(links[0]);
    const isArithmetic = isBitwise
      ? terms.every(isValue) && terms.some(isNumber)
      : !/^(?:&&|\|\|)$/.test(operator) &&
        (terms.some(isValue) || links.some((link) => !/^[-+*]$/.test(link.operator)));
    if (isArithmetic) {
      const [first, ...others] = terms.map((term, i) => term ?? noValue(operands[i]));
      return links.reduce(
        (left, { operator, at }, i) => ({ kind: "binary", operator, left, right: others[i], at }) as Query,
        first,
      );
    }
    // CIAO writes `*` for and, `+` for or, and `-` for and not.
    const groups: Query[][] = [];
    terms.forEach((term, i) => {
      if (!term) return;
      const minus = i > 0 && links[i - 1].operator === "-";
      if (groups.length === 0 || !(minus || conjunction)) groups.push([]);
      groups[groups.length - 1].push(minus ? negated(term) : term);
    });
    if (groups.length === 0) return undefined;
    return joined(
      operator === "^" ? "xor" : "or",
      groups.map((group) => joined("and", group)),
    );
  }

  /** Whether it is always 0 or 1. */
  private isTruth(query: Query): boolean {
    if (query.kind === "name") return this.options.isFlag(query.name);
    if (query.kind === "call") return PREDICATE.test(query.name);
    if (query.kind !== "binary") return !["constant", "row", "unary", "cast", "if"].includes(query.kind);
    const { operator, right } = query;
    return isComparison(operator) || (operator === "&" && right.kind === "constant" && right.value === 1);
  }

  private extension(node: FilterNode, at: Position, outermost: boolean): Term {
    switch (node.kind) {
      case "mark":
        return undefined;
      case "shape":
        return this.shape(node);
      case "ranges":
        return this.ranges(node, at);
      case "gti":
        return { ...node, at };
      case "group":
        return this.statements(node.statements, false);
      case "include": {
        const file = this.program.files.get(node.name);
        return file && ("statements" in file ? this.included(file, outermost) : { ...file, at });
      }
    }
  }

  private included({ statements, ciao }: Script, outermost: boolean): Term {
    const [before, inOrder, cuts] = [this.displaced ?? this.system ?? "physical", this.inOrder, this.cuts.length];
    this.inOrder = this.program.paint || ciao || this.options.inOrder;
    const term = this.statements(statements, outermost);
    this.inOrder = inOrder;
    if (!this.program.paint) this.endCuts(cuts);
    this.displaced = (this.system ?? "physical") === before ? undefined : before;
    return term;
  }

  private ranges({ subject, ranges }: RangeList, at: Position): Query {
    const left = this.value(subject);
    const test = (operator: Comparison, end: Constant | undefined): Query[] =>
      end ? [{ kind: "binary", operator, left, right: constantOf(end, at), at }] : [];
    const tests = ranges.map(({ from, to }) =>
      joined("and", from === to ? test("==", from) : [...test(">=", from), ...test("<=", to)]),
    );
    // The name is looked up even if no limit tests it.
    return ranges.some(({ from, to }) => from ?? to)
      ? joined("or", tests)
      : joined("or", [...tests, ...test("==", FALSE)]);
  }

  private shape(written: WrittenShape): Query {
    const { properties: _, number, ciao, ...shape } = written;
    this.shapes++;
    if (this.displaced && !this.localSystem) requireOwnSystem(written, this.system ?? "physical", this.displaced);
    const named = this.localSystem ?? this.system;
    // CIAO's J2000 is only a default, which gives way to a frame that is named.
    shape.system = ciao && isWorldSystem(named ?? "") ? named : (shape.system ?? named);
    const { cells, accelerated } = countCells(shape, this.options.limits.shapes);
    shape.region = this.numbering.take(cells.length, accelerated, number, shape.at);
    return shape;
  }
}

function noValue({ at }: FilterSyntax): never {
  throw errorAt(at, "this selects nothing, and so has no value");
}
