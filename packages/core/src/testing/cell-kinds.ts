// Cells whose stored numbers are not their values, which a writer must not take as they stand.

import { isFunError } from "../errors.js";
import { createToolkit } from "../index.js";
import { type Batch, stridedOf } from "../model/batch.js";
import { cellReader } from "../model/cells.js";
import { type Column, holdsOneNumber } from "../model/column.js";
import type { Handle } from "../model/handle.js";
import type { Extension, ResolverPlugin } from "../model/plugin.js";
import { imageHeader, tableHeader } from "../model/structure.js";
import { bytesSource, memorySink } from "../sources/bytes.js";
import { check, scanOf, type Subject } from "./sample.js";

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
  const extension = extensionOf(kind, model);
  const made: ResolverPlugin = {
    kind: "resolver",
    name: "cells",
    apiVersion: 1,
    resolve: async (file) => ({ spec: { file, settings: {} }, dataset: { extension: async () => extension } }),
  };
  const input = await createToolkit([made]).open(kind.name);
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
