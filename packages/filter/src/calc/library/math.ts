// What C's math library has beyond the functions of filters.

import { isFloatType, type NumericType } from "@funtools-ts/core";
import { FUNCTIONS, type LibraryFunction } from "../../expression/functions.js";
import { convert } from "../../expression/conversions.js";
import type { Call } from "../../expression/syntax.js";
import { application, type Expression } from "../../expression/tree.js";
import type { Expressions } from "../expressions.js";
import type { Memory } from "../memory.js";
import type { Node } from "../nodes.js";
import { acting, type Builtin, type Builtins, checkArity, computing } from "./builtin.js";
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

function onlyOperand(call: Call<Node>, expressions: Expressions): Expression {
  checkArity(call, 1);
  return expressions.check(call.operands[0]);
}

const abs: Builtin = (call, expressions) => {
  const value = onlyOperand(call, expressions);
  return expressions.isUnsignedCell(value) ? value : expressions.integers.abs(value, call.at);
};

const longAbs: Builtin = (call, expressions) => {
  const value = abs(call, expressions);
  return isFloatType(value.type) ? value : convert(value, "i64");
};

/** A function by which programs look for NaN, so that its answer is no null. */
function testing(name: string): Builtin {
  const { build } = FUNCTIONS.get(name) as LibraryFunction;
  return (call, expressions) => expressions.nulls.ignoring(build([onlyOperand(call, expressions)], call.at));
}

export function mathFunctions(memory: Memory): Builtins {
  const isBlank = (text: number): number => Number(text === 0 || memory.stringAt(text).every((byte) => byte === 0x20));
  const notANumber = (type: NumericType): Builtin => computing(type, [], () => NaN);
  return {
    ...{ abs, ABS: abs, labs: longAbs, llabs: longAbs },
    isnull: (call, expressions) => {
      const value = onlyOperand(call, expressions);
      if (value.type !== "string") return expressions.nulls.isNull(value);
      const text = expressions.asReference(value, "i8", call.at, false);
      return expressions.nulls.ignoring(application("i32", { run: isBlank }, [text]));
    },
    ...{ isnan: testing("isnan"), isnand: testing("isnan"), isnanf: testing("isnan") },
    ...{ isfinite: testing("isfinite"), finite: testing("finite") },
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
