import type { NumericType } from "@funtools-ts/core";
import { type Call, errorAt } from "../../expression/syntax.js";
import {
  application,
  apply,
  type Expression,
  type Operation,
  pure,
  type Type,
  type Value,
} from "../../expression/tree.js";
import type { Expressions } from "../expressions.js";
import { located } from "../machine.js";
import type { Node } from "../nodes.js";

/** Compiles one call of a library function. */
export type Builtin = (call: Call<Node>, expressions: Expressions) => Expression;
export type Builtins = Readonly<Record<string, Builtin>>;

/** A number, a string that is read, a string that is written, or the address of a result. */
export type Parameter = NumericType | "text" | "buffer" | "&i32" | "&f64";

const MOST_OPERANDS = 1000;

export function checkArity({ name, operands, at }: Call<Node>, count: number, orMore = false): void {
  if (operands.length > MOST_OPERANDS) throw errorAt(at, `a call has at most ${MOST_OPERANDS} arguments`, "LIMIT");
  if (orMore ? operands.length >= count : operands.length === count) return;
  const wanted = `${orMore ? "at least " : ""}${count} argument${count === 1 ? "" : "s"}`;
  throw errorAt(at, `${name}() takes ${wanted}, not ${operands.length}`);
}

export function operandsOf(call: Call<Node>, parameters: readonly Parameter[], expressions: Expressions): Expression[] {
  checkArity(call, parameters.length);
  return parameters.map((parameter, i) => {
    const { at } = call.operands[i];
    const value = expressions.check(call.operands[i]);
    if (parameter === "text" || parameter === "buffer")
      return expressions.asReference(value, "i8", at, parameter !== "text");
    if (parameter === "&i32" || parameter === "&f64") {
      return expressions.asReference(value, parameter === "&i32" ? "i32" : "f64", at, true);
    }
    return expressions.fitted(value, { type: parameter }, at);
  });
}

/** A call that evaluates its arguments from the last to the first, as gcc does on x86-64. */
export function lastFirst(type: Type, act: (values: Value[]) => Value, operands: readonly Expression[]): Expression {
  const run = (...values: Value[]): Value => act(values.reverse());
  return application(type, { nature: "effects", run }, operands.toReversed());
}

/** A function that reads or changes more than its arguments, or may fail. */
export function acting(result: Type, parameters: readonly Parameter[], run: Operation["run"]): Builtin {
  return (call, expressions) =>
    lastFirst(
      result,
      (values) => located(call.at, () => run(...(values as never[]))),
      operandsOf(call, parameters, expressions),
    );
}

/** A function of numbers alone. */
export function computing(result: NumericType, parameters: readonly NumericType[], run: Operation["run"]): Builtin {
  return (call, expressions) => apply(result, pure(run), operandsOf(call, parameters, expressions));
}

/** Takes a first argument that must be one of some words, such as `stderr`, off a call. */
export function withoutWord<W extends string>(call: Call<Node>, words: readonly W[], place = 0): [W, Call<Node>] {
  const operand = call.operands.at(place);
  const word = words.find((one) => operand?.kind === "name" && operand.name === one);
  if (word === undefined)
    throw errorAt(operand?.at ?? call.at, `${call.name}() needs ${words.join(" or ")} here`, "BAD_ARGUMENT");
  return [word, { ...call, operands: call.operands.toSpliced(place, 1) }];
}
