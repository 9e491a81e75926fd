import { type Cell, type Column, type Handle, selectedCount, valueType } from "funtools-ts";
import type { Rows } from "../protocol.js";

const MOST_ROWS = 50;
const MOST_COLUMNS = 100;
const MOST_ELEMENTS = 6;
const MOST_LETTERS = 80;

export async function rowsOf(table: Handle, signal: AbortSignal): Promise<Rows> {
  let passed = 0;
  for await (const batch of table.scan({ columns: [], signal })) passed += selectedCount(batch);

  const columns = table.columns.slice(0, MOST_COLUMNS);
  const wanted = Object.fromEntries(columns.map(({ name }) => [name, "auto" as const]));
  const first: string[][] = [];
  if (passed > 0) {
    for await (const row of table.rows(wanted, { signal })) {
      if (first.push(columns.map((column) => cellText(row[column.name], column))) >= Math.min(passed, MOST_ROWS)) break;
    }
  }
  return { passed, total: table.rowCount, columns: columns.map(({ name, unit }) => ({ name, unit })), first };
}

function cellText(cell: Cell, column: Column): string {
  if (typeof cell === "string") return cell.length > MOST_LETTERS ? `${cell.slice(0, MOST_LETTERS)}…` : cell;
  if (typeof cell === "number" && valueType(column) === "f32") return shortestFloat(cell);
  if (typeof cell !== "object") return String(cell);
  const shown = Array.from<Cell, string>(cell.slice(0, MOST_ELEMENTS), (element) => cellText(element, column));
  return shown.join(" ") + (cell.length > MOST_ELEMENTS ? " …" : "");
}

/** The fewest digits that give the same 32-bit float. */
function shortestFloat(value: number): string {
  const candidates = [6, 7, 8, 9].map((digits) => Number(value.toPrecision(digits)));
  return String(candidates.find((candidate) => Math.fround(candidate) === value) ?? value);
}
