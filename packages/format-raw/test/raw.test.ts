import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createToolkit } from "@funtools-ts/core";
import { formatContract } from "@funtools-ts/core/testing";
import { fits } from "@funtools-ts/format-fits";
import { describe, expect, test } from "vitest";
import { imageHdu, tableFile } from "../../../test/support/fits.js";
import { cases, dice, seeded } from "../../../test/support/random.js";
import { tempFolder } from "../../../test/support/run.js";
import { raw } from "../src/index.js";

const hex = (text: string) => Uint8Array.from(Buffer.from(text.replaceAll(" ", ""), "hex"));

async function read(bytes: Uint8Array, format: string, settings = {}, env = {}, warnings: string[] = []) {
  const { open } = createToolkit([raw()], { env, onWarning: (message) => warnings.push(message) });
  const handle = await open(bytes, { format, settings });
  if (handle.kind === "image") return [...(await handle.image({ plane: "all" })).data];
  const rows: unknown[] = [];
  for await (const row of handle.rows()) {
    rows.push(...Object.values(row).map((cell) => (ArrayBuffer.isView(cell) ? Array.from(cell as Uint8Array) : cell)));
  }
  return rows;
}

describe("the contract", () => {
  // Wide enough to make two batches.
  const count = 2500;
  const records = Buffer.alloc(count * 514);
  const table = { I: [], K: [], V: [], S: [] };
  for (let row = 0; row < count; row++) {
    const cells = [(row % 601) - 300, 2n ** 60n + BigInt(row), [row % 65536, 65535], `r${row % 1000}`];
    Object.values(table).forEach((column, i) => column.push(cells[i]));
    records.writeInt16LE(cells[0], row * 514);
    records.writeBigInt64LE(cells[1], row * 514 + 2);
    cells[2].forEach((value, k) => records.writeUInt16LE(value, row * 514 + 10 + 2 * k));
    records.write(cells[3], row * 514 + 14);
  }
  const open = { format: "EVENTS(i:I,k:K,v:2U,s:500A)" };
  for (const { name, run } of formatContract(raw(), { name: "e", bytes: records, open, table, statesLength: false })) {
    test(`EVENTS() ${name}`, run);
  }
  const pixels = Float32Array.from({ length: 35 }, (_, i) => i / 4 - 3);
  const image = { shape: [7, 5], pixels };
  const sample = { name: "a", bytes: new Uint8Array(pixels.buffer), open: { format: "ARRAY(r7.5)" }, image };
  for (const { name, run } of formatContract(raw(), sample)) test(`ARRAY() ${name}`, run);
});

describe("EVENTS()", () => {
  test.each([
    ["B", "ff", 255],
    ["I", "fffe", -2],
    ["U", "fffe", 65534],
    ["J", "fffffffe", -2],
    ["V", "fffffffe", 4294967294],
    ["K", "0020000000000001", 2n ** 53n + 1n],
    ["E", "3fa00000", 1.25],
    ["D", "c004000000000000", -2.5],
  ])("reads %s in both byte orders", async (type, big, value) => {
    expect(await read(hex(big), `EVENTS(a:${type})`, { endian: "big" })).toEqual([value]);
    expect(await read(hex(big).reverse(), `EVENTS(a:${type})`, { endian: "little" })).toEqual([value]);
  });

  test.each([
    [{ bigendian: "true" }, {}, 0x0102],
    [{ endian: '"big"' }, {}, 0x0102],
    [{ bigendian: "false" }, { EVENTS_ENDIAN: "big" }, 0x0201],
    [{ endian: "little" }, { EVENTS_BIGENDIAN: "true" }, 0x0201],
    [{}, { EVENTS_BIGENDIAN: "true" }, 0x0102],
    [{}, { EVENTS_ENDIAN: "little", EVENTS_BIGENDIAN: "true" }, 0x0201],
  ])("takes the byte order from %j before %j", async (settings, env, value) => {
    expect(await read(hex("0102"), "EVENTS(a:I)", settings, env)).toEqual([value]);
  });

  test("takes its description and its skip from the environment", async () => {
    expect(await read(hex("09 0102 0304"), "EVENTS()", {}, { EVENTS: "a:B,b:B", EVENTS_SKIP: "1" })).toEqual([
      1, 2, 3, 4,
    ]);
  });

  test("places a field at its offset, and the next one after it", async () => {
    expect(await read(hex("01 00 02 03 04 00 05 06"), "EVENTS(a:B,b:B@2,c:B)")).toEqual([1, 2, 3, 4, 5, 6]);
  });

  test("reads a logical from a C boolean or a letter", async () => {
    expect(await read(hex("00 01 54 46"), "EVENTS(a:L)")).toEqual([false, true, true, false]);
  });

  test("gives ranges as TLMIN, TLMAX and TDBIN", async () => {
    const { columns } = await createToolkit([raw()]).open(hex(""), { format: "EVENTS(x:I:10,y:E:10,z:J:-2:9:3)" });
    expect(columns).toMatchObject([
      { name: "X", min: 1, max: 10 },
      { name: "Y", min: 0.5, max: 10.5 },
      { name: "Z", min: -2, max: 9, binSize: 3 },
    ]);
  });

  test("align=true warns of a field that a compiler would have padded", async () => {
    const warnings: string[] = [];
    await read(hex(""), "EVENTS(a:I,b:J,c:I)", { align: "true" }, {}, warnings);
    expect(warnings).toEqual([expect.stringMatching(/column B .* byte 2/)]);
  });
});

describe("ARRAY()", () => {
  test.each([
    ["b2", "0080ff01", [0, 128, 255, 1]],
    ["s2.1b", "fffe0001", [-2, 1]],
    ["u2.1l", "feff0100", [65534, 1]],
    ["i1:2b", "9999 fffffffe", [-2]],
    ["F1b", "3fa00000", [1.25]],
    ["d1b", "c004000000000000", [-2.5]],
    ["b1.2.2", "01020304", [1, 2, 3, 4]],
  ])("reads %s", async (text, bytes, pixels) => {
    expect(await read(hex(bytes), `ARRAY(${text})`)).toEqual(pixels);
  });

  test("takes the byte order from its own letter, then the bracket, then the environment", async () => {
    expect(await read(hex("0102"), "ARRAY(s1l)", { endian: "big" })).toEqual([0x0201]);
    expect(await read(hex("0102"), "ARRAY(s1)", { endian: "big" }, { ARRAY_ENDIAN: "little" })).toEqual([0x0102]);
    expect(await read(hex("0102"), "ARRAY()", {}, { ARRAY: "s1", ARRAY_BIGENDIAN: "true" })).toEqual([0x0102]);
  });
});

test.each([
  ["EVENTS()", {}, "SYNTAX", /variable EVENTS/],
  ["EVENTS(x:I,y:Z)", {}, "SYNTAX", /type Z for column Y/],
  ["EVENTS(x:I,y)", {}, "SYNTAX", /Y has no type/],
  ["EVENTS(x:I y:I)", {}, "SYNTAX", /column X/],
  ["EVENTS(x:0I)", {}, "SYNTAX", /no bytes/],
  ["EVENTS(x:999999999999D)", {}, "LIMIT", /record/],
  ["EVENTS(x:I)", { endian: "middle" }, "BAD_ARGUMENT", /big or little/],
  ["EVENTS(x:I)", { skip: "9" }, "TRUNCATED", /9 bytes/],
  ["ARRAY(z2)", {}, "SYNTAX", /type z/],
  ["ARRAY(s)", {}, "SYNTAX", /dimension/],
  ["ARRAY(s0)", {}, "SYNTAX", /cannot be 0/],
  ["ARRAY(s1b:2)", {}, "SYNTAX", /the form is/],
  ["ARRAY(d1000000)", {}, "TRUNCATED", /8000000000000/],
])("refuses %s %j", async (format, settings, code, message) => {
  await expect(read(hex("01020304"), format, settings)).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test("any description reads, or fails with a code", async () => {
  const random = seeded(4);
  const { pick } = dice(random);
  const parts = [..."xy:::,,@.-012 9BIJEDALXCsrbl", "99999999999", "1e400", "x:I", "__proto__"];
  const outcomes = new Set<string>();
  for (let i = 0; i < cases(1500); i++) {
    const text = Array.from({ length: 1 + random() * 7 }, () => pick(parts)).join("");
    const outcome = await read(new Uint8Array(64), `${i % 2 ? "EVENTS" : "ARRAY"}(${text})`).then(
      () => "read",
      (error) => (error.name === "FunError" ? "refused" : `${text}: ${error}`),
    );
    outcomes.add(outcome);
  }
  expect([...outcomes].sort()).toEqual(["read", "refused"]);
});

describe("writing", () => {
  const table = tableFile({
    A: ["I", [1, 300]],
    U: ["I", [-32768, 32767], { TZERO: 32768 }],
    S: ["I", [1, 3], { TSCAL: 0.5 }],
    T: ["2A", ["ab", "c"]],
  });

  const root = tempFolder();

  async function write(input: Uint8Array, name: string) {
    const toolkit = createToolkit([fits(), raw()], { root });
    const handle = await toolkit.open(input);
    const output = await toolkit.create(name, { reference: handle });
    try {
      await (handle.kind === "table" ? output.writeTable(handle) : output.writeImage(handle));
      await output.close();
    } catch (error) {
      await output.abort();
      throw error;
    }
    return readFileSync(join(root, "o"), "hex");
  }

  test.each([
    ["o[EVENTS(),endian=big]", "0001 0000 3fe0000000000000 6162 012c ffff 3ff8000000000000 6320"],
    ["o[EVENTS(s:E,a:J),endian=big,skip=1]", "00 3f000000 00000001 3fc00000 0000012c"],
    ["o[EVENTS(t:3A,u:U@4),endian=little]", "616200 00 0000 632000 00 ffff"],
  ])("%s holds scaled values in the described fields", async (name, bytes) => {
    expect(await write(table, name)).toBe(bytes.replaceAll(" ", ""));
  });

  test("an array takes its described type, skip and byte order", async () => {
    const image = imageHdu(16, [2, 1], [1, -2], { BSCALE: 2 });
    expect(await write(image, "o[ARRAY(i2.1:2b)]")).toBe("000000000002fffffffc");
  });

  test.each([
    [table, "o[EVENTS(a:B)]", /300 of column A does not fit/],
    [table, "o[EVENTS(q:I)]", /no column Q/],
    [table, "o[EVENTS(a:2I)]", /column A has 1/],
    [table, "o[EVENTS(t:2I)]", /column T is string/],
    [table, "o[ARRAY()]", /holds an image/],
    [imageHdu(16, [2, 1], [1, 2]), "o[ARRAY(s2)]", /2 by 1/],
  ])("refuses what would lose data: %#", async (input, name, message) => {
    await expect(write(input, name)).rejects.toThrow(message);
  });
});
