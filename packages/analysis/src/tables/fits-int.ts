import { type Column, sizeOf, layoutOf, isIntegerValued } from "@funtools-ts/core";

/** Whether an i32 holds every scaled value that a column can store. */
export function fitsInt(column: Column): boolean {
  const { scale = 1, zero = 0 } = column;
  const reach = 2 ** (8 * sizeOf(layoutOf(column).type)) * Math.abs(scale) + Math.abs(zero);
  return isIntegerValued(column) && reach < 2 ** 31;
}
