import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { setEnvironmentData } from "node:worker_threads";
import { loadAssembler, loadCrew } from "@funtools-ts/core/internal";
import { createToolkit, defaultPlugins, histogram } from "funtools-ts";
import { beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { emptyPrimary, type FixtureColumn, imageHdu, tableFile, tableHdu } from "./support/fits.js";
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

// A worker's filter says when it has been given rows, and this thread's waits for that, so a worker always takes part.
const built = (path: string) => JSON.stringify(pathToFileURL(join(ROOT, "packages", path)).href);
writeFileSync(
  join(cwd, "worker.mjs"),
  `import { getEnvironmentData } from "node:worker_threads";
  import { serveScans } from ${built("core/dist/node.js")};
  import { defaultPlugins } from ${built("funtools-ts/dist/index.js")};
  const { taken, status } = getEnvironmentData("test");
  await serveScans(defaultPlugins().map((plugin) => plugin.kind !== "filter" ? plugin : { ...plugin,
    async compileRows(...given) {
      const selector = await plugin.compileRows(...given);
      return { ...selector, select(batch, regions) {
        Atomics.add(taken, 0, batch.length);
        Atomics.notify(taken, 0);
        return status ? process.exit(status) : selector.select(batch, regions);
      } };
    } }));`,
);

/** Opens a table on three threads. A worker ends with `status`, if there is one, once it has rows. */
async function openShared(name: string, status = 0) {
  const taken = new Int32Array(new SharedArrayBuffer(4));
  setEnvironmentData("test", { taken, status });
  const waiting = (plugin) => ({
    ...plugin,
    async compileRows(...given) {
      const selector = await plugin.compileRows(...given);
      const select = (batch, regions) => Atomics.wait(taken, 0, 0, 100_000) && selector.select(batch, regions);
      return { ...selector, select };
    },
  });
  const warnings: string[] = [];
  const plugins = defaultPlugins().map((plugin) => (plugin.kind === "filter" ? waiting(plugin) : plugin));
  const threads = { worker: join(cwd, "worker.mjs"), count: 3, minimumBytes: 0 };
  const handle = await createToolkit(plugins, { root: cwd, threads, onWarning: (text) => warnings.push(text) }).open(
    name,
  );
  onTestFinished(() => handle.close());
  return { handle, taken, warnings };
}

async function rowsOf(handle) {
  const found: number[][] = [];
  for await (const { firstRow, selection } of handle.scan({ columns: [2], regions: true }))
    for (let i = 0; i < selection.count; i++) found.push([firstRow + selection.rows[i], selection.regions[i]]);
  return found;
}

describe("a scan on threads", () => {
  it("gives the rows in order with their regions, and the warnings", async () => {
    const { handle, taken, warnings } = await openShared("events.fits[14/k==7&&(circle(20,20,9),circle(40,40,5))]");
    const inside = (row, a, r) => (x[row] - a) ** 2 + (y[row] - a) ** 2 <= r * r;
    const expected = x.flatMap((_, row) =>
      divisors[row] !== 2 ? [] : inside(row, 20, 9) ? [[row, 1]] : inside(row, 40, 5) ? [[row, 2]] : [],
    );
    expect(await rowsOf(handle)).toEqual(expected);
    expect(warnings).toEqual([expect.stringContaining("divides an integer by zero")]);
    expect(taken[0]).toBeGreaterThan(0);
  });

  it("fails if a worker dies", async () => {
    const { handle } = await openShared("events.fits[x<1]", 3);
    await expect(rowsOf(handle)).rejects.toThrow(/a worker thread died: status 3/);
  });

  it("counts a Parquet file by its row groups", async () => {
    expect(runTool("funtable", ["events.fits", "events.parquet"], { cwd }).stderr).toBe("");
    const expected = new Array(64).fill(0);
    for (const value of x) if (value > 9 && value < 64.5) expected[Math.floor(value - 0.5)]++;
    const { handle, taken } = await openShared("events.parquet[bincols=x,x>9]");
    expect([...(await handle.image()).data]).toEqual(expected);
    expect(taken[0]).toBeGreaterThan(0);
  });

  it("decodes the row groups of a Parquet file", async () => {
    const { handle, taken } = await openShared("events.parquet[k==2]");
    expect(await rowsOf(handle)).toEqual(x.flatMap((_, row) => (divisors[row] === 2 ? [[row, -1]] : [])));
    expect(taken[0]).toBeGreaterThan(0);
  });

  it("counts the same on every thread, and fails if a worker dies meanwhile", async () => {
    // Wide rows make several ranges.
    const wide = tableHdu({ X: ["E", x, { TLMIN: 0.5, TLMAX: 64.5 }], PAD: ["56A", x.map(() => "")] });
    writeFileSync(join(cwd, "wide.fits"), Buffer.concat([emptyPrimary(), wide]));
    const expected = new Array(64).fill(0);
    for (const value of x) if (value > 9 && value < 64.5) expected[Math.floor(value - 0.5)]++;
    const { handle, taken } = await openShared("wide.fits[bincols=x,x>9]");
    expect([...(await handle.image()).data]).toEqual(expected);
    expect(taken[0]).toBeGreaterThan(0);
    const dying = await openShared("wide.fits[bincols=x,x>9]", 4);
    await expect(dying.handle.image()).rejects.toThrow(/a worker thread died: status 4/);
  });

  it("sums weights and finds limits as one thread does, also where a sum rounds", async () => {
    const [small, large] = [1e3, 1e15].map((scale) => y.map((value) => scale * (value - 20)));
    const X = ["E", x, { TLMIN: 0.5, TLMAX: 64.5 }] as FixtureColumn;
    const whole = large.map((value) => BigInt(Math.trunc(value)));
    const wide = tableHdu({ X, W: ["D", small], LARGE: ["K", whole], PAD: ["44A", x.map(() => "")] });
    writeFileSync(join(cwd, "weights.fits"), Buffer.concat([emptyPrimary(), wide]));
    for (const [settings, values] of [
      ["vcol=w,bitpix=32", small],
      ["vcol=large,bitpix=-64", large],
    ] as const) {
      const expected = new Array(64).fill(0);
      x.forEach((at, row) => at > 9 && at < 64.5 && (expected[Math.floor(at - 0.5)] += Math.trunc(values[row])));
      const { handle, taken } = await openShared(`weights.fits[bincols=x,${settings},x>9]`);
      expect([...(await handle.image()).data]).toEqual(expected);
      expect(taken[0]).toBeGreaterThan(0);
    }
    const { handle, taken } = await openShared("weights.fits[x>9]");
    const passing = small.filter((_, row) => x[row] > 9).sort((a, b) => a - b);
    const { min, max } = await histogram(handle, { column: "w" });
    expect([min, max]).toEqual([passing[0] - 0.5, passing[passing.length - 1] + 0.5]);
    expect(taken[0]).toBeGreaterThan(0);
  });

  it("starts no worker for a small table", async () => {
    const { open } = createToolkit(defaultPlugins(), { root: cwd, threads: { worker: "not a path", count: 2 } });
    expect((await (await open("events.fits")).image()).data.reduce((a, b) => a + b)).toBe(ROWS);
  });
});

it("a worker runs the calls of a crew, and leaves one that traps to be reported", async () => {
  const { add, get, int, load32, Routine, store32 } = await loadAssembler();
  const routine = new Routine(2);
  routine.result = add(load32(get(0)), get(1));
  routine.steps.push(store32(int(0), add(load32(int(0)), int(1))));
  const threads = { worker: pathToFileURL(join(ROOT, "packages/funtools-ts/dist/worker.js")), count: 2 };
  const { host } = createToolkit([], { threads });
  const crew = await (await loadCrew()).newCrew({ host, routine, memoryBytes: 64, workBytes: Infinity, most: 1 });
  onTestFinished(() => crew.stop());
  const words = new Int32Array(crew.memory.buffer);
  words[1] = 40;
  const calls = [crew.post(4, 2), crew.post(2 ** 30, 0), crew.post(4, 3)];
  // This thread runs none until it asks for a result.
  await vi.waitUntil(() => Atomics.load(words, 0) === 3, { timeout: 100_000 });
  expect(await crew.result(calls[0])).toBe(42);
  await expect(crew.result(calls[1])).rejects.toThrow(/out of bounds/);
  expect(await crew.result(calls[2])).toBe(43);
});

describe("the commands give the same bytes on any number of threads", () => {
  const env = { FUN_THREAD_BYTES: "0" };
  beforeAll(() => {
    const pixels = new Int32Array(2 ** 23).map((_, i) => (i % 2048) + (i % 13));
    writeFileSync(join(cwd, "image.fits"), imageHdu(32, [2048, 4096], pixels));
    writeFileSync(
      join(cwd, "long.csv"),
      ["x,y,k", ...x.map((_, row) => [x[row].toFixed(4), y[row], divisors[row]])].join("\n"),
    );
    const [X, Y] = [x, y].map((values): FixtureColumn => ["E", values, { TLMIN: 0.5, TLMAX: 64.5 }]);
    writeFileSync(join(cwd, "timed.fits"), tableFile({ X, Y, K: ["I", divisors] }, { EXPOSURE: 100 }));
    expect(runTool("funimage", ["image.fits", "image.fz"], { cwd }).stderr).toBe("");
  });
  it.each([
    ["funimage", "image.fz[5:2000,7:4090]", "stdout"],
    ["funtable", "long.csv[k>2]", "stdout"],
    ["funtable", "events.fits[@two.reg]", "stdout", "$n k $region"],
    ["funimage", "events.fits[vcol=/x,bitpix=-32,k>2]", "stdout"],
    ["fundisp", "events.fits[k!=3]"],
    ["funcnts", "-v", "x", "events.fits", "@two.reg"],
  ])("%s", (tool, ...args) => {
    const [one, four] = ["1", "4"].map((count) => runTool(tool, ["--threads", count, ...args], { cwd, env }));
    expect([one.status, one.bytes.length > 500]).toEqual([0, true]);
    expect(four.bytes.equals(one.bytes)).toBe(true);
  });

  it("fun spectrum", () => {
    const rings = Array.from({ length: 40 }, (_, i) => `annulus(${12 + i},${20 + (i % 9)},1,6)`).join(";");
    const [one, two] = ["1", "2"].map((count) => {
      const words = ["spectrum", "--column", "k", "--channels", "0:7", "timed.fits", rings, "stdout"];
      return runTool("fun", words, { cwd, env: { ...env, FUN_THREADS: count } });
    });
    expect([one.stderr, one.bytes.length > 5000]).toEqual(["", true]);
    expect(two.bytes.equals(one.bytes)).toBe(true);
  });

  it("also when a region file can be read only once", () => {
    const script = `"$0" "$1" --threads 3 "events.fits[@"<(cat two.reg)"]" out.fits`;
    expect(runProgram("bash", ["-c", script, process.execPath, toolPath("funtable")], { cwd, env }).status).toBe(0);
    expect(
      readFileSync(join(cwd, "out.fits")).equals(runTool("funtable", ["events.fits[@two.reg]", "-"], { cwd }).bytes),
    ).toBe(true);
  });
});
