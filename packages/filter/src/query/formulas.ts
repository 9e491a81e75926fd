// A test on a computed column is a test on what that is computed from.

import { type FilterContext, FunError, indexOfColumn } from "@funtools-ts/core";
import { parseValue } from "../language/parse.js";
import { mapLeaves, nodesOf, type Query } from "./tree.js";

type Formula = NonNullable<ReturnType<NonNullable<FilterContext["formulas"]>["get"]>>;
type Resolve = Formula["resolve"];

const MOST_NODES = 2 ** 18;

/** The query with its formula in the place of each computed column, but for those at the positions in `kept`. */
export async function withFormulas(query: Query, context: FilterContext, kept: readonly number[] = []): Promise<Query> {
  const { formulas, columns } = context;
  if (!formulas?.size) return query;
  const parsed = new Map<Formula, Query>();
  for (const formula of formulas.values()) {
    const { value } = formula;
    parsed.set(formula, typeof value === "string" ? await parseValue(value, context) : (value as Query));
  }
  let room = MOST_NODES;
  const expand = (part: Query, resolve: Resolve): Query =>
    mapLeaves(part, (leaf) => {
      if (leaf.kind !== "name") return leaf;
      const { name, formula } = resolve(leaf.name);
      const value = formula && !kept.includes(indexOfColumn(columns, name)) && !leaf.element && parsed.get(formula);
      if (!value) return { ...leaf, name };
      if ((room -= nodesOf(value).length) < 0)
        throw new FunError("LIMIT", "the computed columns in the filter are built on each other too often");
      // Where the column's type cuts the formula's values, the formula tells no limits of them.
      const { type } = columns[indexOfColumn(columns, name)];
      const inner = expand(value, formula.resolve);
      return /^[iu]\d/.test(type) ? { kind: "cast", type: "i64", operand: inner, at: leaf.at } : inner;
    });
  return expand(query, (name) => ({ name, formula: formulas.get(indexOfColumn(columns, name)) }));
}
