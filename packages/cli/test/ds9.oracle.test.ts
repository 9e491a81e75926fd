// ds9 itself loads the menu, expands the macros and runs each task. Its windows are replaced by files.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { writeSampleFiles } from "../../../scripts/sample-files.mjs";
import { runOracle, runPython } from "../../../test/support/oracle.js";
import { ROOT, runProgram, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();
const FILE = "my events.fits";
const SOURCE = "annulus(512,512,0,10,20);circle(640,600,10);-circle(512,512,3)";
const BACKGROUND = "box(200,200,101,101,0)";

const SESSION = String.raw`
proc record {text} { set ch [open $::output a]; puts $ch $text; close $ch }
proc AnalysisText {window title text method} { record $text }
proc PlotLine {window name title x y form points args} { record "$x|$y|$form\n$points" }
proc DialogWait {window ok args} { set ::ed(ok) 1 }
proc task {output label} {
  set ::output $output
  for {set i 0} {$i < $::ianalysis(menu,count)} {incr i} {
    if {$::ianalysis(menu,$i,item) eq $label} { AnalysisTask $i menu $::current(frame) 0 0 1 }
  }
}
if {[catch {
  ProcessAnalysisFile {${ROOT}packages/cli/ds9/funtools.ds9}
  task field.txt {Counts in regions}
  task no-rings.txt {Radial profile}
  foreach region [split {${SOURCE};${BACKGROUND} # background} {;}] {
    $current(frame) marker command ds9 "\"physical;$region\""
  }
  task image-counts.txt {Counts in the displayed image}
  task image-profile.txt {Radial profile of the displayed image}
  $current(frame) bin filter {"pi>100&&pi<300"}
  task counts.txt {Counts in regions}
  task profile.txt {Radial profile}
  task curve.txt {Light curve}
  task spectrum.txt Spectrum
} message]} { puts $message; exit 1 }
exit 0
`;

const shown = (name: string) => readFileSync(join(cwd, name), "utf8").trim();
const numbers = (text: string) =>
  text.split("\n").flatMap((line) => (/^\s*\d/.test(line) ? [line.trim().split(/\s+/).map(Number)] : []));
/** The rows of the main table: region, net counts, error, background, its error, area, brightness, its error. */
const results = (report: string) => numbers(report).filter((row) => row.length === 8);
const cResults = (file: string, ...regions: string[]) =>
  results(runOracle("funcnts", ["-G", file, ...regions], { cwd }).stdout);

function expectClose(rows: number[][], expected: number[][], digits: number) {
  expect(expected.length).toBeGreaterThan(0);
  expect(rows).toEqual(expected.map((row) => row.map((value) => expect.closeTo(value, digits))));
}

/** Evaluates Python on `e`, the events that pass ds9's filter and lie in the source regions. */
function ofEvents(expression: string) {
  const script = `
import json, numpy as np
from astropy.io import fits
e = fits.getdata("events.fits", "EVENTS")
r = lambda x, y: np.hypot(e["X"].astype(float) - x, e["Y"].astype(float) - y)
e = e[(e["PI"] > 100) & (e["PI"] < 300) & ((r(512, 512) < 20) | (r(640, 600) < 10)) & (r(512, 512) >= 3)]
print(json.dumps(${expression}.tolist()))`;
  return JSON.parse(runPython(script, [], { cwd }));
}

beforeAll(async () => {
  await writeSampleFiles(cwd);
  writeFileSync(join(cwd, FILE), readFileSync(join(cwd, "events.fits")));
  writeFileSync(join(cwd, "session.tcl"), SESSION);
  const ds9 = ["ds9", FILE, "-source", "session.tcl"];
  const { status, stdout, stderr } = runProgram("xvfb-run", ["-a", "timeout", "90", ...ds9], { cwd });
  expect(status, stdout + stderr).toBe(0);
});

test("counts follow ds9's regions and its filter, or take the whole field", () => {
  expectClose(results(shown("counts.txt")), cResults("events.fits[pi>100&&pi<300]", SOURCE, BACKGROUND), 2);
  expect(results(shown("field.txt"))[0][1]).toBe(100_000);
});

test("the displayed image gives the counts of the file", () => {
  expectClose(results(shown("image-counts.txt")), cResults("events.fits", SOURCE, BACKGROUND), 2);
});

test.each([
  ["profile.txt", "events.fits[pi>100&&pi<300]"],
  ["image-profile.txt", "events.fits"],
])("%s has a point at the middle of each ring", (name, file) => {
  const [inner, outer] = cResults(file, SOURCE, BACKGROUND).map((row) => row.slice(6));
  expect(shown(name).split("\n")[0]).toBe("radius (arcsec)|cnts/arcsec**2|xyey");
  expectClose(
    numbers(shown(name)),
    [
      [5, ...inner],
      [15, ...outer],
    ],
    6,
  );
});

test("a profile without rings says what it needs", () => {
  expect(shown("no-rings.txt")).toBe("ERROR: a radial profile needs an annulus as its source region");
});

test("the spectrum applies the filter to every region", () => {
  const counts: number[] = ofEvents('np.histogram(e["PI"], 128, (0.5, 1024.5))[0]');
  expectClose(
    numbers(shown("spectrum.txt")),
    counts.map((count, i) => [4.5 + 8 * i, count, Math.sqrt(count)]),
    9,
  );
});

test("the light curve is a rate, without the bins that have no good time", () => {
  const points = numbers(shown("curve.txt"));
  const [start, width] = [points[0][0], points[1][0] - points[0][0]];
  expect(points.filter(([time]) => time - width / 2 > 600_008_000 && time + width / 2 < 600_009_000)).toEqual([]);
  const count = ofEvents(`(abs(e["TIME"] - ${start + width}) < ${width / 2}).sum()`);
  expectClose([points[1].slice(1)], [[count / width, Math.sqrt(count) / width]], 6);
});
