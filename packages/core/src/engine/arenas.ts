// What a reader needs to know of arenas before one is made. Their code loads with the first large scan.

import type { Arena } from "./arena.js";

export const MOST_ROWS = 2 ** 16;

/** The bytes that the process may still reserve. A platform that can tell puts its own function here. */
export const addressSpace = { free: (): number => Infinity };

export const arenas = new WeakMap<ArrayBufferLike, Arena>();

/** This thread's arena in the memory that the bytes lie in. */
export function arenaOf(bytes: Uint8Array): Arena | undefined {
  return arenas.get(bytes.buffer);
}
