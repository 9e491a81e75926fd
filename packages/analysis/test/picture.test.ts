import { decode } from "fast-png";
import { encodePng, picture } from "funtools-ts";
import { expect, it } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import { workbench } from "./table-support.js";

const draw = async (shape, pixels, options = {}) =>
  picture(await workbench().open(imageHdu(-32, shape, pixels)), options);
const channel = ({ data }, offset) => Array.from(data).filter((_, i) => i % 4 === offset);

it("puts the first row at the bottom, and leaves NaN transparent", async () => {
  const drawn = await draw([2, 2], [10, 20, NaN, 60]);
  expect([channel(drawn, 0), channel(drawn, 3), drawn.min, drawn.max]).toEqual([
    [0, 255, 0, 51],
    [0, 255, 255, 255],
    10,
    60,
  ]);
});

it.each([
  ["linear", 0.25],
  ["sqrt", 0.5],
  ["log", Math.log(251) / Math.log(1001)],
  ["asinh", Math.asinh(2.5) / Math.asinh(10)],
])("stretches by %s", async (scale, level) => {
  expect(channel(await draw([3, 1], [0, 1, 4], { scale }), 1)).toEqual([0, Math.round(255 * level), 255]);
});

it("clips to the limits, inverts, zooms and colours", async () => {
  expect(channel(await draw([3, 1], [0, 2, 9], { min: 1, max: 6, invert: true }), 0)).toEqual([255, 204, 0]);
  expect(channel(await draw([2, 1], [0, 1], { zoom: 2 }), 0)).toEqual([0, 0, 255, 255, 0, 0, 255, 255]);
  expect([...(await draw([2, 1], [0, 1], { colormap: "viridis" })).data]).toEqual([68, 1, 84, 255, 253, 231, 37, 255]);
});

it("falls back to the extremes where zscale finds a flat sample", async () => {
  const drawn = await draw(
    [100, 100],
    Array.from({ length: 10000 }, (_, i) => (i === 5001 ? 7 : 0)),
    { scale: "zscale" },
  );
  expect([drawn.min, drawn.max]).toEqual([0, 7]);
});

it("outlines the pixels of regions, also of one that is smaller than a block", async () => {
  const lines = (drawn) =>
    channel(drawn, 1)
      .map((green) => (green ? "#" : "."))
      .join("")
      .match(new RegExp(`.{${drawn.width}}`, "g"));
  const empty = new Array(64).fill(0);
  expect(lines(await draw([8, 8], empty, { regions: "box(4,3,3,3)" }))).toEqual([
    "........",
    "........",
    "........",
    "..####..",
    "..#..#..",
    "..#..#..",
    "..####..",
    "........",
  ]);
  expect(lines(await draw([8, 8], empty, { regions: "point(6,2)", block: 4 }))).toEqual(["..", ".#"]);
});

it("encodes a PNG that holds the picture", async () => {
  const drawn = await draw([3, 2], [1, 2, 3, 4, 5, NaN], { colormap: "heat" });
  const { width, height, data } = decode(await encodePng(drawn));
  expect([width, height, [...data]]).toEqual([3, 2, [...drawn.data]]);
});

it("refuses unknown names and a picture that is too large", async () => {
  await expect(draw([1, 1], [0], { colormap: "virdis" })).rejects.toThrow(/viridis/);
  await expect(draw([1, 1], [0], { zoom: 20000 })).rejects.toMatchObject({ code: "LIMIT" });
});

it("fits an image by a zoom or by the means of blocks", async () => {
  const pixels = Array.from({ length: 28 }, (_, i) => i % 7);
  expect(await draw([7, 4], pixels, { fit: 20 })).toMatchObject({ width: 14, height: 8, max: 6 });
  expect(await draw([7, 4], pixels, { fit: 4 })).toMatchObject({ section: "1:6,1:4,2a", width: 3, min: 0.5, max: 4.5 });
  expect(await draw([7, 4], pixels, { fit: 6, section: "2:4,1:2" })).toMatchObject({ width: 6, height: 4, max: 3 });
  expect(await draw([7, 4], pixels, { fit: 30, section: "1:6,1:4,2" })).toMatchObject({
    section: "1:6,1:4,2a",
    width: 30,
  });
  await expect(draw([7, 4], pixels, { fit: 4, zoom: 2 })).rejects.toThrow(/not both/);
});

it.each([1, 20_000, 59_000])("fits a vast field to its rows from %i on, and loses none", async (at) => {
  const limits = { TLMIN: 1, TLMAX: 60_000 };
  const file = tableFile({ X: ["J", [at, at + 1000, at], limits], Y: ["J", [at, at + 700, at], limits] });
  const { open, warnings } = workbench();
  const drawn = await picture(await open(file), { fit: 100, regions: `circle(${at + 500},${at + 400},50)` });
  const [x0, x1] = drawn.section.split(/[:,]/).map(Number);
  expect([x1 - x0 < 2000, drawn.width <= 100, warnings]).toEqual([true, true, []]);
  // Counts are on the log scale unless another is asked for.
  const one = Math.round((255 * Math.log(501)) / Math.log(1001));
  expect(channel(drawn, 2).filter(Boolean)).toEqual([one, 255]);
});
