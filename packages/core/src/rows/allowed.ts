import type { PixelSelector } from "../filter-plugin.js";
import type { Handle } from "../handle-types.js";
import type { Grid } from "../image/geometry.js";

/** The key of a handle's method for this, which is no part of the public interface. */
export const ALLOWED_PIXELS = Symbol();

type Allowed = Promise<PixelSelector | undefined>;

/**
 * The pixels of a grid that the regions in a handle's own filter allow, or undefined if it has none. It fails where a
 * table's filter has no single area, as `circle(5,5,2)||pi>5` has not.
 */
export async function allowedPixels(
  handle: Handle & { [ALLOWED_PIXELS]?: (grid: Grid) => Allowed },
  grid: Grid,
): Allowed {
  return handle[ALLOWED_PIXELS]?.(grid);
}
