import {
  type Grid,
  type Handle,
  type ImageOptions,
  isBigType,
  isFloatType,
  isScaled,
  type NumericType,
  naturalType,
  type Output,
} from "@funtools-ts/core";
import { widened } from "./widen.js";

export interface CopyImageOptions extends Omit<ImageOptions, "rows" | "unscaled"> {
  /**
   * Whether to apply BSCALE and BZERO. By default they are applied for a float result, while an integer result keeps
   * them with the stored values.
   */
  readonly scale?: boolean | undefined;
}

/** Past this many steps between 0 and BZERO, a double no longer tells stored values apart. */
const MOST_STEPS = 2 ** 40;

/**
 * Writes an image, or a table binned to one, as `Output.writeImage` does, with more care for scaled integers: pixels
 * outside the regions are 0 after scaling, and unless a type is asked for, block sums get one that holds them.
 */
export async function copyImage(input: Handle, output: Output, options: CopyImageOptions = {}): Promise<void> {
  const { scale, ...reading } = options;
  const { extension, spec } = input;
  if (extension.kind !== "image" || !isScaled(extension.pixel) || reading.mask)
    return output.writeImage(input, reading);

  const { pixel } = extension;
  const natural = naturalType(pixel);
  // The unsigned conventions are types of their own.
  const stored = input.grid({ ...reading, unscaled: scale === false || isFloatType(natural) });
  const { type } = stored;
  if (scale ?? (isFloatType(type) || type === natural)) {
    const mayWrap = !isFloatType(type) && !isBigType(type) && stored.block > 1 && !stored.average;
    const sums = input.imageRows({ ...reading, type: "f64" });
    return output.writeImage(input, {
      ...reading,
      type: mayWrap ? await typeFor(sums, type, input, reading) : type,
      unscaled: false,
    });
  }
  if (isFloatType(type)) {
    const image = await output.image({ grid: { ...stored, scaling: undefined } });
    for await (const band of input.imageRows({ ...reading, unscaled: true }))
      await image.writeRows(band.data, band.firstRow);
    return;
  }
  const grid = input.grid({ ...reading, unscaled: true });
  if (!spec.filter && !reading.filter && (grid.block === 1 || grid.average))
    return output.writeImage(input, { ...reading, unscaled: true });
  if (isBigType(pixel.type) || Math.abs((pixel.zero ?? 0) / (pixel.scale ?? 1)) > MOST_STEPS) {
    return output.writeImage(input, { ...reading, type: natural, unscaled: false });
  }
  await storeValues(input, output, grid, reading);
}

/** Turns the scaled values back into stored ones. */
async function storeValues(input: Handle, output: Output, grid: Grid, reading: ImageOptions): Promise<void> {
  const { scale = 1, zero = 0 } = grid.scaling ?? {};
  const averaged = grid.average ? grid.block ** Math.min(2, grid.shape.length) : 1;
  const blank = Number(grid.blank ?? Number.NaN);
  async function* storedBands(): AsyncGenerator<{ data: Float64Array; firstRow: number }> {
    for await (const { data, firstRow } of input.imageRows({ ...reading, type: "f64" })) {
      for (let i = 0; i < data.length; i++) {
        data[i] = Number.isNaN(data[i]) ? blank : Math.round((averaged * (data[i] - zero)) / scale) / averaged;
      }
      yield { data, firstRow };
    }
  }

  const type = await typeFor(storedBands(), grid.type, input, reading);
  const image = await output.image({ grid: { ...grid, type } });
  for await (const { data, firstRow } of storedBands()) await image.writeRows(data, firstRow);
}

/** Scaled integers tend to fill their type, so that sums, and 0 itself, may need a wider one than `least`. */
async function typeFor(
  bands: AsyncIterable<{ data: Float64Array }>,
  least: NumericType,
  input: Handle,
  reading: ImageOptions,
): Promise<NumericType> {
  if (reading.type !== undefined || input.spec.settings.bitpix !== undefined) return least;
  input.keep();
  let type = least;
  for await (const { data } of bands) type = widened(data, type);
  return type;
}
