import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { emptyPrimary, tableHdu } from "../../../test/support/fits.js";
import { runOracle, runPython } from "../../../test/support/oracle.js";
import { seeded } from "../../../test/support/random.js";
import { runTool, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();
const run = (tool: string, ...args: string[]) => runTool(tool, args, { cwd });

beforeAll(() => {
  const random = seeded(11);
  const times = Array.from({ length: 500 }, () => random() * 100);
  const position = ["I", times.map(() => 1), { TLMIN: 1, TLMAX: 2 }];
  const events = tableHdu({ TIME: ["D", times], X: position, Y: position }, { TIMEZERO: 3, ONTIME: 60, EXPOSURE: 30 });
  const gti = tableHdu({ START: ["D", [10, 50]], STOP: ["D", [30, 90]] }, { EXTNAME: "GTI", TIMEZERO: 5 });
  writeFileSync(join(cwd, "e.fits"), Buffer.concat([emptyPrimary(), events, gti]));
});

const DESCRIBE = `
import sys
from astropy.io import fits
with fits.open(sys.argv[1]) as file:
    header = next(hdu.header for hdu in file if "EXPOSURE" in hdu.header)
    print(header["EXPOSURE"], file["GTI"].data.tolist(), "".join(header.get("HISTORY", [])))
`;

test("gti() keeps the rows that CFITSIO's gtifilter does", () => {
  expect(runOracle("fitscopy", ["e.fits[EVENTS][gtifilter()]", "theirs.fits"], { cwd }).status).toBe(0);
  const [ours, theirs] = ["e.fits[gti()]", "theirs.fits"].map((name) => run("fundisp", name, "time").stdout);
  expect(ours).toBe(theirs);
  expect(ours.split("\n").length).toBeGreaterThan(200);
});

test.each([
  ["funtable", ["e.fits[time<62]"], "15.0 [[10.0, 30.0], [50.0, 60.0]]"],
  ["funimage", ["e.fits[time<62]"], "15.0 [[10.0, 30.0], [50.0, 60.0]]"],
  ["funmerge", ["e.fits[time<22]", "e.fits[time=17:27,82:]"], "12.5 [[10.0, 25.0], [80.0, 90.0]]"],
])("%s writes the true exposure and good times", (tool, inputs, expected) => {
  rmSync(join(cwd, "out.fits"), { force: true });
  expect(run(tool, "--history", ...inputs, "out.fits")).toMatchObject({ status: 0, stderr: "" });
  const description = runPython(DESCRIBE, ["out.fits"], { cwd });
  expect(description.slice(0, expected.length)).toBe(expected);
  expect(description).toMatch(new RegExp(`funtools-ts [\\d.]+: ${tool} --history 'e.fits`));
  expect(runOracle("fitsverify", ["-q", "out.fits"], { cwd }).stdout).toMatch(/verification OK/);
});
