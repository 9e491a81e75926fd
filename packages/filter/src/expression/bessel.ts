// The Bessel functions of orders 0 and 1, good to about 1e-15 of their envelope.

const EULER = 0.5772156649015329;
/** From here on the asymptotic series reaches full precision. */
const FAR = 25;
/** Below this the first terms of the power series are exact. */
const TINY = 1e-9;

type Order = 0 | 1;

export function besselJ(order: Order, x: number): number {
  if (x < 0) return (order === 0 ? 1 : -1) * besselJ(order, -x);
  return x < FAR ? firstKind(x)[order] : asymptotic(order, x).j;
}

/** By Neumann's series in the functions of the first kind, and its derivative. */
export function besselY(order: Order, x: number): number {
  if (x <= 0) return x === 0 ? -Infinity : NaN;
  if (!(x < FAR)) return asymptotic(order, x).y;
  const j = firstKind(x);
  let sum = (Math.log(x / 2) + EULER) * j[order] - (order * j[0]) / x;
  for (let k = 1; 2 * k + 1 < j.length; k++) {
    sum += ((-1) ** k * (order === 0 ? -2 * j[2 * k] : j[2 * k - 1] - j[2 * k + 1])) / k;
  }
  return (2 / Math.PI) * sum;
}

/** All orders that matter, by recurrence from the highest, scaled so that J0 + 2 J2 + 2 J4 + ... is 1. */
function firstKind(x: number): number[] {
  if (x < TINY) return [1, x / 2];
  const top = 2 * Math.ceil(x + 12);
  const j = new Array<number>(top + 2).fill(0);
  j[top] = 1e-150;
  for (let n = top; n > 0; n--) j[n - 1] = ((2 * n) / x) * j[n] - j[n + 1];
  const norm = j.reduce((sum, value, n) => (n > 0 && n % 2 === 0 ? sum + 2 * value : sum), j[0]);
  return j.map((value) => value / norm);
}

/** Hankel's expansion. The phase is built from the sine and cosine of x itself, which stay exact for a large x. */
function asymptotic(order: Order, x: number): { j: number; y: number } {
  if (x === Infinity) return { j: 0, y: 0 };
  let [p, q] = [1, 0];
  for (let k = 1, term = 1; k < 30; k++) {
    term *= (4 * order - (2 * k - 1) ** 2) / (8 * k * x);
    if (k % 2 === 1) q += k % 4 === 1 ? term : -term;
    else p += k % 4 === 0 ? term : -term;
  }
  const [sum, difference] = [Math.sin(x) + Math.cos(x), Math.sin(x) - Math.cos(x)];
  const [cos, sin] = order === 0 ? [sum, difference] : [difference, -sum];
  const size = 1 / Math.sqrt(Math.PI * x);
  return { j: size * (p * cos - q * sin), y: size * (p * sin + q * cos) };
}
