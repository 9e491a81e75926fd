import { FunError } from "./errors.js";
import type { Plugin } from "./model/plugin.js";
import type { Toolkit, ToolkitOptions } from "./model/toolkit.js";
import type { Platform } from "./open/setup.js";
import { MemoryStore } from "./sources/bytes.js";
import { buildToolkit } from "./toolkit.js";

/** Browsers and workers: no files, and scratch space in memory. */
const webPlatform: Platform = {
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

export * from "./exports.js";

/** A toolkit from a list of plugins. Where two claim the same file or name, the earlier wins. */
export function createToolkit(plugins: readonly Plugin[], options: ToolkitOptions = {}): Toolkit {
  return buildToolkit(webPlatform, plugins, options);
}

/** What the module in a toolkit's `threads.worker` calls: it does that worker's part of a scan. Only Node has them. */
export const serveScans: (plugins: readonly Plugin[]) => Promise<void> = async () => {
  throw new FunError("UNSUPPORTED", "scans are shared among threads only in Node");
};
