// The compiled loop for sums by cell, and for the extremes of a column.

import type { Column } from "../model/column.js";
import { MOST_ROWS } from "./arenas.js";
import {
  add,
  type Code,
  get,
  I32,
  int,
  load32,
  multiply,
  operation,
  Routine,
  set,
  simd,
  store32,
  V128,
} from "./assembler.js";
import * as lanes from "./lanes.js";
import type { Axis, StoredQuantity } from "./plan.js";

/**
 * A value to add up. The results of `sum` are doubles: one for each of `size` cells, and then the sum of all magnitudes.
 * Those of `wholes` are 32-bit integers, and then the bits that the magnitude of any sum has had. Those of `extremes` are
 * the least and the greatest finite value.
 */
export interface CompiledValue {
  readonly kind: "sum" | "wholes" | "extremes";
  readonly of: StoredQuantity;
  readonly size: number;
}

const [X_CELLS, Y_CELLS, RESULTS, FOUND, VALUES, PARAMETERS] = [0, 1, 2, 3, 4, 5].map((i) => lanes.OWN_PARAMETERS + i);
/** The rows that count are noted in three lists: their cells, and the low and the high words of their values. */
const LIST_BYTES = 4 * MOST_ROWS + 64;

const loadDouble = simd("v128.load64_zero", 0, 0);
const storeDouble = simd("v128.store64_lane", 0, 0, 0);
const plus = simd("f64x2.add");

function loadValues(routine: Routine, column: Column, of: StoredQuantity, addresses: readonly Code[]): lanes.Lanes {
  const stored = lanes.loadLanes(routine, column, false, addresses);
  return of.truncated ? lanes.held(routine, lanes.lanewise("f64x2.trunc")(stored)) : stored;
}

/** `(...the list's parameters, xCells, yCells, results, found, values)`: adds listed rows of big-endian records in order. */
export function addValues(
  axes: readonly Axis<StoredQuantity>[],
  columns: readonly Column[],
  { kind, of, size }: CompiledValue,
): Routine {
  if (kind === "extremes") return findExtremes(columns[of.column], of);
  const routine = new Routine(PARAMETERS);
  const ends = [0, 1, 2].map((list) => routine.variable(I32, add(get(FOUND), int(list * LIST_BYTES))));
  lanes.selectLanes(routine, (cellsFrom) => {
    const value = loadValues(routine, columns[of.column], of, cellsFrom(get(VALUES)));
    const words = kind === "wholes" ? [lanes.toIntegers(value)] : [lanes.lowWords(...value), lanes.highWords(...value)];
    const [x, y = { cell: lanes.number(0), inside: x.inside }] = axes.map((axis, i) => {
      const addresses = cellsFrom(get([X_CELLS, Y_CELLS][i]));
      return lanes.alongAxis(routine, axis, lanes.loadLanes(routine, columns[axis.of.column], false, addresses));
    });
    const width = lanes.number(Math.ceil((axes[0].end - axes[0].start) / axes[0].block));
    const cells = lanes.toIntegers(lanes.plus(lanes.times(y.cell, width), x.cell));
    return { passes: lanes.and(x.inside, y.inside), outputs: [cells, ...words].map((four, i) => [ends[i], four]) };
  });

  const result = (index: Code): Code => add(get(RESULTS), multiply(index, int(kind === "sum" ? 8 : 4)));
  const last = result(int(size));
  const magnitudes = kind === "sum" ? routine.variable(V128, loadDouble(last)) : routine.variable(I32, load32(last));
  const at = routine.variable(I32, get(FOUND));
  const inList = (list: number): Code => add(get(at), int(list * LIST_BYTES));
  routine.loop(at, get(ends[0]), 4, () => {
    const cell = routine.hold(I32, result(load32(inList(0))));
    if (kind === "wholes") {
      const sum = routine.hold(I32, add(load32(cell), load32(inList(1))));
      const magnitude = operation("i32.xor")(sum, operation("i32.shr_s")(sum, int(31)));
      routine.steps.push(store32(cell, sum), set(magnitudes, operation("i32.or")(get(magnitudes), magnitude)));
      return;
    }
    const low = simd("v128.load32_zero", 0, 0)(inList(1));
    const value = routine.hold(V128, simd("v128.load32_lane", 0, 0, 1)(inList(2), low));
    routine.steps.push(storeDouble(cell, plus(loadDouble(cell), value)));
    // Beside 0, NaN is never the greater.
    const magnitude = simd("f64x2.pmax")(lanes.number(0)[0], simd("f64x2.abs")(value));
    routine.steps.push(set(magnitudes, plus(get(magnitudes), magnitude)));
  });
  routine.steps.push((kind === "sum" ? storeDouble : store32)(last, get(magnitudes)));
  return routine;
}

function findExtremes(column: Column, of: StoredQuantity): Routine {
  const routine = new Routine(PARAMETERS);
  const ends = (["f64x2.pmin", "f64x2.pmax"] as const).map((name, i) => {
    const place = add(get(RESULTS), int(8 * i));
    const both = lanes.wordsAt(0, 1, 0, 1)(loadDouble(place), loadDouble(place));
    return { pick: simd(name), place, running: routine.variable(V128, both) };
  });
  routine.loop(lanes.LIST, get(lanes.LIST_END), 16, () => {
    const value = loadValues(
      routine,
      column,
      of,
      lanes.listedRows(routine).map((row) => add(get(VALUES), row)),
    );
    // An infinity becomes NaN, which as the second operand is never picked.
    const [low, high] = lanes.held(routine, lanes.plus(value, lanes.minus(value, value)));
    for (const { pick, running } of ends) routine.steps.push(set(running, pick(pick(get(running), low), high)));
  });
  for (const { pick, place, running } of ends)
    routine.steps.push(storeDouble(place, pick(get(running), lanes.wordsAt(2, 3, 2, 3)(get(running), get(running)))));
  return routine;
}

/** Joins the results of threads in the first's. False if a sum might have rounded, and so depends on their order. */
export function mergeValues({ kind, size }: CompiledValue, [into, ...others]: readonly Float64Array[]): boolean {
  for (const from of others) {
    if (kind === "extremes") into.set([Math.min(into[0], from[0]), Math.max(into[1], from[1])]);
    else for (let i = 0; i <= size; i++) if (from[i] !== 0) into[i] += from[i];
  }
  return kind === "extremes" || into[size] < 2 ** 53;
}
