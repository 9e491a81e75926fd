// Computed columns and cubes, and what outputs get of a name that has them or a dialect.

import { expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { withoutEval } from "../../filter/test/support.js";
import { EVENTS, ours, root, where, write } from "./observation.js";
import { columnsOf, imageOf, rowsOf, toolkit } from "./support.js";

test("a computed column can be read, filtered on and built on", async () => {
  const name = "obs.fits[kev:=energy/1000,n:=pi*2+flag,big:=n*4000000000,soft:=kev<1,s:=concat(name,'!'),kev>0.55]";
  const kept = EVENTS.filter(({ energy }) => energy > 550);
  for (const found of [await columnsOf(ours, name), await withoutEval(() => columnsOf(ours, name))]) {
    expect(found.kev).toEqual(kept.map(({ energy }) => Math.fround(energy / 1000)));
    expect(found.big).toEqual(kept.map(({ pi, flag }) => (pi * 2 + flag) * 4e9));
    expect(found.soft).toEqual(kept.map(({ energy }) => Number(energy < 1000)));
    expect(found.s).toEqual(kept.map((event) => `${event.name}!`));
  }
  expect(await rowsOf(ours, "obs.fits[half>7]", { computed: { half: "pi/2" } })).toEqual(where(({ pi }) => pi > 15));
  expect((await columnsOf(ours, "obs.fits[q:=8/flag]")).q).toEqual(
    EVENTS.map(({ flag }) => (flag ? Math.trunc(8 / flag) : NaN)),
  );
  await expect(ours.open("obs.fits[pi:=2]")).rejects.toThrow("column pi already");
  await expect(columnsOf(ours, "cfitsio:obs.fits[col b(B)=ENERGY]")).rejects.toThrow("cannot hold");
});

test("neighbouring rows and running sums carry on from batch to batch", async () => {
  const length = 70_000;
  write("long.fits", tableFile({ N: ["J", Array.from({ length }, (_, i) => i + 1)] }));
  const name = "cfitsio:long.fits[col a=N{-40000};b=N{40000};c(D)=accum(N);d=seqdiff(N)][#row%9999==2]";
  const rows = Array.from({ length: 8 }, (_, i) => 2 + 9999 * i);
  expect(await columnsOf(ours, name)).toEqual({
    a: rows.map((n) => (n > 40000 ? n - 40000 : NaN)),
    b: rows.map((n) => (n <= 30000 ? n + 40000 : NaN)),
    c: rows.map((n) => (n * (n + 1)) / 2),
    d: rows.map(() => 1),
  });
});

test("views take computed columns and dialects, also when they are enforced", async () => {
  const rows = [
    { view: "kev", file: "obs.fits[kev:=energy/1000]", filter: "kev<0.55", columns: "kev pi" },
    { view: "clean", file: "obs.fits", filter: "sas:#CLEAN" },
    { view: "both", file: "cfitsio:obs.fits[col *;k=pi*2]", filter: "k<9" },
  ];
  for (const enforce of [false, true]) {
    const opener = toolkit({ root }, { rows, enforce });
    const count = async (name: string) => (await rowsOf(opener, name)).length;
    expect(await count("v:kev")).toBe(where((e) => e.energy < 550).length);
    expect(await count("ciao:v:kev[pi=1:9]")).toBe(where((e) => e.energy < 550 && e.pi <= 9).length);
    expect(await count("v:clean")).toBe(where((e) => !(e.flag & 5)).length);
    expect(await count("v:both")).toBe(where((e) => e.pi <= 4).length);
  }
  const enforced = toolkit({ root }, { rows, enforce: true });
  for (const name of ["v:kev[e:=energy]", "cfitsio:v:kev[energy>1]"])
    await expect(enforced.open(name)).rejects.toMatchObject({ code: "NO_COLUMN" });
  for (const name of ["cfitsio:obs.fits", "ciao:v:kev[@obs.fits]"])
    await expect(enforced.open(name)).rejects.toMatchObject({ code: "FORBIDDEN" });
});

test.each([2 ** 27, 700, 100, 1])("a cube of four axes is the same in %i bytes of memory", async (memoryBytes) => {
  const name = "obs.fits[bincols=(x:0.5:40.5:10,y:0.5:40.5:20,energy:0:2500:500,flag:0:7:3),pi>4]";
  const { shape, pixels, header } = await imageOf(toolkit({ root, limits: { memoryBytes } }), name);
  const expected = new Array(4 * 2 * 5 * 3).fill(0);
  for (const { x, y, energy, flag, pi } of EVENTS) {
    const [i, j, k, l] = [(x - 0.5) / 10, (y - 0.5) / 20, energy / 500, flag / 3].map(Math.floor);
    if (pi > 4) expected[i + 4 * (j + 2 * (k + 5 * l))]++;
  }
  expect({ shape, pixels }).toEqual({ shape: [4, 2, 5, 3], pixels: expected });
  const wcs = [1, 2, 3, 4].map((n) => ["CTYPE", "CRPIX", "CRVAL", "CDELT", "CUNIT"].map((key) => header.get(key + n)));
  expect(wcs).toEqual([
    ["RA---TAN", 2.45, 10, -0.01, undefined],
    ["DEC--TAN", 1.475, 0, 0.02, undefined],
    ["ENERGY", 1, 250, 500, "eV"],
    ["FLAG", 1, 1, 3, undefined],
  ]);
});

async function copied(name: string) {
  await using input = await ours.open(name);
  const output = await ours.create("out.fits", { reference: input });
  await (input.kind === "table" ? output.writeTable(input) : output.writeImage(input));
  await output.close();
  await using written = await ours.open("out.fits", { extension: input.kind === "table" ? 1 : 0 });
  const names: unknown[] = [];
  for await (const { header } of written.extensions()) names.push(header.get("EXTNAME"));
  return {
    names: names.join(),
    exposure: written.header.number("EXPOSURE"),
    times: await columnsOf(ours, "out.fits[GTI]"),
  };
}

test.each([
  ["cfitsio:obs.fits[EVENTS][TIME>=30 && TIME<70 && gtifilter()]", ",EVENTS,GTI,OTHER"],
  ["cfitsio:obs.fits[EVENTS#][TIME>=30 && TIME<70]", ",EVENTS,GTI"],
  ["cfitsio:obs.fits[col t==TIME;dt=t-50][abs(dt)<20]", ",EVENTS,GTI,OTHER"],
  ["cfitsio:obs.fits[col *;TIME=TIME*2][TIME>60 && TIME<140]", ",EVENTS,GTI,OTHER"],
  ["ciao:obs.fits[time=30:70][cols pos]", ",EVENTS,GTI,OTHER"],
  ["ciao:obs.fits[time=30:70][bin pos=4,pi=8]", ",GTI"],
  ["sas:obs.fits[TIME in (30:70]]", ",EVENTS,GTI,OTHER"],
  ["obs.fits[t:=time-30,t=0:40]", ",EVENTS,GTI"],
])("an output of %s has the exposure of its times", async (name, names) => {
  expect(await copied(name)).toEqual({ names, exposure: 18, times: { START: [30, 60], STOP: [40, 70] } });
});
