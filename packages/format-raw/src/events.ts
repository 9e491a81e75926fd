import {
  type Column,
  cellBytes,
  type FormatContext,
  FunError,
  isFunError,
  layoutOf,
  parseColumnType,
  type RecordLayout,
  sizeOf,
} from "@funtools-ts/core";
import { checksAlignment, isLittleEndian } from "./options.js";

export interface EventLayout extends RecordLayout {
  readonly columns: readonly Column[];
}

/** Reads `name:[n]type[:[min:]max[:binsize]][@offset],...`. A field with no offset follows the one before it. */
export function parseEvents(text: string, context: FormatContext): EventLayout {
  const { limits } = context.host;
  const file = context.spec.file;
  const columns: Column[] = [];
  const offsets: number[] = [];
  let [next, stride] = [0, 0];
  for (const { 0: field, index } of text.matchAll(/[^,]+/g)) {
    if (field.trim() === "") continue;
    if (columns.length === limits.columns) {
      throw new FunError("LIMIT", `EVENTS() has more than ${limits.columns} columns`, { file });
    }
    try {
      const { column, offset = next } = parseField(field, columns.length + 1);
      columns.push(column);
      offsets.push(offset);
      next = offset + cellBytes(column);
      stride = Math.max(stride, next);
    } catch (error) {
      if (!isFunError(error)) throw error;
      throw new FunError(error.code, `in EVENTS(), ${error.message}`, { file, place: { text, offset: index } });
    }
  }
  if (stride === 0) throw new FunError("SYNTAX", "EVENTS() describes a record with no bytes", { file });
  if (stride > limits.rowBytes) {
    throw new FunError("LIMIT", `a record of ${stride} bytes is past the limit of ${limits.rowBytes}`, { file });
  }
  const layout = { columns, offsets, stride, littleEndian: isLittleEndian("EVENTS", context) };
  if (checksAlignment(context)) warnOfMisalignment(layout, context);
  return layout;
}

function parseField(field: string, number: number): { column: Column; offset: number | undefined } {
  const colon = field.indexOf(":");
  const name = (colon < 0 ? field : field.slice(0, colon)).trim().toUpperCase() || `COL${number}`;
  if (colon < 0) throw new FunError("SYNTAX", `column ${name} has no type: write it as name:type, such as x:J`);
  const [type, ...offsets] = field.slice(colon + 1).split("@");
  if (offsets.length > 1 || offsets.some((offset) => !/^\s*\d{1,15}\s*$/.test(offset))) {
    throw new FunError("SYNTAX", `the offset of column ${name} must be a number of bytes, as in x:J@8`);
  }
  return { column: parseColumnType(name, type), offset: offsets.length > 0 ? Number(offsets[0]) : undefined };
}

/** A C compiler would have padded before such a field, so the description may have left the padding out. */
function warnOfMisalignment({ columns, offsets }: EventLayout, { host, spec }: FormatContext): void {
  columns.forEach((column, i) => {
    const size = sizeOf(layoutOf(column).type);
    if (offsets[i] % size === 0) return;
    host.warn(`${spec.file}: column ${column.name} of ${size} bytes is not aligned: it starts at byte ${offsets[i]}`);
  });
}
