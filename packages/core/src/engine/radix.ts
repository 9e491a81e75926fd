// A stable radix sort of signed words, each with its row, as compiled loops.

import {
  add,
  advance,
  bitAnd,
  cacheAligned,
  type Code,
  compile,
  get,
  I32,
  I64,
  int,
  type Kernel,
  load128,
  load32,
  newMemory,
  operation,
  Routine,
  set,
  shiftLeft,
  shiftRight,
  simd,
  store128,
  store32,
  V128,
} from "./assembler.js";
import { highWords, lowWords, wordsAt } from "./lanes.js";

/** The most bits that one pass sorts by. More would scatter the rows over more places than the cache holds. */
const MOST_BITS = 11;
/** The memory starts with the counts of the digits, and then the four vectors of a survey. */
const SURVEY = 4 * 2 ** MOST_BITS;
const FIRST_PAIR = SURVEY + 128;
const [FROM, END, LEAST, SHIFT, MASK] = Array(5).keys();
const [ROWS, TO] = [2, 3];

/** `(from, end, rows, to)`: pairs words with rows, and notes their extremes, differing bits and descents. */
function pairing(): Routine {
  const routine = new Routine(4);
  const first = routine.hold(V128, load128(get(FROM)));
  const zeros = simd("v128.xor")(first, first);
  const [least, most, differing, descents] = [first, first, zeros, zeros].map((start) => routine.variable(V128, start));
  routine.loop(FROM, get(END), 16, () => {
    const [words, before, rows] = [get(FROM), add(get(FROM), int(-4)), get(ROWS)].map((at) =>
      routine.hold(V128, load128(at)),
    );
    routine.steps.push(
      set(least, simd("i32x4.min_s")(get(least), words)),
      set(most, simd("i32x4.max_s")(get(most), words)),
      set(differing, simd("v128.or")(get(differing), simd("v128.xor")(words, before))),
      set(descents, simd("v128.or")(get(descents), simd("i32x4.lt_s")(words, before))),
      store128(get(TO), wordsAt(0, 4, 1, 5)(words, rows)),
      store128(add(get(TO), int(16)), wordsAt(2, 6, 3, 7)(words, rows)),
      advance(ROWS, int(16)),
      advance(TO, int(32)),
    );
  });
  [least, most, differing, descents].forEach((found, i) =>
    routine.steps.push(store128(int(SURVEY + 16 * i), get(found))),
  );
  return routine;
}

/** `(from, end, rows, to)`: parts pairs into words, which go to `to`, and rows. */
function parting(): Routine {
  const routine = new Routine(4);
  routine.loop(FROM, get(END), 32, () => {
    const pairs = [0, 16].map((at) => routine.hold(V128, load128(add(get(FROM), int(at)))));
    routine.steps.push(store128(get(TO), lowWords(...pairs)), store128(get(ROWS), highWords(...pairs)));
    routine.steps.push(advance(ROWS, int(16)), advance(TO, int(16)));
  });
  return routine;
}

/** `(from, end, least, shift, mask)`: adds 8 to the count of each pair's digit, and may first copy the pair to that address. */
function counting(moves: boolean): Routine {
  const routine = new Routine(5);
  routine.loop(FROM, get(END), 8, () => {
    const pair: Code = routine.hold(I64, operation("i64.load", 0, 0)(get(FROM)));
    const distance = operation("i32.sub")(operation("i32.wrap_i64")(pair), get(LEAST));
    const digit = routine.hold(I32, shiftLeft(bitAnd(shiftRight(distance, get(SHIFT)), get(MASK)), int(2)));
    const place = routine.hold(I32, load32(digit));
    routine.steps.push(store32(digit, add(place, int(8))));
    if (moves) routine.steps.push(operation("i64.store", 0, 0)(place, pair));
  });
  return routine;
}

/** Sorts both by the words. */
export type PairSorter = (words: Int32Array, rows: Int32Array) => void;

/** For up to `most` rows, of which each takes 16 bytes. Undefined where there is no WebAssembly, or no room. */
export function pairSorter(most: number): PairSorter | undefined {
  const half = cacheAligned(4 * most + 64);
  const memory = 4 * half < 2 ** 30 ? newMemory(FIRST_PAIR + 4 * half) : undefined;
  const kernels = memory && [pairing(), parting(), counting(false), counting(true)].map((one) => compile(one, memory));
  if (!kernels || kernels.includes(undefined)) return undefined;
  const [pair, part, count, move] = kernels as Kernel[];
  const all = new Int32Array(memory.buffer);
  const found = (i: number): Int32Array => all.subarray(SURVEY / 4 + 4 * i, SURVEY / 4 + 4 * i + 4);

  return (words, rows) => {
    const { length } = words;
    // Short lists lie close together, within the cache.
    const span = cacheAligned(4 * length + 16);
    let [from, to] = [FIRST_PAIR + 2 * span, FIRST_PAIR];
    all.set(words, to / 4);
    all.set(rows, (to + span) / 4);
    // The loop looks one word back, and up to three ahead.
    all[to / 4 - 1] = words[0];
    all.fill(words[length - 1], to / 4 + length, to / 4 + length + 4);
    pair(to, to + 4 * length, to + span, from);
    if (!found(3).includes(-1)) return;

    // It passes only over the bits in which the words differ.
    const [least, differing] = [Math.min(...found(0)), found(2).reduce((a, b) => a | b)];
    const [low, high] = [31 - Math.clz32(differing & -differing), 32 - Math.clz32(Math.max(...found(1)) - least)];
    const passes = Math.ceil((high - low) / Math.min(MOST_BITS, 32 - Math.clz32(length)));
    const bits = Math.ceil((high - low) / passes);
    for (let shift = low; shift < high; shift += bits, [from, to] = [to, from]) {
      all.fill(0, 0, 1 << bits);
      count(from, from + 8 * length, least, shift, (1 << bits) - 1);
      for (let digit = 0, at = to; digit < 1 << bits; digit++) {
        const bytes = all[digit];
        all[digit] = at;
        at += bytes;
      }
      move(from, from + 8 * length, least, shift, (1 << bits) - 1);
    }
    part(from, from + 8 * length, to + span, to);
    words.set(all.subarray(to / 4, to / 4 + length));
    rows.set(all.subarray((to + span) / 4, (to + span) / 4 + length));
  };
}
