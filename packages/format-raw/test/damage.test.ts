import { gzipSync } from "node:zlib";
import { createToolkit, type Source } from "@funtools-ts/core";
import { fits } from "@funtools-ts/format-fits";
import { describe, expect, test } from "vitest";
import { join } from "node:path";
import { tableFile } from "../../../test/support/fits.js";
import { tempFolder } from "../../../test/support/run.js";
import { raw } from "../src/index.js";

const { open, create } = createToolkit([fits(), raw()]);

function pipe(bytes: Uint8Array): Source {
  const read = async (into: Uint8Array, at: number) => Buffer.from(bytes.subarray(at)).copy(into);
  return { name: "pipe", size: undefined, access: "once", read, close: async () => {} };
}

describe.each([
  ["a file", (bytes) => bytes],
  ["gzip", gzipSync],
  ["a pipe", pipe],
])("%s", (_, as) => {
  const count = async (bytes: number) => {
    let rows = 0;
    for await (const { length } of (await open(as(new Uint8Array(bytes)), { format: "EVENTS(x:I,y:I)" })).scan())
      rows += length;
    return rows;
  };

  test("may not end inside a record", async () => {
    expect(await count(12)).toBe(3);
    await expect(count(11)).rejects.toThrow(/ends 3 bytes into record 3/);
    await expect(count(2 ** 21 + 1)).rejects.toThrow(/into record 524289/);
  });

  test("must hold all of an array, though only a section is read", async () => {
    const corner = async (bytes: number) =>
      (await open(as(new Uint8Array(bytes).fill(7)), { format: "ARRAY(b4)", section: "1:1,1:1" })).image();
    expect([...(await corner(16)).data]).toEqual([7]);
    await expect(corner(15)).rejects.toMatchObject({ code: "TRUNCATED" });
  });
});

describe("writing", () => {
  const folder = tempFolder();
  const file = tableFile({ N: ["I", [1, -9], { TNULL: -9 }], D: ["D", [1, 1e39]] });
  const write = async (fields: string, range?: [number, number]) => {
    const name = `${join(folder, "out.raw")}[EVENTS(${fields})]`;
    await using output = await create(name);
    await output.writeTable(await open(file), { range });
    await output.close();
    await using written = await open(name);
    return written.rowCount;
  };

  test("takes a null only as a float", async () => {
    expect([await write("n:E"), await write("n:I", [0, 1])]).toEqual([2, 1]);
    await expect(write("n:I")).rejects.toThrow(/column N has nulls/);
  });

  test.each([
    ["d:E", /1e\+39 of column D does not fit/],
    ["d:D,n:E@4", /D and N share bytes/],
  ])("refuses %s", async (fields, message) => {
    await expect(write(fields)).rejects.toThrow(message);
  });
});
