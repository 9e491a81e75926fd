// Regions as footprints, each whole whatever overlaps it.

import type { Grid, PixelSelector } from "@funtools-ts/core";
import { interpret } from "../../expression/generate.js";
import { type Condition, type Placed, UNNUMBERED } from "../condition.js";
import { isFullTurn, type Radial } from "../figure.js";
import { common, either, EVERYTHING, NOTHING, outside, rectangle, rejoined, remembered } from "./parts.js";

/** A condition whose tests are constant, without them. */
export const settled: (condition: Condition) => Condition = remembered((condition) => {
  if (condition.kind === "test") return interpret(condition.test)() ? EVERYTHING : NOTHING;
  return condition.kind === "figure" ? condition : rejoined(condition.kind, condition.parts.map(settled));
});

/** One footprint for each region number. Without any, the whole condition is the one region. */
export function separateRegions(condition: Condition, count: number): Condition[] {
  const byNumber = piecesOf(condition);
  return count === 0
    ? [settled(condition)]
    : Array.from({ length: count }, (_, i) => either(byNumber.get(i + 1) ?? []));
}

type Pieces = Map<number, Condition[]>;

function collect(entries: Iterable<readonly [number, Condition]>): Pieces {
  const pieces: Pieces = new Map();
  for (const [number, piece] of entries) {
    if (number > 0 && !pieces.get(number)?.push(piece)) pieces.set(number, [piece]);
  }
  return pieces;
}

function piecesOf(condition: Condition): Pieces {
  if (condition.kind === "test" || condition.kind === "not") return new Map();
  if (condition.kind === "figure") return collect(cellsOf(condition));
  const { kind, parts } = condition;
  const each = parts.map(piecesOf);
  if (kind === "all") {
    // The last part that has a number gives it, and the others only cut.
    const pieces: Pieces = new Map();
    each.forEach((own, i) => {
      const others = own.size > 0 ? common(parts.filter((_, k) => k !== i).map(settled)) : NOTHING;
      for (const [number, list] of own) pieces.set(number, [common([either(list), others])]);
    });
    return pieces;
  }
  const whole = kind === "odd" ? settled(condition) : EVERYTHING;
  return collect(
    each.flatMap((own) => [...own].map(([number, list]) => [number, common([either(list), whole])] as const)),
  );
}

/** Each ring of each sector as a figure of its own, which remembers the figure that it was cut from. */
function cellsOf(leaf: Placed): (readonly [number, Condition])[] {
  const { figure } = leaf;
  if (figure.kind !== "radial") return "number" in figure ? [[figure.number, leaf]] : [];
  const { rings, rays, numbers } = figure;
  const ringCount = rings ? rings.widths.length - 1 : 1;
  if (numbers.length === 1 && !figure.warp) return [[numbers[0], leaf]];
  return numbers.map((number, i) => {
    const [ring, sector] = [i % ringCount, Math.floor(i / ringCount)];
    const between = (from: number, to: number): Radial["rings"] =>
      rings && {
        ...rings,
        widths: [from < 0 ? 0 : rings.widths[from], rings.widths[to]],
        heights: [from < 0 ? 0 : rings.heights[from], rings.heights[to]],
      };
    const own = rays?.slice(sector, sector + 2);
    const cell: Radial = {
      ...figure,
      rings: between(ring, ring + 1),
      rays: rings && own && isFullTurn(own) ? undefined : own,
      numbers: [number],
    };
    const whole = numbers.length > 1 ? leaf : undefined;
    if (!figure.warp || !rings?.widths[ring]) return [number, { ...leaf, figure: cell, whole }];
    // The edges of a warped figure are found by trial, which a thin ring could slip through.
    const hole: Placed = {
      ...leaf,
      figure: { ...cell, rings: between(-1, ring), rays: undefined, numbers: [UNNUMBERED] },
    };
    return [number, common([{ ...leaf, figure: { ...cell, rings: between(-1, ring + 1) } }, outside(hole)])];
  });
}

/** The regions of a selector that knows only pixels, such as a mask's, as rectangles. A number may have none. */
export function footprintsOfPixels(selector: PixelSelector, grid: Grid, label = "pixels"): (Condition | undefined)[] {
  const [x, y] = grid.plane.axes.map(({ min = 0, binSize, integer }, axis) => {
    const first = min - (integer ? Math.min(1, binSize) / 2 : 0) + ((axis === 0 ? grid.x0 : grid.y0) - 1) * binSize;
    return (pixel: number): number => first + pixel * grid.block * binSize;
  });
  const pieces = selector.regions.map((): Condition[] => []);
  /** The first row of each run that has stayed the same since. */
  let open = new Map<string, readonly [start: number, end: number, region: number, row: number]>();
  const [from, to] = [Math.max(0, selector.rows?.[0] ?? 0), Math.min(grid.height, selector.rows?.[1] ?? Infinity)];
  for (let row = from; row <= to; row++) {
    const next: typeof open = new Map();
    const spans = row < to ? selector.spans(row) : undefined;
    for (let i = 0; spans && i < spans.count; i++) {
      const run = [spans.starts[i], spans.ends[i], spans.regions[i]] as const;
      next.set(String(run), open.get(String(run)) ?? [...run, row]);
    }
    for (const [key, [start, end, region, first]] of open) {
      const box = { x0: x(start), x1: x(end), y0: y(first), y1: y(row) };
      if (!next.has(key)) pieces[region - 1].push(rectangle(box, region, label));
    }
    open = next;
  }
  return pieces.map((own) => (own.length > 0 ? either(own) : undefined));
}
