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
  type NumericArrays,
  type NumericType,
  packedLayout,
  sizeOf,
} from "@funtools-ts/core";
import { damaged } from "./bits.js";
import { decodeRice } from "./rice.js";

// Floats that were stored as scaled integers, with subtractive dithering (FITS standard 4.0, section 10.2).

const RANDOM_COUNT = 10_000;
/** Under the second method, the integer that stands for exactly zero. */
const EXACT_ZERO = -2147483646;
let randoms: Float32Array | undefined;

interface Quantisation {
  readonly scale: number;
  readonly zero: number;
  readonly blank: number | undefined;
  /** 0 for no dithering. */
  readonly method: 0 | 1 | 2;
  /** The tile's number, from 0, plus ZDITHER0 less 1. */
  readonly seed: number;
}

function makeRandoms(): Float32Array {
  let state = 1;
  return new Float32Array(RANDOM_COUNT).map(() => (state = (16807 * state) % 2147483647) / 2147483647);
}

function restoreFloats(
  integers: Int32Array,
  { scale, zero, blank, method, seed }: Quantisation,
  into: NumericArrays["f32" | "f64"],
): void {
  const random = (randoms ??= makeRandoms());
  const startOf = (series: number): number => Math.trunc(Math.fround(random[series % RANDOM_COUNT] * 500));
  for (let i = 0, series = seed, next = startOf(seed); i < integers.length; i++) {
    const stored = integers[i];
    if (stored === blank) into[i] = NaN;
    else if (method === 2 && stored === EXACT_ZERO) into[i] = 0;
    else into[i] = (method === 0 ? stored : stored - random[next] + 0.5) * scale + zero;
    if (++next === RANDOM_COUNT) next = startOf(++series);
  }
}

/** Gives the `count` stored pixels of the tile in a row of a batch. */
export type TileDecoder = (batch: Batch, row: number, count: number) => NumericArray;
type Codec = (bytes: Uint8Array, count: number, type: NumericType) => NumericArray;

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

async function loadCodec(name: string, header: Header): Promise<Codec> {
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
  return (bytes, count) => {
    decodeRice(bytes, pixelBytes, blockSize, room(count));
    return pixelBytes === 1 ? pixels.map((value) => value & 0xff) : pixels;
  };
}

export async function tileDecoder(header: Header, columns: readonly Column[], type: NumericType): Promise<TileDecoder> {
  const name = header.string("ZCMPTYPE", "").toUpperCase();
  const codec = await loadCodec(name, header);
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
  const cast = <T extends NumericType>(numbers: NumericArray, to: T): NumericArrays[T] => {
    const result = newArray(to, numbers.length);
    castInto(result, numbers);
    return result;
  };

  return (batch, row, count) => {
    const cell = (index: number): Uint8Array =>
      index < 0 ? new Uint8Array(0) : cellOf(columns[index], batch.columns[index], row);
    if (cell(compressed).length === 0) {
      // A tile that could not be quantised is kept in one of the other two columns.
      if (fallback && cell(gzipped).length > 0) return cast(fallback(cell(gzipped), count, type), type);
      return cast(fromBytes(cell(plain), count, type), type);
    }
    if (!isFloatType(type)) return cast(codec(cell(compressed), count, type), type);
    const step = dither === "NONE" ? undefined : scale(batch, row);
    if (step === undefined && /^(GZIP|NO)/.test(name)) return cast(codec(cell(compressed), count, type), type);
    const floats = newArray(type, count);
    const quantisation = { scale: step ?? 1, zero: zero(batch, row) ?? 0, blank: blank(batch, row), method } as const;
    const integers = cast(codec(cell(compressed), count, "i32"), "i32");
    restoreFloats(integers, { ...quantisation, seed: firstSeed + batch.firstRow + row }, floats);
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
  if (index < 0) return () => header.number(key);
  const [read, value] = [cellReader(columns[index], { nulls: "stored" }), new Float64Array(1)];
  return (batch, row) => {
    read(batch.columns[index], Uint32Array.of(row), 1, value);
    return value[0];
  };
}
