// A footprint's area: the integral over y of the lengths of its spans, on a lattice so fine that they are exact.

import type { Condition } from "../condition.js";
import { boundsOf, type Box, direction, type Figure } from "../figure.js";
import { conditionRaster } from "../pixels/combine.js";
import { Axis, FINE, Runs } from "../pixels/raster.js";
import { crossingHeights } from "./crossings.js";
import { areaWithinEdges, type Circle, circlesOf, crossings } from "./outline.js";
import { extentOf, figuresOf, trimmed } from "./parts.js";

/** Kronrod's rule of 15 points, from the ends inward, and the weights of Gauss's rule that every second one makes. */
const NODES = [
  0.991455371120813, 0.949107912342759, 0.864864423359769, 0.741531185599394, 0.586087235467691, 0.405845151377397,
  0.207784955007898, 0,
];
const KRONROD = [
  0.022935322010529, 0.063092092629979, 0.10479001032225, 0.140653259715525, 0.169004726639267, 0.190350578064785,
  0.204432940075298, 0.209482141084728,
];
const GAUSS = [0, 0.12948496616887, 0, 0.279705391489277, 0, 0.381830050505119, 0, 0.417959183673469];

/** The estimated error that one slab may have, as a part of the whole area. */
const TOLERANCE = 4e-6;
const MOST_HALVINGS = 20;
/** A footprint that fills little of its box may hide between the rule's points, so it gets up to this many slabs. */
const MOST_SEARCH_SLABS = 1024;

interface Slab {
  readonly from: number;
  readonly to: number;
  readonly area: number;
  readonly error: number;
}

/** Infinite for a footprint without bounds. */
export function areaOf(footprint: Condition): number {
  const condition = trimmed(footprint);
  const box = extentOf(condition);
  const [width, height] = [box.x1 - box.x0, box.y1 - box.y0];
  if (!(width > 0 && height > 0)) return 0;
  if (width * height === Infinity) return Infinity;
  const figures = figuresOf(condition).map(({ figure }) => figure);
  const circles = circlesOf(figures);
  // Outlines that coincide may leave a cell of the lattice between them.
  const noise = 1e-8 * width * height;
  const exact = areaWithinEdges(condition, figures, circles, box);
  if (exact !== undefined) return exact > noise ? exact : 0;

  const integrate = integrator(condition, box);
  const inside = [...turningHeights(figures, circles), ...crossingHeights(figures, box)].filter(
    (y) => y > box.y0 && y < box.y1,
  );
  const edges = Float64Array.from(new Set([box.y0, box.y1, ...inside])).sort();
  let slabs = Array.from({ length: edges.length - 1 }, (_, i) => integrate(edges[i], edges[i + 1]));
  const halves = ({ from, to }: Slab): Slab[] => [integrate(from, (from + to) / 2), integrate((from + to) / 2, to)];
  for (let round = 0; ; round++) {
    const total = slabs.reduce((sum, { area }) => sum + area, 0);
    const tallest = Math.max(height / MOST_SEARCH_SLABS, (8 * total) / width);
    const isRough = ({ from, to, error }: Slab): boolean =>
      error > TOLERANCE * total + (noise * (to - from)) / height || to - from > tallest;
    if (round === MOST_HALVINGS || !slabs.some(isRough)) return total > noise ? total : 0;
    slabs = slabs.flatMap((slab) => (isRough(slab) ? halves(slab) : slab));
  }
}

function integrator(condition: Condition, { x0, x1, y0, y1 }: Box): (from: number, to: number) => Slab {
  const along = (low: number, step: number): Axis => new Axis(low + 0.5, step, FINE);
  const [x, y] = [along(x0, (x1 - x0) / FINE), along(y0, (y1 - y0) / FINE)];
  const raster = conditionRaster(condition, { x, y });
  const runs = new Runs();
  function cellsAt(height: number): number {
    const row = Math.round(y.locate(height)) | 0;
    runs.count = 0;
    if (row >= raster.from && row < raster.to) raster.fill(row, runs);
    let cells = 0;
    for (let i = 0; i < runs.count; i++) cells += runs.ends[i] - runs.starts[i];
    return cells;
  }
  return (from, to) => {
    const [middle, half] = [(from + to) / 2, (to - from) / 2];
    let [fine, coarse] = [0, 0];
    // Crowding the points at the ends smooths the square root with which a curve starts.
    for (let k = 0; k < NODES.length; k++) {
      const u = NODES[k];
      const offset = (half * u * (3 - u * u)) / 2;
      const value = (cellsAt(middle + offset) + (u > 0 ? cellsAt(middle - offset) : 0)) * (1 - u * u);
      fine += KRONROD[k] * value;
      coarse += GAUSS[k] * value;
    }
    const scale = 1.5 * half * x.step;
    return { from, to, area: fine * scale, error: Math.abs(fine - coarse) * scale };
  };
}

/** Heights at which the length of the spans starts, ends or bends. Any others are found by halving. */
function turningHeights(figures: readonly Figure[], circles: readonly Circle[]): number[] {
  const heights: number[] = [];
  for (const figure of figures) {
    if (figure.kind === "polygon") for (const y of figure.ys) heights.push(y);
    if (figure.kind !== "radial") continue;
    const { y, rings, rays = [] } = figure;
    if (rays.length > 0) heights.push(y);
    rings?.widths.forEach((width, k) => {
      const height = rings.heights[k];
      const { y0, y1 } = boundsOf({ ...figure, rings: { ...rings, widths: [width], heights: [height] } });
      const [cos, sin] = direction(rings.angle);
      if (width > 0) heights.push(y0, y1);
      if (rings.outline === "box") heights.push(y + width * sin - height * cos, y - width * sin + height * cos);
      for (const ray of rays) heights.push(y + width * direction(ray)[1]);
    });
  }
  for (const one of circles)
    for (const angle of crossings(one, circles)) heights.push(one.y + one.radius * Math.sin(angle));
  return heights;
}
