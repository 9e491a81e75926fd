import type { Transform } from "node:stream";
import { createGunzip, createGzip } from "node:zlib";
import type { ByteWriter } from "../io/types.js";

// zlib runs on another thread, and this much output may wait, so that it overlaps with our own work.
const OPTIONS = { chunkSize: 2 ** 19, readableHighWaterMark: 2 ** 22 };

function send(stream: Transform, bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => stream.write(bytes, (error) => (error ? reject(error) : resolve())));
}

export async function* gunzip(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const stream = createGunzip(OPTIONS);
  async function feed(): Promise<void> {
    for await (const chunk of chunks) await send(stream, chunk);
    stream.end();
  }
  feed().catch((error: unknown) => stream.destroy(error as Error));
  yield* stream as AsyncIterable<Uint8Array>;
}

export function gzip(writer: ByteWriter): ByteWriter {
  const stream = createGzip(OPTIONS);
  async function drain(): Promise<void> {
    for await (const chunk of stream as AsyncIterable<Uint8Array>) await writer.write(chunk);
  }
  const drained = drain();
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
