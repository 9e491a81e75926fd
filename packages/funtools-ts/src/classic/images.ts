import {
  bytesOf,
  FunError,
  newArray,
  type NumericArray,
  type NumericType,
  sizeOf,
  typeOfArray,
  typeOfBitpix,
} from "@funtools-ts/core";
import { bitpixOf } from "@funtools-ts/core/internal";
import { type ImageRequest, type Input, inputOf } from "./input.js";
import { choiceIn, MASKS, valueIn } from "./state.js";
import { type Target, targetOf } from "./target.js";
import type { Bitpix, Fun, Pixels, PixelsFor, Plist } from "./types.js";

const BOOLEANS = { true: true, yes: true, on: true, 1: true, false: false, no: false, off: false, 0: false };

function typeOf(bitpix: number | string): NumericType {
  const type = typeOfBitpix(Number(bitpix));
  if (type) return type;
  throw new FunError("BAD_ARGUMENT", `bitpix ${bitpix} is none of 8, 16, -16, 32, 64, -32 and -64`);
}

function readOptions(input: Input, plist: Plist | undefined): ImageRequest {
  const bitpix = valueIn(plist, "bitpix");
  if (bitpix !== undefined) input.askedType = typeOf(bitpix);
  const mask = choiceIn(plist, "mask", MASKS);
  input.used = true;
  return { type: input.pixelType, onOverflow: "wrap", mask: mask === "all", transparent: mask === "transparent" };
}

function checkBuffer(buf: unknown, type: NumericType, length: number): void {
  const own = typeOfArray(buf);
  if (own === type && (buf as Pixels).length >= length) return;
  const given = own ? `${(buf as Pixels).length} of type ${own}` : "this";
  throw new FunError(
    "BAD_ARGUMENT",
    `the buffer must hold ${length} pixels of type ${type} (bitpix ${bitpixOf(type)}), not ${given}`,
  );
}

function checkRows(rstart: number, rstop: number, height: number): void {
  if (Number.isInteger(rstart) && Number.isInteger(rstop) && rstart >= 1 && rstart <= rstop && rstop <= height) return;
  throw new FunError("BAD_ARGUMENT", `rows ${rstart} to ${rstop} are not among the rows 1 to ${height} of the image`);
}

/**
 * The section of an image, or of a binned table. The plist takes `bitpix=N`, `mask=all` for region numbers, and
 * `mask=transparent` to bin the rows that fail the filter too.
 */
export function FunImageGet<B extends Pixels>(fun: Fun, buf: B, plist?: Plist): Promise<B>;
export function FunImageGet<P extends Plist = null>(fun: Fun, buf?: null, plist?: P): Promise<PixelsFor<P>>;
export async function FunImageGet(fun: Fun, buf?: Pixels | null, plist?: Plist): Promise<NumericArray> {
  const input = inputOf(fun);
  return input.alone(async () => {
    const options = readOptions(input, plist);
    const { data, overflow, grid } = await (buf
      ? input.handle.image({ ...options, into: buf })
      : input.handle.image(options));
    input.overflow = overflow;
    if (!options.mask) input.gridRead = grid;
    return data;
  });
}

/** The rows from `rstart` to `rstop` of that section, where the first is 1. */
export function FunImageRowGet<B extends Pixels>(
  fun: Fun,
  buf: B,
  rstart: number,
  rstop: number,
  plist?: Plist,
): Promise<B>;
export function FunImageRowGet<P extends Plist = null>(
  fun: Fun,
  buf: null,
  rstart: number,
  rstop: number,
  plist?: P,
): Promise<PixelsFor<P>>;
export async function FunImageRowGet(
  fun: Fun,
  buf: Pixels | null,
  rstart: number,
  rstop: number,
  plist?: Plist,
): Promise<NumericArray> {
  const input = inputOf(fun);
  return input.alone(async () => {
    const bands = input.bandsFor(readOptions(input, plist));
    const { type } = bands.request;
    checkRows(rstart, rstop, bands.height);
    const length = (rstop - rstart + 1) * bands.width;
    if (buf) checkBuffer(buf, type, length);
    const into = buf ?? newArray(type, length);
    await bands.read(rstart - 1, rstop, into);
    input.overflow = bands.overflow;
    if (!bands.request.mask) input.gridRead = bands.grid;
    return into;
  });
}

interface Put {
  readonly buf: Pixels;
  readonly rows?: readonly [rstart: number, rstop: number];
  readonly dim1: number;
  readonly dim2: number;
  readonly bitpix: Bitpix | 0;
  readonly plist: Plist | undefined;
}

async function put(target: Target, { buf, rows, dim1, dim2, bitpix, plist }: Put): Promise<true> {
  const defaults = dim1 && dim2 && bitpix ? undefined : target.imageDefaults(rows === undefined);
  const [width, height] = [dim1 || defaults?.width, dim2 || defaults?.height];
  const type = bitpix ? typeOf(bitpix) : defaults?.type;
  if (!width || !height || !type)
    throw target.error("BAD_ARGUMENT", "dim1, dim2 and bitpix can be 0 only if the reference has an image");
  const [rstart, rstop] = rows ?? [1, height];
  checkRows(rstart, rstop, height);
  const length = (rstop - rstart + 1) * width;
  const bigEndian = choiceIn(plist, "convert", BOOLEANS) === false;
  let pixels: NumericArray = buf;
  // Data that are in FITS order already may well come as plain bytes.
  if (bigEndian && typeOfArray(buf) === "u8" && buf.length >= length * sizeOf(type)) {
    bytesOf((pixels = newArray(type, length))).set(bytesOf(buf.subarray(0, length * sizeOf(type))));
  }
  checkBuffer(pixels, type, length);
  const image = await target.imageFor({ width, height, type }, rows === undefined);
  await image.writeRows(pixels.subarray(0, length), rstart - 1, { bigEndian });
  return true;
}

/** Writes an image. A 0 stands for the reference's size or type, and `convert=false` for data that are big-endian. */
export async function FunImagePut(
  fun: Fun,
  buf: Pixels,
  dim1: number,
  dim2: number,
  bitpix: Bitpix | 0,
  plist?: Plist,
): Promise<true> {
  const target = targetOf(fun);
  return target.alone(() => put(target, { buf, dim1, dim2, bitpix, plist }));
}

/** Writes the rows from `rstart` to `rstop` of an image, in any order. */
export async function FunImageRowPut(
  fun: Fun,
  buf: Pixels,
  rstart: number,
  rstop: number,
  dim1: number,
  dim2: number,
  bitpix: Bitpix | 0,
  plist?: Plist,
): Promise<true> {
  const target = targetOf(fun);
  return target.alone(() => put(target, { buf, rows: [rstart, rstop], dim1, dim2, bitpix, plist }));
}

/** The number of rows in the section. */
export function FUN_YMAX(fun: Fun): number {
  return inputOf(fun).grid?.height ?? 0;
}
