// Memory for records from which a compiled loop picks them in any order.

import { cacheAligned, compile, newMemory } from "./assembler.js";
import { copyRecords } from "./compiled-copy.js";

export interface GatherSpace {
  readonly records: Uint8Array;
  /** Copies the listed records end to end. */
  gather(rows: Int32Array, into: Uint8Array): void;
}

const STAGE_BYTES = 2 ** 16;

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
    gather(rows, into) {
      for (let done = 0; done < rows.length; done += most) {
        const part = rows.subarray(done, done + most);
        listed.set(part);
        copy(list, list + part.byteLength, stage, start);
        into.set(all.subarray(stage, stage + part.length * stride), done * stride);
      }
    },
  };
}
