import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { createToolkit } from "@funtools-ts/core";
import { filters } from "@funtools-ts/filter";
import { fits } from "@funtools-ts/format-fits";
import { expect, test } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import { tempFolder } from "../../../test/support/run.js";

const root = tempFolder();
const size = { TLMIN: 1, TLMAX: 2 };
const sky = (ra: number, unit: string, blank: number) =>
  tableFile({
    X: ["I", [1, 2], { ...size, TCTYP: "RA---TAN", TCRVL: ra }],
    Y: ["I", [1, 2], { ...size, TCTYP: "DEC--TAN" }],
    E: ["I", [-1, 5], { TUNIT: unit, TNULL: blank, TLMIN: 1, TLMAX: ra }],
  });
const files = {
  a: tableFile({ X: ["I", [1, 2], size], Y: ["I", [1, 1], size], S: ["2A", ["a", "bb"]] }),
  "b b": gzipSync(tableFile({ s: ["4A", ["cccc"]], y: ["I", [2]], x: ["I", [2]] })),
  wide: tableFile({ X: ["2J", [[1, 2]]], Y: ["I", [1]], S: ["2A", ["a"]] }),
  scaled: tableFile({ X: ["I", [1]], Y: ["I", [1], { TSCAL: 2 }], S: ["2A", ["a"]] }),
  fewer: tableFile({ X: ["I", [1]], Y: ["I", [1]] }),
  here: sky(30, "eV", -1),
  there: sky(31, "eV", 5),
  keV: sky(30, "keV", -1),
  image: imageHdu(16, [2, 1], [5, 6]),
};
for (const [name, bytes] of Object.entries(files)) writeFileSync(join(root, name), bytes);
const toolkit = createToolkit([fits(), filters()], { root });

async function rowsOf(name: string, options = {}, columns?) {
  const handle = await toolkit.open(name, options);
  const rows: string[] = [];
  for await (const row of handle.rows(columns)) rows.push(Object.values(row).join());
  await handle.close();
  return rows;
}

test("joins members by column name, whatever their order, case and string widths", async () => {
  expect(await rowsOf("list: a 'b b' a")).toEqual(["1,1,a", "2,1,bb", "2,2,cccc", "1,1,a", "2,1,bb"]);
});

test("each member has its own filter, with blanks in it, and the list can have one too", async () => {
  expect(await rowsOf('LIST:a[x == 2] "a[row#=1:1]"')).toEqual(["2,1,bb", "1,1,a"]);
  expect(await rowsOf("list: a[x==2] 'b b' a", { filter: "y==1" })).toEqual(["2,1,bb", "1,1,a", "2,1,bb"]);
});

test("rows keep the region numbers of their members", async () => {
  const name = "list: a[point(2,1);point(1,1)] a[point(1,1)]";
  expect(await rowsOf(name, {}, { x: "i32", $region: "i32" })).toEqual(["1,2", "2,1", "1,1"]);
});

test("all members are binned, and written", async () => {
  const list = await toolkit.open("list: a a[x==1] 'b b'");
  expect([...(await list.image()).data]).toEqual([2, 1, 0, 1]);
  const output = await toolkit.create("joined", { reference: list });
  await output.writeTable(list);
  await Promise.all([output.close().then(() => list.close())]);
  expect(await rowsOf("joined")).toEqual(["1,1,a", "2,1,bb", "1,1,a", "2,2,cccc"]);
});

test("members may differ in scaling, nulls and limits", async () => {
  expect(await rowsOf("list: a[x==2] scaled")).toEqual(["2,1,bb", "1,2,a"]);
  expect(await rowsOf("list: here there", {}, { e: "f64" })).toEqual(["NaN", "5", "-1", "NaN"]);
  const list = await toolkit.open("list: here there");
  expect(list.columns[2].max).toBeGreaterThanOrEqual(31);
  await list.close();
});

test("members of different pointings serve only work that uses no position", async () => {
  expect(await rowsOf("list: here[point(2,2)] there[point(1,1)]", {}, { e: "f64" })).toEqual(["5", "-1"]);
  await expect(rowsOf("list: here there")).rejects.toThrow(/^there: its pointing differs/);
  await expect(rowsOf("list: here there", { filter: "point(1,1)" }, { e: "f64" })).rejects.toThrow(/pointing/);
});

test("a list of one image is that image", async () => {
  const list = await toolkit.open("list: image");
  expect([...(await list.image()).data]).toEqual([5, 6]);
  await list.close();
});

test("a long list holds few descriptors, and a failed one none", async () => {
  const descriptors = () => readdirSync("/dev/fd").length;
  const before = descriptors();
  const list = await toolkit.open(`list:${" a".repeat(300)}`);
  expect(descriptors() - before).toBeLessThan(40);
  let rows = 0;
  for await (const batch of list.scan()) rows += batch.length;
  expect([rows, list.rowCount]).toEqual([600, 600]);
  await list.close();
  await expect(toolkit.open("list: a a wide")).rejects.toThrow();
  expect(descriptors()).toBe(before);
});

test.each([
  ["list: a wide", "BAD_DATA", /^wide: .*column X is 2J here and 1I in a/],
  ["list: here keV", "BAD_DATA", /column E has the unit keV here and eV/],
  ["list: a fewer", "BAD_DATA", /column S of a is missing/],
  ["list: fewer a", "BAD_DATA", /column S is missing from fewer/],
  ["list: image image", "BAD_ARGUMENT", /only tables/],
  ["list: a absent", "NOT_FOUND", /absent/],
  ["list: ", "SYNTAX", /at least one/],
  ["list: a 'b b", "SYNTAX", /quote/],
  ["list: a a [x>1]", "SYNTAX", /follow its file/],
  ["list: a[x>1 a", "SYNTAX", /bracket/],
  [`${"list:".repeat(100)}a`, "LIMIT", /./],
])("refuses %s", async (name, code, message) => {
  await expect(toolkit.open(name)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
});
