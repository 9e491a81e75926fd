// Times whole commands beside the C Funtools and other programs, where those are installed, and prints a table.
//
//   pnpm bench [--rows N] [--threads N] [--data FOLDER] [--ours] [JOB ...]

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { bytesOf } from "@funtools-ts/core";
import { open } from "funtools-ts";
import { makeData } from "./data.mjs";
import { JOBS } from "./jobs.mjs";

const [RUNS, PATIENCE_SECONDS] = [7, 5];
const PEERS = process.env.ORACLE_BIN ?? "/usr/bin";
const TIME = "/usr/bin/time";

const text = { type: "string" };
const { values: options, positionals } = parseArgs({
  options: { rows: { ...text, default: "1e7" }, threads: text, data: text, ours: { type: "boolean" } },
  allowPositionals: true,
});
const rows = Number(options.rows);
const cwd = resolve(options.data ?? join(tmpdir(), `funtools-ts-bench-${rows}`));
const env = { PATH: process.env.PATH, ...(options.threads && { FUN_THREADS: options.threads }) };

/** One run's seconds and peak megabytes, or undefined if it fails. Memory needs GNU time. */
function runOnce(command) {
  for (const name of ["out.fits", "out.parquet", "out.txt"]) rmSync(join(cwd, name), { force: true });
  rmSync(join(cwd, "spectra"), { force: true, recursive: true });
  mkdirSync(join(cwd, "spectra"));
  const output = openSync(join(cwd, "out.txt"), "w");
  const [program, ...args] =
    process.platform === "linux" && existsSync(TIME) ? [TIME, "-f", "%M", ...command] : command;
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, { cwd, env, stdio: ["ignore", output, "pipe"] });
  const seconds = (performance.now() - start) / 1000;
  closeSync(output);
  return status === 0 ? { seconds, megabytes: Number(/(\d+)\s*$/.exec(stderr)?.[1]) / 1024 } : undefined;
}

/** A digest of the last run's data, or of the words that it printed. */
async function digest() {
  const hash = createHash("sha256");
  if (!existsSync(join(cwd, "out.fits")))
    return hash.update(readFileSync(join(cwd, "out.txt")).filter((byte) => byte > 32)).digest("hex");
  const result = await open(join(cwd, "out.fits"), { literal: true, fallback: 1 });
  for await (const chunk of result.extension.stored.data()) hash.update(bytesOf(chunk));
  await result.close();
  return hash.digest("hex");
}

async function measure(command) {
  const runs = [];
  while (runs.length < RUNS && runs.reduce((sum, run) => sum + run.seconds, 0) < PATIENCE_SECONDS) {
    const run = runOnce(command);
    if (!run) return undefined;
    runs.push(run);
  }
  const of = (key) => runs.map((run) => run[key]);
  return { seconds: Math.min(...of("seconds")), megabytes: Math.max(...of("megabytes")), digest: await digest() };
}

const known = [...Object.keys(JOBS), "serve"];
const names = positionals.length > 0 ? positionals : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown) {
  console.error(`no job ${unknown}: there are ${known.join(", ")}`);
  process.exit(1);
}
await makeData(cwd, rows);
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}, ${rows} events\n`);
console.log(
  "| job | ours, s | MB | C Funtools, s | times faster | same result | other, s |\n|---|--:|--:|--:|--:|---|---|",
);
for (const name of names.filter((name) => name !== "serve")) {
  const {
    command: [tool, ...args],
    c = true,
    other = [],
    alike = true,
  } = JOBS[name];
  const [label, program, ...otherArgs] = other;
  const script = fileURLToPath(new URL(`../packages/cli/dist/${tool}.cjs`, import.meta.url));
  const ours = await measure([process.execPath, script, ...args]);
  if (!ours) throw new Error(`the job ${name} failed`);
  const theirs = c && !options.ours ? await measure([join(PEERS, tool), ...args]) : undefined;
  const peer = label && !options.ours ? await measure([resolve(PEERS, program), ...otherArgs]) : undefined;
  const check = theirs ?? (alike ? peer : undefined);
  const cells = [
    name,
    ours.seconds.toFixed(3),
    ours.megabytes.toFixed(0),
    theirs?.seconds.toFixed(3),
    theirs && (theirs.seconds / ours.seconds).toPrecision(3),
    check && (check.digest === ours.digest ? "yes" : "no"),
    peer && `${label}: ${peer.seconds.toFixed(3)}`,
  ];
  console.log(`| ${cells.map((cell) => cell ?? "").join(" | ")} |`);
}
if (names.includes("serve")) {
  console.log();
  const script = fileURLToPath(new URL("serve.mjs", import.meta.url));
  process.exitCode = spawnSync(process.execPath, [script, "events.fits"], { cwd, stdio: "inherit" }).status;
}
