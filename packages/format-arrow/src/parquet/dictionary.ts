import { bytesOf } from "@funtools-ts/core";
import { Room } from "../room.js";
import { Output } from "./output.js";
import { bitWidth } from "./runs.js";

/** The distinct values of a column chunk in the plain encoding, and each value's place among them. */
export interface Dictionary {
  readonly count: number;
  readonly words: Uint8Array;
  readonly indexes: Int32Array;
  /** What is to be taken from each of `indexes`. */
  readonly base?: number;
}

/** Integers that span less than this are looked up in a table, with no hash. */
const NARROW_SPAN = 2 ** 17;
const MOST_WORDS = 2 ** 17;
const MOST_WORD_BYTES = 2 ** 20;
/** Values that are made to collide must not take quadratic time. */
const MOST_PROBES = 256;

/** Finds dictionaries, each of which lasts until the next. It gives none that would save no room. */
export class DictionaryFinder {
  private readonly slots = new Room("i32");
  private readonly indexes = new Room("i32");
  private readonly firsts = new Room("i32");
  private readonly words = new Output();

  /** For integers from `least` to `least + span`. */
  ofIntegers(values: Int32Array, least: number, span: number): Dictionary | undefined {
    if (ascends(values)) return undefined;
    if (span >= NARROW_SPAN) return this.ofCells(bytesOf(values), values.length);
    const slots = this.slots.first(span + 1).fill(-1);
    const [indexes, words] = [this.indexes.first(values.length), this.firsts.first(span + 1)];
    // Once this many are seen, listing the whole span takes no more bits and few more words, and spares the look-ups.
    const width = bitWidth(span);
    const dense = Math.max((1 << width) >> 1, span - Math.floor((values.length * width) / 1024));
    let count = 0;
    for (let i = 0; i < values.length && count <= dense; i++) {
      const slot = (values[i] - least) | 0;
      let index = slots[slot];
      if (index < 0) {
        words[count] = values[i];
        slots[slot] = index = count++;
      }
      indexes[i] = index;
    }
    if (count <= dense)
      return ifSmaller({ count, words: bytesOf(words.subarray(0, count)), indexes }, values.byteLength);
    for (let i = 0; i <= span; i++) words[i] = least + i;
    return ifSmaller({ count: span + 1, words: bytesOf(words), indexes: values, base: least }, values.byteLength);
  }

  /** For `length` plain values, each of which starts at its place in `starts`, or else all of one size. */
  ofCells(plain: Uint8Array, length: number, starts?: Uint32Array): Dictionary | undefined {
    const most = Math.min(MOST_WORDS, length >> 1);
    const [size, bits] = [(plain.length / length) | 0, bitWidth(most) + 1];
    const slots = this.slots.first(1 << bits).fill(-1);
    const [indexes, firsts, { words }] = [this.indexes.first(length), this.firsts.first(most + 1), this];
    words.length = firsts[0] = 0;
    let count = 0;
    for (let i = 0; i < length; i++) {
      const start = starts ? starts[i] : i * size;
      const end = starts ? starts[i + 1] : start + size;
      let hash = 0;
      for (let at = start; at < end; at++) hash = Math.imul(hash ^ plain[at], 0x2c1b3c6d) + 1;
      let slot = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) >>> (32 - bits);
      // A string starts with its length, so none is taken for a longer one.
      for (let probes = 0; slots[slot] >= 0 && !holdsAt(words.bytes, firsts[slots[slot]], plain, start, end); ) {
        if (++probes > MOST_PROBES) return undefined;
        slot = (slot + 1) & (slots.length - 1);
      }
      if (slots[slot] < 0) {
        if (count === most || (count > 0 && words.length + end - start > MOST_WORD_BYTES)) return undefined;
        words.reserve(end - start);
        for (let at = start; at < end; at++) words.bytes[words.length++] = plain[at];
        slots[slot] = count++;
        firsts[count] = words.length;
      }
      indexes[i] = slots[slot];
    }
    return ifSmaller({ count, words: words.written(), indexes }, plain.length);
  }
}

/** As the numbers of rows and of sources do. */
function ascends(values: Int32Array): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] <= values[i - 1]) return false;
  return true;
}

function holdsAt(words: Uint8Array, first: number, plain: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (words[first++] !== plain[at]) return false;
  return true;
}

function ifSmaller(dictionary: Dictionary, plainBytes: number): Dictionary | undefined {
  const { count, words, indexes } = dictionary;
  return words.length + (indexes.length * bitWidth(count - 1)) / 8 < plainBytes ? dictionary : undefined;
}
