import { Header } from "@funtools-ts/core";
import { expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { parseRegions } from "../src/index.js";
import { blankImage, centres, maskOf, positionsFile, rows, toolkit } from "./support.js";

const RADIANS = Math.PI / 180;
const TAN = { CTYPE1: "RA---TAN", CTYPE2: "DEC--TAN", CRVAL1: 150, CRVAL2: 0, CRPIX1: 30.3, CRPIX2: 30.4 };
const PIXELS = centres(60, 60);
const turned = (x: number, y: number, degrees: number) => {
  const [cos, sin] = [Math.cos(degrees * RADIANS), Math.sin(degrees * RADIANS)];
  return [x * cos + y * sin, y * cos - x * sin];
};
const between = (x: number, y: number, from: number, to: number) =>
  (Math.atan2(y, x) / RADIANS - from + 720) % 360 <= to - from;
const within = ([u, v]: number[], width: number, height: number) => Math.abs(u) <= width && Math.abs(v) <= height;

/** Each with its test of an offset to the west and the north, in arcseconds. */
const SHAPES: [string, (west: number, north: number) => boolean][] = [
  ['circle(150,0,17.05")', (w, n) => Math.hypot(w, n) <= 17.05],
  ['box(150,0,41",13")', (w, n) => within([w, n], 20.5, 6.5)],
  ['box(150,0,41",13",25)', (w, n) => within(turned(w, n, 25), 20.5, 6.5)],
  ['ellipse(150,0,21",9",100)', (w, n) => Math.hypot(turned(w, n, 100)[0] / 21, turned(w, n, 100)[1] / 9) <= 1],
  ['diamond(150,0,40",22",25)', (w, n) => Math.abs(turned(w, n, 25)[0]) / 20 + Math.abs(turned(w, n, 25)[1]) / 11 <= 1],
  ["pie(150,0,20,130)", (w, n) => between(w, n, 20, 130)],
];

// Arcseconds to the east and the north for a step along x and y.
test.each([
  ["oblong", [-1, 0, 0, 2]],
  ["oblong and turned", [-0.8, -1.2, -0.6, 1.6]],
  ["oblong and mirrored", [2, 0, 0, 1]],
  ["skewed", [-1, 0.4, 0.1, 1.1]],
])("sky shapes keep their form on %s pixels", async (_, [a, b, c, d]) => {
  const image = blankImage(60, 60, { ...TAN, CD1_1: a / 3600, CD1_2: b / 3600, CD2_1: c / 3600, CD2_2: d / 3600 });
  const offsets = PIXELS.map(([x, y]) => [x - 30.3, y - 30.4]).map(([x, y]) => [-(a * x + b * y), c * x + d * y]);
  const panda: (typeof SHAPES)[0] = [
    'panda(150,0,20,130,1,0",17.05",1)',
    // On a mirrored image it is the rest of the turn.
    (w, n) => Math.hypot(w, n) <= 17.05 && between(w, n, 20, 130) === a * d - b * c < 0,
  ];
  for (const [text, holds] of [...SHAPES, panda])
    expect(await maskOf(image, `fk5;${text}`), text).toEqual(offsets.map(([w, n]) => +holds(w, n)));
});

test("with unequal bin sizes, the pixels of a region are those of its rows", async () => {
  const axis = (i: 1 | 2, TDBIN: number, TCDLT: number) =>
    [
      "D",
      [1],
      { TCTYP: TAN[`CTYPE${i}`], TCRVL: TAN[`CRVAL${i}`], TCRPX: TAN[`CRPIX${i}`], TCDLT, TDBIN, TLMIN: 0, TLMAX: 60 },
    ] as const;
  const table = tableFile({ X: [...axis(1, 1, -1 / 3600)], Y: [...axis(2, 2, 1 / 3600)] });
  const handle = await toolkit().open(table);
  for (const [text, holds] of SHAPES) {
    const expected = centres(60, 30).map(([x, y]) => +holds(x - 0.5 - 30.3, 2 * y - 1 - 30.4));
    for (const form of [`fk5;${text}`, text.replace("150,0", "30.3,30.4").replaceAll('"', "")]) {
      const selector = await handle.pixelSelector(form);
      const mask = expected.map(() => 0);
      for (let row = 0; row < 30; row++) {
        const { count, starts, ends } = selector.spans(row);
        for (let i = 0; i < count; i++) mask.fill(1, 60 * row + starts[i], 60 * row + ends[i]);
      }
      expect(mask, form).toEqual(expected);
    }
  }
  await handle.close();
});

test("an angle runs from north at the shape, which near a pole is the way to the pole", async () => {
  const header = Header.from({ ...TAN, CRVAL2: 90, CRPIX1: 0, CRPIX2: 0, CDELT1: -0.001, CDELT2: 0.001 });
  for (const [x, y] of [
    [300, 0],
    [-300, 400],
  ]) {
    const { at } = await parseRegions(`fk5;box(${x}i,${y}i,0.002,0.2,0)`, { header });
    expect([at(0.85 * x, 0.85 * y), at(x - 0.1 * y, y + 0.1 * x)]).toEqual([1, 0]);
  }
});

test("a circle within a thousandth of flat stays flat, and a larger one is true", async () => {
  const header = Header.from({ ...TAN, CRPIX1: 0, CRPIX2: 0, CDELT1: -0.001, CDELT2: 0.001 });
  const { at: small } = await parseRegions("fk5;circle(150,0,2)", { header });
  expect([small(1999.99, 0), small(2000.01, 0)]).toEqual([1, 0]);
  const { at: large } = await parseRegions("fk5;circle(150,0,10)", { header });
  const edge = Math.tan(10 * RADIANS) / RADIANS / 0.001;
  expect([large(edge - 0.01, 0), large(edge + 0.01, 0)]).toEqual([1, 0]);
});

test("a small circle on the edge of a plate carrée map has a part at each end", async () => {
  const cards = { CTYPE1: "GLON-CAR", CTYPE2: "GLAT-CAR", CRPIX1: 1800.5, CRPIX2: 5.5, CDELT1: -0.1, CDELT2: 0.1 };
  const mask = await maskOf(blankImage(3600, 10, cards), "galactic;circle(180.1,0,0.3)");
  expect(mask).toEqual(centres(3600, 10).map(([x, y]) => +(Math.hypot(((x + 1800) % 3600) - 1799.5, y - 5.5) <= 3)));
});

test("a panda with equal angles is a full turn", async () => {
  const { at } = await parseRegions("panda(0,0,90,90,2,3,10,1)");
  expect([at(-5, 1), at(5, 1), at(1, 1)]).toEqual([1, 2, 0]);
});

test("the WCS named PHYSICAL wins over LTM and LTV", async () => {
  const cards = {
    WCSNAMEP: "PHYSICAL",
    CRPIX1P: 1,
    CRPIX2P: 2,
    CRVAL1P: 11,
    CRVAL2P: 6,
    CDELT1P: 2,
    CDELT2P: 2,
    LTV1: 5,
  };
  const { at } = await parseRegions("circle(69,62,20)", { header: Header.from(cards) });
  expect([at(39.9, 30), at(30, 20.1), at(40.1, 30), at(30, 19.9)]).toEqual([1, 1, 0, 0]);
});

test("a row on the edge of a turned ellipse is inside", async () => {
  const file = positionsFile([
    [3, -9],
    [-3, 9],
    [9, -3],
    [-9, 3],
    [9.000001, -3],
    [3, 4],
  ]);
  expect(await rows(file, "ellipse(0,0,6,12,45)")).toEqual([1, 2, 3, 4, 6]);
  for (const angle of [10, 30, 60, 135]) expect(await rows(file, `ellipse(0,0,5,5,${angle})`)).toEqual([6]);
});
