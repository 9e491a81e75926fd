// Counts by regions that may overlap, so that a row is added once for each that holds it.

import { allRows, type Batch, selectedCount } from "../model/batch.js";
import type { RowSelector } from "../model/filter-plugin.js";
import type { Handle, TaskOptions } from "../model/handle.js";
import { limitsRows } from "../model/spec.js";
import { type Axis, computed, type Quantity, ROWS_AT_ONCE } from "./plan.js";
import { locate } from "./reduce.js";
import { RegionCounts } from "./region-counts.js";

/** Rows, by their place among those offered, each with a region that holds it. */
export interface Pairs {
  readonly count: number;
  readonly rows: Int32Array;
  readonly regions: Int32Array;
}

export interface RegionSearch {
  readonly count: number;
  /** The pairs in any order, in parts that each last until the next step. It may change the positions. */
  readonly find: (x: Float64Array, y: Float64Array) => Iterable<Pairs>;
}

export interface RegionPlan {
  /** Without them, all rows lie in region 0. */
  readonly regions?: { readonly of: readonly [Quantity, Quantity]; readonly search: RegionSearch } | undefined;
  /** A row counts only if this is 0 or more. */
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

/** One pass. The caller closes the counts, which may lie in scratch space. */
export async function reduceRegions(
  table: Handle,
  plan: RegionPlan,
  { signal, onProgress }: TaskOptions = {},
): Promise<{ byRegion: RegionCounts; overall: Uint32Array[] }> {
  const { regions, gate, counts, overall = [], survey } = plan;
  const all = [...counts, ...overall];
  const quantities = [regions?.of ?? [], gate ?? [], survey?.of ?? [], all.map(({ axis }) => axis.of)].flat();
  const readers = new Map([...new Set(quantities)].map((quantity) => [quantity, computed(table, quantity)]));
  const columns = [
    ...new Set([...readers.values(), ...all.map(({ where }) => where)].flatMap((one) => one?.columns ?? [])),
  ];
  const regionCount = regions?.search.count ?? 1;
  const lengths = all.map(({ axis }) => axis.end - axis.start);
  const byRegion = new RegionCounts(regionCount, lengths.slice(0, counts.length), table.context.host);
  const totals = lengths.slice(counts.length).map((length) => new Uint32Array(length));
  const inOne = { rows: Int32Array.from(allRows(ROWS_AT_ONCE)), regions: new Int32Array(ROWS_AT_ONCE) };
  const transparent = survey !== undefined && (table.spec.filter !== undefined || limitsRows(table.spec.section));
  let cells: Int32Array[] = [];

  async function add(batch: Batch): Promise<void> {
    const read = new Map([...readers].map(([quantity, reader]) => [quantity, reader.read(batch)]));
    const valuesOf = (quantity: Quantity): Float64Array => read.get(quantity) as Float64Array;
    const count = selectedCount(batch);
    if (!(cells[0]?.length >= count)) cells = all.map(() => new Int32Array(batch.length));
    survey?.add(...survey.of.map(valuesOf));
    const positions = regions?.of.map(valuesOf);
    all.forEach(({ axis, where }, i) => {
      locate(valuesOf(axis.of), axis, cells[i], cells[i]);
      if (where) keepSelected(cells[i], batch, where);
    });
    if (gate) dropNegative(valuesOf(gate), count, cells, positions?.[0]);
    if (transparent) dropZeros(batch.selection?.regions as Int32Array, count, cells, positions?.[0]);
    totals.forEach((total, i) => countCells(total, cells[counts.length + i], count));
    for (let from = 0; from < count; from += ROWS_AT_ONCE) {
      const to = Math.min(count, from + ROWS_AT_ONCE);
      const [x, y] = positions?.map((values) => values.subarray(from, to)) ?? [];
      for (const pairs of regions?.search.find(x, y) ?? [{ ...inOne, count: to - from }])
        for (let i = 0; i < counts.length; i++) await byRegion.add(i, cells[i].subarray(from, to), pairs);
    }
  }

  try {
    for await (const batch of table.scan({ columns, transparent, signal, onProgress })) await add(batch);
    return { byRegion, overall: totals };
  } catch (error) {
    await byRegion.close();
    throw error;
  }
}

function countCells(totals: Uint32Array, cells: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) if (cells[i] >= 0) totals[cells[i]]++;
}

/** A row without a cell is not counted, and one without a position is not searched for. */
function drop(row: number, cells: readonly Int32Array[], x: Float64Array | undefined): void {
  for (let k = 0; k < cells.length; k++) cells[k][row] = -1;
  if (x) x[row] = NaN;
}

function dropNegative(values: Float64Array, count: number, cells: Int32Array[], x: Float64Array | undefined): void {
  for (let i = 0; i < count; i++) if (!(values[i] >= 0)) drop(i, cells, x);
}

function dropZeros(numbers: Int32Array, count: number, cells: Int32Array[], x: Float64Array | undefined): void {
  for (let i = 0; i < count; i++) if (numbers[i] === 0) drop(i, cells, x);
}

function keepSelected(cells: Int32Array, batch: Batch, where: RowSelector): void {
  const [offered, passed] = [batch.selection?.rows, where.select(batch, false)];
  for (let i = 0, k = 0, count = selectedCount(batch); i < count; i++) {
    if (k < passed.count && passed.rows[k] === (offered ? offered[i] : i)) k++;
    else cells[i] = -1;
  }
}
