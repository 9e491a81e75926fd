import { type Header, isFunError, readChunks, type Source, viewOf } from "@funtools-ts/core";
import { dataPadding } from "./hdu.js";

export const ALL_ONES = 0xffffffff;

/** The halves of this many bytes' words add up to less than 2^31. */
const PIECE_BYTES = 2 ** 16;

/** In integers, which are quicker than doubles: the high halves, and the whole words with their carries dropped. */
function sumOfWords(view: DataView, from: number, end: number): number {
  let high = 0;
  let wrapped = 0;
  let at = from;
  for (; at + 12 < end; at += 16) {
    const a = view.getInt32(at);
    const b = view.getInt32(at + 4);
    const c = view.getInt32(at + 8);
    const d = view.getInt32(at + 12);
    high = (high + (a >>> 16) + (b >>> 16) + (c >>> 16) + (d >>> 16)) | 0;
    wrapped = (wrapped + a + b + c + d) | 0;
  }
  let sum = high * 2 ** 16 + ((wrapped - (high << 16)) | 0);
  for (; at < end; at += 4) sum += view.getUint32(at);
  return sum;
}

/** The 32-bit ones' complement sum of bytes that come in pieces. */
export class OnesSum {
  private length = 0;

  constructor(public value = 0) {}

  add(bytes: Uint8Array): this {
    const view = viewOf(bytes);
    for (let at = 0; at < bytes.length; ) {
      let sum = this.value;
      if ((this.length + at) % 4 !== 0 || at + 4 > bytes.length) {
        sum += bytes[at] * 256 ** (3 - ((this.length + at++) % 4));
      } else {
        const end = at + (Math.min(bytes.length - at, PIECE_BYTES) & ~3);
        sum += sumOfWords(view, at, end);
        at = end;
      }
      this.value = sum === 0 ? 0 : ((sum - 1) % ALL_ONES) + 1;
    }
    this.length += bytes.length;
    return this;
  }
}

/** The DATASUM of an HDU, added up from the reads that others make, so that a pipe or a gzip file is read once. */
export class ReadingSum {
  private readonly sum = new OnesSum();
  private next: number;
  private readonly end: number;

  constructor(
    private readonly header: Header,
    start: number,
    private readonly length: number,
  ) {
    [this.next, this.end] = [start, start + length];
  }

  offer(bytes: Uint8Array, position: number): void {
    const stop = Math.min(this.end, position + bytes.length);
    if (position > this.next || stop <= this.next) return;
    this.sum.add(bytes.subarray(this.next - position, stop - position));
    this.next = stop;
  }

  /** Reads the rest. Undefined if that has passed in a pipe. */
  async complete(source: Source): Promise<number | undefined> {
    try {
      let position = this.next;
      for await (const chunk of readChunks(source, position, this.end)) {
        this.offer(chunk, position);
        position += chunk.length;
      }
    } catch (error) {
      if (isFunError(error, "BAD_STATE")) return undefined;
      throw error;
    }
    return this.sum.add(dataPadding(this.header, this.length)).value;
  }
}
