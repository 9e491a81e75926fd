// What the operations on tables ask of their columns.

import {
  type Column,
  distinctNames,
  FunError,
  type Handle,
  indexOfColumn,
  isNumericType,
  requireColumn,
} from "@funtools-ts/core";
import { type BinAxis, computed, type ComputedQuantity } from "@funtools-ts/core/internal";

export function requireTable(input: Handle, purpose: string): void {
  if (input.kind === "table") return;
  throw new FunError("BAD_ARGUMENT", `${purpose} needs a table, and this is not one`, { file: input.name });
}

/** The integer type that has room for all values of another, and for a null. */
export const WIDER: Partial<Record<Column["type"], "i16" | "i32" | "i64">> = {
  ...{ u8: "i16", i8: "i16", u16: "i32", i16: "i32", u32: "i64", i32: "i64" },
};

/** A column that holds one number a row. */
export interface Coordinate extends ComputedQuantity {
  readonly index: number;
}

export function coordinateColumn(table: Pick<Handle, "name" | "columns">, nameOrIndex: string | number): Coordinate {
  const index = typeof nameOrIndex === "number" ? nameOrIndex : requireColumn(table.columns, nameOrIndex, table.name);
  const column = table.columns[index];
  if (!isNumericType(column.type) || column.repeat !== 1 || column.variable) {
    const held = column.type === "string" ? "text" : "more than one number a row, or none";
    throw new FunError("BAD_ARGUMENT", `column ${column.name} is no coordinate: it holds ${held}`, {
      file: table.name,
    });
  }
  return { ...computed(table, { column: index }), index };
}

export function positionAxes(input: Handle): readonly BinAxis[] {
  const { axes } = input.context.plane();
  if (axes.length === 2) return axes;
  throw new FunError("BAD_ARGUMENT", "there must be two position columns", { file: input.name });
}

/** A name that is taken gets the first free `_2`, `_3`. Cards that relate two columns follow them. */
export function withDistinctNames(tables: readonly (readonly Column[])[]): Column[] {
  const all = distinctNames(tables.flat(), { anyCase: true, inOrder: true });
  return tables.flatMap((columns) => {
    const names = all.splice(0, columns.length);
    return columns.map((column, i) => ({
      ...column,
      name: names[i],
      keywords: column.keywords?.flatMap((keyword) => {
        if (keyword.partner === undefined) return [keyword];
        const partner = indexOfColumn(columns, keyword.partner);
        return partner < 0 ? [] : [{ ...keyword, partner: names[partner] }];
      }),
    }));
  });
}
