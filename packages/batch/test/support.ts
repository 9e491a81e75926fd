import { spawn } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { runTool, toolPath } from "../../../test/support/run.js";

/**
 * Notes each .dat file that is opened in the file `opened`. While there is a NAME.hold the row waits, and with a
 * NAME.crash its process is killed.
 */
const PROBE = `
import { appendFileSync, existsSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
export default {
  kind: "resolver", name: "probe", apiVersion: 1,
  async resolve(name) {
    if (!name.endsWith(".dat")) return;
    appendFileSync("opened", name + "\\n");
    if (existsSync(name + ".crash")) process.kill(process.pid, "SIGKILL");
    if (existsSync(name + ".hold")) writeFileSync(name + ".held", process.env.SLURM_JOB_ID ?? "here");
    while (existsSync(name + ".hold")) await sleep(20);
  },
};`;

export const SHOW = ["--", "fundisp", "--csv", "{file}"];

/** A folder with the files 1.dat, 2.dat ..., each of which has the row (n, n squared), and their manifest t.csv. */
export function archive(parent: string, name: string, count: number, env: Record<string, string> = {}) {
  const cwd = join(parent, name);
  mkdirSync(cwd);
  const path = (file: string) => join(cwd, file);
  const write = (file: string, text: string | Uint8Array = "") => writeFileSync(path(file), text);
  const read = (file: string) => (existsSync(path(file)) ? readFileSync(path(file), "utf8") : "");
  const numbers = Array.from({ length: count }, (_, i) => i + 1);
  for (const n of numbers) write(`${n}.dat`, `n,square\n${n},${n * n}\n`);
  write("t.csv", `obsid,file\n${numbers.map((n) => `00${n},${n}.dat\n`).join("")}`);
  write("probe.mjs", PROBE);
  const environment = { FUN_PLUGINS: "probe.mjs", ...env };
  return {
    ...{ cwd, path, write, read },
    fun: (...words: string[]) => runTool("fun", words, { cwd, env: environment }),
    status: () => JSON.parse(runTool("fun", ["batch", "--status", "--json", "work"], { cwd, env }).stdout),
    /** The gathered table of these rows. */
    table: (rows = numbers) => `obsid,file,N,SQUARE\n${rows.map((n) => `00${n},"${n}.dat",${n},${n * n}\n`).join("")}`,
    /** The numbers of the files that were opened since the last call. */
    opened() {
      const found = (read("opened").match(/\d+/g) ?? []).map(Number).sort((a, b) => a - b);
      write("opened");
      return found;
    },
    start(...words: string[]) {
      const PATH = `${dirname(process.execPath)}:${process.env.PATH}`;
      const options = { cwd, env: { PATH, HOME: cwd, ...environment } };
      const child = spawn(process.execPath, [toolPath("fun"), ...words], { ...options, stdio: "ignore" });
      return {
        child,
        ended: new Promise((resolve) => child.on("close", (status, signal) => resolve(signal ?? status))),
      };
    },
  };
}

export async function until(holds: () => unknown): Promise<void> {
  for (const end = Date.now() + 90_000; !holds(); await sleep(100))
    if (Date.now() > end) throw new Error(`it never came about: ${String(holds)}`);
}
