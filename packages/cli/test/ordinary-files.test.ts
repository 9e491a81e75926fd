import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { emptyPrimary, hdu, imageHdu, tableFile, tableHdu } from "../../../test/support/fits.js";
import { runTool, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();
const save = (name: string, ...parts: (string | Uint8Array)[]) =>
  writeFileSync(join(cwd, name), Buffer.concat(parts.map((part) => Buffer.from(part))));

function run(tool: string, ...words: string[]): string {
  const { status, stdout, stderr } = runTool(tool, words, { cwd });
  expect([status, stderr]).toEqual([0, ""]);
  return stdout;
}

function failure(tool: string, ...words: string[]): string {
  const { status, stderr } = runTool(tool, words, { cwd });
  expect(status).not.toBe(0);
  return stderr;
}

const csv = (...words: string[]) =>
  run("fundisp", "--csv", ...words)
    .trimEnd()
    .split("\n");
const json = (...words: string[]): unknown => JSON.parse(run("fundisp", "--json", ...words));
const survey = tableHdu({ ID: ["J", [1, 2]] }, { EXTNAME: "SURVEY" });

test("a file's only table needs no number, also on a pipe, and funhead keeps its default", () => {
  save("one.fits", emptyPrimary(), survey);
  expect(csv("one.fits")).toEqual(["ID", "1", "2"]);
  expect(run("funhead", "one.fits")).toMatch(/^SIMPLE/);
  const long = tableHdu({ ID: ["J", Array.from({ length: 40_000 }, (_, i) => i)] }, { EXTNAME: "SURVEY" });
  const input = Buffer.concat([emptyPrimary(), long]);
  expect(runTool("fundisp", ["--csv", "stdin[id==20000]"], { input }).stdout).toBe("ID\n20000\n");
  save("two.fits", emptyPrimary(), survey, survey);
  save("late.fits", emptyPrimary(), imageHdu(8, [1], [1], { EXTNAME: "SCI" }), survey);
  for (const name of ["two.fits", "late.fits"]) expect(failure("fundisp", name)).toContain("name an extension");
});

test("FITS-plus opens at its table, and a changed table leaves the VOTable behind", () => {
  const xml = Buffer.from("<VOTABLE><FIELD name='ID'/></VOTABLE>");
  const cards = { SIMPLE: true, BITPIX: 8, NAXIS: 1, NAXIS1: xml.length, VOTMETA: true, NTABLE: 1, ORIGIN: "here" };
  save("plus.fits", hdu(cards, xml), survey);
  expect(run("funhead", "plus.fits")).toContain("VOTMETA");
  expect(run("fun", "stats", "--csv", "plus.fits")).toContain("\nID,2,0,1,2,3,1.5,");
  run("funcalc", "-e", "cur->k:J = 2 * cur->id;", "plus.fits[+]", "more.fits");
  expect(csv("more.fits")).toEqual(["ID,k", "1,2", "2,4"]);
  expect(readFileSync(join(cwd, "more.fits"), "latin1")).not.toMatch(/VOT|NTABLE  =/);
  expect(run("funhead", "more.fits")).toContain("ORIGIN");
});

test.each([
  ["TDIM", tableFile({ B: ["6A", ["g\0r\0Ks", "W1W2z\0"], { TDIM: "(2,3)" }] })],
  [
    "rAw",
    Buffer.from(
      tableFile({ B: ["6A", ["g\0r\0Ks", "W1W2z\0"]] })
        .toString("latin1")
        .replace("'6A ", "'6A2"),
      "latin1",
    ),
  ],
])("every string of an array by %s is shown and copied", (_, file) => {
  save("bands.fits", file);
  expect(run("fundisp", "bands.fits").replace(/[- ]+/g, " ")).toBe(
    " B[0] B[1] B[2]\n \n 'g' 'r' 'Ks'\n 'W1' 'W2' 'z'\n",
  );
  for (const name of ["copy.fits", "copy.parquet", "copy.arrow"]) {
    run("funtable", "bands.fits", name);
    expect(json(name)).toEqual([{ B: ["g", "r", "Ks"] }, { B: ["W1", "W2", "z"] }]);
  }
  run("funtable", "bands.fits", "copy.csv");
  expect(csv("copy.csv")).toEqual(["B_1,B_2,B_3", "g,r,Ks", "W1,W2,z"]);
});

test("a repeated column answers to its name in JSON", () => {
  save("twice.csv", "ra,ra,ra_2,ra\n1,2,3,4\n5,6,7,0\n");
  expect(json("twice.csv[ra_4>0]")).toEqual([{ RA: 1, RA_3: 2, RA_2: 3, RA_4: 4 }]);
  expect(json("twice.csv[ra_3==6]", "ra_4 ra")).toEqual([{ RA_4: 0, RA: 5 }]);
  expect(run("funtable", "-s", "ra_4", "twice.csv", "stdout[TEXT()]", "ra_4 ra")).toBe("RA_4,RA\n0,5\n4,1\n");
  expect(run("fundisp", "-n", "-f", "J=%d ra_3=%03d", "twice.csv")).toBe("1 002 3 4\n5 006 7 0\n");
});

test("a name that one card cannot hold is refused for FITS alone", () => {
  save("fits.csv", `${"N".repeat(68)},B\n1,2\n`);
  run("funtable", "fits.csv", "fits.fits");
  save("long.csv", `${"N".repeat(69)},B\n1,2\n`);
  run("funtable", "long.csv", "long.parquet");
  expect(failure("funtable", "long.csv", "long.fits")).toContain("68 characters");
  expect(existsSync(join(cwd, "long.fits"))).toBe(false);
});

test("fun info shows 64-bit integers whole", () => {
  const ids = [2n ** 62n + 3n, 2n ** 62n + 1n, 2n ** 62n + 4n, 2n ** 62n + 2n];
  save("ids.fits", tableFile({ ID: ["K", ids, { TNULL: ids[2], TLMIN: 0, TLMAX: 2n ** 63n - 1n }] }));
  expect(run("fun", "info", "ids.fits")).toContain(`0:${2n ** 63n - 1n}  ${ids[1]}:${ids[0]}`);
  expect(run("fun", "info", "--json", "ids.fits")).toContain(`"data_max": ${ids[0]}`);
});

test.each([
  ["# 1 May 2020\n# id ra\n# -- --\n1 2\n", ["ID,RA", "1,2"]],
  ['#name,"the ra"\nM 31,NA\nM 32,1\n', ["NAME,THE RA", "M 31,", "M 32,1"]],
  ["# 1 N Number\n# 2 F Flux [count]\n# 4 V Vignette\n1 2 3 4 5\n", ["N,F,F_1,V,V_1", "1,2,3,4,5"]],
  ["# 1 N Number\n# 2 F Flux [count]\n", ["N,F"]],
])("header=comment reads the names in %j", (text, lines) => {
  save("named.txt", text);
  expect(csv("named.txt[TEXT(header=comment)]")).toEqual(lines);
});

test("SExtractor's units are kept, and without header=comment an error suggests it", () => {
  save("s.cat", "# 1 N Number\n# 2 F Flux [count]\n1 2 3\n");
  expect(run("fun", "info", "s.cat[TEXT(header=comment)]")).toMatch(/F_1 +i32 +count/);
  expect(csv("s.cat")).toEqual(["COL1,COL2,COL3", "1,2,3"]);
  expect(failure("fundisp", "s.cat", "f")).toContain("header=comment");
  expect(failure("fundisp", "s.cat", "other")).not.toContain("header=comment");
  save("few.txt", "# a b\n1 2 3\n");
  expect(failure("fundisp", "few.txt[TEXT(header=comment)]")).toContain("no comment above has as many names");
});

test.each([
  [
    "n,\tm\n4,\t5\n6,\t7\n",
    [
      { N: 4, M: 5 },
      { N: 6, M: 7 },
    ],
  ],
  [
    "n\tm\nab,\t5\ncd\t7\n",
    [
      { N: "ab,", M: 5 },
      { N: "cd", M: 7 },
    ],
  ],
  ['"star id:I","u:g"\n4,1.5\n', [{ "STAR ID": 4, "U:G": 1.5 }]],
])("commas before tabs and quoted types in %j", (text, rows) => {
  save("mixed.txt", text);
  expect(json("mixed.txt")).toEqual(rows);
});

test.each(["05:34:32,-00:03:08", "05 34 31.94,-00 03 08.6", "05h34m31.94s,-00d03m08.6s", "5h 34m 32s,-0d 03m 08s"])(
  "funcone reads %s, south of the equator",
  (place) => {
    save("places.csv", `id,ra,dec\n1,${place}\n2,${place.replace("-", "+")}\n`);
    expect(run("funcone", "places.csv", "stdout[TEXT()]", "83.6333d", "-0.0522", "0.01", "id")).toBe("ID\n1\n");
  },
);
