// Cylindrical and pseudo-cylindrical projections, whose reference point is on the native equator.

import { setDirection } from "../sphere.js";
import { axisDistance, badParameters, type Projection, RIM, solveRising, withinOne } from "./projection.js";

const { PI, SQRT2 } = Math;

/** Within a limit on both sides, or NaN. */
function bounded(angle: number, limit: number): number {
  return Math.abs(angle) <= limit + RIM ? angle : Number.NaN;
}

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

/** The longitude of x on a parallel that is `width` times as long as a full turn. */
function longitudeOn(x: number, width: number): number {
  return width < RIM && Math.abs(x) < RIM ? 0 : bounded(x / width, PI);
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
