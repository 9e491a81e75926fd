// What scripts for the C tools rely on beyond the manual. The expected text is arithmetic, in the form that they print.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { runTool, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();
const limits = { TLMIN: 1, TLMAX: 20 };
const events = tableFile(
  {
    X: ["J", [10, 10, 12, 12], limits],
    Y: ["J", [10, 10, 10, 10], limits],
    PI: ["J", [1, 2, 2, 4], { TLMIN: 1, TLMAX: 4 }],
  },
  { EXTNAME: "EVENTS", BIG: 2 ** 40 },
);
writeFileSync(join(cwd, "e.fits"), events);
mkdirSync(join(cwd, "bin"));
for (const name of ["gnuplot", "xpaset"])
  writeFileSync(join(cwd, "bin", name), `#!/bin/sh\n{ echo "$*"; cat; } >> ${name}.log\n`, { mode: 0o755 });
const PATH = `${join(cwd, "bin")}:${process.env.PATH}`;
const run = (tool: string, args: string[], input?: string, env = {}) =>
  runTool(tool, args, { cwd, input, env: { PATH, ...env } });
const logOf = (name: string) => readFileSync(join(cwd, `${name}.log`), "utf8");

test.each([
  ["funcnts", "-EI", "e.fits", "circle(10,10,1.5)"],
  ["funcen", "-m", "e.fits", "circle(10,10,1.5)"],
  ["funcalc", "-1", "-e", 'printf("%d", cur->x)', "e.fits"],
  ["funmerge", "-IT", "e.fits", "e.fits", "stdout"],
])("%s %s changes nothing", (tool, idle, ...words) => {
  expect(run(tool, [idle, ...words])).toMatchObject({ status: 0, stderr: "", stdout: run(tool, words).stdout });
});

test("funimage -i applies BSCALE", () => {
  run("funimage", ["e.fits[10:12,10:10]", "counts.fits"]);
  run("funhead", ["counts.fits", "scaled.fits", "stdin"], "BSCALE 3\n");
  run("funimage", ["-i", "scaled.fits", "applied.fits"]);
  expect(run("funhead", ["applied.fits"]).stdout).not.toMatch(/BSCALE/);
  expect(run("fundisp", ["applied.fits"]).stdout).toMatch(/1: +6 +0 +6\n/);
});

describe("funcalc", () => {
  const before = (locals: string, code: string, env = {}) =>
    run("funcalc", ["-e", `local\n${locals}\nend\nbefore\n${code}\nend\ncur->x;`, "e.fits[3:12,*,pi>1]"], "", env);

  test("FunInfoGet fills variables of any type", () => {
    const code = `n = FunInfoGet(fun, FUN_MAX1, &d, FUN_MAX2, &a[1], FUN_SECT_DIM1, &a[0], FUN_FILTER, &s, 0);
      printf("%d %g %d %d %s %ld", n, d, a[1], a[0], s, FunParamGetl(fun, "BIG", 0, 0, NULL));`;
    expect(before("int n, a[2]; double d; char *s;", code).stdout).toBe(`4 20 20 10 [pi>1] ${2 ** 40}`);
    expect(before("int n;", "FunInfoGet(fun, FUN_MAX3, &n, 0);").stderr).toMatch(/no key of FunInfoGet/);
    expect(before("int n;", "FunInfoGet(fun, FUN_MAX1, 0);").stderr).toMatch(/needs the address/);
  });

  test("getenv gives NULL for a variable that is not set", () => {
    expect(before("", 'printf("%g %d", atof(getenv("GAIN")), !getenv("NONE"));', { GAIN: "2.5" }).stdout).toBe("2.5 1");
  });

  test.each([
    [{}, 2, "WARNING: w\nERROR: e\n"],
    [{ GERROR: "1", GWARNING: "0" }, 0, "ERROR: e\n"],
    [{ GERROR: "0" }, 0, "WARNING: w\n"],
  ])("gerror and gwarning obey %o", (env, status, stderr) => {
    expect(before("", 'gwarning(stderr, "w\\n"); gerror(stderr, "e\\n");', env)).toMatchObject({ status, stderr });
  });
});

test("GERROR=0 and GWARNING=0 silence a tool, whose status stays true", () => {
  expect(run("fundisp", ["absent.fits"], "", { GERROR: "0" })).toMatchObject({ status: 1, stderr: "" });
  expect(run("fundisp", ["e.fits[1/(pi-1)]"]).stderr).toMatch(/warning/);
  expect(run("fundisp", ["e.fits[1/(pi-1)]"], "", { GWARNING: "0" })).toMatchObject({ status: 0, stderr: "" });
});

describe("funds9", () => {
  const ds9 = (task: string, ...words: string[]) => run("funds9", [task, "ds9", ...words]);

  test("plots a profile and a histogram", () => {
    // The circle has 9 pixels and 2 events.
    const [title, point] = ds9("funcnts_plot", "e.fits", "circle(10,10,1.5)", "").stdout.split("\n");
    expect(title).toBe("funcnts(e.fits) avg_radius(pixels) surf_bri(cnts/pixel**2) 3");
    expect(point.split(" ").map(Number)).toEqual(
      [0.75, 2 / 9, Math.SQRT2 / 9].map((value) => expect.closeTo(value, 12)),
    );
    expect(ds9("funhist_plot", "e.fits[EVENTS,] ", "1 1", "pi", "2").stdout).toBe(
      "funhist(e.fits[EVENTS,] ) pi_bin value 2\n1.50000000 1.50000000\n3.50000000 0.50000000\n",
    );
    expect(ds9("funhist", "e.fits", "0 0", "pi", "$bins").stdout).toBe(run("funhist", ["e.fits", "pi"]).stdout);
  });

  test("does not take a lone background for the source", () => {
    expect(ds9("funcnts", "e.fits", "", "circle(3,3,1.5)").stdout).toMatch(/source_data\n.*\n.*\n +1 +4.000 +400\n/);
  });

  test("sends refined regions to ds9", () => {
    expect(ds9("funcen", "e.fits", "physical;circle(10,11,5)", "5", "1", "1", "0").status).toBe(0);
    expect(logOf("xpaset")).toBe("-p ds9 regions deleteall\nds9 regions\nphysical;circle(11.00,10.00,5)\n");
  });

  test("puts an error where ds9 sees it", () => {
    expect(ds9("funcnts_plot", "e.fits", "", "")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^ERROR: .*annuli/),
    });
  });
});

test("a name reaches gnuplot as text", () => {
  const report = run("funhist", ["e.fits", "pi", "2"]).stdout;
  expect(run("funhist.plot", ["-file", "it's `ls`\n!ls", "gnuplot"], report).status).toBe(0);
  expect(logOf("gnuplot")).toMatch(/^set title 'funhist\(it''s `ls` !ls\)' noenhanced$/m);
  expect(logOf("gnuplot")).toMatch(/boxes\n1.50000000 3 2\n3.50000000 1 2\ne\n$/);
});
