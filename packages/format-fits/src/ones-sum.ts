import { viewOf } from "@funtools-ts/core";

export const ALL_ONES = 0xffffffff;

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
        // A double holds this many words without loss.
        for (const end = Math.min(bytes.length - 3, at + 2 ** 22); at < end; at += 4) sum += view.getUint32(at);
      }
      this.value = sum === 0 ? 0 : ((sum - 1) % ALL_ONES) + 1;
    }
    this.length += bytes.length;
    return this;
  }
}
