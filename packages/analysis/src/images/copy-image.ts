import {
  type Column,
  type Grid,
  type Handle,
  type ImageOptions,
  isBigType,
  isFloatType,
  isScaled,
  type NumericType,
  type Output,
  sizeOf,
  valueType,
} from "@funtools-ts/core";
import { fits, warnOfOverflow, widened } from "./fit.js";

export interface CopyImageOptions extends Omit<ImageOptions, "rows"> {
  /**
   * Whether to apply BSCALE and BZERO. By default they are applied for a float result, while an integer result keeps
   * them with the stored values.
   */
  readonly scale?: boolean | undefined;
}

/** Past this many steps between 0 and BZERO, a double no longer tells stored values apart. */
const MOST_STEPS = 2 ** 40;

/** Writes an image, or a table binned to one, as `Output.writeImage` does, but keeps scaled integers as they are stored. */
export async function copyImage(input: Handle, output: Output, options: CopyImageOptions = {}): Promise<void> {
  const { scale, ...reading } = options;
  const { extension } = input;
  if (extension.kind !== "image" || !isScaled(extension.pixel) || reading.mask)
    return output.writeImage(input, reading);

  const { pixel } = extension;
  const grid = input.grid(reading);
  const asked = reading.type ?? (input.spec.settings.bitpix === undefined ? undefined : grid.type);
  const own = pixel.type as NumericType;
  const unsigned = valueType(pixel) !== "f64";
  if (scale ?? (asked ? isFloatType(asked) || asked === "u16" : unsigned || isFloatType(own))) {
    return output.writeImage(input, { ...reading, type: asked ?? (unsigned ? undefined : own) });
  }
  if (isBigType(own) || Math.abs((pixel.zero ?? 0) / (pixel.scale ?? 1)) > MOST_STEPS) {
    return output.writeImage(input, reading);
  }
  await writeStored(input, output, { pixel, grid, asked, reading });
}

interface StoredCopy {
  readonly pixel: Column;
  readonly grid: Grid;
  readonly asked: NumericType | undefined;
  readonly reading: ImageOptions;
}

async function writeStored(input: Handle, output: Output, { pixel, grid, asked, reading }: StoredCopy): Promise<void> {
  const { scale = 1 } = pixel;
  const members = grid.block ** Math.min(2, grid.shape.length);
  const [summed, averaged] = grid.average ? [1, members] : [members, 1];
  const zero = (pixel.zero ?? 0) * summed;
  let type = asked ?? (pixel.type as NumericType);
  const blank = pixel.null === undefined || isFloatType(type) ? Number.NaN : Number(pixel.null);
  const whole = !isFloatType(pixel.type);

  // Going back from the scaled values makes a pixel outside the regions 0, where a stored 0 would be BZERO.
  async function* storedBands(): AsyncGenerator<{ data: Float64Array; firstRow: number }> {
    for await (const { data, firstRow } of input.imageRows({ ...reading, type: "f64" })) {
      for (let i = 0; i < data.length; i++) {
        const stored = (data[i] - zero) / scale;
        data[i] = Number.isNaN(stored) ? blank : whole ? Math.round(stored * averaged) / averaged : stored;
      }
      yield { data, firstRow };
    }
  }

  // Scaled integers tend to fill their type, so that sums, and 0 itself, may need a wider one.
  if (!asked && (summed > 1 || input.spec.filter)) {
    input.keep();
    for await (const { data } of storedBands()) type = widened(data, type);
  }
  if (!isFloatType(type)) {
    output.header.set("BSCALE", scale, undefined, { real: true });
    output.header.set("BZERO", zero, undefined, { real: true });
    if (!Number.isNaN(blank)) output.header.set("BLANK", blank);
  }
  const image = await output.image({ grid, shape: grid.shape, type });
  const mayWrap = asked !== undefined && (sizeOf(type) <= sizeOf(pixel.type as NumericType) || summed > 1);
  let wrapped = false;
  for await (const { data, firstRow } of storedBands()) {
    wrapped ||= mayWrap && !fits(data, type);
    await image.writeRows(data, firstRow);
  }
  if (wrapped) warnOfOverflow(input, type);
}
