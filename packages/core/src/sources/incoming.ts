// A caller's Web or Node stream as a source.

import { FunError, isFunError, untilAborted } from "../errors.js";
import type { ByteStream } from "../model/handle.js";
import type { Host } from "../model/plugin.js";
import type { Source } from "../model/source.js";
import { chunkReader, streamSource } from "./stream.js";

const name = "(stream)";

interface Chunks {
  next(): Promise<{ done?: boolean; value?: unknown }>;
  stop(isWaiting: boolean): unknown;
}

function chunksOf(stream: ByteStream): Chunks {
  if ("getReader" in stream) {
    if (stream.locked) throw new FunError("BAD_STATE", "the stream has another reader", { file: name });
    const reader = stream.getReader();
    return { next: () => reader.read(), stop: () => reader.cancel() };
  }
  const iterator = stream[Symbol.asyncIterator]();
  return {
    next: () => iterator.next(),
    stop(isWaiting) {
      // An iterator ends only once its step has. Otherwise it is gentler: a server can still answer the request.
      if (isWaiting) (stream as { destroy?(): void }).destroy?.();
      return iterator.return?.();
    },
  };
}

/** Closing the source cancels what is left of the stream. */
export function incomingSource(stream: ByteStream, host: Host): Source {
  const chunks = chunksOf(stream);
  let [isWaiting, isClosed] = [false, false];

  async function next(): Promise<IteratorResult<Uint8Array>> {
    isWaiting = true;
    const { done, value } = await untilAborted(chunks.next(), host.signal).catch((cause: unknown) => {
      if (isFunError(cause)) throw cause;
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new FunError("TRUNCATED", `the stream broke off: ${reason}`, { file: name, cause });
    });
    isWaiting = false;
    // A stream that we cancelled must not look like one that has ended.
    if (isClosed) throw new FunError("BAD_STATE", "the file is closed", { file: name });
    if (done) return { done, value: undefined };
    if (ArrayBuffer.isView(value)) return { value: new Uint8Array(value.buffer, value.byteOffset, value.byteLength) };
    throw new FunError("BAD_ARGUMENT", "the stream must give bytes, not text or objects", { file: name });
  }

  async function release(): Promise<void> {
    isClosed = true;
    // A sender that has stalled must not hold up the close.
    Promise.resolve(chunks.stop(isWaiting)).catch(() => undefined);
  }

  return streamSource(() => chunkReader({ [Symbol.asyncIterator]: () => ({ next }) }), { name, host, release });
}
