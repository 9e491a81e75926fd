import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Workers } from "../engine/job.js";
import { FunError } from "../errors.js";
import type { ThreadOptions } from "../model/toolkit.js";
import { codeOf } from "./descriptor.js";
import { freeAddressSpace, mostOpenFiles } from "./file-source.js";

/** The address space of a worker's code, stack, heap and allocator, and that which is kept for the main thread. */
const [WORKER_BYTES, MAIN_BYTES] = [2 ** 29, 2 ** 30];
const WORKER_FILES = 16;
/** Such a worker has taken no work, so the others do it all. */
const NEVER_STARTED = ["ERR_WORKER_INIT_FAILED", "EMFILE", "ENFILE"];

/** A worker that cannot reserve its memory ends the whole process, so none is started that might not. */
export function mostThreads(): number {
  const free = freeAddressSpace();
  // More threads than cores only cost time, though a few do no harm.
  const useful = Math.max(free === Infinity ? 8 : 1, availableParallelism());
  return Math.floor(Math.min(useful, 1 + (free - MAIN_BYTES) / WORKER_BYTES, mostOpenFiles() / WORKER_FILES));
}

const takenOver = new WeakSet();

export function startWorkers({ worker: script, started: early }: ThreadOptions, count: number): Workers {
  let failure: FunError | undefined;
  const fail = (reason: string): void => {
    failure ??= new FunError("IO", `a worker thread died: ${reason}`);
  };
  function start(): Worker[] {
    let started = true;
    const onError = (error: Error): void => {
      if (NEVER_STARTED.includes(codeOf(error) ?? "")) started = false;
      else fail(error.message.split("\n")[0]);
    };
    try {
      const worker =
        early instanceof Worker && !takenOver.has(early)
          ? early
          : new Worker(typeof script === "string" && script.startsWith("file:") ? new URL(script) : script, {
              // Flags such as --input-type apply to the main program alone.
              execArgv: [],
              // Scans make little garbage and little code, so small spaces save memory at no cost.
              resourceLimits: { maxYoungGenerationSizeMb: 4, codeRangeSizeMb: 64 },
            });
      takenOver.add(worker);
      return [worker.on("error", onError).on("exit", (status) => status === 0 || !started || fail(`status ${status}`))];
    } catch (error) {
      if (NEVER_STARTED.includes(codeOf(error) ?? "")) return [];
      throw error;
    }
  }
  const workers = Array.from({ length: count }, start).flat();
  // A scan that is dropped halfway must not keep the process alive.
  for (const worker of workers) worker.unref();
  return {
    send(job, wanted) {
      for (const worker of workers.slice(0, wanted)) worker.postMessage(job);
    },
    async check() {
      await new Promise((resolve) => setImmediate(resolve));
      if (failure) throw failure;
    },
    stop() {
      for (const worker of workers) void worker.terminate();
    },
  };
}
