// Positions of one table, moved onto the WCS of another.

import {
  type Batch,
  type Column,
  type ColumnData,
  castInto,
  FunError,
  type Handle,
  isFloatType,
  layoutOf,
  type NumericArray,
  newArray,
  stridedOf,
} from "@funtools-ts/core";
import type { Wcs } from "@funtools-ts/wcs";
import type { Coordinate } from "../tables/coordinates.js";
import { requireWcs } from "../sky/input-wcs.js";

/** Moves positions in place. */
export type Move = (x: Float64Array, y: Float64Array) => void;

export async function moveOnto(input: Handle, base: Wcs): Promise<Move> {
  const wcs = await requireWcs(input);
  if (wcs.celestial !== base.celestial || !wcs.frame !== !base.frame) {
    throw new FunError("BAD_DATA", "its WCS and that of the first table are not both on the sky", { file: input.name });
  }
  return (x, y) => {
    wcs.toWorldArrays(x, y, { frame: base.frame, into: [x, y] });
    base.toPixelArrays(x, y, { into: [x, y] });
  };
}

/** The moved positions of every row of a batch, stored as `columns` say. A null position stays null. */
export function movedCells(
  file: string,
  readers: readonly Coordinate[],
  columns: readonly Column[],
  move: Move,
): (batch: Batch) => ColumnData[] {
  return (batch) => {
    const old = readers.map((reader) => reader.read(batch));
    const moved = old.map((values) => values.slice());
    move(moved[0], moved[1]);
    return moved.map((values, axis) => {
      const stored = storedValues(columns[axis], values, old);
      if (typeof stored !== "number") return stridedOf(stored);
      const fault = Number.isNaN(values[stored])
        ? "has no place in the WCS of the first table"
        : `moves to ${values[stored].toFixed(2)}, which column ${columns[axis].name} cannot hold`;
      throw new FunError("BAD_DATA", `the position ${old[0][stored]}, ${old[1][stored]} ${fault}`, { file });
    });
  };
}

/** The values as stored, integers rounded to the nearest; or the position of the first that cannot be stored. */
function storedValues(column: Column, values: Float64Array, [x, y]: Float64Array[]): NumericArray | number {
  const { type } = layoutOf(column);
  const { scale = 1, zero = 0 } = column;
  const whole = !isFloatType(type);
  const blank = whole && column.null !== undefined ? Number(column.null) : Number.NaN;
  const wanted = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const exact = (values[i] - zero) / scale;
    const known = !Number.isNaN(x[i] + y[i]);
    wanted[i] = !known ? blank : whole ? Math.round(exact) : exact;
    if (known && (Number.isNaN(exact) || wanted[i] === blank)) return i;
  }
  const stored = newArray(type, values.length);
  castInto(stored, wanted);
  if (whole) for (let i = 0; i < values.length; i++) if (Number(stored[i]) !== wanted[i]) return i;
  return stored;
}
