import { gzipSync } from "node:zlib";
import { Header, isFunError, memorySink } from "@funtools-ts/core";
import { describe, expect, it } from "vitest";
import { emptyPrimary, hdu, imageHdu, tableFile, tableHdu } from "../../../test/support/fits.js";
import { cases, dice, seeded } from "../../../test/support/random.js";
import { contents, MIXED, toolkit, withPrimary } from "./support.js";

const { open } = toolkit;

/** The contents of an extension, or the coded error that reading it gives. */
async function outcome(bytes: Uint8Array, extension: number) {
  try {
    return await contents(await open(bytes, { extension }));
  } catch (error) {
    if (isFunError(error) && !error.message.includes("\n")) return error;
    throw error;
  }
}

describe("a file that is cut", () => {
  const random = seeded(8);
  const cuts = [
    ...Array.from({ length: MIXED.length / 2880 }, (_, block) => 2880 * block),
    ...Array.from({ length: cases(60) }, () => Math.floor(random() * MIXED.length)),
  ];

  it.each([
    ["plain", (bytes) => bytes],
    ["gzipped", gzipSync],
  ])("gives all its rows or a coded error (%s)", async (_, pack) => {
    for (const extension of [1, 2, 3, 4]) {
      const whole = await outcome(MIXED, extension);
      expect(whole.length).toBeGreaterThan(0);
      for (const cut of cuts) {
        const result = await outcome(pack(MIXED.subarray(0, cut)), extension);
        if (!isFunError(result)) expect(result, `cut at ${cut}`).toEqual(whole);
        else expect(["TRUNCATED", "NO_EXTENSION", "UNKNOWN_FORMAT"], result.message).toContain(result.code);
      }
    }
  });

  it("says so when a later extension is sought", async () => {
    expect(await outcome(MIXED.subarray(0, MIXED.indexOf("'SCI") + 3000), 3)).toMatchObject({ code: "TRUNCATED" });
  });
});

it("a header with changed values gives data or a coded error", async () => {
  const random = seeded(9);
  const { below, pick } = dice(random);
  const starts = [...MIXED.toString("latin1").matchAll(/[A-Z][A-Z0-9 ]{7}= /g)].map((match) => match.index);
  const values = [
    "-1",
    "0",
    "1",
    "3",
    "64",
    "999",
    "1E30",
    "1.5",
    "4000000000",
    "T",
    "''",
    "'9999J'",
    "'PE'",
    "'QM(9)'",
    "'0A'",
    "'(0)'",
    "'",
    "",
  ];
  let refused = 0;
  for (let round = 0; round < cases(500); round++) {
    const bytes = Buffer.from(MIXED);
    for (let i = 0; i <= round % 3; i++) {
      if (random() < 0.8) bytes.write(pick(values).padEnd(70), pick(starts) + 10, "latin1");
      else bytes[below(bytes.length)] = 256 * random();
    }
    for (const extension of [1, 2, 3, 4]) refused += Number(isFunError(await outcome(bytes, extension)));
  }
  expect(refused).toBeGreaterThan(100);
});

it.each([
  ["BSCALE is 1,5", imageHdu(16, [1], [3], { BSCALE: "1,5" })],
  ["TZERO1 is 3276B", tableFile({ A: ["I", [3], { TZERO: "3276B" }] })],
])("%s is refused, where passing over it would change every value", async (message, bytes) => {
  const handle = await open(bytes);
  await expect(handle.image()).rejects.toThrow(message);
  await expect((await toolkit.create(memorySink())).writeTable(handle)).rejects.toThrow(message);
});

describe("limits", () => {
  it("a string of 100,000 CONTINUE cards is read", () => {
    const text = ["LONG    = '&'", ...Array(100_000).fill(`CONTINUE  '${"x".repeat(60)}&'`), "CONTINUE  ''"];
    expect(Header.parse(text.map((line) => line.padEnd(80)).join("")).string("LONG")?.length).toBe(6_000_000);
  });

  it.each([
    ["an image of a terabyte", imageHdu(8, [1e6, 1e6], [])],
    ["one row of a terabyte", imageHdu(8, [1e12], [])],
    ["a gzipped row of a terabyte", gzipSync(imageHdu(8, [1e12], []))],
    ["a gzipped image of a terabyte", gzipSync(imageHdu(8, [1e6, 1e6], []))],
    ["a table of a terabyte", tableFile({ A: ["D", []] }, { NAXIS2: 2 ** 37 })],
    ["a table row of 8 GB", gzipSync(tableFile({ A: ["1000000000D", []] }, { NAXIS2: 1 }))],
    ["a billion columns", tableFile({ A: ["D", [1]] }, { TFIELDS: 1e9 })],
    ["a trillion rows of no bytes", tableFile({ A: ["0D", []] }, { NAXIS2: 1e12 })],
  ])("%s is refused", async (_, bytes) => {
    const read = async (handle) => {
      for await (const part of handle.kind === "image" ? handle.imageRows() : handle.scan()) return part;
    };
    await expect(open(bytes).then(read)).rejects.toMatchObject({ name: "FunError" });
  });

  it("999 columns, 100,000 cards and 10,000 extensions are read", async () => {
    const columns = Object.fromEntries(Array.from({ length: 999 }, (_, i) => [`C${i}`, ["I", [i]]]));
    const cards = Object.fromEntries(Array.from({ length: 100_000 }, (_, i) => [`K${i}`, i]));
    const filler = hdu({ XTENSION: "IMAGE", BITPIX: 8, NAXIS: 0, PCOUNT: 0, GCOUNT: 1 });
    const handle = await open(Buffer.concat([emptyPrimary(), ...Array(10_000).fill(filler), tableHdu(columns, cards)]));
    expect([handle.index, handle.header.get("K99999"), (await contents(handle))[0].C998]).toEqual([
      10_001, 99_999, 998,
    ]);
  });

  it("columns named __proto__ and constructor are just columns", async () => {
    const table = tableHdu({ A: ["I", [1]], B: ["I", [2]] }, { TTYPE1: "__proto__", TTYPE2: "constructor" });
    expect(Object.entries((await contents(await open(withPrimary(table))))[0])).toEqual([
      ["__proto__", 1],
      ["constructor", 2],
    ]);
  });
});
