import { createToolkit, memorySink } from "@funtools-ts/core";
import { formatContract } from "@funtools-ts/core/testing";
import { describe, expect, test } from "vitest";
import { keywordOf, plainCells } from "../../../test/support/cells.js";
import { ecsv, text } from "../src/index.js";

const { open: openBytes, create } = createToolkit([text(), ecsv()]);
const encode = (content: string) => new TextEncoder().encode(content);
const open = (content: string | Uint8Array, format?: string) =>
  openBytes(typeof content === "string" ? encode(content) : content, { format });
const ecsvOf = (columns: string[], body: string, more = "") =>
  `# %ECSV 1.0\n# ---\n# datatype:\n${columns.map((one) => `# - {${one}}\n`).join("")}${more}${body}`;

async function written(content: string) {
  await using input = await open(content);
  const sink = memorySink("t.ecsv");
  const output = await create(sink, { reference: input });
  await output.writeTable(input);
  await output.close();
  return sink.bytes;
}

describe("the contract of ECSV", () => {
  const A = Array.from({ length: 300 }, (_, row) => 7 * row - 50);
  const S = A.map((value) => `star ${value}`);
  const bytes = encode(
    ecsvOf(
      ["name: A, datatype: int32", "name: S, datatype: string"],
      `A S\n${A.map((value, row) => `${value} "${S[row]}"\n`).join("")}`,
    ),
  );
  for (const { name, run } of formatContract(ecsv(), { name: "t.ecsv", bytes, table: { A, S }, statesLength: false }))
    test(name, run);
});

describe("ECSV", () => {
  test.each([
    [
      "string",
      ["007", "'a'", '"x ""y""\n#z"', '"#1"', "null", '""', '"\'=1"'],
      ["007", "'a'", 'x "y"\n#z', "#1", "null", "", "'=1"],
    ],
    ["uint64", ["18446744073709551615", '""', "0"], [2n ** 64n - 1n, null, 0]],
    ["int8", ["-128", "null", "127"], [-128, null, 127]],
    ["float32", ["0.1", "-inf", "nan", "-0.0", "1e+30"], [Math.fround(0.1), -Infinity, null, -0, Math.fround(1e30)]],
    ["bool", ["True", "False", '""'], [true, false, null]],
    [
      "complex128",
      ["(1e-05-2j)", "3j", "-1e+20j", "(nan+infj)"],
      [
        [1e-5, -2],
        [0, 3],
        [0, -1e20],
        [null, Infinity],
      ],
    ],
    ["string, subtype: 'int64[null]'", ["[9007199254740993,null]", "[]", '""'], [[9007199254740993n, null], [], []]],
    ["string, subtype: 'string[2]'", ['"[""a, b"",""\\u00e9\\""""]"'], [["a, b", 'é"']]],
    ["string, subtype: 'bool[3]', meta: {'TFORM#': 3X}", ["[true,false,true]"], ["101"]],
    ["string, subtype: json", ['"{""a"":1}"'], ['{"a":1}']],
  ])("%s, also once written", async (datatype, lines, expected) => {
    const content = ecsvOf([`name: c, datatype: ${datatype}`], `c\n${lines.join("\n")}\n`);
    expect(await plainCells(open(content))).toEqual({ c: expected });
    expect(await plainCells(open(await written(content)))).toEqual({ c: expected });
  });

  test("names, notes and parameters stay text, also once written", async () => {
    const columns = [
      "name: 1e3, datatype: int16, unit: km / s, description: 'no: #1', meta: {ucd: pos.eq.ra, CoosysSystem: ICRS, 'TLMAX#': 8}",
      "name: 'a b', datatype: float64",
    ];
    const meta =
      "# meta: !!omap\n# - {OBS_ID: '007'}\n# - {big: 9007199254740993}\n# - {gain: 2.0}\n# - {TSCAL1: 5}\n# - {TLMIN2: 0.5}\n# - u: !astropy.units.Unit {unit: m}\n";
    const content = ecsvOf(columns, '1e3 "a b"\n1 2\n', meta);
    for (const bytes of [content, await written(content)]) {
      await using table = await open(bytes);
      const [first, second] = table.columns;
      expect([first.name, first.unit, keywordOf(first, "TUCD#"), keywordOf(first, "TCOMM#"), first.max]).toEqual([
        "1e3",
        "km / s",
        "pos.eq.ra",
        "no: #1",
        8,
      ]);
      expect([second.name, second.min, table.header.card("GAIN")?.type]).toEqual(["a b", 0.5, "real"]);
      expect(["OBS_ID", "BIG", "RADESYS", "TSCAL1", "u.unit"].map((key) => table.header.get(key))).toEqual([
        "007",
        9007199254740993n,
        "ICRS",
        undefined,
        "m",
      ]);
    }
  });

  test("a block as the Gaia archive writes it, an epoch and a date", async () => {
    const meta =
      "# meta:\n#   QUERY: \n#   |\n#    \n#      SELECT a\n#      FROM b\n#   epoch: 2016.0\n#   date: 2013-07-26 06:53:40\n";
    await using table = await open(ecsvOf(["name: a, datatype: int16"], "a\n1\n", meta));
    expect(["QUERY", "EPOCH", "REFEPOCH", "DATE"].map((key) => table.header.get(key))).toEqual([
      "SELECT a FROM b",
      undefined,
      2016,
      "2013-07-26T06:53:40",
    ]);
  });

  const two = ["name: a, datatype: int16", "name: b, datatype: string"];

  test.each(["B A\n01 1\n", "a;b\n1;01\n", "a\tb\n1\t01\n", "a,b,\n1,01,\n"])("edited to %j", async (body) => {
    expect(await plainCells(open(`sep=,\n${ecsvOf(two, body)}`))).toEqual({ a: [1], b: ["01"] });
  });

  test("as Windows saves it, with comments among the rows, and as plain text", async () => {
    const content = ecsvOf(two, "a,b\n1, 01\n\n# skipped\n,02", "# delimiter: ','\n").replaceAll("\n", "\r\n");
    for (const form of [`\ufeff${content}`, Buffer.from(`\ufeff${content}`, "utf16le")])
      expect(await plainCells(open(form))).toEqual({ a: [1, null], b: ["01", "02"] });
    expect(await plainCells(open(content, "TEXT(header=true)"))).toEqual({ A: [1, null], B: [1, 2] });
  });

  test.each([
    [ecsvOf(two, "a b\n1 x\n70000 y\n"), /line 8: "70000" in column a does not fit/],
    [ecsvOf(two, "a b\n1\n"), /line 7: 1 value, but the header declares 2/],
    [ecsvOf(two, "c a\n"), /column "b" is not among these names/],
    [ecsvOf(two, 'a b\n1 "x\n'), /line 7: a quote opens/],
    [ecsvOf(two, ""), /ends before/],
    [ecsvOf(["name: a, datatype: int7"], "a\n"), /datatype "int7"/],
    [ecsvOf(["name: [a"], "a\n"), /line 4: the YAML/],
    [ecsvOf(two, "a,b\n").replace("1.0", "1.0,"), /spreadsheet/],
  ])("is refused, case %#", async (content, message) => {
    await expect(open(content)).rejects.toThrow(message);
  });
});

describe("a machine-readable table", () => {
  const rule = "-".repeat(80);
  const mrt = (body: string, top = "") => `Title: Stars in
       a field
${top}${"=".repeat(80)}
Byte-by-byte Description of file: t1.txt
${rule}
   Bytes Format Units Label Explanations
${rule}
   1-  4 A4     ---   Name  Name of the
                            1 star (1)
   6- 10 F5.1   mag   V     [0/30]?=-99 Magnitude
      11 A1     ---   f_V   Flag
  12- 15 2I2    ct    N     ?=- Counts
${rule}
Note (1): Made up.
${rule}
${body}`;

  test("has its nulls, arrays, units and title", async () => {
    const table = await open(mrt(`#1 é  12.5* 1 -\n0012 -99.0 10 2\n\nNote\n${rule}\n`));
    const [name, v] = table.columns;
    expect([table.header.get("TITLE"), keywordOf(name, "TCOMM#"), keywordOf(v, "TCOMM#"), v.unit]).toEqual([
      "Stars in a field",
      "Name of the 1 star (1)",
      "Magnitude",
      "mag",
    ]);
    expect(await plainCells(table)).toEqual({
      Name: ["#1 é", "0012", "Note"],
      V: [12.5, null, null],
      f_V: ["*", "", ""],
      N: [
        [1, null],
        [10, 2],
        [null, null],
      ],
    });
  });

  test.each([
    [mrt("a     1x.5"), /line 16: "1x.5" in column V is not a number/],
    [mrt("a   -112.5"), /runs over the bytes 6-10 of column V/],
    [mrt("a\t12.5"), /tab/],
    [mrt("(End)", "File Summary:\n"), /ReadMe/],
  ])("is refused, case %#", async (content, message) => {
    await expect(open(content)).rejects.toThrow(message);
  });
});
