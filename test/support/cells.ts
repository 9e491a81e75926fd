// Whole tables as plain values, for tests of formats.

import {
  cellOf,
  cellReader,
  type Column,
  type ColumnData,
  decodeString,
  type Handle,
  isBigType,
  isVariable,
  layoutOf,
  naturalType,
  newArray,
  stringCount,
  stringsOf,
} from "../../packages/core/src/exports.js";

function plainCell(column: Column, data: ColumnData, row: number): unknown {
  const length = isVariable(data) ? data.counts[row] : column.repeat;
  const one = (values: unknown[]) => (values.length === 1 && !column.variable ? values[0] : values);
  if (column.type === "string") {
    const strings = stringsOf(column, data, row).map(decodeString);
    return stringCount(column) > 1 ? strings : strings[0];
  }
  const bytes = cellOf(column, data, row);
  if (column.type === "bool") return one([...bytes].map((byte) => (byte === 0 ? null : byte === 0x54)));
  if (column.type === "bits")
    return Array.from({ length }, (_, bit) => (bytes[bit >> 3] >> (7 - (bit & 7))) & 1).join("");
  const { count } = layoutOf(column, length);
  const [reals, exact] = [new Float64Array(count), newArray(naturalType(column), count)];
  for (const into of [reals, exact]) cellReader(column, { count })(data, Uint32Array.of(row), 1, into);
  const isLong = (real: number) => isBigType(naturalType(column)) && !Number.isSafeInteger(real);
  return one([...reals].map((real, i) => (Number.isNaN(real) ? null : isLong(real) ? exact[i] : real)));
}

/** Each column's cells by its name, with null for NaN, bits as text, and a bigint where a number would round. Closes the table. */
export async function plainCells(opening: Handle | Promise<Handle>): Promise<Record<string, unknown[]>> {
  await using table = await opening;
  const cells = table.columns.map((): unknown[] => []);
  for await (const { columns, length, selection } of table.scan()) {
    const rows = selection?.rows.subarray(0, selection.count) ?? Array.from({ length }, (_, row) => row);
    for (const row of rows) table.columns.forEach((column, i) => cells[i].push(plainCell(column, columns[i], row)));
  }
  return Object.fromEntries(table.columns.map(({ name }, i) => [name, cells[i]]));
}

export function keywordOf({ keywords }: Column, pattern: string) {
  return keywords?.find((keyword) => keyword.pattern === pattern)?.card.value;
}
