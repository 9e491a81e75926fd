import { type FunError, viewOf } from "@funtools-ts/core";
import { damaged } from "./bits.js";

// Rice coding of the differences between neighbours (White and Becker 1998; FITS standard 4.0, section 10.4.1).
// A block starts with a code: 0 if all differences are zero, else 1 + the number of low bits that are stored plainly.
// The high part of each difference is in unary. The highest code means that whole differences are stored.

/** By bytes in a pixel: the bits in a block's code, and the count of low bits that stands for "whole differences". */
const CODES: Readonly<Record<number, readonly [codeBits: number, whole: number] | undefined>> = {
  1: [3, 6],
  2: [4, 14],
  4: [5, 25],
};

export const RICE_BLOCK = 32;

let padded = new Uint8Array(0);
let paddedView = viewOf(padded);

export function riceCode(pixelBytes: number, blockSize: number): readonly [codeBits: number, whole: number] {
  const code = CODES[pixelBytes];
  if (code && blockSize >= 1) return code;
  throw damaged(`Rice cannot have BYTEPIX ${pixelBytes} and BLOCKSIZE ${blockSize}`);
}

/** Ones after the data end any run of zeros, so a loop needs a test only once a block. */
export function paddedLength(length: number, blockSize: number, pixels: number): number {
  return length + 5 * Math.min(blockSize, pixels) + 16;
}

export const riceIsDamaged = (): FunError => damaged("its Rice data are damaged");

/** Decodes as many pixels from a tile's start as `pixels` has room for. */
export function decodeRice(bytes: Uint8Array, pixelBytes: number, blockSize: number, pixels: Int32Array): void {
  const code = riceCode(pixelBytes, blockSize);
  const room = paddedLength(bytes.length, blockSize, pixels.length);
  if (padded.length < room) paddedView = viewOf((padded = new Uint8Array(2 * room)));
  padded.set(bytes);
  padded.fill(0xff, bytes.length, room);
  if (!decodeBlocks(paddedView, 8 * bytes.length, 8 * pixelBytes, code[0], code[1], blockSize, pixels)) {
    throw riceIsDamaged();
  }
}

function decodeBlocks(
  view: DataView,
  endBit: number,
  pixelBits: number,
  codeBits: number,
  whole: number,
  blockSize: number,
  pixels: Int32Array,
): boolean {
  const unused = 32 - pixelBits;
  let last = view.getInt32(0) >> unused;
  let bit = pixelBits;
  for (let i = 0; i < pixels.length; ) {
    const end = Math.min(pixels.length, i + blockSize);
    const low = (peek(view, bit) >>> (32 - codeBits)) - 1;
    bit += codeBits;
    if (low > whole) return false;
    if (low < 0) {
      for (; i < end; i++) pixels[i] = (last << unused) >> unused;
    } else if (low === whole) {
      for (; i < end; i++, bit += pixelBits) {
        const folded = ((peek(view, bit) & 0xffff0000) | (peek(view, bit + 16) >>> 16)) >>> unused;
        last = (last + ((folded >>> 1) ^ -(folded & 1))) | 0;
        pixels[i] = (last << unused) >> unused;
      }
    } else {
      for (; i < end; i++) {
        let high = 0;
        let word = peek(view, bit);
        for (; word >>> 8 === 0; word = peek(view, bit)) {
          high += 24;
          bit += 24;
        }
        const zeros = Math.clz32(word);
        bit += zeros + 1;
        // Two shifts, as one of 32 bits would be none.
        const folded = ((high + zeros) << low) | ((peek(view, bit) >>> 1) >>> (31 - low));
        bit += low;
        last = (last + ((folded >>> 1) ^ -(folded & 1))) | 0;
        pixels[i] = (last << unused) >> unused;
      }
    }
    if (bit > endBit) return false;
  }
  return true;
}

/** At least 25 bits from a position, at the top of a word. */
function peek(view: DataView, bit: number): number {
  return view.getInt32(bit >>> 3) << (bit & 7);
}

/** Codes pixels of 1, 2 or 4 bytes in blocks of `RICE_BLOCK`. */
export function encodeRice(pixels: Int32Array, pixelBytes: 1 | 2 | 4): Uint8Array {
  const [codeBits, whole] = riceCode(pixelBytes, RICE_BLOCK);
  const pixelBits = 8 * pixelBytes;
  const unused = 32 - pixelBits;
  const bytes = new Uint8Array(pixels.length * (pixelBytes + 1) + 16);
  const view = viewOf(bytes);
  let bit = 0;
  const put = (value: number, count: number): void => {
    if (count > 0) view.setInt32(bit >>> 3, view.getInt32(bit >>> 3) | ((value << (32 - count)) >>> (bit & 7)));
    bit += count;
  };
  const putWhole = (value: number): void => {
    if (pixelBits > 16) put(value >>> 16, 16);
    put(value, Math.min(16, pixelBits));
  };

  const folded = new Uint32Array(RICE_BLOCK);
  let last = pixels[0];
  putWhole(last);
  for (let start = 0; start < pixels.length; start += RICE_BLOCK) {
    const count = Math.min(RICE_BLOCK, pixels.length - start);
    let sum = 0;
    for (let i = 0; i < count; i++) {
      const difference = ((pixels[start + i] - last) << unused) >> unused;
      last = pixels[start + i];
      folded[i] = (difference << 1) ^ (difference >> 31);
      sum += folded[i];
    }
    // With about log2 of the mean as low bits, the unary parts average under three bits.
    const low = Math.min(whole, Math.max(0, 31 - Math.clz32(sum / count)));
    put(sum === 0 ? 0 : low + 1, codeBits);
    for (let i = 0; sum > 0 && i < count; i++) {
      if (low === whole) {
        putWhole(folded[i]);
      } else {
        bit += folded[i] >>> low;
        put(folded[i] | (1 << low), low + 1);
      }
    }
  }
  return bytes.subarray(0, (bit + 7) >>> 3);
}
