// Scans of records and pixels that lie end to end in a source.

import { arenaOf, MOST_ROWS } from "../engine/arenas.js";
import { FunError, throwIfAborted } from "../errors.js";
import type { Batch } from "../model/batch.js";
import type { PixelWindow, RowRange, ScanRequest } from "../model/plugin.js";
import { recordColumns, type RecordLayout } from "../model/records.js";
import type { Source } from "../model/source.js";
import { CHUNK_BYTES, truncated } from "../sources/bytes.js";

/** Records of one size, end to end in a source. */
export interface RecordFile extends RecordLayout {
  /** Where the first record starts. */
  readonly start: number;
  /** Undefined for records up to the end of the source, where a partial one is ignored. */
  readonly count: number | undefined;
}

/** The buffer of the last scan that ran to its end, for the next: threads scan a table in many small ranges. */
let spare: Uint8Array | undefined;

/** Batches that are large enough to repay it are read to where compiled loops can reach them. */
async function takeBuffer(bytes: number): Promise<Uint8Array> {
  if (bytes < CHUNK_BYTES / 8 || bytes > CHUNK_BYTES) return new Uint8Array(bytes);
  const { newArena } = await import("../engine/arena.js");
  const buffer = spare ?? newArena()?.chunk.subarray(0, CHUNK_BYTES) ?? new Uint8Array(CHUNK_BYTES);
  spare = undefined;
  return buffer;
}

/** Scans records as batches. A source that ends before `count` records is an error. */
export async function* scanRecords(
  source: Source,
  file: RecordFile,
  { rowRanges, signal, buffer: offered }: ScanRequest,
): AsyncGenerator<Batch> {
  const { start, stride, count } = file;
  if (count !== undefined && source.size !== undefined && start + count * stride > source.size) {
    throw truncated(
      source,
      `its data, after ${Math.max(0, Math.floor((source.size - start) / stride))} of ${count} rows`,
    );
  }
  // No end of file would stop these rows.
  if (stride === 0 && (count ?? 0) > 2 ** 24) {
    throw new FunError("LIMIT", `the header claims ${count} rows of no bytes`, { file: source.name });
  }
  const last = count ?? (stride === 0 ? 0 : Infinity);
  const ranges = mergeNear(rowRanges ?? [[0, last]], Math.floor(NEAR_BYTES / stride));
  const longest = ranges.reduce((most, [from, to]) => Math.max(most, Math.min(to, last) - from), 1);
  const room = Math.max(CHUNK_BYTES, offered?.length ?? 0);
  const perBatch = Math.max(1, Math.min(MOST_ROWS, Math.floor(room / stride), longest));
  if (perBatch * stride >= CHUNK_BYTES / 8) (await import("../engine/compiled-copy.js")).useCompiledCopies();
  const own = !offered || offered.length < perBatch * stride;
  const buffer = own ? await takeBuffer(perBatch * stride) : offered;
  const columns = recordColumns(buffer, file);
  for (const [from, to] of ranges) {
    const end = Math.min(to, last);
    for (let firstRow = from; firstRow < end; firstRow += perBatch) {
      throwIfAborted(signal);
      const wanted = Math.min(perBatch, end - firstRow);
      const got = await source.read(buffer.subarray(0, wanted * stride), start + firstRow * stride);
      const length = got === wanted * stride ? wanted : Math.floor(got / stride);
      if (length < wanted && count !== undefined) throw truncated(source, `its data, which should hold ${count} rows`);
      if (length > 0) yield { firstRow, length, columns };
      if (length < wanted) return;
    }
  }
  if (own && arenaOf(buffer)) spare = buffer;
}

/** A gap this small costs less to read than to skip. */
export const NEAR_BYTES = 4096;

function mergeNear(ranges: readonly RowRange[], gap: number): RowRange[] {
  const merged: [number, number][] = [];
  for (const [start, end] of ranges) {
    const last = merged.at(-1);
    if (last && start - last[1] <= gap) last[1] = Math.max(last[1], end);
    else merged.push([start, end]);
  }
  return merged;
}

/** The rows of an image, end to end in a source. */
interface PixelFile {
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
