// The pixels of figures, of masks, and of figures that are joined.

import { FunError } from "@funtools-ts/core";
import { interpret } from "../../expression/generate.js";
import type { Mask } from "../../query/tree.js";
import { type Condition, UNNUMBERED } from "../condition.js";
import { Edges, type Figure, type Line, type Point, type Polygon } from "../figure.js";
import type { Area } from "../points/area.js";
import { BoxGrid, packed } from "../points/grid.js";
import { radialArea } from "../points/radial.js";
import { radialRaster } from "./radial.js";
import { borrow, EMPTY, FINE, type Lattice, merge, type Raster, release, type Runs } from "./raster.js";

function figureRaster(figure: Figure, lattice: Lattice): Raster {
  switch (figure.kind) {
    case "nothing":
      return EMPTY;
    case "field":
      return { from: 0, to: lattice.y.length, fill: (_, runs) => runs.add(0, lattice.x.length, figure.number) };
    case "point":
      return lattice.x.length === FINE ? EMPTY : pointRaster(figure, lattice);
    case "line":
      return lattice.x.length === FINE ? EMPTY : lineRaster(figure, lattice);
    case "polygon":
      return polygonRaster(figure, lattice);
    case "radial":
      return figure.warp
        ? testedRaster(radialArea(figure), lattice, figure.rays ? 2048 : 128)
        : radialRaster(figure, lattice);
  }
}

/** Each centre within the bounds is tested, as a row of a table is. On a fine lattice only some `samples` are. */
function testedRaster(area: Area, { x, y }: Lattice, samples: number): Raster {
  const { x0, x1, y0, y1 } = area.bounds;
  const [left, right] = [x.from(x0), x.after(x1)];
  if (left >= right) return EMPTY;
  const stride = x.length === FINE ? Math.ceil((right - left) / samples) : 1;
  return {
    from: y.from(y0),
    to: y.after(y1),
    fill(row, runs) {
      const height = y.centre(row);
      const at = (i: number): number => area.at(x.centre(i), height);
      for (let i = left; i < right; ) {
        const number = at(i);
        let end = Math.min(right, i + stride);
        // Between two samples that differ, halving finds the edge.
        if (stride > 1 && at(end - 1) !== number) {
          for (let same = i; end - same > 1; ) {
            const middle = (same + end) >>> 1;
            if (at(middle) === number) same = middle;
            else end = middle;
          }
        }
        runs.add(i, end, number);
        i = end;
      }
    },
  };
}

/** The pixel that holds the point. */
function pointRaster(point: Point, { x, y }: Lattice): Raster {
  const [column, row] = [Math.floor(x.locate(point.x) + 0.5), Math.floor(y.locate(point.y) + 0.5)];
  return {
    from: y.clamp(row),
    to: y.clamp(row + 1),
    fill: (_, runs) => runs.add(x.clamp(column), x.clamp(column + 1), point.number),
  };
}

/** One pixel in each row, or a whole run if the line is level. */
function lineRaster({ xs, ys, number }: Line, { x, y }: Lattice): Raster {
  const [low, high] = ys[0] <= ys[1] ? [0, 1] : [1, 0];
  const [x1, y1, x2, y2] = [x.locate(xs[low]), y.locate(ys[low]), x.locate(xs[high]), y.locate(ys[high])];
  const [first, last] = [Math.floor(y1), Math.floor(y2)];
  return {
    from: y.clamp(first),
    to: y.clamp(last + 1),
    fill(row, runs) {
      const left = Math.floor(y1 === y2 ? Math.min(x1, x2) : x1 + ((row - first) * (x2 - x1)) / (y2 - y1));
      runs.add(x.clamp(left), x.clamp((y1 === y2 ? Math.floor(Math.max(x1, x2)) : left) + 1), number);
    },
  };
}

/** By the even-odd rule. A pixel's centre on an edge is inside at the top and on the right. */
function polygonRaster(polygon: Polygon, { x, y }: Lattice): Raster {
  const edges = new Edges(polygon);
  const { heights, starts, listed } = edges;
  const crossings = new Int32Array(polygon.xs.length);
  return {
    from: y.after(heights[0]),
    to: y.after(heights[heights.length - 1]),
    fill(row, runs) {
      const height = y.centre(row);
      let count = 0;
      for (let node = edges.leafAt(height); node > 0; node >>= 1) {
        for (let i = starts[node]; i < starts[node + 1]; i++)
          crossings[count++] = x.after(edges.xAt(listed[i], height));
      }
      crossings.subarray(0, count).sort();
      for (let i = 0; i < count; i += 2) runs.add(crossings[i], crossings[i + 1], polygon.number);
    },
  };
}

/** Each pixel of a mask that is smaller than the grid is repeated, by a whole factor on each axis. */
export function maskRaster({ name, width, rows }: Mask, { x, y }: Lattice): Raster {
  if (width > x.length || rows.length > y.length) {
    const sizes = `${width}x${rows.length} pixels, is larger than the image, of ${x.length}x${y.length}`;
    throw new FunError("BAD_ARGUMENT", `the mask, of ${sizes}`, { file: name });
  }
  const [across, up] = [Math.round(x.length / width), Math.round(y.length / rows.length)];
  // The last block may be incomplete, or left out.
  if (Math.abs(width * across - x.length) >= across || Math.abs(rows.length * up - y.length) >= up) {
    const sizes = `${width}x${rows.length} pixels, to the image, of ${x.length}x${y.length}`;
    throw new FunError("BAD_ARGUMENT", `no whole factor fits the mask, of ${sizes}`, { file: name });
  }
  return {
    from: 0,
    to: y.clamp(rows.length * up),
    fill(row, runs) {
      const stored = rows[Math.floor(row / up)];
      for (let i = 0; i < stored.length; i += 3)
        runs.add(x.clamp(stored[i] * across), x.clamp(stored[i + 1] * across), stored[i + 2]);
    },
  };
}

const both = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : b > 0 ? b : a);
const first = (a: number, b: number): number => a || b;
const one = (a: number, b: number): number => (a === 0 ? b : b === 0 ? a : 0);

/** The condition's tests do not depend on the pixel. */
export function conditionRaster(condition: Condition, lattice: Lattice): Raster {
  if (condition.kind === "figure") return figureRaster(condition.figure, lattice);
  if (condition.kind === "test") {
    return interpret(condition.test)() ? figureRaster({ kind: "field", number: UNNUMBERED }, lattice) : EMPTY;
  }
  const parts = condition.parts.map((part) => conditionRaster(part, lattice));
  if (condition.kind === "not") return complement(parts[0], lattice);
  if (condition.kind === "all") return intersection(parts);
  return union(
    parts.filter(({ from, to }) => from < to),
    condition.kind === "any" ? first : one,
  );
}

function complement(part: Raster, { x, y }: Lattice): Raster {
  return {
    from: 0,
    to: y.length,
    fill(row, runs) {
      const holes = borrow();
      if (row >= part.from && row < part.to) part.fill(row, holes);
      let start = 0;
      for (let i = 0; i < holes.count; start = holes.ends[i++]) runs.add(start, holes.starts[i], UNNUMBERED);
      runs.add(start, x.length, UNNUMBERED);
      release(holes);
    },
  };
}

function intersection(parts: readonly Raster[]): Raster {
  return {
    from: parts.reduce((most, { from }) => Math.max(most, from), 0),
    to: parts.reduce((least, { to }) => Math.min(least, to), Infinity),
    fill(row, runs) {
      parts[0].fill(row, runs);
      for (let i = 1; i < parts.length && runs.count > 0; i++) {
        const next = borrow();
        parts[i].fill(row, next);
        merge(runs, next, both);
        release(next);
      }
    },
  };
}

function union(parts: readonly Raster[], rule: (a: number, b: number) => number): Raster {
  const grid = new BoxGrid(packed(parts.map(({ from, to }) => ({ x0: 0, x1: 0, y0: from, y1: to - 1 }))));
  const active: Raster[] = [];

  /** Merging by halves keeps the cost of a row near the number of its runs. */
  function fillRange(row: number, from: number, to: number, runs: Runs): void {
    if (to - from === 1) return active[from].fill(row, runs);
    const middle = (from + to) >>> 1;
    const later = borrow();
    fillRange(row, from, middle, runs);
    fillRange(row, middle, to, later);
    if (runs.count === 0) runs.takeFrom(later);
    else if (later.count > 0) merge(runs, later, rule);
    release(later);
  }

  return {
    from: parts.reduce((least, { from }) => Math.min(least, from), Infinity),
    to: parts.reduce((most, { to }) => Math.max(most, to), 0),
    fill(row, runs) {
      const cell = grid.cellAt(0, row);
      let count = 0;
      for (let i = grid.starts[cell]; i < grid.starts[cell + 1]; i++) {
        const part = parts[grid.listed[i]];
        if (row >= part.from && row < part.to) active[count++] = part;
      }
      if (count > 0) fillRange(row, 0, count, runs);
    },
  };
}
