// Tables that are made of another, row for row, as it is read.

import { FunError } from "../../errors.js";
import type { Batch, ColumnData, Strided } from "../../model/batch.js";
import { cellBytes, type Column } from "../../model/column.js";
import type { ComputedColumn } from "../../model/dialect.js";
import type { Coverage, ValueReader } from "../../model/filter-plugin.js";
import type { Header } from "../../model/header.js";
import type { ScanRequest, TableExtension } from "../../model/plugin.js";
import { copyBatch } from "../../model/encode.js";

/** As many rows wait in memory. */
const MOST_OFFSET = 2 ** 20;

function inOrder(batch: Batch, positions: readonly number[]): Batch {
  return { ...batch, columns: positions.map((position) => batch.columns[position]) };
}

/** The columns at `positions`. The first of them are shown, and a scan gives the others if it is asked to. */
export function rearranged(
  table: TableExtension,
  header: Header,
  shown: readonly Column[],
  positions: readonly number[],
): TableExtension {
  const moved = <T extends { readonly column: number }>(one: T): T => ({ ...one, column: positions[one.column] });
  const coverage = table.coverage?.bind(table);
  const allowedPixels = table.allowedPixels?.bind(table);
  return {
    kind: "table",
    header,
    columns: shown,
    rowCount: table.rowCount,
    async *scan({ columns = [...shown.keys()], bounds, ...request }) {
      const own = [...new Set(columns.map((column) => positions[column]))];
      for await (const batch of table.scan({ ...request, columns: own, bounds: bounds?.map(moved) }))
        yield inOrder(batch, positions);
    },
    ...(coverage && { coverage: async (always) => withoutHidden(await coverage(always)) }),
    ...(allowedPixels && {
      allowedPixels: (grid) => allowedPixels({ ...grid, plane: { ...grid.plane, axes: grid.plane.axes.map(moved) } }),
    }),
  };
}

function withoutHidden(coverage: Coverage | undefined): Coverage | undefined {
  if (!coverage?.hidden) return coverage;
  return { ...coverage, hidden: undefined, tables: [], lack: "the good times go by a column that the table hides" };
}

/** The table with one more column. The reader knows the columns by their places in `scope`. */
export function withColumn(
  table: TableExtension,
  reader: ValueReader,
  scope: readonly number[],
  { offset = 0, running = false }: ComputedColumn,
): TableExtension {
  if (!(Number.isInteger(offset) && Math.abs(offset) <= MOST_OFFSET))
    throw new FunError("LIMIT", `a column can be read at most ${MOST_OFFSET} rows away`);
  const own = table.columns.length;
  const columns = [...table.columns, reader.column];

  async function* scan({ columns: wanted = [...columns.keys()], ...request }: ScanRequest): AsyncGenerator<Batch> {
    const bounds = request.bounds?.filter(({ column }) => column !== own);
    if (!wanted.includes(own)) return void (yield* table.scan({ ...request, columns: wanted, bounds }));
    const needed = [...new Set([...wanted, ...reader.columns.map((i) => scope[i])])].filter((i) => i !== own);
    const isSequence = running || offset !== 0;
    async function* computed(): AsyncGenerator<Batch> {
      const all = { columns: needed, signal: request.signal };
      let [firstRow, sum] = [0, 0];
      for await (const stored of table.scan(isSequence ? all : { ...request, columns: needed, bounds })) {
        // The rows that the members of a list leave out are no neighbours.
        const batch = isSequence && stored.selection ? { ...copyBatch(table.columns, stored), firstRow } : stored;
        firstRow += batch.length;
        const cells = reader.read(inOrder(batch, scope));
        if (running) sum = accumulate(cells, sum);
        yield withCells(batch, own, cells);
      }
    }
    yield* offset === 0 ? computed() : shifted(computed(), columns, offset);
  }
  return { ...table, columns, scan };
}

function withCells(batch: Batch, position: number, cells: ColumnData): Batch {
  const columns = [...batch.columns];
  columns[position] = cells;
  return { ...batch, columns };
}

function accumulate({ bytes }: ColumnData, before: number): number {
  const values = new Float64Array(bytes.buffer, bytes.byteOffset, bytes.length / 8);
  let sum = before;
  for (let i = 0; i < values.length; i++) values[i] = sum += values[i] || 0;
  return sum;
}

/** Some cells that lie end to end, or as many nulls. */
interface Run {
  readonly cells: Strided | undefined;
  first: number;
  readonly end: number;
}

/** The batches, with the cells of their last column taken from `offset` rows further on. */
async function* shifted(
  batches: AsyncIterable<Batch>,
  columns: readonly Column[],
  offset: number,
): AsyncGenerator<Batch> {
  const own = columns.length - 1;
  const stride = cellBytes(columns[own]);
  const runs: Run[] = offset < 0 ? [{ cells: undefined, first: 0, end: -offset }] : [];
  const waiting: Batch[] = [];
  let [ready, skipped] = [-offset, 0];

  function filled(batch: Batch): Batch {
    const [bytes, valid] = [new Uint8Array(batch.length * stride), new Uint8Array((batch.length + 7) >> 3)];
    for (let row = 0; row < batch.length && runs.length > 0; ) {
      const { cells, first, end } = runs[0];
      const count = Math.min(end - first, batch.length - row);
      if (cells) bytes.set(cells.bytes.subarray(first * stride, (first + count) * stride), row * stride);
      for (let i = row; cells && i < row + count; i++) valid[i >> 3] |= 1 << (i & 7);
      row += count;
      if ((runs[0].first += count) === end) runs.shift();
    }
    ready -= batch.length;
    return withCells(batch, own, { ...(batch.columns[own] as Strided), bytes, offset: 0, stride, valid });
  }

  for await (const batch of batches) {
    const first = Math.max(0, Math.min(offset - skipped, batch.length));
    skipped += first;
    if (first < batch.length) runs.push({ cells: batch.columns[own] as Strided, first, end: batch.length });
    ready += batch.length;
    waiting.push(
      offset > 0
        ? withCells({ ...copyBatch(columns.slice(0, own), batch), firstRow: batch.firstRow }, own, batch.columns[own])
        : batch,
    );
    while (waiting.length > 0 && ready >= waiting[0].length) yield filled(waiting.shift() as Batch);
  }
  for (const batch of waiting) yield filled(batch);
}
