// Exact order statistics in bounded memory. Each pass over the values narrows the ranges in which the wanted ranks lie,
// until a range holds one value or few enough to be sorted.

import { FunError } from "../errors.js";
import { HOST_IS_LITTLE_ENDIAN } from "../model/numeric.js";
import type { RunVisitor } from "./cell-runs.js";

/** The values of a cell from `low` to `high`. */
export interface Range {
  readonly cell: number;
  readonly low: number;
  readonly high: number;
  readonly count: number;
  /** How many of the cell's values lie below. */
  readonly below: number;
  /** `whole` if it is all the cell's values, and `loose` if its ends need not be among them. */
  readonly kind?: "whole" | "loose" | undefined;
  /** The ranks that are sought in it, from 0 in the cell, ascending. */
  readonly ranks: readonly number[];
}

const MOST_SORTED = 2 ** 15;
const FEW_RANGES = 12;
const MOST_BINS = 2 ** 11;
/** A count, a least and a greatest value. */
const PER_BIN = 3;
/** What a range itself takes, in doubles. */
const PER_RANGE = 32;
const HIGH_WORD = HOST_IS_LITTLE_ENDIAN ? 1 : 0;

export class RankSearch {
  private waiting: Range[] = [];
  private next: IteratorResult<Range>;

  /** `ranges` has at most one for each cell. `room` is in doubles. */
  constructor(
    private readonly cells: number,
    private readonly ranges: Iterator<Range>,
    private readonly room: number,
    private readonly found: (cell: number, rank: number, value: number) => void,
  ) {
    this.next = ranges.next();
  }

  /** What is to see every value in the next pass, and to be ended after it. Undefined when all ranks are found. */
  pass(): { readonly add: RunVisitor; readonly end: () => void } | undefined {
    const ranges = this.take();
    if (ranges.length === 0) return undefined;
    const slots = new Slots(this.cells, ranges, (range) => this.binsOf(range));
    return {
      add: slots.add,
      end: () => ranges.forEach((range, i) => this.narrow(range, slots.of(i), slots.isRough(i))),
    };
  }

  /** 0 for a range whose values are collected. */
  private binsOf({ count }: Range): number {
    const fits = count <= Math.min(MOST_SORTED, this.room / 4);
    return fits ? 0 : Math.max(4, Math.floor(Math.min(MOST_BINS, count / 32, this.room / 16)));
  }

  private take(): Range[] {
    const taken: Range[] = [];
    for (let size = 0; size < this.room || taken.length === 0; ) {
      let range = this.waiting.pop();
      if (!range) {
        if (this.next.done) break;
        [range, this.next] = [this.next.value, this.ranges.next()];
      }
      if (range.low === range.high) {
        for (const rank of range.ranks) this.found(range.cell, rank, range.low);
      } else {
        taken.push(range);
        size += PER_RANGE + (PER_BIN * this.binsOf(range) || range.count);
      }
    }
    return taken.sort((a, b) => a.cell - b.cell || a.below - b.below);
  }

  private narrow(range: Range, slot: Float64Array, isRough: boolean): void {
    const { cell, ranks } = range;
    let { below } = range;
    if (this.binsOf(range) === 0) {
      if (slot.length !== range.count) throw changed();
      slot.sort();
      for (const rank of ranks) this.found(cell, rank, slot[rank - below]);
      return;
    }
    for (let at = 0, next = 0; at < slot.length; below += slot[at], at += PER_BIN) {
      const [count, first] = [slot[at], next];
      while (next < ranks.length && ranks[next] < below + count) next++;
      if (next === first) continue;
      if (count === range.count && range.kind !== "loose") throw changed();
      const [low, high] = isRough ? edgesOf(range, this.binsOf(range), at / PER_BIN) : [slot[at + 1], slot[at + 2]];
      this.waiting.push({
        cell,
        low,
        high,
        count,
        below,
        kind: isRough ? "loose" : undefined,
        ranks: ranks.slice(first, next),
      });
    }
    if (below !== range.below + range.count) throw changed();
  }
}

export function changed(): FunError {
  return new FunError("BAD_DATA", "the values changed between two passes over them");
}

/** The places in a range's line of a table. START and END are of what it has in the slots. */
const LOW = 0;
const HIGH = 1;
const HIGH_ORIGIN = 2;
const LOW_ORIGIN = 3;
const SCALE = 4;
const START = 5;
const END = 6;
/** Above 0 for rough bins, which only count, and go by the high words alone. That is quicker on a cell's first pass. */
const SHIFT = 7;
const LINE = 8;

/** What the values of some ranges, which are in order, leave in one pass: themselves, or their histogram. */
class Slots {
  private readonly table: Float64Array;
  /** For each cell, its first range. */
  private readonly firsts: Int32Array;
  private readonly slots: Float64Array;

  constructor(cells: number, ranges: readonly Range[], binsOf: (range: Range) => number) {
    const bins = ranges.map(binsOf);
    this.slots = new Float64Array(ranges.reduce((sum, { count }, i) => sum + (PER_BIN * bins[i] || count), 0));
    this.table = new Float64Array(LINE * ranges.length);
    this.firsts = new Int32Array(cells + 1);
    const ends = new Float64Array(2);
    const words = new Int32Array(ends.buffer);
    let start = 0;
    ranges.forEach(({ cell, low, high, count, kind }, i) => {
      this.firsts[cell + 1]++;
      ends.set([low, high]);
      const sign = words[HIGH_WORD] < 0 ? -1 : 1;
      const origin = [sign * (words[HIGH_WORD] & 0x7fffffff), sign * (words[1 - HIGH_WORD] >>> 0)] as const;
      const scale = bins[i] && (bins[i] - 0.5) / doublesBetween(origin[0], origin[1], words, 1);
      const shift = kind === "whole" && bins[i] > 0 ? shiftOf(low, high, bins[i]) : 0;
      this.table.set([low, high, ...origin, scale, start, start + PER_BIN * bins[i], shift], LINE * i);
      for (let bin = 0; bin < bins[i]; bin++, start += PER_BIN)
        [this.slots[start + 1], this.slots[start + 2]] = [Infinity, -Infinity];
      if (bins[i] === 0) start += count;
    });
    for (let cell = 0; cell < cells; cell++) this.firsts[cell + 1] += this.firsts[cell];
  }

  isRough(range: number): boolean {
    return this.table[LINE * range + SHIFT] > 0;
  }

  of(range: number): Float64Array {
    return this.slots.subarray(this.table[LINE * range + START], this.table[LINE * range + END]);
  }

  readonly add: RunVisitor = (values, runs) => {
    const { table, firsts, slots } = this;
    const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
    for (let k = 0, from = 0; k < runs.length; from = runs[k + 1], k += 2) {
      const first = firsts[runs[k]];
      const end = firsts[runs[k] + 1];
      if (end - first > FEW_RANGES) this.addEach(first, end, values, words, from, runs[k + 1]);
      else
        for (let range = first; range < end; range++)
          addToRange(table, LINE * range, slots, values, words, from, runs[k + 1]);
    }
  };

  /** Seeks each value's range among many. */
  private addEach(first: number, end: number, values: Float64Array, words: Int32Array, from: number, to: number): void {
    const { table, slots } = this;
    for (let i = from; i < to; i++) {
      let range = first;
      for (let last = end - 1; range < last; ) {
        const middle = (range + last) >> 1;
        if (values[i] > table[LINE * middle + HIGH]) range = middle + 1;
        else last = middle;
      }
      addToRange(table, LINE * range, slots, values, words, i, i + 1);
    }
  }
}

/**
 * How many doubles lie from an origin, given by its two words, up to a value. Bins that are equal in this measure divide
 * any range, whatever its outliers.
 */
function doublesBetween(high: number, low: number, words: Int32Array, index: number): number {
  const word = words[2 * index + HIGH_WORD];
  const sign = (word >> 31) | 1;
  return (sign * (word & 0x7fffffff) - high) * 2 ** 32 + (sign * (words[2 * index + 1 - HIGH_WORD] >>> 0) - low);
}

/** The high word of a double as a number that never falls as the double grows. */
function magnitude(words: Int32Array, index: number): number {
  const word = words[((index << 1) + HIGH_WORD) | 0];
  return ((word & 0x7fffffff) ^ (word >> 31)) - (word >> 31);
}

const probe = new Float64Array(1);
const probeWords = new Int32Array(probe.buffer);

function magnitudeOf(value: number): number {
  probe[0] = value;
  return magnitude(probeWords, 0);
}

function leastOfMagnitude(size: number): number {
  [probeWords[HIGH_WORD], probeWords[1 - HIGH_WORD]] = [Math.abs(size), size > 0 ? 0 : -1];
  return size > 0 ? probe[0] : -probe[0];
}

function shiftOf(low: number, high: number, bins: number): number {
  return 32 - Math.clz32((magnitudeOf(high) - magnitudeOf(low)) / bins);
}

/** The least and the greatest value that a rough bin can hold. */
function edgesOf({ low, high }: Range, bins: number, bin: number): [low: number, high: number] {
  const width = 2 ** shiftOf(low, high, bins);
  const first = magnitudeOf(low) + bin * width;
  const last = first + width - 1;
  return [bin === 0 ? low : leastOfMagnitude(first), last >= magnitudeOf(high) ? high : -leastOfMagnitude(-last)];
}

function addToRange(
  table: Float64Array,
  line: number,
  slots: Float64Array,
  values: Float64Array,
  words: Int32Array,
  from: number,
  to: number,
): void {
  if (table[line + SCALE] === 0) collect(table, line, slots, values, from, to);
  else if (table[line + SHIFT] > 0) fillRoughBins(table, line, slots, values, words, from, to);
  else fillBins(table, line, slots, values, words, from, to);
}

function collect(
  table: Float64Array,
  line: number,
  slots: Float64Array,
  values: Float64Array,
  from: number,
  to: number,
): void {
  const low = table[line + LOW];
  const high = table[line + HIGH];
  let end = table[line + END] | 0;
  // One branch, as each test alone is a matter of chance.
  for (let i = from; i < to; i++) if (+(values[i] >= low) & +(values[i] <= high)) slots[end++] = values[i];
  table[line + END] = end;
}

function fillBins(
  table: Float64Array,
  line: number,
  slots: Float64Array,
  values: Float64Array,
  words: Int32Array,
  from: number,
  to: number,
): void {
  const low = table[line + LOW];
  const high = table[line + HIGH];
  const highOrigin = table[line + HIGH_ORIGIN];
  const lowOrigin = table[line + LOW_ORIGIN];
  const scale = table[line + SCALE];
  const start = table[line + START] | 0;
  for (let i = from; i < to; i++) {
    const value = values[i];
    if ((+(value >= low) & +(value <= high)) === 0) continue;
    const at = start + PER_BIN * ((doublesBetween(highOrigin, lowOrigin, words, i) * scale) | 0);
    slots[at]++;
    if (value < slots[at + 1]) slots[at + 1] = value;
    if (value > slots[at + 2]) slots[at + 2] = value;
  }
}

function fillRoughBins(
  table: Float64Array,
  line: number,
  slots: Float64Array,
  values: Float64Array,
  words: Int32Array,
  from: number,
  to: number,
): void {
  const origin = table[line + HIGH_ORIGIN] | 0;
  const start = table[line + START] | 0;
  const shift = table[line + SHIFT] | 0;
  const step = PER_BIN | 0;
  for (let i = from; i < to; i++) {
    if (values[i] === values[i]) slots[(start + Math.imul(step, (magnitude(words, i) - origin) >>> shift)) | 0]++;
  }
}
