import { describe, expect, test } from "vitest";
import { imageHdu } from "../../../test/support/fits.js";
import { cases, seeded } from "../../../test/support/random.js";
import { counts, countsByInterval, createToolkit, defaultPlugins, open } from "../src/index.js";
import { events, image, raw, sky } from "./counts-fixtures.js";

describe("what is counted", () => {
  test.each(Array.from({ length: cases(12) }, (_, seed) => seed))(
    "circles agree with a test of each pixel (%i)",
    async (seed) => {
      const random = seeded(seed);
      const side = 20 + Math.floor(random() * 200);
      const circles = Array.from({ length: 1 + (seed % 12) * 7 }, () => [
        random() * side,
        random() * side,
        0.1 + random() ** 5 * side,
      ]);
      const [x, y] = [0, 1].map(() => Array.from({ length: 2000 }, () => random() * (side + 4) - 2));
      const held = new Map<number, number>();
      const heldAt = (px: number, py: number) => held.get(py * 1000 + px) ?? 0;
      x.forEach((_, i) =>
        held.set(Math.round(y[i]) * 1000 + Math.round(x[i]), heldAt(Math.round(x[i]), Math.round(y[i])) + 1),
      );
      const regions = circles.map(() => ({ counts: 0, pixels: 0 }));
      for (let py = 1; py <= side; py++) {
        for (let px = 1; px <= side; px++) {
          const region = regions[circles.findIndex(([a, b, r]) => Math.hypot(px - a, py - b) < r)];
          if (region) [region.counts, region.pixels] = [region.counts + heldAt(px, py), region.pixels + 1];
        }
      }
      const expected = raw({ source: { regions } });
      const source = circles.map((circle) => `circle(${circle})`).join(";");
      expect(raw(await counts(await open(events(x, y, side)), { source }))).toEqual(expected);
      expect(raw(await counts(await open(image(side, heldAt)), { source }))).toEqual(expected);
      // So little memory that the regions are counted in bands.
      expect(
        raw(
          await counts(
            await createToolkit(defaultPlugins(), { limits: { memoryBytes: 3000 } }).open(events(x, y, side)),
            { source },
          ),
        ),
      ).toEqual(expected);
    },
  );

  test("no row is lost or doubled where one range of rows ends and the next begins", async () => {
    const bytes = new Uint8Array(3 * (2 ** 20 + 1000)).map((_, at) => (at % 3 === 2 ? 1 + ((at / 3) % 5) : 1));
    const format = "EVENTS(x:B:1:2,y:B:1:2,v:B)";
    const sumAbove = (least: number) => bytes.reduce((total, v, at) => total + (at % 3 === 2 && v > least ? v : 0), 0);
    expect(raw(await counts(await open(bytes, { format }), { valueColumn: "v" }))).toEqual([`${sumAbove(0)} in 4`]);
    const filtered = await open(bytes, { format, filter: "v>2" });
    expect(raw(await counts(filtered, { valueColumn: "v" }))).toEqual([`${sumAbove(2)} in 4`]);
  });

  test.each([8, 16, 32, 64, -32, -64])(
    "stored and converted pixels of BITPIX %i give the same sums",
    async (bitpix) => {
      const random = seeded(bitpix);
      const pixels = Array.from({ length: 3 * 400 }, () =>
        random() < 0.1 && bitpix < 0 ? NaN : Math.floor(random() * 9),
      );
      const file = imageHdu(bitpix, [20, 20, 3], pixels, { BSCALE: 0.5, BZERO: -3, ...(bitpix > 0 && { BLANK: 4 }) });
      const held = (x: number, y: number) => pixels[400 + (y - 1) * 20 + x - 1];
      const box = [6, 7, 8].flatMap((y) => [3, 4].map((x) => held(x, y)));
      const defined = box.filter((value) => !Number.isNaN(value) && !(bitpix > 0 && value === 4));
      const sum = defined.reduce((total, value) => total + value / 2 - 3, 0);
      // Any filter sends the pixels through the core's conversion.
      const [stored, converted] = await Promise.all(
        [undefined, "field()"].map(async (filter) => {
          const handle = await open(file, { section: "3:18,5:19", settings: { plane: 2 }, filter });
          return raw(await counts(handle, { source: "box(3,7,3,3);annulus(11,11,0,9,n=3)" }));
        }),
      );
      expect([stored[0], stored]).toEqual([`${sum} in ${defined.length}`, converted]);
    },
  );

  test("undefined pixels have no area, and undefined values add nothing", async () => {
    for (const missing of [NaN, Infinity, -Infinity]) {
      const file = image(3, (x) => (x === 2 ? missing : x));
      for (const filter of ["", "field()"])
        expect(raw(await counts(await open(file, { filter })))).toEqual(["12 in 6"]);
    }
    const table = await open(
      events([1, 2, 2], [1, 1, 2], 2, { P: ["E", [0.5, NaN, 2]], OK: ["L", [true, false, true]] }),
    );
    expect(raw(await counts(table, { valueColumn: "p" }))).toEqual(["2.5 in 4"]);
    expect(raw(await counts(table, { valueColumn: "ok" }))).toEqual(["2 in 4"]);
  });

  test("regions in the bracket, and in an interval, cut the area as they cut the counts", async () => {
    const filter = "box(1.5,1.5,2,2)";
    const source = "box(2.5,2.5,4,2);field()";
    expect(
      raw(
        await counts(
          await open(
            image(4, () => 3),
            { filter },
          ),
          { source },
        ),
      ),
    ).toEqual(["6 in 2", "6 in 2"]);
    const file = events([1, 2, 2, 4], [1, 2, 2, 4], 4, { PI: ["J", [1, 1, 9, 1]] });
    expect(raw(await counts(await open(file, { filter: `${filter}&&pi<9` }), { source }))).toEqual([
      "1 in 2",
      "1 in 2",
    ]);
    const exposure = await open(image(4, (x) => x));
    const all = await countsByInterval(await open(file, { filter }), ["pi=1", "box(2,2.5,1,4)"], { exposure });
    expect(all.map(({ source }) => source.regions[0])).toMatchObject([
      { counts: 2, pixels: 4, exposure: 6 },
      { counts: 2, pixels: 2, exposure: 4 },
    ]);
  });

  test("shapes that ds9 tags background are the background, unless another is given", async () => {
    const handle = await open(image(4, (x) => x));
    const tagged = "box(1,1,1,1) # background\n";
    const source = `physical\n${tagged}box(4,1,1,1)\n`;
    const nets = async (background?: string | number) =>
      (await counts(handle, { source, background })).regions.map(({ net }) => net);
    expect([await nets(), await nets(0), await nets("box(2,2,1,1)"), await nets(source)]).toEqual([[3], [4], [2], [3]]);
    await expect(counts(handle, { source: tagged })).rejects.toThrow(/tagged background/);
  });

  test("a cube needs a plane, as data and as a map", async () => {
    const cube = await open(imageHdu(16, [1, 1, 2], [1, 2]));
    await expect(counts(cube)).rejects.toThrow(/plane=/);
    await expect(counts(await open(image(1, () => 1)), { exposure: cube })).rejects.toThrow(/plane=/);
  });

  test("each interval is a run of its own, on top of the filter", async () => {
    const table = await open(events([1, 1, 1, 3, 3], [1, 1, 1, 3, 3], 4, { PI: ["J", [1, 2, 3, 2, 9]] }), {
      filter: "pi<9",
    });
    const all = await countsByInterval(table, ["pi=1:2", "pi>2"], { source: "point(1,1);box(3,3,3,3);-point(4,4)" });
    expect(all.map((one) => [one.interval, ...raw(one)])).toEqual([
      ["pi=1:2", "2 in 1", "1 in 8"],
      ["pi>2", "1 in 1", "0 in 8"],
    ]);
  });
});

describe("the subtraction", () => {
  const data = () => open(image(10, (x) => (x <= 2 ? 9 : 4), sky(0.001, 5, { LIVETIME: 50 })));
  const [source, background] = ["box(1.5,1.5,2,2)", "box(8.5,8.5,4,4)"];

  test("scales the background by area, and gives arcseconds", async () => {
    const { regions, unit, brightnessUnit } = await counts(await data(), { source, background, time: "livetime" });
    expect(regions[0]).toMatchObject({ net: 20, background: 16, backgroundError: 2, error: Math.sqrt(40) });
    expect(regions[0].area).toBeCloseTo(4 * 3.6 ** 2, 10);
    expect(regions[0].brightness).toBeCloseTo(20 / 4 / 3.6 ** 2 / 50, 12);
    expect([unit, brightnessUnit]).toEqual(["arcsec", "cnts/arcsec**2/sec"]);
  });

  test("scales a second file by its time and by both sides of its pixels", async () => {
    const backgroundData = await open(image(4, () => 25, sky(0.002, 2, { CDELT2: 0.004 })));
    const options = { source, background: "field()", backgroundData, time: 2, backgroundTime: 10 };
    const [region] = (await counts(await data(), options)).regions;
    expect(region.background).toBeCloseTo((400 * (4 / 16) * (2 / 10)) / 8, 12);
    expect(region.backgroundError).toBeCloseTo((20 * (4 / 16) * (2 / 10)) / 8, 12);
  });

  test.each([
    ["a block", () => 8, {}, "*,2"],
    ["an averaged block", () => 8, {}, "*,2a"],
    ["a saved block", () => 32, { LTM1_1: 0.5, LTM2_2: 0.5 }, undefined],
  ])("scales %s without a WCS", async (_, at, cards, section) => {
    const backgroundData = await open(image(4, at, cards), { section });
    const [region] = (await counts(await open(image(4, () => 8)), { background: "field()", backgroundData })).regions;
    expect([region.net, region.background]).toEqual([0, 128]);
  });

  test("does not scale an intensity by the size of its pixels", async () => {
    const file = (pixel: number) => open(image(2, () => 3, sky(pixel, 1, { BUNIT: "MJy/sr" })));
    const options = { background: "field()", backgroundData: await file(0.002) };
    expect((await counts(await file(0.001), options)).regions[0].net).toBe(0);
  });

  test("leaves no rounding of a flat image", async () => {
    const options = { source: "circle(9,9,5)", background: "annulus(9,9,6,9)" };
    expect((await counts(await open(image(20, () => 0.1)), options)).regions[0].net).toBe(0);
  });

  test.each([
    [{ CTYPE1: "DETX", CTYPE2: "DETY", CUNIT1: "mm", CUNIT2: "mm" }, "pixel", 4],
    [{ CTYPE1: "RAWX", CTYPE2: "RAWY" }, "pixel", 4],
    [{ CTYPE1: "SOLAR-X", CTYPE2: "SOLAR-Y", CUNIT1: "arcsec", CUNIT2: "arcsec" }, "arcsec", 16],
    [{ CTYPE1: "RA", CTYPE2: "DEC" }, "arcsec", 16 * 3600 ** 2],
  ])("takes the axes %j in their own unit", async (cards, unit, area) => {
    const result = await counts(await open(image(2, () => 1, sky(2, 1, cards))));
    expect([result.unit, result.regions[0].area]).toEqual([unit, expect.closeTo(area, 4)]);
  });

  test("sums exposures as it sums counts", async () => {
    const exposure = await open(image(5, (x) => x));
    const { summed } = await counts(await data(), { source: `${source};box(3.5,1.5,2,2)`, exposure, inPixels: true });
    expect(summed.map(({ brightness }) => brightness)).toEqual([36 / 4, expect.closeTo(52 / 12, 12)]);
  });

  test("finds a section and the background on a map through the WCS", async () => {
    const handle = await open(
      image(10, () => 1, sky(0.001, 5)),
      { section: "2:10,1:10" },
    );
    const exposure = await open(image(30, (x, y) => x + 100 * y, sky(0.001, 12)));
    const result = await counts(handle, {
      source: "point(3,4)",
      background: "point(9,2)",
      exposure,
      exposureByWcs: true,
    });
    expect([result.source, result.background].map((side) => side?.regions[0].exposure)).toEqual([1110, 916]);
  });

  test("needs only the scale of a projection that we lack", async () => {
    const handle = await open(image(2, () => 1, sky(0.001, 1, { CTYPE1: "RA---XPH", CTYPE2: "DEC--XPH" })));
    expect((await counts(handle)).regions[0].area).toBeCloseTo(4 * 3.6 ** 2, 10);
  });

  test.each([
    [{ background: "circle(99,99,1)" }, /background has no area/],
    [{ source: "point(1,1);point(2,2)", background: "point(5,5);point(5,5)", match: true }, /region 2 has no area/],
    [{ background: Infinity }, /finite/],
    [{ time: 0 }, /time 0 is not a number above 0/],
    [{ time: "CTYPE1" }, /time CTYPE1 is not a number/],
    [{ time: "LIVTIME" }, /did you mean LIVETIME/],
    [{ valueColumn: "pi" }, /image has no value column pi/],
  ])("refuses %j", async (options, message) => {
    await expect(counts(await data(), options)).rejects.toThrow(message);
  });

  test("refuses a background that was never exposed", async () => {
    const exposure = await open(image(2, (x) => (x === 1 ? 1 : 0)));
    await expect(counts(await data(), { source, background, exposure })).rejects.toThrow(/background has no exposure/);
  });
});
