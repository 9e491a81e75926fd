import { viewOf } from "@funtools-ts/core";

const MAGIC = 0x184d2204;
const [HAS_DICTIONARY, HAS_CONTENT_SIZE, HAS_BLOCK_SUMS] = [1, 8, 16];
const STORED = 2 ** 31;

/** Expands an LZ4 frame. Its blocks may refer to earlier ones, which the library's block decoder cannot follow. */
export function decompressLz4Frame(input: Uint8Array, size: number): Uint8Array {
  const view = viewOf(input);
  const flags = view.getUint8(4);
  if (view.getUint32(0, true) !== MAGIC || flags & HAS_DICTIONARY) throw new Error("a buffer is no LZ4 frame");
  const output = new Uint8Array(size);
  let filled = 0;
  for (let at = flags & HAS_CONTENT_SIZE ? 15 : 7, word; (word = view.getUint32(at, true)) !== 0; ) {
    const block = input.subarray(at + 4, at + 4 + (word % STORED));
    if (word >= STORED) output.set(block, filled);
    filled = word >= STORED ? filled + block.length : expandBlock(block, output, filled);
    at += (word % STORED) + (flags & HAS_BLOCK_SUMS ? 8 : 4);
  }
  return output.subarray(0, filled);
}

/** A block alternates literal bytes and copies of earlier output. Gives the new end of the output. */
function expandBlock(block: Uint8Array, output: Uint8Array, filled: number): number {
  for (let at = 0; at < block.length; ) {
    const token = block[at++];
    let literals = token >> 4;
    if (literals === 15)
      do literals += block[at];
      while (block[at++] === 255);
    if (!(at + literals <= block.length && filled + literals <= output.length))
      throw new Error("an LZ4 block is too long");
    for (const end = at + literals; at < end; ) output[filled++] = block[at++];
    if (at === block.length) break;
    const distance = block[at] | (block[at + 1] << 8);
    at += 2;
    let copies = (token & 15) + 4;
    if (copies === 19)
      do copies += block[at];
      while (block[at++] === 255);
    if (!(distance > 0 && distance <= filled && filled + copies <= output.length))
      throw new Error("an LZ4 copy is out of range");
    for (const end = filled + copies; filled < end; filled++) output[filled] = output[filled - distance];
  }
  return filled;
}
