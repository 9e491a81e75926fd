import {
  add,
  advance,
  type Code,
  constantBytes,
  get,
  I32,
  int,
  load32,
  load128,
  multiply,
  Routine,
  store128,
  swizzle,
  simd,
} from "./code.js";

/** Bytes that go from one place in each row of a source to another in each record, with each `swap` of them reversed. */
export type Move = readonly [from: number, to: number, size: number, swap: number];

export interface CopySource {
  readonly stride: number;
  readonly moves: readonly Move[];
}

const [LIST, LIST_END, TO, SOURCES] = Array(4).keys();
const MOST_UNROLLED = 128;

function movePiece(from: Code, to: Code, size: number, swap: number): Code {
  const loaded = size === 16 ? load128(from) : simd(size === 8 ? "v128.load64_zero" : "v128.load32_zero", 0, 0)(from);
  const order = constantBytes((i) => i ^ (swap - 1));
  const store = size === 16 ? store128 : simd(`v128.store${(8 * size) as 8 | 16 | 32 | 64}_lane`, 0, 0, 0);
  return store(to, swap > 1 ? swizzle(loaded, order) : loaded);
}

/** `(list, listEnd, to, ...sources)`: makes a record of each listed row. A source is given as the address of its row 0. */
export function copyRecords(sources: readonly CopySource[], recordBytes: number): Routine {
  const routine = new Routine(SOURCES + sources.length);
  routine.loop(LIST, get(LIST_END), 4, () => {
    const row = routine.hold(I32, load32(get(LIST)));
    sources.forEach(({ stride, moves }, i) => {
      const start = routine.hold(I32, add(get(SOURCES + i), multiply(row, int(stride))));
      for (const [from, to, size, swap] of moves) {
        const move = (at: Code, piece: number): number =>
          routine.steps.push(movePiece(add(start, add(int(from), at)), add(get(TO), add(int(to), at)), piece, swap));
        let done = size > MOST_UNROLLED ? size & ~15 : 0;
        if (done > 0) {
          const at = routine.variable(I32, int(0));
          routine.loop(at, int(done), 16, () => move(get(at), 16));
        }
        for (const piece of [16, 8, 4, 2, 1]) for (; done + piece <= size; done += piece) move(int(done), piece);
      }
    });
    routine.steps.push(advance(TO, int(recordBytes)));
  });
  return routine;
}
