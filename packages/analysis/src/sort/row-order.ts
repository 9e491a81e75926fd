import type { PairSorter } from "@funtools-ts/core/internal";
import type { KeyWords } from "./keys.js";
import { RowBuffer } from "./row-buffer.js";

/** What `RowOrder` and the keys hold for each row, beside the row itself. */
export const ORDER_BYTES = 28;
/** Up to this many rows, insertion beats counting. */
const FEW = 32;
/** From this many, compiled loops repay the copying. */
const MANY = 256;
/** Fewer in all do not repay compiling them. */
const FEWEST_COMPILED = 2 ** 12;
/** The most bits that one pass sorts by. More would scatter the rows over more places than the cache holds. */
const MOST_BITS = 11;

/** A stable radix sort, one word of the keys at a time, which looks at later words only among rows that still tie. */
export class RowOrder {
  private rows = new Int32Array(0);
  private words = new Int32Array(0);
  private spareRows = new Int32Array(0);
  private spareWords = new Int32Array(0);
  private readonly counts = new Int32Array(2 ** MOST_BITS);
  /** The start, end, key and word of each group of rows that agree in all earlier words. */
  private readonly pending: number[] = [];

  private compiled: PairSorter | undefined;

  constructor(private readonly newSorter?: (most: number) => PairSorter | undefined) {}

  /** The first `length` rows in ascending order. The result lasts until the next call. */
  sort(keys: readonly KeyWords[], length: number): Int32Array {
    if (length > this.rows.length) {
      const room = this.rows.length > 0 ? Math.ceil(1.25 * length) : length;
      [this.rows, this.words, this.spareRows, this.spareWords] = [0, 1, 2, 3].map(() => new Int32Array(room));
      this.compiled = room < FEWEST_COMPILED ? undefined : this.newSorter?.(room);
    }
    const { rows, pending } = this;
    countUp(rows, length);
    if (keys.length > 0) this.refine(keys, 0, length, 0, 0, 0);
    while (pending.length > 0) {
      const [start, end, key, word] = pending.splice(-4);
      this.refine(keys, start, end, key, word, 0);
    }
    return rows.subarray(0, length);
  }

  private refine(
    keys: readonly KeyWords[],
    start: number,
    end: number,
    key: number,
    word: number,
    depth: number,
  ): void {
    const { words } = this;
    const hasMore = word + 1 < keys[key].fill(this.rows, start, end, word, words);
    if (end - start >= MANY && this.compiled) this.compiled(words.subarray(start, end), this.rows.subarray(start, end));
    else if (end - start > FEW) this.sortByWord(start, end);
    else this.insert(start, end);

    const nextKey = hasMore ? key : key + 1;
    const nextWord = hasMore ? word + 1 : 0;
    if (nextKey === keys.length) return;
    for (let from = start, to = start + 1; from < end; from = to++) {
      while (to < end && words[to] === words[from]) to++;
      if (to - from === 1) continue;
      // Long strings would overflow the stack.
      if (depth < 16) this.refine(keys, from, to, nextKey, nextWord, depth + 1);
      else this.pending.push(from, to, nextKey, nextWord);
    }
  }

  /** It passes only over the bits in which the words differ from the least. */
  private sortByWord(start: number, end: number): void {
    let { rows, words, spareRows, spareWords } = this;
    let least = words[start];
    let most = least;
    let differing = 0;
    let isAscending = true;
    for (let i = start + 1; i < end; i++) {
      const word = words[i];
      if (word < least) least = word;
      if (word > most) most = word;
      differing |= word ^ words[i - 1];
      isAscending &&= word >= words[i - 1];
    }
    if (isAscending) return;
    const [low, high] = [31 - Math.clz32(differing & -differing), 32 - Math.clz32(most - least)];
    const passes = Math.ceil((high - low) / Math.min(MOST_BITS, 32 - Math.clz32(end - start)));
    const bits = Math.ceil((high - low) / passes);
    const counts = this.counts.subarray(0, 1 << bits);
    for (let pass = 0; pass < passes && low + pass * bits < 32; pass++) {
      scatter(rows, words, spareRows, spareWords, start, end, least, low + pass * bits, counts);
      [rows, words, spareRows, spareWords] = [spareRows, spareWords, rows, words];
    }
    if (rows === this.rows) return;
    this.rows.set(rows.subarray(start, end), start);
    this.words.set(words.subarray(start, end), start);
  }

  private insert(start: number, end: number): void {
    const { rows, words } = this;
    for (let i = start + 1; i < end; i++) {
      const row = rows[i];
      const word = words[i];
      let at = i;
      for (; at > start && words[at - 1] > word; at--) {
        rows[at] = rows[at - 1];
        words[at] = words[at - 1];
      }
      rows[at] = row;
      words[at] = word;
    }
  }
}

function countUp(rows: Int32Array, length: number): void {
  for (let row = 0; row < length; row++) rows[row] = row;
}

/** One stable pass, by the digit at `shift` of each word's distance from the least. */
function scatter(
  rows: Int32Array,
  words: Int32Array,
  toRows: Int32Array,
  toWords: Int32Array,
  start: number,
  end: number,
  least: number,
  shift: number,
  counts: Int32Array,
): void {
  const mask = counts.length - 1;
  counts.fill(0);
  for (let i = start; i < end; i++) counts[((words[i] - least) >>> shift) & mask]++;
  for (let digit = 0, at = start; digit <= mask; digit++) {
    const count = counts[digit];
    counts[digit] = at;
    at += count;
  }
  for (let i = start; i < end; i++) {
    const word = words[i];
    const at = counts[((word - least) >>> shift) & mask]++;
    toRows[at] = rows[i];
    toWords[at] = word;
  }
}

/** Some of a buffer's rows, in blocks that each last until the next step. */
export function* inBlocks(
  held: RowBuffer,
  rows: Int32Array,
  blockBytes: number,
  block = new RowBuffer(held.columns),
): Generator<RowBuffer> {
  for (let next = 0; next < rows.length; next += block.length) {
    block.gather(held, rows.subarray(next), blockBytes);
    yield block;
  }
}
