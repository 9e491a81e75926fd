import { type NumericType, sizeOf } from "@funtools-ts/core";
import { FALSE_BYTE } from "@funtools-ts/core/internal";
import { Checker } from "../expression/check.js";
import { commonType, convert } from "../expression/conversions.js";
import { compare, conditional, isComparison, truth } from "../expression/logic.js";
import {
  type Arithmetic,
  type Call,
  type Comparison,
  errorAt,
  type Link,
  type Position,
  tooDeep,
  type UnaryOperator,
} from "../expression/syntax.js";
import { apply, constant, type Expression, pure } from "../expression/tree.js";
import { leftOut } from "./expression-parser.js";
import { Fitting } from "./fitting.js";
import { Integers } from "./integers.js";
import type { Memory } from "./memory.js";
import type { Mention, Node, Phrase } from "./nodes.js";
import { Nulls } from "./nulls.js";
import { elementsOf, inOrder, int, load, type Place, referenceTo } from "./places.js";
import { Targets } from "./targets.js";
import type { Variables } from "./variables.js";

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
  readonly nulls: Nulls;
  readonly integers: Integers;
  private readonly fitting: Fitting;
  private readonly targets: Targets;

  constructor(
    readonly memory: Memory,
    readonly variables: Variables,
    names: Names,
    mostDepth: number,
  ) {
    super(
      {
        variable: (name, _, at) => names.value(name, at) ?? this.read(names.variable(name, at)),
        call: (call) => names.call(call),
        extension: (node, at) => this.extension(node, at),
        zeroDivisor: (at) => this.integers.byZero(at),
      },
      mostDepth,
    );
    this.nulls = new Nulls(memory);
    this.integers = new Integers(this.nulls);
    this.fitting = new Fitting(this.nulls, this.integers);
    this.targets = new Targets(this, names);
  }

  override check(phrase: Phrase): Expression {
    if (phrase.kind === "literal" && phrase.value.type === "string") {
      return constant("string", this.memory.intern(String(phrase.value.value)));
    }
    if (phrase.kind === "cast") return this.fitting.toType(this.check(phrase.operand), phrase.type, phrase.at, true);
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
    if (operator === "!") return super.unary(operator, this.testable(operand), at);
    return this.integers.unary(operator, operand, at);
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
      const isColumn = [left, right].some((side) => this.isUnsignedCell(side));
      const result = isComparison(operator)
        ? this.compared(operator, left, right, at)
        : this.integers.binary(operator as Arithmetic, left, right, at, isColumn);
      // An operator may come with a conversion and a check, which the user did not write.
      if (result.depth > 2 * this.depthLimit) throw tooDeep(at, this.depthLimit);
      return result;
    }, operands[0]);
  }

  /** Whether a value is unsigned because its column is, and not by the program's choice. */
  isUnsignedCell(value: Expression): boolean {
    return (value.type === "u32" || value.type === "u64") && this.origins.get(value)?.cell !== undefined;
  }

  private compared(operator: Comparison, left: Expression, right: Expression, at: Position): Expression {
    const type = commonType(left, right, at);
    const [a, b] = [convert(left, type), convert(right, type)];
    const isComputed = (side: Expression): boolean => {
      const wrapped = this.integers.wrapped(side);
      return wrapped.kind === "apply" && wrapped.operation.symbol !== undefined;
    };
    const mayTestNull = ![left, right].some(isComputed) && [a, b].some(({ kind }) => kind !== "constant");
    const isEquality = operator === "==" || operator === "!=";
    const result = isEquality && mayTestNull ? this.nulls.equality(operator, a, b) : compare(operator, a, b, at);
    return this.integers.bounded(result, 1);
  }

  /** An expression whose value nobody wants. */
  effect(phrase: Phrase): Expression {
    const isStep = phrase.kind === "extension" && phrase.node.kind === "step";
    return this.check(isStep ? { ...phrase, node: { ...phrase.node, givesOld: false } as Node } : phrase);
  }

  /** A value as a place or a parameter takes it. */
  fitted(
    value: Expression,
    { type, refersTo, cell }: Pick<Place, "type" | "refersTo" | "cell">,
    at: Position,
    changes = true,
  ): Expression {
    if (refersTo) return this.asReference(value, refersTo, at, changes);
    return cell ? this.fitting.toCell(value, cell.column, type, cell.blank, at) : this.fitting.toType(value, type, at);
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
    const elements = value.type === "i8" && origin?.cell ? referenceTo(origin.index, int(1)) : value;
    const given = this.elementType(elements);
    if (elements.type !== "string" || (given !== type && sizeOf(given) + sizeOf(type) > 2)) {
      const wanted = sizeOf(type) === 1 ? "a string" : `an array of ${type}, or the address of one,`;
      throw errorAt(at, `${wanted} is needed here`, "BAD_ARGUMENT");
    }
    if (changes) this.mayChange(value);
    return elements;
  }

  mayChange(value: Expression): void {
    this.origins.get(value)?.onStore?.();
    if (value.kind === "conditional") for (const branch of value.operands.slice(1)) this.mayChange(branch);
  }

  private testable(value: Expression): Expression {
    if (value.type === "string") return address(value);
    return this.origins.get(value)?.cell?.column.type === "bool" ? apply("i32", IS_TRUE, [value]) : value;
  }

  read(place: Place): Expression {
    const isArray = place.sizes.length > 0;
    const value = isArray ? referenceTo(place.index, int(elementsOf(place))) : this.nulls.load(place);
    if (!isArray && value.type === "i32" && !place.known) this.integers.bounded(value, 2 ** 31);
    place.onLoad?.();
    this.origins.set(value, place);
    return value.type === "string" ? this.referring(value, isArray ? place.type : (place.refersTo ?? "i8")) : value;
  }

  private extension(node: Node, at: Position): Expression {
    switch (node.kind) {
      case "column":
      case "element":
        return this.read(this.targets.place({ kind: "extension", at, node }, "read"));
      case "assign":
        return this.targets.assign(node.target, node.operator, this.check(node.value), at);
      case "step":
        return this.targets.assign(node.target, node.operator, int(1), at, node.givesOld);
      case "comma": {
        const operands = node.operands.map((operand) => this.check(operand));
        this.mayChange(operands[operands.length - 1]);
        return this.referring(inOrder(operands), this.elementType(operands[operands.length - 1]));
      }
      case "address": {
        const place = this.targets.place(node.target, "address");
        if (place.refersTo) throw leftOut(at, "pointers to pointers");
        if (place.index.effects) throw leftOut(at, "address of an element whose index changes something");
        const elements = referenceTo(place.index, place.room ?? int(elementsOf(place)));
        this.origins.set(elements, { ...place, sizes: [] });
        return this.referring(elements, place.type);
      }
      case "sizeof":
        return constant("u64", BigInt(this.bytesIn(node.operand)));
    }
  }

  private bytesIn(phrase: Phrase): number {
    if (phrase.kind === "literal" && phrase.value.type === "string") return String(phrase.value.value).length + 1;
    const named = phrase.kind === "name" ? this.variables.find(phrase.name) : undefined;
    const value = named ? load(this.memory, named) : this.check(phrase);
    const place = named ?? this.origins.get(value);
    if (place?.sizes.length) return elementsOf(place) * sizeOf(place.type);
    return value.type === "string" ? 8 : sizeOf(value.type);
  }
}

function isNull(value: Expression): boolean {
  return value.kind === "constant" && value.value === 0;
}

function address(value: Expression): Expression {
  return apply("f64", SAME, [value]);
}
