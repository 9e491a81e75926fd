// The size, type and BLANK of an image that is written, and its rows in that type.

import { FunError, ifAny } from "../errors.js";
import { type Batch, stridedOf } from "../model/batch.js";
import { naturalType } from "../model/cells.js";
import { type Column, isScaled } from "../model/column.js";
import { doesNotFit, type Grid } from "../model/grid.js";
import type { Handle, ImageOptions } from "../model/handle.js";
import type { Header } from "../model/header.js";
import {
  isBigType,
  isFloatType,
  isNumericType,
  type NumberArray,
  type NumericArray,
  type NumericType,
  typeOfArray,
} from "../model/numeric.js";
import type { ExtensionWriter, Host } from "../model/plugin.js";
import type { Scratch } from "../model/source.js";
import type { ImageDefinition, ImageOutput } from "../model/toolkit.js";
import { formOf, WaitingBands } from "../read/settle.js";
import { BlankSearch, Survey } from "../read/survey.js";
import { firstFalseNull, storedNumbers } from "./cells.js";

/** Past this many steps between 0 and BZERO, a double no longer tells stored values apart. */
const MOST_STEPS = 2 ** 40;

export interface ImagePlan {
  readonly shape: readonly number[];
  readonly pixel: Column & { readonly type: NumericType };
  readonly grid: Grid | undefined;
  /** Where floats wait until the value for NaN is known, if they do. */
  readonly scratch?: Scratch | undefined;
}

/** Rows for an image's writer. With `floats` they are yet to be stored, which only a plan with scratch space leads to. */
interface PixelRows extends Batch {
  readonly floats?: Float32Array | Float64Array;
}

/** An image's size and type, from its definition and else from the reference. */
export function planImage(definition: ImageDefinition, reference: Handle | undefined): ImagePlan {
  const { width, height } = definition;
  const complete = (definition.shape ?? width) !== undefined && definition.type !== undefined;
  // A table without position columns can still give its cards to an image of a stated size.
  const grid = definition.grid ?? (complete ? ifAny(() => reference?.grid()) : reference?.grid());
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

/** Scaled integers stay as they are stored unless a float type, or the type of their values, is asked for. */
export function keepingScale(input: Handle, options: ImageOptions): ImageOptions {
  if (input.extension.kind !== "image" || options.unscaled !== undefined || options.mask) return options;
  const { pixel } = input.extension;
  if (!isScaled(pixel)) return options;
  const natural = naturalType(pixel);
  const { type, onOverflow } = input.grid({ ...options, unscaled: isFloatType(natural) });
  if (isFloatType(type) || type === natural) return { ...options, type, onOverflow, unscaled: false };
  const stored = { ...options, type, onOverflow, unscaled: true };
  if (!input.spec.filter && !options.filter) return stored;

  // Pixels outside the regions must be 0 once they are scaled, which may take floats.
  const { scale = 1, zero = 0 } = input.grid(stored).scaling ?? {};
  const steps = ((options.outside ?? 0) - zero) / scale;
  const outside = Math.round(steps);
  const isHeld = onOverflow !== "widen" || !(Math.abs(steps - outside) > 1e-6);
  if (isHeld && !isBigType(pixel.type) && !(Math.abs(steps) > MOST_STEPS)) return { ...stored, outside };
  return { ...options, unscaled: false };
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
  if (image.data.length === pixels) return isFloatType(own) ? withBlank(plan, image.data as NumberArray) : plan;
  throw new FunError(
    "BAD_ARGUMENT",
    `an image of ${plan.shape.join(" by ")} has ${pixels} pixels, not ${image.data.length}`,
  );
}

/** The plan with a value for NaN that no pixel holds. */
function withBlank(plan: ImagePlan, floats: NumberArray): ImagePlan {
  const { type } = plan.pixel;
  if (isFloatType(type)) return plan;
  const survey = new Survey({ type, blank: plan.pixel.null });
  survey.add(floats);
  if (!survey.fits(type)) throw doesNotFit(type);
  const form = survey.formIn(type) ?? new BlankSearch(type).add(floats).form();
  return { ...plan, pixel: { ...plan.pixel, null: form.blank } };
}

/** Pixels in the image's type. */
function storedPixels(pixel: ImagePlan["pixel"], data: NumericArray): NumericArray {
  const stored = storedNumbers({ ...pixel, scale: 1, zero: 0 }, data, (value) => {
    if (!Number.isNaN(value)) throw doesNotFit(pixel.type, `the pixel value ${value}`);
    throw new FunError(
      "BAD_ARGUMENT",
      "the image began with integers and has no BLANK for NaN: give all its rows as floats",
    );
  });
  const at = firstFalseNull(pixel, data, stored);
  if (at < 0) return stored;
  throw new FunError(
    "BAD_ARGUMENT",
    `the pixel value ${data[at]} is the BLANK that the image began with: give all its rows as floats`,
  );
}

export function imageOutput(
  { shape, pixel, scratch }: ImagePlan,
  writeBatch: (batch: PixelRows) => Promise<void>,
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
      if (scratch && isFloatType(own))
        return writeBatch({ firstRow, length, columns: [], floats: data as Float64Array });
      const stored = stridedOf(storedPixels(pixel, data), width);
      await writeBatch({ firstRow, length, columns: [bigEndian ? { ...stored, littleEndian: false } : stored] });
    },
  };
}

/** The plan of an image whose rows are still to come. */
export function awaitingBlank(plan: ImagePlan, host: Host): ImagePlan {
  return isFloatType(plan.pixel.type) ? plan : { ...plan, scratch: host.scratch() };
}

/**
 * Floats that a program gives for an integer image wait, since BLANK must stand before them. The format's writer then
 * opens with the first integers that are given, or at the end.
 */
export async function lateBlankWriter(
  plan: ImagePlan,
  header: Header,
  open: (pixel: ImagePlan["pixel"]) => Promise<ExtensionWriter>,
): Promise<ExtensionWriter> {
  if (!plan.scratch) return open(plan.pixel);
  const { type } = plan.pixel;
  const survey = new Survey({ type, blank: plan.pixel.null ?? header.number("BLANK") });
  const waiting = new WaitingBands(plan.scratch);
  const given = new Set<number>();
  let { pixel } = plan;
  let writer: ExtensionWriter | undefined;

  const stored = (data: NumericArray, firstRow: number): Batch => ({
    firstRow,
    length: data.length / plan.shape[0],
    columns: [stridedOf(storedPixels(pixel, data), plan.shape[0])],
  });

  async function begin(): Promise<ExtensionWriter> {
    try {
      // Rows that are never given hold 0.
      if (given.size < plan.shape.slice(1).reduce((rows, length) => rows * length, 1)) survey.add(Float64Array.of(0));
      pixel = { ...pixel, null: (await formOf(survey, { type, onOverflow: "refuse" }, () => waiting.bands())).blank };
      const opened = await open(pixel);
      for await (const { data, firstRow } of waiting.bands()) await opened.write(stored(data, firstRow));
      return opened;
    } finally {
      await waiting.close();
    }
  }

  return {
    async write(rows: PixelRows) {
      const { floats, firstRow, length } = rows;
      if (!floats) return (writer ??= await begin()).write(rows);
      if (writer) return writer.write(stored(floats, firstRow));
      survey.add(floats);
      if (!survey.fits(type)) throw doesNotFit(type);
      for (let row = 0; row < length; row++) given.add(firstRow + row);
      await waiting.add({ data: floats, firstRow, height: length }, survey.hasUndefined ? "f64" : type);
    },
    end: async () => (writer ??= await begin()).end(),
  };
}
