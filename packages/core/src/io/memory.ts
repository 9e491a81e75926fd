import type { Scratch, Sink, Source } from "./types.js";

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
  get bytes(): Uint8Array {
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

export interface MemorySink extends Sink {
  /** The file, once the output is closed. */
  readonly bytes: Uint8Array;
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
      const gzip = new Blob([store.bytes as Uint8Array<ArrayBuffer>])
        .stream()
        .pipeThrough(new CompressionStream("gzip"));
      const packed = new Uint8Array(await new Response(gzip).arrayBuffer());
      await store.close();
      await store.write(packed);
    },
    abort: () => store.close(),
  };
}
