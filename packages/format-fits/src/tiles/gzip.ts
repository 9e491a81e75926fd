import { gunzip, gzip } from "#zlib";
import { damaged } from "./bits.js";

/** The bytes of `count` numbers. With `shuffled` (GZIP_2) the first bytes of all numbers were stored first, and so on. */
export function decodeGzip(bytes: Uint8Array, count: number, shuffled: boolean): Uint8Array {
  let plain: Uint8Array;
  try {
    // The limit keeps a damaged tile from taking more memory than a sound one.
    plain = gunzip(bytes, 8 * count + 1);
  } catch (error) {
    throw damaged(`its gzip stream is damaged (${(error as Error).message})`);
  }
  return shuffled && plain.length % count === 0 ? transpose(plain, count) : plain;
}

export function encodeShuffledGzip(numbers: Uint8Array, size: number): Uint8Array {
  return gzip(transpose(numbers, size), 4);
}

function transpose(bytes: Uint8Array, width: number): Uint8Array {
  const result = new Uint8Array(bytes.length);
  const height = bytes.length / width;
  for (let row = 0, at = 0; row < height; row++) {
    for (let to = row; to < bytes.length; to += height) result[to] = bytes[at++];
  }
  return result;
}
