import type { NumericType } from "@funtools-ts/core";
import type { ValueSet } from "./value-set.js";

export type Type = NumericType | "string";
/** A bigint for the 64-bit integers, and a number for the other numeric types. */
export type Value = number | bigint | string;

export type Range = readonly [min: bigint, max: bigint];

/** A typed expression, in which every conversion is explicit. It holds no name. */
export type Expression = Constant | Application | Within | Junction | Conditional;

interface Node {
  readonly type: Type;
  readonly operands: readonly Expression[];
  readonly depth: number;
  /** Evaluating it may do more than give a value, so nothing may be moved past it. */
  readonly effects: boolean;
  /** It is an f64 with whole values, which `%` and the bit operators take as this type. */
  readonly whole?: "i32" | "u32" | "i64" | undefined;
  /** It is 1 or 0 for a FITS logical, and so also equals 'T' or 'F'. */
  readonly logical?: boolean | undefined;
  /** Limits to an integer, in place of its type's. A float that has them is never NaN. */
  readonly range?: Range | undefined;
  /** Truth values that all hold unless it is null. */
  readonly guards?: readonly Expression[] | undefined;
  /** For a truth value that is 0 for a null too: the one that is 1 just where this is false. */
  readonly opposite?: (() => Expression) | undefined;
}

export interface Constant extends Node {
  readonly kind: "constant";
  readonly value: Value;
  /** What a number stands for where a string is needed. */
  readonly text?: string | undefined;
  /** It is written as bits: not in decimal. */
  readonly pattern?: boolean | undefined;
  /** What a number with a leading zero is beside a zero-padded column, and its text if it can be nothing else. */
  readonly decimal?: Constant | undefined;
  readonly notOctal?: string | undefined;
}

export interface Application extends Node {
  readonly kind: "apply";
  readonly operation: Operation;
  /** A key for a value that stays the same throughout an evaluation, so that tests on it can be joined. */
  readonly variable?: string | undefined;
  /** For a truth value, another that holds wherever this does. It is never evaluated, but tells what need not be read. */
  readonly implies?: Expression | undefined;
  /** As its operation does. */
  readonly widens?: boolean | undefined;
  /** The same 64-bit integer as an f64, read without making a bigint. */
  readonly rounded?: Application | undefined;
  /** The same bigint as an f64 that is exact, or else NaN, which it can be only if it is `inexact`. */
  readonly quick?: Expression | undefined;
  readonly inexact?: boolean | undefined;
  /** A variable's value where it is null, and the constants that name its null after `==`. */
  readonly nullValue?: number | bigint | undefined;
  readonly nullNames?: readonly (number | bigint)[] | undefined;
}

/** 1 if the variable lies in the set, else 0. */
export interface Within extends Node {
  readonly kind: "within";
  readonly operands: readonly [Application];
  readonly variable: string;
  readonly set: ValueSet;
}

/** 1 or 0. It stops at the first operand that settles the result. */
interface Junction extends Node {
  readonly kind: "and" | "or";
}

interface Conditional extends Node {
  readonly kind: "conditional";
  readonly operands: readonly [condition: Expression, ifTrue: Expression, ifFalse: Expression];
}

/** One step, for both back ends. An operator, a function and the reading of a variable are all of this kind. */
export interface Operation {
  readonly run: (...values: never[]) => Value;
  /** JavaScript that does the same, and evaluates each operand once, in order. By default a call of `run`. */
  readonly code?: ((operands: readonly string[], names: CodeNames) => string) | undefined;
  /** It converts its operand without loss. */
  readonly widens?: boolean | undefined;
  /** `pure`: it depends on its operands alone. `effects`: it changes something. Otherwise it only reads. */
  readonly nature?: "pure" | "effects" | undefined;
  /** The operator or function that it is, for those that a condition on time can be solved through, or a formula holds. */
  readonly symbol?: string | undefined;
}

/** Gives out the names of generated code. */
export interface CodeNames {
  /** A name for any value. Text of the user's enters the code only in this way. */
  bind(value: unknown): string;
  /** A name for the value of some code that runs once, at the start of the generated function. */
  hoist(code: string): string;
  temporary(): string;
}

const NONE: readonly Expression[] = [];

export function constant(type: Type, value: Value): Constant {
  return { kind: "constant", type, value, operands: NONE, depth: 0, effects: false };
}

export const TRUE = constant("i32", 1);
export const FALSE = constant("i32", 0);

/** What a node takes from its operands. */
export function inherited<O extends readonly Expression[]>(
  operands: O,
): { operands: O; depth: number; effects: boolean } {
  let depth = 0;
  let effects = false;
  for (const operand of operands) {
    depth = Math.max(depth, operand.depth + 1);
    effects ||= operand.effects;
  }
  return { operands, depth, effects };
}

/** Whether it has more nodes than this, each as often as it is used. */
export function isLarger(expression: Expression, most: number): boolean {
  let room = most;
  const overflows = ({ operands }: Expression): boolean => --room < 0 || operands.some(overflows);
  return overflows(expression);
}

export function application(type: Type, operation: Operation, operands = NONE): Application {
  const { depth, effects } = inherited(operands);
  const { nature, widens } = operation;
  return { kind: "apply", type, operation, operands, depth, effects: effects || nature === "effects", widens };
}

/** As `application`, but a pure operation on constants is done at once. */
export function apply(type: Type, operation: Operation, operands: readonly Expression[]): Application | Constant {
  if (operation.nature !== "pure" || !operands.every((operand): operand is Constant => operand.kind === "constant")) {
    return application(type, operation, operands);
  }
  return constant(type, operation.run(...(operands.map(({ value }) => value) as never[])));
}

/** A pure operation. In its code, `$0` and `$1` stand for the operands. */
export function pure(run: Operation["run"], template?: string): Operation {
  if (template === undefined) return { run, nature: "pure" };
  return {
    run,
    nature: "pure",
    code: (operands) => template.replace(/\$(\d)/g, (_, i: string) => operands[Number(i)]),
  };
}
