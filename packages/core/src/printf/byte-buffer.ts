let encoder: TextEncoder | undefined;

/** Bytes that grow as text is added. Set `length` to 0 to use it again. */
export class ByteBuffer {
  /** The storage, of which the first `length` bytes count. `reserve` may replace it. */
  bytes: Uint8Array;
  length = 0;

  constructor(capacity = 256) {
    this.bytes = new Uint8Array(capacity);
  }

  /** Makes room for `count` more bytes, and gives the storage. */
  reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) this.grow(count);
    return this.bytes;
  }

  addByte(byte: number): void {
    this.reserve(1)[this.length++] = byte;
  }

  addBytes(bytes: Uint8Array): void {
    const count = bytes.length;
    const into = this.reserve(count);
    if (count > 24) into.set(bytes, this.length);
    else for (let i = 0, at = this.length; i < count; i++) into[at++] = bytes[i];
    this.length += count;
  }

  /** Adds text as UTF-8. */
  addText(text: string): void {
    const into = this.reserve(text.length * 3);
    let at = this.length;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 127) {
        encoder ??= new TextEncoder();
        at += encoder.encodeInto(text.slice(i), into.subarray(at)).written;
        break;
      }
      into[at++] = code;
    }
    this.length = at;
  }

  /** The bytes so far, with no copy. */
  view(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  private grow(count: number): void {
    const larger = new Uint8Array(Math.max(this.length + count, this.bytes.length * 2));
    larger.set(this.view());
    this.bytes = larger;
  }
}
