import { isBigType, isFloatType } from "@funtools-ts/core";
import type { Comparison } from "./syntax.js";
import type { Type, Value } from "./tree.js";
import { nextAfter } from "./special-functions.js";

/** A set of numbers or strings, as the places where membership flips. Lists are copied to drop their spare room. */
export interface ValueSet {
  /** Whether it holds the values below the first edge. */
  readonly low: boolean;
  /** Ascending. An edge belongs to the stretch above it. */
  readonly edges: readonly Value[];
  readonly nan: boolean;
}

export function contains({ low, edges, nan }: ValueSet, value: Value): boolean {
  if (value !== value) return nan;
  let from = 0;
  let to = edges.length;
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (edges[middle] <= value) from = middle + 1;
    else to = middle;
  }
  return ((from & 1) === 1) !== low;
}

export function complement({ low, edges, nan }: ValueSet): ValueSet {
  return { low: !low, edges, nan: !nan };
}

export function union(sets: readonly ValueSet[]): ValueSet {
  const steps: { edge: Value; change: number }[] = [];
  let holders = 0;
  for (const { low, edges } of sets) {
    if (low) holders++;
    edges.forEach((edge, i) => steps.push({ edge, change: (i % 2 === 0) === low ? -1 : 1 }));
  }
  steps.sort((a, b) => (a.edge < b.edge ? -1 : a.edge > b.edge ? 1 : 0));
  const low = holders > 0;
  const edges: Value[] = [];
  steps.forEach(({ edge, change }, i) => {
    holders += change;
    if (i + 1 < steps.length && !(steps[i + 1].edge > edge)) return;
    const inside = (edges.length % 2 === 1) !== low;
    if (holders > 0 !== inside) edges.push(edge);
  });
  return { low, edges: edges.slice(), nan: sets.some(({ nan }) => nan) };
}

export function intersection(sets: readonly ValueSet[]): ValueSet {
  return complement(union(sets.map(complement)));
}

/** The values v of a type for which `v operator limit` holds. */
export function solutions(type: Type, operator: Comparison, limit: Value): ValueSet {
  if (operator === "!=") return complement(solutions(type, "==", limit));
  if (limit !== limit) return { low: false, edges: [], nan: false };
  const [from, past] = firstValues(type, limit);
  const edges =
    operator === "==" ? (from === past ? [] : [from, past]) : [operator === "<" || operator === ">=" ? from : past];
  return { low: operator.startsWith("<"), edges: edges.filter((edge) => edge !== undefined).slice(), nan: false };
}

/** The least value of a type that is not below the limit, and the least that is above it, if there is one. */
function firstValues(type: Type, limit: Value): [Value, Value | undefined] {
  if (typeof limit === "string") return [limit, `${limit}\0`];
  if (isBigType(type)) return [BigInt(limit), BigInt(limit) + 1n];
  const value = Number(limit);
  if (isFloatType(type)) return [value, value === Infinity ? undefined : nextAfter(value, Infinity)];
  return [Math.ceil(value), Math.floor(value) + 1];
}

/** Limits that hold every number of the set. They cross if it has none. */
export function hull({ low, edges }: ValueSet): [min: number, max: number] {
  if (edges.length === 0) return low ? [-Infinity, Infinity] : [Infinity, -Infinity];
  const high = (edges.length % 2 === 1) !== low;
  return [low ? -Infinity : Number(edges[0]), high ? Infinity : Number(edges[edges.length - 1])];
}
