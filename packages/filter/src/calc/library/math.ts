// What C's math library has beyond the functions of filters.

import type { NumericType } from "@funtools-ts/core";
import { ABS } from "../../expression/functions.js";
import type { Memory } from "../memory.js";
import { acting, type Builtin, type Builtins, computing, operandsOf } from "./builtin.js";
import { ARCSECOND } from "./constants.js";
import { exponentOf } from "../../expression/special-functions.js";

/** The C tool has these macros from its WCS library, and they round as they do there. */
const ANGLES: Readonly<Record<string, (x: number) => number>> = {
  degrad: (x) => (x * Math.PI) / 180,
  raddeg: (x) => (x * 180) / Math.PI,
  hrdeg: (x) => x * 15,
  deghr: (x) => x / 15,
  hrrad: (x) => (x * 15 * Math.PI) / 180,
  radhr: (x) => (x * 180) / Math.PI / 15,
  secrad: (x) => x * ARCSECOND,
};

export function mathFunctions(memory: Memory): Builtins {
  const isNaN = computing("i32", ["f64"], (x: number) => Number(Number.isNaN(x)));
  const notANumber = (type: NumericType): Builtin => computing(type, [], () => NaN);
  return {
    // In filters, abs keeps the type of its argument.
    abs: (call, expressions) => ABS.build(operandsOf(call, ["i32"], expressions), call.at),
    isnand: isNaN,
    isnanf: isNaN,
    getnand: notANumber("f64"),
    getnanf: notANumber("f32"),
    ...Object.fromEntries(Object.entries(ANGLES).map(([name, run]) => [name, computing("f64", ["f64"], run)])),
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
