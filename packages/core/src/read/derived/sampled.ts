// A part of an image, in steps and perhaps flipped.

import { FunError } from "../../errors.js";
import type { Batch, Strided } from "../../model/batch.js";
import { cellBytes } from "../../model/column.js";
import type { SampledAxis } from "../../model/dialect.js";
import { TABLE_KEY } from "../../model/grid.js";
import type { ImageExtension, PixelWindow } from "../../model/plugin.js";
import { descriptiveCards, imageHeader } from "../../model/structure.js";
import { CHUNK_BYTES } from "../../sources/bytes.js";
import { transformPixels } from "../plane.js";

export function sampledImage(image: ImageExtension, axes: readonly SampledAxis[]): ImageExtension {
  checkAxes(image.shape, axes);
  const steps = axes.map(({ from, to, step }) => (to < from ? -step : step));
  const shape = axes.map(({ from, to }, i) => Math.floor((to - from) / steps[i]) + 1);
  const maps = axes.map(({ from }, i) => ({ step: steps[i], edge: from - steps[i] / 2 }));
  const { header, dropped } = transformPixels(descriptiveCards(image.header), maps, [shape[0], shape[1] ?? 1]);
  const tied = dropped.at(0) ?? header.cards.find(({ key }) => TABLE_KEY.test(key))?.key;
  if (tied) throw new FunError("UNSUPPORTED", `this kind of section would break the distortion ${tied} of the WCS`);
  const size = cellBytes(image.pixel);
  const height = shape[1] ?? 1;

  /** The row of the whole image, counted on through its planes. */
  function sourceRow(row: number): number {
    let [source, stride, rest] = [0, 1, row];
    for (let i = 1; i < axes.length; stride *= image.shape[i++]) {
      source += stride * (axes[i].from - 1 + (rest % shape[i]) * steps[i]);
      rest = Math.floor(rest / shape[i]);
    }
    return source;
  }

  async function* scan({ rows: [top, bottom], columns: [left, right], signal }: PixelWindow): AsyncGenerator<Batch> {
    const [width, rowStep] = [right - left, steps[1] ?? 1];
    const ends = [left, right - 1].map((x) => axes[0].from - 1 + x * steps[0]);
    const columns = [Math.min(...ends), Math.max(...ends) + 1] as const;
    const stride = width * size;
    const most = Math.ceil(CHUNK_BYTES / stride);
    const bytes = new Uint8Array(Math.min(most, bottom - top) * stride);
    for (let firstRow = top, length; firstRow < bottom; firstRow += length) {
      length = Math.min(most, bottom - firstRow, height - (firstRow % height));
      const [first, last] = [sourceRow(firstRow), sourceRow(firstRow + length - 1)];
      let [source, littleEndian] = [Math.min(first, last), false];
      for await (const batch of image.scan({ rows: [source, Math.max(first, last) + 1], columns, signal })) {
        const cells = batch.columns[0] as Strided;
        ({ littleEndian } = cells);
        for (let i = 0; i < batch.length; i++, source++) {
          const row = (source - first) / rowStep;
          const start = cells.offset + i * cells.stride + (ends[0] - columns[0]) * size;
          if (Number.isInteger(row))
            copyPixels(cells.bytes, start, steps[0], size, bytes.subarray(row * stride, (row + 1) * stride));
        }
      }
      yield { firstRow, length, columns: [{ bytes, offset: 0, stride, littleEndian }] };
    }
  }

  const own = imageHeader(image.pixel, shape, { cards: header.cards, extension: image.header.has("XTENSION") });
  return { ...image, stored: undefined, header: own, shape, scan };
}

function checkAxes(shape: readonly number[], axes: readonly SampledAxis[]): void {
  if (axes.length !== shape.length)
    throw new FunError("BAD_ARGUMENT", `the section has ${axes.length} axes, and the image ${shape.length}`);
  axes.forEach(({ from, to, step }, i) => {
    if ([from, to, step].every((n) => Number.isInteger(n) && n >= 1) && Math.max(from, to) <= shape[i]) return;
    throw new FunError(
      "BAD_ARGUMENT",
      `${from}:${to}:${step} is no section of the ${shape[i]} pixels of axis ${i + 1}`,
    );
  });
}

function copyPixels(from: Uint8Array, start: number, step: number, size: number, into: Uint8Array): void {
  if (step === 1) return into.set(from.subarray(start, start + into.length));
  for (let at = 0; at < into.length; at += size)
    for (let k = 0; k < size; k++) into[at + k] = from[start + at * step + k];
}
