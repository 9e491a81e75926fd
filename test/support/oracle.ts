import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type RunOptions, runProgram } from "./run.js";

const FOLDER = process.env.ORACLE_BIN ?? "/usr/bin";
const checked = new Set<string>();

/** Runs a C program: one of the C Funtools, CFITSIO's tools or fitsverify. It fails if that is missing, or is ours. */
export function runOracle(tool: string, args: string[], options?: RunOptions) {
  const path = join(FOLDER, tool);
  if (!checked.has(path)) {
    if (!existsSync(path)) throw new Error(`${path} is missing: .ci/run shows how to install it`);
    // Our commands have the same names, but are scripts.
    if (readFileSync(path).subarray(0, 2).toString() === "#!") throw new Error(`${path} is not the C program`);
    checked.add(path);
  }
  return runProgram(path, args, { ...options, env: { PATH: `${FOLDER}:/usr/bin:/bin`, ...options?.env } });
}

/** Runs a script in the Python that has astropy, and gives what it prints. It throws if the script fails. */
export function runPython(script: string, args: string[] = [], options?: RunOptions) {
  const result = runProgram(join(FOLDER, "python3"), ["-c", script, ...args], options);
  if (result.status !== 0) throw new Error(`Python failed: ${result.stderr}`);
  return result.stdout;
}
