// Parquet's hybrid of repeated and bit-packed runs, which holds levels, logicals and the indexes of a dictionary.

import type { DataReader } from "hyparquet";
import type { Output } from "./output.js";

/** The bits that the numbers from 0 to `most` need. */
export function bitWidth(most: number): number {
  return 32 - Math.clz32(most);
}

/** Writes the values less `base`, which leaves up to 24 bits. */
export function writeRuns(output: Output, values: Int32Array, width: number, base = 0): void {
  const count = values.length;
  // A shorter run takes less room among the packed values.
  const shortest = width > 2 ? 8 : 16;
  let start = 0;
  // Packed values come in eights, so a repeated run can start only at every eighth.
  for (let at = 0; at + shortest <= count; ) {
    const value = values[at];
    let end = at + 1;
    // One test, which random values seldom pass.
    const differs = (values[at + 2] ^ value) | (values[at + 5] ^ value) | (values[at + shortest - 1] ^ value);
    if (differs === 0) while (end < count && values[end] === value) end++;
    if (end - at < shortest) {
      at += 8;
      continue;
    }
    if (at > start) writePacked(output, values.subarray(start, at), width, base);
    writeRepeated(output, value - base, end - at, width);
    start = at = end;
  }
  if (count > start) writePacked(output, values.subarray(start), width, base);
}

/** Levels and logicals stand after their size in bytes. */
export function withLength(output: Output, write: () => void): void {
  const start = output.length;
  output.addUint32(0);
  write();
  output.view.setUint32(start, output.length - start - 4, true);
}

export function writeRepeated(output: Output, value: number, count: number, width: number): void {
  if (count === 0) return;
  output.addVarint(2 * count);
  for (let shift = 0; shift < width; shift += 8) output.addByte(value >> shift);
}

function writePacked(output: Output, values: Int32Array, width: number, base: number): void {
  const eights = (values.length + 7) >> 3;
  // A rare value between long runs takes less room as a run of its own.
  let runs = eights === 1 ? 1 : Infinity;
  for (let i = 1; eights === 1 && i < values.length; i++) if (values[i] !== values[i - 1]) runs++;
  if (runs * (1 + Math.ceil(width / 8)) <= width) {
    for (let start = 0, end = 1; start < values.length; start = end++) {
      while (end < values.length && values[end] === values[start]) end++;
      writeRepeated(output, values[start] - base, end - start, width);
    }
    return;
  }
  output.addVarint(2 * eights + 1);
  packBits(output, values, width, eights * width, base);
}

/** Adds `size` bytes: the values less `base`, the lowest bit first, and then zeros. */
function packBits(output: Output, values: Int32Array, width: number, size: number, base = 0): void {
  output.reserve(size + 4);
  const { view } = output;
  const count = values.length | 0;
  let at = output.length | 0;
  let i = 0;
  let word = 0;
  let bits = 0;
  if (width <= 13) {
    i = count & ~7;
    at = packEights(values.subarray(0, i), width | 0, base | 0, view, at);
  }
  // Each store is of a whole word, of which the next keeps the bytes that were full.
  for (; i < count; i++, bits &= 7) {
    word |= (values[i] - base) << bits;
    view.setInt32(at, word, true);
    bits = (bits + width) | 0;
    at = (at + (bits >> 3)) | 0;
    word >>= bits & 24;
  }
  output.length += size;
  output.bytes.fill(0, bits > 0 ? at + 1 : at, output.length);
}

/** Eight values of up to 13 bits fill whole bytes, and each two fit a word with the bits left over before them. */
function packEights(values: Int32Array, width: number, base: number, view: DataView, at: number): number {
  const pair = 2 * width;
  const bases = (base + (base << width)) | 0;
  const [second, third, fourth] = [pair, 2 * pair, 3 * pair];
  for (let i = 0; i < values.length; i = (i + 8) | 0, at = (at + width) | 0) {
    const a = (values[i] + (values[i + 1] << width) - bases) | 0;
    const b = (a >>> (second & ~7)) | ((values[i + 2] + (values[i + 3] << width) - bases) << (second & 7));
    const c =
      (b >>> ((third & ~7) - (second & ~7))) | ((values[i + 4] + (values[i + 5] << width) - bases) << (third & 7));
    const d =
      (c >>> ((fourth & ~7) - (third & ~7))) | ((values[i + 6] + (values[i + 7] << width) - bases) << (fourth & 7));
    view.setInt32(at, a, true);
    view.setInt32((at + (second >> 3)) | 0, b, true);
    view.setInt32((at + (third >> 3)) | 0, c, true);
    view.setInt32((at + (fourth >> 3)) | 0, d, true);
  }
  return at;
}

function readVarint(reader: DataReader): number {
  for (let value = 0, factor = 1; factor < 2 ** 35; factor *= 128) {
    const byte = reader.view.getUint8(reader.offset++);
    value += (byte & 127) * factor;
    if (byte < 128) return value;
  }
  throw new Error("a run's length is out of range");
}

/** Whether the runs start with `count` times the same level. It leaves the reader where it was. */
export function startsWithRun(reader: DataReader, level: number, count: number): boolean {
  const ahead = { ...reader };
  const header = readVarint(ahead);
  return header % 2 === 0 && header / 2 >= count && ahead.view.getUint8(ahead.offset) === level;
}

/** Fills `into` from runs that reach no further than the reader's view. */
export function readRuns(reader: DataReader, width: number, into: Int32Array): void {
  const { view } = reader;
  for (let done = 0; done < into.length; ) {
    const header = readVarint(reader);
    const [length, isPacked] = [Math.floor(header / 2), header % 2 === 1];
    const end = Math.min(into.length, done + (isPacked ? 8 * length : length));
    if (isPacked) {
      unpackBits(view, reader.offset, width, into, done, end);
      reader.offset += length * width;
    } else {
      let value = 0;
      for (let shift = 0; shift < width; shift += 8) value |= view.getUint8(reader.offset++) << shift;
      into.fill(value, done, end);
    }
    done = end;
  }
}

/** Puts the places of the zeros among `count` levels of one bit in `into`, and gives their number. */
export function findZeros(reader: DataReader, count: number, into: Int32Array): number {
  const { view } = reader;
  let found = 0;
  for (let done = 0; done < count; ) {
    const header = readVarint(reader);
    const [length, isPacked] = [Math.floor(header / 2), header % 2 === 1];
    const end = Math.min(count, done + (isPacked ? 8 * length : length));
    if (isPacked) found = zerosOfBits(view, reader.offset, done, end, into, found);
    else if (view.getUint8(reader.offset) === 0) while (done < end) into[found++] = done++;
    reader.offset += isPacked ? length : 1;
    done = end;
  }
  return found;
}

function zerosOfBits(
  view: DataView,
  offset: number,
  start: number,
  end: number,
  into: Int32Array,
  found: number,
): number {
  for (let first = start | 0, at = offset | 0; first < end; first += 8) {
    let zeros = ~view.getUint8(at++) & (end - first < 8 ? (1 << (end - first)) - 1 : 255);
    for (; zeros !== 0; zeros &= zeros - 1) into[found++] = first + 31 - Math.clz32(zeros & -zeros);
  }
  return found;
}

function unpackBits(view: DataView, offset: number, width: number, into: Int32Array, start: number, end: number): void {
  let i = start;
  // One load holds two values of up to 12 bits, or one of up to 25, wherever in a byte they start.
  if (width > 0 && width <= 25 && view.byteLength < 2 ** 27 && offset < view.byteLength) {
    const eights = Math.min((end - start) >> 3, Math.max(0, Math.floor((view.byteLength - offset - 4) / width)));
    const [stop, mask] = [(start + 8 * eights) | 0, (1 << width) - 1];
    let bit = offset << 3;
    for (; width <= 12 && i < stop; i += 2, bit = (bit + width + width) | 0) {
      const word = view.getInt32(bit >> 3, true) >> (bit & 7);
      into[i] = word & mask;
      into[i + 1] = (word >> width) & mask;
    }
    for (; i < stop; i++, bit = (bit + width) | 0) into[i] = (view.getInt32(bit >> 3, true) >> (bit & 7)) & mask;
    offset += eights * width;
  }
  for (let held = 0, bits = 0; i < end; i++) {
    let value = 0;
    for (let got = 0; got < width; ) {
      if (bits === 0) {
        held = view.getUint8(offset++);
        bits = 8;
      }
      const taken = Math.min(bits, width - got);
      value |= (held & ((1 << taken) - 1)) << got;
      held >>= taken;
      bits -= taken;
      got += taken;
    }
    into[i] = value;
  }
}
