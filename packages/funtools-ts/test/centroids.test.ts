import { expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { type CentroidStep, centroids, open } from "../src/index.js";

const axis = { TLMIN: -49.5, TLMAX: 50.5, TCRPX: 10 };
const table = await open(
  tableFile(
    {
      X: ["D", [8, 10, 12, 14, 30.4, NaN], { ...axis, TCTYP: "RA---TAN", TCRVL: 30, TCDLT: -0.01 }],
      Y: ["D", [10, 10, 10, 10, 30, 10], { ...axis, TCTYP: "DEC--TAN", TCRVL: 40, TCDLT: 0.01 }],
    },
    { EQUINOX: 2000 },
  ),
);

test("a region walks to the mean of its rows, and is counted again there", async () => {
  const steps: CentroidStep[] = [];
  const onStep = ([step]: readonly CentroidStep[]) => steps.push(step);
  const [found] = await centroids(table, "circle(6,10,3.5)", { iterations: 9, tolerance: 0.5, onStep });
  // The circle holds 8, then 8 and 10, then 8 to 12, and 14 stays out of reach.
  expect(steps.map(({ count, x, settled }) => [count, x, settled]).join(" ")).toBe(
    "1,8,false 2,9,false 3,10,false 3,10,true",
  );
  const sky = { lon: expect.closeTo(30, 9), lat: expect.closeTo(40, 9), frame: "j2000" };
  expect(found).toEqual({ count: 3, x: 10, y: 10, sky, region: "circle(10.00,10.00,3.5)" });
  expect(await centroids(table, "circle(6,10,3.5)", { iterations: 1 })).toMatchObject([{ count: 2, x: 8 }]);
});

test("the first step is measured from the start, and an empty region stays", async () => {
  let passes = 0;
  const found = await centroids(table, "circle(30,30,1);circle(-20,-20,5)", { iterations: 5, onPass: () => passes++ });
  expect([passes, found]).toMatchObject([
    1,
    [
      { count: 1, x: 30.4 },
      { count: 0, x: -20, y: -20 },
    ],
  ]);
});

test.each([
  ["fk5;circle 2:00:00 40:00:00 0.025", "fk5;circle 10.00p 10.00p 0.025"],
  ["cir 30d 40d 1.5'", "cir 10.00 10.00 1.5'"],
  ["image;box(60,60,5,1) # color=red", "image;box(10.00p,10.00p,5,1)"],
  ["local coordsys image\nbox(60,60,5,1)", "image;box(10.00p,10.00p,5,1)"],
])("%j has its centre in physical coordinates", async (text, region) => {
  for (const iterations of [0, 2]) {
    const expected = { count: 3, x: expect.closeTo(10, 9), y: expect.closeTo(10, 9), region };
    expect(await centroids(table, text, { iterations })).toMatchObject([expected]);
  }
});

test("each region keeps its own system, and an excluded one stays in place", async () => {
  const text = "fk5;circle(30,40,0.05);physical;circle(30,30,1);-circle(8,10,1)";
  expect(await centroids(table, text, { iterations: 3 })).toMatchObject([
    { count: 3, x: 12 },
    { count: 1, x: 30.4 },
  ]);
});

test("by pixels, the centre of a row's pixel decides, and its own position is averaged", async () => {
  const text = "circle(30,30,0.2)";
  expect(await centroids(table, text)).toMatchObject([{ count: 0 }]);
  expect(await centroids(table, text, { pixels: true })).toMatchObject([{ count: 1 }]);
  expect(await centroids(table, text, { pixels: true, iterations: 1 })).toMatchObject([{ x: 30.4 }]);
});

test.each([
  ["point(1,1)", /a point has no centre/],
  ["polygon(1,1,5,1,3,3)", /a polygon has no centre/],
  ["annulus(1,1,0,4,n=2)", /makes 2 regions/],
  ["circle(1,1,2,3,4)", /makes 2 regions/],
  ["circle(1,1,2)&&box(1,1,2,2)", /compound/],
  ["-circle(1,1,2)", /no region/],
])("%s is refused", async (text, message) => {
  await expect(centroids(table, text)).rejects.toThrow(message);
});
