import type { Batch } from "../batch/batch.js";
import { throwIfAborted } from "../errors.js";
import type { PixelWindow } from "../plugin.js";
import { CHUNK_BYTES, truncated } from "./bytes.js";
import type { Source } from "./types.js";

/** The rows of an image, end to end in a source. */
export interface PixelFile {
  readonly start: number;
  readonly width: number;
  /** Rows in all planes together. */
  readonly rows: number;
  readonly pixelBytes: number;
  readonly littleEndian: boolean;
}

/** Scans a window of an uncompressed image, as `ImageExtension.scan` must. */
export async function* scanPixels(source: Source, file: PixelFile, window: PixelWindow): AsyncGenerator<Batch> {
  const { pixelBytes, littleEndian } = file;
  const stride = file.width * pixelBytes;
  if (source.size !== undefined && file.start + file.rows * stride > source.size) throw truncated(source, "its pixels");
  const [[top, bottom], [left, right]] = [window.rows, window.columns];
  const cell = (right - left) * pixelBytes;
  const perBatch = Math.max(1, Math.min(Math.floor(CHUNK_BYTES / stride), bottom - top));
  const bytes = new Uint8Array((perBatch - 1) * stride + cell);
  for (let firstRow = top; firstRow < bottom; firstRow += perBatch) {
    throwIfAborted(window.signal);
    const length = Math.min(perBatch, bottom - firstRow);
    const part = bytes.subarray(0, (length - 1) * stride + cell);
    const got = await source.read(part, file.start + firstRow * stride + left * pixelBytes);
    if (got < part.length) throw truncated(source, "its pixels");
    yield { firstRow, length, columns: [{ bytes, offset: 0, stride, littleEndian }] };
  }
}
