import { allRows, type Strided } from "../model/batch.js";
import { type Column, layoutOf } from "../model/column.js";
import { sizeOf } from "../model/numeric.js";
import { CHUNK_BYTES } from "../sources/bytes.js";
import { arenas, MOST_ROWS } from "./arenas.js";
import { compile, type Kernel, newMemory, type Routine } from "./assembler.js";
import { decodingLoop, isLoadable } from "./lanes.js";
import type { Axis } from "./plan.js";

/** For a count, which does so little with a batch that the engine's work on the steps between batches would show. */
const ROOM_BYTES = 3 * CHUNK_BYTES;
/** The size of each of the two places where rows pass on their way in and out. */
export const STAGE_BYTES = 2 ** 18;
const MOST_KERNELS = 64;

/** Loops read and write whole vectors, so each part ends with some slack. */
const SLACK = 64;
const LIST = 256;
const INPUT = LIST + 4 * MOST_ROWS + SLACK;
const OUTPUT = INPUT + STAGE_BYTES + SLACK;
const CHUNK = OUTPUT + STAGE_BYTES + SLACK;
export const ARENA_BYTES = CHUNK + ROOM_BYTES + SLACK;

/** Its result lasts until the next loop runs. */
export type Decoder = (data: Strided, rows: Uint32Array | undefined, count: number) => Float64Array | Int32Array;

/**
 * WebAssembly sees only its own memory. An arena is a part of one that a scan reads its records into, so that compiled
 * loops can work on them where they are. Each loop's results are taken out before the next one runs.
 */
export class Arena {
  readonly bytes: Uint8Array;
  readonly chunk: Uint8Array;
  readonly list: Uint32Array;
  /** Addresses. For each mask of four bits, `packing` has the 16 indexes that move its lanes to the front. */
  readonly packing: number;
  readonly input: number;
  readonly output: number;
  private readonly kernels = new Map<unknown, Kernel | undefined>();

  constructor(
    private readonly memory: WebAssembly.Memory,
    base = 0,
  ) {
    this.bytes = new Uint8Array(memory.buffer);
    this.chunk = this.bytes.subarray(base + CHUNK, base + CHUNK + ROOM_BYTES);
    this.list = new Uint32Array(memory.buffer, base + LIST, MOST_ROWS + 4);
    [this.packing, this.input, this.output] = [base, base + INPUT, base + OUTPUT];
    for (let mask = 0; mask < 16; mask++) {
      for (let i = 0, at = base + 16 * mask; i < 16; i++) if ((mask >> (i >> 2)) & 1) this.bytes[at++] = i;
    }
    arenas.set(memory.buffer, this);
  }

  /** The loop that a key stands for. Undefined if it cannot be compiled here. */
  kernel(key: unknown, write: () => Routine): Kernel | undefined {
    if (!this.kernels.has(key)) {
      if (this.kernels.size >= MOST_KERNELS) this.kernels.clear();
      this.kernels.set(key, compile(write(), this.memory));
    }
    return this.kernels.get(key);
  }

  /** Reads one element of data in this arena: as doubles, as `cellReader` does, or as cells along an axis. */
  decoder(column: Column, element: number, littleEndian: boolean, axis?: Axis): Decoder | undefined {
    const { type, count } = layoutOf(column);
    const key = [
      column.type,
      column.repeat,
      column.scale,
      column.zero,
      column.null,
      littleEndian,
      JSON.stringify(axis),
    ].join();
    const kernel =
      isLoadable(column) && element < count
        ? this.kernel(key, () => decodingLoop(column, littleEndian, axis))
        : undefined;
    // The two stages together have room for all rows.
    const values = new (axis ? Int32Array : Float64Array)(this.memory.buffer, this.input, MOST_ROWS);
    const shift = element * sizeOf(type);
    return (
      kernel &&
      (({ bytes, offset, stride }, rows, length) => {
        kernel(
          this.list.byteOffset,
          this.setList(rows, length),
          stride,
          this.packing,
          bytes.byteOffset + offset + shift,
          this.input,
        );
        return values.subarray(0, length);
      })
    );
  }

  /** Puts the first `count` of `rows`, or of all rows, in the list, and gives the address of its end. */
  setList(rows: Uint32Array | undefined, count: number): number {
    this.list.set(rows?.subarray(0, count) ?? allRows(count));
    return this.endList(count);
  }

  /** A loop that takes four rows at a time finds the last one again past the end. */
  endList(count: number): number {
    this.list.fill(count > 0 ? this.list[count - 1] : 0, count, count + 4);
    return this.list.byteOffset + 4 * count;
  }
}

/** Undefined where there is no WebAssembly, or no room. */
export function newArena(): Arena | undefined {
  const memory = newMemory(ARENA_BYTES);
  return memory && new Arena(memory);
}
