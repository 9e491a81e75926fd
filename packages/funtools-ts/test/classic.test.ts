import { readFileSync } from "node:fs";
import { createToolkit, defaultPlugins, type Source } from "funtools-ts";
import { createClassic } from "funtools-ts/classic";
import { beforeEach, describe, expect, test } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import { dice, seeded } from "../../../test/support/random.js";
import { coded, EVENT_COLUMNS, workspace } from "./library-fixtures.js";

const { toolkit, create, path, save, header, table, pixels, names, warnings } = workspace({
  env: { FUN_COLUMNS: "pi" },
});
const F = createClassic(toolkit);
beforeEach(() => void warnings.splice(0));

/** Runs a program between an input and out.fits. */
async function convert(name: string, program, mode: "r" | "rc" | "rC" = "r") {
  const fun = await F.FunOpen(name, mode);
  const out = await F.FunOpen("out.fits", "w", fun);
  await program(fun, out);
  await F.FunClose(fun);
  await F.FunClose(out);
}
async function reading(name: string, program) {
  const fun = await F.FunOpen(name, "r");
  return Promise.resolve(program(fun)).finally(() => F.FunClose(fun));
}
async function copyRows(fun, out) {
  for (let batch; (batch = await F.FunTableRowGet(fun, null, 4)); )
    await F.FunTableRowPut(out, batch.rows, batch.nrow, 0);
}

describe("rows", () => {
  const N = Array.from({ length: 3000 }, (_, i) => i);
  // Rows this wide make three batches of the scan.
  save("wide.fits", tableFile({ N: ["J", N], TWICE: ["D", N.map((n) => 2 * n)], PAD: ["900A", N.map(String)] }));

  test.each([1, 2, 3])("a merge pairs the right rows, however they are cut up (seed %d)", async (seed) => {
    const { whole } = dice(seeded(seed));
    const expected: number[] = [];
    let seen = 0;
    await convert("wide.fits[n%3!=0]", async (fun, out) => {
      F.FunColumnSelect(fun, "merge=update", ["twice", "J", "rw"], ["$n", "J", "rw"]);
      for (
        let batch, maxrow;
        (batch = await F.FunTableRowGet(fun, null, (maxrow = whole(1, 900))));
        seen += batch.nrow
      ) {
        expect(batch.nrow).toBe(Math.min(maxrow, 2000 - seen));
        for (const row of batch.rows) row.twice *= -1;
        for (let puts = whole(1, 6); puts > 0; puts--) {
          const index = whole(1, batch.nrow) - 1;
          const rows = batch.rows.slice(index, index + whole(1, 400));
          await F.FunTableRowPut(out, rows, rows.length, index);
          expected.push(...rows.map((row) => row.$n - 1));
        }
      }
      await expect(F.FunTableRowPut(out, [{}], 1, 900)).rejects.toEqual(coded("BAD_ARGUMENT", /cannot merge/));
    });
    // `$n` is written as N, so it takes that column's place.
    expect(await table("out.fits")).toEqual({
      N: expected.map((n) => n + 1),
      TWICE: expected.map((n) => -2 * n),
      PAD: expected.map(String),
    });
  });

  test("FUN_RAWBUF carries a row over to the next batch", async () => {
    await convert("obs.fits", async (fun, out) => {
      F.FunColumnSelect(fun, "merge=update", ["pi", "J", "rw"]);
      let saved: Uint8Array | undefined;
      for (let batch; (batch = await F.FunTableRowGet(fun, null, 2)); ) {
        const [records, size] = F.FunInfoGet(fun, F.FUN_RAWBUF, F.FUN_RAWSIZE);
        if (saved) {
          F.FunInfoPut(fun, F.FUN_RAWBUF, saved);
          await F.FunTableRowPut(out, batch.rows, 1, 0);
          F.FunInfoPut(fun, F.FUN_RAWBUF, records);
        }
        await F.FunTableRowPut(out, batch.rows.slice(1), 1, 0);
        (saved ??= new Uint8Array(size)).set(records.subarray(size));
      }
    });
    expect(await table("out.fits")).toMatchObject({ PI: [20, 30, 40, 50, 60], ENERGY: [0.5, 1.5, 2.5, 3.5, 4.5] });
  });

  const KINDS = save(
    "kinds.fits",
    tableFile({
      BITS: ["16X", [[0x81, 0x02]]],
      FLAG: ["L", [true]],
      BIG: ["K", [2n ** 62n + 1n]],
      NAME: ["4A", ["ab"]],
      HALF: ["I", [3], { TSCAL: 0.5 }],
      VEC: ["2E", [[1.5, 2.5]]],
      ["__proto__"]: ["B", [7]],
    }),
  );

  test("the default selection holds every kind of column, and writes it back", async () => {
    const { rows } = await reading(KINDS, (fun) => F.FunTableRowGet(fun, null, 5));
    expect(Object.values(rows[0])).toEqual([
      Uint8Array.of(0x81, 2),
      true,
      2n ** 62n + 1n,
      "ab",
      1.5,
      Float32Array.of(1.5, 2.5),
      7,
    ]);
    await convert(KINDS, copyRows);
    expect(await table("out.fits")).toEqual(await table(KINDS));
  });

  test.each([
    ["2B", Uint8Array.of(0x81, 2)],
    ["I", 0x8102 - 0x10000],
    ["J", 0x8102],
    ["2J", Int32Array.of(0x81, 2)],
    ["B", 0x81],
  ])("16X read as %s", async (type, expected) => {
    await convert(KINDS, async (fun, out) => {
      F.FunColumnSelect(fun, "merge=update", ["bits", type, "rw"]);
      const { rows } = await F.FunTableRowGet(fun, null, 1);
      expect(rows[0].bits).toEqual(expected);
      await F.FunTableRowPut(out, rows, 1, 0);
    });
    expect((await table("out.fits")).BITS).toEqual([0x8102]);
  });

  test("a column with whole scaling is a J, and is written back as it was stored", async () => {
    await convert(save("tens.fits", tableFile({ X: ["I", [32767], { TSCAL: 10, TZERO: 1 }] })), (fun, out) => {
      expect(F.FunColumnLookup(fun, "x")).toMatchObject({ type: "J", width: 4 });
      return copyRows(fun, out);
    });
    expect([await table("out.fits"), (await header("out.fits")).get("TSCAL1")]).toEqual([{ X: [327671] }, 10]);
  });

  test("variable columns pass through the default selection and a merge", async () => {
    const output = await create("lists.fits");
    const lists = { N: [1, 2, 3], V: [[1, 2], [], [3]] };
    await (
      await output.table([
        { name: "N", type: "i16", repeat: 1 },
        { name: "V", type: "f32", repeat: 0, variable: true },
      ])
    ).write(lists);
    await output.close();
    for (const merges of [false, true]) {
      await convert(
        "lists.fits",
        (fun, out) => (merges && F.FunColumnSelect(fun, "merge=update", ["n", "D", "rw"]), copyRows(fun, out)),
      );
      expect(await table("out.fits")).toEqual(lists);
    }
  });

  test("text with empty cells passes through a merge", async () => {
    await convert(
      save("text.csv", "id,name,flux\n1,Vega,2.5\n2,Sirius B,\n"),
      (fun, out) => (F.FunColumnSelect(fun, "merge=append", ["z", "J", "w"]), copyRows(fun, out)),
    );
    expect(await table("out.fits")).toEqual({ ID: [1, 2], NAME: ["Vega", "Sirius B"], FLUX: [2.5, NaN], z: [0, 0] });
  });

  test("values take the selected type first, and new columns get its limits", async () => {
    await convert("obs.fits[pi=10]", async (fun, out) => {
      F.FunColumnSelect(
        fun,
        "merge=update",
        ["energy", "J", "rw"],
        ["a", "D:10", "w"],
        ["s", "2A", "w"],
        ["k", "K", "w"],
        ["l", "L", "w"],
      );
      expect((await F.FunTableRowGet(fun, null, 1)).rows).toEqual([{ energy: 0, a: 0, s: "", k: 0n, l: false }]);
      await expect(F.FunTableRowPut(out, [{ energy: 1 }], 1, 0)).rejects.toEqual(coded("BAD_ARGUMENT", /column a /));
      const row = { energy: 7.9, a: 1n, s: "ab ", k: 5, l: true };
      await expect(F.FunTableRowPut(out, [{ ...row, s: "abc" }], 1, 0)).rejects.toEqual(
        coded("BAD_ARGUMENT", /too few/),
      );
      await F.FunTableRowPut(out, [row], 1, 0);
    });
    expect(await table("out.fits")).toMatchObject({ ENERGY: [7], a: [1], s: ["ab"], k: [5n], l: [true] });
    const cards = await header("out.fits");
    expect(["TLMIN5", "TLMAX5", "TDBIN5"].map((key) => cards.get(key))).toEqual([0.5, 10.5, 1]);
  });

  test.each([
    ["pi $region $y $n", { PI: [20, 30], REGION: [1, 1], Y: [3, 3], N: [2, 3] }],
    ["energy + -$x -pi", { ENERGY: [1.5, 2.5], Y: [3, 3] }],
    [null, { PI: [20, 30] }],
  ])("the activation list %s", async (list, expected) => {
    await convert("obs.fits[circle(2,3,0.5)]", (fun, out) => (F.FunColumnActivate(fun, list), copyRows(fun, out)));
    expect(Object.entries(await table("out.fits"))).toEqual(Object.entries(expected));
  });

  test("activation orders a merge, and lookups show C's table of columns", async () => {
    await convert("obs.fits[pi=10]", (fun, out) => {
      F.FunColumnSelect(fun, "merge=replace", ["pi", "D", "rw"], ["e", "@2E", "w"], ["$region", "J", "r"]);
      const listed = () =>
        F.FunInfoGet(fun, F.FUN_COLS)[0]
          .map(({ name, mode }) => `${name}:${mode}`)
          .join(" ");
      expect(listed()).toBe("X:19 Y:19 PI:51 ENERGY:19 $REGION:24 $N:24 PI:25 e:21 $REGION:9");
      expect(F.FunColumnLookup(fun, "E")).toEqual({ index: 8, name: "e", type: "E", mode: 21, n: 2, width: 8 });
      expect([
        F.FunColumnLookup(fun, null, 1).name,
        F.FunColumnLookup(fun, null, 9),
        F.FunColumnLookup(fun, "z"),
      ]).toEqual(["Y", null, null]);
      F.FunColumnActivate(fun, "e pi x");
      return copyRows(fun, out);
    });
    expect(Object.entries(await table("out.fits"))).toEqual([
      ["e", [[0, 0]]],
      ["PI", [10]],
      ["X", [1]],
    ]);
  });

  test("a replaced column stays at the end when others are left out", async () => {
    await convert("obs.fits", (fun, out) => {
      F.FunColumnSelect(fun, "merge=replace", ["x", "D", "rw"]);
      F.FunColumnActivate(fun, "-y -nosuch");
      return copyRows(fun, out);
    });
    expect(Object.keys(await table("out.fits"))).toEqual(["PI", "ENERGY", "X"]);
    expect(warnings).toEqual([]);
  });

  test("the selection may change between reads", async () => {
    await reading("obs.fits", async (fun) => {
      await F.FunTableRowGet(fun, null, 4);
      F.FunColumnSelect(fun, "org=soa", ["pi", "B", "r"]);
      expect(await F.FunTableRowGet(fun, null, 4)).toEqual({ rows: { pi: Uint8Array.of(50, 60) }, nrow: 2 });
    });
  });

  test("FUN_IFUN0 adds another input's rows to the table, and FUN_IFUN starts the next", async () => {
    await convert("obs.fits[pi=10]", async (fun, out) => {
      F.FunColumnSelect(fun, "merge=update", ["pi", "J", "rw"]);
      await copyRows(fun, out);
      for (const key of [F.FUN_IFUN0, F.FUN_IFUN]) {
        await reading("obs.fits[pi=60]", (other) => (F.FunInfoPut(out, key, other), copyRows(other, out)));
      }
    });
    expect([(await table("out.fits[1]")).ENERGY, (await table("out.fits[2]")).ENERGY]).toEqual([[0.5, 5.5], [5.5]]);
  });

  test("an output may close after its reference, and still gets the later extensions", async () => {
    await convert("obs.fits", copyRows, "rC");
    expect(await names("out.fits")).toEqual(["-", "FLAT", "EVENTS", "GTI"]);
    expect(await table("out.fits")).toEqual(EVENT_COLUMNS);
  });
});

describe("images", () => {
  test.each([
    [2 ** 27, 1],
    [32, 2],
  ])("with %d bytes of memory a table is binned in %d passes", async (memoryBytes, passes) => {
    const bytes = readFileSync(path("obs.fits"));
    let reads = 0;
    async function read(into: Uint8Array, position: number) {
      if (into.length === 6 * 12) reads++;
      return bytes.copy(into, 0, Math.min(position, bytes.length));
    }
    const source: Source = { name: "counted", size: bytes.length, access: "random", read, async close() {} };
    const storage = {
      kind: "storage",
      name: "counted",
      apiVersion: 1,
      claims: () => true,
      open: async () => source,
    } as const;
    const own = createClassic(createToolkit([storage, ...defaultPlugins()], { limits: { memoryBytes } }));
    const fun = await own.FunOpen("counted", "r");
    const rows = [];
    for (let y = own.FUN_YMAX(fun); y > 0; y--) rows.unshift(...(await own.FunImageRowGet(fun, null, y, y)));
    expect(rows).toEqual([1, 0, 1, 0, 0, 0, 0, 1, 0, 2, 0, 0, 0, 0, 0, 1]);
    expect(reads).toBe(passes);
    expect([...(await own.FunImageRowGet(fun, null, 2, 3))]).toEqual(rows.slice(4, 12));
  });

  test("rows and their mask can be read in turn, and bitpix= holds for later calls", async () => {
    await reading("image.fits[image;box(2,2,1,1);box(4,2,1,1)]", async (fun) => {
      expect(await F.FunImageRowGet(fun, null, 2, 2, "mask=all, bitpix=16")).toEqual(Int16Array.of(0, 1, 0, 2));
      expect(await F.FunImageRowGet(fun, new Int16Array(5).fill(9), 2, 2)).toEqual(Int16Array.of(0, 6, 0, 8, 9));
    });
  });

  test("mask=transparent bins the rows that fail the filter too", async () => {
    const all = await reading("obs.fits", (fun) => F.FunImageGet(fun));
    await reading("obs.fits[x==1]", async (fun) => {
      expect(await F.FunImageRowGet(fun, null, 1, 4)).not.toEqual(all);
      expect(await F.FunImageRowGet(fun, null, 1, 4, "mask=transparent")).toEqual(all);
      expect(await F.FunImageGet(fun, null, "mask=transparent")).toEqual(all);
    });
  });

  test.each(["whole", "by rows"])("NaN that is read as an integer is written as BLANK, %s", async (how) => {
    await convert(save("n.fits", imageHdu(-32, [1, 2], [-32768, NaN])), async (fun, out) => {
      if (how === "whole") return F.FunImagePut(out, await F.FunImageGet(fun, null, "bitpix=16"), 0, 0, 0);
      for (const y of [1, 2])
        await F.FunImageRowPut(out, await F.FunImageRowGet(fun, null, y, y, "bitpix=16"), y, y, 0, 0, 0);
    });
    expect((await header("out.fits")).get("BLANK")).toBe(-32767);
    expect(await reading("out.fits", (fun) => F.FunImageGet(fun, null, "bitpix=-32"))).toEqual(
      Float32Array.of(-32768, NaN),
    );
  });

  test("a misspelt keyword of a plist is refused", async () => {
    await expect(reading("image.fits", (fun) => F.FunImageGet(fun, null, "bitpx=-32"))).rejects.toThrow(/bitpx/);
  });

  test("a loop over extensions keeps those that are only a header", async () => {
    const events = tableFile({ A: ["J", [1, 2]] }).subarray(2880);
    const name = save("bare.fits", Buffer.concat([imageHdu(8, [], [], { OBJECT: "M 31" }), events]));
    const out = await F.FunOpen("out.fits", "w");
    for (const index of [0, 1, 0]) {
      await reading(`${name}[${index}]`, async (fun) => {
        F.FunInfoPut(out, F.FUN_IFUN, fun);
        if (index === 0) await F.FunParamPuti(out, "MINE", 0, 7, "", 1);
        else await copyRows(fun, out);
        await F.FunFlush(out);
      });
    }
    await F.FunClose(out);
    for (const [index, expected] of [
      ["M 31", 7],
      [undefined, undefined],
      ["M 31", 7],
    ].entries()) {
      const cards = await header(`out.fits[${index}]`);
      expect([cards.get("OBJECT"), cards.get("MINE")]).toEqual(expected);
    }
    expect(warnings).toEqual([]);
  });

  test("scaled pixels keep their fractions, and unsigned ones come whole", async () => {
    expect(
      await reading(save("s.fits", imageHdu(16, [2, 1], [3, 5], { BSCALE: 0.5 })), (fun) => F.FunImageGet(fun)),
    ).toEqual(Float64Array.of(1.5, 2.5));
    await convert(save("u.fits", imageHdu(16, [2, 1], [32767, -32768], { BZERO: 32768 })), async (fun, out) => {
      expect(F.FunInfoGet(fun, F.FUN_BITPIX, F.FUN_SECT_BITPIX, F.FUN_SCALED, F.FUN_BZERO)).toEqual([
        16,
        -16,
        true,
        32768,
      ]);
      await F.FunImagePut(out, await F.FunImageGet(fun), 0, 0, 0);
    });
    expect(await pixels("out.fits")).toEqual([65535, 0]);
  });

  test("convert=false takes big-endian data", async () => {
    const bytes = Uint8Array.of(1, 2, 255, 254);
    await convert("image.fits", async (_, out) => {
      await F.FunImageRowPut(out, bytes, 1, 1, 2, 2, 16, "convert=false");
      await F.FunImageRowPut(out, new Int16Array(bytes.buffer), 2, 2, 0, 0, 0, "convert=false");
      await expect(F.FunImageRowPut(out, new Int16Array(3), 1, 1, 3, 2, 16)).rejects.toEqual(
        coded("BAD_ARGUMENT", /under way/),
      );
    });
    expect(await pixels("out.fits")).toEqual([258, -2, 258, -2]);
  });

  test("a table's WCS is that of the whole image, or of its columns", async () => {
    await reading("obs.fits[2:3,2:3,bincols=(x:0:5,y:0:5)]", (fun) => {
      const [wcs, wcs0] = F.FunInfoGet(fun, F.FUN_WCS, F.FUN_WCS0);
      expect(F.wcs2pix(wcs, 150, 2)).toEqual({ xpix: expect.closeTo(3, 9), ypix: expect.closeTo(3, 9), offscl: false });
      expect(F.pix2wcs(wcs0, 2, 2)).toEqual({ xpos: expect.closeTo(150, 9), ypos: expect.closeTo(2, 9) });
      expect([2.03, 2.04].map((dec) => F.wcs2pix(wcs0, 150, dec).offscl)).toEqual([false, true]);
    });
  });

  test.each(["obs.fits[0]", "obs.fits[GTI]"])("%s has no image, but answers every key", async (name) => {
    await reading(name, (fun) => {
      const keys = Object.entries(F).filter(([key, value]) => key.startsWith("FUN_") && typeof value === "object");
      const info = Object.fromEntries(keys.map(([key, value]) => [key, F.FunInfoGet(fun, value)[0]]));
      expect(info).toMatchObject({
        FUN_DIM1: 0,
        FUN_SECT_DIM2: 0,
        FUN_WCS: null,
        FUN_BINCOLS: null,
        FUN_RAWBUF: null,
        FUN_FNAME: name,
      });
      expect(Object.values(info)).not.toContain(undefined);
    });
  });
});

describe("parameters", () => {
  test("an inherited card or a column's can be changed, before and after the rows", async () => {
    await convert("obs.fits", async (fun, out) => {
      expect(F.FunParamGets(out, "OBJECT", 0, null)).toEqual({ value: null, got: 0 });
      expect(await F.FunParamPuts(out, "OBJECT", 0, "O'Hara", null, 0)).toBe(true);
      await F.FunParamPuts(out, null, 0, "NGOOD", "to come", 0);
      await copyRows(fun, out);
      expect([F.FunParamGetd(out, "EXPOSURE", 0, 0).value, F.FunParamGeti(out, "NAXIS", 2, 0).value]).toEqual([
        10.5, 6,
      ]);
      expect(await F.FunParamPuti(out, "TLMAX", 1, 8, null, 0)).toBe(true);
      expect([
        await F.FunParamPuti(out, "NGOOD", 0, 6, null, 1),
        await F.FunParamPuti(out, "TLMAX", 3, 8, null, 2),
      ]).toEqual([false, false]);
      await F.FunFlush(out);
      expect(await F.FunParamPuti(out, "NGOOD", 0, 6, null, 2)).toBe(true);
      await F.FunParamPutd(out, "EXPOSURE", 0, 4, 1, null, 1);
      await F.FunParamPutb(out, "LOST", 0, true, null, 1);
    });
    const cards = await header("out.fits");
    expect(["OBJECT", "TLMAX1", "NGOOD", "EXPOSURE"].map((key) => cards.get(key))).toEqual(["O'Hara", 8, 6, 4]);
    expect(warnings).toEqual([expect.stringMatching(/LOST was put after the last extension/)]);
  });

  test("those put after a flush go to the next extension", async () => {
    await convert("image.fits", async (_, out) => {
      for (const name of ["ONE", "TWO"]) {
        await F.FunParamPuts(out, "EXTNAME", 0, name, null, 1);
        await F.FunImagePut(out, Uint8Array.of(1), 1, 1, 8);
        await F.FunFlush(out);
      }
    });
    expect(await names("out.fits")).toEqual(["ONE", "TWO"]);
  });

  test("names are case-sensitive, may be long, and a long string spans lines", async () => {
    const text = "x".repeat(100);
    await convert("image.fits", async (_, out) => {
      await F.FunParamPuts(out, "object", 0, text, null, 1);
      await F.FunParamPuti(out, "ESO DET NX", 0, 2.9, null, 1);
      await F.FunImagePut(out, Uint8Array.of(1), 1, 1, 8);
    });
    await reading("out.fits", (fun) => {
      const get = (name: string) => F.FunParamGets(fun, name, 0, null).value;
      expect(["OBJECT", "object", "Object", "HIERARCH ESO DET NX"].map(get)).toEqual(["M31", text, null, "2"]);
      expect(F.FunParamGeti(F.FUN_PRIMARY(fun), "NAXIS", 0, -1)).toEqual({ value: -1, got: 0 });
      let lines = "";
      for (let n = 1, line; (line = F.FunParamGets(fun, null, n, null).value); n++) lines += line;
      expect(lines).toBe(readFileSync(path("out.fits"), "latin1").slice(0, lines.length));
      expect(lines.trimEnd()).toMatch(/END$/);
    });
  });
});
