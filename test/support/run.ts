import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const CLI = join(ROOT, "packages/cli");

export interface RunOptions {
  cwd?: string;
  input?: string | Uint8Array;
  env?: Record<string, string>;
}

/** A folder that is removed after the test file. Call it outside any test. */
export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), "funtools-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function runProgram(program: string, args: string[], { cwd, input, env }: RunOptions = {}) {
  const environment = { PATH: `${dirname(process.execPath)}:${process.env.PATH}`, HOME: cwd ?? tmpdir(), ...env };
  const result = spawnSync(program, args, { cwd, input, env: environment, maxBuffer: 2 ** 30 });
  if (result.error && result.status === null) throw result.error;
  return { status: result.status, bytes: result.stdout, stdout: String(result.stdout), stderr: String(result.stderr) };
}

/** The path of one of our built commands. */
export function toolPath(tool: string) {
  return join(CLI, JSON.parse(readFileSync(join(CLI, "package.json"), "utf8")).bin[tool]);
}

/** Runs one of our built commands. */
export function runTool(tool: string, args: string[], options?: RunOptions) {
  return runProgram(process.execPath, [toolPath(tool), ...args], options);
}
