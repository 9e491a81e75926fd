// What a reduction adds up, and by which cells.

import { type Batch, isVariable, selectedCount } from "../model/batch.js";
import { cellReader } from "../model/cells.js";
import { type Column, TRUE_BYTE } from "../model/column.js";
import type { RowSelector } from "../model/filter-plugin.js";
import type { Grid } from "../model/grid.js";
import type { Handle, ScanOptions, TaskOptions } from "../model/handle.js";
import type { NumberArray } from "../model/numeric.js";
import type { RowRange } from "../model/plugin.js";
import type { Arena, Decoder } from "./arena.js";
import { arenaOf, MOST_ROWS } from "./arenas.js";

/** A number for each row. NaN stands for a null. */
export type Quantity = StoredQuantity | ComputedQuantity;

export interface StoredQuantity {
  readonly column: number;
  /** The element of a vector, from 0. */
  readonly element?: number;
  /** Cut off the fraction. Not for an axis. */
  readonly truncated?: boolean;
}

export interface ComputedQuantity {
  /** What a scan must give for `read`. */
  readonly columns: readonly number[];
  readonly regions?: boolean;
  /** The values of the selected rows. They last until the next call. */
  read(batch: Batch): Float64Array;
}

export interface CellQuantity extends Omit<ComputedQuantity, "read"> {
  read(batch: Batch): Int32Array;
}

/** A row's position along an axis is `(value - min) * factor / divisor`. It counts if that is from `start` to before `end`. */
export interface Axis<Q extends Quantity = Quantity> {
  readonly of: Q;
  readonly min: number;
  readonly divisor: number;
  readonly factor: number;
  readonly start: number;
  readonly end: number;
  /** Test the value against this limit in place of the position against `end`. */
  readonly below?: number;
  /** The position at which cell 0 begins, if that is before `start`. Only for a plan with maps. */
  readonly origin?: number;
  /** Positions in one cell. */
  readonly block: number;
}

/** A label for each cell (x, y): `labels[tiles[strips[y >> 4] + (x >> 4)] + ((y & 15) << 4) + (x & 15)]`. */
export interface LabelMap {
  readonly strips: Int32Array;
  readonly tiles: Int32Array;
  readonly labels: Uint8Array | Uint16Array | Uint32Array;
}

/**
 * What is kept for each cell. `min` and `max` are of the finite values. `singles` is a sum that was rounded to 32 bits
 * after each row, as C does, wherever that has not drifted from the true one.
 */
export type Aggregate =
  | { readonly kind: "count" }
  | { readonly kind: "sum" | "singles" | "squares" | "min" | "max"; readonly of: Quantity }
  /** It keeps its own results, so they may grow with the cells that it meets. */
  | { readonly kind: "visit"; readonly of: Quantity; readonly add: Visitor };

/** Is shown values in the order of the rows, each with its cell or -1. Both arrays last only for the call. */
export type Visitor = (cells: Int32Array, values: Float64Array) => void;

export interface Plan {
  /** At most four, and two with maps. Without any, all rows share one cell, and a quantity may give several values for a row. */
  readonly axes: readonly Axis[];
  /** Add up by label and not by cell: each map's labels have their results from its `first` on. */
  readonly maps?: readonly (LabelMap & { readonly first: number })[];
  /** Gives each selected row its cell, in place of axes. */
  readonly cells?: CellQuantity | undefined;
  /** The number of cells or labels. */
  readonly size: number;
  /** The rows that pass each of these have `size` results of their own, one group after the other. */
  readonly groups?: readonly RowSelector[] | undefined;
  readonly aggregates: readonly Aggregate[];
  /** Add one row after the other, to round as C does. Otherwise fixed ranges of rows are summed first. */
  readonly inRowOrder?: boolean;
}

export interface ReduceOptions extends Pick<ScanOptions, "filter" | "transparent" | keyof TaskOptions> {
  /** Zeros that may hold the first aggregate's results, if they are of its type. */
  readonly zeros?: ArrayBufferView;
  /** Is shown each row that has a cell, with the value that it gives to each aggregate. */
  readonly onRow?: ((cell: number, values: readonly number[]) => void) | undefined;
}

/** One array for each aggregate. A count or a sum of integers may be in 32-bit integers, and all else is in doubles. */
export type Reduced = NumberArray[];

/** The axes whose cells are the pixels in some rows of a table's grid. */
export function axesOfGrid(grid: Grid, [top, bottom]: RowRange = [0, grid.height]): Axis<StoredQuantity>[] {
  const { x0, x1, y0, block } = grid;
  return grid.plane.axes.map(({ column, min = 0, binSize }, i) => {
    const [start, end] = i === 0 ? [x0 - 1, x1] : [y0 - 1 + top * block, y0 - 1 + bottom * block];
    return { of: { column }, min, divisor: binSize, factor: 1, start, end, block };
  });
}

/** An axis whose cells are the whole values from 0 to before `end`. */
export function wholeAxis(of: Quantity, end: number): Axis {
  return { of, min: 0, divisor: 1, factor: 1, start: 0, end, block: 1 };
}

/** Any quantity as a computed one. `change` may rewrite its values in place. */
export function computed(
  { columns }: Pick<Handle, "columns">,
  quantity: Quantity,
  change?: (values: Float64Array) => void,
): ComputedQuantity {
  const plain = "read" in quantity ? quantity : fromCells(columns[quantity.column], quantity);
  if (!change) return plain;
  return {
    ...plain,
    read(batch) {
      const values = plain.read(batch);
      change(values);
      return values;
    },
  };
}

/** A compiled loop for the batches that lie in an arena. For others it gives undefined. */
export function compiledReader(
  column: Column,
  of: StoredQuantity,
  axis?: Axis,
): (batch: Batch) => ReturnType<Decoder> | undefined {
  let last: { arena: Arena; littleEndian: boolean; decode: Decoder | undefined } | undefined;
  return (batch) => {
    const [data, count] = [batch.columns[of.column], selectedCount(batch)];
    const arena = arenaOf(data.bytes);
    if (!arena || isVariable(data) || data.valid || count > MOST_ROWS) return undefined;
    const { littleEndian } = data;
    if (arena !== last?.arena || littleEndian !== last.littleEndian)
      last = { arena, littleEndian, decode: arena.decoder(column, of.element ?? 0, littleEndian, axis) };
    return last.decode?.(data, batch.selection?.rows, count);
  };
}

function fromCells(column: Column, { column: position, element = 0, truncated }: StoredQuantity): ComputedQuantity {
  // A logical is read as its byte, since 0 there is a null and not false.
  const isLogical = column.type === "bool";
  const read = cellReader(isLogical ? { ...column, type: "u8", null: 0 } : column, { first: element });
  let buffer = new Float64Array(0);
  const decode = compiledReader(column, { column: position, element });
  return {
    columns: [position],
    read(batch) {
      const [data, count, rows] = [batch.columns[position], selectedCount(batch), batch.selection?.rows];
      if (buffer.length < count) buffer = new Float64Array(Math.max(count, batch.length));
      const values = buffer.subarray(0, count);
      const decoded = decode(batch);
      if (decoded) buffer.set(decoded);
      else read(data, rows, count, buffer);
      if (isLogical) for (let i = 0; i < count; i++) if (buffer[i] > 0) buffer[i] = Number(buffer[i] === TRUE_BYTE);
      if (isVariable(data))
        for (let i = 0; i < count; i++) if (data.counts[rows ? rows[i] : i] <= element) buffer[i] = NaN;
      if (truncated) for (let i = 0; i < count; i++) buffer[i] = Math.trunc(buffer[i]);
      return values;
    },
  };
}

/** The most positions that a search for regions is given at once. */
export const ROWS_AT_ONCE = 2 ** 14;
/** The most searches that have begun and whose pairs are not yet taken. */
export const OPEN_SEARCHES = 3;
