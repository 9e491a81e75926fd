import { type Column, type NumericArray, viewOf } from "@funtools-ts/core";
import { parquetMetadata, parquetReadObjects, snappyUncompress } from "hyparquet";
import { readRleBitPackedHybrid } from "hyparquet/src/encoding.js";
import { expect, test, vi } from "vitest";
import { Output } from "../src/parquet/output.js";
import { readRuns, writeRuns } from "../src/parquet/runs.js";
import { compressSnappy } from "../src/parquet/snappy.js";
import { column, storedCells, storedCellsOf, type Table, tableOf, toolkit, variableOf, write } from "./support.js";

let state = 20;
const below = (limit: number): number =>
  Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);

/** Stretches of one value, of noise, and of what came before. */
function patchy(length: number, limit: number): Int32Array {
  const values = new Int32Array(length);
  for (let at = 0; at < length; ) {
    const [kind, value, back] = [below(3), below(limit), 1 + below(at)];
    for (const end = Math.min(length, at + 1 + below(2 ** below(10))); at < end; at++)
      values[at] = kind === 0 ? value : kind === 1 || at < back ? below(limit) : values[at - back];
  }
  return values;
}

test("runs of every width read back, by our reader and by the library's", () => {
  const output = new Output();
  for (let round = 0; round < 480; round++) {
    const [width, base] = [1 + (round % 24), below(2000) - 1000];
    const values = patchy(1 + below(600), 2 ** width);
    output.length = 0;
    writeRuns(
      output,
      values.map((value) => value + base),
      width,
      base,
    );
    const view = viewOf(output.written().slice());
    const [ours, theirs] = [new Int32Array(values.length), new Int32Array(values.length)];
    readRuns({ view, offset: 0 }, width, ours);
    readRleBitPackedHybrid({ view, offset: 0 }, width, theirs, view.byteLength);
    expect([ours.join(), theirs.join()]).toEqual([values.join(), values.join()]);
  }
});

test("packed runs may have 32 bits, and one that is cut short is an error", () => {
  const bytes = Uint8Array.of(3, ...new Uint8Array(Int32Array.of(1, 2 ** 31 - 1, 3, 4, 5, 6, 7, 8).buffer));
  const into = new Int32Array(8);
  readRuns({ view: viewOf(bytes), offset: 0 }, 32, into);
  expect([...into]).toEqual([1, 2 ** 31 - 1, 3, 4, 5, 6, 7, 8]);
  expect(() => readRuns({ view: viewOf(bytes.subarray(0, 8)), offset: 0 }, 8, into)).toThrow(RangeError);
});

test("the library expands what we compress with Snappy", () => {
  for (const length of [1, 3, 4, 5, 60, 61, 257, 65_535, 65_536, 65_537, 65_540, 300_000]) {
    for (const limit of [1, 2, 256]) {
      const [input, output, back] = [new Uint8Array(patchy(length, limit)), new Output(), new Uint8Array(length)];
      compressSnappy(input, output);
      snappyUncompress(output.written(), back);
      expect(Buffer.compare(back, input)).toBe(0);
      if (limit === 1 && length > 1000) expect(output.length).toBeLessThan(length / 20);
    }
  }
});

function variedTable(rows: number): Table {
  const counts = Array.from({ length: rows }, () => below(2) * below(6));
  const elements = counts.reduce((sum, count) => sum + count, 0);
  const parts: [Column, NumericArray][] = [
    [column("dense", "i16"), Int16Array.from({ length: rows }, () => below(16) - 8)],
    [column("sparse", "i32", { null: 0 }), patchy(rows, 9).map((value) => value * 1000)],
    [column("wide", "i32"), patchy(rows, 90).map((value) => (value - 45) * 40_000_000)],
    [column("high", "u32"), Uint32Array.from(patchy(rows, 6), (value) => 2 ** 31 - 3 + value)],
    [column("long", "i64"), BigInt64Array.from(patchy(rows, 40), (value) => BigInt(value - 20) * 3n ** 22n)],
    [column("real", "f64"), Float64Array.from(patchy(rows, 999), (value) => (value ? value / 8 - 50 : NaN))],
    [column("flag", "bool"), Uint8Array.from(patchy(rows, 3), (value) => [0, 0x54, 0x46][value])],
    [column("word", "string", { repeat: 2 }), Uint8Array.from(patchy(2 * rows, 3), (value) => 0x61 + value)],
  ];
  const list = column("list", "i32", { repeat: 5, variable: true, null: 3 });
  return tableOf(rows, [...parts, [list, variableOf(patchy(elements, 7), counts)]]);
}

test("another reader finds our values, and statistics that are true of them", async () => {
  for (const rows of [1, 9, 3000]) {
    const table = variedTable(rows);
    const bytes = await write("t.parquet", table);
    const [file, handle] = [bytes.slice().buffer, await toolkit.open(bytes)];
    expect(await storedCellsOf(handle)).toEqual(storedCells(table.columns, table.batch));
    const theirs = await parquetReadObjects({ file });
    const given = (index: number): DataView => viewOf(table.batch.columns[index].bytes);
    const expected: Record<string, (row: number) => number | bigint | null> = {
      dense: (row) => given(0).getInt16(2 * row, true),
      sparse: (row) => given(1).getInt32(4 * row, true) || null,
      wide: (row) => given(2).getInt32(4 * row, true),
      high: (row) => given(3).getUint32(4 * row, true),
      long: (row) => given(4).getBigInt64(8 * row, true),
      real: (row) => given(5).getFloat64(8 * row, true),
    };
    Object.entries(expected).forEach(([name, cell], index) => {
      const cells = Array.from({ length: rows }, (_, row) => cell(row));
      expect(theirs.map((row) => row[name] as unknown)).toEqual(cells);
      const sorted = cells.filter((one) => one !== null && !Number.isNaN(one)).sort((a, b) => Number(a) - Number(b));
      const { min_value, max_value, null_count } =
        parquetMetadata(file).row_groups[0].columns[index].meta_data?.statistics ?? {};
      // The library shows the ends of an unsigned column as signed.
      const ends = [min_value, max_value].map((end) => (name === "high" ? Number(end) >>> 0 : end));
      expect([...ends, Number(null_count)].join()).toBe(
        [sorted.at(0), sorted.at(-1), cells.filter((one) => one === null).length].join(),
      );
    });
  }
});

test("a group ends with the row that fills 8 MB, so the bytes do not depend on the batches", async () => {
  const [rows, width] = [2200, 1000];
  const table = tableOf(rows, [[column("flux", "f32", { repeat: width }), new Float32Array(patchy(rows * width, 99))]]);
  const whole = await write("t.parquet", table);
  const groups = parquetMetadata(whole.slice().buffer).row_groups.map((group) => Number(group.num_rows));
  expect(groups).toEqual([Math.ceil(2 ** 23 / (4 * width)), rows - Math.ceil(2 ** 23 / (4 * width))]);
  expect(Buffer.compare(await write("t.parquet", table, 77), whole)).toBe(0);
});

test("the codecs give the same bytes without WebAssembly, and Zstandard those of every frame", async () => {
  const text = new TextEncoder().encode("aaaaa");
  // Of one block, which repeats a byte.
  const frame = (length: number): number[] => [0x28, 0xb5, 0x2f, 0xfd, 0x20, length, 8 * length + 3, 0, 0, 0x61];
  const packed = { SNAPPY: Uint8Array.of(5, 0, 0x61, 1, 1), ZSTD: Uint8Array.of(...frame(2), ...frame(3)) };
  for (const isForbidden of [false, true]) {
    vi.resetModules();
    const refuse = (): never => {
      throw new Error("forbidden");
    };
    if (isForbidden) {
      vi.doMock("hysnappy", () => ({ snappyUncompressor: refuse }));
      vi.doMock("zstddec", () => ({ ZSTDDecoder: refuse }));
    }
    const { loadCodec } = await import("../src/codecs.js");
    for (const [name, bytes] of Object.entries(packed)) expect((await loadCodec(name, "t"))(bytes, 5)).toEqual(text);
  }
});
