import type { Column } from "../columns/column.js";
import {
  add,
  advance,
  below,
  type Code,
  F64,
  get,
  I32,
  int,
  load32,
  load128,
  multiply,
  operation,
  type Routine,
  repeatWhile,
  set,
  store128,
  V128,
  when,
} from "../wasm/code.js";
import { float, loadValue, multiplyFloat, select } from "../wasm/value.js";
import type { TallyAxis } from "./plan.js";

/** A label map as addresses in the memory. */
export interface PlacedMap {
  readonly strips: number;
  readonly tiles: number;
  readonly labels: number;
  readonly labelBytes: number;
  readonly first: number;
}

const [LIST, LIST_END, X_CELLS, Y_CELLS, STRIDE, COUNTS, FOUND, FOUND_END, ROW, X, Y, AT, VALUE, POSITION, VECTOR] =
  Array(15).keys();
const [subtractFloat, divideFloat, atLeast, lessThan] = [0xa1, 0xa3, 0x66, 0x63].map((opcode) => operation(opcode));
const [divide, and, shiftLeft, shiftRight, toInt] = [0x6e, 0x71, 0x74, 0x76, 0xaa].map((opcode) => operation(opcode));
const LOAD_OF_SIZE: Readonly<Record<number, typeof load32>> = {
  1: operation(0x2d, 0, 0),
  2: operation(0x2f, 0, 0),
  4: load32,
};
const store32 = operation(0x36, 0, 0);

const element = (base: Code, index: Code, size = 4): Code => add(base, multiply(index, int(size)));
const countAt = (index: Code): Code => [
  ...set(AT, element(get(COUNTS), index)),
  ...store32(get(AT), add(load32(get(AT)), int(1))),
];

/** Runs `inner` with the row's cell along the axis in the local `cell`, if it has one. */
function alongAxis(axis: TallyAxis, column: Column, cells: number, cell: number, inner: Code): Code {
  const { min, divisor, factor, start, end, block } = axis;
  let position = subtractFloat(get(VALUE), float(min));
  if (divisor !== 1) position = divideFloat(position, float(divisor));
  if (factor !== 1) position = multiplyFloat(position, float(factor));
  const isBelow =
    axis.below === undefined ? lessThan(get(POSITION), float(end)) : lessThan(get(VALUE), float(axis.below));
  // Rounding may carry a value that is just below the limit up to the end.
  const clamp = set(cell, select(get(cell), int(end - 1), below(get(cell), int(end))));
  return [
    ...loadValue(
      axis.countNulls ? { ...column, null: undefined } : column,
      false,
      add(get(cells), get(ROW)),
      VALUE,
      VECTOR,
    ),
    ...set(POSITION, position),
    ...when(
      atLeast(get(POSITION), float(start)),
      when(
        isBelow,
        set(cell, toInt(get(POSITION))),
        axis.below === undefined ? [] : clamp,
        set(cell, divide(add(get(cell), int(-start)), int(block))),
        inner,
      ),
    ),
  ];
}

/** For each row that has a cell, the list at FOUND holds its x, its y, and the index that is being worked out. */
export const FOUND_BYTES = 12;
const [foundX, foundY, foundIndex] = [0, 4, 8].map((offset) => operation(0x28, 0, offset)(get(ROW)));
const storeAt = (offset: number, value: Code): Code => operation(0x36, 0, offset)(get(ROW), value);

/** In short loops of their own, the reads of many rows can wait for memory at the same time. */
function eachFound(body: Code): Code {
  return [
    ...set(ROW, get(FOUND)),
    ...repeatWhile(below(get(ROW), get(FOUND_END)), body, advance(ROW, int(FOUND_BYTES))),
  ];
}

function countLabels({ strips, tiles, labels, labelBytes, first }: PlacedMap): Code {
  const [tileOf, within] = [(cell: Code): Code => shiftRight(cell, int(4)), (cell: Code): Code => and(cell, int(15))];
  const page = load32(element(int(tiles), add(load32(element(int(strips), tileOf(foundY))), tileOf(foundX))));
  return [
    storeAt(8, add(page, add(shiftLeft(within(foundY), int(4)), within(foundX)))),
    storeAt(8, LOAD_OF_SIZE[labelBytes](element(int(labels), foundIndex, labelBytes))),
    countAt(add(int(first), foundIndex)),
  ].flatMap(eachFound);
}

/** `(list, listEnd, xCells, yCells, stride, counts, found)`: counts the listed rows of big-endian records. */
export function countRows(
  axes: readonly TallyAxis[],
  columns: readonly Column[],
  maps?: readonly PlacedMap[],
): Routine {
  const width = Math.ceil((axes[0].end - axes[0].start) / axes[0].block);
  const note = [set(ROW, get(FOUND_END)), storeAt(0, get(X)), storeAt(4, get(Y)), advance(FOUND_END, int(FOUND_BYTES))];
  const located = axes.reduceRight<Code>(
    (inner, axis, i) => alongAxis(axis, columns[axis.column], [X_CELLS, Y_CELLS][i], [X, Y][i], inner),
    note.flat(),
  );
  const row = set(ROW, multiply(load32(get(LIST)), get(STRIDE)));
  const body = [
    set(FOUND_END, get(FOUND)),
    repeatWhile(below(get(LIST), get(LIST_END)), row, located, advance(LIST, int(4))),
    when(
      below(get(FOUND), get(FOUND_END)),
      maps?.flatMap(countLabels) ?? eachFound(countAt(add(multiply(foundY, int(width)), foundX))),
    ),
  ];
  return { parameters: 7, locals: [I32, I32, I32, I32, I32, F64, F64, V128], body };
}

/** `(from, fromEnd, to)`: adds one thread's counts to another's. It leaves pages without counts untouched. */
export function mergeCounts(): Routine {
  const [FROM, FROM_END, TO, FOUR] = Array(4).keys();
  const [addFour, anyTrue] = [operation(0xfd, 0xae, 1), operation(0xfd, 83)];
  const loop = repeatWhile(
    below(get(FROM), get(FROM_END)),
    set(FOUR, load128(get(FROM))),
    when(anyTrue(get(FOUR)), store128(get(TO), addFour(load128(get(TO)), get(FOUR)))),
    advance(FROM, int(16)),
    advance(TO, int(16)),
  );
  return { parameters: 3, locals: [V128], body: [loop] };
}
