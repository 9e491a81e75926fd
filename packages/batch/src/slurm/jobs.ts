// What runs on the nodes. They know the run only from the folder.

import { FunError, type Toolkit } from "@funtools-ts/core";
import { jsonLines, readJson } from "../files.js";
import { Folder, inFolder, Run, type Work } from "../folder.js";
import { Results } from "../journal.js";
import { runRows } from "../pool.js";
import { Presence } from "../presence.js";
import { settle } from "../settle.js";
import type { BatchStatus } from "../types.js";
import type { WorkerOptions } from "../worker.js";

/** `job.json`. */
export interface Job extends WorkerOptions {
  readonly jobs?: number | undefined;
  readonly gather?: string | undefined;
  /** Where each task's rows start in `todo.jsonl`. */
  readonly starts: readonly number[];
}

function withJob<T>(name: string, number: number, work: (run: Run, job: Job) => Promise<T>): Promise<T> {
  return inFolder(name, () => {
    const run = new Run(Folder.open(name), number);
    const job = readJson(run.path("job.json")) as Job | undefined;
    if (!job) throw new FunError("BAD_STATE", `a later run has replaced run ${number}`, { file: name });
    return work(run, job);
  });
}

export function taskJob(folder: string, number: number, warn: (message: string) => void): Promise<void> {
  return withJob(folder, number, async (run, job) => {
    const { SLURM_ARRAY_TASK_ID, SLURM_CPUS_PER_TASK, SLURM_CPUS_ON_NODE } = process.env;
    const task = Number(SLURM_ARRAY_TASK_ID);
    if (!(task in job.starts)) throw new FunError("BAD_ARGUMENT", "this is no task of the run's job array");
    // Slurm starts a task anew when its node fails.
    const earlier = new Results(run.folder, `${number}-${task}-`).refresh();
    function* rows(): Generator<Work> {
      for (const work of jsonLines<Work>(run.path("todo.jsonl"), job.starts[task], job.starts.at(task + 1))) {
        const entry = earlier.get(work.key);
        if (!entry || entry.cause !== undefined) yield work;
      }
    }
    const jobs = job.jobs ?? (Number(SLURM_CPUS_PER_TASK ?? SLURM_CPUS_ON_NODE) || 1);
    const presence = new Presence(run.folder, "task");
    try {
      await runRows(run, rows(), { ...job, jobs, task, presence, warn });
    } finally {
      earlier.close();
      presence.leave();
    }
  });
}

export function gatherJob(folder: string, number: number, toolkit: Toolkit): Promise<BatchStatus> {
  return withJob(folder, number, async (run, { gather }) => {
    const results = new Results(run.folder);
    return settle({ run, toolkit }, results.refresh(), gather).finally(() => results.close());
  });
}
