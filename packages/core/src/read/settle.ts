// Reads whose type, or whose value for undefined pixels, depends on the pixels.

import { naturalType } from "../model/cells.js";
import { isIntegerValued } from "../model/column.js";
import { doesNotFit, type Grid } from "../model/grid.js";
import type { Image } from "../model/handle.js";
import {
  bytesOf,
  castInto,
  isFloatType,
  newArray,
  type NumericArray,
  type NumericType,
  rangeOf,
  sizeOf,
  typeOfArray,
} from "../model/numeric.js";
import type { Scratch } from "../model/source.js";
import { type ImageRead, readBands, rowsOf } from "./image.js";
import { isExact, pixelAsRead } from "./pixels.js";
import { BlankSearch, type PixelForm, storePixels, Survey } from "./survey.js";

/** Gives the array that all the rows of a read go to, once its type is known. */
export type Room = (type: NumericType) => NumericArray;

/** The image in bands, all of which have one grid: in it every value fits, and no defined pixel equals the blank. */
export function settledBands(read: ImageRead, room?: Room): AsyncIterable<Image> {
  if (!dependsOnPixels(read)) return readBands(read, room?.(read.grid.type));
  const { extension } = read.handle;
  const exact = extension.kind === "image" && !read.options.mask && isExact(extension.pixel, read.grid);
  return exact ? readTwice(read, room) : readAhead(read, room);
}

function dependsOnPixels({ handle, grid, options, selector }: ImageRead): boolean {
  const { extension, rowCount = 0 } = handle;
  const { type, block } = grid;
  const widens = grid.onOverflow === "widen";
  const [min, max] = rangeOf(type);
  const regions = selector?.regions.length ?? 1;
  if (options.mask) return (widens && regions > max) || (Number(grid.blank) >= 0 && Number(grid.blank) <= regions);
  if (extension.kind !== "image") return !isFloatType(type) && (!!grid.weight || (widens && rowCount > max));
  if (isFloatType(type)) return widens && type === "f32" && block > 1 && !grid.average;

  const pixel = pixelAsRead(extension.pixel, grid);
  const { outside = 0 } = options;
  if (selector && (outside === Number(grid.blank) || !(outside >= min && outside <= max))) return true;
  const [least, most] = rangeOf(naturalType(pixel));
  if (block === 1 && isIntegerValued(pixel) && least >= min && most <= max) return false;
  // What lies outside the regions need not fit.
  return widens || !!selector || pixel.null !== undefined || isFloatType(pixel.type);
}

/** The form of surveyed pixels, which `again` gives once more if they must be searched. */
export async function formOf(
  survey: Survey,
  { type, onOverflow }: Pick<Grid, "type" | "onOverflow">,
  again: () => AsyncIterable<Pick<Image, "data">>,
  exact = false,
): Promise<PixelForm> {
  const chosen = onOverflow === "widen" ? survey.widened(exact) : type;
  const form = survey.formIn(chosen);
  if (form) return form;
  const search = new BlankSearch(chosen);
  for await (const { data } of again()) search.add(data);
  return search.form(onOverflow === "widen");
}

/** Doubles would round 64-bit integers, so a first pass only looks at them. */
async function* readTwice(read: ImageRead, room: Room | undefined): AsyncGenerator<Image> {
  const { handle, grid } = read;
  handle.keep();
  const doubles = (): AsyncIterable<Image> => readBands({ ...read, wide: true });
  const survey = new Survey(grid);
  for await (const { data } of doubles()) survey.add(data as Float64Array);
  const form = await formOf(survey, grid, doubles, true);
  yield* readBands({ ...read, grid: { ...grid, ...form } }, room?.(form.type));
}

/** One pass over the input, whose result waits until all of it is known. */
async function* readAhead(read: ImageRead, room: Room | undefined): AsyncGenerator<Image> {
  const { handle, grid } = read;
  const [top, bottom] = rowsOf(read);
  const survey = new Survey(grid);
  const waiting = new WaitingBands(handle.context.host.scratch());
  try {
    // A table that is wanted whole is binned in one pass.
    const whole = room && handle.kind === "table" ? new Float64Array((bottom - top) * grid.width) : undefined;
    for await (const band of readBands({ ...read, wide: true }, whole)) {
      survey.add(band.data as Float64Array);
      const fits = survey.fits(grid.type);
      if (!fits && grid.onOverflow === "refuse") throw doesNotFit(grid.type);
      if (band.firstRow + band.height === bottom) waiting.last = band;
      else await waiting.add(band, fits && (isFloatType(grid.type) || !survey.hasUndefined) ? grid.type : "f64");
    }
    const settled: Grid = { ...grid, ...(await formOf(survey, grid, () => waiting.bands())) };
    const { type } = settled;
    const [all, buffers, overflow] = [room?.(type), new Buffers(), !survey.fits(type)];
    for await (const band of waiting.bands()) {
      const [start, { length }] = [(band.firstRow - top) * grid.width, band.data];
      const isReady = !all && band.type === type;
      const data = isReady ? band.data : (all?.subarray(start, start + length) ?? buffers.of(type, length));
      if (!isReady) storePixels(data, band.data, survey.hasUndefined ? settled.blank : undefined);
      yield { data, width: grid.width, height: band.height, firstRow: band.firstRow, grid: settled, overflow };
    }
  } finally {
    await waiting.close();
  }
}

/** An array of each type, which lasts until it is asked for again. */
class Buffers {
  private readonly arrays = new Map<NumericType, NumericArray>();

  of(type: NumericType, length: number): NumericArray {
    let array = this.arrays.get(type);
    if (!array || array.length < length) this.arrays.set(type, (array = newArray(type, length)));
    return array.subarray(0, length);
  }
}

type WaitingBand = Pick<Image, "data" | "firstRow" | "height"> & { readonly type: NumericType };

/** What is held in memory before the rest goes to scratch space. */
const MOST_HELD_BYTES = 2 ** 25;

/** Bands that wait in a type that holds their values. The last stays where it is. */
export class WaitingBands {
  last: Image | undefined;
  private readonly held: WaitingBand[] = [];
  private readonly stored: (Omit<WaitingBand, "data"> & { readonly length: number })[] = [];
  private readonly buffers = new Buffers();
  private bytes = 0;

  constructor(private readonly scratch: Scratch) {}

  async add({ data, firstRow, height }: Omit<WaitingBand, "type">, type: NumericType): Promise<void> {
    const isHeld = (this.bytes += data.length * sizeOf(type)) <= MOST_HELD_BYTES;
    const copy = isHeld ? newArray(type, data.length) : this.buffers.of(type, data.length);
    castInto(copy, data);
    if (isHeld) return void this.held.push({ firstRow, height, type, data: copy });
    await this.scratch.write(bytesOf(copy));
    this.stored.push({ firstRow, height, type, length: data.length });
  }

  async *bands(): AsyncGenerator<WaitingBand> {
    yield* this.held;
    let position = 0;
    for (const band of this.stored) {
      const data = this.buffers.of(band.type, band.length);
      position += await this.scratch.read(bytesOf(data), position);
      yield { ...band, data };
    }
    if (this.last) yield { ...this.last, type: typeOfArray(this.last.data) };
  }

  close(): Promise<void> {
    this.held.length = 0;
    return this.scratch.close();
  }
}
