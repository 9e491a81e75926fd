import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { imageHdu, tableFile } from "./support/fits.js";
import { runProgram, runTool, tempFolder, toolPath } from "./support/run.js";

const root = tempFolder();
const values = Array.from({ length: 300_000 }, (_, i) => 1 + ((i * i) % 500));
const range = { TLMIN: 1, TLMAX: 500 };
const EVENTS = tableFile({ X: ["J", values, range], Y: ["J", values.toReversed(), range] });
const OLD = imageHdu(16, [2, 2], [1, 2, 3, 4]);

function workspace(files = {}) {
  const cwd = mkdtempSync(join(root, "run-"));
  for (const [name, bytes] of Object.entries({ "in.fits": EVENTS, ...files })) writeFileSync(join(cwd, name), bytes);
  const state = () =>
    Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name)).toString("base64")]));
  return { cwd, state };
}

/** Runs a shell script in which `$T` is the command. */
function shell(script: string, tool: string, args: string[], cwd: string) {
  return runProgram(
    "bash",
    ["-o", "pipefail", "-c", script.replaceAll("$T", '"$@"'), "bash", process.execPath, toolPath(tool), ...args],
    { cwd },
  );
}

const WRITERS: [tool: string, output: string, ...args: string[]][] = [
  ["funtable", "out.fits", "in.fits", "out.fits"],
  ["funtable", "out.fits", "-a", "in.fits", "out.fits"],
  ["funtable", "out.fits", "-s", "x", "in.fits", "out.fits"],
  ["funtable", "out.fits.gz", "in.fits", "out.fits.gz"],
  ["funtable", "out.csv", "in.fits", "out.csv"],
  ["funtable", "out.parquet", "in.fits", "out.parquet"],
  ["funimage", "out.fits", "in.fits", "out.fits"],
  ["funindex", "in_x.idx", "in.fits", "x"],
  ["funmerge", "out.fits", "--force", "in.fits", "in.fits", "out.fits"],
  ["funhead", "in.fits", "in.fits", "in.fits", "edits.txt"],
];

describe("when no room is left", () => {
  // A limit on file size fails a write as a full disk does, and needs no privileges.
  it.each(WRITERS)("%s leaves %s as it was (%#)", (tool, output, ...args) => {
    const { cwd, state } = workspace({ [output]: output === "in.fits" ? EVENTS : OLD, "edits.txt": "OBJECT = 'x'\n" });
    const before = state();
    const { status, stderr } = shell("trap '' XFSZ; ulimit -f 6; $T", tool, args, cwd);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^fun\w+: .*cannot write: the file is too large\n$/)]);
    expect(state()).toEqual(before);
  });

  it("so does a large output, whose writes lag behind", () => {
    const { cwd, state } = workspace({ "out.fits": OLD });
    const before = state();
    const args = ["in.fits[bincols=(x:3000,y:3000)]", "out.fits"];
    expect(shell("trap '' XFSZ; ulimit -f 34000; $T", "funimage", args, cwd)).toMatchObject({
      status: 1,
      stderr: "funimage: out.fits: cannot write: the file is too large\n",
    });
    expect(state()).toEqual(before);
  });

  it.each([
    ["funtable", "in.fits", "stdout"],
    ["funtable", "in.fits", "/dev/full"],
    ["fundisp", "in.fits"],
  ])("%s %s %s says so", (tool, ...args) => {
    const { status, stderr } = shell("$T > /dev/full", tool, args, workspace().cwd);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/no space left/i)]);
  });
});

describe("a run that is stopped halfway", () => {
  it.each([
    ["SIGKILL", []],
    ["SIGKILL", ["-a"]],
    ["SIGINT", []],
    ["SIGINT", ["-a"]],
    ["SIGTERM", []],
  ])("by %s %j leaves the old file whole", async (signal, switches) => {
    const { cwd } = workspace({ "out.fits": OLD });
    const child = spawn(process.execPath, [toolPath("funtable"), ...switches, "stdin", "out.fits"], { cwd });
    child.stdin.on("error", () => undefined).write(EVENTS.subarray(0, 2_000_000));
    const temporary = () => readdirSync(cwd).filter((name) => name.endsWith(".tmp"));
    while (!temporary().some((name) => statSync(join(cwd, name)).size > 100_000) && child.exitCode === null)
      await sleep(20);
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expect(readFileSync(join(cwd, "out.fits"))).toEqual(OLD);
    if (signal !== "SIGKILL") expect(temporary()).toEqual([]);
  });
});

describe("a failed input", () => {
  const damaged = gzipSync(Buffer.concat([imageHdu(32, [500, 600], values), Buffer.alloc(2 ** 24)]));
  damaged[damaged.length - 6] ^= 1;

  it("cuts an append back", () => {
    const { cwd, state } = workspace({ "cut.gz": gzipSync(EVENTS.subarray(0, 2_000_000)), "out.fits": OLD });
    const before = state();
    expect(runTool("funtable", ["-a", "cut.gz", "out.fits"], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("truncated"),
    });
    expect(state()).toEqual(before);
  });

  it.each([
    ["funcnts", "bad.gz", "circle(5,5,3)"],
    ["funimage", "bad.gz[1:4]", "out.fits"],
    ["funhist", "bad.gz"],
  ])("fails %s, even if the damage lies past the rows that it needs", (tool, ...args) => {
    const { cwd } = workspace({ "bad.gz": damaged });
    expect(runTool(tool, args, { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("gzip stream is damaged"),
    });
  });
});

describe("other targets", () => {
  it("the input itself", () => {
    const { cwd } = workspace();
    expect(runTool("funtable", ["in.fits[row#=1:3]", "in.fits", "x"], { cwd }).status).toBe(0);
    expect(runTool("fundisp", ["-n", "in.fits"], { cwd }).stdout.trim().split(/\s+/)).toEqual(["1", "2", "5"]);
  });

  it.each([
    [[], EVENTS.length],
    [["-a"], EVENTS.length - 2880],
  ])("a FIFO is written directly, with the switches %j", (switches, length) => {
    const { cwd } = workspace();
    const { status, bytes } = shell(
      "mkfifo fifo; cat fifo & $T; wait",
      "funtable",
      [...switches, "in.fits", "fifo"],
      cwd,
    );
    expect([status, statSync(join(cwd, "fifo")).isFIFO(), bytes.length]).toEqual([0, true, length]);
  });

  it.each([
    ["packed.FTZ", gzipSync, gunzipSync],
    ["plain.gz", Buffer.from, Buffer.from],
  ])("an append to %s goes by the file's content", (name, pack, unpack) => {
    const { cwd } = workspace({ [name]: pack(OLD) });
    expect(runTool("funtable", ["-a", "in.fits", name], { cwd }).status).toBe(0);
    const bytes = unpack(readFileSync(join(cwd, name)));
    expect([bytes.subarray(0, OLD.length), bytes.length]).toEqual([OLD, OLD.length + EVENTS.length - 2880]);
  });

  it("a folder that is missing does not become a file", () => {
    const { cwd } = workspace();
    expect(runTool("funtable", ["in.fits", "new/"], { cwd }).stderr).toMatch(/no such directory/);
    expect(readdirSync(cwd)).toEqual(["in.fits"]);
  });

  it("a reader that leaves ends a listing quietly, and a file with a failure", () => {
    const { cwd } = workspace();
    expect(shell("$T | head -1", "fundisp", ["in.fits"], cwd)).toMatchObject({ status: 0, stderr: "" });
    expect(shell("$T | head -c 80", "funtable", ["in.fits", "stdout"], cwd)).toMatchObject({ status: 141, stderr: "" });
  });
});
