import { type ColumnData, isVariable } from "../batch/batch.js";
import { stringBytes } from "../batch/read.js";
import { type Column, indexOfColumn } from "../columns/column.js";
import { typeLetter } from "../columns/type-code.js";
import { FunError } from "../errors.js";
import type { Handle } from "../handle-types.js";
import type { Host } from "../plugin.js";

/** Where each of the first member's columns stands in another member. Order, case and string widths may differ. */
export function matchColumns(first: Handle, member: Handle, host: Pick<Host, "warn">): number[] {
  const disagree = (name: string, problem: string): never => {
    const message = `the files of a list must have the same columns, but column ${name} ${problem}`;
    throw new FunError("BAD_DATA", message, { file: member.name });
  };
  const positions = first.columns.map((column, i) => {
    const position = member.columns[i]?.name === column.name ? i : indexOfColumn(member.columns, column.name);
    if (position < 0) disagree(column.name, `of ${first.name} is missing here`);
    const other = member.columns[position];
    const [expected, found] = [storageOf(column), storageOf(other)];
    if (found !== expected) disagree(column.name, `is ${found} here and ${expected} in ${first.name}`);
    if (column.unit && other.unit && column.unit.toLowerCase() !== other.unit.toLowerCase()) {
      host.warn(
        `${member.name}: column ${column.name} is in ${other.unit} here, and in ${column.unit} in ${first.name}`,
      );
    }
    return position;
  });
  const matched = new Set(positions);
  const extra = member.columns.find((_, position) => !matched.has(position));
  return extra ? disagree(extra.name, `is missing from ${first.name}`) : positions;
}

/** All that gives meaning to a cell's bytes. */
function storageOf({ type, repeat, variable, scale = 1, zero = 0, null: blank }: Column): string {
  if (type === "string" && !variable) return "a string";
  const letter = type === "i8" || type === "u64" ? ` ${type}` : typeLetter(type);
  const notes = [
    scale !== 1 && `TSCAL ${scale}`,
    zero !== 0 && `TZERO ${zero}`,
    blank !== undefined && `TNULL ${blank}`,
  ];
  const detail = notes.filter(Boolean).join(", ");
  return `${variable ? "P" : repeat}${letter}${detail && ` (${detail})`}`;
}

/** Strings as cells that carry their own lengths, so that they fit a wider column. */
export function withOwnLengths(column: Column, data: ColumnData, length: number): ColumnData {
  if (isVariable(data)) return data;
  const starts = new Uint32Array(length).map((_, row) => data.offset + row * data.stride);
  const counts = starts.map((_, row) => stringBytes(column, data, row).length);
  return { bytes: data.bytes, starts, counts, littleEndian: data.littleEndian, valid: data.valid };
}
