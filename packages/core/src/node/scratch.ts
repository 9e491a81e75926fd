import { openSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { MemoryStore } from "../io/memory.js";
import type { Scratch } from "../io/types.js";
import { FileStore } from "./descriptor.js";
import { attempt } from "./system-error.js";

const MEMORY_BYTES = 2 ** 23;

/** Scratch space that moves to a file as it grows. The file is unlinked at once, so nothing can leave it behind. */
export function fileScratch(): Scratch {
  const memory = new MemoryStore();
  let file: FileStore | undefined;
  let moving: Promise<void> | undefined;

  async function moveToFile(): Promise<void> {
    const folder = (await import("node:os")).tmpdir();
    const [path, name] = [join(folder, `funtools-${crypto.randomUUID()}`), `scratch space in ${folder}`];
    const store = new FileStore(
      attempt("write", name, () => openSync(path, "wx+", 0o600)),
      name,
      0,
    );
    file = store;
    attempt("write", name, () => unlinkSync(path));
    await store.write(memory.bytes);
    await memory.close();
  }

  const size = (): number => Math.max(memory.size, file?.size ?? 0);
  return {
    get size() {
      return size();
    },
    async write(bytes, position = size()) {
      if (position + bytes.length > MEMORY_BYTES) moving ??= moveToFile();
      if (moving) await moving;
      await (file ?? memory).write(bytes, position);
    },
    async read(into, position) {
      if (moving) await moving;
      return (file ?? memory).read(into, position);
    },
    async close() {
      await moving?.catch(() => undefined);
      file?.close();
      await memory.close();
    },
  };
}
