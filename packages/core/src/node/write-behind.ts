import type { Store } from "../model/source.js";
import type { FileStore } from "./descriptor.js";

/** A file that stays below this size is written at once, as starting Node's thread pool would cost more. */
const DIRECT_BYTES = 2 ** 24;
const BUFFER_BYTES = 2 ** 22;

/** Gathers what is added to a large file in one buffer while the other is being written, so writing overlaps with work. */
export class WriteBehind implements Store {
  size = 0;
  private pair: Uint8Array[] | undefined;
  /** The bytes in the first buffer, which are the last of the file. */
  private filled = 0;
  /** Once it has failed, so does every later call. */
  private writing: Promise<void> = Promise.resolve();

  constructor(private readonly file: FileStore) {}

  async write(bytes: Uint8Array, position = this.size): Promise<void> {
    if (position !== this.size || position < DIRECT_BYTES) {
      // The bytes may lie in the buffer, which stays as it is until more are added.
      if (this.pair) await this.drain();
      if (bytes.length > 0) this.size = Math.max(this.size, position + bytes.length);
      await this.file.write(bytes, position);
      return;
    }
    for (let done = 0; done < bytes.length; ) {
      const part = bytes.subarray(done, done + BUFFER_BYTES - this.filled);
      const [buffer] = this.buffers;
      if (part.buffer !== buffer.buffer || part.byteOffset !== this.filled) buffer.set(part, this.filled);
      this.filled += part.length;
      this.size += part.length;
      done += part.length;
      if (this.filled === BUFFER_BYTES) await this.send();
    }
  }

  async room(length: number): Promise<Uint8Array | undefined> {
    if (this.size < DIRECT_BYTES || length > BUFFER_BYTES) return undefined;
    if (this.filled + length > BUFFER_BYTES) await this.send();
    return this.buffers[0].subarray(this.filled, this.filled + length);
  }

  async read(into: Uint8Array, position: number): Promise<number> {
    if (this.pair) await this.drain();
    return this.file.read(into, position);
  }

  /** Resolves when everything is in the file. */
  async drain(): Promise<void> {
    await this.send();
    await this.writing;
  }

  async end(): Promise<void> {
    if (this.pair) await this.drain();
    this.pair = undefined;
  }

  private get buffers(): Uint8Array[] {
    return (this.pair ??= [new Uint8Array(BUFFER_BYTES), new Uint8Array(BUFFER_BYTES)]);
  }

  private async send(): Promise<void> {
    // A read may have sent the buffer meanwhile.
    for (let last; last !== this.writing; ) await (last = this.writing);
    if (this.filled === 0) return;
    this.writing = this.file.writeAside(this.buffers[0].subarray(0, this.filled), this.size - this.filled);
    // The next call reports a failure.
    this.writing.catch(() => undefined);
    this.buffers.reverse();
    this.filled = 0;
  }
}
