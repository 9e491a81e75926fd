import { separation } from "@funtools-ts/wcs";
import { describe, expect, test } from "vitest";
import { tableFile } from "../../../test/support/fits.js";
import { cases, seeded } from "../../../test/support/random.js";
import { type ConeOptions, coneSearch, createToolkit, defaultPlugins, memorySink } from "../src/index.js";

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

test("a cone that takes nothing from the list is searched once", async () => {
  const [table, list] = [tableFile({ RA: ["D", [5]], DEC: ["D", [0]] }), tableFile({ ID: ["J", [7, 8]] })];
  const { rows } = await search(table, list, { ra: 5, dec: 0, radius: 1, append: "list" });
  expect(rows).toEqual([{ RA: 5, DEC: 0, ID: 7, CONE_KEY: 1 }]);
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
      "1,a,8,2 2,b,0,-1 3,c,0,-1 4,d,0,-1 0,,7,-2 0,,9,-2",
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

  test("degrees that are read as hours get a warning", async () => {
    const { warnings } = await search(list, undefined, { ...inHours, ra: 0, dec: 0, radius: 1 });
    expect(warnings).toEqual([expect.stringMatching(/column RA is read as hours/)]);
  });

  test.each([
    [{ dec: 91 }, /Dec must be within/],
    [{ radius: -1 }, /radius/],
    [{ ra: { column: "ra" } }, /no list/],
    [{ append: "list" }, /needs a list/],
    [{ raColumn: { column: "name" } }, /NAME .* text/],
    [{ decColumn: { column: "decl" } }, /did you mean DEC/],
  ] as const)("%j is refused", async (options, message) => {
    await expect(search(table, undefined, { ra: 0, dec: 0, radius: 1, ...options })).rejects.toThrow(message);
  });
});
