// Positions of one table, moved onto the WCS of another.

import {
  type Batch,
  castInto,
  type Column,
  type ColumnData,
  FunError,
  type Handle,
  isFloatType,
  layoutOf,
  newArray,
  type NumericArray,
  stridedOf,
} from "@funtools-ts/core";
import { type BinAxis, covering } from "@funtools-ts/core/internal";
import type { Wcs } from "@funtools-ts/wcs";
import { requireWcs } from "../sky/input-wcs.js";
import { type Coordinate, positionAxes } from "../tables/columns.js";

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

/** Without a limit, the minimum is Infinity and the maximum -Infinity. */
type Range = readonly [min: number, max: number];

const POINTS_ON_A_SIDE = 32;

/** The first table's position columns, with a TLMIN and TLMAX that cover the field of every input after its move. */
export function withMovedLimits(
  columns: readonly Column[],
  inputs: readonly Handle[],
  moves: readonly (Move | undefined)[],
): Column[] {
  const fields = inputs.flatMap((input, i) => (moves[i] ? [movedRanges(positionAxes(input), moves[i])] : []));
  return columns.map((column, axis) => {
    const low = fields.reduce((least, field) => Math.min(least, field[axis][0]), Infinity);
    const high = fields.reduce((most, field) => Math.max(most, field[axis][1]), -Infinity);
    return covering(column, low, high);
  });
}

function movedRanges([xAxis, yAxis]: readonly BinAxis[], move: Move): Range[] {
  const [x, y] = [0, 1].map(() => new Float64Array(4 * POINTS_ON_A_SIDE));
  const along = ({ min = Number.NaN, max = Number.NaN }: BinAxis, step: number): number => {
    // Round the rim: a coordinate rises, stays, falls and stays, and the other does so a side later.
    const part = (step / POINTS_ON_A_SIDE) % 4;
    return min + (max - min) * Math.max(0, Math.min(1, part, 3 - part));
  };
  for (let i = 0; i < x.length; i++) [x[i], y[i]] = [along(xAxis, i), along(yAxis, i + POINTS_ON_A_SIDE)];
  move(x, y);
  return [x, y].map((values) => {
    const known = values.filter(Number.isFinite);
    return [Math.min(...known), Math.max(...known)];
  });
}
