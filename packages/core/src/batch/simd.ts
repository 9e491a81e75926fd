import { compile, type Kernel, newMemory } from "../wasm/code.js";
import { copyCells } from "../wasm/copy.js";
import type { Run } from "./runs.js";

// WebAssembly sees only its own memory, so rows go in and out in blocks that stay in the processor's cache. Even so,
// 16 bytes at a time is several times faster than JavaScript's four.

const BLOCK_BYTES = 2 ** 15;
const MOST_STRIDE = 2 ** 18;
const MOST_ROWS = BLOCK_BYTES / 16;
/** The memory holds a byte order for each size of number, a list of rows, the input and the output. */
const LIST = 256;
const INPUT = LIST + 4 * MOST_ROWS;
const OUTPUT = INPUT + MOST_STRIDE;

let simd: { readonly copy: Kernel; readonly bytes: Uint8Array; readonly list: Uint32Array } | undefined | null;

function load(): typeof simd {
  const memory = newMemory(OUTPUT + MOST_STRIDE);
  const copy = memory && compile(copyCells(), memory);
  if (!copy) return null;
  const bytes = new Uint8Array(memory.buffer);
  for (const size of [1, 2, 4, 8]) for (let i = 0; i < 16; i++) bytes[16 * size + i] = i ^ (size - 1);
  return { copy, bytes, list: new Uint32Array(bytes.buffer, LIST, MOST_ROWS) };
}

/** Whether rows ascend, and lie close enough to be worth copying in with those between them. */
function isDense(rows: Uint32Array, count: number): boolean {
  if (rows[count - 1] - rows[0] > 16 * count) return false;
  for (let i = 1; i < count; i++) if (rows[i] <= rows[i - 1]) return false;
  return true;
}

/**
 * Copies the longer runs, where that pays, and gives the runs that are left. It may clear the rest of the records, so
 * it must come first.
 */
export function copyLongRuns(
  runs: readonly Run[],
  rows: Uint32Array | undefined,
  count: number,
  into: Uint8Array,
  stride: number,
): readonly Run[] {
  const long = runs.filter(({ size, data }) => size >= 16 && Math.max(data.stride, size) <= MOST_STRIDE);
  const bytes = count * long.reduce((sum, { size }) => sum + size, 0);
  if (bytes < 2 ** 12 || stride > MOST_STRIDE || (rows && !isDense(rows, count))) return runs;
  if (simd === undefined) simd = load();
  if (!simd) return runs;

  const { copy, bytes: memory, list } = simd;
  const blockRows = Math.max(1, Math.floor(BLOCK_BYTES / Math.max(stride, ...long.map(({ data }) => data.stride))));
  memory.fill(0, OUTPUT, OUTPUT + blockRows * stride);
  if (!rows) for (let i = 0; i < blockRows; i++) list[i] = i;
  for (let done = 0, length; done < count; done += length) {
    const first = rows ? rows[done] : done;
    length = rows ? listRows(rows, done, count, blockRows, list) : Math.min(blockRows, count - done);
    for (const { data, target, size, swap } of long) {
      const start = data.offset + first * data.stride;
      memory.set(data.bytes.subarray(start, start + list[length - 1] * data.stride + size), INPUT);
      copy(LIST, LIST + 4 * length, INPUT, data.stride, OUTPUT + target, stride, size, 16 * swap);
    }
    into.set(memory.subarray(OUTPUT, OUTPUT + length * stride), done * stride);
  }
  return runs.filter((run) => !long.includes(run));
}

/** Lists the selected rows of the block that starts at `rows[from]`, counted from that row, and gives their number. */
function listRows(rows: Uint32Array, from: number, count: number, blockRows: number, list: Uint32Array): number {
  const first = rows[from];
  let length = 0;
  for (; from + length < count && rows[from + length] - first < blockRows; length++)
    list[length] = rows[from + length] - first;
  return length;
}
