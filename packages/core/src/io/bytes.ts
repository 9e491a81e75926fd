import { FunError } from "../errors.js";
import type { Source } from "./types.js";

/** Large enough to make the cost of a read vanish, and small enough to stay in the processor's cache. */
export const CHUNK_BYTES = 2 ** 20;

export function truncated(source: Source, what: string): FunError {
  return new FunError("TRUNCATED", `the file is truncated: it ends inside ${what}`, { file: source.name });
}

/** Reads exactly `length` bytes; `what` names them if the file ends first. */
export async function readExactly(source: Source, position: number, length: number, what: string): Promise<Uint8Array> {
  if (source.size !== undefined && position + length > source.size) throw truncated(source, what);
  const bytes = new Uint8Array(length);
  if ((await source.read(bytes, position)) < length) throw truncated(source, what);
  return bytes;
}

/**
 * The bytes from `start` to `end` or to the end of the source, in chunks that last until the next step. Each but the
 * last has `size` bytes.
 */
export async function* readChunks(
  source: Pick<Source, "read">,
  start = 0,
  end = Infinity,
  size = CHUNK_BYTES,
): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(Math.max(0, Math.min(size, end - start)));
  for (let position = start; position < end; position += size) {
    const wanted = Math.min(size, end - position);
    const got = await source.read(buffer.subarray(0, wanted), position);
    if (got > 0) yield buffer.subarray(0, got);
    if (got < wanted) return;
  }
}
