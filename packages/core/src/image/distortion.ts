import type { Handle } from "../handle-types.js";
import type { Grid } from "./geometry.js";

/** Shifts along one image axis, in pixels, at the nodes of a lattice. */
export interface DistortionTable {
  /** The card that names it, such as CPDIS1, CPDIS2A or D2IMDIS1. The older AXISCORR counts as a D2IMDIS. */
  readonly key: string;
  /** The position of its extension in the file. */
  readonly index: number;
  /** Along x and y: the number of nodes, the pixel of the first, and the pixels from one to the next. */
  readonly shape: readonly number[];
  readonly origin: readonly number[];
  readonly step: readonly number[];
  readonly shifts: Float64Array;
}

export const TABLE_KEY = /^(CPDIS|D2IMDIS|AXISCORR$)([12]?)([A-Z]?)$/;

/**
 * The look-up tables that an image's WCS names in other extensions, for `readWcs`: on the file's pixels, or on those of
 * a grid. One that the file lacks is left out. On a pipe, call it before the pixels are read.
 */
export async function distortionTables(
  image: Pick<Handle, "header" | "extensions">,
  grid?: Grid,
): Promise<readonly DistortionTable[]> {
  if (!image.header.cards.some(({ key }) => TABLE_KEY.test(key)) || grid?.plane.axes.length) return [];
  return (await import("./read-distortion.js")).readTables(image, grid);
}
