// Directions as unit vectors, and rotations of them. Vectors lose no digits at the poles, as angles do.

/** Two coordinates: x and y, or longitude and latitude. */
export type Pair = [number, number];

/** A 3 by 3 matrix, row after row. */
export type Rotation = readonly number[];

export const RADIANS = Math.PI / 180;

/** The sine of degrees, exact at quarter turns. */
export function sind(angle: number): number {
  return angle % 90 === 0 ? [0, 1, 0, -1][(angle / 90) & 3] : Math.sin(angle * RADIANS);
}

export function cosd(angle: number): number {
  return angle % 90 === 0 ? sind(angle + 90) : Math.cos(angle * RADIANS);
}

export function atan2d(y: number, x: number): number {
  return Math.atan2(y, x) / RADIANS;
}

/** The same angle within -180 to 180. */
export function signedAngle(angle: number): number {
  return Math.abs(angle) <= 180 ? angle : angle - 360 * Math.round(angle / 360);
}

/** Puts the direction of two angles in radians into `point`. */
export function setDirection(point: Float64Array, lon: number, lat: number): void {
  const cos = Math.cos(lat);
  point[0] = cos * Math.cos(lon);
  point[1] = cos * Math.sin(lon);
  point[2] = Math.sin(lat);
}

/** Longitude and latitude in degrees become a direction, in place. A latitude past a pole gives NaN. */
export function toDirection(point: Float64Array): void {
  setDirection(point, point[0] * RADIANS, Math.abs(point[1]) <= 90 ? point[1] * RADIANS : Number.NaN);
}

/** A direction becomes longitude (0 to 360) and latitude in degrees, in place. */
export function toAngles(point: Float64Array, lonAtPole = 0): void {
  const radius = Math.sqrt(point[0] * point[0] + point[1] * point[1]);
  const lon = radius === 0 ? signedAngle(lonAtPole) : atan2d(point[1], point[0]);
  // Round-off just below zero must not come out as 360.
  point[0] = lon < -1e-13 ? lon + 360 : Math.max(lon, 0);
  point[1] = atan2d(point[2], radius);
}

export function rotate(m: Rotation, point: Float64Array): void {
  const x = point[0];
  const y = point[1];
  const z = point[2];
  point[0] = m[0] * x + m[1] * y + m[2] * z;
  point[1] = m[3] * x + m[4] * y + m[5] * z;
  point[2] = m[6] * x + m[7] * y + m[8] * z;
}

/** Turns the coordinate axes about one of them, counter-clockwise, in degrees. */
export function turn(axis: "x" | "y" | "z", angle: number): Rotation {
  const [c, s] = [cosd(angle), sind(angle)];
  if (axis === "x") return [1, 0, 0, 0, c, s, 0, -s, c];
  return axis === "y" ? [c, 0, -s, 0, 1, 0, s, 0, c] : [c, s, 0, -s, c, 0, 0, 0, 1];
}

/** The rotations one after the other, the first first. */
export function chain(...steps: Rotation[]): Rotation {
  return steps.reduce((before, next) =>
    before.map((_, i) => {
      const [row, column] = [i - (i % 3), i % 3];
      return next[row] * before[column] + next[row + 1] * before[column + 3] + next[row + 2] * before[column + 6];
    }),
  );
}

export function inverse(m: Rotation): Rotation {
  return [m[0], m[3], m[6], m[1], m[4], m[7], m[2], m[5], m[8]];
}

/** To the system whose pole is at `lon`, `lat`, and in which the old pole has the longitude `lonOfOldPole`. */
export function toPole(lon: number, lat: number, lonOfOldPole: number): Rotation {
  return chain(turn("z", lon), turn("y", 90 - lat), turn("z", 180 - lonOfOldPole));
}

/** The angle between two positions, all in degrees. It is accurate at any distance. */
export function separation(lon1: number, lat1: number, lon2: number, lat2: number): number {
  const half = Math.sin(((lon2 - lon1) * RADIANS) / 2);
  const [cos2, step] = [Math.cos(lat2 * RADIANS), (lat2 - lat1) * RADIANS];
  const bend = 2 * half * half * cos2;
  const east = cos2 * Math.sin((lon2 - lon1) * RADIANS);
  const north = Math.sin(step) + bend * Math.sin(lat1 * RADIANS);
  return atan2d(Math.sqrt(east * east + north * north), Math.cos(step) - bend * Math.cos(lat1 * RADIANS));
}
