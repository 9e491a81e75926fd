import {
  type FilterContext,
  FunError,
  type Handle,
  isFunError,
  type RowRange,
  type TableExtension,
} from "@funtools-ts/core";
import { NEAR_BYTES } from "@funtools-ts/core/internal";
import type { Within } from "../expression/tree.js";
import { extremesOf } from "../rows/lower.js";
import { IndexFile, rangesOf, rowsWithin, sharedRows } from "./index-file.js";

/** Values from a least to a greatest, both included. */
export type Stretch = readonly [min: number, max: number];

/** Each costs a search, and the reading of a block of entries. */
const MOST_STRETCHES = 16;

/** Ascending stretches that hold every number within a limit. Of the gaps between them, only the widest are kept. */
function stretchesOf(limit: Within): Stretch[] {
  const { low, edges } = limit.set;
  const gaps: number[] = [];
  for (let at = low ? 0 : 1; at + 1 < edges.length; at += 2) gaps.push(at);
  const width = (at: number): number => Number(edges[at + 1]) - Number(edges[at]);
  const kept = gaps.sort((a, b) => width(b) - width(a)).slice(0, MOST_STRETCHES - 1);
  const starts = [0, ...kept.sort((a, b) => a - b).map((at) => at + 1)];
  return starts.map((start, i) =>
    extremesOf({ ...limit, set: { ...limit.set, low: low && i === 0, edges: edges.slice(start, starts.at(i + 1)) } }),
  );
}

/** The files that may be the index of a column that a filter bounds. */
export interface Candidate {
  readonly column: number;
  readonly limit: Within;
  readonly names: readonly string[];
}

export interface Search {
  readonly context: FilterContext;
  readonly table: TableExtension;
  readonly rowCount: number;
  readonly rowBytes: number;
  /** The filter's own limits on the row number. */
  readonly rowRanges: readonly RowRange[] | undefined;
  readonly report: (message: string) => void;
}

// Costs are counted in the bytes that a plain scan reads in the same time.
const JUMP_BYTES = 2 ** 15;
const ENTRY_BYTES = 512;
/** Bounds the memory of a search. */
const MOST_ENTRIES = 2 ** 20;

interface Located {
  readonly name: string;
  readonly file: IndexFile;
  readonly entries: readonly RowRange[];
  readonly count: number;
  /** An estimate of the cost of reading its rows. */
  readonly cost: number;
}

/** The rows that the indexes leave, or undefined if none is sound or reading the table is quicker. */
export async function searchIndexes(candidates: readonly Candidate[], search: Search): Promise<RowRange[] | undefined> {
  const { context, rowCount, rowBytes, rowRanges, report } = search;
  const scanned = rowRanges?.reduce((sum, [start, end]) => sum + Math.max(0, Math.min(end, rowCount) - start), 0);
  const scanCost = (scanned ?? rowCount) * rowBytes;
  const open: Handle[] = [];
  try {
    if ((await attempt(context.file, report, () => modifiedOf(context.file, context))) === undefined) return undefined;
    const located: Located[] = [];
    for (const candidate of candidates) {
      let found: Located | undefined;
      for (const name of candidate.names)
        found ??= await attempt(name, report, () => locate(name, candidate, search, open));
      if (found) located.push(found);
    }

    // Several columns are taken to be independent.
    const shared = located.reduce((rows, { count }) => (rows * count) / rowCount, scanCost / rowBytes);
    if (Math.min(shared * JUMP_BYTES, ...located.map(({ cost }) => cost)) > scanCost) {
      report("reading all rows: no index would leave few enough");
      return undefined;
    }

    let rows: Float64Array | undefined;
    let cost = scanCost;
    for (const { name, file, entries, count } of located.sort((a, b) => a.count - b.count)) {
      // Without a seal each entry is looked up in the table.
      if (count > MOST_ENTRIES || count * (file.seal ? ENTRY_BYTES : JUMP_BYTES) > cost / 2) {
        report(`${name}: not used: its ${count} entries cost more than they save`);
        continue;
      }
      const own = await attempt(name, report, () => file.rows(entries));
      if (!own) continue;
      report(`${name}: ${count} of ${rowCount} rows`);
      rows = rows ? sharedRows(rows, own) : rowRanges ? rowsWithin(own, rowRanges) : own;
      cost = Math.min(scanCost, readingCost(rows, rowBytes));
    }
    const pays = cost < 0.8 * scanCost;
    report(rows && pays ? `reading ${rows.length} of ${rowCount} rows` : "reading all rows");
    return rows && pays ? rangesOf(rows) : undefined;
  } finally {
    await Promise.all(open.map((handle) => handle.close()));
  }
}

async function locate(
  name: string,
  { column, limit }: Candidate,
  { context, table, rowBytes }: Search,
  open: Handle[],
): Promise<Located> {
  if ((await modifiedOf(name, context)) < (context.modified ?? Infinity)) {
    throw new FunError("BAD_DATA", "it is older than the data");
  }
  const handle = await context.host.open(name, { literal: true, resolve: false, extension: 1 });
  open.push(handle);
  if (handle.extension.kind !== "table") throw new FunError("BAD_DATA", "it holds no table");
  const file = new IndexFile(handle.extension, table, column, context);
  const entries = await file.locate(stretchesOf(limit));
  const count = entries.reduce((sum, [start, end]) => sum + end - start, 0);
  const first = await file.firstRows(entries.reduce((a, b) => (b[1] - b[0] > a[1] - a[0] ? b : a)));
  return { name, file, entries, count, cost: (count * readingCost(first, rowBytes)) / Math.max(1, first.length) };
}

/** When a file was changed. It throws for one that is compressed, where each jump back starts again. */
async function modifiedOf(name: string, { host }: FilterContext): Promise<number> {
  const source = await host.source(name);
  await source.close();
  if (source.access === "random" && source.modified !== undefined) return source.modified;
  throw new FunError("UNSUPPORTED", "it can only be read from its start");
}

function readingCost(rows: Float64Array, rowBytes: number): number {
  let cost = 0;
  for (let i = 0; i < rows.length; i++) {
    const gap = i > 0 ? (rows[i] - rows[i - 1] - 1) * rowBytes : Infinity;
    cost += rowBytes + (gap <= NEAR_BYTES ? gap : JUMP_BYTES);
  }
  return cost;
}

/** A problem with an index only means that it is not used. */
async function attempt<T>(name: string, report: Search["report"], step: () => Promise<T>): Promise<T | undefined> {
  try {
    return await step();
  } catch (error) {
    if (!isFunError(error)) throw error;
    report(`${name}: not used: ${error.file === name ? error.reason : error.message}`);
    return undefined;
  }
}
