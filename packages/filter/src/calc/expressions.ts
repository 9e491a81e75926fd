import { type NumericType, sizeOf } from "@funtools-ts/core";
import { Checker } from "../expression/check.js";
import { cast, commonType, convert } from "../expression/conversions.js";
import { compare, conditional, isComparison, truth } from "../expression/logic.js";
import {
  type Arithmetic,
  type Call,
  errorAt,
  type Link,
  type Position,
  type UnaryOperator,
} from "../expression/syntax.js";
import { apply, constant, type Expression, pure } from "../expression/tree.js";
import { leftOut } from "./expression-parser.js";
import type { Memory } from "./memory.js";
import type { Mention, Node, Phrase } from "./nodes.js";
import {
  checkedIndex,
  countOfReference,
  elementsOf,
  inOrder,
  int,
  load,
  minus,
  type Place,
  plus,
  referenceTo,
  startOfReference,
  store,
  times,
} from "./places.js";
import type { Variables } from "./variables.js";
import { FALSE_BYTE } from "@funtools-ts/core/internal";

/** What the names in a program stand for. */
export interface Names {
  /** A name that is no variable, such as M_PI. */
  value(name: string, at: Position): Expression | undefined;
  variable(name: string, at: Position): Place;
  column(mention: Mention): Place;
  /** Undefined for a function of the filters' library. */
  call(call: Call<Node>): Expression | undefined;
}

const SAME = pure((value: number) => value, "$0");
const IS_TRUE = pure((byte: number) => Number(byte !== 0 && byte !== FALSE_BYTE));
export const NULL = constant("string", 0);

/** Types a program's expressions. To the engine, a reference to any array is a "string", whose value is a number. */
export class Expressions extends Checker<Node> {
  /** The references to something else than char. */
  private readonly elementTypes = new WeakMap<Expression, NumericType>();
  private readonly origins = new WeakMap<Expression, Place>();

  constructor(
    readonly memory: Memory,
    readonly variables: Variables,
    private readonly names: Names,
    depthLimit: number,
  ) {
    super(
      {
        variable: (name, _, at) => names.value(name, at) ?? this.read(names.variable(name, at)),
        call: (call) => names.call(call),
        extension: (node, at) => this.extension(node, at),
        zeroDivisor(at) {
          throw errorAt(at, "an integer is divided by zero", "BAD_ARGUMENT");
        },
      },
      depthLimit,
    );
  }

  override check(phrase: Phrase): Expression {
    if (phrase.kind === "literal" && phrase.value.type === "string") {
      return constant("string", this.memory.intern(String(phrase.value.value)));
    }
    if (phrase.kind !== "conditional") return super.check(phrase);
    const [test, ifTrue, ifFalse] = [
      this.test(phrase.condition),
      this.check(phrase.ifTrue),
      this.check(phrase.ifFalse),
    ];
    const chosen = conditional(test, ifTrue, ifFalse, phrase.at);
    if (chosen.type !== "string") return chosen;
    const type = this.elementType(ifTrue === NULL ? ifFalse : ifTrue);
    for (const branch of [ifTrue, ifFalse]) this.asReference(branch, type, phrase.at, false);
    return this.referring(chosen, type);
  }

  override test(phrase: Phrase): Expression {
    return truth(this.testable(this.check(phrase)), phrase.at);
  }

  override unary(operator: UnaryOperator, operand: Expression, at: Position): Expression {
    return super.unary(operator, operator === "!" ? this.testable(operand) : operand, at);
  }

  override chain(links: readonly Omit<Link<Node>, "operand">[], operands: readonly Expression[]): Expression {
    if (links[0].operator === "&&" || links[0].operator === "||") {
      return super.chain(
        links,
        operands.map((operand) => this.testable(operand)),
      );
    }
    return links.reduce((left, link, i) => {
      const right = operands[i + 1];
      const { operator, at } = link;
      if (left.type === "string" || right.type === "string") {
        if (!isComparison(operator)) throw leftOut(at, "arithmetic on pointers: use an index, as in &text[2]");
        if (isNull(left) || isNull(right)) return compare(operator, address(left), address(right), at);
        throw errorAt(at, `${operator} does not compare strings or arrays: use strcmp(), or an index`, "BAD_ARGUMENT");
      }
      const type = isComparison(operator) ? commonType(left, right, at) : undefined;
      return super.chain(
        [link],
        [left, right].map((side) => (type ? convert(side, type) : side)),
      );
    }, operands[0]);
  }

  /** An expression whose value nobody wants. */
  effect(phrase: Phrase): Expression {
    const isStep = phrase.kind === "extension" && phrase.node.kind === "step";
    return this.check(isStep ? { ...phrase, node: { ...phrase.node, givesOld: false } as Node } : phrase);
  }

  /** A value as a place or a parameter takes it. */
  fitted(
    value: Expression,
    { type, refersTo }: Pick<Place, "type" | "refersTo">,
    at: Position,
    changes = true,
  ): Expression {
    return refersTo ? this.asReference(value, refersTo, at, changes) : cast(value, type, at);
  }

  elementType(elements: Expression): NumericType {
    return this.elementTypes.get(elements) ?? "i8";
  }

  referring(elements: Expression, type: NumericType): Expression {
    if (type !== "i8" && elements !== NULL) this.elementTypes.set(elements, type);
    return elements;
  }

  /** `changes` tells whether the elements may be stored into through the reference. */
  asReference(value: Expression, type: NumericType, at: Position, changes: boolean): Expression {
    if (isNull(value)) return NULL;
    const origin = this.origins.get(value);
    // A string column that is one character wide is a char.
    const elements = value.type === "i8" && origin?.onStore ? referenceTo(origin.index, int(1)) : value;
    const given = this.elementType(elements);
    if (elements.type !== "string" || (given !== type && sizeOf(given) + sizeOf(type) > 2)) {
      const wanted = sizeOf(type) === 1 ? "a string" : `an array of ${type}, or the address of one,`;
      throw errorAt(at, `${wanted} is needed here`, "BAD_ARGUMENT");
    }
    if (changes) this.mayChange(value);
    return elements;
  }

  private mayChange(value: Expression): void {
    this.origins.get(value)?.onStore?.();
    if (value.kind === "conditional") for (const branch of value.operands.slice(1)) this.mayChange(branch);
  }

  private testable(value: Expression): Expression {
    if (value.type === "string") return address(value);
    return this.origins.get(value)?.isLogical ? apply("i32", IS_TRUE, [value]) : value;
  }

  private read(place: Place): Expression {
    const isArray = place.sizes.length > 0;
    const value = isArray ? referenceTo(place.index, int(elementsOf(place))) : load(this.memory, place);
    this.origins.set(value, place);
    return value.type === "string" ? this.referring(value, isArray ? place.type : (place.refersTo ?? "i8")) : value;
  }

  private extension(node: Node, at: Position): Expression {
    switch (node.kind) {
      case "column":
      case "element":
        return this.read(this.place({ kind: "extension", at, node }));
      case "assign":
        return this.assign(node.target, node.operator, this.check(node.value), at);
      case "step":
        return this.assign(node.target, node.operator, int(1), at, node.givesOld);
      case "comma": {
        const operands = node.operands.map((operand) => this.check(operand));
        this.mayChange(operands[operands.length - 1]);
        return this.referring(inOrder(operands), this.elementType(operands[operands.length - 1]));
      }
      case "address": {
        const place = this.place(node.target, 1);
        if (place.refersTo) throw leftOut(at, "pointers to pointers");
        if (place.index.effects) throw leftOut(at, "address of an element whose index changes something");
        const elements = referenceTo(place.index, place.room ?? int(elementsOf(place)));
        this.origins.set(elements, { ...place, sizes: [], isLogical: false });
        return this.referring(elements, place.type);
      }
      case "sizeof":
        return constant("u64", BigInt(this.bytesIn(node.operand)));
    }
  }

  private bytesIn(phrase: Phrase): number {
    if (phrase.kind === "literal" && phrase.value.type === "string") return String(phrase.value.value).length + 1;
    const value = this.check(phrase);
    const place = this.origins.get(value);
    if (place?.sizes.length) return elementsOf(place) * sizeOf(place.type);
    return value.type === "string" ? 8 : sizeOf(value.type);
  }

  private assign(
    target: Phrase,
    operator: Arithmetic | undefined,
    operand: Expression,
    at: Position,
    givesOld = false,
  ): Expression {
    const { memory } = this;
    let place = this.place(target);
    if (place.sizes.length > 0) {
      throw errorAt(at, `${place.name} is an array: store into its elements, or use strcpy()`, "BAD_ARGUMENT");
    }
    if (place.isConstant) throw errorAt(at, `${place.name} is const`, "BAD_ARGUMENT");
    place.onStore?.();
    if (!operator) return this.referring(store(memory, place, this.fitted(operand, place, at)), place.refersTo ?? "i8");
    const first: Expression[] = [];
    if (place.index.effects) place = { ...place, index: this.held(place.index, first, at) };
    // Compiled C calls the function of `sum += f()` before it reads the sum.
    const right = operand.effects ? this.held(operand, first, at) : operand;
    const old = givesOld ? this.held(load(memory, place), first, at) : load(memory, place);
    const stored = store(memory, place, this.fitted(this.chain([{ operator, at }], [old, right]), place, at));
    return inOrder([...first, stored, ...(givesOld ? [old] : [])]);
  }

  /** Keeps a value for several uses. The expression that stores it is added to `first`. */
  private held(value: Expression, first: Expression[], at: Position): Expression {
    const isReference = value.type === "string";
    const room = this.variables.automatic("", isReference ? "f64" : value.type, [], at);
    const place = isReference ? { ...room, refersTo: this.elementType(value) } : room;
    first.push(store(this.memory, place, value));
    return load(this.memory, place);
  }

  /** `spare` is 1 for an address, which may be that of the end of an array. */
  private place(phrase: Phrase, spare = 0): Place {
    const place = this.placeIfAny(phrase, spare);
    if (place) return place;
    throw errorAt(phrase.at, "a variable, an element or a column is needed here", "BAD_ARGUMENT");
  }

  private placeIfAny(phrase: Phrase, spare = 0): Place | undefined {
    const { at } = phrase;
    if (phrase.kind === "name")
      return this.names.value(phrase.name, at) ? undefined : this.names.variable(phrase.name, at);
    if (phrase.kind !== "extension") return undefined;
    const { node } = phrase;
    if (node.kind === "column") return this.names.column(node);
    if (node.kind !== "element") return undefined;
    const array = this.placeIfAny(node.array);
    const index = this.check(node.index);
    if (array && (array.sizes.length > 0 || (node.array.kind === "extension" && node.array.node.kind === "column"))) {
      const [size = 1, ...sizes] = array.sizes;
      const offset = times(checkedIndex(index, int(size), spare, array.name, at), elementsOf({ sizes }));
      return {
        ...array,
        sizes,
        index: plus(array.index, offset),
        room: minus(array.room ?? int(elementsOf(array)), offset),
      };
    }
    const elements = array ? this.read(array) : this.check(node.array);
    const name = array?.name ?? "the string";
    if (elements.type !== "string") throw errorAt(at, `${array?.name ?? "this"} is not an array`, "BAD_ARGUMENT");
    this.mayChange(elements);
    const first: Expression[] = [];
    const kept = elements.effects ? this.held(elements, first, at) : elements;
    const offset = checkedIndex(index, countOfReference(kept), spare, name, at);
    const room = minus(countOfReference(kept), offset);
    const type = this.elementType(elements);
    return { name, type, sizes: [], room, index: inOrder([...first, plus(startOfReference(kept), offset)]) };
  }
}

function isNull(value: Expression): boolean {
  return value.kind === "constant" && value.value === 0;
}

function address(value: Expression): Expression {
  return apply("f64", SAME, [value]);
}
