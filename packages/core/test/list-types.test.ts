import { expect, test } from "vitest";
import { plainCells } from "../../../test/support/cells.js";
import {
  type Column,
  type ColumnData,
  createToolkit,
  type NumericArray,
  type ResolverPlugin,
  stridedOf,
  tableHeader,
  typeOfArray,
} from "../src/node/index.js";

type Given = readonly [values: NumericArray, column?: Partial<Column>, counts?: number[]];

/** A list of tables with one column each, whose names are their positions. */
function listOf(...tables: Given[]) {
  const resolver: ResolverPlugin = {
    kind: "resolver",
    name: "tables",
    apiVersion: 1,
    async resolve(file) {
      if (!/^t\d$/.test(file)) return undefined;
      const [values, more, counts] = tables[Number(file[1])];
      const column: Column = { name: "c", type: typeOfArray(values), repeat: 1, ...more };
      const flat = stridedOf(values, column.repeat);
      const starts = Uint32Array.from(
        counts ?? [],
        (_, row) => values.BYTES_PER_ELEMENT * (counts ?? []).slice(0, row).reduce((a, b) => a + b, 0),
      );
      const data: ColumnData = counts
        ? { bytes: flat.bytes, littleEndian: flat.littleEndian, starts, counts: Uint32Array.from(counts) }
        : flat;
      const length = counts?.length ?? values.length / column.repeat;
      const scan = async function* () {
        yield { firstRow: 0, length, columns: [data] };
      };
      const table = {
        kind: "table" as const,
        header: tableHeader([column], { rowCount: length }),
        columns: [column],
        rowCount: length,
        scan,
      };
      return {
        spec: { file, settings: {} },
        dataset: { extension: async (index) => (index === 0 ? table : undefined) },
      };
    },
  };
  return createToolkit([resolver]).open(`list: ${tables.map((_, i) => `t${i}`).join(" ")}`);
}

const LONG = 2n ** 53n + 1n;

test.each<[string, Given, Given, unknown[]]>([
  ["i16", [Uint8Array.of(255)], [Int8Array.of(-1)], [255, -1]],
  ["i64", [Int32Array.of(-5)], [Uint32Array.of(4e9)], [-5, 4e9]],
  ["i32", [Int16Array.of(32767), { zero: 32768 }], [Uint8Array.of(1)], [65535, 1]],
  ["f32", [Int16Array.of(3, -1), { null: -1 }], [Float32Array.of(0.5)], [3, null, 0.5]],
  ["f64", [Int32Array.of(2 ** 24 + 1)], [Float32Array.of(0.5)], [2 ** 24 + 1, 0.5]],
  ["f64", [Int16Array.of(3), { scale: 0.5 }], [Int32Array.of(7)], [1.5, 7]],
  ["f64", [BigInt64Array.of(5n)], [Float64Array.of(0.5)], [5, 0.5]],
  ["i64", [BigInt64Array.of(LONG)], [Float64Array.of(2, NaN)], [LONG, 2, null]],
  ["u64", [BigUint64Array.of(2n ** 63n)], [Int32Array.of(1)], [2n ** 63n, 1]],
  ["i64", [BigInt64Array.of(LONG - 2n ** 63n), { zero: 2 ** 63 }], [BigInt64Array.of(-1n)], [LONG, -1]],
  [
    "i64",
    [Int16Array.of(9), { null: 9 }],
    [Int32Array.of(-(2 ** 31), 2 ** 31 - 1, 9)],
    [null, -(2 ** 31), 2 ** 31 - 1, 9],
  ],
  [
    "f64",
    [Float32Array.of(1, 2), { repeat: 2 }],
    [Float64Array.of(0.1, 3, 4), { repeat: 3, variable: true }, [3, 0]],
    [[1, 2], [0.1, 3, 4], []],
  ],
  ["string", [Float64Array.of(NaN)], [Uint8Array.of(97, 98), { type: "string", repeat: 2 }], ["", "ab"]],
])("case %#: the type is %s", async (type, first, second, cells) => {
  const list = await listOf(first, second);
  expect([list.columns[0].type, await plainCells(list)]).toEqual([type, { c: cells }]);
});

test.each<[Given, Given, RegExp]>([
  [
    [BigInt64Array.of(LONG)],
    [Float64Array.of(0.5)],
    /is 1D here and 1K in t0, and no type holds both 9007199254740993/,
  ],
  [[BigUint64Array.of(2n ** 63n + 1n)], [Int32Array.of(-1)], /cannot be put together/],
  [[Float64Array.of(1)], [Uint8Array.of(97), { type: "string" }], /is 1A here and 1D/],
])("case %#: values that no one type holds are refused", async (first, second, message) => {
  await expect(listOf(first, second)).rejects.toThrow(message);
});

test("integers that become reals keep their bins", async () => {
  await using list = await listOf([Int16Array.of(8), { min: 1, max: 8 }], [Float32Array.of(2), { min: 0.5, max: 8.5 }]);
  expect([list.columns[0].min, list.columns[0].max]).toEqual([0.5, 8.5]);
});
