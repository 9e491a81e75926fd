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

/** Undefined unless it is gzip and fits. The library reads the others, and says what is wrong with a damaged one. */
async function unpacked(file: File): Promise<Uint8Array | undefined> {
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform: (chunk, stream) => ((size += chunk.length) > MOST_BYTES ? stream.error() : stream.enqueue(chunk)),
  });
  try {
    const stream = file.stream().pipeThrough(new DecompressionStream("gzip")).pipeThrough(bounded);
    return new Uint8Array(await new Response(stream).arrayBuffer());
  } catch {
    return undefined;
  }
}

export function sourceOf(file: File): Source {
  return {
    name: file.name,
    size: file.size,
    access: "random",
    async read(into, position) {
      const part = new Uint8Array(await file.slice(position, position + into.length).arrayBuffer());
      into.set(part);
      return part.length;
    },
    async close() {},
  };
}

/** The input to scan many times. */
export async function heldIfSmall(file: File): Promise<File | Source> {
  if (file.size > MOST_BYTES) return file;
  const bytes = (await unpacked(file)) ?? new Uint8Array(await file.arrayBuffer());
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
