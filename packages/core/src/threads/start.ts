import type { Batch } from "../batch/batch.js";
import type { RowSelector } from "../filter-plugin.js";
import type { ScanOptions } from "../handle-types.js";
import type { HandleParts } from "../open/handle.js";
import type { TableExtension } from "../plugin.js";
import { selectRows } from "../rows/select.js";
import { UNREPEATABLE } from "./job.js";

const MINIMUM_BYTES = 2 ** 28;
const MOST_THREADS_BY_DEFAULT = 4;

/** The scan on several threads, if the toolkit has them and it is a plain pass over a large file of fixed records. */
export async function scanOnThreads(
  { setup, file, spec, index, stamps }: HandleParts,
  table: TableExtension,
  selectors: readonly RowSelector[],
  options: ScanOptions,
): Promise<AsyncIterable<Batch> | undefined> {
  const { threads, allow, root, env, limits } = setup.options;
  const platform = setup.platform.threads;
  const large = table.rowCount && (table.stored?.dataBytes ?? -1) >= (threads?.minimumBytes ?? MINIMUM_BYTES);
  const repeatable = file.source?.access === "random" && stamps && !stamps.includes(UNREPEATABLE);
  const whole =
    !options.range && !options.transparent && !options.filter && !selectors.some(({ rowRanges }) => rowRanges);
  const fixed = !table.columns.some(({ variable }) => variable);
  if (!threads || !platform || !large || !repeatable || !whole || !fixed) return undefined;
  const count = threads.count ?? Math.min(MOST_THREADS_BY_DEFAULT, await platform.cores());
  if (!(count > 1)) return undefined;

  const { columns, regions } = options;
  const job = {
    spec: { ...spec, extension: index },
    format: file.format,
    filterPlugin: setup.filters?.name,
    // A worker reads files and nothing else.
    options: {
      allow: allow === "all" || allow?.includes("env") ? (["env"] as const) : [],
      root,
      env: env && { ...env },
      limits,
    },
    stamps,
  };
  return (await import("./scan.js")).sharedScan({
    table,
    threads: count,
    options,
    scan: (range) => selectRows(table, selectors, { columns, regions, range }),
    start: (ring) => platform.start(threads.worker, count - 1, { ...job, ring }),
  });
}
