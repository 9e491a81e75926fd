import { closeSync, ftruncateSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { emptyPrimary, hdu, imageHdu, tableHdu } from "../../../test/support/fits.js";
import { tempFolder } from "../../../test/support/run.js";
import { asciiTable, contents, EVERY_TYPE, heapTable, rewritten, toolkit, withPrimary } from "./support.js";

const { open } = toolkit;
const folder = tempFolder();

describe("a binary table of every type", () => {
  const column = (first, second) => [first, second];
  const expected = {
    FLAG: [true, false],
    BITS: [0x8001, 2],
    FEW: column(Uint8Array.of(0xff, 0xe0), Uint8Array.of(1, 0)),
    BYTE: [0, 255],
    TINY: [-128, 127],
    SHORT: [-32768, 7],
    USHORT: [0, 65535],
    UINT: [0, 2 ** 32 - 1],
    LONG: [2n ** 63n - 1n, -(2n ** 53n) - 1n],
    ULONG: [2n ** 64n - 2n, 0n],
    SCALED: [101.5, NaN],
    NAME: ["a b", "xy"],
    SINGLE: [1.5, NaN],
    DOUBLE: [0.1, -Infinity],
    PAIR: column(Float32Array.of(1, -2), Float32Array.of(3, 4)),
    WIDE: column(Float64Array.of(0.1, 0.2), Float64Array.of(0, 0)),
    GRID: column(Int32Array.of(1, 2, 3, 4), Int32Array.of(5, 6, 7, 8)),
    NONE: column(new Int32Array(0), new Int32Array(0)),
  };
  const rows = [0, 1].map((row) =>
    Object.fromEntries(Object.entries(expected).map(([name, cells]) => [name, cells[row]])),
  );

  it("is read exactly", async () => expect(await contents(await open(withPrimary(EVERY_TYPE)))).toEqual(rows));

  it("is written as it was stored", async () => {
    const copy = await rewritten(await open(withPrimary(EVERY_TYPE)));
    expect(Buffer.from(copy.subarray(-2880))).toEqual(EVERY_TYPE.subarray(-2880));
    expect(await contents(await open(copy))).toEqual(rows);
  });

  it("takes its cards along when columns move", async () => {
    const { header } = await open(await rewritten(await open(withPrimary(EVERY_TYPE)), { columns: "grid scaled" }));
    const keys = ["TDIM1", "TSCAL2", "TZERO2", "TNULL2", "TUNIT2", "TSCAL11", "NAXIS1"];
    expect(keys.map((key) => header.get(key))).toEqual(["(2,2)", 0.5, 100, -1, "keV", undefined, 18]);
  });
});

describe("the C Funtools' own forms", () => {
  const layout = { XTENSION: "BINTABLE", BITPIX: 8, NAXIS: 2, NAXIS1: 6, NAXIS2: -1, PCOUNT: 0, GCOUNT: 1, TFIELDS: 2 };
  const header = hdu({ ...layout, TTYPE1: "A", TFORM1: "U", TTYPE2: "B", TFORM2: "V", EXTNAME: "EVENTS" });
  const file = withPrimary(header, Buffer.from("ffffffffffff000100000002", "hex"));
  const rows = [
    { A: 65535, B: 2 ** 32 - 1 },
    { A: 1, B: 2 },
  ];

  it.each([[file], [gzipSync(file)]])(
    "U, V and NAXIS2 = -1 are read, and written in the standard way",
    async (bytes) => {
      expect(await contents(await open(bytes))).toEqual(rows);
      const copy = await open(await rewritten(await open(bytes)));
      expect(["NAXIS2", "TFORM1", "TZERO1", "TFORM2", "TZERO2"].map((key) => copy.header.get(key))).toEqual([
        2,
        "1I",
        32768,
        "1J",
        2 ** 31,
      ]);
      expect(await contents(copy)).toEqual(rows);
    },
  );

  it("so is BITPIX -16", async () => {
    const image = hdu({ SIMPLE: true, BITPIX: -16, NAXIS: 1, NAXIS1: 2 }, Buffer.from("ffff0001", "hex"));
    const copy = await open(await rewritten(await open(image)));
    expect([copy.header.get("BITPIX"), copy.header.get("BZERO"), await contents(copy)]).toEqual([
      16,
      32768,
      [65535, 1],
    ]);
  });
});

describe.each(["P", "Q"])("variable-length arrays with %s descriptors", (letter) => {
  const file = withPrimary(heapTable(letter));
  const rows = [Int16Array.of(20, 30, 40), Int16Array.of(), Int16Array.of(10, 20)].map((V, i) => ({ ID: i + 1, V }));

  it.each([[file], [gzipSync(file)]])("are read", async (bytes) => {
    expect(await contents(await open(bytes, { extension: 1 }))).toEqual(rows);
  });

  it("keep only the cells of the rows that are written", async () => {
    const copy = await open(await rewritten(await open(file, { extension: 1 }), { range: [1, 3] }), { extension: 1 });
    expect(await contents(copy)).toEqual(rows.slice(1));
    expect(["PCOUNT", "THEAP", "TFORM2"].map((key) => copy.header.get(key))).toEqual([4, undefined, `${letter}I(3)`]);
  });
});

describe("ASCII tables", () => {
  const read = async (...rows: string[]) => open(withPrimary(asciiTable(rows)), { extension: 1 });

  it("are read as Fortran reads them", async () => {
    expect(
      await contents(await read("abc  -12    1.5D2", "d     +3      150", "       *   1.5-02", "e      7")),
    ).toEqual([
      { NAME: "abc", N: -12, X: 150 },
      { NAME: "d", N: 3, X: 1.5 },
      { NAME: "", N: -(2 ** 31), X: 0.015 },
      { NAME: "e", N: 7, X: NaN },
    ]);
  });

  it("keep their nulls in a binary table", async () => {
    const copy = await open(await rewritten(await read("a      *", "b      5")), { extension: 1 });
    const values = [];
    for await (const { n } of copy.rows({ n: "f64" })) values.push(n);
    expect(values).toEqual([NaN, 5]);
  });

  it("name a field that is no number", async () => {
    await expect(contents(await read("a      1", "b    1x2"))).rejects.toThrow('row 2 of column N holds "1x2"');
  });
});

describe("what cannot be read", () => {
  const groups = hdu(
    { SIMPLE: true, BITPIX: 16, NAXIS: 2, NAXIS1: 0, NAXIS2: 1000, GROUPS: true, PCOUNT: 2, GCOUNT: 3 },
    Buffer.alloc(6012, 1),
  );
  const file = Buffer.concat([
    groups,
    tableHdu({ A: ["B", [1]] }, { ZTABLE: true, EXTNAME: "PACKED" }),
    tableHdu({ A: ["I", [5]] }),
  ]);

  it("is refused by name, skipped, and copied byte for byte", async () => {
    await expect((await open(file, { extension: 0 })).image()).rejects.toThrow(/random groups cannot be read/);
    await expect(contents(await open(file, { extension: 1 }))).rejects.toThrow(/tile-compressed table cannot be read/);
    const events = await open(file, { extension: "EVENTS", copyOthers: true });
    expect(await contents(events)).toEqual([{ A: 5 }]);
    expect(Buffer.from((await rewritten(events)).subarray(0, -5760))).toEqual(file.subarray(0, -5760));
  });
});

it("a file of more than 4 GB is read at the right offsets", async () => {
  const path = join(folder, "sparse.fits");
  const rows = 2880 * 250_000;
  const header = Buffer.concat([emptyPrimary(), tableHdu({ T: ["D", []] }, { NAXIS2: rows })]);
  const descriptor = openSync(path, "w");
  writeSync(descriptor, header);
  ftruncateSync(descriptor, header.length + 8 * rows);
  writeSync(descriptor, Buffer.from("4045000000000000", "hex"), 0, 8, header.length + 8 * rows - 8);
  const later = imageHdu(16, [2], [3, 4], { EXTNAME: "LATER" });
  writeSync(descriptor, later, 0, later.length, header.length + 8 * rows);
  closeSync(descriptor);
  expect(await contents(await open(path), { range: [rows - 2, rows] })).toEqual([{ T: 0 }, { T: 42 }]);
  expect(await contents(await open(`${path}[LATER]`))).toEqual([3, 4]);
});
