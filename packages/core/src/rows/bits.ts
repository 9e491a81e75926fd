import { type Column, cellBytes } from "../columns/column.js";
import { type NumericType, sizeOf } from "../numeric.js";

const UNSIGNED: Readonly<Record<number, NumericType | undefined>> = { 2: "u16", 4: "u32", 8: "u64" };

/**
 * A fixed bit column as the unsigned numbers, high byte first, that `count` values of a type stand for: equal parts
 * of the field if the type holds one, and else its bytes.
 */
export function bitsAsNumbers(column: Column, type: NumericType, count: number): Column {
  const bytes = cellBytes(column);
  const part = bytes / count <= sizeOf(type) ? UNSIGNED[bytes / count] : undefined;
  return { name: column.name, type: part ?? "u8", repeat: part ? count : bytes };
}
