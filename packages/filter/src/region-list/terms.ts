// A query as a region file has it: shapes, each with the shapes that are cut from it.

import { errorAt } from "../expression/syntax.js";
import { nodesOf, type Query, type Shape } from "../query/tree.js";

export interface Term {
  readonly shape: Shape;
  readonly cuts: readonly Shape[];
}

const FIELD: Shape = { kind: "shape", name: "field", values: [] };

export function termsOf(query: Query, cuts: readonly Shape[] = []): Term[] {
  if (query.kind === "shape") return [{ shape: query, cuts }];
  if (query.kind === "or") return query.operands.flatMap((operand) => termsOf(operand, cuts));
  if (query.kind !== "and" && query.kind !== "not") return refuse(query);
  const operands = query.kind === "and" ? query.operands : [query];
  const holes = operands.flatMap((operand) => (operand.kind === "not" ? shapesOf(operand.operand) : []));
  const kept = operands.filter((one) => one.kind !== "not" && !(one.kind === "shape" && one.name === "field"));
  return kept.length > 1 ? refuse(query) : termsOf(kept.at(0) ?? FIELD, [...cuts, ...holes]);
}

function shapesOf(query: Query): Shape[] {
  if (query.kind === "or") return query.operands.flatMap(shapesOf);
  return query.kind === "shape" ? [query] : refuse(query);
}

function refuse(query: Query): never {
  const nodes = nodesOf(query);
  const other = nodes.find(({ kind }) => !["shape", "and", "or", "xor", "not"].includes(kind));
  const names = [...new Set(nodes.flatMap((node) => (node.kind === "shape" ? node.name : [])))].join(" and ");
  const joined = `${query.kind === "and" ? "an intersection" : "this combination"} of ${names}`;
  const what = !other ? joined : other.kind === "mask" ? "a mask" : "a test";
  throw errorAt((other ?? query).at, `a list of shapes cannot hold ${what}`, "UNSUPPORTED");
}
