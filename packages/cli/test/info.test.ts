import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { emptyPrimary, imageHdu, tableFile, tableHdu } from "../../../test/support/fits.js";
import { runTool, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();
const info = (...words: string[]) => runTool("fun", ["info", ...words], { cwd });
const linesOf = (text: string) => text.replace(/ +/g, " ").trimEnd().split("\n");
const file = Buffer.concat([
  emptyPrimary(),
  tableHdu({
    PI: ["I", [1, 2, 3], { TSCAL: 2, TUNIT: "chan", TLMIN: 1, TLMAX: 8 }],
    FLUX: ["E", [0.1, NaN, -Infinity]],
    PAIR: [
      "2J",
      [
        [5, -1],
        [7, 3],
        [-1, 9],
      ],
      { TNULL: -1 },
    ],
    NAME: ["2A", ["a", "b", "c"]],
  }),
  imageHdu(16, [2, 2], [1, 2, 3, 4], { EXTNAME: "MAP", BZERO: 32768 }),
]);
writeFileSync(join(cwd, "a.fits"), file);

test("extensions and columns are listed, with the ranges of their finite values", () => {
  expect(linesOf(info("a.fits").stdout)).toEqual([
    "[0] (primary) header only",
    "[1] EVENTS table, 3 rows, 4 columns",
    "[2] MAP image, 2 x 2, u16",
    "",
    "[1] EVENTS",
    " column type unit limits data",
    " PI scaled i16 chan 1:8 2:6",
    " FLUX f32 0.1:0.1",
    " PAIR i32[2] 3:9",
    " NAME string[2]",
  ]);
  expect(JSON.parse(info("a.fits[MAP]", "--json").stdout)).toEqual([
    { extension: 2, name: "MAP", kind: "image", shape: [2, 2], type: "u16" },
  ]);
});

test("a filter is applied, also on stdin", () => {
  const [table] = JSON.parse(runTool("fun", ["info", "--json", "stdin[pi>2]"], { input: file }).stdout);
  expect(table).toMatchObject({ rows: 3, selected: 2 });
  expect(table.columns.map(({ data_min }) => data_min)).toEqual([4, undefined, 3, undefined]);
  expect(linesOf(info("-b", "a.fits[pi>2]").stdout)).toEqual(["[1] EVENTS table, 2 of 3 rows, 4 columns"]);
});

test("a large table is read only with --data", () => {
  writeFileSync(join(cwd, "large.fits"), tableFile({ V: ["2000B", Array(600).fill(Array(2000).fill(7))] }));
  expect([[], ["--data"]].map((words) => linesOf(info(...words, "large.fits").stdout).at(-1))).toEqual([
    " V u8[2000]",
    " V u8[2000] 7:7",
  ]);
});

test("a truncated file is listed as far as it goes, and fails", () => {
  writeFileSync(join(cwd, "cut.fits"), file.subarray(0, 2 * 2880 + 20));
  const { stdout, stderr, status } = info("cut.fits");
  expect(linesOf(stdout)).toContain(" PI scaled i16 chan 1:8");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^fun info: cut.fits: .*truncated.*\n$/)]);
});
