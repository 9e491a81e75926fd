// The grid, the joined rings, the index of edges and the spans, against a test of every shape in turn.

import { expect, test } from "vitest";
import { cases, dice, type Dice, seeded } from "../../../test/support/random.js";
import { parseRegions } from "../src/index.js";
import { listOf, type NaiveShape, randomAlgebra, randomShape } from "./naive.js";
import { blankImage, centres, maskOf, numbered, positionsFile, rows, withoutEval } from "./support.js";

const SIDE = 24;

function randomList(d: Dice, exact: boolean) {
  const options = { low: -3, high: SIDE + 3, size: d.pick([3, 8, 16]), exact };
  const centre = d.chance(0.3) ? [d.whole(5, 20), d.whole(5, 20)] : undefined;
  const concentric = { ...options, kinds: d.pick([["circle", "annulus"], ["pie"]]) };
  const regions = d.times(d.pick([1, 1, 3, 12]), () => {
    if (centre) return randomShape(d, concentric, centre);
    return d.chance(0.3) ? randomAlgebra(d, options, 3) : randomShape(d, options);
  });
  return listOf(
    regions,
    d.times(d.pick([0, 0, 1, 4]), () => randomShape(d, { ...options, size: 3, kinds: ["circle", "box", "epanda"] })),
  );
}

async function expectRows(region: NaiveShape, points: number[][]) {
  const found = await numbered(positionsFile(points), region.text);
  const wrong = points.filter(([x, y], i) => (found.get(i + 1) ?? 0) !== region.cell(x, y, false));
  expect(wrong.slice(0, 3), region.text.slice(0, 2000)).toEqual([]);
}

test("rows, also those exactly on edges", async () => {
  for (let seed = 0; seed < cases(60); seed++) {
    const d = dice(seeded(seed));
    const exact = seed % 2 === 0;
    const points = exact ? centres(SIDE, SIDE) : d.times(500, () => [d.real(-5, SIDE + 5), d.real(-5, SIDE + 5)]);
    await (seed % 3 === 0 ? withoutEval : (run) => run())(() => expectRows(randomList(d, exact), points));
  }
});

test("pixels of sections and blocks, also those exactly on edges", async () => {
  for (let seed = 0; seed < cases(60); seed++) {
    const d = dice(seeded(seed));
    const region = randomList(d, seed % 2 === 0);
    const [x0, y0, block] = [d.whole(1, 5), d.whole(1, 5), d.pick([1, 1, 2, 3])];
    const section = `${x0}:${x0 + 17},${y0}:${y0 + 17},${block}`;
    const at = (first: number, pixel: number) => first + (pixel - 1) * block + (block - 1) / 2;
    const expected = centres(18 / block, 18 / block).map(([i, j]) => region.cell(at(x0, i), at(y0, j), true));
    expect(await maskOf(blankImage(SIDE, SIDE), region.text, { section }), `${section} ${region.text}`).toEqual(
      expected,
    );
  }
});

test("crowds of shapes far apart, with large ones among them", async () => {
  for (let seed = 0; seed < cases(2); seed++) {
    const d = dice(seeded(seed));
    const crowds = [0, 5000, 3e6];
    const near = (middle: number, size: number) => ({
      low: middle,
      high: middle + 60,
      size,
      kinds: ["circle", "box", "panda"],
    });
    const shapes = d.times(400, (i) => randomShape(d, near(d.pick(crowds), i % 97 === 96 ? 40 : 2)));
    await expectRows(
      listOf(shapes, []),
      d.times(600, () => d.pick(crowds)).map((middle) => d.times(2, () => middle + d.real(-5, 65))),
    );
  }
});

test("a star of 100,000 vertices", async () => {
  const d = dice(seeded(1));
  const count = 100_000;
  const polar = (turn: number, radius: number) => [Math.cos, Math.sin].map((f) => radius * f(2 * Math.PI * turn));
  const vertices = d.times(count, (i) => polar(i / count, i % 2 ? 100 : 200));
  const star = await parseRegions(`polygon(${vertices.join()})`);
  // At radius 150 the spikes, about the even vertices, are two thirds of a step wide.
  for (let i = 0; i < count; i += 37)
    expect(star.at(...(polar((i + 0.1) / count, 150) as [number, number]))).toBe(1 - (i % 2));
  expect([star.at(0, 0), star.at(99, 0), star.at(150, 150)]).toEqual([1, 1, 0]);
});

test("more alternatives than the stack has room for", async () => {
  const d = dice(seeded(2));
  const count = 30_000;
  const points = d.times(3000, () => [d.whole(0, 3 * count), d.whole(0, 4)]);
  const file = positionsFile(points);
  const where = (passes: (x: number, y: number) => boolean) =>
    points.flatMap(([x, y], i) => (passes(x, y) ? [i + 1] : []));
  const terms = (term: (i: number) => string, operator: string) => d.times(count, term).join(operator);
  const outer = where((x) => x % 3 < 2 && x < 3 * count);
  expect(await rows(file, `x=${terms((i) => `${3 * i}:${3 * i + 1}`, ",")}`)).toEqual(outer);
  expect(
    await rows(
      file,
      terms((i) => `x!=${3 * i + 2}`, "&&"),
    ),
  ).toEqual(where((x) => x % 3 < 2));
  expect(
    await rows(
      file,
      terms((i) => `x==${3 * i}&&y==${i % 5}`, "||"),
    ),
  ).toEqual(where((x, y) => x % 3 === 0 && (x / 3) % 5 === y));
});

test("10,000 shapes as holes, and each with a test of its own", async () => {
  const d = dice(seeded(3));
  const points = d.times(2000, () => [d.real(0.5, 100.5), d.real(0.5, 100.5)]);
  const file = positionsFile(points, { K: ["J", points.map((_, i) => i % 3)] });
  const circles = centres(100, 100).map(([x, y]) => `circle(${x},${y},0.4)`);
  const circleOf = ([x, y]: number[]) =>
    Math.hypot(x - Math.round(x), y - Math.round(y)) <= 0.4 ? Math.round(x) + 100 * (Math.round(y) - 1) : 0;
  expect(await rows(file, `field()&!${circles.join("&!")}`)).toEqual(
    points.flatMap((point, i) => (circleOf(point) ? [] : [i + 1])),
  );
  const expected = points
    .map((point, i) => [i + 1, circleOf(point)])
    .filter(([row, n]) => n > 0 && (n - 1) % 3 === (row - 1) % 3);
  expect([...(await numbered(file, circles.map((circle, i) => `${circle}&&k==${i % 3}`).join("\n")))]).toEqual(
    expected,
  );
});
