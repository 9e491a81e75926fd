import type { Expression } from "./tree.js";

/** Whether two expressions surely give the same value. It may miss some that do. */
export function isSame(a: Expression, b: Expression): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind || a.type !== b.type || a.operands.length !== b.operands.length) return false;
  return isSameStep(a, b) && a.operands.every((operand, i) => isSame(operand, b.operands[i]));
}

function isSameStep(a: Expression, b: Expression): boolean {
  if (a.kind === "constant" && b.kind === "constant") return a.value === b.value;
  if (a.kind === "within" && b.kind === "within") {
    const [{ low, nan, edges }, other] = [a.set, b.set];
    const sameEdges = edges.length === other.edges.length && edges.every((edge, i) => edge === other.edges[i]);
    return low === other.low && nan === other.nan && sameEdges;
  }
  if (a.kind !== "apply" || b.kind !== "apply") return true;
  if (a.variable !== undefined) return a.variable === b.variable;
  return a.operation === b.operation || (a.operation.symbol !== undefined && a.operation.symbol === b.operation.symbol);
}
