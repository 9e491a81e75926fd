// Cylindrical and pseudo-cylindrical projections, whose reference point is on the native equator.

import { setDirection } from "../sphere.js";
import {
  axisDistance,
  badParameters,
  bounded,
  longitudeOn,
  type Projection,
  RIM,
  solveRising,
  withinOne,
} from "./projection.js";

const { PI, SQRT2 } = Math;

function cylindrical(heightOf: (sin: number, cos: number) => number, latitudeOf: (y: number) => number): Projection {
  return {
    referenceLatitude: 0,
    periodic: true,
    toSphere: (point) => setDirection(point, point[0], latitudeOf(point[1])),
    toPlane(point) {
      const y = heightOf(point[2], axisDistance(point));
      point[0] = Math.atan2(point[1], point[0]);
      point[1] = y;
    },
  };
}

export function plateCarree(): Projection {
  return cylindrical(Math.atan2, (y) => bounded(y, PI / 2));
}

export function mercator(): Projection {
  return cylindrical(
    (sin, cos) => (cos > RIM ? Math.asinh(sin / cos) : Number.NaN),
    (y) => Math.atan(Math.sinh(y)),
  );
}

export function cylindricalEqualArea(lambda: number): Projection {
  if (!(lambda > 0 && lambda <= 1)) throw badParameters("CEA", `needs a parameter above 0 and up to 1, not ${lambda}`);
  return cylindrical(
    (sin) => sin / lambda,
    (y) => Math.asin(withinOne(y * lambda)),
  );
}

/** Rays from `mu` radii beyond the axis, onto a cylinder of radius `lambda`. */
export function cylindricalPerspective(mu: number, lambda: number): Projection {
  if (lambda === 0 || mu === -lambda || mu === -1)
    throw badParameters("CYP", `has no map with the parameters ${mu} and ${lambda}`);
  const latitudeOf = (y: number): number => {
    const slope = y / (mu + lambda);
    return bounded(Math.atan(slope) + Math.asin(withinOne((slope * mu) / Math.hypot(slope, 1))), PI / 2);
  };
  // Past the limb, a ray has met the sphere before.
  const isSeen = (cos: number): boolean => (mu < -1 ? 1 + mu * cos <= 0 : mu + cos > RIM);
  const unrolled = cylindrical(
    (sin, cos) => (isSeen(cos) ? ((mu + lambda) * sin) / (mu + cos) : Number.NaN),
    latitudeOf,
  );
  if (lambda === 1) return unrolled;
  return {
    referenceLatitude: 0,
    toSphere(point) {
      point[0] = bounded(point[0] / lambda, PI);
      unrolled.toSphere(point);
    },
    toPlane(point) {
      unrolled.toPlane(point);
      point[0] *= lambda;
    },
  };
}

export function parabolic(): Projection {
  return {
    referenceLatitude: 0,
    toSphere(point) {
      const sin = withinOne((2 * point[1]) / PI) / 2;
      setDirection(point, longitudeOn(point[0], 1 - 4 * sin * sin), 3 * Math.asin(sin));
    },
    toPlane(point) {
      const sin = Math.sin(Math.atan2(point[2], axisDistance(point)) / 3);
      point[0] = Math.atan2(point[1], point[0]) * (1 - 4 * sin * sin);
      point[1] = PI * sin;
    },
  };
}

/** HEALPix, after Calabretta and Roukema (2007): `facets` around each pole, and `bands` of them in latitude. */
export function healpix(facets: number, bands: number): Projection {
  if (!(facets > 0 && bands > 0)) throw badParameters("HPX", `needs parameters above 0, not ${facets} and ${bands}`);
  const half = PI / facets;
  /** With an even number of bands, the southern facets stand between the northern ones. */
  const centreOf = (x: number, north: boolean): number => {
    if (!north && Math.round(bands) % 2 === 0) return 2 * half * Math.round((x + PI) / (2 * half)) - PI;
    return half * (2 * Math.max(0, Math.min(Math.floor((x + PI) / (2 * half)), Math.ceil(facets) - 1)) + 1) - PI;
  };
  return {
    referenceLatitude: 0,
    toSphere(point) {
      const [x, y] = [bounded(point[0], PI), point[1]];
      const width = (bands + 1) / 2 - Math.abs(y) / half;
      if (width >= 1) return setDirection(point, x, Math.asin((2 * y) / (half * bands)));
      const centre = centreOf(x, y > 0);
      const lon = width > -RIM ? centre + longitudeOn((x - centre) * facets, width) / facets : Number.NaN;
      setDirection(point, bounded(lon, PI), Math.sign(y) * (PI / 2 - 2 * Math.asin(width / Math.sqrt(2 * bands))));
    },
    toPlane(point) {
      const [lon, sin] = [Math.atan2(point[1], point[0]), point[2]];
      const width = axisDistance(point) * Math.sqrt(bands / (1 + Math.abs(sin)));
      const centre = centreOf(lon, sin > 0);
      point[0] = width >= 1 ? lon : centre + (lon - centre) * width;
      point[1] = half * (width >= 1 ? (bands * sin) / 2 : Math.sign(sin) * ((bands + 1) / 2 - width));
    },
  };
}

export function sinusoidal(): Projection {
  return {
    referenceLatitude: 0,
    toSphere: (point) => setDirection(point, longitudeOn(point[0], Math.cos(point[1])), bounded(point[1], PI / 2)),
    toPlane(point) {
      const cos = axisDistance(point);
      point[0] = Math.atan2(point[1], point[0]) * cos;
      point[1] = Math.atan2(point[2], cos);
    },
  };
}

export function hammerAitoff(): Projection {
  return {
    referenceLatitude: 0,
    toSphere(point) {
      const square = 1 - (point[0] * point[0]) / 16 - (point[1] * point[1]) / 4;
      const z = square >= 0.5 - RIM ? Math.sqrt(square) : Number.NaN;
      const [along, across] = [Math.max(2 * square - 1, 0), (z * point[0]) / 2];
      const latitude = Math.atan2(point[1] * z, Math.sqrt(along * along + across * across));
      setDirection(point, 2 * Math.atan2(across, along), latitude);
    },
    toPlane(point) {
      const cos = axisDistance(point);
      const half = Math.atan2(point[1], point[0]) / 2;
      const factor = Math.sqrt(2 / (1 + cos * Math.cos(half)));
      point[0] = 2 * factor * cos * Math.sin(half);
      point[1] = factor * point[2];
    },
  };
}

export function mollweide(): Projection {
  const area = (angle: number): number => 2 * angle + Math.sin(2 * angle);
  const slope = (angle: number): number => 4 * Math.cos(angle) ** 2;
  const widthAt = (angle: number): number => ((2 * SQRT2) / PI) * Math.cos(angle);
  return {
    referenceLatitude: 0,
    toSphere(point) {
      const angle = Math.asin(withinOne(point[1] / SQRT2));
      setDirection(point, longitudeOn(point[0], widthAt(angle)), Math.asin(withinOne(area(angle) / PI)));
    },
    toPlane(point) {
      const atPole = Math.abs(point[2]) >= 1;
      const angle = atPole ? (Math.sign(point[2]) * PI) / 2 : solveRising(area, slope, PI * point[2], -PI / 2, PI / 2);
      point[0] = Math.atan2(point[1], point[0]) * widthAt(angle);
      point[1] = SQRT2 * Math.sin(angle);
    },
  };
}
