// Control flow, reduced to five kinds of step, and the two back ends that run them.

import { CodeWriter, interpret, isCompilable } from "../expression/generate.js";
import type { Expression } from "../expression/tree.js";

/** Where a jump goes. */
export type Target = symbol;

export type Step =
  | { readonly kind: "run"; readonly expression: Expression }
  | { readonly kind: "if"; readonly test: Expression; readonly ifTrue: Step; readonly ifFalse?: Step | undefined }
  | { readonly kind: "forever"; readonly body: Step }
  | { readonly kind: "jump"; readonly target: Target }
  | Block;

export interface Block {
  readonly kind: "block";
  readonly body: readonly Step[];
  /** A jump to it leaves the block. */
  readonly exit?: Target | undefined;
  /** A jump to one of these goes on at that position in the body. */
  readonly labels?: ReadonlyMap<Target, number> | undefined;
  /** Gives the position to start at, which is 0 or a label's. */
  readonly entry?: Expression | undefined;
}

export function run(expression: Expression): Step {
  return { kind: "run", expression };
}

export function jump(target: Target): Step {
  return { kind: "jump", target };
}

export function block(body: readonly Step[], exit?: Target): Block {
  return { kind: "block", body, exit };
}

/** A function that takes the step. It is generated code, unless that is forbidden or not wanted. */
export function procedure(step: Step, generate: boolean): () => unknown {
  const writer = new CodeWriter();
  const generated = generate ? writer.finish([], new StepWriter(writer).code(step)) : undefined;
  return (generated as (() => void) | undefined) ?? interpretStep(step);
}

/** The result is the target of a jump that is still on its way. */
function interpretStep(step: Step): () => Target | undefined {
  switch (step.kind) {
    case "run": {
      const evaluate = interpret(step.expression);
      return () => void evaluate();
    }
    case "if": {
      const [test, ifTrue] = [interpret(step.test), interpretStep(step.ifTrue)];
      const ifFalse = step.ifFalse && interpretStep(step.ifFalse);
      return () => (test() ? ifTrue() : ifFalse?.());
    }
    case "forever": {
      const body = interpretStep(step.body);
      return () => {
        let target = body();
        while (!target) target = body();
        return target;
      };
    }
    case "jump":
      return () => step.target;
    case "block":
      return interpretBlock(step);
  }
}

function interpretBlock({ body, exit, labels, entry }: Block): () => Target | undefined {
  const steps = body.map(interpretStep);
  const start = entry && interpret(entry);
  return () => {
    for (let i = start ? Number(start()) : 0; i < steps.length; ) {
      const target = steps[i++]();
      if (!target) continue;
      const position = labels?.get(target);
      if (position === undefined) return target === exit ? undefined : target;
      i = position;
    }
    return undefined;
  };
}

class StepWriter {
  private readonly jumps = new Map<Target, string>();
  private blocks = 0;

  constructor(private readonly writer: CodeWriter) {}

  code(step: Step): string {
    switch (step.kind) {
      case "run":
        return `${this.value(step.expression)};`;
      case "if": {
        const otherwise = step.ifFalse ? `else{${this.code(step.ifFalse)}}` : "";
        return `if(${this.value(step.test)}){${this.code(step.ifTrue)}}${otherwise}`;
      }
      case "forever":
        return `for(;;){${this.code(step.body)}}`;
      case "jump":
        return this.jumps.get(step.target) as string;
      case "block":
        return this.block(step);
    }
  }

  private value(expression: Expression): string {
    return isCompilable(expression) ? this.writer.code(expression) : `${this.writer.bind(interpret(expression))}()`;
  }

  private block({ body, exit, labels, entry }: Block): string {
    const id = this.blocks++;
    if (exit) this.jumps.set(exit, `break x${id};`);
    for (const [label, position] of labels ?? []) this.jumps.set(label, `s${id}=${position};continue x${id};`);
    const parts = body.map((step) => this.code(step));
    if (!entry && !labels?.size) return exit ? `x${id}:{${parts.join("")}}` : parts.join("");
    const starts = new Set([0, ...(labels?.values() ?? [])]);
    const cases = parts.map((part, i) => (starts.has(i) ? `case ${i}:${part}` : part)).join("");
    return `x${id}:for(let s${id}=${entry ? this.value(entry) : 0};;){switch(s${id}){${cases}}break}`;
  }
}
