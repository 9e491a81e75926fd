// What a column's stored numbers mean to a filter.

import { type Column, isFloatType, isNumericType, isScaled, valueType } from "@funtools-ts/core";
import { rangeOf, TRUE_BYTE } from "@funtools-ts/core/internal";
import type { Application, Operation, Range } from "../expression/tree.js";

const NULL_LOGICAL = -1;

/** From the byte of a logical. */
export const LOGICAL: Operation = {
  nature: "pure",
  run: (byte: number) => (byte === 0 ? NULL_LOGICAL : Number(byte === TRUE_BYTE)),
  code([byte], names) {
    const held = names.temporary();
    return `((${held}=${byte})===0?${NULL_LOGICAL}:${held}===${TRUE_BYTE}|0)`;
  },
};

function isStoredInteger({ type }: Column): boolean {
  return isNumericType(type) && !isFloatType(type);
}

/** Whether no value of it can stand for a null. */
export function lacksNull(column: Column): boolean {
  return column.type === "bits" || (isStoredInteger(column) && column.null === undefined);
}

/** Limits to the values of a scaled integer. */
export function scaledRange(column: Column): Range | undefined {
  const { type, scale = 1, zero = 0 } = column;
  if (!isNumericType(type) || isFloatType(type)) return undefined;
  const ends = rangeOf(type).map((end) => Number(end) * scale + zero);
  if (!ends.every(Number.isFinite)) return undefined;
  return [BigInt(Math.floor(Math.min(...ends))), BigInt(Math.ceil(Math.max(...ends)))];
}

export function nullsOf(column: Column): Pick<Application, "nullValue" | "nullNames"> {
  const { null: stored, scale = 1, zero = 0 } = column;
  if (column.type === "bool") return { nullValue: NULL_LOGICAL };
  if (stored === undefined || !isStoredInteger(column)) return {};
  if (!isScaled(column)) {
    const [least, most] = isNumericType(column.type) ? rangeOf(column.type) : [0, 0];
    return stored < least || stored > most ? {} : { nullValue: stored, nullNames: [stored] };
  }
  const nullValue = valueType(column) === "u64" ? BigInt(stored) + 2n ** 63n : Number(stored) * scale + zero;
  const [min, max] = scaledRange(column) ?? [stored, stored];
  return { nullValue, nullNames: stored < min || stored > max ? [nullValue, stored] : [nullValue] };
}
