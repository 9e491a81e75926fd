import { FunError, type Handle } from "@funtools-ts/core";

export function requireTable(input: Handle, purpose: string): void {
  if (input.kind === "table") return;
  throw new FunError("BAD_ARGUMENT", `${purpose} needs a table, and this is not one`, { file: input.name });
}
