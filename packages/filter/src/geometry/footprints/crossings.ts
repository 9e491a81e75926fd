// Where straight edges cross other outlines. A thin streak or a small cap could lie between all other heights.

import Flatbush from "flatbush";
import { type Box, direction, type Figure } from "../figure.js";

type Segment = readonly [x0: number, y0: number, x1: number, y1: number];

export function crossingHeights(figures: readonly Figure[], box: Box): number[] {
  // A level edge lies at the height of its corners.
  const segments = figures.flatMap((figure) => segmentsOf(figure, box)).filter(([, y0, , y1]) => y0 !== y1);
  if (segments.length === 0) return [];
  const index = new Flatbush(segments.length);
  const boxOf = ([x0, y0, x1, y1]: Segment): Segment => [
    Math.min(x0, x1),
    Math.min(y0, y1),
    Math.max(x0, x1),
    Math.max(y0, y1),
  ];
  for (const segment of segments) index.add(...boxOf(segment));
  index.finish();

  const heights: number[] = [];
  const addAlong = ([, y0, , y1]: Segment, part: number): unknown =>
    part > 0 && part < 1 && heights.push(y0 + part * (y1 - y0));
  segments.forEach((segment, i) => {
    for (const k of index.search(...boxOf(segment))) if (k > i) addAlong(segment, meeting(segment, segments[k]));
  });
  for (const figure of figures) {
    if (figure.kind !== "radial" || !figure.rings || figure.rings.outline === "box") continue;
    const { x, y, rings } = figure;
    const [cos, sin] = direction(rings.angle);
    rings.widths.forEach((width, ring) => {
      const height = rings.heights[ring];
      const reach = Math.max(width, height);
      // In these units the ellipse is a circle of radius 1.
      const scaled = (dx: number, dy: number): number[] => [
        (dx * cos + dy * sin) / width,
        (dy * cos - dx * sin) / height,
      ];
      for (const k of index.search(x - reach, y - reach, x + reach, y + reach)) {
        const [x0, y0, x1, y1] = segments[k];
        const [[u, v], [du, dv]] = [scaled(x0 - x, y0 - y), scaled(x1 - x0, y1 - y0)];
        const [square, along] = [du * du + dv * dv, u * du + v * dv];
        const root = Math.sqrt(square - (u * dv - v * du) ** 2);
        for (const sign of [-1, 1]) addAlong(segments[k], (sign * root - along) / square);
      }
    });
  }
  return heights;
}

/** The part of the way along the first at which the second crosses it, or NaN. */
function meeting([x0, y0, x1, y1]: Segment, [u0, v0, u1, v1]: Segment): number {
  const cross = (x1 - x0) * (v1 - v0) - (y1 - y0) * (u1 - u0);
  const other = ((u0 - x0) * (y1 - y0) - (v0 - y0) * (x1 - x0)) / cross;
  return other >= 0 && other <= 1 ? ((u0 - x0) * (v1 - v0) - (v0 - y0) * (u1 - u0)) / cross : NaN;
}

/** A figure's straight edges, with its rays as far as the box reaches. The axes of an ellipse stand for a thin one. */
function segmentsOf(figure: Figure, { x0, x1, y0, y1 }: Box): Segment[] {
  if (figure.kind === "polygon")
    return figure.xs.map((x, i) => [x, figure.ys[i], figure.xs.at(i - 1) as number, figure.ys.at(i - 1) as number]);
  if (figure.kind !== "radial") return [];
  const { x, y, rings, rays = [] } = figure;
  const reach = Math.abs(x - x0) + (x1 - x0) + Math.abs(y - y0) + (y1 - y0);
  const segments = rays
    .map((ray) => direction(ray))
    .map(([cos, sin]): Segment => [x, y, x + reach * cos, y + reach * sin]);
  if (!rings || rings.outline === "circle") return segments;
  const [cos, sin] = direction(rings.angle);
  const at = (u: number, v: number): [number, number] => [x + u * cos - v * sin, y + u * sin + v * cos];
  rings.widths.forEach((u, k) => {
    const v = rings.heights[k];
    for (const side of rings.outline === "box" ? [-1, 1] : [0])
      segments.push([...at(-u, side * v), ...at(u, side * v)], [...at(side * u, -v), ...at(side * u, v)]);
  });
  return segments;
}
