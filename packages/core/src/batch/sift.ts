import { type Column, layoutOf } from "../columns/column.js";
import { sizeOf } from "../numeric.js";
import { arenaOf, MOST_ROWS } from "../wasm/arena.js";
import { get, I32, load128, Routine } from "../wasm/code.js";
import * as lanes from "../wasm/lanes.js";
import { type Batch, isVariable, selectedCount } from "./batch.js";

/** One number of each row, after scaling. A null is the number that it is. */
export interface SiftedCell {
  readonly column: number;
  readonly element: number;
}

/** A test that is simple enough to be done on several rows at once. */
export type SimpleTest =
  | { readonly kind: "and" | "or"; readonly tests: readonly SimpleTest[] }
  /** It flips from `low` at each edge, which belongs to the stretch above it. For NaN it is `nan`. */
  | {
      readonly kind: "within";
      readonly cell: SiftedCell;
      readonly low: boolean;
      readonly edges: readonly number[];
      readonly nan: boolean;
    }
  /** The square of the distance from the centre is above `inner`, and at most `outer`. */
  | {
      readonly kind: "ring";
      readonly cells: readonly [SiftedCell, SiftedCell];
      readonly centre: readonly [number, number];
      readonly inner: number;
      readonly outer: number;
    };

/** Writes those of a batch's selected rows that pass to `into`, and gives their number, or undefined if it cannot. */
export type Sifter = (batch: Batch, into: Uint32Array) => number | undefined;

const keyOf = ({ column, element }: SiftedCell): string => `${column} ${element}`;

function cellsOf(test: SimpleTest): readonly SiftedCell[] {
  return test.kind === "within" ? [test.cell] : test.kind === "ring" ? test.cells : test.tests.flatMap(cellsOf);
}

export function isSiftable(column: Column): boolean {
  return lanes.isLoadable(column);
}

/** A compiled loop for batches that lie in an arena. The test may read only columns that are siftable. */
export function sifter(columns: readonly Column[], test: SimpleTest): Sifter {
  const cells = [...new Map(cellsOf(test).map((cell) => [keyOf(cell), cell])).values()];
  const shifts = cells.map(({ column, element }) => element * sizeOf(layoutOf(columns[column]).type));
  const writers = [false, true].map((littleEndian) => () => siftingLoop(columns, test, cells, littleEndian));
  return (batch, into) => {
    const count = selectedCount(batch);
    const first = batch.columns[cells[0].column];
    const arena = arenaOf(first.bytes);
    if (!arena || isVariable(first) || count > MOST_ROWS) return undefined;
    const addresses: number[] = [];
    for (const [i, { column }] of cells.entries()) {
      const data = batch.columns[column];
      if (isVariable(data) || data.valid || data.bytes !== first.bytes) return undefined;
      if (data.stride !== first.stride || data.littleEndian !== first.littleEndian) return undefined;
      addresses.push(data.bytes.byteOffset + data.offset + shifts[i]);
    }
    const write = writers[Number(first.littleEndian)];
    const kernel = arena.kernel(write, write);
    if (!kernel) return undefined;
    const start = arena.list.byteOffset;
    const end = kernel(start, arena.setList(batch.selection?.rows, count), first.stride, arena.packing, ...addresses);
    const kept = (end - start) / 4;
    into.set(arena.list.subarray(0, kept));
    return kept;
  };
}

/** `(...the list's parameters, ...cells)`: moves the rows that pass to the front of the list, and gives their end. */
function siftingLoop(
  columns: readonly Column[],
  test: SimpleTest,
  cells: readonly SiftedCell[],
  littleEndian: boolean,
): Routine {
  const routine = new Routine(lanes.OWN_PARAMETERS + cells.length);
  const end = routine.variable(I32, get(lanes.LIST));
  lanes.siftRows(routine, (cellsFrom) => {
    const values = new Map(
      cells.map((cell, i) => {
        const [column, addresses] = [columns[cell.column], cellsFrom(get(lanes.OWN_PARAMETERS + i))];
        return [keyOf(cell), lanes.loadFour(routine, { ...column, null: undefined }, littleEndian, addresses)];
      }),
    );
    const passes = truthOf(routine, test, (cell) => values.get(keyOf(cell)) as lanes.Four);
    return { passes, outputs: [[end, load128(get(lanes.LIST))]] };
  });
  routine.result = get(end);
  return routine;
}

function truthOf(routine: Routine, test: SimpleTest, valueOf: (cell: SiftedCell) => lanes.Four): lanes.Four {
  const { number } = lanes;
  if (test.kind === "within") {
    const value = valueOf(test.cell);
    const flips = test.edges.map((edge) => lanes.atLeast(value, number(edge)));
    if (test.low !== test.nan) flips.push(lanes.not(lanes.equal(value, value)));
    const flipped = flips.reduce((a, b) => lanes.xor(a, b), number(0));
    return test.low ? lanes.not(flipped) : flipped;
  }
  if (test.kind === "ring") {
    const [dx, dy] = test.cells.map((cell, i) =>
      lanes.held(routine, lanes.minus(valueOf(cell), number(test.centre[i]))),
    );
    const distance = lanes.held(routine, lanes.plus(lanes.times(dx, dx), lanes.times(dy, dy)));
    return lanes.and(lanes.greater(distance, number(test.inner)), lanes.atMost(distance, number(test.outer)));
  }
  return test.tests.map((part) => truthOf(routine, part, valueOf)).reduce((a, b) => lanes[test.kind](a, b));
}
