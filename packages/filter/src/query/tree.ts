// The query tree: what a filter means, as plain data. Parsers produce it, and every back end starts from it.

import type { NumericType } from "@funtools-ts/core";
import { type Arithmetic, type Comparison, errorAt, type Position } from "../expression/syntax.js";

/** Any node may say where it was written, for messages. */
export type Query = {
  readonly at?: Position | undefined;
  /** The text that a whole query came from, for reports. */
  readonly written?: string | undefined;
} & (
  | Constant
  /** No value, where a number or a string would stand. */
  | { readonly kind: "null"; readonly type?: "string" | undefined }
  /** A column, or else a header card. The elements of a vector count from 0. */
  | { readonly kind: "name"; readonly name: string; readonly element?: Query | undefined }
  /** The row's number in the file, from 1. */
  | { readonly kind: "row" }
  | { readonly kind: "unary"; readonly operator: "-" | "+" | "~"; readonly operand: Query }
  /** C's operators, except that integers do not wrap and that a null passes no comparison. */
  | {
      readonly kind: "binary";
      readonly operator: Arithmetic | Comparison;
      readonly left: Query;
      readonly right: Query;
      /** Not even `==` with the number that stands for it, or `v!=v`, holds for a null. */
      readonly strict?: boolean | undefined;
    }
  /** A function in pieces. From `from[i]`, which ascend, it is `values[i]` and rises by `slopes[i]`; before them it is null. */
  | {
      readonly kind: "pieces";
      readonly operand: Query;
      readonly from: readonly number[];
      readonly values: readonly number[];
      readonly slopes?: readonly number[] | undefined;
    }
  | { readonly kind: "call"; readonly name: string; readonly operands: readonly Query[] }
  | { readonly kind: "cast"; readonly type: NumericType; readonly operand: Query }
  | { readonly kind: "if"; readonly operands: readonly [test: Query, ifTrue: Query, ifFalse: Query] }
  /** `or` has the region number of the first operand that holds; `and` and `xor` have that of the last. */
  | { readonly kind: "and" | "or" | "xor"; readonly operands: readonly Query[] }
  /** `region` is its number where it makes a region by itself, as an operand of `or`. */
  | { readonly kind: "not"; readonly operand: Query; readonly region?: number | undefined }
  /** The row lies in the table's own good times, or in those of `file[extension]`. */
  | { readonly kind: "gti"; readonly name?: string | undefined }
  | Shape
  | Mask
);

export interface Constant {
  readonly kind: "constant";
  readonly value: number | bigint | string;
  /** By default an integer for a whole number, and else a double. */
  readonly type?: NumericType | undefined;
  /** What a number stands for where a string is needed. */
  readonly text?: string | undefined;
  /** It is a pattern of bits, which a signed column may equal whatever its sign. */
  readonly bits?: boolean | undefined;
}

/** `plain` is in the units of the shape's system. `colons` is hours or degrees, by its place and the system. */
export interface Quantity {
  readonly value: number;
  readonly unit: "plain" | "degrees" | "colons" | "physical" | "image";
  /** As it was written. */
  readonly text?: string | undefined;
}

export interface Shape {
  readonly kind: "shape";
  readonly at?: Position | undefined;
  /** In full and in lower case, such as `circle`. */
  readonly name: string;
  /** In the order of the region language. A number is a plain quantity. */
  readonly values: readonly (number | Quantity)[];
  /** `n=`, and how many values stand before it. */
  readonly division?: { readonly count: number; readonly after: number } | undefined;
  /** `physical` by default. */
  readonly system?: string | undefined;
  /** The frame of its sky units under a pixel system, where that is not the data's own. */
  readonly frame?: string | undefined;
  /** It has ds9's north, scale and frames. */
  readonly angles?: "ds9" | undefined;
  /** ds9 saved it in a format whose sizes are in doubt on some blocked data, and there it is refused. */
  readonly savedAs?: "pros" | "xml" | undefined;
  /** In place of the binning columns. */
  readonly columns?: readonly [x: string, y: string] | undefined;
  /** The number of its first region: by default the next that is free, and 0 for none. */
  readonly region?: number | undefined;
  /** The same shape on the sky, for data in which the probes (x, y, longitude, latitude) lie elsewhere. */
  readonly sky?: { readonly shape: Shape; readonly probes: readonly (readonly Quantity[])[] } | undefined;
  /** What was written before each value, and after the last. */
  readonly punctuation?: readonly string[] | undefined;
}

/** An image of region numbers. It must be the whole query. */
export interface Mask {
  readonly kind: "mask";
  readonly name: string;
  readonly width: number;
  /** The runs of each row: start, end, number, start... */
  readonly rows: readonly Int32Array[];
  readonly highest: number;
}

function operandsOf(query: Query): readonly Query[] {
  if (query.kind === "binary") return [query.left, query.right];
  if (query.kind === "name") return query.element ? [query.element] : [];
  return "operands" in query ? query.operands : "operand" in query ? [query.operand] : [];
}

/** Every node, each before its operands. */
export function nodesOf(query: Query): Query[] {
  const nodes: Query[] = [];
  for (let stack = [query], node; (node = stack.pop()); ) {
    nodes.push(node);
    for (let operands = operandsOf(node), i = operands.length - 1; i >= 0; i--) stack.push(operands[i]);
  }
  return nodes;
}

/** The query with each shape replaced. */
export function mapShapes(query: Query, change: (shape: Shape) => Query): Query {
  return mapLeaves(query, (leaf) => (leaf.kind === "shape" ? change(leaf) : leaf));
}

/** The query with each name, shape and other node without operands replaced. */
export function mapLeaves(query: Query, change: (leaf: Query) => Query): Query {
  if (query.kind === "name" || operandsOf(query).length === 0) return change(query);
  const operands = operandsOf(query).map((operand) => mapLeaves(operand, change));
  if (query.kind === "binary") return { ...query, left: operands[0], right: operands[1] };
  if ("operands" in query) return { ...query, operands } as Query;
  return "operand" in query ? { ...query, operand: operands[0] } : query;
}

export function quantityOf(value: number | Quantity): Quantity {
  return typeof value === "number" ? { value, unit: "plain" } : value;
}

export function isAngle(value: number | Quantity): boolean {
  return typeof value !== "number" && (value.unit === "degrees" || value.unit === "colons");
}

/** The shape about another centre. Plain numbers are in its own system. */
export function moveShape(shape: Shape, x: number | Quantity, y: number | Quantity): Shape {
  requireCentre(shape);
  return { ...shape, values: [x, y, ...shape.values.slice(2)], sky: undefined };
}

export function requireCentre({ name, at }: Shape): void {
  if (/^(?:point|line|polygon|rectangle|field)$/.test(name))
    throw errorAt(at, `a ${name} has no centre`, "BAD_ARGUMENT");
}

/** A shape as the region language writes it, without its system. */
export function shapeText({ name, values, division, punctuation }: Shape): string {
  const words = values
    .map(quantityOf)
    .map(({ value, unit, text }) => text ?? `${value}${unit === "plain" || unit === "colons" ? "" : unit[0]}`);
  if (division) words.splice(division.after, 0, `n=${division.count}`);
  if (punctuation?.length !== words.length + 1) return `${name}(${words.join()})`;
  return punctuation.map((before, i) => before + (words.at(i) ?? "")).join("");
}
