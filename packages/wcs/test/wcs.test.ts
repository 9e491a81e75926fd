import { Header } from "@funtools-ts/core";
import { describe, expect, test } from "vitest";
import { cases, seeded } from "../../../test/support/random.js";
import { convertSky, frameName, parseFrame, readWcs, separation } from "../src/index.js";
import { between, type Cards, PROJECTIONS, SIZE, sipCards, skyCards } from "./headers.js";

const TAN = {
  ...{ CTYPE1: "RA---TAN", CTYPE2: "DEC--TAN", CRVAL1: 30, CRVAL2: 40 },
  ...{ CRPIX1: 10, CRPIX2: 10, CDELT1: -0.1, CDELT2: 0.2 },
};
const projected = (code: string) => ({ ...TAN, CTYPE1: `RA---${code}`, CTYPE2: `DEC--${code}` });
const wcsOf = (cards: Cards) => readWcs(Header.from(cards));
const near = (values: number[], digits = 6) => values.map((value) => expect.closeTo(value, digits));

describe("the matrix", () => {
  const CD = { CD1_1: -0.05, CD1_2: 0.01, CD2_1: 0.02, CD2_2: 0.05 };
  const PC = { PC1_1: 0.9, PC1_2: 0.1, PC2_1: -0.1, PC2_2: 0.9 };

  // The values are those of the C funsky for pixel 1, 1.
  test.each([
    ["CDELT", {}, [31.144539, 38.195036]],
    ["CROTA2 and not CROTA1", { CROTA1: 10, CROTA2: 30 }, [32.15628, 38.871462]],
    ["PC before CROTA", { ...PC, CROTA2: 30 }, [31.150447, 38.554673]],
    ["CD before PC", { ...CD, ...PC, CROTA2: 30 }, [30.46564, 39.369098]],
    ["the old PC", { PC001001: 0.9, PC001002: 0.1, PC002001: -0.1, PC002002: 0.9 }, [31.150447, 38.554673]],
    ["swapped axes", { CTYPE1: "DEC--TAN", CTYPE2: "RA---TAN" }, [37.903453, 30.883022]],
    ["sky axes without a projection", { CTYPE1: "RA", CTYPE2: "DEC" }, [30.9, 38.2]],
    ["SIP cards without -SIP", { A_ORDER: 2, B_ORDER: 2, A_2_0: 0.01 }, [31.144539, 38.195036]],
  ])("%s", (_, cards, expected) => {
    expect(wcsOf({ ...TAN, ...cards }).toWorld(1, 1)).toEqual(near(expected));
  });

  test("linear axes keep their units, and one axis is enough", () => {
    const wcs = wcsOf({ CTYPE1: "WAVE", CUNIT1: "Angstrom", CRVAL1: 4000, CRPIX1: 1, CD1_1: 0.5 });
    expect([wcs.celestial, wcs.frame, wcs.scale]).toEqual([false, undefined, [0.5, 1]]);
    expect([wcs.toWorld(11, 3), wcs.toPixel(4005, 3)]).toEqual([
      [4005, 3],
      [11, 3],
    ]);
    expect(() => wcs.toWorld(1, 1, "fk5")).toThrow(/no sky frame/);
  });

  test("a header without the cards, or without the alternate, has no WCS", () => {
    expect(wcsOf({ NAXIS: 2, LTV1: 3 })).toBeUndefined();
    expect(readWcs(Header.from(TAN), { alternate: "a" })).toBeUndefined();
  });
});

test.each([
  [projected("COE"), "BAD_DATA", /standard parallel/],
  [{ ...projected("COP"), PV2_1: 0 }, "BAD_DATA", /no cone/],
  [projected("TNX"), "UNSUPPORTED", /projection TNX/],
  [projected("TAN-XYZ"), "UNSUPPORTED", /distortion XYZ/],
  [{ ...TAN, CTYPE2: "FREQ" }, "UNSUPPORTED", /RA---TAN.*FREQ/],
  [{ ...TAN, CTYPE2: "GLAT-TAN" }, "UNSUPPORTED", /not a longitude and its latitude/],
  [{ CTYPE1: "WAVE-LOG" }, "UNSUPPORTED", /WAVE-LOG/],
  [{ CTYPE1: "XPOS-AIT", CTYPE2: "YPOS-AIT" }, "UNSUPPORTED", /XPOS-AIT/],
  [{ ...TAN, PC1_3: 0.5 }, "UNSUPPORTED", /PC1_3/],
  [{ ...TAN, CPDIS1: "Lookup" }, "UNSUPPORTED", /CPDIS1/],
  [{ ...TAN, CTYPE2: "DEC--SIN" }, "BAD_DATA", /differ in projection/],
  [{ ...TAN, CDELT1: 0 }, "BAD_DATA", /singular/],
  [{ ...TAN, CRVAL1: "02:00:00" }, "BAD_DATA", /CRVAL1 = 02:00:00/],
  [{ ...TAN, CRVAL2: 91 }, "BAD_DATA", /CRVAL2/],
  [{ ...TAN, CUNIT1: "km" }, "BAD_DATA", /CUNIT1/],
  [{ ...projected("NCP"), CRVAL2: 0 }, "BAD_DATA", /equator/],
  [projected("ZPN"), "BAD_DATA", /ZPN/],
  [{ ...projected("CAR"), LONPOLE: 90 }, "BAD_DATA", /LONPOLE/],
  [{ ...projected("TAN-SIP"), A_ORDER: 1e9 }, "LIMIT", /A_ORDER/],
])("refusal %#: %j", (cards, code, message) => {
  expect(() => wcsOf(cards)).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
});

test("a distortion table is left out if the caller takes warnings", () => {
  const warnings: string[] = [];
  const wcs = readWcs(Header.from({ ...TAN, CPDIS1: "Lookup" }), { onWarning: (text) => warnings.push(text) });
  expect([wcs.toWorld(10, 10), warnings]).toEqual([near([30, 40]), [expect.stringContaining("CPDIS1")]]);
});

describe("points without a counterpart", () => {
  test.each([
    ["TAN", {}, [210, -40]],
    ["SIN", {}, [210, -30]],
    ["AZP", { PV2_1: 2 }, [210, -35]],
    // The polynomial is back at zero 7.4 degrees from the centre.
    ["ZPN", { PV2_1: 1, PV2_3: -60 }, [30, 47.4]],
    ["CAR", {}, [30, 91]],
  ])("%s has no pixel there", (code, cards, [lon, lat]) => {
    expect(wcsOf({ ...projected(code), ...cards }).toPixel(lon, lat)).toEqual([NaN, NaN]);
  });

  test.each(["SIN", "ARC", "ZEA", "CAR", "CEA", "SFL", "AIT", "MOL"])("%s has no sky past its rim", (code) => {
    expect(wcsOf(projected(code)).toWorld(10, 1000)).toEqual([NaN, NaN]);
  });

  test.each(PROJECTIONS)("NaN stays NaN in %s", (code) => {
    const wcs = wcsOf({ ...projected(code), PV2_1: 1 });
    expect([...wcs.toWorld(NaN, 1), ...wcs.toWorld(1, NaN), ...wcs.toPixel(NaN, 40)]).toEqual(Array(6).fill(NaN));
  });
});

test.each(PROJECTIONS)("%s keeps a pixel of 0.04 arcseconds there and back, and any position that it shows", (code) => {
  const random = seeded(11);
  for (let i = 0; i < cases(30); i++) {
    const wcs = wcsOf(skyCards(random, code, { step: 1e-5 }));
    const pixel = [between(random, 0, SIZE), between(random, 0, SIZE)] as const;
    expect(wcs.toPixel(...wcs.toWorld(...pixel))).toEqual(near([...pixel]));
    const sky = [between(random, 0, 360), between(random, -90, 90)] as const;
    const shown = wcs.toPixel(...sky);
    if (!Number.isNaN(shown[0])) expect(separation(...wcs.toWorld(...shown), ...sky)).toBeLessThan(1e-8);
  }
});

test("a map from 0 to 360 degrees holds every longitude", () => {
  const map = { CTYPE1: "GLON-CAR", CTYPE2: "GLAT-CAR", CDELT1: 1, CDELT2: 1, CRPIX1: 0.5, CRPIX2: 90.5 };
  const wcs = wcsOf({ ...map, NAXIS1: 360, NAXIS2: 180 });
  expect([wcs.toPixel(300, 10), wcs.toWorld(300.5, 100.5)]).toEqual([near([300.5, 100.5]), near([300, 10])]);
});

test("arrays give what points give, also in place and in another frame", () => {
  const wcs = wcsOf({ ...TAN, CDELT1: -1e-4, CDELT2: 1e-4, ...sipCards(seeded(2)) });
  const [x, y] = [Float64Array.of(1, 200, NaN), Float64Array.of(7, 300, 1)];
  const [l, b] = wcs.toWorldArrays([...x], [...y], { frame: "galactic" });
  expect([l[1], b[1], l[2]]).toEqual([...wcs.toWorld(200, 300, "galactic"), NaN]);
  wcs.toPixelArrays(l, b, { frame: "galactic", into: [l, b] });
  expect([l[0], b[0], l[1], b[1]]).toEqual(near([1, 7, 200, 300]));
  expect(() => wcs.toWorldArrays([1, 2], [1])).toThrow(/differ in length/);
});

describe("scale, parity and north", () => {
  test.each([
    [{}, 90, false],
    [{ CROTA2: 30 }, 120, false],
    [{ CROTA2: -90 }, 0, false],
    [{ CDELT1: 0.1 }, 90, true],
    [{ CDELT1: 0.1, CROTA2: 30 }, 60, true],
    [{ CDELT1: 0.1, CDELT2: -0.1 }, 270, false],
    [{ CTYPE1: "DEC--TAN", CTYPE2: "RA---TAN" }, 180, true],
    [{ CRVAL2: 90, LONPOLE: 180 }, 90, false],
    [{ CTYPE1: "X", CTYPE2: "Y", CDELT1: 0.1 }, 90, false],
  ])("%j", (cards, north, mirrored) => {
    const wcs = wcsOf({ ...TAN, CDELT2: 0.1, ...cards });
    expect([wcs.north(10, 10), wcs.mirrored, wcs.scale]).toEqual([north, mirrored, near([0.1, 0.1], 12)]);
  });

  test("north of another frame is where its latitude grows", () => {
    const wcs = wcsOf({ ...TAN, CROTA2: 25 });
    const [l, b] = wcs.toWorld(60, -20, "galactic");
    const [x, y] = wcs.toPixel(l, b + 1e-6, "galactic");
    expect(wcs.north(60, -20, "galactic")).toBeCloseTo(((Math.atan2(y + 20, x - 60) * 180) / Math.PI + 360) % 360, 4);
  });
});

describe("frames", () => {
  test.each([
    [{}, "icrs"],
    [{ EQUINOX: 2000 }, "j2000"],
    [{ EQUINOX: 1975 }, "b1975"],
    [{ EQUINOX: "J1975" }, "j1975"],
    [{ EPOCH: 1950 }, "b1950"],
    [{ EPOCH: 1976, EQUINOX: 2000 }, "j2000"],
    [{ RADECSYS: "FK4" }, "b1950"],
    [{ RADESYS: "FK5", EQUINOX: 1950 }, "j1950"],
    [{ RADESYS: "ICRS", EQUINOX: 2000 }, "icrs"],
    [{ CTYPE1: "GLON-TAN", CTYPE2: "GLAT-TAN", EQUINOX: 2000 }, "galactic"],
    [{ CTYPE1: "ELON-TAN", CTYPE2: "ELAT-TAN" }, "ecliptic"],
    [{ CTYPE1: "HPLN-TAN", CTYPE2: "HPLT-TAN" }, undefined],
    [{ RADESYS: "GAPPT" }, undefined],
  ])("%j is %s", (cards, name) => {
    const { frame } = wcsOf({ ...TAN, ...cards });
    expect(frame && frameName(frame)).toBe(name);
  });

  // astropy's values, with obstime B1950 and B1980.5.
  test.each([
    [{}, [30.759276, 40.240127]],
    [{ "MJD-OBS": 44427.98 }, [30.75928, 40.240095]],
    [{ "DATE-OBS": "07/07/80" }, [30.75928, 40.240095]],
  ])("FK4 takes its epoch from %j", (cards, expected) => {
    expect(wcsOf({ ...TAN, EQUINOX: 1950, ...cards }).toWorld(10, 10, "j2000")).toEqual(near(expected));
  });

  test("names", () => {
    expect([parseFrame("B1950"), parseFrame("constructor")]).toEqual([{ system: "fk4", equinox: 1950 }, undefined]);
    expect(convertSky(192.25, 27.4, "fk4-no-e", "Galactic")[1]).toBeCloseTo(90, 6);
    expect(() => convertSky(0, 0, "galatic", "fk5")).toThrow(/did you mean galactic/);
  });
});

test("separation is accurate when tiny, across zero and over the pole", () => {
  expect(separation(0, 0, 0, 1e-12) / 1e-12).toBeCloseTo(1, 9);
  expect([separation(359, 0, 1, 0), separation(10, 89, 190, 89), separation(5, 20, 185, -20)]).toEqual(
    near([2, 2, 180], 11),
  );
});
