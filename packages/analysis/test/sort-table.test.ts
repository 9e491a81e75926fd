import fc from "fast-check";
import { memorySink, sortTable, splitByRegion } from "funtools-ts";
import { describe, expect, it } from "vitest";
import { emptyPrimary, hdu, tableFile } from "../../../test/support/fits.js";
import { cases, dice, seeded } from "../../../test/support/random.js";
import { rowsOf, workbench } from "./table-support.js";

const order = (a, b) => (a !== a || b !== b ? Number(a !== a) - Number(b !== b) : a < b ? -1 : a > b ? 1 : 0);

// Each kind of key: its TFORM, its cards, some stored values, and the value that orders one.
const KINDS = [
  ["B", {}, [0, 1, 127, 128, 255]],
  ["I", {}, [-32768, -1, 0, 1, 256, 32767]],
  ["I", { TSCAL: -0.5, TZERO: 3 }, [-32768, -1, 0, 7, 32767], (v) => -v],
  ["I", { TZERO: 32768 }, [-32768, -1, 0, 32767]],
  ["J", {}, [-(2 ** 31), -65536, -1, 0, 255, 2 ** 24, 2 ** 31 - 1]],
  ["K", {}, [-(2n ** 63n), -1n, 0n, 2n ** 31n, 2n ** 53n, 2n ** 53n + 1n, 2n ** 63n - 1n]],
  ["E", {}, [NaN, -Infinity, -2.5, -0, 0, 2 ** -140, 1.5, Infinity]],
  ["D", {}, [NaN, -Infinity, -1 - 2 ** -52, -1, -0, 0, 5e-324, 1, 1 + 2 ** -52, Infinity]],
  ["D", { TSCAL: -1 }, [NaN, -Infinity, -1, 0, 1, 1 + 2 ** -52], (v) => -v],
  ["L", {}, [true, false], Number],
  ["9A", {}, ["", "a", "a\0z", " a", "B", "abcd", "abcde", "abcd!", "abcdefghi", "\xe9"], (v) => v.split("\0")[0]],
  [
    "16X",
    {},
    [
      [0, 255],
      [1, 0],
      [128, 0],
    ],
    (v) => 256 * v[0] + v[1],
  ],
] as const;

async function sorted(bytes, options, memoryBytes?) {
  const bench = workbench({ limits: memoryBytes ? { memoryBytes } : {} });
  const input = await bench.open(bytes);
  return bench.written((output) => sortTable(input, output, options), input);
}

describe("sortTable", () => {
  it("agrees with a stable comparison sort on keys of every type", async () => {
    const kinds = fc.array(fc.constantFrom(...KINDS), { minLength: 1, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(kinds, fc.nat(400), fc.integer(), async (chosen, length, seed) => {
        const { pick } = dice(seeded(seed));
        const values = chosen.map(([, , pool]) => Array.from({ length }, () => pick(pool)));
        const file = tableFile(
          Object.fromEntries(chosen.map(([form, cards], k) => [`K${k}`, [form, values[k], cards]])),
        );
        const table = await sorted(file, { by: chosen.map((_, k) => `k${k}`), columns: "$n +" });
        const compare = (i, j) =>
          chosen.reduce((sign, [, , , of = (v) => v], k) => sign || order(of(values[k][i]), of(values[k][j])), 0);
        const expected = Array.from({ length }, (_, i) => i).sort(compare);
        expect((await rowsOf(table)).map(([n]) => n - 1)).toEqual(expected);
      }),
      { numRuns: cases(120), seed: 1 },
    );
  });

  it("merges runs in several passes past the memory budget, and frees its scratch space", async () => {
    // A batch is 1 MB, so wide rows make many runs.
    const [length, random] = [5000, seeded(2)];
    const keys = Array.from({ length }, () => Math.floor(random() * 300));
    const file = tableFile({ KEY: ["J", keys], TEXT: ["4000A", keys.map((_, i) => `row ${i}`)] });
    const bench = workbench({ limits: { memoryBytes: 2 ** 19 } });
    const input = await bench.open(file);
    const { host } = input.context;
    let [opened, closed] = [0, 0];
    const scratch = () => {
      const store = host.scratch();
      const close = store.close.bind(store);
      opened++;
      return Object.assign(store, { close: () => (closed++, close()) });
    };
    const context = { ...input.context, host: { ...host, scratch } };
    const counted = new Proxy(input, {
      get: (target, key) => (key === "context" ? context : (target[key]?.bind?.(target) ?? target[key])),
    });
    const table = await bench.written((output) => sortTable(counted, output, { by: ["key"] }));
    expect(await rowsOf(table)).toEqual(keys.map((key, i) => [key, `row ${i}`]).sort((a, b) => a[0] - b[0]));
    expect([opened, closed]).toEqual([2, 2]);
  });

  it("takes variable cells along, and sorts on variable strings", async () => {
    const descriptors = new DataView(new ArrayBuffer(48));
    [2, 0, 1, 6, 1, 2, 0, 0, 3, 3, 2, 8].forEach((value, i) => descriptors.setInt32(4 * i, value));
    const data = Buffer.concat([new Uint8Array(descriptors.buffer), Buffer.from("zzyyab\0\x07\0\x08\0\x09", "latin1")]);
    const layout = { XTENSION: "BINTABLE", BITPIX: 8, NAXIS: 2, NAXIS1: 16, NAXIS2: 3, PCOUNT: 12, GCOUNT: 1 };
    const columns = { TFIELDS: 2, EXTNAME: "EVENTS", TTYPE1: "S", TFORM1: "1PA", TTYPE2: "V", TFORM2: "1PI(2)" };
    const table = await sorted(Buffer.concat([emptyPrimary(), hdu({ ...layout, ...columns }, data)]), { by: ["s"] });
    expect(await rowsOf(table)).toEqual([
      ["y", []],
      ["yab", [8, 9]],
      ["zz", [7]],
    ]);
  });

  it("names a key that is unknown, not written or a vector", async () => {
    const file = tableFile({ TIME: ["D", [1]], V: ["2I", [[1, 2]]] });
    await expect(sorted(file, { by: ["tme"] })).rejects.toThrow(/no column tme.*TIME/);
    await expect(sorted(file, { by: ["time"], columns: "v" })).rejects.toThrow(/time must be among the output/);
    await expect(sorted(file, { by: ["v"] })).rejects.toThrow(/V is a vector/);
  });
});

it("splitByRegion writes every region's table, the empty ones too, each sorted", async () => {
  const limits = { TLMIN: 1, TLMAX: 100 };
  const file = tableFile({
    X: ["I", [10, 50, 11, 90, 50, 70], limits],
    Y: ["I", [10, 50, 10, 90, 51, 70], limits],
    PI: ["I", [5, 4, 3, 9, 1, 2]],
  });
  const bench = workbench();
  const filter = "circle(10,10,3)||pi==9;circle(30,30,3);circle(50,50,3);circle(5,90,3)";
  const input = await bench.open(file, { filter });
  const sinks = [];
  await splitByRegion(input, (region) => bench.create((sinks[region] = memorySink())), { columns: "pi", by: ["pi"] });
  const tables = await Promise.all(sinks.map(async ({ bytes }) => (await rowsOf(await bench.open(bytes))).flat()));
  expect(tables).toEqual([[9], [3, 5], [], [1, 4], []]);
});
