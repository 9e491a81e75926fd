// The sums of the spans in a stored row of pixels.

import type { Strided } from "../model/batch.js";
import { cellReader } from "../model/cells.js";
import { cellBytes, type Column } from "../model/column.js";
import type { Spans } from "../model/filter-plugin.js";
import {
  add,
  advance,
  cacheAligned,
  compile,
  get,
  I32,
  int,
  type Kernel,
  load128,
  load32,
  multiply,
  newMemory,
  operation,
  Routine,
  set,
  simd,
  V128,
} from "./assembler.js";
import * as lanes from "./lanes.js";

/**
 * Every fourth pixel of a span goes to one of four sums, as each addition waits for the last. A span with an undefined
 * pixel gives NaN. The results last until the next call.
 */
export type SpanAdder = (row: Omit<Strided, "stride">, spans: Spans) => Float64Array;

/** The memory starts with three lanes of ones and four of zeros, from which the mask of a span's last pixels is cut. */
const [ZEROS, STARTS] = [24, 64];
const [AT, END] = Array(2).keys();

/** `(starts, startsEnd)` */
function addSpans(pixel: Column, littleEndian: boolean, places: Record<"ends" | "sums" | "row", number>): Routine {
  const size = cellBytes(pixel, 1);
  const [subtract, plus] = [operation("i32.sub"), simd("f64x2.add")];
  const routine = new Routine(2);
  const into = routine.variable(I32, int(places.sums));
  routine.loop(AT, get(END), 4, () => {
    const [start, end] = [0, places.ends - STARTS].map((list) =>
      routine.hold(I32, add(int(places.row), multiply(load32(add(get(AT), int(list))), int(size)))),
    );
    const from = routine.variable(I32, start);
    const sums = lanes.number(0).map((zeros) => routine.variable(V128, zeros));
    const addNext = (mask?: lanes.Lanes): void => {
      const four = lanes.loadLanes(routine, pixel, littleEndian, [get(from)]);
      routine.steps.push(
        ...(mask ? lanes.and(four, mask) : four).map((two, i) => set(sums[i], plus(get(sums[i]), two))),
      );
    };
    routine.loop(from, routine.hold(I32, subtract(end, int(3 * size))), 4 * size, addNext);
    const mask = routine.hold(I32, subtract(int(ZEROS), multiply(subtract(end, get(from)), int(8 / size))));
    addNext([load128(mask), load128(add(mask, int(16)))]);
    const two = routine.hold(V128, plus(get(sums[0]), get(sums[1])));
    const sum = plus(two, lanes.wordsAt(2, 3, 2, 3)(two, two));
    routine.steps.push(simd("v128.store64_lane", 0, 0, 0)(get(into), sum), advance(into, int(8)));
  });
  return routine;
}

/** `pixel` describes a whole row. Undefined where it cannot be compiled. */
export function compiledSpanAdder(pixel: Column): SpanAdder | undefined {
  const [list, size] = [cacheAligned(4 * pixel.repeat), cellBytes(pixel, 1)];
  const places = { ends: STARTS + list, sums: STARTS + 2 * list, row: STARTS + 4 * list };
  const isPlain = lanes.isLoadable(pixel) && pixel.type !== "i64";
  const memory = isPlain ? newMemory(places.row + cellBytes(pixel) + 64) : undefined;
  const kernels = memory && [false, true].map((little) => compile(addSpans(pixel, little, places), memory));
  if (!memory || !kernels?.every(Boolean)) return undefined;
  const [all, words] = [new Uint8Array(memory.buffer).fill(0xff, 0, ZEROS), new Int32Array(memory.buffer)];
  const sums = new Float64Array(memory.buffer, places.sums, pixel.repeat);
  return ({ bytes, offset, littleEndian }, { count, starts, ends }) => {
    if (count === 0) return sums;
    const first = starts[0] * size;
    all.set(bytes.subarray(offset + first, offset + ends[count - 1] * size), places.row + first);
    words.set(starts.subarray(0, count), STARTS / 4);
    words.set(ends.subarray(0, count), places.ends / 4);
    (kernels[Number(littleEndian)] as Kernel)(STARTS, STARTS + 4 * count);
    return sums;
  };
}

export function plainSpanAdder(pixel: Column): SpanAdder {
  const read = cellReader(pixel, { count: pixel.repeat, nulls: "nan" });
  const [values, sums, four] = [pixel.repeat, pixel.repeat, 4].map((length) => new Float64Array(length));
  return (row, { count, starts, ends }) => {
    if (count > 0) read({ ...row, stride: 0 }, undefined, 1, values);
    for (let i = 0; i < count; i++) {
      four.fill(0);
      for (let x = starts[i]; x < ends[i]; x++) four[(x - starts[i]) & 3] += values[x];
      sums[i] = four[0] + four[2] + (four[1] + four[3]);
    }
    return sums;
  };
}
