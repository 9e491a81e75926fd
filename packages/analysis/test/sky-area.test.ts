import { centroids, counts } from "funtools-ts";
import { describe, expect, it } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import { workbench } from "./table-support.js";

const { open } = workbench();
const RADIANS = Math.PI / 180;
const SPHERE = 4 * Math.PI * (3600 / RADIANS) ** 2;
/** The area from one latitude to another, all round the sky. */
const zone = (from: number, to: number) => (SPHERE * (Math.sin(to * RADIANS) - Math.sin(from * RADIANS))) / 2;
/** The rows of a map of one-degree pixels from one latitude to another. */
const rows = (from: number, to: number) => `image;box(180.5,${90.5 + (from + to) / 2},360,${to - from})`;

/** An all-sky map, whose pixels hold what `value` gives for the latitude of their lower edge. */
function allSky(code: string, size: number, value: (lat: number) => number, cards = {}) {
  const [width, height] = [360 / size, 180 / size];
  const pixels = Float32Array.from({ length: width * height }, (_, at) => value(Math.floor(at / width) * size - 90));
  const wcs = { CTYPE1: `GLON-${code}`, CTYPE2: `GLAT-${code}`, CDELT1: -size, CDELT2: size };
  return open(
    imageHdu(-32, [width, height], pixels, { ...wcs, CRPIX1: (width + 1) / 2, CRPIX2: (height + 1) / 2, ...cards }),
  );
}
const even = (lat: number) => zone(lat, lat + 1) / 1e9;

describe("on an all-sky map", () => {
  it.each([
    ["CAR", 10, 5],
    ["CAR", 1, 5],
    ["AIT", 0.5, 3],
    ["MOL", 0.5, 3],
  ])("the field in %s, with pixels of %f degrees, is the sphere", async (code, size, digits) => {
    const { regions } = await counts(await allSky(code, size, () => 1));
    expect(regions[0].area / SPHERE).toBeCloseTo(1, digits);
  });

  it("an even sky has one brightness, and leaves nothing after its background", async () => {
    const map = await allSky("CAR", 1, even);
    const source = `${rows(60, 80)};${rows(-40, -30)}`;
    const { regions, summed } = await counts(map, { source });
    expect(summed[1].area / (zone(60, 80) + zone(-40, -30))).toBeCloseTo(1, 6);
    for (const { brightness } of regions) expect((brightness * 1e9) / 360).toBeCloseTo(1, 6);
    for (const inPixels of [false, true]) {
      const [net] = (await counts(map, { source, background: `${rows(0, 30)};${rows(-90, -80)}`, inPixels })).regions;
      expect(net.net / net.background).toBeCloseTo(0, 6);
      expect(net.area === 7200).toBe(inPixels);
    }
  });

  it("an intensity's background goes by the number of pixels", async () => {
    const map = await allSky("CAR", 1, () => 3, { BUNIT: "MJy/sr" });
    expect((await counts(map, { source: rows(60, 80), background: rows(0, 30) })).regions[0].net).toBe(0);
  });

  it.each([false, true])(
    "exposure is weighted by area, and undefined pixels have none (by WCS: %s)",
    async (exposureByWcs) => {
      const map = await allSky("CAR", 1, (lat) => (lat < 10 ? NaN : even(lat) * (100 + lat)));
      const exposure = await allSky("CAR", 1, (lat) => (lat >= 80 ? NaN : 100 + lat));
      const [region] = (await counts(map, { source: rows(0, 90), exposure, exposureByWcs })).regions;
      expect(region.area / zone(10, 80)).toBeCloseTo(1, 6);
      expect((region.brightness * 1e9) / 360).toBeCloseTo(1, 6);
    },
  );

  it("the flat area stands where it is within a thousandth", async () => {
    const { regions } = await counts(await allSky("CAR", 1, even), { source: rows(-2, 2) });
    expect(regions[0].area).toBe(4 * 360 * 3600 ** 2);
  });

  it("a table's areas are true too, within its brackets", async () => {
    const axis = (type: string, length: number) => ({
      TLMIN: 1,
      TLMAX: length,
      TCTYP: type,
      TCRPX: (length + 1) / 2,
      TCDLT: 1,
    });
    const file = tableFile({ X: ["J", [5], axis("GLON-CAR", 360)], Y: ["J", [170], axis("GLAT-CAR", 180)] });
    const { regions } = await counts(await open(file, { filter: rows(70, 90) }), { source: rows(60, 80) });
    expect(regions[0].area / zone(70, 80)).toBeCloseTo(1, 6);
  });
});

describe("a WCS that cannot be read", () => {
  const broken = { CTYPE1: "RA---TAN", CTYPE2: "DEC--TAN", CDELT1: 0, CDELT2: 0 };
  const file = imageHdu(8, [2, 2], [1, 2, 3, 4], broken);

  it.each([false, true])("leaves areas in pixels (asked for: %s)", async (inPixels) => {
    const bench = workbench();
    const { unit, regions } = await counts(await bench.open(file), { inPixels, exposure: await open(file) });
    expect([unit, regions[0].net, regions[0].area]).toEqual(["pixel", 10, 4]);
    expect(bench.warnings).toEqual(inPixels ? [] : [expect.stringMatching(/singular.*in pixels/)]);
  });

  it("stops a background whose pixels may be of another size", async () => {
    const against = async (other: Uint8Array) =>
      counts(await open(file), { inPixels: true, background: "field()", backgroundData: await open(other) });
    expect((await against(file)).regions[0].net).toBe(0);
    await expect(against(imageHdu(8, [1, 1], [1], { ...broken, CDELT1: 1, CDELT2: 1 }))).rejects.toThrow(/singular/);
  });

  it("leaves a centroid without its place on the sky", async () => {
    const events = tableFile({ X: ["E", [5], { TCTYP: "RA---XPH" }], Y: ["E", [7], { TCTYP: "DEC--XPH" }] });
    const [centre] = await centroids(await open(events), "circle(6,6,3)", { iterations: 1 });
    expect(centre).toMatchObject({ count: 1, x: 5, y: 7, sky: undefined });
  });
});
