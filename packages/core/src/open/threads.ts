import { type Threads, UNREPEATABLE, type Workers } from "../engine/job.js";
import type { Batch } from "../model/batch.js";
import type { RowSelector } from "../model/filter-plugin.js";
import type { ScanOptions } from "../model/handle.js";
import type { TableExtension } from "../model/plugin.js";
import { packedLayout } from "../model/records.js";
import { selectRows } from "../read/select.js";
import type { HandleParts } from "./handle.js";

const MINIMUM_BYTES = 2 ** 28;
const MOST_THREADS_BY_DEFAULT = 4;

/** The threads for a pass over a table, if the toolkit has them and the whole of a large file is read. */
export async function threadsFor(
  { setup, file, spec, index, fileVersions }: HandleParts,
  table: TableExtension,
  selectors: readonly RowSelector[],
): Promise<Threads | undefined> {
  const { threads, allow, root, env, limits } = setup.options;
  const platform = setup.platform.threads;
  const decoded = table.groups && (table.rowCount ?? 0) * packedLayout(table.columns, false).stride;
  const large =
    table.rowCount && (table.stored?.dataBytes ?? decoded ?? -1) >= (threads?.minimumBytes ?? MINIMUM_BYTES);
  const repeatable = file.source?.access === "random" && fileVersions && !fileVersions.includes(UNREPEATABLE);
  const whole = !selectors.some(({ rowRanges }) => rowRanges);
  const fixed = !table.columns.some(({ variable }) => variable);
  if (!threads || !platform || !large || !repeatable || !whole || !fixed) return undefined;
  const asked = threads.count ?? Math.min(MOST_THREADS_BY_DEFAULT, await platform.cores());
  const count = asked > 1 ? Math.min(asked, await platform.most()) : 1;
  if (!(count > 1)) return undefined;

  // A worker reads files and nothing else.
  const allowed = allow === "all" || allow?.includes("env") ? (["env"] as const) : [];
  const job = {
    spec: { ...spec, extension: index },
    format: file.format,
    filterPlugin: setup.filters.at(0)?.name,
    options: { allow: allowed, root, env: env && { ...env }, limits },
    fileVersions,
  };
  const launch = (workers: number): Promise<Workers> => platform.start(threads.worker, workers);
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
  };
}

/** A scan whose filter runs on several threads, where that pays. */
export async function scanOnThreads(
  parts: HandleParts,
  table: TableExtension,
  selectors: readonly RowSelector[],
  options: ScanOptions,
): Promise<AsyncIterable<Batch> | undefined> {
  const { columns, regions, range, transparent, filter, buffer } = options;
  if (selectors.length === 0 || !table.stored || range || transparent || filter || buffer) return undefined;
  const threads = await threadsFor(parts, table, selectors);
  // Handing rows over costs what a second thread gains, so by default this takes a third.
  if (!threads || (threads.count < 3 && parts.setup.options.threads?.count === undefined)) return undefined;
  return (await import("../engine/ring.js")).sharedScan({
    table,
    threads: threads.count,
    options,
    scan: (rows) => selectRows(table, selectors, { columns, regions, range: rows }),
    start: (ring) => threads.start(threads.count - 1, { ring }),
  });
}
