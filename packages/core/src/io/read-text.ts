import { FunError } from "../errors.js";
import { readChunks } from "./bytes.js";
import { MemoryStore } from "./memory.js";
import type { Source } from "./types.js";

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
