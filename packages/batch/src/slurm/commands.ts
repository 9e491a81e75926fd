// Slurm's own programs. They get their words directly, with no shell.

import { spawnSync } from "node:child_process";
import { FunError } from "@funtools-ts/core";
import { readJson } from "../files.js";
import type { Run } from "../folder.js";

/** `slurm.json`. The name is stored before any job is submitted, so a driver that is killed then leaves none unknown. */
export interface Submission {
  readonly name: string;
  readonly user: number;
  readonly ids: readonly string[];
}

export function slurm(program: string, words: readonly string[], input = ""): string {
  // A user's defaults for squeue and scancel would hide jobs.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(SQUEUE|SCANCEL)_/.test(name)));
  const { status, stdout, stderr, error } = spawnSync(program, words, {
    input,
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status === 0) return stdout;
  if (error && "code" in error && error.code === "ENOENT")
    throw new FunError("NOT_FOUND", `Slurm's ${program} is not on PATH`);
  const said = (stderr || (error?.message ?? ""))
    .trim()
    .replaceAll(`${program}: `, "")
    .replace(/\s*\n\s*/g, "; ");
  throw new FunError("IO", `${program} failed: ${said}`);
}

/** The jobs of a run that are queued or running. */
export function activeJobs(run: Run, evenIfSettled = false): string[] {
  const submission = readJson(run.path("slurm.json")) as Submission | undefined;
  // A finished folder opens where there is no Slurm.
  if (!submission || (!evenIfSettled && readJson(run.path("outcome.json")))) return [];
  const lines = slurm("squeue", ["--noheader", "--all", `--user=${submission.user}`, "--format=%F %j"]).split("\n");
  const jobs = lines.map((line) => line.trim().split(" "));
  const ours = jobs.filter(([id, name]) => submission.ids.includes(id) || name === submission.name);
  return [...new Set(ours.map(([id]) => id))].sort((a, b) => Number(a) - Number(b));
}

/** The most tasks that an array may have. */
export function mostTasks(): number {
  const config = slurm("scontrol", ["show", "config"]);
  const limits = Array.from(config.matchAll(/(?:^MaxArraySize\s*=\s*|max_array_tasks=)(\d+)/gm), ([, n]) => Number(n));
  if (limits.includes(0)) throw new FunError("UNSUPPORTED", "the cluster allows no job arrays: its MaxArraySize is 0");
  // Each task counts as a job, and others need room in the queue too.
  const jobs = Number(/^MaxJobCount\s*=\s*(\d+)/m.exec(config)?.[1] ?? 2000);
  return Math.min(...limits, Math.max(1, Math.floor(jobs / 2)));
}

/** The user's options. `--array=%N`, which limits the tasks that run at once, comes back as the throttle. */
export function sbatchWords(given: string | readonly string[] = []): { words: string[]; throttle: string } {
  const all = typeof given === "string" ? splitWords(given) : given;
  const isThrottle = (word: string): boolean => /^--array=%\d+$/.test(word);
  const words = all.filter((word) => !isThrottle(word));
  const taken = words.find((word) => /^(-[aMW]|--(array|clusters?|wrap|wait|test-only)(=|$))/.test(word));
  if (taken !== undefined) {
    const message = `sbatch cannot be given ${taken}, as fun batch makes and follows the jobs; --array=%N limits the tasks at once`;
    throw new FunError("BAD_ARGUMENT", message);
  }
  return { words, throttle: all.findLast(isThrottle)?.replace("--array=", "") ?? "" };
}

function splitWords(text: string): string[] {
  const word = /(?:"[^"]*"|'[^']*'|[^\s"'])+/g;
  if (text.replace(word, "").trim() !== "")
    throw new FunError("SYNTAX", "a quote in the options for sbatch is not closed");
  return (text.match(word) ?? []).map((one) => one.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}
