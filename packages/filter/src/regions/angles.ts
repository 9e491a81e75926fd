const D = Math.SQRT1_2;

const EIGHTHS = [
  [1, 0],
  [D, D],
  [0, 1],
  [-D, D],
  [-1, 0],
  [-D, -D],
  [0, -1],
  [D, -D],
] as const;

/** The cosine and sine of an angle in degrees, exact at quarter turns and equal in size half-way between them. */
export function direction(degrees: number): readonly [cos: number, sin: number] {
  const angle = degrees % 360;
  if (angle % 45 === 0) return EIGHTHS[(angle / 45 + 8) % 8];
  return [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
}

/** The same angle from 0 to just under 360. */
export function reduced(degrees: number): number {
  const angle = degrees % 360;
  return angle < 0 ? (angle + 360) % 360 : angle;
}

/** Whether the rays up to one, by default the last, go all round. Round-off must not open a slit. */
export function isFullTurn(rays: readonly number[], last = rays.length - 1): boolean {
  return rays[last] - rays[0] > 360 - 1e-10;
}
