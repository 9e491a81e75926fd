// Reading a source, and sources and sinks in memory.

import { FunError } from "../errors.js";
import type { Scratch, Sink, Source } from "../model/source.js";

/** Large enough to make the cost of a read vanish, and small enough to stay in the processor's cache. */
export const CHUNK_BYTES = 2 ** 20;

export function truncated(source: Source, what: string): FunError {
  return new FunError("TRUNCATED", `the file is truncated: it ends inside ${what}`, { file: source.name });
}

/** Reads exactly `length` bytes; `what` names them if the file ends first. */
export async function readExactly(source: Source, position: number, length: number, what: string): Promise<Uint8Array> {
  if (source.size !== undefined && position + length > source.size) throw truncated(source, what);
  const bytes = new Uint8Array(length);
  if ((await source.read(bytes, position)) < length) throw truncated(source, what);
  return bytes;
}

/**
 * The bytes from `start` to `end` or to the end of the source, in chunks that last until the next step. Each but the
 * last has `size` bytes.
 */
export async function* readChunks(
  source: Pick<Source, "read">,
  start = 0,
  end = Infinity,
  size = CHUNK_BYTES,
): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(Math.max(0, Math.min(size, end - start)));
  for (let position = start; position < end; position += size) {
    const wanted = Math.min(size, end - position);
    const got = await source.read(buffer.subarray(0, wanted), position);
    if (got > 0) yield buffer.subarray(0, got);
    if (got < wanted) return;
  }
}

export function bytesSource(bytes: Uint8Array, name: string): Source {
  return {
    name,
    size: bytes.length,
    access: "random",
    async read(into, position) {
      const part = bytes.subarray(position, position + into.length);
      into.set(part);
      return part.length;
    },
    async close() {},
  };
}

export function blobSource(blob: Blob): Source {
  return {
    name: "name" in blob && typeof blob.name === "string" ? blob.name : "(blob)",
    size: blob.size,
    access: "random",
    async read(into, position) {
      const part = new Uint8Array(await blob.slice(position, position + into.length).arrayBuffer());
      into.set(part);
      return part.length;
    },
    async close() {},
  };
}

/** A store that grows in memory. */
export class MemoryStore implements Scratch {
  size = 0;
  private buffer = new Uint8Array(0);

  /** What has been written, with no copy. */
  get bytes(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.size);
  }

  async write(bytes: Uint8Array, position = this.size): Promise<void> {
    const end = position + bytes.length;
    if (end > this.buffer.length) {
      const grown = new Uint8Array(Math.max(end, 2 * this.buffer.length));
      grown.set(this.bytes);
      this.buffer = grown;
    }
    this.buffer.set(bytes, position);
    this.size = Math.max(this.size, end);
  }

  read(into: Uint8Array, position: number): Promise<number> {
    return bytesSource(this.bytes, "").read(into, position);
  }

  async close(): Promise<void> {
    this.size = 0;
    this.buffer = new Uint8Array(0);
  }
}

interface MemorySink extends Sink {
  /** The file, once the output is closed. */
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** A target for `create` that keeps the file in memory. The name's suffix picks the format, and `.gz` compresses it. */
export function memorySink(name = "output"): MemorySink {
  const store = new MemoryStore();
  let unpacked = /\.gz$/i.test(name);
  return {
    name,
    appending: false,
    get size() {
      return store.size;
    },
    get bytes() {
      return store.bytes;
    },
    write: (bytes, position) => store.write(bytes, position),
    read: (into, position) => store.read(into, position),
    async settle() {},
    async close() {
      if (!unpacked) return;
      unpacked = false;
      const gzip = new Blob([store.bytes]).stream().pipeThrough(new CompressionStream("gzip"));
      const packed = new Uint8Array(await new Response(gzip).arrayBuffer());
      await store.close();
      await store.write(packed);
    },
    abort: () => store.close(),
  };
}

/** A whole source as text, unless it has more than `limit` bytes. */
export async function readText(source: Source, limit: number): Promise<string> {
  const store = new MemoryStore();
  for await (const chunk of readChunks(source, 0, source.size, 2 ** 16)) {
    if (Math.max(source.size ?? 0, store.size + chunk.length) > limit) {
      throw new FunError("LIMIT", `the file is larger than the limit of ${limit} bytes for text`, {
        file: source.name,
      });
    }
    await store.write(chunk);
  }
  return (await import("@exodus/bytes/encoding-lite.js")).legacyHookDecode(store.bytes, "utf-8");
}
