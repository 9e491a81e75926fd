// What C's math library has beyond the functions of filters.

import type { NumericType } from "@funtools-ts/core";
import { FUNCTIONS, type LibraryFunction } from "../../expression/functions.js";
import type { Memory } from "../memory.js";
import { cast } from "../places.js";
import { besselJ, besselY } from "./bessel.js";
import { acting, type Builtin, type Builtins, computing, operandsOf } from "./builtin.js";
import { ARCSECOND } from "./constants.js";

/** A function of the filters' library, with other types for its arguments and its result. */
function retyped(name: string, parameter: NumericType, result: NumericType): Builtin {
  return (call, expressions) => {
    const found = FUNCTIONS.get(name) as LibraryFunction;
    const operands = operandsOf(call, new Array<NumericType>(found.arity).fill(parameter), expressions);
    return cast(found.build(operands, call.at), result, call.at);
  };
}

/** The terms of Stirling's series, for x of at least 15. */
function stirling(x: number): number {
  const y = 1 / (x * x);
  return (1 / 12 - y * (1 / 360 - y * (1 / 1260 - y * (1 / 1680 - y * (1 / 1188 - (y * 691) / 360360))))) / x;
}

function gamma(x: number): number {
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

function logGamma(x: number): number {
  if ((x <= 0 && Number.isInteger(x)) || Math.abs(x) === Infinity) return Infinity;
  if (x < 0) return Math.log(Math.PI / Math.abs(Math.sin(Math.PI * (x % 2)))) - logGamma(1 - x);
  return x < 15 ? Math.log(gamma(x)) : (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + stirling(x);
}

/** The power of two that brings a number into [0.5, 1). */
function exponentOf(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return 0;
  const guess = Math.floor(Math.log2(Math.abs(x)));
  return Math.abs(x) < 2 ** guess ? guess : guess + 1;
}

function nextAfter(from: number, toward: number): number {
  if (from === toward || Number.isNaN(from) || Number.isNaN(toward)) return from === toward ? toward : NaN;
  if (from === 0) return Math.sign(toward) * Number.MIN_VALUE;
  const bits = new BigInt64Array(Float64Array.of(from).buffer);
  bits[0] += from < toward === from > 0 ? 1n : -1n;
  return new Float64Array(bits.buffer)[0];
}

/** Functions of one double. The angle macros, which the C tool has from its WCS library, round as they do there. */
const OF_ONE: Readonly<Record<string, (x: number) => number>> = {
  tgamma: gamma,
  lgamma: logGamma,
  gamma: logGamma,
  logb: (x) => (x === 0 ? -Infinity : Number.isFinite(x) ? exponentOf(x) - 1 : Math.abs(x)),
  j0: (x) => besselJ(0, x),
  j1: (x) => besselJ(1, x),
  y0: (x) => besselY(0, x),
  y1: (x) => besselY(1, x),
  degrad: (x) => (x * Math.PI) / 180,
  raddeg: (x) => (x * 180) / Math.PI,
  hrdeg: (x) => x * 15,
  deghr: (x) => x / 15,
  hrrad: (x) => (x * 15 * Math.PI) / 180,
  radhr: (x) => (x * 180) / Math.PI / 15,
  secrad: (x) => x * ARCSECOND,
};

export function mathFunctions(memory: Memory): Builtins {
  const isNaN = retyped("isnan", "f64", "i32");
  const notANumber = (type: NumericType): Builtin => computing(type, [], () => NaN);
  return {
    abs: retyped("abs", "i32", "i32"),
    // The filters have these too, but wrap what does not fit, where C's cast gives the least long.
    labs: retyped("abs", "i64", "i64"),
    llabs: retyped("abs", "i64", "i64"),
    lround: retyped("round", "f64", "i64"),
    llround: retyped("round", "f64", "i64"),
    lrint: retyped("rint", "f64", "i64"),
    llrint: retyped("rint", "f64", "i64"),
    scalbn: retyped("ldexp", "f64", "f64"),
    isnand: isNaN,
    isnanf: isNaN,
    getnand: notANumber("f64"),
    getnanf: notANumber("f32"),
    ...Object.fromEntries(Object.entries(OF_ONE).map(([name, run]) => [name, computing("f64", ["f64"], run)])),
    drem: retyped("remainder", "f64", "f64"),
    nextafter: computing("f64", ["f64", "f64"], nextAfter),
    nan: acting("f64", ["text"], () => NaN),
    sincos: acting("i32", ["f64", "&f64", "&f64"], (x: number, sine: number, cosine: number) => {
      memory.give(sine, "f64", Math.sin(x));
      memory.give(cosine, "f64", Math.cos(x));
      return 0;
    }),
    modf: acting("f64", ["f64", "&f64"], (x: number, whole: number) => {
      memory.give(whole, "f64", Math.trunc(x));
      return Math.abs(x) === Infinity ? 0 * Math.sign(x) : x % 1;
    }),
    frexp: acting("f64", ["f64", "&i32"], (x: number, exponent: number) => {
      const power = exponentOf(x);
      memory.give(exponent, "i32", power);
      return x / 2 ** (power >> 1) / 2 ** (power - (power >> 1));
    }),
  };
}
