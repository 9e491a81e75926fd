import { type BinAxis, FunError, type Handle, isNumericType, requireColumn } from "@funtools-ts/core";
import { type ComputedQuantity, computed } from "@funtools-ts/core/internal";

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
