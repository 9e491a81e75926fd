// The integer that stands for an empty cell.

import { type Column, type ColumnType, isBigType, layoutOf, type NumericType, sizeOf } from "@funtools-ts/core";

const WIDER: Partial<Record<ColumnType, NumericType>> = {
  u8: "i16",
  i16: "i32",
  u16: "i32",
  i32: "i64",
  u32: "i64",
};

export function isInteger({ type }: Column): boolean {
  return /^[iu]\d/.test(type);
}

/** The end of an integer type that is farthest from 0. */
export function farEnd(type: NumericType): bigint {
  const count = 2n ** BigInt(8 * sizeOf(type));
  return type.startsWith("u") ? count - 1n : -count / 2n;
}

/** What an empty cell of an integer column is stored as. */
export function storedNull(column: Column): bigint {
  return column.null === undefined ? farEnd(layoutOf(column).type) : BigInt(column.null);
}

/**
 * A column that has empty cells, with a null value that no cell holds: the one that the comments state, else the far end
 * of its type, or of a wider type. Bits have no null, and so become integers.
 */
export function withNull(
  column: Column,
  holds: (value: bigint) => boolean,
  stated: number | bigint | undefined,
): Column {
  if (!isInteger(column) && column.type !== "bits") return column;
  const { type } = layoutOf(column);
  let free = farEnd(type);
  if (stated !== undefined && column.type !== "bits") {
    const fitted = free < 0n ? BigInt.asIntN(8 * sizeOf(type), BigInt(stated)) : BigInt(stated) & free;
    if (fitted === BigInt(stated)) return { ...column, null: stated };
  }
  const wider = WIDER[type];
  if (wider && (column.type === "bits" || holds(free)))
    return withNull({ ...column, type: wider, repeat: 1 }, holds, stated);
  while (holds(free)) free += free < 0n ? 1n : -1n;
  return { ...column, null: isBigType(type) ? free : Number(free) };
}
