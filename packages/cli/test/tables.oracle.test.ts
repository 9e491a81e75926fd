import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import { runOracle, runPython } from "../../../test/support/oracle.js";
import { seeded } from "../../../test/support/random.js";
import { runTool, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();
const random = seeded(5);
const numbers = (length, top) => Array.from({ length }, () => Math.floor(random() * top));
const ours = (tool, ...args) => expect(runTool(tool, args, { cwd }).stderr).toBe("");
const theirs = (tool, ...args) => runOracle(tool, args, { cwd });

beforeAll(() => {
  const axis = { TLMIN: 1, TLMAX: 12 };
  for (const name of ["a", "b"]) {
    const [X, Y] = [0, 1].map(() => ["I", numbers(60, 12).map((n) => n + 1), axis]);
    const T = ["D", numbers(60, 400).map((n) => n / 8)];
    const W = ["I", numbers(60, 9), { TSCAL: 10, TZERO: 5 }];
    const F = ["E", numbers(60, 5).map((n) => n || NaN)];
    writeFileSync(
      join(cwd, `${name}.fits`),
      tableFile({ X, Y, T, PI: ["J", numbers(60, 40)], ...(name === "a" && { W, F }) }),
    );
  }
  writeFileSync(
    join(cwd, "im.fits"),
    imageHdu(
      -32,
      [6, 4],
      numbers(24, 12).map((n) => n / 4),
    ),
  );
  writeFileSync(join(cwd, "scaled.fits"), imageHdu(16, [4, 4], numbers(16, 999), { BSCALE: 0.25, BZERO: -3 }));
  for (const key of ["pi", "t"]) for (const name of ["a.fits", "b.fits"]) ours("funindex", name, key);
}, 60_000);

it.each([
  ["funtable", [], "a.fits[circle(6,6,4)&&pi>5]", ["t $REGION $N x"]],
  ["funtable", [], "im.fits[2:5,1:4,2]", []],
  ["funtable", ["-z"], "im.fits", []],
  ["funtable", ["-i"], "im.fits", []],
  ["funimage", [], "a.fits[3:10,1:12,2,pi>5]", ["bitpix=16"]],
  ["funimage", [], "scaled.fits[*,2]", []],
  ["funimage", [], "scaled.fits", ["bitpix=-32,bscale=false"]],
  ["funimage", [], "scaled.fits", ["bitpix=16,bscale=true"]],
  ["funimage", ["-p", "x"], "a.fits", []],
  ["funimage", ["-p", "y"], "im.fits", []],
  ["funimage", ["-l"], "a.fits", ["x:1:12:2", "y:12", "t", "bitpix=32"]],
  ["funjoin", ["-j", "pi", "-a1", "x t", "-b", "t:-1,x:0,y:0,pi:0"], "a.fits", []],
  ["funjoin", ["-j", "t", "-t", "0.25", "-a", "t pi", "-b", "t:0,pi:0"], "a.fits", []],
])("%s %j %s %j writes what the C tool does", (tool, switches, input, rest) => {
  const inputs = tool === "funjoin" ? [input, "b.fits"] : [input];
  rmSync(join(cwd, "theirs.fits"), { force: true });
  ours(tool, ...switches, ...inputs, "ours.fits", ...rest);
  expect(theirs(tool, ...switches, ...inputs, "theirs.fits", ...rest).status).toBe(0);
  const [shown, expected] = ["ours.fits", "theirs.fits"].map((name) => theirs("fundisp", name).stdout);
  expect(expected).toMatch(/\d\n/);
  expect(shown).toBe(expected);
  expect(theirs("fitsverify", "-q", "-e", "ours.fits").stdout).toMatch(/verification OK/);
});

it.each(["pi==7", "w==45", "f==2"])("the C tools find %s through our index", (filter) => {
  const expected = theirs("fundisp", `a.fits[idx_activate=0,${filter}]`).stdout;
  copyFileSync(join(cwd, "a.fits"), join(cwd, "c.fits"));
  ours("funindex", "c.fits", filter.split("=")[0]);
  const { stdout, stderr } = theirs("fundisp", `c.fits[idx_debug=1,${filter}]`);
  expect(stderr).toMatch(/ROW \d+:\d+/);
  expect(stdout).toBe(expected);
});

it("sorts as numpy does, and astropy reads the table and an index", () => {
  ours("funtable", "-s", "f w t", "a.fits", "sorted.fits");
  const script = `import numpy as np
from astropy.io import fits
a, b, index = (fits.getdata(name, 1) for name in ("a.fits", "sorted.fits", "a_pi.idx"))
order = np.lexsort((a["T"], a["W"], a["F"]))
print(all(np.array_equal(a[n][order], b[n], equal_nan=True) for n in a.names))
print(np.array_equal(index["N"] - 1, np.argsort(a["PI"], kind="stable")))`;
  expect(runPython(script, [], { cwd })).toBe("True\nTrue\n");
});
