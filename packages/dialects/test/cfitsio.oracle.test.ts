// Names in CFITSIO's syntax, against its own fitscopy.

import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { imageHdu, tableFile, tableHdu } from "../../../test/support/fits.js";
import { runOracle } from "../../../test/support/oracle.js";
import { cases, dice, seeded } from "../../../test/support/random.js";
import { tempFolder } from "../../../test/support/run.js";
import { everyType, randomExpression } from "./expressions.js";
import { columnsOf, imageOf, rowsOf, toolkit } from "./support.js";

const root = tempFolder();
const ours = toolkit({ root });
const write = (name: string, content: string | Uint8Array) => writeFileSync(join(root, name), content);

/** Gives the name of fitscopy's output. */
function fitscopy(name: string) {
  rmSync(join(root, "theirs.fits"), { force: true });
  const { status, stderr } = runOracle("fitscopy", [name, "theirs.fits"], { cwd: root });
  if (status !== 0) throw new Error(`fitscopy ${name}: ${stderr}`);
  return "theirs.fits";
}

const isClose = (a: number, b: number) =>
  a === b || (a !== a && b !== b) || Math.abs(a - b) <= 1e-9 * (1 + Math.abs(b));

interface Sample {
  readonly text: string;
  readonly isTest: boolean;
}

/** How our values differ from fitscopy's. It refuses 1/0 and log(0) of constants, which are left out. */
async function differencesIn(samples: readonly Sample[]): Promise<string[]> {
  write(
    "columns.txt",
    samples.map(({ text, isTest }, i) => (isTest ? `R${i}=(${text})?1.:0.` : `R${i}=1.*(${text})`)).join(";\n"),
  );
  const name = "all.fits[1][col @columns.txt]";
  try {
    fitscopy(name);
  } catch (error) {
    if (!/Divide by Zero|Out of range argument|negative argument/i.test(String(error))) throw error;
    const half = samples.length >> 1;
    return half === 0
      ? []
      : [...(await differencesIn(samples.slice(0, half))), ...(await differencesIn(samples.slice(half)))];
  }
  const [expected, found] = [await columnsOf(ours, "theirs.fits[1]"), await columnsOf(ours, `cfitsio:${name}`)];
  const differences: string[] = [];
  for (const [i, { text, isTest }] of samples.entries()) {
    const [theirs, mine] = [expected, found].map((columns) => columns[`R${i}`] as number[]);
    const row = theirs.findIndex((value, k) => !isClose(mine[k], value));
    const passing = theirs.flatMap((value, k) => (value === 1 ? k + 1 : []));
    if (row >= 0) differences.push(`${text} is ${mine[row]} in row ${row + 1}, not ${theirs[row]}`);
    else if (isTest && String(await rowsOf(ours, `cfitsio:all.fits[1][${text}]`)) !== String(passing))
      differences.push(`${text} selects other rows`);
  }
  return differences;
}

test.each(Array.from({ length: cases(12) }, (_, seed) => seed))(
  "random expressions give the values, the nulls and the rows of fitscopy, with seed %i",
  async (seed) => {
    const d = dice(seeded(seed));
    write("all.fits", everyType(d, 40));
    const samples = d.times(50, (i) => ({
      text: randomExpression(d, i % 2 ? "test" : "number", d.whole(1, 4)),
      isTest: i % 2 === 1,
    }));
    expect(await differencesIn(samples)).toEqual([]);
  },
);

const d = dice(seeded(1));
const column = (make: () => number) => d.times(500, make);
const sky = (type: string, value: number, step: number) => ({
  TLMIN: 0.5,
  TLMAX: 40.5,
  TCTYP: type,
  TCRVL: value,
  TCRPX: 20,
  TCDLT: step,
});
const intervals = (EXTNAME: string, start: number[], stop: number[], more = {}) =>
  tableHdu({ START: ["D", start], STOP: ["D", stop] }, { EXTNAME, ...more });
write(
  "events.fits",
  Buffer.concat([
    tableFile(
      {
        TIME: ["D", column(() => d.whole(0, 200) / 2)],
        X: ["E", column(() => d.real(1, 40)), sky("RA---TAN", 10, -0.001)],
        Y: ["E", column(() => d.real(1, 40)), sky("DEC--TAN", 20, 0.001)],
        PI: ["J", column(() => d.whole(1, 30)), { TLMIN: 1, TLMAX: 32, TUNIT: "chan" }],
        CCD: ["I", column(() => d.whole(0, 4))],
        W: ["D", column(() => d.whole(1, 40) / 4)],
      },
      { LOW: 10, EXPO: 4, NOTE: "old" },
    ),
    intervals("GTI", [10, 30, 70], [20, 45.5, 80]),
    intervals("STDGTI2", [0, 50], [5, 60], { TIMEZERO: 3 }),
  ]),
);

test.each([
  "gtifilter()",
  `gtifilter("[STDGTI2]")`,
  `gtifilter("events.fits+3",TIME*2)`,
  `gtifilter("",PI,"START","STOP")`,
  "#row>5 && (PI=3:9)",
  ...[
    "circle(20,20,9)\n-box(20,20,8,4,30)\ncircle(20,20,1.5)",
    "-circle(20,20,12)\nellipse(20,20,6,3,40)",
    "-circle(20,20,12)",
    "image\nannulus(20,20,4,11)\npolygon(1,1,15,2,9,12)",
    "point(20,20)\npoint(7,9)\npoint(30,5)\nline(1,1,30,35)",
    "sector(20,20,30,200)\n-diamond(20,20,20,10,15)",
    "rectangle(5,5,25,15,20)",
    `fk5\ncircle(10.001,20.002,30")\n-box(10,20,40",20",25)`,
  ].map((text, i) => (write(`${i}.reg`, `${text}\n`), `regfilter("${i}.reg")`)),
  `regfilter("0.reg",X/2+10,Y)`,
  ...["annulus(10,0,3,5)", "annulus(10,1,0,2)", "box(10,2,4,2,0)", "polygon(3,1,9,1,9,3,3,3)"].map(
    (text, i) => (write(`edge${i}.reg`, `${text}\n`), `regfilter("edge${i}.reg",PI,CCD)`),
  ),
])("[%s] selects the rows of fitscopy", async (filter) => {
  const name = `events.fits[EVENTS][${filter}]`;
  const expected = await columnsOf(ours, fitscopy(name));
  expect(expected.X.length).toBeGreaterThan(0);
  expect((await columnsOf(ours, `cfitsio:${name}`)).X).toEqual(expected.X);
});

test.each([
  "[col PI,TIME]",
  "[col -W;X]",
  "[col -?+;chan==PI]",
  "[col *;a=PI+1;b(E)=a/4.;c=b>2;PI=PI*1.5][PI>20]",
  "[col v={PI,CCD};s(I)=W;t='ab'+#NOTE]",
  "[col *][col -X][col z=CCD{-1}]",
  "[col k=PI*2;#TUNIT#='x';#NEW(note)=#EXPO/3.;-#NOTE;HIGH==LOW]",
])("%s gives the columns and cards of fitscopy", async (brackets) => {
  const names = [`${fitscopy(`events.fits[EVENTS]${brackets}`)}[1]`, `cfitsio:events.fits[EVENTS]${brackets}`];
  const [expected, found] = await Promise.all(
    names.map(async (name) => {
      await using table = await ours.open(name);
      const cards = ["NEW", "NOTE", "LOW", "HIGH"].map((key) => String(table.header.get(key)).slice(0, 12));
      return [table.columns.map(({ name, type, unit }) => [name, type, unit]), cards, await columnsOf(ours, name)];
    }),
  );
  expect(found).toEqual(expected);
});

test.each([
  "[bin]",
  "[bin 4]",
  "[bin (X,Y)=5.5:30.5:5]",
  "[bin PI]",
  "[bin CCD]",
  "[bin W]",
  "[bin W=2]",
  "[W>5][bin W=1]",
  "[bin PI=LOW:25:4]",
  "[bin PI=25:3:4,W=9:2:2]",
  "[bin W=1:8:3,#4=::8]",
  "[bin PI=0.5:20:2.5]",
  "[bini X=8,Y=8,PI=8]",
  "[PI>4][binb X=10,Y=10,CCD=0:4:1,TIME=0:100:25]",
  "[bind PI=4;W]",
  "[binj PI=4;W]",
  "[bin PI=4;/EXPO]",
  "[bin PI=4;(W*2+CCD)]",
  "[bin r(PI*2+CCD)=0:60:10]",
])("%s gives the image of fitscopy", async (brackets) => {
  const name = `events.fits[EVENTS]${brackets}`;
  await expectSameImage(name);
});

write(
  "cube.fits",
  imageHdu(
    16,
    [7, 6, 3],
    d.times(126, (i) => i),
    { CRPIX1: 3, CRVAL1: 5, CDELT1: 2, CRPIX2: 1.5, CRVAL2: 1, CDELT2: -1, CRPIX3: 1, CRVAL3: 100, CDELT3: 10 },
  ),
);

test.each(["[2:6,3:5,2:3]", "[-*,*,*]", "[*:2,6:1:2,-*]", "[7:2:3,-*:4,1:3:2]"])(
  "the section %s is that of fitscopy",
  (section) => expectSameImage(`cube.fits${section}`),
);

/** With the same coordinates, before any projection, for the first two pixels of each axis. */
async function expectSameImage(name: string) {
  const [expected, found] = [await imageOf(ours, fitscopy(name)), await imageOf(ours, `cfitsio:${name}`)];
  expect({ ...found, header: 0 }).toEqual({ ...expected, header: 0 });
  for (let n = 1; n <= expected.shape.length; n++) {
    for (const pixel of [1, 2]) {
      const [theirs, mine] = [expected, found].map(
        ({ header }) =>
          header.number(`CRVAL${n}`, 0) + (pixel - header.number(`CRPIX${n}`, 0)) * header.number(`CDELT${n}`, 1),
      );
      expect(mine).toBeCloseTo(theirs, 9);
    }
  }
}
