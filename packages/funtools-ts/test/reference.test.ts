import { readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { chunkReader, realCard, streamSource } from "@funtools-ts/core";
import { Header, keepRows, makeCard, verifyFile } from "funtools-ts";
import { describe, expect, test } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import {
  AFTER,
  all,
  BEFORE,
  coded,
  EVENT_COLUMNS,
  IMAGE,
  OBSERVATION,
  PRIMARY,
  workspace,
} from "./library-fixtures.js";

const { open, create, path, save, header, table, pixels, names, look, files, host } = workspace();
const bytesOf = (name: string) => readFileSync(path(name));

/** Writes an output from an input with that reference. */
async function derive(input, output: string, write, options = {}) {
  const handle = typeof input === "string" ? await open(input) : input;
  const out = await create(output, { reference: handle, ...options });
  try {
    await write(out, handle);
    await out.close();
  } finally {
    await out.abort();
    await handle.close();
  }
}
const asTable = (out, handle) => out.writeTable(handle);
const asImage = (out, handle) => out.writeImage(handle);
const values = (cards: Header, ...keys: string[]) => keys.map((key) => cards.get(key));

describe("an output inherits", () => {
  test("from a table to an image: the WCS of the binning columns, and no column's card", async () => {
    await derive("obs.fits[*,*,2]", "binned.fits", asImage);
    const cards = await header("binned.fits");
    // x = 2 is the upper pixel of the first block, whose centre is 1.
    expect(values(cards, "OBJECT", "CTYPE1", "CRPIX1", "CDELT2", "LTM1_1")).toEqual([
      "M13",
      "RA---TAN",
      1.25,
      0.02,
      0.5,
    ]);
    expect(cards.cards.filter(({ key }) => /^(T[A-Z]+\d+|TFIELDS|XTENSION|EXTNAME)$/.test(key))).toEqual([]);
    expect(await pixels("binned.fits")).toEqual([1, 2, 2, 1]);
  });

  test("from an image to a table: all that does not describe pixels", async () => {
    await derive("image.fits", "listed.fits", async (out) => (await out.table({ N: "J" })).write({ N: [7] }));
    const cards = await header("listed.fits");
    expect(values(cards, "OBJECT", "EXTNAME", "BITPIX")).toEqual(["M31", "EVENTS", 8]);
    expect(["BUNIT", "CRPIX1", "SIMPLE"].filter((key) => cards.has(key))).toEqual([]);
  });

  test("column cards under their new numbers", async () => {
    await derive("obs.fits", "moved.fits", (out, events) => out.writeTable(events, { columns: "energy $y" }));
    const cards = await header("moved.fits");
    expect(values(cards, "TUNIT1", "TTYPE2", "TCTYP2", "TCRVL2", "TCTYP1", "TDMIN3")).toEqual([
      "keV",
      "Y",
      "DEC--TAN",
      2,
      undefined,
      undefined,
    ]);
  });

  test("the size and type of the reference's section, unless they are given", async () => {
    await derive("image.fits[2:3,*]", "sized.fits", async (out) => {
      expect(await out.image()).toMatchObject({ shape: [2, 3], type: "i32" });
      expect(await out.image({ type: "f32", width: 5 })).toMatchObject({ shape: [5, 3], type: "f32" });
    });
    expect(values(await header("sized.fits"), "CRPIX1")).toEqual([1]);
    expect(await pixels("sized.fits")).toEqual([0, 0, 0, 0, 0, 0]);
  });

  test("nothing that the program has set itself", async () => {
    await derive("obs.fits", "own.fits", (out, events) => (out.header.set("OBJECT", "M92"), out.writeTable(events)));
    expect((await header("own.fits")).cards.filter(({ key }) => key === "OBJECT").map(({ value }) => value)).toEqual([
      "M92",
    ]);
  });

  test("the scaling of stored pixels, but not of values", async () => {
    save("scaled.fits", imageHdu(16, [2, 1], [1, -3], { BSCALE: 0.5, BZERO: 100, BLANK: -3 }));
    await derive("scaled.fits", "same.fits", asImage);
    expect(values(await header("same.fits"), "BITPIX", "BSCALE", "BZERO", "BLANK")).toEqual([16, 0.5, 100, -3]);
    await derive("scaled.fits", "real.fits", async (out, image) => out.writeImage(await image.image()));
    expect(values(await header("real.fits"), "BITPIX", "BSCALE", "BLANK")).toEqual([-64, undefined, undefined]);
    for (const name of ["same.fits", "real.fits"]) expect(await pixels(name)).toEqual([100.5, NaN]);
  });

  test("NaN as the reference's BLANK in an integer image", async () => {
    save("blank.fits", imageHdu(16, [2, 1], [1, -3], { BLANK: -3 }));
    await derive("blank.fits", "blanked.fits", async (out) =>
      (await out.image()).writeRows(Float32Array.of(NaN, 2), 0),
    );
    expect(await pixels("blanked.fits")).toEqual([-3, 2]);
  });

  test.each([
    ["obs.fits[pi>20]", asTable],
    ["obs.fits", asImage],
    ["image.fits[2:3,*]", asImage],
  ])("right checksums from %s", async (name, write) => {
    await derive(name, "summed.fits", async (out, handle) => {
      await write(out, handle);
      out.header.set("OBJECT", "changed");
    });
    expect((await look("summed.fits", verifyFile)).at(-1)).toMatchObject({ checksum: true, datasum: true });
  });
});

describe("the other extensions", () => {
  async function* chunks() {
    for (let at = 0; at < OBSERVATION.length; at += 1000) yield OBSERVATION.subarray(at, at + 1000);
  }
  const pipe = () => streamSource(() => chunkReader(chunks()), { name: "pipe", host });

  function expectCopied(bytes: Buffer) {
    expect(bytes.subarray(0, PRIMARY.length + BEFORE.length).equals(Buffer.concat([PRIMARY, BEFORE]))).toBe(true);
    expect(bytes.subarray(-AFTER.length).equals(AFTER)).toBe(true);
  }

  test.each([
    ["a file", () => open("obs.fits[EVENTS+,pi>40]")],
    ["gzip", () => open(`${save("obs.fits.gz", gzipSync(OBSERVATION))}[EVENTS+,pi>40]`)],
    ["a pipe", () => open(pipe(), { copyOthers: true, filter: "pi>40" })],
  ])("come byte for byte from %s", async (_, opened) => {
    await derive(await opened(), "all.fits", asTable);
    expectCopied(bytesOf("all.fits"));
    expect(await names("all.fits")).toEqual(["-", "FLAT", "EVENTS", "GTI"]);
    expect((await table("all.fits")).PI).toEqual([50, 60]);
  });

  test("go into gzip", async () => {
    await derive("obs.fits[EVENTS+]", "all.fits.gz", asTable);
    expectCopied(gunzipSync(bytesOf("all.fits.gz")));
  });

  test("are copied if the input closes first", async () => {
    await derive("obs.fits[EVENTS+]", "late.fits", async (out, events) => {
      await out.writeTable(events);
      await events.close();
    });
    expectCopied(bytesOf("late.fits"));
  });

  test("are not copied unless asked for", async () => {
    await derive("obs.fits", "one.fits", asTable);
    await derive(await open("obs.fits[EVENTS+]", { copyOthers: false }), "two.fits", asTable);
    for (const name of ["one.fits", "two.fits"]) expect(await names(name)).toEqual(["-", "EVENTS"]);
  });

  test("come once on demand, and more may follow", async () => {
    await derive("obs.fits[EVENTS+]", "more.fits", async (out, events) => {
      await out.writeTable(events);
      await out.copyRemaining();
      await out.copyRemaining();
      out.header.set("EXTNAME", "BINNED");
      await out.writeImage(events);
    });
    expect(await names("more.fits")).toEqual(["-", "FLAT", "EVENTS", "GTI", "BINNED"]);
  });

  test("are re-encoded from another format", async () => {
    save("two.txt", "a\tb\n-\t-\n1\t2\n3\t4\n\f\nc\n-\n5.5\n");
    await derive("two.txt[1+,a>1]", "two.fits", asTable);
    expect([await table("two.fits[1]"), await table("two.fits[2]")]).toEqual([{ A: [3], B: [4] }, { C: [5.5] }]);
  });

  test.each(["all.csv", "all.bin[EVENTS()]"])("are refused by %s, which leaves no file", async (name) => {
    const before = files();
    await expect(derive("obs.fits[GTI+]", name, asTable)).rejects.toThrow(/image/);
    save("tail.fits", Buffer.concat([tableFile({ A: ["J", [1]] }), AFTER]));
    await expect(derive("tail.fits[1+]", name, asTable)).rejects.toEqual(coded("UNSUPPORTED", /holds one table/));
    expect(files().filter((file) => !before.includes(file) && file !== "tail.fits")).toEqual([]);
  });

  test("an empty primary header is no obstacle to a format of one table", async () => {
    await derive(`${save("lone.fits", tableFile({ A: ["J", [1, 2]] }))}[1+]`, "lone.csv", asTable);
    expect(await table("lone.csv")).toEqual({ A: [1, 2] });
  });

  test("give way to an attached table", async () => {
    const columns = [{ name: "START", type: "f64", repeat: 1 }] as const;
    const [batch] = await look("obs.fits[GTI,start>0]", async (gti) => {
      for await (const rows of gti.scan({ columns: [0] })) return [keepRows(gti.columns, rows)];
      return [];
    });
    const attached = (EXTNAME: string, replaces?: number) => ({
      header: Header.from({ EXTNAME }),
      columns,
      batch,
      replaces,
    });
    await derive("obs.fits[EVENTS+]", "attached.fits", async (out, events) => {
      out.attach(attached("LAST"));
      await out.writeTable(events);
      expect(() => out.attach(attached("LATE", 1))).toThrow(coded("BAD_STATE"));
      out.attach(attached("NEWGTI", 3));
    });
    expect(await names("attached.fits")).toEqual(["-", "FLAT", "EVENTS", "NEWGTI", "LAST"]);
    expect(await table("attached.fits[NEWGTI]")).toEqual({ START: [10] });
  });
});

describe("a change of reference", () => {
  test("with copyReference rebuilds the file, whatever the filter", async () => {
    const out = await create("rebuilt.fits");
    for (const part of ["[0]", "[1][1:2,1:1]", "[2,pi>40]", "[3]"]) {
      const handle = await open(`obs.fits${part}`);
      out.setReference(handle);
      await handle.close();
      await out.copyReference();
    }
    await out.close();
    expect(bytesOf("rebuilt.fits").equals(OBSERVATION)).toBe(true);
  });

  test("with copyReference gives all rows to another format", async () => {
    await derive("obs.fits[pi>40]", "whole.csv", (out) => out.copyReference());
    expect(await table("whole.csv")).toEqual(EVENT_COLUMNS);
  });

  test("starts an extension with the new header alone", async () => {
    await derive("obs.fits", "pair.fits", async (out, events) => {
      out.header.set("FIRST", true);
      await out.writeTable(events);
      await look("image.fits", (image) => (out.setReference(image), out.writeImage(image)));
    });
    expect(values(await header("pair.fits[2]"), "XTENSION", "OBJECT", "FIRST", "EXPOSURE")).toEqual([
      "IMAGE",
      "M31",
      undefined,
      undefined,
    ]);
  });
});

describe("append mode", () => {
  test("keeps the old bytes and adds an extension", async () => {
    await derive("obs.fits[pi<30]", save("grown.fits", IMAGE), asTable, { append: true });
    expect(bytesOf("grown.fits").subarray(0, IMAGE.length).equals(IMAGE)).toBe(true);
    expect((await table("grown.fits[1]")).PI).toEqual([10, 20]);
  });

  test("may add to the input itself, and makes a file that is missing", async () => {
    await derive(save("self.fits", IMAGE), "self.fits", asImage, { append: true });
    await derive("image.fits", "fresh.fits", asImage, { append: true });
    expect([await names("self.fits"), await names("fresh.fits")]).toEqual([["-", "IMAGE"], ["-"]]);
  });
});

describe("parameters", () => {
  const LONG = `it's ${"a long 'quoted' text, ".repeat(12)}ending in &`;

  test("hard text can neither break a card nor add one", async () => {
    const injection = `x'\n${"END".padEnd(80)}EVIL    =                    1`;
    await derive("obs.fits", "cards.fits", async (out, events) => {
      out.header.set("LONG", LONG);
      out.header.set("ESO DET CHIP GAIN", 1.5, "e/ADU");
      out.header.set("OBSERVER", "Émilie du Châtelet", "née\nBreteuil");
      out.header.set("SCRIPT", injection, injection);
      out.header.set("HISTORY", "one\nEND");
      out.header.set("LAST", 2n ** 63n - 1n);
      await out.writeTable(events);
    });
    const cards = await header("cards.fits");
    expect(values(cards, "LONG", "ESO DET CHIP GAIN", "OBSERVER", "EVIL", "LAST")).toEqual([
      LONG,
      1.5,
      "Emilie du Chatelet",
      undefined,
      2n ** 63n - 1n,
    ]);
    expect(cards.string("SCRIPT")).toBe(injection.replace("\n", " "));
    expect(cards.toString()).toMatch(/^[ -~]+$/);
    // And they are inherited as they are.
    await derive("cards.fits", "again.fits", asImage);
    expect(values(await header("again.fits"), "LONG", "ESO DET CHIP GAIN")).toEqual([LONG, 1.5]);
  });

  test("after the data a card can change, or take its reserved place, but cannot be added", async () => {
    await derive("obs.fits", "late.fits", async (out, events) => {
      out.header.reserve("NROWS");
      out.primaryHeader.set("ORIGIN", "before");
      await out.writeTable(events);
      out.header.set("NROWS", (await all(events.rows())).length);
      out.header.set("EXPOSURE", 3);
      out.primaryHeader.set("ORIGIN", "after");
      expect(() => out.header.set("NEW", 1)).toThrow(coded("BAD_STATE"));
      expect(() => out.header.set("OBJECT", LONG)).toThrow(coded("BAD_STATE"));
      expect(() => out.header.add(makeCard("HISTORY", "late"))).toThrow(coded("BAD_STATE"));
    });
    expect(values(await header("late.fits"), "NROWS", "EXPOSURE", "OBJECT")).toEqual([6, 3, "M13"]);
    expect((await header("late.fits[0]")).get("ORIGIN")).toBe("after");
  });

  test.each([
    [2.5, 3, "2.500"],
    [0.1, 7, "0.1000000"],
    [0.0999, 2, "9.99E-02"],
    [0, 1, "0.0E+00"],
    [-0.125, 2, "-0.12"],
    [99999999999, 7, "99999999999.0000000"],
    [-1e11, 7, "-1.0000000E+11"],
  ])("%d with %d decimals is %s", (value, decimals, literal) => {
    expect(realCard("V", value, decimals).text.trimEnd()).toBe(`V       = ${literal.padStart(20)}`);
  });
});
