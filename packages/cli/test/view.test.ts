import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { runTool, tempFolder, toolPath } from "../../../test/support/run.js";

const cwd = tempFolder();
writeFileSync(join(cwd, "t.fits"), tableFile({ X: ["I", [1, 2]], Y: ["I", [3, 4]] }));
const view = (...args: string[]) => runTool("fun", ["view", ...args], { cwd });

test("views are added, used, listed, explained and removed", () => {
  expect(view("add", "two", "t.fits[EVENTS]", "--filter", "x == 2").status).toBe(0);
  view("add", "--file", "*.fits", "--columns", "y", "--format", "I=%03d");
  expect(runTool("fundisp", ["-n", "v:two"], { cwd }).stdout.trim()).toBe("004");
  expect(view("list").stdout).toBe(`# database: .funtools.vu
line  view  file            filter  columns  format
----  ----  --------------  ------  -------  ------
3     two   t.fits[EVENTS]  x == 2
4           *.fits                  y        I=%03d
`);
  expect(JSON.parse(view("explain", "v:two[y>1]", "--json").stdout)).toEqual([
    { part: "file", value: "t.fits[EVENTS]", line: 3, from: "view two" },
    { part: "filter", value: "y>1", line: null, from: "the name" },
    { part: "columns", value: "y", line: 4, from: "file template *.fits" },
    { part: "format", value: "I=%03d", line: 4, from: "file template *.fits" },
  ]);

  const before = readFileSync(join(cwd, ".funtools.vu"));
  expect(view("remove", "two", "three")).toMatchObject({ status: 1, stderr: expect.stringMatching(/no view three/) });
  expect(readFileSync(join(cwd, ".funtools.vu"))).toEqual(before);
  view("remove", "two", "*.fits");
  expect(JSON.parse(view("list", "--json").stdout)).toEqual([]);
});

test("add creates the database that FUN_VIEWFILE names", () => {
  mkdirSync(join(cwd, "shared"));
  runTool("fun", ["view", "add", "a", "t.fits"], { cwd, env: { FUN_VIEWFILE: "shared/views" } });
  expect(JSON.parse(view("list", "--database", "shared/views", "--json").stdout)).toMatchObject([{ view: "a" }]);
});

test("edits at the same time all count, also after one was killed", async () => {
  const lock = join(cwd, ".busy.vu.lock");
  mkdirSync(lock);
  utimesSync(lock, 0, 0);
  const add = (name: string) =>
    promisify(execFile)(process.execPath, [toolPath("fun"), "view", "add", name, "--database", "busy.vu"], { cwd });
  await Promise.all([..."abcdef"].map(add));
  const rows = JSON.parse(view("list", "--database", "busy.vu", "--json").stdout);
  expect(rows.map((row: { view: string }) => row.view).sort()).toEqual([..."abcdef"]);
  expect(existsSync(lock)).toBe(false);
});

test.each([[["show"]], [["add"]], [["explain"]], [["list", "--filter", "x"]]])("refuses %j", (args) => {
  const { status, stderr } = view(...args);
  expect([status > 0, stderr]).toEqual([true, expect.stringMatching(/unknown action|needs|only with add/)]);
});
