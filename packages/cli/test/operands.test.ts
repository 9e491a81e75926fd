import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { runTool, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();
const size = { TLMIN: 1, TLMAX: 4 };
writeFileSync(join(cwd, "a.fits"), tableFile({ X: ["I", [1, 2], size], Y: ["I", [3, 4], size], T: ["I", [5, 6]] }));
const run = ([tool, ...words]: string[]) => runTool(tool, words, { cwd });

test.each([
  ["fundisp a.fits -n", "write --no-heading; there is no column n"],
  ["fundisp a.fits x -nT", "write --no-heading --rdb"],
  ["funhist a.fits x 2 -w", "-w is no switch after the operands"],
  ["funcnts a.fits field -r", "-r is no switch"],
  ["funtable a.fits none -a", "there is no column a"],
  ["funtable a.fits none -s x", "-s is no switch"],
  ["funimage a.fits none -px", "write --project"],
  ["funmerge a.fits a.fits -q", "put -- before it"],
  ["funhead a.fits -a", "write --all"],
  ["funhead -a a.fits none -", "an edit changes one header"],
  ["funcen a.fits circle 1 2 3", 'too many arguments, from "1" on'],
  ["fun info a.fits a.fits", "too many arguments"],
])("%s is refused", (line, message) => {
  expect(run(line.split(" "))).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(message) });
  expect(existsSync(join(cwd, "none"))).toBe(false);
});

test.each([
  [["fundisp", "a.fits", "-T"], /^ +X +Y\n/],
  [["fundisp", "a.fits", "x", "--no-heading"], /^ +1\n +2\n$/],
  [["fundisp", "-n", "a.fits", "x", "", ""], /^ +1\n +2\n$/],
  [["funcnts", "a.fits", "-point(1,3)"], /\n +1 +1\.000 /],
  [["funhist", "a.fits", "x", "-1:3:5"], /-1\.5/],
  [["funtable", "--", "a.fits", "-a"], /^$/],
])("%j works", (words, output) => {
  expect(run(words)).toMatchObject({ status: 0, stdout: expect.stringMatching(output), stderr: "" });
});
