// The columns on display, and their cells in one batch.

import {
  type Batch,
  cellOf,
  cellReader,
  type Column,
  type ColumnData,
  indexOfColumn,
  isBigType,
  isIntegerValued,
  isValid,
  isVariable,
  layoutOf,
  selectedCount,
  sizeOf,
  stringCount,
  valueType,
} from "@funtools-ts/core";
import type { CellReader, ColumnChoice, ReadOptions } from "@funtools-ts/core/internal";

export interface Shown {
  readonly choice: ColumnChoice;
  readonly column: Column;
}

/** `$N` and `$REGION` become columns, with a number after their name if the table has one of that name. */
export function shownColumns(columns: readonly Column[], choices: readonly ColumnChoice[]): Shown[] {
  return choices.map((choice) => {
    if (typeof choice === "number") return { choice, column: columns[choice] };
    const stem = choice.slice(1).toUpperCase();
    let name = stem;
    for (let n = 1; indexOfColumn(columns, name) >= 0; n++) name = stem + n;
    return { choice, column: { name, type: "i32", repeat: 1 } };
  });
}

/** A name for each number or string of a cell that has a fixed size: `PHAS[0,1]`, `Z.re`. */
export function elementNames(column: Column): string[] {
  const { name, type, repeat, shape } = column;
  const isComplex = type === "c64" || type === "c128";
  const count = isComplex ? repeat : type === "string" ? stringCount(column) : layoutOf(column).count;
  const stated = type === "string" ? shape?.slice(1) : shape;
  const axes = stated?.reduce((product, length) => product * length, 1) === count ? stated : [count];
  return Array.from({ length: count }, (_, element) => {
    let rest = element;
    const indexes = axes.map((length) => {
      const index = rest % length;
      rest = (rest - index) / length;
      return index;
    });
    const label = count === 1 ? name : `${name}[${indexes.join(",")}]`;
    return isComplex ? [`${label}.re`, `${label}.im`] : label;
  }).flat();
}

/** A string cell, or one element of an array of strings, up to its first NUL. `index` counts the selected rows. */
export function textCell({ choice, column }: Shown, batch: Batch, index: number, element?: number): Uint8Array {
  const data = batch.columns[choice as number];
  const row = batch.selection ? batch.selection.rows[index] : index;
  let cell = cellOf(column, data, row);
  if (element !== undefined && column.shape)
    cell = cell.subarray(element * column.shape[0], (element + 1) * column.shape[0]);
  const end = isValid(data, row) ? cell.indexOf(0) : 0;
  return end < 0 ? cell : cell.subarray(0, end);
}

export type Numbers = Float64Array | BigInt64Array | BigUint64Array;

/** The numbers of one column in the selected rows of a batch, end to end. */
export class NumberCells {
  values: Numbers;
  /** Numbers in a cell, unless the column is variable. */
  readonly count: number;
  /** Where each row's numbers start in `values`, and where the last row's end, if the column is variable. */
  private starts: Uint32Array | undefined;
  private readonly read: CellReader;

  constructor(
    private readonly shown: Shown,
    nulls: ReadOptions["nulls"],
    /** Whether 64-bit integers are kept exact. */
    exact = true,
  ) {
    const { column } = shown;
    const { type, count } = layoutOf(column);
    const big = exact && isBigType(type) && isIntegerValued(column);
    this.values = big ? new (valueType(column) === "u64" ? BigUint64Array : BigInt64Array)(0) : new Float64Array(0);
    this.count = count;
    const element: Column = { ...column, type: column.type === "bool" ? "bool" : type, repeat: 1, variable: false };
    this.read = column.variable ? cellReader(element, { nulls }) : cellReader(column, { count, nulls });
  }

  start(index: number): number {
    return this.starts ? this.starts[index] : index * this.count;
  }

  load(batch: Batch): void {
    const { choice, column } = this.shown;
    const length = selectedCount(batch);
    const rows = batch.selection?.rows;
    if (typeof choice === "number" && column.variable) return this.loadVariable(batch.columns[choice], rows, length);
    const values = this.room(length * this.count);
    if (choice === "$n") {
      for (let i = 0; i < length; i++) values[i] = batch.firstRow + (rows ? rows[i] : i) + 1;
    } else if (choice === "$region") {
      for (let i = 0; i < length; i++) values[i] = batch.selection?.regions?.[i] ?? -1;
    } else if (this.count > 0) {
      this.read(batch.columns[choice], rows, length, values);
    }
  }

  private loadVariable(data: ColumnData, rows: Uint32Array | undefined, length: number): void {
    const { column } = this.shown;
    const stride = sizeOf(layoutOf(column).type);
    const starts = new Uint32Array(length + 1);
    for (let i = 0; i < length; i++) {
      const row = rows ? rows[i] : i;
      const repeat = !isValid(data, row) ? 0 : isVariable(data) ? data.counts[row] : column.repeat;
      starts[i + 1] = starts[i] + layoutOf(column, repeat).count;
    }
    const values = this.room(starts[length]);
    for (let i = 0; i < length; i++) {
      const cell = { bytes: cellOf(column, data, rows ? rows[i] : i), offset: 0, stride };
      const into = values.subarray(starts[i], starts[i + 1]);
      this.read({ ...cell, littleEndian: data.littleEndian }, undefined, into.length, into);
    }
    this.starts = starts;
  }

  private room(length: number): Numbers {
    if (this.values.length < length) this.values = new (this.values.constructor as new (n: number) => Numbers)(length);
    return this.values;
  }
}
