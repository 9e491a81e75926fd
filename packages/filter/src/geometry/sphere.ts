// Circles on the sphere, as they lie on the pixels of a projection.

import { type Frame, separation, type Wcs } from "@funtools-ts/wcs";
import { type Box, EVERYWHERE, NOWHERE, type Warp } from "./figure.js";
import type { Pair, PixelMaps } from "./surface.js";

/** A flat shape is kept while it is this close to the true one. */
export const TOLERANCE = 1e-3;

export const RADIANS = Math.PI / 180;
const REMEMBERED = 2 ** 14;

/** Sky positions are in the WCS's own frame, and pixels are native, but for a warp's. */
export class Sphere {
  /** Parts of the data lie a turn of the map away from where `toPixel` puts them. */
  private readonly repeats: boolean;
  /** No pixel of the image is farther from its middle, in degrees. NaN unless it is a small part of the sky. */
  private readonly imageRadius: number;
  private readonly middle: Pair;
  /** x, y and the unit vector there, in a place that x gives: the circles that cross a row share them. */
  private directions: Float64Array | undefined;
  private last: { readonly centre: Pair; readonly warp: Warp } | undefined;

  constructor(
    private readonly wcs: Wcs,
    private readonly maps: PixelMaps,
    { x0, x1, y0, y1 }: Box,
    isImage: boolean,
  ) {
    const [xs, ys] = [
      [x0, (x0 + x1) / 2, x1],
      [y0, (y0 + y1) / 2, y1],
    ];
    const pixels = xs.flatMap((x) => ys.map((y): Pair => [x + (xs[1] - x) * 1e-6, y + (ys[1] - y) * 1e-6]));
    const places = pixels.map(([x, y]) => wcs.toWorld(x, y));
    this.middle = places[4];
    this.repeats = places.some((place, i) => distance(wcs.toPixel(...place), pixels[i]) > (x1 - x0) / 100 + 1);
    const radius = Math.max(...places.map((place) => separation(...place, ...this.middle)));
    this.imageRadius = isImage && radius < 20 && distance(pixels[0], pixels[8]) * wcs.scale[0] < 60 ? 2 * radius : NaN;
  }

  /** The first of these sizes of a pixel, in degrees, with which a flat circle is the true one, if any. */
  flatScale(centre: Pair, radius: number, scales: readonly number[]): number | undefined {
    if (this.repeats || radius > 45) return undefined;
    const middle = this.wcs.toPixel(...centre);
    // An octagon about the circle, so that no edge of the map can cut the circle between two corners.
    const reach = 1.083 * radius || 1e-6;
    const distances = this.rim(centre, reach, 8).map((pixel) => distance(pixel, middle));
    return scales.find((scale) => distances.every((pixels) => Math.abs((pixels * scale) / reach - 1) <= TOLERANCE));
  }

  /** Its offset is the chord to the centre. Circles that follow each other about one centre get the same. */
  warp(centre: Pair): Warp {
    if (this.last && distance(centre, this.last.centre) === 0) return this.last.warp;
    const [u, v, w] = vector(...centre);
    const unit = this.maps.back.size(this.wcs.scale[0], 0) * RADIANS;
    let known: readonly [chord: number, bounds: Box] | undefined;
    const warp: Warp = {
      size: (size) => (size * unit < Math.PI ? 2 * Math.sin((size * unit) / 2) : 2.001),
      offset: (x, y, into) => {
        const directions = (this.directions ??= new Float64Array(5 * REMEMBERED).fill(NaN));
        const at = 5 * (x & (REMEMBERED - 1));
        if (directions[at] !== x || directions[at + 1] !== y) this.remember(directions, at, x, y);
        const dx = directions[at + 2] - u;
        const dy = directions[at + 3] - v;
        const dz = directions[at + 4] - w;
        into[0] = Math.sqrt(dx * dx + dy * dy + dz * dz);
        into[1] = 0;
      },
      bounds: (chord) => {
        if (known?.[0] !== chord) known = [chord, this.bounds(centre, (2 * Math.asin(chord / 2)) / RADIANS)];
        return known[1];
      },
    };
    this.last = { centre, warp };
    return warp;
  }

  private remember(directions: Float64Array, at: number, x: number, y: number): void {
    const pixel = this.maps.back.point(x, y);
    const place = this.wcs.toWorld(pixel[0], pixel[1]);
    const direction = vector(place[0], place[1]);
    directions[at] = x;
    directions[at + 1] = y;
    for (let i = 0; i < 3; i++) directions[at + 2 + i] = direction[i];
  }

  /** Those of the rim, if that is one smooth loop about the centre, or two arcs at opposite edges of a map. */
  private bounds(centre: Pair, radius: number): Box {
    const { wcs } = this;
    if (separation(...centre, ...this.middle) > radius + this.imageRadius) return NOWHERE;
    if (this.repeats || !(radius < 80)) return EVERYWHERE;
    const [x, y] = this.maps.forward.point(...wcs.toPixel(...centre));
    const rim = this.rim(centre, 1.02 * radius, 32).map((pixel) => this.maps.forward.point(...pixel));
    if (Number.isNaN(x) && rim.every(([u]) => Number.isNaN(u)))
      return separation(...centre, ...wcs.toWorld(...wcs.referencePixel)) > radius ? NOWHERE : EVERYWHERE;
    let winding = 0;
    const steps = rim.map(([u, v], i) => {
      const [p, q] = rim[(i + 1) % rim.length];
      winding += Math.atan2((u - x) * (q - y) - (v - y) * (p - x), (u - x) * (p - x) + (v - y) * (q - y));
      return Math.hypot(p - u, q - v);
    });
    const [longest, second, third] = steps.sort((a, b) => b - a);
    const [xs, ys] = [rim.map(([u]) => u), rim.map(([, v]) => v)];
    const [x0, x1, y0, y1] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const isLoop = Math.abs(winding) > Math.PI && longest < Math.hypot(x1 - x0, y1 - y0) / 4;
    if (Number.isNaN(winding) || !(isLoop || second > 40 * third)) return EVERYWHERE;
    const margin = isLoop ? longest : 8 * third;
    return { x0: x0 - margin, x1: x1 + margin, y0: y0 - margin, y1: y1 + margin };
  }

  /** The pixels of evenly spaced points on a circle. */
  private rim([lon, lat]: Pair, radius: number, count: number): Pair[] {
    const [cos, sin] = [Math.cos(radius * RADIANS), Math.sin(radius * RADIANS)];
    const [cosLat, sinLat] = [Math.cos(lat * RADIANS), Math.sin(lat * RADIANS)];
    const pixels: Pair[] = [];
    for (let i = 0; i < count; i++) {
      const north = sin * Math.cos((2 * Math.PI * i) / count);
      const east = sin * Math.sin((2 * Math.PI * i) / count);
      const out = cos * cosLat - north * sinLat;
      const latitude = Math.atan2(cos * sinLat + north * cosLat, Math.sqrt(out * out + east * east));
      pixels.push(this.wcs.toPixel(lon + Math.atan2(east, out) / RADIANS, latitude / RADIANS));
    }
    return pixels;
  }
}

/** For regions ICRS is the same as J2000. */
export function isJ2000({ system, equinox = 2000 }: Frame): boolean {
  return system === "icrs" || (system === "fk5" && equinox === 2000);
}

function distance(a: Pair, b: Pair): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

export function vector(lon: number, lat: number): number[] {
  const cos = Math.cos(lat * RADIANS);
  return [cos * Math.cos(lon * RADIANS), cos * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS)];
}
