import {
  type Batch,
  batchReader,
  type NumericArray,
  type Column,
  distinctNames,
  type Handle,
  isNumericType,
  selectedCount,
  valueType,
} from "funtools-ts";
import type { Rows } from "../protocol.js";

const MOST_ROWS = 50;
const MOST_COLUMNS = 100;
const MOST_ELEMENTS = 6;
const MOST_LETTERS = 80;

export async function rowsOf(table: Handle, signal: AbortSignal): Promise<Rows> {
  let passed = 0;
  for await (const batch of table.scan({ columns: [], signal })) passed += selectedCount(batch);

  const names = distinctNames(table.columns).slice(0, MOST_COLUMNS);
  const columns = names.map((name, i) => ({ ...table.columns[i], name }));
  const wanted = Object.fromEntries(columns.map(({ name }) => [name, "auto" as const]));
  const first: (string | null)[][] = [];
  if (passed > 0) {
    const count = Math.min(passed, MOST_ROWS);
    const nulls = await nullsOf(table, columns, count, signal);
    for await (const row of table.rows(wanted, { signal })) {
      const cells = columns.map((column, i) => cellText(row[column.name], column, nulls[i][first.length]));
      if (first.push(cells) >= count) break;
    }
  }
  return { passed, total: table.rowCount, columns: columns.map(({ name, unit }) => ({ name, unit })), first };
}

/** By column, row and element, what is null among the first rows. A row's own cell has a number or false there. */
async function nullsOf(
  table: Handle,
  columns: readonly Column[],
  count: number,
  signal: AbortSignal,
): Promise<boolean[][][]> {
  const nulls = columns.map((): boolean[][] => []);
  let left = count;
  for await (const batch of table.scan({ columns: [...columns.keys()], signal })) {
    const length = Math.min(left, selectedCount(batch));
    columns.forEach((column, i) => nulls[i].push(...nullsIn(batch, i, column, length)));
    if ((left -= length) === 0) break;
  }
  return nulls;
}

function nullsIn(batch: Batch, position: number, column: Column, length: number): boolean[][] {
  if (column.type !== "bool" && !isNumericType(column.type)) return [];
  // A logical's null is the byte 0.
  const read = batchReader([column.type === "bool" ? { ...column, type: "u8", null: 0 } : column], {
    [column.name]: { type: "f64", count: MOST_ELEMENTS },
  });
  const rows = batch.selection?.rows ?? Uint32Array.from({ length }, (_, row) => row);
  const values = read({ ...batch, columns: [batch.columns[position]], selection: { count: length, rows } })[
    column.name
  ];
  return Array.from({ length }, (_, row) =>
    Array.from(values.subarray(row * MOST_ELEMENTS, (row + 1) * MOST_ELEMENTS), Number.isNaN),
  );
}

type Cell = string | number | bigint | boolean | NumericArray | readonly string[];

function cellText(cell: Cell, column: Column, nulls: readonly boolean[] = []): string | null {
  // As for isnull(), an empty string is a null.
  if (cell === "" || (typeof cell !== "object" && nulls[0])) return null;
  if (typeof cell === "string") return cell.length > MOST_LETTERS ? `${cell.slice(0, MOST_LETTERS)}…` : cell;
  if (typeof cell === "number" && valueType(column) === "f32") return shortestFloat(cell);
  if (typeof cell !== "object") return String(cell);
  const shown = Array.from<Cell, string>(
    cell.slice(0, MOST_ELEMENTS),
    (element, k) => cellText(element, column, [nulls[k]]) ?? "null",
  );
  return shown.join(column.type === "string" ? " | " : " ") + (cell.length > MOST_ELEMENTS ? " …" : "");
}

/** The fewest digits that give the same 32-bit float. */
function shortestFloat(value: number): string {
  const candidates = [6, 7, 8, 9].map((digits) => Number(value.toPrecision(digits)));
  return String(candidates.find((candidate) => Math.fround(candidate) === value) ?? value);
}
