import type { Handle, ScanOptions, TaskOptions } from "../handle-types.js";
import type { Grid } from "../image/geometry.js";
import type { RowRange } from "../plugin.js";

/** A row's position along an axis is `(value - min) * factor / divisor`. It counts if that is from `start` to before `end`. */
export interface TallyAxis {
  readonly column: number;
  /** The element of a vector, from 0. */
  readonly element?: number;
  readonly min: number;
  readonly divisor: number;
  readonly factor: number;
  readonly start: number;
  readonly end: number;
  /** Test the value against this limit in place of the position against `end`. */
  readonly below?: number;
  /** The position at which cell 0 begins, if that is before `start`. Only for a plan with maps. */
  readonly origin?: number;
  /** Positions in one cell. */
  readonly block: number;
}

/** A label for each cell (x, y): `labels[tiles[strips[y >> 4] + (x >> 4)] + ((y & 15) << 4) + (x & 15)]`. */
export interface LabelMap {
  readonly strips: Int32Array;
  readonly tiles: Int32Array;
  readonly labels: Uint8Array | Uint16Array | Uint32Array;
}

/** Counts of rows in the cells of one or two axes. */
export interface TallyPlan {
  readonly axes: readonly TallyAxis[];
  /** Count by label and not by cell: each map's labels have their counts from its `first` on. */
  readonly maps?: readonly (LabelMap & { readonly first: number })[];
  /** The number of counts. */
  readonly size: number;
}

/** The key of a handle's method for this, which is no part of the public interface. */
export const TALLY = Symbol();

export type TallyOptions = Pick<ScanOptions, "filter" | keyof TaskOptions>;

type Tallied = Promise<Int32Array | undefined>;

/**
 * Counts the rows that pass by their positions, in one compiled loop and on the toolkit's threads. It gives undefined,
 * having read nothing, where it cannot or where that would not pay: count the rows of a scan then.
 */
export async function tally(
  handle: Handle & { [TALLY]?: (plan: TallyPlan, options: TallyOptions) => Tallied },
  plan: TallyPlan,
  options: TallyOptions = {},
): Tallied {
  return handle[TALLY]?.(plan, options);
}

/** The axes whose cells are the pixels in some rows of a table's grid. */
export function axesOfGrid(grid: Grid, [top, bottom]: RowRange = [0, grid.height]): TallyAxis[] {
  const { x0, x1, y0, block } = grid;
  return grid.plane.axes.map(({ column, min = 0, binSize }, i) => {
    const [start, end] = i === 0 ? [x0 - 1, x1] : [y0 - 1 + top * block, y0 - 1 + bottom * block];
    return { column, min, divisor: binSize, factor: 1, start, end, block };
  });
}
