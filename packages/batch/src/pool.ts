// Runs rows on this machine: all of a run, or the chunk of one task.

import { throwIfAborted } from "@funtools-ts/core";
import type { Run, Work } from "./folder.js";
import { Journal } from "./journal.js";
import type { Presence } from "./presence.js";
import { Worker, type WorkerOptions } from "./worker.js";

interface PoolOptions extends WorkerOptions {
  readonly jobs: number;
  readonly task: number;
  readonly presence: Presence;
  readonly signal?: AbortSignal | undefined;
  readonly onRow?: () => void;
  readonly warn: (message: string) => void;
}

export async function runRows(run: Run, rows: Generator<Work>, options: PoolOptions): Promise<void> {
  const { presence, signal } = options;
  const journal = await Journal.create(run, options.task);
  const workers: Worker[] = [];
  const state = { stopped: false };
  const isStopped = (): boolean => state.stopped;
  const stop = (): void => {
    state.stopped = true;
    for (const worker of workers) void worker.stop();
  };
  const abandon = (): void => Worker.abandon(workers);

  async function work(): Promise<void> {
    let worker: Worker | undefined;
    for (let next; !isStopped() && !(next = rows.next()).done; ) {
      const { row, key, words } = next.value;
      if (!worker) workers.push((worker = new Worker(options)));
      presence.keys.add(key);
      const outcome = await worker.run(words);
      presence.keys.delete(key);
      const failed = outcome.cause !== undefined;
      if (failed && isStopped()) return;
      const bytes = failed ? 0 : worker.stdout.size;
      journal.add({ key, bytes, ...outcome }, worker.stdout.reader.pieces(bytes));
      if (!failed) for (const line of worker.stderr.lines()) options.warn(`row ${row}: ${line}`);
      options.onRow?.();
    }
  }

  throwIfAborted(signal);
  signal?.addEventListener("abort", stop);
  process.on("exit", abandon);
  const loops = Array.from({ length: options.jobs }, work);
  try {
    await Promise.all(loops);
    throwIfAborted(signal);
  } finally {
    stop();
    await Promise.allSettled(loops);
    rows.return(undefined);
    await Promise.all(workers.map((worker) => worker.close()));
    signal?.removeEventListener("abort", stop);
    process.off("exit", abandon);
    await journal.close();
  }
}
