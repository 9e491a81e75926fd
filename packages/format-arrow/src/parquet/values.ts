import { bytesOf, type NumericArray, typeOfArray } from "@funtools-ts/core";
import { Room } from "../room.js";
import { isStringList, type SchemaColumn, type Vector } from "../vector.js";
import { type Dictionary, DictionaryFinder } from "./dictionary.js";
import { Output } from "./output.js";
import { withLength, writeRuns } from "./runs.js";

/** The values of a column chunk that are not null. */
export interface ChunkValues {
  /** In the plain encoding, or as runs if they are logicals. */
  readonly bytes: Uint8Array;
  readonly dictionary?: Dictionary | undefined;
  /** The least and the greatest, as statistics hold them. */
  readonly range?: readonly [Uint8Array, Uint8Array] | undefined;
}

/** Longer strings would swell the footer. */
const MOST_STATED_BYTES = 64;
const SIGN_BIT = 1 << 31;

/** Its results last until the next call. */
export class ValueEncoder {
  private readonly finder = new DictionaryFinder();
  private readonly integers = new Room("i32");
  private readonly starts = new Room("u32");
  private readonly plain = new Output();

  encode(field: SchemaColumn, vector: Vector): ChunkValues {
    this.plain.length = 0;
    if (field.type === "string") return this.strings(vector, isStringList(field));
    const values = withoutNulls(vector);
    if (values.length === 0 && field.type !== "bool") return { bytes: this.plain.written() };
    switch (field.type) {
      case "f32":
      case "f64":
        // Dictionaries seldom pay for reals, and no reader skips groups by the elements of lists.
        return { bytes: bytesOf(values), range: field.list ? undefined : rangeOfReals(values as Float64Array) };
      case "i64":
      case "u64": {
        const plain = bytesOf(values);
        const range = rangeOfLongs(values as BigInt64Array);
        return { bytes: plain, range, dictionary: this.finder.ofCells(plain, values.length) };
      }
      case "bool": {
        const flags = this.widened(values);
        withLength(this.plain, () => writeRuns(this.plain, flags, 1));
        const [least, most] = extremesOf(flags, 0);
        return {
          bytes: this.plain.written(),
          range: flags.length > 0 ? [Uint8Array.of(least), Uint8Array.of(most)] : undefined,
        };
      }
      default: {
        const integers = this.widened(values);
        const plain = bytesOf(integers);
        const [least, most] = extremesOf(integers, field.type === "u32" ? SIGN_BIT : 0);
        const span = (most - least) >>> 0;
        const dictionary = this.finder.ofIntegers(integers, least, span);
        return { bytes: plain, dictionary, range: [bytesOf(Int32Array.of(least)), bytesOf(Int32Array.of(most))] };
      }
    }
  }

  private widened(values: NumericArray): Int32Array {
    if (values.BYTES_PER_ELEMENT === 4) return new Int32Array(values.buffer, values.byteOffset, values.length);
    const integers = this.integers.first(values.length);
    integers.set(values as Int16Array);
    return integers;
  }

  private strings({ rows, values, offsets }: Vector, isListed: boolean): ChunkValues {
    const [text, ends, { plain }] = [values as Uint8Array, offsets as Uint32Array, this];
    const count = isListed ? text.reduce((zeros, byte) => zeros + (byte === 0 ? 1 : 0), 0) : rows;
    const starts = this.starts.first(count + 1);
    plain.reserve(text.length + 4 * count);
    const { bytes, view } = plain;
    let [at, least, most] = [0, 0, 0];
    for (let i = 0, from = 0; i < count; i++) {
      const end = isListed ? text.indexOf(0, from) : ends[i + 1];
      const start = (starts[i] = at);
      view.setUint32(at, end - from, true);
      for (at += 4; from < end; ) bytes[at++] = text[from++];
      if (isListed) from++;
      if (precedes(view, start, least)) least = start;
      else if (precedes(view, most, start)) most = start;
    }
    plain.length = starts[count] = at;
    if (count === 0) return { bytes: plain.written() };
    const [low, high] = [least, most].map((start) => bytes.slice(start + 4, start + 4 + view.getUint32(start, true)));
    return {
      bytes: plain.written(),
      dictionary: this.finder.ofCells(plain.written(), count, starts),
      range: Math.max(low.length, high.length) <= MOST_STATED_BYTES ? [low, high] : undefined,
    };
  }
}

/** Compares two plain strings byte by byte. */
function precedes(view: DataView, a: number, b: number): boolean {
  const aLength = view.getUint32(a, true);
  const bLength = view.getUint32(b, true);
  for (let k = 4, end = 4 + Math.min(aLength, bLength); k < end; k++) {
    const difference = view.getUint8(a + k) - view.getUint8(b + k);
    if (difference !== 0) return difference < 0;
  }
  return aLength < bLength;
}

/** Moves the values together, in place. */
function withoutNulls({ values, missing }: Vector): NumericArray {
  if (!missing) return values;
  let kept = 0;
  for (let i = 0; i < values.length; i++) if (missing[i] === 0) values[kept++] = values[i];
  return values.subarray(0, kept);
}

/** With the sign bit as `flip`, the order is that of unsigned numbers. */
function extremesOf(values: Int32Array, flip: number): [number, number] {
  let least = values[0] ^ flip;
  let most = least;
  for (let i = 0; (i = pastIntegers(values, i, least ^ flip, (most - least) ^ SIGN_BIT)) < values.length; i++) {
    least = Math.min(least, values[i] ^ flip);
    most = Math.max(most, values[i] ^ flip);
  }
  return [least ^ flip, most ^ flip];
}

/** Passes over values that lie within the extremes so far, four to a step, as a step costs as much as its tests. */
function pastIntegers(values: Int32Array, from: number, least: number, flippedSpan: number): number {
  const base = least ^ SIGN_BIT;
  let i = from | 0;
  for (const end = (values.length - 3) | 0; i < end; i = (i + 4) | 0) {
    if (((values[i] - base) | 0) > flippedSpan || ((values[i + 1] - base) | 0) > flippedSpan) break;
    if (((values[i + 2] - base) | 0) > flippedSpan || ((values[i + 3] - base) | 0) > flippedSpan) break;
  }
  return i;
}

function rangeOfLongs(values: BigInt64Array): [Uint8Array, Uint8Array] {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const flip = typeOfArray(values) === "u64" ? SIGN_BIT : 0;
  const isBelow = (a: number, b: number): boolean =>
    words[a + 1] === words[b + 1] ? words[a] >>> 0 < words[b] >>> 0 : (words[a + 1] ^ flip) < (words[b + 1] ^ flip);
  let [least, most] = [0, 0];
  for (let at = 2; at < words.length; at += 2) {
    if (isBelow(at, least)) least = at;
    else if (isBelow(most, at)) most = at;
  }
  return [bytesOf(words.slice(least, least + 2)), bytesOf(words.slice(most, most + 2))];
}

/** As the format asks, NaN is left out, and a zero is -0 at the bottom and +0 at the top. */
function rangeOfReals(values: Float32Array | Float64Array): [Uint8Array, Uint8Array] | undefined {
  let least = Infinity;
  let most = -Infinity;
  let i = 0;
  for (const end = (values.length - 3) | 0; i < end; i = (i + 4) | 0) {
    const a = values[i];
    const b = values[i + 1];
    const c = values[i + 2];
    const d = values[i + 3];
    if (a < least) least = a;
    if (b < least) least = b;
    if (c < least) least = c;
    if (d < least) least = d;
    if (a > most) most = a;
    if (b > most) most = b;
    if (c > most) most = c;
    if (d > most) most = d;
  }
  for (; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  const stated = (value: number): Uint8Array => bytesOf(values.slice(0, 1).fill(value));
  return least > most ? undefined : [stated(least || -0), stated(most || 0)];
}
