import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { memorySink } from "@funtools-ts/core";
import {
  createToolkit,
  defaultPlugins,
  lightCurves,
  ProductFiles,
  spectra,
  writeLightCurve,
  writeSpectrum,
} from "funtools-ts";
import { expect, test } from "vitest";
import { runProgram, runTool, tempFolder, toolPath } from "../../../test/support/run.js";
import { all, create, flatField, open, twoChipFile } from "./fixtures.js";

const cwd = tempFolder();
const FILE = twoChipFile(flatField(4000));
writeFileSync(join(cwd, "events.fits"), FILE);
writeFileSync(join(cwd, "my events.fits"), FILE);
writeFileSync(join(cwd, ".funtools.vu"), "view\tfile\nmine\tevents.fits\n");
const fun = (...words: string[]) => runTool("fun", words, { cwd });

test("files that share a template have the bytes of those that are written one by one", async () => {
  // Longer and longer regions take the header over the end of a block.
  const holes = Array.from({ length: 150 }, (_, i) => `-circle(${30 + i},${100 + (i % 7)},0.25)`);
  const source = [
    ...Array.from({ length: 30 }, (_, i) => `circle(${i % 2 ? 60 : 140},100,${1 + 2.5 * i})`),
    ...holes,
  ].join(";");
  const files = new ProductFiles(createToolkit(defaultPlugins(), { root: cwd }));
  const expected = new Map<string, Uint8Array>();
  async function both(name: string, product, add, write) {
    const sink = memorySink();
    const output = await create(sink);
    await write(product, output);
    await output.close();
    expected.set(name, sink.bytes);
    await add.call(files, name, product);
  }
  for (const one of await all(spectra(await open(FILE), { source, groupCounts: 5 })))
    await both(`t${one.number}.pha`, one, files.addSpectrum, writeSpectrum);
  for (const one of await all(lightCurves(await open(FILE), { source, bin: 70 })))
    await both(`t${one.number}.lc`, one, files.addLightCurve, writeLightCurve);
  await files.close();
  for (const [name, bytes] of expected) expect(readFileSync(join(cwd, name)).equals(bytes), name).toBe(true);
  expect(new Set([...expected.values()].map(({ length }) => length)).size).toBeGreaterThan(1);
});

test.each([
  [["spectrum", "events.fits", "circle(60,60,5);circle(1,1,1)", "old$n.pha"], /region 2 lies off the detector/],
  [
    ["spectrum", "--rmf", "r$n.rmf", "events.fits", "circle(60,60,5);circle(70,70,5)", "old$n.pha"],
    /r2.rmf.*no EBOUNDS/,
  ],
  [
    [
      "spectrum",
      "--background",
      "circle(40,40,5);circle(50,40,5)",
      "events.fits",
      "annulus(60,60,0,9,n=3)",
      "old$n.pha",
    ],
    /3 sources cannot be paired/,
  ],
  [
    ["spectrum", "--background", "circle(60,60,2)", "events.fits", "circle(60,60,5)", "old1.pha"],
    /wholly within the sources/,
  ],
  [["spectrum", "--column", "nope", "events.fits", "", "old1.pha"], /no column nope/i],
  [["spectrum", "--channels", "5", "events.fits", "", "old1.pha"], /LO:HI:WIDTH/],
  [["spectrum", "events.fits", "", "events.fits"], /would replace this input/],
  [["spectrum", "list: events.fits events.fits[pi>1]", "", "./events.fits"], /would replace this input/],
  [["spectrum", "list: v:mine", "", "events.fits"], /would replace this input/],
  [["spectrum", "list: 'my events.fits'", "", "my events.fits"], /would replace this input/],
  [["lightcurve", "--bin", "0", "events.fits", "", "old1.pha"], /more than 0 seconds/],
  [["gti", "--unite", "events.fits[2]", "old1.pha"], /two tables/],
])("fun %j fails in one line, and leaves older files", (words, message) => {
  for (const name of ["old1.pha", "old2.pha"]) writeFileSync(join(cwd, name), "older");
  writeFileSync(join(cwd, "r2.rmf"), FILE);
  const before = readdirSync(cwd);
  const { status, stderr } = fun(...words);
  expect([status !== 0, stderr.trim().split("\n").length, stderr]).toEqual([true, 1, expect.stringMatching(message)]);
  expect([readdirSync(cwd), readFileSync(join(cwd, "old1.pha"), "utf8")]).toEqual([before, "older"]);
  expect(readFileSync(join(cwd, "events.fits")).equals(FILE)).toBe(true);
});

test("many products need few descriptors, from a pipe too", () => {
  const script = `ulimit -n 40; cat events.fits | "$0" "$1" spectrum --background 'circle(40,40,9)' stdin 'annulus(120,120,0,50,n=100)' 'm$n.pha'`;
  expect(runProgram("bash", ["-c", script, process.execPath, toolPath("fun")], { cwd })).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(readdirSync(cwd).filter((name) => /^m\d+(_bkg)?.pha$/.test(name))).toHaveLength(200);
});

test("a light curve may be CSV, and a plot keeps a name as text", () => {
  writeFileSync(join(cwd, "<a>&.fits"), FILE);
  expect(fun("lightcurve", "--bin", "500", "--plot", "c.svg", "<a>&.fits", "circle(60,60,9)", "c.csv").stderr).toBe("");
  expect(readFileSync(join(cwd, "c.csv"), "utf8")).toMatch(/^TIME,COUNTS,RATE,ERROR,FRACEXP\n1250/);
  expect(readFileSync(join(cwd, "c.svg"), "utf8")).not.toContain("<a>");
});

test("an output replaces no response, however the path is spelled", () => {
  mkdirSync(join(cwd, "out"));
  for (const [arf, output] of [
    ["a.arf", "./a.arf"],
    ["b.arf", "out/b.arf"],
  ]) {
    writeFileSync(join(cwd, output), "area");
    expect(fun("spectrum", "--arf", arf, "events.fits", "", output).stderr).toMatch(/would replace the response/);
    expect(readFileSync(join(cwd, output), "utf8")).toBe("area");
  }
});

test("a variable that starts with n is no region's number", () => {
  mkdirSync(join(cwd, "fpma"));
  runTool("fun", ["spectrum", "events.fits", "", "$nustar/s$n.pha"], { cwd, env: { nustar: "fpma" } });
  expect(readdirSync(join(cwd, "fpma"))).toEqual(["s1.pha"]);
});

test("weights are refused, since products hold counts", () => {
  for (const command of [["spectrum"], ["lightcurve", "--bin=100"]])
    expect(fun(...command, "events.fits[vcol=pi]", "", "weighted.fits").stderr).toMatch(/leave out vcol=/);
});
