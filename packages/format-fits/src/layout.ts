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
  parseNumber,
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

/** A scaling card changes every value, so a damaged one must not be passed over. A blank one says nothing. */
export function checkScaling(header: Header): void {
  for (const { key, literal, type } of header.cards) {
    if (!/^(B(SCALE|ZERO)|T(SCAL|ZERO)\d+)$/.test(key) || type === "commentary" || !literal.trim()) continue;
    if (key.startsWith("T") !== header.has("TFIELDS") && !header.has("ZIMAGE")) continue;
    if (!Number.isFinite(parseNumber(literal)))
      throw new FunError("BAD_DATA", `${key} is ${literal}, which is not a number`);
  }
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
