import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createToolkit, defaultPlugins } from "funtools-ts";
import { describe, expect, it } from "vitest";
import { emptyPrimary, tableFile, tableHdu } from "./support/fits.js";
import { seeded } from "./support/random.js";
import { ROOT, runProgram, runTool, tempFolder, toolPath } from "./support/run.js";

const cwd = tempFolder();
const ROWS = 400_000;
const random = seeded(11);
const [x, y] = [0, 1].map(() => Array.from({ length: ROWS }, () => Math.fround(0.5 + 64 * random())));
const divisors = x.map((_, row) => (row === ROWS - 5 ? 0 : 1 + (row % 7)));
const file = tableFile({
  X: ["E", x, { TLMIN: 0.5, TLMAX: 64.5 }],
  Y: ["E", y, { TLMIN: 0.5, TLMAX: 64.5 }],
  K: ["I", divisors],
});
writeFileSync(join(cwd, "events.fits"), file);
writeFileSync(join(cwd, "two.reg"), "circle(20,20,9)\nbox(40,40,20,10,30)\n");

/** Runs a scan slowly enough for the workers to start and to get ahead. */
async function slowScan(name: string, worker: string | URL, warnings: string[] = []) {
  const threads = { worker, count: 3, minimumBytes: 0 };
  const handle = await createToolkit(defaultPlugins(), {
    root: cwd,
    threads,
    onWarning: (text) => warnings.push(text),
  }).open(name);
  const found: number[][] = [];
  let shared = 0;
  try {
    for await (const { firstRow, selection, columns } of handle.scan({ columns: [2], regions: true })) {
      if (found.length === 0) await new Promise((resolve) => setTimeout(resolve, 4000));
      shared += Number(columns[2].bytes.buffer instanceof SharedArrayBuffer);
      for (let i = 0; i < selection.count; i++) found.push([firstRow + selection.rows[i], selection.regions[i]]);
    }
  } finally {
    await handle.close();
  }
  return { found, shared };
}

describe.concurrent("a scan on threads", () => {
  const worker = pathToFileURL(join(ROOT, "packages/funtools-ts/dist/worker.js"));

  it("gives the rows in order with their regions, and the warnings", async () => {
    const warnings: string[] = [];
    const { found } = await slowScan("events.fits[14/k==7&&(circle(20,20,9),circle(40,40,5))]", worker, warnings);
    const inside = (row, a, r) => (x[row] - a) ** 2 + (y[row] - a) ** 2 <= r * r;
    const expected = x.flatMap((_, row) =>
      divisors[row] !== 2 ? [] : inside(row, 20, 9) ? [[row, 1]] : inside(row, 40, 5) ? [[row, 2]] : [],
    );
    expect(found).toEqual(expected);
    expect(warnings).toEqual([expect.stringContaining("divides an integer by zero")]);
  });

  it("takes ranges from its workers", async () => {
    // A busy machine may start them late, so one of a few tries must show it.
    let shared = 0;
    for (let attempt = 0; attempt < 5 && shared === 0; attempt++)
      ({ shared } = await slowScan("events.fits[x<1]", worker));
    expect(shared).toBeGreaterThan(0);
  });

  it("fails if a worker dies", async () => {
    writeFileSync(join(cwd, "dies.cjs"), "process.exit(3);");
    await expect(slowScan("events.fits[x<1]", join(cwd, "dies.cjs"))).rejects.toThrow(/a worker thread died: status 3/);
  });

  it("counts the same on every thread, and fails if a worker dies meanwhile", async () => {
    // Six ranges, of which this thread holds the first until the workers have had their time.
    const wide = Buffer.concat([
      emptyPrimary(),
      tableHdu({ X: ["E", x, { TLMIN: 0.5, TLMAX: 64.5 }], PAD: ["56A", x.map(() => "")] }),
    ]);
    writeFileSync(join(cwd, "wide.fits"), wide);
    writeFileSync(join(cwd, "stops.cjs"), "process.exit(4);");
    async function bin(script: string | URL) {
      const threads = { worker: script, count: 3, minimumBytes: 0 };
      const handle = await createToolkit(defaultPlugins(), { root: cwd, threads }).open("wide.fits[bincols=x,x>9]");
      const seen: number[] = [];
      const onProgress = ({ done }) =>
        seen.push(done) === 1 && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 4000);
      return [...(await handle.image({ onProgress }).finally(() => handle.close())).data];
    }
    const expected = new Array(64).fill(0);
    for (const value of x) if (value > 9 && value < 64.5) expected[Math.floor(value - 0.5)]++;
    expect(await bin(worker)).toEqual(expected);
    await expect(bin(join(cwd, "stops.cjs"))).rejects.toThrow(/a worker thread died: status 4/);
  });

  it("starts no worker for a small table", async () => {
    const { open } = createToolkit(defaultPlugins(), { root: cwd, threads: { worker: "not a path", count: 2 } });
    expect((await (await open("events.fits")).image()).data.reduce((a, b) => a + b)).toBe(ROWS);
  });
});

describe("the commands give the same bytes on any number of threads", () => {
  const env = { FUN_THREAD_BYTES: "0" };
  it.each([
    ["funtable", "events.fits[@two.reg]", "stdout", "$n k $region"],
    ["funimage", "events.fits[vcol=/x,bitpix=-32,k>2]", "stdout"],
    ["fundisp", "events.fits[k!=3]"],
    ["funcnts", "-v", "x", "events.fits", "@two.reg"],
  ])("%s", (tool, ...args) => {
    const [one, four] = ["1", "4"].map((count) => runTool(tool, ["--threads", count, ...args], { cwd, env }));
    expect([one.status, one.bytes.length > 500]).toEqual([0, true]);
    expect(four.bytes.equals(one.bytes)).toBe(true);
  });

  it("also when a region file can be read only once", () => {
    const script = `"$0" "$1" --threads 3 "events.fits[@"<(cat two.reg)"]" out.fits`;
    expect(runProgram("bash", ["-c", script, process.execPath, toolPath("funtable")], { cwd, env }).status).toBe(0);
    expect(
      readFileSync(join(cwd, "out.fits")).equals(runTool("funtable", ["events.fits[@two.reg]", "-"], { cwd }).bytes),
    ).toBe(true);
  });
});
