// The steps from the plane of projection to the sky.

import { FunError } from "@funtools-ts/core";
import type { Projection } from "./projections/projection.js";
import {
  atan2d,
  cosd,
  inverse,
  type Pair,
  RADIANS,
  type Rotation,
  rotate,
  signedAngle,
  sind,
  toAngles,
  toDirection,
  toPole,
} from "./sphere.js";

/** Between the plane, in degrees, and a direction on the sky. Both calls work in place. */
export interface SkyMap {
  /** The plane repeats along x after 360 degrees. */
  readonly periodic: boolean;
  toSky(point: Float64Array): void;
  toPlane(point: Float64Array): void;
}

/** How the native sphere lies on the sky, in degrees. */
export interface Orientation {
  /** The reference point on the sky. */
  readonly reference: Readonly<Pair>;
  /** The same point on the native sphere. */
  readonly native: Readonly<Pair>;
  /** The plane has its origin at the reference point, also where the projection puts that elsewhere. */
  readonly shifted: boolean;
  readonly lonPole: number | undefined;
  readonly latPole: number | undefined;
}

export function projectedSky(projection: Projection, orientation: Orientation): SkyMap {
  const toNative = skyToNative(orientation);
  const toSky = inverse(toNative);
  const origin = new Float64Array(3);
  if (orientation.shifted) {
    origin.set(orientation.native);
    toDirection(origin);
    projection.toPlane(origin);
    if (Number.isNaN(origin[0] + origin[1])) throw new FunError("BAD_DATA", "the WCS reference point is off the map");
  }
  return {
    periodic: projection.periodic ?? false,
    toSky(point) {
      point[0] = point[0] * RADIANS + origin[0];
      point[1] = point[1] * RADIANS + origin[1];
      projection.toSphere(point);
      rotate(toSky, point);
    },
    toPlane(point) {
      rotate(toNative, point);
      projection.toPlane(point);
      point[0] = (point[0] - origin[0]) / RADIANS;
      point[1] = (point[1] - origin[1]) / RADIANS;
    },
  };
}

/** Sky axes that name no projection, such as RA and DEC: the plane is added to the reference point. */
export function unprojectedSky([lon, lat]: Readonly<Pair>): SkyMap {
  return {
    periodic: true,
    toSky(point) {
      point[0] += lon;
      point[1] += lat;
      toDirection(point);
    },
    toPlane(point) {
      toAngles(point);
      point[0] = signedAngle(point[0] - lon);
      point[1] -= lat;
    },
  };
}

function skyToNative({ reference: [lon, lat], native: [phi, theta], ...given }: Orientation): Rotation {
  const lonPole = given.lonPole ?? phi + (lat < theta ? 180 : 0);
  if (theta === 90) return toPole(lon, lat, lonPole);
  const latPole = poleLatitude(lat, theta, lonPole - phi, given.latPole ?? 90);
  if (Math.abs(lat) === 90) return toPole(lon, latPole, lonPole);
  // Place the pole at longitude 0, see where the reference point lands, and turn by what is missing.
  const landed = Float64Array.of(phi, theta, 0);
  toDirection(landed);
  rotate(inverse(toPole(0, latPole, lonPole)), landed);
  return toPole(lon - atan2d(landed[1], landed[0]), latPole, lonPole);
}

/** The latitude of the native pole on the sky. Of two solutions, the one nearer to `wanted`. */
function poleLatitude(lat: number, theta: number, turned: number, wanted: number): number {
  const [along, up] = [cosd(theta) * cosd(turned), sind(theta)];
  if (along === 0 && up === 0 && lat === 0) return wanted;
  const room = cosd(lat) ** 2 - (cosd(theta) * sind(turned)) ** 2;
  const spread = room > -1e-14 ? atan2d(Math.sqrt(Math.max(room, 0)), sind(lat)) : Number.NaN;
  const [best] = [atan2d(up, along) - spread, atan2d(up, along) + spread]
    .map(signedAngle)
    .filter((angle) => Math.abs(angle) <= 90 + 1e-10)
    .sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted));
  if (best === undefined)
    throw new FunError("BAD_DATA", `no pole fits the WCS: LONPOLE contradicts the latitude ${lat}`);
  return Math.abs(best) > 90 - 1e-12 ? 90 * Math.sign(best) : best;
}
