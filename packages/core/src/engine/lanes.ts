// Code that works on four rows at a time. Numbers are f64, as in JavaScript, so that both give the very same results.

import { type Column, isScaled, layoutOf } from "../model/column.js";
import { bytesOf, isBigType, sizeOf } from "../model/numeric.js";
import {
  add,
  advance,
  below,
  bitAnd,
  type Code,
  constantBytes,
  get,
  I32,
  int,
  load128,
  load32,
  multiply,
  operation,
  Routine,
  shiftLeft,
  shiftRight,
  simd,
  type SimdName,
  store128,
  swizzle,
  V128,
} from "./assembler.js";
import type { Axis } from "./plan.js";

/** Two vectors of two lanes: numbers, or truth values with all bits alike. */
export type Lanes = readonly [low: Code, high: Code];

export function lanewise(name: SimdName): (...operands: Lanes[]) => Lanes {
  const apply = simd(name);
  return (...operands) => [apply(...operands.map(([low]) => low)), apply(...operands.map(([, high]) => high))];
}

export const and = lanewise("v128.and");
export const plus = lanewise("f64x2.add");
export const minus = lanewise("f64x2.sub");
export const times = lanewise("f64x2.mul");
export const less = lanewise("f64x2.lt");
export const floor = lanewise("f64x2.floor");

export function number(value: number): Lanes {
  const bytes = bytesOf(Float64Array.of(value, value));
  const both = constantBytes((i) => bytes[i]);
  return [both, both];
}

/** Multiplying is quicker, and by a power of two it is as exact. */
export function over(value: Lanes, divisor: number): Lanes {
  if (divisor === 1) return value;
  const isPowerOfTwo = divisor === 2 ** Math.round(Math.log2(divisor)) && Number.isFinite(1 / divisor);
  return isPowerOfTwo && divisor < Infinity
    ? times(value, number(1 / divisor))
    : lanewise("f64x2.div")(value, number(divisor));
}

export function held(routine: Routine, [low, high]: Lanes): Lanes {
  return [routine.hold(V128, low), routine.hold(V128, high)];
}

/** Picks four of the eight words of two vectors. */
export const wordsAt = (...order: number[]): ReturnType<typeof simd> =>
  simd("i8x16.shuffle", ...order.flatMap((word) => [0, 1, 2, 3].map((byte) => 4 * word + byte)));
export const [lowWords, highWords] = [wordsAt(0, 2, 4, 6), wordsAt(1, 3, 5, 7)];
const highHalf = wordsAt(2, 3, 2, 3);

/** Whole numbers from -2^31 to 2^32 as one vector of i32. Adding a large number moves them to the low bits. */
export function toIntegers(value: Lanes): Code {
  return lowWords(...plus(value, number(1.5 * 2 ** 52)));
}

export function isLoadable(column: Column): boolean {
  const { type, count } = layoutOf(column);
  const isNumber = type === column.type || column.type === "bits";
  // Past 2^53, a null or an offset must be settled before rounding.
  const isExact = !isBigType(type) || (type === "i64" && !isScaled(column) && column.null === undefined);
  return isNumber && !column.variable && count > 0 && isExact;
}

/**
 * The scaled numbers at four addresses, or from one on, with NaN for a null, as `cellReader` gives them. It may read 12
 * bytes too many.
 */
export function loadLanes(routine: Routine, column: Column, littleEndian: boolean, addresses: readonly Code[]): Lanes {
  const { type } = layoutOf(column);
  const size = sizeOf(type);
  const flip = littleEndian && column.type !== "bits" ? 0 : size - 1;
  const gather = (bits: 32 | 64, [first, ...others]: readonly Code[]): Code =>
    others.reduce(
      (lanes, at, i) => simd(`v128.load${bits}_lane`, 0, 0, i + 1)(at, lanes),
      simd(`v128.load${bits}_zero`, 0, 0)(first),
    );
  const isRun = addresses.length === 1;
  let value: Lanes;
  if (type === "i64") {
    const word = (type: "i32" | "u32", isFirst: boolean): Lanes =>
      loadLanes(
        routine,
        { name: "", type, repeat: 1 },
        littleEndian,
        addresses.map((at) => add(at, int(isFirst ? 0 : 4))),
      );
    value = plus(times(word("i32", !littleEndian), number(2 ** 32)), word("u32", littleEndian));
  } else if (size === 8) {
    const order = constantBytes((i) => i ^ flip);
    const two = (i: number): Code =>
      isRun ? load128(add(addresses[0], int(8 * i))) : gather(64, addresses.slice(i, i + 2));
    value = [swizzle(two(0), order), swizzle(two(2), order)];
  } else {
    // A short number goes to the top of its lane, and a shift brings it down with or without its sign.
    const order = constantBytes((i) =>
      (i % 4) + size < 4 ? 0x80 : (i >> 2) * (isRun ? size : 4) + (((i % 4) + size - 4) ^ flip),
    );
    const sign = type.startsWith("u") ? "u" : "s";
    const top = swizzle(isRun ? load128(addresses[0]) : gather(32, addresses), order);
    const lanes = routine.hold(V128, size < 4 ? simd(`i32x4.shr_${sign}`)(top, int(32 - 8 * size)) : top);
    const convert = simd(
      type === "f32" ? "f64x2.promote_low_f32x4" : `f64x2.convert_low_i32x4_${size < 4 ? "s" : sign}`,
    );
    value = [convert(lanes), convert(highHalf(lanes, lanes))];
  }
  if (column.null !== undefined) {
    const stored = held(routine, value);
    value = lanewise("v128.or")(stored, lanewise("f64x2.eq")(stored, number(Number(column.null))));
  }
  if (isScaled(column)) value = plus(times(value, number(column.scale ?? 1)), number(column.zero ?? 0));
  return held(routine, value);
}

/** The parameters that a loop over listed rows starts with: the list and its end, the stride, and the arena's packing. */
export const [LIST, LIST_END, STRIDE, PACKING, OWN_PARAMETERS] = Array(5).keys();

/** What a loop makes of four rows: which pass, and vectors of i32 whose passing lanes are added to the lists at some locals. */
interface Selected {
  readonly passes: Lanes;
  readonly outputs: readonly (readonly [end: number, lanes: Code])[];
}

const subtract = operation("i32.sub");

/** The cells of four values along an axis, and which of them have one. */
export function alongAxis(routine: Routine, axis: Axis, value: Lanes): { cell: Lanes; inside: Lanes } {
  const { min, divisor, factor, start, end, origin = start, below, block } = axis;
  const above = minus(value, number(min));
  const position = held(routine, over(factor === 1 ? above : times(above, number(factor)), divisor));
  const isBelow = below === undefined ? less(position, number(end)) : less(value, number(below));
  // Rounding may carry a value that is just below the limit up to the end.
  const whole = floor(below === undefined ? position : lanewise("f64x2.pmin")(position, number(end - 1)));
  const offset = origin === 0 ? whole : minus(whole, number(origin));
  return {
    cell: block === 1 ? offset : floor(over(offset, block)),
    inside: and(lanewise("f64x2.ge")(position, number(start)), isBelow),
  };
}

/** The offsets of the next four rows. */
export function listedRows(routine: Routine): Code[] {
  return [0, 4, 8, 12].map((at) => routine.hold(I32, multiply(load32(add(get(LIST), int(at))), get(STRIDE))));
}

/** `(...the list's parameters, cells, into)`: stores the listed rows' values as doubles, or their cells along an axis as i32 with -1 for none. */
export function decodingLoop(column: Column, littleEndian: boolean, axis?: Axis): Routine {
  const [CELLS, INTO] = [OWN_PARAMETERS, OWN_PARAMETERS + 1];
  const routine = new Routine(OWN_PARAMETERS + 2);
  routine.loop(LIST, get(LIST_END), 16, () => {
    const addresses = listedRows(routine).map((row) => add(get(CELLS), row));
    const [low, high] = loadLanes(routine, column, littleEndian, addresses);
    if (axis) {
      const { cell, inside } = alongAxis(routine, axis, [low, high]);
      const cells = simd("v128.or")(toIntegers(cell), simd("v128.not")(lowWords(...inside)));
      routine.steps.push(store128(get(INTO), cells), advance(INTO, int(16)));
    } else
      routine.steps.push(store128(get(INTO), low), store128(add(get(INTO), int(16)), high), advance(INTO, int(32)));
  });
  return routine;
}

/** Loops over the list. `test` gets a way to the addresses of the rows' cells, from the address of row 0's. */
export function selectLanes(routine: Routine, test: (cellsFrom: (first: Code) => Code[]) => Selected): void {
  routine.loop(LIST, get(LIST_END), 16, () => {
    const rows = listedRows(routine);
    const { passes, outputs } = test((first) => rows.map((row) => add(first, row)));
    const left = routine.hold(I32, shiftRight(subtract(get(LIST_END), get(LIST)), int(2)));
    const listed = operation("select")(subtract(shiftLeft(int(1), left), int(1)), int(15), below(left, int(4)));
    const mask = routine.hold(I32, bitAnd(simd("i32x4.bitmask")(lowWords(...passes)), listed));
    const order = routine.hold(V128, load128(add(get(PACKING), shiftLeft(mask, int(4)))));
    for (const [end, lanes] of outputs) {
      routine.steps.push(
        store128(get(end), swizzle(lanes, order)),
        advance(end, shiftLeft(operation("i32.popcnt")(mask), int(2))),
      );
    }
  });
}
