import { MemoryStore } from "./io/memory.js";
import type { Platform } from "./platform.js";

/** Browsers and workers: no files, and scratch space in memory. */
export const webPlatform: Platform = {
  storages: [],
  env: () => undefined,
  scratch: () => new MemoryStore(),

  async *gunzip(chunks) {
    const iterator = chunks[Symbol.asyncIterator]();
    const compressed = new ReadableStream<BufferSource>({
      async pull(controller) {
        const next = await iterator.next();
        if (next.done) controller.close();
        else controller.enqueue(next.value.slice());
      },
    });
    const reader = compressed.pipeThrough(new DecompressionStream("gzip")).getReader();
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
    } finally {
      await reader.cancel().catch(() => undefined);
    }
  },
};
