// The two ways to run an expression: as generated JavaScript, or by an interpreter.

import { isFloatType } from "@funtools-ts/core";
import { type CodeNames, type Expression, isLarger, type Value, type Within } from "./tree.js";
import { contains } from "./value-set.js";

/** The plain back end, which needs no `eval`. Variables find their values through their own operations. */
export function interpret(expression: Expression): () => Value {
  const operands = expression.operands.map(interpret);
  const [a, b, c] = operands;
  switch (expression.kind) {
    case "constant":
      return () => expression.value;
    case "within":
      return () => (contains(expression.set, a()) ? 1 : 0);
    case "and":
      return () => (operands.every((operand) => operand()) ? 1 : 0);
    case "or":
      return () => (operands.some((operand) => operand()) ? 1 : 0);
    case "conditional":
      return () => (a() ? b() : c());
    case "apply": {
      const run = expression.operation.run as (...values: Value[]) => Value;
      if (operands.length === 0) return run;
      if (operands.length === 1) return () => run(a());
      if (operands.length === 2) return () => run(a(), b());
      return () => run(...operands.map((operand) => operand()));
    }
  }
}

// Past these sizes JavaScript engines no longer optimise a function, or cannot parse it.
const MOST_NODES = 2000;
const MOST_DEPTH = 200;
const MOST_INLINE_EDGES = 6;

/** Whether generated code is worth making for the expression. */
export function isCompilable(expression: Expression): boolean {
  return expression.depth <= MOST_DEPTH && !isLarger(expression, MOST_NODES);
}

/** The fast back end: it writes one JavaScript function. */
export class CodeWriter implements CodeNames {
  private readonly bound = new Map<unknown, string>();
  private readonly hoisted = new Map<string, string>();
  private readonly temporaries: string[] = [];

  bind(value: unknown): string {
    return nameIn(this.bound, value, "b");
  }

  hoist(code: string): string {
    return nameIn(this.hoisted, code, "h");
  }

  temporary(): string {
    const name = `t${this.temporaries.length}`;
    this.temporaries.push(name);
    return name;
  }

  /** Code for the value, which needs no parentheses around it. */
  code(expression: Expression): string {
    const operands = expression.operands.map((operand) => this.code(operand));
    switch (expression.kind) {
      case "constant":
        return this.literal(expression.value);
      case "within":
        return this.within(expression, operands[0]);
      case "and":
        return `(${operands.join("&&")})`;
      case "or":
        return `(${operands.join("||")})`;
      case "conditional":
        return `(${operands[0]}?${operands[1]}:${operands[2]})`;
      case "apply": {
        const { code, run } = expression.operation;
        return code ? code(operands, this) : `${this.bind(run)}(${operands.join(",")})`;
      }
    }
  }

  /** The function, or undefined where making code is forbidden, as it is on some web pages. */
  finish(parameters: readonly string[], body: string): unknown {
    const hoisted = [...this.hoisted].map(([code, name]) => `const ${name}=${code};`);
    const temporaries = this.temporaries.map((name) => `let ${name};`);
    const bound = [...this.bound.values()].map((name, i) => `const ${name}=bound[${i}];`);
    const inner = `function(${parameters.join(",")}){${hoisted.join("")}${temporaries.join("")}${body}}`;
    try {
      // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the code holds no text of the user's
      const make = new Function("bound", `"use strict";${bound.join("")}return ${inner}`);
      return (make as (values: unknown[]) => unknown)([...this.bound.keys()]);
    } catch (error) {
      if (error instanceof SyntaxError) throw error;
      return undefined;
    }
  }

  private literal(value: Value): string {
    if (typeof value === "string") return this.bind(value);
    return typeof value === "bigint" ? `(${value}n)` : `(${Object.is(value, -0) ? "-0" : value})`;
  }

  /** A few edges are tested without a branch, which the processor could not predict. */
  private within({ set, operands }: Within, operand: string): string {
    if (set.edges.length > MOST_INLINE_EDGES) return `(${this.bind(contains)}(${this.bind(set)},${operand})|0)`;
    const value = this.temporary();
    const flips = set.edges.map((edge) => `^(${value}>=${this.literal(edge)})`);
    if (set.low !== set.nan && isFloatType(operands[0].type)) flips.push(`^(${value}!==${value})`);
    return `(${value}=${operand},${Number(set.low)}${flips.join("")})`;
  }
}

function nameIn<K>(names: Map<K, string>, key: K, prefix: string): string {
  const name = names.get(key) ?? `${prefix}${names.size}`;
  names.set(key, name);
  return name;
}
