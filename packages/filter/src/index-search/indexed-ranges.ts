import { cellBytes, distinctNames, type FilterContext, isFunError, type RowRange } from "@funtools-ts/core";
import type { Within } from "../expression/tree.js";
import type { Candidate } from "./search.js";
import { indexName } from "./seal.js";

/** The filter's `idx_activate` and `idx_debug`, which win over FILTER_IDX_ACTIVATE and FILTER_IDX_DEBUG. */
export interface IndexSettings {
  readonly activate?: boolean | undefined;
  readonly debug?: boolean | undefined;
}

/** A smaller table is read before an index is open. */
const LEAST_TABLE_BYTES = 2 ** 18;

/** The selector's row ranges, narrowed by the indexes of the columns that it bounds where that saves time. */
export async function indexedRanges(
  limited: readonly Pick<Candidate, "column" | "limit">[],
  rowRanges: readonly RowRange[] | undefined,
  context: FilterContext,
  settings: IndexSettings = {},
): Promise<readonly RowRange[] | undefined> {
  const { host, extension: table, rowCount, modified, columns } = context;
  const { activate = isOn(host.env("FILTER_IDX_ACTIVATE"), true), debug = isOn(host.env("FILTER_IDX_DEBUG"), false) } =
    settings;
  if (!activate || table.kind !== "table" || rowCount === undefined || modified === undefined) return rowRanges;
  const report = (message: string): void => {
    if (debug) host.warn(`index: ${message}`);
  };
  const rowBytes = columns.reduce((sum, column) => sum + (column.variable ? 8 : cellBytes(column)), 0);
  if (rowCount * rowBytes < LEAST_TABLE_BYTES) {
    report("reading all rows: the table is too small to gain");
    return rowRanges;
  }

  const candidates: Candidate[] = [];
  for (const { column, limit } of limited) {
    const names = isSearchable(limit) ? await indexFiles(context, distinctNames(columns)[column]) : [];
    if (names.length > 0) candidates.push({ column, limit, names });
  }
  if (candidates.length === 0) {
    report("reading all rows: the filter limits no column that has an index");
    return rowRanges;
  }
  const { searchIndexes } = await import("./search.js");
  return (await searchIndexes(candidates, { context, table, rowCount, rowBytes, rowRanges, report })) ?? rowRanges;
}

/** An index holds numbers, and leaves out NaN. */
function isSearchable({ set, operands: [value] }: Within): boolean {
  return !set.nan && value.type !== "string" && !value.logical;
}

function isOn(value: string | undefined, fallback: boolean): boolean {
  return value ? !/^\s*(0|f|n|off)/i.test(value) : fallback;
}

/** In the current folder, then beside the data, with the column's name as it is spelled, in lower and in upper case. */
async function indexFiles({ host, file }: FilterContext, column: string): Promise<string[]> {
  if (/[/\\\0]/.test(column)) return [];
  const found: string[] = [];
  for (const folder of new Set(["", file.slice(0, file.lastIndexOf("/") + 1)])) {
    for (const key of new Set([column, column.toLowerCase(), column.toUpperCase()])) {
      const name = folder + indexName(file, [key]);
      const exists = await host.exists(name).catch((error: unknown) => {
        if (isFunError(error)) return false;
        throw error;
      });
      if (exists) found.push(name);
    }
  }
  return found;
}
