import type { Routine } from "./code.js";
import * as lanes from "./lanes.js";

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

type Operator = (...operands: lanes.Four[]) => lanes.Four;

const { lanewise } = lanes;
const toIntegers = lanewise("i32x4.trunc_sat_f64x2_s_zero");
const FALSE = lanes.number(0);

function chain(join: Operator, neutral: lanes.Four): Operator {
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

export function evaluate(routine: Routine, formula: Formula, load: (cell: RowCell) => lanes.Four): lanes.Four {
  const values = new Map<Formula, lanes.Four>();
  const valueOf = (part: Formula): lanes.Four => values.get(part) ?? lanes.number(part as number);
  for (const part of partsOf(formula)) {
    if (isStep(part)) {
      const [operator, ...operands] = part;
      values.set(part, lanes.held(routine, (OPERATORS[operator] as Operator)(...operands.map(valueOf))));
    } else values.set(part, load(part));
  }
  return valueOf(formula);
}
