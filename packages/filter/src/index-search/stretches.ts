import type { Within } from "../expression/tree.js";
import { extremesOf } from "../rows/limits.js";

/** Values from a least to a greatest, both included. */
export type Stretch = readonly [min: number, max: number];

/** Each costs a search, and the reading of a block of entries. */
const MOST_STRETCHES = 16;

/** Ascending stretches that hold every number within a limit. Of the gaps between them, only the widest are kept. */
export function stretchesOf(limit: Within): Stretch[] {
  const { low, edges } = limit.set;
  const gaps: number[] = [];
  for (let at = low ? 0 : 1; at + 1 < edges.length; at += 2) gaps.push(at);
  const width = (at: number): number => Number(edges[at + 1]) - Number(edges[at]);
  const kept = gaps.sort((a, b) => width(b) - width(a)).slice(0, MOST_STRETCHES - 1);
  const starts = [0, ...kept.sort((a, b) => a - b).map((at) => at + 1)];
  return starts.map((start, i) =>
    extremesOf({ ...limit, set: { ...limit.set, low: low && i === 0, edges: edges.slice(start, starts.at(i + 1)) } }),
  );
}
