import type { Column } from "../columns/column.js";
import { parseColumnType } from "../columns/type-code.js";
import { FunError } from "../errors.js";
import { isFloatType, isNumericType, rangeOf } from "../numeric.js";
import type { ColumnDefinitions } from "./types.js";

/** The columns that a program defines. One that would give a broken file or wrong values is refused. */
export function defineColumns(definitions: ColumnDefinitions): readonly Column[] {
  if (typeof definitions !== "object") throw new FunError("BAD_ARGUMENT", 'define columns as in { x: "f32" }');
  const columns = Array.isArray(definitions)
    ? (definitions as readonly Column[])
    : Object.entries(definitions as Record<string, unknown>).map(([name, type]) => columnOf(name, String(type)));
  for (const column of columns) {
    const problem = problemOf(column);
    if (problem) throw new FunError("BAD_ARGUMENT", `column ${column.name} ${problem}`);
  }
  return columns;
}

function columnOf(name: string, type: string): Column {
  if (type === "string") throw new FunError("BAD_ARGUMENT", `column ${name} needs a length, as in "16A"`);
  return isNumericType(type) || type === "bool" ? { name, type, repeat: 1 } : parseColumnType(name, type);
}

function problemOf(column: Column): string | undefined {
  const { type, repeat, keywords, null: missing } = column;
  if (!isNumericType(type) && !/^(bool|bits|string|c64|c128)$/.test(type)) return `has the unknown type ${type}`;
  if (!Number.isSafeInteger(repeat) || repeat < 0) return `needs a repeat of 0 or more, not ${repeat}`;
  // What a file said of a column passes through as it is.
  if (keywords) return undefined;
  if (column.scale === 0) return "cannot have a scale of 0";
  if (column.shape && !column.variable && column.shape.reduce((product, length) => product * length, 1) > repeat) {
    return `has a shape of more than its ${repeat} elements`;
  }
  if (missing === undefined) return undefined;
  if (!isNumericType(type) || isFloatType(type)) return "holds no integers, so it cannot have a null value";
  const [min, max] = rangeOf(type);
  return missing < min || missing > max ? `cannot hold its null value ${missing}` : undefined;
}
