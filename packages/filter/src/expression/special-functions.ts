// The functions of C's math library that JavaScript lacks.

const EULER = 0.5772156649015329;
/** From here on the asymptotic series reaches full precision. */
const FAR = 25;
/** Below this the first terms of the power series are exact. */
const TINY = 1e-9;

type Order = 0 | 1;

/** Like `besselY`, it is good to about 1e-15 of its envelope. */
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

export function roundToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

export function remainder(a: number, b: number): number {
  const size = Math.abs(b);
  const rest = a % (2 * size);
  const result = size === Infinity ? rest : rest - size * roundToEven(rest / size);
  // A zero has the sign of the dividend.
  return result === 0 ? 0 * a : result;
}

/** C's error function, by its series of positive terms, and its complement by a continued fraction. */
export function erf(x: number): number {
  if (!(Math.abs(x) < 2)) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  let sum = 0;
  for (let n = 0, term = x; n < 40; n++, term *= (2 * x * x) / (2 * n + 1)) sum += term;
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum;
}

export function erfc(x: number): number {
  if (x < 2) return 1 - erf(x);
  let fraction = x;
  for (let n = 80; n > 0; n--) fraction = x + n / 2 / fraction;
  return Math.exp(-x * x) / Math.sqrt(Math.PI) / fraction;
}

/** The terms of Stirling's series, for x of at least 15. */
function stirling(x: number): number {
  const y = 1 / (x * x);
  return (1 / 12 - y * (1 / 360 - y * (1 / 1260 - y * (1 / 1680 - y * (1 / 1188 - (y * 691) / 360360))))) / x;
}

export function gamma(x: number): number {
  if (x === 0) return 1 / x;
  if (x < 0) return Number.isInteger(x) ? NaN : Math.PI / (Math.sin(Math.PI * (x % 2)) * gamma(1 - x));
  if (x > 172) return Infinity;
  let product = 1;
  if (Number.isInteger(x)) {
    for (let k = 2; k < x; k++) product *= k;
    return product;
  }
  let y = x;
  for (; y < 15; y++) product *= y;
  const root = y ** ((y - 0.5) / 2);
  return (root * Math.exp(-y) * root * Math.sqrt(2 * Math.PI) * Math.exp(stirling(y))) / product;
}

export function logGamma(x: number): number {
  if ((x <= 0 && Number.isInteger(x)) || Math.abs(x) === Infinity) return Infinity;
  if (x < 0) return Math.log(Math.PI / Math.abs(Math.sin(Math.PI * (x % 2)))) - logGamma(1 - x);
  return x < 15 ? Math.log(gamma(x)) : (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + stirling(x);
}

/** The power of two that brings a number into [0.5, 1). */
export function exponentOf(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return 0;
  const guess = Math.floor(Math.log2(Math.abs(x)));
  return Math.abs(x) < 2 ** guess ? guess : guess + 1;
}

/** In thirds, as the power alone may overflow where the product does not. */
export function timesPowerOfTwo(x: number, exponent: number): number {
  const whole = Math.max(-3000, Math.min(Math.trunc(exponent), 3000));
  const third = Math.trunc(whole / 3);
  return x * 2 ** third * 2 ** third * 2 ** (whole - 2 * third);
}

const double = /* @__PURE__ */ new Float64Array(1);
const bits = /* @__PURE__ */ new BigInt64Array(double.buffer);

export function nextAfter(from: number, toward: number): number {
  if (from === toward || Number.isNaN(from) || Number.isNaN(toward)) return from === toward ? toward : NaN;
  if (from === 0) return Math.sign(toward) * Number.MIN_VALUE;
  double[0] = from;
  bits[0] += from < toward === from > 0 ? 1n : -1n;
  return double[0];
}
