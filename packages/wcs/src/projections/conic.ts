// Projections whose parallels are arcs of circles: the conics, Bonne's and the polyconic.

import { cosd, RADIANS, setDirection, sind } from "../sphere.js";
import { sinusoidal } from "./equatorial.js";
import {
  axisDistance,
  badParameters,
  bounded,
  longitudeOn,
  type Parameters,
  type Projection,
  RIM,
  solveRising,
  withinOne,
} from "./projection.js";

const { PI } = Math;

/** Parallels about one apex. Radii have the sign of the apex's hemisphere. */
interface Arcs {
  /** The angle at the apex for a unit of longitude. */
  readonly spread: (latitude: number, radius: number) => number;
  readonly radiusOf: (latitude: number) => number;
  readonly latitudeOf: (radius: number) => number;
}

function aboutApex({ spread, radiusOf, latitudeOf }: Arcs, referenceLatitude: number, sign: number): Projection {
  const apex = radiusOf(referenceLatitude * RADIANS);
  return {
    referenceLatitude,
    toSphere(point) {
      const [x, y] = [sign * point[0], sign * (apex - point[1])];
      const distance = Math.hypot(x, y);
      const latitude = bounded(latitudeOf(sign * distance), PI / 2);
      const width = sign * spread(latitude, sign * distance);
      setDirection(point, distance < RIM ? 0 : longitudeOn(sign * Math.atan2(x, y), width), latitude);
    },
    toPlane(point) {
      const latitude = Math.atan2(point[2], axisDistance(point));
      const radius = radiusOf(latitude);
      const angle = radius === 0 ? 0 : Math.atan2(point[1], point[0]) * spread(latitude, radius);
      point[0] = radius * Math.sin(angle);
      point[1] = apex - radius * Math.cos(angle);
    },
  };
}

/** A cone from the mean of its standard parallels and half their distance, in degrees. */
type Cone = (mean: number, half: number) => Omit<Arcs, "spread"> & { readonly constant: number };

const CONES = {
  COP(mean, half) {
    const [scale, cot] = [cosd(half), cosd(mean) / sind(mean)];
    return {
      constant: scale === 0 ? 0 : sind(mean),
      radiusOf(latitude) {
        const step = latitude - mean * RADIANS;
        return Math.abs(step) < PI / 2 - RIM ? scale * (cot - Math.tan(step)) : Number.NaN;
      },
      latitudeOf: (radius) => mean * RADIANS + Math.atan(cot - radius / scale),
    };
  },
  COE(mean, half) {
    const [first, second] = [sind(mean - half), sind(mean + half)];
    const [constant, base] = [(first + second) / 2, 1 + first * second];
    return {
      constant,
      radiusOf: (latitude) => Math.sqrt(Math.max(0, base - 2 * constant * Math.sin(latitude))) / constant,
      latitudeOf: (radius) => Math.asin(withinOne((base - (radius * constant) ** 2) / (2 * constant))),
    };
  },
  COD(mean, half) {
    const constant = sind(mean) * (half === 0 ? 1 : sind(half) / (half * RADIANS));
    const atEquator = mean * RADIANS + (cosd(half) * cosd(mean)) / constant;
    return { constant, radiusOf: (latitude) => atEquator - latitude, latitudeOf: (radius) => atEquator - radius };
  },
  COO(mean, half) {
    const [first, second] = [(mean - half) * RADIANS, (mean + half) * RADIANS];
    const tan = (latitude: number): number => Math.tan(PI / 4 - latitude / 2);
    const slope = Math.log(Math.cos(second) / Math.cos(first)) / Math.log(tan(second) / tan(first));
    const constant = Math.abs(mean) + Math.abs(half) >= 90 ? 0 : half === 0 ? sind(mean) : slope;
    const scale = Math.cos(first) / (constant * tan(first) ** constant);
    return {
      constant,
      radiusOf: (latitude) =>
        Math.sign(mean) * latitude > RIM - PI / 2 ? scale * tan(latitude) ** constant : Number.NaN,
      latitudeOf: (radius) => PI / 2 - 2 * Math.atan((radius / scale) ** (1 / constant)),
    };
  },
} satisfies Record<string, Cone>;

function standardParallel(code: string, parameters: Parameters): number {
  const latitude = parameters.get(1);
  if (latitude !== undefined && Math.abs(latitude) <= 90) return latitude;
  throw badParameters(code, "needs the latitude of its standard parallel, such as PV2_1 = 45");
}

export function conic(code: keyof typeof CONES, parameters: Parameters): Projection {
  const [mean, half] = [standardParallel(code, parameters), parameters.get(2) ?? 0];
  const { constant, ...arcs } = CONES[code](mean, half);
  if (!(constant * Math.sign(mean) > RIM))
    throw badParameters(code, `has no cone with the parameters ${mean} and ${half}`);
  return aboutApex({ ...arcs, spread: () => constant }, mean, Math.sign(mean));
}

export function bonne(parameters: Parameters): Projection {
  const parallel = standardParallel("BON", parameters);
  if (parallel === 0) return sinusoidal();
  const apex = cosd(parallel) / sind(parallel) + parallel * RADIANS;
  const arcs: Arcs = {
    spread: (latitude, radius) => Math.cos(latitude) / radius,
    radiusOf: (latitude) => apex - latitude,
    latitudeOf: (radius) => apex - radius,
  };
  return aboutApex(arcs, 0, Math.sign(parallel));
}

export function polyconic(): Projection {
  return {
    referenceLatitude: 0,
    toSphere(point) {
      const [x, y] = [point[0], point[1]];
      if (y === 0) return setDirection(point, bounded(x, PI), 0);
      // The parallel through the point is the one whose circle it lies on.
      const square = (latitude: number): number => x * x + (y - latitude) ** 2;
      const miss = (latitude: number): number =>
        square(latitude) * Math.sin(latitude) - 2 * (y - latitude) * Math.cos(latitude);
      const slope = (latitude: number): number => (square(latitude) + 2) * Math.cos(latitude);
      const latitude = Number.isNaN(x + y) ? Number.NaN : solveRising(miss, slope, 0, -PI / 2, PI / 2);
      const [sin, cos] = [Math.sin(latitude), Math.cos(latitude)];
      const lon = sin === 0 ? x : Math.atan2(x * sin, cos - (y - latitude) * sin) / sin;
      setDirection(point, cos < RIM ? 0 : bounded(lon, PI), latitude);
    },
    toPlane(point) {
      const [lon, sin, cos] = [Math.atan2(point[1], point[0]), point[2], axisDistance(point)];
      point[0] = sin === 0 ? lon : (cos * Math.sin(lon * sin)) / sin;
      point[1] = sin === 0 ? 0 : Math.atan2(sin, cos) + (2 * cos * Math.sin((lon * sin) / 2) ** 2) / sin;
    },
  };
}
