import type { Strided } from "../model/batch.js";
import { cellBytes, type Column } from "../model/column.js";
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
  newMemory,
  Routine,
  set,
  store128,
  V128,
} from "./assembler.js";
import { isLoadable, lanewise, loadLanes, plus } from "./lanes.js";

/** Adds each `block` pixels of a stored row to one of the sums. */
export interface BlockAdder {
  readonly sums: Float64Array;
  add(row: Strided): void;
}

const [FROM, TO, TO_END] = Array(3).keys();

/** `(from, to, toEnd)`: works on four blocks at a time, each of which adds its pixels in order. */
function addBlocks(pixel: Column, littleEndian: boolean, block: number, truncates: boolean): Routine {
  const size = cellBytes(pixel, 1);
  const routine = new Routine(3);
  routine.loop(TO, get(TO_END), 32, () => {
    const places = [get(TO), add(get(TO), int(16))];
    const sums = places.map((place) => routine.variable(V128, load128(place)));
    routine.loop(FROM, routine.hold(I32, add(get(FROM), int(block * size))), size, () => {
      const addresses = [0, 1, 2, 3].map((lane) => add(get(FROM), int(lane * block * size)));
      const value = loadLanes(routine, pixel, littleEndian, addresses);
      const added = plus([get(sums[0]), get(sums[1])], truncates ? lanewise("f64x2.trunc")(value) : value);
      routine.steps.push(...added.map((half, i) => set(sums[i], half)));
    });
    routine.steps.push(
      ...places.map((place, i) => store128(place, get(sums[i]))),
      advance(FROM, int(3 * block * size)),
    );
  });
  return routine;
}

/** The sums of blocks in one WebAssembly loop that also decodes. `pixel` describes a whole row. */
export function blockKernel(pixel: Column, block: number, truncates: boolean): BlockAdder | undefined {
  const [rowBytes, sumBytes] = [cellBytes(pixel), (8 * pixel.repeat) / block];
  // The last step may run three blocks past the end, of the sums and of the row.
  const row = cacheAligned(sumBytes + 24);
  const memory = isLoadable(pixel) ? newMemory(row + rowBytes + cellBytes(pixel, 3 * block) + 4) : undefined;
  if (!memory) return undefined;
  const kernels = [false, true].map((little) => compile(addBlocks(pixel, little, block, truncates), memory));
  if (kernels.includes(undefined)) return undefined;
  const staged = new Uint8Array(memory.buffer, row, rowBytes);
  return {
    sums: new Float64Array(memory.buffer, 0, sumBytes / 8),
    add({ bytes, offset, littleEndian }) {
      staged.set(bytes.subarray(offset, offset + rowBytes));
      (kernels[Number(littleEndian)] as Kernel)(row, 0, sumBytes);
    },
  };
}
