import { describe, expect, test } from "vitest";
import { openTable, read, rowsOf, type Value } from "./support.js";

/** A name, a file, its columns, its rows, and the options of TEXT(). Rows are written as one list. */
type Case = readonly [name: string, file: string, columns: string, values: Value[], options?: string];

function check(list: readonly Case[]): void {
  test.each(list.map((item) => [item[0], item] as const))("%s", async (_, [, file, columns, values, options]) => {
    const table = await read(file, { options });
    expect({ columns: table.columns, values: table.rows.flat() }).toEqual({ columns, values });
  });
}

const AB = "A:1J B:1J";

describe("delimiters", () => {
  check([
    ["blanks", "a  b\n 1   2\n3 4", AB, [1, 2, 3, 4]],
    ["blanks and commas are squashed", "a,b c\n1,2 3\n4, 5\t6\n", "A:1J B:1J C:1J", [1, 2, 3, 4, 5, 6]],
    ["tabs that align", "a\tb\n1\t\t2\n3\t\t4\n", AB, [1, 2, 3, 4]],
    ["empty cells between tabs", "a\tb\tc\n1\t2\tx\n\t5.5\t\n", "A:1J B:1D C:16A", [1, 2, "x", null, 5.5, ""]],
    ["bars", "a|b|c\n1||x y\n10 | 2.5 |z\n", "A:1J B:1D C:16A", [1, NaN, "x y", 10, 2.5, "z"]],
    [
      "blanks in a comma file",
      "star name,n\nNGC 224,1\nNGC 225,2\n",
      "STAR NAME:16A N:1J",
      ["NGC 224", 1, "NGC 225", 2],
    ],
    ["commas in a tab file", "a\tb\n1\tx,y\n2\tz,w\n", "A:1J B:16A", [1, "x,y", 2, "z,w"]],
    ["semicolons in a comma file", "1,a;b\n2,c;d\n", "COL1:1J COL2:16A", [1, "a;b", 2, "c;d"]],
    ["an rdb row splits at tabs only", "a\tb\n-\t-\nx y\t\n\tz w\n", "A:16A B:16A", ["x y", "", "", "z w"]],
    ["a delimiter after each row", "a,b,\n1,2,\n3,4,\n", AB, [1, 2, 3, 4]],
    ["a delimiter after the data only", "a,b\n1,2,\n3,4,\n", AB, [1, 2, 3, 4]],
    ["a Markdown table", "| a | b |\n|---|--:|\n| 1 | 2 |\n", AB, [1, 2]],
    ["a framed table", "+---+---+\n| a | b |\n+---+---+\n| 1 | 2 |\n+---+---+\n", AB, [1, 2]],
    ["delims", "a!b\n1!x, y\n", "A:1J B:16A", [1, "x, y"], 'delims="!"'],
    ["bars alone", "a|b\n1|2\n|\n", AB, [1, 2, null, null]],
    ["delims in a run", "a!b\n1!!2\n", AB, [1, 2], 'delims="!"'],
    ["delims with an escape", "a%b\tc\n1%2\t3\n", "A:1J B:1J C:1J", [1, 2, 3], 'delims="\\t%"'],
    ["delims that a number could hold", "a.b\n1.2\n3.4\n", AB, [1, 2, 3, 4], 'delims="."'],
    ["a letter as delims", "aeb\n1e2\n3e4\n", AB, [1, 2, 3, 4], 'delims="e"'],
    [
      "values padded to the dashes",
      "   name   v n\n------- --- -\nNGC 224     1\n    M31 2.5 2\n",
      "NAME:16A V:1D N:1J",
      ["NGC 224", NaN, 1, "M31", 2.5, 2],
    ],
    [
      "reStructuredText",
      "===== ===\nname    v\n===== ===\nM 31     \nM33   2.5\n===== ===\n",
      "NAME:16A V:1D",
      ["M 31", NaN, "M33", 2.5],
    ],
    ["nullvalues", "1,,2\n3,,4\n", "COL1:1J COL2:1J", [1, 2, 3, 4], "nullvalues=false"],
    ["a remark after a row", "a b\n1 2 # hi\n3 4\n", AB, [1, 2, 3, 4]],
    ["a remark after a row of commas", "a,b\n1,2 # hi, ho\n3,4\n", AB, [1, 2, 3, 4]],
    ["ragged", "a,b,c\n1,2,x\n3,4\n", "A:1J B:1J C:16A", [1, 2, "x", 3, 4, ""], "ragged=true"],
  ]);
});

describe("quotes", () => {
  check([
    ["protect and force a string", 'a,b\n1,"2"\n3,"x, ""y"""\n', "A:1J B:16A", [1, "2", 3, 'x, "y"']],
    ["span lines", 'a,b\n1,"x\n\n# y"\n2,z\n', "A:1J B:16A", [1, "x\n\n# y", 2, "z"]],
    ["single, as fundisp prints", "a b\n1 'Barnard's star'\n2 ''\n", "A:1J B:16A", [1, "Barnard's star", 2, ""]],
    ["inside a value", "a,b\n1,Barnard's\n2,5\" disk\n", "A:1J B:16A", [1, "Barnard's", 2, '5" disk']],
    [
      "around every cell",
      '"a","b","c"\n"1","2.5","007"\n"3","","8"\n',
      "A:1J B:1D C:16A",
      [1, 2.5, "007", 3, NaN, "8"],
    ],
    ["around nothing, among numbers", 'a b\n1 ""\n2 3.5\n', "A:1J B:1D", [1, NaN, 2, 3.5]],
    ["around nothing, alone in a row", 'a\n-\nx\n""\ny\n', "A:16A", ["x", "", "y"]],
    ["as ditto marks in an rdb table", 'a\tb\n--\t--\n1\t"\n2\t"\n', "A:1J B:16A", [1, '"', 2, '"']],
    ["as plain text", 'a,b\n1,"x\n2,y"\n', "A:1J B:16A", [1, '"x', 2, 'y"'], "quotes=false"],
    ["whitespace", "n|s|m\n1|  ab|2\n", "N:1J S:16A M:1J", [1, "  ab", 2], 'delims="|",whitespace=true'],
  ]);
});

describe("headers", () => {
  check([
    ["none", "1 2.5 x\n", "COL1:1J COL2:1D COL3:16A", [1, 2.5, "x"]],
    ["strings have none", "aa bb\ncc dd\n", "COL1:16A COL2:16A", ["aa", "bb", "cc", "dd"]],
    ["unless it is asked for", "aa bb\ncc dd\n", "AA:16A BB:16A", ["cc", "dd"], "header=true"],
    ["or has dashes", "aa bb\n-- --\ncc dd\n", "AA:16A BB:16A", ["cc", "dd"]],
    ["names that differ only in case", "e_B,E_B,v\n1,2,3\n", "e_B:1J E_B:1J V:1J", [1, 2, 3]],
    ["rdb types in place of dashes", "a\tb\n5N\t10S\n3\tx\n", "A:1J B:16A", [3, "x"]],
    ["a number among the units", "a\tb\nmag\t10\n--\t--\n1\t2\n", AB, [1, 2]],
    ["units that are asked for but not there", "a b\n1 2\n3 4\n", AB, [1, 2, 3, 4], "units=true"],
    ["one column", "v\n1.5\n", "V:1D", [1.5]],
    ["numbers alone are never names", "1 2\n", "COL1:1J COL2:1J", [1, 2], "header=true"],
    ["years as names", "id,2019\n1,2\n", "ID:1J 2019:1J", [1, 2], "header=true"],
    ["an index without a name", ",a\n0,5\n1,6\n", "COL1:1J A:1J", [0, 5, 1, 6]],
    ["an empty first value", "s,v\nvega,\nsirius,1.5\n", "S:16A V:1D", ["vega", NaN, "sirius", 1.5]],
    ["a title", "Bright stars of 2024\na,b\n1,2\n", AB, [1, 2]],
    ["a title of as many words", "Bright stars\na,b\n1,2\n", AB, [1, 2]],
    ["a title set apart", "Bright stars\n\na b\n1 2\n", AB, [1, 2]],
    ["a title with a number", "Survey 2024\na b\n1 2\n", AB, [1, 2]],
    ["an underlined title", "Bright stars list\n=================\na b\n1 2\n", AB, [1, 2]],
    ["titles as a spreadsheet pads them", "Report,\nExported,2024-01-02\n,\na,b\n1,2\n3,4\n", AB, [1, 2, 3, 4]],
    ["skip", "Bright stars\na b\n1 2\n", AB, [1, 2], "skip=1"],
    ["Excel's sep line", "sep=;\na;b\n1;2\n", AB, [1, 2]],
    ["types", "x:I:8 y:E s:3A f:L m:16X\n1 2 abcd T 0x101\n", "X:1I Y:1E S:4A F:1L M:16X", [1, 2, "abcd", 1, 257]],
    ["types and no rows", "a:I b:D\n--- ---\n", "A:1I B:1D", []],
    ["names and no rows", "a,b\n", "A:1D B:1D", []],
    ["cols", "a b\n1 2\n", "X:1I Y:1E", [1, 2], 'cols="x:I y:E"'],
    ["a bare list of fewer columns", "1 2\n", "X:1I", [1], "x:I"],
    ["cols and no text", "", "X:1I Y:1I", [], "x:I:7,y:I:2"],
    ["hcolfmt", "# 1 XPOS along x\n# 2 FLUX\n# more\n1.5 20\n", "XPOS:1D FLUX:1J", [1.5, 20], 'hcolfmt="%*d $col"'],
    [
      "hcolfmt with formats",
      "#C a (F6.3)\n#C b (A3)\n1 007\n",
      "A:1D B:3A",
      [1, "007"],
      'hcolfmt="$skip $name ($fmt)"',
    ],
  ]);

  test.each([
    "a b\ndeg mJy\n- -\n1 2\n",
    "a\tb\ndeg\tmJy\n-\t-\n1\t2\n",
    "a,b\n[deg],[mJy]\n1,2\n",
    "a b\ndeg mJy\n1 2\n",
  ])("units in %j", async (file) =>
    expect(await read(file)).toMatchObject({ columns: AB, units: ["deg", "mJy"], rows: [[1, 2]] }),
  );

  test("a lone limit depends on the type", async () => {
    const { table } = await openTable("# TLMAX3 = 9\nx:I:8 y:E:4 z\n1 2 3\n");
    expect(table.columns.map(({ min, max }) => [min, max]).flat()).toEqual([1, 8, 0.5, 4.5, undefined, 9]);
  });

  test("comments become cards", async () => {
    const file =
      '# n = 100\n# gain = 2.5 / e\n# p = /aa /bb/c\n# q: "a b" / c\n# title deep field\n# word\n# END of it\na\n# late: 7\n1\n';
    const { header } = await read(file);
    const cards = ["N", "GAIN", "P", "Q", "TITLE", "LATE"].map((key) => [header.get(key), header.card(key)?.comment]);
    expect(cards.flat()).toEqual([100, "", 2.5, "e", "/aa", "bb/c", "a b", "c", "deep field", "", 7, ""]);
    expect(header.cards.filter(({ key }) => key === "COMMENT").map(({ value }) => value)).toEqual([
      "word",
      "END of it",
    ]);
    expect([header.get("EXTNAME"), header.get("NAXIS2")]).toEqual(["EVENTS", 1]);
  });
});

describe("types", () => {
  check([
    ["reals", "a b c d e\n1e-2 -.5 +3. 1.5D+2 010\n", "A:1D B:1D C:1D D:1D E:1J", [0.01, -0.5, 3, 150, 10]],
    [
      "names that start as numbers",
      "n a b c\n1 12d30 12E4567 1e\n",
      "N:1J A:16A B:16A C:16A",
      [1, "12d30", "12E4567", "1e"],
    ],
    [
      "sexagesimal angles",
      "ra dec\n12:30:00.0 -00:30:00.\n6h15m00.0 +10d45.0\n",
      "RA:1D DEC:1D",
      [12.5, -0.5, 6.25, 10.75],
    ],
    [
      "what only looks like them",
      'n a b c d\n1 12:30:00 12:75:00.5 1:2:3:4.5 "1:30.0"\n',
      "N:1J A:16A B:16A C:16A D:16A",
      [1, "12:30:00", "12:75:00.5", "1:2:3:4.5", "1:30.0"],
    ],
    ["declared angles need no point", "a:D\n-10:30:00\n1:15\n", "A:1D", [-10.5, 1.25]],
    ["hexadecimal with a sign", "m\n-0x10\n", "M:32X", [2 ** 32 - 16]],
    ["hexadecimal", "m\n0x1f\n0x80000000\n3\n", "M:32X", [31, 2 ** 31, 3]],
    [
      "the edges of J",
      "a b\n2147483647 2147483648\n-2147483648 -1\n",
      "A:1J B:1K",
      [2 ** 31 - 1, 2n ** 31n, -(2 ** 31), -1n],
    ],
    ["64 bits", "a\n9007199254740993\n-9223372036854775808\n", "A:1K", [2n ** 53n + 1n, -(2n ** 63n)]],
    ["64 bits unsigned", "a\n18446744073709551615\n1\n", "A:1K", [2n ** 64n - 1n, 1n]],
    ["more than 64 bits", "a\n1\n123456789012345678901234\n", "A:24A", ["1", "123456789012345678901234"]],
    ["integer to string", "a b\n007 1\nccc 2\n", "A:16A B:1J", ["007", 1, "ccc", 2]],
    ["missing values", "a b\n1 nan\nNA -Inf\nnull 2\n", "A:1D B:1D", [1, NaN, NaN, -Infinity, NaN, 2]],
    ["those words among strings", "n s\n1 Na\n2 Fe\n", "N:1J S:16A", [1, "Na", 2, "Fe"]],
    ["missing", "a b\n1 -99\n2 ?\n3 4\n", "A:1J B:1D", [1, NaN, 2, NaN, 3, 4], 'missing="-99,?"'],
    ["a spreadsheet's error", "a,b\n1,#DIV/0!\n2,3\n", "A:1J B:1D", [1, NaN, 2, 3]],
    ["wide digits and narrow blanks", "a;b\n\uff11\uff12;1\u202f234,5\n", "A:1J B:1D", [12, 1234.5]],
    ["a typeset minus", "a b\n1 \u22122.5\n", "A:1J B:1D", [1, -2.5]],
    ["null1", "a|b\n1|\n4|5\n", "A:1J B:1D", [1, NaN, 4, 5], 'null1="D"'],
    ["null1 as a word", "a|b\n1|\n4|5\n", "A:1J B:1I", [1, null, 4, 5], 'null1="int"'],
    ["integers as logicals", "a:L\n2\n0\n-1\n", "A:1L", [1, 0, 1]],
    ["alen", "n s\n1 abcdef\n", "N:1J S:4A", [1, "abcd"], "alen=4"],
    ["i2f", "a b\n1 2\n-3.9 4\n", AB, [1, 2, -3, 4], "i2f=true"],
    ["strings", "a b\n01 2.50\n", "A:16A B:16A", ["01", "2.50"], "strings=true"],
    ["decimal commas", "a;b\n1,5;2\n-0,25;1,234\n", "A:1D B:1D", [1.5, 2, -0.25, 1.234]],
    ["decimal commas between tabs", "a\tb\n1,5\t2\n", "A:1D B:1J", [1.5, 2]],
    ["decimal commas between blanks", "a b\n1,5 2\n", "A:1D B:1J", [1.5, 2]],
    ["thousands", 'a,b\n"1,234.5",2\n7,3\n', "A:1D B:1J", [1234.5, 2, 7, 3], 'decimal="."'],
    ["thousands with points", "a;b\n1.234,5;1.000\n", "A:1D B:1J", [1234.5, 1000], 'decimal=","'],
  ]);

  const rows = 40_000;
  test.each([
    ["0.5", "V:1D", 0.5, 7],
    ["9007199254740993", "V:1K", 9007199254740993n, 7n],
    ["abcdefghijklmnopqrstuvwx", "V:24A", "abcdefghijklmnopqrstuvwx", "07"],
  ])("a late %s widens the whole column of a pipe", async (late, column, last, first) => {
    const { table } = await openTable(`n,v\n${"1,07\n".repeat(rows)}2,${late}\n`);
    const values = await rowsOf(table);
    expect(`V:${table.header.string("TFORM2")}`).toBe(column);
    expect([values.length, values[0][1], values[rows][1]]).toEqual([rows + 1, first, last]);
    expect(await rowsOf(table)).toEqual(values);
  });
});

describe("files as they are saved", () => {
  const file = "# é\na,s\n1,é\n\n  \n2,x\n";
  const utf16 = Buffer.from(file, "utf16le");
  test.each([
    ["CRLF", file.replaceAll("\n", "\r\n")],
    ["CR", file.replaceAll("\n", "\r")],
    ["a byte order mark", `\ufeff${file}`],
    ["a DOS end mark", `${file}\x1a`],
    ["Latin-1", Buffer.from(file, "latin1")],
    ["UTF-16", Buffer.concat([Buffer.of(0xff, 0xfe), utf16])],
    ["big-endian UTF-16", Buffer.concat([Buffer.of(0xfe, 0xff), Buffer.from(utf16).swap16()])],
  ])("%s", async (_, content) => {
    const { columns, rows } = await read(content);
    expect([columns, ...rows.flat()]).toEqual(["A:1J S:16A", 1, "é", 2, "x"]);
  });

  test("VizieR", async () => {
    const file =
      "#Column\tRA\t(F9.5)\tx\n#Column\tFlg\t(A3)\ty\n#Column\tN\t(I1)\tz\n\nRA\tFlg\tN\ndeg\t \t \n---\t---\t-\n010\t022\t1\n  \t200\t \n";
    const { columns, rows, units } = await read(file);
    expect([columns, units[0], ...rows.flat()]).toEqual(["RA:1D FLG:3A N:1J", "deg", 10, "022", 1, NaN, "200", null]);
  });

  test("IPAC", async () => {
    const lines = [
      '\\object = "M 31"',
      "\\ a note",
      "|    ra|   name|  n|",
      "|double|   char|int|",
      "|   deg|       |   |",
    ];
    const file = [
      ...lines,
      "|  null|   null|-99|",
      "     10 NGC 224   3 ",
      "   null    null -99",
      "    1.5     007   4",
    ].join("\n");
    const { columns, rows, units, header } = await read(file);
    expect([columns, units[0], header.get("OBJECT")]).toEqual(["RA:1D NAME:16A N:1D", "deg", "M 31"]);
    expect(rows.flat()).toEqual([10, "NGC 224", 3, NaN, "", NaN, 1.5, "007", 4]);
  });
});

describe("several tables", () => {
  test.each([
    ["a header of another width", "a b\n1 2\nc d e\n3 4 5\n", "", [1, 2], [3, 4, 5]],
    ["a header of the same width", "a b s\n1 2 x\nc d t\n3 4 y\n", "", [1, 2, "x"], [3, 4, "y"]],
    ["dashes", "a b\n- -\n1 x\n\nc d e\n- - -\n5 6 y\n", "", [1, "x"], [5, 6, "y"]],
    ["dashes among strings", "a b\n- -\nx y\nc d\n-- --\n1 2\n", "", ["x", "y"], [1, 2]],
    ["other delimiters", "a b\n1 2\nc,d,e\n3,4,5\n3,,5\n", "", [1, 2], [3, 4, 5, 3, null, 5]],
    ["no header first", "1 2\nc d e\n3 4 5\n", "", [1, 2], [3, 4, 5]],
    ["a comment", "a b\n1 2\n# c\n3 4\n", "comeot=1", [1, 2], [3, 4]],
    ["a comment and names", "s v\nx 1\n# c\n\nt w\ny 2\n", "", ["x", 1], ["y", 2]],
    ["a comment and another width", "1 2\n# c\n3 4 5\n", "", [1, 2], [3, 4, 5]],
    ["a name", "1 2\n# extname = two\n3 4\n", "", [1, 2], [3, 4]],
    ["a form feed", "a\tb\n-\t-\n1\t2\n\fc\td\n-\t-\n3\t4\n", "", [1, 2], [3, 4]],
    ["dashes in an rdb file", "a\tb\n--\t--\n1\t2\nc\td\n--\t--\n3\t4\n", "", [1, 2], [3, 4]],
    ["a comment, after no rows", "a\tb\n--\t--\n\n#Table 2\nc\td\n--\t--\n3\t4\n", "", [], [3, 4]],
    ["a blank line", "1 2\n\n3 4\n", "comeot=2", [1, 2], [3, 4]],
    ["eot", "1 2\nALL\nDONE\n5 6\n", 'eot="ALL\\nDONE"', [1, 2], [5, 6]],
    ["comchars", "! x\n1 2\n! y\na b\n3 4\n", 'comchars="!\\n"', [1, 2], [3, 4]],
  ])("parted by %s", async (_, file, options, first, second) => {
    const { dataset, table } = await openTable(file, { options, table: 2 });
    expect((await rowsOf(table)).flat()).toEqual(second);
    expect(await dataset.extension(3)).toBeUndefined();
    expect((await rowsOf((await dataset.extension(1)) as typeof table)).flat()).toEqual(first);
  });

  check([
    ["comeot=0", "a b\n1 2\n# note\n3 4\n", AB, [1, 2, 3, 4], "comeot=0"],
    ["lazyeot=false", "a b\nx 1\ny z\n", "A:16A B:16A", ["x", "1", "y", "z"], "lazyeot=false"],
    ["an rdb table does not end lazily", "a\tb\n-\t-\nx\t1\ny\tz\n", "A:16A B:16A", ["x", "1", "y", "z"]],
  ]);
});

test("the environment stands in for options, which win over it", async () => {
  const env = { TEXT_DELIMS: ":", TEXT_COMCHARS: "%\\n", TEXT_COLUMNS: "p:I,q:E" };
  expect((await read("% n\n1:2\n", { env })).columns).toBe("P:1I Q:1E");
  expect((await read("% n\n1:2\n", { env, options: "r:D,s:J" })).columns).toBe("R:1D S:1J");
});

test.each([
  ["a b\n1 2\nc d\n3 4\n", /line 3: a row of words is taken for the heading.*lazyeot=false/],
  ["a,b\n1,2\n3,4\n5,oops\n", /line 4: "oops" makes B a column of text.*missing=/],
  ['a,b\n1,"1,234.5"\n', /line 2: .*decimal=/],
  ["a,b\n1,2\n3,(4.5)\n", /line 3: "\(4.5\)" makes B a column of text.*minus sign/],
])("%j is read with a warning", async (file, warning) => {
  expect((await read(file)).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ["a b\n1 2\n3 4 5\n6 7\n", "", /t.txt: line 3: 3 values, but the table has 2 columns/],
  ["a,b\nx,1\ny\nz,2\n", "", /line 3: 1 value, but .*ragged=true/],
  ["a,b\n1,2,3\n4,5,6\n", "", /line 2: 3 values, but line 1 has 2/],
  ["1 2\n3 4 5\n6 7 8\n", "", /line 2: 3 values/],
  ["Bright stars\nid mag\n1 2\n", "", /line 2: .*units=true.*skip=1/],
  ["a\tb\n1\t1,234\n", "", /line 2: "1,234" in column B can be read in two ways.*decimal=/],
  ["a;b\n1.234;1,5\n", "", /line 2: "1.234" in column A .*decimal=/],
  ['a,b\n1,2\n3,"x\n4,5\n', "", /line 3: a quote opens here/],
  ["a:I\n70000\n", "", /line 2: "70000" in column A does not fit/],
  ['a,b\n1,"x\n2,y"\n3,z\n', "", /line 2: quotes make one value.*quotes=false.*quotes=true/],
  ['a,b\nw,v\nx,"\ny,"\n', "", /line 3: quotes make one value/],
  ["a,b\n1,2\n# c\n3\n4,5\n", "", /line 4: 1 value/],
  ["a,b\n1,2\n# c\n3\n", "", /line 4: the row below the comment.*\[2\].*ragged/],
  ["a b\n1 2\nclouds\n\nthe dome closed\n3 4\n", "", /line 3: 1 value/],
  ["s,v\nx,1\n# c\ny,bad\nz,2\n", "", /line 4: a row of words may head.*\[2\].*lazyeot=false/],
  ["s,v\nx,1\ny\n", "", /line 3: 1 value/],
  ["a:E\n1e-60\n", "", /line 2: .*does not fit/],
  ["a:I\n1.5\n2.5\n", "", /line 2: .*i2f=true/],
  ["a:J\n1\n2.5\n", "", /line 3: .*i2f=true/],
  ["a:E b\nx 1\n", "", /line 2: "x" in column A is not a number/],
  ["a:Q b\n1 2\n", "", /line 1: unknown type Q/],
  ["1 2\n", "x:I,y:I,z:I", /2 values, but TEXT\(\) names 3/],
  ["1 2\n", "delim=x", /no keyword delim: did you mean delims/],
  ["1 2\n", "alen=x", /alen of TEXT\(\) must be/],
  ["", "", /the file is empty/],
  ["# only\n\n", "", /no table/],
  ["<!DOCTYPE html>\n<p>1</p>\n", "", /HTML or XML/],
  ['<?xml version="1.0"?>\n<VOTABLE version="1.4">\n', "", /VOTable/],
  ["a:J b\n1:30 2\n", "", /line 2: "1:30" in column A is not a number/],
  ["hello world\n", "", /no table/],
  ["Dear reader,\nthis is not a table at all.\nIt is prose.\n", "", /line 2/],
  ["\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "", /binary file/],
  [`a b\n${"1 2\n".repeat(1000)}\0\0\0`, "", /line 1002: .*zero byte/],
])("%#: a bad file is refused with its cause", async (file, options, message) => {
  await expect(read(file, { options })).rejects.toThrow(message);
});

test("a long real without a point is not said to be rounded", async () => {
  const { rows, warnings } = await read("a\n10000000000000000\n1.5\n");
  expect([rows.flat(), warnings]).toEqual([[1e16, 1.5], []]);
});

test("limits hold", async () => {
  await expect(read("1 2 3\n", { limits: { columns: 2 } })).rejects.toMatchObject({ code: "LIMIT" });
  await expect(read(`a\n${"x".repeat(2 ** 18)}`, { limits: { rowBytes: 1000 } })).rejects.toMatchObject({
    code: "LIMIT",
  });
});
