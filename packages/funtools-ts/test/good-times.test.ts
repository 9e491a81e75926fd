import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { emptyPrimary, tableHdu } from "../../../test/support/fits.js";
import { cases, dice, seeded } from "../../../test/support/random.js";
import { tempFolder } from "../../../test/support/run.js";
import {
  createToolkit,
  defaultPlugins,
  type Handle,
  histogram,
  mergeTables,
  open,
  updateGoodTimes,
} from "../src/index.js";
import { column, gti, observation, PLAIN, passing, SUBSPACE, TWO_CHIPS, timesOf } from "./observations.js";

const folder = tempFolder();

async function updated(...inputs: Handle[]) {
  const path = join(folder, "out.fits");
  const output = await createToolkit(defaultPlugins(), { onWarning() {} }).create(path, { reference: inputs[0] });
  try {
    await updateGoodTimes(inputs, output);
    await mergeTables(inputs, output);
    await output.close();
  } finally {
    await output.abort();
  }
  return { path, ...(await timesOf(path)) };
}

describe("gti()", () => {
  test("tests a row against the intervals of its own chip", async () => {
    const expected = Array.from({ length: 100 }, (_, row) => row).filter((row) =>
      row % 2 ? row < 20 : row >= 10 && row < 90,
    );
    expect(await passing(TWO_CHIPS, "gti()")).toEqual(expected.map((row) => row + 0.5));
  });

  test("of appended events takes the intervals that follow them", async () => {
    const part = (stop: number) => observation(SUBSPACE, [gti([0, stop], { EXTVER: 7 })]);
    const file = Buffer.concat([part(1), part(2).subarray(2880)]);
    const passed = async (extension: number) => column(await open(file, { extension, filter: "gti()" }), "time");
    expect([await passed(1), await passed(3)]).toEqual([[0.5], [0.5, 1.5]]);
  });

  test("holds both ends, and applies the TIMEZERO of both tables", async () => {
    const file = observation({ TIMEZERO: 1000 }, [gti([1.5, 3.5], { TIMEZERI: 1010, TIMEZERF: 0 })]);
    expect(await passing(file, "gti()")).toEqual([11.5, 12.5, 13.5]);
  });

  test("applies TIMEOFFS as TIMEZERO", async () => {
    expect(await passing(observation({ TIMEOFFS: 1000 }, [gti([1001, 1002])]), "gti()")).toEqual([1.5]);
  });

  test("takes a named extension, of this file or another", async () => {
    const [fits, text] = [join(folder, "times.fits"), join(folder, "times.txt")];
    writeFileSync(fits, Buffer.concat([emptyPrimary(), gti([1, 2])]));
    writeFileSync(text, "start stop\n3.0 4.0\n");
    expect(await passing(PLAIN, `gti("${fits}")||gti("${text}")||gti("${fits}[GTI]")`)).toEqual([1.5, 3.5]);
    expect(await passing(TWO_CHIPS, 'gti("[GTI,6]")&&gti("[4]")')).toHaveLength(10);
  });

  test("is right for 100,000 intervals in any order of rows", async () => {
    const random = seeded(3);
    const times = Array.from({ length: 5000 }, () => random() * 4e5);
    const edges = Array.from({ length: 2e5 }, (_, at) => 4 * (at >> 1) + (at & 1));
    const file = Buffer.concat([emptyPrimary(), tableHdu({ TIME: ["D", times] }), gti(edges)]);
    expect(await passing(file, "gti()")).toEqual(times.filter((time) => time % 4 <= 1));
  });

  test.each([
    [observation({}, []), /no GTI extension/],
    [
      observation({}, [gti([0, 1]), gti([0, 2], { EXTNAME: "STDGTI" })]),
      /several GTI extensions, \[2\] GTI, \[3\] STDGTI/,
    ],
    [observation(SUBSPACE, [gti([0, 1])]), /DSREF1 names the extension GTI7, which is missing/],
    [observation({}, [gti([0, 1, 5, 4])]), /interval 2 of extension 2 runs from 5 to 4/],
    [observation({ MJDREF: 50814 }, [gti([0, 1], { MJDREFI: 51910, MJDREFF: 0.5 })]), /count from MJD 51910.5/],
    [observation({ TIMEUNIT: "s" }, [gti([0, 1], { TIMEUNIT: "d" })]), /are in days/],
    [
      observation({ ...SUBSPACE, DSTYP2: "CCDNR", "2DSREF1": ":GTI6", "2DSVAL2": "6" }, [
        gti([0, 1], { EXTVER: 7 }),
        gti([0, 2], { EXTVER: 6 }),
      ]),
      /differ with CCDNR, but the table has no such column/,
    ],
  ])("refuses what would be a guess (%#)", async (file, message) => {
    await expect(passing(file, "gti()")).rejects.toThrow(message);
  });
});

describe("updated good times", () => {
  test.each([
    ["ccd_id==7", "10:50 60:90"],
    ["time=0:20,45:65", "10:20 45:50 60:65"],
    ["time>20,circle(1,1,2),time<=30", "20:30"],
    ["!(time=20:70)&&gti()", "10:20 70:90"],
    ["TSTOP-time<20", "80:90"],
    ["fabs(time-50)*2<=30", "35:50 60:65"],
    ["-time/10>-2", "10:20"],
    ["(time>15)&(time<25)", "15:25"],
    ["(time>15)^(time>25)", "15:25"],
    ["(time<20&&x==1)||(time<20&&y==2)", "10:20"],
    ["time=50:60", ""],
  ])("%s leaves %s", async (filter, intervals) => {
    const { tables, cards } = await updated(await open(PLAIN, { filter }));
    const total = intervals
      .split(" ")
      .reduce((sum, range) => sum + Number(range.split(":")[1] ?? 0) - Number(range.split(":")[0]), 0);
    expect(tables).toEqual([`GTI ${intervals}`.trim()]);
    expect(cards).toMatchObject({ ONTIME: total, LIVETIME: expect.closeTo(0.9 * total, 9), EXPOSURE: total / 2 });
  });

  test.each(Array.from({ length: cases(20) }, (_, seed) => seed))(
    "hold just the rows of a random condition (%i)",
    async (seed) => {
      const { below, pick } = dice(seeded(seed));
      const choose = (...makers: (() => string)[]) => pick(makers)();
      const limit = () => below(100);
      const condition = (depth: number): string =>
        depth === 0
          ? choose(
              () => `time<${limit()}`,
              () => `${limit()}<=time+3`,
              () => `(time=${[limit(), limit()].sort((a, b) => a - b).join(":")})`,
              () => "gti()",
            )
          : choose(
              () => `!(${condition(depth - 1)})`,
              ...["&&", "||"].map((join) => () => `(${condition(depth - 1)}${join}${condition(depth - 1)})`),
            );
      const filter = condition(3);
      const expected = await passing(PLAIN, `gti()&&${filter}`);
      const { path, cards } = await updated(await open(PLAIN, { filter }));
      expect(await passing(PLAIN, `gti("${path}[GTI]")`)).toEqual(expected);
      expect(cards.ONTIME).toBe(expected.length);
    },
  );

  test.each([
    "fmod(time,10)<5",
    "time>20||ccd_id==6",
    "time>ccd_id",
    "!(time>20&&x==1)",
    "(time,x)=circle(5,1,3)",
    "x==1?time>5:time>9",
  ])("are not known after %s", async (filter) => {
    const { cards, tables } = await updated(await open(PLAIN, { filter }));
    expect([cards.ONTIME, cards.LIVETIME, cards.EXPOSURE, tables]).toEqual([undefined, undefined, undefined, []]);
  });

  test("go by chip, and stand in the place of the copied ones", async () => {
    const { cards, tables, primary } = await updated(await open(TWO_CHIPS, { filter: "time>15", copyOthers: true }));
    expect(tables).toEqual(["GTI6 15:20", "STDGTI 0:100", "GTI7 15:90"]);
    // The plain cards were those of chip 6, though chip 7 comes first.
    expect(cards).toMatchObject({ ONTIME7: 75, LIVTIME7: 67.5, ONTIME6: 5, LIVTIME6: 2.5, ONTIME: 5, LIVETIME: 2.5 });
    expect(primary?.number("LIVETIME")).toBe(2.5);
  });

  test("are written in their own TIMEZERO", async () => {
    const file = observation({ TIMEZERO: 1000 }, [gti([0, 50], { TIMEZERO: 1010 })]);
    expect(await updated(await open(file, { filter: "time<30" }))).toMatchObject({
      tables: ["GTI 0:20"],
      cards: { ONTIME: 20 },
    });
  });

  test("are those named, where the file has lost its own", async () => {
    const path = join(folder, "named.fits");
    writeFileSync(path, Buffer.concat([emptyPrimary(), gti([5, 25])]));
    const file = observation({ ...SUBSPACE, ONTIME: 50, EXPOSURE: 25 }, []);
    expect((await updated(await open(file, { filter: "time<15" }))).cards.EXPOSURE).toBeUndefined();
    const { tables, cards } = await updated(await open(file, { filter: `time<15&&gti("${path}")` }));
    expect([tables, cards.EXPOSURE, cards.DSREF1]).toEqual([["GTI 5:15"], 5, ":GTI"]);
  });

  test("of a merge are the union, with a chip that only a later file has", async () => {
    const first = observation({ ...SUBSPACE, ONTIME: 30, ONTIME7: 30, LIVTIME7: 15 }, [gti([70, 100], { EXTVER: 7 })]);
    const { cards, tables, path } = await updated(await open(first), await open(TWO_CHIPS, { filter: "time<80" }));
    expect(tables).toEqual(["GTI7 10:100", "GTI6 0:20"]);
    expect(cards).toMatchObject({
      ONTIME: 90,
      ONTIME7: 90,
      ONTIME6: 20,
      LIVTIME6: 10,
      "2DSVAL2": "6:6",
      "2DSREF1": ":GTI6",
    });
    expect(cards.LIVTIME7).toBeCloseTo((90 * (30 * 0.5 + 70 * 0.9)) / 100, 9);
    expect(await column(await open(`${path}[gti()&&ccd_id==6]`), "time")).toHaveLength(10);
  });

  test("refuse a merge of times from different zeros", async () => {
    const later = observation({ TIMEZERO: 5 }, [gti([0, 1])]);
    await expect(updated(await open(PLAIN), await open(later))).rejects.toThrow(/TIMEZERO is 5, but 0/);
  });
});

describe("a light curve", () => {
  const options = { column: "time", min: 0, max: 100, bins: 5, per: "good-time" } as const;

  test("is flat for a steady source, whatever the gaps and the filter", async () => {
    const { values, errors, goodTime, counts } = await histogram(await open(PLAIN, { filter: "time<80" }), options);
    expect([...values]).toEqual([1, 1, 1, 1, NaN]);
    expect([[...counts], [...(goodTime ?? [])]]).toEqual([0, 1].map(() => [10, 20, 10, 20, 0]));
    expect(errors[0]).toBeCloseTo(Math.sqrt(10) / 10, 12);
  });

  test("adds the rates of the chips", async () => {
    const { values, errors } = await histogram(await open(TWO_CHIPS), options);
    expect([...values]).toEqual([5 / 10 + 10 / 20, 0.5, 0.5, 0.5, 0.5]);
    expect(errors[0]).toBeCloseTo(Math.sqrt(5 / 100 + 10 / 400), 12);
  });

  test("spans the good time, however few events there are, and holds one at its very end", async () => {
    const file = observation({}, [gti([10, 20, 60, 79.5])]);
    const { min, max, counts, goodTime } = await histogram(await open(file, { filter: "row#=15,80" }), {
      per: "good-time",
      bins: 1,
    });
    expect([min, max, counts[0], goodTime?.[0]]).toEqual([10, 79.5, 2, 29.5]);
  });

  test("without a GTI needs a header that shows no gaps", async () => {
    const rate = async (cards: object) => (await histogram(await open(observation(cards, [])), options)).values;
    expect([...(await rate({ ONTIME: 100 }))]).toEqual([1, 1, 1, 1, 1]);
    await expect(rate({ ONTIME: 40 })).rejects.toThrow(/shows gaps/);
    await expect(rate({})).rejects.toThrow(/no GTI extension/);
  });

  test("sums the weights of vcol", async () => {
    const { values, errors } = await histogram(await open(PLAIN, { settings: { vcol: "ccd_id" } }), options);
    expect([values[1], errors[1]]).toEqual([7, expect.closeTo(Math.sqrt(20 * 49) / 20, 12)]);
  });

  test("needs the time column", async () => {
    await expect(histogram(await open(PLAIN), { ...options, column: "x" })).rejects.toThrow(/needs the TIME column/);
  });
});
