import type { Batch, Column, ColumnData } from "@funtools-ts/core";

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
