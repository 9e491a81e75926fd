// The constants and functions of math.h.

import { isFloatType, type NumericType } from "@funtools-ts/core";
import { convert } from "../../expression/conversions.js";
import { FUNCTIONS, type LibraryFunction } from "../../expression/functions.js";
import { exponentOf, timesPowerOfTwo } from "../../expression/special-functions.js";
import type { Call } from "../../expression/syntax.js";
import { application, constant, type Constant, type Expression, type Type, type Value } from "../../expression/tree.js";
import type { Expressions } from "../expressions.js";
import type { Memory } from "../memory.js";
import type { Node } from "../nodes.js";
import { acting, type Builtin, type Builtins, checkArity, computing } from "./builtin.js";

const ARCSECOND = 4.8481368110953e-6;

function all(type: Type, values: Readonly<Record<string, Value>>): [string, Constant][] {
  return Object.entries(values).map(([name, value]) => [name, constant(type, value)]);
}

/** The macros of C's headers. */
export function constants(): ReadonlyMap<string, Constant> {
  const [longMax, floatMax] = [2n ** 63n - 1n, (2 - 2 ** -23) * 2 ** 127];
  return new Map([
    ...all("f64", {
      M_E: Math.E,
      M_LOG2E: Math.LOG2E,
      M_LOG10E: Math.LOG10E,
      M_LN2: Math.LN2,
      M_LN10: Math.LN10,
      M_PI: Math.PI,
      M_PI_2: Math.PI / 2,
      M_PI_4: Math.PI / 4,
      M_1_PI: 1 / Math.PI,
      M_2_PI: 2 / Math.PI,
      M_2_SQRTPI: 1.1283791670955126,
      M_SQRT2: Math.SQRT2,
      M_SQRT1_2: Math.SQRT1_2,
      HUGE_VAL: Infinity,
      DBL_MAX: Number.MAX_VALUE,
      MAXDOUBLE: Number.MAX_VALUE,
      DBL_MIN: 2 ** -1022,
      DBL_EPSILON: Number.EPSILON,
    }),
    // The C tool has these from its WCS library.
    ...all("f64", { PI: Math.PI, D2R: Math.PI / 180, R2D: 180 / Math.PI, AS2R: ARCSECOND, S2D: 1 / 3600 }),
    ...all("f64", { SQRT2: Math.SQRT2, SQRT2INV: 1 / Math.SQRT2 }),
    ...all("f32", { HUGE_VALF: Infinity, NAN: NaN, INFINITY: Infinity, FLT_MAX: floatMax, MAXFLOAT: floatMax }),
    ...all("f32", { FLT_MIN: 2 ** -126, FLT_EPSILON: 2 ** -23 }),
    ...all("i32", { CHAR_BIT: 8, CHAR_MIN: -128, CHAR_MAX: 127, SCHAR_MIN: -128, SCHAR_MAX: 127, UCHAR_MAX: 255 }),
    ...all("i32", { SHRT_MIN: -32768, SHRT_MAX: 32767, USHRT_MAX: 65535 }),
    ...all("i32", { INT_MIN: -(2 ** 31), INT_MAX: 2 ** 31 - 1, MAXINT: 2 ** 31 - 1, RAND_MAX: 2 ** 31 - 1 }),
    ...all("i32", { EXIT_SUCCESS: 0, EXIT_FAILURE: 1, EOF: -1, SZ_LINE: 4096, BUFSIZ: 8192, MAXROW: 8192 }),
    ...all("i32", { FUN_UNKNOWN: 0, FUN_IMAGE: 1, FUN_TABLE: 2, FUN_ARRAY: 3, FUN_EVENTS: 4 }),
    ...all("i32", { FUN_PAR_UNKNOWN: 117, FUN_PAR_COMMENT: 99, FUN_PAR_LOGICAL: 108, FUN_PAR_INTEGER: 105 }),
    ...all("i32", { FUN_PAR_STRING: 115, FUN_PAR_REAL: 114, FUN_PAR_COMPLEX: 120 }),
    ...all("i32", { FLT_DIG: 6, DBL_DIG: 15, FLT_MANT_DIG: 24, DBL_MANT_DIG: 53 }),
    ...all("i32", { INT8_MIN: -128, INT8_MAX: 127, UINT8_MAX: 255, INT16_MIN: -32768, INT16_MAX: 32767 }),
    ...all("i32", { UINT16_MAX: 65535, INT32_MIN: -(2 ** 31), INT32_MAX: 2 ** 31 - 1 }),
    ...all("u32", { UINT_MAX: 2 ** 32 - 1, UINT32_MAX: 2 ** 32 - 1 }),
    ...all("i64", { INT64_MAX: longMax, INT64_MIN: -longMax - 1n }),
    ...all("i64", { LONG_MAX: longMax, LLONG_MAX: longMax, LONG_MIN: -longMax - 1n, LLONG_MIN: -longMax - 1n }),
    ...all("u64", { ULONG_MAX: 2n ** 64n - 1n, ULLONG_MAX: 2n ** 64n - 1n, UINT64_MAX: 2n ** 64n - 1n }),
  ]);
}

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
      return timesPowerOfTwo(x, -power);
    }),
  };
}
