// A scene as pixels, with smooth edges.

import { rgb } from "d3-color";
import type { Picture } from "../picture/picture.js";
import { contoursOf } from "./lettering.js";
import { dashed, distanceToSegment, simplified } from "./lines.js";
import { enclosing, HALO, type Lines, type Point, type Raster, type Scene } from "./scene.js";

type Paths = Lines["lines"];

export function paint({ bounds, items }: Scene): Pick<Picture, "data" | "width" | "height"> {
  const canvas = new Canvas(bounds.right - bounds.left, bounds.bottom - bounds.top);
  const moved = ([x, y]: Point): Point => [x - bounds.left, y - bounds.top];
  for (const item of items) {
    if (item.kind === "raster") canvas.copy({ ...item, at: moved(item.at) });
    else if (item.kind === "lines") {
      const lines = item.lines.map((line) => line.map(moved));
      const { dash } = item;
      canvas.stroke(dash ? lines.flatMap((line) => dashed(line, dash)) : lines, item.width);
      canvas.ink(item.color, item.opacity);
    } else {
      const contours = contoursOf({ ...item, at: moved(item.at) }).map((one) => simplified(one, 0.03));
      if (item.halo) {
        const rough = contours.map((one) => simplified(one, 0.25));
        canvas.stroke(rough, item.size * HALO);
        canvas.ink(item.halo);
      }
      canvas.fill(contours);
      canvas.ink(item.color);
    }
  }
  return canvas;
}

/** Shapes cover parts of pixels, which `ink` then colours at once. So lines that cross are no darker. */
class Canvas {
  readonly data: Uint8ClampedArray<ArrayBuffer>;
  private readonly coverage: Uint8ClampedArray;
  private readonly covered: number[] = [];

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.data = new Uint8ClampedArray(4 * width * height).fill(255);
    this.coverage = new Uint8ClampedArray(width * height);
  }

  /** Transparent pixels leave the paper white. */
  copy({ data, width, height, at: [left, top] }: Raster): void {
    const [from, to] = [data, this.data].map(({ buffer }) => new Uint32Array(buffer));
    for (let y = 0, i = 0; y < height; y++)
      for (let x = 0; x < width; x++, i++) if (from[i] !== 0) to[(top + y) * this.width + left + x] = from[i];
  }

  /** With round ends and corners. */
  stroke(lines: Paths, width: number): void {
    const reach = width / 2 + 0.5;
    for (const line of lines) {
      for (let i = 1; i < line.length; i++) {
        const [from, to] = [line[i - 1], line[i]];
        const { left, top, right, bottom } = enclosing([from, to], reach);
        const slope = (to[0] - from[0]) / (to[1] - from[1]);
        const spread = reach * Math.hypot(1, slope);
        for (let y = Math.floor(top); y < bottom; y++) {
          const middle = from[0] + (y + 0.5 - from[1]) * slope;
          const [start, end] = spread < 1e6 ? [middle - spread, middle + spread] : [left, right];
          for (let x = Math.floor(Math.max(left, start)); x < Math.min(right, end); x++)
            this.cover(x, y, Math.min(width, reach - distanceToSegment(x + 0.5, y + 0.5, from, to)));
        }
      }
    }
  }

  /** Each edge adds the signed area to its right, so that a running sum along a row is the part that is covered. */
  fill(contours: Paths): void {
    if (contours.length === 0) return;
    const box = enclosing(contours.flat());
    const [left, top] = [Math.floor(box.left), Math.floor(box.top)];
    const [width, height] = [Math.ceil(box.right) - left + 2, Math.ceil(box.bottom) - top + 1];
    const steps = new Float32Array(width * height);
    for (const contour of contours) {
      for (let i = 1; i < contour.length; i++) {
        const [[x0, y0], [x1, y1]] = [contour[i - 1], contour[i]];
        const parts = [0, 1, ...wholeCrossings(x0, x1), ...wholeCrossings(y0, y1)].sort((a, b) => a - b);
        for (let k = 1; k < parts.length; k++) {
          const [middle, rise] = [(parts[k - 1] + parts[k]) / 2, (parts[k] - parts[k - 1]) * (y1 - y0)];
          const [x, y] = [x0 + middle * (x1 - x0) - left, y0 + middle * (y1 - y0) - top];
          const at = Math.floor(y) * width + Math.floor(x);
          steps[at] += rise * (1 - (x % 1));
          steps[at + 1] += rise * (x % 1);
        }
      }
    }
    for (let y = 0; y < height; y++)
      for (let x = 0, sum = 0; x < width; x++) this.cover(left + x, top + y, Math.abs((sum += steps[y * width + x])));
  }

  ink(color: string, opacity = 1): void {
    const { r, g, b } = rgb(color);
    const { data, coverage } = this;
    for (const at of this.covered.splice(0)) {
      const part = (coverage[at] / 255) * opacity;
      data[4 * at] += (r - data[4 * at]) * part;
      data[4 * at + 1] += (g - data[4 * at + 1]) * part;
      data[4 * at + 2] += (b - data[4 * at + 2]) * part;
      coverage[at] = 0;
    }
  }

  private cover(x: number, y: number, part: number): void {
    const [at, level] = [y * this.width + x, Math.round(255 * part)];
    if (x < 0 || x >= this.width || !(level > this.coverage[at])) return;
    if (this.coverage[at] === 0) this.covered.push(at);
    this.coverage[at] = level;
  }
}

/** How far along the way from one number to another each whole number lies. */
function wholeCrossings(from: number, to: number): number[] {
  const parts: number[] = [];
  for (let n = Math.floor(Math.min(from, to)) + 1; n < Math.max(from, to); n++) parts.push((n - from) / (to - from));
  return parts;
}
