import { batchReader, infoOf, keepRows, memorySink } from "funtools-ts";
import { beforeEach, describe, expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { all, coded, EVENT_COLUMNS, workspace } from "./library-fixtures.js";

const { create, save, header, table, look, warnings } = workspace();
beforeEach(() => void warnings.splice(0));

const KINDS = save(
  "kinds.fits",
  tableFile({
    REAL: ["D", [-1.75, 70000.5]],
    BIG: ["K", [2n ** 62n + 1n, -1n]],
    VEC: [
      "3I",
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
    ],
    FLAG: ["L", [true, false]],
    NAME: ["6A", ["caf\xe9s!", "b"]],
    BITS: [
      "16X",
      [
        [0x80, 0x01],
        [0x12, 0x34],
      ],
    ],
    HALF: ["I", [3, -9], { TSCAL: 0.5, TZERO: 10, TNULL: -9 }],
    WIDE: ["I", [32767, -32768], { TZERO: 32768 }],
    NONE: ["0J", [[], []]],
    ["__proto__"]: ["B", [7, 8]],
  }),
);
const first = (name: string, requests, options?) =>
  look(name, async (handle) => (await all(handle.batches(requests, options)))[0].columns);
const TWO_CIRCLES = "obs.fits[circle(2,3,0.5);circle(4,4,0.5)]";

test("an image takes a further filter, as rows do", async () => {
  const sum = ({ data }) => data.reduce((total, value) => total + value);
  await look("obs.fits[pi>10]", async (events) => expect(sum(await events.image({ filter: "pi<50" }))).toBe(3));
  await look("obs.fits[FLAT,box(2.5,1.5,2,2)]", async (flat) => {
    expect(sum(await flat.image())).toBe(2 + 3 + 5 + 6);
    expect(sum(await flat.image({ filter: "box(1.5,1.5,2,2)" }))).toBe(2 + 5);
  });
});

test("an unsigned 64-bit column is exact as floats, also if its null is the stored 0", async () => {
  save("wide.fits", tableFile({ U: ["K", [5n - 2n ** 63n, 0n], { TZERO: 2n ** 63n, TNULL: 0 }] }));
  expect(await look("wide.fits", (input) => all(input.rows({ u: "f64" })))).toEqual([{ u: 5 }, { u: NaN }]);
});

test("a table that is binned on one column keeps all its rows under a section that limits only y", async () => {
  expect([...(await first("obs.fits[bincols=(x),*,1:2]", { pi: "i32" })).pi]).toEqual(EVENT_COLUMNS.PI);
});

describe("reading", () => {
  test.each([
    ["real", "i16", Int16Array.of(-1, 70000 - 65536)],
    ["real", "i64", BigInt64Array.of(-1n, 70000n)],
    ["big", "auto", BigInt64Array.of(2n ** 62n + 1n, -1n)],
    ["vec", "f32[]", Float32Array.of(1, 2, 3, 4, 5, 6)],
    ["vec", "u8[][]", [Uint8Array.of(1, 2, 3), Uint8Array.of(4, 5, 6)]],
    ["vec", { type: "i32", first: 1 }, Int32Array.of(2, 3, 5, 6)],
    ["vec", { type: "i32", first: 2, count: 2 }, Int32Array.of(3, 0, 6, 0)],
    ["flag", "bool", [true, false]],
    ["name", "string", ["cafés!", "b"]],
    ["bits", "i32", Int32Array.of(0x8001, 0x1234)],
    ["bits", "u8[]", Uint8Array.of(0x80, 0x01, 0x12, 0x34)],
    ["bits", { type: "i32", count: 2 }, Int32Array.of(0x80, 0x01, 0x12, 0x34)],
    ["half", "f32", Float32Array.of(11.5, NaN)],
    ["wide", "auto", Uint16Array.of(65535, 0)],
  ])("%s as %j", async (name, request, expected) => {
    expect((await first(KINDS, { [name]: request }))[name]).toStrictEqual(expected);
  });

  test.each([
    ["vec", "i32"],
    ["vec", "bool"],
    ["name", "f64"],
    ["real", "string"],
    ["real", "float"],
    ["real", null],
    ["vec", { type: "i32", first: -1 }],
  ])("%s cannot be read as %j", async (name, request) => {
    await expect(first(KINDS, { [name]: request })).rejects.toEqual(coded("BAD_ARGUMENT", new RegExp(name, "i")));
  });

  test("an unknown logical is NaN unless a type without one is asked for, and is written back as it was", async () => {
    const bytes = tableFile({ ONE: ["L", [true, false, true]], TWO: ["2L", Array(3).fill([true, false])] });
    const stored = Buffer.from("TTFFTF\0\0T");
    bytes.set(stored, 2 * 2880);
    save("unknown.fits", bytes);
    for (const [name, request, expected] of [
      ["one", "auto", [true, false, NaN]],
      ["one", "f64", Float64Array.of(1, 0, NaN)],
      ["one", "bool", [true, false, false]],
      ["one", "u8", Uint8Array.of(1, 0, 0)],
      ["two", "auto", Float32Array.of(1, 0, 1, 0, NaN, 1)],
      ["two", "f32[][]", [Float32Array.of(1, 0), Float32Array.of(1, 0), Float32Array.of(NaN, 1)]],
    ] as const)
      expect((await first("unknown.fits", { [name]: request }))[name]).toStrictEqual(expected);

    const sink = memorySink();
    const output = await create(sink);
    const rows = await look("unknown.fits", (handle) => all(handle.rows()));
    await (await output.table({ ONE: "L", TWO: "2L" })).writeRows(rows);
    await output.close();
    expect(Buffer.from(sink.bytes.subarray(-2880, 9 - 2880))).toEqual(stored);
  });

  test("a column named __proto__ is a value of its row", async () => {
    const rows = await look(KINDS, (handle) => all(handle.rows()));
    expect(rows.map((row) => Object.getOwnPropertyDescriptor(row, "__proto__")?.value)).toEqual([7, 8]);
  });

  test("$region and $n, with and without the rows that fail", async () => {
    const asked = { $region: "i32", $n: "i32" };
    expect(await first(TWO_CIRCLES, asked)).toEqual({ $region: Int32Array.of(1, 1, 2), $n: Int32Array.of(2, 3, 4) });
    expect((await first(TWO_CIRCLES, asked, { transparent: true })).$region).toEqual(Int32Array.of(0, 1, 1, 2, 0, 0));
    expect((await first("obs.fits[pi>40]", asked, { transparent: true })).$region).toEqual(
      Int32Array.of(0, 0, 0, 0, -1, -1),
    );
    expect(await first(TWO_CIRCLES, asked, { filter: "pi>20", range: [0, 3] })).toEqual({
      $region: Int32Array.of(1),
      $n: Int32Array.of(3),
    });
  });

  test("arrays outlast the next step unless they are reused", async () => {
    const numbers = Array.from({ length: 70_000 }, (_, i) => i);
    await look(save("long.fits", tableFile({ N: ["J", numbers] })), async (handle) => {
      const own = await all(handle.batches({ n: "f64" }));
      expect(own.length).toBeGreaterThan(1);
      expect(own.flatMap(({ columns }) => [...columns.n])).toEqual(numbers);
      const shared = await all(handle.batches({ n: "f64" }, { reuse: true }));
      expect(shared[1].columns.n.buffer).toBe(shared[0].columns.n.buffer);
      expect(shared.map(({ columns }) => columns.n.length)).toEqual(own.map(({ length }) => length));
    });
  });

  test("kept rows can be decoded later, in any order", async () => {
    await look(TWO_CIRCLES, async (events) => {
      const kept = [];
      for await (const batch of events.scan({ regions: true })) kept.push(keepRows(events.columns, batch));
      const read = batchReader(events.columns, { pi: "u8", $region: "u8", $n: "u8" });
      expect(read({ ...kept[0], selection: { count: 2, rows: Uint32Array.of(2, 0) } })).toEqual({
        pi: Uint8Array.of(40, 20),
        $region: Uint8Array.of(2, 1),
        $n: Uint8Array.of(4, 2),
      });
    });
  });

  test("infoOf describes the whole image and the storage", async () => {
    const axis = { min: 1, max: 4, length: 4 };
    expect(await look("obs.fits[1:2,1:2,2]", infoOf)).toMatchObject({
      axes: [
        { column: "X", ...axis },
        { column: "Y", ...axis },
      ],
      planeBytes: 64,
      rowBytes: 12,
      littleEndian: false,
    });
    expect(await look("obs.fits[GTI]", infoOf)).toMatchObject({ axes: [], planeBytes: 0, rowBytes: 16 });
    expect(await look("obs.fits[ARRAY(s3.2:10l)]", infoOf)).toMatchObject({
      pixelType: "i16",
      planeBytes: 12,
      dataOffset: 10,
      littleEndian: true,
    });
  });
});

/** Writes out.fits, and gives the result of `fill`. */
async function written(reference: string, definitions, options, fill) {
  await look(reference, async (input) => {
    const out = await create("out.fits", { reference: input });
    try {
      await fill(await out.table(definitions, options), input);
      await out.close();
    } finally {
      await out.abort();
    }
  });
  return table("out.fits");
}
const merging =
  (values, reuse = false) =>
  async (rows, input) => {
    for await (const { stored } of input.batches({}, { merge: true, reuse })) await rows.write(values, stored);
  };

describe("a merge", () => {
  const changed = { x: [1.5, 2.5], pi: [-1, -2], extra: [8, 9] };
  const definitions = { x: "f32", pi: "f64", extra: "B" };
  const [Y, ENERGY, extra] = [
    [1, 2],
    [4.5, 5.5],
    [8, 9],
  ];

  test.each([
    ["update", { X: [1, 2], Y, PI: [-1, -2], ENERGY, extra }],
    ["replace", { Y, ENERGY, X: [1.5, 2.5], PI: [-1, -2], extra }],
    ["append", { X: [3, 4], Y, PI: [50, 60], ENERGY, extra }],
  ])("%s", async (merge, expected) => {
    expect(Object.entries(await written("obs.fits[pi>40]", definitions, { merge }, merging(changed)))).toEqual(
      Object.entries(expected),
    );
    const cards = await header("out.fits");
    const number = (name: string) => Object.keys(expected).indexOf(name) + 1;
    expect([cards.get(`TLMAX${number("X")}`), cards.get(`TCTYP${number("X")}`)]).toEqual([4, "RA---TAN"]);
    // The extremes of the old values would be wrong for the new ones.
    expect(cards.has(`TDMAX${number("PI")}`)).toBe(merge === "append");
  });

  test.each([false, true])("keeps $region and $n, with reuse %s", async (reuse) => {
    const options = { merge: "append", columns: "pi $region $n" };
    expect(await written(TWO_CIRCLES, { e: "J" }, options, merging({ e: [5, 6, 7] }, reuse))).toEqual({
      PI: [20, 30, 40],
      REGION: [1, 1, 2],
      N: [2, 3, 4],
      e: [5, 6, 7],
    });
  });

  test("takes an exact order, new columns included", async () => {
    const result = await written(
      "obs.fits[pi=10]",
      { e: "J" },
      { merge: "update", columns: ["e", "$n", "x"] },
      merging({ e: [5] }),
    );
    expect(Object.entries(result)).toEqual([
      ["e", [5]],
      ["N", [1]],
      ["X", [1]],
    ]);
  });

  test("scales new values, keeps the rest of a vector, and leaves all else", async () => {
    const values = {
      vec: [
        [-1, -2],
        [-3, -4],
      ],
      half: [NaN, 12],
      bits: [0x0102, 0xfffe],
    };
    const result = await written(KINDS, { vec: "2D", half: "f64", bits: "J" }, { merge: "update" }, merging(values));
    expect(result).toEqual({
      ...(await table(KINDS)),
      VEC: [
        [-1, -2, 3],
        [-3, -4, 6],
      ],
      HALF: [NaN, 12],
      BITS: [0x0102, 0xfffe],
    });
  });

  test.each([
    ["a misspelt name", { pi: [1, 2], enrgy: [1, 2] }, "NO_COLUMN", /ENERGY/],
    ["a defined column without values", { energy: [1, 2] }, "BAD_ARGUMENT", /no values for column pi/],
    ["too few values", { pi: [1] }, "BAD_ARGUMENT", /1 rows/],
    ["text for numbers", { pi: ["1", "2"] }, "BAD_ARGUMENT", /holds numbers/],
    ["a null that the column cannot hold", { pi: [1, null] }, "BAD_ARGUMENT", /null/],
  ])("refuses %s", async (_, values, code, message) => {
    await expect(written("obs.fits[pi>40]", { pi: "J" }, { merge: "update" }, merging(values))).rejects.toEqual(
      coded(code, message),
    );
  });

  test("refuses to go without stored rows, or with those of another table", async () => {
    const update = (fill) => written("obs.fits", { pi: "J" }, { merge: "update" }, fill);
    await expect(update((rows) => rows.write({ pi: [1] }))).rejects.toEqual(coded("BAD_ARGUMENT", /stored rows/));
    await expect(update((rows) => look(KINDS, (other) => merging({ pi: [1, 2] })(rows, other)))).rejects.toEqual(
      coded("BAD_ARGUMENT", /as the reference does/),
    );
  });
});

describe("writing", () => {
  test("rows as objects, and batches as arrays, give back every kind of column", async () => {
    const asObjects = async (rows, input) => rows.writeRows(await all(input.rows()));
    const asArrays = async (rows, input) => rows.write((await all(input.batches()))[0].columns);
    for (const fill of [asObjects, asArrays])
      expect(await written(KINDS, undefined, {}, fill)).toEqual(await table(KINDS));
    expect(warnings).toEqual([]);
  });

  test("variable columns keep their cells through a filter and a merge", async () => {
    const cells = [[1, 2, 3], [], [4]];
    const columns = [
      { name: "N", type: "i32", repeat: 1 },
      { name: "V", type: "i16", repeat: 0, variable: true, scale: 0.5 },
    ];
    await written("obs.fits", columns, {}, (rows) => rows.write({ N: [1, 2, 3], V: cells }));
    expect(await written("out.fits[n!=2]", { n: "J" }, { merge: "update" }, merging({ n: [7, 8] }))).toEqual({
      N: [7, 8],
      V: [[1, 2, 3], [4]],
    });
  });

  test("a row that lacks a column is refused, and does not become 0", async () => {
    await expect(written("obs.fits", { a: "J" }, {}, (rows) => rows.writeRows([{ a: 1 }, { b: 2 }]))).rejects.toEqual(
      coded("BAD_ARGUMENT", /row 2 has no a/),
    );
  });

  test.each([
    ["B", [256]],
    ["U", [-1]],
    ["I", Int32Array.of(40000)],
    ["J", [NaN]],
    ["K", [1n, Infinity]],
    ["K", [2 ** 63]],
    ["E", [1e39]],
    ["16X", [65536]],
  ])("a column of type %s refuses %s", async (type, a) => {
    await expect(written("obs.fits", { a: type }, {}, (rows) => rows.write({ a }))).rejects.toEqual(
      coded("BAD_ARGUMENT", /column a /),
    );
  });

  test("a float is not stored as the column's null", async () => {
    const column = { name: "a", type: "i16", repeat: 1, null: -9 };
    await expect(written("obs.fits", [column], {}, (rows) => rows.write({ a: Float64Array.of(-9.5) }))).rejects.toThrow(
      /null/,
    );
  });

  test("a value wraps as in C only if that is asked for", async () => {
    const result = await written("obs.fits", { a: "B", b: "B" }, { onOverflow: "wrap" }, async (rows) => {
      for (const a of [256, 300]) await rows.write({ a: [a], b: [255.9] });
    });
    expect(result).toEqual({ a: [0, 44], b: [255, 255] });
    expect(warnings).toEqual([expect.stringMatching(/do not fit column a /)]);
  });

  test("a string that is too long is refused", async () => {
    await expect(written("obs.fits", { s: "2A" }, {}, (rows) => rows.write({ s: ["abc"] }))).rejects.toEqual(
      coded("BAD_ARGUMENT", /too few/),
    );
  });

  test("a bit field takes its bytes or one number", async () => {
    const result = await written("obs.fits", { a: "32X", b: "32X", c: "64X" }, {}, (rows) =>
      rows.write({ a: Uint8Array.of(1, 2, 3, 4), b: [0x01020304], c: [[1, 2, 3, 4, 5, 6, 7, 8]] }),
    );
    expect(result).toEqual({ a: [0x01020304], b: [0x01020304], c: [[1, 2, 3, 4, 5, 6, 7, 8]] });
  });

  test("calls that are not awaited keep their order", async () => {
    const result = await written("obs.fits", { PI: "J" }, {}, (rows) =>
      Promise.all(EVENT_COLUMNS.PI.map((PI) => rows.writeRows([{ PI }]))),
    );
    expect(result).toEqual({ PI: EVENT_COLUMNS.PI });
  });
});
