import {
  add,
  advance,
  below,
  type Code,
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
} from "./code.js";

const [LIST, LIST_END, FROM, FROM_STRIDE, TO, TO_STRIDE, SIZE, ORDER, CELL, AT, INDEXES] = Array(11).keys();
const swizzle = operation(0xfd, 14);

/**
 * `(list, listEnd, from, fromStride, to, toStride, size, order)`: for each row number in the list, copies `size` bytes
 * (16 or more) from `from + row * fromStride` to `to`, which then moves on by `toStride`. Each 16 bytes are reordered as
 * the 16 indexes at `order` say.
 */
export function copyCells(): Routine {
  const move = (at: number): Code =>
    store128(add(get(TO), get(at)), swizzle(load128(add(get(CELL), get(at))), get(INDEXES)));
  const body = [
    set(INDEXES, load128(get(ORDER))),
    // From here on SIZE is where the last 16 bytes start, which may overlap those before them.
    advance(SIZE, int(-16)),
    repeatWhile(
      below(get(LIST), get(LIST_END)),
      set(CELL, add(get(FROM), multiply(load32(get(LIST)), get(FROM_STRIDE)))),
      set(AT, int(0)),
      repeatWhile(below(get(AT), get(SIZE)), move(AT), advance(AT, int(16))),
      move(SIZE),
      advance(TO, get(TO_STRIDE)),
      advance(LIST, int(4)),
    ),
  ];
  return { parameters: 8, locals: [I32, I32, V128], body };
}
