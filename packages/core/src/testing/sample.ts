// A sample of a format, and what the checks of the contract read from it and write with it.

import { isFunError } from "../errors.js";
import { createToolkit } from "../index.js";
import { type Batch, type ColumnData, isVariable, stridedOf } from "../model/batch.js";
import { cellReader, decodeString, naturalType, stringBytes } from "../model/cells.js";
import { type Column, holdsOneNumber, layoutOf, requireColumn } from "../model/column.js";
import type { Handle, OpenOptions } from "../model/handle.js";
import { isBigType, newArray } from "../model/numeric.js";
import type { Extension, FormatPlugin, ResolverPlugin, RowRange, ScanRequest } from "../model/plugin.js";
import { imageHeader, tableHeader } from "../model/structure.js";
import type { Toolkit } from "../model/toolkit.js";
import { bytesSource, memorySink } from "../sources/bytes.js";

type Scalar = number | bigint | boolean | string;

/** A scaled value, or those of a vector. A null is NaN. */
export type SampleCell = Scalar | readonly Scalar[];

/** A file in the format, made without the code under test, and what it holds. */
export interface FormatSample {
  /** A file name, whose suffix may be what identifies the format. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** What else it takes to open the file, such as `{ format: "EVENTS(x:I)" }`. */
  readonly open?: OpenOptions | undefined;
  /** A table's columns in order. Some thousands of rows more than one batch make the best test. */
  readonly table?: Readonly<Record<string, ArrayLike<SampleCell>>> | undefined;
  /** An image's axes and its pixels, fastest axis first. */
  readonly image?: { readonly shape: readonly number[]; readonly pixels: ArrayLike<number | bigint> } | undefined;
  /** False if the file does not say how many rows it has, so that a cut file may read as a shorter one. */
  readonly statesLength?: boolean | undefined;
}

export interface Subject {
  readonly plugin: FormatPlugin;
  readonly sample: FormatSample;
  readonly toolkit: Toolkit;
  readonly rowCount: number;
}

/** Rows by their numbers, each with its cells as text. A row of an image is one cell. */
export type Rows = Map<number, string[]>;

/** A part of an extension. Columns are those of a table, and `pixels` the span of an image's rows. */
export interface Part extends ScanRequest {
  readonly rows?: RowRange | undefined;
  readonly pixels?: RowRange | undefined;
}

export function check(holds: boolean, problem: string): asserts holds {
  if (!holds) throw new Error(problem);
}

/** Any name opens the extension. */
export function resolverOf(extension: Extension): ResolverPlugin {
  const dataset = { extension: async () => extension };
  return {
    kind: "resolver",
    name: "sample",
    apiVersion: 1,
    resolve: async (file) => ({ spec: { file, settings: {} }, dataset }),
  };
}

export function rowCountOf({ table, image }: FormatSample): number {
  return image ? image.pixels.length / image.shape[0] : (Object.values(table ?? {}).at(0)?.length ?? 0);
}

function columnsOf(extension: Extension, part: Part): { column: Column; index: number }[] {
  check(extension.kind !== "other", "the sample opens as neither a table nor an image");
  if (extension.kind === "image") {
    const [left, right] = part.pixels ?? [0, extension.shape[0]];
    return [{ column: { ...extension.pixel, repeat: right - left }, index: 0 }];
  }
  const { columns } = extension;
  return (part.columns ?? columns.map((_, i) => i)).map((index) => ({ column: columns[index], index }));
}

export function scanOf(extension: Extension, part: Part = {}): AsyncIterable<Batch> {
  check(extension.kind !== "other", "the sample opens as neither a table nor an image");
  if (extension.kind === "table") return extension.scan(part);
  const [width, ...others] = extension.shape;
  const rows = part.rows ?? [0, others.reduce((product, length) => product * length, 1)];
  return extension.scan({ rows, columns: part.pixels ?? [0, width], signal: part.signal });
}

/** Adds a batch's rows, which must come after all that are there. */
export function addRows(rows: Rows, extension: Extension, batch: Batch, part: Part = {}): void {
  const cells = columnsOf(extension, part).map(({ column, index }) => {
    check(index in batch.columns, `a batch lacks column ${column.name}, which was asked for`);
    return cellTexts(column, batch.columns[index], batch.length);
  });
  const late = [...rows.keys()].every((row) => row < batch.firstRow);
  check(late, `the batch at row ${batch.firstRow} is out of order, or overlaps an earlier one`);
  for (let i = 0, count = batch.selection?.count ?? batch.length; i < count; i++) {
    const row = batch.selection?.rows[i] ?? i;
    rows.set(
      batch.firstRow + row,
      cells.map((texts) => texts[row]),
    );
  }
}

export async function readRows(extension: Extension, part: Part = {}): Promise<Rows> {
  const rows: Rows = new Map();
  for await (const batch of scanOf(extension, part)) addRows(rows, extension, batch, part);
  return rows;
}

function cellTexts(column: Column, data: ColumnData, length: number): string[] {
  if (column.type === "string") return Array.from({ length }, (_, row) => decodeString(stringBytes(column, data, row)));
  const counts = Array.from(
    { length },
    (_, row) => layoutOf(column, isVariable(data) ? data.counts[row] : undefined).count,
  );
  const count = counts.reduce((most, each) => Math.max(most, each), 0);
  const values = newArray(isBigType(naturalType(column)) ? naturalType(column) : "f64", length * count);
  if (count > 0) cellReader(column, { count })(data, undefined, length, values);
  return counts.map((held, row) => values.subarray(row * count, row * count + held).join());
}

/** Throws unless each row is the sample's. `offset` is the sample's row for row 0. */
export function checkRows(rows: Rows, extension: Extension, sample: FormatSample, part: Part = {}, offset = 0): void {
  const columns = columnsOf(extension, part).map(({ column }) => column);
  const expected = Object.entries(sample.table ?? {}).map(([name, cells]) => ({
    name,
    type: "f64" as const,
    repeat: 1,
    cells,
  }));
  columns.forEach((column, i) => {
    const { image } = sample;
    const cells = image ? [] : expected[requireColumn(expected, column.name)].cells;
    const rounds = naturalType(column) === "f32";
    const textOf = (value: Scalar): string =>
      String(
        typeof value === "boolean" ? Number(value) : rounds && typeof value === "number" ? Math.fround(value) : value,
      );
    for (const [row, texts] of rows) {
      check(row + offset < rowCountOf(sample), `row ${row} lies past the end of the sample`);
      const start = (row + offset) * (image?.shape[0] ?? 0) + (part.pixels?.[0] ?? 0);
      const cell = image
        ? Array.from({ length: column.repeat }, (_, k) => image.pixels[start + k])
        : cells[row + offset];
      const wanted = typeof cell === "object" ? cell.map(textOf).join() : textOf(cell);
      check(texts[i] === wanted, `row ${row} of ${column.name || "the image"} reads as ${texts[i]}, not ${wanted}`);
    }
  });
}

export function checkHas(rows: Rows, [start, end]: RowRange): void {
  for (let row = start; row < end; row++) check(rows.has(row), `row ${row} is missing`);
}

interface CellKind {
  readonly name: string;
  readonly column: Pick<Column, "scale" | "zero" | "null">;
  readonly stored: readonly number[];
  readonly values: readonly number[];
}

export const CELL_KINDS: readonly CellKind[] = [
  { name: "scaled", column: { scale: 2, zero: 10 }, stored: [1, 2, 3, 4], values: [12, 14, 16, 18] },
  { name: "unsigned", column: { zero: 32768 }, stored: [7232, -32767, 0, 1], values: [40000, 1, 32768, 32769] },
  { name: "null", column: { null: -99 }, stored: [1, -99, 3, 4], values: [1, NaN, 3, 4] },
];

/** The writer must give the values back, or refuse them with a code. It gets the sample's columns, or an image. */
export async function checkCellKind({ plugin, sample, toolkit }: Subject, kind: CellKind): Promise<void> {
  const open = (bytes: Uint8Array): Promise<Handle> => toolkit.open(bytesSource(bytes, sample.name), sample.open);
  const model = await open(sample.bytes);
  await model.close();
  const input = await createToolkit([resolverOf(extensionOf(kind, model))]).open(kind.name);
  const sink = memorySink(sample.name);
  const output = await toolkit.create(sink, { format: plugin.name });
  try {
    await (sample.table ? output.writeTable(input) : output.writeImage(input));
    await output.close();
  } catch (error) {
    await output.abort();
    if (isFunError(error)) return;
    throw error;
  }
  const written = await toolkit.open(bytesSource(sink.bytes, sample.name), {
    extension: sample.open?.extension,
    fallback: model.index,
  });
  try {
    const found = await firstValues(written.extension);
    check(
      String(found) === String(kind.values),
      `the ${kind.name} cells ${String(kind.values)} read back as ${String(found)}`,
    );
  } finally {
    await written.close();
  }
}

function extensionOf({ column, stored }: CellKind, model: Handle): Extension {
  const cell: Column = { name: "VALUE", type: "i16", repeat: 1, ...column };
  const { length } = stored;
  const data = stridedOf(Int16Array.from(stored));
  if (model.kind === "image") {
    const shape = [1, length];
    const scan = async function* (): AsyncGenerator<Batch> {
      yield { firstRow: 0, length, columns: [data] };
    };
    return { kind: "image", header: imageHeader(cell, shape), shape, pixel: cell, scan };
  }
  const names = model.columns.filter(holdsOneNumber).map(({ name }) => name);
  const columns = (names.length > 0 ? names : [cell.name]).map((name) => ({ ...cell, name }));
  const scan = async function* (): AsyncGenerator<Batch> {
    yield { firstRow: 0, length, columns: columns.map(() => data) };
  };
  return { kind: "table", header: tableHeader(columns, { rowCount: length }), columns, rowCount: length, scan };
}

async function firstValues(extension: Extension): Promise<number[]> {
  check(extension.kind !== "other", "what was written opens as neither a table nor an image");
  const read = cellReader(extension.kind === "table" ? extension.columns[0] : extension.pixel);
  const found: number[] = [];
  for await (const { columns, length } of scanOf(extension)) {
    const values = new Float64Array(length);
    read(columns[0], undefined, length, values);
    found.push(...values);
  }
  return found;
}
