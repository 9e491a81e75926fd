import {
  type Batch,
  type Column,
  type ColumnData,
  cellOf,
  createToolkit,
  type Handle,
  Header,
  isVariable,
  makeCard,
  memorySink,
  type NumericArray,
  type Source,
  stridedOf,
  stringBytes,
} from "@funtools-ts/core";
import { arrow, parquet } from "../src/index.js";

export const warnings: string[] = [];
export const toolkit = createToolkit([parquet(), arrow()], { onWarning: (message) => void warnings.push(message) });

export interface Table {
  readonly columns: readonly Column[];
  readonly batch: Batch;
}

export function tableOf(length: number, parts: readonly (readonly [Column, NumericArray | ColumnData])[]): Table {
  const data = parts.map(([, values]) =>
    ArrayBuffer.isView(values) ? stridedOf(values, length && values.length / length) : values,
  );
  return { columns: parts.map(([column]) => column), batch: { firstRow: 0, length, columns: data } };
}

export function variableOf(values: NumericArray, counts: readonly number[], numbersEach = 1): ColumnData {
  let size = 0;
  const bytesEach = values.BYTES_PER_ELEMENT * numbersEach;
  const starts = Uint32Array.from(counts, (count) => bytesEach * ((size += count) - count));
  return { bytes: stridedOf(values).bytes, starts, counts: Uint32Array.from(counts), littleEndian: true };
}

export const column = (name: string, type: Column["type"], rest: Partial<Column> = {}): Column => ({
  name,
  type,
  repeat: 1,
  ...rest,
});
const bytes = (text: string): Uint8Array => new TextEncoder().encode(text);
const wcs = [{ pattern: "TCRVL#", card: makeCard("TCRVL1", 150.25) }];

/** Three rows of every kind of column. The fixtures hold this table. */
export const EVERY_KIND = tableOf(3, [
  [column("X", "f32", { unit: "pixel", min: 0.5, max: 8.5, keywords: wcs }), Float32Array.of(1.5, NaN, -0)],
  [column("time", "f64"), Float64Array.of(0.1, 1e300, -Infinity)],
  [column("b", "u8"), Uint8Array.of(0, 128, 255)],
  [column("sb", "u8", { zero: -128 }), Uint8Array.of(0, 128, 255)],
  [column("pha", "i16", { null: -99 }), Int16Array.of(-32768, -99, 32767)],
  [column("u", "i16", { zero: 2 ** 15 }), Int16Array.of(-32768, 0, 32767)],
  [column("v", "i32", { zero: 2 ** 31 }), Int32Array.of(-(2 ** 31), 0, 2 ** 31 - 1)],
  [column("id", "i64", { null: 0 }), BigInt64Array.of(2n ** 53n + 1n, 0n, -(2n ** 63n))],
  [column("uid", "i64", { zero: 2 ** 63 }), BigInt64Array.of(-(2n ** 63n), 1n, 2n ** 63n - 1n)],
  [column("volts", "i16", { scale: 0.5, zero: 10, null: 7 }), Int16Array.of(3, 7, -4)],
  [column("ok", "bool"), bytes("T\0F")],
  [
    column("status", "bits", { repeat: 16 }),
    { ...stridedOf(Uint8Array.of(1, 2, 0, 0, 255, 254), 2), littleEndian: false },
  ],
  [column("name", "string", { repeat: 4 }), bytes("M31     é a")],
  [column("pair", "i32", { repeat: 2, shape: [1, 2], null: -1 }), Int32Array.of(1, 2, -1, 4, 5, 6)],
  [column("z", "c64"), Float32Array.of(1, 2, 3, 4, 5, 6)],
  [column("spectrum", "f32", { repeat: 3, variable: true }), variableOf(Float32Array.of(1, 2, 3, 4), [3, 0, 1])],
  [column("__proto__", "i32"), Int32Array.of(7, 8, 9)],
]);

export const CARDS = Header.from({ EXTNAME: "EVENTS", EXTVER: 1, EXPOSURE: 1800.5, OBJECT: "Cas A" }).cards;

export async function write(name: string, { columns, batch }: Table, rowsAtOnce?: number): Promise<Uint8Array> {
  const sink = memorySink(name);
  const output = await toolkit.create(sink);
  for (const card of CARDS) output.header.put(card);
  const table = await output.table(columns);
  if (!rowsAtOnce) await table.writeBatch(batch);
  for (let first = 0; rowsAtOnce && first < batch.length; first += rowsAtOnce) {
    const rows = Uint32Array.from({ length: Math.min(rowsAtOnce, batch.length - first) }, (_, i) => first + i);
    await table.writeBatch({ ...batch, selection: { count: rows.length, rows } });
  }
  await output.close();
  return sink.bytes;
}

/** The stored bytes of each cell, by column, in hexadecimal. */
export function storedCells(columns: readonly Column[], batch: Batch): string[][] {
  return columns.map((own, i) =>
    Array.from({ length: batch.length }, (_, row) => {
      const data = batch.columns[i];
      const cell = own.type === "string" ? stringBytes(own, data, row) : cellOf(own, data, row);
      return `${isVariable(data) && own.variable ? data.counts[row] : ""}:${Buffer.from(cell).toString("hex")}`;
    }),
  );
}

export async function storedCellsOf(handle: Handle): Promise<string[][]> {
  const cells: string[][] = handle.columns.map(() => []);
  for await (const batch of handle.scan())
    storedCells(handle.columns, batch).forEach((own, i) => cells[i].push(...own));
  return cells;
}

export async function rowsOf(handle: Handle, names?: string[]): Promise<unknown[][]> {
  const rows: unknown[][] = [];
  for await (const row of handle.rows(names && Object.fromEntries(names.map((name) => [name, "auto" as const])))) {
    rows.push(Object.values(row).map((cell) => (ArrayBuffer.isView(cell) ? [...(cell as Float64Array)] : cell)));
  }
  return rows;
}

/** A source that counts the bytes read from it. */
export function countingSource(content: Uint8Array, name: string): Source & { bytesRead: number } {
  return {
    name,
    size: content.length,
    access: "random",
    bytesRead: 0,
    async read(into, position) {
      const part = content.subarray(position, position + into.length);
      into.set(part);
      this.bytesRead += part.length;
      return part.length;
    },
    async close() {},
  };
}
