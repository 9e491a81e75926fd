import { cpSync, existsSync, readdirSync, rmSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { batchStatus, runBatch } from "@funtools-ts/batch";
import { expect, test } from "vitest";
import { runTool, tempFolder, toolPath } from "../../../test/support/run.js";
import { KeyTable, keyOf } from "../src/key-table.js";
import { compileTemplate } from "../src/template.js";
import { archive, SHOW, until } from "./support.js";

const parent = tempFolder();
const BATCH = ["batch", "t.csv", "work", "--gather", "all.csv"];

test("the table has the manifest's order and the same bytes for any number of workers", () => {
  const a = archive(parent, "order", 12);
  expect(a.fun(...BATCH, "--jobs=3", ...SHOW)).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect(a.read("all.csv")).toBe(a.table());
  for (const jobs of "13") a.fun("batch", "t.csv", `w${jobs}`, "-j", jobs, `--gather=${jobs}.parquet`, ...SHOW);
  expect(statSync(a.path("1.parquet")).size).toBeGreaterThan(0);
  expect(a.read("1.parquet")).toBe(a.read("3.parquet"));
});

test("cells stay as written, a filter sees numbers, clashes get a suffix, and columns are joined by name", () => {
  const a = archive(parent, "cells", 2);
  a.write("2.dat", 'extra,square\n"a,""b""",4\n');
  a.write("t.csv", "\uFEFFn,File,dec\r\n007,1.dat,-5.20\r\n12,2.dat,+3.5\r\n0100,3.dat,0\r\n");
  const run = (target: string) =>
    a.fun("batch", "t.csv[n<50]", "work", "--gather", target, "--", "fun", "disp", "--csv", "{FILE}");
  expect(run("all.csv").status).toBe(0);
  expect(a.read("all.csv")).toBe('n,File,dec,N_2,SQUARE,EXTRA\n007,"1.dat",-5.20,1,1,\n12,"2.dat",+3.5,,4,"a,""b"""\n');
  run("all.fits");
  expect(JSON.parse(a.fun("disp", "--json", "all.fits").stdout)).toEqual([
    { n: "007", File: "1.dat", dec: "-5.20", N_2: 1, SQUARE: 1, EXTRA: "" },
    { n: "12", File: "2.dat", dec: "+3.5", N_2: null, SQUARE: 4, EXTRA: 'a,"b"' },
  ]);
});

test("a manifest's column is gathered as numbers only if all its cells read back the same", () => {
  const a = archive(parent, "numbers", 2);
  const gathered = (manifest: string, columns: string) => {
    a.fun("batch", manifest, "work", "--gather=all.fits", ...SHOW);
    return a.fun("disp", "--csv", "all.fits", columns).stdout.toLowerCase();
  };
  const [big, long] = ["9007199254740993", "0.12345678901234567891"];
  a.write("t.csv", `file,ra,id,version,mixed,long\n1.dat,150,${big},1.1,${big},${long}\n2.dat,0.25,,1.10,0.5,1\n`);
  expect(gathered("t.csv", "-file -n -square")).toBe(
    `ra,id,version,mixed,long\n150,${big},"1.1","${big}","${long}"\n0.25,,"1.10","0.5","1"\n`,
  );
  a.write("u.csv", "file,ra\n1.dat,150.0\n2.dat,1e-7\n");
  a.fun("table", "u.csv", "u.fits");
  expect(gathered("u.fits", "ra")).toBe("ra\n150\n1e-7\n");
});

test("a manifest may be a binary table, a list with odd names, or stdin", () => {
  const a = archive(parent, "manifests", 3);
  a.fun("table", "t.csv", "t.fits");
  a.fun("batch", "t.fits[obsid>1]", "work", "--gather=all.csv", ...SHOW);
  expect(a.read("all.csv")).toBe(a.table([2, 3]).replace("obsid,file", "OBSID,FILE"));
  const odd = "my file, $(touch hit); 'x'.txt";
  a.write(odd, "n,square\n5,25\n");
  const input = `# two\r\n${odd}\r\n\r\n1.dat\r\n1.dat`;
  const { stdout } = runTool("fun", ["batch", "-", "work", "--gather=-", ...SHOW], { cwd: a.cwd, input });
  expect(stdout).toBe(`file,N,SQUARE\n"${odd}",5,25\n"1.dat",1,1\n"1.dat",1,1\n`);
  expect(existsSync(a.path("hit"))).toBe(false);
});

test("a manifest starts no program and sets no switch", () => {
  const a = archive(parent, "strangers", 1);
  a.write("evil.mjs", 'import fs from "node:fs"; fs.writeFileSync("hit", "");');
  a.write("t.csv", "id,file\n1,pipe:touch hit\n2,--plugin=evil.mjs\n3,list: 'pipe:touch hit'\n4,\n5,1.dat\n");
  expect(a.fun(...BATCH, ...SHOW).status).toBe(1);
  expect(a.read("work/failures.csv")).toMatch(
    /^row,id,file,cause\n1,.*not allowed.*\n2,.*switch.*\n3,.*\n4,.*no value.*\n$/,
  );
  expect(a.fun(...BATCH, "--", "fundisp", "--csv", "pipe:cat {file}").stderr).toMatch(/runs no pipe/);
  expect(existsSync(a.path("hit"))).toBe(false);
});

test("a failure, a crash and a timeout stop no other row, and a second run does just those", () => {
  const a = archive(parent, "failures", 5);
  rmSync(a.path("1.dat"));
  for (const mark of ["2.dat.crash", "4.dat.hold"]) a.write(mark);
  expect(a.fun(...BATCH, "--timeout=3", ...SHOW)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("3 of 5"),
  });
  expect(a.read("all.csv")).toBe(a.table([3, 5]));
  expect(a.read("work/failures.csv")).toMatch(/\n1,001,.*no such file.*\n2,002,.*SIGKILL.*\n4,004,.*timeout.*\n$/);
  a.opened();
  a.write("1.dat", "n,square\n1,1\n");
  for (const mark of ["2.dat.crash", "4.dat.hold"]) rmSync(a.path(mark));
  expect(a.fun(...BATCH, ...SHOW).status).toBe(0);
  expect([a.opened(), a.read("all.csv"), a.read("work/failures.csv")]).toEqual([
    [1, 2, 4],
    a.table(),
    "row,obsid,file,cause\n",
  ]);
});

test("a row runs again if its input, a file in its filter, its command or its output changes", () => {
  const a = archive(parent, "changes", 3);
  a.write("keep.txt", "n>0");
  a.write("probe.mjs", a.read("probe.mjs").replace('name.endsWith(".dat")', 'name.includes(".dat")'));
  const run = (columns: string) => {
    const { stderr } = a.fun(
      "batch",
      "t.csv",
      "work",
      "--",
      "funtable",
      "{file}[@keep.txt]",
      "out/{obsid}.csv",
      columns,
    );
    expect(stderr).toBe("");
    return a.opened();
  };
  expect([run("n"), run("n")]).toEqual([[1, 2, 3], []]);
  a.write("2.dat", "n,square\n7,4\n");
  rmSync(a.path("out/003.csv"));
  expect([run("n"), a.read("out/002.csv")]).toEqual([[2, 3], "N\n7\n"]);
  a.write("keep.txt", "n>-1");
  expect([run("n"), run("square"), run("n")].map(({ length }) => length)).toEqual([3, 3, 3]);
  expect(a.read("out/003.csv")).toBe("N\n3\n");
});

test("rows that write one file fail, and so do rows that print no table", () => {
  const a = archive(parent, "misuse", 2);
  expect(a.fun("batch", "t.csv", "work", "--", "funtable", "{file}", "one.fits").stderr).toMatch(
    /2 of 2.*writes one.fits too/,
  );
  expect(a.fun(...BATCH, "--", "funtable", "{file}", "stdout").stderr).toMatch(/2 of 2.*no CSV/);
  expect(a.fun(...BATCH, "--", "fundisp", "{file}").stderr).toMatch(/give fundisp --csv/);
  expect(a.fun(...BATCH, "--", "rm", "{file}").stderr).toMatch(/rm is none/);
  expect(a.fun("batch", "t.csv", "work", "--gather=./t.csv", ...SHOW).stderr).toMatch(/would replace/);
  expect(a.fun("batch", "--slurm", "t.csv", "work", "--gather=stdout[]", ...SHOW).stderr).toMatch(/cannot gather/);
});

test("rows that merge into one file fail, while rows that edit one do not", () => {
  const a = archive(parent, "one-file", 2);
  const run = (...command: string[]) => a.fun("batch", "-j1", "t.csv", "work", "--", ...command);
  expect(run("funmerge", "{file}", "{file}", "one.fits").stderr).toMatch(/2 of 2.*writes one.fits too/);
  expect(run("funtable", "one.fits[n>-{obsid}]", "one.fits")).toMatchObject({ status: 0, stderr: "" });
  expect(run("fun", "view", "add", "v{obsid}", "{file}")).toMatchObject({ status: 0, stderr: "" });
  expect(a.read(".funtools.vu")).toMatch(/v001.*v002/s);
});

test("a second driver is refused, and a killed one loses no finished row", async () => {
  const a = archive(parent, "killed", 5);
  a.write("4.dat.hold");
  const { child, ended } = a.start(...BATCH, "-j1", ...SHOW);
  try {
    await until(() => a.read("4.dat.held") && a.status().running === 1);
    expect(a.status()).toMatchObject({ done: 3, waiting: 1, active: true });
    expect(a.fun(...BATCH, ...SHOW).stderr).toMatch(/another fun batch is at work/);
  } finally {
    child.kill("SIGKILL");
    await ended;
    rmSync(a.path("4.dat.hold"));
  }
  expect(a.status()).toMatchObject({ done: 3, running: 0, waiting: 2, active: false });
  // As if the kill had come in the middle of writing the third result.
  const log = a.path(`work/results/${readdirSync(a.path("work/results"))[0]}`);
  truncateSync(log, statSync(log).size - 20);
  a.opened();
  expect(a.fun(...BATCH, ...SHOW).status).toBe(0);
  expect([a.opened(), a.read("all.csv")]).toEqual([[3, 4, 5], a.table()]);
});

test("the library call gives counts, progress and what was printed", async () => {
  const a = archive(parent, "library", 2);
  const [printed, progress] = [[] as Uint8Array[], [] as number[]];
  const options = {
    ...{ manifest: a.path("t.csv"), folder: a.path("work"), program: toolPath("fun") },
    command: ["fundisp", "--csv", a.path("{file}"), "square"],
  };
  const onProgress = ({ done }: { done: number }) => progress.push(done);
  const result = await runBatch({ ...options, onProgress, onOutput: (bytes) => printed.push(bytes) });
  expect(result).toMatchObject({ rows: 2, done: 2, failed: 0, kept: 0 });
  expect([String(Buffer.concat(printed)), progress]).toEqual(["SQUARE\n1\nSQUARE\n4\n", [1, 2]]);
  expect((await runBatch(options)).kept).toBe(2);
  await expect(runBatch({ ...options, signal: AbortSignal.abort() })).rejects.toMatchObject({ code: "ABORTED" });
});

test("a folder of version 1 opens, and one of a later version is refused", async () => {
  const a = archive(parent, "stored", 3);
  cpSync(join(import.meta.dirname, "fixtures/version-1"), a.path("work"), { recursive: true });
  const failures = [{ row: 2, cause: expect.stringContaining("fish") }];
  expect(await batchStatus(a.path("work"))).toMatchObject({ rows: 3, done: 2, failed: 1, failures });
  // The stored rows read no file, so they stand wherever the folder is taken.
  a.write("t.csv", "shell\nbash\nzsh\n");
  const { stdout } = runTool("fun", ["batch", "t.csv", "work", "--", "fun", "completion", "{shell}"], { cwd: a.cwd });
  expect([stdout, readdirSync(a.path("work/results")).length]).toEqual([expect.stringContaining("complete"), 1]);
  a.write("work/batch.json", '{"format":"funtools-batch","version":2}');
  await expect(batchStatus(a.path("work"))).rejects.toThrow(/version 2/);
});

test("braces that name no column stay, but a misspelt column is refused", () => {
  const fill = compileTemplate(["if (a) { b = {x}; }", "{X}_${n}_{{x}}", "{x}"], ["x"]);
  expect(fill(["-1"])).toEqual(["if (a) { b = -1; }", "-1_${n}_{x}", "-1"]);
  expect(() => compileTemplate(["{flie}"], ["file"])).toThrow(/did you mean file/);
});

test("the table of keys keeps its values as it grows", () => {
  const [table, numbers] = [new KeyTable(), Array.from({ length: 5000 }, (_, i) => i)];
  for (const i of numbers) table.set(keyOf(i), i);
  expect([...numbers, -1].map((i) => table.get(keyOf(i)))).toEqual([...numbers, undefined]);
});
