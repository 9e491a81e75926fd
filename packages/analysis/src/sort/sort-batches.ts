import { type Batch, type Column, type Host, type Scratch, selectedCount, throwIfAborted } from "@funtools-ts/core";
import { loadGather, loadRadix } from "@funtools-ts/core/internal";
import { keyWords, type SortKey } from "./keys.js";
import { RowBuffer } from "./row-buffer.js";
import { inBlocks, ORDER_BYTES, RowOrder } from "./row-order.js";
import { mergeRuns, type MergeSettings, type Run, writeRun } from "./runs.js";

interface SortSettings {
  readonly columns: readonly Column[];
  /** At least one, each of which has passed `checkSortable`. */
  readonly keys: readonly SortKey[];
  readonly host: Host;
  /** By default the host's limit. */
  readonly memoryBytes?: number | undefined;
  /** The most rows that may come, if that is known. */
  readonly rowCount?: number | undefined;
  /** Whether all of those come. */
  readonly isWhole?: boolean | undefined;
  readonly signal?: AbortSignal | undefined;
}

const MOST_BLOCK_BYTES = 2 ** 17;
const LEAST_FAN_IN = 16;
/** Rows are gathered several times sooner from this much memory than from the whole budget. */
const CACHED_BYTES = 2 ** 22;

/**
 * The selected rows in ascending order, with ties in the order in which they came. All are read before the first is
 * given. Past the memory budget they go to scratch space in sorted runs, which are merged.
 */
export async function* sortBatches(batches: AsyncIterable<Batch>, settings: SortSettings): AsyncGenerator<Batch> {
  const { columns, keys, host, signal, memoryBytes = host.limits.memoryBytes } = settings;
  // The merge takes a quarter of the budget, as the memory of the first phase may not be collected yet.
  const blockBytes = Math.max(1, Math.min(MOST_BLOCK_BYTES, memoryBytes / 4 / LEAST_FAN_IN));
  // It holds a block of each run twice, and their order.
  const fanIn = Math.max(LEAST_FAN_IN, Math.floor(memoryBytes / 8 / blockBytes));
  const { newGatherSpace: newSpace } = await loadGather();
  const order = new RowOrder((await loadRadix()).pairSorter);
  const held = new RowBuffer(columns, newSpace);
  const merging: MergeSettings = { columns, keys, blockBytes, held, order };
  const mostRows = Math.floor(Math.min(memoryBytes, 2 ** 30) / (held.layout.stride + ORDER_BYTES));
  // Once the rows are known not to fit, runs are as short as one merge allows.
  const { rowCount = Infinity } = settings;
  const shortRows = Math.min(mostRows, Math.max(CACHED_BYTES / held.layout.stride, (1.25 * rowCount) / fanIn));
  let scratch: Scratch | undefined;
  try {
    let runs: Run[] = [];
    let runRows = settings.isWhole && rowCount > mostRows ? shortRows : mostRows;
    for await (const batch of batches) {
      const rows = held.length + selectedCount(batch);
      if (held.length > 0 && (rows > runRows || rows * ORDER_BYTES + held.size > memoryBytes)) {
        scratch ??= host.scratch();
        runs.push(await writeRun(scratch, sortedBlocks(merging)));
        held.clear();
        runRows = shortRows;
      }
      // One large step spares the copies of doubling, and pages that stay unused cost nothing.
      if (held.length > 0 && !scratch) held.reserve(Math.ceil(Math.min(runRows, rowCount)));
      held.append(batch);
    }
    let blocks: Iterable<RowBuffer> | AsyncIterable<RowBuffer> = sortedBlocks(merging);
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

function sortedBlocks({ held, keys, blockBytes, order }: MergeSettings): Iterable<RowBuffer> {
  return inBlocks(held, order.sort(keyWords(keys, held), held.length), blockBytes);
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
