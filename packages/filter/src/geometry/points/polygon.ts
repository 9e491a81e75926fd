import type { Formula } from "@funtools-ts/core/internal";
import { boundsOf, type Box, countBelow, Edges, endsOf, type Polygon } from "../figure.js";
import type { Area } from "./area.js";

const MOST_UNSORTED = 4;
const MOST_UNINDEXED = 24;

/** By the even-odd rule. A position on an edge is inside. */
export function polygonArea(polygon: Polygon): Area {
  return polygon.xs.length > MOST_UNINDEXED ? new IndexedPolygon(polygon) : new SmallPolygon(polygon);
}

/** Positive if an edge lies to the right of a position, and 0 if its line passes through it. */
function sideOf(ends: Float64Array, edge: number, x: number, y: number): number {
  return (y - ends[edge + 1]) * (ends[edge + 2] - ends[edge]) - (x - ends[edge]) * (ends[edge + 3] - ends[edge + 1]);
}

/** Tests every edge, without branches. */
class SmallPolygon implements Area {
  readonly bounds: Box;
  private readonly ends: Float64Array;
  private readonly number: number;

  constructor(polygon: Polygon) {
    this.bounds = boundsOf(polygon);
    this.ends = endsOf(polygon);
    this.number = polygon.number;
  }

  at(x: number, y: number): number {
    const { ends } = this;
    let inside = 0;
    for (let edge = 0; edge < ends.length; edge += 4) {
      const side = sideOf(ends, edge, x, y);
      const low = ends[edge + 1];
      const high = ends[edge + 3];
      if (side === 0 && y >= low && y <= high && (x - ends[edge]) * (x - ends[edge + 2]) <= 0) return this.number;
      inside ^= +(y > low) & +(y <= high) & +(side > 0);
    }
    return (0 - inside) & this.number;
  }

  formula(x: Formula, y: Formula): Formula {
    const [touches, crossings]: Formula[][] = [[], []];
    for (let edge = 0; edge < this.ends.length; edge += 4) {
      const [x0, low, x1, high] = this.ends.subarray(edge);
      const dx: Formula = ["-", x, x0];
      const side: Formula = ["-", ["*", ["-", y, low], x1 - x0], ["*", dx, high - low]];
      const isNotAbove: Formula = ["<=", y, high];
      touches.push(["and", ["==", side, 0], [">=", y, low], isNotAbove, ["<=", ["*", dx, ["-", x, x1]], 0]]);
      crossings.push(["and", [">", y, low], isNotAbove, [">", side, 0]]);
    }
    return ["or", ...touches, ["xor", ...crossings]];
  }
}

class IndexedPolygon implements Area {
  readonly bounds: Box;
  private readonly edges: Edges;
  private readonly number: number;
  /** For each node: 0 until it is first searched, then 1 if its edges are in order from left to right, else 2. */
  private readonly order: Uint8Array;
  /** At each height of a vertex, the level edges and the vertices as stretches of x that lie apart: from, to, from... */
  private readonly levels = new Map<number, number[]>();

  constructor(polygon: Polygon) {
    const { xs, ys } = polygon;
    this.bounds = boundsOf(polygon);
    this.number = polygon.number;
    this.edges = new Edges(polygon);
    this.order = new Uint8Array(2 * this.edges.leaves);
    const stretches = xs.map((x, i) => {
      const next = (i + 1) % xs.length;
      const other = ys[next] === ys[i] ? xs[next] : x;
      return { y: ys[i], from: Math.min(x, other), to: Math.max(x, other) };
    });
    for (const { y, from, to } of stretches.sort((a, b) => a.from - b.from)) {
      const level = this.levels.get(y);
      if (!level) this.levels.set(y, [from, to]);
      else if (from > level[level.length - 1]) level.push(from, to);
      else level[level.length - 1] = Math.max(to, level[level.length - 1]);
    }
  }

  at(x: number, y: number): number {
    const { heights, ends, starts, listed, leaves } = this.edges;
    const above = countBelow(heights, y);
    if (above === heights.length || x !== x) return 0;
    if (heights[above] === y && this.isOnLevel(x, y)) return this.number;
    let crossings = 0;
    for (let node = above === 0 ? 0 : leaves + above - 1; node > 0; node >>= 1) {
      let from = starts[node];
      let to = starts[node + 1];
      const sorted = to - from > MOST_UNSORTED && (this.order[node] || this.sort(node)) === 1;
      while (from < to) {
        const middle = sorted ? (from + to) >>> 1 : to - 1;
        const side = sideOf(ends, listed[middle], x, y);
        if (side === 0) return this.number;
        if (side > 0) crossings += to - middle;
        if (side > 0 || !sorted) to = middle;
        else from = middle + 1;
      }
    }
    return crossings & 1 ? this.number : 0;
  }

  private isOnLevel(x: number, y: number): boolean {
    const level = this.levels.get(y) ?? [];
    const below = countBelow(level, x);
    return below % 2 === 1 || level[below] === x;
  }

  /** Edges that cross each other within the node's slabs have no order. */
  private sort(node: number): number {
    const { edges } = this;
    const level = Math.clz32(node) - Math.clz32(edges.leaves);
    const [bottom, top] = [node, node + 1].map((side) => edges.heights[(side << level) - edges.leaves]);
    const list = edges.listed.subarray(edges.starts[node], edges.starts[node + 1]);
    const placed = Array.from(list, (edge) => ({ edge, low: edges.xAt(edge, bottom), high: edges.xAt(edge, top) }));
    placed.sort((a, b) => a.low - b.low || a.high - b.high);
    list.set(placed.map(({ edge }) => edge));
    return (this.order[node] = placed.every(({ high }, i) => i === 0 || high >= placed[i - 1].high) ? 1 : 2);
  }
}
