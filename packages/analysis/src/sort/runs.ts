import { type Column, FunError, type Scratch } from "@funtools-ts/core";
import { compareRows, type KeyWords, keyWords, type SortKey } from "./keys.js";
import { RowBuffer } from "./row-buffer.js";
import { inBlocks, type RowOrder } from "./row-order.js";

/** Some rows in scratch space: their records, then their heap. */
interface Block {
  readonly position: number;
  readonly length: number;
  readonly heapSize: number;
}

/** Sorted rows in scratch space. */
export type Run = readonly Block[];

export interface MergeSettings {
  readonly columns: readonly Column[];
  readonly keys: readonly SortKey[];
  /** The size at which a block of rows is passed on. */
  readonly blockBytes: number;
  /** Where rows are sorted. A merge empties it. */
  readonly held: RowBuffer;
  readonly order: RowOrder;
}

export async function writeRun(scratch: Scratch, blocks: Iterable<RowBuffer> | AsyncIterable<RowBuffer>): Promise<Run> {
  const run: Block[] = [];
  for await (const { bytes, heap, length, heapSize, layout } of blocks) {
    run.push({ position: scratch.size, length, heapSize });
    await scratch.write(bytes.subarray(0, length * layout.stride));
    if (heapSize > 0) await scratch.write(heap.subarray(0, heapSize));
  }
  return run;
}

/** Puts a block's rows in the place of those in the buffer. */
export function readBlock(scratch: Scratch, block: Block, rows: RowBuffer): Promise<void> {
  rows.clear();
  return appendBlock(scratch, block, rows);
}

/** The buffer must be empty if the rows have a heap. */
async function appendBlock(scratch: Scratch, { position, length, heapSize }: Block, rows: RowBuffer): Promise<void> {
  rows.reserve(rows.length + length, heapSize);
  const [start, size] = [rows.length, length].map((count) => count * rows.layout.stride);
  let got = await scratch.read(rows.bytes.subarray(start, start + size), position);
  if (heapSize > 0) got += await scratch.read(rows.heap.subarray(0, heapSize), position + size);
  if (got < size + heapSize) throw new FunError("IO", "a temporary file of the sort was cut short");
  rows.length += length;
  rows.heapSize += heapSize;
}

/** A place in a run, with one block in memory. */
class Cursor {
  readonly rows: RowBuffer;
  keys: readonly KeyWords[] = [];
  row = 0;
  private next = 0;

  constructor(
    private readonly run: Run,
    columns: readonly Column[],
  ) {
    this.rows = new RowBuffer(columns);
    // Room for a block and for what is left of the one before.
    this.rows.reserve(Math.ceil(1.2 * (run.at(0)?.length ?? 0)));
  }

  /** Adds the next block when few rows are left, as those would hold the other runs up. False at the end of the run. */
  async load(scratch: Scratch, keys: readonly SortKey[], spare: RowBuffer): Promise<boolean> {
    const { rows, row } = this;
    if (this.next === this.run.length || 6 * (rows.length - row) > rows.length) return row < rows.length;
    spare.clear();
    spare.appendRows(rows, row, rows.length);
    rows.clear();
    rows.appendRows(spare, 0, spare.length);
    spare.clear();
    const block = this.run[this.next++];
    await appendBlock(scratch, block, block.heapSize > 0 ? spare : rows);
    rows.appendRows(spare, 0, spare.length);
    this.keys = keyWords(keys, rows);
    this.row = 0;
    return true;
  }

  /** Compares a row with the last of another's block. */
  compare(row: number, { keys, rows }: Cursor): number {
    return compareRows(this.keys, row, keys, rows.length - 1);
  }

  /** Hands over the rows before the last of another's block, and perhaps those that tie with it. */
  take(bound: Cursor, withTies: boolean, into: RowBuffer): void {
    let end = this.row;
    for (let past = this.rows.length; end < past; ) {
      const middle = (end + past) >>> 1;
      if (this.compare(middle, bound) < Number(withTies)) end = middle + 1;
      else past = middle;
    }
    into.appendRows(this.rows, this.row, end);
    this.row = end;
  }
}

/**
 * The rows of all runs in order, with ties in the order of the runs. Each block lasts until the next step. No unread
 * row comes before the least of the blocks' last rows, so all up to that are sorted together, within the cache.
 */
export async function* mergeRuns(
  scratch: Scratch,
  runs: readonly Run[],
  { columns, keys, blockBytes, held: ready, order }: MergeSettings,
): AsyncGenerator<RowBuffer> {
  let cursors = runs.map((run) => new Cursor(run, columns));
  const [spare, block] = [new RowBuffer(columns), new RowBuffer(columns)];
  ready.clear();
  while (cursors.length > 0) {
    const left: Cursor[] = [];
    for (const cursor of cursors) if (await cursor.load(scratch, keys, spare)) left.push(cursor);
    cursors = left;
    let least = 0;
    for (const [i, cursor] of left.entries()) if (cursor.compare(cursor.rows.length - 1, left[least]) < 0) least = i;
    left.forEach((cursor, i) => cursor.take(left[least], i <= least, ready));
    if (ready.size < blockBytes && left.length > 0) continue;
    yield* inBlocks(ready, order.sort(keyWords(keys, ready), ready.length), blockBytes, block);
    ready.clear();
  }
}
