// Tests of rows that are simple enough for a compiled loop.

import { type Batch, isVariable, selectedCount } from "../model/batch.js";
import { type Column, layoutOf } from "../model/column.js";
import { sizeOf } from "../model/numeric.js";
import { arenaOf, MOST_ROWS } from "./arenas.js";
import { get, I32, load128, Routine } from "./assembler.js";
import * as lanes from "./lanes.js";

const FEWEST_OFFERED = 256;

/** One number of each row, after scaling. A null is the number that it is. */
export interface RowCell {
  readonly column: number;
  readonly element: number;
}

/**
 * Arithmetic in f64, and logic, that is simple enough to be done on several rows at once. Truth values and numbers do
 * not mix. A part that stands in several places as one object is worked out once.
 */
export type Formula = number | RowCell | Step;
export type Step = readonly [operator: keyof typeof OPERATORS, ...operands: Formula[]];

type Operator = (...operands: lanes.Lanes[]) => lanes.Lanes;

const { lanewise } = lanes;
const toIntegers = lanewise("i32x4.trunc_sat_f64x2_s_zero");
const FALSE = lanes.number(0);

function chain(join: Operator, neutral: lanes.Lanes): Operator {
  return (first = neutral, ...others) => others.reduce((a, b) => join(a, b), first);
}

const OPERATORS = {
  "+": lanes.plus,
  "-": lanes.minus,
  "*": lanes.times,
  "/": lanewise("f64x2.div"),
  /** Of whole numbers that fit an i32. */
  "&": (a, b) => lanewise("f64x2.convert_low_i32x4_s")(lanes.and(toIntegers(a), toIntegers(b))),
  negate: lanewise("f64x2.neg"),
  abs: lanewise("f64x2.abs"),
  sqrt: lanewise("f64x2.sqrt"),
  floor: lanes.floor,
  fround: (a) => lanewise("f64x2.promote_low_f32x4")(lanewise("f32x4.demote_f64x2_zero")(a)),
  "<": lanes.less,
  "<=": lanewise("f64x2.le"),
  ">": lanewise("f64x2.gt"),
  ">=": lanewise("f64x2.ge"),
  "==": lanewise("f64x2.eq"),
  "!=": lanewise("f64x2.ne"),
  not: lanewise("v128.not"),
  and: chain(lanes.and, lanewise("v128.not")(FALSE)),
  or: chain(lanewise("v128.or"), FALSE),
  xor: chain(lanewise("v128.xor"), FALSE),
  if: (test, ifTrue, ifFalse) => lanewise("v128.bitselect")(ifTrue, ifFalse, test),
} satisfies Record<string, Operator>;

const isStep = (formula: Formula): formula is Step => Array.isArray(formula);

/** The different steps and cells of a formula, each after its operands. */
export function partsOf(formula: Formula, parts = new Set<RowCell | Step>()): Set<RowCell | Step> {
  if (typeof formula === "number" || parts.has(formula)) return parts;
  if (isStep(formula)) for (const operand of formula.slice(1)) partsOf(operand as Formula, parts);
  return parts.add(formula);
}

export function cellsOf(formula: Formula): RowCell[] {
  return [...partsOf(formula)].filter((part): part is RowCell => !isStep(part));
}

export function evaluate(routine: Routine, formula: Formula, load: (cell: RowCell) => lanes.Lanes): lanes.Lanes {
  const values = new Map<Formula, lanes.Lanes>();
  const valueOf = (part: Formula): lanes.Lanes => values.get(part) ?? lanes.number(part as number);
  for (const part of partsOf(formula)) {
    if (isStep(part)) {
      const [operator, ...operands] = part;
      values.set(part, lanes.held(routine, (OPERATORS[operator] as Operator)(...operands.map(valueOf))));
    } else values.set(part, load(part));
  }
  return valueOf(formula);
}

/** Writes those of a batch's selected rows that pass to `into`, and gives their number, or undefined if it cannot. */
type CompiledFilter = (batch: Batch, into: Uint32Array) => number | undefined;

/**
 * Compiled loops for batches that lie in an arena: one for each test, on the rows that the one before has left. The
 * tests may read only columns that are loadable.
 */
export function compiledFilter(columns: readonly Column[], tests: readonly Formula[]): CompiledFilter {
  const cells = cellsOf(["and", ...tests]);
  const shifts = cells.map(({ column, element }) => element * sizeOf(layoutOf(columns[column]).type));
  const writers = [false, true].map((littleEndian) =>
    tests.map((test) => () => selectingLoop(columns, test, cells, littleEndian)),
  );
  return (batch, into) => {
    let count = selectedCount(batch);
    const first = cells.length > 0 ? batch.columns[cells[0].column] : undefined;
    const arena = first && arenaOf(first.bytes);
    if (!arena || isVariable(first) || count > MOST_ROWS) return undefined;
    // Many filters that each get a few rows would push one another's loops out of the arena.
    if (batch.selection && count < FEWEST_OFFERED) return undefined;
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
function selectingLoop(
  columns: readonly Column[],
  test: Formula,
  cells: readonly RowCell[],
  littleEndian: boolean,
): Routine {
  const routine = new Routine(lanes.OWN_PARAMETERS + cells.length);
  const end = routine.variable(I32, get(lanes.LIST));
  lanes.selectLanes(routine, (cellsFrom) => {
    const passes = evaluate(routine, test, (cell) => {
      const addresses = cellsFrom(get(lanes.OWN_PARAMETERS + cells.indexOf(cell)));
      return lanes.loadLanes(routine, { ...columns[cell.column], null: undefined }, littleEndian, addresses);
    });
    return { passes, outputs: [[end, load128(get(lanes.LIST))]] };
  });
  routine.result = get(end);
  return routine;
}
