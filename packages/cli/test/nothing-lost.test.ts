import { execFile } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { createToolkit, type Handle } from "@funtools-ts/core";
import { fits } from "@funtools-ts/format-fits";
import { describe, expect, test } from "vitest";
import { emptyPrimary, tableHdu } from "../../../test/support/fits.js";
import { runProgram, runTool, tempFolder, toolPath } from "../../../test/support/run.js";

const cwd = tempFolder();
const toolkit = createToolkit([fits()], { root: cwd });
const eventsOf = (x: number[]) =>
  Buffer.concat([emptyPrimary(), tableHdu({ X: ["J", x], Y: ["J", x] }, { EXTNAME: "EVENTS" })]);
const upTo = (length: number) => Array.from({ length }, (_, i) => i + 1);
const [FEW, MANY] = [eventsOf([1, 2, 3]), eventsOf(upTo(200_000))];
const MANY_SUM = (200_000 * 200_001) / 2;
const leftOver = () => readdirSync(cwd).filter((name) => name.startsWith("."));
function put(name: string, bytes: Uint8Array | string) {
  writeFileSync(join(cwd, name), bytes);
  utimesSync(join(cwd, name), 1, 1);
  return name;
}
put("few.fits", FEW);
put("many.fits", MANY);

async function sumOf(input: string | Handle) {
  await using handle = typeof input === "string" ? await toolkit.open(input) : input;
  let sum = 0;
  for await (const { columns } of handle.batches({ x: "f64" })) for (const x of columns.x) sum += x;
  return sum;
}

const limited = (limit: string, tool: string, args: string[], env = {}) =>
  runProgram("sh", ["-c", `ulimit ${limit}; exec "$@"`, "sh", process.execPath, toolPath(tool), ...args], { cwd, env });

describe("appends", () => {
  test("take turns, also after one was killed", async () => {
    put("all.fits", FEW);
    mkdirSync(join(cwd, ".all.fits.lock"));
    utimesSync(join(cwd, ".all.fits.lock"), 0, 0);
    const append = (n: number) =>
      promisify(execFile)(process.execPath, [toolPath("funtable"), "-a", "many.fits", `all.fits[E${n}]`], { cwd });
    await Promise.all(upTo(5).map(append));
    for (const n of upTo(5)) expect(await sumOf(`all.fits[E${n}]`)).toBe(MANY_SUM);
    expect(leftOver()).toEqual([]);
  });

  test("take turns in one program, also to a file that is new", async () => {
    await using input = await toolkit.open("few.fits");
    const append = async (n: number) => {
      const output = await toolkit.create(`new.fits.gz[E${n}]`, { append: true });
      await output.writeTable(input);
      await output.close();
    };
    await Promise.all(upTo(3).map(append));
    for (const n of upTo(3)) expect(await sumOf(`new.fits.gz[E${n}]`)).toBe(6);
  });

  test("do not undo what a program that takes no turn wrote", async () => {
    const sink = await toolkit.sink(put("log", "a"), { append: true });
    writeFileSync(join(cwd, "log"), "other");
    await expect(sink.close()).rejects.toThrow(/another program changed/);
    expect([readFileSync(join(cwd, "log"), "utf8"), leftOver()]).toEqual(["other", []]);
  });
});

describe("an input", () => {
  test.each([(bytes: Buffer) => bytes, gzipSync])("that is overwritten is an error: %#", async (pack) => {
    const handle = await toolkit.open(put("changing", pack(MANY)));
    writeFileSync(join(cwd, "changing"), pack(Buffer.from(MANY).fill(1, 90_000, 90_008)), { flag: "r+" });
    const readAll = async () => {
      await sumOf(handle.duplicate());
      await sumOf(handle);
    };
    await expect(readAll()).rejects.toThrow(/changed while it was being read/);
  });

  test("that is replaced by a new file is read as it was", async () => {
    const handle = await toolkit.open(put("replaced", MANY));
    renameSync(join(cwd, put("newer", FEW)), join(cwd, "replaced"));
    expect(await sumOf(handle)).toBe(MANY_SUM);
  });
});

describe("gzip", () => {
  const members = Buffer.concat([gzipSync(MANY.subarray(0, 70_000)), gzipSync(""), gzipSync(MANY.subarray(70_000))]);

  test.each(["", "x", "trailing\n", "\0\0\0\0", "junk".repeat(200_000)])(
    "is read with bytes after it: %#",
    async (tail) => {
      expect(await sumOf(put("tail.gz", Buffer.concat([members, Buffer.from(tail)])))).toBe(MANY_SUM);
    },
  );

  test("with bytes after it is still checked, and takes no append", async () => {
    const bytes = Buffer.concat([members, Buffer.from("junk")]);
    await expect(toolkit.sink(put("tail.gz", bytes), { append: true })).rejects.toThrow(/would hide/);
    bytes[members.length - 6] ^= 1;
    await expect(sumOf(put("tail.gz", bytes))).rejects.toThrow(/damaged/);
    await expect(sumOf(put("tail.gz", members.subarray(0, -3)))).rejects.toThrow(/truncated/);
    expect(leftOver()).toEqual([]);
  });

  test("files can be read side by side", async () => {
    const handles = await Promise.all(upTo(9).map((n) => toolkit.open(put(`side${n}.gz`, members))));
    expect(await Promise.all(handles.map(sumOf))).toEqual(handles.map(() => MANY_SUM));
  });
});

test.each(["fits", "fits.gz"])("funtable -m replaces no %s file until all are written", async (suffix) => {
  const split = () => runTool("funtable", ["-m", "few.fits[circle(1,1,1);circle(3,3,1)]", `$n/r.${suffix}`], { cwd });
  for (const folder of "01") mkdirSync(join(cwd, folder), { recursive: true });
  mkdirSync(join(cwd, `2/r.${suffix}`), { recursive: true });
  put(`1/r.${suffix}`, "old");
  expect(split().status).toBe(1);
  expect(readFileSync(join(cwd, `1/r.${suffix}`), "utf8")).toBe("old");
  expect(readdirSync(join(cwd, "0")).filter((name) => name.endsWith(suffix) || name.startsWith("."))).toEqual([]);
  renameSync(join(cwd, `2/r.${suffix}`), join(cwd, `2/gone${suffix.length}`));
  expect(split().status).toBe(0);
  expect([await sumOf(`1/r.${suffix}`), await sumOf(`2/r.${suffix}`)]).toEqual([1, 3]);
});

test("more files than may be open are merged and listed", async () => {
  const names = upTo(100).map((n) => put(`in${n}`, n % 2 ? eventsOf([n]) : gzipSync(eventsOf([n]))));
  expect(limited("-n 64", "funmerge", [...names, "merged.fits"]).stderr).toBe("");
  expect(limited("-n 64", "funtable", [`list: ${names.join(" ")}`, "listed.fits"]).stderr).toBe("");
  expect([await sumOf("merged.fits"), await sumOf("listed.fits")]).toEqual([5050, 5050]);
});

test.each(["-v 2000000", "-v 8000000", "-n 64"])(
  "under ulimit %s any number of threads may be asked for",
  async (limit) => {
    const args = ["--threads", "500", "many.fits[x<=1000]", "cut.fits"];
    expect(limited(limit, "funtable", args, { FUN_THREAD_BYTES: "0" })).toMatchObject({ status: 0, stderr: "" });
    expect(await sumOf("cut.fits")).toBe(500_500);
  },
);

test("a code cache that V8 rejects is made anew", () => {
  const copy = join(cwd, "dist");
  cpSync(dirname(toolPath("funhead")), copy, { recursive: true, filter: (path) => /(dist|funhead[^/]*)$/.test(path) });
  const [cache] = readdirSync(copy).filter((name) => name.endsWith(".cache"));
  writeFileSync(join(copy, cache), "no cache");
  expect(runProgram(process.execPath, [join(copy, "funhead.cjs"), "few.fits"], { cwd }).status).toBe(0);
  expect(statSync(join(copy, cache)).size).toBeGreaterThan(10_000);
});

test("funmerge's advice for columns in another order works", () => {
  const fun = (...words: string[]) => runTool("fun", words, { cwd });
  const [ab, ba] = [put("ab.csv", "a,b\n1,2\n"), put("ba.csv", "b,a\n4,3\n")];
  expect(fun("merge", ab, ba, "order.csv").stderr).toMatch(/a list of columns for funtable/);
  fun("table", ba, ba, "a b");
  fun("merge", ab, ba, "order.csv");
  expect(fun("disp", "--csv", "order.csv").stdout).toBe("A,B\n1,2\n3,4\n");
});
