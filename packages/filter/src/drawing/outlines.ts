// The lines that show a figure.

import { type Box, boundsOf, direction, type Figure, isFullTurn, overlap, type Radial } from "../geometry/figure.js";
import type { Pair } from "../geometry/surface.js";

export interface Outline {
  /** A closed one ends where it starts. */
  readonly lines: readonly (readonly Pair[])[];
  /** The place of a point or of a text. */
  readonly point?: Pair;
  /** Circles on the sphere have no formula in pixels. They run where `at` has these values, within `bounds`. */
  readonly levels?: { readonly at: (x: number, y: number) => number; readonly values: number[]; readonly bounds: Box };
}

/** An arc's chords stray from it by at most this part of the view's size. */
const SAG = 5e-5;
const MOST_CHORDS = 4096;

/** Undefined for a figure that has none. `mark` is the kind of ds9's mark that the figure places. */
export function outlineOf(figure: Figure, mark: string | undefined, view: Box): Outline | undefined {
  if (figure.kind === "nothing" || figure.kind === "field") return undefined;
  if (figure.kind === "point") return { lines: [], point: [figure.x, figure.y] };
  if (figure.kind !== "radial") {
    const corners = figure.xs.map((x, i): Pair => [x, figure.ys[i]]);
    return { lines: [figure.kind === "polygon" && !mark ? [...corners, corners[0]] : corners] };
  }
  const { x, y, rings, warp } = figure;
  if (rings && warp) {
    const offset = new Float64Array(2);
    const at = (u: number, v: number): number => (warp.offset(u, v, offset), offset[0]);
    const values = rings.widths.filter((chord) => chord > 0);
    return { lines: [], levels: { at, values, bounds: overlap(boundsOf(figure), view) } };
  }
  if (rings && mark) return { lines: [[[x, y], onRing(figure, 1, rings.angle)]] };
  return { lines: radialLines(figure, view) };
}

function radialLines(figure: Radial, view: Box): Pair[][] {
  const { x, y, rings, rays = [0, 360] } = figure;
  const spokes = !figure.rays || (rays.length === 2 && isFullTurn(rays)) ? [] : rays;
  if (!rings) {
    const reach = Math.hypot(Math.max(x - view.x0, view.x1 - x), Math.max(y - view.y0, view.y1 - y));
    return spokes.map(direction).map(([cos, sin]) => [
      [x, y],
      [x + reach * cos, y + reach * sin],
    ]);
  }
  const [from, to] = [rays[0], rays[rays.length - 1]];
  const sag = SAG * Math.max(view.x1 - view.x0, view.y1 - view.y0);
  const arcs = rings.widths.flatMap((width, ring) => {
    const height = rings.heights[ring];
    if (width === 0 && height === 0) return [];
    const chords = Math.min(MOST_CHORDS, Math.max(16, Math.PI * Math.sqrt(Math.max(width, height) / (2 * sag))));
    // An ellipse gets its corners evenly in its own parameter, so that a thin one keeps its tips.
    const turns = rings.outline === "box" ? [45, 135, 225, 315] : evenTurn(Math.ceil(chords / 4) * 4);
    const corners = turns
      .map(direction)
      .map(([cos, sin]): Pair => (rings.outline === "box" ? [Math.sign(cos), Math.sign(sin)] : [cos, sin]))
      .map(([u, v]) => turned(figure, u * width, v * height));
    if (isFullTurn(rays)) return [[...corners, corners[0]]];
    const past = ([u, v]: Pair): number => ((((Math.atan2(v - y, u - x) * 180) / Math.PI - from) % 360) + 360) % 360;
    const inside = corners.filter((corner) => past(corner) < to - from).sort((a, b) => past(a) - past(b));
    return [[onRing(figure, ring, from), ...inside, onRing(figure, ring, to)]];
  });
  return [...arcs, ...spokes.map((ray) => [onRing(figure, 0, ray), onRing(figure, rings.widths.length - 1, ray)])];
}

function evenTurn(count: number): number[] {
  return Array.from({ length: count }, (_, i) => (360 * i) / count);
}

/** From offsets along the axes of a figure's rings. */
function turned({ x, y, rings }: Radial, u: number, v: number): Pair {
  const [cos, sin] = direction(rings?.angle ?? 0);
  return [x + u * cos - v * sin, y + u * sin + v * cos];
}

/** Where a ray meets one of the outlines. */
function onRing(figure: Radial, ring: number, ray: number): Pair {
  const { outline, widths, heights, angle } = figure.rings as NonNullable<Radial["rings"]>;
  const [cos, sin] = direction(ray - angle);
  const [u, v] = [Math.abs(cos / widths[ring]) || 0, Math.abs(sin / heights[ring]) || 0];
  const distance = 1 / (outline === "box" ? Math.max(u, v) : Math.hypot(u, v));
  return turned(figure, distance * cos, distance * sin);
}
