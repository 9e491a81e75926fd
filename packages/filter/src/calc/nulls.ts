// A null keeps its stored value, and has a mark beside it in memory. Reading it raises a flag, and a store marks its
// place if the flag rose while its value was computed.

import { sizeOf } from "@funtools-ts/core";
import { application, type CodeNames, type Expression, type Operation, type Value } from "../expression/tree.js";
import type { Memory } from "./memory.js";
import { load, type Place, store } from "./places.js";

type Closing = (outer: number, value: never) => Value;

/** The operations that follow nulls through a program. */
export class Nulls {
  /** The numbers that the nulls of the program's columns read as. */
  readonly values = new Set<number>();
  /** For each argument of the calls that are being made, whether it is null. */
  readonly ofArguments: number[] = [];
  /** Gives the flag, and lowers it. */
  private readonly opening: Expression;

  constructor(private readonly memory: Memory) {
    const run = (): number => {
      const outer = memory.marks[0];
      memory.marks[0] = 0;
      return outer;
    };
    this.opening = application("i32", { run });
  }

  /** Whether the expression that is being computed has read a null. */
  get isRaised(): boolean {
    return this.memory.marks[0] !== 0;
  }

  load(place: Place): Expression {
    const { memory } = this;
    const plain = load(memory, place);
    if (plain.kind !== "apply" || place.refersTo) return plain;
    const size = sizeOf(place.type);
    const run = (i: number): Value => {
      memory.marks[0] |= memory.marks[i * size];
      return memory.arrays[place.type][i];
    };
    const code: Operation["code"] = ([index], names) => {
      if (!memory.followsNulls) return plainCode(plain, [index], names);
      const [i, marks] = [names.temporary(), names.bind(memory.marks)];
      return `(${i}=${index},${marks}[0]|=${marks}[${i}*${size}],${plainCode(plain, [i], names)})`;
    };
    return application(plain.type, { run, code }, plain.operands);
  }

  store(place: Place, value: Expression): Expression {
    const { memory } = this;
    const plain = store(memory, place, value);
    if (place.refersTo) return plain;
    const size = sizeOf(place.type);
    const run = (i: number, outer: number, stored: number): Value => {
      memory.marks[i * size] = memory.marks[0];
      memory.marks[0] |= outer;
      return (memory.arrays[place.type][i] = stored);
    };
    const code: Operation["code"] = ([index, , stored], names) => {
      if (!memory.followsNulls) return plainCode(plain, [index, stored], names);
      const [i, outer, held] = [names.temporary(), names.temporary(), names.temporary()];
      const marks = names.bind(memory.marks);
      const marking = `${marks}[${i}*${size}]=${marks}[0],${marks}[0]|=${outer}`;
      return `(${i}=${index},${outer}=${marks}[0],${marks}[0]=0,${held}=${stored},${marking},${plainCode(plain, [i, held], names)})`;
    };
    return application(plain.type, { nature: "effects", run, code }, [place.index, this.opening, value]);
  }

  /** A value that is null whatever it is computed from. */
  raising(value: Expression): Expression {
    this.memory.followsNulls = true;
    return this.scope(value, (_, same: Value) => ((this.memory.marks[0] = 1), same));
  }

  /** The condition of a statement. A function that branches on a null gives a null. */
  deciding(test: Expression): Expression {
    return this.scope(test, (outer, same: Value) => ((this.memory.marks[0] |= outer), same));
  }

  /** A value that does not make the expression around it null. */
  ignoring(value: Expression): Expression {
    return this.scope(value, (outer, same: Value) => ((this.memory.marks[0] = outer), same));
  }

  argument(value: Expression): Expression {
    const { memory } = this;
    return this.scope(value, (outer, same: Value) => {
      if (memory.followsNulls) this.ofArguments.push(memory.marks[0]);
      memory.marks[0] = outer;
      return same;
    });
  }

  /** A null prints as its stored value, and what was computed from one as NaN. */
  printable(value: Expression): Expression {
    return this.scope(value, (outer, same: Value) => {
      const printed = this.isRaised && !this.values.has(Number(same)) ? NaN : same;
      this.memory.marks[0] |= outer;
      return printed;
    });
  }

  /** 1 for a null or NaN, and else 0. */
  isNull(value: Expression): Expression {
    const run = (outer: number, tested: Value): number => {
      const found = this.isRaised || Number.isNaN(tested);
      this.memory.marks[0] = outer;
      return Number(found);
    };
    return application("i32", { run }, [this.opening, value]);
  }

  /** `==` or `!=`. A null that is compared with its stored value, or NaN with NaN, is being tested, and not used. */
  equality(operator: "==" | "!=", left: Expression, right: Expression): Expression {
    const { memory, opening } = this;
    const run = (outer: number, a: Value, first: number, b: Value): number => {
      const second = memory.marks[0];
      const isTest = first === second ? Number.isNaN(a) && Number.isNaN(b) : a === b && this.values.has(Number(a));
      memory.marks[0] = isTest ? outer : outer | first | second;
      return Number((a === b) === (operator === "=="));
    };
    const operation = this.unlessPlain(run, ([, a, , b]) => `(${a}${operator}=${b}|0)`);
    return application("i32", operation, [opening, left, opening, right]);
  }

  /** Computes a value with the flag lowered. `close` gets the flag as it was before. */
  private scope(value: Expression, close: Closing): Expression {
    return application(
      value.type,
      this.unlessPlain(close, ([, plain]) => plain),
      [this.opening, value],
    );
  }

  /** Until a null is met, generated code does nothing about them. */
  private unlessPlain(run: Operation["run"], plain: (operands: readonly string[]) => string): Operation {
    return {
      run,
      code: (operands, names) =>
        this.memory.followsNulls ? `${names.bind(run)}(${operands.join()})` : plain(operands),
    };
  }
}

function plainCode(plain: Expression, operands: readonly string[], names: CodeNames): string {
  return (plain.kind === "apply" && plain.operation.code?.(operands, names)) || "";
}
