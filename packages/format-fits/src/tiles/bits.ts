import { FunError } from "@funtools-ts/core";

export function damaged(problem: string): FunError {
  return new FunError("BAD_DATA", problem);
}

/** Reads bits, the highest of each byte first. Past the end it reads zeros, which `check` then reports. */
export class BitReader {
  /** In bits. */
  position: number;

  constructor(
    private readonly bytes: Uint8Array,
    firstByte = 0,
  ) {
    this.position = 8 * firstByte;
  }

  /** Up to 25 bits. */
  read(count: number): number {
    const { bytes, position } = this;
    const at = position >>> 3;
    const word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
    this.position += count;
    return count === 0 ? 0 : (word << (position & 7)) >>> (32 - count);
  }

  alignToByte(): void {
    this.position = (this.position + 7) & ~7;
  }

  check(): void {
    if (this.position > 8 * this.bytes.length) throw damaged("its data end too soon");
  }
}
