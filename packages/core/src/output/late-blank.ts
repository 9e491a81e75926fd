// Floats that a program gives row by row for an integer image. They wait, since BLANK must stand before them.

import { type Batch, stridedOf } from "../batch/batch.js";
import type { Header } from "../header/header.js";
import { formOf, WaitingBands } from "../image/settle.js";
import { doesNotFit } from "../image/pixel-type.js";
import { Survey } from "../image/survey.js";
import { isFloatType, type NumericArray } from "../numeric.js";
import type { ExtensionWriter, Host } from "../plugin.js";
import { type ImagePlan, type PixelRows, storedPixels } from "./image.js";

/** The plan of an image whose rows are still to come. */
export function awaitingBlank(plan: ImagePlan, host: Host): ImagePlan {
  return isFloatType(plan.pixel.type) ? plan : { ...plan, scratch: host.scratch() };
}

/** Opens the format's writer at once, unless the plan waits: then with the first integers that are given, or at the end. */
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
