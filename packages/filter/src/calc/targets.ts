import { type Arithmetic, errorAt, type Position } from "../expression/syntax.js";
import { apply, type Expression, pure } from "../expression/tree.js";
import type { Expressions, Names } from "./expressions.js";
import type { Phrase } from "./nodes.js";
import {
  checkedIndex,
  countOfReference,
  elementsOf,
  inOrder,
  int,
  minus,
  type Place,
  plus,
  startOfReference,
  times,
} from "./places.js";

type Use = "read" | "store" | "address";

/** Finds the places that phrases name, and assigns to them. */
export class Targets {
  constructor(
    private readonly expressions: Expressions,
    private readonly names: Names,
  ) {}

  assign(
    target: Phrase,
    operator: Arithmetic | undefined,
    operand: Expression,
    at: Position,
    givesOld = false,
  ): Expression {
    const { nulls } = this.expressions;
    let place = this.place(target, "store");
    if (place.sizes.length > 0) {
      throw errorAt(at, `${place.name} is an array: store into its elements, or use strcpy()`, "BAD_ARGUMENT");
    }
    if (place.isConstant) throw errorAt(at, `${place.name} is const`, "BAD_ARGUMENT");
    place.onStore?.();
    if (!operator)
      return this.expressions.referring(
        nulls.store(place, this.expressions.fitted(operand, place, at)),
        place.refersTo ?? "i8",
      );
    const first: Expression[] = [];
    if (place.index.effects) place = { ...place, index: this.held(place.index, first, at) };
    // Compiled C calls the function of `sum += f()` before it reads the sum.
    const right = operand.effects ? this.held(operand, first, at) : operand;
    const old = givesOld ? this.held(this.expressions.read(place), first, at) : this.expressions.read(place);
    const stored = nulls.store(
      place,
      this.expressions.fitted(this.expressions.chain([{ operator, at }], [old, right]), place, at),
    );
    return inOrder([...first, stored, ...(givesOld ? [old] : [])]);
  }

  /** Keeps a value for several uses. The expression that stores it is added to `first`. */
  private held(value: Expression, first: Expression[], at: Position): Expression {
    const isReference = value.type === "string";
    const isLoose = this.expressions.integers.isLoose(value);
    const room = this.expressions.variables.automatic("", isReference || isLoose ? "f64" : value.type, [], at);
    const place = isReference ? { ...room, refersTo: this.expressions.elementType(value) } : room;
    first.push(this.expressions.nulls.store(place, value));
    const kept = this.expressions.nulls.load(place);
    return isLoose
      ? this.expressions.integers.bounded(
          apply("i32", pure(Number, "$0"), [kept]),
          this.expressions.integers.bound(value),
        )
      : kept;
  }

  place(phrase: Phrase, use: Use): Place {
    const place = this.placeIfAny(phrase, use);
    if (place) return place;
    throw errorAt(phrase.at, "a variable, an element or a column is needed here", "BAD_ARGUMENT");
  }

  private placeIfAny(phrase: Phrase, use: Use): Place | undefined {
    const { at } = phrase;
    if (phrase.kind === "name")
      return this.names.value(phrase.name, at) ? undefined : this.names.variable(phrase.name, at);
    if (phrase.kind !== "extension") return undefined;
    const { node } = phrase;
    if (node.kind === "column") return this.names.column(node);
    if (node.kind !== "element") return undefined;
    const array = this.placeIfAny(node.array, use === "read" ? use : "store");
    // An address may be that of the end of an array.
    const spare = Number(use === "address");
    const isNull = use === "read" ? (): boolean => this.expressions.nulls.isRaised : undefined;
    const index = this.expressions.check(node.index);
    if (array && (array.sizes.length > 0 || (node.array.kind === "extension" && node.array.node.kind === "column"))) {
      const [size = 1, ...sizes] = array.sizes;
      const offset = times(checkedIndex(index, int(size), spare, array.name, at, isNull), elementsOf({ sizes }));
      return {
        ...array,
        sizes,
        index: plus(array.index, offset),
        room: minus(array.room ?? int(elementsOf(array)), offset),
      };
    }
    const elements = array ? this.expressions.read(array) : this.expressions.check(node.array);
    const name = array?.name ?? "the string";
    if (elements.type !== "string") throw errorAt(at, `${array?.name ?? "this"} is not an array`, "BAD_ARGUMENT");
    this.expressions.mayChange(elements);
    const first: Expression[] = [];
    const kept = elements.effects ? this.held(elements, first, at) : elements;
    const offset = checkedIndex(index, countOfReference(kept), spare, name, at, isNull);
    const room = minus(countOfReference(kept), offset);
    const type = this.expressions.elementType(elements);
    return { name, type, sizes: [], room, index: inOrder([...first, plus(startOfReference(kept), offset)]) };
  }
}
