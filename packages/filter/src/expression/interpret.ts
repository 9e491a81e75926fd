import type { Expression, Value } from "./tree.js";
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
