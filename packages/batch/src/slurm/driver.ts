// The driver's part: it submits an array and a job that depends on it, and waits for both.

import { randomUUID } from "node:crypto";
import { mkdirSync, rmSync } from "node:fs";
import { setImmediate as turn, setTimeout as sleep } from "node:timers/promises";
import { throwIfAborted } from "@funtools-ts/core";
import { jsonLines, readJson, writeJson } from "../files.js";
import type { Run } from "../folder.js";
import type { SlurmOptions } from "../types.js";
import { activeJobs, mostTasks, sbatchWords, slurm, type Submission } from "./commands.js";
import type { Job } from "./jobs.js";

const LONGEST_PAUSE_MILLISECONDS = 10_000;
/** A controller that restarts does not answer for a while. */
const PATIENCE_MILLISECONDS = 300_000;

const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

export async function submit(
  run: Run,
  job: Omit<Job, "starts">,
  options: SlurmOptions,
  signal?: AbortSignal,
): Promise<void> {
  const { todo } = run.plan;
  const chunk = Math.max(options.chunk ?? Math.ceil(Math.sqrt(todo)), Math.ceil(todo / mostTasks()));
  const starts: number[] = [];
  let [count, position] = [0, 0];
  for (const work of jsonLines(run.path("todo.jsonl"))) {
    if (count++ % chunk === 0) starts.push(position);
    position += Buffer.byteLength(JSON.stringify(work)) + 1;
  }
  writeJson(run.path("job.json"), { ...job, starts } satisfies Job, 0o600);
  mkdirSync(run.path("logs"));

  const { words, throttle } = sbatchWords(options.sbatch);
  const submission = {
    name: `fun-batch-${randomUUID().slice(0, 8)}`,
    user: process.getuid?.() ?? 0,
    ids: [] as string[],
  };
  const sbatch = (step: string, log: string, ...own: string[]): string => {
    const plugins = job.plugins.map((name) => `--plugin=${name}`);
    const command = [
      process.execPath,
      job.program,
      "batch-step",
      step,
      run.folder.path(),
      String(run.number),
      ...plugins,
    ];
    const output = `--output=${run.path("logs").replaceAll("%", "%%")}/${log}`;
    const script = `#!/bin/sh\ncd ${quoted(process.cwd())} && exec ${command.map(quoted).join(" ")}\n`;
    const printed = slurm("sbatch", [`--job-name=${submission.name}`, output, ...words, "--parsable", ...own], script);
    const id = /^\d+/m.exec(printed)?.[0] ?? "";
    submission.ids.push(id);
    writeJson(run.path("slurm.json"), submission satisfies Submission);
    return id;
  };
  writeJson(run.path("slurm.json"), submission);
  try {
    const array = sbatch("task", "task-%a.log", `--array=0-${starts.length - 1}${throttle}`);
    sbatch("gather", "gather.log", `--dependency=afterany:${array}`);
    // A Ctrl-C that came meanwhile is heard now.
    const stop = (): void => cancel(run);
    signal?.addEventListener("abort", stop);
    await turn();
    signal?.removeEventListener("abort", stop);
    throwIfAborted(signal);
  } catch (error) {
    cancel(run);
    if (submission.ids.length === 0) rmSync(run.path("slurm.json"));
    throw error;
  }
}

/** It does not wait for the event loop, since the process may be about to end. */
function cancel(run: Run): void {
  const { name, user, ids } = readJson(run.path("slurm.json")) as Submission;
  // The job that gathers goes first, or the end of the array would start it.
  for (const words of [...ids.toReversed().map((id) => [id]), [`--user=${user}`, `--name=${name}`]]) {
    try {
      slurm("scancel", words);
    } catch {
      // It has ended, or --status will show it.
    }
  }
}

export async function waitFor(run: Run, signal: AbortSignal | undefined, onPoll?: () => void): Promise<void> {
  const stop = (): void => cancel(run);
  if (signal?.aborted) stop();
  signal?.addEventListener("abort", stop);
  try {
    for (let start = Date.now(), answered = start; ; ) {
      const pause = Math.min(250 + (Date.now() - start) / 20, LONGEST_PAUSE_MILLISECONDS);
      await sleep(pause, undefined, signal && { signal }).catch(() => throwIfAborted(signal));
      try {
        if (activeJobs(run, true).length === 0) return;
        answered = Date.now();
      } catch (error) {
        if (Date.now() - answered > PATIENCE_MILLISECONDS) throw error;
      }
      onPoll?.();
    }
  } finally {
    signal?.removeEventListener("abort", stop);
  }
}
