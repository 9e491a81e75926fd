// TLMIN and TLMAX of a merged table. Rows outside them would be lost to binning and histograms.

import { type BinAxis, type Column, type Handle, isIntegerValued } from "@funtools-ts/core";
import { type Move } from "./reproject.js";
import { positionAxes } from "../tables/coordinates.js";

/** Without a limit, the minimum is Infinity and the maximum -Infinity. */
type Range = readonly [min: number, max: number];

const POINTS_ON_A_SIDE = 32;
/** In bins: what the round-off of a WCS may add. */
const SLACK = 1e-6;

/** The columns with limits that cover those of every input, after its move if it has one. */
export function withGrownLimits(
  columns: readonly Column[],
  inputs: readonly Handle[],
  moves: readonly (Move | undefined)[],
): Column[] {
  const ranges = columns.map((): Range => [Infinity, -Infinity]);
  inputs.forEach((input, i) => {
    const own = input.columns.map(({ min = Infinity, max = -Infinity }): Range => [min, max]);
    const move = moves[i];
    const axes = move ? positionAxes(input) : [];
    if (move) movedRanges(axes, move).forEach((range, axis) => (own[axes[axis].column] = range));
    own.forEach(([min, max], k) => (ranges[k] = [Math.min(ranges[k][0], min), Math.max(ranges[k][1], max)]));
  });
  return columns.map((column, k) => covering(column, ranges[k]));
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

/** Limits grow by whole bins, so that the pixels of the first table stay where they are. */
function covering(column: Column, [low, high]: Range): Column {
  const { min, max, binSize = 1 } = column;
  const binsFor = (distance: number): number =>
    Math.max(0, Math.ceil((isIntegerValued(column) ? Math.round(distance) : distance) / binSize - SLACK));
  const above = max === undefined ? 0 : binsFor(high - max);
  return {
    ...column,
    min: min === undefined ? min : min - binSize * binsFor(min - low),
    // The C tools leave a bin to spare at the top.
    max: max === undefined || above === 0 ? max : max + binSize * (above + 1),
  };
}
