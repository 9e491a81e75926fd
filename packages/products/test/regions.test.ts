import { memorySink } from "@funtools-ts/core";
import { loadFootprints } from "@funtools-ts/filter/internal";
import { createToolkit, defaultPlugins, parseRegions, spectra, spectrum } from "funtools-ts";
import { describe, expect, test, vi } from "vitest";
import { imageHdu } from "../../../test/support/fits.js";
import { cases, dice, seeded } from "../../../test/support/random.js";
import { all, eventFile, flatField, histogramOf, open, SIDE, within } from "./fixtures.js";

const EVENTS = flatField(20_000);
const FILE = eventFile(EVENTS);
const random = seeded(17);
const { below, oneOf } = dice(random);
const between = (low: number, high: number) => Number((low + (high - low) * random()).toFixed(3));

function shape(reach = 25) {
  const [x, y] = [between(100 - reach, 100 + reach), between(100 - reach, 100 + reach)];
  const [a, b, angle] = [between(2, 40), between(2, 40), between(0, 360)];
  const corners = Array.from({ length: 3 + below(4) }, () => [between(x - 40, x + 40), between(y - 40, y + 40)]);
  return oneOf(
    `circle(${x},${y},${a})`,
    `circle(${x},${y},${b})`,
    `annulus(${x},${y},${a},${a + oneOf(0.5, b)})`,
    `ellipse(${x},${y},${a},${b},${angle})`,
    `box(${x},${y},${2 * a},${oneOf(1, b)},${oneOf(0, angle)})`,
    `polygon(${corners})`,
    `(circle(${x},${y},${a})&&pie(${x},${y},${angle},${angle + 9 * b}))`,
  );
}

function combination(depth: number): string {
  if (depth === 0) return shape();
  return `(${combination(depth - 1)}${oneOf("&&", "||", "&&!", "^")}${combination(below(depth))})`;
}

/** By an even lattice that is turned against the axes, on the detector of `flatField`. */
function sampled(holds: (x: number, y: number) => boolean, count = 1_500_000) {
  let hits = 0;
  for (let i = 0; i < count; i++)
    hits += Number(holds(20 + (160 * (i + 0.5)) / count, 20 + 160 * ((i * 0.6180339887498949) % 1)));
  return (160 * 160 * hits) / count;
}

describe("an area", () => {
  test("is that of dense sampling for any combination of shapes", async () => {
    let measured = 0;
    for (let round = 0; round < cases(24); round++) {
      const source = round % 4 ? combination(1 + below(2)) : `${shape(80)}&&field()`;
      const { at } = await parseRegions(source);
      const expected = sampled((x, y) => at(x, y) !== 0);
      const found = await spectrum(await open(FILE, { filter: source })).then(
        ({ area }) => area,
        () => 0,
      );
      // The lattice itself is good to some hundredths of a pixel for each pixel of edge.
      expect(Math.abs((found ?? 0) - expected), source).toBeLessThan(0.001 * expected + 0.5);
      measured += Number(expected > 500);
    }
    expect(measured).toBeGreaterThan(8);
  });

  test("of circles and polygons, by their edges, is that of the same with ellipses, by their spans", async () => {
    const geometry = await loadFootprints();
    const events = await open(FILE);
    const areaOf = async (text: string) => {
      const parts = (await (await events.pixelSelector(`field()&&${text}`)).footprints?.()) ?? [];
      return geometry.areaOf(geometry.either(parts as never));
    };
    const whole = () => 90 + 5 * below(5);
    const simple = () => {
      const at = oneOf(whole, () => between(80, 120));
      return below(2)
        ? `circle(${at()},${at()},${5 + 5 * below(3)})`
        : `polygon(${Array.from({ length: 6 + 2 * below(3) }, at)})`;
    };
    for (let round = 0; round < cases(300); round++) {
      const text = `(${[simple(), simple(), simple()].reduce((a, b) => `(${a}${oneOf("&&", "||", "&&!", "^")}${b})`)})`;
      const spans = await areaOf(text.replace(/circle\((.*?),([^,]*?)\)/g, "ellipse($1,$2,$2)"));
      expect(Math.abs((await areaOf(text)) - spans), text).toBeLessThan(5e-4 * spans + 1e-4);
    }
  });

  test("lacks a long, thin streak at any shallow angle", async () => {
    for (let round = 0; round < cases(40); round++) {
      const [angle, y] = [between(0.2, 4), between(70, 130)];
      const source = `ellipse(100,100,50,50)&&!box(100,${y},4000,0.5,${angle})`;
      const distance = (y - 100) * Math.cos((angle * Math.PI) / 180);
      const expected = Math.PI * 2500 - 0.5 * 2 * Math.sqrt(2500 - distance ** 2);
      expect(((await spectrum(await open(FILE), { source })).area ?? 0) / expected, source).toBeCloseTo(1, 4);
    }
  });

  const cap = (r: number, d: number) => r * r * Math.acos(d / r) - d * Math.sqrt(r * r - d * d);
  const lens = (r: number, d: number) => 2 * r * r * Math.acos(d / (2 * r)) - (d / 2) * Math.sqrt(4 * r * r - d * d);
  test.each([
    ["circle(100,100,30)&&circle(159.99,100,30)", lens(30, 59.99)],
    ["ellipse(100,100,30,30,10)&&ellipse(159.9,100,30,30,70)", lens(30, 59.9)],
    ["annulus(100,100,50,50.001)&&box(130,100,60,200)", (Math.PI * (50.001 ** 2 - 2500)) / 2],
    ["box(100,100,100,0.01,33)&&box(100,100,100,0.01,123)", 1e-4],
    ["circle(60,60,10)&&!circle(60,60,9.999)", Math.PI * (100 - 9.999 ** 2)],
    ["circle(20,20,30)", (Math.PI * 900) / 4],
    ["panda(100,100,0,90,1,10,20,1)", (Math.PI * 300) / 4],
    [
      "ellipse(100,100,30,30)&&!ellipse(100,100,29.9,29.9)&&!polygon(129.95,0,200,0,200,200,129.95,200)",
      Math.PI * (900 - 29.9 ** 2) - cap(30, 29.95),
    ],
    ["pie(100,100,0,45)", 3200],
    ["field()&&!box(100,100,10,10,45)", 160 * 160 - 100],
  ])("of %s is exact to 0.1%%", async (source, area) => {
    expect(((await spectrum(await open(FILE), { source })).area ?? 0) / area).toBeCloseTo(1, 3);
  });

  test.each([
    ["x>70", 0.5],
    ["x=70:200&&y<100&&pi>3", 0.25],
    ["-box(80,100,20,40)", 0.5],
    ["(ccd_id==0&&box(60,100,20,40))||(ccd_id==1&&circle(150,50,5))", 0.5],
    ["ccd_id%2==0", 1],
  ])("follows the filter %s", async (filter, part) => {
    const { area } = await spectrum(await open(FILE, { filter }), { source: "circle(70,100,10)" });
    expect(area).toBeCloseTo(part * Math.PI * 100, 2);
  });

  test("follows a section, and leaves out a chip that the filter excludes", async () => {
    const source = "box(100,100,40,10)";
    expect((await spectrum(await open(FILE, { section: "1:90,*" }), { source })).area).toBeCloseTo(105, 3);
    expect((await spectrum(await open(FILE, { filter: "ccd_id!=0" }), { source })).area).toBeCloseTo(200, 3);
    // No event of the left chip passes this, but it is not excluded.
    const one = eventFile(EVENTS.map((event) => ({ ...event, pi: 1 + event.chip })));
    expect((await spectrum(await open(one, { filter: "pi>1" }), { source })).area).toBeCloseTo(400, 3);
  });

  test.each([
    ["x*x+y*y<9000", "circle(60,60,5)", /computes with positions/],
    ["circle(60,60,5)||pi>3", "circle(60,60,5)", /no single area/],
    ["", "circle(60,60,5);circle(5,5,3)", /region 2 lies off the detector/],
    ["ccd_id==1", "circle(60,60,5)", /off the detector/],
    ["x>150", "circle(60,60,5)", /outside what the file's filter leaves/],
    ["", "point(60,60)", /has no area/],
  ])("is refused with the filter %j and %s", async (filter, source, message) => {
    await expect(spectrum(await open(FILE, { filter }), { source })).rejects.toThrow(message);
  });

  test("of true circles on a wide map is that of the pixels within them", async () => {
    const wcs = [0, 1].map((axis) => ({
      TCTYP: axis ? "DEC--CAR" : "RA---CAR",
      TCRVL: 0,
      TCRPX: 100.5,
      TCDLT: axis ? 0.8 : -0.8,
    }));
    const events = await open(eventFile(EVENTS, {}, undefined, wcs as [object, object]));
    const radians = Math.PI / 180;
    const cosine = (x: number, y: number) => {
      const [lon, lat] = [-0.8 * (x - 100.5) * radians, 0.8 * (y - 100.5) * radians];
      return (
        Math.sin(lat) * Math.sin(40 * radians) + Math.cos(lat) * Math.cos(40 * radians) * Math.cos(lon - 10 * radians)
      );
    };
    const holds = (x: number, y: number) =>
      cosine(x, y) >= Math.cos(15 * radians) && cosine(x, y) < Math.cos(14 * radians);
    const { area = 0, counts } = await spectrum(events, { source: "fk5;annulus(10,40,14d,15d)" });
    expect(area / sampled(holds, 6e6)).toBeCloseTo(1, 2.7);
    expect([...counts]).toEqual(histogramOf(EVENTS.filter(({ x, y }) => holds(x, y))));
  });
});

describe("events", () => {
  test("in circles and annuli are found alike with and without the compiled loop", async () => {
    const events = [
      ...EVENTS,
      { ...EVENTS[0], x: NaN },
      { ...EVENTS[0], x: 103, y: 104 },
      { ...EVENTS[0], y: -Infinity },
    ];
    const file = eventFile(events);
    for (let round = 0; round < cases(4); round++) {
      const rings = Array.from({ length: 30 }, (_, i) =>
        i ? [between(25, 175), between(25, 175), between(1, 6), between(10, 30)] : [100, 100, 5, 12],
      );
      const [source, background] = [
        rings.map(([x, y, r]) => `circle(${x},${y},${r})`),
        rings.map((ring) => `annulus(${ring})`),
      ].map((list) => list.join(";"));
      const inSource = rings.map(([x, y, r]) => within(x, y, r));
      const outside = events.filter((event) => !inSource.some((holds) => holds(event)));
      const expected = rings.map(([x, y, , r], i) =>
        [events.filter(inSource[i]), outside.filter(within(x, y, r))].map(histogramOf),
      );
      const pooled = [
        events.filter((e) => inSource.some((holds) => holds(e))),
        outside.filter((e) => rings.some(([x, y, , r]) => within(x, y, r)(e))),
      ];
      for (const engine of [WebAssembly, undefined]) {
        vi.stubGlobal("WebAssembly", engine);
        const found = [
          ...(await all(spectra(await open(file), { source, background }))),
          await spectrum(await open(file), { source, background }),
        ];
        vi.unstubAllGlobals();
        expect(found.map((one) => [[...one.counts], [...(one.background?.counts ?? [])]])).toEqual([
          ...expected,
          pooled.map(histogramOf),
        ]);
      }
    }
  });

  test("go to every region that holds them, less the sources in a background, in memory and through scratch space", async () => {
    const small = createToolkit(defaultPlugins(), { limits: { memoryBytes: 2 ** 10 } });
    for (let round = 0; round < cases(6); round++) {
      const [sources, backgrounds] = [0, 1].map(() => Array.from({ length: 12 }, () => shape(60)));
      const hole = `circle(${between(60, 140)},${between(60, 140)},1.5)`;
      const tests = await Promise.all([...sources, ...backgrounds, hole].map((text) => parseRegions(text)));
      const holding = (i: number) => (event) => tests[i].at(event.x, event.y) !== 0;
      const isSource = (event) => !holding(24)(event) && sources.some((_, i) => holding(i)(event));
      const keepSources = round % 2 === 0;
      const wide = backgrounds.map((text) => (keepSources ? text : `${text}&&circle(100,100,200)`));
      const options = { source: [...sources, `-${hole}`].join(";"), background: wide.join(";"), keepSources };
      const found = await all(spectra(await (round % 3 ? open : small.open)(FILE), options)).catch((error) => {
        if (!/wholly within the sources/.test(error.message)) throw error;
        return [];
      });
      for (const [i, one] of found.entries()) {
        expect([...one.counts], sources[i]).toEqual(
          histogramOf(EVENTS.filter((e) => holding(i)(e) && !holding(24)(e))),
        );
        const expected = EVENTS.filter((e) => holding(12 + i)(e) && (keepSources || !isSource(e)));
        expect([...(one.background?.counts ?? [])], backgrounds[i]).toEqual(histogramOf(expected));
      }
      expect(found.length).toBeGreaterThanOrEqual(keepSources ? 12 : 0);
    }
  });

  test("fill concentric circles, the cells of a panda, and count once when pooled", async () => {
    const source = "circle(100,100,10);circle(100,100,20);panda(100,100,0,180,2,5,25,2);circle(110,100,20)";
    const quarter = (right: boolean, r0: number, r1: number) => (e) =>
      e.y > 100 && e.x > 100 === right && within(100, 100, r1)(e) && !within(100, 100, r0)(e);
    const tests = [within(100, 100, 10), within(100, 100, 20), quarter(true, 5, 15), quarter(true, 15, 25)];
    tests.push(quarter(false, 5, 15), quarter(false, 15, 25), within(110, 100, 20));
    const found = await all(spectra(await open(FILE), { source }));
    expect(found.map(({ counts }) => [...counts])).toEqual(tests.map((holds) => histogramOf(EVENTS.filter(holds))));
    const pooled = await spectrum(await open(FILE), { source });
    expect([...pooled.counts]).toEqual(histogramOf(EVENTS.filter((e) => tests.some((holds) => holds(e)))));
  });

  test("are those that the region in the header selects", async () => {
    for (let round = 0; round < cases(10); round++) {
      const source = `${shape()};-circle(${between(80, 120)},100,1)`;
      const { region, counts } = await spectrum(await open(FILE), { source });
      expect((await spectrum(await open(FILE, { filter: region }))).counts, `${source} as ${region}`).toEqual(counts);
    }
  });

  test("follow a mask, as regions and as the detector", async () => {
    const numberAt = (x: number, y: number) => (y < 30 || y > 60 ? 0 : x > 120 ? 0 : x > y ? 4 : x > 20 ? 1 : 0);
    const pixels = Array.from({ length: SIDE * SIDE }, (_, i) => numberAt((i % SIDE) + 1, Math.floor(i / SIDE) + 1));
    const bytes = imageHdu(16, [SIDE, SIDE], pixels);
    const storage = {
      ...{ kind: "storage", name: "mask", apiVersion: 1, claims: (name: string) => name === "mask.fits" },
      async open() {
        const sink = memorySink();
        await sink.write(bytes);
        return { name: "mask.fits", size: bytes.length, access: "random", read: sink.read, async close() {} };
      },
    };
    const events = await createToolkit([storage, ...defaultPlugins()]).open(FILE);
    const inRegion = (number: number) => (e) => numberAt(Math.floor(e.x + 0.5), Math.floor(e.y + 0.5)) === number;
    const found = await all(spectra(events, { source: "@mask.fits" }));
    expect(found.map(({ number, counts, area }) => [number, [...counts], Math.round(area ?? 0)])).toEqual(
      [1, 4].map((n) => [n, histogramOf(EVENTS.filter(inRegion(n))), pixels.filter((pixel) => pixel === n).length]),
    );
    const cut = await spectrum(events, { source: "circle(80,60.5,10)", fov: "@mask.fits" });
    expect(cut.area).toBeCloseTo(50 * Math.PI, 2);
    expect([...cut.counts]).toEqual(histogramOf(EVENTS.filter((e) => within(80, 60.5, 10)(e) && e.y < 60.5)));
  });
});

test("a flat field has no net counts, at a chip's edge and among other sources too", async () => {
  const places = Array.from({ length: 100 }, (_, i) => [
    20 + (160 * (i % 10)) / 9,
    20 + (160 * Math.floor(i / 10)) / 9,
  ]);
  const [source, background] = ["circle(#,5)", "annulus(#,6,16)"].map((form) =>
    places.map((at) => form.replace("#", `${at}`)).join(";"),
  );
  const found = await all(spectra(await open(eventFile(flatField(200_000, 5))), { source, background }));
  const sum = (values: Iterable<number>) => [...values].reduce((a, b) => a + b);
  const pulls = found.map(({ counts, background, backgroundScale: scale = NaN }) => {
    const [own, other] = [sum(counts), sum(background?.counts ?? [])];
    return (own - scale * other) / Math.sqrt(own + scale * scale * other);
  });
  expect(Math.max(...pulls.map(Math.abs))).toBeLessThan(3.8);
  expect(Math.abs(sum(pulls) / 100)).toBeLessThan(0.35);
  expect(sum(pulls.map((pull) => pull * pull)) / 100).toBeCloseTo(1, 0);
});
