import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { runTool, tempFolder } from "../../../test/support/run.js";
import { image } from "./counts-fixtures.js";

const cwd = tempFolder();
const limits = { TLMIN: 1, TLMAX: 4 };
const events = tableFile({
  X: ["I", [1, 1, 1, 1, 4], limits],
  Y: ["I", [1, 1, 1, 1, 4], limits],
  PI: ["J", [1, 1, 1, 3, 3]],
});
const run = (tool: string, ...args: string[]) => runTool(tool, args, { cwd });

beforeAll(() => {
  writeFileSync(join(cwd, "e.fits"), events);
  writeFileSync(
    join(cwd, "i.fits"),
    image(16, 2, 2, (x, y) => -x * y),
  );
});

test("funcnts --json is the whole report", () => {
  expect(
    JSON.parse(run("funcnts", "--json", "-r", "e.fits", "annulus(1,1,0,1)", "box(4,3.5,1,2)").stdout),
  ).toMatchObject({
    units: { area: "pixel**2" },
    results: [{ reg: 1, net_counts: 3.5, background: 0.5, berror: 0.5, area: 1, radius2: 1, angle1: null }],
    source: { file: "e.fits", regions: [{ reg: 1, counts: 4, pixels: 1 }] },
    background: { regions: [{ reg: "all", counts: 1, pixels: 2 }] },
  });
});

test("funcnts --csv has a row for each interval and region", () => {
  const lines = run("funcnts", "--csv", "-s", "-i", "pi;1;3", "e.fits", "point(1,1);point(4,4)")
    .stdout.trim()
    .split(/\r?\n/);
  const [names, ...rows] = lines.map((line) => line.split(","));
  const column = (name: string) => rows.map((row) => row[names.indexOf(name)]).join(" ");
  expect(["interval", "reg", "counts", "sum_net_counts"].map(column)).toEqual([
    "pi=1 pi=1 pi=3 pi=3",
    "1 2 1 2",
    "3 0 1 1",
    "3 3 1 2",
  ]);
});

test("funcnts prints the error of a negative sum as the C tool does", () => {
  expect(run("funcnts", "i.fits").stdout).toContain("   1       -9.000      -nan        0.000     0.000      4.00");
});

test("funcnts prints a tiny flux with an exponent, and nan for its error", () => {
  writeFileSync(
    join(cwd, "flux.fits"),
    image(-64, 2, 2, () => 3e-9, { BUNIT: "Jy" }),
  );
  expect(run("funcnts", "flux.fits").stdout).toMatch(/ 1 +1\.20*e-08 +nan +0\.000 +0\.000 +4\.00 +3\.0+e-09 +nan\n/);
});

test("funcnts takes $none for a background file that needs no map, and for counting rows", () => {
  writeFileSync(
    join(cwd, "map.fits"),
    image(16, 1, 1, () => 2),
  );
  const args = ["--json", "-e", "map.fits;$none", "-v", "$none", "e.fits[vcol=pi]", "", "e.fits", ""];
  expect(JSON.parse(run("funcnts", ...args).stdout).results).toMatchObject([{ net_counts: -5, berror: 0 }]);
});

test("funhist prints sums of weights with their fractions, and an edge at 0 as 0", () => {
  expect(run("funhist", "e.fits[vcol=/pi]", "x", "1").stdout).toMatch(/value column:\t\t1\/pi\n[^]* 3\.66666667 /);
  writeFileSync(join(cwd, "f.fits"), tableFile({ F: ["D", [0.05]] }));
  expect(run("funhist", "-w", "f.fits", "f", "-0.3:0.1:0.1").stdout).toMatch(/ 4 +1 +0\.00000000 +0\.10000000\n$/);
});

test("funhist finds the limits of a pipe, and --csv has errors", () => {
  const { stdout } = runTool("funhist", ["--csv", "-n", "stdin", "pi", "1"], { cwd, input: events });
  expect(stdout.trim().split(/\r?\n/)).toEqual([
    "bin,value,lo_edge,hi_edge,error",
    `1,${5 / 3},0.5,3.5,${Math.sqrt(5) / 3}`,
  ]);
});

test("--plot writes a picture beside the usual text", () => {
  expect(run("funhist", "--plot", "h.svg", "i.fits", "-4:-1:2").stdout).toMatch(
    /1 +1\.0+ +-4\.0+ +-3\.0+\n +2 +3\.0+ /,
  );
  expect(readFileSync(join(cwd, "h.svg"), "utf8")).toMatch(/^<svg .*>i\.fits<.*pixel value.*<\/svg>\n$/s);
});

test.each([
  ["funhist", ["--plot", "e.fits", "e.fits", "pi"], /must end in \.svg/],
  ["funhist", ["e.fits", "pi", "1:x:3"], /x is no number/],
  ["funhist", ["e.fits", "pi", ":4:2"], /not :4:2/],
  ["funcnts", ["--plot", "never.svg", "e.fits", "", "circle(9,9,1)"], /no area/],
  ["funcnts", ["e.fits", "", "i.fits"], /needs its regions/],
  ["funcnts", ["e.fits[bincols=(x:1:2,y:1:2000000000)]"], /past 16777216 on an axis/],
  ["funcnts", ["-t", ";2", "e.fits"], /source's value/],
  ["funcnts", ["-i", "pi", "e.fits"], /needs intervals/],
  ["funcnts", ["-e", "i.fits", "-w", "i.fits", "e.fits"], /not both/],
])("%s %j fails", (tool, args, message) => {
  expect(run(tool, ...args)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
  expect(existsSync(join(cwd, "never.svg"))).toBe(false);
});
