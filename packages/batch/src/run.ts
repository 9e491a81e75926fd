// The driver.

import { existsSync, mkdirSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { createToolkit, FunError, type Toolkit } from "@funtools-ts/core";
import { defaultPlugins } from "funtools-ts";
import { jsonLines, readJson } from "./files.js";
import { Folder, inFolder, type Run, type Work } from "./folder.js";
import { isStdout } from "./gather.js";
import { Results } from "./journal.js";
import { planRun, settingsOf } from "./plan.js";
import { runRows } from "./pool.js";
import { Presence } from "./presence.js";
import { settle } from "./settle.js";
import { activeJobs, sbatchWords } from "./slurm/commands.js";
import { submit, waitFor } from "./slurm/driver.js";
import { batchStatus, rowStates } from "./status.js";
import { checkCommand } from "./template.js";
import type { BatchOptions, BatchResult, BatchStatus } from "./types.js";

const MOST_JOBS = 1024;

/**
 * Runs a command for each row of a manifest that is not done yet. A row that fails is counted in the result, and is no
 * error. `signal` stops the workers, or cancels the jobs.
 */
export async function runBatch(options: BatchOptions): Promise<BatchResult> {
  const toolkit = options.toolkit ?? createToolkit(defaultPlugins(), { onWarning: options.onWarning });
  checkOptions(options, toolkit);
  const program = programOf(options.program);
  return inFolder(options.folder, async () => {
    const folder = Folder.create(options.folder);
    const presence = await Presence.ofDriver(folder);
    const results = new Results(folder);
    try {
      await checkGather(options, folder, toolkit);
      await awaitEarlierJobs(folder.latestRun(), options);
      const run = folder.newRun();
      const { kept } = await planRun(run, options, toolkit, results.refresh()).finally(() =>
        folder.keepOnly(folder.latestRun()),
      );
      return { ...(await carryOut(run, { ...options, program, toolkit }, presence, results)), kept };
    } finally {
      results.close();
      presence.leave();
    }
  });
}

type Settled = BatchOptions & { readonly program: string; readonly toolkit: Toolkit };

async function carryOut(run: Run, options: Settled, presence: Presence, results: Results): Promise<BatchStatus> {
  const { program, toolkit, plugins = [], timeout, jobs, gather, signal, onProgress, onOutput } = options;
  const { todo } = run.plan;
  const workers = { program, plugins, timeout, settings: settingsOf(process.env) };
  const slurm = options.slurm === true ? {} : options.slurm;
  if (todo > 0 && slurm) {
    await submit(run, { ...workers, jobs, gather }, slurm, signal);
    if (slurm.detach) return batchStatus(options.folder);
    await waitFor(run, signal, onProgress && (() => onProgress({ done: results.refresh(run).fresh, total: todo })));
  } else if (todo > 0) {
    let done = 0;
    await runRows(run, jsonLines<Work>(run.path("todo.jsonl")), {
      ...{ ...workers, presence, signal, task: 0, jobs: jobs ?? availableParallelism() },
      onRow: () => onProgress?.({ done: ++done, total: todo }),
      warn: options.onWarning ?? console.warn,
    });
  }
  results.refresh();
  // If the job that gathers was cancelled or failed, its work is done here.
  const left = readJson(run.path("outcome.json")) as BatchStatus | undefined;
  const outcome = left ?? (await settle({ run, toolkit, signal }, results, gather));
  if (gather === undefined && onOutput)
    for (const { entry } of rowStates(run, results))
      for (const piece of entry?.printed() ?? []) onOutput(Buffer.from(piece));
  return outcome;
}

/** Jobs outlive a driver that detached or was killed. */
async function awaitEarlierJobs(run: Run | undefined, { slurm, signal, onWarning }: BatchOptions): Promise<void> {
  const jobs = run ? activeJobs(run) : [];
  if (!run || jobs.length === 0) return;
  const busy = `Slurm is still at work here, in job ${jobs.join(" and ")}`;
  if (!slurm || (slurm !== true && slurm.detach))
    throw new FunError("BAD_STATE", `${busy}: wait for that, or use scancel`, { file: run.folder.name });
  (onWarning ?? console.warn)(`${busy}: waiting for that first`);
  await waitFor(run, signal);
}

function checkOptions({ command, jobs, timeout, slurm, gather }: BatchOptions, toolkit: Toolkit): void {
  const refuse = (message: string): never => {
    throw new FunError("BAD_ARGUMENT", message);
  };
  const isCount = (value: number): boolean => Number.isInteger(value) && value >= 1;
  const { chunk, sbatch } = typeof slurm === "object" ? slurm : { chunk: undefined, sbatch: undefined };
  checkCommand(command);
  sbatchWords(sbatch);
  if (jobs !== undefined && !(isCount(jobs) && jobs <= MOST_JOBS))
    refuse(`jobs must be from 1 to ${MOST_JOBS}, not ${jobs}`);
  if (chunk !== undefined && !isCount(chunk)) refuse(`a chunk must have 1 row or more, not ${chunk}`);
  if (timeout !== undefined && !(timeout > 0)) refuse(`the timeout must be more than 0 seconds, not ${timeout}`);
  if (slurm && gather !== undefined && isStdout(toolkit.parse(gather).file))
    refuse("a job of Slurm cannot gather to stdout: name a file");
}

/** A table that cannot be written is to be known before the work, not after it. */
async function checkGather({ gather, manifest }: BatchOptions, folder: Folder, toolkit: Toolkit): Promise<void> {
  if (gather === undefined || isStdout(gather)) return;
  const [target, source] = [gather, manifest].map((name) => toolkit.parse(name).file);
  const [old, input] = [target, source].map((path) => (existsSync(path) ? statSync(path) : undefined));
  if ((old && old.ino === input?.ino && old.dev === input.dev) || resolve(target) === folder.path("failures.csv"))
    throw new FunError("BAD_ARGUMENT", "the gathered table would replace a file that the batch needs", {
      file: gather,
    });
  if (/[:$]/.test(target) || (old && !old.isFile() && !old.isDirectory())) return;
  mkdirSync(dirname(target), { recursive: true });
  await (await toolkit.create(gather)).abort();
}

function programOf(given: string | undefined): string {
  const packages = createRequire(resolve("package.json")).resolve.paths("@funtools-ts/cli") ?? [];
  const candidates = [
    ...packages.map((folder) => join(folder, "@funtools-ts/cli/dist/fun.cjs")),
    ...(process.env.PATH?.split(delimiter) ?? []).map((folder) => join(folder, "fun")),
  ];
  const found = (given === undefined ? candidates : [given]).find((path) => existsSync(path));
  if (found !== undefined) return realpathSync(found);
  throw new FunError(
    "NOT_FOUND",
    `there is no ${given ?? "fun"} to run the rows: install @funtools-ts/cli, or give program`,
  );
}
