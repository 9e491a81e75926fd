import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { filters } from "@funtools-ts/filter";
import { fits } from "@funtools-ts/format-fits";
import { views } from "@funtools-ts/views";
import { describe, expect, test } from "vitest";
import { emptyPrimary, tableHdu } from "../../../test/support/fits.js";
import { tempFolder } from "../../../test/support/run.js";
import {
  createToolkit,
  defaultPlugins,
  type Handle,
  histogram,
  memorySink,
  mergeTables,
  type Output,
  staleExposure,
  trueExposure,
} from "../src/index.js";
import { column, gti, observation, PLAIN, passing, SUBSPACE, TWO_CHIPS, timesOf } from "./observations.js";

const root = tempFolder();
const warnings: string[] = [];
const toolkit = createToolkit(defaultPlugins(), { root, onWarning: (text) => warnings.push(text) });
const rows = (output: Output, [input]: Handle[]) => output.writeTable(input);
const merge = (output: Output, inputs: Handle[]) => mergeTables(inputs, output);

async function write(inputs: Handle[], work = rows, name = "out.fits") {
  warnings.length = 0;
  const sink = memorySink(name);
  const output = await toolkit.create(sink, { reference: inputs[0] });
  await work(output, inputs);
  await output.close();
  return sink.bytes;
}
const cut = async (file: Uint8Array, filter: string, work = rows) =>
  timesOf(await write([await toolkit.open(file, { filter })], work));
const merged = async (...files: Uint8Array[]) =>
  timesOf(await write(await Promise.all(files.map((file) => toolkit.open(file))), merge));

function part(start: number, stop: number, cards: object, ...extensions: Uint8Array[]) {
  const events = tableHdu({ TIME: ["D", [start + 1]] }, { TSTART: start, TSTOP: stop, ...cards });
  return Buffer.concat([emptyPrimary(), events, ...extensions]);
}

describe("an output of a cut in time", () => {
  test.each<[string, typeof rows]>([
    ["rows", rows],
    ["a table that the program fills", async (output) => void (await output.table({ N: "i32" }))],
  ])("has the true exposure and good times: %s", async (_, work) => {
    expect(await cut(PLAIN, "time<30", work)).toMatchObject({
      cards: { ONTIME: 20, LIVETIME: 18, EXPOSURE: 10 },
      tables: ["GTI 10:30"],
    });
    expect(warnings).toEqual([]);
  });

  test("has them as an image, and the exposure alone as Parquet", async () => {
    const input = await toolkit.open(PLAIN, { filter: "time<30" });
    const image = await write([input], (output) => output.writeImage(input));
    expect(await timesOf(image, 0)).toMatchObject({ cards: { EXPOSURE: 10 }, tables: ["GTI 10:30"] });
    expect(await timesOf(await write([input], rows, "out.parquet"))).toMatchObject({
      cards: { EXPOSURE: 10 },
      tables: [],
    });
  });

  test("follows a further filter, and not one whose rows all stay", async () => {
    const further = await cut(PLAIN, "time<30", (output, [input]) => output.writeTable(input, { filter: "time>25" }));
    const transparent = await cut(PLAIN, "time<30", (output, [input]) =>
      output.writeTable(input, { transparent: true }),
    );
    expect([further.cards.ONTIME, transparent.cards.ONTIME]).toEqual([5, 70]);
  });

  test("keeps a card that the program set", async () => {
    const { cards } = await cut(
      PLAIN,
      "time<30",
      (output, inputs) => (output.header.set("EXPOSURE", 3), rows(output, inputs)),
    );
    expect([cards.ONTIME, cards.EXPOSURE]).toEqual([20, 3]);
  });

  test("gets the cut intervals where a program copies the extension", async () => {
    const { tables } = await cut(PLAIN, "x>0", async (output, [input]) => {
      for await (const extension of input.extensions()) {
        output.setReference(extension);
        await (extension.index === 1 ? output.writeTable(extension, { filter: "time<30" }) : output.copyReference());
      }
    });
    expect(tables).toEqual(["GTI 10:30"]);
  });

  test.each(["ccd_id==7", "gti()", "time>=TSTART&&time<=TSTOP", "!(time=51:59)"])(
    "is a plain copy after %s",
    async (filter) => {
      expect(await cut(PLAIN, filter)).toMatchObject({ cards: { EXPOSURE: 35 }, tables: [] });
    },
  );

  test("loses an exposure that cannot be known, in a copied primary too, with one warning", async () => {
    const input = await toolkit.open(TWO_CHIPS, { filter: "fmod(time,10)<5", copyOthers: true });
    const { cards, primary } = await timesOf(await write([input]));
    expect([Object.keys(cards).filter((key) => /^(ONTIME|LIV)/.test(key)), primary?.has("LIVETIME")]).toEqual([
      [],
      false,
    ]);
    expect(warnings).toEqual([expect.stringMatching(/no ONTIME, LIVETIME.*no set of intervals/)]);
  });

  test("needs no GTI where the header shows no gaps, and warns only of cards that it had", async () => {
    expect(await cut(observation({ ONTIME: 100, EXPOSURE: 50 }, []), "time<30")).toMatchObject({
      cards: { EXPOSURE: 15 },
      tables: ["GTI 0:30"],
    });
    expect([(await cut(observation({ EXPOSURE: 50 }, []), "time<30")).cards.EXPOSURE, warnings.length]).toEqual([
      undefined,
      1,
    ]);
    expect([(await cut(observation({}, []), "time<30")).tables, warnings]).toEqual([[], []]);
  });

  test("is in seconds whatever the unit of time, and leaves the length of a frame", async () => {
    const days = observation({ TIMEUNIT: "d", XPOSURE: 4_320_000, EXPTIME: 8_640_000 }, [gti([0, 100])]);
    expect((await cut(days, "time<1")).cards).toMatchObject({ ONTIME: 86400, XPOSURE: 43200, EXPTIME: 86400 });
    const frames = observation({ ONTIME: 100, EXPTIME: 3.2, TIMEDEL: 3.24 }, [gti([0, 100])]);
    expect((await cut(frames, "time<10")).cards).toMatchObject({ ONTIME: 10, EXPTIME: 3.2 });
  });
});

test("a program can ask for the exposure of the rows that it reads", async () => {
  const [whole, part, unknown] = await Promise.all(
    ["x>0", "time<30", "time>x"].map((filter) => toolkit.open(PLAIN, { filter })),
  );
  expect([await trueExposure(whole, "EXPOSURE"), await trueExposure(part, "exposure")]).toEqual([35, 10]);
  await expect(trueExposure(unknown, "EXPOSURE")).rejects.toThrow(/not known/);
  expect([await staleExposure(whole), await staleExposure(part)]).toEqual([
    undefined,
    expect.stringMatching(/ONTIME, LIVETIME, EXPOSURE/),
  ]);
});

describe("several inputs", () => {
  const early = part(0, 100, { EXPOSURE: 40, ONTIME: 80, TELAPSE: 100, "DATE-END": "2001-01-01" }, gti([0, 80]));
  const late = part(1000, 1200, { EXPOSURE: 200, ONTIME: 200, "DATE-END": "2001-01-02" }, gti([1000, 1200]));
  const both = {
    cards: { TSTART: 0, TSTOP: 1200, TELAPSE: 1200, "DATE-END": "2001-01-02", EXPOSURE: 240 },
    tables: ["GTI 0:80 1000:1200"],
  };
  writeFileSync(join(root, "early"), early);
  writeFileSync(join(root, "late"), late);

  test("span their times and add their exposures, merged or listed", async () => {
    expect(await merged(early, late)).toMatchObject(both);
    expect((await merged(late, early)).cards).toMatchObject({ TSTART: 0, TSTOP: 1200, EXPOSURE: 240 });
    expect(await timesOf(await write([await toolkit.open("list: early late")]))).toMatchObject(both);
  });

  test("in a list show no one file's exposure, and serve gti() and further cuts", async () => {
    const list = await toolkit.open("list: early late[time<1100]", { filter: "gti()&&time>40" });
    expect(list.header.has("EXPOSURE")).toBe(false);
    expect(await timesOf(await write([list]))).toMatchObject({
      cards: { ONTIME: 140 },
      tables: ["GTI 40:80 1000:1100"],
    });
  });

  test("in a list give their exposure to a count, and no other card does", async () => {
    const list = await toolkit.open("list: early late");
    expect(await trueExposure(list, "EXPOSURE")).toBe(240);
    await expect(trueExposure(list, "TELAPSE")).rejects.toThrow(/not known/);
  });

  test("without a GTI add up only where their times are known to lie apart", async () => {
    const gappy = (start: number) => part(start, start + 100, { EXPOSURE: 30 });
    const exposures = [];
    for (const start of [100, 0, 50]) exposures.push((await merged(gappy(0), gappy(start))).cards.EXPOSURE);
    expect([exposures, warnings.length]).toEqual([[60, 30, undefined], 1]);
  });

  test.each([
    [{ TIMESYS: "TT" }, { TIMESYS: "TDB" }, /TIMESYS TDB/],
    [{ TIMEREF: "LOCAL" }, { TREFPOS: "BARYCENTER" }, /TIMEREF BARYCENTER/],
    [{ MJDREF: 50814 }, { DATEREF: "2001-01-01T00:00:00" }, /from MJD 51910/],
    [{ TIMEUNIT: "s" }, { TIMEUNIT: "d" }, /are in days/],
    [{}, { TIMEOFFS: 2 }, /TIMEZERO is 2/],
  ])("with the clocks %j and %j are refused", async (a, b, message) => {
    await expect(merged(part(0, 9, a), part(10, 19, b))).rejects.toThrow(message);
    [a, b].forEach((cards, i) => writeFileSync(join(root, `clock${i}`), part(0, 9, cards)));
    await expect(toolkit.open("list: clock0 clock1")).rejects.toThrow(message);
  });

  test("may spell one clock in two ways", async () => {
    const spellings = [
      { TIMESYS: "TDT", TIMEREF: "SOLARSYSTEM", MJDREFI: 51910, MJDREFF: 0.5 },
      { TIMESYS: "TT", TREFPOS: "BARYCENTER", DATEREF: "2001-01-01T12:00:00" },
    ];
    expect((await merged(part(0, 9, spellings[0]), part(10, 19, spellings[1]))).cards.NAXIS2).toBe(2);
  });
});

describe("an enforced view", () => {
  writeFileSync(join(root, "secret.fits"), TWO_CHIPS);
  writeFileSync(join(root, "short.fits"), TWO_CHIPS.subarray(0, 2 * 2880 + 100));
  const enforced = (row: object) =>
    createToolkit([fits(), filters(), views({ enforce: true, rows: [{ view: "a", file: "secret.fits", ...row }] })], {
      root,
    });

  test.each(["time ccd_id", "time"])("of %s has its own exposure and good times", async (columns) => {
    const { open } = enforced({ filter: "time>15", columns });
    expect((await open("v:a")).header.number("ONTIME7")).toBe(75);
    // Chip 7 has the rows at even seconds from 16 to 88, and chip 6 those at 15, 17 and 19.
    expect(await column(await open("v:a[gti()]"), "time")).toHaveLength(37 + 3);
    expect((await histogram(await open("v:a"), { per: "good-time", bins: 1 })).values[0]).toBeCloseTo(
      37 / 75 + 3 / 5,
      12,
    );
    const bytes = await write([await open("v:a[gti()&&time<50]")]);
    expect(await timesOf(bytes)).toMatchObject({
      cards: { ONTIME7: 35, ONTIME6: 5, NAXIS2: 17 + 3 },
      tables: ["GTI7 15:50", "GTI6 15:20"],
    });
    expect(/ccd_id/i.test(Buffer.from(bytes).toString("latin1"))).toBe(columns !== "time");
  });

  test("that hides time has its exposure, and shows no intervals", async () => {
    const { open } = enforced({ filter: "time>15", columns: "x" });
    expect(await timesOf(await write([await open("v:a")]))).toMatchObject({ cards: { ONTIME7: 75 }, tables: [] });
  });

  test.each([
    [{ file: "missing-secret.fits" }, "v:a"],
    [{ file: "short.fits" }, "v:a"],
    [{ filter: "ccd_id>>>" }, "v:a"],
    [{ columns: "nothing" }, "v:a"],
    [{ columns: "x" }, "v:a[ccd>1]"],
    [{ columns: "x y", filter: "bincols=(ccd_id,y)" }, "v:a[circle(1,1,1)]"],
    [{ columns: "time" }, 'v:a[gti("[2]")]'],
  ])("names no file and no hidden column in an error (%j)", async (row, name) => {
    const error = await enforced(row)
      .open(name)
      .then((handle) => column(handle, handle.columns[0].name))
      .catch((caught) => caught);
    expect(error.name).toBe("FunError");
    expect(JSON.stringify([error, error.message, error.cause])).not.toMatch(/secret|short\.fits|ccd_id/i);
  });
});

describe("every TIME entry of a data subspace counts", () => {
  const entries = { DSTYP3: "TIME", DSVAL3: "TABLE", DSREF3: ":FLARES", DSTYP4: "time", DSVAL4: "0:25,28:70" };
  const tables = [gti([10, 90], { EXTVER: 7 }), gti([20, 40, 60, 95], { EXTNAME: "FLARES" })];
  const file = observation({ ...SUBSPACE, ...entries, ONTIME: 27 }, tables);

  test("in gti()", async () => expect(await passing(file, "gti()")).toHaveLength(5 + 12 + 10));

  test("in an output, whose own entries then agree with its table", async () => {
    const later = observation({ ...SUBSPACE, ONTIME: 10 }, [gti([80, 90], { EXTVER: 7 })]);
    const sink = memorySink("out.fits");
    const inputs = [await toolkit.open(file, { filter: "time>22" }), await toolkit.open(later)];
    const output = await toolkit.create(sink, { reference: inputs[0] });
    await merge(output, inputs);
    await output.close();
    expect(await timesOf(sink.bytes)).toMatchObject({
      cards: { ONTIME: 35 },
      tables: ["GTI7 22:25 28:40 60:70 80:90"],
    });
    expect(await passing(sink.bytes, "gti()&&time>75")).toHaveLength(20);
  });

  test("beside a GTI that no entry names", async () => {
    const ranged = observation({ DSTYP1: "TIME", DSVAL1: "30:" }, [gti([10, 50])]);
    expect(await passing(ranged, "gti()")).toHaveLength(20);
  });
});
