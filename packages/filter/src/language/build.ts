// Syntax for the regions that come as tables.

import type { Position } from "../expression/syntax.js";
import type { Quantity } from "../regions/coordinates.js";
import type { FilterSyntax, Script, Shape, Statement } from "./nodes.js";

export function shapeOf(at: Position, name: string, values: readonly Quantity[], more: Partial<Shape>): Shape {
  const unwritten = { division: undefined, columns: undefined, number: undefined, properties: undefined };
  return { kind: "shape", at, name, values, ciao: false, end: at.offset, ...unwritten, ...more };
}

export function syntaxOf(node: Shape): FilterSyntax {
  return { kind: "extension", at: node.at, node };
}

export function unary(operator: "!" | "-", operand: FilterSyntax): FilterSyntax {
  return { kind: "unary", at: operand.at, operator, operand };
}

export function joined(operator: "&&" | "||", [first, ...others]: readonly FilterSyntax[]): FilterSyntax {
  const links = others.map((operand) => ({ operator, at: operand.at, operand }));
  return links.length === 0 ? first : { kind: "chain", at: first.at, first, links };
}

export function scriptOf(
  statements: readonly Statement[],
  usesWorld: boolean,
  background = new Set<Statement>(),
): Script {
  const rest = { includes: [], goodTimes: new Set<string>(), seeksNulls: false, index: {}, ciao: false };
  return { statements, usesWorld, background, ...rest };
}
