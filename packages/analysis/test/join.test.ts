import fc from "fast-check";
import { joinTables } from "funtools-ts";
import { expect, it } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { cases } from "../../../test/support/random.js";
import { cellsOf, rowsOf, workbench } from "./table-support.js";

async function join(tables, options = {}, each = [], memoryBytes?) {
  const bench = workbench({ limits: memoryBytes ? { memoryBytes } : {} });
  const handles = await Promise.all(tables.map((columns) => bench.open(tableFile(columns))));
  const inputs = handles.map((table, i) => ({ table, key: "key", ...each[i] }));
  return bench.written((output) => joinTables(inputs, output, options));
}

/** The joined rows as row numbers from 1, with 0 for no row. */
async function joinedRows(keys, options, memoryBytes?) {
  const tables = keys.map(([form, values, cards]) => ({ KEY: [form, values, cards] }));
  return rowsOf(
    await join(
      tables,
      options,
      keys.map(() => ({ columns: "$n", blanks: [["n", 0]] })),
      memoryBytes,
    ),
  );
}

const keyList = fc.array(fc.integer({ min: -3, max: 6 }), { maxLength: 12 });
// A tiny budget makes blocks of a row or two, so that groups cross them.
const budget = fc.constantFrom(undefined, 1000);

it("writes every combination of equal keys, in order", async () => {
  const lists = fc.array(keyList, { minLength: 2, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(lists, fc.nat(2), fc.nat(3), budget, async (tables, minJoins, more, memoryBytes) => {
      const expected = [...new Set(tables.flat())]
        .sort((a, b) => a - b)
        .flatMap((key) => {
          const groups = tables.map((keys) => keys.flatMap((own, i) => (own === key ? [i + 1] : [])));
          const joins = groups.filter((rows) => rows.length > 0).length - 1;
          if (joins < minJoins || joins > minJoins + more) return [];
          return groups.reduce(
            (done, rows) => done.flatMap((row) => (rows.length ? rows : [0]).map((n) => [...row, n])),
            [[]],
          );
        });
      const keys = tables.map((values, i) => ["IDKE"[i], values]);
      expect(await joinedRows(keys, { minJoins, maxJoins: minJoins + more }, memoryBytes)).toEqual(expected);
    }),
    { numRuns: cases(100), seed: 1 },
  );
});

it("writes every pair within the tolerance, and each other row alone", async () => {
  const limits = fc.constantFrom([0, 1], [0, 0], [1, 1]);
  await fc.assert(
    fc.asyncProperty(
      keyList,
      keyList,
      fc.constantFrom(0.5, 1, 2.5),
      limits,
      budget,
      async (a, b, tolerance, [minJoins, maxJoins], memoryBytes) => {
        const pairs = a.flatMap((x, i) => b.flatMap((y, j) => (Math.abs(x - y) <= tolerance ? [[i + 1, j + 1]] : [])));
        const alone = [
          ...a.map((_, i) => [i + 1, 0]).filter(([n]) => !pairs.some((pair) => pair[0] === n)),
          ...b.map((_, j) => [0, j + 1]).filter(([, n]) => !pairs.some((pair) => pair[1] === n)),
        ];
        const rows = await joinedRows(
          [
            ["J", a],
            ["D", b],
          ],
          { tolerance, minJoins, maxJoins },
          memoryBytes,
        );
        expect(rows.sort()).toEqual([...(maxJoins === 1 ? pairs : []), ...(minJoins === 0 ? alone : [])].sort());
      },
    ),
    { numRuns: cases(100), seed: 1 },
  );
});

it("compares 64-bit keys exactly, also with doubles", async () => {
  const big = 2n ** 60n;
  const ids = ["K", [big + 1n, big, big + 2n]];
  expect(await joinedRows([ids, ["K", [big + 2n, big + 3n]]], { minJoins: 1 })).toEqual([[3, 1]]);
  expect(await joinedRows([ids, ["D", [2 ** 60]]], { minJoins: 1 })).toEqual([[2, 1]]);
  expect(await joinedRows([ids, ["K", [big + 3n]]], { minJoins: 1, tolerance: 1 })).toEqual([[3, 1]]);
});

it("joins strings of different widths, and scaled keys by their values", async () => {
  const strings = [
    ["3A", ["b", "abc", "a"]],
    ["9A", ["abcd", "abc\0x", "b"]],
  ];
  expect(await joinedRows(strings, {})).toEqual([
    [3, 0],
    [2, 2],
    [0, 1],
    [1, 3],
  ]);
  expect(
    await joinedRows(
      [
        ["I", [1, 2], { TSCAL: -10 }],
        ["J", [-20, 1]],
      ],
      { minJoins: 1 },
    ),
  ).toEqual([[2, 1]]);
});

it.each([undefined, 0.5])("joins no null or NaN key, with the tolerance %s", async (tolerance) => {
  const keys = [
    ["I", [-1, 3, -1], { TNULL: -1 }],
    ["D", [NaN, -1, 3]],
  ];
  expect(await joinedRows(keys, { tolerance })).toEqual([
    [0, 2],
    [2, 3],
    [1, 0],
    [3, 0],
    [0, 1],
  ]);
});

it("fills in blanks, marks the tables, and renames columns", async () => {
  const first = { KEY: ["I", [1]], S: ["4A", ["one"]], U: ["I", [5], { TZERO: 32768 }], V: ["2E", [[1, 2]]] };
  const second = { KEY: ["I", [2], { TNULL: -9, TUNIT: "s" }], KEY_2: ["L", [false]], B: ["16X", [[0, 1]]] };
  const blanks = [
    {
      blanks: [
        ["s", "??"],
        ["v", "NaN"],
      ],
    },
    {
      blanks: [
        ["key", NaN],
        ["key_2", "T"],
        ["b", "0x102"],
      ],
    },
  ];
  const table = await join([first, second], { status: "WHICH" }, blanks);
  expect(table.columns.map(({ name }) => name)).toEqual(["KEY", "S", "U", "V", "KEY_2", "KEY_2_2", "B", "WHICH"]);
  expect(table.columns[4].unit).toBe("s");
  expect(await rowsOf(table)).toEqual([
    [1, "one", 32773, [1, 2], -9, true, 0x102, 1],
    [-32768, "??", 65535, [NaN, NaN], 2, false, 1, 2],
  ]);
});

it("refuses what cannot be joined", async () => {
  const [number, text] = [{ KEY: ["I", [1]] }, { KEY: ["2A", ["a"]] }];
  await expect(join([number, text])).rejects.toThrow(/strings KEY .* numbers KEY/);
  await expect(join([text, text], { tolerance: 1 })).rejects.toThrow(/numeric keys/);
  await expect(join([number, number, number], { tolerance: 1 })).rejects.toThrow(/only two/);
  await expect(join([number])).rejects.toThrow(/2 to 32/);
  for (const value of ["x", 40000, 1.5]) {
    await expect(join([number, { KEY: ["I", [2]] }], {}, [{ blanks: [["key", value]] }])).rejects.toThrow(
      /does not suit column KEY/,
    );
  }
});

it("joins no empty string and no null logical", async () => {
  const strings = [
    ["2A", ["a", ""]],
    ["2A", ["", "a"]],
  ];
  expect(await joinedRows(strings, {})).toEqual([
    [2, 0],
    [0, 1],
    [1, 2],
  ]);
  const bench = workbench();
  const logicals = async () =>
    bench.written(async (output) => (await output.table({ key: "L" })).write({ key: [false, null] }));
  const inputs = [await logicals(), await logicals()].map((table) => ({ table, key: "key", columns: "$n" }));
  expect(await rowsOf(await bench.written((output) => joinTables(inputs, output, { minJoins: 1 })))).toEqual([[1, 1]]);
});

it("gives the side without a match nulls that no cell holds", async () => {
  const bytes = Array.from({ length: 256 }, (_, i) => i);
  const first = {
    KEY: ["J", bytes],
    FULL: ["B", bytes],
    LOW: ["I", bytes.map((i) => i - 32768)],
    SCALED: ["I", bytes, { TSCAL: 0.5 }],
    PAIR: ["2K", bytes.map((i) => [BigInt(i), 0n])],
    FLAG: ["L", bytes.map(() => false)],
  };
  const table = await join([first, { KEY: ["J", [...bytes, 999]] }]);
  expect(table.columns.map((column) => [column.type, column.null])).toEqual([
    ["i32", -(2 ** 31)],
    ["i16", -32768],
    ["i16", 256 - 32768],
    ["i16", -32768],
    ["i64", -(2n ** 63n)],
    ["bool", undefined],
    ["i32", undefined],
  ]);
  const rows = await cellsOf(table);
  expect(rows.slice(255)).toEqual([
    [255, 255, 255 - 32768, 127.5, 255, 0, false, 255],
    [null, null, null, null, null, null, null, 999],
  ]);
});
