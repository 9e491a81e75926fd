import { type Batch, stridedOf } from "../batch/batch.js";
import { naturalType } from "../batch/read.js";
import { type Column, isScaled } from "../columns/column.js";
import { FunError, isFunError } from "../errors.js";
import type { Handle, ImageOptions } from "../handle-types.js";
import type { Grid } from "../image/geometry.js";
import { isFloatType, isNumericType, type NumericArray, type NumericType, typeOfArray } from "../numeric.js";
import { storedNumbers } from "./numbers.js";
import type { ImageDefinition, ImageOutput } from "./types.js";

export interface ImagePlan {
  readonly shape: readonly number[];
  readonly pixel: Column & { readonly type: NumericType };
  readonly grid: Grid | undefined;
}

/** An image's size and type, from its definition and else from the reference. */
export function planImage(definition: ImageDefinition, reference: Handle | undefined): ImagePlan {
  const { width, height } = definition;
  const complete = (definition.shape ?? width) !== undefined && definition.type !== undefined;
  const grid = definition.grid ?? gridOf(reference, complete);
  const type = definition.type ?? grid?.type;
  const resized = (width ?? grid?.width) !== grid?.width || (height ?? grid?.height) !== grid?.height;
  const rows = height ?? grid?.height;
  const shape =
    definition.shape ?? (grid && !resized ? grid.shape : [width ?? grid?.width, ...(rows === undefined ? [] : [rows])]);
  if (type === undefined || shape[0] === undefined) {
    throw new FunError("BAD_ARGUMENT", "an image needs its size and type, or a reference that has them");
  }
  if (!isNumericType(type) || shape.length === 0 || !shape.every((n) => Number.isSafeInteger(n) && Number(n) > 0)) {
    throw new FunError("BAD_ARGUMENT", `an image cannot have the size ${shape.join(" by ")} and the type ${type}`);
  }
  const same = grid?.type === type;
  const pixel = { name: "VALUE", type, repeat: 1, null: same ? grid.blank : undefined, ...(same && grid.scaling) };
  return { shape: shape as number[], pixel, grid };
}

/** A table without position columns can still give its cards to an image of a stated size. */
function gridOf(reference: Handle | undefined, optional: boolean): Grid | undefined {
  try {
    return reference?.grid();
  } catch (error) {
    if (optional && isFunError(error)) return undefined;
    throw error;
  }
}

/** Scaled integers stay as they are stored unless a float type, or the type of their values, is asked for. */
export function keepingScale(input: Handle, options: ImageOptions): ImageOptions {
  if (input.extension.kind !== "image" || options.unscaled !== undefined || options.mask) return options;
  const { pixel } = input.extension;
  if (!isScaled(pixel)) return options;
  const natural = naturalType(pixel);
  const { type } = input.grid({ ...options, unscaled: isFloatType(natural) });
  return { ...options, type, unscaled: !isFloatType(type) && type !== natural };
}

function typeOfPixels(data: unknown): NumericType {
  const type = typeOfArray(data);
  if (type) return type;
  throw new FunError("BAD_ARGUMENT", "the pixels must be a typed array");
}

/** The plan for pixels that are given whole. */
export function planPixels(image: ImageDefinition & { readonly data: NumericArray }, reference?: Handle): ImagePlan {
  const own = typeOfPixels(image.data);
  const { grid } = image;
  if ("firstRow" in image && grid && image.data.length < grid.width * grid.height * grid.planes) {
    throw new FunError("BAD_ARGUMENT", "some rows are not an image: read a section, or write them with image()");
  }
  const plan = planImage({ ...image, type: image.type ?? own }, reference);
  const pixels = plan.shape.reduce((product, length) => product * length, 1);
  if (image.data.length === pixels) return plan;
  throw new FunError(
    "BAD_ARGUMENT",
    `an image of ${plan.shape.join(" by ")} has ${pixels} pixels, not ${image.data.length}`,
  );
}

export function imageOutput(
  { shape, pixel }: ImagePlan,
  warn: (message: string) => void,
  writeBatch: (batch: Batch) => Promise<void>,
): ImageOutput {
  const { type } = pixel;
  const [width] = shape;
  const rows = shape.slice(1).reduce((product, length) => product * length, 1);
  return {
    shape,
    type,
    async writeRows(data, firstRow, { bigEndian = false } = {}) {
      const own = typeOfPixels(data);
      const length = data.length / width;
      if (!Number.isInteger(length)) {
        throw new FunError("BAD_ARGUMENT", `the pixels must be whole rows of ${width}`);
      }
      if (!Number.isInteger(firstRow) || firstRow < 0 || firstRow + length > rows) {
        throw new FunError(
          "BAD_ARGUMENT",
          `rows ${firstRow + 1} to ${firstRow + length} are not among the image's ${rows}`,
        );
      }
      if (bigEndian && own !== type) {
        throw new FunError("BAD_ARGUMENT", `big-endian pixels must already be of the type ${type}`);
      }
      const pixels = storedNumbers({ ...pixel, scale: 1, zero: 0 }, data, () =>
        warn(`some pixels do not fit the type ${type}, and wrap around or become 0`),
      );
      const stored = stridedOf(pixels, width);
      await writeBatch({ firstRow, length, columns: [bigEndian ? { ...stored, littleEndian: false } : stored] });
    },
  };
}
