import { suggest } from "@funtools-ts/core";
import { arithmetic, signed } from "./arithmetic.js";
import { cast } from "./conversions.js";
import { FUNCTIONS, type LibraryFunction } from "./functions.js";
import { compare, conditional, isComparison, junction, not, truth } from "./logic.js";
import { type Call, errorAt, type Link, type Position, type Syntax, tooDeep, type UnaryOperator } from "./syntax.js";
import type { Expression } from "./tree.js";

/** What the names of an expression mean, and what a language adds to it. */
interface Scope<X> {
  /** It throws for an unknown name. */
  variable(name: string, index: Expression | undefined, at: Position): Expression;
  /** A function of the language's own, which hides one of the library. Undefined if there is none of that name. */
  call?(call: Call<X>): Expression | undefined;
  extension(node: X, at: Position): Expression;
  /** Called while the expression runs, when an integer is divided by zero. Unless it throws, the result is 0. */
  zeroDivisor(at: Position): void;
}

/** Turns syntax into a typed tree. */
export class Checker<X> {
  constructor(
    protected readonly scope: Scope<X>,
    protected readonly depthLimit: number,
  ) {}

  check(syntax: Syntax<X>): Expression {
    const { at } = syntax;
    switch (syntax.kind) {
      case "literal":
        return syntax.value;
      case "name":
        return this.scope.variable(syntax.name, syntax.index && this.check(syntax.index), at);
      case "call":
        return this.scope.call?.(syntax) ?? this.call(syntax);
      case "unary":
        return this.unary(syntax.operator, this.check(syntax.operand), at);
      case "cast":
        return cast(this.check(syntax.operand), syntax.type, at);
      case "chain":
        return this.chain(syntax.links, [
          this.check(syntax.first),
          ...syntax.links.map((link) => this.check(link.operand)),
        ]);
      case "conditional":
        return conditional(this.test(syntax.condition), this.check(syntax.ifTrue), this.check(syntax.ifFalse), at);
      case "extension":
        return this.scope.extension(syntax.node, at);
    }
  }

  /** The expression as a truth value. */
  test(syntax: Syntax<X>): Expression {
    return truth(this.check(syntax), syntax.at);
  }

  unary(operator: UnaryOperator, operand: Expression, at: Position): Expression {
    return operator === "!" ? not(truth(operand, at)) : signed(operator, operand, at);
  }

  /** Joins checked operands, of which there is one more than of links. */
  chain(links: readonly Omit<Link<X>, "operand">[], operands: readonly Expression[]): Expression {
    let result = operands[0];
    for (const [i, { operator, at }] of links.entries()) {
      if (operator === "&&" || operator === "||") {
        const tests = operands.map((operand, k) => truth(operand, links[Math.max(0, k - 1)].at));
        return junction(operator === "&&" ? "and" : "or", tests);
      }
      result = isComparison(operator)
        ? compare(operator, result, operands[i + 1], at)
        : arithmetic(operator, result, operands[i + 1], at, () => this.scope.zeroDivisor(at));
      // An operator may come with a conversion, which the user did not write.
      if (result.depth > 2 * this.depthLimit) throw tooDeep(at, this.depthLimit);
    }
    return result;
  }

  private call(call: Call<X>): Expression {
    const found = libraryFunction(call, FUNCTIONS);
    return found.build(
      call.operands.map((operand) => this.check(operand)),
      call.at,
    );
  }
}

/** The function that a call names, if it has the right number of operands. */
export function libraryFunction(
  { name, operands, at }: Pick<Call<never>, "name" | "at"> & { readonly operands: readonly unknown[] },
  functions: ReadonlyMap<string, LibraryFunction>,
): LibraryFunction {
  const found = functions.get(name.toLowerCase());
  if (!found) throw errorAt(at, `unknown function ${name}: ${suggest(name, [...functions.keys()])}`);
  if (operands.length === found.arity || (found.takesMore && operands.length > found.arity)) return found;
  throw errorAt(at, `${name}() takes ${found.arity} argument${found.arity > 1 ? "s" : ""}, not ${operands.length}`);
}
