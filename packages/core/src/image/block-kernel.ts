import type { Strided } from "../batch/batch.js";
import { type Column, cellBytes } from "../columns/column.js";
import {
  add,
  advance,
  below,
  compile,
  F64,
  get,
  I32,
  int,
  type Kernel,
  newMemory,
  operation,
  type Routine,
  repeatWhile,
  set,
  V128,
} from "../wasm/code.js";
import { addFloat, isLoadable, loadValue } from "../wasm/value.js";

/** Adds each `block` pixels of a stored row to one of the sums. */
export interface BlockAdder {
  readonly sums: Float64Array;
  add(row: Strided): void;
}

const [FROM, TO, TO_END, BLOCK_END, SUM, VALUE, VECTOR] = Array(7).keys();
const [loadFloat, storeFloat, truncate] = [operation(0x2b, 0, 0), operation(0x39, 0, 0), operation(0x9d)];
/** Up to this many pixels of a block are added without a loop. */
const MOST_UNROLLED = 8;

function addBlocks(pixel: Column, littleEndian: boolean, block: number, truncates: boolean): Routine {
  const size = cellBytes(pixel, 1);
  const step = [
    ...loadValue(pixel, littleEndian, get(FROM), VALUE, VECTOR),
    ...set(SUM, addFloat(get(SUM), truncates ? truncate(get(VALUE)) : get(VALUE))),
    ...advance(FROM, int(size)),
  ];
  const steps =
    block <= MOST_UNROLLED
      ? new Array<typeof step>(block).fill(step)
      : [set(BLOCK_END, add(get(FROM), int(block * size))), repeatWhile(below(get(FROM), get(BLOCK_END)), step)];
  const loop = repeatWhile(
    below(get(TO), get(TO_END)),
    set(SUM, loadFloat(get(TO))),
    ...steps,
    storeFloat(get(TO), get(SUM)),
    advance(TO, int(8)),
  );
  return { parameters: 3, locals: [I32, F64, F64, V128], body: [loop] };
}

/** The sums of blocks in one WebAssembly loop that also decodes. `pixel` describes a whole row. */
export function blockKernel(pixel: Column, block: number, truncates: boolean): BlockAdder | undefined {
  const [rowBytes, sumBytes] = [cellBytes(pixel), (8 * pixel.repeat) / block];
  const memory = isLoadable(pixel) ? newMemory(sumBytes + rowBytes + 8) : undefined;
  if (!memory) return undefined;
  const kernels = [false, true].map((little) => compile(addBlocks(pixel, little, block, truncates), memory));
  if (kernels.includes(undefined)) return undefined;
  const staged = new Uint8Array(memory.buffer, sumBytes, rowBytes);
  return {
    sums: new Float64Array(memory.buffer, 0, sumBytes / 8),
    add({ bytes, offset, littleEndian }) {
      staged.set(bytes.subarray(offset, offset + rowBytes));
      (kernels[Number(littleEndian)] as Kernel)(sumBytes, 0, sumBytes);
    },
  };
}
