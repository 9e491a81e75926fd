// funsky, funcen, funcone and funmerge beside the C tools, on float columns.

import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { runOracle } from "../../../test/support/oracle.js";
import { seeded } from "../../../test/support/random.js";
import { runTool, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();
beforeEach(() => rmSync(join(cwd, "ours.fits"), { force: true }));
const random = seeded(4);
const scatter = (centre: number, width: number) =>
  Array.from({ length: 400 }, () => centre + width * (random() + random() - 1));

function writeEvents(name: string, cards: Record<string, number | string>) {
  const axis = { TLMIN: 0.5, TLMAX: 200.5, TCRPX: 100.5 };
  const file = tableFile(
    {
      X: ["E", scatter(90, 30), { ...axis, TCTYP: "RA---TAN", TCRVL: 30, TCDLT: -1 / 7200 }],
      Y: ["E", scatter(110, 30), { ...axis, TCTYP: "DEC--TAN", TCRVL: 40, TCDLT: 1 / 7200 }],
      RA: ["D", scatter(10, 0.1)],
      DEC: ["D", scatter(-0.2, 1)],
    },
    { EQUINOX: 2000, RA_TARG: 30.001, DEC_TARG: 40, ...cards },
  );
  writeFileSync(join(cwd, name), file);
}
writeEvents("a.fits", {});
writeEvents("b.fits", { TCRVL1: 30.002, TCROT2: 20 });
writeEvents("old.fits", { EQUINOX: 1950, "MJD-OBS": 44427.98 });
writeFileSync(join(cwd, "list.txt"), "id a d r\n1 150.0 0.1 20.0\n2 10.0 10.0 1.0\n3 150.3 -0.3 15.0\n");
writeFileSync(join(cwd, "regions.reg"), "# two\ncircle(80,100,9)\nellipse(105,120,9,5,30)\n");

const trimmed = (text: string) => text.replace(/[ \t]+$/gm, "");

function ours(tool: string, args: string[], input?: string) {
  const { status, stdout, stderr } = runTool(tool, args, { cwd, input });
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout !== "" || args.includes("ours.fits")).toBe(true);
  return trimmed(stdout);
}

test.each([
  ["-t -v -o a.fits", "30.002 40.003\n29.999 39.998\n"],
  ["-T -v -d b.fits p:h q:r", "q p\n0.69815 2.0001\n"],
  ["-T -v -r b.fits :h :r", "y x\n1.0 2.0\n150.25 80\n"],
  ["-r -d old.fits", "10,20\n"],
])("funsky %s", (words, input) => {
  const args = words.split(" ");
  // The C tool repeats a table's pixels as image pixels, which are the same here.
  expect(ours("funsky", args, input)).toBe(trimmed(runOracle("funsky", args, { cwd, input }).stdout));
});

test.each([
  [["-n", "4", "-t", "0.01", "a.fits", "@regions.reg"]],
  [["-i", "-n", "2", "-t", "0.01", "b.fits[dec<0]", "box 80 100 20 12 15"]],
  [["-v", "1", "-n", "1", "-w", "galactic", "a.fits", 'fk5;circle(30.002,40.001,5")']],
  [["-n", "1", "old.fits", "annulus(85,105,2,12)"]],
])("funcen %j", (args) => {
  // A change of frame may differ by a milliarcsecond, and so in the last digit.
  const words = (text: string) => text.split(/(-?\d+\.\d{6})/).map((word, i) => (i % 2 ? Number(word) : word));
  const expected = words(trimmed(runOracle("funcen", args, { cwd }).stdout));
  expect(words(ours("funcen", args))).toEqual(
    expected.map((word) => (typeof word === "number" ? expect.closeTo(word, 5.5) : word)),
  );
});

test.each([
  ["funcone", "-x a.fits OUT 10:00:12.5 -00:12:00 15'"],
  ["funcone", 'a.fits OUT 2.618r 0.001r 900"'],
  ["funcone", "-x -l list.txt a.fits OUT a:d d r:'"],
  ["funcone", "-j -l list.txt -r ra:h a.fits OUT a:d -0.1 0.2"],
  ["funmerge", "-f from a.fits a.fits[dec>0] OUT"],
])("%s %s", (tool, words) => {
  const argsFor = (name: string) => words.replace("OUT", name).split(" ");
  ours(tool, argsFor("ours.fits"));
  runOracle(tool, argsFor("theirs.fits"), { cwd });
  const [mine, theirs] = ["ours.fits", "theirs.fits"].map((name) => runOracle("fundisp", [name], { cwd }).stdout);
  expect(theirs.split("\n").length).toBeGreaterThan(10);
  expect(mine).toBe(theirs);
});

test("funmerge -x puts a row where the C funsky finds its place on the sky", () => {
  ours("funmerge", ["-x", "a.fits[dec>5]", "b.fits", "ours.fits"]);
  const theirs = (tool: string, args: string[], input?: string) => runOracle(tool, args, { cwd, input }).stdout;
  const numbers = (text: string) => text.trim().split(/\s+/).map(Number);
  const sky = theirs("funsky", ["-r", "b.fits", "ours.fits", "old_x", "old_y"]);
  const expected = numbers(theirs("funsky", ["a.fits"], sky));
  expect(expected).toHaveLength(800);
  expect(numbers(theirs("fundisp", ["-n", "ours.fits", "x y"]))).toEqual(expected.map((v) => expect.closeTo(v, 1.5)));
});

test.each([
  ["funsky", "a.fits :x :d", /unknown unit x/],
  ["funsky", "list.txt list.txt", /WCS/],
  ["funcen", "-n 1 stdin circle(1,1,1)", /stdin/],
  ["funcen", "-w galatic a.fits circle(1,1,1)", /did you mean galactic/],
  ["funcone", "a.fits out.fits 10 20 1h", /unknown unit h/],
  ["funcone", "a.fits out.fits 10:61:00 20 1", /60 minutes/],
  ["funcone", "a.fits out.fits ten 20 1", /ten is not an angle/],
  ["funcone", "-j -x -l list.txt a.fits out.fits a d r", /exclude/],
  ["funmerge", "stdin @stdin out.fits", /only once/],
  ["funmerge", "a.fits stdin out.fits", /only the first/],
])("%s %s fails with its cause", (tool, words, message) => {
  const { status, stderr } = runTool(tool, words.split(" "), { cwd, input: "" });
  expect([status === 0, stderr]).toEqual([false, expect.stringMatching(message)]);
});
