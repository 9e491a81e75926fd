import type { PixelSelector } from "../filter-plugin.js";
import type { Handle } from "../handle-types.js";
import type { Grid } from "../image/geometry.js";

/** The key of a handle's method for this, which is no part of the public interface. */
export const ALLOWED_PIXELS = Symbol();

/**
 * The pixels of a grid that the regions in a handle's name allow: those in every one of the selectors. It fails where
 * a table's filter has no single area, as `circle(5,5,2)||pi>5` has not. For a grid on a table that is made of this
 * one, `positions` gives this one's column for each of that table's.
 */
export async function allowedPixels(
  handle: Handle & { [ALLOWED_PIXELS]?: (grid: Grid) => Promise<PixelSelector[]> },
  grid: Grid,
  positions?: readonly number[],
): Promise<PixelSelector[]> {
  const axes = grid.plane.axes.map((axis) => ({ ...axis, column: positions?.[axis.column] ?? axis.column }));
  return handle[ALLOWED_PIXELS]?.({ ...grid, plane: { ...grid.plane, axes } }) ?? [];
}
