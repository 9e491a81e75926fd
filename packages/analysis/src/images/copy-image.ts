import {
  type Handle,
  type ImageOptions,
  isFloatType,
  isIntegerValued,
  isScaled,
  naturalType,
  type Output,
} from "@funtools-ts/core";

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
