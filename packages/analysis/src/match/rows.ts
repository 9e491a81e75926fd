// From pairs of row numbers to the rows themselves.

import { type Batch, type Column, FunError, selectedCount, stridedOf, type TaskOptions } from "@funtools-ts/core";
import { allRows, type ColumnSubset } from "@funtools-ts/core/internal";
import { blankRows } from "../join/blanks.js";
import { RowBuffer, rowsInBlock } from "../sort/row-buffer.js";
import { A } from "./pairs.js";
import { doublesOf } from "./points.js";

/** Rows of a batch that is made of records or arrays, with no copy. */
function slice(batch: Batch, from: number, to: number): Batch {
  const columns = batch.columns.map((data) =>
    "starts" in data
      ? { ...data, starts: data.starts.subarray(from, to), counts: data.counts.subarray(from, to) }
      : { ...data, offset: data.offset + from * data.stride },
  );
  return { firstRow: 0, length: to - from, columns };
}

/** Adds to each pair the row of a table that its column `key` names. The keys ascend, so the table is read once. */
export async function* withRows(
  pairs: AsyncIterable<Batch>,
  key: number,
  table: ColumnSubset,
  task: TaskOptions,
): AsyncGenerator<Batch> {
  const added = new RowBuffer(table.columns);
  const step = rowsInBlock(added);
  const picked = new Uint32Array(step);
  const scan = table.scan(task)[Symbol.asyncIterator]();
  let batch: Batch = { firstRow: 0, length: 0, columns: [] };
  let first = 0;
  try {
    for await (const some of pairs) {
      const keys = doublesOf(some, key);
      for (let from = 0; from < keys.length; from += step) {
        const wanted = keys.subarray(from, from + step);
        added.clear();
        while (added.length < wanted.length) {
          const count = pick(wanted.subarray(added.length), first, batch, picked);
          if (count > 0) added.append({ ...batch, selection: { count, rows: picked } });
          else [first, batch] = [first + selectedCount(batch), await nextOf(scan)];
        }
        const own = slice(some, from, from + wanted.length);
        yield { ...own, columns: [...own.columns, ...added.batch().columns] };
      }
    }
  } finally {
    await scan.return?.();
  }
}

async function nextOf(scan: AsyncIterator<Batch>): Promise<Batch> {
  const step = await scan.next();
  if (step.done) throw new FunError("BAD_DATA", "a table lost rows between two passes over it");
  return step.value;
}

/** Lists the rows of the first keys that lie in a batch, whose first selected row has the key `first`. */
function pick(keys: Float64Array, first: number, batch: Batch, into: Uint32Array): number {
  const length = selectedCount(batch);
  const rows = batch.selection?.rows ?? allRows(length);
  let count = 0;
  for (; count < keys.length && keys[count] < first + length; count++) into[count] = rows[keys[count] - first];
  return count;
}

export interface Choice {
  readonly columns: readonly Column[];
  readonly all: boolean;
  /** If rows without a match are kept: how many A has, which is asked once the pairs are known. */
  readonly rowsOfA: (() => number) | undefined;
}

/** Of pairs in A's order, each row's first or all, and between them a blank pair for each row that has none. */
export async function* chosenPairs(sorted: AsyncIterable<Batch>, choice: Choice): AsyncGenerator<Batch> {
  const { columns, all, rowsOfA } = choice;
  const [source, chosen] = [new RowBuffer(columns), new RowBuffer(columns)];
  const step = rowsInBlock(chosen);
  const [rows, keys] = [new Uint32Array(step), new Float64Array(step)];
  const blank = blankRows(columns, 1);
  let last = -1;
  let next = 0;

  /** Lists the next block's rows of `source`, which has one for each key and then the blank one, and counts them. */
  function list(own: Float64Array, end: number): number {
    let count = 0;
    while (count < step && (next < own.length || last + 1 < end)) {
      if (rowsOfA && last + 1 < (next < own.length ? own[next] : end)) {
        rows[count] = own.length;
        keys[count++] = ++last;
      } else if (all || own[next] > last) {
        rows[count] = next;
        keys[count++] = last = own[next++];
      } else next++;
    }
    return count;
  }

  /** The rows of A before `end` are completed. */
  function* choose(own: Float64Array, end: number): Generator<Batch> {
    next = 0;
    for (let count; (count = list(own, end)) > 0; ) {
      chosen.clear();
      chosen.append({ ...source.batch(), selection: { count, rows } });
      const batch = chosen.batch();
      yield { ...batch, columns: batch.columns.with(A, stridedOf(keys)) };
    }
  }
  function hold(...batches: Batch[]): void {
    source.clear();
    for (const batch of batches) source.append(batch);
  }
  for await (const batch of sorted) {
    hold(batch, blank);
    yield* choose(doublesOf(batch, A), 0);
  }
  hold(blank);
  yield* choose(new Float64Array(0), rowsOfA?.() ?? 0);
}
