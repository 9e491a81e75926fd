import { viewOf } from "@funtools-ts/core";

/** Bytes that grow at their end. Their memory is used again after `length` is set back. */
export class Output {
  bytes = new Uint8Array(1024);
  view = viewOf(this.bytes);
  length = 0;

  /** Makes room for `count` more bytes. */
  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const grown = new Uint8Array(Math.max(2 * this.bytes.length, this.length + count));
    grown.set(this.written());
    [this.bytes, this.view] = [grown, viewOf(grown)];
  }

  written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  add(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  addByte(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  addUint32(value: number): void {
    this.reserve(4);
    this.view.setUint32(this.length, value, true);
    this.length += 4;
  }

  /** Seven bits to a byte, the lowest first. */
  addVarint(value: number): void {
    for (; value >= 128; value = Math.floor(value / 128)) this.addByte((value % 128) + 128);
    this.addByte(value);
  }
}
