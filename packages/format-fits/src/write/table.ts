import {
  type Batch,
  cellBytes,
  cellOf,
  type Column,
  type ExtensionWriter,
  FunError,
  type Header,
  isValid,
  isVariable,
  layoutOf,
  makeCard,
  packedLayout,
  readChunks,
  type Scratch,
  selectedCount,
  type Sink,
  sizeOf,
  standardColumn,
  tableHeader,
  type TableLayout,
  viewOf,
} from "@funtools-ts/core";
import { CARD } from "../hdu.js";
import { hasWideDescriptors } from "../layout.js";
import { applyOffset, isStandard, rowEncoder, Unit } from "./unit.js";

const MOST_COLUMNS = 999;

/** Variable cells wait in `heap` until the rows are complete. Only those of written rows go in, so none is wasted. */
export function tableWriter(sink: Sink, { columns, header: cards }: TableLayout, heap: Scratch): ExtensionWriter {
  if (columns.length > MOST_COLUMNS) {
    throw new FunError("LIMIT", `a FITS table holds ${MOST_COLUMNS} columns, and this one has ${columns.length}`);
  }
  // Other programs read no CONTINUE in a name.
  const long = columns.find(({ name }) => makeCard("TTYPE1", name).text.length > CARD);
  if (long) {
    const advice = "shorten it, or write CSV, Parquet or Arrow";
    throw new FunError(
      "LIMIT",
      `a FITS card holds 68 characters, too few for the column name ${long.name}: ${advice}`,
      { file: sink.name },
    );
  }
  const wide = columns.some((column) => column.variable && hasWideDescriptors(column));
  const layout = packedLayout(columns, false, (column) => (column.variable ? (wide ? 16 : 8) : cellBytes(column)));
  const encode = rowEncoder(columns, layout);
  const longest = columns.map((column) => column.repeat);
  let rowCount = 0;

  function header(): Header {
    const written = columns.map((column, index) => ({ ...standardColumn(column), repeat: longest[index] }));
    return tableHeader(written, {
      rowCount,
      cards: cards.cards,
      heap: { bytes: heap.size, descriptor: wide ? "Q" : "P" },
    });
  }

  async function writeCells(batch: Batch, index: number, rows: Uint8Array): Promise<void> {
    const [column, data, view] = [columns[index], batch.columns[index], viewOf(rows)];
    const cells: Uint8Array[] = [];
    let size = 0;
    for (let i = 0, at = layout.offsets[index]; i < selectedCount(batch); i++, at += layout.stride) {
      const row = batch.selection ? batch.selection.rows[i] : i;
      const count = !isValid(data, row) ? 0 : isVariable(data) ? data.counts[row] : column.repeat;
      const offset = count > 0 ? heap.size + size : 0;
      if (wide) {
        view.setBigUint64(at, BigInt(count));
        view.setBigUint64(at + 8, BigInt(offset));
      } else if (offset < 2 ** 31) {
        view.setUint32(at, count);
        view.setUint32(at + 4, offset);
      } else {
        throw new FunError("LIMIT", `column ${column.name} passes the 2 GB heap that P descriptors can reach`);
      }
      if (count > 0) size += cells[cells.push(cellOf(column, data, row)) - 1].length;
      longest[index] = Math.max(longest[index], count);
    }
    await heap.write(heapBytes(column, cells, size, data.littleEndian));
  }

  const unit = new Unit(sink, header());
  return {
    async write(batch) {
      const rows = encode(batch, await sink.room?.(selectedCount(batch) * layout.stride));
      for (const [index, column] of columns.entries()) if (column.variable) await writeCells(batch, index, rows);
      await unit.write(rows, rowCount * layout.stride);
      rowCount += selectedCount(batch);
    },
    async end() {
      let size = rowCount * layout.stride;
      for await (const chunk of readChunks(heap, 0, heap.size)) {
        await unit.write(chunk, size);
        size += chunk.length;
      }
      await unit.finish(header(), size);
      await heap.close();
    },
  };
}

function heapBytes(column: Column, cells: readonly Uint8Array[], size: number, littleEndian: boolean): Uint8Array {
  const bytes = new Uint8Array(size);
  let end = 0;
  for (const cell of cells) {
    bytes.set(cell, end);
    end += cell.length;
  }
  const element = sizeOf(layoutOf(column).type);
  if (littleEndian && element > 1)
    for (let at = 0; at < size; at += element) bytes.subarray(at, at + element).reverse();
  if (!isStandard(column)) applyOffset(column, bytes, 0, size / element);
  return bytes;
}
