// A worker takes as long to start as the program does, so one that is all but sure to be needed starts beside it.

import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import type { Worker } from "node:worker_threads";

/** The commands whose work on a table is a count, which threads share from this size on. */
const COUNTING = /^fun(cnts|hist|image)$/;
const LARGE_BYTES = 2 ** 28;

function isLargeTable(name: string): boolean {
  const path = name.split("[")[0];
  if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) < LARGE_BYTES) return false;
  const [descriptor, head] = [openSync(path, "r"), Buffer.alloc(240)];
  readSync(descriptor, head);
  closeSync(descriptor);
  return /^NAXIS += +0\b/.test(head.toString("latin1", 160));
}

export function earlyWorker(program: string, script: string): Worker | undefined {
  const words = process.argv.slice(2);
  if (!COUNTING.test(program) || process.env.FUN_THREADS || words.some((word) => /^--(threads|plugin)/.test(word)))
    return undefined;
  try {
    // Under a limit on memory, the core must first see whether there is room.
    if (!words.some(isLargeTable) || !/address space +unlimited/.test(readFileSync("/proc/self/limits", "latin1")))
      return undefined;
    if (process.getBuiltinModule("node:os").availableParallelism() < 2) return undefined;
    const threads = process.getBuiltinModule("node:worker_threads");
    const worker = new threads.Worker(script, { execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 4 } });
    // One that fails takes no work.
    worker.on("error", () => undefined).unref();
    return worker;
  } catch {
    return undefined;
  }
}
