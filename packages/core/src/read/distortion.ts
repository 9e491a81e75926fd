import { type DistortionTable, type Grid, TABLE_KEY } from "../model/grid.js";
import type { Handle } from "../model/handle.js";

/**
 * The look-up tables that an image's WCS names in other extensions, for `readWcs`: on the file's pixels, or on those of
 * a grid. One that the file lacks is left out. On a pipe, call it before the pixels are read.
 */
export async function distortionTables(
  image: Pick<Handle, "header" | "extensions">,
  grid?: Grid,
): Promise<readonly DistortionTable[]> {
  if (!image.header.cards.some(({ key }) => TABLE_KEY.test(key)) || grid?.plane.axes.length) return [];
  return (await import("./distortion-tables.js")).readTables(image, grid);
}
