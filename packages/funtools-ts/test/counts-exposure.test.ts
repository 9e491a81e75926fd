import { describe, expect, test } from "vitest";
import { imageHdu, tableHdu } from "../../../test/support/fits.js";
import { counts, countsByInterval, open } from "../src/index.js";
import { image, sky } from "./counts-fixtures.js";

describe("a background file", () => {
  async function net(options: object, cards: object = { EXPOSURE: 800 }, sourceCards: object = { EXPOSURE: 100 }) {
    const backgroundData = await open(image(2, () => 8, cards));
    const source = await open(image(2, () => 1, sourceCards));
    return (await counts(source, { background: "field()", backgroundData, ...options })).regions[0].net;
  }
  const flat = (value: number) => open(image(1, () => value));

  test("is scaled by a keyword, two times or two maps, and not if the exposures agree", async () => {
    expect(await net({ time: "exposure" })).toBe(0);
    expect(await net({ time: 1, backgroundTime: 1 })).toBe(-28);
    expect(await net({ exposure: await flat(1), backgroundExposure: await flat(16) })).toBe(2);
    expect(await net({ exposure: await flat(2), backgroundExposure: null })).toBe(-60);
    expect([await net({}, { EXPOSURE: 100.00001 }), await net({}, {})]).toEqual([-28, -28]);
  });

  test("is refused where its scale is in doubt", async () => {
    await expect(net({})).rejects.toThrow(/EXPOSURE is 800 and the source's 100: give -t EXPOSURE.*"1;1"/);
    await expect(net({}, { EXPTIME: 2 }, { EXPTIME: 3 })).rejects.toThrow(/give -t EXPTIME/);
    await expect(net({ time: 5 })).rejects.toThrow(/a time for each side: -t "5;5"/);
    await expect(net({ time: "EXPOSURE" }, {})).rejects.toThrow(/no keyword EXPOSURE/);
    await expect(net({ exposure: await flat(1) })).rejects.toThrow(/needs an exposure map too/);
  });
});

describe("a cut in time", () => {
  const axis = ["I", [1, 1], { TLMIN: 1, TLMAX: 1 }] as const;
  const file = Buffer.concat([
    imageHdu(8, [], []),
    tableHdu({ TIME: ["D", [10, 90]], X: [...axis], Y: [...axis] }, { ONTIME: 100, EXPOSURE: 50 }),
    tableHdu({ START: ["D", [0]], STOP: ["D", [100]] }, { EXTNAME: "GTI" }),
  ]);

  test("shortens a keyword's time, for each interval", async () => {
    const all = await countsByInterval(await open(file, { filter: "time<60" }), ["x=1", "time>40"], {
      time: "EXPOSURE",
    });
    expect(all.map(({ source }) => source.time)).toEqual([30, 10]);
  });

  test("makes a background differ, or leaves the exposure unknown", async () => {
    const options = { background: "field()", backgroundData: await open(file) };
    await expect(counts(await open(file, { filter: "time<60" }), options)).rejects.toThrow(/is 50 and the source's 30/);
    const unknown = await open(file, { filter: "time<60||x>5" });
    await expect(counts(unknown, { time: "EXPOSURE" })).rejects.toThrow(/time/);
    await expect(counts(unknown, options)).rejects.toThrow(/cannot be compared/);
  });
});

describe("an exposure map", () => {
  interface Picture {
    side: number;
    cards?: object;
    section?: string;
  }
  /** The map's pixel, as 100 y + x, that a point takes. */
  async function taken(data: Picture, map: Picture, source: string, exposureByWcs = false) {
    const handle = await open(
      image(data.side, () => 1, data.cards),
      { section: data.section },
    );
    const exposure = await open(
      image(map.side, (x, y) => 100 * y + x, map.cards),
      { section: map.section },
    );
    return (await counts(handle, { source, exposure, exposureByWcs })).source.regions[0].exposure;
  }
  const cutout = { LTV1: -10, LTV2: -4, LTM1_1: 1, LTM2_2: 1 };
  const section = "11:26,5:20";

  test.each<[string, Picture, Picture, number]>([
    ["follows a section", { side: 40, section }, { side: 40 }, 715],
    ["follows it at another block", { side: 40, section }, { side: 10 }, 204],
    ["follows a blocked section", { side: 40, section: `${section},2` }, { side: 20 }, 408],
    ["may have the same section", { side: 40, section }, { side: 40, section }, 715],
    ["may have a wider section", { side: 40, section }, { side: 40, section: "3:30,2:40" }, 715],
    ["may be as large as the section", { side: 40, section }, { side: 16 }, 305],
    ["may be a saved section", { side: 40 }, { side: 16, cards: cutout }, 305],
    ["may serve a saved section", { side: 16, cards: cutout }, { side: 40 }, 715],
    ["may lack an incomplete block", { side: 41, section: "*,2" }, { side: 20 }, 408],
    [
      "keeps to the sky of a section",
      { side: 40, section, cards: sky(0.001, 20.5) },
      { side: 20, cards: sky(0.002, 10.5) },
      408,
    ],
    ["keeps to the sky when shifted", { side: 40, cards: sky(0.001, 20) }, { side: 40, cards: sky(0.001, 23) }, 1018],
    ["keeps to the sky when smaller", { side: 40, cards: sky(0.001, 20) }, { side: 20, cards: sky(0.001, 20) }, 715],
  ])("%s", async (_, data, map, pixel) => expect(await taken(data, map, "point(15,7)")).toBe(pixel));

  test.each<[Picture, Picture, boolean]>([
    [{ side: 40, cards: sky(0.001, 20) }, { side: 20, cards: sky(0.001, 20) }, false],
    [{ side: 40, cards: sky(0.001, 20) }, { side: 20, cards: sky(0.001, 20) }, true],
    [{ side: 40 }, { side: 16, cards: cutout }, false],
    [{ side: 40 }, { side: 40, section: "1:20,1:40" }, false],
    [{ side: 40 }, { side: 40, section: "1:40,1:10" }, false],
  ])("refuses a region off it: %j on %j", async (data, map, byWcs) => {
    await expect(taken(data, map, "circle(26,10,2)", byWcs)).rejects.toThrow(
      /region 1 .* reaches off the exposure map/,
    );
  });

  test("is refused if it fits both the section and the whole", async () => {
    await expect(taken({ side: 40, section: "21:40,1:20" }, { side: 20 }, "")).rejects.toThrow(/\[11:20,1:10\]/);
  });

  test.each([false, true])("and the data lose each other's undefined pixels (by WCS: %s)", async (exposureByWcs) => {
    const file = image(4, (x, y) => (x === 1 ? NaN : 2 * y), sky(0.001, 2));
    const exposure = await open(image(4, (x, y) => (x === 3 && y > 1 ? NaN : y), sky(0.001, 2)));
    for (const filter of [undefined, "field()"]) {
      const result = await counts(await open(file, { filter }), { exposure, exposureByWcs, inPixels: true });
      expect([result.source.regions[0], result.regions[0].brightness]).toMatchObject([{ pixels: 9, exposure: 21 }, 2]);
    }
  });
});
