import type { Area } from "../points/area.js";
import { radialArea } from "../points/radial.js";
import { Edges } from "../regions/edges.js";
import type { Figure, Line, Point, Polygon } from "../regions/figure.js";
import { radialRaster } from "./radial.js";
import { EMPTY, type Lattice, type Raster } from "./raster.js";

export function figureRaster(figure: Figure, lattice: Lattice): Raster {
  switch (figure.kind) {
    case "nothing":
      return EMPTY;
    case "field":
      return { from: 0, to: lattice.y.length, fill: (_, runs) => runs.add(0, lattice.x.length, figure.number) };
    case "point":
      return pointRaster(figure, lattice);
    case "line":
      return lineRaster(figure, lattice);
    case "polygon":
      return polygonRaster(figure, lattice);
    case "radial":
      return figure.warp ? testedRaster(radialArea(figure), lattice) : radialRaster(figure, lattice);
  }
}

/** Each centre within the bounds is tested, as a row of a table is. */
function testedRaster(area: Area, { x, y }: Lattice): Raster {
  const { x0, x1, y0, y1 } = area.bounds;
  const [left, right] = [x.from(x0), x.after(x1)];
  if (left >= right) return EMPTY;
  return {
    from: y.from(y0),
    to: y.after(y1),
    fill(row, runs) {
      const height = y.centre(row);
      for (let i = left; i < right; i++) runs.add(i, i + 1, area.at(x.centre(i), height));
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
