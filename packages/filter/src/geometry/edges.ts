import { countBelow, type Polygon } from "./figure.js";

/** Each edge from its lower end: x, y, then the upper end's x and y. An edge is known by its place in this. */
export function endsOf({ xs, ys }: Polygon): Float64Array {
  const ends = new Float64Array(4 * xs.length);
  for (let i = 0; i < xs.length; i++) {
    const next = (i + 1) % xs.length;
    const [low, high] = ys[i] <= ys[next] ? [i, next] : [next, i];
    ends.set([xs[low], ys[low], xs[high], ys[high]], 4 * i);
  }
  return ends;
}

/**
 * A polygon's edges, by the heights that they span. The heights of the vertices cut the plane into slabs, and an edge
 * is listed at the few nodes of a binary tree whose slabs it spans, so that a search does not grow with the vertices.
 */
export class Edges {
  /** The heights of the vertices, ascending and distinct. Slab k is above height k, up to and with height k + 1. */
  readonly heights: Float64Array;
  readonly ends: Float64Array;
  /** The edges of node n are `listed` from `starts[n]` to just before `starts[n + 1]`. Its parent is n >> 1. */
  readonly starts: Int32Array;
  readonly listed: Int32Array;
  /** The node of slab 0. */
  readonly leaves: number;

  constructor(polygon: Polygon) {
    this.heights = Float64Array.from(polygon.ys)
      .sort()
      .filter((y, i, all) => i === 0 || y !== all[i - 1]);
    this.leaves = 2 ** Math.ceil(Math.log2(this.heights.length));
    this.ends = endsOf(polygon);
    const starts = new Int32Array(2 * this.leaves + 1);
    this.visit((node) => starts[node]++);
    for (let node = 1; node < starts.length; node++) starts[node] += starts[node - 1];
    const listed = new Int32Array(starts[starts.length - 1]);
    this.visit((node, edge) => (listed[--starts[node]] = edge));
    this.starts = starts;
    this.listed = listed;
  }

  private visit(list: (node: number, edge: number) => void): void {
    const { ends, heights, leaves } = this;
    for (let edge = 0; edge < ends.length; edge += 4) {
      let from = leaves + countBelow(heights, ends[edge + 1]);
      for (let to = leaves + countBelow(heights, ends[edge + 3]); from < to; from >>= 1, to >>= 1) {
        if (from & 1) list(from++, edge);
        if (to & 1) list(--to, edge);
      }
    }
  }

  /** The lowest node whose slabs hold a height, or 0 if there is none. */
  leafAt(y: number): number {
    const above = countBelow(this.heights, y);
    return above === 0 || above === this.heights.length ? 0 : this.leaves + above - 1;
  }

  /** Where an edge crosses a height. */
  xAt(edge: number, y: number): number {
    const { ends } = this;
    if (y === ends[edge + 3]) return ends[edge + 2];
    return ends[edge] + ((y - ends[edge + 1]) * (ends[edge + 2] - ends[edge])) / (ends[edge + 3] - ends[edge + 1]);
  }
}
