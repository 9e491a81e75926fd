// Copies and projections of images.

import {
  type Handle,
  type ImageOptions,
  isFloatType,
  isIntegerValued,
  isScaled,
  naturalType,
  type Output,
} from "@funtools-ts/core";
import { widened } from "@funtools-ts/core/internal";

export interface CopyImageOptions extends Omit<ImageOptions, "rows" | "unscaled"> {
  /**
   * Whether to apply BSCALE and BZERO. By default they are applied for a float result, while an integer result keeps
   * them with the stored values.
   */
  readonly scale?: boolean | undefined;
}

/** Writes an image, or a table binned to one, as `Output.writeImage` does, with a choice of whether to scale it. */
export async function copyImage(input: Handle, output: Output, options: CopyImageOptions = {}): Promise<void> {
  const { scale, ...reading } = options;
  const { extension } = input;
  if (scale === undefined || extension.kind !== "image" || !isScaled(extension.pixel) || reading.mask) {
    return output.writeImage(input, reading);
  }
  const { pixel } = extension;
  // The unsigned conventions are types of their own.
  const stored = input.grid({ ...reading, unscaled: !scale || isFloatType(naturalType(pixel)) });
  const { type, onOverflow } = stored;
  if (scale) {
    const cutsFractions = onOverflow === "widen" && !isFloatType(type) && !isIntegerValued(pixel);
    return output.writeImage(input, { ...reading, type: cutsFractions ? "f64" : type, onOverflow, unscaled: false });
  }
  if (!isFloatType(type)) return output.writeImage(input, { ...reading, type, onOverflow });
  const image = await output.image({ grid: { ...stored, scaling: undefined } });
  for await (const band of input.imageRows({ ...reading, type, unscaled: true })) {
    await image.writeRows(band.data, band.firstRow);
  }
}

export interface ProjectOptions extends Omit<ImageOptions, "rows" | "unscaled"> {
  /** The axis that remains: `x` sums each column, and `y` each row. */
  readonly axis: "x" | "y";
}

/** Cards that place or measure the pixels of two axes, and mean nothing for their sums. */
const TWO_AXES_KEY = new RegExp(
  "^((CTYPE|CRVAL|CRPIX|CDELT|CUNIT|CROTA|CNAME|CRDER|CSYER)\\d[A-Z]?|(CD|PC|PV|PS)\\d+_\\d+[A-Z]?|PC\\d{6}" +
    "|(WCSAXES|WCSNAME|LONPOLE|LATPOLE)[A-Z]?|[AB]P?_(ORDER|DMAX|\\d+_\\d+)|[LAD]TV\\d|[LAD]TM\\d_\\d" +
    "|(C[PQ](DIS|ERR)|D[PQ]|D2IM(DIS|ERR)?)\\d[A-Z]?|AXISCORR|DATASEC|DATAMIN|DATAMAX)$",
);

/**
 * Writes the sums of an image's columns or rows as an image with one axis. Unless a type is asked for, it is the
 * image's, or a wider one if the sums need it. An undefined pixel makes its sum undefined.
 */
export async function projectImage(input: Handle, output: Output, options: ProjectOptions): Promise<void> {
  const { axis, ...reading } = options;
  const grid = input.grid(reading);
  const sums = new Float64Array(axis === "x" ? grid.width : grid.height);
  const type = input.kind === "table" && !grid.weight && !grid.average ? "i32" : "f64";
  for await (const { data, width, height, firstRow } of input.imageRows({ ...reading, type })) {
    for (let y = 0; y < height; y++) {
      const [first, step] = axis === "x" ? [0, 1] : [(firstRow + y) % grid.height, 0];
      for (let x = 0; x < width; x++) sums[first + x * step] += data[y * width + x];
    }
  }
  const result = grid.onOverflow === "widen" ? widened(sums, grid.type) : grid.type;
  const shape = [sums.length];
  const header = grid.header.filter(({ key }) => !TWO_AXES_KEY.test(key));
  await output.writeImage({ data: sums, shape, type: result, grid: { ...grid, shape, header, blank: undefined } });
}
