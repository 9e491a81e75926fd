import type { BinAxis, Column, Handle } from "@funtools-ts/core";
import { covering } from "@funtools-ts/core/internal";
import { positionAxes } from "../tables/coordinates.js";
import type { Move } from "./reproject.js";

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
