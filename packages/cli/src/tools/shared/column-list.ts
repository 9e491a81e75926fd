import type { Handle } from "@funtools-ts/core";

/** The list of columns in force: that of the command line, else the view's, else FUN_COLUMNS. */
export function columnList(operand: string | undefined, { spec, context }: Handle): string | undefined {
  return operand?.trim() || spec.columns || context.host.env("FUN_COLUMNS");
}
