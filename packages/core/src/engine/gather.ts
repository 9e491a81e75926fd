// Memory for records from which a compiled loop picks them in any order.

import { cacheAligned, compile, newMemory } from "./assembler.js";
import { copyRecords } from "./compiled-copy.js";

export interface GatherSpace {
  readonly records: Uint8Array;
  /** Some of the first listed records end to end, which last until the next call. */
  gather(rows: Int32Array): Uint8Array;
}

const STAGE_BYTES = 2 ** 17;

/** Undefined where there is no WebAssembly, or no room. */
export function newGatherSpace(bytes: number, stride: number): GatherSpace | undefined {
  const most = Math.floor(STAGE_BYTES / Math.max(4, stride));
  const [list, stage, start] = [0, 1, 2].map((part) => part * cacheAligned(STAGE_BYTES));
  // The loop reads whole words.
  const memory = most > 0 && stride > 0 && bytes < 2 ** 30 ? newMemory(start + bytes + 16) : undefined;
  const copy = memory && compile(copyRecords([{ stride, moves: [[0, 0, stride, 1]] }], stride), memory);
  if (!copy) return undefined;
  const [all, listed] = [new Uint8Array(memory.buffer), new Int32Array(memory.buffer, list, most)];
  return {
    records: all.subarray(start, start + bytes),
    gather(rows) {
      const part = rows.subarray(0, most);
      listed.set(part);
      copy(list, list + part.byteLength, stage, start);
      return all.subarray(stage, stage + part.length * stride);
    },
  };
}
