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
    expect(await pixelsOf((await run(copyImage, scaled, { scale: true })).result)).toEqual(values);
    const cut = await run(copyImage, scaled, { scale: true, type: "i16" });
    expect(await pixelsOf(cut.result)).toEqual([3010, 2010, 9, 10]);
  });

  it("widens the type for block sums, and refuses a type that was asked for", async () => {
    const { result, cards } = await run(copyImage, scaled, { block: 2 });
    expect([cards("BITPIX", "BZERO"), await pixelsOf(result)]).toEqual([[32, 40], [expect.closeTo(5040.4, 9)]]);
    await expect(run(copyImage, scaled, { block: 2, type: "i16" })).rejects.toThrow(/does not fit bitpix=16/);
  });

  it("makes the pixels outside the regions 0, and keeps undefined ones undefined", async () => {
    const file = imageHdu(16, [3, 1], [5, -99, 7], { BSCALE: 2, BZERO: 100, BLANK: -99 });
    const { result } = await run(copyImage, file, {}, { filter: "point(1,1);point(2,1)" });
    expect(await pixelsOf(result)).toEqual([110, NaN, 0]);
  });

  it.each([
    ["no stored value scales to 0", { BSCALE: 2, BZERO: 1 }, [11, 0]],
    ["0 is stored past the type", { BSCALE: 1, BZERO: 40000 }, [40005, 0]],
    ["0 is stored as the BLANK", { BSCALE: 2, BZERO: 6, BLANK: -3 }, [16, 0]],
    ["0 is the BLANK", { BLANK: 0 }, [5, 0]],
  ])("gives 0 outside the regions where %s", async (_, cards, expected) => {
    const { result } = await run(copyImage, imageHdu(16, [2, 1], [5, 7], cards), {}, { filter: "point(1,1)" });
    expect(await pixelsOf(result)).toEqual(expected);
  });

  it("writes BLANK only for an image that has NaN", async () => {
    const copy = (pixels) => run(copyImage, imageHdu(-32, [3, 1], pixels), { type: "i16" });
    expect((await copy([-32768, 0, 1])).cards("BLANK")).toEqual([undefined]);
    expect(await pixelsOf((await copy([-32768, NaN, 32767])).result)).toEqual([-32768, NaN, 32767]);
  });

  it("gives floats for the averages of scaled integers", async () => {
    const { result } = await run(copyImage, scaled, { section: "*,2a" });
    expect(await pixelsOf(result)).toEqual([expect.closeTo(1260.1, 9)]);
  });

  it("does not take a region's number for the image's BLANK", async () => {
    const file = imageHdu(16, [2, 1], [5, 7], { BLANK: 1 });
    expect(await pixelsOf((await run(copyImage, file, { mask: true }, { filter: "point(1,1)" })).result)).toEqual([
      1, 0,
    ]);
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

  it("refuses a type that cannot hold the sums", async () => {
    await expect(run(projectImage, file, { axis: "x", type: "u8" })).rejects.toThrow(/does not fit bitpix=8/);
  });

  it("leaves a sum over an undefined pixel undefined", async () => {
    const { result } = await run(projectImage, imageHdu(16, [2, 2], [1, -9, 3, 4], { BLANK: -9 }), { axis: "x" });
    expect(await pixelsOf(result)).toEqual([4, NaN]);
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
    expect(await pixelsOf((await run(listToImage, list, axes)).result)).toEqual([4, 0, 0, 0, 0, -3]);
    const cut = await run(listToImage, list, axes, { settings: { bitpix: 16 } });
    expect(await pixelsOf(cut.result)).toEqual([3, 0, 0, 0, 0, -3]);
  });

  it("writes the WCS of its own pixels", async () => {
    // A = 3 is the middle of the second pixel, which holds 2 to 4. B = 8 is the second pixel.
    const { cards } = await run(listToImage, list, axes);
    expect(cards("CRPIX1", "CRPIX2", "CDELT1", "CDELT2")).toEqual([2, 2, 0.2, 0.1]);
  });

  it("widens its own type for a sum, refuses one that was asked for, and keeps a null", async () => {
    const big = 2 ** 31 - 1;
    const table = tableFile({ A: ["J", [1, 1, 2]], B: ["J", [1, 1, 1]], V: ["J", [big, big, -1], { TNULL: -1 }] });
    const { result, cards } = await run(listToImage, table, { x: { max: 3 }, y: { max: 1 } });
    expect([cards("BITPIX"), await pixelsOf(result)]).toEqual([[64], [2 * big, NaN, 0]]);
    await expect(run(listToImage, list, { ...axes, type: "u8" })).rejects.toThrow(/does not fit bitpix=8/);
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

  it("leaves out a WCS whose distortion would be lost", async () => {
    const sip = imageHdu(16, [1, 1], [1], { ...WCS, A_ORDER: 2, B_ORDER: 2 });
    const { result, warnings } = await run(imageToTable, sip);
    expect([result.header.has("TCTYP1"), warnings]).toEqual([false, [expect.stringMatching(/WCS is left out/)]]);
  });

  it("gives events that bin to the image again, across batches", async () => {
    const counts = [70000, 0, 3, 65533];
    const { result } = await run(imageToTable, imageHdu(32, [2, 2], counts), { rows: "events" });
    expect(await pixelsOf(result)).toEqual(counts);
  });
});

it("imageToTable refuses a 64-bit pixel that a double would round", async () => {
  const { result } = await run(imageToTable, imageHdu(64, [1, 1], [2n ** 53n - 1n]));
  expect((await rowsOf(result)).flatMap(Object.values)).toContain(2 ** 53 - 1);
  await expect(run(imageToTable, imageHdu(64, [2, 1], [1n, -(2n ** 53n) - 1n]))).rejects.toThrow(
    /pixel 2,1 .* rounded/,
  );
});
