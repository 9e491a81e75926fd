// Counts by regions that may overlap, so that a row is added once for each that holds it.

import { allRows, type Batch, selectedCount, type Selection } from "../model/batch.js";
import type { RowSelector } from "../model/filter-plugin.js";
import type { Handle, TaskOptions } from "../model/handle.js";
import { limitsRows } from "../model/spec.js";
import { type Axis, compiledReader, computed, OPEN_SEARCHES, type Quantity, ROWS_AT_ONCE } from "./plan.js";
import { locate } from "./reduce.js";
import { RegionCounts } from "./region-counts.js";

export { annulusSearch } from "./annulus-search.js";

/** Rows, by their place among those offered, each with a region that holds it. */
export interface Pairs {
  readonly count: number;
  readonly rows: Int32Array;
  readonly regions: Int32Array;
}

export interface RegionSearch {
  readonly count: number;
  /**
   * The pairs in any order, in parts that each last until the next step. It may change the positions. Those of a few
   * searches are taken in turn, so another thread can work meanwhile.
   */
  readonly find: (x: Float64Array, y: Float64Array) => Iterable<Pairs> | AsyncIterable<Pairs>;
  /** For whoever made it. */
  readonly close?: (() => void) | undefined;
}

export interface RegionPlan {
  /** Without them, all rows lie in region 0. */
  readonly regions?: { readonly of: readonly [Quantity, Quantity]; readonly search: RegionSearch } | undefined;
  /** A row counts only if this is 0 or more. It need give no values where all rows count. */
  readonly gate?: Quantity | undefined;
  /** Each region gets these counts, along an axis and of the rows that also pass `where`. */
  readonly counts: readonly Count[];
  /** These are kept once, for the rows of any region or none. */
  readonly overall?: readonly Count[] | undefined;
  /** Is shown every row of the table, also those that its filter drops. */
  readonly survey?: { readonly of: readonly Quantity[]; add(...values: Float64Array[]): void } | undefined;
}

export interface Count {
  readonly axis: Axis;
  readonly where?: RowSelector | undefined;
}

/** Rows are decoded in slices that stay in the processor's cache while each column is taken from them. */
const SLICE_ROWS = 2 ** 11;

/** One pass. The caller closes the counts, which may lie in scratch space. */
export async function reduceRegions(
  table: Handle,
  plan: RegionPlan,
  { signal, onProgress }: TaskOptions = {},
): Promise<{ byRegion: RegionCounts; overall: Uint32Array[] }> {
  const { regions, gate, counts, overall = [], survey } = plan;
  const all = [...counts, ...overall];
  const quantities = [
    ...new Set([regions?.of ?? [], gate ?? [], survey?.of ?? [], all.map(({ axis }) => axis.of)].flat()),
  ];
  const readers = quantities.map((quantity) => computed(table, quantity));
  const columns = [...new Set([...readers, ...all.map(({ where }) => where)].flatMap((one) => one?.columns ?? []))];
  const locators = all.map(({ axis }) =>
    "column" in axis.of ? compiledReader(table.columns[axis.of.column], axis.of, axis) : undefined,
  );
  const lengths = all.map(({ axis }) => axis.end - axis.start);
  const byRegion = new RegionCounts(regions?.search.count ?? 1, lengths.slice(0, counts.length), table.context.host);
  const totals = lengths.slice(counts.length).map((length) => new Uint32Array(length));
  const transparent = survey !== undefined && (table.spec.filter !== undefined || limitsRows(table.spec.section));
  // The rows that wait for the search.
  const turns = Array.from({ length: OPEN_SEARCHES }, () => ({
    cells: all.map(() => new Int32Array(ROWS_AT_ONCE)),
    positions: regions?.of.map(() => new Float64Array(ROWS_AT_ONCE)) ?? [],
    found: [] as ReturnType<RegionSearch["find"]>,
  }));
  let [{ cells, positions }] = turns;
  let waiting = 0;

  function take(slice: Batch & { readonly selection: Selection }): void {
    const read: Float64Array[] = [];
    const valuesOf = (quantity: Quantity, at = quantities.indexOf(quantity)): Float64Array =>
      (read[at] ??= readers[at].read(slice));
    const end = waiting + slice.selection.count;
    survey?.add(...survey.of.map((quantity) => valuesOf(quantity)));
    regions?.of.forEach((quantity, axis) => positions[axis].set(valuesOf(quantity), waiting));
    all.forEach(({ axis, where }, i) => {
      const own = cells[i].subarray(waiting, end);
      const located = locators[i]?.(slice);
      if (located) own.set(located);
      else locate(valuesOf(axis.of), axis, own, own);
      if (where) keepSelected(own, slice.selection, where.select(slice, false));
    });
    if (gate) dropNegative(valuesOf(gate));
    if (transparent) dropFailed(slice.selection.regions as Int32Array);
    totals.forEach((total, i) => countCells(total, cells[counts.length + i].subarray(waiting, end)));
    waiting = end;
  }

  /** A row without a cell is not counted, and one without a position is not searched for. */
  function drop(row: number): void {
    for (let k = 0; k < cells.length; k++) cells[k][waiting + row] = -1;
    if (regions) positions[0][waiting + row] = NaN;
  }
  function dropNegative(values: Float64Array): void {
    for (let i = 0; i < values.length; i++) if (!(values[i] >= 0)) drop(i);
  }
  function dropFailed(numbers: Int32Array): void {
    for (let i = 0; i < numbers.length; i++) if (numbers[i] === 0) drop(i);
  }

  const inOne = { rows: Int32Array.from(allRows(ROWS_AT_ONCE)), regions: new Int32Array(ROWS_AT_ONCE) };
  async function search(): Promise<void> {
    const [x, y] = positions.map((values) => values.subarray(0, waiting));
    turns[0].found = regions?.search.find(x, y) ?? [{ ...inOne, count: waiting }];
    waiting = 0;
    await nextTurn();
  }
  /** Counts the pairs of the oldest search, whose room is then free. */
  async function nextTurn(): Promise<void> {
    turns.push(...turns.splice(0, 1));
    [{ cells, positions }] = turns;
    for await (const pairs of turns[0].found)
      for (let i = 0; i < counts.length; i++) await byRegion.add(i, cells[i], pairs);
  }

  try {
    for await (const batch of table.scan({ columns, transparent, signal, onProgress })) {
      const total = selectedCount(batch);
      const { rows = allRows(total), regions: numbers } = batch.selection ?? {};
      for (let from = 0; from < total; from += SLICE_ROWS) {
        const to = Math.min(total, from + SLICE_ROWS);
        if (waiting + to - from > ROWS_AT_ONCE) await search();
        const selection = { count: to - from, rows: rows.subarray(from, to), regions: numbers?.subarray(from, to) };
        take({ firstRow: batch.firstRow, length: batch.length, columns: batch.columns, selection });
      }
    }
    await search();
    for (let left = OPEN_SEARCHES - 1; left > 0; left--) await nextTurn();
    return { byRegion, overall: totals };
  } catch (error) {
    await byRegion.close();
    throw error;
  }
}

function countCells(totals: Uint32Array, cells: Int32Array): void {
  for (let i = 0; i < cells.length; i++) if (cells[i] >= 0) totals[cells[i]]++;
}

function keepSelected(cells: Int32Array, offered: Selection, passed: Selection): void {
  for (let i = 0, k = 0; i < offered.count; i++) {
    if (k < passed.count && passed.rows[k] === offered.rows[i]) k++;
    else cells[i] = -1;
  }
}
