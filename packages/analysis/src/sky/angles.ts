import {
  cellReader,
  FunError,
  type Batch,
  type Handle,
  isNumericType,
  requireColumn,
  selectedCount,
} from "@funtools-ts/core";

export type AngleUnit = "deg" | "hour" | "rad" | "arcmin" | "arcsec";

/** A column of angles, in degrees unless it has a unit here. */
export interface AngleColumn {
  readonly column: string;
  readonly unit?: AngleUnit | undefined;
}

const DEGREES: Readonly<Record<AngleUnit, number>> = {
  deg: 1,
  hour: 15,
  rad: 180 / Math.PI,
  arcmin: 1 / 60,
  arcsec: 1 / 3600,
};

export function degreesIn(unit: AngleUnit = "deg"): number {
  if (Object.hasOwn(DEGREES, unit)) return DEGREES[unit];
  throw new FunError("BAD_ARGUMENT", `no unit of angle ${unit}: there are ${Object.keys(DEGREES).join(", ")}`);
}

/** A column that holds one number a row. */
export interface Coordinate {
  readonly index: number;
  /** The values of the selected rows, with NaN for a null. They last until the next call. */
  read(batch: Batch): Float64Array;
}

export function coordinateColumn(table: Handle, nameOrIndex: string | number): Coordinate {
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
