// The functions of C's math library that JavaScript lacks.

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

const double = /* @__PURE__ */ new Float64Array(1);
const bits = /* @__PURE__ */ new BigInt64Array(double.buffer);

export function nextAfter(from: number, toward: number): number {
  if (from === toward || Number.isNaN(from) || Number.isNaN(toward)) return from === toward ? toward : NaN;
  if (from === 0) return Math.sign(toward) * Number.MIN_VALUE;
  double[0] = from;
  bits[0] += from < toward === from > 0 ? 1n : -1n;
  return double[0];
}
