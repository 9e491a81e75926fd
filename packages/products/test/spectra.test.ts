import { gzipSync } from "node:zlib";
import { memorySink } from "@funtools-ts/core";
import { groupSpectrum, spectra, spectrum, writeSpectrum } from "funtools-ts";
import { describe, expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { all, create, eventFile, flatField, gtiHdu, histogramOf, open, twoChipFile, within } from "./fixtures.js";

const EVENTS = flatField(8000);
const [LEFT, RIGHT] = ["circle(60,100,20)", "circle(140,100,20)"];

describe("the exposure", () => {
  test("is that of the chip with most of a region's events, each of which lies in its own chip's good times", async () => {
    const source = `${LEFT};${RIGHT};circle(110,100,20);circle(60,60,0.001)`;
    const found = await all(spectra(await open(twoChipFile(EVENTS)), { source }));
    expect(found.map(({ exposure, chip }) => [exposure, chip])).toEqual([
      [900, 0],
      [200, 1],
      [200, 1],
      [900, undefined],
    ]);
    const isGood = ({ chip, time }) => chip === 0 || (time >= 1200 && time <= 1600);
    expect([...found[2].counts]).toEqual(histogramOf(EVENTS.filter(isGood).filter(within(110, 100, 20))));
    const cut = await spectrum(await open(twoChipFile(EVENTS), { filter: "time>1500" }), { source: RIGHT });
    expect([cut.exposure, [...(cut.goodTimes ?? [])].map(Math.round)]).toEqual([expect.closeTo(50, 6), [1500, 1600]]);
  });

  test.each([
    ["a span that the cards fill", { TSTART: 1000, TSTOP: 2000, ONTIME: 1000, DTCOR: 0.8 }, "time<1500", 400],
    ["a span alone", { TSTART: 1000, TSTOP: 2000 }, "", 1000],
    ["a card alone", { EXPOSURE: 1000 }, "", 1000],
    ["nothing but the events", {}, "", 1000 - 1000 / 8000],
    ["gaps", { TSTART: 1000, TSTOP: 2000, ONTIME: 600, LIVETIME: 540 }, "pi>2", 540],
  ])("without a GTI follows from %s", async (_, cards, filter, seconds) => {
    expect((await spectrum(await open(eventFile(EVENTS, cards, []), { filter }))).exposure).toBeCloseTo(seconds, 6);
  });

  test.each([
    [eventFile(EVENTS, { TSTART: 1000, TSTOP: 2000, EXPOSURE: 600 }, []), "time<1500", /not known.*gaps/],
    [eventFile(EVENTS), "fmod(time,10)<5", /exposure is not known/],
    [eventFile(EVENTS), "time<5", /no good time/],
    [eventFile(EVENTS, {}, [gtiHdu([1000, 1200]), gtiHdu([1100, 2000])]), "", /several GTI/],
  ])("is refused where it cannot be known (%#)", async (file, filter, message) => {
    await expect(spectrum(await open(file, { filter }))).rejects.toThrow(message);
  });
});

test("channels are rebinned, and XMM-Newton has its own", async () => {
  const plain = histogramOf(EVENTS);
  const binned = await spectrum(await open(eventFile(EVENTS)), { channels: { low: 4, high: 13, width: 4 } });
  const sum = (from: number, to: number) => plain.slice(from - 1, to).reduce((a, b) => a + b);
  expect([binned.firstChannel, ...binned.counts]).toEqual([1, sum(4, 7), sum(8, 11), sum(12, 13)]);
  const pn = await spectrum(await open(eventFile(EVENTS, { TELESCOP: "XMM", INSTRUME: "EPN" })), { source: LEFT });
  expect([pn.firstChannel, pn.counts.length, pn.backscal]).toEqual([0, 4096, expect.closeTo(400 * Math.PI, 6)]);
});

test("a gzipped file is inflated once, though its good times stand at the end", async () => {
  const bytes = gzipSync(eventFile(flatField(200_000)), { level: 1 });
  for (const filter of ["", "gti()"]) {
    let read = 0;
    const source = {
      ...{ name: "events.fits.gz", size: bytes.length, access: "random" as const, async close() {} },
      async read(into: Uint8Array, position: number) {
        const count = bytes.copy(into, 0, Math.min(position, bytes.length));
        read += count;
        return count;
      },
    };
    const { counts } = await spectrum(await open(source, { filter }));
    expect([counts.reduce((a, b) => a + b), read < 1.5 * bytes.length]).toEqual([200_000, true]);
  }
});

describe("blank sky", () => {
  const BLANK = flatField(24_000, 2).map((event) => ({ ...event, time: 7 }));
  const blank = (cards = {}, events = BLANK, wcs?) => open(eventFile(events, { EXPOSURE: 5000, ...cards }, [], wcs));
  const of = async (backgroundData, options = {}, file = eventFile(EVENTS)) =>
    spectrum(await open(file), { source: LEFT, backgroundData: await backgroundData, ...options });

  test("has the source's region and none of its times, and is scaled by cards, a band or exposure", async () => {
    const byCard = await of(blank({ BKGSCAL0: 0.3, BKGSCAL1: 0.7 }));
    expect([...(byCard.background?.counts ?? [])]).toEqual(histogramOf(BLANK.filter(within(60, 100, 20))));
    expect(byCard.backgroundScale).toBeCloseTo(0.3, 9);
    const hard = (events) => events.filter(({ pi }) => pi > 10).length;
    expect((await of(blank(), { backgroundBand: "pi>10" })).backgroundScale).toBeCloseTo(hard(EVENTS) / hard(BLANK), 9);
    expect((await of(blank(), { backgroundBand: "none" })).backgroundScale).toBeCloseTo(0.2, 9);
    await expect(of(blank())).rejects.toThrow(/no BKGSCALn cards/);
    await expect(of(blank({ BKGSCAL1: 1 }))).rejects.toThrow(/no card BKGSCAL0/);
    await expect(of(blank(), { backgroundBand: "pi>99" })).rejects.toThrow(/no events in the band/);
  });

  test("of a larger detector is scaled for equal areas", async () => {
    const larger = flatField(37_500, 3, [0.5, 200.5]);
    expect((await of(blank({}, larger), { backgroundBand: "pi>0" })).backgroundScale).toBeCloseTo(1 / 3, 3);
  });

  test("is moved onto the source's pixels", async () => {
    const wcs = (shift: number) =>
      ["RA---TAN", "DEC--TAN"].map((TCTYP, axis) => ({
        TCTYP,
        TCRVL: 30,
        TCRPX: 100 + (axis ? 0 : shift),
        TCDLT: axis ? 1e-4 : -1e-4,
      }));
    const moved = await of(
      blank({}, BLANK, wcs(15)),
      { backgroundBand: "none" },
      eventFile(EVENTS, {}, undefined, wcs(0) as never),
    );
    expect([...(moved.background?.counts ?? [])]).toEqual(histogramOf(BLANK.filter(within(75, 100, 20))));
  });
});

describe("grouping", () => {
  async function regrouped(file: Uint8Array, options) {
    const [input, sink] = [await open(file, { extension: 1 }), memorySink()];
    const output = await create(sink, { reference: input });
    await groupSpectrum(input, output, options);
    await output.close();
    const written = await open(sink.bytes, { extension: 1 });
    const rows = await all(written.rows());
    return { written, columns: (name: string) => rows.map((row) => row[name]) };
  }
  const CHANNEL = ["J", [1, 2, 3, 4, 5, 6, 7]] as const;

  test("keeps bad channels out, and forgets an earlier grouping", async () => {
    const columns = {
      CHANNEL,
      COUNTS: ["J", [6, 99, 4, 10, 3, 3, 3]],
      QUALITY: ["I", [0, 1, 0, 2, 0, 5, 0]],
      GRP_NUM: ["J", CHANNEL[1]],
    };
    const { written, columns: of } = await regrouped(tableFile(columns as never, { GROUPING: 0 }), { groupCounts: 10 });
    expect([of("GROUPING"), of("QUALITY")]).toEqual([
      [1, -1, -1, 1, 1, -1, -1],
      [0, 1, 0, 0, 2, 5, 2],
    ]);
    expect([written.columns.map(({ name }) => name), written.header.has("GROUPING")]).toEqual([
      ["CHANNEL", "COUNTS", "GROUPING", "QUALITY"],
      false,
    ]);
  });

  test("of a file by its net counts is that of the extraction", async () => {
    const events = [...EVENTS, ...flatField(900, 4, [50, 70]).map((event) => ({ ...event, chip: 0, y: event.y + 40 }))];
    const one = await spectrum(await open(eventFile(events)), { source: LEFT, background: RIGHT, groupSnr: 6 });
    const [source, background] = await Promise.all(
      [one, one.background].map(async (product) => {
        const sink = memorySink();
        const output = await create(sink);
        await writeSpectrum(product as never, output);
        await output.close();
        return sink.bytes;
      }),
    );
    const { columns } = await regrouped(source, { groupSnr: 6, background: await open(background, { extension: 1 }) });
    expect(columns("GROUPING")).toEqual([...(one.grouping ?? [])]);
    expect(new Set(one.grouping)).toEqual(new Set([1, -1]));
  });
});
