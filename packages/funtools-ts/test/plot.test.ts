import { plotCounts, plotHistogram } from "@funtools-ts/analysis/plot";
import { expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { counts, countsByInterval, histogram, open } from "../src/index.js";

const limits = { TLMIN: 1, TLMAX: 9 };
const file = tableFile({
  X: ["I", [5, 5, 5, 5, 7], limits],
  Y: ["I", [5, 5, 5, 5, 5], limits],
  TIME: ["D", [1, 2, 3, 4, 60].map((time) => 339469100 + time), { TUNIT: "s" }],
});

const texts = (svg: string) => Array.from(svg.matchAll(/<text[^>]*>([^<]*)</g), (match) => match[1]);
const numbers = (svg: string, name: string) =>
  new RegExp(`class="${name}" d="([^"]*)"`)
    .exec(svg)?.[1]
    .match(/[\d.]+/g)
    ?.map(Number) ?? [];

test("a histogram has its units, an offset for large times, and bars of one sigma", async () => {
  const svg = plotHistogram(
    await histogram(await open(file), { column: "time", min: 339469100, max: 339469200, bins: 2 }),
  );
  expect(texts(svg)).toEqual(expect.arrayContaining(["time \u2212 339469100 (s)", "number (counts/bin)", "0", "100"]));
  // The bars are 4 ± 2 and 1 ± 1, so the second starts at 0 and ends where the first starts.
  const [, low, high, , zero, two] = numbers(svg, "errors");
  const [, four] = numbers(svg, "values");
  expect(two).toBe(low);
  expect((zero - four) / (zero - two)).toBeCloseTo(2, 2);
  expect((zero - high) / (zero - two)).toBeCloseTo(3, 2);
});

test("the size of a picture does not follow the number of bins", async () => {
  expect(plotHistogram(await histogram(await open(file), { column: "time", bins: 200_000 })).length).toBeLessThan(
    40_000,
  );
});

test.each([
  ["annulus(5,5,0,1,3)", "radius (pixel)"],
  ["circle(5,5,1);annulus(5,5,1,3)", "radius (pixel)"],
  ["panda(5,5,0,360,2,0,4,2)", "180\u00b0 to 360\u00b0"],
  ["pie(5,5,0,360,n=3)", "angle (degrees)"],
  ["circle(5,5,1);circle(7,5,1)", "region"],
  ["circle(50,50,1)", "region"],
])("the counts in %s are labelled %s", async (source, label) => {
  const svg = plotCounts(await counts(await open(file), { source }), { log: true });
  expect(texts(svg)).toEqual(expect.arrayContaining([label, "surface brightness (cnts/pixel\u00b2)"]));
  expect(svg).not.toMatch(/NaN|Infinity|undefined/);
});

test("a title and the intervals stay text", async () => {
  const svg = plotCounts(await countsByInterval(await open(file), ["x<6&&y>1", "x>5"]), {
    title: '</title><script a="b">\u0000',
  });
  expect(svg).not.toMatch(/<script|\0/);
  expect(texts(svg)).toEqual(
    expect.arrayContaining(["x&#60;6&#38;&#38;y&#62;1", "&#60;/title&#62;&#60;script a=&#34;b&#34;&#62; "]),
  );
});

test("a time axis that starts just before a round number counts from that number", async () => {
  const options = { column: "time", min: 339469999.5, max: 339472000, bins: 2 };
  expect(texts(plotHistogram(await histogram(await open(file), options)))).toContain("time \u2212 339470000 (s)");
});

test("the rings around two sources are told apart", async () => {
  const svg = plotCounts(await counts(await open(file), { source: "annulus(3,3,0,1,2);annulus(7,7,0,1,2)" }));
  expect(texts(svg)).toEqual(expect.arrayContaining(["regions 1 to 2", "regions 3 to 4"]));
});

test("a logarithmic axis has no point for a ring that is below its background", async () => {
  const result = await counts(await open(file), { source: "annulus(5,5,0,1,2)", background: 0.5 });
  expect(result.regions.map(({ net }) => net)).toEqual([3.5, -4]);
  expect(plotCounts(result).match(/h0/g)).toHaveLength(2);
  expect(plotCounts(result, { log: true }).match(/h0/g)).toHaveLength(1);
});

test("a plot takes a size, and a long title keeps both its ends", async () => {
  const result = await histogram(await open(file), { column: "x" });
  const svg = plotHistogram(result, { width: 300, height: 200, title: `/${"folder/".repeat(20)}a.fits[pi>3]` });
  expect(svg).toContain('viewBox="0 0 300 200"');
  expect(texts(svg)).toContainEqual(expect.stringMatching(/^\/folder.{5,12}\u2026.{1,8}a\.fits\[pi&#62;3\]$/));
  expect(() => plotHistogram(result, { width: NaN })).toThrow(/from 200/);
});

test("the wedges of one ring are drawn against their angle", async () => {
  const svg = plotCounts(await counts(await open(file), { source: "panda(5,5,0,360,4,1,3,1)" }));
  expect(texts(svg)).toContain("angle (degrees)");
});

test("only a square in a unit is written as one", async () => {
  const table = await open(tableFile({ NH: ["D", [1, 2], { TUNIT: "10**22/cm**2" }] }));
  expect(texts(plotHistogram(await histogram(table, { column: "NH" })))).toContain("NH (10**22/cm\u00b2)");
});
