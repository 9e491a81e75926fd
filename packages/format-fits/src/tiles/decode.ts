import {
  type Batch,
  bytesOf,
  castInto,
  cellOf,
  cellReader,
  type Column,
  encodeRecords,
  FunError,
  type Header,
  HOST_IS_LITTLE_ENDIAN,
  indexOfColumn,
  isFloatType,
  newArray,
  type NumericArray,
  type NumericType,
  packedLayout,
  type RowRange,
  sizeOf,
  typeOfArray,
} from "@funtools-ts/core";
import { damaged } from "./bits.js";
import { type Floats, restoreFloats } from "./quantised.js";
import { decodeRice } from "./rice.js";
import type { RiceKernels } from "./rice-kernel.js";

/**
 * Gives the stored pixels of the tile in a row of a batch, which last until the next call. It has `count`, of which only
 * the wanted ones need be there.
 */
export type TileDecoder = (batch: Batch, row: number, count: number, wanted: RowRange) => NumericArray;
/** It may stop at `end`. */
type Codec = (bytes: Uint8Array, count: number, type: NumericType, end: number) => NumericArray;

export const CODECS = ["RICE_1", "RICE_ONE", "GZIP_1", "GZIP_2", "PLIO_1", "HCOMPRESS_1", "NOCOMPRESS"];
const INTEGER_OF_SIZE: Readonly<Record<number, NumericType | undefined>> = { 1: "u8", 2: "i16", 4: "i32", 8: "i64" };
const FLOAT_OF_SIZE: Readonly<Record<number, NumericType | undefined>> = { 4: "f32", 8: "f64" };

/** A codec's parameter, from the ZNAMEn and ZVALn cards. */
function parameter(header: Header, name: string, fallback: number): number {
  for (let n = 1; header.has(`ZNAME${n}`); n++) {
    if (header.string(`ZNAME${n}`, "").toUpperCase() !== name) continue;
    return header.number(`ZVAL${n}`) ?? Number(header.boolean(`ZVAL${n}`, false));
  }
  return fallback;
}

/** Big-endian numbers of the kind of `type`, whose size follows from the length. */
function fromBytes(bytes: Uint8Array, count: number, type: NumericType): NumericArray {
  const held = (isFloatType(type) ? FLOAT_OF_SIZE : INTEGER_OF_SIZE)[bytes.length / count];
  if (!held) throw damaged(`it has ${bytes.length} bytes for ${count} pixels`);
  const numbers = newArray(held, count);
  const row: Column[] = [{ name: "", type: held, repeat: count }];
  const batch = { firstRow: 0, length: 1, columns: [{ bytes, offset: 0, stride: bytes.length, littleEndian: false }] };
  encodeRecords(row, packedLayout(row, HOST_IS_LITTLE_ENDIAN), batch, bytesOf(numbers));
  return numbers;
}

async function loadCodec(name: string, header: Header, kernels?: RiceKernels): Promise<Codec> {
  if (name === "NOCOMPRESS") return fromBytes;
  if (name.startsWith("GZIP")) {
    const { decodeGzip } = await import("./gzip.js");
    return (bytes, count, type) => fromBytes(decodeGzip(bytes, count, name === "GZIP_2"), count, type);
  }
  if (name === "HCOMPRESS_1") {
    const { decodeHcompress } = await import("./hcompress.js");
    const smooth = parameter(header, "SMOOTH", 0) !== 0;
    return (bytes, count, type) => {
      // Lossy coding can overshoot the type's range.
      const [min, max] = type === "u8" ? [0, 255] : [-(2 ** (8 * sizeOf(type) - 1)), 2 ** (8 * sizeOf(type) - 1) - 1];
      return decodeHcompress(bytes, count, smooth).map((value) => Math.min(max, Math.max(min, value)));
    };
  }
  let pixels = new Int32Array(0);
  const room = (count: number): Int32Array => (pixels.length === count ? pixels : (pixels = new Int32Array(count)));
  if (name === "PLIO_1") {
    const { decodePlio } = await import("./plio.js");
    // PLIO holds no negative numbers, so unsigned pixels are coded without their offset.
    const offset = header.number("BZERO") === 2 ** 15 && header.number("BSCALE", 1) === 1 ? 2 ** 15 : 0;
    return (bytes, count) => {
      decodePlio(bytes, room(count));
      return offset ? pixels.map((value) => value - offset) : pixels;
    };
  }
  const [pixelBytes, blockSize] = [parameter(header, "BYTEPIX", 4), parameter(header, "BLOCKSIZE", 32)];
  return (bytes, count, _type, end) => {
    const decoded = kernels?.decode(bytes, pixelBytes, blockSize, end);
    if (decoded) return decoded;
    const start = room(count).subarray(0, end);
    decodeRice(bytes, pixelBytes, blockSize, start);
    if (pixelBytes === 1) for (let i = 0; i < end; i++) start[i] &= 0xff;
    return start;
  };
}

/** Below this many pixels, compiling the loops takes longer than decoding. */
const FEWEST_COMPILED = 2 ** 16;

/** `pixels` is about how many are to be decoded. */
export async function tileDecoder(
  header: Header,
  columns: readonly Column[],
  type: NumericType,
  pixels: number,
): Promise<TileDecoder> {
  const name = header.string("ZCMPTYPE", "").toUpperCase();
  const isCompiled = name.startsWith("RICE") && pixels >= FEWEST_COMPILED;
  const kernels = isCompiled ? await (await import("./rice-kernel.js")).riceKernels() : undefined;
  const codec = await loadCodec(name, header, kernels);
  const [compressed, gzipped, plain] = ["COMPRESSED_DATA", "GZIP_COMPRESSED_DATA", "UNCOMPRESSED_DATA"].map((column) =>
    indexOfColumn(columns, column),
  );
  const fallback = gzipped < 0 ? undefined : await loadCodec("GZIP_1", header);
  const [scale, zero, blank] = ["ZSCALE", "ZZERO", "ZBLANK"].map((key) => tileValue(header, columns, key));
  const dither = header.string("ZQUANTIZ", "").toUpperCase();
  const method = dither === "SUBTRACTIVE_DITHER_1" ? 1 : dither === "SUBTRACTIVE_DITHER_2" ? 2 : 0;
  if (method === 0 && !["", "NONE", "NO_DITHER"].includes(dither)) {
    throw new FunError("UNSUPPORTED", `the quantisation ${dither} cannot be read`);
  }
  const firstSeed = Math.max(0, Math.trunc(header.number("ZDITHER0", 1)) - 1);
  let buffer = newArray(type, 0);
  const room = (count: number): NumericArray => (buffer.length < count ? (buffer = newArray(type, count)) : buffer);

  return (batch, row, count, [first, end]) => {
    const cell = (index: number): Uint8Array =>
      index < 0 ? new Uint8Array(0) : cellOf(columns[index], batch.columns[index], row);
    function cast(numbers: NumericArray): NumericArray {
      if (typeOfArray(numbers) === type) return numbers;
      castInto(room(count).subarray(0, numbers.length), numbers);
      return buffer;
    }
    const bytes = cell(compressed);
    if (bytes.length === 0) {
      // A tile that could not be quantised is kept in one of the other two columns.
      if (fallback && cell(gzipped).length > 0) return cast(fallback(cell(gzipped), count, type, end));
      return cast(fromBytes(cell(plain), count, type));
    }
    if (!isFloatType(type)) return cast(codec(bytes, count, type, end));
    const step = dither === "NONE" ? undefined : scale(batch, row);
    if (step === undefined && /^(GZIP|NO)/.test(name)) return cast(codec(bytes, count, type, end));
    const coded = codec(bytes, count, "i32", end);
    const integers = coded instanceof Int32Array ? coded : new Int32Array(count);
    if (integers !== coded) castInto(integers, coded);
    const seed = firstSeed + batch.firstRow + row;
    const quantisation = {
      scale: step ?? 1,
      zero: zero(batch, row) ?? 0,
      blank: blank(batch, row),
      method,
      seed,
    } as const;
    const near = kernels?.floatsFor(integers, type);
    const floats = near ?? (room(count) as Floats);
    restoreFloats(integers, first, quantisation, floats, near && kernels?.undither);
    return floats;
  };
}

/** A value that stands in a column for each tile, or in a card for all. */
function tileValue(
  header: Header,
  columns: readonly Column[],
  key: string,
): (batch: Batch, row: number) => number | undefined {
  const index = indexOfColumn(columns, key);
  const stated = index < 0 ? header.number(key) : undefined;
  if (index < 0) return () => stated;
  const [read, value] = [cellReader(columns[index], { nulls: "stored" }), new Float64Array(1)];
  return (batch, row) => {
    read(batch.columns[index], Uint32Array.of(row), 1, value);
    return value[0];
  };
}
