import { type Threads, UNREPEATABLE } from "../engine/job.js";
import type { Batch } from "../model/batch.js";
import { cellBytes } from "../model/column.js";
import type { RowSelector } from "../model/filter-plugin.js";
import type { ScanOptions } from "../model/handle.js";
import type { ImageExtension, PixelWindow, RowRange, TableExtension } from "../model/plugin.js";
import { packedLayout } from "../model/records.js";
import { selectRows } from "../read/select.js";
import type { HandleParts } from "./handle.js";
import { helpersFor } from "./helpers.js";

/** The size of a range depends on the data alone, so the batches cover the same rows on any number of threads. */
const RANGE_BYTES = 2 ** 21;
const MOST_RANGE_ROWS = 2 ** 15;
/** Each thread has room for about two ranges, so larger groups and tiles are left to one. */
const MOST_RANGE_BYTES = 2 ** 24;
/** Each holds a group in several forms, so more would pass the usual memory. */
const MOST_DECODERS = 2;
/** A byte that must be decoded takes as long as this many that are only read. */
const SLOWNESS = 4;

/** Threads that open the file themselves. */
async function threadsOn(
  { setup, file, spec, index, fileVersions }: HandleParts,
  workBytes: number,
): Promise<Threads | undefined> {
  const { allow, root, env, limits } = setup.options;
  const repeatable = file.source?.access === "random" && fileVersions && !fileVersions.includes(UNREPEATABLE);
  const helpers = repeatable ? await helpersFor(setup, workBytes) : undefined;
  if (!helpers || !fileVersions) return undefined;

  // A worker reads files and nothing else.
  const allowed = allow === "all" || allow?.includes("env") ? (["env"] as const) : [];
  const job = {
    spec: { ...spec, extension: index },
    format: file.format,
    filterPlugin: setup.filters.at(0)?.name,
    options: { allow: allowed, root, env: env && { ...env }, limits },
    fileVersions,
  };
  const { count, launch } = helpers;
  return {
    count,
    async prepare() {
      file.idleWorkers ??= await launch(count - 1);
    },
    async start(wanted, work) {
      const idle = file.idleWorkers;
      file.idleWorkers = undefined;
      const workers = idle ?? (await launch(wanted));
      workers.send({ ...job, work }, wanted);
      return workers;
    },
    rest(workers) {
      file.idleWorkers?.stop();
      file.idleWorkers = workers;
    },
  };
}

/** The threads for a pass over a table, if the toolkit has them and the whole of a large file is read. */
export async function threadsFor(
  parts: HandleParts,
  { columns, rowCount, groups, stored }: TableExtension,
  selectors: readonly RowSelector[],
): Promise<Threads | undefined> {
  const whole = !selectors.some(({ rowRanges }) => rowRanges);
  if (!rowCount || !whole || columns.some(({ variable }) => variable)) return undefined;
  return threadsOn(parts, stored?.dataBytes ?? (groups ? rowCount * packedLayout(columns, false).stride : -1));
}

/** Handing plain rows or pixels over costs what a second thread gains, so by default this takes a third. */
function repaysHandingOver({ count }: Threads, { setup }: HandleParts): boolean {
  return count > 2 || setup.options.threads?.count !== undefined;
}

/** Ranges that end at the multiples of `step`. */
function startsOf([first, end]: RowRange, step: number): number[] {
  const starts = [first];
  for (let row = first - (first % step) + step; row < end; row += step) starts.push(row);
  return [...starts, end];
}

/** A scan that is decoded or filtered on several threads, where that pays. */
export async function scanOnThreads(
  parts: HandleParts,
  table: TableExtension,
  selectors: readonly RowSelector[],
  options: ScanOptions,
): Promise<AsyncIterable<Batch> | undefined> {
  const { columns, regions, range, transparent, filter, buffer } = options;
  const { stored, groups = [], rowCount = 0 } = table;
  // A caller may also read columns that the table hides, which a worker's handle does not show.
  const readsHidden = columns?.some((position) => position >= table.columns.length);
  if (range || transparent || filter || buffer || readsHidden) return undefined;
  const { stride } = packedLayout(columns?.map((position) => table.columns[position]) ?? table.columns, false);
  const fits = groups.length > 1 && groups.every((rows) => rows * (stride + 8) <= MOST_RANGE_BYTES);
  if (stored ? selectors.length === 0 : !fits) return undefined;
  const threads = await threadsFor(parts, table, selectors);
  if (!threads || (stored && !repaysHandingOver(threads, parts))) return undefined;
  const count = stored ? threads.count : Math.min(threads.count, MOST_DECODERS);
  const rangeRows = Math.floor((RANGE_BYTES * rowCount) / (stored?.dataBytes ?? 1));
  const starts = stored ? startsOf([0, rowCount], Math.max(1, Math.min(MOST_RANGE_ROWS, rangeRows))) : [0];
  if (!stored) groups.forEach((rows, i) => starts.push(starts[i] + rows));
  return (await import("../engine/ring.js")).sharedScan({
    columns: table.columns,
    starts,
    threads: count,
    slots: stored ? undefined : count + 1,
    options,
    scan: (rows) => selectRows(table, selectors, { columns, regions, range: rows }),
    start: (ring) => threads.start(count - 1, { ring }),
  });
}

/** A window of an image whose strips are decoded on several threads, where that pays. */
export async function* scanStrips(
  parts: HandleParts,
  image: ImageExtension,
  window: PixelWindow,
): AsyncGenerator<Batch> {
  const { rows, columns, signal } = window;
  const row = { ...image.pixel, repeat: columns[1] - columns[0] };
  const { stripRows = Infinity } = image;
  const stripBytes = stripRows * cellBytes(row);
  const fits = stripBytes <= MOST_RANGE_BYTES && rows[0] < rows[1];
  const threads = fits && (await threadsOn(parts, SLOWNESS * (rows[1] - rows[0]) * cellBytes(row)));
  if (!threads || !repaysHandingOver(threads, parts)) {
    yield* image.scan(window);
    return;
  }
  yield* (await import("../engine/ring.js")).sharedScan({
    columns: [row],
    starts: startsOf(rows, stripRows * Math.ceil(RANGE_BYTES / stripBytes)),
    window: columns,
    threads: threads.count,
    options: { signal },
    scan: (own) => image.scan({ ...window, rows: own }),
    start: (ring) => threads.start(threads.count - 1, { ring }),
  });
}
