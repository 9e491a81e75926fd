import { convertSky, parseFrame, readWcs, separation, type Wcs } from "@funtools-ts/wcs";
import { errorAt, type Position } from "../expression/syntax.js";
import type { CoordinatesOptions } from "./coordinates.js";
import type { Box, Warp } from "./figure.js";
import { isJ2000, RADIANS, Sphere, TOLERANCE, vector } from "./sphere.js";
import { type Pair, type PixelMaps, SQUARE, type Squaring } from "./surface.js";

/** A world coordinate system on the native pixels of a file. */
export interface World {
  readonly celestial: boolean;
  /** Whether a longitude with colons is in hours. */
  readonly hours: boolean;
  /** World units for one pixel along each axis, at the reference point. */
  readonly scale: Pair;
  readonly mirrored: boolean;
  readonly toPixel: (longitude: number, latitude: number) => Pair;
  /** Its direction at a pixel, from +x. */
  north(x: number, y: number): number;
  /** For a shape at a pixel. Square pixels have one scale for all shapes, as in ds9, unless `exact` is asked. */
  squaring(x: number, y: number, exact: boolean): Squaring;
  /** For circles about a pixel, which is at `place` if that is known, up to a radius in world units. */
  circles(x: number, y: number, place: Pair | undefined, radius: number): Squaring | Warp;
}

/**
 * Undefined if the header has no WCS. `maps` go from native pixels to those that are tested. ds9 takes one north and
 * one scale for all shapes, at the image's centre, and dates the frames by the observation.
 */
export type WorldReader = (
  options: CoordinatesOptions,
  maps: PixelMaps,
  system: string,
  at: Position,
  asDs9: boolean,
) => World | undefined;

export const readWorld: WorldReader = ({ plane, tables }, maps, system, at, asDs9) => {
  const wcs = readWcs(plane.header, { alternate: /^wcs(.)$/.exec(system)?.[1].toUpperCase(), tables });
  if (!wcs) return undefined;
  const named = parseFrame(system);
  if (named && !wcs.frame) {
    const cause = wcs.celestial ? "is in a frame that cannot be converted: name the system wcs" : "is not on the sky";
    throw errorAt(at, `the region is in ${system}, but the file's WCS ${cause}`, "BAD_ARGUMENT");
  }
  const year = asDs9 ? (wcs.frame?.epoch ?? wcs.frame?.equinox ?? plane.header.number("EQUINOX")) : undefined;
  const dated = named && year ? { ...named, [named.system === "ecliptic" ? "equinox" : "epoch"]: year } : named;
  const frame = named && wcs.frame && isJ2000(named) && isJ2000(wcs.frame) ? undefined : dated;
  const inOwnFrame = (place: Pair): Pair => {
    if (!frame || !wcs.frame) return place;
    // ds9 ties galactic coordinates to J2000, against which FK4 drifts.
    const via = year && frame.system !== wcs.frame.system ? "fk5" : undefined;
    return convertSky(...(via ? convertSky(...place, frame, via) : place), via ?? frame, wcs.frame);
  };
  const { celestial, scale } = wcs;
  const oblong: Squaring = [1, 0, scale[1] / scale[0]];
  const common = {
    celestial,
    scale,
    hours: /^(?:fk|icrs)/.test((named ?? wcs.frame)?.system ?? ""),
    toPixel: (longitude: number, latitude: number) =>
      year ? wcs.toPixel(...inOwnFrame([longitude, latitude])) : wcs.toPixel(longitude, latitude, frame),
  };
  if (!celestial) {
    // Linear axes have no north, so their angles are those of the pixels.
    const squaring = (): Squaring => nearest(oblong, [SQUARE]);
    return { ...common, mirrored: false, north: () => 90, squaring, circles: squaring };
  }
  const [[x0, x1], [y0, y1]] = [0, 1].map((i) => {
    const { min = NaN, max = NaN } = plane.axes.at(i) ?? {
      min: 0.5,
      max: plane.header.number(`NAXIS${i + 1}`, NaN) + 0.5,
    };
    return [min, max];
  });
  const extent: Box = { x0, x1, y0, y1 };
  const sphere = new Sphere(wcs, maps, extent, plane.axes.length === 0);
  // ds9 measures one step up from the image's centre.
  const [[lon, lat], above] = [-0.5, 0.5].map((up) => wcs.toWorld((x0 + x1) / 2 - 0.5, (y0 + y1) / 2 + up, frame));
  const ds9Scale = separation(lon, lat, ...above) || scale[0];
  const [out, east, up] = vector(above[0] - lon, above[1]);
  const bearing = Math.atan2(east, up * Math.cos(lat * RADIANS) - out * Math.sin(lat * RADIANS)) / RADIANS;
  const ds9North = 90 + (wcs.mirrored ? bearing : -bearing);
  const referenceNorth = wcs.north(...wcs.referencePixel);
  const scaled = (size: number): Squaring => [size / scale[0], 0, size / scale[0]];
  const isSquare = nearest(squaringAt(wcs, ...wcs.referencePixel) ?? oblong, [SQUARE], true) === SQUARE;
  // On most images every circle is flat, which a few places show once.
  const [width, height] = [x1 - x0, y1 - y0];
  const shares = [0, 0.25, 0.5, 0.75, 1];
  const isFlatAt = (x: number, y: number): boolean => nearest(squaringAt(wcs, x, y) ?? [0, 0, 0], [SQUARE]) === SQUARE;
  const isFlat =
    (width + height) * scale[0] < 90 &&
    shares.every((u) => shares.every((v) => isFlatAt(x0 + u * width, y0 + v * height)));
  return {
    ...common,
    mirrored: wcs.mirrored,
    north(x, y) {
      const own = wcs.north(x, y, frame);
      const wanted = asDs9 && Number.isFinite(ds9North) ? ds9North : own;
      // North at the reference point keeps an upright box upright on a small image.
      const flat = referenceNorth + (frame ? own - wcs.north(x, y) : 0);
      return Math.abs(Math.sin(((wanted - flat) * RADIANS) / 2)) <= TOLERANCE / 2 ? flat : wanted || flat || 0;
    },
    squaring: (x, y, exact) =>
      nearest(!exact && (asDs9 || isSquare) ? scaled(ds9Scale) : (squaringAt(wcs, x, y) ?? oblong), [SQUARE, oblong]),
    circles(x, y, place, radius) {
      if (isFlat && Math.min(x - x0, x1 - x, y - y0, y1 - y) * scale[0] > radius) return SQUARE;
      // ds9 draws a circle round on oblong pixels too. A map of the sky keeps the true one.
      if (asDs9 && !isSquare && /^(?:TAN|TPV|SIN|NCP)$/.test(wcs.projection ?? "TAN")) return scaled(ds9Scale);
      const centre = place ? inOwnFrame(place) : wcs.toWorld(x, y);
      const flat = sphere.flatScale(centre, radius, [scale[0], ds9Scale]);
      return flat || Number.isNaN(centre[0]) ? scaled(flat ?? scale[0]) : sphere.warp(centre);
    },
  };
};

/** The first of the plain squarings that is close enough, in all or only in `form`, or else the exact one. */
function nearest(exact: Squaring, plain: readonly Squaring[], form = false): Squaring {
  const size = form ? exact[0] : 1;
  const isClose = (other: Squaring): boolean =>
    other.every((value, i) => Math.abs(exact[i] / size - value) <= TOLERANCE * (value || 1));
  return plain.find(isClose) ?? exact;
}

/** From the steps on the sky that small steps along x and y make. Undefined off the sky. */
function squaringAt(wcs: Wcs, x: number, y: number): Squaring | undefined {
  const step = 5e-4 / wcs.scale[0];
  const [across, up] = [
    [step, 0],
    [0, step],
  ].map(([dx, dy]) => {
    const [from, to] = [-0.5, 0.5].map((by) => vector(...wcs.toWorld(x + by * dx, y + by * dy)));
    return to.map((value, i) => (value - from[i]) / (5e-4 * RADIANS));
  });
  const a = Math.hypot(...across);
  const b = across.reduce((sum, value, i) => sum + value * up[i], 0) / a;
  const c = Math.sqrt(Math.hypot(...up) ** 2 - b * b);
  return a > 0 && c > 0 ? [a, b, c] : undefined;
}
