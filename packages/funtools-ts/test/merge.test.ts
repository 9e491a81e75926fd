import { expect, test } from "vitest";
import { type FixtureColumn, tableFile } from "../../../test/support/fits.js";
import { createToolkit, defaultPlugins, type MergeOptions, memorySink, mergeTables } from "../src/index.js";

async function merged(files: Uint8Array[], options?: MergeOptions, filter?: string) {
  const warnings: string[] = [];
  const { open, create } = createToolkit(defaultPlugins(), { onWarning: (text) => warnings.push(text) });
  const inputs = await Promise.all(files.map((file) => open(file, { filter })));
  const sink = memorySink("all.fits");
  const output = await create(sink, { reference: inputs[0] });
  await mergeTables(inputs, output, options);
  await output.close();
  const table = await open(sink.bytes);
  const rows = [];
  for await (const row of table.rows()) rows.push(Object.values(row));
  return { table, rows, warnings, bytes: sink.bytes };
}

function events(type: string, x: number[], y: number[], cards = {}, own = {}) {
  const axis = { TLMIN: 1, TLMAX: 100, TCRPX: 50, ...own };
  return tableFile(
    {
      X: [type, x, { ...axis, TCTYP: "RA---TAN", TCRVL: 30, TCDLT: -0.01 }],
      Y: [type, y, { ...axis, TCTYP: "DEC--TAN", TCRVL: 40, TCDLT: 0.01 }],
    },
    { EQUINOX: 2000, ...cards },
  );
}

test("rows follow each other with the number of their table, and only the new inputs are named", async () => {
  const [a, b] = [events("I", [1, 2], [3, 4]), events("I", [5], [6])];
  const three = await merged([a, b, b]);
  const { rows, table } = await merged([three.bytes, a], { fileColumn: "from" }, "x!=2");
  expect(rows.join(" ")).toBe("1,3,1 5,6,1 5,6,1 1,3,2");
  expect([1, 2, 3].map((n) => table.header.has(`MIF${n}`))).toEqual([true, true, false]);
});

test("a turned table lands on the first's pixels, rounded, and the limits grow to hold it", async () => {
  const turned = events("I", [60, 1, -99], [50, 100, 7], { TCROT2: 90, TCRPX1: 70.3 }, { TNULL: -99 });
  const { rows, table } = await merged([events("I", [9], [9], {}, { TNULL: -99 }), turned], { keepOld: true });
  // Turned by 90 degrees, an offset (dx, dy) from the reference pixel is (dy, -dx).
  expect(rows).toEqual([
    [9, 9, 9, 9],
    [50, 60, 60, 50],
    [100, 119, 1, 100],
    [-99, -99, NaN, 7],
  ]);
  expect(table.columns.map(({ name, min, max }) => [name, min, max]).join(" ")).toBe("X,1,100 Y,1,120 OLD_X,, OLD_Y,,");
});

test("positions are converted to the first table's frame", async () => {
  // astropy: FK4 29.244395, 39.758032 is FK5 30, 40.
  const old = events("D", [50], [50], { EQUINOX: 1950, TCRVL1: 29.244395, TCRVL2: 39.758032 });
  const { rows } = await merged([events("D", [], []), old], { reproject: true });
  expect(rows).toEqual([[expect.closeTo(50, 3), expect.closeTo(50, 3)]]);
});

test("scaled positions keep their fraction", async () => {
  const scaled = (cards = {}) => events("I", [100], [100], cards, { TSCAL: 0.1, TZERO: 5 });
  const { rows } = await merged([scaled(), scaled({ TCRPX1: 49.72 })], { reproject: true });
  expect(rows[1]).toEqual([expect.closeTo(15.3, 9), expect.closeTo(15, 9)]);
});

test("columns whose scaling differs are written as their values", async () => {
  const table = (whole: object, real: object) =>
    tableFile({
      A: ["I", [1, 2, 30000], { ...whole }],
      B: [
        "2J",
        [
          [1, 2],
          [3, 4],
          [5, -1],
        ],
        { TNULL: -1, ...real },
      ],
    });
  const result = await merged(
    [table({}, { TZERO: 7 }), table({ TSCAL: 10, TZERO: 1 }, { TSCAL: 0.5 })],
    {},
    "row#=2:3",
  );
  expect(result.rows.join(" ")).toBe("2,10,11 30000,12,NaN 21,1.5,2 300001,2.5,NaN");
  expect(result.table.columns.map(({ type }) => type)).toEqual(["i32", "f64"]);
});

test.each([
  ["I", { TCRPX1: -40000 }, /moves to 40051.00, which column X cannot hold/],
  ["E", { TCRVL1: 210, TCRVL2: -40 }, /has no place/],
  ["E", { TCTYP1: "DETX", TCTYP2: "DETY" }, /not both on the sky/],
])("a position of type %s under %j is refused", async (type, cards, message) => {
  const files = [events(type, [1], [1]), events(type, [1], [1], cards)];
  await expect(merged(files, { reproject: true })).rejects.toThrow(message);
});

const PI: FixtureColumn = ["J", [1], { TNULL: 0, TUNIT: "chan" }];
const TIME: FixtureColumn = ["D", [1]];

test.each<[Record<string, FixtureColumn>, RegExp]>([
  [{ TIME }, /column PI of .* is missing here/],
  [{ TIME, PI, PHA: PI }, /column PHA is missing from/],
  [{ TIME, PI: ["1A", ["x"]] }, /column PI is 1A here and 1J/],
  [{ TIME, PI: ["2J", [[1, 2]]] }, /column PI is 2J here and 1J/],
  [{ TIME, PI: ["2I", [[1, 2]], { TSCAL: 2 }] }, /column PI is 2I \(TSCAL 2\)/],
  [{ TIME, PI: ["J", [1], { TUNIT: "eV" }] }, /column PI has the unit eV here and chan/],
])("columns that disagree are named (%#)", async (columns, message) => {
  await expect(merged([tableFile({ TIME, PI }), tableFile(columns)])).rejects.toThrow(message);
});

test("names may differ in case, and units in spelling, but a new column needs a free name", async () => {
  const files = [tableFile({ TIME, PI }), tableFile({ time: TIME, PI: ["J", [7], { TNULL: 0, TUNIT: "Channel" }] })];
  expect(await merged(files)).toMatchObject({
    rows: [
      [1, 1],
      [1, 7],
    ],
    warnings: [],
  });
  await expect(merged(files, { fileColumn: "pi" })).rejects.toThrow(/cannot add the column pi/);
  await expect(merged([files[0], tableFile({ PI, TIME })])).rejects.toThrow(/TIME is number 2 here and 1 in/);
});

test("units that differ in a later table alone, or by milli and mega, are refused", async () => {
  const table = (unit?: string) => tableFile({ E: ["E", [1], unit ? { TUNIT: unit } : {}] });
  await expect(merged([table(), table("eV"), table("keV")])).rejects.toThrow(/keV here and eV/);
  await expect(merged([table("MeV"), table("meV")])).rejects.toThrow(/meV here and MeV/);
});

test.each([{ TCRVL2: 40.001 }, { TCRPX1: 50.5 }, { TCROT2: 0.1 }, { TCDLT1: -0.02 }, { EQUINOX: 1950 }])(
  "another pointing (%j) is refused unless it is forced",
  async (cards) => {
    const files = [events("I", [1], [2]), events("I", [3], [4], cards)];
    await expect(merged(files)).rejects.toThrow(/pointing differs.*-w.*--force/);
    expect((await merged(files, { force: true })).rows.join(" ")).toBe("1,2 3,4");
  },
);

test("a pointing that differs by rounding is the same", async () => {
  expect((await merged([events("I", [1], [2]), events("I", [3], [4], { TCRVL2: 40.000000001 })])).rows).toHaveLength(2);
});

const EVERY_BYTE = Array.from({ length: 256 }, (_, value) => value);

test.each<[FixtureColumn, FixtureColumn, string]>([
  [["I", [-99, -1], { TNULL: -99 }], ["I", [-99, -1], { TNULL: -1 }], "i16"],
  [["I", [-99, 5], { TNULL: -99 }], ["I", [6]], "i16"],
  [["K", [-99, 5]], ["K", [-99, 5], { TNULL: 5 }], "i64"],
  [["I", [0, 1], { TNULL: 0, TZERO: 32768 }], ["I", [0, 1], { TNULL: 1, TZERO: 32768 }], "i16"],
  [["B", EVERY_BYTE], ["B", [0, 1], { TNULL: 0 }], "i16"],
])("tables with different nulls keep their values and their nulls (%#)", async (a, b, type) => {
  const { table } = await merged([tableFile({ N: a }), tableFile({ N: b })]);
  const values = [];
  for await (const { N } of table.rows({ N: "f64" })) values.push(N);
  const expected = [a, b].flatMap(([, cells, cards]) =>
    Array.from(cells, (cell) => (cell === cards?.TNULL ? NaN : Number(cell) + Number(cards?.TZERO ?? 0))),
  );
  expect([values, table.columns[0].type]).toEqual([expected, type]);
});

test("the extremes of the first table's data are not given for all", async () => {
  const table = (value: number) => tableFile({ N: ["J", [value], { TDMIN: value, TDMAX: value }] });
  expect((await merged([table(1), table(9)])).table.header.has("TDMAX1")).toBe(false);
});
