import { setImmediate as turn } from "node:timers/promises";
import { throwIfAborted } from "@funtools-ts/core";

/** Await it in a long loop: now and then it gives signals and timers their turn. */
export function pacer(signal?: AbortSignal): () => Promise<void> | undefined {
  let last = Date.now();
  return () => {
    throwIfAborted(signal);
    if (Date.now() - last < 100) return undefined;
    last = Date.now();
    return turn();
  };
}
