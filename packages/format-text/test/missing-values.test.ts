import { describe, expect, test } from "vitest";
import { csvLine } from "../src/index.js";
import { openTable, read, rowsOf, type Value } from "./support.js";

/** A file, its columns, and its rows as one list. None of them is worth a warning. */
function check(list: readonly (readonly [file: string, columns: string, values: Value[]])[]): void {
  test.each(list)("%j", async (file, columns, values) => {
    const table = await read(file);
    expect([table.columns, table.rows.flat(), table.warnings]).toEqual([columns, values, []]);
  });
}

describe("an empty cell is a null that no cell holds", () => {
  check([
    ["a,b\n1,\n0,0\n", "A:1J B:1J", [1, null, 0, 0]],
    ["a,b\n1,\n2,-2147483648\n", "A:1J B:1K", [1, null, 2, -(2n ** 31n)]],
    ["a,b\n1,\n2,-9223372036854775808\n", "A:1J B:1K", [1, null, 2, -(2n ** 63n)]],
    ["a,b\n1,\n2,18446744073709551615\n", "A:1J B:1K", [1, null, 2, 2n ** 64n - 1n]],
    ["a:B,b:B\n,255\n0,NA\n", "A:1B B:1I", [null, 255, 0, null]],
    ["a:U,b:K\n,-9223372036854775808\n7,\n", "A:1U B:1K", [null, -(2n ** 63n), 7, null]],
    ["a,m\n1,0xffffffff\n2,\n", "A:1J M:1K", [1, 2n ** 32n - 1n, 2, null]],
    ["# TNULL2 = -99\na,b\n1,\n2,-99\n3,4\n", "A:1J B:1J", [1, null, 2, null, 3, 4]],
    ["a,b\n1,\n2,\n", "A:1J B:1D", [1, NaN, 2, NaN]],
  ]);

  test("also where a row leaves it out", async () => {
    expect((await read("a,b\n1,0\n2\n", { options: "ragged=true" })).rows.flat()).toEqual([1, 0, 2, null]);
  });

  test("also far down", async () => {
    const { table } = await openTable(`a,b\n${"1,0\n".repeat(500)}2,\n`);
    expect((await rowsOf(table)).slice(-2).flat()).toEqual([1, 0, 2, null]);
  });
});

describe("no row is lost", () => {
  check([
    ['a,b\n,\n1,2\n,\n"",\n', "A:1J B:1J", [null, null, 1, 2, null, null, null, null]],
    ["a\tb\n\t\n1\t2\n\t\n3\t4\n", "A:1J B:1J", [null, null, 1, 2, null, null, 3, 4]],
    ['a,b\n,\n"",\n', "A:1D B:1D", [NaN, NaN, NaN, NaN]],
    ["a,b\n1,2\n,\n,\n", "A:1J B:1J", [1, 2]],
    ["My report,\n,\ns,t\nVega,star\nCas A,remnant\n", "S:16A T:16A", ["Vega", "star", "Cas A", "remnant"]],
    ['a\n""\n""\n', "A:1D", [NaN, NaN]],
    ["s,t\nA,ok\nB,NA\n", "S:16A T:16A", ["A", "ok", "B", "NA"]],
    ['a\n""\n5\n""\n', "A:1J", [null, 5, null]],
    ["x,n\n#DIV/0!,1\n1.5,2\n#N/A,3\n", "X:1D N:1J", [NaN, 1, 1.5, 2, NaN, 3]],
    ["x y\n#N/A 1.5\n2.5 #REF! # why\nINDEF INDEF\n", "X:1D Y:1D", [NaN, 1.5, 2.5, NaN, NaN, NaN]],
    ["a b\n1 2\n# N/A\n\n#3 4\n5 6\n# end\n", "A:1J B:1J", [1, 2, 5, 6]],
    ["a,b\n1,2\na,b\n3,4\n", "A:1J B:1J", [1, 2, 3, 4]],
    ["s,t\nVega,star\nM31,galaxy\n", "S:16A T:16A", ["Vega", "star", "M31", "galaxy"]],
    ['n,s\n1,"1 Main St\nBoston, MA"\n', "N:1J S:20A", [1, "1 Main St\nBoston, MA"]],
  ]);

  test.each([
    "s v\nA 1\nB bad\nC 3\n",
    "s,v,e\nA,1,2\nB,saturated,unknown\nC,3,4\n",
    "v,e\n1,2\n<0.1,>5\n3,4\n",
    "v e\n1 2\nbad bad\n3 4\n",
    "v e\n1 2\n3 4\nlow high\n",
    "s,v\nA,1\n# later\nB,<0.1\nC,3\n",
    "s,v\nA,<1\nB,<2\nC,3\n",
    "v\n1\nbad\n3\n",
  ])("to a word in %j", async (file) => expect((await read(file)).rows).toHaveLength(3));

  test("the comments above a new heading are its table's", async () => {
    const { dataset, table } = await openTable("a b\n1 2\n# k = 1\n3 4\n# gain = 2\n\nc d\n5 6\n", { table: 2 });
    expect([table.header.get("GAIN"), table.header.get("K")]).toEqual([2, undefined]);
    expect((await dataset.extension(1))?.header.get("NAXIS2")).toBe(2);
  });
});

describe("no digit is lost", () => {
  check([
    [
      "a\n2.5\n10000000000000000000\n4295806720038656001\n",
      "A:20A",
      ["2.5", "10000000000000000000", "4295806720038656001"],
    ],
    ["a\n2.5\n1989000000000000000000000000000\n", "A:1D", [2.5, 1.989e30]],
    ["n a\n1 1:30:00\n2 2:15:00.0\n", "N:1J A:1D", [1, 1.5, 2, 2.25]],
  ]);

  test("leading zeros are a column's display format", async () => {
    const { table } = await openTable("a,b,c\n007,0,00.5\nNA,10,1\n-012,5,2\n");
    expect(table.columns.map(({ digits }) => digits)).toEqual([3, undefined, undefined]);
    expect(table.header.string("TDISP1")).toBe("I11.3");
    expect(csvLine([7, -12n, null, 7], [3, 3, 3])).toBe("007,-012,,7");
  });

  test("a column says how its angles were written", async () => {
    const { table } = await openTable("a b:D c d\n1:30:00.0 2h15m00 -1d30.0 1.5d2\n");
    expect(table.columns.map(({ sexagesimal }) => sexagesimal)).toEqual([":", "h", "d", undefined]);
  });

  test("an angle gets no apostrophe, and a formula that starts like one does", () => {
    expect(csvLine(["+02:00:00.5", "-00 30 15", "-10d20m30s", "-1:2+A1"])).toBe(
      `"+02:00:00.5","-00 30 15","-10d20m30s","'-1:2+A1"`,
    );
  });
});

test("a long key leaves the card that shares its first 8 characters", async () => {
  const { header } = await read("# exposure = 3000\n# exposure_frames = 12\nx\n1\n");
  expect([header.get("EXPOSURE"), header.get("EXPOSURE_FRAMES")]).toEqual([3000, 12]);
});

test("an IPAC keyword goes on over lines", async () => {
  const file = "\\note = 'northern '\n\\note = \"field\"\n\\who = A. Person\n\\n = 1\n\\n = 2\n|  id|\n| int|\n    1\n";
  const { header } = await read(file);
  expect(["NOTE", "WHO", "N"].map((key) => header.get(key))).toEqual(["northern field", "A. Person", 2]);
});
