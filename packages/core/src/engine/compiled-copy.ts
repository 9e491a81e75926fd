// Copies of records by a compiled loop.

import { type Run, setCompiledCopier } from "../model/records.js";
import { type Arena, newArena, STAGE_BYTES } from "./arena.js";
import { arenaOf, MOST_ROWS } from "./arenas.js";
import {
  add,
  advance,
  type Code,
  constantBytes,
  get,
  I32,
  int,
  load128,
  load32,
  multiply,
  Routine,
  simd,
  store128,
  swizzle,
} from "./assembler.js";

/** Bytes that go from one place in each row of a source to another in each record, with each `swap` of them reversed. */
export type Move = readonly [from: number, to: number, size: number, swap: number];

interface CopySource {
  readonly stride: number;
  readonly moves: readonly Move[];
}

const [LIST, LIST_END, TO, SOURCES] = Array(4).keys();
const MOST_UNROLLED = 128;

function movePiece(from: Code, to: Code, size: number, swap: number): Code {
  const loaded = size === 16 ? load128(from) : simd(size === 8 ? "v128.load64_zero" : "v128.load32_zero", 0, 0)(from);
  const order = constantBytes((i) => i ^ (swap - 1));
  const store = size === 16 ? store128 : simd(`v128.store${(8 * size) as 8 | 16 | 32 | 64}_lane`, 0, 0, 0);
  return store(to, swap > 1 ? swizzle(loaded, order) : loaded);
}

/** `(list, listEnd, to, ...sources)`: makes a record of each listed row. A source is given as the address of its row 0. */
export function copyRecords(sources: readonly CopySource[], recordBytes: number): Routine {
  const routine = new Routine(SOURCES + sources.length);
  routine.loop(LIST, get(LIST_END), 4, () => {
    const row = routine.hold(I32, load32(get(LIST)));
    sources.forEach(({ stride, moves }, i) => {
      const start = routine.hold(I32, add(get(SOURCES + i), multiply(row, int(stride))));
      for (const [from, to, size, swap] of moves) {
        const move = (at: Code, piece: number): number =>
          routine.steps.push(movePiece(add(start, add(int(from), at)), add(get(TO), add(int(to), at)), piece, swap));
        let done = size > MOST_UNROLLED ? size & ~15 : 0;
        if (done > 0) {
          const at = routine.variable(I32, int(0));
          routine.loop(at, int(done), 16, () => move(get(at), 16));
        }
        for (const piece of [16, 8, 4, 2, 1]) for (; done + piece <= size; done += piece) move(int(done), piece);
      }
    });
    routine.steps.push(advance(TO, int(recordBytes)));
  });
  return routine;
}

/** Less than this does not repay the compiling. */
const FEWEST_BYTES = 2 ** 14;
const MOST_SOURCES = 200;

/** The rows that some runs are taken from: `width` bytes of each, from `offset` on. */
interface Source {
  readonly bytes: Uint8Array;
  readonly offset: number;
  readonly stride: number;
  readonly isInPlace: boolean;
  readonly moves: Move[];
  width: number;
}

/** For copies whose rows all lie outside an arena. */
let spareArena: Arena | undefined;

/** Whether rows ascend, and lie close enough to be worth copying in with those between them. */
function isDense(rows: Uint32Array, count: number): boolean {
  if (rows[count - 1] - rows[0] > 16 * count) return false;
  for (let i = 1; i < count; i++) if (rows[i] <= rows[i - 1]) return false;
  return true;
}

function sourcesOf(runs: readonly Run[], arena: Arena): Source[] {
  const sources: Source[] = [];
  for (const { data, target, size, swap } of [...runs].sort((a, b) => a.data.offset - b.data.offset)) {
    const { bytes, offset, stride } = data;
    let source = sources.find((one) => one.bytes === bytes && one.stride === stride && offset < one.offset + stride);
    if (!source) {
      source = { bytes, offset, stride, isInPlace: arenaOf(bytes) === arena, moves: [], width: 0 };
      sources.push(source);
    }
    source.moves.push([offset - source.offset, target, size, swap]);
    source.width = Math.max(source.width, offset - source.offset + size);
  }
  return sources;
}

/**
 * Copies the runs with one compiled loop, where that pays, and says whether it did. Rows that lie outside the arena go
 * in by blocks, and the records come out by blocks. It clears the rest of the records, so it must come first.
 */
function copyInArena(
  runs: readonly Run[],
  rows: Uint32Array | undefined,
  count: number,
  into: Uint8Array,
  stride: number,
): boolean {
  const covered = runs.reduce((sum, { size }) => sum + size, 0);
  if (count * covered < FEWEST_BYTES) return false;
  const arena = runs.map(({ data }) => arenaOf(data.bytes)).find(Boolean) ?? (spareArena ??= newArena());
  if (!arena) return false;
  const sources = sourcesOf(runs, arena);
  const outside = sources.filter(({ isInPlace }) => !isInPlace);
  const inputBytes = outside.reduce((sum, one) => sum + Math.max(one.stride, one.width), 0);
  const blockRows = Math.min(MOST_ROWS, Math.floor(STAGE_BYTES / Math.max(stride, inputBytes)));
  const isScattered = rows && outside.length > 0 && !isDense(rows, count);
  if (blockRows < 1 || sources.length > MOST_SOURCES || isScattered) return false;
  const key = `${stride} ${sources.map((one) => `${one.stride}:${one.moves.join()}`).join(" ")}`;
  const copy = arena.kernel(key, () => copyRecords(sources, stride));
  if (!copy) return false;

  const { bytes: memory, list, input, output } = arena;
  if (covered < stride) memory.fill(0, output, output + Math.min(count, blockRows) * stride);
  for (let done = 0, length; done < count; done += length) {
    const first = rows ? rows[done] : done;
    length = Math.min(blockRows, count - done);
    if (rows && outside.length > 0) while (rows[done + length - 1] - first >= blockRows) length = (3 * length) >> 2;
    const span = rows ? rows[done + length - 1] - first : length - 1;
    // The list holds rows as the batch numbers them, or counts from the block's first.
    const listed = rows ? first : 0;
    let free = input;
    const addresses = sources.map(({ bytes, offset, stride: step, width, isInPlace }) => {
      const start = offset + first * step;
      if (isInPlace) return bytes.byteOffset + start - listed * step;
      const [at, size] = [free, span * step + width];
      memory.set(bytes.subarray(start, start + size), at);
      free += size;
      return at - listed * step;
    });
    copy(list.byteOffset, arena.setList(rows?.subarray(done), length), output, ...addresses);
    into.set(memory.subarray(output, output + length * stride), done * stride);
  }
  return true;
}

/** Work on much data calls this first. */
export function useCompiledCopies(): void {
  setCompiledCopier({ reaches: arenaOf, copy: copyInArena });
}
