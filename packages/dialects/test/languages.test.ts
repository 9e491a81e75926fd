// Expected rows are worked out here from the rules in each language's manual.

import { expect, test } from "vitest";
import { emptyPrimary, imageHdu } from "../../../test/support/fits.js";
import { type Event, EVENTS, intervals, ours, root, where, write } from "./observation.js";
import { columnsOf, imageOf, rowsOf, toolkit } from "./support.js";

const distance = ({ x, y }: Event, x0 = 20, y0 = 20) => Math.hypot(x - x0, y - y0);
const inBox = ({ x, y }: Event, a: number, b: number) => Math.abs(x - 20) <= a && Math.abs(y - 20) <= b;
const isChosen = (time: number) => (time >= 10 && time <= 20) || (time >= 70 && time <= 75);
write("gti.fits", Buffer.concat([emptyPrimary(), intervals([10, 70], [20, 75], { EXTNAME: "STDGTI" })]));
write("src.reg", "circle(20,20,12)\n-circle(20,20,6)\ncircle(20,20,3)\n");
write("pie.reg", "pie(20,20,5,15,0,90)\n");
write("soft.txt", "# soft\nenergy=:900\n#row=1:200\n");
write("self.txt", "@self.txt");
const inSource = (e: Event) => distance(e) <= 3 || (distance(e) > 6 && distance(e) <= 12);

const SELECTIONS: Record<string, (event: Event) => unknown> = {
  "ciao:obs.fits[energy=500:700]": (e) => e.energy >= 500 && e.energy < 700,
  "ciao:obs.fits[2][pi=5:7,20,28:,energy=500]": (e) =>
    ((e.pi >= 5 && e.pi <= 7) || e.pi === 20 || e.pi >= 28) && e.energy === 500,
  "ciao:obs.fits[pi!=3:28][energy<900]": (e) => (e.pi < 3 || e.pi > 28) && e.energy < 900,
  "ciao:obs.fits[exclude pi=1:20,flag=1:7]": (e) => !(e.pi <= 20 && e.flag > 0),
  "ciao:obs.fits[(pi=1)||(flag=2,name=ve*)]": (e) => e.pi === 1 || (e.flag === 2 && e.name !== "crab"),
  "ciao:obs.fits[status=0]": (e) => e.flag === 0,
  "ciao:obs.fits[status=x1x0]": (e) => (e.flag & 5) === 4,
  "ciao:obs.fits[pos=circle(20,20,12)-box(20,20,8,4)+cir(20,20,1.5)]": (e) =>
    (distance(e) <= 12 && !inBox(e, 4, 2)) || distance(e) <= 1.5,
  "ciao:obs.fits[(x,y)=rect(0,0,20,50)*!circle(20,20,9),pi=4:]": (e) => e.x <= 20 && distance(e) > 9 && e.pi >= 4,
  "ciao:obs.fits[sky=pie(20,20,5,15,0,90)]": (e) => e.x > 20 && e.y > 20 && distance(e) > 5 && distance(e) <= 15,
  "ciao:obs.fits[sky=circle(0:40:00,+0:00:00,0.6')]": (e) => distance(e) <= 10,
  "ciao:obs.fits[sky=region(src.reg)]": inSource,
  "ciao:obs.fits[sky=region(pie.reg)]": (e) => e.x > 20 && e.y > 20 && distance(e) > 5 && distance(e) <= 15,
  "ciao:obs.fits[sky=field()-region(src.reg)]": (e) => !inSource(e),
  "ciao:obs.fits[@soft.txt]": (e) => e.energy < 900 && e.row <= 200,
  "ciao:obs.fits[@gti.fits]": (e) => isChosen(e.time),
  "ciao:obs.fits[pi=9:][cols time]": (e) => e.pi >= 9,
  "sas:obs.fits[PI in [3:5),(10:12],20,28: && .not. FLAG .eq. 1]": (e) =>
    ([3, 4, 11, 12, 20].includes(e.pi) || e.pi >= 28) && e.flag !== 1,
  "sas:obs.fits:EVENTS[#BEST && #ROW>9]": (e) => !(e.flag & 5) && e.pi > 9 && e.row > 9,
  "sas:obs.fits[EVENTS][FLAG & b110 != 0 && #INSTRUME=='EPN']": (e) => e.flag & 6,
  "sas:obs.fits[near(PI,10,0.25)]": (e) => e.pi >= 8 && e.pi <= 13,
  "sas:obs.fits[ifthenelse(FLAG==0,PI>20,PI<5)]": (e) => (e.flag === 0 ? e.pi > 20 : e.pi < 5),
  "sas:obs.fits[(FLAG ^ h3) << 1 == 4]": (e) => e.flag === 1,
  "sas:obs.fits[(X,Y) IN BOX(20,20,8,4,0)]": (e) => inBox(e, 8, 4),
  "sas:obs.fits[!((X,Y) in ring(20,20,4,14))]": (e) => distance(e) < 4 || distance(e) > 14,
  "sas:obs.fits[rhombus(20,20,10,5,0,X,Y)]": (e) => Math.abs(e.x - 20) / 10 + Math.abs(e.y - 20) / 5 <= 1,
  "sas:obs.fits[elliptring(20,20,5,5,12,12,0,0,X,Y)]": (e) => distance(e) > 5 && distance(e) <= 12,
  "sas:obs.fits[(RA,DEC) in circle(10,0,0.01)]": (e) => distance(e) <= 10,
  "sas:obs.fits[(X*2,Y*2) in circle(40,40,20)]": (e) => distance(e) <= 10,
  "sas:obs.fits[region(src.reg,X,Y)]": inSource,
  "sas:obs.fits[TIME in gti(gti.fits:STDGTI)]": (e) => isChosen(e.time),
  "sas:obs.fits[gti(gti.fits,TIME+5)]": (e) => isChosen(e.time + 5),
  "sas:obs.fits[sin(PI*6*#RAD)>0.9]": (e) => e.pi > 10 && e.pi < 20,
  "cfitsio:obs.fits[gtifind('gti.fits',TIME)==2]": (e) => e.time >= 70 && e.time <= 75,
  "cfitsio:obs.fits[gtifind('gti.fits')<0]": (e) => !isChosen(e.time),
  "cfitsio:obs.fits[gtioverlap('gti.fits',TIME,TIME+4)>3.1]": ({ time }) =>
    (time > 9.1 && time < 16.9) || (time > 69.1 && time < 71.9),
  "cfitsio:obs.fits[gamma(FLAG+1)>5.5 && erf(1)+erfc(1)~1]": (e) => e.flag >= 3,
  "cfitsio:obs.fits[9007199254740993+FLAG>9007199254740998]": (e) => e.flag > 5,
};

test.each(Object.entries(SELECTIONS))("%s", async (name, passes) => {
  expect(where(passes).length).toBeGreaterThan(0);
  expect(await rowsOf(ours, name)).toEqual(where(passes));
});

test("random numbers have their distributions, and stay the same from pass to pass", async () => {
  await using table = await ours.open("cfitsio:obs.fits[col u=random();n=randomn();p=randomp(4)]");
  const read = async () =>
    (await table.batches({ u: "f64", n: "f64", p: "f64" })[Symbol.asyncIterator]().next()).value.columns;
  const columns = await read();
  expect(await read()).toEqual(columns);
  for (const [key, mean, variance] of [
    ["u", 0.5, 1 / 12],
    ["n", 0, 1],
    ["p", 4, 4],
  ] as const) {
    const average = (of: (value: number) => number) =>
      columns[key].reduce((sum: number, value: number) => sum + of(value), 0) / 400;
    expect(Math.abs(average((value) => value) - mean)).toBeLessThan(7 * Math.sqrt(variance / 400));
    expect(Math.abs(average((value) => (value - mean) ** 2) / variance - 1)).toBeLessThan(0.6);
  }
});

test("cols chooses, orders and renames", async () => {
  const found = await columnsOf(ours, "ciao:obs.fits[flag=3][cols chan=pi,pos]");
  expect(Object.keys(found)).toEqual(["chan", "X", "Y"]);
  expect(found.chan).toEqual(EVENTS.filter(({ flag }) => flag === 3).map(({ pi }) => pi));
  expect(Object.keys(await columnsOf(ours, "ciao:obs.fits[cols -pos,-status,-#1]"))).toEqual([
    "PI",
    "ENERGY",
    "FLAG",
    "NAME",
  ]);
});

test.each([
  ["[bin pi=1:30:10]", [3], (e: Event) => (e.pi - 1) / 10],
  ["[bin energy=500:1500:#4]", [4], (e: Event) => (e.energy - 500) / 250],
  ["[energy=500:1500][bin energy=::250]", [4], (e: Event) => (e.energy - 500) / 250],
  ["[bin pos=20]", [2, 2], (e: Event) => Number(e.x >= 20.5) + 2 * Number(e.y >= 20.5)],
])("ciao: %s", async (brackets, shape, cellOf) => {
  const image = await imageOf(ours, `ciao:obs.fits${brackets}`);
  expect(image.shape).toEqual(shape);
  expect(image.pixels).toEqual(image.pixels.map((_, cell) => where((e) => Math.floor(cellOf(e)) === cell).length));
});

test("ciao: a region narrows the default limits of the bins, unless the option full is given", async () => {
  const name = "ciao:obs.fits[sky=circle(20,20,8)][bin sky=2;pi]";
  const [near, full] = [await imageOf(ours, name), await imageOf(ours, `${name}[opt full]`)];
  expect([near.shape, full.shape]).toEqual([
    [8, 8],
    [20, 20],
  ]);
  const total = EVENTS.reduce((sum, e) => sum + (distance(e) <= 8 ? e.pi : 0), 0);
  for (const { pixels } of [near, full]) expect(pixels.reduce((a, b) => a + b)).toBe(total);
});

test.each([
  ["cfitsio:obs.fits[1][pix X*2]", "[pix"],
  ["cfitsio:obs.fits[1; image(3)]", "a cell of a table"],
  ["cfitsio:obs.fits[col #TFORM1='E']", "TFORM1"],
  ["ciao:obs.fits[sky=mask(m.fits)]", "mask()"],
  ["ciao:obs.fits[subspace -time]", "subspace"],
  ["ciao:obs.fits[opt kernel=text]", "kernel=text"],
  ["sas:obs.fits[mask(m.fits,0,0,X,Y)]", "mask()"],
  ["sas:obs.fits[skyvector(X,Y) in cone(1,2,3)]", "cone()"],
  ["sas:obs.fits[PI/2>3]", "dividing an integer"],
])("%s is refused by name", async (name, part) => {
  await expect(ours.open(name)).rejects.toMatchObject({ code: "UNSUPPORTED", message: expect.stringContaining(part) });
});

test.each([
  ["sas:obs.fits[#LOOP]", "LIMIT"],
  ["ciao:obs.fits[@self.txt]", "LIMIT"],
  ["cfitsio:obs.fits[PI]", "NO_EXTENSION"],
  ["cfitsio:obs.fits[1][PI]", "BAD_ARGUMENT"],
  ["cfitsio:obs.fits[EVENTS,1,i]", "NO_EXTENSION"],
  ["cfitsio:obs.fits[bin X=1e-7,Y=1e-7]", "LIMIT"],
  ["ciao:obs.fits[pi=1,flag=2||pi=3]", "SYNTAX"],
  ["ciao:obs.fits[sky=circle(0:99:00,+0:00:00,1')]", "SYNTAX"],
])("%s fails as %s", async (name, code) => {
  await expect(ours.open(name)).rejects.toMatchObject({ code });
});

test("the option and FUN_DIALECT stand for the prefix, which wins over them", async () => {
  const [expected, withVariable] = [where((e) => e.pi < 4), toolkit({ root, env: { FUN_DIALECT: "sas" } })];
  expect(await rowsOf(ours, "obs.fits[PI in [1:4)]", { dialect: "sas" })).toEqual(expected);
  expect(await rowsOf(ours, "obs.fits", { dialect: "sas", filter: "PI in [1:4)" })).toEqual(expected);
  for (const name of ["obs.fits[PI in [1:4)]", "funtools:obs.fits[pi=1:3]", "list: obs.fits[PI.lt.4]"])
    expect(await rowsOf(withVariable, name)).toEqual(expected);
  await expect(ours.open("obs.fits", { dialect: "sass" })).rejects.toThrow("no dialect sass");
  expect(ours.parse("cfitsio:obs.fits+1[pi>3]").file).toBe("obs.fits");
});

test("a name that fails as ours gets the prefixes under which it opens, and no others", async () => {
  write("image.fits", imageHdu(8, [4, 4], new Uint8Array(16)));
  const messageOf = (name: string) => imageOf(ours, name).then(String, (error: Error) => error.message);
  expect(await messageOf("obs.fits[#row<9]")).toContain("put cfitsio: or ciao: or sas: before");
  expect(await messageOf("obs.fits[#CLEAN]")).toContain("put sas: before");
  expect(await messageOf("obs.fits+1[PI>3]")).toContain("put cfitsio: or sas: before");
  expect(await messageOf("obs.fits[bin pos=4]")).toContain("put ciao: before");
  expect(await messageOf("image.fits[1:4:2,1:4:2]")).toContain("put cfitsio: before");
  expect(await messageOf("obs.fits[pii>3]")).not.toContain("put");
});
