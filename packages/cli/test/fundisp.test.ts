import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { emptyPrimary, hdu, imageHdu, tableFile } from "../../../test/support/fits.js";
import { runTool, tempFolder } from "../../../test/support/run.js";

const cwd = tempFolder();
const save = (name: string, bytes: Uint8Array | string) => writeFileSync(join(cwd, name), bytes);
const run = (...args: string[]) => runTool("fundisp", args, { cwd });
/** The lines printed, with single blanks. */
function words(...args: string[]) {
  const { status, stdout, stderr } = run(...args);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout
    .split("\n")
    .slice(0, -1)
    .map((line) => line.trim().replace(/ +/g, " "));
}

save(
  "t.fits",
  tableFile({
    ID: ["K", [2n ** 53n + 1n, -7n], { TNULL: -7 }],
    BIG: ["K", [-(2n ** 63n), 2n ** 63n - 1n], { TZERO: 2n ** 63n }],
    HALF: ["I", [3, -1], { TSCAL: 0.5, TNULL: -1 }],
    E: ["E", [0.1, Number.NaN]],
    Z: [
      "C",
      [
        [1, 2],
        [3, -4],
      ],
    ],
    M: [
      "4I",
      [
        [1, 2, 3, 4],
        [5, 6, 7, 8],
      ],
      { TDIM: "(2,2)" },
    ],
    BITS: [
      "16X",
      [
        [0x12, 0x34],
        [0, 0],
      ],
    ],
    OK: ["L", [true, false]],
    NAME: ["6A", ["=1+1", 'a,"b"']],
    ["__proto__"]: ["B", [1, 2]],
  }),
);
const heapTable = {
  XTENSION: "BINTABLE",
  BITPIX: 8,
  NAXIS: 2,
  NAXIS1: 8,
  NAXIS2: 3,
  PCOUNT: 12,
  GCOUNT: 1,
  TFIELDS: 1,
};
const heap = Buffer.from(Int32Array.of(2, 0, 0, 0, 1, 8, 10, 20, 30).buffer).swap32();
save(
  "p.fits",
  Buffer.concat([emptyPrimary(), hdu({ ...heapTable, EXTNAME: "EVENTS", TTYPE1: "P", TFORM1: "1PJ(2)" }, heap)]),
);

describe("tables", () => {
  test("64-bit and scaled integers keep every digit", () => {
    expect(words("-n", "t.fits", "id big half")).toEqual([
      "9007199254740993 0.00000000 1.50000000",
      "-7 18446744073709551615.00000000 nan",
    ]);
  });

  test("complex numbers, vectors and bits", () => {
    const [names, , ...rows] = words("t.fits", "z m bits ok");
    expect(names).toBe("Z.re Z.im M[0,0] M[1,0] M[0,1] M[1,1] BITS OK");
    expect(rows).toEqual(["1.00 2.00 1 2 3 4 0x1234 T", "3.00 -4.00 5 6 7 8 0x0 F"]);
  });

  test("variable-length arrays show their values", () => {
    expect(words("-n", "p.fits", "$n p")).toEqual(["1 10 20", "2", "3 30"]);
    expect(words("-n", "p.fits[row#=3]")).toEqual(["30"]);
    expect(JSON.parse(run("--json", "p.fits").stdout)).toEqual([{ P: [10, 20] }, { P: [] }, { P: [30] }]);
  });

  test("a value is converted to fit its format", () => {
    expect(words("-n", "-f", "X=%8x L=%d half=%d __proto__=%.1f", "t.fits[row#=1]", "bits ok half __proto__")).toEqual([
      "1234 1 1 1.0",
    ]);
  });

  test.each(["name=%5d", "e=%d%d", "e=%n"])("the format %s is refused", (format) => {
    expect(run("-f", format, "t.fits")).toMatchObject({ status: 1, stdout: "" });
  });

  test("-f replaces FUN_FORMAT as a whole", () => {
    const env = { FUN_FORMAT: "B=%2d E=%4.1f" };
    const args = ["-n", "t.fits[row#=1]", "__proto__ e"];
    expect(runTool("fundisp", args, { cwd, env }).stdout).toBe(" 1  0.1\n");
    expect(runTool("fundisp", ["-f", "B=%3d", ...args], { cwd, env }).stdout).toBe("  1        0.10\n");
  });

  test("a view gives columns and formats, and the command line wins", () => {
    save(".funtools.vu", "view\tfile\tformat\tcolumns\n----\t----\t------\t-------\nv\tt.fits\tE=%.3f\te\n");
    expect(words("-n", "v:v")).toEqual(["0.100", "nan"]);
    expect(words("-n", "-f", "L=%d", "v:v", "ok e")).toEqual(["1 0.10", "0 nan"]);
  });

  test("a string is not cut inside a letter", () => {
    save("wide.csv", "n,s\n1,班狼脖季x\n");
    expect(words("-n", "-f", "A=%12.12s", "wide.csv", "s")).toEqual(["'班狼脖'"]);
    expect(words("-nT", "-f", "s=%.4s", "wide.csv", "s")).toEqual(["班"]);
  });

  test("a default format hides no value", () => {
    const names = ["2MASS J12345678+0000001", "short"];
    save("faint.fits", tableFile({ F: ["E", [4e-10, 0]], S: ["30A", names.map((name) => name.padEnd(30))] }));
    expect(run("-n", "faint.fits").stdout).toBe(`   4.00e-10 '${names[0]}'\n       0.00 'short     '\n`);
    expect(run("-nT", "faint.fits[row#=1]").stdout).toBe(`   4.00e-10\t${names[0]}\n`);
    expect(words("-n", "-f", "E=%11.2f", "faint.fits", "f")).toEqual(["0.00", "0.00"]);
  });

  test.each([
    [["-f", "nmae=%9s", "t.fits"], /did you mean NAME/],
    [["-f", "- - - - - - - %d", "t.fits"], /needs a name/],
    [["--csv", "-f", "E=%.1f", "t.fits"], /-f .*--csv/],
    [["t.fits", "-names"], /did you mean NAME/],
    [["-f", "I=%3d", "cube.fits"], /-f is for tables/],
    [["full.fits", "bitpix=32", "bscal=false"], /bscal=false/],
    [["t.parquet[PARQUET(level=3)]"], /no settings/],
  ])("%j is refused", (args, message) => {
    save("t.parquet", "PAR1\0");
    expect(run(...args)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
  });

  test("formats and exclusions that serve many tables may name a column that this one lacks", () => {
    const env = { FUN_FORMAT: "time=%.1f", FUN_COLUMNS: "p -energy" };
    expect(runTool("fundisp", ["-n", "p.fits[row#=3]"], { cwd, env })).toMatchObject({ status: 0, stderr: "" });
  });

  test.each(["o.fits", "o.parquet", "o.arrow", "o.csv", "o.tsv"])("nulls and leading zeros pass through %s", (name) => {
    const lines = ["ID,N", ",", "007,0", "010,", ",", '"",'];
    save("gaps.csv", `${lines.join("\n")}\n`);
    expect(runTool("funtable", ["gaps.csv", name], { cwd })).toMatchObject({ status: 0, stderr: "" });
    expect(words("--csv", name)).toEqual(lines);
  });

  test.each([
    ["n", ["N", '""', "5", '""']],
    ["ok", ["OK", '""', '"T"', '"F"']],
    ["s", ["S", '"NGC 224"', '""', '"M33"']],
  ])("--csv of the one column %s reads back whole from a pipe", (column, lines) => {
    save("lone.csv", "n,ok:L,s\n,,NGC 224\n5,T,\n,F,M33\n");
    const input = Buffer.from(run("--csv", "lone.csv", column).stdout);
    expect(input.toString()).toBe(`${lines.join("\n")}\n`);
    expect(runTool("fundisp", ["--csv", "stdin"], { input }).stdout).toBe(input.toString());
  });

  test("a bad filter prints no heading", () => {
    expect(run("t.fits[e>]")).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("^") });
  });

  test("--json has whole values and nulls", () => {
    expect(words("--json", "t.fits", "id half e z ok name __proto__")).toEqual([
      "[",
      '{"ID": 9007199254740993, "HALF": 1.5, "E": 0.1, "Z": [1, 2], "OK": true, "NAME": "=1+1", "__proto__": 1},',
      '{"ID": null, "HALF": null, "E": null, "Z": [3, -4], "OK": false, "NAME": "a,\\"b\\"", "__proto__": 2}',
      "]",
    ]);
    expect(run("--json", "t.fits[e>9]").stdout).toBe("[]\n");
  });

  test("--csv spreads vectors, and keeps a formula as text", () => {
    expect(words("--csv", "t.fits", "id z name")).toEqual([
      "ID,Z.re,Z.im,NAME",
      `9007199254740993,1,2,"'=1+1"`,
      ',3,-4,"a,""b"""',
    ]);
  });
});

describe("images", () => {
  save("full.fits", imageHdu(16, [4, 2], [30000, 30000, 1, 2, 30000, 30000, 3, 4]));
  save("scaled.fits", imageHdu(32, [2, 1], [2 ** 24 + 1, -1], { BZERO: 0.25, BLANK: -1 }));
  save("cube.fits", imageHdu(8, [2, 1, 2], [1, 2, 3, 4]));

  test("a block's sum does not wrap", () => {
    expect(words("full.fits[*,*,2]").at(-1)).toBe("1.5: 120000 10");
    expect(words("-ln", "full.fits[*,*,2]")).toEqual(["1 1 120000", "2 1 10"]);
  });

  test("an average of integers keeps its fraction, and a NaN stays null among integers", () => {
    expect(words("full.fits[*,*,2a]").at(-1)).toBe("1.5: 30000.00 2.50");
    save("nan.fits", imageHdu(-32, [2, 1], [Number.NaN, 0]));
    expect(words("--csv", "nan.fits", "bitpix=16")).toEqual(["X,Y,VALUE", "1,1,", "2,1,0"]);
  });

  test("a faint pixel gets an exponent", () => {
    save("faint-image.fits", imageHdu(-32, [2, 1], [-2e-7, 0]));
    expect(words("faint-image.fits").at(-1)).toBe("1: -2.00e-07 0.00");
    expect(words("-ln", "faint-image.fits")).toEqual(["1 1 -2.00e-07", "2 1 0.00"]);
  });

  test("scaled pixels are exact, or as stored on request", () => {
    expect(words("scaled.fits").at(-1)).toBe("1: 16777217.25 nan");
    expect(words("scaled.fits", "bscale=false").at(-1)).toBe("1: 16777217 -1");
  });

  test("--csv lists the pixels, with none for a blank one", () => {
    expect(words("--csv", "cube.fits[plane=2]")).toEqual(["X,Y,VALUE", "1,1,3", "2,1,4"]);
    expect(words("--csv", "scaled.fits", "bscale=false")).toEqual(["X,Y,VALUE", "1,1,16777217", "2,1,"]);
  });

  test("a bitpix that FITS lacks is refused", () => {
    expect(run("cube.fits", "bitpix=12")).toMatchObject({ status: 1, stderr: expect.stringContaining("bitpix=12") });
  });
});
