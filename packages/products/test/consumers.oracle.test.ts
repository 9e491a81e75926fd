// Programs that astronomers load these products with must find the same numbers in them.

import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { runOracle } from "../../../test/support/oracle.js";
import { runProgram, runTool, tempFolder } from "../../../test/support/run.js";
import { CHANNELS, flatField, histogramOf, twoChipFile, within } from "./fixtures.js";

const cwd = tempFolder();
const EVENTS = flatField(8000);

function python(script: string) {
  const program = process.env.XRAY_PYTHON;
  if (!program)
    throw new Error("XRAY_PYTHON must name a Python with Stingray and Gammapy: .ci/run shows how to make one");
  const { status, stdout, stderr } = runProgram(program, ["-W", "ignore", "-c", script], {
    cwd,
    env: { NUMBA_DISABLE_JIT: "1" },
  });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout.trim().split("\n").at(-1) ?? "");
}

function fun(...words: string[]) {
  expect(runTool("fun", words, { cwd }).status).toBe(0);
}

beforeAll(() => writeFileSync(join(cwd, "events.fits"), twoChipFile(EVENTS)));

test("Gammapy reads a spectrum with its background", () => {
  const edges = `edges = np.linspace(1, 9, ${CHANNELS + 1}).astype("f4")`;
  python(`
import numpy as np
from astropy.io import fits
${edges}
n = len(edges) - 1
column = lambda name, form, values, unit=None: fits.Column(name=name, format=form, array=values, unit=unit)
energies = [column("ENERG_LO", "E", edges[:-1], "keV"), column("ENERG_HI", "E", edges[1:], "keV")]
matrix = fits.BinTableHDU.from_columns(energies + [column("N_GRP", "I", [1] * n), column("F_CHAN", "PI()", [[0]] * n), column("N_CHAN", "PI()", [[n]] * n), column("MATRIX", "PE()", list(np.eye(n)))], name="MATRIX")
matrix.header["DETCHANS"] = n
bounds = fits.BinTableHDU.from_columns([column("CHANNEL", "J", range(1, n + 1)), column("E_MIN", "E", edges[:-1], "keV"), column("E_MAX", "E", edges[1:], "keV")], name="EBOUNDS")
fits.HDUList([fits.PrimaryHDU(), matrix, bounds]).writeto("a.rmf")
fits.HDUList([fits.PrimaryHDU(), fits.BinTableHDU.from_columns(energies + [column("SPECRESP", "E", [100] * n, "cm2")], name="SPECRESP")]).writeto("a.arf")
print(0)`);
  const regions = ["--background", "annulus(60,100,15,30)", "events.fits[time<1900]", "circle(60,100,10)"];
  fun("spectrum", "--rmf", "a.rmf", "--arf", "a.arf", "--group-counts", "1", ...regions, "s.pha");
  fun("spectrum", "--rmf", "a.rmf", "--arf", "a.arf", ...regions, "plain.pha");
  const found = python(`
import json
from gammapy.datasets import SpectrumDatasetOnOff
def read(name):
    d = SpectrumDatasetOnOff.read(name, format="ogip")
    flat = lambda m: m.data.ravel().tolist()
    return dict(on=flat(d.counts), off=flat(d.counts_off), alpha=flat(d.alpha)[0], live=d.exposure.meta["livetime"].value, good=d.gti.time_sum.value)
print(json.dumps([read("s.pha"), read("plain.pha")]))`);
  const early = EVENTS.filter(({ time }) => time < 1900);
  const expected = {
    on: histogramOf(early.filter(within(60, 100, 10))),
    off: histogramOf(early.filter((event) => within(60, 100, 30)(event) && !within(60, 100, 15)(event))),
    ...{ alpha: expect.closeTo(100 / 675, 6), live: expect.closeTo(810, 6), good: expect.closeTo(900, 4) },
  };
  expect(found).toEqual([expected, expected]);
});

test("Stingray reads a light curve", () => {
  fun("lightcurve", "--bin", "20", "events.fits[time=1000:1300,1500:1910]", "circle(60,100,35)", "c.lc");
  const found = python(`
import json
from stingray import Lightcurve
from stingray.io import lcurve_from_fits
parts = lcurve_from_fits("c.lc", ratecolumn="COUNTS")
lc = Lightcurve(parts["time"], parts["counts"], dt=parts["dt"], gti=parts["gti"], mjdref=parts["mjdref"], skip_checks=True)
print(json.dumps(dict(time=lc.time.astype(float).tolist(), counts=lc.counts.astype(float).tolist(), dt=float(lc.dt), gti=lc.gti.astype(float).tolist(), mjdref=float(lc.mjdref))))`);
  const starts = Array.from({ length: 45 }, (_, i) => 1000 + 20 * i).filter((start) => start < 1300 || start >= 1500);
  const counts = starts.map(
    (start) => EVENTS.filter((e) => within(60, 100, 35)(e) && e.time >= start && e.time < start + 20).length,
  );
  expect(found.time.slice(0, starts.length)).toEqual(starts.map((start) => start + 10));
  expect(found.counts.slice(0, starts.length)).toEqual(counts);
  expect([found.dt, found.mjdref, found.gti.flat().map(Math.round)]).toEqual([20, 50814, [1000, 1300, 1500, 1910]]);
});

test("every kind of product passes fitsverify", () => {
  fun(
    "lightcurve",
    "--bin",
    "50",
    "--bands",
    "pi<4;pi>3",
    "--background",
    "circle(140,100,20)",
    "events.fits",
    "annulus(60,100,0,30,n=2)",
    "b$n.lc",
  );
  fun("lightcurve", "--fold", "0.1", "events.fits", "", "f.lc");
  fun("spectrum", "events.fits", "panda(60,100,0,360,2,0,30,1)", "p$n.pha");
  fun("group", "--group-counts", "30", "p1.pha", "g.pha");
  fun("gti", "--clip", "3", "b2.lc", "q.gti");
  const names = readdirSync(cwd).filter((name) => /\.(pha|lc|gti)$/.test(name));
  expect(names.length).toBeGreaterThanOrEqual(7);
  for (const name of names) expect(runOracle("fitsverify", ["-q", name], { cwd }).stdout).toMatch(/^verification OK/);
});
