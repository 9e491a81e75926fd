import {
  type Batch,
  type Column,
  type ColumnData,
  FunError,
  type Header,
  integerOf,
  isFloatType,
  type Limits,
  type NumericType,
} from "@funtools-ts/core";
import { countOf } from "./hdu.js";

/** Whether a variable column was read from 64-bit descriptors. */
export function hasWideDescriptors({ keywords }: Column): boolean {
  return keywords?.some(({ pattern, card }) => pattern === "TFORM#" && /^\s*\d*Q/i.test(card.literal)) ?? false;
}

export function fixedColumns(batch: Batch, columns: readonly Column[]): ColumnData[] {
  const fixed: ColumnData[] = [];
  batch.columns.forEach((data, index) => {
    if (!columns[index].variable) fixed[index] = data;
  });
  return fixed;
}

/** Refuses a table past the limits, and gives the bytes in its row. */
export function checkTableSize(header: Header, limits: Limits): number {
  const [fields, width] = [countOf(header, "TFIELDS"), countOf(header, "NAXIS1")];
  if (fields > limits.columns) throw new FunError("LIMIT", `TFIELDS is ${fields}, past the limit of ${limits.columns}`);
  if (width > limits.rowBytes) throw new FunError("LIMIT", `NAXIS1 is ${width}, past the limit of ${limits.rowBytes}`);
  return width;
}

/** How an image's pixels are stored. */
export function pixelOf(header: Header, type: NumericType): Column {
  return {
    name: "VALUE",
    type,
    repeat: 1,
    unit: header.string("BUNIT"),
    scale: header.number("BSCALE"),
    zero: header.number("BZERO"),
    null: isFloatType(type) ? undefined : (integerOf(header, "BLANK") ?? integerOf(header, "ZBLANK")),
  };
}
