// The search among circles and annuli, the commonest regions, as a compiled loop.

import type { Handle } from "../model/handle.js";
import {
  add,
  advance,
  bitAnd,
  cacheAligned,
  type Code,
  get,
  I32,
  int,
  load128,
  load32,
  operation,
  Routine,
  set,
  shiftLeft,
  shiftRight,
  simd,
  store128,
  store32,
  V128,
} from "./assembler.js";
import { newCrew } from "./crew.js";
import * as lanes from "./lanes.js";
import { OPEN_SEARCHES, ROWS_AT_ONCE } from "./plan.js";
import type { Pairs, RegionSearch } from "./regions.js";

export interface Annulus {
  readonly x: number;
  readonly y: number;
  /** The squares of its radii. It holds what lies past the inner and within the outer. */
  readonly inner: number;
  readonly outer: number;
  /** Those of one region follow each other. */
  readonly region: number;
  /** It takes no position that an earlier one holds which does not yield. */
  readonly yields: boolean;
}

/** Where more than this many meet in a cell, sorting the positions is quicker. */
const MOST_IN_CELL = 64;
const MOST_SIDE = 160;
/** Among fewer, the search takes less time than handing it to a worker. */
const FEWEST_SHARED = 32;
/** A cell's span has the length of its list in these low bits, and its place above them. */
const SPAN_BITS = 7;
/** An annulus's centre and limits, and then twice its region plus 1 if it yields. */
const ANNULUS_BYTES = 48;

interface Grid {
  /** For x and y: where the first cell starts, and cells per unit. The outer cells reach to infinity. */
  readonly axes: readonly (readonly [from: number, scale: number])[];
  readonly side: number;
  /** How many annuli each cell meets. */
  readonly lengths: Uint8Array;
  /** Each cell that an annulus meets, and then that annulus. */
  readonly meetings: readonly number[];
}

function gridOver(annuli: readonly Annulus[]): Grid | undefined {
  const side = Math.min(MOST_SIDE, 4 + Math.ceil(4 * Math.sqrt(annuli.length)));
  const reaches = annuli.map(
    ({ x, y, outer }) => Math.sqrt(Math.max(0, outer)) * (1 + 1e-9) + 1e-9 * (Math.abs(x) + Math.abs(y)),
  );
  const axes = (["x", "y"] as const).map((key) => {
    const low = annuli.reduce((least, one, i) => Math.min(least, one[key] - reaches[i]), Infinity);
    const high = annuli.reduce((most, one, i) => Math.max(most, one[key] + reaches[i]), -Infinity);
    const scale = (side - 2.5) / (high - low);
    return [low - 1.25 / scale, scale] as const;
  });
  if (!axes.flat().every((value) => Math.abs(value) < 1e100)) return undefined;
  const [[left, across], [bottom, up]] = axes;
  const [lengths, meetings] = [new Uint8Array(side * side), [] as number[]];
  for (let i = 0; i < annuli.length; i++) {
    const { x, y } = annuli[i];
    const reach = reaches[i];
    for (let row = Math.floor((y - reach - bottom) * up); row <= (y + reach - bottom) * up; row++) {
      const gap = Math.max(0, Math.abs(bottom + (row + 0.5) / up - y) - 0.501 / up);
      const half = Math.sqrt(Math.max(0, reach * reach - gap * gap));
      for (let column = Math.floor((x - half - left) * across); column <= (x + half - left) * across; column++) {
        if (++lengths[row * side + column] > MOST_IN_CELL) return undefined;
        meetings.push(row * side + column, i);
      }
    }
  }
  return { axes, side, lengths, meetings };
}

/** Undefined where it cannot be compiled, or would not pay. */
export async function annulusSearch(
  annuli: readonly Annulus[],
  { rowCount = 0, context }: Pick<Handle, "rowCount" | "context">,
): Promise<Omit<RegionSearch, "count"> | undefined> {
  const grid = annuli.length > 0 ? gridOver(annuli) : undefined;
  if (!grid) return undefined;
  const { lengths, meetings } = grid;
  const longest = lengths.reduce((most, length) => Math.max(most, length), 0);
  let size = 0;
  /** With a line to spare, as the loops read and write four values at once. */
  function room(bytes: number): number {
    const start = size;
    size += cacheAligned(bytes + 64);
    return start;
  }
  const places = {
    annuli: room(ANNULUS_BYTES * annuli.length),
    spans: room(4 * lengths.length),
    listed: room(2 * meetings.length),
  };
  const turns = Array.from({ length: OPEN_SEARCHES }, () =>
    [8, 8, 4, 4 * longest, 4 * longest].map((bytes) => room(bytes * ROWS_AT_ONCE)),
  );
  const crew = await newCrew({
    host: context.host,
    routine: searchingLoop(grid, places),
    memoryBytes: size,
    workBytes: annuli.length < FEWEST_SHARED ? 0 : 64 * rowCount,
    most: 1,
  });
  if (!crew) return undefined;
  const { memory } = crew;

  const [doubles, words] = [new Float64Array(memory.buffer), new Int32Array(memory.buffer)];
  annuli.forEach(({ x, y, inner, outer, region, yields }, i) => {
    const at = places.annuli + ANNULUS_BYTES * i;
    doubles.set([x, y, inner, outer], at / 8);
    words[at / 4 + 8] = 2 * region + Number(yields);
  });
  const spans = words.subarray(places.spans / 4);
  for (let cell = 0, start = 0; cell < lengths.length; start += 4 * lengths[cell++]) spans[cell] = start << SPAN_BITS;
  for (let k = 0; k < meetings.length; k += 2) {
    const span = spans[meetings[k]]++;
    const at = (places.listed + (span >>> SPAN_BITS)) / 4 + (span & (2 ** SPAN_BITS - 1));
    words[at] = places.annuli + ANNULUS_BYTES * meetings[k + 1];
  }

  async function* pairsOf(result: () => Promise<number>, lists: readonly number[]): AsyncGenerator<Pairs> {
    for (let from = 0, total = await result(); from < total; from += 2 * ROWS_AT_ONCE) {
      const [rows, regions] = lists.map((start) => words.subarray(start / 4 + from));
      yield { count: Math.min(total - from, 2 * ROWS_AT_ONCE), rows, regions };
    }
  }
  let searches = 0;
  return {
    find(x, y) {
      const turn = turns[searches++ % OPEN_SEARCHES];
      doubles.set(x, turn[0] / 8);
      doubles.set(y, turn[1] / 8);
      const call = crew.post(x.length, ...turn);
      return pairsOf(() => crew.result(call), turn.slice(3));
    },
    close: () => crew.stop(),
  };
}

const [equal, differ, or, xor, select] = (["i32.eq", "i32.ne", "i32.or", "i32.xor", "select"] as const).map((name) =>
  operation(name),
);
const swapHalves = lanes.wordsAt(2, 3, 0, 1);

/** `(length, xs, ys, cells, rows, regions)`: lists the pairs, and gives their number. Each step is a loop of its own, as reads wait for the places of earlier writes. */
function searchingLoop({ axes, side }: Grid, fixed: Record<"spans" | "listed", number>): Routine {
  const routine = new Routine(6);
  const [xs, ys, cells, rows, regions] = [1, 2, 3, 4, 5].map(get);
  const places = { xs, ys, cells, rows, regions, spans: int(fixed.spans), listed: int(fixed.listed) };
  const at = (base: Code, index: Code, shift = 0): Code => add(base, shift ? shiftLeft(index, int(shift)) : index);
  const eachRow = (step: number, body: (row: Code) => void): void => {
    const row = routine.variable(I32, int(0));
    routine.loop(row, get(0), step, () => body(get(row)));
  };

  eachRow(4, (row) => {
    const [column, line] = [places.xs, places.ys].map((base, axis) => {
      const value: lanes.Lanes = [load128(at(base, row, 3)), load128(add(at(base, row, 3), int(16)))];
      const position = lanes.times(lanes.minus(value, lanes.number(axes[axis][0])), lanes.number(axes[axis][1]));
      // NaN goes to the first cell, which is empty.
      return lanes.floor(
        lanes.lanewise("f64x2.pmin")(lanes.lanewise("f64x2.pmax")(lanes.number(0), position), lanes.number(side - 1)),
      );
    });
    routine.steps.push(
      store128(at(places.cells, row, 2), lanes.toIntegers(lanes.plus(lanes.times(line, lanes.number(side)), column))),
    );
  });

  eachRow(1, (row) => {
    const cell = routine.hold(I32, at(places.cells, row, 2));
    routine.steps.push(store32(cell, load32(at(places.spans, load32(cell), 2))));
  });

  // Each row is paired with the annuli of its cell, four at once, as a branch on their number could not be foreseen.
  const tried = routine.variable(I32, int(0));
  eachRow(1, (row) => {
    const span = routine.hold(I32, load32(at(places.cells, row, 2)));
    const list = routine.hold(I32, at(places.listed, shiftRight(span, int(SPAN_BITS))));
    const bytes = routine.hold(I32, shiftLeft(bitAnd(span, int(2 ** SPAN_BITS - 1)), int(2)));
    const pair = (offset: Code): void =>
      void routine.steps.push(
        store128(at(places.rows, add(get(tried), offset)), simd("i32x4.splat")(row)),
        store128(at(places.regions, add(get(tried), offset)), load128(add(list, offset))),
      );
    pair(int(0));
    const offset = routine.variable(I32, int(16));
    routine.loop(offset, bytes, 16, () => pair(get(offset)));
    routine.steps.push(advance(tried, bytes));
  });

  // Each pair's annulus gives way to its region, or to -1.
  const [entry, before, last, held] = [0, -1, -1, 0].map((value) => routine.variable(I32, int(value)));
  routine.loop(entry, get(tried), 4, () => {
    const [row, annulus] = [places.rows, places.regions].map((base) => routine.hold(I32, load32(at(base, get(entry)))));
    const x = simd("v128.load64_zero", 0, 0)(at(places.xs, row, 3));
    const position = simd("v128.load64_lane", 0, 0, 1)(at(places.ys, row, 3), x);
    const offset = routine.hold(V128, simd("f64x2.sub")(position, load128(annulus)));
    const squares = routine.hold(V128, simd("f64x2.mul")(offset, offset));
    const within = simd("f64x2.le")(
      simd("f64x2.add")(squares, swapHalves(squares, squares)),
      load128(add(annulus, int(16))),
    );
    const mark = routine.hold(I32, load32(add(annulus, int(32))));
    const isSameRow = routine.hold(I32, equal(row, get(before)));
    routine.steps.push(
      set(before, row),
      set(last, or(get(last), add(isSameRow, int(-1)))),
      set(held, bitAnd(get(held), isSameRow)),
    );
    const isFree = bitAnd(differ(mark, get(last)), xor(bitAnd(get(held), mark), int(1)));
    const hit = routine.hold(I32, bitAnd(equal(simd("i32x4.bitmask")(within), int(0b1100)), isFree));
    routine.steps.push(
      store32(at(places.regions, get(entry)), or(shiftRight(mark, int(1)), add(hit, int(-1)))),
      set(last, select(mark, get(last), hit)),
      set(held, or(get(held), bitAnd(hit, xor(mark, int(1))))),
    );
  });

  const [next, kept] = [0, 1].map(() => routine.variable(I32, int(0)));
  routine.loop(next, get(tried), 4, () => {
    const [row, region] = [places.rows, places.regions].map((base) => routine.hold(I32, load32(at(base, get(next)))));
    routine.steps.push(
      store32(at(places.rows, get(kept)), row),
      store32(at(places.regions, get(kept)), region),
      advance(kept, shiftLeft(differ(region, int(-1)), int(2))),
    );
  });
  routine.result = shiftRight(get(kept), int(2));
  return routine;
}
