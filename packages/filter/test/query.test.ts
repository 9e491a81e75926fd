import { filterContract } from "@funtools-ts/core/testing";
import { counts, centroids, createToolkit, defaultPlugins, open } from "funtools-ts";
import { describe, expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { filters, mapShapes, moveShape, parseFilter, parseRegions, shapeText } from "../src/index.js";

const within = (x: number, y: number, a: number, b: number, r: number) => (x - a) ** 2 + (y - b) ** 2 <= r * r;
const SAMPLES = [
  { filter: "x>3&&time<100.5", expected: ({ x, time }) => x > 3 && time < 100.5 },
  { filter: "row#=5:9", expected: ({ time }) => time >= 4 && time <= 8 },
  {
    filter: "circle(5,5,2.5);circle(8,5,3.5)",
    expected: ({ x, y }) => (within(x, y, 5, 5, 2.5) ? 1 : within(x, y, 8, 5, 3.5) ? 2 : 0),
    pixels: true,
  },
];

describe("the contract of filter plugins", () => {
  for (const { name, run } of filterContract(filters(), SAMPLES, "x>>>")) test(name, run);

  test.each([
    ["reads a column that it does not name", { columns: [2] }, /of all rows/],
    ["states bounds that are too narrow", { bounds: [{ column: 0, min: 9, max: 20 }] }, /bounds/],
    ["cuts too much time", { timeCondition: async () => ({ intervals: Float64Array.of(0, 50) }) }, /timeCondition/],
  ])("fails one that %s", async (_, fault, message) => {
    const compileRows = async (text, context) => ({ ...(await filters().compileRows(text, context)), ...fault });
    await expect(filterContract({ ...filters(), compileRows }, SAMPLES, "x>>>")[0].run()).rejects.toThrow(message);
  });
});

const cells = Array.from({ length: 100 }, (_, i) => i);
const size = { TLMIN: 1, TLMAX: 10 };
const FILE = tableFile({
  X: ["I", cells.map((i) => (i % 10) + 1), size],
  Y: ["I", cells.map((i) => Math.floor(i / 10) + 1), size],
  TIME: ["D", cells],
});
const circle = (x: number, y: number, r: number) => ({ kind: "shape", name: "circle", values: [x, y, r] });
const later = {
  kind: "binary",
  operator: ">",
  left: { kind: "name", name: "time" },
  right: { kind: "constant", value: 44 },
};

async function selected(filter: unknown) {
  const rows: string[] = [];
  for await (const row of (await open(FILE, { filter })).rows({ time: "f64", $region: "i32" }))
    rows.push(`${row.time}:${row.$region}`);
  return rows.join(" ");
}

describe("a query", () => {
  test("that a program builds selects rows, with its shapes numbered in order", async () => {
    const regions = { kind: "or", operands: [circle(5, 5, 1.1), circle(9, 9, 0.5)] };
    expect(await selected({ kind: "and", operands: [regions, later] })).toBe("45:1 54:1 88:2");
    expect((await counts(await open(FILE), { source: regions })).regions.map(({ net }) => net)).toEqual([5, 1]);
    expect((await parseRegions(regions)).at(9, 9)).toBe(2);
  });

  test("is plain data, in which the parser has settled systems, exclusions and numbers", async () => {
    const query = structuredClone(await parseFilter("image;circle(5,5,1);-point(5,5);box(9,9,1,1)"));
    const shape = (name: string, region: number) => ({ kind: "shape", name, system: "image", region });
    expect(query).toMatchObject({
      kind: "and",
      operands: [
        { kind: "or", operands: [shape("circle", 1), shape("box", 2)] },
        { kind: "not", operand: shape("point", 0) },
      ],
    });
    expect(await selected(query)).toBe("34:1 43:1 45:1 54:1 88:2");
  });

  test("can have its shapes moved and written", async () => {
    const moved = mapShapes(await parseFilter("cir 5 5 0.5"), (shape) => moveShape(shape, 2, 3));
    expect([await selected(moved), shapeText(moved), shapeText(circle(1, 2, 3))]).toEqual([
      "21:1",
      "cir 2 3 0.5",
      "circle(1,2,3)",
    ]);
  });

  test("says what it does to time", async () =>
    expect([...(await (await open(FILE, { filter: later })).timeCondition()).intervals]).toEqual([44, Infinity]));

  test.each([{ kind: "circle" }, { kind: "shape", name: "disc", values: [] }])("%j is refused", (filter) =>
    expect(open(FILE, { filter })).rejects.toThrow(/no node of the kind|unknown shape/),
  );
});

test.each([
  [["point(1,1);point(2,1);point(3,1)", "box(2.5,1,2,1)"], "1:2 2:3"],
  [["box(2.5,1,2,1)", "point(1,1);point(2,1);point(3,1)"], "1:2 2:3"],
  [["circle(5,5,1)", "!circle(5,5,0.5)", later], "45:1 54:1"],
])("the filters %j all hold, and the one with the most regions numbers them", async (filter, rows) => {
  expect(await selected(filter)).toBe(rows);
});

test("a plugin that rewrites text keeps every ability of the one that it passes it to", async () => {
  const [base, plain] = [filters(), (text: string) => text.replace("disc", "circle")];
  const compileRows = (text, context) => base.compileRows(plain(text), context);
  const plugin = { kind: "filter", name: "discs", apiVersion: 1, compileRows, compilePixels: base.compilePixels };
  const table = await createToolkit([plugin, ...defaultPlugins()]).open(FILE);
  expect(await centroids(table, "disc(1,5,1)", { iterations: 1 })).toMatchObject([{ x: 1.25, y: 5 }]);
});
