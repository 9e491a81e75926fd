import { type Column, isScaled } from "../columns/column.js";
import { bytesOf, type NumericType, sizeOf } from "../numeric.js";
import { type Code, get, operation, set } from "./code.js";

export const float = (value: number): Code => [0x44, ...bytesOf(Float64Array.of(value))];
export const addFloat = operation(0xa0);
export const multiplyFloat = operation(0xa2);
export const select = operation(0x1b);
const equalFloat = operation(0x61);
const load64 = operation(0xfd, 93, 0, 0);

/** For each stored type: take the first lane of a vector as that type, and convert it to f64. */
const TO_FLOAT: Partial<Record<string, Code>> = {
  u8: [0xfd, 22, 0, 0xb7],
  i16: [0xfd, 24, 0, 0xb7],
  u16: [0xfd, 25, 0, 0xb7],
  i32: [0xfd, 27, 0, 0xb7],
  u32: [0xfd, 27, 0, 0xb8],
  f32: [0xfd, 31, 0, 0xbb],
  f64: [0xfd, 33, 0],
};

export function isLoadable({ type, variable, repeat }: Column): boolean {
  return TO_FLOAT[type] !== undefined && !variable && repeat > 0;
}

/**
 * Sets the f64 local `value` to the scaled number at an address, or to NaN for a null, exactly as `cellReader` does. It
 * reads 8 bytes whatever the type, and uses the v128 local `vector`.
 */
export function loadValue(column: Column, littleEndian: boolean, address: Code, value: number, vector: number): Code {
  const flip = littleEndian ? 0 : sizeOf(column.type as NumericType) - 1;
  const shuffle = operation(0xfd, 13, ...Array.from({ length: 16 }, (_, i) => i ^ flip));
  const { scale = 1, zero = 0, null: blank } = column;
  return [
    ...set(vector, load64(address)),
    ...set(value, [...shuffle(get(vector), get(vector)), ...(TO_FLOAT[column.type] ?? [])]),
    ...(blank === undefined
      ? []
      : set(value, select(float(NaN), get(value), equalFloat(get(value), float(Number(blank)))))),
    ...(isScaled(column) ? set(value, addFloat(multiplyFloat(get(value), float(scale)), float(zero))) : []),
  ];
}
