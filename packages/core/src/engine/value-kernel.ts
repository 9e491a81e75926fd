// The compiled loop for sums by cell, and for the extremes of a column.

import type { Column } from "../model/column.js";
import { MOST_ROWS } from "./arenas.js";
import { add, type Code, get, I32, int, load32, multiply, Routine, set, simd, V128 } from "./assembler.js";
import * as lanes from "./lanes.js";
import type { Axis, StoredQuantity } from "./plan.js";

/**
 * A value to add up. The results of `sum` are doubles: one for each of `size` cells, and then the sum of all magnitudes.
 * Those of `extremes` are the least and the greatest finite value.
 */
export interface CompiledValue {
  readonly kind: "sum" | "extremes";
  readonly of: StoredQuantity;
  readonly size: number;
}

const [X_CELLS, Y_CELLS, RESULTS, FOUND, VALUES, PARAMETERS] = [0, 1, 2, 3, 4, 5].map((i) => lanes.OWN_PARAMETERS + i);
/** The rows that count are noted in three lists: the low and the high words of their values, and their cells. */
const LIST_BYTES = 4 * MOST_ROWS + 64;

const loadDouble = simd("v128.load64_zero", 0, 0);
const storeDouble = simd("v128.store64_lane", 0, 0, 0);
const plus = simd("f64x2.add");
const greatest = simd("f64x2.pmax");

/** `(...the list's parameters, xCells, yCells, results, found, values)`: adds listed rows of big-endian records in order. */
export function addValues(
  axes: readonly Axis<StoredQuantity>[],
  columns: readonly Column[],
  { kind, of, size }: CompiledValue,
): Routine {
  const routine = new Routine(PARAMETERS);
  const ends = [0, 1, 2].map((list) => routine.variable(I32, add(get(FOUND), int(list * LIST_BYTES))));
  lanes.selectLanes(routine, (cellsFrom) => {
    const load = ({ column }: StoredQuantity, first: number): lanes.Lanes =>
      lanes.loadLanes(routine, columns[column], false, cellsFrom(get(first)));
    const stored = load(of, VALUES);
    const value = of.truncated ? lanes.held(routine, lanes.lanewise("f64x2.trunc")(stored)) : stored;
    const words = [lanes.lowWords(...value), lanes.highWords(...value)].map((four, i) => [ends[i], four] as const);
    if (kind === "extremes")
      return { passes: lanes.less(lanes.lanewise("f64x2.abs")(value), lanes.number(Infinity)), outputs: words };
    const [x, y = { cell: lanes.number(0), inside: x.inside }] = axes.map((axis, i) =>
      lanes.alongAxis(routine, axis, load(axis.of, [X_CELLS, Y_CELLS][i])),
    );
    const width = lanes.number(Math.ceil((axes[0].end - axes[0].start) / axes[0].block));
    const cells = lanes.toIntegers(lanes.plus(lanes.times(y.cell, width), x.cell));
    return { passes: lanes.and(x.inside, y.inside), outputs: [...words, [ends[2], cells]] };
  });

  const result = (index: Code): Code => add(get(RESULTS), multiply(index, int(8)));
  const places = (kind === "sum" ? [size] : [0, 1]).map((index) => result(int(index)));
  const running = places.map((place) => routine.variable(V128, loadDouble(place)));
  const at = routine.variable(I32, get(FOUND));
  const inList = (list: number): Code => add(get(at), int(list * LIST_BYTES));
  routine.loop(at, get(ends[0]), 4, () => {
    const low = simd("v128.load32_zero", 0, 0)(inList(0));
    const value = routine.hold(V128, simd("v128.load32_lane", 0, 0, 1)(inList(1), low));
    if (kind === "extremes") {
      routine.steps.push(set(running[0], simd("f64x2.pmin")(get(running[0]), value)));
      routine.steps.push(set(running[1], greatest(get(running[1]), value)));
      return;
    }
    const cell = routine.hold(I32, result(load32(inList(2))));
    routine.steps.push(storeDouble(cell, plus(loadDouble(cell), value)));
    // Beside 0, NaN is never the greater.
    const magnitude = greatest(lanes.number(0)[0], simd("f64x2.abs")(value));
    routine.steps.push(set(running[0], plus(get(running[0]), magnitude)));
  });
  routine.steps.push(...places.map((place, i) => storeDouble(place, get(running[i]))));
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
