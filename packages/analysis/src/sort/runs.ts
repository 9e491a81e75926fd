import { type Column, FunError, type Scratch } from "@funtools-ts/core";
import { compareRows, type KeyWords, keyWords, type SortKey } from "./keys.js";
import { RowBuffer } from "./row-buffer.js";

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
export async function readBlock(
  scratch: Scratch,
  { position, length, heapSize }: Block,
  rows: RowBuffer,
): Promise<void> {
  rows.reserve(length, heapSize);
  const size = length * rows.layout.stride;
  let got = await scratch.read(rows.bytes.subarray(0, size), position);
  if (heapSize > 0) got += await scratch.read(rows.heap.subarray(0, heapSize), position + size);
  if (got < size + heapSize) throw new FunError("IO", "a temporary file of the sort was cut short");
  rows.length = length;
  rows.heapSize = heapSize;
}

/** A place in a run, with one block in memory. */
class Cursor {
  readonly rows: RowBuffer;
  /** The run's place among those merged, which settles ties. */
  readonly rank: number;
  keys: readonly KeyWords[] = [];
  row = 0;
  /** The first word of the row's keys, which settles most comparisons. */
  lead = 0;
  private readonly run: Run;
  private next = 0;

  constructor(run: Run, rank: number, columns: readonly Column[]) {
    this.run = run;
    this.rank = rank;
    this.rows = new RowBuffer(columns);
  }

  /** False at the end of the block. */
  advance(): boolean {
    if (++this.row === this.rows.length) return false;
    this.lead = this.keys[0].word(this.row, 0);
    return true;
  }

  /** False at the end of the run. */
  async load(scratch: Scratch, keys: readonly SortKey[]): Promise<boolean> {
    if (this.next === this.run.length) return false;
    const { rows } = this;
    await readBlock(scratch, this.run[this.next++], rows);
    this.keys = keyWords(keys, rows);
    this.row = -1;
    return this.advance();
  }
}

function precedes(a: Cursor, b: Cursor): boolean {
  if (a.lead !== b.lead) return a.lead < b.lead;
  return (compareRows(a.keys, a.row, b.keys, b.row) || a.rank - b.rank) < 0;
}

function siftDown(heap: Cursor[], from: number): void {
  const moved = heap[from];
  let at = from;
  for (let child = 2 * at + 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
    if (!precedes(heap[child], moved)) break;
    heap[at] = heap[child];
  }
  heap[at] = moved;
}

/** Moves rows until the block is full, and then gives false, or until the least cursor needs its next block. */
function drain(heap: Cursor[], block: RowBuffer, blockBytes: number): boolean {
  while (block.size < blockBytes) {
    const least = heap[0];
    block.appendRow(least.rows, least.row);
    if (!least.advance()) return true;
    siftDown(heap, 0);
  }
  return false;
}

/** The rows of all runs in order, with ties in the order of the runs. Each block lasts until the next step. */
export async function* mergeRuns(
  scratch: Scratch,
  runs: readonly Run[],
  { columns, keys, blockBytes }: MergeSettings,
): AsyncGenerator<RowBuffer> {
  const heap: Cursor[] = [];
  for (const [rank, run] of runs.entries()) {
    const cursor = new Cursor(run, rank, columns);
    if (await cursor.load(scratch, keys)) heap.push(cursor);
  }
  for (let at = (heap.length >> 1) - 1; at >= 0; at--) siftDown(heap, at);
  const block = new RowBuffer(columns);
  while (heap.length > 0) {
    if (drain(heap, block, blockBytes)) {
      if (!(await heap[0].load(scratch, keys))) heap.copyWithin(0, -1).pop();
      if (heap.length > 0) siftDown(heap, 0);
    } else {
      yield block;
      block.clear();
    }
  }
  if (block.length > 0) yield block;
}
