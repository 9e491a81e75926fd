// Reading and storing, as operations for both back ends.

import { type Column, isFloatType, type NumericType, sizeOf } from "@funtools-ts/core";
import { operationOf } from "../expression/arithmetic.js";
import { convert, promotedType } from "../expression/conversions.js";
import { errorAt, type Position } from "../expression/syntax.js";
import {
  application,
  apply,
  type Constant,
  constant,
  type Expression,
  type Operation,
  pure,
  type Value,
} from "../expression/tree.js";
import { type Memory, reference, SPAN, startOf } from "./memory.js";

/** A variable, a column's cell, or a part of either. */
export interface Place {
  readonly name: string;
  readonly type: NumericType;
  /** Empty unless it is an array. */
  readonly sizes: readonly number[];
  /** Its first element in memory, counted in elements of its type. */
  readonly index: Expression;
  /** It holds a reference to elements of this type. */
  readonly refersTo?: NumericType | undefined;
  readonly isConstant?: boolean | undefined;
  /** The value of a `const`, which may then size an array. */
  readonly known?: Constant | undefined;
  /** The column that it is a cell of, and that column's null value. */
  readonly cell?: { readonly column: Column; readonly blank: Value | undefined } | undefined;
  /** The elements from it to the end of its array, if it is an element of one. */
  readonly room?: Expression | undefined;
  /** Called when the program is found to read it, and to change it. */
  readonly onLoad?: (() => void) | undefined;
  readonly onStore?: (() => void) | undefined;
}

export function int(value: number): Constant {
  return constant("i32", value);
}

export function elementsOf({ sizes }: Pick<Place, "sizes">): number {
  return sizes.reduce((product, size) => product * size, 1);
}

export function plus(a: Expression, b: Expression): Expression {
  return b.kind === "constant" && b.value === 0 ? a : apply("i32", operationOf("+", "i32"), [a, b]);
}

export function minus(a: Expression, b: Expression): Expression {
  return apply("i32", operationOf("-", "i32"), [a, b]);
}

export function times(a: Expression, factor: number): Expression {
  return factor === 1 ? a : apply("i32", operationOf("*", "i32"), [a, int(factor)]);
}

export function load(memory: Memory, { type, index, refersTo, known }: Place): Expression {
  if (known) return known;
  const operation: Operation = {
    run: (i: number) => memory.arrays[type][i],
    code: ([i], names) => `${names.bind(memory.arrays[type])}[${i}]`,
  };
  return application(refersTo ? "string" : type, operation, [index]);
}

/** The value has the type of the place already. */
export function store(memory: Memory, { type, index, refersTo }: Place, value: Expression): Expression {
  const operation: Operation = {
    nature: "effects",
    run: (i: number, stored: number) => (memory.arrays[type][i] = stored),
    code: ([i, stored], names) => `(${names.bind(memory.arrays[type])}[${i}]=${stored})`,
  };
  return application(refersTo ? "string" : type, operation, [index, value]);
}

export function clear(memory: Memory, place: Place): Expression {
  const [size, count] = [sizeOf(place.type), elementsOf(place)];
  const run = (i: number): number => {
    if (memory.followsNulls) memory.marks.fill(0, i * size, (i + count) * size);
    return memory.bytes.fill(0, i * size, (i + count) * size).length;
  };
  return application("i32", { nature: "effects", run }, [place.index]);
}

const LAST: Operation = {
  run: (...values: Value[]) => values[values.length - 1],
  code: (parts) => `(${parts.join()})`,
};

/** C's comma. */
export function inOrder(operands: readonly Expression[]): Expression {
  return operands.length === 1 ? operands[0] : application(operands[operands.length - 1].type, LAST, operands);
}

/** An index that is known to lie below `size + spare`. If `isNull()`, a bad one gives 0, as the element does not matter. */
export function checkedIndex(
  index: Expression,
  size: Expression,
  spare: number,
  name: string,
  at: Position,
  isNull?: () => boolean,
): Expression {
  if (isFloatType(promotedType(index, at))) {
    throw errorAt(
      at,
      `an index of ${name} must be an integer: declare its variable as int, or cast it`,
      "BAD_ARGUMENT",
    );
  }
  function refuse(i: number, count: number): number {
    if (count > 0 && isNull?.()) return 0;
    throw errorAt(at, `${name} has no element ${i}: it has ${count}, counted from 0`, "BAD_ARGUMENT");
  }
  const operation: Operation = {
    run: (i: number, count: number) => (i >= 0 && i < count + spare ? i : refuse(i, count)),
    code([first, second], names) {
      const [i, count] = [names.temporary(), names.temporary()];
      return `(${i}=${first},${count}=${second},${i}>=0&&${i}<${count}+${spare}?${i}|0:${names.bind(refuse)}(${i},${count}))`;
    },
  };
  const wide = convert(index, "f64");
  const isInside =
    wide.kind === "constant" && size.kind === "constant" && Number(wide.value) >= 0 && wide.value < size.value;
  return isInside ? int(Number(wide.value)) : application("i32", operation, [wide, size]);
}

export function referenceTo(index: Expression, count: Expression): Expression {
  return apply("string", pure(reference), [index, count]);
}

export function startOfReference(elements: Expression): Expression {
  return apply("i32", pure(startOf, `($0/${SPAN}|0)`), [elements]);
}

export function countOfReference(elements: Expression): Expression {
  return apply(
    "i32",
    pure((value: number) => value % SPAN),
    [elements],
  );
}
