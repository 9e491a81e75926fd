import { histogram, statistics } from "funtools-ts";
import { describe, expect, it } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import { cases, seeded } from "../../../test/support/random.js";
import { workbench } from "./table-support.js";

const { open } = workbench();

function quantile(sorted: number[], part: number) {
  const place = (sorted.length - 1) * part;
  const [low, high] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return low === high ? low : low * (1 - (place % 1)) + high * (place % 1);
}

const SHAPES: Record<string, (random: () => number) => number> = {
  even: (random) => random() * 100 - 50,
  ties: (random) => Math.floor(random() * 5) - 2,
  "every magnitude": (random) => Math.sign(random() - 0.5) * 10 ** (random() * 300 - 150),
  "neighbouring doubles": (random) => -1 - Math.floor(random() * 3000) * 2 ** -52,
  "the least doubles": (random) => (Math.floor(random() * 400) - 200) * 5e-324,
  "outliers and nulls": (random) => (random() < 0.02 ? -1e30 : random() < 0.1 ? NaN : 3e8 + random()),
};

describe("statistics", () => {
  it.each(Object.keys(SHAPES))("gives the quantiles of a sort, in any memory: %s", async (shape) => {
    for (let seed = 0; seed < cases(4); seed++) {
      const random = seeded(seed + 1);
      const groups = [1, 3, 300, 1][seed % 4];
      const values = Array.from({ length: seed % 4 === 3 ? 40000 : 3000 }, () => SHAPES[shape](random));
      const keys = values.map(() => Math.floor(random() * groups) * 70000);
      const file = tableFile({ V: ["D", values], G: ["J", keys] });
      const quantiles = seed % 2 ? Array.from({ length: 33 }, (_, i) => i / 32) : [0, 0.16, 1];
      for (const memoryBytes of [2 ** 27, groups > 3 ? 2 ** 20 : 2 ** 15]) {
        const table = await workbench({ limits: { memoryBytes } }).open(file);
        const found = await statistics(table, { columns: "v", by: "g", quantiles });
        expect(found.map(({ group }) => group)).toEqual([...new Set(keys)].sort((a, b) => a - b));
        for (const one of found) {
          const own = values.filter((_, i) => keys[i] === one.group);
          const sorted = own.filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
          expect([one.count, one.nulls, one.min, one.max]).toEqual([
            sorted.length,
            own.length - sorted.length,
            sorted[0],
            sorted.at(-1),
          ]);
          const errors = [0.5, ...quantiles].map((part, i) => {
            const place = (sorted.length - 1) * part;
            const size = Math.abs(sorted[Math.floor(place)]) + Math.abs(sorted[Math.ceil(place)]);
            const allowed = place % 1 === 0 ? 0 : size * 2 ** -52 + 5e-324;
            return Math.abs([one.median, ...one.quantiles][i] - quantile(sorted, part)) <= allowed;
          });
          expect(errors).not.toContain(false);
        }
      }
    }
  });

  it("keeps the digits of large times and of sums", async () => {
    const [one] = await statistics(await open(tableFile({ T: ["D", [0.25, 0.5, 0.75].map((t) => 1e15 + t)] })));
    expect([one.mean, one.sd, one.median]).toEqual([1e15 + 0.5, 0.25, 1e15 + 0.5]);
    const [{ sum }] = await statistics(await open(tableFile({ T: ["D", [1e16, 1, 1, 1, -1e16]] })));
    expect(sum).toBe(3);
  });

  it("keeps every digit of 64-bit integers, as values and as groups", async () => {
    const big = 2n ** 62n;
    const table = await open(
      tableFile({ N: ["K", [big + 1n, big + 3n, big + 5n, 7n]], ID: ["K", [big + 1n, big + 1n, big + 1n, big]] }),
    );
    expect(await statistics(table, { by: "id" })).toMatchObject([
      { group: big, column: "N", min: 7, max: 7, sd: NaN },
      { group: big + 1n, min: big + 1n, max: big + 5n, sd: 2 },
    ]);
  });

  it("groups by text, with the rows that have none last, and pools a vector", async () => {
    const table = await open(
      tableFile({
        S: ["2A", ["b", "", "a", "b"]],
        V: [
          "2I",
          [
            [1, 2],
            [3, -1],
            [5, 6],
            [7, 8],
          ],
          { TNULL: -1 },
        ],
      }),
    );
    expect(
      (await statistics(table, { by: "s" })).map(({ group, count, nulls, sum }) => [group, count, nulls, sum]),
    ).toEqual([
      ["a", 2, 0, 11],
      ["b", 4, 0, 18],
      [null, 1, 1, 3],
    ]);
    expect(await statistics(table, { columns: ["v[1]"] })).toMatchObject([{ count: 3, median: 6 }]);
    await expect(statistics(table, { columns: "s" })).rejects.toThrow(/holds text/);
    await expect(statistics(table, { quantiles: [50] })).rejects.toThrow(/from 0 to 1/);
  });

  it("describes no rows, and infinities", async () => {
    const file = tableFile({ V: ["E", [1, 2, Infinity]] });
    expect(await statistics(await open(file, { filter: "v<0" }))).toMatchObject([
      { count: 0, sum: 0, mean: NaN, median: NaN },
    ]);
    expect(await statistics(await open(file))).toMatchObject([
      { count: 3, max: Infinity, mean: Infinity, sd: NaN, median: 2 },
    ]);
  });

  it("describes the pixels of each region, through all planes", async () => {
    const pixels = Array.from({ length: 32 }, (_, i) => (i === 5 ? NaN : i));
    const cube = await open(imageHdu(-32, [4, 4, 2], pixels), { filter: "box(1.5,1.5,2,2);point(4,4)" });
    expect(await statistics(cube, { by: "$region" })).toMatchObject([
      { group: 1, column: "pixels", count: 7, nulls: 1, sum: 0 + 1 + 4 + 16 + 17 + 20 + 21, median: 16 },
      { group: 2, count: 2, mean: 23 },
    ]);
  });
});

describe("logarithmic bins", () => {
  const values = [-1, 0, 1, 2, 4, 7.9, 8, 1000, 1024, NaN];

  it("puts a value on an edge into the bin above, and counts the upper limit", async () => {
    for (const input of [tableFile({ V: ["D", values] }), imageHdu(-64, [10, 1], values)]) {
      const handle = await open(input);
      const column = handle.kind === "table" ? "v" : undefined;
      const found = await histogram(handle, { column, logarithmic: true, bins: 10, per: "width" });
      expect([...found.low]).toEqual(Array.from({ length: 10 }, (_, i) => 2 ** i));
      expect([...found.counts]).toEqual([1, 1, 2, 1, 0, 0, 0, 0, 0, 2]);
      expect(found.values[9]).toBe(2 / 512);
      const decades = await histogram(handle, { column, logarithmic: true, min: 0.1, max: 2000, width: 1 });
      expect([[...decades.high], [...decades.counts]]).toEqual([
        [1, 10, 100, 1000, 2000],
        [0, 5, 0, 0, 2],
      ]);
      await expect(histogram(handle, { column, logarithmic: true, min: 0, max: 5 })).rejects.toThrow(/above 0/);
    }
  });
});
