import { type Column, layoutOf } from "../columns/column.js";
import { sizeOf } from "../numeric.js";
import { arenaOf, MOST_ROWS } from "../wasm/arenas.js";
import { get, I32, load128, Routine } from "../wasm/code.js";
import { cellsOf, evaluate, type Formula, type RowCell } from "../wasm/formula.js";
import * as lanes from "../wasm/lanes.js";
import { type Batch, isVariable, selectedCount } from "./batch.js";

/** Writes those of a batch's selected rows that pass to `into`, and gives their number, or undefined if it cannot. */
export type Sifter = (batch: Batch, into: Uint32Array) => number | undefined;

/**
 * Compiled loops for batches that lie in an arena: one for each test, on the rows that the one before has left. The
 * tests may read only columns that are loadable.
 */
export function sifter(columns: readonly Column[], tests: readonly Formula[]): Sifter {
  const cells = cellsOf(["and", ...tests]);
  const shifts = cells.map(({ column, element }) => element * sizeOf(layoutOf(columns[column]).type));
  const writers = [false, true].map((littleEndian) =>
    tests.map((test) => () => siftingLoop(columns, test, cells, littleEndian)),
  );
  return (batch, into) => {
    let count = selectedCount(batch);
    const first = cells.length > 0 ? batch.columns[cells[0].column] : undefined;
    const arena = first && arenaOf(first.bytes);
    if (!arena || isVariable(first) || count > MOST_ROWS) return undefined;
    const addresses: number[] = [];
    for (const [i, { column }] of cells.entries()) {
      const data = batch.columns[column];
      if (isVariable(data) || data.valid || data.bytes !== first.bytes) return undefined;
      if (data.stride !== first.stride || data.littleEndian !== first.littleEndian) return undefined;
      addresses.push(data.bytes.byteOffset + data.offset + shifts[i]);
    }
    const start = arena.list.byteOffset;
    arena.setList(batch.selection?.rows, count);
    for (const write of writers[Number(first.littleEndian)]) {
      const kernel = arena.kernel(write, write);
      if (!kernel) return undefined;
      count = (kernel(start, arena.endList(count), first.stride, arena.packing, ...addresses) - start) / 4;
    }
    into.set(arena.list.subarray(0, count));
    return count;
  };
}

/** `(...the list's parameters, ...cells)`: moves the rows that pass to the front of the list, and gives their end. */
function siftingLoop(
  columns: readonly Column[],
  test: Formula,
  cells: readonly RowCell[],
  littleEndian: boolean,
): Routine {
  const routine = new Routine(lanes.OWN_PARAMETERS + cells.length);
  const end = routine.variable(I32, get(lanes.LIST));
  lanes.siftRows(routine, (cellsFrom) => {
    const passes = evaluate(routine, test, (cell) => {
      const addresses = cellsFrom(get(lanes.OWN_PARAMETERS + cells.indexOf(cell)));
      return lanes.loadFour(routine, { ...columns[cell.column], null: undefined }, littleEndian, addresses);
    });
    return { passes, outputs: [[end, load128(get(lanes.LIST))]] };
  });
  routine.result = get(end);
  return routine;
}
