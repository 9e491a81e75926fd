import { readFileSync } from "node:fs";
import { type Column, type Handle, isFunError, memorySink, type TableExtension, tableHeader } from "@funtools-ts/core";
import { formatContract } from "@funtools-ts/core/testing";
import * as flechette from "@uwdata/flechette";
import { describe, expect, test } from "vitest";
import { cases, dice, seeded } from "../../../test/support/random.js";
import { arrow, parquet } from "../src/index.js";
import { decompressLz4Frame } from "../src/ipc/lz4-frame.js";
import {
  CARDS,
  countingSource,
  EVERY_KIND,
  storedCells,
  storedCellsOf,
  tableOf,
  toolkit,
  variableOf,
  warnings,
  write,
} from "./support.js";

const random = seeded(7);
const { below } = dice(random);

async function expectEveryKind(handle: Handle): Promise<void> {
  const { columns, batch } = EVERY_KIND;
  expect(handle.header.toString()).toBe(tableHeader(columns, { rowCount: 3, cards: CARDS }).toString());
  expect(await storedCellsOf(handle)).toEqual(storedCells(columns, batch));
}

async function valuesOf(handle: Handle, name: string): Promise<unknown[]> {
  const values: unknown[] = [];
  for await (const row of handle.rows({ [name]: "auto" })) values.push(row[name]);
  return values.map((value) => (ArrayBuffer.isView(value) ? [...(value as Float64Array)] : value));
}

describe.each(["t.parquet", "t.arrow", "t.arrows"])("%s", async (name) => {
  const small = await write(name, EVERY_KIND);

  test("every kind of column, and the header, read back as they were stored", async () => {
    await expectEveryKind(await toolkit.open(small));
  });

  const sample = { name, bytes: small, table: {}, statesLength: name !== "t.arrows" };
  const [a, b] = [Int32Array.from({ length: 500 }, () => below(1000)), Float64Array.from({ length: 500 }, random)];
  sample.table = { a, b };
  sample.bytes = await write(
    name,
    tableOf(500, [
      [{ name: "a", type: "i32", repeat: 1 }, a],
      [{ name: "b", type: "f64", repeat: 1 }, b],
    ]),
  );
  for (const check of formatContract(name === "t.parquet" ? parquet() : arrow(), sample)) test(check.name, check.run);

  test("random tables read back", async () => {
    const words = (length: number): Uint32Array => Uint32Array.from({ length }, () => (below(3) ? below(2 ** 32) : 7));
    for (let left = cases(12); left > 0; left--) {
      const rows = [0, 1, 9, 40, 1100][below(5)];
      const repeat = below(4);
      const counts = Array.from({ length: rows }, () => below(4));
      const column = (type: Column["type"], rest: Partial<Column>): Column => ({ name: "c", type, repeat, ...rest });
      const table = tableOf(rows, [
        [column("i32", { null: 7, scale: random(), zero: random() }), new Int32Array(words(rows * repeat).buffer)],
        [column("u32", { null: 7 }), words(rows * repeat)],
        [column("i64", { zero: 2 ** 63 }), new BigInt64Array(words(2 * rows * repeat).buffer)],
        [column("bool", {}), Uint8Array.from({ length: rows * repeat }, () => [0x54, 0x46, 0][below(3)])],
        [column("i32", { variable: true, repeat: 3, null: 7 }), variableOf(words(3 * rows), counts)],
        [
          column("c128", { variable: true, repeat: 3 }),
          variableOf(Float64Array.from({ length: 6 * rows }, random), counts, 2),
        ],
        [
          column("string", { repeat: 3 }),
          variableOf(
            Uint8Array.from({ length: 3 * rows }, () => 0x61 + below(3)),
            counts,
          ),
        ],
      ]);
      const handle = await toolkit.open(await write(name, table));
      expect(handle.columns).toMatchObject(table.columns);
      expect(await storedCellsOf(handle)).toEqual(storedCells(table.columns, table.batch));
    }
  });

  test("a scaling that cannot be undone is applied, and Latin-1 becomes UTF-8", async () => {
    const handle = await toolkit.open(
      await write(
        name,
        tableOf(1, [
          [{ name: "t", type: "f64", repeat: 1, zero: 1e8 }, Float64Array.of(0.1)],
          [{ name: "s", type: "string", repeat: 1 }, Uint8Array.of(0xe9)],
        ]),
      ),
    );
    expect([await valuesOf(handle, "t"), await valuesOf(handle, "s")]).toEqual([[1e8 + 0.1], ["é"]]);
  });

  test("only the needed columns and groups are read, and a late header value is kept", async () => {
    const rows = 3 * 2 ** 17;
    const sink = memorySink(name);
    const output = await toolkit.create(sink);
    output.header.set("TOTAL", 0);
    const writer = await output.table({ time: "D", noise: "D" });
    await writer.write({
      time: Float64Array.from({ length: rows }, (_, row) => row),
      noise: Float64Array.from({ length: rows }, random),
    });
    output.header.set("TOTAL", rows);
    await output.close();

    const source = countingSource(sink.bytes, name);
    const handle = await toolkit.open(source);
    expect(handle.header.get("TOTAL")).toBe(rows);
    expect(source.bytesRead).toBeLessThan(10_000);
    const rowsRead = async (request: Parameters<TableExtension["scan"]>[0]): Promise<number> => {
      let count = 0;
      for await (const { length } of (handle.extension as TableExtension).scan(request)) count += length;
      return count;
    };
    expect(await rowsRead({ columns: [0] })).toBe(rows);
    expect(source.bytesRead).toBeLessThan(0.51 * sink.size);
    expect(await rowsRead({ columns: [0], rowRanges: [[2 ** 17, 2 ** 17 + 1]] })).toBe(2 ** 17);
    const bounded = await rowsRead({ columns: [0], bounds: [{ column: 0, min: 2 ** 17 - 1, max: 2 ** 17 }] });
    expect(bounded).toBe(name === "t.parquet" ? 2 ** 18 : rows);
  });

  test("damage gives a coded error, or all the rows", async () => {
    for (let left = cases(150); left > 0; left--) {
      const damaged = small.slice();
      // Most of the file is the text of its header.
      let at = below(damaged.length);
      while (damaged[at] >= 0x20 && damaged[at] < 0x7f && below(20) > 0) at = below(damaged.length);
      damaged.fill([0, 0xff, below(256)][below(3)], at, at + 1 + below(2) * 3);
      try {
        const handle = await toolkit.open(damaged);
        for (const cells of await storedCellsOf(handle)) expect(cells.length).toBe(handle.rowCount);
      } catch (error) {
        if (!isFunError(error)) expect.fail(`${String(error)}, after damage at ${at}`);
      }
    }
  });
});

test.each(["first.parquet", "first.arrow"])("%s, of the first release, opens", async (name) => {
  await expectEveryKind(await toolkit.open(readFileSync(new URL(`fixtures/${name}`, import.meta.url))));
});

test.each(["t.parquet", "t.arrow"])("our own %s opens without a look at its strings", async (name) => {
  const rows = 10_000;
  const letters = Uint8Array.from({ length: 16 * rows }, () => 0x61 + below(26));
  const table = tableOf(rows, [[{ name: "s", type: "string", repeat: 16 }, letters]]);
  const source = countingSource(await write(name, table), name);
  expect((await toolkit.open(source)).rowCount).toBe(rows);
  expect(source.bytesRead).toBeLessThan(10_000);
});

describe("Arrow files of other programs", () => {
  const { columnFromArray: column, tableFromColumns, tableFromIPC, tableToIPC } = flechette;
  const options = { maxBatchRows: 2, useBigInt: true };
  const foreign = {
    full: column([0, null, 255], flechette.uint8(), options),
    long: column([2n ** 63n - 1n, null, 1n], flechette.int64(), options),
    half: column([1.5, null, -2], flechette.float16(), options),
    price: column([0.3, 12.25, null], flechette.decimal(9, 2), options),
    word: column(["a", null, "three"], flechette.dictionary(flechette.utf8()), options),
    nested: column([{ a: 1 }, { a: 2 }, { a: 3 }], flechette.struct({ a: flechette.int32() }), options),
    list: column([[1, null], null, [3]], flechette.list(flechette.float64()), options),
    day: column([new Date(86_400_000), new Date(0), new Date(0)], flechette.dateDay(), options),
  };

  test.each(["file", "stream"] as const)("a %s is read, but for the types that we lack", async (format) => {
    const handle = await toolkit.open(tableToIPC(tableFromColumns(foreign), { format }) as Uint8Array);
    const forms = handle.columns.map((_, i) => handle.header.string(`TFORM${i + 1}`));
    expect(forms).toEqual(["1I", "1K", "1E", "1D", "5A", "0B", "1PD(2)", "1J"]);
    expect(handle.columns.slice(0, 2).map((own) => own.null)).toEqual([-32768, -(2n ** 63n)]);
    expect(await valuesOf(handle, "full")).toEqual([0, -32768, 255]);
    expect(warnings.join()).not.toMatch(/null/);
    expect(await valuesOf(handle, "long")).toEqual([2n ** 63n - 1n, -(2n ** 63n), 1n]);
    expect(await valuesOf(handle, "half")).toEqual([1.5, NaN, -2]);
    expect(await valuesOf(handle, "price")).toEqual([0.3, 12.25, NaN]);
    expect(await valuesOf(handle, "word")).toEqual(["a", "", "three"]);
    expect(await valuesOf(handle, "list")).toEqual([[1, NaN], [], [3]]);
    expect(await valuesOf(handle, "day")).toEqual([1, 0, 0]);
    await expect(valuesOf(handle, "nested")).rejects.toThrow(/column nested has the type Struct/);
  });

  test("they read ours, scaled and with nulls", async () => {
    const table = tableFromIPC(await write("t.arrow", EVERY_KIND), options);
    const values = ["volts", "uid", "ok", "name"].map((name) => [...table.getChild(name)]);
    expect(values).toEqual([
      [11.5, null, 8],
      [0n, 2n ** 63n + 1n, 2n ** 64n - 1n],
      [true, null, false],
      ["M31", "", "é a"],
    ]);
  });

  test("a column that was changed under our metadata is read by its new type", async () => {
    const { metadata } = tableFromIPC(await write("t.arrow", EVERY_KIND)).schema;
    const changed = tableFromColumns({ X: column([0.1], flechette.float64()), u: column([9], flechette.uint16()) });
    Object.assign(changed.schema, { metadata });
    const handle = await toolkit.open(tableToIPC(changed, { format: "file" }) as Uint8Array);
    expect(handle.columns).toMatchObject([
      { type: "f64", unit: "pixel", max: 8.5 },
      { type: "i16", zero: 2 ** 15 },
    ]);
    expect([await valuesOf(handle, "X"), await valuesOf(handle, "u")]).toEqual([[0.1], [9]]);
  });

  test.each(["file", "stream"] as const)(
    "a %s whose values outgrew our metadata is read by its values",
    async (format) => {
      const { metadata } = tableFromIPC(await write("t.arrow", EVERY_KIND)).schema;
      const changed = tableFromColumns({
        name: column(["a name longer than any before", "b"], flechette.utf8()),
        volts: column([0.123, 8], flechette.float64()),
        pha: column([-99, null], flechette.int16()),
        u: column([9, 65535], flechette.uint16()),
      });
      Object.assign(changed.schema, { metadata });
      const handle = await toolkit.open(tableToIPC(changed, { format }) as Uint8Array);
      expect(handle.columns).toMatchObject([{ repeat: 29 }, { type: "f64" }, { null: -32768 }, { zero: 2 ** 15 }]);
      expect(await valuesOf(handle, "name")).toEqual(["a name longer than any before", "b"]);
      expect(await valuesOf(handle, "volts")).toEqual([0.123, 8]);
      expect(await valuesOf(handle, "pha")).toEqual([-99, -32768]);
    },
  );

  test("a column of empty lists is a variable array", async () => {
    const empty = tableFromColumns({ list: column([[], []], flechette.list(flechette.float64())) });
    const handle = await toolkit.open(tableToIPC(empty, { format: "file" }) as Uint8Array);
    expect([handle.header.string("TFORM1"), await valuesOf(handle, "list")]).toEqual(["1PD(0)", [[], []]]);
  });

  test("a block of an LZ4 frame may copy from the one before", () => {
    const stored = [3, 0, 0, 0x80, 97, 98, 99];
    // No literals, a copy of 4 + 15 + 1 bytes from 3 back, and then one literal.
    const packed = [6, 0, 0, 0, 0x0f, 3, 0, 1, 0x10, 33];
    const frame = Uint8Array.of(4, 0x22, 0x4d, 0x18, 0x40, 0x40, 0xc0, ...stored, ...packed, 0, 0, 0, 0);
    expect(Buffer.from(decompressLz4Frame(frame, 24)).toString()).toBe(`${"abc".repeat(7)}ab!`);
  });
});
