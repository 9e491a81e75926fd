import { isFloatType } from "@funtools-ts/core";
import { convert, promotedType } from "../expression/conversions.js";
import { not } from "../expression/logic.js";
import { errorAt, type Position } from "../expression/syntax.js";
import { application, type Expression, type Value } from "../expression/tree.js";
import { declare, wholeConstant } from "./declarations.js";
import type { Expressions } from "./expressions.js";
import type { FunctionSyntax, Loop, Phrase, Statement } from "./nodes.js";
import { block, jump, run, type Step, type Target } from "./steps.js";

/** Where the jumps of a statement lead. */
export interface Surroundings {
  readonly break?: Target;
  readonly continue?: Target;
  /** The labels of the enclosing blocks, innermost first. */
  readonly labels?: Labels;
  return(value: Phrase | undefined, at: Position): Step;
}

interface Labels {
  readonly own: ReadonlyMap<string, Target>;
  readonly outer: Labels | undefined;
}

interface StatementHooks {
  /** Counts one pass of a loop against the limit. */
  countStep(at: Position): Expression;
  define(definition: FunctionSyntax): void;
}

/** Turns statements into steps. */
export class Statements {
  /** The initial values of static variables, which are stored once, at the start. */
  readonly statics: Step[] = [];

  constructor(
    private readonly expressions: Expressions,
    private readonly hooks: StatementHooks,
  ) {}

  /** Statements in the current scope. With `selector`, they are those of a switch on it. */
  list(statements: readonly Statement[], around: Surroundings, selector?: Expression): Step {
    const own = new Map<string, Target>();
    for (const statement of statements) {
      if (statement.kind !== "label") continue;
      if (own.has(statement.name)) throw errorAt(statement.at, `there are two labels ${statement.name}`);
      own.set(statement.name, Symbol());
    }
    const exit = selector && Symbol();
    const inside = { ...around, labels: { own, outer: around.labels }, ...(exit && { break: exit }) };
    const body: Step[] = [];
    const labels = new Map<Target, number>();
    const cases = new Map<Value | undefined, number>();
    for (const statement of statements) {
      if (statement.kind === "label") {
        labels.set(own.get(statement.name) as Target, body.length);
      } else if (statement.kind === "case" && selector) {
        const value = statement.value && this.caseValue(statement.value, selector);
        if (cases.has(value)) throw errorAt(statement.at, "the switch has this case twice");
        cases.set(value, body.length);
        labels.set(Symbol(), body.length);
      } else body.push(this.statement(statement, inside));
    }
    const otherwise = cases.get(undefined) ?? body.length;
    const entry = selector && application("i32", { run: (value: Value) => cases.get(value) ?? otherwise }, [selector]);
    return { kind: "block", body, exit, labels, entry };
  }

  private caseValue(phrase: Phrase, selector: Expression): Value | undefined {
    const value = convert(wholeConstant(this.expressions, phrase, "a case"), promotedType(selector, phrase.at));
    return value.kind === "constant" ? value.value : undefined;
  }

  private statement(statement: Statement, around: Surroundings): Step {
    const { expressions } = this;
    const { variables, nulls } = expressions;
    const { at } = statement;
    switch (statement.kind) {
      case "expression":
        return run(nulls.ignoring(expressions.effect(statement.expression)));
      case "declaration":
        return block(
          statement.declarators.flatMap((declarator) => {
            const stores = declare(expressions, declarator);
            if (!declarator.isStatic) return stores.map((one) => run(nulls.ignoring(one)));
            if (!stores.every(({ operands }) => operands.at(-1)?.kind === "constant")) {
              throw errorAt(declarator.at, "a static variable must start from a constant", "BAD_ARGUMENT");
            }
            this.statics.push(block(stores.map(run)));
            return [];
          }),
        );
      case "function":
        this.hooks.define(statement.definition);
        return block([]);
      case "block":
        return variables.within(() => this.list(statement.body, around));
      case "if": {
        const [test, ifTrue] = [
          nulls.deciding(expressions.test(statement.test)),
          this.statement(statement.ifTrue, around),
        ];
        return { kind: "if", test, ifTrue, ifFalse: statement.ifFalse && this.statement(statement.ifFalse, around) };
      }
      case "loop":
        return variables.within(() => this.loop(statement, around, at));
      case "switch": {
        const selector = expressions.check(statement.value);
        if (isFloatType(promotedType(selector, at))) throw errorAt(at, "switch takes an integer", "BAD_ARGUMENT");
        return variables.within(() => this.list(statement.body, around, nulls.deciding(selector)));
      }
      case "case":
      case "label":
        throw errorAt(at, "syntax error: a case must stand directly in a switch");
      case "goto":
        return block([run(this.hooks.countStep(at)), jump(findLabel(statement.name, around.labels, at))]);
      case "break":
      case "continue": {
        const target = around[statement.kind];
        if (!target) throw errorAt(at, `syntax error: ${statement.kind} is not inside a loop`);
        return jump(target);
      }
      case "return":
        return around.return(statement.value, at);
    }
  }

  private loop({ start, test, step, body, testsLast }: Loop, around: Surroundings, at: Position): Step {
    const { expressions } = this;
    const { nulls } = expressions;
    const [exit, next] = [Symbol(), Symbol()];
    const first = start ? [this.statement(start, around)] : [];
    const check: Step[] = test
      ? [{ kind: "if", test: not(nulls.deciding(expressions.test(test))), ifTrue: jump(exit) }]
      : [];
    const pass = [
      block([this.statement(body, { ...around, break: exit, continue: next })], next),
      ...(step ? [run(nulls.ignoring(expressions.effect(step)))] : []),
      run(this.hooks.countStep(at)),
    ];
    return block(
      [...first, { kind: "forever", body: block(testsLast ? [...pass, ...check] : [...check, ...pass]) }],
      exit,
    );
  }
}

function findLabel(name: string, labels: Labels | undefined, at: Position): Target {
  if (!labels) throw errorAt(at, `no label ${name} stands in this block or in one around it`);
  return labels.own.get(name) ?? findLabel(name, labels.outer, at);
}
