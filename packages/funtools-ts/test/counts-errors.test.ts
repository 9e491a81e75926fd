import { describe, expect, test } from "vitest";
import { counts, countsByInterval, open } from "../src/index.js";
import { events, image } from "./counts-fixtures.js";

describe("the error of a value column", () => {
  const file = events([1, 1, 2, 3, 3, 3], [1, 1, 1, 1, 1, 1], 3, {
    W: ["D", [3, -4, 12, 2, NaN, 0]],
    N: ["J", [1, 2, 1, 1, 7, 2], { TNULL: 7 }],
  });
  const regions = { source: "box(1,1,1,1);box(2,1,1,1)", background: "box(3,1.5,1,2)" };

  test.each([
    [{}, { valueColumn: "w" }],
    [{ vcol: "w" }, {}],
    [{ vcol: "n" }, { valueColumn: "w" }],
  ])("is the root of the summed squares, with %j and %j", async (settings, options) => {
    const result = await counts(await open(file, { settings }), { ...regions, ...options });
    expect(result.regions[0]).toMatchObject({ net: -2, backgroundError: 1, error: Math.sqrt(25 + 1) });
    expect(result.summed[1]).toMatchObject({ net: 9, backgroundError: 2, error: Math.sqrt(169 + 4) });
  });

  test("holds for each interval, for reciprocals and beside nulls", async () => {
    const all = await countsByInterval(await open(file), ["n=1", "n=2"], { valueColumn: "w" });
    expect(all.map(({ regions }) => regions[0].error)).toEqual([Math.sqrt(9 + 144 + 4), 4]);
    const { source } = await counts(await open(file, { settings: { vcol: "/n" } }));
    expect(source).toMatchObject({ valueColumn: "1/n", regions: [{ counts: 4, variance: 3.5 }] });
  });

  test("a background file is weighted only on purpose", async () => {
    const weighted = () => open(file, { settings: { vcol: "w" } });
    const options = { background: "field()", backgroundData: await open(file) };
    const net = async (more: object) => (await counts(await weighted(), { ...options, ...more })).regions[0].net;
    await expect(net({})).rejects.toThrow(/vcol= and the background none/);
    expect([await net({ backgroundData: await weighted() }), await net({ backgroundValueColumn: null })]).toEqual([
      0, 7,
    ]);
  });
});

describe("the error of an image", () => {
  const errorIn = async (BUNIT: string) => (await counts(await open(image(2, () => 4, { BUNIT })))).regions[0].error;

  test.each(["", "count", "COUNTS", "ct", "photon", "ADU", "DN", "e-", "counts/pixel", "count pixel-1", "Data Value"])(
    "is Poisson in %j",
    async (unit) => expect(await errorIn(unit)).toBe(4),
  );

  test.each([
    ...["JY/BEAM", "Jy beam-1", "mJy", "Jy/pixel", "MJy/sr", "erg/s/cm**2/Angstrom", "K", "mK", "K_CMB", "K km/s"],
    ...["counts/s", "count s-1", "counts per second", "ELECTRONS/S", "cps", "10**(-6)counts/s", "nanomaggy", "mag"],
  ])("is NaN in %j", async (unit) => expect(await errorIn(unit)).toBeNaN());

  test("shrinks with averaged blocks", async () => {
    expect(
      (
        await counts(
          await open(
            image(2, () => 4),
            { section: "*,2a" },
          ),
        )
      ).regions[0],
    ).toMatchObject({ net: 4, error: 1 });
  });

  test("is NaN if the source or the background sums to less than 0", async () => {
    const handle = await open(image(2, (x) => (x === 1 ? 5 : -1)));
    const result = await counts(handle, { source: "box(1,1,1,1)", background: "box(2,1,1,1)" });
    expect(result.regions[0]).toMatchObject({ net: 6, error: NaN });
  });
});
