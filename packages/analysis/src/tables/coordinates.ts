import {
  type Batch,
  type Handle,
  requireColumn,
  isNumericType,
  FunError,
  cellReader,
  selectedCount,
  type BinAxis,
} from "@funtools-ts/core";

/** A column that holds one number a row. */
export interface Coordinate {
  readonly index: number;
  /** The values of the selected rows, with NaN for a null. They last until the next call. */
  read(batch: Batch): Float64Array;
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
  const reader = cellReader(column);
  let buffer = new Float64Array(0);
  return {
    index,
    read(batch) {
      const count = selectedCount(batch);
      if (buffer.length < count) buffer = new Float64Array(Math.max(count, batch.length));
      reader(batch.columns[index], batch.selection?.rows, count, buffer);
      return buffer.subarray(0, count);
    },
  };
}

export function positionAxes(input: Handle): readonly BinAxis[] {
  const { axes } = input.context.plane();
  if (axes.length === 2) return axes;
  throw new FunError("BAD_ARGUMENT", "there must be two position columns", { file: input.name });
}
