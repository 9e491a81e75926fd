// The distinct values of a column, numbered as they are met.

import {
  type Batch,
  cellReader,
  decodeLatin1,
  decodeString,
  encodeLatin1,
  FunError,
  type Handle,
  isBigType,
  isIntegerValued,
  naturalType,
  newArray,
  selectedCount,
  stringBytes,
} from "@funtools-ts/core";
import { type Cells, computed } from "@funtools-ts/core/internal";
import { checkSortable } from "../sort/keys.js";
import { indexOfText, type NamedQuantity, namedQuantity } from "../tables/quantities.js";

/** Null stands for the rows that have no value. */
export type GroupValue = number | bigint | string | boolean | null;

export interface Grouping extends Cells {
  /** The value of each cell. */
  values(): GroupValue[];
  /** The cells in the ascending order of their values, with null last. */
  order(): number[];
}

/** Groups times columns. */
const MOST_RESULTS = 2 ** 21;
/** Whole numbers this near to 0 are looked up in an array. */
const NEAR = 2 ** 16;

type Key = number | bigint | string | null;

export function groupsOf(table: Handle, name: string, seriesCount: number): Grouping {
  const cells = new Map<Key, number>();
  function cellOf(key: Key): number {
    const known = cells.get(key);
    if (known !== undefined) return known;
    if ((cells.size + 1) * seriesCount > MOST_RESULTS) {
      const message = `${name} has more than ${cells.size} values, and groups times columns are at most ${MOST_RESULTS}`;
      throw new FunError("LIMIT", message, { file: table.name });
    }
    return cells.set(key, cells.size).size - 1;
  }
  const text = indexOfText(table, name);
  const number = text < 0 ? namedQuantity(table, name, "elements") : undefined;
  if (!number) checkSortable(table.columns[text], table.name);
  else if (number.elements.length > 1 || number.isRagged) checkSortable(number.column, table.name);
  const valueOf = (key: Key): GroupValue =>
    typeof key === "string"
      ? decodeString(encodeLatin1(key))
      : key !== null && number?.column.type === "bool"
        ? key !== 0
        : key;
  return {
    cell: number ? byNumber(table, number, cellOf) : byText(table, text, cellOf),
    cellCount: () => cells.size,
    values: () => Array.from(cells.keys(), valueOf),
    order() {
      const keys = [...cells.keys()];
      const compare = (a: Key, b: Key): number => (a === null ? 1 : b === null || a < b ? -1 : 1);
      return keys.map((_, cell) => cell).sort((a, b) => compare(keys[a], keys[b]));
    },
  };
}

function byText({ columns }: Handle, index: number, cellOf: (key: Key) => number): Cells["cell"] {
  return {
    columns: [index],
    read(batch) {
      const rows = batch.selection?.rows;
      return new Int32Array(selectedCount(batch)).map((_, i) =>
        cellOf(decodeLatin1(stringBytes(columns[index], batch.columns[index], rows ? rows[i] : i)) || null),
      );
    },
  };
}

function byNumber(table: Handle, named: NamedQuantity, cellOf: (key: Key) => number): Cells["cell"] {
  const plain = computed(table, named.elements[0]);
  const exactly = exactReader(named, 0);
  const near = new Int32Array(2 * NEAR).fill(-1);
  let cells = new Int32Array(0);
  return {
    ...plain,
    read(batch) {
      const values = plain.read(batch);
      if (cells.length < values.length) cells = new Int32Array(values.length);
      let exact: ArrayLike<bigint> | undefined;
      for (let i = 0; (i = lookUp(values, i, near, cells)) < values.length; i++) {
        const value = values[i];
        if (Number.isInteger(value) && Math.abs(value) < NEAR) cells[i] = near[value + NEAR] = cellOf(value);
        else if (exactly && Math.abs(value) > Number.MAX_SAFE_INTEGER) cells[i] = cellOf((exact ??= exactly(batch))[i]);
        else cells[i] = cellOf(value === value ? value : null);
      }
      return cells;
    },
  };
}

/** Finds the cells of values from `first` on, up to one that `near` lacks, whose place it gives. */
function lookUp(values: Float64Array, first: number, near: Int32Array, into: Int32Array): number {
  const zero = near.length >> 1;
  for (let i = first; i < values.length; i++) {
    const at = ((values[i] | 0) + zero) & (near.length - 1);
    if (at - zero !== values[i] || near[at] < 0) return i;
    into[i] = near[at];
  }
  return values.length;
}

/** For 64-bit integers, which doubles may round: what reads one of the elements of the selected rows in full. */
export function exactReader(
  { column, elements }: NamedQuantity,
  which: number,
): ((batch: Batch) => ArrayLike<bigint>) | undefined {
  const [type, quantity] = [naturalType(column), elements[which]];
  if (!isBigType(type) || !isIntegerValued(column) || !("column" in quantity)) return undefined;
  const read = cellReader(column, { first: quantity.element });
  return (batch) => {
    const values = newArray(type, selectedCount(batch));
    read(batch.columns[quantity.column], batch.selection?.rows, values.length, values);
    return values;
  };
}
