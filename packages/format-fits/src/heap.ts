import {
  type Batch,
  type Column,
  cellBytes,
  FunError,
  type Host,
  type RecordFile,
  readChunks,
  readExactly,
  type ScanRequest,
  type Source,
  type Strided,
  scanRecords,
  type Variable,
  viewOf,
} from "@funtools-ts/core";
import { countOf, type Hdu } from "./hdu.js";
import { fixedColumns, hasWideDescriptors } from "./layout.js";

/** A batch is cut short where its variable cells pass this size. */
const BATCH_HEAP_BYTES = 2 ** 22;

interface HeapTable {
  readonly hdu: Hdu;
  readonly source: Source;
  readonly host: Host;
  readonly file: RecordFile;
  readonly columns: readonly Column[];
  /** Positions of the variable columns to read. */
  readonly variable: readonly number[];
}

/** Where the cells of one column lie in the heap, for each row of a batch. */
interface Descriptors {
  readonly counts: Uint32Array;
  readonly offsets: Float64Array;
  readonly sizes: Float64Array;
}

export async function* scanWithHeap(table: HeapTable, request: ScanRequest): AsyncGenerator<Batch> {
  const { hdu, host, columns, variable } = table;
  const rowBytes = (table.file.count ?? 0) * table.file.stride;
  const heapOffset = countOf(hdu.header, "THEAP", rowBytes) || rowBytes;
  const heapBytes = rowBytes + countOf(hdu.header, "PCOUNT", 0) - heapOffset;
  if (heapOffset < rowBytes) throw new FunError("BAD_DATA", `THEAP is ${heapOffset}, which lies inside the rows`);

  // The heap follows the rows, and a stream cannot go back and forth between the two.
  const scratch = table.source.access === "random" ? undefined : host.scratch();
  try {
    let { source, file } = table;
    if (scratch) {
      for await (const chunk of readChunks(source, file.start, file.start + (hdu.dataBytes ?? 0)))
        await scratch.write(chunk);
      source = { ...source, access: "random", size: scratch.size, read: (into, at) => scratch.read(into, at) };
      file = { ...file, start: 0 };
    }
    for await (const batch of scanRecords(source, file, request)) {
      const cells = variable.map((index) => descriptorsOf(batch, columns[index], index, heapBytes, host));
      for (let start = 0; start < batch.length; ) {
        let end = start;
        for (let size = 0; end < batch.length && size < BATCH_HEAP_BYTES; end++) {
          for (const { sizes } of cells) size += sizes[end];
        }
        const shifted = (batch.columns as Strided[]).map((data) => ({
          ...data,
          offset: data.offset + start * data.stride,
        }));
        const part = fixedColumns({ ...batch, columns: shifted }, columns);
        for (const [i, index] of variable.entries()) {
          part[index] = await readCells(source, file.start + heapOffset, cells[i], start, end);
        }
        yield { firstRow: batch.firstRow + start, length: end - start, columns: part };
        start = end;
      }
    }
  } finally {
    await scratch?.close();
  }
}

function descriptorsOf(batch: Batch, column: Column, index: number, heapBytes: number, { limits }: Host): Descriptors {
  const { bytes, offset, stride } = batch.columns[index] as Strided;
  const view = viewOf(bytes);
  const wide = hasWideDescriptors(column);
  const numberAt = (at: number): number => (wide ? Number(view.getBigUint64(at)) : view.getUint32(at));
  const { length } = batch;
  const [counts, offsets, sizes] = [new Uint32Array(length), new Float64Array(length), new Float64Array(length)];
  for (let row = 0, at = offset; row < length; row++, at += stride) {
    const count = numberAt(at);
    if (count === 0) continue;
    [counts[row], offsets[row], sizes[row]] = [count, numberAt(at + (wide ? 8 : 4)), cellBytes(column, count)];
    const outside = offsets[row] + sizes[row] > heapBytes;
    if (outside || sizes[row] > limits.rowBytes) {
      const problem = outside ? "points outside the heap" : `has more than ${limits.rowBytes} bytes`;
      throw new FunError(
        outside ? "BAD_DATA" : "LIMIT",
        `row ${batch.firstRow + row + 1} of column ${column.name} ${problem}`,
      );
    }
  }
  return { counts, offsets, sizes };
}

async function readCells(
  source: Source,
  heapStart: number,
  cells: Descriptors,
  start: number,
  end: number,
): Promise<Variable> {
  const { offsets, sizes } = cells;
  let [low, high, total] = [Infinity, 0, 0];
  for (let row = start; row < end; row++) {
    if (sizes[row] === 0) continue;
    low = Math.min(low, offsets[row]);
    high = Math.max(high, offsets[row] + sizes[row]);
    total += sizes[row];
  }
  const starts = new Uint32Array(end - start);
  const result = { starts, counts: cells.counts.subarray(start, end), littleEndian: false };
  if (total > 0 && high - low <= total + 2 * BATCH_HEAP_BYTES) {
    for (let row = start; row < end; row++) if (sizes[row] > 0) starts[row - start] = offsets[row] - low;
    return { ...result, bytes: await readExactly(source, heapStart + low, high - low, "its heap") };
  }
  const bytes = new Uint8Array(total);
  for (let row = start, at = 0; row < end; at += sizes[row++]) {
    starts[row - start] = at;
    if (sizes[row] > 0) bytes.set(await readExactly(source, heapStart + offsets[row], sizes[row], "its heap"), at);
  }
  return { ...result, bytes };
}
