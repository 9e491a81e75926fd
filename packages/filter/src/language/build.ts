// Syntax for the regions that come as tables.

import type { Position } from "../expression/syntax.js";
import type { Quantity } from "../query/tree.js";
import type { FilterSyntax, Script, Statement, WrittenShape } from "./nodes.js";

export function shapeOf(
  at: Position,
  name: string,
  values: readonly Quantity[],
  more: Partial<WrittenShape>,
): WrittenShape {
  return { kind: "shape", at, name, values, ...more };
}

export function syntaxOf(node: WrittenShape): FilterSyntax {
  return { kind: "extension", at: node.at, node };
}

export function unary(operator: "!" | "-", operand: FilterSyntax): FilterSyntax {
  return { kind: "unary", at: operand.at, operator, operand };
}

export function joined(operator: "&&" | "||", [first, ...others]: readonly FilterSyntax[]): FilterSyntax {
  const links = others.map((operand) => ({ operator, at: operand.at, operand }));
  return links.length === 0 ? first : { kind: "chain", at: first.at, first, links };
}

export function scriptOf(statements: readonly Statement[], background = new Set<Statement>()): Script {
  return { statements, background, includes: [], index: {}, ciao: false };
}
