import { Header } from "@funtools-ts/core";
import { describe, expect, test } from "vitest";
import { runPython } from "../../../test/support/oracle.js";
import { cases, seeded } from "../../../test/support/random.js";
import { convertSky, type Frame, readWcs, separation } from "../src/index.js";
import {
  asAlternate,
  between,
  type Cards,
  MATRIX_FORMS,
  matrixCards,
  PROJECTIONS,
  pick,
  plateCards,
  SIZE,
  sipCards,
  skyCards,
  tpvCards,
} from "./headers.js";

const TO_WORLD = `
import json, sys, warnings, numpy
from astropy.io import fits
from astropy.wcs import WCS
warnings.simplefilter("ignore")
results = []
for text, key, pixels in json.load(sys.stdin):
    if "PV1_39" in text: text = text.replace("-TAN", "-TPV")  # Older releases need the name.
    wcs = WCS(fits.Header.fromstring(text), key=key or " ")
    world = wcs.all_pix2world(pixels, 1)
    if wcs.wcs.lng == 1: world = world[:, ::-1]
    results.append([list(row) if numpy.isfinite(row).all() else None for row in world])
print(json.dumps(results))
`;

const random = seeded(5);
const samples: { kind: string; cards: Cards; alternate: string; pixels: number[][] }[] = [];

function add(kind: string, make: () => Cards, alternate = "") {
  for (let i = 0; i < cases(12); i++) {
    const pixels = Array.from({ length: 10 }, () => [between(random, 0, SIZE), between(random, 0, SIZE)]);
    samples.push({ kind, cards: make(), alternate, pixels });
  }
}

for (const code of PROJECTIONS) {
  // Near the reference point of these, astropy's own error passes 1e-6 of a finer pixel.
  const step = /SIN|NCP/.test(code) ? 3e-3 : /SZP|AIR/.test(code) ? 0.02 : 1e-4;
  // Only the image's size tells on which side of the first face a cube's others stand.
  const size = code.endsWith("SC") ? { NAXIS1: SIZE, NAXIS2: SIZE } : {};
  add(`${code}, a small field`, () => skyCards(random, code, { step, swapped: random() < 0.3 }));
  add(`${code}, a wide field`, () => ({ ...skyCards(random, code, { step: 0.25, swapped: random() < 0.3 }), ...size }));
}
add("LONPOLE", () => ({ ...skyCards(random, "ZEA", { step: 0.1 }), LONPOLE: between(random, 0, 360) }));
add("LONPOLE and LATPOLE of an oblique map", () => ({
  ...skyCards(random, pick(random, ["CAR", "AIT", "MOL"]), { step: 0.1 }),
  ...{ CRVAL2: between(random, 0, 40), LONPOLE: between(random, -40, 40), LATPOLE: pick(random, [90, -90]) },
}));
add("a reference point of the header's choice", () => ({
  ...skyCards(random, pick(random, ["ZEA", "CAR", "AIT"]), { step: 0.05 }),
  ...{ CRVAL2: between(random, -60, 60), PV1_0: pick(random, [0, 1]) },
  ...{ PV1_1: between(random, -30, 30), PV1_2: between(random, 20, 70) },
}));
add("arcseconds", () => ({
  ...skyCards(random, "TAN", { step: 0.5 }),
  ...{ CRVAL1: 540000, CRVAL2: -7200, CUNIT1: "arcsec", CUNIT2: "arcsec" },
}));
add("SIP", () => ({ ...skyCards(random, "TAN", { step: 1e-4 }), ...sipCards(random) }));
add("TPV", () => ({ ...skyCards(random, "TPV", { step: 1e-3, form: "CD" }), ...tpvCards(random) }));
add("TPV named TAN", () => ({ ...skyCards(random, "TAN", { step: 1e-3, form: "CD" }), ...tpvCards(random) }));
add("a DSS plate", () => plateCards(random));
add("linear axes", () => ({
  ...{ CTYPE1: "DETX", CTYPE2: "DETY", CRVAL1: -500, CRVAL2: 1000, CRPIX1: between(random, 0, SIZE) },
  ...matrixCards(random, pick(random, MATRIX_FORMS), 3),
}));
add(
  "an alternate",
  () => ({
    ...skyCards(random, "TAN", { step: 0.1, form: "CROTA" }),
    ...asAlternate(skyCards(random, "AZP", { step: 0.01, form: pick(random, ["PC", "CD", "CDELT"]) }), "B"),
  }),
  "B",
);

describe("pixels agree with astropy to 1e-6, both ways", () => {
  const input = JSON.stringify(samples.map((s) => [`${Header.from(s.cards)}`, s.alternate, s.pixels]));
  const expected: (number[] | null)[][] = JSON.parse(runPython(TO_WORLD, [], { input }));

  test.each([...new Set(samples.map(({ kind }) => kind))])("%s", (wanted) => {
    let onMap = 0;
    samples.forEach(({ kind, cards, alternate, pixels }, i) => {
      if (kind !== wanted) return;
      const wcs = readWcs(Header.from(cards), { alternate });
      pixels.forEach(([x, y], k) => {
        const [world, ours] = [expected[i][k], wcs.toWorld(x, y)];
        const where = `${x} ${y} ${world} ${JSON.stringify(cards)}`;
        if (!world) return expect(ours, where).toEqual([NaN, NaN]);
        onMap++;
        const miss = wcs.celestial
          ? separation(ours[0], ours[1], world[0], world[1])
          : Math.hypot(ours[0] - world[0], ours[1] - world[1]);
        expect(miss / wcs.scale[0], where).toBeLessThan(1e-6);
        const back = wcs.toPixel(world[0], world[1]);
        expect(Math.hypot(back[0] - x, back[1] - y), where).toBeLessThan(1e-6);
      });
    });
    expect(onMap).toBeGreaterThan(30);
  });
});

const CONVERT = `
import json, sys, warnings
from astropy import coordinates as c
from astropy.time import Time
warnings.simplefilter("ignore")
def frame(system, equinox=None, epoch=None):
    if system.startswith("fk4"):
        times = [Time(year, format="byear", scale="tt") for year in (equinox, epoch or equinox)]
        return (c.FK4 if system == "fk4" else c.FK4NoETerms)(equinox=times[0], obstime=times[1])
    if equinox:
        return (c.FK5 if system == "fk5" else c.BarycentricMeanEcliptic)(equinox=Time(equinox, format="jyear", scale="tt"))
    return {"icrs": c.ICRS, "galactic": c.Galactic, "supergalactic": c.Supergalactic}[system]()
results = []
for source, target, points in json.load(sys.stdin):
    start = c.SkyCoord(*map(list, zip(*points)), unit="deg", frame=frame(**source))
    end = start.transform_to(frame(**target), merge_attributes=False).spherical
    results.append(list(zip(end.lon.deg, end.lat.deg)))
print(json.dumps(results))
`;

test("frames agree with astropy to a milliarcsecond", () => {
  const systems = ["icrs", "fk5", "fk4", "fk4-no-e", "galactic", "supergalactic", "ecliptic"] as const;
  const frameOf = (system: Frame["system"], epoch: number | undefined): Frame => {
    if (!/fk|ecl/.test(system)) return { system };
    const equinox = pick(random, [1950, 2000, between(random, 1875, 2100)]);
    return system.startsWith("fk4") ? { system, equinox, epoch } : { system, equinox };
  };
  const jobs = systems.flatMap((from) =>
    systems.flatMap((to) =>
      Array.from({ length: cases(3) }, () => {
        const epoch = pick(random, [undefined, between(random, 1950, 2020)]);
        const points = Array.from({ length: 6 }, () => [between(random, 0, 360), between(random, -90, 90)]);
        return [frameOf(from, epoch), frameOf(to, epoch), [...points, [0, 90], [0, -90]]] as const;
      }),
    ),
  );
  const expected: number[][][] = JSON.parse(runPython(CONVERT, [], { input: JSON.stringify(jobs) }));
  jobs.forEach(([from, to, points], i) => {
    const misses = points.map(([lon, lat], k) => {
      return 3600e3 * separation(...convertSky(lon, lat, from, to), expected[i][k][0], expected[i][k][1]);
    });
    expect.soft(Math.max(...misses), JSON.stringify([from, to])).toBeLessThan(1);
  });
});

const WHOLE_SKY = `
import json, sys, warnings, numpy
from astropy.io import fits
from astropy.wcs import WCS
warnings.simplefilter("ignore")
texts, pixels, places = json.load(sys.stdin)
rows = lambda found: [list(row) if numpy.isfinite(row).all() else None for row in found]
maps = [WCS(fits.Header.fromstring(text)) for text in texts]
print(json.dumps([[rows(wcs.wcs_pix2world(pixels, 1)), rows(wcs.wcs_world2pix(places, 1))] for wcs in maps]))
`;

describe("maps of the whole sky agree with astropy, and end where its maps end", () => {
  const maps = [
    "SZP 2 180 60",
    "SZP 0.5 30 70",
    "AIR 45",
    "AIR",
    "CYP 1 0.7",
    "PAR",
    "COP 45 25",
    "COE -45 25",
    "COD 45 25",
    "COO -45 25",
    "COO 30",
    "BON 45",
    "BON -30",
    "PCO",
    "TSC",
    "QSC",
    "CSC",
    "HPX",
    "HPX 6 2",
    "HPX 3 4",
  ];
  const headers = maps.map((map) => {
    const [code, ...parameters] = map.split(" ");
    const numbered = Object.fromEntries(parameters.map((value, m) => [`PV2_${m + 1}`, Number(value)]));
    return Header.from({ CTYPE1: `RA---${code}`, CTYPE2: `DEC--${code}`, CRVAL1: 30, CRVAL2: 10, ...numbered });
  });
  const points = (x: number, y: number) =>
    Array.from({ length: 300 }, () => [between(random, -x, x), between(random, -y, y)]);
  const [pixels, places] = [points(340, 140), points(180, 90)];
  const input = JSON.stringify([headers.map(String), pixels, places]);
  const expected: (number[] | null)[][][] = JSON.parse(runPython(WHOLE_SKY, [], { input }));

  test.each(maps)("%s", (map) => {
    const wcs = readWcs(headers[maps.indexOf(map)]);
    const [worlds, shown] = expected[maps.indexOf(map)];
    // astropy works CSC out in single precision.
    const most = map === "CSC" ? 1e-4 : 1e-7;
    pixels.forEach(([x, y], i) => {
      const [ours, theirs] = [wcs.toWorld(x, y), worlds[i]];
      if (theirs) expect(separation(...ours, theirs[0], theirs[1]), `pixel ${x} ${y}`).toBeLessThan(most);
      else expect(ours, `pixel ${x} ${y}`).toEqual([NaN, NaN]);
    });
    places.forEach(([lon, lat], i) => {
      const [ours, theirs] = [wcs.toPixel(lon, lat), shown[i]];
      if (theirs) expect(Math.hypot(ours[0] - theirs[0], ours[1] - theirs[1]), `sky ${lon} ${lat}`).toBeLessThan(most);
      // astropy hides a strip along the slanted limb, though it gives that sky to those pixels.
      else if (map.startsWith("SZP") && !Number.isNaN(ours[0]))
        expect(separation(...wcs.toWorld(...ours), lon, lat)).toBeLessThan(most);
      else expect(ours, `sky ${lon} ${lat}`).toEqual([NaN, NaN]);
    });
  });
});
