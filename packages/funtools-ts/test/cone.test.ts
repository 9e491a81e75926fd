import { separation } from "@funtools-ts/wcs";
import { describe, expect, test } from "vitest";
import { type FixtureColumn, tableFile } from "../../../test/support/fits.js";
import { cases, seeded } from "../../../test/support/random.js";
import {
  type AngleColumn,
  type ConeOptions,
  coneSearch,
  createToolkit,
  defaultPlugins,
  memorySink,
} from "../src/index.js";

const FROM_LIST = { ra: { column: "ra" }, dec: { column: "dec" }, radius: { column: "r" } };

async function search(table: Uint8Array, list: Uint8Array | undefined, options: ConeOptions, memoryBytes = 2 ** 27) {
  const warnings: string[] = [];
  const { open, create } = createToolkit(defaultPlugins(), {
    limits: { memoryBytes },
    onWarning: (w) => warnings.push(w),
  });
  const [input, sink] = [await open(table), memorySink("found.fits")];
  const output = await create(sink, { reference: input });
  await coneSearch(input, output, { ...options, list: list && (await open(list)) });
  await output.close();
  const rows = [];
  for await (const row of (await open(sink.bytes)).rows()) rows.push(row);
  return { rows, warnings };
}

test("the index finds what a test of every pair finds, at any scale, at the poles and across RA 0", async () => {
  const random = seeded(3);
  let matches = 0;
  for (let i = 0; i < cases(40); i++) {
    const [ra, dec] = [
      [0, 0],
      [0, 90],
      [77, -90],
      [360, 45],
      [90, 0],
      [random() * 360, 30],
    ][i % 6];
    const size = 10 ** (2.5 - 8 * random());
    const position = () => {
      const lat = dec + (random() - 0.5) * Math.min(size, 90);
      const lon = Math.abs(dec) === 90 ? random() * 360 : ra + (random() - 0.5) * size;
      return [(lon + 360) % 360, Math.abs(lat) > 90 ? Math.sign(lat) * 180 - lat : lat] as const;
    };
    const stars = Array.from({ length: 300 }, position);
    const cones = Array.from({ length: 60 }, () => [...position(), size * random() ** 4] as const);
    const expected = cones.flatMap(([lon, lat, r], key) =>
      stars.flatMap((star, id) => (separation(lon, lat, ...star) < r ? [[key + 1, id]] : [])),
    );
    const column = (rows: (readonly number[])[], k: number): [string, number[]] => ["D", rows.map((row) => row[k])];
    const { rows } = await search(
      tableFile({ ID: ["J", stars.map((_, id) => id)], RA: column(stars, 0), DEC: column(stars, 1) }),
      tableFile({ RA: column(cones, 0), DEC: column(cones, 1), R: column(cones, 2) }),
      { ...FROM_LIST, append: "centre" },
      i % 2 ? 4096 : undefined,
    );
    expect(rows.map((row) => [row.CONE_KEY, row.ID]).join(" ")).toBe(expected.join(" "));
    matches += expected.length;
  }
  expect(matches).toBeGreaterThan(10_000);
});

test("a list of several rows that gives the cone nothing is refused", async () => {
  const [table, list] = [tableFile({ RA: ["D", [5]], DEC: ["D", [0]] }), tableFile({ ID: ["J", [7, 8]] })];
  await expect(search(table, list, { ra: 5, dec: 0, radius: 1, append: "list" })).rejects.toThrow(/several rows/);
});

describe("the unit of an RA column", () => {
  const found = async (ra: FixtureColumn, raColumn: AngleColumn = { column: "ra", defaultUnit: "hour" }) => {
    const table = tableFile({ RA: ra, DEC: ["9A", ["-00 30 00"]] });
    return (await search(table, undefined, { ra: 15, dec: -0.5, radius: 1e-6, raColumn })).rows.length;
  };

  test.each([
    ...["deg", "Degrees", "[deg]", "deg (J2000)", "decimal degrees"].map((unit) => [unit, 15] as const),
    ...["", "---", "h", "hourangle", '"h:m:s"'].map((unit) => [unit, 1] as const),
    ["radians", Math.PI / 12],
    ["arcmin", 900],
    ["arcsec", 54000],
    ["mas", 54e6],
  ])("%j makes %d lie at 15 degrees", async (TUNIT, value) => {
    expect(await found(["D", [value], { TUNIT }])).toBe(1);
  });

  test.each(["01:00:00", "01 00 00.0", "1h00m00s", "15d00m00s", "15.0"])("the text %j lies there too", async (text) => {
    expect(await found(["12A", [text]], { column: "ra" })).toBe(1);
  });

  test("gives way to the one that is asked for, and is refused if it is in doubt", async () => {
    expect(await found(["D", [1], { TUNIT: "deg" }], { column: "ra", unit: "hour" })).toBe(1);
    await expect(found(["D", [1], { TUNIT: "km" }])).rejects.toThrow(/"km", which is no angle/);
    await expect(found(["8A", ["01:00:00"], { TUNIT: "deg" }])).rejects.toThrow(/RA:d for degrees or RA:h/);
  });
});

describe("a small table", () => {
  const table = tableFile({
    ID: ["I", [-32767, -32766, -32765, -32764], { TZERO: 32768 }],
    NAME: ["2A", ["a", "b", "c", "d"]],
    RA: ["D", [10, 10, NaN, 22]],
    DEC: ["D", [20, 20.5, 20, -20]],
  });
  const list = tableFile({
    ID: ["J", [7, 8, 9]],
    RA: ["D", [5, 150, NaN]],
    DEC: ["D", [5, 20, 20]],
    R: ["D", [1, 6, 6]],
  });
  const inHours = { raColumn: { column: "ra", unit: "hour" } } as const;
  const ids = async (radius: number) =>
    (await search(table, undefined, { ...inHours, ra: 150, dec: 20, radius })).rows.map((row) => row.ID);

  test("the centre is inside, the rim is not, and a row without a position never is", async () => {
    expect([await ids(0), await ids(0.5), await ids(0.5000001), await ids(180)]).toEqual([[1], [1], [1, 2], [1, 2, 4]]);
  });

  test("a join has the matches, then the other rows, then the other cones", async () => {
    const { rows } = await search(table, list, {
      ...{ ...FROM_LIST, ...inHours, radius: { column: "r", unit: "arcmin" } },
      ...{ append: "list", columns: "id name", listColumns: "id", unmatchedRows: true, unmatchedCones: true },
    });
    expect(Object.keys(rows[0])).toEqual(["ID", "NAME", "ID_2", "CONE_KEY"]);
    expect(rows.map((row) => Object.values(row).join()).join(" ")).toBe(
      "1,a,8,2 2,b,null,-1 3,c,null,-1 4,d,null,-1 65535,,7,-2 65535,,9,-2".replaceAll("null", String(-(2 ** 31))),
    );
  });

  test("the centre is in the table's units, and the radius as given", async () => {
    const options = { ...inHours, ra: 150, dec: 20, radius: { value: 12, unit: "arcmin" }, append: "centre" } as const;
    const { rows } = await search(table, undefined, options);
    expect(rows).toEqual([{ ID: 1, NAME: "a", RA: 10, DEC: 20, RA_CEN: 10, DEC_CEN: 20, RAD_CEN: 12 }]);
  });

  test("an empty list finds nothing, or leaves every row unmatched", async () => {
    const empty = tableFile({ RA: ["D", []], DEC: ["D", []], R: ["D", []] });
    expect((await search(table, empty, FROM_LIST)).rows).toEqual([]);
    const { rows } = await search(table, empty, { ...FROM_LIST, append: "list", unmatchedRows: true });
    expect(rows.map((row) => row.CONE_KEY)).toEqual([-1, -1, -1, -1]);
  });

  test("hours past 24 are refused", async () => {
    await expect(search(list, undefined, { ...inHours, ra: 0, dec: 0, radius: 1 })).rejects.toThrow(/150 is past 24/);
  });

  test.each([
    [{ dec: 91 }, /Dec must be within/],
    [{ ra: { value: 150, unit: "hour" } }, /150d for degrees/],
    [{ radius: -1 }, /radius/],
    [{ ra: { column: "ra" } }, /no list/],
    [{ append: "list" }, /needs a list/],
    [{ raColumn: { column: "name" } }, /NAME holds "a", which is no angle/],
    [{ decColumn: { column: "decl" } }, /did you mean DEC/],
  ] as const)("%j is refused", async (options, message) => {
    await expect(search(table, undefined, { ra: 0, dec: 0, radius: 1, ...options })).rejects.toThrow(message);
  });
});
