// What a table's selectors let pass.

import { FunError, throwIfAborted } from "../errors.js";
import { allRows, type Batch, selectedCount, type Selection } from "../model/batch.js";
import type { PixelSelector, RowSelector } from "../model/filter-plugin.js";
import type { Grid } from "../model/grid.js";
import type { Handle, ScanOptions } from "../model/handle.js";
import type { RowRange, TableExtension } from "../model/plugin.js";

/** Scans a table through selectors, each of which narrows the last. Batches in which no row passes are left out. */
export async function* selectRows(
  table: TableExtension,
  selectors: readonly RowSelector[],
  options: ScanOptions,
): AsyncGenerator<Batch> {
  const { transparent = false, range, signal, onProgress } = options;
  if (range && !(Number.isInteger(range[0]) && range[0] >= 0 && range[1] >= range[0] && !(range[1] % 1))) {
    throw new FunError("BAD_ARGUMENT", `[${range.join(", ")}] is no range of rows, which count from 0`);
  }
  const regions = transparent || (options.regions ?? false);
  const numbering = selectors.findLast(({ regionCount }) => regionCount > 0);
  const all = chainOf(selectors, numbering);
  // A filter may read columns that the table hides, which are not among "all".
  const readsHidden = all.columns.some((position) => position >= table.columns.length);
  const wanted = options.columns ?? (readsHidden ? table.columns.keys() : undefined);
  const request = {
    columns: wanted && [...new Set([...wanted, ...all.columns])],
    rowRanges: intersect(range && [range], transparent ? undefined : all.rowRanges),
    bounds: transparent ? [] : all.bounds,
    buffer: options.buffer,
    signal,
  };
  for await (const stored of table.scan(request)) {
    throwIfAborted(signal);
    const offered = range ? withinRange(stored, range) : stored;
    let batch = selectors.length > 0 || regions ? { ...offered, selection: all.select(offered, regions) } : offered;
    if (transparent) batch = { ...batch, selection: numberedLike(offered, batch.selection, 0) };
    onProgress?.({ done: stored.firstRow + stored.length, total: table.rowCount });
    if (selectedCount(batch) > 0) yield batch;
  }
}

/** Selectors each of which narrows the last. `numbering` gives the region numbers, or else the batch does. */
export function chainOf(selectors: readonly RowSelector[], numbering: RowSelector | undefined): RowSelector {
  return {
    columns: [...new Set(selectors.flatMap(({ columns }) => columns))],
    rowRanges: selectors.map(({ rowRanges }) => rowRanges).reduce(intersect, undefined),
    bounds: selectors.flatMap(({ bounds }) => bounds ?? []),
    regionCount: numbering?.regionCount ?? 0,
    select(offered, withRegions) {
      let [batch, numbered] = [offered, offered.selection];
      for (const selector of selectors) {
        const numbers = selector === numbering && selector.regionCount > 0;
        batch = { ...batch, selection: selector.select(batch, withRegions && numbers) };
        if (numbers) numbered = batch.selection;
      }
      return withRegions || !batch.selection ? numberedLike(batch, numbered, -1) : batch.selection;
    },
  };
}

function intersect(
  a: readonly RowRange[] | undefined,
  b: readonly RowRange[] | undefined,
): readonly RowRange[] | undefined {
  if (!a || !b) return a ?? b;
  const common: RowRange[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    const [start, end] = [Math.max(a[i][0], b[j][0]), Math.min(a[i][1], b[j][1])];
    if (start < end) common.push([start, end]);
    if (a[i][1] < b[j][1]) i++;
    else j++;
  }
  return common;
}

function rowsOf({ selection, length }: Batch): Uint32Array {
  return selection ? selection.rows.subarray(0, selection.count) : allRows(length).slice();
}

function withinRange(batch: Batch, [start, end]: RowRange): Batch {
  if (batch.firstRow >= start && batch.firstRow + batch.length <= end) return batch;
  const rows = rowsOf(batch).filter((row) => batch.firstRow + row >= start && batch.firstRow + row < end);
  const inside = { ...batch, selection: { count: rows.length, rows } };
  return batch.selection?.regions ? { ...batch, selection: numberedLike(inside, batch.selection, -1) } : inside;
}

/** The batch's selection with the region numbers that `known` has for its rows, and `otherwise` for the rest. */
function numberedLike(batch: Batch, known: Selection | undefined, otherwise: number): Selection {
  if (known?.regions && known === batch.selection) return known;
  const rows = rowsOf(batch);
  const regions = new Int32Array(rows.length).fill(otherwise);
  for (let i = 0, k = 0; known?.regions && i < rows.length; i++) {
    while (k < known.count && known.rows[k] < rows[i]) k++;
    if (k < known.count && known.rows[k] === rows[i]) regions[i] = known.regions[k];
  }
  return { count: rows.length, rows, regions };
}

/** The key of a handle's compiled filter, which is only to be asked about itself. */
export const OWN_SELECTOR = Symbol();

export function ownSelector(handle: Handle & { [OWN_SELECTOR]?: RowSelector | undefined }): RowSelector | undefined {
  return handle[OWN_SELECTOR];
}

/** The key of a handle's method for this, which is no part of the public interface. */
export const ALLOWED_PIXELS = Symbol();

/**
 * The pixels of a grid that the regions in a handle's name allow: those in every one of the selectors. It fails where
 * a table's filter has no single area, as `circle(5,5,2)||pi>5` has not. For a grid on a table that is made of this
 * one, `positions` gives this one's column for each of that table's.
 */
export async function allowedPixels(
  handle: Handle & { [ALLOWED_PIXELS]?: (grid: Grid) => Promise<PixelSelector[]> },
  grid: Grid,
  positions?: readonly number[],
): Promise<PixelSelector[]> {
  const axes = grid.plane.axes.map((axis) => ({ ...axis, column: positions?.[axis.column] ?? axis.column }));
  return handle[ALLOWED_PIXELS]?.({ ...grid, plane: { ...grid.plane, axes } }) ?? [];
}
