import { isFloatType, type NumericType, sizeOf } from "@funtools-ts/core";
import { errorAt, type Position } from "../expression/syntax.js";
import type { Constant, Expression } from "../expression/tree.js";
import { leftOut } from "./expression-parser.js";
import type { Expressions } from "./expressions.js";
import type { Declarator, Initializer, Phrase } from "./nodes.js";
import { clear, elementsOf, int, type Place, plus } from "./places.js";
import { cast } from "../expression/conversions.js";

/** How a declared thing is stored: a reference is a double. */
export function storageOf({ type, isPointer, at, name }: Declarator): { type: NumericType; refersTo?: NumericType } {
  if (type !== "void") return isPointer ? { type: "f64", refersTo: type } : { type };
  throw isPointer ? leftOut(at, "pointers to void") : errorAt(at, `${name} cannot be void`);
}

export function wholeConstant(expressions: Expressions, phrase: Phrase, what: string): Constant {
  const value = expressions.check(phrase);
  if (value.kind === "constant" && value.type !== "string" && !isFloatType(value.type)) return value;
  throw errorAt(phrase.at, `${what} must be a constant integer`, "BAD_ARGUMENT");
}

/** Declares a variable, and gives the stores that make its initial value. */
export function declare(expressions: Expressions, declarator: Declarator): Expression[] {
  const { variables, memory } = expressions;
  const { name, at, initial, isPointer } = declarator;
  const storage = storageOf(declarator);
  const sizes = declarator.sizes.map((size, i) => {
    if (!size && i === 0 && initial) return Infinity;
    if (!size) throw errorAt(at, `the array ${name} needs a size`);
    const count = Number(wholeConstant(expressions, size, "the size of an array").value);
    if (count < 1) throw errorAt(size.at, "the size of an array must be at least 1", "BAD_ARGUMENT");
    return count;
  });
  const filling = new Filling(name, !isPointer && sizeOf(storage.type) === 1);
  const extent = initial ? filling.fill(initial, sizes, 0) : 0;
  if (sizes[0] === Infinity) sizes[0] = Math.max(1, Math.ceil(extent / elementsOf({ sizes: sizes.slice(1) })));

  const room = variables[declarator.isStatic ? "fixed" : "automatic"](name, storage.type, sizes, at);
  const declared: Place = { ...room, ...storage, isConstant: declarator.isConstant && !isPointer };
  const place = initial || isPointer || sizes.length > 0 ? declared : variables.unset(declared, at);
  variables.declare(place, at);
  const stores = filling.values.map(({ offset, value, at: where }) => {
    const checked = typeof value === "number" ? cast(int(value), place.type, where) : expressions.check(value);
    const fitted = expressions.fitted(checked, place, where, !declarator.isConstant);
    if (place.isConstant && sizes.length === 0 && fitted.kind === "constant") {
      variables.redeclare({ ...place, known: fitted });
    }
    return expressions.nulls.store({ ...place, index: plus(place.index, int(offset)) }, fitted);
  });
  return initial && stores.length < elementsOf(place) ? [clear(memory, place), ...stores] : stores;
}

/** Finds the element that each value of an initializer goes to. */
class Filling {
  readonly values: { offset: number; value: Phrase | number; at: Position }[] = [];

  constructor(
    private readonly name: string,
    private readonly takesStrings: boolean,
  ) {}

  /** Gives the number of elements that it has covered. */
  fill(initial: Initializer, sizes: readonly number[], offset: number): number {
    const { at } = initial;
    const capacity = elementsOf({ sizes });
    const text = sizes.length === 1 ? this.textOf(initial) : undefined;
    if (text !== undefined) {
      if (text.length > capacity) throw this.tooMany(at);
      for (let i = 0; i < text.length; i++) this.values.push({ offset: offset + i, value: text.charCodeAt(i), at });
      return Math.min(capacity, text.length + 1);
    }
    if (initial.kind !== "list") {
      if (sizes.length > 0) throw errorAt(at, `the values of the array ${this.name} go between { and }`);
      this.values.push({ offset, value: initial, at });
      return 1;
    }
    let done = 0;
    for (const item of initial.items) {
      if (done >= capacity) throw this.tooMany(item.at);
      let inner = item.kind === "list" ? sizes.slice(1) : this.textOf(item) === undefined ? [] : sizes.slice(-1);
      while (done % elementsOf({ sizes: inner }) !== 0) inner = inner.slice(1);
      const covered = this.fill(item, inner, offset + done);
      done += inner[0] === Infinity ? covered : elementsOf({ sizes: inner });
    }
    return done;
  }

  private textOf(initial: Initializer): string | undefined {
    const isText = this.takesStrings && initial.kind === "literal" && initial.value.type === "string";
    return isText ? String(initial.value.value) : undefined;
  }

  private tooMany(at: Position): Error {
    return errorAt(at, `there are more values than ${this.name} has room for`, "BAD_ARGUMENT");
  }
}
