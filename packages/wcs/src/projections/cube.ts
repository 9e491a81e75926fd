// Projections onto the faces of a cube. Four stand along the equator, and the polar ones above and below the first.

import { inverse, type Rotation, rotate } from "../sphere.js";
import { type Projection, RIM } from "./projection.js";

/** Half the side of a face. */
const HALF = Math.PI / 4;

/** Each face's centre, in half sides, and the turn that takes its centre to the z axis. */
const FACES = (
  [
    [0, 2, [0, 1, 0, -1, 0, 0, 0, 0, 1]],
    [0, 0, [0, 1, 0, 0, 0, 1, 1, 0, 0]],
    [2, 0, [-1, 0, 0, 0, 0, 1, 0, 1, 0]],
    [4, 0, [0, -1, 0, 0, 0, 1, -1, 0, 0]],
    [6, 0, [1, 0, 0, 0, 0, 1, 0, -1, 0]],
    [0, -2, [0, 1, 0, 1, 0, 0, 0, 0, -1]],
  ] satisfies [number, number, Rotation][]
).map(([x, y, toFace]) => ({ x, y, toFace, toNative: inverse(toFace) }));

/** Both steps work in place, between a direction about the z axis and a face that runs from -1 to 1. */
function cube(flatten: (point: Float64Array) => void, raise: (point: Float64Array) => void): Projection {
  return {
    referenceLatitude: 0,
    periodic: true,
    toSphere(point) {
      // The equatorial faces may as well stand to the left of the first.
      const [x, y] = [point[0] / HALF + (point[0] < -HALF - RIM ? 8 : 0), point[1] / HALF];
      const face = FACES.find((one) => Math.max(Math.abs(x - one.x), Math.abs(y - one.y)) <= 1 + RIM);
      if (!face || point[0] < (face.y === 0 ? -7 : -1) * HALF - RIM) return void point.fill(Number.NaN);
      point[0] = x - face.x;
      point[1] = y - face.y;
      raise(point);
      rotate(face.toNative, point);
    },
    toPlane(point) {
      const height = ({ toFace }: (typeof FACES)[number]): number =>
        toFace[6] * point[0] + toFace[7] * point[1] + toFace[8] * point[2];
      const face = FACES.reduce((best, one) => (height(one) > height(best) ? one : best));
      rotate(face.toFace, point);
      flatten(point);
      point[0] = (face.x + point[0]) * HALF;
      point[1] = (face.y + point[1]) * HALF;
    },
  };
}

/** The tangent plane, bent by functions of the coordinate along an axis and that across it. */
function tangent(bend: (along: number, across: number) => number, unbend: typeof bend): Projection {
  return cube(
    (point) => {
      const [x, y] = [point[0] / point[2], point[1] / point[2]];
      point[0] = bend(x, y);
      point[1] = bend(y, x);
    },
    (point) => {
      const [x, y] = [unbend(point[0], point[1]), unbend(point[1], point[0])];
      point[2] = 1 / Math.hypot(x, y, 1);
      point[0] = x * point[2];
      point[1] = y * point[2];
    },
  );
}

export function tangentialCube(): Projection {
  const straight = (along: number): number => along;
  return tangent(straight, straight);
}

// COBE's two polynomials, as Calabretta and Greisen (2002) give them. A row for each power of the square across.
const [GAMMA_STAR, M, GAMMA, OMEGA] = [1.37484847732, 0.004869491981, -0.13161671474, -0.159596235474];
const C = [[0.141189631152, 0.0809701286525, -0.178251207466], [-0.281528535557, 0.15384112876], [0.106959469314]];
const D = [[0.0759196200467, -0.0217762490699]];
const P = [
  [-0.27292696, -0.07629969, -0.22797056, 0.54852384, -0.62930065, 0.25795794, 0.02584375],
  [-0.02819452, -0.01471565, 0.48051509, -1.74114454, 1.71547508, -0.53022337],
  [0.2705816, -0.56800938, 0.30803317, 0.98938102, -0.83180469],
  [-0.6044156, 1.50880086, -0.93678576, 0.08693841],
  [0.93412077, -1.4160192, 0.33887446],
  [-0.63915306, 0.52032238],
  [0.14381585],
];

function series(rows: readonly (readonly number[])[], a: number, b: number): number {
  return rows.reduceRight((sum, row) => sum * b + row.reduceRight((part, term) => part * a + term, 0), 0);
}

/** The two directions are each other's inverse only to within an arcminute. */
export function cobeCube(): Projection {
  return tangent(
    (along, across) => {
      const [a, b] = [along * along, across * across];
      const mixed = b * (GAMMA + (M - GAMMA) * a + (1 - b) * series(C, a, b));
      const own = a * (OMEGA - (1 - a) * series(D, a, b));
      return along * (GAMMA_STAR + a * (1 - GAMMA_STAR) + (1 - a) * (mixed + own));
    },
    (along, across) => along * (1 + (1 - along * along) * series(P, along * along, across * across)),
  );
}

export function equalAreaCube(): Projection {
  /** One less the height of the face's edge, in the direction of this slope. */
  const edgeDrop = (slope: number): number => 1 - 1 / Math.sqrt(2 + slope * slope);
  const longerAxis = (point: Float64Array): number => (Math.abs(point[0]) > Math.abs(point[1]) ? 0 : 1);
  return cube(
    (point) => {
      const axis = longerAxis(point);
      const slope = point[axis] === 0 ? 0 : point[1 - axis] / point[axis];
      const drop = (point[0] * point[0] + point[1] * point[1]) / (1 + point[2]);
      const angle = Math.atan(slope) - Math.asin(slope / Math.sqrt(2 + 2 * slope * slope));
      point[axis] = Math.sign(point[axis]) * Math.sqrt(drop / edgeDrop(slope));
      point[1 - axis] = (point[axis] * angle * 3) / HALF;
    },
    (point) => {
      const axis = longerAxis(point);
      const angle = point[axis] === 0 ? 0 : (HALF * point[1 - axis]) / (3 * point[axis]);
      const slope = Math.sin(angle) / (Math.cos(angle) - Math.SQRT1_2);
      const drop = point[axis] ** 2 * edgeDrop(slope);
      point[axis] = Math.sign(point[axis]) * Math.sqrt((drop * (2 - drop)) / (1 + slope * slope));
      point[1 - axis] = point[axis] * slope;
      point[2] = 1 - drop;
    },
  );
}
