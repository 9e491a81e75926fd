import { describe, expect, test } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import { histogram, open } from "../src/index.js";

async function binned(file: Uint8Array, options = {}, openOptions = {}) {
  const result = await histogram(await open(file, openOptions), options);
  return { ...result, counts: [...result.counts], low: [...result.low], high: [...result.high] };
}

describe("a column", () => {
  const table = tableFile({
    F: ["D", [0, 0.5, 1, NaN, 3, Infinity]],
    N: ["J", [3, 4, 4, 6, 6, 6]],
    HALF: ["I", [1, 2, 3, 4, 5, 6], { TSCAL: 0.5 }],
    OK: ["L", [true, false, true, true, false, true]],
    V: ["2I", [0, 1, 2, 3, 4, 5].map((row) => [row < 2 ? 1 : 2, row < 1 ? 7 : 8])],
    S: ["2A", ["a", "b", "c", "d", "e", "f"]],
  });

  test("has the decimal edges that were asked for", async () => {
    const { low } = await binned(table, { column: "f", min: -0.3, max: 0.7, bins: 10 });
    expect(low).toEqual([-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6]);
  });

  test("holds a bin's low edge and not its high edge", async () => {
    expect(await binned(table, { column: "f", min: 0, max: 3, bins: 3 })).toMatchObject({
      counts: [2, 1, 0],
      low: [0, 1, 2],
      high: [1, 2, 3],
    });
  });

  test("takes its limits from the finite values that pass the filter", async () => {
    expect(await binned(table, { column: "f", bins: 4 })).toMatchObject({ min: -0.5, max: 3.5, counts: [1, 2, 0, 1] });
    expect(await binned(table, { column: "n" }, { filter: "n>3" })).toMatchObject({ min: 3.5, counts: [2, 0, 3] });
    expect(await binned(table, { column: "n" }, { filter: "n>9" })).toMatchObject({ min: -0.5, max: 0.5, counts: [0] });
  });

  test("keeps the fraction of a scaled integer", async () => {
    expect((await binned(table, { column: "half", min: 0.25, max: 3.25, bins: 6 })).counts).toEqual([1, 1, 1, 1, 1, 1]);
  });

  test.each([
    ["ok", [2, 4]],
    ["v", [2, 4]],
    ["v[1]", [1, 5]],
    ["$N", [1, 1, 1, 1, 1, 1]],
    ["$region", [6]],
  ])("may be %s", async (column, counts) => {
    expect((await binned(table, { column })).counts).toEqual(counts);
  });

  test("gives the rest of the range a last bin, and divides each by its own width", async () => {
    const { high, values, errors } = await binned(table, { column: "n", min: 3, max: 6, width: 3, per: "width" });
    expect([high, [...values], [...errors]]).toEqual([
      [5.5, 6.5],
      [1, 3],
      [Math.sqrt(3) / 3, Math.sqrt(3)],
    ]);
    expect(await binned(table, { column: "n", width: 9 })).toMatchObject({ high: [6.5], counts: [6] });
  });

  test.each([
    [0, 0.3, 3],
    [0, 1.1, 11],
    [3e8 + 0.1, 3e8 + 0.8, 7],
  ])("has no bin for the rounding of %d to %d in tenths", async (min, max, bins) => {
    expect((await binned(table, { column: "f", min, max, width: 0.1 })).counts).toHaveLength(bins);
  });

  // Many rows are counted in a compiled loop.
  test.each([1, 200])("puts a value on an edge above it, and a null nowhere (%i times)", async (times) => {
    const values = Array.from({ length: 49 * times }, (_, i) => i % 49);
    const file = tableFile({ F: ["E", values], N: ["J", values, { TNULL: 3 }] });
    expect((await binned(file, { column: "f", min: 0, max: 49, bins: 49 })).counts).toEqual(Array(49).fill(times));
    expect((await binned(file, { column: "n", min: 2, max: 4 })).counts).toEqual([times, 0, times]);
  });

  test("leaves a null out of its limits, and a null logical out of its bins", async () => {
    const file = tableFile({ N: ["J", [-99, 1, 2], { TNULL: -99 }] });
    expect(await binned(file, { column: "n" })).toMatchObject({ min: 0.5, counts: [1, 1] });
    const logicals = Buffer.from(tableFile({ OK: ["L", [true, false, false]] }));
    logicals[2 * 2880 + 2] = 0;
    expect((await binned(logicals, { column: "ok" })).counts).toEqual([1, 1]);
  });

  test.each([
    ["f", [1.5, 3], [Math.hypot(0.5, 1), 3]],
    ["/half", [2 + 1 + 2 / 3, 0.5 + 0.4 + 1 / 3], [Math.hypot(2, 1, 2 / 3), Math.hypot(0.5, 0.4, 1 / 3)]],
  ])("sums vcol=%s, with the root of the squares as the error", async (vcol, sums, errors) => {
    const result = await binned(table, { column: "n", bins: 2 }, { settings: { vcol } });
    expect([...result.counts, ...result.errors]).toEqual(
      [...sums, ...errors].map((value) => expect.closeTo(value, 12)),
    );
  });

  test.each([
    [{}, /needs a column; there are F, N/],
    [{ column: "s" }, /holds text/],
    [{ column: "v[2]" }, /has 2 elements/],
    [{ column: "n", min: 5, max: 4 }, /must be above/],
    [{ column: "n", bins: -1 }, /1 or more/],
    [{ column: "n", min: 0, max: 1e12 }, /at most 16777216 bins/],
  ])("refuses %j", async (options, message) => {
    await expect(binned(table, options)).rejects.toThrow(message);
  });
});

describe("an image", () => {
  const floats = imageHdu(-32, [3, 2], [1, NaN, 2, 3, 4, 5]);

  test("counts both ends, and no NaN", async () => {
    expect(await binned(floats, { bins: 2 })).toMatchObject({ min: 1, max: 5, counts: [2, 3], discrete: false });
    expect((await binned(imageHdu(-32, [2, 1], [7, 7]), { bins: 1 })).counts).toEqual([2]);
  });

  test("counts only the pixels in a region", async () => {
    expect((await binned(floats, { min: 0, max: 6, bins: 2 }, { filter: "box(2,2,3,1)" })).counts).toEqual([0, 3]);
    expect((await binned(floats, { bins: 1 }, { filter: "circle(50,50,1)" })).counts).toEqual([0]);
  });

  test("keeps DATAMIN and DATAMAX for single pixels only", async () => {
    const file = imageHdu(16, [2, 2], [1, 2, 2, 3], { DATAMIN: 0, DATAMAX: 3 });
    expect((await binned(file)).counts).toEqual([0, 1, 2, 1]);
    expect(await binned(file, {}, { section: "*,2" })).toMatchObject({ low: [8], high: [8], counts: [1] });
  });

  test("gives each whole number its own bin, and scaled pixels their fractions", async () => {
    const ramp = Array.from({ length: 49 }, (_, i) => i);
    expect(await binned(imageHdu(16, [49, 1], ramp))).toMatchObject({ low: ramp, counts: Array(49).fill(1) });
    const scaled = imageHdu(16, [4, 1], [0, 1, 1, 4], { BSCALE: 0.125 });
    expect(await binned(scaled, { bins: 2 })).toMatchObject({ low: [0, 0.25], counts: [3, 1] });
  });

  test("divides by the width, and has no error for a sum of fluxes", async () => {
    expect([...(await binned(floats, { bins: 2, per: "width" })).values]).toEqual([1, 1.5]);
    const fluxes = imageHdu(-32, [2, 2], [1, Infinity, 3, 4], { BUNIT: "Jy/beam" });
    const { counts, errors } = await binned(fluxes, { column: "x" });
    expect([...counts, ...errors]).toEqual([4, 4, NaN, NaN]);
  });

  test("projects the defined pixels, and nothing past the edge", async () => {
    expect((await binned(floats, { column: "x" })).counts).toEqual([4, 4, 7]);
    expect(await binned(floats, { column: "y", min: 2, max: 4 })).toMatchObject({ counts: [12, 0, 0], low: [2, 3, 4] });
    expect((await binned(floats, { column: "y", min: 5, max: 6 })).counts).toEqual([0, 0]);
  });
});
