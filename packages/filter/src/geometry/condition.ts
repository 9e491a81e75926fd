import { junction, not } from "../expression/logic.js";
import { type Expression, FALSE, TRUE } from "../expression/tree.js";
import type { Figure, Radial, Rings } from "./figure.js";

/** Grows while the figures that follow it fit on. */
interface Run {
  readonly first: Radial;
  readonly limits: number[];
  readonly numbers: number[];
  /** The rings cover all from this radius to the last. */
  solidFrom: number;
}

/** Makes one figure of annuli or pies that follow each other about one centre, so that they are one search. */
function joinConcentric<P extends { kind: string; figure?: Figure; columns?: unknown }>(parts: readonly P[]): P[] {
  const result: P[] = [];
  for (let i = 0; i < parts.length; ) {
    const part = parts[i++];
    const from = i;
    const run = shareCentre(part.figure, parts.at(i)?.figure) ? startRun(part.figure) : undefined;
    while (run && i < parts.length && parts[i].columns === part.columns && extend(run, parts[i].figure)) i++;
    result.push(run && i > from ? { ...part, figure: finish(run) } : part);
  }
  return result;
}

function shareCentre(a: Figure | undefined, b: Figure | undefined): b is Radial {
  return a?.kind === "radial" && b?.kind === "radial" && a.x === b.x && a.y === b.y && a.warp === b.warp;
}

function limitsOf(figure: Radial): readonly number[] | undefined {
  if (!figure.rings) return figure.rays;
  return figure.rings.outline === "circle" && !figure.rays ? figure.rings.widths : undefined;
}

function startRun(figure: Figure | undefined): Run | undefined {
  const limits = figure?.kind === "radial" ? limitsOf(figure) : undefined;
  if (!limits || figure?.kind !== "radial") return undefined;
  const solidFrom = limits[figure.numbers.lastIndexOf(0) + 1];
  return { first: figure, limits: [...limits], numbers: [...figure.numbers], solidFrom };
}

function extend(run: Run, figure: Figure | undefined): boolean {
  const { first, limits, numbers } = run;
  if (!shareCentre(first, figure) || !figure.rings !== !first.rings) return false;
  const added = limitsOf(figure);
  if (!added) return false;
  const last = limits[limits.length - 1];
  if (!first.rings && (added[0] !== last || added[added.length - 1] > limits[0] + 360)) return false;
  if (added[0] < run.solidFrom) return false;
  if (added[0] > last) {
    limits.push(added[0]);
    numbers.push(0);
    run.solidFrom = added[0];
  }
  figure.numbers.forEach((number, i) => {
    if (added[i + 1] <= last) return;
    limits.push(added[i + 1]);
    numbers.push(number);
    if (number === 0) run.solidFrom = added[i + 1];
  });
  return true;
}

function finish({ first, limits, numbers }: Run): Radial {
  if (!first.rings) return { ...first, rays: limits, numbers };
  return { ...first, rings: { ...first.rings, widths: limits, heights: limits }, numbers };
}

/** The value of what passes, but lies in no region. What fails has the value 0. */
export const UNNUMBERED = -1;

/** Shapes and tests, joined. Its value is a region number. */
export type Condition =
  | Placed
  /** A truth value. */
  | { readonly kind: "test"; readonly test: Expression }
  /** `all` gives the last number of its parts, `any` the value of the first that holds, `odd` that of the last. */
  | { readonly kind: "all" | "any" | "odd"; readonly parts: readonly Condition[] }
  /** `number` is for where it stands as an alternative, and so makes a region by itself. */
  | { readonly kind: "not"; readonly parts: readonly [Condition]; readonly number: number };

export interface Placed {
  readonly kind: "figure";
  readonly figure: Figure;
  /** The columns of a table that it tests. Equal pairs are one object. */
  readonly columns: readonly [x: number, y: number] | undefined;
  /** What to call it, where its numbers would not describe it. */
  readonly label?: string | undefined;
  /** The figure of which it is one cell. */
  readonly whole?: Placed | undefined;
}

export function test(truthValue: Expression): Condition {
  return { kind: "test", test: truthValue };
}

function field(number: number): Condition {
  return { kind: "figure", figure: { kind: "field", number }, columns: undefined };
}

/** Outlines that do not lie one inside the next are no single search, so each of their rings stands apart. */
export function figureCondition(figure: Figure, columns: Placed["columns"]): Condition {
  const placed = (part: Figure): Placed => ({ kind: "figure", figure: part, columns });
  if (figure.kind !== "radial" || !figure.rings || figure.rings.outline === "circle") return placed(figure);
  const { rings, numbers } = figure;
  const { widths, heights } = rings;
  if (widths.every((width, k) => k === 0 || (width >= widths[k - 1] && heights[k] >= heights[k - 1])))
    return placed(figure);
  const solid = (k: number): Rings => ({ ...rings, widths: [0, widths[k]], heights: [0, heights[k]] });
  const count = widths.length - 1;
  return anyOf(
    Array.from({ length: count }, (_, k) => {
      const own = Array.from({ length: numbers.length / count }, (_, sector) => numbers[sector * count + k]);
      const hole = placed({ ...figure, rings: solid(k), rays: undefined, numbers: [UNNUMBERED] });
      return allOf([placed({ ...figure, rings: solid(k + 1), numbers: own }), negation(hole, UNNUMBERED)]);
    }),
  );
}

export function negation(part: Condition, number: number): Condition {
  return part.kind === "test" ? test(not(part.test)) : { kind: "not", parts: [part], number };
}

export function allOf(conditions: readonly Condition[]): Condition {
  if (conditions.length === 1) return conditions[0];
  const parts = flattened("all", conditions);
  const holes = parts.filter((part) => part.kind === "not");
  if (holes.length < 2) return joined("all", parts);
  // As one union, many holes cost one search.
  const union = negation(anyOf(holes.map((hole) => hole.parts[0])), holes[0].number);
  return joined(
    "all",
    parts.flatMap((part) => (part === holes[0] ? [union] : part.kind === "not" ? [] : [part])),
  );
}

/** Unless shapes are kept `apart`, a later one may lose what an earlier one covers. */
export function anyOf(conditions: readonly Condition[], apart = false): Condition {
  if (conditions.length === 1) return conditions[0];
  const parts = flattened("any", conditions.map(numbered));
  return joined("any", apart ? parts : joinConcentric(parts));
}

export function oddOf(conditions: readonly Condition[]): Condition {
  return conditions.length === 1 ? conditions[0] : { kind: "odd", parts: conditions.map(numbered) };
}

function numbered(condition: Condition): Condition {
  if (condition.kind !== "all" && condition.kind !== "not") return condition;
  const parts = condition.kind === "all" ? condition.parts : [condition];
  const hole = parts.find((part) => part.kind === "not");
  if (!hole || parts.some(({ kind }) => kind !== "not" && kind !== "test")) return condition;
  return allOf([field(hole.number), condition]);
}

/** Without nesting of the same kind, and with neighbouring tests as one. */
function flattened(kind: "all" | "any", conditions: readonly Condition[]): Condition[] {
  const parts: Condition[] = [];
  let tests: Expression[] = [];
  function flush(): void {
    if (tests.length === 0) return;
    const joinedTests = junction(kind === "all" ? "and" : "or", tests);
    if (joinedTests !== (kind === "all" ? TRUE : FALSE)) parts.push(test(joinedTests));
    tests = [];
  }
  for (const condition of conditions) {
    for (const part of condition.kind === kind ? condition.parts : [condition]) {
      if (part.kind === "test") {
        tests.push(part.test);
      } else {
        flush();
        parts.push(part);
      }
    }
  }
  flush();
  return parts;
}

function joined(kind: "all" | "any", parts: readonly Condition[]): Condition {
  if (parts.length === 0) return test(kind === "all" ? TRUE : FALSE);
  return parts.length === 1 ? parts[0] : { kind, parts };
}
