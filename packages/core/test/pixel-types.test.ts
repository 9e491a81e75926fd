import { fits } from "@funtools-ts/format-fits";
import { describe, expect, it } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import { createToolkit, memorySink } from "../src/index.js";

const onWarning = (message: string) => expect.fail(message);
const { open, create } = createToolkit([fits()], { onWarning });
const read = async (file, options) => (await open(file)).image(options);

/** Pixels with null for the undefined ones. */
const valuesOf = ({ data, grid }) =>
  Array.from(data, (value) => (Number.isNaN(value) || String(value) === String(grid.blank) ? null : value));

describe("the type of block sums", () => {
  it.each([
    [8, [100, 100, 50, 5], Uint8Array.of(255)],
    [8, [100, 100, 50, 6], Int32Array.of(256)],
    [16, [-32768, -1, 0, 0], Int32Array.of(-32769)],
    [32, [2 ** 31 - 1, 1, 0, 0], BigInt64Array.of(2n ** 31n)],
    [64, [2n ** 62n, 1n, 0n, 0n], BigInt64Array.of(2n ** 62n + 1n)],
    [64, [2n ** 62n, 2n ** 62n, 2n ** 62n, 0n], Float64Array.of(3 * 2 ** 62)],
    [-32, [1, 2, 3, Infinity], Float32Array.of(Infinity)],
    [-32, [2 ** 127, 2 ** 127, 0, 0], Float64Array.of(2 ** 128)],
  ])("of BITPIX %i holds the sum of %s", async (bitpix, pixels, expected) => {
    expect((await read(imageHdu(bitpix, [2, 2], pixels), { block: 2 })).data).toEqual(expected);
  });

  it("is a float for averages", async () => {
    const average = async (bitpix, pixels) => (await read(imageHdu(bitpix, [2, 2], pixels), { section: "*,2a" })).data;
    expect(await average(16, [1, 0, 0, 0])).toEqual(Float32Array.of(0.25));
    expect(await average(32, [2 ** 30, 1, 0, 0])).toEqual(Float64Array.of(2 ** 28 + 0.25));
    expect(await average(-32, new Array(4).fill(2 ** 127))).toEqual(Float32Array.of(2 ** 127));
  });

  it("is the same in every band, though only the last needs it", async () => {
    const [width, height] = [1024, 1200];
    const pixels = new Array(width * height).fill(1).fill(100, width * (height - 2));
    let [bands, sum] = [0, 0];
    for await (const { data, grid } of (await open(imageHdu(8, [width, height], pixels))).imageRows({ block: 2 })) {
      expect([grid.type, data.constructor]).toEqual(["i32", Int32Array]);
      [bands, sum] = [bands + 1, (data as Int32Array).reduce((a, b) => a + b, sum)];
    }
    expect([bands > 1, sum]).toEqual([true, width * (height - 2 + 200)]);
  });
});

describe("a type that was asked for", () => {
  it("gets its BLANK from the last pixel of an image that waits in scratch space", async () => {
    const side = 2200;
    const pixels = Float32Array.from({ length: side * side }, (_, i) => (i === side * side - 1 ? NaN : i));
    const sink = memorySink();
    const output = await create(sink);
    await output.writeImage({ data: pixels, width: side, height: side });
    await output.close();
    const { data, grid } = await read(sink.bytes, { type: "i64" });
    expect(data.findIndex((value, i) => Number(value) !== i)).toBe(side * side - 1);
    expect([data.at(-1), grid.blank]).toEqual([-(2n ** 63n), -(2n ** 63n)]);
  });

  it.each([
    [16, [-1], "u8"],
    [-32, [32768], "i16"],
    [-32, [Infinity], "i32"],
    [-64, [1e39], "f32"],
    [-64, [2 ** 63], "i64"],
    [64, [-1n], "u64"],
  ])("is refused: BITPIX %i with %s as %s", async (bitpix, pixels, type) => {
    await expect(read(imageHdu(bitpix, [1, 1], pixels), { type })).rejects.toThrow(/does not fit/);
  });

  it("wraps on request, and says so", async () => {
    const image = await read(imageHdu(8, [2, 2], [100, 100, 50, 10]), { block: 2, onOverflow: "wrap" });
    expect([image.data[0], image.overflow]).toEqual([260 - 256, true]);
  });
});

describe("undefined pixels", () => {
  it.each([
    ["i16", [NaN, 0, -32768.5, 32767], [null, 0, -32768, 32767]],
    ["u8", [255, 0, NaN, 254], [255, 0, null, 254]],
    ["i64", [NaN, 1, 2, 3], [null, 1n, 2n, 3n]],
  ])("get a value of %s that no other has", async (type, pixels, expected) => {
    expect(valuesOf(await read(imageHdu(-64, [4, 1], pixels), { type }))).toEqual(expected);
  });

  it("are refused a type whose values are all taken", async () => {
    const pixels = [...new Array(256).keys(), NaN];
    await expect(read(imageHdu(-32, [257, 1], pixels), { type: "u8" })).rejects.toThrow(/every value is in use/);
  });

  it.each([16, 64])("do not take in a sum that equals the BLANK of BITPIX %i", async (bitpix) => {
    const as = bitpix === 64 ? BigInt : Number;
    const file = imageHdu(
      bitpix,
      [4, 2],
      [1, 2, 10, 0, 3, 4, 0, 0].map((value) => as(value)),
      { BLANK: 10 },
    );
    expect(valuesOf(await read(file, { block: 2 }))).toEqual([as(10), null]);
  });

  it("get a BLANK when floats are written whole as integers", async () => {
    const sink = memorySink();
    const output = await create(sink);
    await output.writeImage({ data: Float32Array.of(-32768, NaN, 0), width: 3, height: 1, type: "i16" });
    await output.close();
    expect(valuesOf(await read(sink.bytes, {}))).toEqual([-32768, null, 0]);
  });
});

describe("the sums of a column", () => {
  const binned = async (form, weights, settings = {}, cards = {}) => {
    const axis = ["I", weights.map(() => 1), { TLMIN: 1, TLMAX: 1 }];
    const file = tableFile({ X: axis, Y: axis, W: [form, weights, cards] });
    return valuesOf(await (await open(file, { settings: { vcol: "w", ...settings } })).image());
  };

  it("widen, keep fractions and stay undefined", async () => {
    expect(await binned("J", [2 ** 31 - 1, 1])).toEqual([2n ** 31n]);
    expect(await binned("I", [2, 4], { vcol: "/w" })).toEqual([0.75]);
    expect(await binned("I", [2, -1], {}, { TNULL: -1 })).toEqual([null]);
    await expect(binned("I", [200, 100], { bitpix: 8 })).rejects.toThrow(/does not fit bitpix=8/);
  });

  it("go on growing in 32-bit floats", async () => {
    expect(await binned("E", [2 ** 24, ...new Array(1000).fill(1)], { bitpix: -32 })).toEqual([2 ** 24 + 1000]);
  });
});

describe("floats that are written row by row as integers", () => {
  const written = async (...rows: [number, number[]][]) => {
    const sink = memorySink();
    const output = await create(sink);
    const image = await output.image({ width: 2, height: 3, type: "u8" });
    for (const [row, values] of rows) await image.writeRows(Float32Array.from(values), row);
    await output.close();
    return read(sink.bytes, {});
  };

  it("get a BLANK that no row holds, and only for NaN", async () => {
    expect(valuesOf(await written([2, [NaN, 1]], [0, [255, 254]]))).toEqual([255, 254, 0, 0, null, 1]);
    expect((await written([0, [255, 1]])).grid.blank).toBeUndefined();
  });

  it("must fit", async () => {
    await expect(written([0, [256, 1]])).rejects.toThrow(/does not fit bitpix=8/);
  });
});
