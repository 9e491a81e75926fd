import {
  FunError,
  type Grid,
  type Handle,
  type ImageExtension,
  type RowRange,
  sizeOf,
  type Spans,
  type Strided,
  type TaskOptions,
  viewOf,
} from "@funtools-ts/core";
import { loadSpanKernel, type SpanAdder } from "@funtools-ts/core/internal";
import { type PixelRow, type PixelSums, RANGE_PIXELS, reducePixels, rowsOf, sumBands } from "../reduce/pixels.js";
import { type Holes, offsetsOf, type RegionRequest, type RegionSums, sumsByRequest } from "./requests.js";

/** Sums and counts an image's defined pixels in regions, in one pass over the rows that hold any. */
export async function sumImage(
  handle: Handle,
  grid: Grid,
  requests: readonly RegionRequest[],
  task: TaskOptions,
): Promise<RegionSums[]> {
  const selectors = requests.map(({ selector }) => selector);
  const offsets = offsetsOf(requests);
  const size = offsets[requests.length];
  const rows = rowsOf(selectors, grid);

  const targets = requests.map(({ holes }, i): Target => ({ sums: offsets[i], areas: size + offsets[i], holes }));

  /** A partial result holds the sums, and then the areas. */
  function reduction<Row extends { y: number }>(addRow: AddRow<Row>): PixelSums<Row> {
    return {
      size: 2 * size,
      add(partial, row) {
        for (let i = 0; i < selectors.length; i++) {
          const spans = selectors[i].spans(row.y);
          addRow(partial, targets[i], spans, row);
        }
      },
    };
  }

  // Where each pixel of the grid is one of the file, only those in regions are decoded, in the loop that adds them.
  const { extension } = handle;
  const isPlain = extension.kind === "image" && grid.block === 1 && !handle.spec.filter && rows[0] < rows[1];
  const addStored = isPlain ? storedAdder(extension, await spanAdder(extension, grid)) : undefined;
  const totals =
    isPlain && addStored
      ? await sumBands(grid, reduction(addStored), storedBands(extension, handle.spec.file, grid, rows, task))
      : await reducePixels(handle, grid, rows, reduction(addPixels), task);
  return sumsByRequest(requests, { pixels: totals.subarray(size), counts: [totals.subarray(0, size)] });
}

/** Where one request's sums and areas stand in the totals, by region number. */
interface Target {
  readonly sums: number;
  readonly areas: number;
  readonly holes: Holes | undefined;
}

/** Adds the finite pixels of a row's spans to their regions' sums, and their number to the areas. */
type AddRow<Row> = (totals: Float64Array, target: Target, spans: Spans, row: Row) => void;

function addPixels(totals: Float64Array, target: Target, spans: Spans, { y, values, offset }: PixelRow): void {
  const { count, starts, ends, regions } = spans;
  for (let i = 0; i < count; i++) {
    let sum = totals[target.sums + regions[i]];
    let missing = 0;
    for (let at = offset + starts[i], end = offset + ends[i]; at < end; at++) {
      const value = values[at];
      if (Number.isFinite(value)) sum += value;
      else missing++;
    }
    totals[target.sums + regions[i]] = sum;
    totals[target.areas + regions[i]] += ends[i] - starts[i] - missing;
    if (missing === 0 || !target.holes) continue;
    for (let x = starts[i]; x < ends[i]; x++) if (!Number.isFinite(values[offset + x])) target.holes.add(y, x, x + 1);
  }
}

/** One row of a grid as the file holds it. */
interface StoredRow {
  y: number;
  bytes: Uint8Array;
  view: DataView;
  offset: number;
  littleEndian: boolean;
}

const GETTERS = {
  u8: (view: DataView, at: number) => view.getUint8(at),
  i16: (view: DataView, at: number, little: boolean) => view.getInt16(at, little),
  i32: (view: DataView, at: number, little: boolean) => view.getInt32(at, little),
  f32: (view: DataView, at: number, little: boolean) => view.getFloat32(at, little),
  f64: (view: DataView, at: number, little: boolean) => view.getFloat64(at, little),
} as const;

/** A small image's pixels are added one after the other, which rounds as C does. */
async function spanAdder({ pixel }: ImageExtension, { width, height }: Grid): Promise<SpanAdder | undefined> {
  if (width * height <= RANGE_PIXELS) return undefined;
  const { compiledSpanAdder, plainSpanAdder } = await loadSpanKernel();
  const row = { ...pixel, repeat: width };
  return compiledSpanAdder(row) ?? plainSpanAdder(row);
}

/** Undefined for the rarer types. */
function storedAdder({ pixel }: ImageExtension, addSpans: SpanAdder | undefined): AddRow<StoredRow> | undefined {
  if (!Object.hasOwn(GETTERS, pixel.type)) return undefined;
  const type = pixel.type as keyof typeof GETTERS;
  const [get, size] = [GETTERS[type], sizeOf(type)];
  const [scale, zero, blank] = [pixel.scale ?? 1, pixel.zero ?? 0, Number(pixel.null)];

  /** Gives the number of pixels that it left out. */
  function addDefined(
    totals: Float64Array,
    into: number,
    view: DataView,
    from: number,
    end: number,
    little: boolean,
  ): number {
    let sum = totals[into];
    let missing = 0;
    for (let at = from; at < end; at += size) {
      const value = get(view, at, little);
      if (Number.isFinite(value) && value !== blank) sum += value * scale + zero;
      else missing = (missing + 1) | 0;
    }
    totals[into] = sum;
    return missing;
  }

  return (totals, { sums, areas, holes }, spans, row) => {
    const [{ count, starts, ends, regions }, { y, view, offset, littleEndian: little }] = [spans, row];
    const whole = addSpans?.(row, spans);
    for (let i = 0; i < count; i++) {
      if (whole && Number.isFinite(whole[i])) {
        totals[sums + regions[i]] += whole[i];
        totals[areas + regions[i]] += ends[i] - starts[i];
        continue;
      }
      const from = offset + starts[i] * size;
      const end = offset + ends[i] * size;
      const missing = addDefined(totals, sums + regions[i], view, from, end, little);
      totals[areas + regions[i]] += ends[i] - starts[i] - missing;
      if (missing === 0 || !holes) continue;
      for (let x = starts[i]; x < ends[i]; x++) {
        const value = get(view, offset + x * size, little);
        if (!Number.isFinite(value) || value === blank) holes.add(y, x, x + 1);
      }
    }
  };
}

async function* storedBands(
  image: ImageExtension,
  file: string,
  { firstPlane, fullHeight, x0, x1, y0, height }: Grid,
  [top, bottom]: RowRange,
  { signal, onProgress }: TaskOptions,
): AsyncGenerator<StoredRow[]> {
  const first = firstPlane * fullHeight + y0 - 1;
  let y = top;
  for await (const batch of image.scan({ rows: [first + top, first + bottom], columns: [x0 - 1, x1], signal })) {
    const { bytes, offset, stride, littleEndian } = batch.columns[0] as Strided;
    const view = viewOf(bytes);
    yield Array.from({ length: batch.length }, (_, i) => ({
      y: y++,
      bytes,
      view,
      offset: offset + i * stride,
      littleEndian,
    }));
    onProgress?.({ done: y, total: height });
  }
  if (y < bottom) throw new FunError("TRUNCATED", `the image ends after ${y} of its ${bottom} rows`, { file });
}
