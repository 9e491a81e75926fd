import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import type { Handle } from "@funtools-ts/core";
import { expect, test } from "vitest";
import { runTool, tempFolder } from "../../../test/support/run.js";
import { EVERY_KIND, rowsOf, toolkit, write } from "./support.js";

const folder = tempFolder();
const settings = { threads: "1", autoinstall_known_extensions: "false" };
const duck = await (await DuckDBInstance.create(":memory:", settings)).connect();

async function query(sql: string): Promise<unknown[][]> {
  return (await duck.runAndReadAll(sql)).getRowsJS();
}

async function fromDuck(select: string, options = ""): Promise<Handle> {
  const path = join(folder, "duck.parquet");
  await duck.run(`COPY (${select}) TO '${path}' (FORMAT parquet${options})`);
  return toolkit.open(readFileSync(path));
}

function tool(name: string, ...args: string[]): string {
  const { status, stdout, stderr } = runTool(name, args, { cwd: folder });
  expect(status, stderr).toBe(0);
  return stdout;
}

test("DuckDB reads every kind of column that we write", async () => {
  const path = join(folder, "ours.parquet");
  writeFileSync(path, await write("ours.parquet", EVERY_KIND));
  const rows = await query(`SELECT * FROM '${path}'`);
  expect(
    Object.fromEntries(EVERY_KIND.columns.slice(0, -1).map(({ name }, i) => [name, rows.map((row) => row[i])])),
  ).toEqual({
    X: [1.5, NaN, -0],
    time: [0.1, 1e300, -Infinity],
    b: [0, 128, 255],
    sb: [-128, 0, 127],
    pha: [-32768, null, 32767],
    u: [0, 32768, 65535],
    v: [0, 2 ** 31, 2 ** 32 - 1],
    id: [2n ** 53n + 1n, null, -(2n ** 63n)],
    uid: [0n, 2n ** 63n + 1n, 2n ** 64n - 1n],
    volts: [11.5, null, 8],
    ok: [true, null, false],
    status: [0x0102, 0, 0xfffe],
    name: ["M31", "", "é a"],
    pair: [
      [1, 2],
      [null, 4],
      [5, 6],
    ],
    z: [
      [1, 2],
      [3, 4],
      [5, 6],
    ],
    spectrum: [[1, 2, 3], [], [4]],
  });
  // These go through the statistics.
  expect(await query(`SELECT b FROM '${path}' WHERE v > 4000000000 AND uid > 18000000000000000000`)).toEqual([[255]]);
});

test.each(["uncompressed", "snappy", "gzip", "zstd", "brotli", "lz4", "zstd, PARQUET_VERSION v2"])(
  "we read what DuckDB writes with %s",
  async (compression) => {
    const select = `SELECT i::INT AS n, i * 1000000007 * 1000 AS big, i / 7 AS real, (i % 5)::FLOAT AS few, 'star ' || i AS name,
      CASE WHEN i % 3 = 0 THEN NULL ELSE (i % 100)::SMALLINT END AS gaps, i % 2 = 0 AS even, range(i % 3)::DOUBLE[] AS list
      FROM range(5000) t(i)`;
    const handle = await fromDuck(select, `, ROW_GROUP_SIZE 2048, COMPRESSION ${compression}`);
    const expected = Array.from({ length: 5000 }, (_, i) => [
      i,
      BigInt(i) * 1000000007000n,
      i / 7,
      i % 5,
      `star ${i}`,
      i % 3 === 0 ? -32768 : i % 100,
      i % 2 === 0,
      [0, 1].slice(0, i % 3),
    ]);
    expect(
      JSON.stringify(await rowsOf(handle), (_, value: unknown) => (typeof value === "bigint" ? `${value}` : value)),
    ).toBe(JSON.stringify(expected, (_, value: unknown) => (typeof value === "bigint" ? `${value}` : value)));
    expect(handle.columns[5].null).toBe(-32768);
  },
);

test("DuckDB's other types are read, or refused by name", async () => {
  const handle =
    await fromDuck(`SELECT 18446744073709551615::UBIGINT AS a, 4294967295::UINTEGER AS b, (-5)::TINYINT AS c,
    0.3::DECIMAL(4,1) AS d, (-1234567890123456789.5)::DECIMAL(30,1) AS e, 9007199254740993::DECIMAL(20,0) AS f,
    TIMESTAMP '1970-01-02' AS g, DATE '1970-01-03' AS h, '00000000-0000-0000-0000-00000000000a'::UUID AS i,
    '\\x00\\x01'::BLOB AS j, [1, 2]::INT[2] AS k, {'p': 1, 'q': 2} AS s, MAP {1: 2} AS m, ['x'] AS w, INTERVAL 1 DAY AS t, 7 AS last`);
  expect((await rowsOf(handle, [..."abcdefghijk", "last"]))[0]).toEqual([
    2n ** 64n - 1n,
    2 ** 32 - 1,
    -5,
    0.3,
    Number("-1234567890123456789.5"),
    2n ** 53n + 1n,
    86_400_000_000n,
    2,
    "00000000-0000-0000-0000-00000000000a",
    [0, 1],
    [1, 2],
    7,
  ]);
  expect([handle.columns[6].unit, handle.columns[7].unit]).toEqual(["us", "d"]);
  for (const [name, type] of Object.entries({ m: "MAP", t: "INTERVAL" })) {
    await expect(rowsOf(handle, [name])).rejects.toThrow(`column ${name} has the type ${type}`);
  }
});

test("the tools select a region from a Parquet file as DuckDB does, and bring FITS back whole", async () => {
  const points = Array.from({ length: 400 }, (_, i) => `${(i % 20) + 0.75} ${Math.floor(i / 20) + 0.75} ${i}`);
  writeFileSync(join(folder, "e.txt"), `# EXPOSURE = 12.5\nx:E:20 y:E:20 pi\n${points.join("\n")}\n`);
  tool("funtable", "e.txt", "e.fits");
  tool("funtable", "e.fits", "e.parquet");
  tool("funtable", "e.parquet", "back.fits");
  expect(readFileSync(join(folder, "back.fits")).equals(readFileSync(join(folder, "e.fits")))).toBe(true);
  const inside = await query(
    `SELECT pi FROM '${join(folder, "e.parquet")}' WHERE (x - 10) ** 2 + (y - 10) ** 2 < 16 AND pi > 150`,
  );
  expect(inside.length).toBeGreaterThan(30);
  expect(tool("fundisp", "-n", "e.parquet[circle(10,10,4)&&pi>150]", "pi").trim().split(/\s+/).map(Number)).toEqual(
    inside.flat(),
  );
});

test("lists of strings are read whole, and DuckDB reads ours", async () => {
  const lists = [["a", "bé c"], [], ["x", "", "longer"]];
  const handle = await fromDuck("SELECT * FROM (VALUES (['a', 'bé c']), (NULL), (['x', NULL, 'longer'])) t(w)");
  expect(await rowsOf(handle)).toEqual(lists.map((list) => [list]));
  tool("funtable", "duck.parquet", "lists.arrow");
  tool("funtable", "lists.arrow", "lists.parquet");
  expect(await query(`SELECT w FROM '${join(folder, "lists.parquet")}'`)).toEqual(lists.map((list) => [list]));
});

test("a column with nulls and both extremes keeps them all, through FITS too", async () => {
  const rows = [
    [-(2n ** 63n), 0n],
    [null, null],
    [2n ** 63n - 1n, 2n ** 64n - 1n],
    [1n - 2n ** 63n, 2n ** 64n - 2n],
  ];
  const values = rows.map(([k, u]) => `((${k})::BIGINT, ${u}::UBIGINT)`);
  await fromDuck(`SELECT * FROM (VALUES ${values.join()}) t(k, u)`);
  tool("funtable", "duck.parquet", "ends.fits");
  tool("funtable", "ends.fits", "ends.parquet");
  expect(await query(`SELECT * FROM '${join(folder, "ends.parquet")}'`)).toEqual(rows);
});

test("the masks that astropy lists make nulls, and another column called .mask stays", async () => {
  const yaml = ["n.mask", "''a, b.mask''", '"\\xE9.mask"'].map(
    (name, i) => `    c${i}:\n      mask: !astropy.table.SerializedColumn {name: ${name}}`,
  );
  yaml.unshift("meta:", "  __serialized_columns__:");
  const columns = ["n", "a, b", "é", "own"].flatMap((name) => [`"${name}"`, `"${name}.mask"`]);
  await fromDuck(
    `SELECT * FROM (VALUES (5, false, 'x', true, 0.5::DOUBLE, false, 1, true), (6, true, 'y', false, 1.5, true, 2, false)) t(${columns.join()})`,
    `, KV_METADATA {table_meta_yaml: '${yaml.join("\n")}'}`,
  );
  expect(JSON.parse(tool("fundisp", "--json", "duck.parquet"))).toEqual([
    { n: 5, "a, b": "", é: 0.5, own: 1, "own.mask": true },
    { n: null, "a, b": "y", é: null, own: 2, "own.mask": false },
  ]);
});

test("each field of a struct is a column, also in a list and in another struct", async () => {
  const first =
    "1, {'a': 2, 'in': {'b': 'x'}}, [{'t': 0.5::DOUBLE, 'n': 1}, NULL, {'t': 1.5, 'n': NULL}], {'v': [1, 2], 'deep': [[1]]}, 7";
  const cells = await fromDuck(`SELECT * FROM (VALUES (${first}), (2, NULL, NULL, NULL, 8)) t(s_a, s, lc, w, last)`);
  expect(cells.columns.map(({ name }) => name)).toEqual([
    "s_a",
    "s.a",
    "s_in_b",
    "lc_t",
    "lc_n",
    "w_v",
    "w_deep",
    "last",
  ]);
  await expect(rowsOf(cells, ["w_deep"])).rejects.toThrow("LIST of LIST of");
  expect(JSON.parse(tool("fundisp", "--json", "duck.parquet", "-w_deep"))).toEqual([
    { s_a: 1, "s.a": 2, s_in_b: "x", lc_t: [0.5, null, 1.5], lc_n: [1, null, null], w_v: [1, 2], last: 7 },
    { s_a: 2, "s.a": null, s_in_b: "", lc_t: [], lc_n: [], w_v: [], last: 8 },
  ]);
});

test("astropy's description gives units, UCDs and cards", async () => {
  const yaml =
    "datatype:\n- {name: v, unit: km / s, datatype: int32, meta: {ucd: phys.veloc}}\nmeta: !!omap\n- {OBJECT: M13}";
  const { header, columns } = await fromDuck("SELECT 1 AS v", `, KV_METADATA {table_meta_yaml: '${yaml}'}`);
  expect([columns[0].unit, header.get("TUCD1"), header.get("OBJECT")]).toEqual(["km / s", "phys.veloc", "M13"]);
});

test("a table of several groups comes back to DuckDB as it left, and is counted by its groups", async () => {
  const select = `SELECT (hash(i) % 1000)::SMALLINT AS pi, nullif(i % 7, 3)::INT AS gap, i * 1000003 AS id,
    (hash(i) % 9 * 500000000)::UINTEGER AS high, (i % 977 / 4)::FLOAT AS energy, nullif(i % 3, 2) = 1 AS flag,
    'w' || hash(i) % 40 AS word, range(i % 4)::INT[] AS list FROM range(150000) t(i)`;
  const [theirs, ours] = ["groups.parquet", "groups-ours.parquet"].map((name) => join(folder, name));
  await duck.run(`COPY (${select}) TO '${theirs}' (COMPRESSION zstd, ROW_GROUP_SIZE 40000)`);
  tool("funtable", theirs, ours);
  const digest = (path: string) => query(`SELECT count(*), sum(hash(t)) FROM '${path}' t`);
  expect(await digest(ours)).toEqual(await digest(theirs));
  const counts = await query(`SELECT count(*)::INT FROM '${theirs}' WHERE energy < 100 GROUP BY pi ORDER BY pi`);
  for (const path of [theirs, ours]) {
    const [names, ...lines] = tool("funhist", "--csv", `${path}[energy<100]`, "pi", "0:999:1000").trim().split("\n");
    const at = names.split(",").indexOf("value");
    expect(lines.map((line) => Number(line.split(",")[at]))).toEqual(counts.flat());
  }
});
