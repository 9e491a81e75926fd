// Regions that a list's members or an enforced view hold cut the area as they cut the counts.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { runTool, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();
const size = { TLMIN: 1, TLMAX: 10 };
const cells = Array.from({ length: 100 }, (_, i) => i);
const [X, Y] = [cells.map((i) => (i % 10) + 1), cells.map((i) => Math.floor(i / 10) + 1)];
writeFileSync(join(cwd, "a"), tableFile({ PI: ["I", cells], X: ["I", X, size], Y: ["I", Y, size] }));
writeFileSync(join(cwd, "b"), tableFile({ Y: ["I", Y, size], X: ["I", X, size], PI: ["I", cells] }));
writeFileSync(join(cwd, "views"), "view|file|filter|columns\npart|a|box(3,5,3,5)|y x\n");

function count(name: string, env = {}) {
  const { stdout, stderr } = runTool("funcnts", ["--csv", name], { cwd, env });
  const [names, values = []] = stdout.split("\n").map((line) => line.split(","));
  return stderr || ["net_counts", "area"].map((key) => Number(values[names.indexOf(key)]));
}

test("members with one area have that area", () =>
  expect(count("list: a[box(3,5,3,5)] b[box(3,5,3,5)&&pi>=0]")).toEqual([30, 15]));

test.each(["a[box(3,5,3,5)] b", "a[box(3,5,3,5)] b[box(3,5,5,3)]", "a b[1:5,1:5]"])("%s has none", (members) =>
  expect(count(`list: ${members}`)).toContain("no single area"),
);

test("an enforced view has the area of its regions", () =>
  expect(count("v:part", { FUN_VIEWFILE: "views", FUN_VIEWENFORCE: "1" })).toEqual([15, 15]));
