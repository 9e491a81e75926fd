import { type Batch, type Column, type Host, type Scratch, selectedCount, throwIfAborted } from "@funtools-ts/core";
import { compareRows, keyWords, type KeyWords, type SortKey } from "./keys.js";
import { RowBuffer } from "./row-buffer.js";
import { mergeRuns, type MergeSettings, type Run, writeRun } from "./runs.js";

/** What `RowOrder` and the keys hold for each row, beside the row itself. */
const ORDER_BYTES = 20;
/** Up to this many rows, insertion beats counting. */
const FEW = 24;

/** Rows that agree in all words before `word` of the key `key`. */
interface Group {
  readonly start: number;
  readonly end: number;
  readonly key: number;
  readonly word: number;
}

/** A stable radix sort, one word of the keys at a time, which looks at later words only among rows that still tie. */
class RowOrder {
  private rows = new Uint32Array(0);
  private words = new Uint32Array(0);
  private spareRows = new Uint32Array(0);
  private spareWords = new Uint32Array(0);
  private readonly counts = new Uint32Array(256);

  /** The first `length` rows in ascending order. The result lasts until the next call. */
  sort(keys: readonly KeyWords[], length: number): Uint32Array {
    if (length > this.rows.length) {
      [this.rows, this.words, this.spareRows, this.spareWords] = [0, 1, 2, 3].map(() => new Uint32Array(length));
    }
    for (let row = 0; row < length; row++) this.rows[row] = row;
    const pending: Group[] = keys.length > 0 ? [{ start: 0, end: length, key: 0, word: 0 }] : [];
    for (let group = pending.pop(); group; group = pending.pop()) this.refine(keys, group, pending);
    return this.rows.subarray(0, length);
  }

  private refine(keys: readonly KeyWords[], { start, end, key, word }: Group, pending: Group[]): void {
    const { rows, words } = this;
    const current = keys[key];
    let width = 0;
    let ascending = true;
    for (let i = start; i < end; i++) {
      words[i] = current.word(rows[i], word);
      width = Math.max(width, current.width(rows[i]));
      if (i > start && words[i] < words[i - 1]) ascending = false;
    }
    if (!ascending) for (let shift = 0; shift < 32; shift += 8) this.sortByByte(start, end, shift);

    const [nextKey, nextWord] = word + 1 < width ? [key, word + 1] : [key + 1, 0];
    if (nextKey === keys.length) return;
    for (let from = start, to = start + 1; from < end; from = to++) {
      while (to < end && words[to] === words[from]) to++;
      if (to - from > FEW) pending.push({ start: from, end: to, key: nextKey, word: nextWord });
      else this.insert(keys, from, to, nextKey);
    }
  }

  private sortByByte(start: number, end: number, shift: number): void {
    const { rows, words, spareRows, spareWords, counts } = this;
    counts.fill(0);
    for (let i = start; i < end; i++) counts[(words[i] >>> shift) & 255]++;
    if (counts[(words[start] >>> shift) & 255] === end - start) return;
    for (let byte = 0, at = start; byte < 256; byte++) {
      const count = counts[byte];
      counts[byte] = at;
      at += count;
    }
    for (let i = start; i < end; i++) {
      const at = counts[(words[i] >>> shift) & 255]++;
      spareRows[at] = rows[i];
      spareWords[at] = words[i];
    }
    rows.set(spareRows.subarray(start, end), start);
    words.set(spareWords.subarray(start, end), start);
  }

  private insert(keys: readonly KeyWords[], start: number, end: number, key: number): void {
    const { rows } = this;
    for (let i = start + 1; i < end; i++) {
      const row = rows[i];
      let at = i;
      for (; at > start && compareRows(keys, rows[at - 1], keys, row, key) > 0; at--) rows[at] = rows[at - 1];
      rows[at] = row;
    }
  }
}

interface SortSettings {
  readonly columns: readonly Column[];
  /** At least one, each of which has passed `checkSortable`. */
  readonly keys: readonly SortKey[];
  readonly host: Host;
  /** By default the host's limit. */
  readonly memoryBytes?: number | undefined;
  /** The most rows that may come, if that is known. */
  readonly rowCount?: number | undefined;
  readonly signal?: AbortSignal | undefined;
}

const MOST_BLOCK_BYTES = 2 ** 19;
const LEAST_FAN_IN = 16;

/**
 * The selected rows in ascending order, with ties in the order in which they came. All are read before the first is
 * given. Past the memory budget they go to scratch space in sorted runs, which are merged.
 */
export async function* sortBatches(batches: AsyncIterable<Batch>, settings: SortSettings): AsyncGenerator<Batch> {
  const { columns, keys, host, signal, memoryBytes = host.limits.memoryBytes } = settings;
  // The merge takes a quarter of the budget, as the memory of the first phase may not be collected yet.
  const blockBytes = Math.max(1, Math.min(MOST_BLOCK_BYTES, memoryBytes / 4 / LEAST_FAN_IN));
  const fanIn = Math.max(LEAST_FAN_IN, Math.floor(memoryBytes / 4 / blockBytes));
  const merging: MergeSettings = { columns, keys, blockBytes };
  const held = new RowBuffer(columns);
  const order = new RowOrder();
  const mostRows = Math.floor(Math.min(memoryBytes, 2 ** 30) / (held.layout.stride + ORDER_BYTES));
  let scratch: Scratch | undefined;
  try {
    let runs: Run[] = [];
    for await (const batch of batches) {
      const rows = held.length + selectedCount(batch);
      if (held.length > 0 && (rows > mostRows || rows * ORDER_BYTES + held.size > memoryBytes)) {
        scratch ??= host.scratch();
        runs.push(await writeRun(scratch, sortedBlocks(held, order, merging)));
        held.clear();
      }
      // One large step spares the copies of doubling, and pages that stay unused cost nothing.
      if (held.length > 0) held.reserve(Math.min(mostRows, settings.rowCount ?? Infinity));
      held.append(batch);
    }
    let blocks: Iterable<RowBuffer> | AsyncIterable<RowBuffer> = sortedBlocks(held, order, merging);
    if (scratch) {
      runs.push(await writeRun(scratch, blocks));
      while (runs.length > fanIn) {
        const full: Scratch = scratch;
        scratch = host.scratch();
        runs = await mergePass(full, scratch, runs, fanIn, merging, signal).finally(() => full.close());
      }
      blocks = mergeRuns(scratch, runs, merging);
    }
    let firstRow = 0;
    for await (const block of blocks) {
      throwIfAborted(signal);
      yield block.batch(firstRow);
      firstRow += block.length;
    }
  } finally {
    await scratch?.close();
  }
}

function* sortedBlocks(held: RowBuffer, order: RowOrder, { keys, blockBytes }: MergeSettings): Generator<RowBuffer> {
  const rows = order.sort(keyWords(keys, held), held.length);
  const block = new RowBuffer(held.columns);
  for (let next = 0; next < rows.length; ) {
    block.clear();
    next = gather(held, rows, next, block, blockBytes);
    yield block;
  }
}

function gather(held: RowBuffer, rows: Uint32Array, first: number, block: RowBuffer, blockBytes: number): number {
  let next = first;
  while (next < rows.length && block.size < blockBytes) block.appendRow(held, rows[next++]);
  return next;
}

async function mergePass(
  from: Scratch,
  to: Scratch,
  runs: readonly Run[],
  fanIn: number,
  merging: MergeSettings,
  signal: AbortSignal | undefined,
): Promise<Run[]> {
  const merged: Run[] = [];
  for (let first = 0; first < runs.length; first += fanIn) {
    throwIfAborted(signal);
    merged.push(await writeRun(to, mergeRuns(from, runs.slice(first, first + fanIn), merging)));
  }
  return merged;
}
