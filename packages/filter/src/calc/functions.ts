import { sizeOf } from "@funtools-ts/core";
import { type Call, errorAt, type Position } from "../expression/syntax.js";
import { type Expression, type Value } from "../expression/tree.js";
import { storageOf } from "./declarations.js";
import type { Expressions } from "./expressions.js";
import { checkArity, lastFirst } from "./library/builtin.js";
import type { Memory } from "./memory.js";
import type { FunctionSyntax, Node } from "./nodes.js";
import { inOrder, type Place } from "./places.js";
import type { Statements } from "./statements.js";
import { block, jump, procedure, run, type Step } from "./steps.js";
import type { Frame } from "./variables.js";

const MOST_CALLS = 1000;
/** A frame starts with the result, then the parameters, each in a slot of this size. */
const SLOT = 8;

interface Defined {
  readonly syntax: FunctionSyntax;
  readonly frame: Frame;
  step: Step;
  body: () => unknown;
}

/** The functions that a program defines. Each may be called from anywhere, also before its definition. */
export class Functions {
  private readonly defined = new Map<string, Defined>();
  private readonly declared: ReadonlySet<string>;
  private depth = 0;

  constructor(
    functions: readonly FunctionSyntax[],
    private readonly memory: Memory,
  ) {
    this.declared = new Set(functions.map(({ result }) => result.name));
    for (const syntax of functions.filter(({ body }) => body)) {
      const { name, at } = syntax.result;
      if (this.defined.has(name)) throw errorAt(at, `the function ${name} is defined twice`);
      this.defined.set(name, { syntax, frame: { size: 0 }, step: block([]), body: () => undefined });
    }
  }

  names(): string[] {
    return [...this.defined.keys()];
  }

  isDeclared(name: string): boolean {
    return this.declared.has(name);
  }

  define({ result, parameters, body = [] }: FunctionSyntax, expressions: Expressions, statements: Statements): void {
    const { variables } = expressions;
    const defined = this.defined.get(result.name) as Defined;
    const exit = Symbol();
    variables.frame = defined.frame;
    defined.step = variables.within(() => {
      const storage = result.type === "void" ? undefined : storageOf(result);
      const slot: Place = { ...variables.automatic("", storage?.type ?? "i32", [], result.at), ...storage };
      for (const parameter of parameters) {
        const own = storageOf(parameter);
        variables.declare({ ...variables.automatic(parameter.name, own.type, [], parameter.at), ...own }, parameter.at);
      }
      const list = statements.list(body, {
        return(value, at) {
          if (!value) return jump(exit);
          const given = expressions.check(value);
          return block([
            run(storage ? expressions.nulls.store(slot, expressions.fitted(given, slot, at)) : given),
            jump(exit),
          ]);
        },
      });
      return block([list], exit);
    });
    variables.frame = undefined;
  }

  call(call: Call<Node>, expressions: Expressions, countStep: (at: Position) => Expression): Expression | undefined {
    const defined = this.defined.get(call.name);
    if (!defined) return undefined;
    const { result, parameters } = defined.syntax;
    checkArity(call, parameters.length);
    const slots = parameters.map(storageOf);
    const operands = call.operands.map((operand, i) =>
      expressions.fitted(expressions.check(operand), slots[i], operand.at, !parameters[i].isConstant),
    );
    const { type, refersTo } =
      result.type === "void" ? ({ type: "i32", refersTo: undefined } as const) : storageOf(result);
    const { memory } = this;
    const { nulls } = expressions;
    const invoke = (values: readonly Value[]): Value => {
      const { frame: caller, top: frame, arrays } = memory;
      memory.top += defined.frame.size;
      if (++this.depth > MOST_CALLS || memory.top > memory.bytes.length) {
        throw errorAt(call.at, `the calls of ${call.name}() are nested too deeply`, "LIMIT");
      }
      for (let i = frame / SLOT; i < memory.top / SLOT; i++) arrays.f64[i] = 0;
      for (let i = 0; i < slots.length; i++) {
        arrays[slots[i].type][(frame + SLOT * (i + 1)) / sizeOf(slots[i].type)] = values[i] as number;
      }
      if (memory.followsNulls) {
        memory.marks.fill(0, frame, memory.top);
        for (let i = 1; i <= slots.length; i++) memory.marks[frame + SLOT * i] = nulls.ofArguments.pop() ?? 0;
      }
      memory.frame = frame;
      defined.body();
      memory.frame = caller;
      memory.top = frame;
      this.depth--;
      return arrays[type][frame / sizeOf(type)];
    };
    const value = inOrder([
      countStep(call.at),
      lastFirst(
        refersTo ? "string" : type,
        invoke,
        operands.map((operand) => nulls.argument(operand)),
      ),
    ]);
    expressions.integers.bounded(value, type === "i32" ? 2 ** 31 : 2 ** 64);
    return refersTo ? expressions.referring(value, refersTo) : value;
  }

  /** Makes the functions ready to run, once memory is open. */
  link(generate: boolean): void {
    for (const defined of this.defined.values()) defined.body = procedure(defined.step, generate);
  }
}
