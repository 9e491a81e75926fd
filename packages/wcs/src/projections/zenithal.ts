// Projections about the native pole. On the plane, x lies along the native y axis, and y against the native x axis.

import { cosd, sind } from "../sphere.js";
import {
  axisDistance,
  badParameters,
  type Parameters,
  type Projection,
  RIM,
  solveRising,
  withinOne,
} from "./projection.js";

function setNative(point: Float64Array, x: number, y: number, height: number): void {
  point[0] = -y;
  point[1] = x;
  point[2] = height;
}

function setPlane(point: Float64Array, factor: number): void {
  const x = point[1] * factor;
  point[1] = -point[0] * factor;
  point[0] = x;
}

/** A projection in which the radius on the plane depends only on the angle from the pole. */
function radial(radiusOf: (angle: number) => number, angleOf: (radius: number) => number): Projection {
  return {
    referenceLatitude: 90,
    toSphere(point) {
      const radius = axisDistance(point);
      const angle = angleOf(radius);
      const factor = Math.sin(angle) / (radius || 1);
      setNative(point, point[0] * factor, point[1] * factor, Math.cos(angle));
    },
    toPlane(point) {
      const distance = axisDistance(point);
      if (distance === 0) point[0] = 1;
      setPlane(point, radiusOf(Math.atan2(distance, point[2])) / (distance || 1));
    },
  };
}

export function gnomonic(): Projection {
  return {
    referenceLatitude: 90,
    toSphere(point) {
      const height = 1 / Math.sqrt(1 + point[0] * point[0] + point[1] * point[1]);
      setNative(point, point[0] * height, point[1] * height, height);
    },
    toPlane: (point) => setPlane(point, point[2] > RIM ? 1 / point[2] : Number.NaN),
  };
}

export function equidistant(): Projection {
  return radial(
    (angle) => angle,
    (radius) => (radius <= Math.PI + RIM ? radius : Number.NaN),
  );
}

export function stereographic(): Projection {
  return radial(
    (angle) => (angle < Math.PI - RIM ? 2 * Math.tan(angle / 2) : Number.NaN),
    (radius) => 2 * Math.atan(radius / 2),
  );
}

export function equalArea(): Projection {
  return radial(
    (angle) => 2 * Math.sin(angle / 2),
    (radius) => 2 * Math.asin(withinOne(radius / 2)),
  );
}

/** From a point of the plane, against (xi, eta, 1), to where the ray first meets the sphere. */
function followRay(point: Float64Array, xi: number, eta: number): void {
  const [x, y] = [point[0], point[1]];
  const half = 1 + xi * x + eta * y;
  const square = x * x + y * y;
  const root = half * half - (1 + xi * xi + eta * eta) * square;
  const depth = root > -RIM && half > 0 ? square / (half + Math.sqrt(Math.max(root, 0))) : Number.NaN;
  setNative(point, x - xi * depth, y - eta * depth, 1 - depth);
}

/** Rays from a point `mu` radii from the centre, opposite the native direction `lon`, `lat`. */
export function slantPerspective(mu: number, lon: number, lat: number): Projection {
  const [xp, yp, zp] = [-mu * cosd(lat) * sind(lon), mu * cosd(lat) * cosd(lon), mu * sind(lat) + 1];
  if (Math.abs(zp) < RIM) throw badParameters("SZP", `has no plane with the parameters ${mu}, ${lon} and ${lat}`);
  return {
    referenceLatitude: 90,
    toSphere: (point) => followRay(point, (point[0] - xp) / zp, (point[1] - yp) / zp),
    toPlane(point) {
      const [x, y, depth] = [point[1], -point[0], 1 - point[2]];
      const [xi, eta] = [(x - xp) / (zp - depth), (y - yp) / (zp - depth)];
      const visible = 1 - depth / zp > RIM && point[2] + xi * x + eta * y >= -RIM;
      point[0] = visible ? x + xi * depth : Number.NaN;
      point[1] = visible ? y + eta * depth : Number.NaN;
    },
  };
}

/** Airy's map, whose error is least down to the native latitude `edge`. */
export function airy(edge: number): Projection {
  if (!(edge > -90 && edge <= 90)) throw badParameters("AIR", `needs a latitude above -90 and up to 90, not ${edge}`);
  /** ln(cos) / tan², which is -1/2 at 0. */
  const term = (half: number): number => {
    const square = Math.tan(half) ** 2;
    return square === 0 ? -0.5 : -Math.log1p(square) / (2 * square);
  };
  const fixed = term((90 - edge) * (Math.PI / 360));
  const radiusOf = (angle: number): number => -2 * Math.tan(angle / 2) * (term(angle / 2) + fixed);
  const slopeOf = (angle: number): number => 1 + (term(angle / 2) - fixed) / Math.cos(angle / 2) ** 2;
  const end = Math.min(firstTurn(slopeOf), Math.PI - 1e-9);
  const outer = radiusOf(end) + RIM;
  return radial(
    (angle) => (angle <= end ? radiusOf(angle) : Number.NaN),
    (radius) => (radius <= outer ? solveRising(radiusOf, slopeOf, radius, 0, end) : Number.NaN),
  );
}

/** Parallel rays along (xi, eta, 1). */
export function orthographic(xi: number, eta: number): Projection {
  return {
    referenceLatitude: 90,
    toSphere: (point) => followRay(point, xi, eta),
    toPlane(point) {
      const near = point[2] + xi * point[1] - eta * point[0] >= -RIM;
      const depth = 1 - point[2];
      setPlane(point, near ? 1 : Number.NaN);
      point[0] += xi * depth;
      point[1] += eta * depth;
    },
  };
}

/** Rays from a point `mu` radii below the centre, onto a plane that is tilted by `gamma` degrees. */
export function perspective(mu: number, gamma: number): Projection {
  const [cos, sin] = [cosd(gamma), sind(gamma)];
  if (mu === -1 || cos === 0) throw badParameters("AZP", `has no plane with the parameters ${mu} and ${gamma}`);
  return {
    referenceLatitude: 90,
    toSphere(point) {
      // The ray leaves (0, 0, -mu) along (x, y, z), and meets the sphere after `reach` such steps.
      const [x, y, z] = [point[0], point[1] * cos, mu + 1 + point[1] * sin];
      const across = x * x + y * y;
      const root = Math.sqrt(z * z + across * (1 - mu * mu));
      const reach = (mu * z + (mu < -1 ? -root : root)) / (across + z * z);
      setNative(point, x * reach, y * reach, reach > 0 ? z * reach - mu : Number.NaN);
      if (!(reach > 0)) point.fill(Number.NaN);
    },
    toPlane(point) {
      const factor = (mu + 1) / (mu + point[2] + (point[0] * sin) / cos);
      const visible = factor > 0 && factor < 1 / RIM && (Math.abs(mu) <= 1 || point[2] >= -1 / mu);
      setPlane(point, visible ? factor : Number.NaN);
      point[1] /= cos;
    },
  };
}

/** The radius is a polynomial in the angle from the pole. The map ends where that stops rising. */
export function polynomial(parameters: Parameters): Projection {
  const terms = Array.from({ length: Math.max(0, ...parameters.keys()) + 1 }, (_, m) => parameters.get(m) ?? 0);
  const slopes = terms.slice(1).map((term, m) => term * (m + 1));
  const radiusOf = (angle: number): number => evaluate(terms, angle);
  const slopeOf = (angle: number): number => evaluate(slopes, angle);
  if (!(slopeOf(1e-9) > 0)) throw badParameters("ZPN", "needs a polynomial that rises, such as PV2_1 = 1");
  const edge = firstTurn(slopeOf);
  const [inner, outer] = [terms[0] - RIM, radiusOf(edge) + RIM];
  return radial(
    (angle) => (angle <= edge && radiusOf(angle) >= 0 ? radiusOf(angle) : Number.NaN),
    (radius) => (radius >= inner && radius <= outer ? solveRising(radiusOf, slopeOf, radius, 0, edge) : Number.NaN),
  );
}

function evaluate(terms: readonly number[], x: number): number {
  let sum = 0;
  for (let m = terms.length - 1; m >= 0; m--) sum = sum * x + terms[m];
  return sum;
}

function firstTurn(slopeOf: (angle: number) => number): number {
  const step = Math.PI / 720;
  let low = 0;
  while (low < Math.PI && slopeOf(low + step) > 0) low += step;
  for (let width = step / 2; width > 1e-15; width /= 2) if (slopeOf(low + width) > 0) low += width;
  return Math.min(low, Math.PI);
}
