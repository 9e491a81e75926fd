import type { Column } from "../model/column.js";
import { MOST_ROWS } from "./arenas.js";
import {
  add,
  advance,
  bitAnd,
  type Code,
  get,
  I32,
  int,
  load128,
  load32,
  multiply,
  operation,
  Routine,
  shiftLeft,
  shiftRight,
  simd,
  store128,
  store32,
  V128,
} from "./assembler.js";
import * as lanes from "./lanes.js";
import type { Axis, StoredQuantity } from "./plan.js";

/** A label map as addresses in the memory. */
export interface PlacedMap {
  readonly strips: number;
  readonly tiles: number;
  readonly labels: number;
  readonly labelBytes: number;
  readonly first: number;
}

const [X_CELLS, Y_CELLS, COUNTS, FOUND, PARAMETERS] = [0, 1, 2, 3, 4].map((i) => lanes.OWN_PARAMETERS + i);
const LOAD_OF_SIZE: Readonly<Record<number, typeof load32>> = {
  1: operation("i32.load8_u", 0, 0),
  2: operation("i32.load16_u", 0, 0),
  4: load32,
};

/** The rows that have a cell are noted in three lists: the index that is being worked out, x and y. */
const LIST_BYTES = 4 * MOST_ROWS + 64;
export const FOUND_BYTES = 3 * LIST_BYTES;

const element = (base: Code, index: Code, size = 4): Code => add(base, multiply(index, int(size)));

/** `(...the list's parameters, xCells, yCells, counts, found)`: counts the listed rows of big-endian records. */
export function countRows(
  axes: readonly Axis<StoredQuantity>[],
  columns: readonly Column[],
  maps?: readonly PlacedMap[],
): Routine {
  const routine = new Routine(PARAMETERS);
  const ends = [0, 1, 2].map((list) => routine.variable(I32, add(get(FOUND), int(list * LIST_BYTES))));
  lanes.selectLanes(routine, (cellsFrom) => {
    const [x, y = { cell: lanes.number(0), inside: x.inside }] = axes.map((axis, i) => {
      const column = columns[axis.of.column];
      return lanes.alongAxis(
        routine,
        axis,
        lanes.loadLanes(routine, column, false, cellsFrom(get([X_CELLS, Y_CELLS][i]))),
      );
    });
    const width = lanes.number(Math.ceil((axes[0].end - axes[0].start) / axes[0].block));
    const cells = maps ? [x.cell, y.cell] : [lanes.plus(lanes.times(y.cell, width), x.cell)];
    return {
      passes: lanes.and(x.inside, y.inside),
      outputs: cells.map((cell, i) => [ends[maps ? i + 1 : 0], lanes.toIntegers(cell)]),
    };
  });

  const foundEnd = routine.hold(I32, maps ? add(get(ends[1]), int(-LIST_BYTES)) : get(ends[0]));
  /** In short loops of their own, the reads of many rows can wait for memory at the same time. */
  function eachFound(step: (at: Code) => Code): void {
    const at = routine.variable(I32, get(FOUND));
    routine.loop(at, foundEnd, 4, () => routine.steps.push(step(get(at))));
  }
  function count(index: Code): Code {
    const address = routine.hold(I32, element(get(COUNTS), index));
    return store32(address, add(load32(address), int(1)));
  }
  if (!maps) eachFound((at) => count(load32(at)));
  for (const map of maps ?? []) {
    eachFound((at) =>
      store32(at, placeInMap(map, ...([1, 2] as const).map((i) => load32(add(at, int(i * LIST_BYTES)))))),
    );
    eachFound((at) => store32(at, LOAD_OF_SIZE[map.labelBytes](element(int(map.labels), load32(at), map.labelBytes))));
    eachFound((at) => count(add(int(map.first), load32(at))));
  }
  return routine;
}

function placeInMap({ strips, tiles }: PlacedMap, ...[x, y]: Code[]): Code {
  const [tileOf, within] = [
    (cell: Code): Code => shiftRight(cell, int(4)),
    (cell: Code): Code => bitAnd(cell, int(15)),
  ];
  const page = load32(element(int(tiles), add(load32(element(int(strips), tileOf(y))), tileOf(x))));
  return add(page, add(shiftLeft(within(y), int(4)), within(x)));
}

/** `(from, fromEnd, to)`: adds one thread's counts to another's. It leaves pages without counts untouched. */
export function mergeCounts(): Routine {
  const [FROM, FROM_END, TO] = Array(3).keys();
  const routine = new Routine(3);
  routine.loop(FROM, get(FROM_END), 16, () => {
    const four = routine.hold(V128, load128(get(FROM)));
    routine.when(simd("v128.any_true")(four), store128(get(TO), simd("i32x4.add")(load128(get(TO)), four)));
    routine.steps.push(advance(TO, int(16)));
  });
  return routine;
}
