import { Worker } from "node:worker_threads";
import { FunError } from "../errors.js";
import type { Workers } from "../threads/job.js";

export function startWorkers(script: string | URL, count: number): Workers {
  let failure: FunError | undefined;
  const fail = (reason: string): void => {
    failure ??= new FunError("IO", `a worker thread died: ${reason}`);
  };
  const start = (): Worker =>
    new Worker(typeof script === "string" && script.startsWith("file:") ? new URL(script) : script, {
      // Flags such as --input-type apply to the main program alone.
      execArgv: [],
      // Scans make little garbage, so a small young generation saves memory at no cost.
      resourceLimits: { maxYoungGenerationSizeMb: 4 },
    })
      .on("error", (error) => fail(error.message.split("\n")[0]))
      .on("exit", (status) => status === 0 || fail(`status ${status}`));
  const workers = Array.from({ length: count }, start);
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
