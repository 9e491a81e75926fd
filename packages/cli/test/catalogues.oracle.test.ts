// Statistics, matches, sky regions and sky images beside numpy, astropy and STILTS.

import { beforeAll, expect, test } from "vitest";
import { runPython } from "../../../test/support/oracle.js";
import { runProgram, runTool, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();
const PRELUDE = `
import json, numpy as np, astropy.units as u
from astropy.coordinates import SkyCoord
from astropy.io import fits
from astropy.table import Table
from astropy.wcs import WCS
def sky(t): return SkyCoord(t["ra"], t["dec"], unit="deg")
`;
const python = (script: string) => JSON.parse(runPython(PRELUDE + script, [], { cwd }) || "null");

function run(tool: string, ...words: string[]) {
  const { status, stdout, stderr } = runTool(tool, words, { cwd });
  expect([status, stderr]).toEqual([0, ""]);
  return stdout;
}

beforeAll(() => {
  python(`
r = np.random.default_rng(1)
for name, n in ("a", 3000), ("b", 40000):
    ra, dec = r.uniform(0, 360, n), np.degrees(np.arcsin(r.uniform(-1, 1, n)))
    t = Table(dict(id=np.arange(n), ra=np.where(r.random(n) < .3, (ra + 180) % 360 - 180, ra), dec=dec,
                   flux=r.lognormal(-30, 2, n).astype("f4"), time=5e8 + r.random(n), kind=r.integers(0, 4, n)))
    t.write(name + ".fits")
g, old = sky(t).galactic, sky(t).fk4
Table(dict(id=t["id"], GLON=g.l.rad * u.rad, GLAT=g.b.rad * u.rad)).write("galactic.fits")
Table(dict(id=t["id"], ra=old.ra.deg, dec=old.dec.deg), meta=dict(RADESYS="FK4")).write("fk4.fits")`);
});

test("statistics are numpy's", () => {
  const found = JSON.parse(
    run("fun", "stats", "--json", "--by", "kind", "--quantiles", "0.16,99.9%", "b.fits", "flux time"),
  );
  const expected = python(`
t = Table.read("b.fits")
print(json.dumps([[len(v), v.min(), v.max(), v.sum(), v.mean(), v.std(ddof=1), np.median(v), *np.quantile(v, [.16, .999])]
  for k in range(4) for v in (np.array(t[c][t["kind"] == k], float) for c in ("flux", "time"))]))`);
  const fields = ["count", "min", "max", "sum", "mean", "sd", "median", "q0.16", "q0.999"];
  expect(found).toHaveLength(8);
  expected.forEach((row: number[], i: number) => {
    fields.forEach((field, k) => expect(found[i][field] / row[k], field).toBeCloseTo(1, field === "sd" ? 10 : 14));
  });
});

test("logarithmic bins are numpy's", () => {
  const { bins } = JSON.parse(run("funhist", "--json", "--log-bins", "b.fits", "flux", "1e-16:1e-10:24"));
  const counts = python(
    `print(np.histogram(Table.read("b.fits")["flux"].astype(float), np.geomspace(1e-16, 1e-10, 25))[0].tolist())`,
  );
  expect(bins.map(({ value }) => value)).toEqual(counts);
});

test.each([
  ["best1", "1and2", []],
  ["all", "all1", ["--all", "--keep-unmatched"]],
])("a match is that of STILTS with find=%s join=%s", (find, join, switches) => {
  run("fun", "match", "--radius", "30'", ...switches, "a.fits", "b.fits", "ours.fits");
  const words = [
    "tmatch2",
    "in1=a.fits",
    "in2=b.fits",
    "matcher=sky",
    "values1=ra dec",
    "values2=ra dec",
    "params=1800",
  ];
  const stilts = runProgram(
    "/usr/bin/stilts",
    [...words, `find=${find}`, `join=${join}`, "out=theirs.fits", "progress=none"],
    { cwd, env: { PATH: "/usr/bin:/bin" } },
  );
  expect(stilts.status, stilts.stderr).toBe(0);
  const [ours, theirs] = python(`
def rows(name, *columns):
    t = Table.read(name)
    return sorted(zip(*(np.ma.filled(np.ma.masked_invalid(t[c].astype(float)), -1).round(5).tolist() for c in columns)))
print(json.dumps([rows("ours.fits", "id", "id_2", "SEPARATION"), rows("theirs.fits", "id_1", "id_2", "Separation")]))`);
  expect(ours.length).toBeGreaterThan(1000);
  expect(ours).toEqual(theirs);
});

test("a match converts frames as astropy does", () => {
  for (const name of ["galactic.fits", "fk4.fits"]) {
    run("fun", "match", "--radius", "2mas", "b.fits[id<2000]", name, "same.fits");
    expect(run("fundisp", "--csv", "same.fits[id==id_2]", "id").split("\n")).toHaveLength(2002);
  }
});

test("sky regions on a catalogue hold the rows that astropy finds", () => {
  // Angles run from west to north, and position angles from north to east.
  const regions = {
    "fk5;circle(0.5,-30,12)": "about(0.5, -30)[0] <= 12",
    "fk5;circle(23:56:00,+85:00:00,600')": "about(359, 85)[0] <= 10",
    "icrs;annulus(180,0,100,170)": "(about(180, 0)[0] > 100) & (about(180, 0)[0] <= 170)",
    "galactic;circle(0,90,20)": "c.galactic.b.deg >= 70",
    "fk4;circle(180,10,15)": "about(180, 10, 'fk4')[0] <= 15",
    "fk5;pie(10,60,20,100)": "(about(10, 60)[1] - 20) % 360 <= 80",
    "fk5;panda(10,-80,300,30,3,5,25,2)":
      "((about(10, -80)[1] - 300) % 360 <= 90) & (abs(about(10, -80)[0] - 15) <= 10)",
    "galactic;box(359,5,60,20,30)": "(abs(flat(359, 5, 30, 'galactic')) <= tan([[30], [10]])).all(0)",
    "fk5;ellipse(200,75,30,10,110)": "((flat(200, 75, 110) / tan([[30], [10]])) ** 2).sum(0) <= 1",
    "fk5;diamond(5,5,40,20)": "(abs(flat(5, 5, 0)) / tan([[20], [10]])).sum(0) <= 1",
    "fk5;polygon(0,60,120,60,240,60)": "within((0, 60), (120, 60), (240, 60))",
    "fk5;polygon(340,-20,30,-10,20,30,350,10)": "within((340, -20), (30, -10), (20, 30), (350, 10))",
    "fk5;circle(0,0,20);-box(0,0,10,10)": "(about(0, 0)[0] <= 20) & ~(abs(flat(0, 0, 0)) <= tan(5)).all(0)",
  };
  const expected = python(`
c = sky(Table.read("b.fits"))
tan = lambda d: np.tan(np.radians(d))
def about(lon, lat, frame="icrs"):
    o, rows = SkyCoord(lon, lat, unit="deg", frame=frame), c.transform_to(frame)
    return o.separation(rows).deg, o.position_angle(rows).deg + 90
def flat(lon, lat, turn, frame="icrs"):
    r, a = about(lon, lat, frame)
    return np.where(r < 90, tan(r), np.inf) * np.array([np.cos(np.radians(a - turn)), np.sin(np.radians(a - turn))])
def within(*corners):
    v = SkyCoord(corners, unit="deg").cartesian.xyz.value.T
    return (np.cross(v, np.roll(v, -1, 0)) @ c.cartesian.xyz.value >= 0).all(0)
print(json.dumps([[int(m.sum()), int(np.flatnonzero(m).sum())] for m in [${Object.values(regions).join(", ")}]]))`);
  Object.keys(regions).forEach((region, i) => {
    expect(expected[i][0]).toBeGreaterThan(100);
    for (const file of i % 3 === 1 ? ["b.fits", "galactic.fits", "fk4.fits"] : ["b.fits"]) {
      const [{ count, sum }] = JSON.parse(run("fun", "stats", "--json", `${file}[${region}]`, "id"));
      expect([count, sum], `${file} ${region}`).toEqual(expected[i]);
    }
  });
});

test.each([
  ["b.fits", "--centre", "0,85", "--pixel", "2", "--size", "30,21"],
  ["b.fits[fk5;circle(359,-20,15)]", "--centre", "23:56:00,-20:00:00", "--pixel", "90'"],
  ["fk4.fits", "--centre", "0,0", "--pixel", "5", "--frame", "galactic", "--projection", "AIT"],
])("a catalogue is binned where astropy's WCS puts its rows: %s %s %s", (name, ...switches) => {
  run("funimage", ...switches, name, "sky.fits");
  run("funtable", name.replace("fk4.fits", "b.fits"), "rows.fits");
  const [differences, total, rows] = python(`
image = fits.open("sky.fits")[0]
t = Table.read("rows.fits")
x, y = WCS(image.header).world_to_pixel(sky(t))
seen = np.isfinite(x)
counts = np.histogram2d(y[seen], x[seen], [np.arange(n + 1) - .5 for n in image.shape])[0]
print([int(abs(counts - image.data).sum()), int(image.data.sum()), len(t)])`);
  expect(differences).toBe(0);
  if (switches.includes("--size")) expect(total).toBeGreaterThan(1000);
  else expect(total).toBe(rows);
});
