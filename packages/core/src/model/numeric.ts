/** The typed array that holds each numeric type. */
export interface NumericArrays {
  u8: Uint8Array;
  i8: Int8Array;
  i16: Int16Array;
  u16: Uint16Array;
  i32: Int32Array;
  u32: Uint32Array;
  i64: BigInt64Array;
  u64: BigUint64Array;
  f32: Float32Array;
  f64: Float64Array;
}
export type NumericType = keyof NumericArrays;
export type NumericArray = NumericArrays[NumericType];
type BigArray = BigInt64Array | BigUint64Array;
export type NumberArray = Exclude<NumericArray, BigArray>;

const ARRAYS = {
  u8: Uint8Array,
  i8: Int8Array,
  i16: Int16Array,
  u16: Uint16Array,
  i32: Int32Array,
  u32: Uint32Array,
  i64: BigInt64Array,
  u64: BigUint64Array,
  f32: Float32Array,
  f64: Float64Array,
} as const;

const TYPE_OF_TAG = new Map(Object.entries(ARRAYS).map(([type, array]) => [array.name, type as NumericType]));

export const HOST_IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

export function isNumericType(type: string): type is NumericType {
  return Object.hasOwn(ARRAYS, type);
}

export function isFloatType(type: string): type is "f32" | "f64" {
  return type === "f32" || type === "f64";
}

export function isBigType(type: string): type is "i64" | "u64" {
  return type === "i64" || type === "u64";
}

export function sizeOf(type: NumericType): number {
  return ARRAYS[type].BYTES_PER_ELEMENT;
}

export function newArray<T extends NumericType>(type: T, length: number): NumericArrays[T] {
  return new ARRAYS[type](length) as NumericArrays[T];
}

/** Undefined for anything but a typed array of numbers. */
export function typeOfArray(array: NumericArray): NumericType;
export function typeOfArray(array: unknown): NumericType | undefined;
export function typeOfArray(array: unknown): NumericType | undefined {
  return ArrayBuffer.isView(array) ? TYPE_OF_TAG.get((array as NumericArray)[Symbol.toStringTag]) : undefined;
}

export function isBigArray(array: NumericArray): array is BigArray {
  return isBigType(typeOfArray(array));
}

export function bytesOf(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

export function viewOf(array: ArrayBufferView): DataView {
  return new DataView(array.buffer, array.byteOffset, array.byteLength);
}

/** Copies with C's casts: toward zero from a float, and wrapping into a narrower integer. NaN becomes 0. */
export function castInto(target: NumericArray, source: NumericArray, start = 0): void {
  if (isBigArray(target)) {
    if (isBigArray(source)) target.set(source, start);
    else for (let i = 0; i < source.length; i++) target[start + i] = toBigInt(source[i]);
  } else if (!isBigArray(source)) {
    target.set(source, start);
  } else if (isFloatType(typeOfArray(target))) {
    for (let i = 0; i < source.length; i++) target[start + i] = Number(source[i]);
  } else {
    for (let i = 0; i < source.length; i++) target[start + i] = Number(BigInt.asIntN(32, source[i]));
  }
}

export function toBigInt(value: number): bigint {
  return Number.isFinite(value) ? BigInt(Math.trunc(value)) : 0n;
}

/** The least and the greatest value of a type. */
export function rangeOf(type: NumericType): readonly [number, number] {
  if (isFloatType(type)) return [-Infinity, Infinity];
  const count = 2 ** (8 * sizeOf(type));
  return type.startsWith("u") ? [0, count - 1] : [-count / 2, count / 2 - 1];
}

/** The next integer type that holds all values of one, and has one to spare for a null. */
export const WIDER: Partial<Record<NumericType, NumericType>> = {
  i8: "i16",
  u8: "i16",
  i16: "i32",
  u16: "i32",
  i32: "i64",
  u32: "i64",
};

/** As `rangeOf`, but exact, and only for integer types. */
export function extremesOf(type: NumericType): [least: bigint, most: bigint] {
  const count = 1n << BigInt(8 * sizeOf(type));
  return type.startsWith("u") ? [0n, count - 1n] : [-count / 2n, count / 2n - 1n];
}

/** A stored integer as the elements of an array of that type compare with it. */
export function elementOf(type: NumericType, value: number | bigint): number | bigint {
  return isBigType(type) ? BigInt(value) : Number(value);
}

const BITPIX: Partial<Record<NumericType, number>> = { u8: 8, i16: 16, u16: -16, i32: 32, i64: 64, f32: -32, f64: -64 };

/** The type of a BITPIX, where -16 is the Funtools code for unsigned 16-bit pixels. */
export function typeOfBitpix(bitpix: number): NumericType | undefined {
  return (Object.keys(BITPIX) as NumericType[]).find((type) => BITPIX[type] === bitpix);
}

export function bitpixOf(type: NumericType): number | undefined {
  return BITPIX[type];
}

/** Widens a range to hold some finite values. */
export function widenRange(extremes: Float64Array, values: ArrayLike<number>, from: number, to: number): void {
  // Destructured, these would be boxed anew in each step.
  let least = extremes[0];
  let greatest = extremes[1];
  for (let i = from; i < to; i++) {
    if (values[i] < least && values[i] !== -Infinity) least = values[i];
    if (values[i] > greatest && values[i] !== Infinity) greatest = values[i];
  }
  extremes[0] = least;
  extremes[1] = greatest;
}
