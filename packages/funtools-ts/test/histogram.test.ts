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

  test("divides counts and errors by the width, and drops what no whole bin holds", async () => {
    const { max, values, errors } = await binned(table, { column: "n", min: 3, max: 7, width: 2, per: "width" });
    expect([max, [...values], [...errors]]).toEqual([6.5, [1.5, 1.5], [Math.sqrt(3) / 2, Math.sqrt(3) / 2]]);
  });

  test.each([
    [{}, /needs a column; there are F, N/],
    [{ column: "s" }, /holds text/],
    [{ column: "v[2]" }, /has 2 elements/],
    [{ column: "n", min: 5, max: 4 }, /must be above/],
    [{ column: "n", width: 9 }, /no bin of width 9 fits/],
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

  test("projects the defined pixels, and nothing past the edge", async () => {
    expect((await binned(floats, { column: "x" })).counts).toEqual([4, 4, 7]);
    expect(await binned(floats, { column: "y", min: 2, max: 4 })).toMatchObject({ counts: [12, 0, 0], low: [2, 3, 4] });
    expect((await binned(floats, { column: "y", min: 5, max: 6 })).counts).toEqual([0, 0]);
  });
});
