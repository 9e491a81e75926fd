import { copyImage, imageToTable, listToImage, projectImage } from "funtools-ts";
import { describe, expect, it } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import { pixelsOf, rowsOf, workbench } from "./table-support.js";

const WCS = {
  CTYPE1: "RA---TAN",
  CTYPE2: "DEC--TAN",
  CRPIX1: 3,
  CRPIX2: 1,
  CRVAL1: 10,
  CRVAL2: 20,
  CDELT1: -0.5,
  CDELT2: 0.5,
};

async function run(call, file, options = {}, opening = {}) {
  const bench = workbench();
  const input = await bench.open(file, opening);
  const result = await bench.written((output) => call(input, output, options), input);
  const cards = (...keys) => keys.map((key) => result.header.get(key));
  return { result, cards, warnings: bench.warnings };
}

describe("copyImage", () => {
  const scaled = imageHdu(16, [2, 2], [30000, 20001, -4, 7], { BSCALE: 0.1, BZERO: 10 });
  const values = [3010, 2010.1, 9.6, 10.7].map((value) => expect.closeTo(value, 9));

  it.each([
    [undefined, 16],
    ["i32", 32],
  ])("keeps stored integers and their scaling as %s", async (type, bitpix) => {
    const { result, cards } = await run(copyImage, scaled, { type });
    expect(cards("BITPIX", "BSCALE", "BZERO")).toEqual([bitpix, 0.1, 10]);
    expect(await pixelsOf(result)).toEqual(values);
  });

  it("scales for a float type, unless told otherwise", async () => {
    const float = await run(copyImage, scaled, { type: "f64" });
    expect([float.cards("BSCALE"), await pixelsOf(float.result)]).toEqual([[undefined], values]);
    expect(await pixelsOf((await run(copyImage, scaled, { type: "f32", scale: false })).result)).toEqual([
      30000, 20001, -4, 7,
    ]);
    expect(await pixelsOf((await run(copyImage, scaled, { scale: true })).result)).toEqual([3010, 2010, 9, 10]);
  });

  it("widens the type for block sums, and warns if the type asked for wraps", async () => {
    const { result, cards } = await run(copyImage, scaled, { block: 2 });
    expect([cards("BITPIX", "BZERO"), await pixelsOf(result)]).toEqual([[32, 40], [expect.closeTo(5040.4, 9)]]);
    expect((await run(copyImage, scaled, { block: 2, type: "i16" })).warnings).toEqual([expect.stringMatching(/wrap/)]);
  });

  it("makes the pixels outside the regions 0, and keeps undefined ones undefined", async () => {
    const file = imageHdu(16, [3, 1], [5, -99, 7], { BSCALE: 2, BZERO: 100, BLANK: -99 });
    const { result } = await run(copyImage, file, {}, { filter: "point(1,1);point(2,1)" });
    expect(await pixelsOf(result)).toEqual([110, NaN, 0]);
  });
});

describe("projectImage", () => {
  const file = imageHdu(8, [3, 2], [1, 200, 3, 4, 100, 6], { ...WCS, OBJECT: "M 1" });

  it("sums onto either axis, in a type that holds the sums, without the WCS", async () => {
    const x = await run(projectImage, file, { axis: "x" });
    expect(await pixelsOf(x.result)).toEqual([5, 300, 9]);
    expect(x.cards("NAXIS", "BITPIX", "CTYPE1", "OBJECT")).toEqual([1, 32, undefined, "M 1"]);
    const y = await run(projectImage, file, { axis: "y" });
    expect([y.cards("BITPIX"), await pixelsOf(y.result)]).toEqual([[8], [204, 110]]);
  });

  it("warns if the type asked for cannot hold the sums", async () => {
    expect((await run(projectImage, file, { axis: "x", type: "u8" })).warnings).toEqual([
      expect.stringMatching(/wrap/),
    ]);
  });

  it("leaves undefined pixels out of integer sums", async () => {
    const { result } = await run(projectImage, imageHdu(16, [2, 2], [1, -9, 3, 4], { BLANK: -9 }), { axis: "x" });
    expect(await pixelsOf(result)).toEqual([4, 4]);
  });
});

describe("listToImage", () => {
  const wcs = (type, pixel) => ({ TCTYP: type, TCRPX: pixel, TCRVL: 5, TCDLT: 0.1 });
  const list = tableFile({
    A: ["D", [0, 1.9, 4], wcs("RA---TAN", 3)],
    B: ["J", [7, 7, 8], wcs("DEC--TAN", 8)],
    V: ["D", [1.5, 2.5, -3]],
  });
  const axes = { x: { min: 0, max: 4, binSize: 2 }, y: { min: 7, max: 8 } };

  it("adds the values at each position", async () => {
    expect(await pixelsOf((await run(listToImage, list, { ...axes, type: "f32" })).result)).toEqual([
      4, 0, 0, 0, 0, -3,
    ]);
    expect(await pixelsOf((await run(listToImage, list, axes)).result)).toEqual([3, 0, 0, 0, 0, -3]);
  });

  it("writes the WCS of its own pixels", async () => {
    // A = 3 is the middle of the second pixel, which holds 2 to 4. B = 8 is the second pixel.
    const { cards } = await run(listToImage, list, axes);
    expect(cards("CRPIX1", "CRPIX2", "CDELT1", "CDELT2")).toEqual([2, 2, 0.2, 0.1]);
  });

  it("warns of a sum that wraps", async () => {
    expect((await run(listToImage, list, { ...axes, type: "u8" })).warnings).toEqual([expect.stringMatching(/wrap/)]);
  });

  it("names a position outside the image", async () => {
    await expect(run(listToImage, list, { ...axes, x: { min: 0, max: 3 } })).rejects.toThrow(/row 3 has A = 4/);
  });
});

describe("imageToTable", () => {
  const file = imageHdu(-32, [3, 2], [0, 1.5, -2, 0.25, NaN, 1], WCS);

  it("writes values, all pixels, or events", async () => {
    const rows = async (options) => rowsOf((await run(imageToTable, file, options)).result);
    expect(await rows({})).toEqual([
      [2, 1, 1.5],
      [3, 1, -2],
      [1, 2, 0.25],
      [3, 2, 1],
    ]);
    expect((await rows({ rows: "all" })).map((row) => row[2])).toEqual([0, 1.5, -2, 0.25, NaN, 1]);
    expect(await rows({ rows: "events" })).toEqual([
      [2, 1],
      [2, 1],
      [3, 2],
    ]);
  });

  it("moves the WCS with the section", async () => {
    const { cards } = await run(imageToTable, file, {}, { section: "2:3,2:2" });
    expect(cards("TCTYP1", "TCRPX1", "TCRPX2", "TLMAX1", "TLMAX2", "CRPIX1")).toEqual([
      "RA---TAN",
      2,
      0,
      2,
      1,
      undefined,
    ]);
  });

  it("warns that SIP is lost", async () => {
    const { warnings } = await run(imageToTable, imageHdu(16, [1, 1], [1], { ...WCS, A_ORDER: 2, B_ORDER: 2 }));
    expect(warnings).toEqual([expect.stringMatching(/SIP/)]);
  });

  it("gives events that bin to the image again, across batches", async () => {
    const counts = [70000, 0, 3, 65533];
    const { result } = await run(imageToTable, imageHdu(32, [2, 2], counts), { rows: "events" });
    expect(await pixelsOf(result)).toEqual(counts);
  });
});
