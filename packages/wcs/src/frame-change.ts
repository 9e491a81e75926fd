// Changes of frame. Each frame is a rotation away from FK5 at J2000, and FK4 also has the E-terms of aberration.

import { equinoxOf, type Frame, isBesselian, requireFrame } from "./frame.js";
import {
  chain,
  cosd,
  inverse,
  type Pair,
  RADIANS,
  type Rotation,
  rotate,
  sind,
  toAngles,
  toDirection,
  toPole,
  turn,
} from "./sphere.js";

/** Changes a direction in place. */
export type FrameChange = (direction: Float64Array) => void;

// Murray (1989): FK4 to FK5 for an observation of 1950, and its drift in millionths for a century.
const B1950_TO_J2000 = [
  0.9999256794956877, -0.0111814832204662, -0.0048590038153592, 0.0111814832391717, 0.9999374848933135,
  -0.0000271625947142, 0.0048590037723143, -0.000027170293744, 0.9999881946023742,
];
const FK4_DRIFT = [
  -0.0026455262, -1.1539918689, 2.111134619, 1.1540628161, -0.0129042997, 0.0236021478, -2.1112979048, -0.0056024448,
  0.0102587734,
];

/** A polynomial in arcseconds, lowest power first, as degrees. */
function series(t: number, ...arcseconds: number[]): number {
  return arcseconds.reduceRight((sum, term) => sum * t + term, 0) / 3600;
}

function centuries(julianYear: number): number {
  return (julianYear - 2000) / 100;
}

function julianYear(besselianYear: number): number {
  return 2000 + (15019.81352 + (besselianYear - 1900) * 365.242198781 - 51544.5) / 365.25;
}

function precession(zeta: number, theta: number, z: number): Rotation {
  return chain(turn("z", -zeta), turn("y", theta), turn("z", -z));
}

/** IAU 2006 precession from J2000. */
function fk5Precession(equinox: number): Rotation {
  const t = centuries(equinox);
  return precession(
    series(t, 2.650545, 2306.083227, 0.2988499, 0.01801828, -0.000005971, -0.0000003173),
    series(t, 0, 2004.191903, -0.4294934, -0.04182264, -0.000007089, -0.0000001274),
    series(t, -2.650545, 2306.077181, 1.0927348, 0.01826837, -0.000028596, -0.0000002904),
  );
}

/** Newcomb's precession to B1950. */
function fk4Precession(equinox: number): Rotation {
  const [start, t] = [(equinox - 1850) / 1000, (1950 - equinox) / 1000];
  const rate = 23035.545 + 139.72 * start + 0.06 * start ** 2;
  return precession(
    series(t, 0, rate, 30.24 - 0.27 * start, 17.995),
    series(t, 0, 20051.12 - 85.29 * start - 0.37 * start ** 2, -42.65 - 0.37 * start, -41.8),
    series(t, 0, rate, 109.48 + 0.39 * start, 18.325),
  );
}

/** From ICRS to the mean ecliptic and equinox of a date, by the Fukushima-Williams angles of IAU 2006. */
function icrsToEcliptic(equinox: number): Rotation {
  const t = centuries(equinox);
  return chain(
    turn("z", series(t, -0.052928, 10.556378, 0.4932044, -0.00031238, -0.000002788, 0.000000026)),
    turn("x", series(t, 84381.412819, -46.811016, 0.0511268, 0.00053289, -0.00000044, -0.0000000176)),
    turn("z", -series(t, -0.041775, 5038.481484, 1.5584175, -0.00018522, -0.000026452, -0.0000000148)),
  );
}

function toJ2000(frame: Frame): Rotation {
  const equinox = equinoxOf(frame) ?? 2000;
  switch (frame.system) {
    case "icrs":
      return chain(turn("z", -0.0229 / 3600), turn("y", 0.0091 / 3600), turn("x", 0.0199 / 3600));
    case "fk5":
      return inverse(fk5Precession(equinox));
    case "fk4":
    case "fk4-no-e": {
      const drift = ((julianYear(frame.epoch ?? equinox) - 1950) / 100) * 1e-6;
      const atEpoch = B1950_TO_J2000.map((value, i) => value + FK4_DRIFT[i] * drift);
      return chain(fk4Precession(equinox), atEpoch);
    }
    case "galactic":
      return inverse(toPole(192.8594812065348, 27.12825118085622, 122.9319185680026));
    case "supergalactic":
      return chain(inverse(toPole(47.37, 6.32, 90)), toJ2000({ system: "galactic" }));
    case "ecliptic":
      return chain(inverse(icrsToEcliptic(equinox)), toJ2000({ system: "icrs" }));
  }
}

/** The part of aberration that comes from the eccentricity of the Earth's orbit, which FK4 positions include. */
function eTerms(frame: Frame): number[] | undefined {
  if (frame.system !== "fk4") return undefined;
  const year = julianYear(frame.equinox ?? 1950);
  const t = (year - julianYear(1950)) / 100;
  const size = 0.0056932 * RADIANS * (0.01673011 - 0.00004193 * t - 0.000000126 * t * t);
  const perigee = series(t, 1015489.951, 6190.67, 1.65, 0.012);
  const obliquity = series(centuries(year), 84381.448, -46.815, -0.00059, 0.001813);
  return [size * sind(perigee), -size * cosd(perigee) * cosd(obliquity), -size * cosd(perigee) * sind(obliquity)];
}

function shift(direction: Float64Array, terms: readonly number[], sign: number): void {
  const x = direction[0] + sign * terms[0];
  const y = direction[1] + sign * terms[1];
  const z = direction[2] + sign * terms[2];
  const length = Math.sqrt(x * x + y * y + z * z);
  direction[0] = x / length;
  direction[1] = y / length;
  direction[2] = z / length;
}

/** The epochs at which FK4 is taken on both sides. A position has one, so a frame without it takes the other's. */
function epochs(from: Frame, to: Frame): (number | undefined)[] {
  // Galactic coordinates are defined in FK4, whose drift therefore plays no part.
  if (from.system.endsWith("galactic") || to.system.endsWith("galactic")) return [1950, 1950];
  const common = from.epoch ?? to.epoch ?? (isBesselian(from) && isBesselian(to) ? 1950 : undefined);
  return [common, to.epoch ?? common];
}

/** Undefined if the frames are the same. */
export function frameChange(from: Frame, to: Frame): FrameChange | undefined {
  const [fromEpoch, toEpoch] = epochs(from, to);
  if (from.system === to.system && equinoxOf(from) === equinoxOf(to) && fromEpoch === toEpoch) return undefined;
  const rotation = chain(toJ2000({ ...from, epoch: fromEpoch }), inverse(toJ2000({ ...to, epoch: toEpoch })));
  const [removed, added] = [eTerms(from), eTerms(to)];
  return (direction) => {
    if (removed) shift(direction, removed, -1);
    rotate(rotation, direction);
    if (added) shift(direction, added, 1);
  };
}

/** A position in another frame, in degrees: `convertSky(83.63, 22.01, "fk5", "galactic")`. */
export function convertSky(lon: number, lat: number, from: Frame | string, to: Frame | string): Pair {
  const point = Float64Array.of(lon, lat, 0);
  toDirection(point);
  frameChange(requireFrame(from), requireFrame(to))?.(point);
  toAngles(point);
  return [point[0], point[1]];
}

/** The same for many positions, in place. */
export function convertSkyArrays(lon: Float64Array, lat: Float64Array, from: Frame | string, to: Frame | string): void {
  const change = frameChange(requireFrame(from), requireFrame(to));
  const point = new Float64Array(3);
  for (let i = 0; change && i < lon.length; i++) {
    point[0] = lon[i];
    point[1] = lat[i];
    toDirection(point);
    change(point);
    toAngles(point);
    lon[i] = point[0];
    lat[i] = point[1];
  }
}
