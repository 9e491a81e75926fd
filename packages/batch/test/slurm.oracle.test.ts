import { rmSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { writeSampleFiles } from "../../../scripts/sample-files.mjs";
import { tempFolder } from "../../../test/support/run.js";
import { Cluster, MAX_ARRAY_SIZE } from "./cluster.js";
import { archive, SHOW, until } from "./support.js";

const [parent, cluster] = [tempFolder(), new Cluster()];
const BATCH = ["batch", "--slurm", "t.csv", "work", "--gather=all.csv"];
beforeAll(() => cluster.start());
afterAll(() => cluster.stop());

test("the table from Slurm is a plain loop's and this machine's, within MaxArraySize", async () => {
  const a = archive(parent, "it's 100% $odd", 0, cluster.env);
  await writeSampleFiles(a.cwd);
  const radii = [5, 10, 15, 20, 25];
  a.write("t.csv", `r\n${radii.join("\n")}\n`);
  const counts = (r: unknown) => [
    "funcnts",
    "--csv",
    "events.fits[energy=500:7000]",
    `fk5;circle(150,2,${String(r)}")`,
  ];
  const run = a.fun(...BATCH, "--chunk=1", "--sbatch", "--comment='two words' --time=5", "--", ...counts("{r}"));
  expect(run).toMatchObject({ status: 0, stderr: "" });
  const loop = radii.map((r) => a.fun(...counts(r)).stdout.split("\n"));
  expect(a.read("all.csv")).toBe(`r,${loop[0][0]}\n${radii.map((r, i) => `${r},${loop[i][1]}\n`).join("")}`);
  a.fun("batch", "t.csv", "here", "--gather=here.csv", "--", ...counts("{r}"));
  expect(a.read("here.csv")).toBe(a.read("all.csv"));
  const jobs = cluster.run("squeue", "--noheader", "--states=all", "--array", "--format=%k,%T").split("\n");
  expect(jobs).toEqual(new Array(MAX_ARRAY_SIZE + 1).fill("two words,COMPLETED"));
});

test("a cancelled task keeps its finished rows, and a second run does the rest", async () => {
  const a = archive(parent, "cancelled", 6, cluster.env);
  a.write("2.dat.hold");
  expect(a.fun(...BATCH, "--chunk=3", "--detach", ...SHOW).status).toBe(0);
  await until(() => a.read("2.dat.held") && a.status().done === 4 && a.status().running === 1);
  expect(a.fun("batch", "t.csv", "work", ...SHOW).stderr).toMatch(/Slurm is still at work/);
  const [array] = a.status().jobs;
  cluster.run("scancel", `${array}_0`);
  await until(() => !a.status().active);
  // The dependent job has gathered, with no driver.
  expect(a.read("all.csv")).toBe(a.table([1, 4, 5, 6]));
  expect(a.read("work/failures.csv")).toMatch(/cause\n2,002,.*\n3,003,.*cancelled.*\n$/);
  rmSync(a.path("2.dat.hold"));
  a.opened();
  expect(a.fun(...BATCH, ...SHOW).status).toBe(0);
  expect([a.opened(), a.read("all.csv")]).toEqual([[2, 3], a.table()]);
});

test("a killed driver and a task that is killed and started anew repeat no finished row", async () => {
  const a = archive(parent, "requeued", 3, cluster.env);
  a.write("2.dat.hold");
  const { child, ended } = a.start(...BATCH, "--chunk=3", ...SHOW);
  await until(() => a.read("2.dat.held") && a.status().jobs.length === 2).finally(() => child.kill("SIGKILL"));
  await ended;
  const task = `${a.status().jobs[0]}_0`;
  // What Slurm does when a node fails.
  cluster.run("scontrol", "requeue", task);
  await until(() => cluster.run("squeue", "--noheader", `--jobs=${task}`, "--format=%T") === "PENDING");
  rmSync(a.path("2.dat.hold"));
  expect(a.opened()).toEqual([1, 2]);
  cluster.run("scontrol", "update", `JobId=${task}`, "StartTime=now");
  expect(a.fun(...BATCH, ...SHOW)).toMatchObject({ status: 0, stderr: expect.stringContaining("waiting for that") });
  expect([a.opened(), a.read("all.csv")]).toEqual([[2, 3], a.table()]);
});

test("Ctrl-C cancels the jobs", async () => {
  const a = archive(parent, "interrupted", 2, cluster.env);
  a.write("1.dat.hold");
  const { child, ended } = a.start(...BATCH, ...SHOW);
  await until(() => a.read("1.dat.held")).finally(() => child.kill("SIGINT"));
  expect(await ended).toBe("SIGINT");
  await until(() => cluster.run("squeue", "--noheader") === "");
  expect([a.read("all.csv"), a.status()]).toMatchObject(["", { done: 0, active: false }]);
});

test("an option that sbatch refuses is one line", () => {
  const a = archive(parent, "refused", 1, cluster.env);
  const { status, stderr } = a.fun(...BATCH, "--sbatch=--partition=none", ...SHOW);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^fun batch: sbatch failed: .*partition.*\n$/)]);
});
