import { figure } from "funtools-ts";
import { beforeAll, describe, expect, it } from "vitest";
import { imageHdu } from "../../../test/support/fits.js";
import { runPython } from "../../../test/support/oracle.js";
import { seeded } from "../../../test/support/random.js";
import { smoothed } from "../src/picture/smooth.js";
import { pathsIn, type Point, ticksIn, valueOf, wordsIn } from "./figure-support.js";
import { workbench } from "./table-support.js";

const [WIDTH, HEIGHT, ZOOM] = [160, 120, 5];

function cardsOf(centre: Point, scale: number, { turn = 0, mirrored = false, types = "RA---TAN DEC--TAN" } = {}) {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => scale * of((turn * Math.PI) / 180));
  const [CTYPE1, CTYPE2] = types.split(" ");
  const east = mirrored ? 1 : -1;
  const matrix = { CD1_1: east * cos, CD1_2: -sin, CD2_1: east * sin, CD2_2: cos };
  return { CTYPE1, CTYPE2, CRVAL1: centre[0], CRVAL2: centre[1], CRPIX1: 80, CRPIX2: 60, ...matrix };
}

const SIP = { A_ORDER: 2, B_ORDER: 2, A_2_0: 3e-4, A_1_1: -2e-4, B_0_2: 4e-4 };
const CASES = [
  { name: "north up", cards: cardsOf([83.63, 22.01], 2e-4) },
  { name: "a section in blocks", cards: cardsOf([83.63, 22.01], 2e-4, { turn: 10 }), from: [21, 11], block: 2 },
  { name: "turned across RA 0", cards: cardsOf([0.01, -0.01], 1e-3, { turn: 30 }) },
  { name: "mirrored and on its side", cards: cardsOf([201.4, -43], 1e-6, { turn: 100, mirrored: true }), turned: true },
  { name: "a pole", cards: cardsOf([10, 89], 0.05, { turn: 10 }) },
  { name: "distorted", cards: { ...cardsOf([280, 5], 3e-4, { types: "RA---TAN-SIP DEC--TAN-SIP" }), ...SIP } },
  {
    name: "galactic axes on an equatorial image",
    cards: cardsOf([266.4, -28.94], 0.01),
    frame: "galactic",
    turned: true,
  },
  { name: "B1950 axes", cards: cardsOf([150, 60], 0.01), frame: "fk4" },
  { name: "a wide galactic map", cards: cardsOf([0, 0], 1, { types: "GLON-CAR GLAT-CAR" }) },
  { name: "the whole sky", cards: cardsOf([0, 0], 2.2, { types: "GLON-AIT GLAT-AIT" }), edgeless: true },
];

// For each point: its coordinates, and how much they change over one of the figure's pixels.
const SCRIPT = `import sys, json, numpy as np
from astropy.io import fits
from astropy.wcs import WCS
out = []
for case in json.load(sys.stdin):
    wcs = WCS(fits.Header(case["cards"]))
    def sky(points, dx=0, dy=0):
        x, y = np.array(points).T
        c = wcs.pixel_to_world(x - 1 + dx, y - 1 + dy)
        return c.transform_to(case["frame"]) if case.get("frame") else c
    def values(points, *by):
        c = sky(points, *by).spherical
        return np.array([c.lon.deg, c.lat.deg]).T
    here = values(case["points"])
    steps = [(values(case["points"], *by) - here + 180) % 360 - 180 for by in [(1e-3, 0), (0, 1e-3)]]
    slopes = np.hypot(*steps) * 1e3 * case["pixel"]
    ends = sky(case["bar"])
    out.append({"values": np.nan_to_num(here).tolist(), "slopes": np.nan_to_num(slopes, nan=360).tolist(), "bar": ends[0].separation(ends[1]).deg})
print(json.dumps(out))`;

async function drawn({ cards, from = [1, 1], block = 1, frame }: (typeof CASES)[number]) {
  const input = await workbench().open(imageHdu(8, [WIDTH, HEIGHT], new Uint8Array(WIDTH * HEIGHT), cards));
  const section = `${from[0]}:${WIDTH},${from[1]}:${HEIGHT},${block}`;
  const svg = (await figure(input, { grid: true, scaleBar: true, coordinates: frame, section, zoom: ZOOM })).svg();
  const pixel = block / ZOOM;
  const toImage = ([x, y]: Point) => [from[0] - 0.5 + x * pixel, HEIGHT + 0.5 - y * pixel];
  const ticks = (["bottom", "left"] as const).flatMap((side, i) =>
    ticksIn(svg, side).map((tick) => ({ ...tick, side: i })),
  );
  // The middles of its chords are where a line strays most.
  const lines = pathsIn(svg, "grid")[0].lines.map((line) =>
    line.slice(1).map(([x, y], i): Point => [(x + line[i][0]) / 2, (y + line[i][1]) / 2]),
  );
  const [label] = wordsIn(svg, "scale-bar");
  const [start, end] = pathsIn(svg, "scale-bar")[0].lines[0].map(toImage);
  const middle = [(from[0] + WIDTH) / 2, (from[1] + HEIGHT) / 2];
  const centred = [-0.5, 0.5].map((by) => [middle[0] + by * (end[0] - start[0]), middle[1]]);
  const bar = label.endsWith("at the centre") ? centred : [start, end];
  const points = [...ticks.map(({ at }) => at), ...lines.flat()].map(toImage);
  return { svg, ticks, lines, label, request: { cards, frame, points, bar, pixel } };
}

let figures: Awaited<ReturnType<typeof drawn>>[];
let answers: { values: Point[]; slopes: Point[]; bar: number }[];
beforeAll(async () => {
  figures = await Promise.all(CASES.map(drawn));
  answers = JSON.parse(runPython(SCRIPT, [], { input: JSON.stringify(figures.map(({ request }) => request)) }));
});

describe.each(CASES.map((one, i) => ({ ...one, i })))("$name", ({ i, turned, edgeless }) => {
  /** In the figure's pixels, from a point to where a coordinate has a value. */
  function miss(point: number, coordinate: number, value: number) {
    const difference = answers[i].values[point][coordinate] - value;
    return Math.abs(difference - 360 * Math.round(difference / 360)) / answers[i].slopes[point][coordinate];
  }

  it("has each tick where astropy has its label's value", () => {
    const { ticks, svg } = figures[i];
    expect(wordsIn(svg, "axis")[turned ? 1 : 0]).toMatch(/ascension|longitude/);
    if (edgeless) expect(wordsIn(svg, "inner").length).toBeGreaterThan(8);
    else for (const side of [0, 1]) expect(ticks.filter((tick) => tick.side === side).length).toBeGreaterThan(1);
    ticks.forEach(({ side, value }, k) => expect(miss(k, turned ? 1 - side : side, value)).toBeLessThan(0.1));
  });

  it("has a grid whose lines each keep one round value", () => {
    const { ticks, lines, svg } = figures[i];
    const labels = ["bottom", "left", "inner"].flatMap((role) => wordsIn(svg, role)).map(valueOf);
    const steps = labels.flatMap((a) => labels.map((b) => Math.abs(a - b))).filter((step) => step > 1e-12);
    let next = ticks.length;
    expect(lines.length).toBeGreaterThan(4);
    for (const line of lines) {
      const points = line.map(() => next++);
      const fits = (coordinate: number, step: number) => {
        const value = step * Math.round(answers[i].values[points[points.length >> 1]][coordinate] / step);
        return points.every((point) => miss(point, coordinate, value) < 0.3);
      };
      expect(steps.some((step) => fits(0, step) || fits(1, step))).toBe(true);
    }
  });

  it("has a scale bar whose ends astropy finds as far apart as it says", () => {
    expect(answers[i].bar / valueOf(figures[i].label)).toBeCloseTo(1, 3);
  });
});

it("smooths as astropy convolves, with nothing known past the edges", () => {
  const random = seeded(8);
  const values = Array.from({ length: 30 * 20 }, () => (random() < 0.1 ? NaN : random()));
  const script = `import sys, json, numpy as np
from astropy.convolution import convolve, Gaussian2DKernel
a = np.array(json.load(sys.stdin), float).reshape(20, 30)
b = convolve(a, Gaussian2DKernel(2), boundary="fill", fill_value=np.nan, preserve_nan=True)
print(json.dumps([None if v != v else v for v in b.ravel()]))`;
  const expected = JSON.parse(runPython(script, [], { input: JSON.stringify(values) }));
  expect(Array.from(smoothed(values, 30, [2, 2]))).toEqual(
    expected.map((one) => (one === null ? NaN : expect.closeTo(one, 9))),
  );
});
