import { FunError } from "../../errors.js";
import type { Intervals, RowSelector, TimeCondition } from "../../model/filter-plugin.js";

export function everything(): Intervals {
  return Float64Array.of(-Infinity, Infinity);
}

/** The union of starts and stops in turn, which may come in any order and overlap. */
export function intervalsOf(edges: ArrayLike<number>): Intervals {
  const order = Array.from({ length: edges.length / 2 }, (_, i) => 2 * i).filter((at) => edges[at] <= edges[at + 1]);
  order.sort((a, b) => (edges[a] < edges[b] ? -1 : edges[a] > edges[b] ? 1 : 0));
  const merged: number[] = [];
  for (const at of order) {
    const last = merged.length - 1;
    if (last < 0 || edges[at] > merged[last]) merged.push(edges[at], edges[at + 1]);
    else merged[last] = Math.max(merged[last], edges[at + 1]);
  }
  return Float64Array.from(merged);
}

export function unite(sets: readonly Intervals[]): Intervals {
  const edges = new Float64Array(sets.reduce((sum, set) => sum + set.length, 0));
  let at = 0;
  for (const set of sets) {
    edges.set(set, at);
    at += set.length;
  }
  return intervalsOf(edges);
}

export function intersect(a: Intervals, b: Intervals): Intervals {
  const edges: number[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    const [start, stop] = [Math.max(a[i], b[j]), Math.min(a[i + 1], b[j + 1])];
    if (start <= stop) edges.push(start, stop);
    if (a[i + 1] < b[j + 1]) i += 2;
    else j += 2;
  }
  return Float64Array.from(edges);
}

/** The gaps, with their edges: single instants count for nothing in an exposure. */
export function complement(set: Intervals): Intervals {
  const edges = [-Infinity, ...set, Infinity];
  return intervalsOf(edges.filter((_, at) => edges[at & ~1] < edges[at | 1]));
}

export function totalLength(set: Intervals): number {
  let total = 0;
  for (let at = 0; at < set.length; at += 2) total += set[at + 1] - set[at];
  return total;
}

export function areEqual(a: Intervals, b: Intervals): boolean {
  return a.length === b.length && a.every((edge, at) => edge === b[at]);
}

/** A test of membership. It tries the place of the last value first, since events mostly come in order of time. */
export function memberTest(set: Intervals): (value: number) => boolean {
  const count = set.length / 2;
  // The last interval that starts at or before the last value; -1 before the first.
  let last = -1;
  return (value) => {
    if ((last >= 0 && value < set[2 * last]) || (last + 1 < count && value >= set[2 * last + 2])) {
      let [low, high] = [0, count];
      while (low < high) {
        const middle = (low + high) >>> 1;
        if (set[2 * middle] <= value) low = middle + 1;
        else high = middle;
      }
      last = low - 1;
    }
    return last >= 0 && value <= set[2 * last + 1];
  };
}

/** What selectors that read the time column say of it together. One that cannot say is not guessed at. */
export async function jointCondition(
  selectors: readonly RowSelector[],
  time: number,
): Promise<TimeCondition | undefined> {
  let joint: TimeCondition | undefined;
  for (const selector of selectors.filter(({ columns }) => columns.includes(time))) {
    if (!selector.timeCondition) throw new FunError("UNSUPPORTED", "the selection depends on time in an unknown way");
    const own = await selector.timeCondition();
    joint =
      joint && own
        ? { intervals: intersect(joint.intervals, own.intervals), withinNamed: joint.withinNamed || own.withinNamed }
        : (joint ?? own);
  }
  return joint;
}

/** How much of each bin the intervals cover. The bins ascend. */
export function coveredLengths(intervals: Intervals, low: Float64Array, high: Float64Array): Float64Array {
  let first = 0;
  return low.map((from, bin) => {
    while (first < intervals.length && intervals[first + 1] <= from) first += 2;
    let covered = 0;
    for (let at = first; at < intervals.length && intervals[at] < high[bin]; at += 2) {
      covered += Math.min(high[bin], intervals[at + 1]) - Math.max(from, intervals[at]);
    }
    return covered;
  });
}
