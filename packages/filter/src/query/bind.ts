// From a query to a condition on one file: names are resolved, values get their types, and shapes their places.

import { isFunError, type Limits, type RegionInfo, suggest } from "@funtools-ts/core";
import { libraryFunction } from "../expression/check.js";
import { guarded } from "../expression/nulls.js";
import { errorAt, NOWHERE, type Position, tooDeep } from "../expression/syntax.js";
import { constant, type Expression, FALSE } from "../expression/tree.js";
import {
  allOf,
  anyOf,
  type Condition,
  figureCondition,
  negation,
  oddOf,
  test,
  UNNUMBERED,
} from "../geometry/condition.js";
import type { SpherePlacer } from "../geometry/catalogue.js";
import type { Coordinates, Placement } from "../geometry/coordinates.js";
import { placeShape, SHAPE_NAMES } from "../geometry/shapes.js";
import { FILTER_FUNCTIONS, FilterChecker } from "./checker.js";
import { inPieces } from "./functions.js";
import { type Constant, type Query, type Shape, shapeText } from "./tree.js";

export const ROW_NUMBER = "row#";

/** What a filter is applied to: the rows of a table, or pixels. */
export interface Subject {
  variable(name: string, index: Expression | undefined, at: Position): Expression;
  /** For the binning columns, or for the two named. */
  coordinates(columns: readonly [string, string] | undefined, at: Position): Coordinates;
  /** For a table whose rows have positions on the sky but no projection. */
  readonly onSphere?: SpherePlacer | undefined;
  /** A condition with shapes as a truth value, for use in arithmetic. */
  valueOf(condition: Condition, at: Position): Expression;
  goodTimes(name: string, at: Position): Expression;
  zeroDivisor(): void;
  /** Nulls do not matter to it, so each comparison is to stay the one step that was written. */
  readonly ignoresNulls?: boolean;
  /** Each shape is wanted whole, also where an earlier one covers it. */
  readonly keepsShapesApart?: boolean;
}

interface BoundFilter {
  readonly condition: Condition;
  /** One for each region number. */
  readonly regions: readonly RegionInfo[];
}

type Term = Expression | Condition;

export function bind(query: Query, subject: Subject, limits: Limits): BoundFilter {
  const { condition, regions } = binder(subject, limits);
  return { condition: condition(query), regions };
}

export function bindValue(query: Query, subject: Subject, limits: Limits): Expression {
  return binder(subject, limits).value(query);
}

interface Binder {
  readonly condition: (query: Query) => Condition;
  readonly value: (query: Query) => Expression;
  readonly regions: readonly RegionInfo[];
}

function binder(subject: Subject, limits: Limits): Binder {
  const checker = new FilterChecker(subject, limits.expressionDepth);
  const regions: RegionInfo[] = [];
  let depth = 0;

  function condition(node: Query): Condition {
    const bound = term(node);
    return "type" in bound ? test(checker.truth(bound, node.at ?? NOWHERE)) : bound;
  }

  function value(node: Query): Expression {
    const bound = term(node);
    return "type" in bound ? bound : bound.kind === "test" ? bound.test : subject.valueOf(bound, node.at ?? NOWHERE);
  }

  function term(node: Query): Term {
    // A parser's lists and exclusions add levels that nobody wrote.
    if (++depth > 4 * limits.expressionDepth + 64) throw tooDeep(node.at ?? NOWHERE, limits.expressionDepth);
    const bound = ofKind(node, node.at ?? NOWHERE);
    depth--;
    return bound;
  }

  function ofKind(node: Query, at: Position): Term {
    switch (node.kind) {
      case "constant":
        return typed(node);
      case "null":
        return guarded(node.type ? constant("string", "") : FALSE, [FALSE]);
      case "pieces":
        return checker.call("pieces", inPieces(node), [value(node.operand)], at);
      case "name":
        return subject.variable(node.name, node.element && value(node.element), at);
      case "row":
        return subject.variable(ROW_NUMBER, undefined, at);
      case "unary":
        return checker.signed(node.operator, value(node.operand), at);
      case "binary":
        return binary(node);
      case "call": {
        const name = node.name.toLowerCase();
        if (!FILTER_FUNCTIONS.has(name)) {
          const known = [...SHAPE_NAMES, ...FILTER_FUNCTIONS.keys(), "gti"];
          throw errorAt(at, `unknown shape or function ${node.name}: ${suggest(node.name, known)}`);
        }
        return checker.call(name, libraryFunction({ ...node, at }, FILTER_FUNCTIONS), node.operands.map(value), at);
      }
      case "cast":
        return checker.cast(value(node.operand), node.type, at);
      case "if": {
        const [chooser, ifTrue, ifFalse] = node.operands.map(value);
        return checker.choice(checker.truth(chooser, node.operands[0].at ?? at), ifTrue, ifFalse, at);
      }
      case "and":
        return allOf(node.operands.map(condition));
      case "or":
        return anyOf(node.operands.map(condition), subject.keepsShapesApart);
      case "xor": {
        const parts = node.operands.map(condition);
        if (parts.length === 0 || !parts.every((part) => part.kind === "test")) return oddOf(parts);
        return parts.map((part) => part.test).reduce((a, b) => checker.binary("^", a, b, at));
      }
      case "not":
        return negation(condition(node.operand), node.region || UNNUMBERED);
      case "gti":
        return subject.goodTimes(node.name ?? "", at);
      case "shape":
        return shape(node, at);
      case "mask": {
        const rule = "must be the whole filter, and selects pixels, not the rows of a table";
        throw errorAt(at, `the mask ${node.name} ${rule}`, "BAD_ARGUMENT");
      }
      default:
        throw errorAt(at, `a query has no node of the kind ${String((node as Query).kind)}`, "BAD_ARGUMENT");
    }
  }

  /** A long sum leans to the left, and takes no stack. */
  function binary(node: Query): Expression {
    const steps = [];
    let first = node;
    for (; first.kind === "binary"; first = first.left) steps.push(first);
    return steps.reduceRight(
      (left, { operator, right, at, strict }) => checker.binary(operator, left, value(right), at ?? NOWHERE, strict),
      value(first),
    );
  }

  function shape(written: Shape, at: Position): Condition {
    const onSphere = subject.onSphere?.(written, at);
    const coordinates = onSphere || written.name === "field" ? undefined : subject.coordinates(written.columns, at);
    const own = coordinates ? shapeFor(written, coordinates) : written;
    const { cells, figures } = onSphere ?? placeShape(own, coordinates && placementOf(own, coordinates), limits.shapes);
    const first = written.region ?? regions.length + 1;
    if (!(Number.isInteger(first) && first >= 0 && first + cells.length - 1 <= limits.shapes)) {
      throw errorAt(at, `there are more than ${limits.shapes} regions`, "LIMIT");
    }
    while (regions.length < first) regions.push({});
    // Where shapes share a number, the last one describes it.
    if (first > 0) cells.forEach((cell, i) => (regions[first + i - 1] = cell));
    const numbers = cells.map((_, i) => (first > 0 ? first + i : UNNUMBERED));
    const parts = figures(numbers).map((figure) => {
      const part = figureCondition(figure, (onSphere ?? coordinates)?.columns);
      return figure.kind === "radial" && figure.warp
        ? { ...part, label: `${own.system ?? "physical"};${shapeText(own)}` }
        : part;
    });
    return anyOf(parts);
  }

  return { condition, value, regions };
}

function typed({ value, type, text, bits }: Constant): Expression {
  if (typeof value === "string") return constant("string", value);
  const isWhole = typeof value === "bigint" || Number.isSafeInteger(value);
  const own =
    type ?? (!isWhole ? "f64" : value >= -(2 ** 31) && value < 2 ** 31 ? "i32" : value < 2 ** 63 ? "i64" : "u64");
  const plain = constant(own, own === "i64" || own === "u64" ? BigInt(value) : Number(value));
  return text === undefined && !bits ? plain : { ...plain, text, pattern: bits };
}

export function placementOf(
  { system = "physical", at = NOWHERE, frame, angles, name, savedAs }: Shape,
  coordinates: Coordinates,
): Placement {
  const placement = coordinates.in(system, at, frame, angles === "ds9");
  if (!savedAs) return placement;
  const [across, up] = ([0, 1] as const).map(
    (axis) => placement.size({ value: 1, unit: "image" }, axis) / placement.size({ value: 1, unit: "plain" }, axis),
  );
  const differ = (a: number, b: number): boolean => Math.abs(a / b - 1) > 1e-6;
  if (!differ(across, up) && (savedAs === "xml" || !differ(up, 1))) return placement;
  const cause =
    savedAs === "xml"
      ? "in XML, ds9 writes its width by the block of y and reads it by that of x; save it in ds9's own format"
      : `in PROS, ds9 writes image pixels; save it in ds9's own format, or write ${name}(...) for physical sizes`;
  const blocks = [across, up].map((block) => Number(block.toPrecision(6))).join(" by ");
  throw errorAt(at, `the size of this ${name} has two readings on data blocked ${blocks}: ${cause}`);
}

/** The shape, or its copy on the sky. Data with the same WCS, or with none, take its pixels as they are. */
export function shapeFor(shape: Shape, coordinates: Coordinates): Shape {
  const { sky, at = NOWHERE } = shape;
  try {
    const hasOtherSky = sky?.probes.some(([x, y, longitude, latitude]) => {
      const [u, v] = placementOf(sky.shape, coordinates).position(longitude, latitude);
      const [p, q] = coordinates.in("physical", at).position(x, y);
      return !(Math.hypot(u - p, v - q) < 1e-4);
    });
    return sky && hasOtherSky ? sky.shape : shape;
  } catch (error) {
    if (isFunError(error)) return shape;
    throw error;
  }
}
