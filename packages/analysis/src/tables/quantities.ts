import { type Column, FunError, type Handle, indexOfColumn, layoutOf, requireColumn } from "@funtools-ts/core";
import { pseudoQuantity, type Quantity } from "@funtools-ts/core/internal";

/** The numbers that a name stands for: `name`, `name[n]` for an element of a vector, `$region` or `$n`. */
export interface NamedQuantity {
  readonly column: Column;
  /** The one that is named, or all of a fixed vector. */
  readonly elements: readonly Quantity[];
  /** It is a whole column whose cells differ in length, and `elements` has only the first. */
  readonly isRagged: boolean;
}

/** The position of the column if it holds text, and else -1. */
export function indexOfText({ columns }: Handle, name: string): number {
  const index = indexOfColumn(columns, name);
  return columns[index]?.type === "string" ? index : -1;
}

/** `purpose` is what text has none of. */
export function namedQuantity(handle: Handle, name: string, purpose: string): NamedQuantity {
  const file = handle.spec.file;
  if (/^\$(n|region)$/i.test(name)) {
    const elements = [pseudoQuantity(name.toLowerCase() === "$n" ? "$n" : "$region")];
    return { column: { name, type: "i32", repeat: 1 }, elements, isRagged: false };
  }
  const parts = indexOfColumn(handle.columns, name) < 0 ? /^(.+)\[(\d+)\]$/.exec(name) : null;
  const position = requireColumn(handle.columns, parts?.[1] ?? name, file);
  const column = handle.columns[position];
  const first = Number(parts?.[2] ?? 0);
  if (column.type === "string") {
    throw new FunError("BAD_ARGUMENT", `the column ${column.name} holds text, which has no ${purpose}`, { file });
  }
  const { count } = layoutOf(column);
  if (!column.variable && first >= count) {
    throw new FunError("BAD_ARGUMENT", `the column ${column.name} has ${count} elements, counted from 0`, { file });
  }
  const length = parts || column.variable ? 1 : count;
  const elements = Array.from({ length }, (_, i) => ({ column: position, element: first + i }));
  return { column, elements, isRagged: !parts && column.variable === true };
}
