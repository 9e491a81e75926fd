import { isFunError, type Limits, type RegionInfo, suggest } from "@funtools-ts/core";
import { junction } from "../expression/logic.js";
import { type Call, type Chain, type Comparison, errorAt, type Position, tooDeep } from "../expression/syntax.js";
import type { Expression } from "../expression/tree.js";
import { type Coordinates, isWorldSystem } from "../regions/coordinates.js";
import {
  allOf,
  anyOf,
  type Condition,
  field,
  figureCondition,
  negation,
  oddOf,
  type Layer,
  layered,
  test,
  UNNUMBERED,
} from "../regions/condition.js";
import { placeShape, SHAPE_NAMES } from "../regions/shapes.js";
import { FILTER_FUNCTIONS, FilterChecker } from "./checker.js";
import { requireLikeOperands, requireNoLooseOr, requireOwnSystem } from "./mistakes.js";
import type { Program } from "./includes.js";
import {
  type FilterNode,
  type FilterSyntax,
  alternativesOf,
  operandsOf,
  type RangeList,
  ROW_NUMBER,
  type Script,
  type Shape,
  type SkyCopy,
  type Statement,
} from "./nodes.js";
import { Numbering } from "./numbering.js";

/** What a filter is applied to: the rows of a table, or pixels. */
export interface Subject {
  variable(name: string, index: Expression | undefined, at: Position): Expression;
  /** For the binning columns, or for the two named. */
  coordinates(columns: readonly [string, string] | undefined, at: Position): Coordinates;
  /** A condition with shapes as a truth value, for use in arithmetic. */
  valueOf(condition: Condition, at: Position): Expression;
  goodTimes(name: string, at: Position): Expression;
  zeroDivisor(): void;
  /** Nulls do not matter to it, so each comparison is to stay the one step that was written. */
  readonly ignoresNulls?: boolean;
}

export interface BoundFilter {
  readonly condition: Condition;
  /** One for each region number. */
  readonly regions: readonly RegionInfo[];
}

/** Resolves names, places shapes, numbers regions and turns separators into operators. */
export function bind(
  program: Program,
  subject: Subject,
  limits: Limits,
  omitted = program.roles.notSource,
): BoundFilter {
  return new Binder(program, subject, limits, omitted).filter();
}

/** A value or a condition, or undefined for what is ignored: a mark, or a file without regions. */
type Term = Expression | Condition | undefined;

function isValue(term: Expression | Condition): term is Expression {
  return "type" in term;
}

/** A condition without shapes is a plain value again. */
function simplest(condition: Condition): Term {
  return condition.kind === "test" ? condition.test : condition;
}

function nodeOf(syntax: Statement): FilterNode | undefined {
  return syntax.kind === "extension" ? syntax.node : undefined;
}

function isRowRange(syntax: FilterSyntax): boolean {
  const node = nodeOf(syntax);
  return node?.kind === "ranges" && node.subject.kind === "name" && node.subject.name === ROW_NUMBER;
}

class Binder {
  private readonly checker: FilterChecker;
  private readonly numbering: Numbering;
  private readonly excluded: Condition[] = [];
  /** Whether an exclusion cuts only the shapes before it. */
  private inOrder: boolean;
  /** Such exclusions. Those that are `applied` stood in a list with regions. */
  private readonly cuts: Condition[] = [];
  private readonly applied = new Set<Condition>();
  private system = "physical";
  private localSystem: string | undefined;
  /** The system that held before a file left another behind. */
  private displaced: string | undefined;
  private depth = 0;
  /** Shapes so far, and those of them that stood just after a `!`. */
  private shapes = 0;
  private negatedShapes = 0;

  constructor(
    private readonly program: Program,
    private readonly subject: Subject,
    private readonly limits: Limits,
    private readonly omitted: ReadonlySet<Statement>,
  ) {
    this.inOrder = program.paint || program.main.ciao;
    this.numbering = new Numbering(limits.shapes);
    this.checker = new FilterChecker(
      {
        variable: (name, index, at) => subject.variable(name, index, at),
        call: requireKnown,
        extension: (node, at) => this.value(this.extension(node, at, false), at),
        zeroDivisor: () => subject.zeroDivisor(),
      },
      limits.expressionDepth,
      !subject.ignoresNulls,
    );
  }

  filter(): BoundFilter {
    const { statements } = this.program.main;
    const term = this.statements(statements, true);
    this.endCuts(0);
    const at = statements.find((statement) => statement.kind !== "system")?.at;
    const parts = term && at ? [this.asCondition(term, at)] : [];
    if (this.excluded.length > 0 && at) {
      if (this.numbering.regions.length === 0) parts.push(field(this.numbering.take([{}], false, undefined, at)[0]));
      parts.push(negation(anyOf(this.excluded), UNNUMBERED));
    }
    return { condition: allOf(parts), regions: this.numbering.regions };
  }

  /** Exclusions that met no region at all cut as any other does. */
  private endCuts(from: number): void {
    for (const cut of this.cuts.splice(from)) if (!this.applied.has(cut)) this.excluded.push(cut);
  }

  /** A separator is `||` between the statements with shapes. The tests among them hold for them all. */
  private statements(statements: readonly Statement[], outermost: boolean): Term {
    const [only] = statements;
    if (statements.length === 1 && only.kind !== "system" && !outermost && !this.isExclusion(only))
      return this.term(only);
    const layers: Layer[] = [];
    const firstCut = this.cuts.length;
    let hasRegions = false;
    const tests: Condition[] = [];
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
      let regions: readonly Condition[] = [];
      if (this.omitted.has(statement)) this.localSystem = undefined;
      else if (statement.kind === "unary" && this.isExclusion(statement)) {
        const excluded = this.numbering.without(() => this.term(statement.operand));
        this.cuts.length = cutsBefore;
        if (excluded) (this.inOrder ? this.cuts : this.excluded).push(this.asCondition(excluded, statement.at));
      } else {
        const terms = list.item(() => this.alternatives(statement, outermost));
        if (terms.some(({ kind }) => kind !== "test")) {
          if (!hasRegions) testsBefore = tests.length;
          [regions, hasRegions] = [terms, true];
        } else if (terms.length > 0) {
          tests.push(anyOf(terms));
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
      tests.splice(testsBefore, 0, anyOf(layered(layers, this.program.paint)));
      for (const cut of this.cuts.slice(firstCut)) this.applied.add(cut);
    }
    return tests.length === 0 ? undefined : simplest(allOf(tests));
  }

  private asCondition(term: Expression | Condition, at: Position): Condition {
    return isValue(term) ? test(this.checker.truth(term, at)) : term;
  }

  /** The operands of a statement's outermost `||`. */
  private alternatives(statement: FilterSyntax, outermost: boolean): Condition[] {
    const { shapes, negatedShapes } = this;
    const conditions = alternativesOf(statement).flatMap((operand) => {
      const term = this.term(operand, outermost && operand === statement);
      return term ? [this.asCondition(term, operand.at)] : [];
    });
    if (outermost && this.shapes > shapes && this.shapes - shapes === this.negatedShapes - negatedShapes) {
      throw errorAt(statement.at, "a !region must be combined with another region, as in field()&&!region");
    }
    return conditions;
  }

  private isExclusion(syntax: FilterSyntax): boolean {
    return syntax.kind === "unary" && syntax.operator === "-" && this.holdsShape(syntax.operand);
  }

  private holdsShape(syntax: Statement): boolean {
    if (syntax.kind === "unary") return this.holdsShape(syntax.operand);
    if (syntax.kind === "chain") return operandsOf(syntax).some((operand) => this.holdsShape(operand));
    const node = nodeOf(syntax);
    if (node?.kind === "group") return node.statements.some((statement) => this.holdsShape(statement));
    return node !== undefined && node.kind !== "ranges" && node.kind !== "gti";
  }

  private term(syntax: FilterSyntax, outermost = false): Term {
    const { at } = syntax;
    if (this.omitted.has(syntax)) return undefined;
    if (++this.depth > 2 * this.limits.expressionDepth) throw tooDeep(at, this.limits.expressionDepth);
    let term: Term;
    if (syntax.kind === "extension") term = this.extension(syntax.node, at, outermost);
    else if (syntax.kind === "chain") term = this.chain(syntax);
    else if (syntax.kind !== "unary") term = this.checker.check(syntax);
    else {
      const first = this.numbering.next;
      const operand = this.term(syntax.operand);
      if (!operand || isValue(operand)) term = operand && this.checker.unary(syntax.operator, operand, at);
      else if (syntax.operator === "+") term = operand;
      else if (syntax.operator === "!") term = negation(operand, first);
      else throw errorAt(at, "a -region is a global exclude and must stand alone: use &&!region in an expression");
      if (syntax.operator === "!" && nodeOf(syntax.operand)?.kind === "shape") this.negatedShapes++;
    }
    this.depth--;
    return term;
  }

  private value(term: Term, at: Position): Expression {
    if (!term) throw errorAt(at, "this selects nothing, and so has no value");
    return isValue(term) ? term : this.subject.valueOf(term, at);
  }

  private chain(chain: Chain<FilterNode>): Term {
    const { links } = chain;
    const { operator } = links[0];
    const operands = operandsOf(chain);
    const bindOperand = (operand: FilterSyntax): Term => this.term(operand);
    const conjunction = operator === "&&" || operator === "&" || operator === "*";
    const terms = conjunction ? this.numbering.intersect(operands, bindOperand) : operands.map(bindOperand);
    const arithmetic =
      terms.every((term) => term && isValue(term)) || links.some((link) => !/^[-+*&|^]/.test(link.operator));
    if (arithmetic || (/^[-+*]/.test(operator) && terms.some((term) => term && isValue(term)))) {
      return this.checker.joined(
        chain,
        terms.map((term, i) => this.value(term, operands[i].at)),
      );
    }
    requireLikeOperands(chain, terms);
    // CIAO writes `*` for and, `+` for or, and `-` for and not.
    const groups: Condition[][] = [];
    terms.forEach((term, i) => {
      if (!term) return;
      const condition = this.asCondition(term, operands[i].at);
      const minus = i > 0 && links[i - 1].operator === "-";
      if (groups.length === 0 || !(minus || conjunction)) groups.push([]);
      groups[groups.length - 1].push(minus ? negation(condition, UNNUMBERED) : condition);
    });
    return groups.length === 0 ? undefined : simplest((operator === "^" ? oddOf : anyOf)(groups.map(allOf)));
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
        return this.subject.goodTimes(node.name, at);
      case "group":
        return this.statements(node.statements, false);
      case "include": {
        const file = this.program.files.get(node.name);
        if (file && "statements" in file) return this.included(file, outermost);
        const rule = "must be the whole filter, and selects pixels, not the rows of a table";
        throw errorAt(at, `the mask ${node.name} ${rule}`, "BAD_ARGUMENT");
      }
    }
  }

  private included({ statements, ciao }: Script, outermost: boolean): Term {
    const [before, inOrder, cuts] = [this.displaced ?? this.system, this.inOrder, this.cuts.length];
    this.inOrder = this.program.paint || ciao;
    const term = this.statements(statements, outermost);
    this.inOrder = inOrder;
    if (!this.program.paint) this.endCuts(cuts);
    this.displaced = this.system === before ? undefined : before;
    return term;
  }

  private ranges({ subject, ranges }: RangeList, at: Position): Expression {
    const value = this.checker.check(subject);
    const tests = ranges.map(({ from, to }) => {
      if (from && from === to) return this.checker.compare("==", value, from, at);
      const limit = (operator: Comparison, end: Expression | undefined): Expression[] =>
        end ? [this.checker.compare(operator, value, end, at)] : [];
      return junction("and", [...limit(">=", from), ...limit("<=", to)]);
    });
    return junction("or", tests);
  }

  private shape(written: Shape): Condition {
    const { at, name, columns, sky } = written;
    this.shapes++;
    if (this.displaced && !this.localSystem) requireOwnSystem(written, this.system, this.displaced);
    const coordinates = name === "field" ? undefined : this.subject.coordinates(columns, at);
    const shape = sky && coordinates && hasOtherSky(coordinates, sky) ? sky.shape : written;
    const placed = placeShape(
      shape,
      coordinates?.in(systemOf(shape, this.localSystem ?? this.system), at, shape.frame, shape.angles === "ds9"),
      this.limits.shapes,
    );
    const numbers = this.numbering.take(placed.cells, placed.accelerated, shape.number, at);
    return anyOf(placed.figures(numbers).map((figure) => figureCondition(figure, coordinates?.columns)));
  }
}

/** CIAO's J2000 is only a default, which gives way to a frame that is named. */
export function systemOf({ system, ciao }: Shape, named: string): string {
  return ciao && isWorldSystem(named) ? named : (system ?? named);
}

/** Data with the same WCS, or with none, take a table's pixels as they are. */
function hasOtherSky(coordinates: Coordinates, { shape: { at, system = "wcs" }, probes }: SkyCopy): boolean {
  try {
    return probes.some(([x, y, longitude, latitude]) => {
      const [u, v] = coordinates.in(system, at).position(longitude, latitude);
      const [p, q] = coordinates.in("physical", at).position(x, y);
      return !(Math.hypot(u - p, v - q) < 1e-4);
    });
  } catch (error) {
    if (isFunError(error)) return false;
    throw error;
  }
}

/** A call of an unknown name may as well be a misspelt shape. */
function requireKnown({ name, at }: Call<FilterNode>): undefined {
  if (FILTER_FUNCTIONS.has(name.toLowerCase())) return;
  throw errorAt(
    at,
    `unknown shape or function ${name}: ${suggest(name, [...SHAPE_NAMES, ...FILTER_FUNCTIONS.keys(), "gti"])}`,
  );
}
