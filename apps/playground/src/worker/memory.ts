import type { Source } from "funtools-ts";

/** A file up to this size is held in memory, since fetching it from the browser costs far more than a scan. */
const MOST_BYTES = 2 ** 27;
const MOST_MS_UNHEARD = 20;

let lastHeard = 0;

/** Lets the worker hear its messages, such as one that cancels the work at hand. */
export async function hearMessages(): Promise<void> {
  if (performance.now() - lastHeard < MOST_MS_UNHEARD) return;
  await new Promise((resolve) => setTimeout(resolve));
  lastHeard = performance.now();
}

/** The input to scan many times. */
export async function heldIfSmall(file: File): Promise<File | Source> {
  if (file.size > MOST_BYTES) return file;
  const bytes = new Uint8Array(await file.arrayBuffer());
  return {
    name: file.name,
    size: bytes.length,
    access: "random",
    async read(into, position) {
      await hearMessages();
      const part = bytes.subarray(position, position + into.length);
      into.set(part);
      return part.length;
    },
    async close() {},
  };
}
