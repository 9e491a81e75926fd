import type { Transform } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip, createUnzip, type Unzip, type ZlibReset } from "node:zlib";
import type { ByteWriter } from "../model/source.js";

// zlib runs on another thread, and this much output may wait, so that it overlaps with our own work.
const OPTIONS = { chunkSize: 2 ** 21, readableHighWaterMark: 2 ** 23 };

function send(stream: Transform, bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => stream.write(bytes, (error) => (error ? reject(error) : resolve())));
}

/**
 * Inflates one member and checks its sum. Node's Gunzip would take whatever follows for another member, and drop its
 * last output on finding that it is none. An Unzip whose first byte was zlib's never goes on, yet still reads gzip.
 */
async function memberStream(): Promise<Unzip> {
  const stream = createUnzip(OPTIONS);
  await send(stream, Uint8Array.of(0x78));
  (stream as Unzip & ZlibReset).reset();
  return stream;
}

export async function* gunzip(chunks: AsyncIterable<Uint8Array>, onTrailing?: () => void): AsyncGenerator<Uint8Array> {
  const input = chunks[Symbol.asyncIterator]();
  let rest: Uint8Array = new Uint8Array(0);
  async function has(length: number): Promise<boolean> {
    while (rest.length < length) {
      // The next chunk may come in the same memory.
      rest = Uint8Array.from(rest);
      const next = await input.next();
      if (next.done) return false;
      rest = rest.length > 0 ? Buffer.concat([rest, next.value]) : next.value;
    }
    return true;
  }
  async function feed(stream: Unzip): Promise<void> {
    while (await has(1)) {
      const before = stream.bytesWritten;
      await send(stream, rest);
      rest = rest.subarray(stream.bytesWritten - before);
      if (rest.length > 0) return;
    }
    stream.end();
  }
  do {
    const stream = await memberStream();
    const fed = feed(stream).catch((error: unknown) => void stream.destroy(error as Error));
    yield* stream as AsyncIterable<Uint8Array>;
    await fed;
  } while ((await has(2)) ? rest[0] === 0x1f && rest[1] === 0x8b : rest[0] === 0x1f);
  if (rest.length > 0) onTrailing?.();
}

export function gzip(writer: ByteWriter): ByteWriter {
  const stream = createGzip(OPTIONS);
  const drained = pipeline(stream, async (chunks: AsyncIterable<Uint8Array>) => {
    for await (const chunk of chunks) await writer.write(chunk);
  });
  // A failure surfaces in the next write or in close.
  drained.catch(() => undefined);
  return {
    write: (bytes) => Promise.race([drained, send(stream, bytes).catch(() => drained)]),
    async close() {
      stream.end();
      await drained;
      await writer.close();
    },
    async abort() {
      stream.destroy();
      await drained.catch(() => undefined);
      await writer.abort();
    },
  };
}
