import { type Column, isIntegerValued } from "./column.js";

/** TDMIN and TDMAX, the extremes of the data. */
export const DATA_RANGE = /^TDM(IN|AX)#/;
/** In bins: what round-off may add. */
const SLACK = 1e-6;

/**
 * The column with a TLMIN and TLMAX that cover these values, as rows outside them would be lost to binning. They grow
 * by whole bins, so that its pixels stay where they are.
 */
export function covering(column: Column, low: number, high: number): Column {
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
