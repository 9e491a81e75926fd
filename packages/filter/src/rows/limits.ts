import { type ColumnBounds, isFloatType, type RowRange } from "@funtools-ts/core";
import { within } from "../expression/logic.js";
import type { Expression, Within } from "../expression/tree.js";
import { contains, hull, intersection, union, type ValueSet } from "../expression/value-set.js";

/** By variable, a set that holds its value wherever the test passes. */
export function limitsOf(test: Expression): Map<string, Within> {
  if (test.kind === "within") return new Map([[test.variable, test]]);
  if (test.kind === "apply" && test.implies) return limitsOf(test.implies);
  if (test.kind !== "and" && test.kind !== "or") return new Map();
  const found = new Map<string, Within[]>();
  for (const operand of test.operands) {
    for (const [variable, limit] of limitsOf(operand)) {
      const list = found.get(variable);
      if (list) list.push(limit);
      else found.set(variable, [limit]);
    }
  }
  const limits = new Map<string, Within>();
  for (const [variable, list] of found) {
    if (test.kind === "or" && list.length < test.operands.length) continue;
    const sets = list.map(({ set }) => set);
    limits.set(variable, within(list[0].operands[0], test.kind === "and" ? intersection(sets) : union(sets)));
  }
  return limits;
}

/** The rows, counted from 0, whose numbers from 1 are in the set. */
export function rowRangesOf({ low, edges }: ValueSet): RowRange[] {
  const flips = (low ? [-Infinity] : []).concat(edges as number[], Infinity);
  const rows = flips.map((edge) => Math.min(Math.max(0, Math.ceil(edge) - 1), Number.MAX_SAFE_INTEGER));
  const ranges: [number, number][] = [];
  for (let i = 0; i + 1 < rows.length; i += 2) {
    const last = ranges.at(-1);
    if (last?.[1] === rows[i]) last[1] = rows[i + 1];
    else if (rows[i] < rows[i + 1]) ranges.push([rows[i], rows[i + 1]]);
  }
  return ranges;
}

/** The least and the greatest number that passes. They are infinite if NaN passes, which lies within no limits. */
export function extremesOf(limit: Within | undefined): [min: number, max: number] {
  if (!limit || limit.set.nan || limit.operands[0].type === "string") return [-Infinity, Infinity];
  const [min, past] = hull(limit.set);
  return [min, isFloatType(limit.operands[0].type) || Math.abs(past) >= 2 ** 53 ? past : past - 1];
}

/** Undefined if the set gives no limit. */
export function boundsOf(column: number, limit: Within): ColumnBounds | undefined {
  const [min, max] = extremesOf(limit);
  const [{ logical, nullValue }] = limit.operands;
  // A format's statistics need not cover its nulls.
  if (nullValue !== undefined && contains(limit.set, nullValue)) return undefined;
  return logical || (min === -Infinity && max === Infinity) ? undefined : { column, min, max };
}
