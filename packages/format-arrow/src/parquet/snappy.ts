// Most pages of measurements do not shrink. The libraries' compressors pass over those at 300 MB/s, which was a quarter
// of the time of writing a table. This one strides through them, and copies them once.

import { viewOf } from "@funtools-ts/core";
import type { Output } from "./output.js";

/** No copy reaches out of its block, so a distance fits 16 bits. */
const BLOCK_BYTES = 2 ** 16;
const HASH_BITS = 14;
/** Where in the block four bytes of each hash were last seen. */
const seen = new Uint16Array(2 ** HASH_BITS);

/** Adds `input` in Snappy's raw format. */
export function compressSnappy(input: Uint8Array, output: Output): void {
  output.addVarint(input.length);
  output.reserve(input.length + Math.ceil(input.length / 6) + 32);
  for (let start = 0; start < input.length; start += BLOCK_BYTES) {
    output.length = compressBlock(input.subarray(start, start + BLOCK_BYTES), output.bytes, output.length);
  }
}

/** Like the functions below, it writes from `to` on, and gives where it ended. */
function compressBlock(block: Uint8Array, into: Uint8Array, to: number): number {
  const view = viewOf(block);
  const size = block.length | 0;
  seen.fill(0);
  let done = 0;
  // The step grows by a byte with every 32 places at which nothing is found. A short chance match hardly slows it.
  for (let at = 1, misses = 32; at + 4 <= size; ) {
    const word = view.getInt32(at, true);
    const hash = Math.imul(word, 0x1e35a7bd) >>> (32 - HASH_BITS);
    let earlier = seen[hash];
    seen[hash] = at;
    if (view.getInt32(earlier, true) !== word) {
      at += misses++ >> 5;
      continue;
    }
    let length = 4;
    while (at + length < size && block[earlier + length] === block[at + length]) length++;
    for (; at > done && earlier > 0 && block[earlier - 1] === block[at - 1]; at--, earlier--) length++;
    if (at > done) to = writeLiteral(block, done, at, into, to);
    to = writeCopy(at - earlier, length, into, to);
    done = at += length;
    misses = Math.max(32, misses - 24 * (length - 3));
    if (at + 4 <= size) seen[Math.imul(view.getInt32(at - 1, true), 0x1e35a7bd) >>> (32 - HASH_BITS)] = at - 1;
  }
  return done < size ? writeLiteral(block, done, size, into, to) : to;
}

function writeLiteral(block: Uint8Array, start: number, end: number, into: Uint8Array, to: number): number {
  const last = end - start - 1;
  if (last < 60) {
    into[to++] = last << 2;
    while (start < end) into[to++] = block[start++];
    return to;
  }
  into[to++] = (last < 256 ? 60 : 61) << 2;
  into[to++] = last;
  if (last >= 256) into[to++] = last >> 8;
  into.set(block.subarray(start, end), to);
  return to + last + 1;
}

function writeCopy(distance: number, length: number, into: Uint8Array, to: number): number {
  for (let part; length > 0; length -= part) {
    // The short form needs four bytes left over.
    part = length >= 68 ? 64 : length > 64 ? 60 : length;
    const isShort = part < 12 && distance < 2048;
    into[to++] = isShort ? 1 | ((part - 4) << 2) | ((distance >> 8) << 5) : 2 | ((part - 1) << 2);
    into[to++] = distance;
    if (!isShort) into[to++] = distance >> 8;
  }
  return to;
}
